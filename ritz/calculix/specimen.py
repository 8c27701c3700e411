"""One panel in plain numbers, and the part of it that symmetry leaves to be modelled.

x runs along the load from a frame, y across from a stiffener (or a supported side), and z from the
plating's mid-plane toward the stiffener. In a curved panel y runs round the arc, and z toward its centre.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ritz.model.arrays import Array
from ritz.model.fields import IN_PLANE_STRESSES
from ritz.model.panels import Panels

Boundary = Literal["hinged", "clamped", "free", "mirror", "periodic"]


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
    sniped: bool
    sides: str
    radius: float  # 0 for a flat panel
    opening_length: float
    opening_width: float
    straight: bool
    load_level: float
    waves: dict[int, float]  # amplitude of the plating's initial deflection, by half-waves along the length
    bow: float  # positive toward the stiffener
    tilt: float
    residual_stress: float
    tensile_width: float
    loaded: bool  # whether any in-plane stress was given
    axial_stress: float  # the mean
    transverse_stress: float
    axial_bending: float  # how much more than the mean it is at y = 0
    transverse_bending: float  # likewise, at x = 0
    shear_stress: float
    pressure: float
    waves_across: int = 1  # in one bay
    bow_bays: int = 0  # in a half-wave of the bow across a wide panel; 0 where all stiffeners bow alike
    bow_waves: int = 1  # half-waves of the bow between supported sides

    @classmethod
    def of(cls, panel: Panels) -> "Specimen":
        """From a batch of one whose half-waves and direction of bow are settled."""
        series, section = panel.deflection_series[0], panel.section
        # A bare plate has no sides of its own, so its deflection is taken the way that the pressure pushes.
        deflection = panel.plate_deflection.item() * (-1 if panel.pressure[0] < 0 and not panel.stiffened[0] else 1)
        waves = dict(enumerate(series, 1)) if series else {int(panel.half_waves[0]): deflection}
        loaded = any(getattr(panel, name)[0] for name in IN_PLANE_STRESSES)
        same = (
            *("length", "spacing", "thickness", "yield_stress", "stiffener_yield_stress", "squash_stress", "modulus"),
            *("poisson", "wide", "load_level", "residual_stress", "shear_stress", "pressure"),
            *("sniped", "sides", "radius", "opening_length", "opening_width"),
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
            # An outstand has one weld, whose strip balances all the compression.
            tensile_width=panel.tensile_width.item() * (2 if panel.sides[0] == "outstand" else 1),
            loaded=loaded,
            axial_stress=((panel.axial_stress + panel.axial_stress_2) / 2 if loaded else panel.squash_stress).item(),
            transverse_stress=(panel.transverse_stress + panel.transverse_stress_2).item() / 2,
            axial_bending=(panel.axial_stress - panel.axial_stress_2).item() / 2,
            transverse_bending=(panel.transverse_stress - panel.transverse_stress_2).item() / 2,
        )

    @property
    def buckles_repeat(self) -> bool:
        """A flat, whole, hinged plate under uniform axial load is the same on both sides of a nodal line."""
        loads = self.transverse_stress, self.shear_stress, self.pressure, self.axial_bending, self.transverse_bending
        return self.sides == "supported" and not (self.stiffeners or self.radius or self.opening_length or any(loads))

    @property
    def shell_length(self) -> float:
        """sqrt(radius x thickness), with which the buckles of a cylinder scale."""
        return math.sqrt(self.radius * self.thickness) or math.inf

    def across_share(self, y: float) -> float:
        """Of ``axial_bending``: 1 at y = 0, and -1 at the other side."""
        return 1 - 2 * y / ((self.stiffeners + 1) * self.spacing)

    def along_share(self, x: float) -> float:
        """Of ``transverse_bending``: 1 at x = 0, and -1 at the other end. Each span mirrors the last."""
        return 2 * abs(x / self.length % 2 - 1) - 1

    @cached_property
    def half_wave(self) -> float:
        """The shortest length that the mesh has to resolve."""
        largest = max(map(abs, self.waves.values()))
        most = max(number for number, amplitude in self.waves.items() if abs(amplitude) >= largest / 10)
        across = self.spacing * (2 if self.sides == "outstand" else 1 / self.waves_across)
        return min(self.length / most, across, 3 * self.shell_length)

    @cached_property
    def along(self) -> Extent:
        """Shear skews the buckles and an even wave is odd about mid-span: neither has a mirror there."""
        a = self.length
        wave = a / max(self.waves)
        if self.buckles_repeat and len(self.waves) == 1 and 0.5 <= wave / self.spacing <= 1.25:
            return Extent(0, wave / 2, "hinged", "mirror")  # near its natural length, one buckle stands for all
        mirrored = not (self.shear_stress or self.transverse_bending) and all(number % 2 for number in self.waves)
        if self.pinned:
            return Extent(0, a / 2, "hinged", "mirror") if mirrored else Extent(0, a, "hinged", "hinged")
        if mirrored:
            return Extent(a / 2, 3 * a / 2, "mirror", "mirror")
        return Extent(a / 2, 5 * a / 2, "periodic", "periodic")

    @cached_property
    def across(self) -> Extent:
        b = self.spacing
        bays = max(self.bow_bays, 1)
        # A mirror would reverse the shear or the flange, and would give its stiffener's neighbour the same bow.
        if self.wide and (self.shear_stress or self.flange_offset or self.bow_bays == 1):
            return Extent(-b / 2, (2 * bays - 0.5) * b, "periodic", "periodic")
        if self.wide:
            return Extent(-b / 2, (bays - 0.5) * b, "mirror", "mirror")
        if self.sides == "outstand":
            return Extent(0, b, "hinged", "free")
        side: Boundary = "clamped" if self.sides == "clamped" else "hinged"
        if (
            self.stiffeners
            or self.axial_bending
            or self.shear_stress
            or self.waves_across > 1
            or ((self.transverse_stress or self.transverse_bending) and b > self.length)
        ):
            return Extent(0, (self.stiffeners + 1) * b, side, side)
        return Extent(0, b / 2, side, "mirror")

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
            w = self.bow * arch * np.sin(self.bow_waves * phase / (self.stiffeners + 1))
        elif self.bow_bays > 1:
            w = self.bow * arch * np.cos((phase + math.pi / 2) / self.bow_bays) / math.cos(math.pi / 2 / self.bow_bays)
        else:
            w = self.bow * arch * np.cos(self.bow_bays * phase)
        height = z - np.clip(z, -self.thickness / 2, self.thickness / 2)
        ripple = sum(amplitude * np.sin(m * math.pi * x / self.length) for m, amplitude in self.waves.items())
        across = np.sin(self.waves_across * phase) * (np.sin(phase) if self.sides == "clamped" else 1)
        across = y / self.spacing if self.sides == "outstand" else across
        w = w + (np.abs(height) < 1e-6 * self.thickness) * ripple * across
        # Neighbours in a wide panel lean opposite ways, as their mirror images do.
        lean = (-1) ** np.round(y / self.spacing) if self.wide else 1
        v = lean * self.tilt * height / (self.web_height or 1) * arch
        return np.column_stack([x, y + v, z + w])
