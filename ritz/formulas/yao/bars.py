"""The stiffeners of Yao's (1980) chapter 4, whose b is the whole width of a plate on four supports."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ritz.errors import SolverError
from ritz.model.arrays import Array, Mask, Number
from ritz.model.classical import johnson_ostenfeld, rigidity
from ritz.model.panels import Panels
from ritz.model.section import make_section

SMALLEST_BULB = 20.0  # mm: the equivalent angle has no flange just below this


def area_ratio(panels: Panels) -> Array:
    """delta: one stiffener over the whole plating."""
    return panels.section.area / (panels.width * panels.thickness)


def stiffness_ratio(panels: Panels) -> Array:
    """gamma = E I / b D. For a bar on one face it is gamma_e (eq 4.2.11), which lets the neutral axis rise."""
    section, bars = panels.section, panels.stiffeners * area_ratio(panels)
    rise = 8 / np.pi**2 * bars / (1 + bars) * section.first_moment**2 / section.area
    plating = rigidity(panels.thickness, panels.modulus, panels.poisson)
    return panels.modulus * (section.second_moment - rise) / (panels.width * plating)


def local_collapse(panels: Panels, plate_ratio: Number) -> Array:
    """Mean stress when the plating collapses between straight stiffeners (eq 4.3.10, 4.4.11).

    The strain is then about the plating's yield strain. A bar on one face is bent by the shift of
    the load, which the thesis allows for by taking its strength as a column (eq 4.4.13, 4.4.14).
    """
    section, bars = panels.section, panels.stiffeners * area_ratio(panels)
    squash = np.minimum(panels.stiffener_yield_stress, panels.yield_stress)
    euler = np.pi**2 * panels.modulus * section.inertia(np.zeros(1)) / (section.area * panels.length**2)
    bar_stress = np.where(section.faces == 2, squash, johnson_ostenfeld(euler, squash))
    return (plate_ratio * panels.yield_stress + bars * bar_stress) / (1 + bars)


def with_heights(panel: Panels, heights: Number) -> Panels:
    """One panel repeated with each of these values of ``web_height``."""
    heights = np.atleast_1d(heights)
    copies = panel.take(np.zeros(len(heights), dtype=int))
    width, thickness = (np.nan_to_num(copies.given[name]) for name in ("flange_width", "flange_thickness"))
    section = make_section(
        copies.profile, copies.thickness, (heights, copies.section.web_thickness), (width, thickness)
    )
    return replace(copies, section=section)


def lowest_height(panel: Panels) -> float:
    """The lowest web that is still a stiffener."""
    if panel.profile[0] == "bulb":
        return SMALLEST_BULB + panel.section.flange_thickness.item() * panel.is_given("flange_width").item()
    return 0.11 * panel.section.web_thickness.item()


def least_height(panel: Panels, suffices: Callable[[Panels], Mask], rounds: int = 5, points: int = 64) -> float:
    """The ``web_height`` from which on the stiffener suffices; ``lowest_height`` if any does.

    Grids within grids, because the thesis's strength curves jump and may cross more than once.
    """
    low, high = lowest_height(panel), min(panel.length.item(), 900 * panel.section.web_thickness.item())
    for _ in range(rounds):
        heights = np.geomspace(low, high, points)
        failing = np.flatnonzero(~suffices(with_heights(panel, heights)))
        if not len(failing):
            return low
        if failing[-1] == points - 1:
            raise SolverError(f"no web up to {high:g} mm high is stiff enough: give a thicker web or a shorter span")
        low, high = heights[failing[-1] : failing[-1] + 2]
    return float(high)
