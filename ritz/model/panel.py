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

    Give each input by name. One left as None takes its default. The attributes stay as given: ``thickness`` is the
    gross one, and ``yield_stress`` is None where a ``grade`` stands for it. x runs along ``length``, and y across.
    An imperfection that is not given comes from ``heat_input`` if there is one, and else from ``imperfections``.
    The manual's page on inputs (docs/inputs.md) lists the designations, the grades and the levels of imperfection.

    Args:
        name: A label for tables, plots and reports.
        length: Span between transverse supports, along the load, in mm.
        spacing: Distance between stiffeners, or the width of a bare plate, in mm.
        thickness: Thickness of the plating before ``corrosion`` is taken off, in mm.
        yield_stress: Yield stress of the plating, in MPa. Required, unless there is a ``grade``.
        stiffeners: Number of equally spaced stiffeners. Between supported sides the width is
            (stiffeners + 1) x spacing. Default: 1 with a web, else 0.
        profile: "flat", "tee", "angle", "bulb", "double-flat" (a bar on each face) or "none"; or a designation
            with its sizes, such as "HP 260x11". Default: "tee" with a flange, "flat" with only a web.
        web_height: Clear height from the plate's surface to the flange, in mm. For a bulb, the catalogue height.
            For a double flat, the height of each bar.
        web_thickness: Thickness of the web, in mm.
        flange_width: Width of the flange, in mm. For an angle it includes the web's thickness.
        flange_thickness: Thickness of the flange, in mm.
        stiffener_yield_stress: Yield stress of the stiffener, in MPa. Default: that of the plating.
        grade: Steel grade of the plating, such as "AH36", in place of ``yield_stress``.
        stiffener_grade: Steel grade of the stiffener, in place of ``stiffener_yield_stress``.
        corrosion: Thickness taken off the plating, in mm. Default: 0.
        stiffener_corrosion: Thickness taken off the web and the flange, in mm. Default: ``corrosion``.
        modulus: Young's modulus, in MPa. Default: 206000.
        poisson: Poisson's ratio. Default: 0.3.
        radius: Radius of a cylindrical panel that is curved across its width, in mm. Default: flat.
        sides: Support of the long edges, out of plane. "supported" holds them. "free" is a wide panel, in which
            one stiffener repeats. A bare plate may be "clamped" at both, or an "outstand" (hinged at y = 0 and
            free at the other). Default: "free" with stiffeners, else "supported".
        edges: The supported long edges in their plane: "straight" (the default, as within a structure) or
            "unrestrained" (as in a test rig).
        ends: Support at the loaded ends: "continuous" over frames (the default), "pinned" (one span) or "sniped"
            (the stiffeners stop short of the frames).
        load_line: Where the load enters a pinned end: at the section's "centroid" (the default), or at the
            mid-plane of the "plate".
        eccentricity: Further offset of the load at a pinned end, toward the stiffener, in mm. Default: 0.
        half_waves: Number of half-waves of the plating's initial deflection along the length. Default: the
            weakest likely number.
        plate_deflection: Amplitude of the plating's initial deflection in its buckling shape, in mm.
        peak_deflection: Largest measured deflection of the plating, in mm. Only a part of it has the buckling
            shape. It is not used if ``plate_deflection`` is given.
        deflection_series: Amplitudes of 1, 2, 3, ... half-waves in a measured shape, in mm. Give it in place of
            the three inputs above.
        stiffener_bow: Initial bow of the stiffener at mid-span, in mm. Not negative.
        bow_toward: Direction of the bow: toward the "stiffener", toward the "plate", or the "worst" of the two
            (the default).
        stiffener_tilt: Initial sideways offset of the web's top at mid-span, in mm. A weld does not set it.
        residual_stress: Compressive residual stress in the middle of the plating, in MPa.
        heat_input: Net heat input of the hottest weld pass, in J/mm.
        leg_length: Leg of the fillet weld, in mm. Used only with ``heat_input``. Default: 0.
        imperfections: Level of the imperfections that are not given: "average" (the default), "class" (building
            tolerances) or "none".
        axial_stress: Applied stress along the length, on the whole section, in MPa. It sets ``load_factor``.
        transverse_stress: Applied stress across the width, on the plating, in MPa. Default: 0.
        axial_stress_2: Axial stress at the opposite long edge, in MPa. The stress then varies linearly from
            ``axial_stress`` at y = 0. Default: uniform.
        transverse_stress_2: Transverse stress at the opposite end, in MPa. The stress then varies linearly from
            ``transverse_stress`` at x = 0. Default: uniform.
        shear_stress: Applied shear stress on the plating, in MPa. Default: 0.
        pressure: Pressure on the plate's bare face, toward the stiffener, in MPa. It stays fixed while the
            stresses grow. Default: 0.
        allowable_usage: Highest usage that passes, as a fraction such as 0.8. It sets ``passes``.
        opening_length: Length of an opening, along the load, in mm.
        opening_width: Width of the opening, in mm. For a round hole it equals ``opening_length``.
        neighbours: The plates beside one with an opening: "perforated" (the default) or "solid".

    Raises:
        InputError: An input is missing or unknown, or such a panel cannot exist.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> plate.replace(thickness=14)
        Panel(length=2400.0, spacing=800.0, thickness=14.0, yield_stress=235.0)
        >>> deck = ritz.Panel(length=3200, spacing=800, thickness=16, profile="HP 260x11", grade="AH36")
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


def with_notes(panel: Panel) -> tuple[Panels, Notes]:
    """The batch of one, and notes that start with the warnings about its inputs."""
    batch, notes = as_batch(panel), Notes(1)
    notes.warnings[0] = input_warnings(panel)
    return batch, notes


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
