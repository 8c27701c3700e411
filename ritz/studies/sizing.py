"""The lightest plating and stiffener that carry a load: found by the fast method, confirmed by the accurate one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np
import pandas as pd

from ritz.errors import InputError, SolverError
from ritz.formulas.arguments import admit, count, number, settle, warn
from ritz.model.arrays import Array
from ritz.model.notes import Notes
from ritz.model.panel import Panel
from ritz.solving.single import solve
from ritz.studies.discrepancy import Discrepancy
from ritz.studies.lattice import Lattice
from ritz.studies.sizing_problem import OTHER_LOADS, SEARCH, Problem, Space, checked_line_load
from ritz.studies.sizing_table import size_rows
from ritz.tables.declarations import refuse_for_one_panel
from ritz.tables.table import as_frame

CONFIRM = "elastoplastic"
HOPE = 0.5  # standard deviations by which a lighter candidate may be expected to fail, and still be tried
HOPELESS = 0.3  # of the required factor: what a trial that carries less, or nothing, counts as
LEAST_SAVING = 0.002  # of the weight, for a further trial


@dataclass(frozen=True)
class Trial:
    """A candidate that the accurate method was run on. Each factor is capacity over the working load."""

    sizes: Mapping[str, Any]  # numbers, and a designation for profile
    equivalent_thickness: float  # area of the gross section over its width: the measure of weight
    search_factor: float
    load_factor: float | None  # None where the accurate method found no answer
    mode: str | None
    confirmed: bool
    warnings: str  # of the accurate method, or why it found no answer


@dataclass(frozen=True)
class Sizing:
    """What ``ritz.size`` found for one panel.

    Attributes:
        feasible: Whether the accurate method confirmed a design.
        verdict: The outcome in words. Without a design it says why, and what to change.
        line_load: The axial force, in N for each mm of width.
        safety_factor: The capacity over load that was required: the one given, or 1 / ``allowable_usage`` if that
            is higher.
        design: The lightest confirmed trial, or None. It has the ``sizes`` (mm), the ``equivalent_thickness``
            (gross area over width, mm), the ``load_factor`` and the ``mode``.
        panel: The design as a panel with its working stresses, or None.
        trials: Every candidate that the accurate method was run on, in order.
        candidates: How many candidates the fast method solved.
        searched: Two arrays: their equivalent thicknesses in mm, and their capacities over the load.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> sizing = ritz.size(plate, line_load=9000, thickness=(10, 14))  # too much for these plates
        >>> type(sizing).__name__, sizing.feasible, sizing.design
        ('Sizing', False, None)
    """

    feasible: bool
    verdict: str
    line_load: float
    safety_factor: float
    design: Trial | None
    panel: Panel | None = field(repr=False)
    trials: tuple[Trial, ...]
    candidates: int
    searched: tuple[Array, Array] = field(repr=False, compare=False)
    warnings: str


@overload
def size(panel: Panel, **keywords: Any) -> Sizing: ...
@overload
def size(panel: pd.DataFrame | Iterable[Panel | Mapping[str, Any]], **keywords: Any) -> pd.DataFrame: ...
def size(
    panel: Any,
    *,
    line_load: float | None = None,
    safety_factor: float = 1.0,
    most_trials: int = 30,
    columns: Mapping[str, str] | None = None,
    compression: str | None = None,
    progress: bool | None = None,
    **bounds: Any,
) -> Any:
    """The lightest sizes within ``bounds`` that carry ``safety_factor`` times the load.

    Method "hinge-line" searches and "elastoplastic" confirms, so both must agree that the design holds. It also
    meets the panel's ``allowable_usage``. Transverse and shear forces stay those of the panel as given.

    Args:
        panel: The panel, which gives the inputs that are not sized. Or a table of panels, to size each row.
        line_load: Axial force, in N for each mm of width. Default: what the panel's ``axial_stress`` amounts to.
        safety_factor: The required capacity over the load.
        most_trials: The most runs of "elastoplastic" for one panel.
        columns, compression, progress: For a table, as in ``solve_table``.
        **bounds: ``name=(low, high)`` or ``(low, high, step)``, in mm, for ``thickness``, ``spacing``,
            ``web_height``, ``web_thickness``, ``flange_width`` or ``flange_thickness``; the same in whole numbers
            for ``stiffeners``. ``profile=["HP 200x10", ...]`` lists designations to choose from.

    Returns:
        A ``Sizing``. Check its ``feasible``. For a table, a table with one design or ``error`` in each row.

    Raises:
        InputError: A bound or another argument is wrong; or a single panel has no load, or is not covered.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ritz.size(plate, line_load=2000, thickness=(10, 20, 5)).design.sizes
        {'thickness': 15.0}
    """
    space, load = Space.of(bounds), None if line_load is None else checked_line_load(line_load)
    factor = number("safety_factor", safety_factor, "required capacity over the load", 0.01, 100)
    most = count("most_trials", most_trials, f"most runs of method {CONFIRM}", 1, 1000)
    if isinstance(panel, Panel):
        refuse_for_one_panel(columns, compression)
        return _size_one(panel, space, load, factor, most)

    def size_row(row: Panel, stays_bare: bool) -> Sizing:
        if stays_bare and "thickness" not in space.axes:
            raise InputError("only the thickness of a bare plate can be sized: give bounds for thickness")
        own = Space({"thickness": space.axes["thickness"]}) if stays_bare else space
        return _size_one(row, own, load, factor, most)

    return size_rows(as_frame(panel), size_row, progress, columns=columns, compression=compression)


def _size_one(panel: Panel, space: Space, line_load: float | None, safety_factor: float, most: int) -> Sizing:
    _, notes = admit(panel, "sizing", ("opening_length", "radius"), () if line_load is None else ("axial_stress",))
    problem = Problem(panel, line_load, space)
    required = max(safety_factor, 1 / panel.allowable_usage) if panel.allowable_usage else safety_factor
    if others := [name for name in OTHER_LOADS if getattr(panel, name)]:
        warn(
            notes,
            f"the search does not see {', '.join(others)}: a design is confirmed with it, but may not be the lightest",
        )
    lattice = Lattice(list(space.axes.values()), problem.evaluate)
    if not np.isfinite(lattice.capacity).any():
        raise InputError(f"no sizes within the bounds make a panel that can be solved: {problem.refusal}")

    trials = _confirm(problem, lattice, required, most)
    design = min((trial for trial in trials if trial.confirmed), key=lambda t: t.equivalent_thickness, default=None)
    if design:
        _warn_of_bounds(space, design, notes)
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


def _confirm(problem: Problem, lattice: Lattice, required: float, most: int) -> list[Trial]:
    """Run the accurate method on the most promising candidate, until none promises a lighter design."""
    trials: dict[int, Trial] = {}
    while len(trials) < most and (row := _next_candidate(problem.space, lattice, required, trials)) is not None:
        sizes = problem.space.named(lattice.sizes([row])[0].tolist())
        searched = sizes, float(lattice.weight[row]), float(lattice.capacity[row])
        try:
            result = solve(problem.loaded(sizes), method=CONFIRM)
        except SolverError as error:  # as when the pressure alone is too much
            trials[row] = Trial(*searched, None, None, False, str(error))
        else:
            confirmed = (result.load_factor or 0) >= required
            trials[row] = Trial(*searched, result.load_factor, result.mode, confirmed, result.warnings)
    return list(trials.values())


def _next_candidate(space: Space, lattice: Lattice, required: float, trials: dict[int, Trial]) -> int | None:
    """Cautious until a design is confirmed, and then hopeful of a lighter one."""
    if not trials:
        row, capacity = lattice.best(required)
        return row if capacity >= required else None
    rows = list(trials)
    carried = np.array([max(trial.load_factor or 0, HOPELESS * required) for trial in trials.values()])
    discrepancy = Discrepancy(space.middle(), space.measures(lattice.sizes(rows)), carried / lattice.capacity[rows])
    lightest = min((trial.equivalent_thickness for trial in trials.values() if trial.confirmed), default=None)
    hope = HOPE if lightest else -0.15 * (len(trials) - 1)

    def expected(new: Array) -> Array:
        fast = lattice.capacity[new]
        open_to_trial = (fast >= required) & ~np.isin(new, rows)
        return np.where(open_to_trial, fast * discrepancy.ratio(space.measures(lattice.sizes(new)), hope), np.nan)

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


def _warn_of_bounds(space: Space, design: Trial, notes: Notes) -> None:
    limits = space.named(axis[[0, -1]] for axis in space.axes.values())
    ends = [name for name, (low, high) in limits.items() if low != high and design.sizes[name] in (low, high)]
    if ends:
        warn(notes, f"at a bound, so wider bounds may give a lighter design: {', '.join(ends)}")
