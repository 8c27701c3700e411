"""Method ``custom``: only the user's own modes, for a structure that the built-in ones do not describe."""

from collections.abc import Sequence

import numpy as np

from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.errors import InputError
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    modes = with_users_modes((), modes, panels, notes)
    if not modes:
        raise InputError("method custom has no modes of its own: give modes=[ritz.Mode(...)], or --mode FILE")
    notes.refuse(
        ~np.any([mode.applies(panels) for mode in modes], axis=0),
        "none of the given modes applies to this panel: it lacks the members that they move",
    )
    notes.refuse(
        (panels.radius > 0) & (panels.stiffened | (panels.edges == "unrestrained")),
        "radius = {radius:g} needs a bare plate with straight edges: remove it",
        radius=panels.radius,
    )
    notes.warn(panels.stiffened, "only the given modes were tried: a stiffened panel may collapse sooner in another")
    outcome = solve_modes(panels, notes, modes)
    stresses = np.full((len(modes), len(panels)), np.nan)
    for stress, mode in zip(stresses, modes, strict=True):
        rows = mode.applies(panels)
        if rows.any():
            stress[rows] = mode.buckling_stress(panels.take(rows))
    return Outcome({**outcome.columns, "buckling_stress": np.fmin.reduce(stresses)}, outcome.details)


METHOD = Method("custom", _solve, covers=frozenset({"radius"}), ignores=("stiffener_tilt",), options={"modes": ()})
