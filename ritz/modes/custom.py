"""Method ``custom``: only the user's own modes, for a structure that the built-in ones do not describe."""

from collections.abc import Sequence

import numpy as np

from ritz.collapse.conditions.derived import BayCondition
from ritz.collapse.conditions.edge_yield import EdgeYield
from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge, Tripping
from ritz.collapse.governing import UNSUITED, solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.errors import InputError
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


def _report_unused(panels: Panels, notes: Notes, modes: Sequence[Mode]) -> None:
    columns = [mode for mode in modes if mode.collapse.builds_on]  # whose plating and stiffeners both deflect
    users = {
        ("stiffener_bow", "bow_toward", "eccentricity", "load_line"): columns + [m for m in modes if m.over == "panel"],
        ("plate_deflection", "peak_deflection"): columns + [m for m in modes if m.over != "panel"],
        ("half_waves",): columns + [m for m in modes if m.over == "half-wave" or m.system.kernels["waves"].arguments],
        ("ends",): columns,  # any other mode declares its own
        ("stiffener_tilt",): [m for m in modes if m.moves(TwistingStiffener)],
    }
    for names, using in users.items():
        used = np.any([mode.applies(panels) for mode in using], axis=0)
        for name in names:
            notes.warn(panels.is_given(name) & ~used, f"{name} is not used by the given modes")


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    modes = with_users_modes((), modes, panels, notes)
    if not modes:
        raise InputError("method custom has no modes of its own: give modes=[ritz.Mode(...)], or --mode FILE")
    notes.refuse(~np.any([mode.applies(panels) for mode in modes], axis=0), f"no given mode applies: {UNSUITED}")
    sound = {type(mode.collapse) for mode in modes if isinstance(mode.collapse, BayCondition)}
    if sound != {EdgeYield, StiffenerHinge, Tripping}:
        notes.warn(
            panels.stiffened, "only the given modes were tried: a stiffened panel may collapse sooner in another"
        )
    for mode in modes:
        if mode.moves(Stiffeners):
            notes.warn(
                mode.applies(panels),
                f"mode {mode.name} bends the stiffeners about the plate's mid-plane, which overrates them",
            )
    _report_unused(panels, notes, modes)
    work = hinge_line.workspace(panels, modes)
    outcome = solve_modes(work, notes, modes)
    columns = {**outcome.columns, "buckling_stress": hinge_line.buckling_stress(work, modes)}
    columns |= {"used_stiffener_tilt": panels.stiffener_tilt} if Tripping in sound else {}
    if sound:
        hinge_line.warn_outside_range(work, notes, columns)
    return Outcome(columns, outcome.details)


METHOD = Method("custom", _solve, _screen, covers=frozenset({"radius"}), options={"modes": ()})
