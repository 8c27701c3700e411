"""One picture for any result, and one for a table of them."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ritz.collapse.governing import ModeDetails
from ritz.model.result import Result
from ritz.plots.canvas import axes, literal, new_figure
from ritz.plots.labels import axis_label, mode_colours
from ritz.plots.modes import modes_figure
from ritz.plots.result import result_figure
from ritz.plots.section import plot_cross_section
from ritz.studies.sweep import sweep

MOST_BARS = 40
LONGEST_LABEL = 30


def panel_figure(result: Result) -> Figure:
    """The curves behind a result. A formula has none, so it gets the section and its trend with thickness."""
    if isinstance(result.details, ModeDetails):
        return modes_figure(result)
    if result.details is not None:
        return result_figure(result)
    figure = new_figure(10, 4)
    left, right = figure.subplots(1, 2)
    plot_cross_section(result.panel, left)
    plot_thickness_curve(result, right)
    figure.suptitle(literal(result.panel.name or ""))
    return figure


def plot_thickness_curve(result: Result, ax: Any = None) -> Any:
    """The method's strength from half to twice the panel's thickness, with the panel marked."""
    ax, thickness = axes(ax), result.panel.thickness
    table = sweep(result.panel, result.method, thickness=np.geomspace(0.5, 2, 81) * thickness, progress=False)
    ax.plot(table["thickness"], table["strength_ratio"], color="#0072b2", label=f"method {result.method}")
    ax.plot(thickness, result.strength_ratio, "ko", label=f"this panel: {result.strength_ratio:.3f}")
    ax.set(xlabel=axis_label("thickness"), ylabel="strength ratio", ylim=(0, 1.05))
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def plot_table_strengths(table: pd.DataFrame, ax: Any = None) -> Any:
    """Strength ratios by governing mode: a bar for each panel, weakest first, or a histogram of many."""
    solved = table.dropna(subset="strength_ratio").sort_values("strength_ratio", kind="stable")
    ratios, colours = solved["strength_ratio"], mode_colours(solved["mode"])
    if len(solved) > MOST_BARS:
        ax = axes(ax)
        by_mode = [ratios[solved["mode"] == mode] for mode in colours]
        ax.hist(by_mode, np.linspace(0, max(ratios.max(), 1), 51), stacked=True, color=list(colours.values()))
        ax.set_ylabel("panels")
    else:
        ax = new_figure(6.4, 1.4 + 0.24 * len(solved)).add_subplot() if ax is None else ax
        bars = ax.barh(range(len(solved)), ratios, color=[colours.get(mode, "grey") for mode in solved["mode"]])
        ax.bar_label(bars, fmt="%.3f", padding=3, fontsize="small")
        ax.set_yticks(range(len(solved)), [_shortened(name) for name in solved["name"]], fontsize="small")
        ax.set(xlim=(0, 1.1 * max([1, *ratios])), ylim=(len(solved) - 0.4, -0.6))
    keys = [Patch(color=colour, label=literal(mode)) for mode, colour in colours.items()]
    ax.legend(handles=keys, fontsize="small", loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    ax.set_xlabel("strength ratio")
    return ax


def _shortened(name: object) -> str:
    text = "".join(character if character.isprintable() else " " for character in str(name))
    return literal(text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 3] + "...")
