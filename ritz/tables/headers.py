"""Decides what each column of a table, or each key of a panel file, stands for."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ritz.errors import InputError
from ritz.model.arrays import Number
from ritz.model.fields import FIELDS, GRADES, REQUIRED, likely_field
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS
from ritz.tables import units

NOT_GIVEN = frozenset({"", "-", "--", "---", *"\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u30fc\uff0d"})

# Columns that some methods add to a result, beside those that every result has.
METHOD_COLUMNS = re.compile(
    r"(ratio|used|first_yield)_.+|estimated_error|limit_point_ratio|equation|johnson_ostenfeld_factor"
    r"|(elastic|critical|johnson_ostenfeld)_(axial|transverse|shear)_stress"
)

# Not slips of the keyboard, but ignoring one would as surely put a default in the place of a given value.
OTHER_NAMES = {
    "thickness": ("plate_thickness", "plating_thickness"),
    "yield_stress": ("yield_strength", "plate_yield_stress"),
    "modulus": ("e", "e_modulus", "youngs_modulus", "young_s_modulus", "elastic_modulus", "modulus_of_elasticity"),
    "poisson": ("nu", "poisson_ratio", "poissons_ratio", "poisson_s_ratio"),
    "stiffeners": ("number_of_stiffeners", "no_of_stiffeners", "n_stiffeners", "num_stiffeners", "stiffener_count"),
    "profile": ("stiffener_type", "stiffener_profile", "profile_type"),
    "web_height": ("hw", "h_w", "stiffener_height", "web_depth"),
    "flange_width": ("bf", "b_f", "flange_breadth"),
    "stiffener_yield_stress": ("stiffener_yield", "stiffener_yield_strength", "web_yield_stress"),
    "plate_deflection": ("initial_deflection",),
    "stiffener_bow": ("bow",),
    "stiffener_tilt": ("tilt",),
    "residual_stress": ("residual",),
    "axial_stress": ("axial", "longitudinal_stress", "sigma_x"),
    "transverse_stress": ("transverse",),
    "shear_stress": ("shear", "tau", "tau_xy"),
    "pressure": ("lateral_pressure",),
    "opening_length": ("opening_diameter", "hole_diameter"),
}
_MEANT = {other: name for name, others in OTHER_NAMES.items() for other in others}
_RUN_TOGETHER = {name.replace("_", ""): name for name in FIELDS}


@dataclass(frozen=True)
class Column:
    """A column that is kept: an input under its own name, or another column under the user's."""

    position: int
    name: Hashable
    is_input: bool = False
    unit: str = ""
    factor: float = 1.0

    def converted(self, value: Number) -> Number:
        """In mm, MPa or J/mm. Rounded, since 0.0157 m should give 15.7 mm and not 15.699999999999998."""
        if isinstance(value, tuple):
            return tuple(map(self.converted, value))
        return value if self.factor == 1 else float(f"{value * self.factor:.15g}")


def read_headers(headers: Sequence[Hashable], required: Sequence[str] = REQUIRED) -> list[Column]:
    """The columns to keep, in order. Those of an earlier result are left out."""
    stale = _earlier_results(headers)
    columns = [_column(position, header) for position, header in enumerate(headers) if position not in stale]
    inputs: dict[Hashable, Column] = {}
    for column in columns:
        if column.is_input and inputs.setdefault(column.name, column) is not column:
            first, second = headers[inputs[column.name].position], headers[column.position]
            raise InputError(f"{column.name} is given twice, as {first!r} and {second!r}: remove or rename one")
    for column in columns:
        if not column.is_input:
            _refuse_near_miss(str(column.name), inputs)
    if missing := [name for name in required if name not in inputs and GRADES.get(name) not in inputs]:
        field = FIELDS[missing[0]]
        also = f" (and so {'is' if len(missing) == 2 else 'are'} {', '.join(missing[1:])})" if missing[1:] else ""
        raise InputError(f"{field.name} is missing{also}: give the {field.meaning} in {field.unit}")
    return columns


def is_blank(cell: object) -> bool:
    """Whether a cell says "not given": it is empty, or holds a dash."""
    return cell.strip() in NOT_GIVEN if isinstance(cell, str) else cell is None


def input_named(header: Hashable) -> str | None:
    """The input that this header spells, in any case and with any unit."""
    return _RUN_TOGETHER.get(_name_and_unit(str(header))[0].replace("_", ""))


def unused_method_warning(method: str) -> str:
    return f"method is not an input of a panel, and {method} was used: choose it with --method or method="


def _column(position: int, header: Hashable) -> Column:
    name = input_named(header)
    if name is None:
        return Column(position, header)
    field, unit = FIELDS[name], _name_and_unit(str(header))[1]
    if not unit or field.kind in ("text", "choice"):
        return Column(position, name, True)
    factor = units.factor(unit, field.unit)
    if factor is None:
        known = f"use one of {', '.join(units.FACTORS[field.unit])}" if field.unit else "it has none"
        raise InputError(f"{header!r}: {unit!r} is not a unit of {name}: {known}")
    return Column(position, name, True, unit, factor)


@lru_cache(maxsize=4096)
def _name_and_unit(header: str) -> tuple[str, str]:
    """Of ``Yield Stress [MPa]``, ``yield stress (MPa)``, ``Yield stress, MPa`` or ``yield_stress_mpa``."""
    text = " ".join(unicodedata.normalize("NFKC", header[:200]).split())
    if bracketed := re.fullmatch(r"([^\[({]+)[\[({](.*)[\])}][ *:]*", text):
        return _plain(bracketed[1]), bracketed[2].strip().removeprefix("in ")
    words = _plain(text).split("_")
    for cut in range(1, len(words)):
        unit = words[cut + (words[cut] == "in" and cut + 1 < len(words)) :]
        if any(units.factor("".join(unit), base) for base in units.FACTORS if base):
            return "_".join(words[:cut]), "/".join(unit)
    return "_".join(words), ""


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", "_", text.lower()).strip("_")


def _refuse_near_miss(header: str, inputs: dict[Hashable, Column]) -> None:
    name = _name_and_unit(header)[0]
    if name in _MEANT:
        likely = None if _MEANT[name] in inputs else _MEANT[name]
    else:
        likely = likely_field(name) or _extended(name, inputs)
    if likely:
        raise InputError(
            f"{header!r} is not an input: did you mean {likely}? Rename it to that, or to something unlike it "
            "if it is only to be carried along"
        )


def _extended(name: str, inputs: dict[Hashable, Column]) -> str | None:
    """An absent quantity followed by something that may be a unit, as in ``pressure t/m2``."""
    for field in FIELDS.values():
        if field.unit and field.name not in inputs and re.fullmatch(rf"{field.name}(_\w{{1,3}}){{1,2}}", name):
            return field.name
    return None


def _earlier_results(headers: Sequence[Hashable]) -> set[int]:
    names = [str(header) for header in headers]
    if "strength_ratio" not in names or not {"method", *TRAILING_COLUMNS} & set(names):
        return set()
    fixed = {position for position, name in enumerate(names) if name in LEADING_COLUMNS + TRAILING_COLUMNS}
    between = range(min(fixed), names.index("error") if "error" in names else len(names))
    return fixed | {position for position in between if METHOD_COLUMNS.fullmatch(names[position])}
