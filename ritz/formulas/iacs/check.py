"""Takes a batch of panels through the formulas of UR S35 Sec 5, and keeps each value on the way.

A formula works out all of its branches for every row, so call these under ``np.errstate(all="ignore")``.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ritz.formulas.iacs import overall, plate, stiffener, torsion
from ritz.formulas.iacs.plate import EdgeStress
from ritz.formulas.iacs.stiffener import LimitState
from ritz.model.arrays import Array, Mask
from ritz.model.classical import reference_stress, rigidity, von_mises
from ritz.model.panels import Panels

Values = dict[str, Array]  # under the rule's symbols, which calculation.py explains


class Loads(NamedTuple):
    """The stresses as the rule takes them, along and across the stiffeners."""

    axial: EdgeStress  # on the most compressed plate
    transverse: EdgeStress
    shear: Array
    on_stiffener: Array  # the axial stress at the most compressed stiffener

    @classmethod
    def of(cls, panels: Panels) -> "Loads":
        """A panel with no stress is given an axial one, whose size its strength does not depend on."""
        edges = np.where(is_stressed(panels), [panels.axial_stress, panels.axial_stress_2], panels.squash_stress)
        greatest, least = edges.max(axis=0), edges.min(axis=0)
        next_edge = np.where(greatest > 0, greatest - (greatest - least) * panels.spacing / panels.width, least)
        axial = EdgeStress.between(greatest, next_edge)
        transverse = EdgeStress.between(panels.transverse_stress, panels.transverse_stress_2)
        return cls(axial, transverse, np.abs(panels.shear_stress), np.where(panels.wide, axial.stress, next_edge))


def is_stressed(panels: Panels) -> Mask:
    return (panels.axial_stress != 0) | ~panels.only_axial


def check(panels: Panels) -> Values:
    """Every value of the check. Those of a stiffener mean nothing for a bare plate."""
    loads = Loads.of(panels)
    values = _plate(panels, loads)
    values |= _effective_section(panels, np.where(panels.length < panels.spacing, values["C_y"], values["C_x"]))
    values |= _overall(panels, loads, values)
    values |= _torsion(panels)
    return values | _stiffener(panels, loads, values)


def _plate(panels: Panels, loads: Loads) -> Values:
    turned = panels.length < panels.spacing  # then the rule's x runs across the stiffeners
    sigma_x, psi_x = np.where(turned, loads.transverse, loads.axial)
    sigma_y, psi_y = np.where(turned, loads.axial, loads.transverse)
    a, b, strength = np.maximum(panels.length, panels.spacing), panels.short_side, panels.yield_stress
    alpha, sigma_e = a / b, reference_stress(panels.thickness, b, panels.modulus, panels.poisson)
    values = {"a": a, "b": b, "alpha": alpha, "sigma_E": sigma_e, "beta_p": panels.short_side_slenderness}
    values |= {"sigma_x": sigma_x, "psi_x": psi_x, "sigma_y": sigma_y, "psi_y": psi_y, "tau": loads.shear}

    f_long = plate.edge_correction(panels.profile, panels.section.web_thickness, panels.thickness)
    f_long = np.where(panels.pinned | turned, 1.0, f_long)
    k_x, (c, lam_c) = plate.coefficient_x(psi_x, f_long), plate.curve_constants(psi_x)
    lam = plate.slenderness(strength, k_x, sigma_e)
    c_x = np.where(sigma_x > 0, plate.reduction_x(lam, c, lam_c), 1.0)
    values |= {"F_long": f_long, "K_x": k_x, "lambda_x": lam, "c_x": c, "lambda_cx": lam_c, "C_x": c_x}

    k_y, (c, lam_c) = plate.coefficient_y(psi_y, alpha), plate.curve_constants(psi_y)
    lam, c_1 = plate.slenderness(strength, k_y, sigma_e), plate.method_coefficient(alpha, panels.edges == "straight")
    r, f, t, h = plate.column_terms(lam, c, lam_c, k_y, c_1)
    c_y = np.where(sigma_y > 0, plate.reduction_y(lam, c, r, f, h), 1.0)
    values |= {"K_y": k_y, "lambda_y": lam, "c_y": c, "lambda_cy": lam_c, "c_1": c_1}
    values |= {"R": r, "F": f, "T": t, "H": h, "C_y": c_y}

    k_tau = plate.coefficient_tau(alpha)
    lam = plate.slenderness(strength, k_tau, sigma_e)
    c_tau = plate.reduction_tau(lam)
    values |= {"K_tau": k_tau, "lambda_tau": lam, "C_tau": c_tau}

    sigma_cx, sigma_cy, tau_c = c_x * strength, c_y * strength, c_tau * strength / np.sqrt(3)
    e_0, coupling = plate.interaction_constants(values["beta_p"], alpha)
    at_yield = von_mises(sigma_x, sigma_y, loads.shear) / strength
    shares = sigma_x / sigma_cx, sigma_y / sigma_cy, loads.shear / tau_c
    usages = plate.limit_state_usages(*shares, e_0, coupling, at_yield)
    values |= {"sigma_cx": sigma_cx, "sigma_cy": sigma_cy, "tau_c": tau_c, "e_0": e_0, "B": coupling}
    values |= {f"1/gamma_c{number}": usage for number, usage in enumerate(usages, start=1)}
    return values | {"eta_plate": np.max(usages, axis=0)}


def _effective_section(panels: Panels, reduction: Array) -> Values:
    section, spacing = panels.section, panels.spacing
    l_eff = overall.effective_length(panels.length, ~panels.pinned)
    chi_s, b_eff1 = overall.shear_lag(l_eff, spacing), reduction * spacing
    b_eff = np.minimum(b_eff1, chi_s * spacing)
    reduced = overall.reduced_web_thickness(section.web_thickness, section.web_height, spacing, b_eff1)
    section = replace(section, web_thickness=np.where(section.flange_area > 0, section.web_thickness, reduced))
    inertia, w_na = np.maximum(section.inertia(b_eff), spacing * panels.thickness**3 / 12), section.centroid(b_eff)
    values = {"l_eff": l_eff, "chi_s": chi_s, "b_eff1": b_eff1, "b_eff": b_eff, "t_w,red": section.web_thickness}
    values |= {"A_p": spacing * panels.thickness, "A_s": section.area, "w_na": w_na, "I": inertia}
    return values | {"Z_SI": inertia / (section.tip_level - w_na), "Z_PI": inertia / (w_na + panels.thickness / 2)}


def _overall(panels: Panels, loads: Loads, known: Values) -> Values:
    thickness, spacing, area = panels.thickness, panels.spacing, known["A_p"] + known["A_s"]
    sigma_y, c = loads.transverse.stress, overall.transverse_share(loads.transverse.psi)
    average = overall.average_stress(loads.on_stiffener, sigma_y, c, panels.poisson, known["A_s"] / area)
    n_x, n_y = np.maximum(average * area / spacing, 0), np.maximum(c * sigma_y * thickness, 0)
    d_11, d_22 = panels.modulus * known["I"] / spacing, rigidity(thickness, panels.modulus, panels.poisson)
    width, n_xy = overall.SPACINGS_WIDE * spacing, loads.shear * thickness
    biaxial, waves = overall.biaxial_usage(n_x, n_y, d_11, d_22, panels.length, width)
    shear = overall.shear_usage(n_xy, d_11, d_22, panels.length)
    values = {"L_B2": width, "D_11": d_11, "D_22": d_22, "c": c, "sigma_x,av": average}
    values |= {"N_x": n_x, "N_y": n_y, "N_xy": n_xy, "n": waves, "1/gamma_GEB,bi": biaxial, "1/gamma_GEB,tau": shear}
    return values | {"eta_overall": overall.combined_usage(biaxial, shear)}


def _torsion(panels: Panels) -> Values:
    section, length = panels.section, panels.length
    i_p, i_t = torsion.polar_moment(section), torsion.torsion_constant(section)
    i_omega, epsilon = torsion.sectorial_moment(section), torsion.fixation(section, panels.spacing)
    sigma_et, waves = torsion.buckling_stress(i_p, i_t, i_omega, epsilon, length, panels.modulus, panels.poisson)
    values = {"e_f": torsion.flange_distance(section), "I_P": i_p, "I_T": i_t, "I_omega": i_omega, "epsilon": epsilon}
    values |= {"m_tor": waves, "sigma_ET": sigma_et, "y_w": torsion.free_edge_distance(section)}
    return values | {"Phi_0": torsion.initial_twist(length, waves, section.web_height)}


def _stiffener(panels: Panels, loads: Loads, known: Values) -> Values:
    length, area, overall_usage = panels.length, known["A_p"] + known["A_s"], known["eta_overall"]
    effective_area = known["b_eff1"] * panels.thickness + known["A_s"]
    sigma_a = stiffener.effective_axial_stress(loads.on_stiffener, area, effective_area)
    weaker = np.minimum(panels.yield_stress, panels.stiffener_yield_stress)
    equivalent = von_mises(known["sigma_x,av"], loads.transverse.stress, loads.shear)
    lambda_g = np.where(overall_usage > 0, np.sqrt(weaker * overall_usage / equivalent), 0.0)
    f_e, c_sl = stiffener.euler_force(panels.modulus, known["I"], length), stiffener.deformation_reduction(lambda_g)
    w_0 = length / 1000
    m_1 = stiffener.pressure_moment(panels.pressure, panels.spacing, length, ~panels.pinned)
    m_2 = np.where(panels.sniped, stiffener.snipe_moment(loads.on_stiffener, area, known["w_na"]), 0.0)
    warping = torsion.warping_stress(panels.modulus, known["y_w"], known["e_f"], known["Phi_0"], known["m_tor"], length)
    values = {"sigma_a": sigma_a, "F_E": f_e, "lambda_G": lambda_g, "C_sl": c_sl, "w_0": w_0}

    at_top = np.where(panels.section.faces == 2, np.abs(m_1), -m_1)  # with a bar on each face, one top is compressed
    for fibre, strength, fixed, eccentric, twisting in (
        ("SI", panels.stiffener_yield_stress, at_top, -m_2, np.maximum(sigma_a, 0) / known["sigma_ET"]),
        ("PI", panels.yield_stress, m_1, m_2, np.zeros(len(panels))),
    ):
        z, bowing = known[f"Z_{fibre}"], f_e * c_sl * w_0
        state = LimitState(strength, fixed / z, sigma_a, eccentric / z, bowing / z, overall_usage, warping, twisting)
        usage = state.usage()
        at = np.where(usage > 0, usage, 1.0)  # a fibre that is not checked is shown under the given loads
        m_0 = bowing * stiffener.amplification(overall_usage, at)
        own = {"gamma": 1 / at, "M_0": m_0, "M_1": fixed, "M_2": eccentric / at}
        own["sigma_b"] = (m_0 + fixed + own["M_2"]) / z
        own |= {"sigma_w": warping * stiffener.amplification(twisting, at), "sum": state.stress(at), "eta": usage}
        values |= {f"{symbol}{',' if '_' in symbol else '_'}{fibre}": value for symbol, value in own.items()}
    return values
