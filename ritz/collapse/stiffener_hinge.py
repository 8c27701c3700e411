"""The mended collapse condition of a stiffener: a hinge of stiffener and plating under the force that they carry."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ritz.collapse.buckling import twisting_modes
from ritz.collapse.column_path import ColumnPath
from ritz.collapse.edge_yield import load_at
from ritz.collapse.mode import Condition, Mode
from ritz.collapse.regions import bow_directions, pick
from ritz.collapse.section import BayCurves
from ritz.collapse.shortening import VARIANTS, bay_curves
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.model.arrays import Array
from ritz.symbolic.members import require_choice
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step


class Hinged(NamedTuple):
    """One row for each variant."""

    ratio: Array
    first_yield: Array
    deflection: Array
    bow: Array
    source: Array  # the variant whose curves lead to this load


@dataclass(frozen=True)
class StiffenerHinge(Condition):
    """``variant`` is the state of the bay: ``unbuckled``, locally ``buckled``, or with its stiffener ``tripped``."""

    variant: str

    def __post_init__(self) -> None:
        require_choice("variant", self.variant, *VARIANTS)

    def blank(self) -> ModeSolution:
        return ModeSolution(*[np.empty(0)] * 4)

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        found = Hinged(*(values[VARIANTS.index(self.variant)] for values in work.once(_hinged)))
        return ModeSolution(found.ratio, found.deflection, np.nan * found.ratio, found.first_yield, bow=found.bow)

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        found = Hinged(*(values[VARIANTS.index(self.variant)] for values in work.once(_hinged)))
        panels, every, row = work.panels, work.once(bay_curves), int(found.source[0])
        curves = BayCurves(every.end[row], every.plating[:, row], every.stiffener[:, row])
        path, limit, name = ColumnPath(panels, curves, found.bow, 2).curves()
        deflection, width = found.deflection, panels.width
        if panels.wide[0]:  # drawn as the middle of a very wide panel
            shape, _ = mode.surface({"a": panels.length, "b": 2 * width}, deflection)
            surface = _Level(shape, float(width[0])), (float(panels.length[0]), float(width[0]))
        else:
            surface = mode.surface({"a": panels.length, "b": width}, deflection)
        numbers = (float(value[0]) for value in (found.ratio, deflection, found.first_yield))
        return ModeCurves(mode.name, *numbers, Curve(*path), Curve(*limit), name, *surface)  # type: ignore[call-arg, arg-type]

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.hinges import softening_steps
        from ritz.symbolic.twisting import Twisting

        return (*(Twisting().steps if self.variant == "tripped" else ()), *softening_steps(edges=False))


@dataclass(frozen=True)
class _Level:
    shape: object
    crest: float

    def __call__(self, x: Array, y: Array) -> Array:
        return self.shape(x, 0 * y + self.crest)  # type: ignore[operator]


def _hinged(work: Workspace) -> Hinged:
    """All three variants at once, since NumPy's cost for one panel is in the number of calls."""
    panels = work.panels
    # Over frames the next span bows the other way, so one direction stands for both.
    bows = bow_directions(panels)[: 2 if panels.pinned.any() else 1, None]
    ratio, first_yield, deflection = ColumnPath(panels, work.once(bay_curves), bows, 4).collapse()
    worse = ratio[-1] < ratio[0] * (1 - 1e-9)
    ratio, deflection, bow = (np.where(worse, values[-1], values[0]) for values in (ratio, deflection, bows))
    first_yield = np.minimum(first_yield.min(axis=0), ratio)

    # The buckled bay's column is the real one, since plating is never flat. It is called overall collapse
    # if it comes before the plating has buckled or yielded, and local-overall collapse cannot come before that.
    local = work.once(twisting_modes)[0].min(axis=0) - panels.residual_stress / panels.yield_stress
    buckled = np.fmin(load_at(panels, local, local), work.solutions["local-yield"].first_yield)
    early = ratio[1] < buckled
    source = np.where(early | (ratio[0] < ratio[1]), 1, 0)
    ratio[0], first_yield[0], deflection[0], bow[0] = (pick(v, source) for v in (ratio, first_yield, deflection, bow))
    ratio[0] = np.where(early, ratio[0], np.maximum(ratio[0], ratio[1] * (1 + 1e-5))).clip(max=1)
    ratio[1] = np.maximum(ratio[1], buckled)
    return Hinged(ratio, first_yield, deflection, bow, np.stack([source, 0 * source + 1, 0 * source + 2]))
