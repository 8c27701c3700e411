"""Imperfections from a weld's heat input (Seo 2000, section 2). Empirical: mm, MPa and J/mm.

The tensile zone (eq 1) and the stiffener's bow (eq 7, 8) are those of ``ritz.model.welding``.
"""

from dataclasses import replace

import numpy as np

from ritz.model import welding
from ritz.model.arrays import Mask, Number
from ritz.model.notes import Notes
from ritz.model.panels import Panels

HEAT_LIMIT = 0.021 / 5.7e-4  # J/mm^3, where eq 4 falls to zero


def angular_distortion(heat_input: Number, thickness: Number) -> Number:
    """delta_f of a free plate, in radians (eq 3, 4); NaN past the heat at which it falls to zero."""
    intensity = heat_input / thickness**2
    falling = np.where(intensity <= HEAT_LIMIT, 0.021 - 5.7e-4 * intensity, np.nan)
    return np.where(intensity <= 10.5, 1.43e-3 * intensity, falling)[()]


def restrained_distortion(heat_input: Number, thickness: Number, spacing: Number) -> Number:
    """delta_0 of plating that its stiffeners restrain (eq 5, whose lengths are printed in cm)."""
    return 2 * angular_distortion(heat_input, thickness) / (1 + 375 * 3.169 / spacing)


def plate_deflection(heat_input: Number, thickness: Number, spacing: Number) -> Number:
    """f_0, midway between the stiffeners (eq 6)."""
    return 3 * spacing * restrained_distortion(heat_input, thickness, spacing) / 8


def with_weld(panels: Panels) -> Panels:
    """The panels with this paper's residual stress and deflection, where they are to come from a heat input."""
    heat, thickness = panels.given["heat_input"], panels.thickness
    width = welding.tensile_width(heat, thickness, panels.section.web_thickness)
    stress = 2 * panels.yield_stress * width / (panels.spacing - 2 * width)  # eq 2
    stressed, deflected = panels.is_given("heat_input") & ~panels.is_given("residual_stress"), _deflected(panels)
    return replace(
        panels,
        residual_stress=np.where(stressed, stress, panels.residual_stress),
        plate_deflection=np.where(
            deflected, plate_deflection(heat, thickness, panels.spacing), panels.plate_deflection
        ),
        peak_deflection=np.where(deflected, np.nan, panels.peak_deflection),
    )


def screen_weld(panels: Panels, notes: Notes) -> None:
    heat, limit = panels.given["heat_input"], HEAT_LIMIT * panels.thickness**2
    notes.refuse(
        _deflected(panels) & (heat > limit),
        "heat_input = {heat:g} J/mm is past the range of Seo's distortion formula for this thickness (at most "
        "{limit:.0f} J/mm): give plate_deflection, or use method hinge-line",
        heat=heat,
        limit=limit,
    )
    notes.refuse(
        with_weld(panels).residual_stress >= panels.yield_stress,
        "heat_input = {heat:g} J/mm gives a residual stress past yield by Seo's eq 2: give residual_stress",
        heat=heat,
    )


def _deflected(panels: Panels) -> Mask:
    measured = panels.is_given("plate_deflection") | panels.is_given("peak_deflection")
    return panels.is_given("heat_input") & ~measured & ~panels.stiffened
