"""Collapse as the first crossing of a mode's elastic path with a limit (Jang and Seo 1993, Fig 4)."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ritz.collapse.mode import Condition, Mode
from ritz.collapse.path_search import first_failure, highest_up_to
from ritz.collapse.paths import POINTS, LoadPath, OneTermPath, States, elastic_path
from ritz.collapse.regions import pick
from ritz.collapse.roots import scipy_root
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.collapse.walls import stiffener_surfaces
from ritz.model.arrays import Array
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import REMEDIES, System, Values

Margin = Callable[[Array, Array], Array]  # of the amplitudes and the stress; positive before collapse
BLOCK = 500_000  # numbers in one working array


class Collapse(NamedTuple):
    stress: Array  # the highest on the path up to the crossing
    amplitudes: Array


@dataclass(frozen=True)
class Crossing(Condition):
    """A collapse condition that is a limit on the state of the elastic path."""

    curve_name: ClassVar[str] = "limit"

    @abstractmethod
    def margin(self, system: System, values: Values) -> Margin:
        """For these cases, a function that is positive until the limit is reached."""

    def samples(self, system: System, values: Values) -> int:
        """How many numbers the margin works on for each state."""
        return 1

    def stiffener_stress(self, values: Values, amplitudes: Array) -> Array:
        """What a stiffener carries when the plating of a bay collapses, over its yield stress (eq 36)."""
        return np.ones(amplitudes.shape[1:])

    def uncovered(self, mode: Mode, panels: Panels, load: str) -> str:
        if not any(isinstance(member, Plating) and not member.curved for member in mode.system.members):
            return "which has no flat ritz.Plating() for it to act on"
        if load in REMEDIES and not mode.system_for(panels).takes_work(load):
            return f"on whose shape it does no work: {REMEDIES[load]}"
        return ""

    def note(self, mode: Mode, solution: ModeSolution, panels: Panels, notes: Notes) -> None:
        notes.refuse(
            (panels.pressure != 0) & (solution.ratio == 0),
            f"pressure = {{pressure:g}} collapses the panel on its own, by the limit of mode {mode.name}: lower it, "
            "or use method elastoplastic, which follows the plating further",
            pressure=panels.pressure,
        )
        if solution.half_waves is None:
            return
        count, bent = solution.half_waves, (panels.pressure != 0) | (panels.shear_stress != 0)
        even = count % 2 == 0 if mode.over == "bay" else (count % 2 == 0) & (panels.half_waves > 0)
        notes.refuse(
            (panels.pressure != 0) & even,
            f"pressure does no work on the {{count:g}} half-waves of mode {mode.name}: give an odd half_waves, or "
            "write the whole length with over = 'bay' and a term in one half-wave",
            count=count,
        )
        level = bool(mode.system.kernels["level ends"].each({})[0])
        notes.warn(
            (count > 1) & (level | bent) & (mode.over == "half-wave"),
            f"mode {mode.name} repeats its {'clamped ' * level}end supports at each of its {{count:g}} half-waves, "
            "which overrates the plating: write the whole length, with over = 'bay'",
            count=count,
        )

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        return work.once(self._weakest_case, mode)[0]

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        solution, values, collapse = work.once(self._weakest_case, mode)
        system = mode.system_for(work.panels)
        path = elastic_path(system, values)
        states = _densely(path) if isinstance(path, OneTermPath) else path.trace(240)
        size, stress = _size(values, states.amplitudes)[:, 0], states.stress[:, 0]
        shown = np.abs(size) <= max(2.5 * abs(solution.deflection[0]), values["t"][0])
        margin, ceiling = self.margin(system, values), values["sigma_Y"] + 0 * stress

        def spare(trial: Array) -> Array:
            return margin(states.amplitudes, trial[:, None])[:, 0]

        limit = np.where(spare(ceiling) >= 0, ceiling, scipy_root(spare, 0 * ceiling, ceiling))
        # A limit on the deflection alone drops straight to no load, at the first state that is past it.
        spent = np.r_[False, limit[:-1] > 0] & (spare(0 * ceiling) <= 0)
        limit[spent] = 0

        assert solution.stiffener_stress is not None
        bars = solution.stiffener_stress
        # A bay's stiffener takes up its load as the plating approaches collapse.
        taken_up = np.minimum(stress / np.maximum(collapse.stress, 1e-9), 1)

        def curve(stresses: Array, rows: Array, share: Array | float) -> Curve:
            return Curve(size[rows], mode.load_ratio(work.panels, stresses, share * bars)[rows])

        return ModeCurves(
            mode.name,
            float(solution.ratio[0]),
            float(solution.deflection[0]),
            None,
            curve(stress, shown & (stress >= 0), taken_up),
            curve(limit, shown & ((limit > 0) | spent), 1.0),
            self.curve_name,
            *mode.surface(values, collapse.amplitudes[:, 0]),
            partial(stiffener_surfaces, system, values, collapse.amplitudes[:, 0]) if system.has_walls else None,
        )

    def _weakest_case(self, work: Workspace, mode: Mode) -> tuple[ModeSolution, dict[str, Any], Collapse]:
        panels, system = work.panels, mode.system_for(work.panels)
        cases = mode.cases(work)
        shape = cases["a"].shape
        flat = {name: value.ravel() for name, value in cases.items()}
        block = max(BLOCK // max(POINTS, 4 * self.samples(system, flat)), 1)
        blocks = [
            self.first_crossing(system, {name: value[start : start + block] for name, value in flat.items()})
            for start in range(0, cases["a"].size, block)
        ]
        stress = np.concatenate([found.stress for found in blocks]).reshape(shape)
        amplitudes = np.concatenate([found.amplitudes for found in blocks], axis=1).reshape(-1, *shape)
        stiffener = self.stiffener_stress(cases, amplitudes)
        ratio = mode.load_ratio(panels, stress, stiffener)
        case = np.argmin(ratio, axis=0)
        values = {name: pick(value, case) for name, value in cases.items()}
        collapse = Collapse(pick(stress, case), np.array([pick(amplitude, case) for amplitude in amplitudes]))
        solution = ModeSolution(
            pick(ratio, case),
            _size(values, collapse.amplitudes),
            collapse.stress / panels.yield_stress,
            half_waves=values.get("half_waves"),
            bow=values.get("bow"),
            stiffener_stress=pick(stiffener, case),
        )
        return solution, values, collapse

    def first_crossing(self, system: System, values: Values) -> Collapse:
        """For flat arrays of cases; NaN where the path ends first. Yield of the whole section is always a limit."""
        path, own_margin, yield_stress = elastic_path(system, values), self.margin(system, values), values["sigma_Y"]

        def margin(states: States) -> Array:
            stress = np.clip(states.stress, 0, yield_stress)
            least = np.minimum(own_margin(states.amplitudes, stress), 1 - states.stress / yield_stress)
            if isinstance(path, LoadPath):
                return np.where(path.has_snapped(states.amplitudes), -1.0, least)
            return np.where(states.stress < 0, 1.0, least)  # the trace starts in tension, which the panel never sees

        traced = path.trace(until=yield_stress)
        at_once = max(BLOCK // (len(yield_stress) * self.samples(system, values)), 1)
        end = highest_up_to(path, traced, first_failure(path, traced, margin, at_once))
        return Collapse(np.clip(end.stress, 0, yield_stress), end.amplitudes)


def _densely(path: OneTermPath) -> States:
    positions = path.trace().position[:, 0]
    return path.at(np.interp(np.linspace(0, POINTS - 1, 1200), np.arange(POINTS), positions)[:, None])


def _size(values: Values, amplitudes: Array) -> Array:
    """One number for a shape: its crest's deflection, or the root of the sum of the squares of several terms'."""
    crests = [amplitude * values[f"crest_{term}"] for term, amplitude in enumerate(amplitudes)]
    return crests[0] if len(crests) == 1 else np.linalg.norm(crests, axis=0)
