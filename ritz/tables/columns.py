"""One column of a table or key of a panel file, and how its cells are read."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from ritz.errors import InputError
from ritz.model.arrays import Number
from ritz.model.cells import grade_for_stress, read_value
from ritz.model.fields import ALL_FIELDS, Field
from ritz.tables import units
from ritz.tables.meanings import KNOWN

NOT_GIVEN = frozenset({"", "-", "--", "---", *"\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u30fc\uff0d"})

_NUMBER_AND_UNIT = re.compile(r"\s*([^A-Za-z]*\d(?:[eE][+-]?\d+)?)\s*([^\W\d].{0,15})")


@dataclass(frozen=True)
class Unreadable:
    """A cell that a file's reader could not make out. Its row is refused, also when written and read again."""

    text: str
    reason: str

    def __str__(self) -> str:
        return f"{self.text} ?"


@dataclass(frozen=True)
class Column:
    position: int
    header: Hashable  # as the user wrote it
    role: str = ""  # the input, or the unmodelled thing, that it holds; nothing for a remark
    unit: str = ""
    factor: float = 1.0

    @property
    def field(self) -> Field:
        return KNOWN[self.role]

    @property
    def is_numeric(self) -> bool:
        return bool(self.role) and self.field.kind in ("number", "count")

    @property
    def name(self) -> Hashable:
        """Its header in a result: an input's own name, since the cells are then in mm and MPa."""
        return self.role if self.role in ALL_FIELDS else self.header

    @property
    def name_with_unit(self) -> Hashable:
        """Its header while the cells are still as written."""
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    def converted(self, value: Number) -> Number:
        """In mm, MPa or J/mm. Rounded, since 0.0157 m should give 15.7 mm and not 15.699999999999998."""
        if isinstance(value, tuple):
            return tuple(map(self.converted, value))
        return value if self.factor == 1 else float(f"{value * self.factor:.15g}")

    def without_unit(self, cell: Any) -> Any:
        """The number in a cell that repeats its header's unit, as ``3200 mm`` does under ``Length [mm]``."""
        found = self.unit and isinstance(cell, str) and _NUMBER_AND_UNIT.fullmatch(cell[:100])
        return found[1] if found and units.factor(found[2], self.field.unit) == self.factor else cell

    def read(self, cell: Any) -> Any:
        """The value of a cell, or None where it is not given."""
        if isinstance(cell, Unreadable):
            raise InputError(cell.reason)
        if is_blank(cell):
            return None
        return grade_for_stress(self.role, cell) or self.converted(read_value(self.role, self.without_unit(cell)))


def is_blank(cell: object) -> bool:
    """Whether a cell says "not given": it is empty, or holds a dash."""
    return cell.strip() in NOT_GIVEN if isinstance(cell, str) else cell is None
