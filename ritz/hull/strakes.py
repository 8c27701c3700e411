"""A section's flat strakes, from the rows of a table. A point is a complex number, y + iz, in mm."""

import difflib
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ritz.errors import InputError
from ritz.model.fields import COORDINATES, FIELDS, IN_PLANE_STRESSES, STIFFENER_SIZES, STRAKE_FIELDS
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel, as_batch, input_warnings
from ritz.model.panels import Panels
from ritz.tables.inputs import Inputs

OF_STIFFENER = (
    *("stiffeners", "profile", *STIFFENER_SIZES, "stiffener_yield_stress", "stiffener_grade", "stiffener_corrosion"),
    *("stiffener_bow", "stiffener_tilt", "bow_toward", "ends", "load_line", "eccentricity"),
)
# The bending gives the stresses, and the neighbours give the support of the long edges.
NOT_USED = (*IN_PLANE_STRESSES, "allowable_usage", "sides", "edges", "neighbours")
NOT_COVERED = {
    "radius": "a strake is flat: divide a curve into chords",
    **dict.fromkeys(("opening_length", "opening_width"), "leave the opening's width out of the section"),
}
MOST_STIFFENERS, LARGEST = 1000, 1e6
YES, NO = ("true", "yes", "1", "1.0"), ("false", "no", "0", "0.0", "")


@dataclass(frozen=True, eq=False)
class Strake:
    name: str
    start: complex
    end: complex
    stiffeners: int
    side: int  # of the stiffeners: 1 for the left, and -1 for the right
    panel: Panel  # one spacing of it

    @property
    def width(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> complex:
        return (self.end - self.start) / self.width

    @property
    def net(self) -> Panels:
        """Its sizes after corrosion, and its yield stresses, as a batch of one."""
        return as_batch(self.panel)

    @property
    def thickness(self) -> float:
        return self.net.thickness.item()

    def at(self, distance: float) -> complex:
        return self.start + distance * self.direction

    def local(self, point: complex) -> complex:
        """The distance along it, plus i times the distance to its left."""
        return (point - self.start) / self.direction

    def mirrored(self) -> "Strake":
        start, end = -self.start.conjugate(), -self.end.conjugate()
        return replace(self, name=f"{self.name} (mirrored)", start=start, end=end, side=-self.side)


def strakes_of(inputs: Inputs, symmetric: bool, warnings: list[str]) -> list[Strake]:
    """The whole section. Every strake at fault is refused at once, by name."""
    _check_columns(inputs)
    names = next(list(cells) for header, cells in inputs.shown if header == "name")
    columns = inputs.take(slice(None))
    half = _is_half(columns.pop("symmetric", [])) or symmetric
    strakes, problems = [], []
    for row, name in enumerate(map(str, names)):
        cells = {field: column.item(row) for field, column in columns.items()}
        given = {field: value for field, value in cells.items() if value != "" and pd.isna(value) is not True}
        label = f"{name} (row {row + 1})" if names.count(names[row]) > 1 else name
        try:
            if inputs.errors[row]:
                raise InputError(inputs.errors[row])
            strakes.append(_strake(label, given, half))
        except InputError as error:
            problems.append(f"strake {label!r}: {error}")
    refuse(problems)

    if unused := [name for name in NOT_USED if name in columns]:
        warnings.append(f"not used in a girder: {', '.join(unused)}")
    for strake in strakes:
        warnings += [f"{strake.name}: {text}" for text in input_warnings(strake.panel).split(SEPARATOR) if text]
    off_centre = [strake for strake in strakes if max(strake.start.real, strake.end.real) > strake.thickness / 4]
    return strakes + [strake.mirrored() for strake in off_centre if half]


def refuse(problems: list[str]) -> None:
    if problems:
        raise InputError(
            f"{len(problems)} things need attention:\n  - " * (len(problems) > 1) + "\n  - ".join(problems)
        )


def _check_columns(inputs: Inputs) -> None:
    if "spacing" in inputs.values or not inputs.layout.has_strakes:
        raise InputError(
            f"a section is a table of strakes, with {', '.join(COORDINATES)} and no spacing, which is the width / "
            "(stiffeners + 1): remove spacing, or for a table of panels use ritz solve"
        )
    if not inputs.size:
        raise InputError("the section has no strakes: give one to a row")
    for header in inputs.layout.unused:
        if likely := difflib.get_close_matches(header.lower(), STRAKE_FIELDS.keys() - inputs.values.keys(), 1, 0.85):
            raise InputError(f"{header!r} is not an input: did you mean {likely[0]}?")


def _is_half(words: Any) -> bool:
    said = {str(word) for word in words} - {""}
    if not (said <= set(YES) or said <= set(NO)):
        raise InputError(f"symmetric = {', '.join(sorted(said))} cannot be read: give true or false, for all strakes")
    return bool(said & set(YES))


def _strake(name: str, given: dict[str, Any], half: bool) -> Strake:
    for field in COORDINATES:
        if field not in given or abs(given[field]) > LARGEST:
            fault = f"= {given[field]:g} is too large" if field in given else "is missing"
            raise InputError(f"{field} {fault}: give the {STRAKE_FIELDS[field].meaning} in mm")
    start, end = complex(given["start_y"], given["start_z"]), complex(given["end_y"], given["end_z"])
    if abs(end - start) < 1e-6:
        raise InputError(
            f"it has no width, since it ends where it starts, at ({end.real:g}, {end.imag:g}): move one end"
        )
    if half and min(start.real, end.real) < -1e-6:
        raise InputError(f"it reaches y = {min(start.real, end.real):g}, but a symmetric section gives only y >= 0")
    side = given.get("stiffener_side", "left")
    if side not in ("left", "right"):
        raise InputError(f"stiffener_side = {side!r} is not known: use left or right")
    for field, remedy in NOT_COVERED.items():
        if given.get(field):
            raise InputError(f"{field} = {given[field]:g} is not covered in a girder: {remedy}")

    count = _stiffener_count(given)
    left_out = (*NOT_USED, *NOT_COVERED, *(["stiffeners"] if count else OF_STIFFENER))
    inputs = {field: value for field, value in given.items() if field in FIELDS and field not in left_out}
    try:
        panel = Panel(spacing=abs(end - start) / (count + 1), **inputs)
    except InputError as error:
        raise InputError(
            f"{error}" + " (spacing is the width / (stiffeners + 1))" * ("spacing" in str(error))
        ) from None
    if count and not as_batch(panel).stiffened[0]:
        raise InputError(f"stiffeners = {count} needs a web: give a profile, or web_height and web_thickness")
    return Strake(name, start, end, count, 1 if side == "left" else -1, panel)


def _stiffener_count(given: dict[str, Any]) -> int:
    if "stiffeners" not in given and (given.get("profile", "none") != "none" or given.get("web_height")):
        raise InputError("stiffeners is missing: give their number, or 0 for plating between frames")
    count = given.get("stiffeners", 0)
    if count % 1 or not 0 <= count <= MOST_STIFFENERS:
        raise InputError(f"stiffeners = {count:g} must be a whole number from 0 to {MOST_STIFFENERS}")
    return int(count)
