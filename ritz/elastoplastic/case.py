"""One panel's loads at the solver's unit load, and the waves that they are likely to give it."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from ritz.model.arrays import Number
from ritz.model.row import Loads, Row

# The half-wave in which plating buckles (Timoshenko and Gere 1961, chapters 9 and 11), as a multiple of:
CLAMPED_WAVE = 0.66  # the width between clamped edges
BENT_WAVE = 4 / 3  # the width that in-plane bending compresses
SHELL_WAVE = 3.46  # sqrt(radius x thickness), for the square buckles of a cylinder
OUTSTAND_WAVE = 2.0  # the width of an outstand, whose one long buckle gathers into a fold of this length
NARROWEST = 0.2  # of the plating: a narrower band of compression is so stiff that its tension side yields first


class Case(Row):
    @property
    def aspect(self) -> float:
        """The plating's longer side over its shorter one."""
        return max(self.length / self.spacing, self.spacing / self.length)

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
        # Rounded, so that loads in one proportion take the very same steps whatever their size.
        return Loads(*(float(f"{stress:.10g}") for stress in given / one.von_mises()))

    @cached_property
    def stresses(self) -> tuple[float, float, float]:
        """Axial, transverse and shear at unit load, each at its more compressed edge."""
        axial, transverse, shear, axial_bending, transverse_bending = self.loads
        return axial + abs(axial_bending), transverse + abs(transverse_bending), shear

    def load_factor(self, load: Number) -> Number:
        """The multiple of the given stresses that this multiple of ``loads`` is."""
        return load * max(map(abs, self.loads)) / max(map(abs, self.given)) if self.stress_given else np.nan

    @property
    def plain(self) -> bool:
        """Flat, whole, hinged or wide, uniformly stressed, and loaded through all of its section."""
        unusual_edges = self.sniped or self.sides in ("clamped", "outstand")
        varies = self.loads.axial_bending or self.loads.transverse_bending
        return not (unusual_edges or varies or self.radius or self.opening_length)

    @property
    def shell_wave(self) -> float:
        return SHELL_WAVE * self.shell_length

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
    def yield_strain(self) -> float:
        return self.yield_stress / self.modulus


def _bent_wave(highest: float, bending: float, extent: float) -> float:
    return BENT_WAVE * extent * highest / (2 * abs(bending)) if bending and highest > 0 else math.inf
