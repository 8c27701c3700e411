"""Keeps compiled derivations in the user's cache folder, so that SymPy runs once for each."""

import contextlib
import hashlib
import json
import logging
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ritz.symbolic.kernels import Kernel, compile_kernel

_loaded: dict[str, dict[str, Kernel]] = {}


def cached_kernels(key: str, derive: Callable[[], Mapping[str, Sequence[Any]]]) -> Mapping[str, Kernel]:
    """The kernels of the named lists of expressions that ``derive`` returns.

    ``key`` must spell out all that they depend on besides this package's source and SymPy's version.
    ``derive`` is called only if no sound entry exists. A cache that cannot be written costs time only.
    """
    if key not in _loaded:
        name = _digest(key + _engine_fingerprint())
        path = cache_folder() / f"{name}.json"
        kernels = _read(path, name)
        if kernels is None:
            _say_deriving()
            kernels = {label: compile_kernel(expressions) for label, expressions in derive().items()}
            with contextlib.suppress(OSError):
                _write(path, name, kernels)
        _loaded[key] = kernels
    return _loaded[key]


def cache_folder() -> Path:
    return Path(os.environ.get("RITZ_CACHE") or user_cache_path("ritz", appauthor=False))


@cache
def _say_deriving() -> None:
    logging.getLogger("ritz").info("deriving the equations from their shapes: some seconds, on the first run only")


@cache
def _engine_fingerprint() -> str:
    sources = "".join(path.read_text("utf-8") for path in sorted(Path(__file__).parent.rglob("*.py")))
    return _digest(sources + version("sympy"))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _read(path: Path, name: str) -> dict[str, Kernel] | None:
    try:
        checksum, body = path.read_text("utf-8").split("\n", 1)
    except (OSError, ValueError):
        return None
    if checksum != _digest(name + body):
        return None
    return {label: Kernel(tuple(arguments), source) for label, (arguments, source) in json.loads(body).items()}


def _write(path: Path, name: str, kernels: Mapping[str, Kernel]) -> None:
    body = json.dumps({label: (kernel.arguments, kernel.source) for label, kernel in kernels.items()})
    path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch) / path.name
        draft.write_text(f"{_digest(name + body)}\n{body}", "utf-8")
        draft.replace(path)
