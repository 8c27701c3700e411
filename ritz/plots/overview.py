"""One picture for any result."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ritz.model.result import Result
from ritz.plots.canvas import axes, literal, new_figure
from ritz.plots.labels import axis_label
from ritz.plots.result import result_figure
from ritz.plots.section import plot_cross_section
from ritz.studies.sweep import sweep
from ritz.tables.ranking import under_combined_loads


def panel_figure(result: Result) -> Figure:
    """The curves behind a result. A formula has none, so it gets the section and its trend with thickness."""
    if result.details is not None:
        return result_figure(result)
    figure = new_figure(10, 4)
    left, right = figure.subplots(1, 2)
    plot_cross_section(result.panel, left)
    plot_thickness_curve(result, right)
    figure.suptitle(literal(result.panel.name or ""))
    return figure


def plot_thickness_curve(result: Result, ax: Any = None) -> Any:
    """The strength, or under combined loads the usage, from half to twice the thickness, with the panel marked."""
    ax, thickness = axes(ax), result.panel.thickness
    table = sweep(result.panel, result.method, thickness=np.geomspace(0.5, 2, 81) * thickness, progress=False)
    measure = "usage" if result.usage and under_combined_loads(table) else "strength_ratio"
    value = getattr(result, measure)
    ax.plot(table["thickness"], table[measure], color="#0072b2", label=f"method {result.method}")
    ax.plot(thickness, value, "ko", label=f"this panel: {value:.3f}")
    top = max(2, 1.5 * value) if measure == "usage" else 1.05
    ax.set(xlabel=axis_label("thickness"), ylabel=axis_label(measure), ylim=(0, top))
    ax.grid(alpha=0.3)
    ax.legend()
    return ax
