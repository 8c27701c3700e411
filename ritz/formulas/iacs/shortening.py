"""The load-shortening curves of a hull girder's elements, UR S11A (2015) Annex 3.

Each takes a batch of one panel, and relative strains above zero: the shortening over that at which the flat panel
yields. It returns the mean compressive stresses in MPa.
"""

import numpy as np

from ritz.formulas.iacs import torsion
from ritz.model.arrays import Array
from ritz.model.classical import johnson_ostenfeld, reference_stress
from ritz.model.panels import Panels


def edge_function(strain: Array) -> Array:
    """Phi (UR S11A Annex 3, elasto-plastic collapse)."""
    return np.clip(strain, -1, 1)


def slenderness(width: Array, thickness: Array, yield_strain: Array, strain: Array) -> Array:
    """beta_E or beta_w, which grow with the strain (UR S11A Annex 3, beam column buckling)."""
    return width / thickness * np.sqrt(strain * yield_strain)


def effective_share(beta: Array) -> Array:
    """b_E / s (UR S11A Annex 3, beam column buckling)."""
    return np.where(beta > 1.25, 2.25 / beta - 1.25 / beta**2, 1.0)


def critical_stress(elastic: Array, yield_stress: Array, strain: Array) -> Array:
    """sigma_C1, sigma_C2 and sigma_C4, by Johnson and Ostenfeld's correction (UR S11A Annex 3)."""
    return johnson_ostenfeld(elastic / strain, yield_stress)


def beam_column(panel: Panels, strain: Array) -> Array:
    """sigma_CR1 (UR S11A Annex 3, beam column buckling)."""
    section, beta = panel.section, _plate_slenderness(panel, strain)
    area = section.area + effective_share(beta) * panel.spacing * panel.thickness
    b_e1 = panel.spacing / np.maximum(beta, 1)
    euler = np.pi**2 * panel.modulus * section.inertia(b_e1) / (area * panel.length**2)
    plating = b_e1 * panel.thickness * (section.centroid(b_e1) + panel.thickness / 2)
    stiffener = section.area * (section.tip_level - section.centroid(b_e1))
    r_ehb = (panel.yield_stress * plating + panel.stiffener_yield_stress * stiffener) / (plating + stiffener)
    return edge_function(strain) * critical_stress(euler, r_ehb, strain) * area / panel.area


def torsional_buckling_stress(panel: Panels) -> Array:
    """sigma_ET as UR S11A (2015) has it, which is older than that of UR S35."""
    section, length = panel.section, panel.length
    web, flange = section.web_height * section.web_thickness, section.flange_area
    tee = flange * (torsion.flange_distance(section) * section.flange_width) ** 2 / 12
    angle = tee * (flange + 2.6 * web) / (flange + web)
    i_omega = np.where(flange == 0, web**3 / 36, np.where(section.flange_offset > 0, angle, tee))
    give = 0.75 * panel.spacing / panel.thickness**3 + section.web_height / section.web_thickness**3
    fixation = 1 + (length / np.pi) ** 2 / np.sqrt(i_omega * give)
    stiffness = fixation * np.pi**2 * i_omega / length**2 + 0.385 * torsion.torsion_constant(section)
    return panel.modulus * stiffness / torsion.polar_moment(section)


def torsional(panel: Panels, strain: Array) -> Array:
    """sigma_CR2 (UR S11A Annex 3, torsional buckling)."""
    stress = critical_stress(torsional_buckling_stress(panel), panel.stiffener_yield_stress, strain)
    return _with_plating(panel, stress * panel.section.area, strain)


def web_local(panel: Panels, strain: Array) -> Array:
    """sigma_CR3 for a flanged web, and sigma_CR4 for a flat bar (UR S11A Annex 3, web local buckling)."""
    section, strength = panel.section, panel.stiffener_yield_stress
    beta_w = slenderness(section.web_height, section.web_thickness, strength / panel.modulus, strain)
    flanged = strength * (effective_share(beta_w) * section.web_area + section.flange_area)
    flat = section.area * critical_stress(160_000 * (section.web_thickness / section.web_height) ** 2, strength, strain)
    return _with_plating(panel, np.where(section.flange_area > 0, flanged, flat), strain)


def plate(panel: Panels, strain: Array) -> Array:
    """sigma_CR5, of transversely framed plating (UR S11A Annex 3, plate buckling).

    As printed, its first term has no branch for a stocky plate and can go negative: here it is b_E / s. That term
    alone is the curve of a plate that is longer than it is wide.
    """
    beta = slenderness(panel.short_side, panel.thickness, panel.yield_stress / panel.modulus, strain)
    share = panel.short_side / panel.spacing
    reduction = share * effective_share(beta) + 0.1 * (1 - share) * (1 + 1 / beta**2) ** 2
    return edge_function(strain) * panel.yield_stress * np.minimum(reduction, 1)


def outstand(panel: Panels, strain: Array) -> Array:
    """Plating with a free edge, for which the rule has no curve. Its elastic buckling stress is the classical one."""
    coefficient = 0.425 + (panel.spacing / panel.length) ** 2
    elastic = coefficient * reference_stress(panel.thickness, panel.spacing, panel.modulus, panel.poisson)
    return edge_function(strain) * critical_stress(elastic, panel.yield_stress, strain)


def _plate_slenderness(panel: Panels, strain: Array) -> Array:
    return slenderness(panel.spacing, panel.thickness, panel.yield_stress / panel.modulus, strain)


def _with_plating(panel: Panels, stiffener_force: Array, strain: Array) -> Array:
    plating = effective_share(_plate_slenderness(panel, strain)) * panel.spacing * panel.thickness * panel.yield_stress
    return edge_function(strain) * (stiffener_force + plating) / panel.area
