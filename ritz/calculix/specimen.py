"""One panel in plain numbers, and the part of it that symmetry leaves to be modelled.

x runs along the load from a frame, y across from a stiffener (or a supported side), and z from the
plating's mid-plane toward the stiffener.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ritz.model.arrays import Array
from ritz.model.panels import Panels

Boundary = Literal["hinged", "mirror", "periodic"]


class Extent(NamedTuple):
    """The modelled range of one coordinate, and what bounds it."""

    start: float
    end: float
    at_start: Boundary
    at_end: Boundary

    @property
    def size(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Specimen:
    length: float
    spacing: float
    thickness: float
    stiffeners: int  # in the section that carries the load
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    flange_offset: float
    faces: int
    yield_stress: float
    stiffener_yield_stress: float
    squash_stress: float
    modulus: float
    poisson: float
    wide: bool
    pinned: bool
    straight: bool
    load_level: float
    waves: dict[int, float]  # amplitude of the plating's initial deflection, by half-waves along the length
    bow: float  # positive toward the stiffener
    tilt: float
    residual_stress: float
    tensile_width: float
    axial_stress: float
    transverse_stress: float
    shear_stress: float
    pressure: float
    waves_across: int = 1  # in one bay
    bow_bays: int = 0  # in a half-wave of the bow across a wide panel; 0 where all stiffeners bow alike

    @classmethod
    def of(cls, panel: Panels) -> "Specimen":
        """From a batch of one whose half-waves and direction of bow are settled."""
        series, section = panel.deflection_series[0], panel.section
        # A bare plate has no sides of its own, so its deflection is taken the way that the pressure pushes.
        deflection = panel.plate_deflection.item() * (-1 if panel.pressure[0] < 0 and not panel.stiffened[0] else 1)
        waves = dict(enumerate(series, 1)) if series else {int(panel.half_waves[0]): deflection}
        loaded = any(stress[0] for stress in (panel.axial_stress, panel.transverse_stress, panel.shear_stress))
        same = (
            *("length", "spacing", "thickness", "yield_stress", "stiffener_yield_stress", "squash_stress", "modulus"),
            *("poisson", "wide", "load_level", "residual_stress", "tensile_width", "transverse_stress"),
            *("shear_stress", "pressure"),
        )
        sizes = "web_height", "web_thickness", "flange_width", "flange_thickness", "flange_offset"
        return cls(
            **{name: getattr(panel, name).item() for name in same},
            **{name: getattr(section, name).item() for name in sizes},
            pinned=bool(panel.pinned[0] or not panel.stiffened[0]),
            stiffeners=int(panel.bars[0]),
            faces=int(section.faces[0]),
            straight=bool(panel.wide[0] or panel.edges[0] == "straight"),
            waves={number: amplitude for number, amplitude in waves.items() if amplitude} or {max(waves): 0.0},
            bow=panel.stiffener_bow.item() * (-1 if panel.bow_toward[0] == "plate" else 1),
            tilt=panel.stiffener_tilt.item(),
            axial_stress=(panel.axial_stress if loaded else panel.squash_stress).item(),
        )

    @property
    def axial_only(self) -> bool:
        return not (self.transverse_stress or self.shear_stress or self.pressure)

    @cached_property
    def half_wave(self) -> float:
        """The shortest length that the mesh has to resolve."""
        largest = max(map(abs, self.waves.values()))
        most = max(number for number, amplitude in self.waves.items() if abs(amplitude) >= largest / 10)
        return min(self.length / most, self.spacing / self.waves_across)

    @cached_property
    def along(self) -> Extent:
        """Shear skews the buckles and an even wave is odd about mid-span: neither has a mirror there."""
        a = self.length
        wave = a / max(self.waves)
        if not self.stiffeners and self.axial_only and len(self.waves) == 1 and 0.5 <= wave / self.spacing <= 1.25:
            return Extent(0, wave / 2, "hinged", "mirror")  # near its natural length, one buckle stands for all
        mirrored = not self.shear_stress and all(number % 2 for number in self.waves)
        if self.pinned:
            return Extent(0, a / 2, "hinged", "mirror") if mirrored else Extent(0, a, "hinged", "hinged")
        if mirrored:
            return Extent(a / 2, 3 * a / 2, "mirror", "mirror")
        return Extent(a / 2, 5 * a / 2, "periodic", "periodic")

    @cached_property
    def across(self) -> Extent:
        b = self.spacing
        bays = max(self.bow_bays, 1)
        if self.wide and (self.shear_stress or self.flange_offset):  # a mirror would reverse these
            return Extent(-b / 2, (2 * bays - 0.5) * b, "periodic", "periodic")
        if self.wide:
            return Extent(-b / 2, (bays - 0.5) * b, "mirror", "mirror")
        if (
            self.stiffeners
            or self.shear_stress
            or self.waves_across > 1
            or (self.transverse_stress and b > self.length)
        ):
            return Extent(0, (self.stiffeners + 1) * b, "hinged", "hinged")
        return Extent(0, b / 2, "hinged", "mirror")

    @cached_property
    def webs(self) -> list[float]:
        """Where the modelled stiffeners stand."""
        if self.wide:
            return [bay * self.spacing for bay in range(round(self.across.size / self.spacing))]
        return [(bay + 1) * self.spacing for bay in range(self.stiffeners)]

    @cached_property
    def frames(self) -> list[float]:
        """Where a continuous panel passes over a support."""
        start, end = self.along[:2]
        return [x for x in (self.length, 2 * self.length) if start < x < 0.999 * end]

    @property
    def web_top(self) -> float:
        return self.thickness / 2 + self.web_height

    def imperfect(self, x: Array, y: Array, z: Array) -> Array:
        """Where points of the perfect panel stand in the unloaded one."""
        arch = np.sin(math.pi * x / self.length)
        phase = math.pi * y / self.spacing
        if not self.wide:
            w = self.bow * arch * np.sin(phase / (self.stiffeners + 1))
        else:
            w = self.bow * arch * (np.cos((phase + math.pi / 2) / self.bow_bays) if self.bow_bays else 1)
        height = z - np.clip(z, -self.thickness / 2, self.thickness / 2)
        ripple = sum(amplitude * np.sin(m * math.pi * x / self.length) for m, amplitude in self.waves.items())
        w = w + (np.abs(height) < 1e-6 * self.thickness) * ripple * np.sin(self.waves_across * phase)
        # Neighbours in a wide panel lean opposite ways, as their mirror images do.
        lean = (-1) ** np.round(y / self.spacing) if self.wide else 1
        v = lean * self.tilt * height / (self.web_height or 1) * arch
        return np.column_stack([x, y + v, z + w])
