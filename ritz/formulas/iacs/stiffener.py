"""The stiffener's ultimate capacity, UR S35 Sec 5: yield at its top (SI) or in its plating (PI)."""

from typing import NamedTuple

import numpy as np

from ritz.model.arrays import Array, Mask

HIGHEST_USAGE = 999.0  # stands for infinity, where the pressure leaves no strength for any other load


def effective_axial_stress(sigma_x: Array, area: Array, effective_area: Array) -> Array:
    """sigma_a (UR S35 Sec 5, ultimate buckling capacity)."""
    return sigma_x * area / effective_area


def euler_force(modulus: Array, inertia: Array, length: Array) -> Array:
    """F_E (UR S35 Sec 5, ultimate buckling capacity)."""
    return (np.pi / length) ** 2 * modulus * inertia


def deformation_reduction(lambda_g: Array) -> Array:
    """C_sl (UR S35 Sec 5, ultimate buckling capacity)."""
    return np.where(lambda_g <= 1.56, 1 - lambda_g**4 / 12, 3 / np.maximum(lambda_g, 1.56) ** 4)


def pressure_moment(pressure: Array, spacing: Array, length: Array, continuous: Mask) -> Array:
    """M_1 at mid-span, positive where it compresses the plating (UR S35 Sec 5, ultimate buckling capacity)."""
    return pressure * spacing * length**2 / np.where(continuous, 24, 8)


def snipe_moment(sigma_x: Array, area: Array, w_na: Array) -> Array:
    """M_2 at gamma = 1, positive where it compresses the plating (UR S35 Sec 5, ultimate buckling capacity)."""
    return 1.2 * w_na * sigma_x * area


def amplification(buckling_usage: Array, usage: Array | float) -> Array:
    """gamma / (gamma_b - gamma), by which an initial bow or twist grows; infinite from the buckling load on."""
    return np.where(buckling_usage > 0, buckling_usage / np.maximum(usage - buckling_usage, 0), 0.0)


class LimitState(NamedTuple):
    """gamma sigma_a + sigma_b + sigma_w = R_eH at one fibre (UR S35 Sec 5, ultimate buckling capacity).

    The left side is gathered by the way in which each part grows with gamma.
    """

    yield_stress: Array
    fixed: Array  # M_1 / Z
    axial: Array  # sigma_a
    sniping: Array  # M_2 / Z, at gamma = 1
    bowing: Array  # M_0 / Z without its amplification
    overall_usage: Array  # 1 / gamma_GEB
    warping: Array  # sigma_w without its amplification
    twisting_usage: Array  # sigma_a / sigma_ET, or zero where there is no sigma_w

    def stress(self, usage: Array | float) -> Array:
        """The left side, at gamma = 1/usage."""
        bowing = self.bowing * amplification(self.overall_usage, usage)
        warping = self.warping * amplification(self.twisting_usage, usage)
        return self.fixed + (self.axial + self.sniping) / usage + bowing + warping

    def usage(self) -> Array:
        """1/gamma_c. The rule makes no check where the left side is not compressive under the given loads.

        The relief from a sniped end excuses no check here, since the stiffener can still trip at a higher load.
        The left side is convex in gamma, with sniped ends too, so it has one root below both buckling loads. With
        its fractions cleared the equation is a cubic in the usage, and that root is the largest.
        """
        left = self.yield_stress - self.fixed
        a, b, straight = self.overall_usage, self.twisting_usage, (self.axial + self.sniping) / left
        bowing, warping = self.bowing * a / left, self.warping * b / left
        root = _largest_root(
            -(a + b + straight + bowing + warping),
            a * b + straight * (a + b) + bowing * b + warping * a,
            -straight * a * b,
        )
        root = np.where(a + b > 0, root, np.maximum(straight, 0))
        usage = np.where(left > 0, np.clip(root, 0, HIGHEST_USAGE), HIGHEST_USAGE)
        return np.where(self.stress(1.0) - np.minimum(self.sniping, 0) > 0, usage, 0.0)


def _largest_root(b: Array, c: Array, d: Array) -> Array:
    """Of x^3 + b x^2 + c x + d, all of whose roots are real, by Viete's formula."""
    radius = np.sqrt(np.maximum(b**2 - 3 * c, 0)) / 3
    cosine = np.clip((9 * b * c - 2 * b**3 - 27 * d) / (54 * radius**3), -1, 1)
    return np.where(radius > 0, 2 * radius * np.cos(np.arccos(cosine) / 3), 0.0) - b / 3
