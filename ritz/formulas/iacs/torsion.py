"""The stiffener's twist about its toe, UR S35 Sec 5. Of a bar on each face, each bar is taken alone."""

import numpy as np

from ritz.model.arrays import Array
from ritz.model.section import Section


def flange_distance(section: Section) -> Array:
    """e_f, from the plate's surface to the middle of the flange (UR S35 Sec 5, symbols)."""
    return section.web_height + section.flange_thickness / 2


def polar_moment(section: Section) -> Array:
    """I_P (UR S35 Sec 5, moments of inertia)."""
    return section.web_thickness * section.web_height**3 / 3 + section.flange_area * flange_distance(section) ** 2


def torsion_constant(section: Section) -> Array:
    """I_T (UR S35 Sec 5, moments of inertia)."""

    def strip(width: Array, thickness: Array) -> Array:
        wide, thin = np.maximum(width, thickness), np.minimum(width, thickness)
        return thin**3 * (wide - 0.63 * thin) / 3

    return strip(section.web_height, section.web_thickness) + strip(section.flange_width, section.flange_thickness)


def sectorial_moment(section: Section) -> Array:
    """I_omega (UR S35 Sec 5, moments of inertia)."""
    b_f, t_w, e_f = section.flange_width, section.web_thickness, flange_distance(section)
    web, flange = section.web_height * t_w, section.flange_area
    sideways = (flange * b_f**2 + web * t_w**2) / 3 - (flange * b_f + web * t_w) ** 2 / (4 * (flange + web))
    angle, tee = (flange**3 + web**3) / 36 + e_f**2 * sideways, flange * b_f**2 * e_f**2 / 12
    return np.where(flange == 0, web**3 / 36, np.where(section.flange_offset > 0, angle, tee))


def fixation(section: Section, spacing: Array) -> Array:
    """epsilon, the plating's and the web's resistance to the twist (UR S35 Sec 5, ultimate buckling capacity)."""
    web = np.where(section.flange_area > 0, 2 * section.web_height / section.web_thickness**3, 0.0)
    return 1 / (3 * spacing / section.plate_thickness**3 + web) / section.faces


def buckling_stress(
    i_p: Array, i_t: Array, i_omega: Array, epsilon: Array, length: Array, modulus: Array, poisson: Array
) -> tuple[Array, Array]:
    """sigma_ET, and the half-waves m_tor that give it (UR S35 Sec 5, ultimate buckling capacity)."""

    def stress(waves: Array) -> Array:
        wave = (waves * np.pi / length) ** 2
        return modulus / i_p * (wave * i_omega + i_t / (2 * (1 + poisson)) + epsilon / wave)

    fewer = np.maximum(np.floor(length / np.pi * (epsilon / i_omega) ** 0.25), 1)
    waves = fewer + (stress(fewer + 1) < stress(fewer))
    return stress(waves), waves


def free_edge_distance(section: Section) -> Array:
    """y_w, from the stiffener's centroid sideways to its free edge (UR S35 Sec 5, ultimate buckling capacity)."""
    b_f, t_w = section.flange_width, section.web_thickness
    angle = b_f - (section.web_height * t_w**2 + section.flange_area * b_f) / (2 * section.area)
    return np.where(b_f == 0, t_w / 2, np.where(section.flange_offset > 0, angle, b_f / 2))


def initial_twist(length: Array, waves: Array, web_height: Array) -> Array:
    """Phi_0 (UR S35 Sec 5, ultimate buckling capacity)."""
    return 1e-4 * length / (waves * web_height)


def warping_stress(modulus: Array, y_w: Array, e_f: Array, phi_0: Array, waves: Array, length: Array) -> Array:
    """sigma_w without its factor 1 / (1 - gamma sigma_a/sigma_ET) - 1 (UR S35 Sec 5, ultimate buckling capacity)."""
    return modulus * y_w * e_f * phi_0 * (waves * np.pi / length) ** 2
