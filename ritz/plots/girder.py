"""A hull girder's section at collapse, and its moment-curvature curves."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ritz.hull.result import COLLAPSED, DIRECTIONS, INTACT, YIELDED, GirderResult, checked_direction
from ritz.plots.canvas import axes, literal, new_figure

COLOURS = {INTACT: "0.6", COLLAPSED: "#d55e00", YIELDED: "#0072b2"}


def plot_girder_section(result: GirderResult, direction: str = "sagging", ax: Any = None) -> Any:
    """Draw the section (in metres), coloured by each element's state at the ultimate moment.

    Args:
        result: The result of ``ritz.girder``.
        direction: "sagging" or "hogging".
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The direction is neither of the two.

    Example:
        >>> import ritz
        >>> ax = ritz.plots.plot_girder_section(ritz.girder("examples/box_girder.toml", "iacs"), "hogging")
    """
    working, ax = result._working, axes(ax)
    peak = working.peak(checked_direction(direction))
    states = dict(zip(working.elements.values(), working.states(direction)[peak], strict=True))
    for state, colour in COLOURS.items():
        ends = [(wall.start, wall.end) for element, own in states.items() if own == state for wall in element.walls]
        lines = np.array(ends, dtype=complex).reshape(-1, 2, 1).view(float) / 1000
        ax.add_collection(LineCollection(list(lines), colors=colour, linewidths=1.4, label=state))
    ax.autoscale_view()
    ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim(), aspect="equal")
    plane = working.paths[direction][0][peak]
    point = working.centroid.real / 1000, (working.centroid.imag - plane.axial / plane.curvature) / 1000
    ax.axline(
        point, slope=-plane.turn / plane.curvature, color="k", linestyle="-.", linewidth=0.8, label="neutral axis"
    )
    ax.set(xlabel="y, m", ylabel="z, m", title=f"At the ultimate {direction} moment")
    return ax


def plot_moment_curvature(result: GirderResult, ax: Any = None) -> Any:
    """Draw moment (MN m) against curvature (1/km) in sagging and in hogging, with the two peaks.

    Args:
        result: The result of ``ritz.girder``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> ax = ritz.plots.plot_moment_curvature(ritz.girder("examples/box_girder.toml", "iacs"))
    """
    ax, curves = axes(ax), result.moment_curvature()
    for direction, style in zip(DIRECTIONS, ("-", "--"), strict=True):
        curvature, moment = curves.loc[curves["direction"] == direction, ["curvature", "moment"]].to_numpy().T
        label = f"{direction}, {moment.max() / 1e9:,.5g} MN m"
        ax.plot(1e6 * curvature, moment / 1e9, style, marker="o", markevery=[int(moment.argmax())], label=label)
    ax.axhline(result.plastic_moment / 1e9, color="0.3", linewidth=0.8, label="plastic")
    ax.axhline(result.first_yield_moment / 1e9, color="0.3", linewidth=0.8, linestyle=":", label="first yield")
    ax.set(xlabel="Curvature, 1/km", ylabel="Bending moment, MN m", xlim=(0, None), ylim=(0, None))
    ax.legend(loc="lower right", frameon=False, ncols=2)
    return ax


def girder_figure(result: GirderResult, title: bool = True) -> Figure:
    """Draw the section in sagging and in hogging, above the moment-curvature curves.

    Args:
        result: The result of ``ritz.girder``.
        title: Whether to show the section's name.

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Example:
        >>> import ritz
        >>> figure = ritz.plots.girder_figure(ritz.girder("examples/box_girder.toml", "iacs"))
    """
    figure = new_figure(9, 7.2)
    panes = figure.subplot_mosaic([list(DIRECTIONS), ["curves", "curves"]])
    for direction in DIRECTIONS:
        plot_girder_section(result, direction, panes[direction])
    plot_moment_curvature(result, panes["curves"])
    heading = literal(f"{result.name} (curves {result.curves})") if title else None
    handles = panes["sagging"].get_legend_handles_labels()
    figure.legend(*handles, loc="outside upper center", ncols=4, frameon=False, title=heading, title_fontsize="large")
    return figure
