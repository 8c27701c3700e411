"""Files in which compression is negative.

A table whose signs were turned says so in the column ``compression_sign``, which outranks the flag. So a result
can be solved again with the flag or without it, and no sign is turned twice.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ritz.errors import InputError
from ritz.model.arrays import Number
from ritz.model.fields import SECOND_STRESSES
from ritz.tables.columns import is_blank

SIGN_COLUMN = "compression_sign"
POSITIVE, NEGATIVE = "positive", "negative"
APPLIED = (*SECOND_STRESSES.values(), *SECOND_STRESSES)
NORMAL_STRESSES = (*APPLIED, "residual_stress")

NO_COMPRESSION = (
    "no row is in compression, so the stresses are solved as tension: ritz takes compression as positive. "
    "Give --compression negative for a file that has it negative, and only for such a file"
)


def is_negative(sign: Any, compression: str | None = None) -> bool:
    """Whether compression is negative in a row with this cell under ``compression_sign``."""
    if compression not in (None, POSITIVE, NEGATIVE):
        raise InputError(f"compression = {compression!r} is not known: use {POSITIVE} or {NEGATIVE}")
    word = compression or POSITIVE if is_blank(sign) else str(sign).strip().lower()
    if word not in (POSITIVE, NEGATIVE):
        raise InputError(f"{SIGN_COLUMN} = {sign!r} is not known: use {POSITIVE} or {NEGATIVE}")
    return word == NEGATIVE


def turned(name: str, stress: Number) -> Number:
    """The residual stress is a compression by definition, so a file may give it with either sign."""
    return abs(stress) if name == "residual_stress" else 0.0 - stress


def all_in_tension(inputs: Mapping[str, Any]) -> bool:
    """The usual sign of a file from a finite-element program."""
    stresses = [np.asarray(inputs[name], dtype=float) for name in APPLIED if name in inputs]
    return any((stress < 0).any() for stress in stresses) and not any((stress > 0).any() for stress in stresses)
