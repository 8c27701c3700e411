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
    """The residual stress of a fillet weld. Widths are measured from the stiffener's centre line.

    Attributes:
        panel: The panel with this ``residual_stress``.
        heat_input: Net heat input of the hottest pass, in J/mm.
        yield_width: y_1, in mm. The tension is at yield up to here.
        zero_width: y_2, in mm. The tension has fallen to zero here.
        tensile_width: b_t, in mm: the block at yield that carries the same force.
        tensile_share: mu = 2 b_t / b.
        residual_stress: The uniform compression that balances the tension, in MPa (eq 5.2.12).
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> weld: yao.WeldStress = yao.weld_stress(ritz.read_panel("examples/deck.toml"))
        >>> round(weld.yield_width, 1), round(weld.zero_width, 1)
        (15.3, 39.3)
    """

    panel: Panel = field(repr=False)
    heat_input: float
    yield_width: float
    zero_width: float
    tensile_width: float
    tensile_share: float
    residual_stress: float
    warnings: str


def weld_stress(panel: Panel, passes: Sequence[float] | None = None) -> WeldStress:
    """The residual stress between stiffeners, from the heat of their welds (5.2.3).

    Args:
        panel: A stiffened panel.
        passes: Net heat input of each pass, in J/mm. Only the hottest counts: the others reheat metal that has
            already yielded. Default: the panel's ``heat_input``, or else 3000 J/mm.

    Returns:
        A ``WeldStress``.

    Raises:
        InputError: The panel has no stiffener, or a heat is not positive or is more than the plating can balance.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> round(yao.weld_stress(panel, passes=[1200, 2000]).residual_stress, 1)
        28.0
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
