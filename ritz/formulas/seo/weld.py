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
    """The angular distortion delta_f that a weld gives a free plate (eq 3, 4).

    Args:
        heat_input: Net heat input, in J/mm. Each argument is a number or an array.
        thickness: Thickness of the plate, in mm.

    Returns:
        The angle in radians. NaN past the heat at which it falls to zero.

    Example:
        >>> from ritz.formulas import seo
        >>> print(round(seo.angular_distortion(1000, 10), 4))
        0.0143
    """
    intensity = heat_input / thickness**2
    falling = np.where(intensity <= HEAT_LIMIT, 0.021 - 5.7e-4 * intensity, np.nan)
    return np.where(intensity <= 10.5, 1.43e-3 * intensity, falling)[()]


def restrained_distortion(heat_input: Number, thickness: Number, spacing: Number) -> Number:
    """The angular distortion delta_0 of plating that its stiffeners restrain (eq 5, printed with lengths in cm).

    Args:
        heat_input: Net heat input, in J/mm. Each argument is a number or an array.
        thickness: Thickness of the plating, in mm.
        spacing: Distance between stiffeners, in mm.

    Returns:
        The angle in radians. NaN where ``angular_distortion`` is.

    Example:
        >>> from ritz.formulas import seo
        >>> print(round(seo.restrained_distortion(1000, 10, 800), 4))
        0.0115
    """
    return 2 * angular_distortion(heat_input, thickness) / (1 + 375 * 3.169 / spacing)


def plate_deflection(heat_input: Number, thickness: Number, spacing: Number) -> Number:
    """The initial deflection f_0 that welding leaves midway between the stiffeners (eq 6).

    Args:
        heat_input: Net heat input, in J/mm. Each argument is a number or an array.
        thickness: Thickness of the plating, in mm.
        spacing: Distance between stiffeners, in mm.

    Returns:
        The deflection in mm. NaN where ``angular_distortion`` is.

    Example:
        >>> from ritz.formulas import seo
        >>> print(round(seo.plate_deflection(1000, 10, 800), 2))
        3.45
    """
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
