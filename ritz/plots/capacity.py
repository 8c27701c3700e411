"""The capacity curve for two loads."""

from typing import Any

import pandas as pd

from ritz.errors import InputError
from ritz.model.panel import Panel
from ritz.plots.canvas import axes
from ritz.plots.labels import axis_label, mode_colours
from ritz.studies.capacity import LOADS


def plot_capacity(curve: pd.DataFrame, panel: Panel | None = None, ax: Any = None) -> Any:
    """Draw a capacity curve, with elastic buckling beside it.

    Args:
        curve: The table from ``ritz.capacity_curve``.
        panel: If given, its own loads are marked.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The table is not a capacity curve.

    Example:
        >>> import ritz
        >>> floor = ritz.read_panel("examples/floor.toml").replace(shear_stress=None)
        >>> ax = ritz.plots.plot_capacity(ritz.capacity_curve(floor, method="kim"), floor)
    """
    loads = [name for name in getattr(curve, "columns", ()) if name in LOADS]
    if len(loads) < 2 or not {"mode", "buckling_factor"} <= set(curve.columns):
        raise InputError("this is not a capacity curve: pass the table that ritz.capacity_curve returns")
    (x, y, *held), ax = loads, axes(ax)
    ax.axhline(0, color="0.7", linewidth=0.8)
    ax.axvline(0, color="0.7", linewidth=0.8)
    ax.plot(curve[x], curve[y], color="0.15", label="collapse")
    for mode, colour in mode_colours(curve["mode"]).items():
        rows = curve[curve["mode"] == mode]
        ax.plot(rows[x], rows[y], "o", color=colour, label=mode)
    if panel is not None and (getattr(panel, x) or getattr(panel, y)):
        ax.plot(getattr(panel, x) or 0, getattr(panel, y) or 0, "X", color="#d55e00", markersize=9, label="given loads")

    # Buckling far outside the collapse curve is of no interest, and would shrink it.
    factor = curve["buckling_factor"].where(curve["buckling_factor"] < 1.5)
    if factor.count() > 1:
        buckling = [curve[name] * (1 if name == "pressure" else factor) for name in (x, y)]
        ax.plot(*buckling, "--", color="0.5", label="elastic buckling")
    ax.set(xlabel=axis_label(x), ylabel=axis_label(y))
    ax.set_title(", ".join(f"{name.replace('_', ' ')} held at {curve[name].median():.3g} MPa" for name in held))
    ax.grid(alpha=0.3)
    ax.legend()
    return ax
