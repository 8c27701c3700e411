"""One row of ``Panels`` in plain numbers, under the same names. The solvers and the CalculiX export share it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cache
from itertools import product
from operator import attrgetter
from typing import Any, NamedTuple, Self

from ritz.model.arrays import Array, Number
from ritz.model.classical import von_mises
from ritz.model.panels import Panels
from ritz.model.records import Record
from ritz.model.section import Section

_OF_SECTION = *Section.__annotations__, "first_moment", "second_moment", "tip_level"
_IN_SECTION = {name: f"section.{name}" for name in _OF_SECTION} | {"bar_area": "section.area"}


class Loads(NamedTuple):
    """The mean stresses, and how much more than the mean they are at y = 0 and at x = 0."""

    axial: float = 0.0
    transverse: float = 0.0
    shear: float = 0.0
    axial_bending: float = 0.0
    transverse_bending: float = 0.0

    def von_mises(self) -> float:
        """In a flat panel, at its worst corner."""
        along = self.axial + self.axial_bending, self.axial - self.axial_bending
        across = self.transverse + self.transverse_bending, self.transverse - self.transverse_bending
        return float(max(von_mises(x, y, self.shear) for x, y in product(along, across)))


@dataclass(frozen=True)
class Bay(Record):
    """The section and its imperfections: as much of a panel as the compiled mechanics of ``hinge-line`` read."""

    length: float  #: a [mm] span
    spacing: float  #: s [mm] spacing
    thickness: float  #: t [mm] thickness of the plating
    modulus: float  #: E [MPa] modulus
    poisson: float  #: nu [] Poisson's ratio
    yield_stress: float  #: sigma_Y [MPa] yield stress of the plating
    stiffener_yield_stress: float  #: sigma_Ys [MPa] yield stress of the stiffener
    web_height: float  #: h_w [mm] clear height of the web
    web_thickness: float  #: t_w [mm] thickness of the web
    flange_width: float  #: b_f [mm] width of the flange
    flange_thickness: float  #: t_f [mm] thickness of the flange
    flange_offset: float  #: e_f [mm] offset of the flange's centre from the web
    bars: float  #: n [] stiffeners in the section
    width: float  #: B [mm] plating in the section
    residual_stress: float  #: sigma_r [MPa] residual compression in the plating
    plate_deflection: float  #: w_0 [mm] initial deflection of the plating
    stiffener_bow: float  #: d_0 [mm] initial bow of the stiffener
    stiffener_tilt: float  #: v_0 [mm] initial tilt of the stiffener
    load_level: float  #: z_N [mm] level of the load above the plate's mid-plane
    bar_area: float  #: A_s [mm^2] area of one stiffener
    first_moment: float  #: S_s [mm^3] its first moment about the plate's mid-plane
    second_moment: float  #: I_s [mm^4] its second moment about that plane
    tip_level: float  #: z_t [mm] level of its tip
    centroid: float  #: z_c [mm] level of the whole section's centroid
    squash_load: float  #: P_Y [N] squash load
    faces: int
    wide: bool
    pinned: bool

    @classmethod
    @cache
    def reader(cls) -> Callable[[Panels], tuple[Array, ...]]:
        """It gives the column of each field."""
        return attrgetter(*(_IN_SECTION.get(field.name, field.name) for field in fields(cls)))


@dataclass(frozen=True)
class Row(Bay):
    """With the supports and the loads."""

    stiffeners: int
    sniped: bool
    sides: str
    edges: str
    radius: float  # 0 for a flat panel
    opening_length: float
    opening_width: float
    half_waves: int
    peak_deflection: float
    deflection_series: tuple[float, ...] | None
    bow_toward: str
    tensile_width: float
    axial_stress: float
    transverse_stress: float
    axial_stress_2: float
    transverse_stress_2: float
    shear_stress: float
    pressure: float
    squash_stress: float
    column_slenderness: float
    short_side_slenderness: float

    @classmethod
    def of(cls, panels: Panels, row: int, **more: Any) -> Self:
        """``more`` are the fields that a subclass adds."""
        for field, column in zip(fields(Row), Row.reader()(panels), strict=True):
            more[field.name] = int(column.item(row)) if field.type is int else column.item(row)
        return cls(**more)

    @property
    def stress_given(self) -> bool:
        return any(self.given)

    @property
    def given(self) -> Loads:
        axial, transverse = (self.axial_stress, self.axial_stress_2), (self.transverse_stress, self.transverse_stress_2)
        bending = (axial[0] - axial[1]) / 2, (transverse[0] - transverse[1]) / 2
        return Loads(sum(axial) / 2, sum(transverse) / 2, self.shear_stress, *bending)

    def under(self, loads: Loads) -> Self:
        """The same panel with these given stresses."""
        return replace(
            self,
            axial_stress=loads.axial + loads.axial_bending,
            axial_stress_2=loads.axial - loads.axial_bending,
            transverse_stress=loads.transverse + loads.transverse_bending,
            transverse_stress_2=loads.transverse - loads.transverse_bending,
            shear_stress=loads.shear,
        )

    def across_share(self, y: Number) -> Number:
        """Of ``Loads.axial_bending``."""
        return 1 - 2 * y / self.width

    def along_share(self, x: Number) -> Number:
        """Of ``Loads.transverse_bending``. Each span is the mirror image of the last."""
        return 2 * abs(x / self.length % 2 - 1) - 1

    @property
    def straight_edges(self) -> bool:
        return self.wide or self.edges == "straight"

    @property
    def tensile_zone(self) -> float:
        """Its width beside a weld. An outstand has one weld, whose zone balances all the compression."""
        return self.tensile_width * (2 if self.sides == "outstand" else 1)

    @property
    def shell_length(self) -> float:
        """sqrt(radius x thickness), with which the buckles of a cylinder scale."""
        return math.sqrt(self.radius * self.thickness) or math.inf

    def signed(self, deflection: float) -> float:
        """A bare plate has no side of its own, so its deflection goes the way that the pressure pushes."""
        return -deflection if self.pressure < 0 and not self.stiffeners else deflection
