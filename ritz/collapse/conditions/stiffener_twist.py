"""A stiffener's twist against its plating, from the engine's K and G."""

from collections.abc import Mapping
from copy import copy
from typing import Any, NamedTuple, Self

import numpy as np

from ritz.collapse.conditions.arrays import alike, first_root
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
    def derive() -> dict[str, list[Any]]:
        from ritz.symbolic.twisting import Twisting

        return Twisting().for_compiling()

    return cached_kernels("twisting", derive)


def _lower_eigenvalue(k: Any, g: Any) -> Array:
    """Of two-by-two K and G, each given as its upper triangle."""
    half_trace = (k[0] * g[2] + k[2] * g[0]) / 2 - k[1] * g[1]
    det_k, det_g = k[0] * k[2] - k[1] * k[1], g[0] * g[2] - g[1] * g[1]
    return det_k / (half_trace + np.sqrt(np.maximum(half_trace * half_trace - det_k * det_g, 0)))


def held_web_stress(panels: Panels) -> Array:
    """The web's buckling stress between a fixed foot and a fixed flange, a shape that its cubic cannot take."""
    section = panels.section
    values = {"a": 2 / 3 * section.web_height, "b": section.web_height, "t": section.web_thickness}
    entries = _kernels()["plating"].each(values | {"E": panels.modulus / panels.yield_stress, "nu": panels.poisson})
    return entries[2] / entries[5]


class Twist:
    """In half-waves of these lengths, one row for each. Every panel must have a stiffener."""

    def __init__(self, panels: Panels, length: Array) -> None:
        section = self._section = panels.section
        self._height = section.web_height + section.flange_thickness / 2
        self._modulus, self._length = panels.modulus / panels.yield_stress, length
        values = {"a": length, "b": panels.spacing, "t": panels.thickness, "E": self._modulus, "nu": panels.poisson}
        values |= {"h": self._height, "t_s": section.web_thickness, "e_f": section.flange_offset}
        values |= {"b_f": section.flange_width, "t_f": section.flange_thickness}
        stiffener, plating = _kernels()["stiffener"].each(values), _kernels()["plating"].each(values)
        self._k, self._g, self._plate_k, self._plate_g = stiffener[:6], stiffener[6:], plating[:3], plating[3:]
        self._per_bay = section.faces * panels.bars * panels.spacing / panels.width
        self.clamped_stress = _lower_eigenvalue(self._k[3:], self._g[3:])  # the stiffener's, on a fixed foot
        self.hinged_plate_stress = self._plate_k[0] / self._plate_g[0]

    def rows(self, rows: slice) -> Self:
        part = copy(self)
        for name in ("_k", "_g", "_plate_k", "_plate_g"):
            setattr(part, name, [entry[rows] for entry in getattr(self, name)])
        for name in ("_length", "clamped_stress", "hinged_plate_stress"):
            setattr(part, name, getattr(self, name)[rows])
        return part

    def spread(self, shape: tuple[int, ...]) -> Self:
        """The same, made quick for stresses of this shape."""
        part = copy(self)
        entries = alike(shape, *self._k, *self._g)
        part._k, part._g = entries[:6], entries[6:]
        return part

    def respond(self, stress: Array | float) -> Response:
        """The stiffener's, under this axial stress, which must be below ``clamped_stress``."""
        a00, a01, a02, a11, a12, a22 = [k - stress * g for k, g in zip(self._k, self._g, strict=True)]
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

    def buckling_stress(self, plating_limit: Array) -> Array:
        """Of stiffener and plating together. The plating's stress follows the stiffener's up to this limit."""
        k, g = self._plate_k, self._plate_g
        # A rigid twist bounds the stress from above, and so does either part on a fixed foot.
        rigid, driven, clamped_plate = self._k[0] * self._per_bay + k[0], self._g[0] * self._per_bay, k[2] / g[2]
        bound = np.maximum(rigid / (driven + g[0]), (rigid - np.minimum(plating_limit, 1e6) * g[0]) / driven)
        poles = np.minimum(self.clamped_stress, np.where(plating_limit < clamped_plate, np.inf, clamped_plate))
        top = np.minimum(bound, SHORT_OF_POLE * poles)[None]
        unloaded = self.respond(0.0).stiffness * self._per_bay + k[0] - k[1] * k[1] / k[2]

        stiffener, (plating_limit, unloaded, *entries) = (
            self.spread(top.shape),
            alike(top.shape, plating_limit, unloaded, *k, *g),
        )

        def stiffness(stress: Array) -> Array:
            plating = np.minimum(stress, plating_limit)
            a00, a01, a11 = [entries[i] - plating * entries[i + 3] for i in range(3)]
            total = stiffener.respond(stress).stiffness * self._per_bay + a00 - a01 * a01 / a11
            return total / (unloaded - np.minimum(total, 0))  # bounded, though a pole is near

        return first_root(stiffness, 0 * top, top, points=6)[0]

    def sway(self, response: Response) -> Array:
        """Of the tip, for a unit turn of the foot."""
        return self._height * np.abs(1 + response.quadratic + response.cubic)

    def bending_loss(self) -> Array:
        """Axial stress lost at the yield strain, for a unit sway of the tip.

        Bending that spreads a strain of +-s evenly over a wall leaves it a mean stress of yield less s/4.
        """
        half_width = np.maximum(self._section.flange_width, self._section.web_thickness) / 2
        return self._modulus * np.pi**2 * half_width / 4 / self._length**2

    def shed_stress(self, response: Response) -> Array:
        """Mean axial stress that the stiffener sheds by waving, for a unit square of the foot's turn."""
        g, (_, q2, q3) = self._g, response
        chord = g[0] + q2 * (2 * (g[1] + q3 * g[4]) + q2 * g[3]) + q3 * (2 * g[2] + q3 * g[5])
        return chord * (self._modulus * self._section.faces / (2 * self._section.area))
