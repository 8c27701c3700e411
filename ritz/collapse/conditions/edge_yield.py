"""The mended collapse condition of the plating: hinge lines with membrane action, up to yield of the edges."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ritz.collapse.conditions.arrays import constants
from ritz.collapse.conditions.bay import bay
from ritz.collapse.conditions.buckled_plating import ROOF, BuckledPlating
from ritz.collapse.conditions.shortening import hinged_collapse
from ritz.collapse.mode import Condition, Mode
from ritz.collapse.regions import pick
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step


def load_at(panels: Panels, plating_stress: Array, strain: Array | float) -> Array:
    """Load over squash load, when straight stiffeners share the plating's strain."""
    bars = panels.bars * panels.section.area * np.minimum(strain * panels.yield_stress, panels.stiffener_yield_stress)
    plating = panels.width * panels.thickness * panels.yield_stress * plating_stress
    return np.minimum((plating + bars) / panels.squash_load, 1)


@dataclass(frozen=True)
class EdgeYield(Condition):
    """The plating's edges are hinged here, since a stiffener that goes on to yield does not restrain them."""

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        panels, (half_waves, plating) = work.once(constants), work.once(bay)
        added, stress, _ = hinged_collapse(work)
        # A stiffened panel has failed as a column long before its tensile strips yield.
        lasting = ~panels.stiffened
        if np.count_nonzero(lasting):
            late = plating.when_strips_yield()
            later = lasting & (late.stress > stress)
            stress, added = np.where(later, late.stress, stress), np.where(later, late.deflection, added)
        case = np.argmin(stress, axis=0)
        stress = pick(stress, case)
        first_yield = np.minimum(plating.first_yield().min(axis=0), stress)
        return ModeSolution(
            ratio=load_at(panels, stress, np.inf),
            deflection=pick(plating.initial + added, case),
            plating_stress=stress,
            first_yield=load_at(panels, first_yield, first_yield),
            half_waves=np.where(panels.half_waves > 0, panels.half_waves, pick(half_waves, case)),
        )

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        panels, solution, cases = work.panels, work.solutions[mode.name], work.once(bay)
        assert solution.first_yield is not None
        edge_yield = hinged_collapse(work)
        late = cases.plating.when_strips_yield().stress * ~panels.stiffened
        case = np.argmin(np.maximum(edge_yield.stress, late))
        by_strips = late[case, 0] > edge_yield.stress[case, 0]
        half_waves = cases.half_waves[case, None]
        plating = BuckledPlating(panels, half_waves, cases.plating.initial[case, None])

        path = plating.state(np.linspace(1e-3, 1, 80)[:, None, None])
        stress, deflection = path.stress.ravel(), (plating.initial + path.deflection).ravel()
        if by_strips:
            stress, deflection = np.append(stress, solution.plating_stress), np.append(deflection, solution.deflection)
            limit, name = np.linspace(1, 0.3, 80)[:, None, None], "plastic mechanism"
            folded = plating.hinge_resistance(limit) / limit
        else:
            added = np.linspace(0, 2 * max(solution.deflection[0], panels.thickness[0] / 2), 80)[:, None, None]
            folded, limit, name = plating.initial + added, plating.stress_at_edge_yield(added), "edge yield"
        return ModeCurves(
            mode.name,
            float(solution.ratio[0]),
            float(solution.deflection[0]),
            float(solution.first_yield[0]),
            # The stiffener is drawn as taking up its yield load in step with the plating.
            Curve(deflection, stress * solution.ratio / solution.plating_stress),
            Curve(folded[limit > 0], load_at(panels, limit, np.inf)[limit > 0]),
            name,
            *mode.surface({"a": plating.length, "b": panels.spacing, "half_waves": half_waves}, solution.deflection),
        )

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.hinges import softening_steps

        return (*ROOF.steps(system), *softening_steps(edges=True))
