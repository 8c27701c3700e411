"""Plots of a sweep and of a Monte Carlo study."""

from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.fields import FIELDS
from ritz.plots.canvas import axes, literal, new_figure
from ritz.plots.labels import MODE_COLOURS, axis_label, mode_colours
from ritz.tables.ranking import PRESSURE_MODE, fails_under_pressure, methods_used, under_combined_loads

if TYPE_CHECKING:
    from ritz.studies.monte_carlo import MonteCarlo


MOST_CURVES = 8
METHOD_MARKERS = "sD^v"


def plot_strength_curves(table: pd.DataFrame, x: str | None = None, y: str | None = None, ax: Any = None) -> Any:
    """Draw ``y`` against ``x``, with a curve for each value of the sweep's other inputs.

    Of many curves an even selection is drawn. A lone curve of the strength ratio comes with each mode's own.

    Args:
        table: The result of ``ritz.sweep``.
        x: A column of the table. Default: the first input that varies.
        y: A column of the table. Default: the strength ratio, or the usage under combined loads.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The table has no inputs, or lacks one of the columns.

    Example:
        >>> import ritz
        >>> table = ritz.sweep(ritz.read_panel("examples/deck.toml"), thickness=range(12, 25))
        >>> ax = ritz.plots.plot_strength_curves(table, y="ultimate_stress")
    """
    varied = _varied(table)
    x, y = x or varied[0], y or _measure(table)
    _require(table, x, y)
    # A column that the user has derived from an input, such as a slenderness, stands in for it.
    others = [name for name in varied if name != x and table.groupby(x)[name].nunique(dropna=False).max() > 1]
    groups = list(table.groupby(others, sort=False, dropna=False)) if others else [((), table)]
    shown = np.unique(np.linspace(0, len(groups) - 1, MOST_CURVES).round().astype(int))
    ax, shades = axes(ax), colormaps["viridis"](np.linspace(0, 0.85, len(shown)))
    drawn = []
    for index, shade in zip(shown, shades, strict=True):
        key, rows = groups[index]
        rows = rows.sort_values(x) if _is_numeric(rows[x]) else rows.assign(**{x: rows[x].map(_value_text)})
        label = ", ".join(map(_value_text, key)) if others else y.replace("_", " ")
        style = {"marker": "o" if len(rows) <= 25 else "", "markersize": 3, "linewidth": 2}
        ax.plot(rows[x], rows[y], color=shade if others else "black", label=label, **style)
        if not others and y == "strength_ratio":
            _draw_modes(ax, rows, x)
        drawn.append(rows)
    if {"method", "error"} <= set(table.columns):
        _mark_methods_and_failures(ax, pd.concat(drawn), x, y)
    ax.set(xlabel=axis_label(x), ylabel=axis_label(y))
    ax.set_ylim(min(0, table[y].min()), 1.05 * ax.get_ylim()[1])
    ax.grid(alpha=0.3)
    ax.legend(title=", ".join(map(axis_label, others)) or None, fontsize="small", title_fontsize="small")
    return ax


def plot_mode_map(table: pd.DataFrame, x: str | None = None, y: str | None = None, ax: Any = None) -> Any:
    """Draw the governing mode over a sweep of two inputs, under contours of the strength ratio, or of the usage.

    Args:
        table: The result of ``ritz.sweep`` over two inputs.
        x, y: The inputs on the two axes. Default: in the order of the sweep.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The table does not vary exactly these two inputs.

    Example:
        >>> import ritz
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> ax = ritz.plots.plot_mode_map(ritz.sweep(panel, thickness=[12, 16, 20], web_height=[100, 200, 400]))
    """
    free = [name for name in _varied(table) if name not in (x, y)]
    x, y = (name or (free.pop(0) if free else "") for name in (x, y))
    if not x or not y:
        raise InputError("a map needs a sweep over two inputs: vary another")
    _require(table, x, y)
    (columns, across), (rows, up) = (pd.factorize(table[n], _is_numeric(table[n]), False) for n in (x, y))
    if len(np.unique(rows * len(across) + columns)) < len(table):
        raise InputError(f"the table varies more than {x} and {y}: select the rows with one value of each other input")
    measure, assessed = _measure(table), "error" in table and "method" in table
    governing = table["mode"].mask(fails_under_pressure(table), PRESSURE_MODE) if assessed else table["mode"]
    colours = mode_colours(governing)
    modes, ratios = np.full((2, len(up), len(across)), np.nan)
    modes[rows, columns] = governing.map({mode: code for code, mode in enumerate(colours)}).to_numpy(dtype=float)
    ratios[rows, columns] = table[measure]

    ax = axes(ax)
    grid = _positions(across, ax.xaxis), _positions(up, ax.yaxis)
    palette = ListedColormap(list(colours.values()) or ["white"])
    ax.pcolormesh(*grid, modes, cmap=palette, vmin=-0.5, vmax=palette.N - 0.5, alpha=0.55, rasterized=True)
    if _is_numeric(across) and _is_numeric(up) and min(ratios.shape) > 1 and table[measure].nunique() > 1:
        ax.clabel(ax.contour(*grid, ratios, colors="black", linewidths=0.6), fontsize="small")
    keys: list[Any] = [Patch(facecolor=colour, alpha=0.55, label=literal(mode)) for mode, colour in colours.items()]
    if np.isnan(modes).any():
        keys.append(Patch(facecolor="white", edgecolor="grey", label="refused"))
    for method, marker in _rarer_methods(table).items() if assessed else ():
        own = (table["method"] == method).to_numpy()
        keys += ax.plot(grid[0][columns[own]], grid[1][rows[own]], marker, **_method_style(method))
    if measure == "usage":
        keys.append(Line2D([], [], color="black", linewidth=0.6, label="usage"))
    ax.legend(handles=keys, fontsize="small", loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    ax.set(xlabel=axis_label(x), ylabel=axis_label(y))
    return ax


def sweep_figure(table: pd.DataFrame) -> Figure:
    """The strength curves and, for two inputs or more, the map over the first two."""
    varied = _varied(table)
    if len(varied) == 1:
        return plot_strength_curves(table).figure
    figure = new_figure(11, 4.6)
    left, right = figure.subplots(1, 2)
    plot_strength_curves(table, ax=left)
    first = table.groupby(varied[2:], sort=False, dropna=False).ngroup() == 0 if varied[2:] else slice(None)
    plot_mode_map(table[first], varied[0], varied[1], ax=right)
    if held := [f"{axis_label(name)} = {_value_text(table[name].iloc[0])}" for name in varied[2:]]:
        right.set_xlabel(f"{right.get_xlabel()}\nat {', '.join(held)}")
    return figure


def plot_strength_distribution(study: "MonteCarlo", ax: Any = None) -> Any:
    """Draw a histogram of the load factor, or of the ultimate stress (MPa) if no load is given, by governing mode.

    Args:
        study: The result of ``ritz.monte_carlo``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from scipy.stats import norm
        >>> study = ritz.monte_carlo(ritz.read_panel("examples/deck.toml"), samples=200, thickness=norm(16, 0.4))
        >>> ax = ritz.plots.plot_strength_distribution(study)
    """
    ax, solved = axes(ax), study.counted.dropna(subset=study.response)
    values, colours = solved[study.response], mode_colours(solved["mode"])
    ax.hist(
        [values[solved["mode"] == mode] for mode in colours],
        bins=int(np.clip(np.sqrt(len(values)), 5, 60)),
        range=None if np.ptp(values) > 1e-9 * values.max() else (0.99 * values.min(), 1.01 * values.max() or 1),
        stacked=True,
        color=list(colours.values()),
        label=list(map(literal, colours)),
    )
    ax.axvline(values.quantile(0.05), color="black", linestyle="--", linewidth=1, label="5% quantile")
    if study.response == "load_factor":
        ax.axvline(1, color="tab:red", label=f"failure, probability {study.failure_probability:.2g}")
    if len(study.methods) > 1:
        counts = ", ".join(f"{count:,} by {method}" for method, count in study.methods.items())
        ax.set_title(f"mixed methods: {counts}", fontsize="medium")
    ax.set(xlabel=axis_label(study.response), ylabel="samples")
    ax.legend(fontsize="small")
    return ax


def plot_influence(study: "MonteCarlo", ax: Any = None) -> Any:
    """Draw the random inputs, ranked by their share of the variance.

    Args:
        study: The result of ``ritz.monte_carlo``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from scipy.stats import norm
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> study = ritz.monte_carlo(panel, samples=200, thickness=norm(16, 0.4), yield_stress=norm(340, 20))
        >>> ax = ritz.plots.plot_influence(study)
    """
    ax, ranking = axes(ax), study.influence[::-1]
    bars = ax.barh([name.replace("_", " ") for name in ranking.index], ranking["variance_share"], color="#0072b2")
    ax.bar_label(bars, [f"r = {value:+.2f}" for value in ranking["rank_correlation"]], padding=3, fontsize="small")
    ax.set(xlabel=f"share of the variance of {study.response.replace('_', ' ')}", xlim=(0, 1.2))
    ax.set_xticks(np.linspace(0, 1, 6))
    return ax


def monte_carlo_figure(study: "MonteCarlo") -> Figure:
    figure = new_figure(11, 4.2)
    left, right = figure.subplots(1, 2)
    plot_strength_distribution(study, left)
    plot_influence(study, right)
    return figure


def _measure(table: pd.DataFrame) -> str:
    combined = {"usage", "error"} <= set(table.columns) and table["usage"].notna().any() and under_combined_loads(table)
    return "usage" if combined else "strength_ratio"


def _rarer_methods(table: pd.DataFrame) -> dict[str, str]:
    """A marker for each method but the commonest, since a change of method may put a step in a curve."""
    return dict(zip(list(methods_used(table))[1:], cycle(METHOD_MARKERS)))


def _method_style(method: str) -> dict[str, Any]:
    return {"color": "black", "markerfacecolor": "none", "markersize": 7, "label": literal(f"by method {method}")}


def _mark_methods_and_failures(ax: Any, rows: pd.DataFrame, x: str, y: str) -> None:
    for method, marker in _rarer_methods(rows).items():
        own = rows[rows["method"] == method]
        ax.plot(own[x], own[y], marker, **_method_style(method))
    collapsed = fails_under_pressure(rows)
    for marked, level, colour, label in (
        (collapsed, 0.97 if y == "usage" else 0.03, MODE_COLOURS[PRESSURE_MODE], "fails under pressure alone"),
        ((rows["error"] != "").to_numpy() & ~collapsed, 0.03, "grey", "refused"),
    ):
        if marked.any():
            levels = np.full(marked.sum(), level)  # as a share of the axes' height
            ax.plot(rows[x][marked], levels, "x", color=colour, label=label, transform=ax.get_xaxis_transform())


def _draw_modes(ax: Any, rows: pd.DataFrame, x: str) -> None:
    columns = [name for name in rows.columns if str(name).startswith("ratio_") and rows[name].notna().any()]
    modes = {name.removeprefix("ratio_").replace("_", "-"): name for name in columns}
    for mode, colour in mode_colours(modes).items():
        ax.plot(rows[x], rows[modes[mode]], "--", color=colour, linewidth=1.2, label=literal(mode))


def _varied(table: pd.DataFrame) -> list[str]:
    inputs = [name for name in table.columns if name in FIELDS and name != "name"]
    if not inputs:
        raise InputError("the table has no inputs to plot against: give the result of ritz.sweep")
    return [name for name in inputs if table[name].nunique(dropna=False) > 1] or inputs[:1]


def _require(table: pd.DataFrame, *columns: str) -> None:
    for column in (*columns, "strength_ratio"):
        if column not in table:
            raise InputError(f"{column} is not a column of the table: use one of {', '.join(map(str, table.columns))}")


def _is_numeric(values: Any) -> bool:
    return values.dtype.kind in "fiu" and not pd.isna(values).any()


def _value_text(value: Any) -> str:
    if pd.isna(value) is True or value == "":
        return "default"
    return f"{value:g}" if isinstance(value, float) else literal(value)


def _positions(values: pd.Index, axis: Any) -> Array:
    if _is_numeric(values):
        return values.to_numpy()
    axis.set_ticks(range(len(values)), list(map(_value_text, values)))
    return np.arange(len(values))
