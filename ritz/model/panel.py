"""One panel, as the user describes it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ritz.errors import InputError
from ritz.model import fields
from ritz.model.arrays import Array
from ritz.model.build import build_panels
from ritz.model.cells import read_value
from ritz.model.designations import read_designation
from ritz.model.fields import FIELDS, GRADES, REQUIRED, likely_field, missing_message
from ritz.model.notes import Notes
from ritz.model.panels import Panels


@dataclass(frozen=True, kw_only=True, repr=False)
class Panel:
    """A bare plate or a stiffened panel, in mm, N and MPa, with compression positive.

    An input left as None takes its default (see docs/inputs.md). A panel that cannot exist raises
    ``InputError`` here, before any solver sees it. The attributes stay as given: ``thickness`` is the
    gross one, and ``yield_stress`` is None where a ``grade`` stands for it.

    >>> Panel(length=2400, spacing=800, thickness=12, yield_stress=235).replace(thickness=14)
    Panel(length=2400.0, spacing=800.0, thickness=14.0, yield_stress=235.0)
    """

    name: str | None = None
    length: float
    spacing: float
    thickness: float
    yield_stress: float | None = None
    stiffeners: int | None = None
    profile: str | None = None
    web_height: float | None = None
    web_thickness: float | None = None
    flange_width: float | None = None
    flange_thickness: float | None = None
    stiffener_yield_stress: float | None = None
    grade: str | None = None
    stiffener_grade: str | None = None
    corrosion: float | None = None
    stiffener_corrosion: float | None = None
    modulus: float | None = None
    poisson: float | None = None
    radius: float | None = None
    sides: fields.Sides | None = None
    edges: fields.Edges | None = None
    ends: fields.Ends | None = None
    load_line: fields.LoadLine | None = None
    eccentricity: float | None = None
    half_waves: int | None = None
    plate_deflection: float | None = None
    peak_deflection: float | None = None
    deflection_series: Sequence[float] | None = None
    stiffener_bow: float | None = None
    bow_toward: fields.BowToward | None = None
    stiffener_tilt: float | None = None
    residual_stress: float | None = None
    heat_input: float | None = None
    leg_length: float | None = None
    imperfections: fields.Imperfections | None = None
    axial_stress: float | None = None
    transverse_stress: float | None = None
    axial_stress_2: float | None = None
    transverse_stress_2: float | None = None
    shear_stress: float | None = None
    pressure: float | None = None
    allowable_usage: float | None = None
    opening_length: float | None = None
    opening_width: float | None = None
    neighbours: fields.Neighbours | None = None

    def __new__(cls, *positional: Any, **inputs: Any) -> Self:
        # Python's own TypeError for these would name neither the likely field nor the remedy.
        if positional:
            raise InputError("a Panel takes its inputs by name: Panel(length=..., spacing=..., ...)")
        for name in inputs.keys() - FIELDS.keys():
            likely = likely_field(name)
            hint = f"did you mean {likely}?" if likely else f"the inputs are {', '.join(FIELDS)}"
            raise InputError(f"{name} is not an input of a panel: {hint}")
        for name in REQUIRED:
            if name not in inputs and GRADES.get(name) not in inputs:
                raise InputError(missing_message(name))
        return super().__new__(cls)

    def __post_init__(self) -> None:
        inputs, notes = {name: read_value(name, value) for name, value in self.to_dict().items()}, Notes(1)
        self.__dict__.update(inputs)
        batch = build_panels({name: _column(value) for name, value in inputs.items() if value is not None}, notes)
        if not notes.ok[0]:
            raise InputError(notes.errors[0])
        self.__dict__.update(_batch=batch, _warnings=notes.warnings[0])

    def to_dict(self) -> dict[str, Any]:
        """The inputs that were given."""
        return {name: value for name in FIELDS if (value := getattr(self, name)) is not None}

    def replace(self, **changes: Any) -> "Panel":
        """A copy with these inputs changed; None puts one back to its default."""
        return Panel(**(self.to_dict() | changes))

    def __repr__(self) -> str:
        return f"Panel({', '.join(f'{name}={value!r}' for name, value in self.to_dict().items())})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.to_dict(),)


def as_batch(panel: Panel) -> Panels:
    """The panel as a batch of one, with its defaults and imperfections filled in."""
    if not isinstance(panel, Panel):
        raise InputError(f"expected a ritz.Panel, not {type(panel).__name__}: use ritz.Panel(...) or ritz.read_panel")
    return panel.__dict__["_batch"]


def spelled_out(panel: Panel) -> Panel:
    """The same panel with a profile and its sizes in place of a designation, so that one size can be changed."""
    designation = read_designation(panel.profile or "")
    return panel.replace(profile=designation.profile, **designation.sizes) if designation else panel


def input_warnings(panel: Panel) -> str:
    return panel.__dict__["_warnings"]


def _restore(inputs: dict[str, Any]) -> Panel:
    return Panel(**inputs)


def _column(value: Any) -> Array:
    if isinstance(value, tuple):
        column = np.full(1, None)
        column[0] = value
        return column
    return np.array([value], dtype=str if isinstance(value, str) else float)
