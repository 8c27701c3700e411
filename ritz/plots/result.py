"""The figure that suits a result."""

from matplotlib.figure import Figure

from ritz.collapse.governing import ModeDetails
from ritz.errors import InputError
from ritz.model.result import Result
from ritz.plots.modes import modes_figure


def result_figure(result: Result) -> Figure:
    """Draw each mode's curves and the governing shape, or the load-shortening curve and the collapsed shape.

    Args:
        result: A result of method "hinge-line", "jang-seo", "custom" or "elastoplastic".

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Raises:
        InputError: The method is a formula, which has no path to draw.

    Example:
        >>> import ritz
        >>> figure = ritz.plots.result_figure(ritz.solve(ritz.read_panel("examples/deck.toml")))
    """
    if result.method == "elastoplastic":
        from ritz.plots.elastoplastic import elastoplastic_figure

        return elastoplastic_figure(result)
    if not isinstance(result.details, ModeDetails):
        raise InputError(f"method {result.method} is a formula, with no path to draw: use method hinge-line")
    return modes_figure(result)
