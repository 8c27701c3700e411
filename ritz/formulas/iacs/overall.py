"""The stiffener with its effective plating, and the elastic buckling of the whole panel, UR S35 Sec 5.

A usage is 1/gamma, so it is zero where nothing can buckle.
"""

import numpy as np

from ritz.model.arrays import Array, Mask

SPACINGS_WIDE = 6  # L_B2 over s


def effective_length(length: Array, fixed_ends: Mask) -> Array:
    """l_eff (UR S35 Sec 5, effective width of attached plating)."""
    return np.where(fixed_ends, length / np.sqrt(3), length)


def shear_lag(effective_length: Array, spacing: Array) -> Array:
    """chi_s (UR S35 Sec 5, effective width of attached plating)."""
    ratio = effective_length / spacing
    return np.where(ratio >= 1, np.minimum(1.12 / (1 + 1.75 / ratio**1.6), 1), 0.407 * ratio)


def reduced_web_thickness(web_thickness: Array, web_height: Array, spacing: Array, b_eff1: Array) -> Array:
    """t_w_red (UR S35 Sec 5, web thickness of flat bar). The formula goes below zero for a very tall bar."""
    return web_thickness * np.maximum(1 - 2 * np.pi**2 / 3 * (web_height / spacing) ** 2 * (1 - b_eff1 / spacing), 0)


def transverse_share(psi: Array) -> Array:
    """c, which makes a varying transverse stress a uniform one (UR S35 Sec 5, overall stiffened panel capacity)."""
    return np.where(psi >= 0, (1 + psi) / 2, 1 / (2 * (1 + np.abs(psi))))


def average_stress(sigma_x: Array, sigma_y: Array, c: Array, poisson: Array, stiffener_share: Array) -> Array:
    """sigma_x,av (UR S35 Sec 5, overall stiffened panel capacity). ``stiffener_share`` is A_s / (A_p + A_s)."""
    relieved = np.maximum(sigma_x - poisson * c * sigma_y * stiffener_share, 0)
    return np.where((sigma_x > 0) & (sigma_y > 0), relieved, sigma_x)


def biaxial_usage(n_x: Array, n_y: Array, d_11: Array, d_22: Array, length: Array, width: Array) -> tuple[Array, Array]:
    """1/gamma_GEB,bi, and the half-waves n across that give it (UR S35 Sec 5, overall stiffened panel capacity).

    The rule's D_12 + D_33 equals D_22. The best n lies on either side of the root of d(gamma)/dn = 0.
    """

    def usage(waves: Array) -> Array:
        z = (waves * length / width) ** 2
        return length**2 * (n_x + z * n_y) / (np.pi**2 * (d_11 + 2 * d_22 * z + d_22 * z**2))

    ratio = d_11 / d_22
    root = np.sqrt(np.maximum(n_x**2 - 2 * n_x * n_y + ratio * n_y**2, 0))
    best_z = np.where(ratio * n_y > 2 * n_x, (ratio * n_y - 2 * n_x) / (n_x + root), 0.0)
    fewer = np.maximum(np.floor(np.sqrt(best_z) * width / length), 1)
    waves = fewer + (usage(fewer + 1) > usage(fewer))
    return usage(waves), waves


def shear_usage(n_xy: Array, d_11: Array, d_22: Array, length: Array) -> Array:
    """1/gamma_GEB,tau (UR S35 Sec 5, overall stiffened panel capacity)."""
    ratio = d_22 / d_11
    stiffened = d_11 * ratio**0.25 * (8.125 + 5.64 * np.sqrt(ratio) - 0.6 * ratio)
    plate_like = np.sqrt(2 * d_11 * d_22) * (8.3 + 1.525 / ratio - 0.493 / ratio**2)
    return (length / 2) ** 2 * n_xy / np.where(ratio <= 1, stiffened, plate_like)


def combined_usage(biaxial: Array, shear: Array) -> Array:
    """1/gamma_GEB, from gamma/gamma_bi + (gamma/gamma_tau)^2 = 1 (UR S35 Sec 5, overall stiffened panel capacity)."""
    return biaxial / 2 + np.sqrt(biaxial**2 / 4 + shear**2)
