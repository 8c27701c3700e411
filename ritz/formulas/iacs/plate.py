"""The plate's capacity, UR S35 Sec 5.

The rule's x runs along the plate's long side a, and alpha = a/b >= 1. psi is the least edge stress over the greatest.
"""

from typing import NamedTuple

import numpy as np

from ritz.model.arrays import Array, Mask

EDGE_RESTRAINT = {"flat": 0.1, "double-flat": 0.1, "bulb": 0.3, "tee": 0.3, "angle": 0.4}


class EdgeStress(NamedTuple):
    """The greatest compression, or the greatest tension where neither edge is compressed, and its psi."""

    stress: Array
    psi: Array

    @classmethod
    def between(cls, first: Array, second: Array) -> "EdgeStress":
        greatest, least = np.maximum(first, second), np.minimum(first, second)
        compressed = greatest > 0
        return cls(np.where(compressed, greatest, least), np.where(compressed, least / greatest, 1.0))


def slenderness(yield_stress: Array, coefficient: Array, sigma_e: Array) -> Array:
    """lambda, the reference degree of slenderness (UR S35 Sec 5, plate capacity)."""
    return np.sqrt(yield_stress / (coefficient * sigma_e))


def edge_correction(profile: Array, web_thickness: Array, thickness: Array) -> Array:
    """F_long, for a stiffener that is fixed at both ends (UR S35 Sec 5, correction factor F_long)."""
    restraint = np.select([profile == name for name in EDGE_RESTRAINT], list(EDGE_RESTRAINT.values()), 0.0)
    return 1 + restraint * np.minimum(web_thickness / thickness, 1) ** 3


def coefficient_x(psi: Array, f_long: Array) -> Array:
    """K_x (UR S35 Sec 5, plane plates, case 1)."""
    bending = np.where(psi > -1, 7.63 - psi * (6.26 - 10 * psi), 5.975 * (1 - psi) ** 2)
    return f_long * np.where(psi >= 0, 8.4 / (np.abs(psi) + 1.1), bending)


def coefficient_y(psi: Array, alpha: Array) -> Array:
    """K_y, with F_tran = 1 (UR S35 Sec 5, plane plates, case 2)."""
    long_plate = np.minimum(0.6 * (1 - 6 * psi / alpha) * (alpha + 14 / alpha), 14.5 - 0.35 / alpha**2)
    f1 = np.where(alpha <= 6, (1 - psi) * (alpha - 1), long_plate)
    compressed = 2 * (1 + 1 / alpha**2) ** 2 / (1 + psi + (1 - psi) * (2.4 / alpha**2 + 6.9 * f1) / 100)
    return np.where(psi >= 0, compressed, _coefficient_y_in_bending(psi, alpha)) if np.any(psi < 0) else compressed


def _coefficient_y_in_bending(psi: Array, alpha: Array) -> Array:
    """K_y for psi < 0. The rule's branches go by q = 1/beta, the compressed length over the plate's width."""
    q = alpha / (1 - psi)
    beta, omega = 1 / q, np.minimum(alpha, 3)
    f4 = (1.5 - np.minimum(alpha, 1.5)) ** 2
    f1 = np.select(
        [q > 6, q >= 3, q >= 1.5, (q >= 1) & (alpha > 1.5), q >= 1],
        [
            np.minimum(0.6 * (q + 14 * beta), 14.5 - 0.35 * beta**2),
            q - 1,
            q - (2 - omega * beta) ** 4 - 9 * (omega * beta - 1) * (2 / 3 - beta),
            2 * (q - 16 * (1 - omega / 3) ** 4) * (q - 1),
            2 * (1.5 / (1 - psi) - 1) * (q - 1),
        ],
    )
    f2 = np.select(
        [q >= 1.5, (q >= 1) & (alpha > 1.5), q >= 1],
        [0.0, 3 * beta - 2, psi * (1 - 16 * f4**2) / (1 - alpha)],
        1 + 2.31 * (beta - 1) - 48 * (4 / 3 - beta) * f4**2,
    )
    f3 = np.where(q < 1, 3 * f4 * (beta - 1) * (f4 / 1.81 - (alpha - 1) / 1.31), 0.0)
    f5 = 9 / 16 * (1 + np.maximum(psi, -1)) ** 2
    return np.where(
        q >= 0.75,
        200 * (1 + beta**2) ** 2 / ((1 - f3) * (100 + 2.4 * beta**2 + 6.9 * f1 + 23 * f2)),
        5.972 * beta**2 / (1 - f5 * (f5 / 1.81 + (1 + 3 * psi) / 5.24)),
    )


def coefficient_tau(alpha: Array) -> Array:
    """K_tau (UR S35 Sec 5, plane plates, shear)."""
    return np.sqrt(3) * (5.34 + 4 / alpha**2)


def curve_constants(psi: Array) -> tuple[Array, Array]:
    """c, and the slenderness lambda_c up to which the plate yields first (UR S35 Sec 5, plane plates, cases 1, 2)."""
    c = np.minimum(1.25 - 0.12 * psi, 1.25)
    return c, c / 2 * (1 + np.sqrt(1 - 0.88 / c))


def reduction_x(lam: Array, c: Array, lam_c: Array) -> Array:
    """C_x in compression (UR S35 Sec 5, plane plates, case 1)."""
    return np.where(lam <= lam_c, 1.0, c * (1 / lam - 0.22 / lam**2))


def column_terms(lam: Array, c: Array, lam_c: Array, k_y: Array, c_1: Array) -> tuple[Array, Array, Array, Array]:
    """R, F, T and H, which take C_y from a plate's curve toward a column's (UR S35 Sec 5, plane plates, case 2)."""
    r = np.where(lam < lam_c, lam * (1 - lam / c), 0.22)
    f = np.maximum(c_1 * (1 - (k_y / 0.91 - 1) / np.clip(lam**2 - 0.5, 1, 3)), 0)
    t = lam + 14 / (15 * lam) + 1 / 3
    return r, f, t, np.maximum(lam - 2 * lam / (c * (t + np.sqrt(t**2 - 4))), r)


def reduction_y(lam: Array, c: Array, r: Array, f: Array, h: Array) -> Array:
    """C_y in compression (UR S35 Sec 5, plane plates, case 2)."""
    return c * (1 / lam - (r + f**2 * (h - r)) / lam**2)


def method_coefficient(alpha: Array, straight_edges: Mask) -> Array:
    """c_1, for method A where the edges stay straight, and else for method B (UR S35 Sec 5, plane plates, case 2)."""
    return np.where(straight_edges, 1 - 1 / alpha, 1.0)


def reduction_tau(lam: Array) -> Array:
    """C_tau (UR S35 Sec 5, plane plates, shear)."""
    return np.minimum(0.84 / lam, 1)


def interaction_constants(beta_p: Array, alpha: Array) -> tuple[Array, Array]:
    """e_0 and B (UR S35 Sec 5, plate limit state). DNV's version holds beta_p at 1 or more; this one does not."""
    return 2 / beta_p**0.25, 0.7 - 0.3 * beta_p / alpha**2


def limit_state_usages(x: Array, y: Array, q: Array, e_0: Array, b: Array, at_yield: Array) -> tuple[Array, ...]:
    """1/gamma_c1 to 1/gamma_c4 (UR S35 Sec 5, plate limit state). One that does not apply is zero.

    x, y and q are the stresses over their ultimate buckling stresses. ``at_yield`` is the von Mises stress over the
    yield stress, which stands in for the first where a normal stress is tensile.
    """
    x_term, y_term, q_term = np.abs(x) ** e_0, np.abs(y) ** e_0, q**e_0
    together = (x_term - b * np.sqrt(x_term * y_term) + y_term + q_term) ** (1 / e_0)
    return (
        np.where((x < 0) | (y < 0), at_yield, together),
        np.where(x >= 0, (x_term + q_term) ** (1 / e_0), 0.0),
        np.where(y >= 0, (y_term + q_term) ** (1 / e_0), 0.0),
        q,
    )
