"""The collapse of the two-term stiffened plate, by the criteria of Yao (1980, 4.3.4 and 4.4.3)."""

from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from ritz.formulas.arguments import settle, warn
from ritz.formulas.yao import fits, two_term
from ritz.formulas.yao.path import Path, follow
from ritz.model.arrays import Array
from ritz.model.panel import Panel
from ritz.model.panels import Panels

# The thesis's OO, LO and LL: how the plate buckles, then how it collapses.
OVERALL_OVERALL, LOCAL_OVERALL, LOCAL_LOCAL = "overall-overall", "local-overall", "local-local"
LEAST_IMPERFECTION = 1e-3  # thicknesses: enough to choose a branch
FIT_MARGIN = 1.05


@dataclass(frozen=True)
class StiffenedCollapse:
    """The collapse of the two-term stiffened plate. Stresses are means over the whole section.

    Attributes:
        kind: How it buckles, then how it collapses: "overall-overall", "local-overall" or "local-local".
        criterion: What sets the strength: "stiffener yield", "limit load" or "plating yield".
        strength_ratio: Collapse load over squash load.
        ultimate_stress: Stress at collapse, in MPa.
        first_stiffener_yield: The thesis's P_s, in MPa. None if the plating yields first.
        limit_stress: P_e, in MPa. None if the load rises all the way until the plating yields.
        first_plating_yield: P_p, in MPa.
        overall_half_waves: Half-waves of the overall term along the length.
        local_half_waves: The same for the local term.
        initial_overall: Initial amplitude of the overall term, in mm, positive toward the stiffener.
        initial_local: The same for the local term.
        path: Arrays along the path: ``stress`` (MPa), the amplitudes ``overall`` and ``local`` (mm), and
            ``stiffener_usage`` and ``plating_usage`` (stress over yield).
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/stiffened_plate.toml")
        >>> collapse: yao.StiffenedCollapse = yao.stiffened_collapse(panel)
        >>> collapse.kind, collapse.criterion
        ('local-overall', 'stiffener yield')
    """

    kind: str
    criterion: str
    strength_ratio: float
    ultimate_stress: float
    first_stiffener_yield: float | None
    limit_stress: float | None
    first_plating_yield: float
    overall_half_waves: int
    local_half_waves: int
    initial_overall: float
    initial_local: float
    path: Path = field(repr=False, compare=False)
    warnings: str = ""


def stiffened_collapse(panel: Panel) -> StiffenedCollapse:
    """Follow an imperfect panel on four supports, with yielding stiffeners, until its plating yields.

    Args:
        panel: A stiffened panel with ``sides="supported"``, under axial load.

    Returns:
        A ``StiffenedCollapse``.

    Raises:
        InputError: The two-term plate does not cover the panel.
        SolverError: The path cannot be followed until the plating yields.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> round(yao.stiffened_collapse(ritz.read_panel("examples/stiffened_plate.toml")).strength_ratio, 2)
        0.58
    """
    panels, notes = two_term.admit_stiffened(panel)
    collapse = follow_weakest(panels)
    xi, eta, mu = panels.plate_slenderness, panels.plate_deflection / panels.thickness, panels.tensile_share
    plate_ratio = (fits.welded(xi, eta, mu) if mu[0] else fits.straight_square(xi, eta)).item()
    share = (panels.section.area * panels.stiffeners / panels.area).item()
    ceiling = panels.yield_stress.item() * ((1 - share) * plate_ratio + share)  # eq 4.3.10
    if collapse.ultimate_stress > FIT_MARGIN * ceiling > 0:
        message = f"the plating's yield in bending is not seen, and the plate fits allow only {ceiling:.4g} MPa"
        warn(notes, f"{message}: use method elastoplastic")
    if collapse.first_stiffener_yield is not None:
        warn(
            notes,
            "the stiffeners yield before the plating, and there two terms can overestimate the strength by a third: "
            "confirm it with method elastoplastic",
        )
    if panels.slender_web[0]:
        warn(notes, "the web may buckle or trip, which the two-term plate does not see: use method elastoplastic")
    return replace(collapse, warnings=settle(notes))


def follow_weakest(panel: Panels) -> StiffenedCollapse:
    """The lowest collapse over the overall waves that may govern, and the signs that the imperfections may have."""
    local_waves, least = two_term.local_half_waves(panel), LEAST_IMPERFECTION * panel.thickness.item()
    overall, weakest_waves = two_term.overall_buckling(panel)
    buckles_overall = bool(overall[0] < two_term.local_buckling(panel)[0])
    one_face = panel.section.faces[0] == 1
    overall_signs = {"stiffener": [1], "plate": [-1], "worst": [1, -1]}[panel.bow_toward.item()]
    found = []
    for waves in sorted({1, int(weakest_waves[0]), int(two_term.overall_after_local(panel)[1][0])}):
        plate = two_term.TwoTermPlate(panel, waves, local_waves)
        # Shorter overall waves get the same crookedness: the bow over the number of half-waves.
        sizes = np.maximum([panel.stiffener_bow.item() / waves, panel.plate_deflection.item()], least)
        mirrored = (waves + local_waves) % 2 == 1 or panel.stiffeners[0] % 2 == 1  # a mirror reverses B alone
        symmetric = not one_face and panel.load_level[0] == 0
        for signs in product(overall_signs[:1] if symmetric else overall_signs, [1] if mirrored else [1, -1]):
            found.append(_judge(plate, sizes * signs, buckles_overall))
    return min(found, key=lambda collapse: collapse.ultimate_stress)


def _judge(plate: two_term.TwoTermPlate, start: Array, buckles_overall: bool) -> StiffenedCollapse:
    panel, path = plate.panel, follow(plate, start)
    stress = path.stress
    yielded, falling = np.flatnonzero(path.stiffener_usage[:-1] >= 1), np.flatnonzero(np.diff(stress) < 0)
    stiffener_yield = float(stress[: yielded[0] + 1].max()) if len(yielded) else None
    limit = float(stress[: falling[-1] + 1].max()) if len(falling) else None
    if panel.section.faces[0] == 2 and not buckles_overall and stiffener_yield is not None:
        criterion, ultimate = "stiffener yield", stiffener_yield  # bars on both faces have little in reserve
    elif limit is not None and limit > stress[-1]:
        criterion, ultimate = "limit load", limit
    else:
        criterion, ultimate = "plating yield", float(stress[-1])
    # Under an eccentric load the stiffener can fold with no limit load. The steeper wave then tells the kind.
    steeper = abs(plate.overall_waves * path.overall[-1]) > abs(plate.local_waves * path.local[-1])
    local = criterion == "plating yield" and limit is None and not (steeper and stiffener_yield is not None)
    return StiffenedCollapse(
        kind=OVERALL_OVERALL if buckles_overall else LOCAL_LOCAL if local else LOCAL_OVERALL,
        criterion=criterion,
        strength_ratio=min(ultimate / panel.squash_stress.item(), 1.0),
        ultimate_stress=min(ultimate, panel.squash_stress.item()),
        first_stiffener_yield=stiffener_yield,
        limit_stress=limit,
        first_plating_yield=float(stress[-1]),
        overall_half_waves=plate.overall_waves,
        local_half_waves=plate.local_waves,
        initial_overall=float(start[0]),
        initial_local=float(start[1]),
        path=path,
    )
