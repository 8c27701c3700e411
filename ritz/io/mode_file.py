"""Loads the modes that a user's Python file defines. The file is the user's own program, and is run as one."""

import os
import runpy
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path

from ritz.collapse.mode import Mode
from ritz.errors import InputError


def load_modes(path: str | os.PathLike[str]) -> list[Mode]:
    """Every ``ritz.Mode`` that the file leaves in a variable, alone or in a list."""
    if not Path(path).is_file():
        raise InputError(f"cannot find the mode file {path}: give a Python file that defines a ritz.Mode")
    try:
        with redirect_stdout(sys.stderr):  # standard output is for results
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
