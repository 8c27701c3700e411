"""Predicted against reference strength."""

import math
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from ritz.errors import InputError
from ritz.plots.canvas import axes, new_figure
from ritz.studies.validation import AXIAL_CALCULIX, LATER_TESTS, STIFFENED_TESTS, TOTALS

STIFFENED, BARE = TOTALS[STIFFENED_TESTS] + TOTALS[LATER_TESTS], ("yao-plates", "niho-plates")
GROUPS = (  # label, series, style: tests are hollow and finite elements are filled
    ("Tests, stiffened", STIFFENED, {"marker": "o", "edgecolors": "tab:orange", "facecolors": "none"}),
    ("Tests, bare plates", BARE, {"marker": "s", "edgecolors": "0.45", "facecolors": "none"}),
    ("CalculiX, axial", TOTALS[AXIAL_CALCULIX], {"marker": ".", "color": "tab:blue"}),
    ("CalculiX, combined loads", ("calculix-combined",), {"marker": "^", "color": "tab:green"}),
    ("CalculiX, as built", ("calculix-as-built",), {"marker": "+", "color": "tab:purple"}),
)
BAND = 0.1


def plot_validation(compared: pd.DataFrame, method: str, ax: Any = None) -> Any:
    """One method's rows of ``ritz.studies.validation.compare``. A point above the diagonal is unsafe."""
    rows = compared[(compared["method"] == method) & compared["ratio"].notna()]
    if not (compared["method"] == method).any():
        raise InputError(f"method = {method!r} was not compared: use one of {', '.join(compared['method'].unique())}")
    ax = axes(ax)
    top = max([1.1, *(1.03 * rows["reference_level"] * rows["ratio"])])
    ax.fill_between([0, top], [0, (1 - BAND) * top], [0, (1 + BAND) * top], color="0.92", label=f"Within {BAND:.0%}")
    ax.plot([0, top], [0, top], color="0.3", linewidth=0.7)
    for label, series, style in GROUPS:
        group = rows[rows["series"].isin(series)]
        if len(group):
            level = group["reference_level"]
            ax.scatter(level, level * group["ratio"], s=16, linewidths=0.8, label=label, zorder=3, **style)
    ax.set(xlim=(0, top), ylim=(0, top), aspect="equal", title=method)
    ax.set(xlabel="Reference strength / yield", ylabel="Predicted strength / yield")
    return ax


def validation_figure(compared: pd.DataFrame) -> Figure:
    """Draw predicted against reference strength, for each method that was compared. Above the diagonal is unsafe.

    Args:
        compared: The table from ``ritz.studies.validation.compare``.

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Example:
        >>> import ritz
        >>> from ritz.studies.validation import compare
        >>> figure = ritz.plots.validation_figure(compare("paik-lee"))
    """
    methods = compared["method"].unique()
    columns = min(3, len(methods))
    rows = math.ceil(len(methods) / columns)
    figure = new_figure(max(3.5 * columns, 5.5), max(3.5 * rows + 0.4, 5.5 if columns == 1 else 0))
    entries: dict[str, Any] = {}
    for position, method in enumerate(methods, 1):
        ax = plot_validation(compared, method, figure.add_subplot(rows, columns, position))
        handles, labels = ax.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(
        list(entries.values()), list(entries), loc="outside lower center", ncols=max(columns, 2), frameon=False
    )
    return figure
