"""Numbers written with a decimal comma, or with their thousands marked off.

``12,5`` and ``1.234,5`` can be read in one way only. ``2,400`` and ``2.400`` can be read in two, so the
file's other numbers decide, and where they do not, the row is refused.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np

from ritz.model.arrays import Array
from ritz.tables.columns import Column, Unreadable, is_blank
from ritz.tables.inputs import distinct, plain_numbers

# In place of a mark that the file does not show. With the first, 2.400 is read as 2.4 but 2,400 is still refused.
PROBABLY_POINT, UNKNOWN = "probably point", "unknown"

_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[ '\u2019{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def decimal_mark(cells: Iterable[Any], usual: str) -> str:
    """The mark that a file's numbers show, or ``usual`` if they show none or both."""
    shown = set()
    for text in {_tidied(cell) for cell in set(cells)}:
        marks = [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(text)]
        if len(marks) == 1:
            shown.add(marks[0])
    return shown.pop() if len(shown) == 1 else usual


def read_numbers(column: Column, cells: Array, mark: str) -> Array:
    """A column as floats, or as objects where some cells are not numbers and are left for their rows' errors."""
    if mark in (".", PROBABLY_POINT) and (numbers := plain_numbers(cells)) is not None:
        return numbers
    codes, found = distinct(cells)
    values = [_read(column, cell, mark) if isinstance(cell, str) else cell for cell in found]
    numeric = all(type(value) is float or (type(value) is int and abs(value) < 2**53) for value in values)
    return np.fromiter([*values, np.nan], float if numeric else object)[codes]


def _tidied(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().replace("\u2212", "-")


def _read(column: Column, cell: str, mark: str) -> Any:
    if is_blank(cell):
        return np.nan
    text = _tidied(column.without_unit(cell))
    if _TWO_WAYS.fullmatch(text) and (mark == UNKNOWN or (mark == PROBABLY_POINT and "," in text)):
        return Unreadable(
            text,
            f"{column.role} = {text!r} is ambiguous, since {text[-4]!r} may mark decimals or thousands: "
            "give --decimal point or --decimal comma",
        )
    for tried in (",.") if mark == "," else (".,"):
        if _WRITTEN_WITH[tried].fullmatch(text):
            number = float(re.sub(rf"[^\d{tried}eE+-]", "", text).replace(",", "."))
            return number if np.isfinite(number) else cell
    return cell
