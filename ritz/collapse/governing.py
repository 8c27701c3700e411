"""Solves every mode of a method, and lets the lowest govern."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ritz.collapse.mode import Mode
from ritz.collapse.regions import pick
from ritz.collapse.solution import ModeCurves, ModeSolution, Workspace
from ritz.errors import InputError
from ritz.model.arrays import Array, Mask
from ritz.model.method import Outcome, used_imperfections
from ritz.model.notes import Notes
from ritz.model.panels import Panels

UNSUITED = "the panel lacks the members that it moves, or has a radius that its shape cannot take"
TIE = 1e-6  # modes this close are equal, and the earlier one names the collapse
PLATE_MODE = "local-yield"  # with no stiffener to yield, it is called "plate"


def solve_modes(panels: Panels, notes: Notes, modes: Sequence[Mode], work: Workspace | None = None) -> Outcome:
    """``modes`` are in the order in which they name a tie. Those that apply to every panel are solved first."""
    solutions = _solve_each(work or Workspace(panels), modes)[0]
    for mode in modes:
        _note_failures(mode, solutions[mode.name], panels, notes)
    ratios = np.array([solutions[mode.name].ratio for mode in modes])
    strength = np.fmin.reduce(ratios)
    governing = np.argmax(ratios <= strength * (1 + TIE), axis=0)
    names = np.array([mode.name for mode in modes], dtype=object)[governing]
    columns = {
        "strength_ratio": strength,
        "mode": np.where(~panels.stiffened & (names == PLATE_MODE), "plate", names),
        **{_column("ratio", mode): ratio for mode, ratio in zip(modes, ratios, strict=True)},
    }
    yields = {_column("first_yield", m): v for m in modes if (v := solutions[m.name].first_yield) is not None}
    if yields:
        columns |= {"first_yield_ratio": np.fmin.reduce([strength, *yields.values()]), **yields}
    columns |= used_imperfections(panels, "plate_deflection", "peak_deflection", "stiffener_bow", "residual_stress")
    columns["used_half_waves"] = _of_lowest([solutions[mode.name].half_waves for mode in modes], ratios)
    bow = _of_lowest([solutions[mode.name].bow for mode in modes], ratios)
    columns["used_bow_toward"] = np.where(bow > 0, "stiffener", np.where(bow < 0, "plate", "")).astype(object)
    return Outcome(columns, partial(_details, panels, tuple(modes), governing))


def with_users_modes(built_in: Sequence[Mode], modes: Any, panels: Panels, notes: Notes) -> list[Mode]:
    """A method's own modes and then the user's, which are checked, and reported where they cannot act."""
    modes = list(modes) if isinstance(modes, list | tuple) else [modes]
    names = {"plate", "ratio", *(mode.name for mode in built_in)}
    for mode in modes:
        if not isinstance(mode, Mode):
            raise InputError(f"modes holds {mode!r}: give a list of ritz.Mode")
        if mode.name in names:
            raise InputError(f"two modes are named {mode.name!r}: give yours another name")
        names.add(mode.name)
        notes.warn(~mode.applies(panels), f"mode {mode.name} is left out: {UNSUITED}")
        if len(mode.system.members) > 1:
            notes.warn(
                mode.applies(panels) & (panels.edges == "unrestrained"), f"mode {mode.name} takes the edges as straight"
            )
    return [*built_in, *modes]


@dataclass(frozen=True)
class ModeDetails:
    """What lies behind a result of a method of modes. ``details["tripping"]`` is one mode's curves."""

    panel: Panels
    modes: tuple[Mode, ...]
    governing: Mode

    @cached_property
    def curves(self) -> dict[str, ModeCurves]:
        works = _solve_each(Workspace(self.panel), self.modes)[1]
        return {mode.name: mode.collapse.curves(mode, works[mode.name]) for mode in self.modes if mode.name in works}

    def __getitem__(self, name: str) -> ModeCurves:
        return self.curves[PLATE_MODE if name == "plate" and name not in self.curves else name]

    def equations(self) -> list[tuple[str, str]]:
        """(title, LaTeX) for each line of the governing mode's derivation, up to its residual and its mechanism."""
        skipped = ("Initial deflection", "Compatibility", "Tangent", "Elastic path", "Buckling")
        return [
            (step.title if index == 0 else "", f"{step.symbol} = {line}" if index == 0 else rf"\qquad {line}")
            for step in self.governing.steps
            if not step.title.startswith(skipped)
            for index, line in enumerate(step.latex_lines())
        ]


def _note_failures(mode: Mode, solution: ModeSolution, panels: Panels, notes: Notes) -> None:
    if (solution.ratio > 0).all() and not mode.collapse.may_outlast_yield:
        return
    notes.refuse(
        mode.applies(panels) & np.isnan(solution.ratio),
        f"mode {mode.name} found no collapse load: check that its limit can be reached, and that its mechanism "
        "suits these proportions and the shape that the plating takes",
    )
    if mode.collapse.may_outlast_yield:
        notes.refuse(
            solution.plating_stress < TIE,
            f"mode {mode.name} is past its limit with no load, from residual_stress alone: check both",
        )
        notes.warn(
            (solution.plating_stress > 1 - TIE) & (np.abs(solution.deflection) > 0.01 * panels.thickness),
            f"mode {mode.name} did not reach its limit before the squash load, which is only an upper bound",
        )


def _details(panels: Panels, modes: tuple[Mode, ...], governing: Array, row: int) -> ModeDetails:
    return ModeDetails(panels.take(slice(row, row + 1)), modes, modes[governing[row]])


def _solve_each(work: Workspace, modes: Sequence[Mode]) -> tuple[dict[str, ModeSolution], dict[str, Workspace]]:
    """Each mode is solved on the panels that it applies to. Modes that apply to the same ones share their work."""
    panels, solutions, works = work.panels, {}, {}
    by_rows = {np.ones(len(panels), dtype=bool).tobytes(): work}
    for mode in sorted(modes, key=lambda mode: len(mode.system.members) > 1 or mode.over == "panel"):
        rows = mode.applies(panels)
        if not rows.any():
            solutions[mode.name] = _spread(mode.collapse.blank(), rows)
            continue
        if rows.tobytes() not in by_rows:
            earlier = {name: _each_array(found, lambda values: values[rows]) for name, found in solutions.items()}  # noqa: B023
            by_rows[rows.tobytes()] = Workspace(panels.take(rows), earlier)
        own = works[mode.name] = by_rows[rows.tobytes()]
        own.solutions[mode.name] = mode.collapse.solve(mode, own)
        solutions[mode.name] = _spread(own.solutions[mode.name], rows)
    return solutions, works


def _each_array(solution: ModeSolution, change: Any) -> ModeSolution:
    arrays = {field.name: getattr(solution, field.name) for field in fields(solution)}
    return replace(solution, **{name: change(values) for name, values in arrays.items() if values is not None})


def _spread(solution: ModeSolution, rows: Mask) -> ModeSolution:
    def spread(values: Array) -> Array:
        whole = np.full(len(rows), np.nan)
        whole[rows] = values
        return whole

    return solution if rows.all() else _each_array(solution, spread)


def _of_lowest(values: list[Array | None], ratios: Array) -> Array:
    """The value from the lowest of the modes that have one."""
    table = np.array([np.nan * ratios[0] if value is None else value for value in values])
    return pick(table, np.argmin(np.where(np.isnan(table + ratios), np.inf, ratios), axis=0))


def _column(prefix: str, mode: Mode) -> str:
    return f"{prefix}_{mode.name.replace('-', '_')}"
