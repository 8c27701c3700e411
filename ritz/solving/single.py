"""Solves one panel."""

from typing import Any

from ritz.errors import InputError, SolverError
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch, input_warnings
from ritz.model.result import Result
from ritz.solving.batch import solve_batch
from ritz.solving.coverage import screen
from ritz.solving.registry import DEFAULT_METHOD, find_method


def solve(panel: Panel, method: str = DEFAULT_METHOD, **options: Any) -> Result:
    """The collapse load of one panel.

    ``method`` is a name from ``ritz.methods()``, and ``options`` are that method's own. Raises
    ``InputError`` if the method does not cover the panel, and ``SolverError`` if it finds no answer.
    """
    chosen, batch, notes = find_method(method, options), as_batch(panel), Notes(1)
    notes.warnings[0] = input_warnings(panel)
    outcome = solve_batch(chosen, batch, notes, options)
    if not notes.ok[0]:
        on_entry = Notes(1)
        screen(chosen, batch, on_entry)
        raise (SolverError if on_entry.ok[0] else InputError)(notes.errors[0])
    return Result(panel, {name: values.item(0) for name, values in outcome.columns.items()}, outcome.details)
