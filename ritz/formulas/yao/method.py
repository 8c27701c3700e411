"""Method ``yao``: the strength of a bare plate, from the fit that matches its shape, edges and welds."""

import numpy as np

from ritz.formulas.yao import fits
from ritz.formulas.yao.survey import effective_deflection
from ritz.model.method import Method, Outcome, used_imperfections
from ritz.model.notes import Notes
from ritz.model.panels import Panels

FURTHEST_DEFLECTION = 2.0  # thicknesses; the fits run on to zero strength


def _solve(panels: Panels, notes: Notes) -> Outcome:
    deflection = effective_deflection(panels)
    xi, eta, mu = panels.plate_slenderness, deflection / panels.thickness, panels.tensile_share
    free = panels.edges == "unrestrained"
    # The square fits are for one half-wave and no residual stress; the others are lower bounds over all shapes.
    square = (np.abs(panels.length / panels.spacing - 1) < 1e-3) & (mu == 0) & (panels.half_waves <= 1)
    straight = np.where(square, fits.straight_square(xi, eta), fits.welded(xi, eta, mu))
    unrestrained = fits.unrestrained_square(xi, eta)
    takes_unrestrained = free & (square | (unrestrained < straight))
    ratio = np.where(takes_unrestrained, unrestrained, straight)
    notes.refuse(
        (eta > FURTHEST_DEFLECTION) | (ratio <= 0),
        "plate_deflection = {value:.4g} is far past the fits of method yao, which end at half the thickness: "
        "use method elastoplastic",
        value=deflection,
    )

    fits.warn_outside(xi, eta, mu, notes, ~(free & square))
    low, high = fits.UNRESTRAINED_RANGE
    notes.warn(free & ((xi < low) | (xi > high)), f"eq 3.3.2 is for a plate slenderness of {low} to {high}")
    notes.warn(
        free & ~square,
        "with unrestrained edges there is a fit only for a square plate free of residual stress: "
        "the smaller of that and the straight-edged fit is used",
    )
    notes.warn(
        panels.length < 0.999 * panels.spacing,
        "the fits are lower bounds for long plates, and do not see that this one is shorter than it is wide",
    )
    notes.warn(
        (panels.half_waves > 1) & panels.is_given("plate_deflection"),
        "half_waves is not used: the fits take the weakest number",
    )
    equation = np.select([takes_unrestrained, square, mu == 0], ["3.3.2", "3.4.22", "3.4.20"], "3.4.20-26")
    return Outcome(
        {"strength_ratio": ratio, "mode": np.full(len(panels), "plate"), "equation": np.char.add("eq ", equation)}
        | {"used_plate_deflection": deflection}
        | used_imperfections(panels, "peak_deflection", "residual_stress")
    )


def _screen(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        panels.stiffened,
        "stiffeners = {count:g} is not covered by method yao, which is for bare plates: use method hinge-line, "
        "or `ritz stiffness` for the thesis's stiffened plate",
        count=panels.stiffeners,
    )


METHOD = Method("yao", _solve, _screen, covers=frozenset({"deflection_series"}))
