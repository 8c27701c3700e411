"""Solves one panel."""

from typing import Any

from ritz.errors import InputError, SolverError
from ritz.model.acceptance import with_passes
from ritz.model.panel import Panel, with_notes
from ritz.model.result import Result
from ritz.solving.auto import method_for, solve_by
from ritz.solving.registry import DEFAULT_METHOD, check_method


def solve(panel: Panel, method: str = DEFAULT_METHOD, **options: Any) -> Result:
    """The collapse load of one panel.

    Args:
        panel: The plate or stiffened panel, with its loads.
        method: A name from ``ritz.methods()``. The default, "auto", takes the best method that covers the panel,
            and ``result.method`` names it.
        **options: The method's own options. "hinge-line", "jang-seo" and "custom" take ``modes``, a list of your
            own ``Mode`` objects. "elastoplastic" takes ``refinement`` and ``estimate_error``.

    Returns:
        A ``Result``, in mm, N and MPa. Read its ``warnings`` too.

    Raises:
        InputError: The method or an option is unknown, or the method does not cover the panel.
        SolverError: The method finds no answer, as when the pressure alone collapses the panel.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> result = ritz.solve(plate)
        >>> result.method, round(result.buckling_stress)
        ('hinge-line', 168)
        >>> round(ritz.solve(plate, "paik-lee").strength_ratio, 3)
        0.734
    """
    check_method(method, options)
    batch, notes = with_notes(panel)
    outcome = solve_by(method, batch, notes, options)
    if not notes.ok[0]:
        raise (SolverError if method_for(method, batch) else InputError)(notes.errors[0])
    columns = with_passes(dict(outcome.columns), batch.given["allowable_usage"])
    return Result(panel, {name: values.item(0) for name, values in columns.items()}, outcome.details)
