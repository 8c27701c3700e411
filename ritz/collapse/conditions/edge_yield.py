"""Collapse of the plating: hinge lines with membrane action, up to yield of the edges."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ritz.collapse.bay import plating
from ritz.collapse.bay.plating import PlateCollapse, Wave
from ritz.collapse.bay.softening import softened
from ritz.collapse.conditions.derived import BayCondition, Derived, bays, numbers, sizes
from ritz.collapse.conditions.mechanisms import Roof
from ritz.collapse.mode import Mode
from ritz.collapse.regions import SHORTEST_BAY_WAVE, pick, plausible_half_waves
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.model.arrays import Array
from ritz.model.classical import buckling_half_waves
from ritz.model.welding import effective_share, square_half_waves
from ritz.symbolic.members import Member, Plating
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step

FLATTEST = 1e-5  # initial deflection over thickness that stands for a perfect plate


@dataclass(frozen=True)
class EdgeYield(BayCondition):
    """The plating's bending softens toward a hipped roof, until its long edges yield.

    The stiffeners stay straight, and then yield. It assumes ``Plating()`` that is flat, over one ``half-wave``.

    Args:
        angle: Angle between the roof's hips and the load, in degrees, from 1 to 89.

    Raises:
        InputError: When the mode is made, if it breaks an assumption or the angle is out of range.

    Example:
        >>> import ritz
        >>> clamped = ritz.Mode("clamped", "sin(pi*x/a)*sin(pi*y/b)^2", ritz.EdgeYield(), sides="clamped")
        >>> plate = ritz.Panel(length=3200, spacing=800, thickness=12, yield_stress=315)
        >>> ritz.solve(plate, "custom", modes=[clamped]).strength_ratio > ritz.solve(plate).strength_ratio
        True
    """

    angle: float = 32
    member: ClassVar[type[Member]] = Plating
    over: ClassVar[str] = "half-wave"

    def check_mode(self, mode: Mode) -> None:
        super().check_mode(mode)
        Roof(self.angle)
        whole = [Plating(edges=edges) for edges in ("straight", "unrestrained", "either")]
        self.assume(mode.system.members[0] in whole, "flat and fully effective plating, with tensile strips")
        self.assume(mode.sides != "free", "supported or clamped sides")

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        panels, found = work.panels, work.once(collapse, mode)
        tried, case = work.once(waves, mode).T, found["case"].astype(int)
        return ModeSolution(
            ratio=found["ratio"],
            deflection=pick(tried["initial"], case) + found["added"],
            plating_stress=found["stress"] / panels.yield_stress,
            first_yield=found["first_yield"],
            half_waves=np.where(panels.half_waves > 0, panels.half_waves, pick(tried["half_waves"], case)),
        )

    def buckling_stress(self, mode: Mode, work: Workspace) -> Array:
        panels = work.panels
        count = buckling_half_waves(panels.length / (panels.spacing * _natural_length(mode.system)))
        return mode.system.buckling_stress(sizes(panels) | {"a": panels.length / count, "b": panels.spacing})

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        bay, found = work.once(bays)[0], work.once(collapse, mode)[0]
        wave = work.once(waves, mode)[0, int(found["case"])]
        states = [plating.balanced(bay, wave, share, 0.0) for share in np.linspace(1e-3, 1, 80)]
        if found["peak"] == plating.FIRST_YIELD:
            states = [plating.elastic(bay, wave, found["added"] * part, 0.0) for part in np.geomspace(1e-9, 1, 400)]
        path = [(state.added, plating.load_ratio(bay, state.stress, state.edge_strain)) for state in states]
        path.append((found["added"], found["ratio"]))  # the plating holds its load while the stiffeners go on to yield
        if found["peak"] == plating.STRIP_YIELD:
            limits = [plating.folded(bay, wave, share * bay["yield_stress"]) for share in np.linspace(1, 0.3, 80)]
        else:
            furthest = 2 * max(wave["initial"] + found["added"], bay["thickness"] / 2)
            limits = [plating.deflected(bay, wave, added, 1.0, 0.0) for added in np.linspace(0, furthest, 80)]
        limit = [(state.added, plating.load_ratio(bay, state.stress, np.inf)) for state in limits if state.stress > 0]
        deflection, shift = wave["initial"] + found["added"], np.array([wave["initial"], 0])
        extent = {"a": bay["length"] / wave["half_waves"], "b": bay["spacing"], "half_waves": wave["half_waves"]}
        surface, size = mode.surface(extent, deflection / mode.system.crests)
        name = "plastic mechanism" if found["peak"] == plating.STRIP_YIELD else "edge yield"
        rising, falling = (Curve(*(points + shift).T) for points in (path, limit))
        ratio, first_yield = float(found["ratio"]), float(found["first_yield"])
        return ModeCurves(mode.name, ratio, float(deflection), first_yield, rising, falling, name, surface, size)

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.steps import Step
        from ritz.symbolic.worksheet import law

        return (
            *Roof(self.angle).steps(system),
            Step("Moment past first yield", "M", law(softened, M_e=2, M_y=1, M_p=1.5)),
            Step("Edge stress at collapse", r"\sigma_e", law(plating.edge_capacity, sigma_t=0, sigma_Y=1)),
        )


def derived_wave(mode: Mode, work: Workspace) -> Derived:
    return Derived(Wave, _coefficients, mode.system_for(work.panels), (mode.collapse.angle,))  # type: ignore[attr-defined]


def wave_values(panel: Any, half_waves: Any, initial: Any, unrestrained: Any) -> dict[str, Any]:
    """The engine's symbols, from the fields of ``Bay``. Beside a stiffener the next bay holds an edge straight."""
    strips = panel.residual_stress / (panel.residual_stress + panel.yield_stress)
    values = {"a": panel.length / half_waves, "b": panel.spacing, "m": half_waves, "W_0": initial}
    return (
        sizes(panel) | values | {"sigma_r": panel.residual_stress, "mu": strips, "chi": unrestrained / (panel.bars + 1)}
    )


def waves(work: Workspace, mode: Mode) -> Array:
    """For each panel, the plating in each plausible number of half-waves."""
    panels, natural = work.panels, work.panels.spacing * _natural_length(mode.system)
    square = square_half_waves(panels.length, natural)
    counts = plausible_half_waves(panels, buckling_half_waves(panels.length / natural), natural, SHORTEST_BAY_WAVE)
    if mode.half_waves == "square":
        counts = np.where(panels.half_waves > 0, panels.half_waves, square)[None]
    from_peak = panels.peak_deflection * effective_share(panels.short_side_slenderness, counts)
    initial = abs(mode.initial[0]) * np.where(np.isnan(from_peak), panels.plate_deflection, from_peak)  # type: ignore[index]
    # Plating that is given waves longer than square may snap into shorter ones, in which it starts flat.
    if np.count_nonzero(snaps := (panels.half_waves > 0) & (panels.half_waves < square)):
        counts, initial = (np.vstack([rows, rows]) if len(rows) == 1 else rows for rows in (counts, initial))
        counts[-1, snaps], initial[-1, snaps] = square[snaps], 0
    unrestrained = 1.0 * ((panels.edges == "unrestrained") & ~panels.wide)
    values = wave_values(work.once(numbers), counts, np.maximum(initial, FLATTEST * panels.thickness), unrestrained)
    return derived_wave(mode, work).records(values, counts.shape)


def collapse(work: Workspace, mode: Mode) -> Array:
    found = np.zeros(len(work.panels), PlateCollapse.dtype())
    plating.collapse_plating(work.once(bays), work.once(waves, mode), found)
    return found


def _coefficients(system: System, angle: float) -> dict[str, Any]:
    from ritz.symbolic import coefficients

    return coefficients.plating(system.derivation, Roof(angle).work_equation(system.supports))


@cache
def _natural_length(system: System) -> float:
    """Over the width, in which an endless plate would buckle: where A/a^2 + B + C a^2 is least."""
    lengths = np.array([0.5, 1, 2])
    stresses = system.buckling_stress({"a": lengths, "b": 1.0, "t": 1.0, "E": 1.0, "nu": 0.3})
    along, _, across = np.linalg.solve(lengths[:, None] ** np.array([-2, 0, 2]), stresses)
    return round((along / across) ** 0.25, 9)
