"""The residual stress that a multi-pass fillet weld leaves in deck plating (Yao 1980, 5.2.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ritz.errors import InputError
from ritz.formulas.arguments import admit, settle, several, warn
from ritz.model.arrays import Number
from ritz.model.panel import Panel

HOTTEST_PASS = 3000.0  # J/mm: eq 5.2.1, a little above what the thesis found in shipyards
CALORIES_PER_JOULE = 0.24  # as the thesis rounds it in eq 5.2.10
MILD_STEEL = 355.0  # MPa: the highest yield stress that chapter 5 considers, rounded up to a grade


@dataclass(frozen=True)
class WeldStress:
    """Distances are from the stiffener's centre line, in mm."""

    panel: Panel = field(repr=False)  # with this residual_stress
    heat_input: float  # of the hottest pass
    yield_width: float  # y_1: the tension is at yield up to here
    zero_width: float  # y_2: it has fallen to zero here
    tensile_width: float  # b_t: the block at yield that carries the same force
    tensile_share: float  # mu = 2 b_t / b
    residual_stress: float  # the uniform compression that balances it (eq 5.2.12)
    warnings: str


def weld_stress(panel: Panel, passes: Sequence[float] | None = None) -> WeldStress:
    """The residual stress between stiffeners, from the net heat input of each pass in J/mm.

    Only the hottest pass counts: the others reheat metal that has already yielded. Without ``passes``
    it is the panel's ``heat_input``, or else 3000 J/mm.
    """
    unused = ("residual_stress", "heat_input") if passes is not None else ("residual_stress",)
    panels, notes = admit(panel, "the weld formula", (), unused)
    if not panels.stiffened[0]:
        raise InputError("web_thickness is missing: a fillet weld's heat is shared with the web, so give the stiffener")
    if passes is not None:
        heat = float(several("passes", passes, "net heat input of each pass in J/mm", 1e-6).max())
    else:
        heat = panel.heat_input or HOTTEST_PASS
        if panel.heat_input is None:
            warn(notes, f"no heat_input or passes given: the hottest pass is taken as {HOTTEST_PASS:g} J/mm")
    web = panels.section.web_thickness.item()
    inner, outer = zone_widths(heat, panels.thickness.item(), web)
    share = (inner + outer) / panel.spacing
    if share >= 0.5:
        raise InputError(
            f"a pass of {heat:g} J/mm gives a tensile zone {inner + outer:.0f} mm wide, more than plating of "
            f"spacing = {panel.spacing:g} can balance: give the net heat of each pass in J/mm (not J/cm)"
        )
    if heat > HOTTEST_PASS:
        warn(notes, f"the formula was checked for passes of up to {HOTTEST_PASS:g} J/mm")
    if panels.yield_stress[0] > MILD_STEEL:
        warn(notes, "the formula is for mild steel: a weld in stronger steel may stay below yield")
    if panels.section.faces[0] == 2:
        warn(notes, "the formula is for a stiffener on one face")
    stress = panels.yield_stress.item() * share / (1 - share)
    welded = panel.replace(residual_stress=stress)
    return WeldStress(welded, heat, inner, outer, (inner + outer) / 2, share, stress, settle(notes))


def zone_widths(heat_input: Number, thickness: Number, web_thickness: Number) -> tuple[Number, Number]:
    """y_1 and y_2 of eq 5.2.8, whose constants are in calories and centimetres, for J/mm and mm."""
    spread = 1000 * CALORIES_PER_JOULE * heat_input / (web_thickness + 2 * thickness)
    return web_thickness / 2 + 1.2e-3 * spread, web_thickness / 2 + 4.0e-3 * spread
