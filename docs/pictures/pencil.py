"""The strokes that the sketches are made of. Lengths are in spacings; x runs along the panel, y across, and z up."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import PolyCollection

STEEL, DARK_STEEL, LOAD, HINGE = "#dfe5ea", "#8795a1", "#b3261e", "#d55e00"
LENGTH, WEB = 3.0, 0.26


def sheet(columns=1, width=8.0, height=3.0, rows=1):
    """A figure and its axes, which have no frame and equal scales."""
    figure, axes = plt.subplots(rows, columns, figsize=(width, height), layout="constrained", squeeze=False)
    for ax in axes.flat:
        ax.set_aspect("equal")
        ax.axis("off")
    return figure, *axes.flat


def seen(x, y, z=0.0):
    """Where a point of space lies on the paper, in an oblique view."""
    return np.stack(np.broadcast_arrays(x + 0.5 * y, 0.45 * y + z), axis=-1)


def draw_panel(ax, deflection=None, bays=3, sway=None, length=LENGTH):
    """Plating, red where it rises and blue where it sinks, with a stiffener between each two bays."""
    deflection = deflection or (lambda x, y: 0 * x)
    along, across = np.linspace(0, length, 49), np.linspace(0, bays, 12 * bays + 1)
    x, y = np.meshgrid(along, across[::-1], indexing="xy")
    z = deflection(x, y)
    points = seen(x, y, z)
    facets = np.stack([points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]], axis=2).reshape(-1, 4, 2)
    heights = (z[:-1, :-1] + z[1:, 1:]).ravel() / (2 * np.abs(z).max() or 1)
    colours = plt.get_cmap("coolwarm")(0.5 + 0.36 * heights)
    ax.add_collection(PolyCollection(facets, facecolors=colours, edgecolors=colours, linewidths=0.3))
    for line in (*points[::4], *points[:, ::4].swapaxes(0, 1)):
        ax.plot(*line.T, color=DARK_STEEL, linewidth=0.3)
    for edge in points[0], points[-1], points[:, 0], points[:, -1]:
        ax.plot(*edge.T, color="black", linewidth=0.9)
    for place in range(bays - 1, 0, -1):
        foot = deflection(along, place + 0 * along)
        top = seen(along, place + (sway(along, place) if sway else 0), foot + WEB)
        web = np.vstack([seen(along, place, foot), top[::-1]])
        ax.fill(*web.T, facecolor=DARK_STEEL, edgecolor="black", linewidth=0.7, zorder=3)


def draw_roof(ax, start, length, low, width, view=None):
    """The hinge lines of a roof with hips at 32 degrees to the load, in plan or through ``view(x, y, height)``."""
    slope = np.tan(np.radians(32))
    inset = np.array([min(length, width / slope), min(width, length * slope)]) / 2
    inward = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
    corners = np.array([start, low]) + (inward < 0) * [length, width]
    tops = corners + inward * inset
    for corner, top, other in zip(corners, tops, np.roll(tops, 1, axis=0), strict=True):
        x, y = np.transpose([corner, top, other])
        ax.plot(*(view(x, y, np.array([0, 1, 1])).T if view else (x, y)), color=HINGE, linewidth=1.6)


def draw_plan(ax, bays=3, length=LENGTH):
    ax.fill([0, length, length, 0], [0, 0, bays, bays], facecolor=STEEL, edgecolor="black", linewidth=0.9)
    for place in range(1, bays):
        ax.plot([0, length], [place, place], color="0.25", linewidth=2.5, solid_capstyle="butt")


def box(ax, left, bottom, width, height):
    ax.add_patch(plt.Rectangle((left, bottom), width, height, facecolor=STEEL, edgecolor="black", linewidth=0.9))


def arrow(ax, tail, tip, colour=LOAD, style="-|>"):
    shape = {"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.1}
    ax.annotate("", tip, tail, arrowprops=shape, annotation_clip=False, zorder=5)
    ax.update_datalim([tail, tip])
    ax.autoscale_view()


def write(ax, place, text, colour="black", **style):
    ax.text(*place, text, color=colour, **{"ha": "center", "va": "center", "fontsize": 9, "zorder": 6} | style)


def dimension(ax, start, end, text, offset, **style):
    arrow(ax, start, end, "black", "<->")
    write(ax, (np.array(start) + end) / 2 + offset, text, **style)


def pointer(ax, place, text, label):
    line = {"arrowstyle": "->", "linewidth": 0.8, "shrinkB": 0}
    ax.annotate(text, place, label, arrowprops=line, fontsize=9, ha="center", annotation_clip=False, zorder=6)
    ax.update_datalim([label])
    ax.autoscale_view()
