"""Finds the header among the first rows of a sheet or a text file. It may have two tiers, and a row of units."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ritz.errors import InputError
from ritz.model.fields import REQUIRED
from ritz.tables import units
from ritz.tables.columns import is_blank
from ritz.tables.declarations import Declared, inputs_named
from ritz.tables.meanings import KNOWN, doubt_about, sure_meaning
from ritz.tables.spelling import spelling

HEADER_SEARCH_ROWS = 100
WIDEST_ROW = 2000

_NUMBER = re.compile(r"\W*\d")

Row = Sequence[Any]


class Score(NamedTuple):
    """How much a row looks like a header."""

    complete: bool  # every required input is there by its own name
    inputs: int


class Header(NamedTuple):
    names: list[str]
    rows: range  # that it takes up


def score(row: Row, columns: Declared) -> Score:
    row = row[:WIDEST_ROW]
    found = [meaning for meaning in inputs_named(row, columns) if meaning]
    own, named = {meaning.name for meaning in found if meaning.own}, {meaning.name for meaning in found}
    # In a row of panels, T, L and A are a profile and a grade.
    return Score(own.issuperset(REQUIRED), len(named if len(named) > _numbers_in(row) else own))


def best_row(rows: Sequence[Row], columns: Declared) -> tuple[int, Score]:
    """The first row that looks most like a header."""
    scores = [score(row, columns) for row in rows] or [Score(False, 0)]
    return scores.index(max(scores)), max(scores)


def find_header(rows: Sequence[Row], columns: Declared) -> Header:
    position, best = best_row(rows, columns)
    if not best.inputs:
        words = max(rows, key=lambda row: len(_filled(row)) - 2 * _numbers_in(row), default=())
        seen = f". Found {', '.join(map(repr, _filled(words)))[:2000]}" * (_numbers_in(words) < len(_filled(words)))
        raise InputError(
            f"no header was found: give a row that names the columns, with {', '.join(REQUIRED)}, "
            f'or say what each is with --column "ITS HEADER=INPUT"{seen}'
        )
    header = Header([str(cell) for cell in rows[position]], range(position, position + 1))
    for top in position - 1, position:
        if 0 <= top < len(rows) - 1 and _is_tier(rows[top]) and _is_tier(rows[top + 1]):
            names = list(_joined(rows[top], rows[top + 1]))
            if score(names, columns).inputs > score(header.names, columns).inputs:
                header = Header(names, range(top, top + 2))
    return header


def is_unit_row(header: list[str], row: Row, columns: Declared) -> bool:
    """Units under the names, or over them. One that is not known must stop the file, so one known unit is enough."""
    meanings = inputs_named(header, columns)
    numeric = [bool(meaning and KNOWN[meaning.name].kind in ("number", "count")) for meaning in meanings]
    cells = _filled([cell for cell, wanted in zip(row, numeric, strict=False) if wanted])
    return not _numbers_in(cells) and any(units.is_unit(cell) and re.search(r"\w", cell) for cell in cells)


def with_units(header: list[str], row: Row, columns: Declared) -> list[str]:
    names, below = [], [str(cell).strip().strip("[]()") for cell in row] + [""] * len(header)
    for name, unit, meaning in zip(header, below, inputs_named(header, columns), strict=False):
        above = spelling(name).unit
        is_text = meaning and KNOWN[meaning.name].kind in ("text", "choice")
        if is_blank(unit) or is_text or (above and units.are_same(above, unit)):
            names.append(name)
        elif above and meaning:
            raise InputError(f"{name!r} has the unit {unit!r} in the next row: give one unit")
        else:
            names.append(f"{name} [{unit}]")
    return names


def _is_tier(row: Row) -> bool:
    return not _numbers_in(row) and not all(map(units.is_unit, _filled(row)))


def _joined(upper: Row, lower: Row) -> Iterator[str]:
    """``Web`` over ``height`` and ``thickness``. A group's name stands over its first column only."""
    group = ""
    for position in range(max(len(upper), len(lower))):
        above, below = (str(row[position]).strip() if position < len(row) else "" for row in (upper, lower))
        group = above or group
        both = f"{group} {below}"
        if is_blank(below) or below == above:
            yield above
            group = ""
        elif sure_meaning(both) and not units.is_unit(below):
            yield both
        elif units.is_unit(below):
            yield above if units.are_same(spelling(above).unit, below) else f"{above} [{below.strip('[]()')}]"
        else:
            yield both if (above or doubt_about(both)) and not sure_meaning(below) else below


def _filled(row: Row) -> list[str]:
    return [str(cell).strip() for cell in row if not is_blank(cell)]


def _numbers_in(row: Row) -> int:
    return sum(bool(_NUMBER.match(cell)) for cell in _filled(row))
