"""The conditions that an analysis runs under."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be found)
from threadpoolctl import ThreadpoolController


@contextmanager
def analysing() -> Iterator[None]:
    """One BLAS thread, since the matrices are small; and no warning when a failing iteration overflows."""
    try:
        with _controller().limit(limits=1, user_api="blas"), np.errstate(all="ignore"):
            yield
    except SystemError as error:
        # Ctrl-C during a compiled kernel comes out wrapped in one or more of these.
        cause: BaseException = error
        while isinstance(cause, SystemError) and cause.__cause__:
            cause = cause.__cause__
        raise cause from None


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()  # finding the libraries takes longer than solving a plate
