"""A stiffener's twist against its plating, from the engine's K and G. Stresses are over the plating's yield stress."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ritz.collapse.roots import falling_root
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.cache import cached_kernels
from ritz.symbolic.kernels import Kernel

SHORT_OF_POLE = 1 - 1e-4
# Once a web is this close to buckling on a clamped foot, it has long since stopped restraining the plating.
RESTRAINING = 0.95


class Response(NamedTuple):
    """To a unit turn of the foot."""

    stiffness: Array
    quadratic: Array  # q_2
    cubic: Array  # q_3


def _kernels() -> Mapping[str, Kernel]:
    def derive() -> dict[str, list[object]]:
        from ritz.symbolic.twisting import Twisting

        return Twisting().for_compiling()

    return cached_kernels("twisting", derive)


def _lower_eigenvalue(k: list[Array], g: list[Array]) -> Array:
    """Of two-by-two K and G, each given as its upper triangle."""
    half_trace = (k[0] * g[2] + k[2] * g[0]) / 2 - k[1] * g[1]
    det_k, det_g = k[0] * k[2] - k[1] * k[1], g[0] * g[2] - g[1] * g[1]
    return det_k / (half_trace + np.sqrt(np.maximum(half_trace * half_trace - det_k * det_g, 0)))


class Twist:
    """In half-waves of this length, whose last axis is the panel. Every panel must have a stiffener."""

    def __init__(self, panels: Panels, length: Array) -> None:
        section = panels.section
        self.height = section.web_height + section.flange_thickness / 2
        self.modulus, self.wave_number = panels.modulus / panels.yield_stress, np.pi / length
        self._section = section
        values = {"a": length, "b": panels.spacing, "t": panels.thickness, "E": self.modulus, "nu": panels.poisson}
        values |= {"h": self.height, "t_s": section.web_thickness, "e_f": section.flange_offset}
        values |= {"b_f": section.flange_width, "t_f": section.flange_thickness}
        stiffener, plating = (_kernels()[name].each(values) for name in ("stiffener", "plating"))
        self._k, self._g, self._plate_k, self._plate_g = stiffener[:6], stiffener[6:], plating[:3], plating[3:]
        self._per_bay = section.faces * panels.bars * panels.spacing / panels.width
        self.clamped_stress = _lower_eigenvalue(self._k[3:], self._g[3:])  # the stiffener's, on a fixed foot
        self.hinged_plate_stress = self._plate_k[0] / self._plate_g[0]

    def respond(self, stress: Array | float) -> Response:
        """The stiffener's, under this axial stress, which must be below ``clamped_stress``."""
        a00, a01, a02, a11, a12, a22 = (k - stress * g for k, g in zip(self._k, self._g, strict=True))
        determinant = a11 * a22 - a12 * a12
        quadratic, cubic = (a12 * a02 - a22 * a01) / determinant, (a12 * a01 - a11 * a02) / determinant
        return Response(a00 + a01 * quadratic + a02 * cubic, quadratic, cubic)

    def restraint(self, stress: Array) -> tuple[Array, Array]:
        """The rise in the plating's buckling stress, and the foot's turn over that of a hinged edge."""
        spring = self.respond(np.minimum(stress, RESTRAINING * self.clamped_stress)).stiffness
        k, g = [self._plate_k[0] + np.maximum(spring, 0) * self._per_bay, *self._plate_k[1:]], self._plate_g
        buckling = _lower_eigenvalue(k, g)
        upright = k[2] - buckling * g[2]
        return buckling - self.hinged_plate_stress, upright / (upright - k[1] + buckling * g[1])

    def buckling_stress(self, plating_limit: Array | float = np.inf) -> Array:
        """Of stiffener and plating together. The plating's stress follows the stiffener's up to this limit."""
        k, g = self._plate_k, self._plate_g
        clamped_plate = k[2] / g[2]
        top = np.minimum(self.clamped_stress, np.where(plating_limit < clamped_plate, np.inf, clamped_plate))

        def stiffness(stress: Array) -> Array:
            plating = np.minimum(stress, plating_limit)
            a00, a01, a11 = (k[i] - plating * g[i] for i in range(3))
            total = self.respond(stress).stiffness * self._per_bay + a00 - a01 * a01 / a11
            return total * (1 - stress / self.clamped_stress) * a11  # without its two poles

        unloaded = stiffness(0 * top)
        return falling_root(lambda stress: stiffness(stress) / unloaded, 0 * top, SHORT_OF_POLE * top)

    def sway(self, response: Response) -> Array:
        """Of the tip, for a unit turn of the foot."""
        return self.height * np.abs(1 + response.quadratic + response.cubic)

    def bending_loss(self) -> Array:
        """Axial stress lost at the yield strain, for a unit sway of the tip.

        Bending that spreads a strain of +-s evenly over a fibre leaves it a mean stress of yield less s/4.
        """
        half_width = np.maximum(self._section.flange_width, self._section.web_thickness) / 2
        return self.modulus * self.wave_number**2 * half_width / 4

    def shed_stress(self, response: Response) -> Array:
        """Mean axial stress that the stiffener sheds by waving, for a unit square of the foot's turn."""
        g, (_, q2, q3) = self._g, response
        chord = g[0] + q2 * (2 * g[1] + q2 * g[3] + 2 * q3 * g[4]) + q3 * (2 * g[2] + q3 * g[5])
        return chord * (self.modulus * self._section.faces / (2 * self._section.area))
