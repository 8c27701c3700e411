"""The cross-section of a panel, to scale."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from ritz.model.arrays import Array
from ritz.model.fields import STIFFENER_SIZES
from ritz.model.panel import Panel, as_batch
from ritz.model.panels import Panels
from ritz.plots.canvas import axes

STEEL, INK = "#9db4c9", "#1f3347"
MOST_DRAWN = 5  # stiffeners; past this the details are too small to see

Box = tuple[float, float, float, float]  # left, bottom, width, height


def plot_cross_section(panel: Panel, ax: Any = None) -> Any:
    """Draw the section that carries ``ultimate_load`` to scale, with its sizes (mm), centroid and side supports.

    Args:
        panel: The plate or stiffened panel.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> ax = ritz.plots.plot_cross_section(ritz.read_panel("examples/deck.toml"))
    """
    batch, ax = as_batch(panel), axes(ax)
    spacing, thickness, bars = panel.spacing, batch.thickness.item(), int(batch.bars[0])
    drawn, wide = min(bars, MOST_DRAWN), bool(batch.wide[0])
    width = spacing if wide else (drawn + 1) * spacing
    webs = [spacing / 2] if wide else [spacing * (bar + 1) for bar in range(drawn)]
    boxes = [(0.0, -thickness / 2, width, thickness), *(box for web in webs for box in _stiffener(batch, web))]
    if batch.opening_width[0] and not bars:
        beside = (width - batch.opening_width[0]) / 2
        boxes = [(left, -thickness / 2, beside, thickness) for left in (0.0, width - beside)]
    rolled = partial(_rolled, radius=batch.radius[0], crown=width / 2)
    style: dict[str, Any] = {"facecolor": STEEL, "edgecolor": INK, "linewidth": 0.6}
    for left, bottom, breadth, height in boxes:
        if batch.radius[0]:
            y = np.linspace(left, left + breadth, 41)
            ax.add_patch(Polygon(np.vstack([rolled(y, bottom), rolled(y[::-1], bottom + height)]), **style))
        else:
            ax.add_patch(Rectangle((left, bottom), breadth, height, **style))

    gap, top = 0.05 * width, max(bottom + height for _, bottom, _, height in boxes) + rolled([0], 0)[0, 1]
    level = min(bottom for _, bottom, _, _ in boxes) - gap
    ax.annotate("", (0, level), (spacing, level), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
    plating = f"plating {spacing:g} x {thickness:g}" + ", net" * bool(panel.corrosion)
    plating += f", radius {panel.radius:g}" if panel.radius else ""
    plating += f", opening {panel.opening_length:g} x {panel.opening_width:g}" if panel.opening_length else ""
    _label(ax, plating, (spacing / 2, level), (0, -3), va="top")
    if bars:
        more = f", {drawn} of {bars} drawn" * (drawn < bars) + ", sniped" * bool(batch.sniped[0])
        _label(ax, _scantlings(batch) + more, (width / 2, top), (0, 4))
        line = rolled(np.linspace(0, width, 41), batch.centroid[0])
        ax.plot(*line.T, "-.", color="tab:red", linewidth=0.7)
        _label(ax, "centroid", tuple(line[-1]), (3, 0), ha="left", va="center", color="tab:red")
    if not wide:
        clamped = batch.sides[0] == "clamped"
        edges = rolled([0] if batch.sides[0] == "outstand" else [0, width], 0 if clamped else -thickness / 2)
        ax.plot(*edges.T, linestyle="", marker="s" if clamped else 6, markersize=8, color=INK)
    ax.set(xlim=(-gap, width + 3 * gap), ylim=(level - 1.5 * gap, top + 1.5 * gap), aspect="equal")
    ax.set_axis_off()
    return ax


def _rolled(y: ArrayLike, z: float, radius: float, crown: float) -> Array:
    """Rows of where these places round the arc lie, at this height toward its centre. A radius of 0 is flat."""
    if not radius:
        return np.column_stack(np.broadcast_arrays(y, z))
    angles = (np.asarray(y) - crown) / radius
    return np.column_stack([crown + (radius - z) * np.sin(angles), radius - (radius - z) * np.cos(angles)])


def _stiffener(batch: Panels, centre: float) -> list[Box]:
    section = batch.section
    foot, height, web = batch.thickness[0] / 2, section.web_height[0], section.web_thickness[0]
    boxes = [(centre - web / 2, foot, web, height)]
    if section.faces[0] == 2:
        boxes.append((centre - web / 2, -foot - height, web, height))
    if flange := section.flange_width[0]:
        left = centre + section.flange_offset[0] - flange / 2
        boxes.append((left, foot + height, flange, section.flange_thickness[0]))
    return boxes


def _scantlings(batch: Panels) -> str:
    height, web, width, flange = (batch.given[name].item() for name in STIFFENER_SIZES)
    text = f"{batch.profile[0]} {height:g} x {web:g}"
    if width > 0:
        return f"{text} + {width:g} x {flange:g}"
    return text + ", as its equivalent angle" * (batch.profile[0] == "bulb")


def _label(ax: Any, text: str, point: tuple[float, float], offset: tuple[float, float], **style: Any) -> None:
    ax.annotate(
        text, point, offset, textcoords="offset points", **({"ha": "center", "va": "bottom", "size": 9} | style)
    )
