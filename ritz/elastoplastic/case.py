"""One panel in plain numbers, and the imperfect shape that one analysis of it starts from."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Self

import numpy as np

from ritz.model.arrays import Number
from ritz.model.panels import Panels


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
        return bool(self.axial_stress or self.transverse_stress or self.shear_stress)

    @cached_property
    def stresses(self) -> tuple[float, float, float]:
        """Axial, transverse and shear at unit load: in the given proportions, and just yielding a flat panel."""
        given = np.array(
            [self.axial_stress, self.transverse_stress, self.shear_stress] if self.stress_given else [1, 0, 0]
        )
        given = given / np.abs(given).max()
        axial, transverse, shear = given / [self.squash_stress, self.yield_stress, self.yield_stress]
        size = np.sqrt(axial**2 - axial * transverse + transverse**2 + 3 * shear**2)
        # Rounded, so that loads in one proportion take the very same steps whatever their size.
        axial, transverse, shear = (float(f"{stress:.10g}") for stress in given / size)
        return axial, transverse, shear

    def load_factor(self, load: Number) -> Number:
        """The multiple of the given stresses that this multiple of ``stresses`` is."""
        given = self.axial_stress, self.transverse_stress, self.shear_stress
        return load * max(map(abs, self.stresses)) / max(map(abs, given)) if self.stress_given else np.nan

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


@dataclass(frozen=True)
class Shape:
    """The stress-free deflections, in mm.

    The plating has amplitude x sin(count pi x / a) for each of ``waves``, times sin(waves_across pi y / b). The bow,
    positive toward the stiffener, and the tilt vary as sin(pi x / a). Across a wide panel the bow is the same in every
    stiffener, or a cosine whose half-wave spans ``bow_bays``.
    """

    waves: tuple[tuple[int, float], ...]
    waves_across: int = 1
    bow: float = 0.0
    bow_bays: int = 0
    tilt: float = 0.0

    @property
    def amplitude(self) -> float:
        """Of the largest term."""
        return max(abs(size) for _, size in self.waves)

    @property
    def half_waves(self) -> int:
        """Of the largest term."""
        return max(self.waves, key=lambda term: abs(term[1]))[0]
