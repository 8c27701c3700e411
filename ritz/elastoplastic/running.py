"""The conditions that an analysis runs under."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

import numpy as np
import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be found)
from threadpoolctl import ThreadpoolController

PATIENCE = 20.0  # seconds of one panel between two words to the user
MANY_TERMS = 2000  # a smaller model is slow only on a busy machine

# When the first step was done, which may have waited for the compiler, and how many words have been said since.
_started: ContextVar[tuple[float, int] | None] = ContextVar("started", default=None)


@contextmanager
def analysing() -> Iterator[None]:
    """One BLAS thread, since the matrices are small; and no warning when a failing iteration overflows."""
    clock = _started.set(None)
    try:
        with _controller().limit(limits=1, user_api="blas"), np.errstate(all="ignore"):
            yield
    except SystemError as error:
        # Ctrl-C during a compiled kernel comes out wrapped in one or more of these.
        cause: BaseException = error
        while isinstance(cause, SystemError) and cause.__cause__:
            cause = cause.__cause__
        raise cause from None
    finally:
        _started.reset(clock)


def still_working(terms: int) -> None:
    """Tell the user of a panel that takes long, as one with this many terms may."""
    started, said = _started.get() or (time.monotonic(), 0)
    _started.set((started, said))
    seconds = time.monotonic() - started
    if terms >= MANY_TERMS and seconds > PATIENCE * (said + 1):
        _started.set((started, int(seconds / PATIENCE)))
        logging.getLogger("ritz").warning(
            f"still solving one panel after {seconds:.0f} s, with {terms} terms: "
            "an odd number of half_waves, or fewer stiffeners, is quicker"
        )


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()  # finding the libraries takes longer than solving a plate
