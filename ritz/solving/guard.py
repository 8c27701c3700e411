"""Method ``custom`` as users get it: each strength is compared with that of a built-in method.

A mode is an assumption, and one with too few terms or the wrong shape overrates a panel without any sign of it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ritz.collapse.mode import Mode
from ritz.model.arrays import Mask, spread
from ritz.model.method import Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes import custom
from ritz.solving.auto import share_out
from ritz.solving.batch import solve_batch

TOLERATED = 1.05  # of the built-in method's strength
MOST_SLOW_ROWS = 20  # of a batch, that a method which takes them one by one is asked to check
UNCHECKED = "this strength rests on your modes alone"


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    outcome = custom.METHOD.solve(panels, notes, modes=modes)
    solved = notes.ok & np.isfinite(outcome.columns["strength_ratio"])
    for mode in modes if isinstance(modes, list | tuple) else [modes]:
        names = (mode.name, "plate") if mode.name == "local-yield" else (mode.name,)  # type: ignore[union-attr]
        governs = solved & np.isin(outcome.columns["mode"], names)
        if governs.any():
            _compare(mode, panels, governs, outcome, notes)  # type: ignore[arg-type]
    return outcome


def _compare(mode: Mode, panels: Panels, governs: Mask, outcome: Outcome, notes: Notes) -> None:
    """A bare plate is given the mode's supports. A stiffened panel has those that its stiffeners give."""
    describable = (mode.ends == "pinned") & (panels.stiffened | (mode.panel_sides not in (None, "free")))
    notes.warn(governs & ~describable, f"{UNCHECKED}: no built-in method has the supports of mode {mode.name}")
    rows = np.flatnonzero(governs & describable)
    if not len(rows):
        return
    held, own = _held_as(mode, panels.take(rows)), Notes(len(rows))
    covered = Notes(len(rows))
    shares = share_out(held, covered)
    own.warn(~covered.ok, f"{UNCHECKED}: no built-in method covers the panel with the supports of mode {mode.name}")
    ratio, factor = (
        outcome.columns.get(name, np.full(len(panels), np.nan))[rows] for name in ("strength_ratio", "load_factor")
    )
    for method, mask in shares:
        asked = mask & (method.vectorised | (np.cumsum(mask) <= MOST_SLOW_ROWS))
        own.warn(
            mask & ~asked,
            f"{UNCHECKED}: only {MOST_SLOW_ROWS} rows of a batch are compared with method {method.name}, which is slow",
        )
        found = solve_batch(method, held.take(np.flatnonzero(asked)), Notes(int(asked.sum())), {}).columns
        their_ratio, their_factor, errors = (
            spread(found[n], asked) for n in ("strength_ratio", "load_factor", "error")
        )
        own.warn(errors != "", f"{UNCHECKED}: method {method.name} gives none to compare with ({{why}})", why=errors)
        by_factor = np.isfinite(factor)
        ours, theirs = np.where(by_factor, factor, ratio), np.where(by_factor, their_factor, their_ratio)
        own.warn(
            ours > TOLERATED * theirs,
            f"mode {mode.name} gives {{excess:.0%}} more strength than method {method.name} does for the same supports "
            "({quantity} {ours:.3f} against {theirs:.3f}): add terms or modes, or take the lower",
            excess=ours / np.maximum(theirs, 1e-9) - 1,
            quantity=np.where(by_factor, "load_factor", "strength_ratio"),
            ours=ours,
            theirs=theirs,
        )
    notes.absorb(own, rows)


def _held_as(mode: Mode, panels: Panels) -> Panels:
    sides = np.where(panels.stiffened, panels.sides, mode.panel_sides or "supported")
    return replace(panels, sides=sides, given=panels.given | {"sides": sides})


METHOD = replace(custom.METHOD, solve=_solve)
