"""Reads one input value, as Python or a panel file gives it."""

import math
import numbers
import re
from collections.abc import Iterable
from typing import Any

from ritz.errors import InputError
from ritz.model.designations import read_designation
from ritz.model.fields import ALL_FIELDS, FIELDS, GRADES, Field, choice_word
from ritz.model.grades import yield_stress_of

MOST_SERIES_TERMS = 50


def read_value(name: str, value: Any) -> Any:
    """The value as its field holds it, or None where it is not given."""
    field = ALL_FIELDS[name]
    if value is None or (isinstance(value, str) and not value.strip()):
        return None
    if field.kind == "text":
        return str(value)
    if field.kind == "choice":
        return _read_choice(name, str(value).strip())
    if field.kind == "series":
        return read_series(value)
    number = grade_for_stress(name, value) or read_number(field, value)
    return int(number) if field.kind == "count" and number.is_integer() else number


def grade_for_stress(name: str, value: Any) -> float | None:
    """The yield stress in MPa, where a grade such as ``AH36`` is written in its place."""
    return yield_stress_of(value) if name in GRADES and isinstance(value, str) and value.strip()[:1].isalpha() else None


def read_series(value: Any) -> tuple[float, ...]:
    """Amplitudes from a list, or from text such as ``1.2 0 -0.4`` or ``[1.2, 0, -0.4]``."""
    if isinstance(value, str):
        value = re.split(r"\s*;\s*|,?\s+", value.strip().strip("[]()").strip().rstrip(","))
    terms = list(value) if isinstance(value, Iterable) else [value]
    if not 0 < len(terms) <= MOST_SERIES_TERMS:
        raise InputError(f"deflection_series has {len(terms)} terms: give 1 to {MOST_SERIES_TERMS} amplitudes in mm")
    return tuple(read_number(FIELDS["deflection_series"], term) for term in terms)


def _read_choice(name: str, text: str) -> str:
    if name in GRADES.values():
        return text
    if name == "profile" and re.search(r"\d", text):
        return designation.text if (designation := read_designation(text)) else text
    return choice_word(name, text)


def read_number(field: Field, value: Any) -> float:
    readable = isinstance(value, numbers.Number | str) and not isinstance(value, bool) and "_" not in str(value)
    try:
        number = float(value) if readable else math.nan
    except (ValueError, TypeError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        remedy = f"give the {field.meaning}" + f" in {field.unit}" * bool(field.unit)
        raise InputError(f"{field.name} = {value!r} is not a finite number: {remedy}, without a unit")
    return number
