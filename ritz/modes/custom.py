"""Method ``custom``: only the user's own modes, for a structure that the built-in ones do not describe."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ritz.collapse import loading
from ritz.collapse.conditions.derived import BayCondition
from ritz.collapse.conditions.edge_yield import EdgeYield
from ritz.collapse.conditions.mechanisms import HingeLines
from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge, Tripping
from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.collapse.suiting import unsuited
from ritz.errors import InputError
from ritz.model.arrays import Array, Mask, blank_column
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes import hinge_line
from ritz.symbolic.members import Stiffeners, TwistingStiffener


def _screen(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        (panels.radius > 0) & (panels.stiffened | (panels.edges == "unrestrained")),
        "radius = {radius:g} needs a bare plate with straight edges: remove it",
        radius=panels.radius,
    )
    for name, rows in loading.acting(panels).items():
        notes.refuse(
            rows & (panels.radius > 0),
            f"{name} = {{value:g}} is derived for flat plating only: remove it, or the radius",
            value=getattr(panels, name),
        )


def _tilts(mode: Mode) -> bool:
    return mode.moves(TwistingStiffener) or "stiffener_tilt" in mode.imperfections


def _report_unused(panels: Panels, notes: Notes, modes: Sequence[Mode]) -> None:
    columns = [mode for mode in modes if mode.collapse.builds_on]  # whose plating and stiffeners both deflect
    users = {
        ("stiffener_bow", "bow_toward", "eccentricity", "load_line"): columns + [m for m in modes if m.bows],
        ("plate_deflection", "peak_deflection"): columns + [m for m in modes if "plate_deflection" in m.imperfections],
        ("half_waves",): columns + [m for m in modes if m.counts_half_waves],
        ("stiffener_tilt",): [m for m in modes if _tilts(m)],
    }
    hinged = np.any([mode.applies(panels) & (mode.panel_sides == "supported") for mode in modes], axis=0)
    notes.warn(
        ~panels.stiffened & (panels.given["sides"] == "supported") & ~hinged,
        "sides is not used by the given modes, which declare their own",
    )
    # Any other mode declares its own ends. One that bows the stiffeners takes the load's offset at a pinned end.
    ended = [mode.applies(panels) & (mode in columns or mode.bows & panels.pinned) for mode in modes]
    notes.warn(panels.is_given("ends") & ~np.any(ended, axis=0), "ends is not used by the given modes")
    for names, using in users.items():
        used = np.any([mode.applies(panels) for mode in using], axis=0)
        for name in names:
            notes.warn(panels.is_given(name) & ~used, f"{name} is not used by the given modes")


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    modes = with_users_modes((), modes, panels, notes)
    if not modes:
        raise InputError("method custom has no modes of its own: give modes=[ritz.Mode(...)], or --mode FILE")
    none = ~np.any([mode.applies(panels) for mode in modes], axis=0)
    for reason, rows in unsuited(modes[0], panels).items():
        notes.refuse(none & rows, f"no given mode applies. Mode {modes[0].name} does not, since {reason}")
    sound = {type(mode.collapse) for mode in modes if isinstance(mode.collapse, BayCondition)}
    if sound != {EdgeYield, StiffenerHinge, Tripping}:
        notes.warn(
            panels.stiffened, "only the given modes were tried: a stiffened panel may collapse sooner in another"
        )
    for mode in modes:
        if mode.moves(Stiffeners) and (mode.sides != "free" or isinstance(mode.collapse, HingeLines)):
            notes.warn(
                mode.applies(panels),
                f"mode {mode.name} bends the stiffeners about the plate's mid-plane, which overrates them",
            )
    _report_unused(panels, notes, modes)
    kinds = np.array(list(loading.acting(panels).values())).T @ 2 ** np.arange(4)
    if not kinds.any():
        return _of_one_kind(panels, notes, modes)
    return _kind_by_kind(panels, kinds, notes, modes)


def _kind_by_kind(panels: Panels, kinds: Array, notes: Notes, modes: Sequence[Mode]) -> Outcome:
    """Each set of loads has a derivation of its own."""
    columns = {"strength_ratio": np.full(len(panels), np.nan), "mode": np.full(len(panels), "", dtype=object)}
    columns["buckling_stress"] = columns["strength_ratio"].copy()
    details, places = {}, np.zeros(len(panels), dtype=int)
    for kind in np.unique(kinds):
        _refuse_uncovered(panels, kinds == kind, notes, modes)
        if not len(rows := np.flatnonzero((kinds == kind) & notes.ok)):
            continue
        some, own = panels.take(rows), Notes(len(rows))
        outcome = _of_one_kind(some, own, modes)
        notes.absorb(own, rows)
        details[kind], places[rows] = outcome.details, np.arange(len(rows))
        for name, values in _with_factors(dict(outcome.columns), some).items():
            columns.setdefault(name, blank_column(len(panels), like=values))[rows] = values
    return Outcome(columns, partial(_details, details, kinds, places))


def _refuse_uncovered(panels: Panels, alike: Mask, notes: Notes, modes: Sequence[Mode]) -> None:
    """No load is left out of any mode that applies. These panels all have the same loads."""
    for mode in modes:
        rows = alike & mode.applies(panels)
        some = panels.take(np.flatnonzero(rows))
        for load in loading.loads_on(some):
            if reason := mode.collapse.uncovered(mode, some, load):
                message = f"{load} = {{value:g}} cannot be taken by mode {mode.name}, {reason}"
                notes.refuse(rows, message, value=getattr(panels, load))


def _with_factors(columns: dict[str, Array], panels: Panels) -> dict[str, Array]:
    """Beside rows with other loads, those of axial compression need their own."""
    applied = loading.applied_stress(panels)
    columns.setdefault("load_factor", columns["strength_ratio"] * panels.squash_stress / applied)
    columns.setdefault("buckling_factor", columns["buckling_stress"] / applied)
    return columns


def _details(each: dict[int, Any], kinds: Array, places: Array, row: int) -> Any:
    return each[kinds[row]](places[row])


def _of_one_kind(panels: Panels, notes: Notes, modes: Sequence[Mode]) -> Outcome:
    """Of panels that all have the same loads."""
    work = hinge_line.workspace(panels, modes)
    outcome = solve_modes(work, notes, modes)
    columns = {**outcome.columns, "buckling_stress": hinge_line.buckling_stress(work, modes)}
    if any(map(_tilts, modes)):
        columns["used_stiffener_tilt"] = panels.stiffener_tilt
    if loading.loads_on(panels):
        columns |= _under_loads(columns, panels, modes)
    elif any(isinstance(mode.collapse, BayCondition) for mode in modes):
        hinge_line.warn_outside_range(work, notes, columns)
    return Outcome(columns, outcome.details)


def _under_loads(columns: dict[str, Array], panels: Panels, modes: Sequence[Mode]) -> dict[str, Array]:
    """The factors on all the loads. A mode's ratio becomes the axial stress's part of what it carries."""
    applied, buckling = loading.applied_stress(panels), np.full(len(panels), np.inf)
    for mode in modes:
        if len(rows := np.flatnonzero(mode.applies(panels))):
            buckling[rows] = np.minimum(buckling[rows], mode.buckling_load(panels.take(rows)))
    axial = loading.load_values(panels)["axial"]
    return {
        "load_factor": columns["strength_ratio"] * panels.squash_stress / applied,
        "buckling_factor": np.where(np.isfinite(buckling), buckling / applied, np.nan),
    } | {name: axial * columns[name] for name in columns if name.startswith(("ratio_", "strength_ratio"))}


COVERS = frozenset({"radius", "clamped", "outstand", "tension", "transverse_stress", "shear_stress", "pressure"})
METHOD = Method("custom", _solve, _screen, covers=COVERS, options={"modes": ()})
