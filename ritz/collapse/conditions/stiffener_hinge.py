"""The mended collapse condition of a stiffener: a hinge of stiffener and plating under the force that they carry."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ritz.collapse.conditions.arrays import constants
from ritz.collapse.conditions.bay import twisting
from ritz.collapse.conditions.column_path import ColumnPath
from ritz.collapse.conditions.edge_yield import load_at
from ritz.collapse.conditions.section import BayCurves
from ritz.collapse.conditions.shortening import VARIANTS, bay_curves, local_deflection
from ritz.collapse.conditions.side_yield import HingedPanel
from ritz.collapse.mode import Condition, Mode
from ritz.collapse.regions import bow_directions
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.model.arrays import Array
from ritz.symbolic.members import require_choice
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step

# Between the stiffeners' hinge and yield of the sides the load is looked at here, since its peak is flat.
_STAGES = (np.array([1, 2, 3]).reshape(-1, 1, 1, 1) / 3) ** 2


class Hinged(NamedTuple):
    """One row for each variant."""

    ratio: Array
    first_yield: Array
    bow: Array
    as_buckled: Array  # whether the unbuckled variant has the buckled one's values


@dataclass(frozen=True)
class _Surface:
    """The stiffeners' bow, with the plating's buckles on it."""

    length: float
    width: float
    bays: float
    wide: bool
    bow: float
    half_waves: float
    buckle: float

    def __call__(self, x: Array, y: Array) -> Array:
        along, across = np.pi * x / self.length, np.pi * y / self.width
        buckles = self.buckle * np.sin(self.half_waves * along) * np.sin(self.bays * across)
        return self.bow * np.sin(along) * (1 if self.wide else np.sin(across)) + buckles


@dataclass(frozen=True)
class StiffenerHinge(Condition):
    """``variant`` is the state of the bay: ``unbuckled``, locally ``buckled``, or with its stiffener ``tripped``."""

    variant: str

    def __post_init__(self) -> None:
        require_choice("variant", self.variant, *VARIANTS)

    def blank(self) -> ModeSolution:
        return ModeSolution(*[np.empty(0)] * 4)

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        found, row = work.once(_hinged), VARIANTS.index(self.variant)
        unknown = np.full(len(work.panels), np.nan)
        return ModeSolution(found.ratio[row], unknown, unknown, found.first_yield[row], bow=found.bow[row])

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        panels, found, row = work.panels, work.once(_hinged), VARIANTS.index(self.variant)
        ratio, bow = float(found.ratio[row, 0]), found.bow[row]
        source = slice(1, 2) if row == 0 and found.as_buckled[0] else slice(row, row + 1)
        every = work.once(bay_curves)
        curves = BayCurves(every.end[source], every.plating[:, source], every.stiffener[:, source])
        column = ColumnPath(work.once(constants), curves, bow.reshape(1, 1, 1))
        path, limit, deflection = _trace(column)

        extent = float(panels.length[0]), float(panels.width[0])
        half_waves, local = local_deflection(work, column.crossings()[:, :1].item())
        bays, buckle = extent[1] / panels.spacing[0], local if source.start else 0.0
        shape = _Surface(*extent, bays, panels.wide[0], deflection, half_waves, buckle)
        first_yield = float(found.first_yield[row, 0])
        return ModeCurves(mode.name, ratio, deflection, first_yield, path, limit, "stiffener's hinge", shape, extent)

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.hinges import softening_steps
        from ritz.symbolic.twisting import Twisting

        return (*(Twisting().steps if self.variant == "tripped" else ()), *softening_steps(edges=False))


def _hinged(work: Workspace) -> Hinged:
    """All three variants at once, since one panel's time goes on the number of NumPy calls."""
    panels = work.once(constants)
    # Over frames the next span bows the other way, so one direction stands for both.
    bows = bow_directions(work.panels)[: 2 if np.any(panels.pinned) else 1, None]
    path = ColumnPath(panels, work.once(bay_curves), bows)
    strains = path.crossings()
    ratio, first_yield = path.highest_load(strains)[0]
    if not np.all(panels.wide):
        later = _past_the_hinge(path, strains[:, :1], _STAGES)[0][0].max(axis=0)
        ratio = np.where(panels.wide, ratio, np.maximum(ratio, later))
    worse = ratio[-1] < ratio[0] * (1 - 1e-6)
    ratio, bow = np.where(worse, ratio[-1], ratio[0]), np.where(worse, bows[-1], bows[0])
    first_yield = np.minimum(first_yield.min(axis=0), ratio)

    # Plating is never flat, so the buckled bay's column is the real one. It is overall collapse if it comes
    # before the plating has buckled or begun to yield, and local-overall collapse cannot come before that.
    local = work.once(twisting).lowest - panels.residual_stress / panels.yield_stress
    plating_yields = work.solutions["local-yield"].first_yield
    assert plating_yields is not None
    buckled = np.minimum(load_at(panels, local, local), plating_yields)
    early = ratio[1] < buckled
    for values in (ratio, first_yield, bow):
        values[0] = np.where(early, values[1], values[0])
    ratio[0] = np.where(early, ratio[0], np.minimum(np.maximum(ratio[0], ratio[1] * (1 + 1e-5)), 1))
    ratio[1] = np.maximum(ratio[1], buckled)
    return Hinged(ratio, first_yield, bow, early)


def _past_the_hinge(path: ColumnPath, strain: Array, stages: Array) -> tuple[Array, Array]:
    panel = HingedPanel(path)
    return panel.state(strain + stages * np.maximum(panel.yield_strain - strain, 0), strain)


def _trace(path: ColumnPath) -> tuple[Curve, Curve, float]:
    """For one panel, bow and variant: the path, the hinge's curve, and the deflection at collapse."""
    crossing = path.crossings()[:, :1]
    side = 0 if path.toward_stiffener(crossing).item() else -1
    way = 1 + 2 * side if path.panels.pinned else np.sign(path.bow).item()
    steps = np.linspace(0, 1, 120).reshape(-1, 1, 1, 1, 1)

    strain = crossing * (1 - (1 - steps) ** 2)
    deflection, load = way * path.deflections(strain)[0][side].ravel(), path.load(strain).ravel()
    deflection[-1] = way * path.deflections(crossing)[1][side].item()  # a perfect column leaves its axis only here
    strain = 0.3 * crossing + steps * (np.maximum(path.section.end, crossing) - 0.3 * crossing)
    limit = Curve(way * path.deflections(strain)[1][side].ravel(), path.load(strain).ravel())
    peak = deflection[-1]
    if not path.panels.wide:
        stages = np.linspace(0, 1, 31)[1:].reshape(-1, 1, 1, 1) ** 2
        loads, deflections = (values.ravel() for values in _past_the_hinge(path, crossing, stages))
        deflections *= 1 if path.panels.pinned else way
        best = 9 + 10 * np.argmax(loads[9::10])  # the stages that the strength was taken from
        if loads[best] > load[-1]:
            shown = (np.arange(len(loads)) < best) & (np.abs(deflections) > abs(peak)) & (loads < loads[best])
            shown[best] = True
            deflection, load, peak = (
                np.append(deflection, deflections[shown]),
                np.append(load, loads[shown]),
                deflections[best],
            )
    return Curve(deflection, load), limit, float(peak)
