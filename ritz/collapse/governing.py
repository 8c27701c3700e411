"""Solves every mode of a method, and lets the lowest govern."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from operator import itemgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from ritz.collapse.mode import Mode
from ritz.collapse.naming import CLOSE
from ritz.collapse.regions import pick
from ritz.collapse.solution import ModeCurves, ModeSolution, Workspace
from ritz.collapse.suiting import unsuited
from ritz.errors import InputError
from ritz.model.arrays import Array, spread
from ritz.model.method import Outcome, used_imperfections
from ritz.model.notes import Notes
from ritz.model.panels import Panels

if TYPE_CHECKING:
    from ritz.symbolic.worksheet import Line

TIE = 1e-6  # modes this close are equal, and the earlier one names the collapse
PLATE_MODE = "local-yield"  # with no stiffener to yield, it is called "plate"


def solve_modes(work: Workspace, notes: Notes, modes: Sequence[Mode]) -> Outcome:
    """``modes`` are in the order in which they name a tie."""
    panels, solutions = work.panels, _solve_each(work, modes)
    for mode in modes:
        mode.collapse.note(mode, solutions[mode.name], panels, notes)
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
    listed = columns["close_modes"] = np.full(len(panels), "", dtype=object)
    for mode, ratio in zip(modes, ratios, strict=True):
        # A mode with the very same load is the same collapse, under a later name.
        other = (ratio > strength * (1 + TIE)) | ((solutions[mode.name].nearly == 1) & (names != mode.name))
        if np.count_nonzero(rows := other & (ratio <= strength * CLOSE)):
            listed[rows] = [f"{others}, {mode.name}" if others else mode.name for others in listed[rows]]
    yields = {_column("first_yield", m): v for m in modes if (v := solutions[m.name].first_yield) is not None}
    if yields:
        columns |= {"first_yield_ratio": np.fmin.reduce([strength, *yields.values()]), **yields}
    columns |= used_imperfections(panels, "plate_deflection", "peak_deflection", "stiffener_bow", "residual_stress")
    columns["used_half_waves"] = _of_lowest([solutions[mode.name].half_waves for mode in modes], ratios)
    bow = _of_lowest([solutions[mode.name].bow for mode in modes], ratios)
    columns["used_bow_toward"] = np.where(bow > 0, "stiffener", np.where(bow < 0, "plate", "")).astype(object)
    return Outcome(columns, partial(_details, panels, tuple(modes), work.library, governing))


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
        for reason, rows in unsuited(mode, panels).items():
            notes.warn(rows, f"mode {mode.name} is left out: {reason}")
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
    library: tuple[Mode, ...] = ()

    @cached_property
    def curves(self) -> dict[str, ModeCurves]:
        work = Workspace(self.panel, self.library)
        _solve_each(work, self.modes)
        return {mode.name: mode.collapse.curves(mode, work) for mode in self.modes if mode.applies(self.panel)[0]}

    def __getitem__(self, name: str) -> ModeCurves:
        return self.curves[PLATE_MODE if name == "plate" and name not in self.curves else name]

    def worked(self, name: str | None = None) -> list["Line"]:
        """A mode's calculation with this panel's numbers, if its condition gives one. By default, the lowest."""
        modes = {mode.name: mode for mode in self.modes if mode.applies(self.panel)[0]}
        if name is not None and name not in modes:
            raise InputError(f"name = {name!r} is not one of this result's modes: use one of {', '.join(modes)}")
        mode = modes[name or self.governing.name]
        return mode.collapse.worked(mode, Workspace(self.panel, self.library))

    def equations(self) -> list[tuple[str, str]]:
        """(title, LaTeX) for each line of the governing mode's derivation, up to its residual and its mechanism."""
        skipped = ("Initial deflection", "Compatibility", "Tangent", "Elastic path", "Buckling")
        return [
            (step.title if index == 0 else "", f"{step.symbol} = {line}" if index == 0 else rf"\qquad {line}")
            for step in self.governing.steps_for(self.panel)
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


def _details(
    panels: Panels, modes: tuple[Mode, ...], library: tuple[Mode, ...], governing: Array, row: int
) -> ModeDetails:
    return ModeDetails(panels.take(slice(row, row + 1)), modes, modes[governing[row]], library)


def _solve_each(work: Workspace, modes: Sequence[Mode]) -> dict[str, ModeSolution]:
    """Each on the panels that it applies to. Plating comes first, since a mode's ``values`` may read its solution."""
    for mode in sorted(modes, key=lambda mode: len(mode.system.members) > 1 or mode.over == "panel"):
        rows = mode.applies(work.panels)
        if not (count := np.count_nonzero(rows)):
            found = _each_array(mode.collapse.blank(), partial(spread, rows=rows))
        elif count == len(rows):
            found = mode.collapse.solve(mode, work)
        else:
            own = work.part(rows)
            own.solutions = {name: _each_array(other, itemgetter(rows)) for name, other in work.solutions.items()}
            found = _each_array(mode.collapse.solve(mode, own), partial(spread, rows=rows))
        work.solutions[mode.name] = found
    return work.solutions


def _each_array(solution: ModeSolution, change: Any) -> ModeSolution:
    arrays = {field.name: getattr(solution, field.name) for field in fields(solution)}
    return replace(solution, **{name: change(values) for name, values in arrays.items() if values is not None})


def _of_lowest(values: list[Array | None], ratios: Array) -> Array:
    """The value from the lowest of the modes that have one."""
    table = np.array([np.nan * ratios[0] if value is None else value for value in values])
    return pick(table, np.argmin(np.where(np.isnan(table + ratios), np.inf, ratios), axis=0))


def _column(prefix: str, mode: Mode) -> str:
    return f"{prefix}_{mode.name.replace('-', '_')}"
