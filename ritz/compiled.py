"""Compiles inner loops with Numba, and keeps the machine code between runs."""

import hashlib
import inspect
import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import serialize
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

# Sums may be reordered, so that they vectorise. NaN and infinity keep their meaning: they mark a failed iteration.
_OPTIONS: dict[str, Any] = {"fastmath": {"reassoc", "contract", "arcp", "nsz"}, "error_model": "numpy", "nogil": True}

# Numba calls this Python function for each array or named tuple that a kernel returns. A Ctrl-C from during the kernel
# is raised there, Numba goes on with a null pointer, and the process dies. Behind ``cache``, which is written in C, it
# runs only on a kernel's first call. It remembers its answers anyway, so nothing else changes.
if hasattr(serialize, "_numba_unpickle"):
    serialize._numba_unpickle = cache(serialize._numba_unpickle)


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """The machine code is kept beside the source or in the user's cache; with neither writable, in memory.

    It is made again when any file in the function's folder changes, so the function may use constants and other
    compiled functions from that folder, and from no other.
    """
    dispatcher = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):
        dispatcher._cache = _FolderCache(function)
    return dispatcher


class _FolderCache(FunctionCache):
    """Numba's own cache looks at the function's file alone, and a damaged entry stops every later run."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file._source_stamp = _digest(Path(inspect.getfile(function)).parent)

    def load_overload(self, signature: Any, context: Any) -> Any:
        found = None
        try:
            # Numba's own method first loads all that a compilation would need, which takes most of a second.
            rtsys.initialize(context)
            found = self._load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise nearly anything
            with suppress(OSError):
                self.flush()
        if found is None:
            _say_compiling()
        return found

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):  # a full disk costs only time
            super().save_overload(signature, result)


@cache
def _digest(folder: Path) -> str:
    sources = [Path(__file__), *sorted(folder.glob("*.py"))]
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()


@cache
def _say_compiling() -> None:
    logging.getLogger("ritz").info("compiling the solver for this machine: up to a minute, on the first run only")
