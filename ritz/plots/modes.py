"""Why a method of modes gives its answer: each mode's path against its limit, and the governing shape."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ritz.collapse.governing import ModeDetails
from ritz.collapse.loading import loads_on
from ritz.collapse.solution import ModeCurves
from ritz.errors import InputError
from ritz.model.result import Result
from ritz.plots.canvas import axes, literal, new_figure
from ritz.plots.walls import draw_walls


def plot_mode(result: Result, mode: str | None = None, ax: Any = None) -> Any:
    """Draw one mode's load-deflection path and its plastic curve, with their crossing marked.

    Args:
        result: A result of method "hinge-line", "jang-seo" or "custom".
        mode: The mode's name. Default: the mode that governs.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The method has no modes, or the result has no mode of this name.

    Example:
        >>> import ritz
        >>> result = ritz.solve(ritz.read_panel("examples/deck.toml"))
        >>> ritz.plots.plot_mode(result, "tripping").figure.savefig("tripping.png")
    """
    details, name, curves, ax = _details(result), mode or result.mode, _curves(result, mode), axes(ax)
    governs = curves.name == details.governing.name
    ax.plot(*curves.path, color="tab:blue", label="load path")
    ax.plot(*curves.limit, color="tab:red", linestyle="--", label=curves.limit_name)
    ax.plot(curves.deflection, curves.ratio, "o", color="black", markerfacecolor="black" if governs else "white")
    if curves.first_yield is not None:
        ax.axhline(curves.first_yield, color="grey", linewidth=0.8, linestyle=":", label="first yield")
    reach = 2.2 * max(abs(curves.deflection), details.panel.thickness[0] / 50)
    ax.set_xlim((-reach, reach * 0.1) if curves.deflection < 0 else (0, reach))
    ax.set(ylim=(0, 1.05), xlabel="deflection (mm)", ylabel="load / squash load")
    if loads_on(details.panel):
        ax.set_ylabel("applied von Mises stress / squash stress")
    title = f"{result.mode if governs else name}: {curves.ratio:.3f}" + " (governs)" * governs
    ax.set_title(title, fontsize="medium", fontweight="bold" if governs else "normal")
    ax.legend(loc="best", fontsize="small", frameon=False)
    return ax


def plot_shape(result: Result, mode: str | None = None, ax: Any = None) -> Any:
    """Draw the plating's deflection at collapse (mm): in plan, or as a surface on 3D axes.

    Args:
        result: A result of method "hinge-line", "jang-seo" or "custom".
        mode: The mode's name. Default: the mode that governs.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The method has no modes, or the result has no mode of this name.

    Example:
        >>> import ritz
        >>> ax = ritz.plots.plot_shape(ritz.solve(ritz.read_panel("examples/deck.toml")))
    """
    curves, ax = _curves(result, mode), axes(ax)
    length, width = curves.extent
    x, y = np.meshgrid(np.linspace(0, length, 161), np.linspace(0, width, 49))
    deflection = curves.shape(x, y)
    limit = max(float(np.abs(deflection).max()), 1e-9)
    style = {"cmap": "RdBu_r", "vmin": -limit, "vmax": limit}
    if ax.name == "3d":
        drawn = ax.plot_surface(x, y, deflection, **style)
        ax.set_box_aspect((length, width, min(length, width) / 3))
    else:
        drawn = ax.contourf(x, y, deflection, levels=np.linspace(-limit, limit, 21), **style)
    ax.set(xlabel="along the load (mm)", ylabel="across (mm)")
    ax.set_title(f"{mode or result.mode}: deflection toward the stiffener at collapse", fontsize="medium")
    ax.figure.colorbar(drawn, ax=ax, label="mm", ticks=[-limit, 0, limit], format="%.3g", aspect=12)
    return ax


def plot_walls(result: Result, mode: str | None = None, ax: Any = None) -> Any:
    """Draw the exaggerated shape at collapse in three dimensions, with the stiffeners of a mode that has a ``Web``.

    Args:
        result: A result of method "hinge-line", "jang-seo" or "custom".
        mode: The mode's name. Default: the mode that governs.
        ax: Matplotlib axes made with ``projection="3d"``. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The method has no modes, the result has no mode of this name, or the axes are not 3D.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ritz.plots.plot_walls(ritz.solve(plate)).name
        '3d'
    """
    curves = _curves(result, mode)
    draw_walls(curves, ax := ax or new_figure(6.4, 3.6).add_subplot(projection="3d"))
    return ax


def modes_figure(result: Result) -> Figure:
    """Every mode's curves, above the governing shape."""
    names = list(_details(result).curves)
    columns = min(len(names), 2)
    rows = -(-len(names) // columns)
    figure = new_figure(9 if columns == 2 else 6.4, 2.9 * rows + 2.4)
    grid = figure.add_gridspec(rows + 1, columns, height_ratios=[1] * rows + [0.75])
    for index, name in enumerate(names):
        plot_mode(result, name, figure.add_subplot(grid[index // columns, index % columns]))
    if _curves(result, None).walls:
        plot_walls(result, ax=figure.add_subplot(grid[rows, :], projection="3d"))
    else:
        plot_shape(result, ax=figure.add_subplot(grid[rows, :]))
    heading = f"{result.method}: collapse at {result.ultimate_stress:.0f} MPa"
    figure.suptitle(f"{literal(result.panel.name)}, {heading}" if result.panel.name else heading)
    return figure


def _details(result: Result) -> ModeDetails:
    if not isinstance(result.details, ModeDetails):
        raise InputError(f"method {result.method} has no collapse modes to draw: use method hinge-line or jang-seo")
    return result.details


def _curves(result: Result, mode: str | None) -> ModeCurves:
    details, name = _details(result), mode or result.mode
    if name != result.mode and name not in details.curves:
        raise InputError(f"mode = {name!r} is not one of this result's: use one of {', '.join(details.curves)}")
    return details[name]
