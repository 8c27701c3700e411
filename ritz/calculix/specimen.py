"""One panel in a definite initial shape, and the part of it that symmetry leaves to be modelled.

x runs along the load from a frame, y across from a stiffener (or a supported side), and z from the
plating's mid-plane toward the stiffener. In a curved panel y runs round the arc, and z toward its centre.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ritz.model.arrays import Array
from ritz.model.initial_shape import Shape
from ritz.model.panels import Panels
from ritz.model.row import Loads, Row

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
class Specimen(Row):
    shape: Shape = field(default=Shape(()))

    @classmethod
    def as_given(cls, panel: Panels) -> "Specimen":
        """From a batch of one, in the shape that its inputs state."""
        one = cls.of(panel, 0)
        series = one.deflection_series
        waves = list(enumerate(series, 1)) if series else [(one.half_waves, one.signed(one.plate_deflection))]
        bow = -one.stiffener_bow if one.bow_toward == "plate" else one.stiffener_bow
        terms = tuple(term for term in waves if term[1]) or ((waves[-1][0], 0.0),)
        return replace(one, pinned=one.pinned or not one.stiffeners, shape=Shape(terms, 1, bow, 0, one.stiffener_tilt))

    @cached_property
    def applied(self) -> Loads:
        """The given stresses, or else the squash stress."""
        return self.given if self.stress_given else Loads(axial=self.squash_stress)

    @property
    def counts(self) -> list[int]:
        """The half-waves along the length, in each term of the plating's shape."""
        return [count for count, _ in self.shape.waves]

    @property
    def buckles_repeat(self) -> bool:
        """A flat, whole, hinged plate under uniform axial load is the same on both sides of a nodal line."""
        other_loads = self.pressure or any(self.applied._replace(axial=0))
        return self.sides == "supported" and not (self.stiffeners or self.radius or self.opening_length or other_loads)

    @cached_property
    def half_wave(self) -> float:
        """The shortest length that the mesh has to resolve."""
        most = max(count for count, size in self.shape.waves if abs(size) >= self.shape.amplitude / 10)
        across = self.spacing * (2 if self.sides == "outstand" else 1 / self.shape.waves_across)
        return min(self.length / most, across, 3 * self.shell_length)

    @cached_property
    def along(self) -> Extent:
        """Shear skews the buckles and an even wave is odd about mid-span: neither has a mirror there."""
        a = self.length
        wave = a / max(self.counts)
        if self.buckles_repeat and len(self.counts) == 1 and 0.5 <= wave / self.spacing <= 1.25:
            return Extent(0, wave / 2, "hinged", "mirror")  # near its natural length, one buckle stands for all
        lopsided = self.shear_stress or self.applied.transverse_bending
        mirrored = not lopsided and all(count % 2 for count in self.counts)
        if self.pinned:
            return Extent(0, a / 2, "hinged", "mirror") if mirrored else Extent(0, a, "hinged", "hinged")
        if mirrored:
            return Extent(a / 2, 3 * a / 2, "mirror", "mirror")
        return Extent(a / 2, 5 * a / 2, "periodic", "periodic")

    @cached_property
    def across(self) -> Extent:
        b = self.spacing
        bays = max(self.shape.bow_bays, 1)
        # A mirror would reverse the shear or the flange, and would give its stiffener's neighbour the same bow.
        if self.wide and (self.shear_stress or self.flange_offset or self.shape.bow_bays == 1):
            return Extent(-b / 2, (2 * bays - 0.5) * b, "periodic", "periodic")
        if self.wide:
            return Extent(-b / 2, (bays - 0.5) * b, "mirror", "mirror")
        if self.sides == "outstand":
            return Extent(0, b, "hinged", "free")
        side: Boundary = "clamped" if self.sides == "clamped" else "hinged"
        if (
            self.stiffeners
            or self.applied.axial_bending
            or self.shear_stress
            or self.shape.waves_across > 1
            or ((self.applied.transverse or self.applied.transverse_bending) and b > self.length)
        ):
            return Extent(0, self.width, side, side)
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
        shape, arch = self.shape, np.sin(math.pi * x / self.length)
        phase = math.pi * y / self.spacing
        if not self.wide:
            w = shape.bow * arch * np.sin(shape.bow_waves * phase / (self.stiffeners + 1))
        elif shape.bow_bays > 1:
            crest = math.cos(math.pi / 2 / shape.bow_bays)
            w = shape.bow * arch * np.cos((phase + math.pi / 2) / shape.bow_bays) / crest
        else:
            w = shape.bow * arch * np.cos(shape.bow_bays * phase)
        height = z - np.clip(z, -self.thickness / 2, self.thickness / 2)
        ripple = sum(amplitude * np.sin(m * math.pi * x / self.length) for m, amplitude in shape.waves)
        across = np.sin(shape.waves_across * phase) * (np.sin(phase) if self.sides == "clamped" else 1)
        across = y / self.spacing if self.sides == "outstand" else across
        w = w + (np.abs(height) < 1e-6 * self.thickness) * ripple * across
        # Neighbours in a wide panel lean opposite ways, as their mirror images do.
        lean = (-1) ** np.round(y / self.spacing) if self.wide else 1
        v = lean * shape.tilt * height / (self.web_height or 1) * arch
        return np.column_stack([x, y + v, z + w])
