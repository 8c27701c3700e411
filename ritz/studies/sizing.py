"""The lightest plating and stiffener that carry a load: found by the fast method, confirmed by the accurate one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError, SolverError
from ritz.formulas.arguments import admit, count, number, settle, several, warn
from ritz.model.arrays import Array
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch
from ritz.solving.single import solve
from ritz.studies.discrepancy import Discrepancy
from ritz.studies.lattice import Lattice
from ritz.tables.table import solve_table

SEARCH, CONFIRM = "hinge-line", "elastoplastic"
STEPS = {  # what may be sized, and its step unless one is given
    "thickness": 0.5,
    "web_height": 10.0,
    "web_thickness": 0.5,
    "flange_width": 10.0,
    "flange_thickness": 1.0,
    "spacing": 50.0,
    "stiffeners": 1.0,
}
MOST_STEPS = 1000
HOPE = 0.5  # standard deviations by which a lighter candidate may be expected to fail, and still be tried
HOPELESS = 0.3  # of the required factor: what a trial that carries less, or nothing, counts as
LEAST_SAVING = 0.002  # of the weight, for a further trial
OTHER_LOADS = ("transverse_stress", "shear_stress", "pressure")


@dataclass(frozen=True)
class Trial:
    """A candidate that the accurate method was run on. Each factor is capacity over the working load."""

    sizes: Mapping[str, float]
    equivalent_thickness: float  # area of the section over its width: the measure of weight
    search_factor: float
    load_factor: float | None  # None where the accurate method found no answer
    mode: str | None
    confirmed: bool
    warnings: str  # of the accurate method, or why it found no answer


@dataclass(frozen=True)
class Sizing:
    """``design`` and ``panel`` are None when nothing was confirmed, and ``verdict`` says why."""

    feasible: bool
    verdict: str
    line_load: float
    safety_factor: float
    design: Trial | None
    panel: Panel | None = field(repr=False)  # the design, with its working stresses
    trials: tuple[Trial, ...]
    candidates: int
    searched: tuple[Array, Array] = field(repr=False, compare=False)  # their equivalent thicknesses and factors
    warnings: str


def size(
    panel: Panel,
    *,
    line_load: float | None = None,
    safety_factor: float = 1.0,
    most_trials: int = 30,
    **bounds: Sequence[float],
) -> Sizing:
    """The lightest sizes within ``bounds`` at which both methods carry ``safety_factor`` times the load.

    Each bound is ``name=(low, high)`` or ``(low, high, step)``; other inputs stay as in ``panel``.
    ``line_load`` is the axial force in N for each mm of width, by default what the panel's own
    ``axial_stress`` amounts to. Transverse and shear forces stay those of the panel as given.
    """
    _, notes = admit(panel, "sizing", ("opening_length", "radius"), () if line_load is None else ("axial_stress",))
    problem = _Problem(panel, _line_load(panel, line_load), _axes(panel, bounds))
    required = number("safety_factor", safety_factor, "required capacity over the load", 0.01, 100)
    most = count("most_trials", most_trials, f"most runs of method {CONFIRM}", 1, 1000)
    if others := [name for name in OTHER_LOADS if getattr(panel, name)]:
        warn(
            notes,
            f"the search does not see {', '.join(others)}: a design is confirmed with it, but may not be the lightest",
        )
    lattice = Lattice(list(problem.axes.values()), problem.evaluate)
    if not np.isfinite(lattice.capacity).any():
        raise InputError(f"no sizes within the bounds make a panel that can be solved: {problem.refusal}")

    trials = _confirm(problem, lattice, required, most)
    design = min((trial for trial in trials if trial.confirmed), key=lambda t: t.equivalent_thickness, default=None)
    if design:
        _warn_of_bounds(problem, design, notes)
        if design.warnings:
            warn(notes, design.warnings)
    found = np.isfinite(lattice.capacity)
    return Sizing(
        feasible=design is not None,
        verdict=_verdict(design, trials, np.nanmax(lattice.capacity), required, most),
        line_load=problem.line_load,
        safety_factor=required,
        design=design,
        panel=problem.loaded(design.sizes) if design else None,
        trials=tuple(trials),
        candidates=int(found.sum()),
        searched=(lattice.weight[found], lattice.capacity[found]),
        warnings=settle(notes),
    )


@dataclass
class _Problem:
    panel: Panel
    line_load: float
    axes: dict[str, Array]
    refusal: str = ""  # why a candidate was no panel

    def inputs(self, sizes: Mapping[str, Any]) -> dict[str, Any]:
        """The unloaded panel with these sizes. More stiffeners share the same width."""
        inputs = {name: v for name, v in self.panel.to_dict().items() if name not in ("axial_stress", *OTHER_LOADS)}
        if "stiffeners" in sizes:
            inputs["spacing"] = as_batch(self.panel).width.item() / (sizes["stiffeners"] + 1)
        return inputs | dict(sizes)

    def evaluate(self, columns: list[Array]) -> tuple[Array, Array]:
        """Equivalent thickness, and the fast method's capacity over the load."""
        inputs = self.inputs(dict(zip(self.axes, columns, strict=True)))
        inputs.pop("deflection_series", None)  # only the accurate method takes a measured shape
        table = solve_table(pd.DataFrame(inputs), method=SEARCH)
        self.refusal = self.refusal or max(table["error"])
        base = as_batch(self.panel)
        width = inputs["spacing"] * (1 if base.wide[0] else inputs.get("stiffeners", base.stiffeners.item()) + 1)
        per_width = table["ultimate_load"].to_numpy(float) / width
        return per_width / table["ultimate_stress"].to_numpy(float), per_width / self.line_load

    def loaded(self, sizes: Mapping[str, float]) -> Panel:
        """The panel with these sizes, under the same forces."""
        sized = Panel(**self.inputs(sizes))
        batch, thinning = as_batch(sized), self.panel.thickness / sized.thickness
        in_plane = {name: v * thinning for name in OTHER_LOADS[:2] if (v := getattr(self.panel, name))}
        axial = self.line_load * (batch.width / batch.area).item()
        return sized.replace(axial_stress=axial, pressure=self.panel.pressure, **in_plane)


def _confirm(problem: _Problem, lattice: Lattice, required: float, most: int) -> list[Trial]:
    """Run the accurate method on the most promising candidate, until none promises a lighter design."""
    trials: dict[int, Trial] = {}
    while len(trials) < most and (row := _next_candidate(problem, lattice, required, trials)) is not None:
        sizes = dict(zip(problem.axes, lattice.sizes([row])[0].tolist(), strict=True))
        searched = sizes, float(lattice.weight[row]), float(lattice.capacity[row])
        try:
            result = solve(problem.loaded(sizes), method=CONFIRM)
        except SolverError as error:  # as when the pressure alone is too much
            trials[row] = Trial(*searched, None, None, False, str(error))
        else:
            confirmed = (result.load_factor or 0) >= required
            trials[row] = Trial(*searched, result.load_factor, result.mode, confirmed, result.warnings)
    return list(trials.values())


def _next_candidate(problem: _Problem, lattice: Lattice, required: float, trials: dict[int, Trial]) -> int | None:
    """Cautious until a design is confirmed, and then hopeful of a lighter one."""
    if not trials:
        row, capacity = lattice.best(required)
        return row if capacity >= required else None
    rows = list(trials)
    carried = np.array([max(trial.load_factor or 0, HOPELESS * required) for trial in trials.values()])
    middle = np.array([np.sqrt(axis[0] * axis[-1]) for axis in problem.axes.values()])
    discrepancy = Discrepancy(middle, lattice.sizes(rows), carried / lattice.capacity[rows])
    lightest = min((trial.equivalent_thickness for trial in trials.values() if trial.confirmed), default=None)
    hope = HOPE if lightest else -0.15 * (len(trials) - 1)

    def expected(new: Array) -> Array:
        fast = lattice.capacity[new]
        open_to_trial = (fast >= required) & ~np.isin(new, rows)
        return np.where(open_to_trial, fast * discrepancy.ratio(lattice.sizes(new), hope), np.nan)

    row, capacity = lattice.best(required, expected)
    if lightest:
        return row if capacity >= required and lattice.weight[row] < (1 - LEAST_SAVING) * lightest else None
    if capacity >= required:
        return row
    # Nothing is expected to hold. Try the likeliest, and the heaviest, before saying so.
    hope = 2 * HOPE
    row, capacity = lattice.best(np.inf, expected)
    if capacity >= required:
        return row
    heaviest = int(np.argmax(np.where(lattice.capacity >= required, lattice.weight, 0)))
    return None if heaviest in trials else heaviest


def _verdict(design: Trial | None, trials: list[Trial], strongest: float, required: float, most: int) -> str:
    if design:
        return f"confirmed by method {CONFIRM}"
    if not trials:
        return (
            f"nothing within the bounds is feasible: the strongest candidate has a factor of {strongest:.3f} by "
            f"method {SEARCH}, and {required:g} is required. Widen the bounds, or lower the load"
        )
    best = max(trial.load_factor or 0 for trial in trials)
    outcome = (
        f"the best of {len(trials)} trials has a factor of {best:.3f} by method {CONFIRM}, and {required:g} is required"
    )
    if len(trials) == most:
        return f"no feasible design was found in the trials allowed: {outcome}. Raise most_trials, or the lower bounds"
    return f"nothing within the bounds was found feasible: {outcome}. Widen the bounds, or lower the load"


def _warn_of_bounds(problem: _Problem, design: Trial, notes: Notes) -> None:
    ends = [name for name, axis in problem.axes.items() if len(axis) > 1 and design.sizes[name] in axis[[0, -1]]]
    if ends:
        warn(notes, f"at a bound, so wider bounds may give a lighter design: {', '.join(ends)}")


def _line_load(panel: Panel, line_load: float | None) -> float:
    meaning = "compressive force in N for each mm of width"
    if line_load is not None:
        return number("line_load", line_load, meaning, 1e-6)
    if not (panel.axial_stress or 0) > 0:
        raise InputError(f"line_load is missing: give the {meaning}, or a compressive axial_stress in the panel")
    batch = as_batch(panel)
    return (batch.axial_stress * batch.area / batch.width).item()


def _axes(panel: Panel, bounds: Mapping[str, Sequence[float]]) -> dict[str, Array]:
    batch = as_batch(panel)
    if not bounds:
        raise InputError(f"nothing is free to size: give bounds (low, high) for any of {', '.join(STEPS)}")
    for name in bounds:
        if name not in STEPS:
            raise InputError(f"{name} cannot be sized: give bounds for any of {', '.join(STEPS)}")
        if name != "thickness" and not batch.stiffened[0]:
            raise InputError(f"{name} cannot be sized for a bare plate: give the panel a stiffener to start from")
        if name == ("stiffeners" if batch.wide[0] else "spacing"):
            other = "spacing" if batch.wide[0] else "stiffeners, which share the panel's width"
            raise InputError(f"{name} cannot be sized with sides = {batch.sides.item()!r}: give bounds for {other}")
    return {name: _axis(name, bounds[name]) for name in STEPS if name in bounds}


def _axis(name: str, bound: Sequence[float]) -> Array:
    values = several(name, bound, "bounds as low, high and an optional step, all positive", 1e-6, 1e6)
    if len(values) not in (2, 3) or values[0] > values[1]:
        raise InputError(f"{name} = {bound!r} is no range: give low, high and an optional step, in that order")
    low, high, step = (*values, STEPS[name])[:3]
    if (high - low) / step > MOST_STEPS:
        raise InputError(f"{name} = {bound!r} has over {MOST_STEPS} steps: give a larger step")
    if name == "stiffeners" and (values % 1).any():
        raise InputError(f"stiffeners = {bound!r} must be whole numbers")
    return np.unique(np.round(np.r_[np.arange(low, high, step), high], 9))
