"""Loads the modes that a user's Python file defines. The file is the user's own program, and is run as one."""

import os
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import invalidate_caches
from pathlib import Path

from ritz.collapse.mode import Mode
from ritz.errors import InputError
from ritz.tables.user_code import without_bytecode

_folders: dict[Path, set[str]] = {}  # of the mode files so far, each with the modules that were loaded before it


def load_modes(path: str | os.PathLike[str]) -> list[Mode]:
    """Every ``ritz.Mode`` that the file leaves in a variable, alone or in a list."""
    if not Path(path).is_file():
        raise InputError(f"cannot find the mode file {path}: give a Python file that defines a ritz.Mode")
    try:
        with _importing_beside(Path(path)), without_bytecode(), redirect_stdout(sys.stderr):  # stdout is for results
            variables = runpy.run_path(str(path), run_name="ritz_mode")
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        place = f"{path}, line {lines[-1]}" if lines else str(path)
        reason = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        raise InputError(f"{place}: {reason}") from None
    values = [item for value in variables.values() for item in (value if isinstance(value, list | tuple) else [value])]
    modes = list(dict.fromkeys(value for value in values if isinstance(value, Mode)))
    if not modes:
        raise InputError(f"{path} defines no mode: assign one to a variable, as in mode = ritz.Mode(...)")
    return modes


@contextmanager
def _importing_beside(file: Path) -> Iterator[None]:
    """Let the file import the modules in its folder, as a script can, and get them as they are now."""
    folder = file.resolve().parent
    for earlier, before in _folders.items():
        _forget_modules(earlier, set(sys.modules) - before)
    _folders.setdefault(folder, set(sys.modules))
    sys.path.insert(0, str(folder))
    invalidate_caches()
    try:
        yield
    finally:
        # Last from now on: a function may import later, but no file there may hide a library from ritz.
        sys.path.remove(str(folder))
        sys.path += [str(folder)] * (str(folder) not in sys.path)


def _forget_modules(folder: Path, names: set[str]) -> None:
    for name in names:
        top, source = name.partition(".")[0], Path(getattr(sys.modules[name], "__file__", None) or "")
        if top != "ritz" and (source == folder / f"{top}.py" or source.is_relative_to(folder / top)):
            del sys.modules[name]
