"""One panel in plain numbers, and the imperfect shape that one analysis of it starts from."""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np

from ritz.model.arrays import Number
from ritz.model.panels import Panels

# The half-wave in which plating buckles (Timoshenko and Gere 1961, chapters 9 and 11), as a multiple of:
CLAMPED_WAVE = 0.66  # the width between clamped edges
BENT_WAVE = 4 / 3  # the width that in-plane bending compresses
SHELL_WAVE = 3.46  # sqrt(radius x thickness), for the square buckles of a cylinder
OUTSTAND_WAVE = 2.0  # the width of an outstand, whose one long buckle gathers into a fold of this length
NARROWEST = 0.2  # of the plating: a narrower band of compression is so stiff that its tension side yields first


class Loads(NamedTuple):
    """The mean stresses, and how much more than the mean they are at y = 0 and at x = 0."""

    axial: float = 0.0
    transverse: float = 0.0
    shear: float = 0.0
    axial_bending: float = 0.0
    transverse_bending: float = 0.0


@dataclass(frozen=True)
class Case:
    """One row of ``Panels``, under the same names."""

    length: float
    spacing: float
    thickness: float
    yield_stress: float
    stiffener_yield_stress: float
    modulus: float
    poisson: float
    stiffeners: int
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    flange_offset: float
    faces: int
    wide: bool
    pinned: bool
    sniped: bool
    sides: str
    radius: float
    opening_length: float
    opening_width: float
    edges: str
    load_level: float
    half_waves: int
    plate_deflection: float
    peak_deflection: float
    deflection_series: tuple[float, ...] | None
    stiffener_bow: float
    bow_toward: str
    stiffener_tilt: float
    residual_stress: float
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
    def of(cls, panels: Panels, row: int) -> Self:
        values: dict[str, Any] = {}
        for field in fields(cls):
            value = getattr(panels if hasattr(panels, field.name) else panels.section, field.name).item(row)
            values[field.name] = int(value) if field.type is int else value
        return cls(**values)

    @property
    def aspect(self) -> float:
        """The plating's longer side over its shorter one."""
        return max(self.length / self.spacing, self.spacing / self.length)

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

    def to_analyse(self) -> list[Self]:
        """Itself; or, for a wide panel whose axial stress varies, the same under each of the two stresses."""
        if not self.wide or self.axial_stress == self.axial_stress_2:
            return [self]
        stresses = sorted((self.axial_stress, self.axial_stress_2), key=abs, reverse=True)
        # The lesser stress can govern only if it has the other sign, or meets a transverse one.
        both = stresses[0] * stresses[1] < 0 or self.transverse_stress or self.transverse_stress_2
        return [replace(self, axial_stress=stress, axial_stress_2=stress) for stress in stresses[: 2 if both else 1]]

    @cached_property
    def loads(self) -> Loads:
        """At unit load: in the given proportions, and just yielding a flat panel at its worst corner."""
        given = np.array(self.given if self.stress_given else Loads(axial=1.0))
        given = given / np.abs(given).max()
        one = Loads(*given / [self.squash_stress, *[self.yield_stress] * 2, self.squash_stress, self.yield_stress])
        corners = [
            (one.axial + i * one.axial_bending, one.transverse + j * one.transverse_bending)
            for i, j in product((1, -1), repeat=2)
        ]
        size = np.sqrt(max(x**2 - x * y + y**2 for x, y in corners) + 3 * one.shear**2)
        # Rounded, so that loads in one proportion take the very same steps whatever their size.
        return Loads(*(float(f"{stress:.10g}") for stress in given / size))

    @cached_property
    def stresses(self) -> tuple[float, float, float]:
        """Axial, transverse and shear at unit load, each at its more compressed edge."""
        axial, transverse, shear, axial_bending, transverse_bending = self.loads
        return axial + abs(axial_bending), transverse + abs(transverse_bending), shear

    def load_factor(self, load: Number) -> Number:
        """The multiple of the given stresses that this multiple of ``loads`` is."""
        return load * max(map(abs, self.loads)) / max(map(abs, self.given)) if self.stress_given else np.nan

    def across_share(self, y: Number) -> Number:
        """Of ``Loads.axial_bending``."""
        return 1 - 2 * y / self.width

    def along_share(self, x: Number) -> Number:
        """Of ``Loads.transverse_bending``. Each span is the mirror image of the last."""
        return 2 * abs(x / self.length % 2 - 1) - 1

    @property
    def width(self) -> float:
        """Between supported sides."""
        return (self.stiffeners + 1) * self.spacing

    @property
    def plain(self) -> bool:
        """Flat, whole, hinged or wide, uniformly stressed, and loaded through all of its section."""
        unusual_edges = self.sniped or self.sides in ("clamped", "outstand")
        varies = self.loads.axial_bending or self.loads.transverse_bending
        return not (unusual_edges or varies or self.radius or self.opening_length)

    @property
    def shell_wave(self) -> float:
        return SHELL_WAVE * math.sqrt(self.radius * self.thickness) or math.inf

    @property
    def buckle_length(self) -> float:
        """Roughly the half-wave of long plating under the axial stress."""
        if self.sides == "outstand":
            return OUTSTAND_WAVE * self.spacing
        bent = _bent_wave(self.stresses[0], self.loads.axial_bending, self.width)
        held = self.spacing * (CLAMPED_WAVE if self.sides == "clamped" else 1)
        return min(held, max(bent, NARROWEST * self.spacing), self.shell_wave)

    @property
    def buckle_width(self) -> float:
        """Roughly the half-wave, across the panel, of wide plating under the transverse stress."""
        bent = _bent_wave(self.stresses[1], self.loads.transverse_bending, self.length)
        return min(self.length, max(bent, NARROWEST * self.length))

    @property
    def mainly_axial(self) -> bool:
        axial, transverse, shear = self.stresses
        return axial > 2 * max(transverse, abs(shear), 0)

    @property
    def much_shear(self) -> bool:
        axial, transverse, shear = self.stresses
        return abs(shear) > 0.15 * max(axial, transverse, 0)

    @property
    def straight_edges(self) -> bool:
        return self.wide or self.edges == "straight"

    @property
    def yield_strain(self) -> float:
        return self.yield_stress / self.modulus


def _bent_wave(highest: float, bending: float, extent: float) -> float:
    return BENT_WAVE * extent * highest / (2 * abs(bending)) if bending and highest > 0 else math.inf


@dataclass(frozen=True)
class Shape:
    """The stress-free deflections, in mm.

    The plating has amplitude x sin(count pi x / a) for each of ``waves``, times sin(waves_across pi y / b). Between
    clamped sides that is times sin(pi y / b) again, and an outstand has y / b in its place. The bow, positive toward
    the stiffener, and the tilt vary as sin(pi x / a). Across a wide panel the bow is the same in every stiffener, or a
    cosine whose half-wave spans ``bow_bays``. Between supported sides it has ``bow_waves`` half-waves across. A curved
    panel has its centre on the positive side.
    """

    waves: tuple[tuple[int, float], ...]
    waves_across: int = 1
    bow: float = 0.0
    bow_bays: int = 0
    tilt: float = 0.0
    bow_waves: int = 1

    def times(self, factor: float) -> Self:
        """With this multiple of the plating's deflection."""
        return replace(self, waves=tuple((count, factor * size) for count, size in self.waves))

    @property
    def amplitude(self) -> float:
        """Of the largest term."""
        return max(abs(size) for _, size in self.waves)

    @property
    def half_waves(self) -> int:
        """Of the largest term."""
        return max(self.waves, key=lambda term: abs(term[1]))[0]
