"""Checks on what a design check is given besides a panel, and on the parts of a panel that it cannot take."""

import math
import numbers
from collections.abc import Iterable
from typing import Any

import numpy as np

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.features import AS_BUILT
from ritz.model.notes import Notes
from ritz.model.panel import Panel, with_notes
from ritz.model.panels import Panels

LARGEST = 1e18
# What a check of flat, whole plating under axial load must refuse.
BEYOND_AXIAL = ("opening_length", "radius", "transverse_stress", "shear_stress", "pressure")


def number(name: str, value: Any, meaning: str, low: float = -LARGEST, high: float = LARGEST) -> float:
    """The value as a float from ``low`` to ``high``."""
    try:
        found = float(value) if isinstance(value, numbers.Real) and not isinstance(value, bool) else math.nan
    except OverflowError:
        found = math.inf
    if not math.isfinite(found):
        raise InputError(f"{name} = {value!r} is not a finite number: give the {meaning}")
    if not low <= found <= high:
        limit = f"at least {low:g}" if found < low else f"at most {high:g}"
        raise InputError(f"{name} = {found:g} must be {limit}: give the {meaning}")
    return found


def count(name: str, value: Any, meaning: str, low: int, high: int) -> int:
    if not number(name, value, meaning, low, high).is_integer():
        raise InputError(f"{name} = {value:g} must be a whole number: give the {meaning}")
    return int(value)


def several(name: str, values: Any, meaning: str, low: float = -LARGEST, high: float = LARGEST) -> Array:
    """One number or more, each from ``low`` to ``high``."""
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    if not listed:
        raise InputError(f"{name} is empty: give the {meaning}")
    return np.array([number(name, value, meaning, low, high) for value in listed])


def admit(panel: Panel, check: str, uncovered: tuple[str, ...], unused: tuple[str, ...] = ()) -> tuple[Panels, Notes]:
    """The panel as a batch of one, with its notes so far.

    An ``uncovered`` input is refused, since leaving it out would flatter the panel; an ``unused`` one is reported.
    A check that leaves any input uncovered is for plain supports and uniform stresses only.
    """
    panels, notes = with_notes(panel)
    for name in uncovered:
        if value := getattr(panel, name):
            method = {"opening_length": "kim", "radius": "seo"}.get(name, "elastoplastic")
            raise InputError(f"{name} = {value} is not covered by {check}: solve the panel with method {method}")
    for feature in AS_BUILT.values() if uncovered else ():
        if feature.present(panels)[0]:
            raise InputError(
                f"{feature.field} = {getattr(panel, feature.field)} is not covered by {check}: "
                f"solve the panel with method {feature.method}"
            )
    if given := [name for name in unused if getattr(panel, name) is not None]:
        warn(notes, f"not used by {check}: {', '.join(given)}")
    return panels, notes


def warn(notes: Notes, message: str) -> None:
    """Add a warning to every row."""
    notes.warn(notes.ok, message)


def settle(notes: Notes) -> str:
    """The warnings of a batch of one; raises its error if it has one."""
    if not notes.ok[0]:
        raise InputError(notes.errors[0])
    return notes.warnings[0]
