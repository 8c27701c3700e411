"""The mended collapse condition of the plating: hinge lines with membrane action, up to yield of the edges."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ritz.collapse.buckled_plating import ROOF, BuckledPlating
from ritz.collapse.mode import Condition, Mode
from ritz.collapse.regions import buckling_half_waves, pick, plausible_half_waves
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step


class Bay(NamedTuple):
    """The plating of each panel in each of its plausible half-wave numbers."""

    half_waves: Array
    plating: BuckledPlating


def bay(work: Workspace) -> Bay:
    panels = work.panels
    half_waves = plausible_half_waves(panels, buckling_half_waves(panels.length / panels.spacing), panels.spacing)
    return Bay(half_waves, BuckledPlating(panels, half_waves))


def load_at(panels: Panels, plating_stress: Array, strain: Array) -> Array:
    """Load over squash load, when straight stiffeners share the plating's strain (both over the plating's yield)."""
    bars = panels.bars * panels.section.area * np.minimum(strain * panels.yield_stress, panels.stiffener_yield_stress)
    return np.minimum(
        (panels.width * panels.thickness * plating_stress * panels.yield_stress + bars) / panels.squash_load, 1
    )


@dataclass(frozen=True)
class EdgeYield(Condition):
    """The plating's edges are hinged here, since a stiffener that goes on to yield does not restrain them."""

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        panels, (half_waves, plating) = work.panels, work.once(bay)
        state = plating.collapse()
        stress, added = state.stress, state.deflection
        # A stiffened panel has failed as a column long before its tensile strips yield.
        lasting = ~panels.stiffened & (panels.residual_stress > 0)
        if lasting.any():
            late = plating.when_strips_yield()
            later = lasting & (late.stress > stress)
            stress, added = np.where(later, late.stress, stress), np.where(later, late.deflection, added)
        case = np.argmin(stress, axis=0)
        stress, first_yield = pick(stress, case), plating.first_yield().min(axis=0)
        first_yield = np.minimum(first_yield, stress)
        return ModeSolution(
            ratio=load_at(panels, stress, np.inf + stress),
            deflection=plating.initial + pick(added, case),
            plating_stress=stress,
            first_yield=load_at(panels, first_yield, first_yield),
            half_waves=pick(half_waves, case),
        )

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        panels, solution = work.panels, work.solutions[mode.name]
        assert solution.half_waves is not None and solution.first_yield is not None
        plating, shares = BuckledPlating(panels, solution.half_waves), np.linspace(1e-3, 1, 80)[:, None]
        path = plating.state(shares, shares * plating.residual)
        stress, deflection = path.stress, plating.initial + path.deflection
        added = np.linspace(0, 2 * np.maximum(solution.deflection, panels.thickness / 2), 80)
        limit, name = plating.stress_at_edge_yield(added), "edge yield"
        if solution.plating_stress[0] > stress[-1, 0] * (1 + 1e-6):
            stress, deflection = (
                np.vstack([stress, solution.plating_stress]),
                np.vstack([deflection, solution.deflection]),
            )
            middle = np.linspace(1, 0.3, 80)[:, None]
            added = plating.hinge_resistance(middle) / middle - plating.initial
            limit, name = plating.strips + (1 - plating.strips) * middle, "mechanism, tensile strips at yield"
        values = {"a": plating.length, "b": panels.spacing, "half_waves": solution.half_waves}
        yielded = np.inf + limit
        return ModeCurves(
            mode.name,
            float(solution.ratio[0]),
            float(solution.deflection[0]),
            float(solution.first_yield[0]),
            # The stiffener takes up its yield load as the plating approaches collapse.
            Curve(deflection[:, 0], (stress * solution.ratio / solution.plating_stress)[:, 0]),
            Curve((plating.initial + added)[limit > 0], load_at(panels, limit, yielded)[limit > 0]),
            name,
            *mode.surface(values, solution.deflection),
        )

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.hinges import softening_steps

        return (*ROOF.steps(system), *softening_steps(edges=True))
