"""Method ``auto``: each row goes to the first method that covers it."""

from typing import Any

import numpy as np

from ritz.model.arrays import Array, Mask, blank_column
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.solving.batch import solve_batch
from ritz.solving.coverage import refusals
from ritz.solving.registry import AUTO, AUTO_ORDER, find_method

WIDEST = "elastoplastic"  # it takes every input, so its refusal names the combination at fault
DEFERRED = "the run was interrupted before this row was solved"  # until the row has had its own turn


def solve_by(name: str, panels: Panels, notes: Notes, options: dict[str, Any], defer_slow: bool = False) -> Outcome:
    """``solve_batch`` for a method's name, which may be ``auto``.

    With ``defer_slow``, the rows that ``auto`` gives to a slow method are left with the error ``DEFERRED``.
    """
    if name != AUTO:
        return solve_batch(find_method(name), panels, notes, options)
    shares = share_out(panels, notes)
    columns: dict[str, Array] = {"method": np.full(len(panels), AUTO, dtype=object)}
    for method, mask in shares:
        if defer_slow and not method.vectorised:
            columns["method"][mask] = method.name
            notes.refuse(mask, DEFERRED)
        elif mask.all():
            return _solve_share(method, panels, notes, options)
        else:
            rows = np.flatnonzero(mask)
            own_notes = Notes(len(rows))
            own_notes.ok, own_notes.errors = notes.ok[rows], notes.errors[rows]
            found = _solve_share(method, panels.take(rows), own_notes, options).columns
            notes.absorb(own_notes, rows)
            for column, values in found.items():
                columns.setdefault(column, blank_column(len(panels), like=values))[rows] = values
    return Outcome(columns | {"warnings": notes.warnings, "error": notes.errors})


def share_out(panels: Panels, notes: Notes) -> list[tuple[Method, Mask]]:
    """Each method that gets some rows, with those rows. The rows that none covers are refused in ``notes``.

    A row that was refused on entry stays with the first method. A later one is imported only if rows are left for it.
    """
    shares, reasons, left = [], {}, np.ones(len(panels), dtype=bool)
    for name in AUTO_ORDER:
        method = find_method(name)
        found = refusals(method, panels, among=left & notes.ok)
        taken, reasons[name] = left & (found.ok | ~notes.ok), found.errors
        if taken.any():
            shares.append((method, taken))
        left = left & ~taken
        if not left.any():
            return shares
    notes.refuse(left, "no method covers this panel: {reason}", reason=reasons[WIDEST])
    return shares


def method_for(name: str, panel: Panels) -> Method | None:
    """The method that takes this batch of one, or None if the panel is not covered."""
    if name == AUTO:
        return next((method for method, _ in share_out(panel, Notes(1))), None)
    method = find_method(name)
    return method if refusals(method, panel, among=np.ones(1, dtype=bool)).ok[0] else None


def _solve_share(method: Method, panels: Panels, notes: Notes, options: dict[str, Any]) -> Outcome:
    for name, value in options.items():
        if name == "modes" and value and name not in method.options:
            notes.warn(notes.ok, f"your modes were not tried: this panel needs method {method.name}, which takes none")
        elif value and name not in method.options:
            notes.warn(notes.ok, f"{name} is not used by method {method.name}, to which this panel went")
    return solve_batch(method, panels, notes, {name: options[name] for name in options if name in method.options})
