"""How stiff a stiffener must be for the plating to buckle first, and to collapse first (Yao 1980, 4.3 and 4.4)."""

from dataclasses import dataclass, field, replace

import numpy as np

from ritz.errors import SolverError
from ritz.formulas.arguments import settle, warn
from ritz.formulas.yao import bars, fits, two_term
from ritz.formulas.yao.collapse import LOCAL_LOCAL, follow_weakest
from ritz.model.arrays import Array, Mask
from ritz.model.notes import Notes
from ritz.model.panel import Panel
from ritz.model.panels import Panels

FULL_STRENGTH_FACTOR = 2.5  # on gamma, for a bar on one face (4.4.5)


@dataclass(frozen=True)
class Stiffener:
    """The panel's stiffener with a web of this height, and its other sizes unchanged."""

    stiffness_ratio: float  # gamma = E I / b D, with b the whole width
    web_height: float  # as the input: of each face's bar for a double flat
    height_ratio: float  # the thesis's h/t: from tip to tip for a double flat
    stress: float | None  # of buckling or collapse at that height


@dataclass(frozen=True)
class MinimumStiffness:
    """The least stiffeners, from ``minimum_stiffness``. Only the height of their webs differs.

    Each has its ``stiffness_ratio`` (gamma = E I / b D, with b the whole width), ``web_height`` in mm,
    ``height_ratio`` (the thesis's h/t) and the ``stress`` of buckling or collapse in MPa.

    Attributes:
        panel: The panel that was checked.
        effective: Whether they were found with the panel's imperfections.
        given: The panel's own stiffener. Its ``stress`` is None.
        for_buckling: The least with which the plating buckles first, gamma_min^B.
        for_collapse: The least with which the plating collapses first, gamma_min^U.
        for_full_strength: The stiffener past which the strength no longer rises.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/stiffened_plate.toml")
        >>> minimum: yao.MinimumStiffness = yao.minimum_stiffness(panel)
        >>> round(minimum.given.stiffness_ratio, 1), round(minimum.for_buckling.stiffness_ratio, 1)
        (8.9, 7.0)
    """

    panel: Panel = field(repr=False)
    effective: bool
    given: Stiffener
    for_buckling: Stiffener
    for_collapse: Stiffener
    for_full_strength: Stiffener
    warnings: str


def minimum_stiffness(panel: Panel, effective: bool = False) -> MinimumStiffness:
    """The least stiffeners with which the plating buckles first, and with which it collapses first.

    Args:
        panel: A stiffened panel with ``sides="supported"``, under axial load.
        effective: If False, the panel is perfect and stress-free. If True, buckling takes the residual stress, and
            collapse is where the path of the imperfect panel changes to a local one (4.3.4, 4.4.4).

    Returns:
        A ``MinimumStiffness``.

    Raises:
        InputError: The two-term plate does not cover the panel.
        SolverError: No web is high enough.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> minimum = yao.minimum_stiffness(ritz.read_panel("examples/stiffened_plate.toml"))
        >>> round(minimum.for_buckling.web_height, 1), round(minimum.for_collapse.web_height, 1)
        (15.4, 17.5)
    """
    panels, notes = two_term.admit_stiffened(panel)
    if not effective:
        panels = stress_free(panels)
    plate_ratio = perfect_plate_ratio(panels)
    buckling = bars.least_height(panels, _buckles_locally)
    collapse = _effective_height(panels, buckling, notes) if effective else height_for_strength(panels, plate_ratio)
    full = collapse
    if panels.section.faces[0] == 1:
        ratio = bars.stiffness_ratio(bars.with_heights(panels, collapse)).item()
        full = height_for_ratio(panels, FULL_STRENGTH_FACTOR * ratio)

    def at_collapse(height: float) -> Stiffener:
        sized = bars.with_heights(panels, height)
        stress = follow_weakest(sized).ultimate_stress if effective else bars.local_collapse(sized, plate_ratio).item()
        return _stiffener(panels, height, stress)

    local = two_term.local_buckling(panels).item()
    if local > panels.yield_stress[0]:
        warn(notes, "the plating yields before it buckles elastically, so the least stiffness for buckling is nominal")
    if bars.with_heights(panels, max(buckling, full)).slender_web[0]:
        warn(notes, "a web of the height found may buckle or trip, which is not seen here: give a thicker one")
    if min(buckling, collapse) == bars.lowest_height(panels):
        warn(notes, "the lowest web tried is already stiff enough")
    return MinimumStiffness(
        panel,
        effective,
        _stiffener(panels, panels.given["web_height"].item(), None),
        _stiffener(panels, buckling, local),
        at_collapse(collapse),
        at_collapse(full),
        settle(notes),
    )


def stress_free(panels: Panels) -> Panels:
    return replace(panels, residual_stress=np.zeros(len(panels)))


def perfect_plate_ratio(panel: Panels) -> float:
    """The plating's strength as the thesis takes it.

    Eq 4.3.9 for bars on both faces and for the square plate with one bar, else the lower bound of eq 4.4.12.
    """
    square = panel.stiffeners[0] == 1 and np.isclose(panel.length[0], panel.width[0], rtol=1e-3)
    fit = fits.straight_square if square or panel.section.faces[0] == 2 else fits.rectangular
    return fit(panel.plate_slenderness, 0.0).item()


def overall_collapse(panels: Panels) -> Array:
    """The thesis's estimate of the stress at which the stiffeners give way.

    Overall buckling (eq 4.4.8); for bars on both faces, after local buckling if that comes first (eq 4.3.7).
    """
    overall = two_term.overall_buckling(panels)[0]
    if panels.section.faces[0] == 1:
        return overall
    return np.where(overall < two_term.local_buckling(panels), overall, two_term.overall_after_local(panels)[0])


def height_for_strength(panel: Panels, plate_ratio: float) -> float:
    """Where overall collapse meets the local collapse of plating with this strength over yield."""
    return bars.least_height(panel, lambda trial: overall_collapse(trial) >= bars.local_collapse(trial, plate_ratio))


def height_for_ratio(panel: Panels, ratio: float) -> float:
    return bars.least_height(panel, lambda trial: bars.stiffness_ratio(trial) >= ratio)


def _buckles_locally(panels: Panels) -> Mask:
    return two_term.overall_buckling(panels)[0] >= two_term.local_buckling(panels)


def _effective_height(panel: Panels, low: float, notes: Notes) -> float:
    """Bisection, upward from the least height for buckling, on the kind of collapse."""

    def is_local(height: float) -> bool:
        return follow_weakest(bars.with_heights(panel, height)).kind == LOCAL_LOCAL

    high = low * 1.01
    if is_local(high):
        warn(notes, "the panel shows no clear change to local collapse: ask for no less than the perfect panel needs")
        return high
    while not is_local(high := 1.25 * high):
        if high > panel.length[0] / 2:
            raise SolverError("no web makes this panel collapse locally: check its bow and the load's eccentricity")
        low = high
    while high > 1.002 * low:
        middle = (low + high) / 2
        low, high = (low, middle) if is_local(middle) else (middle, high)
    return high


def _stiffener(panel: Panels, height: float, stress: float | None) -> Stiffener:
    thickness = panel.thickness.item()
    depth = 2 * height + thickness if panel.section.faces[0] == 2 else height
    return Stiffener(bars.stiffness_ratio(bars.with_heights(panel, height)).item(), height, depth / thickness, stress)
