"""Solves one panel."""

from typing import Any

from ritz.errors import InputError, SolverError
from ritz.model.acceptance import with_passes
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch, input_warnings
from ritz.model.result import Result
from ritz.solving.auto import method_for, solve_by
from ritz.solving.registry import DEFAULT_METHOD, check_method


def solve(panel: Panel, method: str = DEFAULT_METHOD, **options: Any) -> Result:
    """The collapse load of one panel.

    ``method`` is a name from ``ritz.methods()``, and ``options`` are that method's own. The default, ``auto``,
    takes the best one that covers the panel, and ``result.method`` names it. Raises ``InputError`` if the
    method does not cover the panel, and ``SolverError`` if it finds no answer.
    """
    check_method(method, options)
    batch, notes = as_batch(panel), Notes(1)
    notes.warnings[0] = input_warnings(panel)
    outcome = solve_by(method, batch, notes, options)
    if not notes.ok[0]:
        raise (SolverError if method_for(method, batch) else InputError)(notes.errors[0])
    columns = with_passes(dict(outcome.columns), batch.given["allowable_usage"])
    return Result(panel, {name: values.item(0) for name, values in columns.items()}, outcome.details)
