"""Why a mode may not apply to a panel. Each reason comes with the panels of which it is true."""

from typing import TYPE_CHECKING

import numpy as np

from ritz.model.arrays import Mask
from ritz.model.panels import Panels
from ritz.symbolic.members import Flange, Plating, Stiffeners, TwistingWeb

if TYPE_CHECKING:
    from ritz.collapse.mode import Mode

NO_RADIUS = "a radius needs a shape of whole sines, straight edges, and a stress limit or a mechanism"
OTHER_SIDES = {
    sides: f"its long edges are not those of the panel's sides = '{sides}'" for sides in ("clamped", "outstand")
}


def unsuited(mode: "Mode", panels: Panels) -> dict[str, Mask]:
    first, *others = mode.system.members
    return (
        _of_plating(mode, first, panels) if isinstance(first, Plating) and not others else _of_stiffeners(mode, panels)
    )


def _of_stiffeners(mode: "Mode", panels: Panels) -> dict[str, Mask]:
    reasons = {}
    if mode.moves(TwistingWeb):
        reasons["TwistingWeb() is for flat bars, and a Web() for any profile"] = panels.profile != "flat"
    elif mode.moves(Stiffeners):
        if mode.sides != "free":
            reasons["it holds the sides of a wide panel: give it sides = 'free', or the panel 'supported'"] = (
                panels.wide
            )
    elif mode.sides == "free":
        reasons["it is for a wide panel, and this one's sides are supported"] = ~panels.wide
    if mode.moves(Flange):
        reasons["it bends a flange, and the stiffener has none"] = panels.section.flange_width == 0
    reasons = {reason: rows & panels.stiffened for reason, rows in reasons.items()}
    return {"it moves stiffeners, and the panel has none": ~panels.stiffened} | reasons


def _of_plating(mode: "Mode", plating: Plating, panels: Panels) -> dict[str, Mask]:
    reasons = {reason: panels.sides == sides for sides, reason in OTHER_SIDES.items() if sides != mode.panel_sides}
    if np.count_nonzero(panels.radius) and not _can_curve(mode, plating):
        reasons[NO_RADIUS] = panels.radius > 0
    if not isinstance(mode.sides, str) and "free" in mode.sides:
        reasons["it has a free edge, and the plating between stiffeners has none"] = panels.stiffened
    return reasons


def _can_curve(mode: "Mode", plating: Plating) -> bool:
    plain = plating.edges != "unrestrained" and not plating.effective and "free" not in mode.system.supports.each_side
    return plain and mode.collapse.takes_radius and not mode.system.kernels["cosines"].each({})[0]
