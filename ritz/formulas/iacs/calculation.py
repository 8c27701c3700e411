"""Each value of one panel's check, in the rule's own symbols."""

from typing import TYPE_CHECKING

import numpy as np

from ritz.errors import InputError
from ritz.formulas.iacs.check import check
from ritz.formulas.iacs.method import METHOD
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch

if TYPE_CHECKING:
    import pandas as pd

NO_APPROVAL = (
    "Method iacs was written from transcriptions of IACS UR S35, not from the official text, and has no class approval."
)

Lines = dict[str, tuple[str, str]]  # symbol: meaning, unit


def _direction(axis: str) -> Lines:
    return {
        f"K_{axis}": ("buckling factor", ""),
        f"lambda_{axis}": (f"slenderness, sqrt(R_eH / (K_{axis} sigma_E))", ""),
        f"c_{axis}": ("the rule's c: 1.25 - 0.12 psi, at most 1.25", ""),
        f"lambda_c{axis}": ("the rule's lambda_c: (c/2) (1 + sqrt(1 - 0.88/c))", ""),
    }


def _fibre(name: str, where: str) -> Lines:
    return {
        f"Z_{name}": (f"section modulus at {where}", "mm³"),
        f"gamma_{name}": ("multiple of the stresses at the limit, gamma_c; 1 where no check is made", ""),
        f"M_0,{name}": ("moment from the bow, F_E C_sl w_0 gamma / (gamma_GEB - gamma)", "N mm"),
        f"M_1,{name}": ("moment from the pressure, P s l² / 24, or / 8 for one span", "N mm"),
        f"M_2,{name}": ("moment from sniped ends, 1.2 w_na gamma sigma_x (A_p + A_s)", "N mm"),
        f"sigma_b,{name}": ("bending stress, (M_0 + M_1 + M_2) / Z", "MPa"),
        f"sigma_w,{name}": ("stress from the twist, in SI only", "MPa"),
        f"sum_{name}": ("gamma sigma_a + sigma_b + sigma_w, which is the yield stress at the limit", "MPa"),
        f"eta_{name}": ("usage, 1 / gamma_c; 0 where the sum is not compressive under the given loads", ""),
    }


PLATE: dict[str, Lines] = {
    "Plate": {
        "a": ("longer side, along which the rule's x runs", "mm"),
        "b": ("shorter side", "mm"),
        "alpha": ("aspect ratio, a / b", ""),
        "sigma_E": ("reference stress, pi² E (t/b)² / (12 (1 - nu²))", "MPa"),
        "beta_p": ("plate slenderness, (b/t) sqrt(R_eH / E)", ""),
        "tau": ("shear stress", "MPa"),
    },
    "Plate, along its longer side": {
        "sigma_x": ("greatest stress; the squash stress if no stress is given", "MPa"),
        "psi_x": ("least edge stress over the greatest", ""),
        "F_long": ("correction for the stiffener's restraint", ""),
        **_direction("x"),
        "C_x": ("reduction factor, c (1/lambda - 0.22/lambda²); 1 up to lambda_c, and without compression", ""),
    },
    "Plate, across": {
        "sigma_y": ("greatest stress", "MPa"),
        "psi_y": ("least edge stress over the greatest", ""),
        **_direction("y"),
        "c_1": ("1 - 1/alpha in method A (straight edges), 1 in method B", ""),
        "R": ("lambda (1 - lambda/c) up to lambda_c, then 0.22", ""),
        "F": ("c_1 (1 - (K_y/0.91 - 1) / lambda_p²), with lambda_p² = lambda² - 0.5 held from 1 to 3", ""),
        "T": ("lambda + 14/(15 lambda) + 1/3", ""),
        "H": ("lambda - 2 lambda / (c (T + sqrt(T² - 4))), at least R", ""),
        "C_y": ("reduction factor, c (1/lambda - (R + F² (H - R)) / lambda²); 1 without compression", ""),
    },
    "Plate, in shear": {
        "K_tau": ("buckling factor, sqrt(3) (5.34 + 4/alpha²)", ""),
        "lambda_tau": ("slenderness, sqrt(R_eH / (K_tau sigma_E))", ""),
        "C_tau": ("reduction factor, 0.84 / lambda, at most 1", ""),
    },
    "Plate limit state": {
        "sigma_cx": ("ultimate buckling stress, C_x R_eH", "MPa"),
        "sigma_cy": ("ultimate buckling stress, C_y R_eH", "MPa"),
        "tau_c": ("ultimate buckling stress, C_tau R_eH / sqrt(3)", "MPa"),
        "e_0": ("exponent, 2 / beta_p^0.25", ""),
        "B": ("0.7 - 0.3 beta_p / alpha²", ""),
        "1/gamma_c1": ("all three stresses; von Mises if one is tensile", ""),
        "1/gamma_c2": ("sigma_x with shear", ""),
        "1/gamma_c3": ("sigma_y with shear", ""),
        "1/gamma_c4": ("shear alone", ""),
        "eta_plate": ("usage, the largest of the four", ""),
    },
}
STIFFENER: dict[str, Lines] = {
    "Stiffener with its plating": {
        "l_eff": ("effective length, l / sqrt(3) if continuous, else l", "mm"),
        "chi_s": ("effective width coefficient", ""),
        "b_eff1": ("width left by buckling: s times the reduction factor along the stiffener", "mm"),
        "b_eff": ("effective width, the lesser of b_eff1 and chi_s s", "mm"),
        "t_w,red": ("web thickness, which is reduced for a flat bar", "mm"),
        "A_p": ("area of the plating, s t", "mm²"),
        "A_s": ("area of the stiffener", "mm²"),
        "w_na": ("from the plate's mid-plane to the neutral axis", "mm"),
        "I": ("moment of inertia, with b_eff", "mm⁴"),
    },
    "Overall buckling": {
        "L_B2": ("width of the panel, 6 s", "mm"),
        "D_11": ("bending stiffness along, E I / s", "N mm"),
        "D_22": ("bending stiffness across, which equals D_12 + D_33", "N mm"),
        "c": ("share of the greatest transverse stress that counts", ""),
        "sigma_x,av": ("mean axial stress, less the part that Poisson's ratio gives the plating alone", "MPa"),
        "N_x": ("axial force", "N/mm"),
        "N_y": ("transverse force", "N/mm"),
        "N_xy": ("shear force", "N/mm"),
        "n": ("half-waves across", ""),
        "1/gamma_GEB,bi": ("under N_x and N_y", ""),
        "1/gamma_GEB,tau": ("under shear", ""),
        "eta_overall": ("usage, 1 / gamma_GEB", ""),
    },
    "Twist of the stiffener": {
        "e_f": ("from the plate's surface to the middle of the flange", "mm"),
        "I_P": ("polar moment of inertia about the toe", "mm⁴"),
        "I_T": ("St Venant's moment of inertia", "mm⁴"),
        "I_omega": ("sectorial moment of inertia", "mm⁶"),
        "epsilon": ("degree of fixation", "mm²"),
        "m_tor": ("half-waves", ""),
        "sigma_ET": ("reference stress for torsional buckling", "MPa"),
        "y_w": ("from the centroid sideways to the free edge", "mm"),
        "Phi_0": ("initial twist, 0.0001 l / (m_tor h_w)", "rad"),
    },
    "Stiffener as a column": {
        "sigma_a": ("effective axial stress, sigma_x (A_p + A_s) / (b_eff1 t + A_s)", "MPa"),
        "F_E": ("elastic buckling force, (pi/l)² E I", "N"),
        "lambda_G": ("slenderness for overall buckling", ""),
        "C_sl": ("deformation reduction factor", ""),
        "w_0": ("assumed bow, l / 1000", "mm"),
    },
    "Stiffener-induced failure (SI)": _fibre("SI", "the stiffener's top"),
    "Plate-induced failure (PI)": _fibre("PI", "the plating"),
}


def calculation(panel: Panel) -> "pd.DataFrame":
    """Every intermediate value of method ``iacs`` for one panel, in the order in which it is worked out.

    Args:
        panel: The plate or stiffened panel, with its loads.

    Returns:
        A table indexed by the rule's ``symbol``, with the columns ``part``, ``value``, ``unit`` and ``meaning``.
        Units are mm, N and MPa.

    Raises:
        InputError: The rule does not cover the panel.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=315, axial_stress=150)
        >>> print(round(ritz.formulas.iacs.calculation(plate).value["C_x"], 4))
        0.6919
    """
    import pandas as pd

    panels, notes = as_batch(panel), Notes(1)
    METHOD.refuse_uncovered(panels, notes)
    if not notes.ok[0]:
        raise InputError(notes.errors[0])
    with np.errstate(all="ignore"):
        values = check(panels)
    rows = [
        (symbol, part, values[symbol].item() + 0.0, unit, meaning)
        for part, lines in (PLATE | STIFFENER if panels.stiffened[0] else PLATE).items()
        for symbol, (meaning, unit) in lines.items()
    ]
    return pd.DataFrame(rows, columns=["symbol", "part", "value", "unit", "meaning"]).set_index("symbol")
