"""A batch of panels as arrays, with every default filled in: what the solvers work on."""

from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from ritz.model.arrays import Array, Mask
from ritz.model.section import Section


@dataclass(frozen=True)
class Panels:
    """One value for each panel, under the input's own name.

    Sizes are net of corrosion. ``given`` holds the inputs with NaN or "" where there was none, and with
    designations, grades and corrosion already turned into plain numbers. The loads, ``radius`` and the
    opening are 0 where not given; ``half_waves`` is 0 where the method is to search.
    """

    given: dict[str, Array]
    worked_out: Mask  # a size or a yield stress comes from a designation, a grade or corrosion
    length: Array
    spacing: Array
    thickness: Array
    yield_stress: Array
    stiffener_yield_stress: Array
    modulus: Array
    poisson: Array
    radius: Array
    stiffeners: Array
    profile: Array
    section: Section
    sides: Array
    edges: Array
    ends: Array
    load_line: Array
    eccentricity: Array
    half_waves: Array
    plate_deflection: Array
    peak_deflection: Array  # NaN where plate_deflection did not come from one
    deflection_series: Array  # of tuples, or None
    stiffener_bow: Array
    bow_toward: Array
    stiffener_tilt: Array
    residual_stress: Array
    axial_stress: Array
    transverse_stress: Array
    axial_stress_2: Array  # at y = width, where axial_stress is at y = 0; the same number if the stress is uniform
    transverse_stress_2: Array  # at x = length, where transverse_stress is at x = 0
    shear_stress: Array
    pressure: Array
    opening_length: Array
    opening_width: Array
    neighbours: Array
    imperfections: Array

    def __len__(self) -> int:
        return len(self.length)

    def take(self, rows: Array | slice) -> Self:
        """The panels at these positions, which may repeat."""
        return _take(self, rows)

    def is_given(self, name: str) -> Mask:
        values = self.given[name]
        if values.dtype == object:
            return values.astype(bool)
        return values != "" if values.dtype.kind == "U" else ~np.isnan(values)

    @cached_property
    def stiffened(self) -> Mask:
        return self.stiffeners > 0

    @cached_property
    def wide(self) -> Mask:
        """Free sides: one stiffener and its plating stand for the whole."""
        return self.sides == "free"

    @cached_property
    def pinned(self) -> Mask:
        """One span, whose ends can turn. Sniped ends are such ends too."""
        return self.ends != "continuous"

    @cached_property
    def sniped(self) -> Mask:
        """The stiffeners stop short of the frames, so the load enters through the plating alone."""
        return self.stiffened & (self.ends == "sniped")

    @cached_property
    def axial_varies(self) -> Mask:
        return self.axial_stress_2 != self.axial_stress

    @cached_property
    def transverse_varies(self) -> Mask:
        return self.transverse_stress_2 != self.transverse_stress

    @cached_property
    def only_axial(self) -> Mask:
        """No in-plane stress but a uniform axial one."""
        return (self.transverse_stress == 0) & (self.shear_stress == 0) & ~self.axial_varies & ~self.transverse_varies

    @cached_property
    def bars(self) -> Array:
        """Stiffeners in the section that carries ``ultimate_load``."""
        return np.where(self.wide, 1.0, self.stiffeners)

    @cached_property
    def width(self) -> Array:
        """Plating in that section."""
        return np.where(self.wide, 1.0, self.stiffeners + 1) * self.spacing

    @cached_property
    def area(self) -> Array:
        return self.width * self.thickness + self.bars * self.section.area

    @cached_property
    def squash_load(self) -> Array:
        bars = self.bars * self.section.area * self.stiffener_yield_stress
        return self.width * self.thickness * self.yield_stress + bars

    @cached_property
    def squash_stress(self) -> Array:
        return self.squash_load / self.area

    @cached_property
    def centroid(self) -> Array:
        """Level of the gross section's centroid above the plate's mid-plane."""
        return self.bars * self.section.first_moment / self.area

    @cached_property
    def load_level(self) -> Array:
        """Level at which the load enters a pinned end; the centroid for a continuous panel."""
        entry = np.where(self.load_line == "plate", 0.0, self.centroid) + self.eccentricity
        return np.where(self.sniped, 0.0, np.where(self.pinned, entry, self.centroid))

    @cached_property
    def plate_slenderness(self) -> Array:
        """beta = (b/t) sqrt(yield/E), with b across the axial load, as the published formulas define it."""
        return self.spacing / self.thickness * np.sqrt(self.yield_stress / self.modulus)

    @cached_property
    def short_side(self) -> Array:
        """Of the plating between its supports. It sets how far the plating deflects, whichever way it is turned."""
        return np.minimum(self.length, self.spacing)

    @cached_property
    def short_side_slenderness(self) -> Array:
        return self.plate_slenderness * (self.short_side / self.spacing)

    @cached_property
    def column_slenderness(self) -> Array:
        """lambda = (a / pi r) sqrt(yield/E) of one stiffener with its full plating; 0 for a bare plate."""
        plating, bar = self.spacing * self.thickness, self.section.area
        mean_yield = (plating * self.yield_stress + bar * self.stiffener_yield_stress) / (plating + bar)
        gyration = np.sqrt(self.section.inertia(self.spacing) / (plating + bar))
        return self.stiffened * self.length / (np.pi * gyration) * np.sqrt(mean_yield / self.modulus)

    @cached_property
    def slender_web(self) -> Mask:
        """It may buckle or trip, which no closed form for the whole panel sees."""
        limit = np.where(self.section.flange_width > 0, 1.6, 0.75) * np.sqrt(self.modulus / self.stiffener_yield_stress)
        return self.section.web_height > limit * self.section.web_thickness

    @cached_property
    def tensile_share(self) -> Array:
        """mu: the share of the plating that is at tensile yield, so that it balances the residual stress."""
        return self.residual_stress / (self.residual_stress + self.yield_stress)

    @cached_property
    def tensile_width(self) -> Array:
        """Of the strip at tensile yield along each long edge of a bay."""
        return self.spacing * self.tensile_share / 2


def _take(value: Any, rows: Array | slice) -> Any:
    if isinstance(value, dict):
        return {name: column[rows] for name, column in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{field.name: _take(getattr(value, field.name), rows) for field in fields(value)})
    return value[rows]
