"""A mode's shape at collapse in three dimensions, with the webs and flanges that it moves."""

from typing import Any

import numpy as np
from matplotlib import colormaps

from ritz.collapse.solution import ModeCurves
from ritz.errors import InputError

EXAGGERATED = 0.14  # the largest displacement, as a share of the larger of the width and the web's height


def draw_walls(curves: ModeCurves, ax: Any) -> None:
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection

    if ax.name != "3d":
        raise InputError("ax must be three-dimensional: make it with figure.add_subplot(projection='3d')")
    length, width = curves.extent
    x, y = np.meshgrid(np.linspace(0, length, 97), np.linspace(0, width, 21))
    plating = np.array([[x, y, 0 * x], [0 * x, 0 * x, curves.shape(x, y)]])
    walls = [plating, *(curves.walls(x[0]) if curves.walls else [])]
    largest = max(max(np.linalg.norm(moved, axis=0).max() for _, moved in walls), 1e-9)
    scale = EXAGGERATED * max(width, *(place[2].max() for place, _ in walls)) / largest
    # One collection, so that the walls hide each other in the right order.
    facets = np.concatenate([facets_of(place + scale * moved) for place, moved in walls])
    sizes = np.concatenate([np.linalg.norm(facets_of(moved).mean(axis=1), axis=-1) for _, moved in walls])
    colours = colormaps["YlOrRd"](0.05 + 0.85 * sizes / largest)
    drawn = Poly3DCollection(facets, facecolors=colours, shade=True, linewidth=0, antialiased=False)
    ax.add_collection3d(drawn)
    drawn.set_clip_on(False)
    low, high = facets.min(axis=(0, 1)), facets.max(axis=(0, 1))
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2] + 1e-6))
    ax.set_box_aspect(high - low + 1e-3 * width, zoom=1.15)
    ax.view_init(elev=28, azim=-35)
    ax.set_axis_off()
    ax.set_title(f"{curves.name}: displacements x {scale:.3g}, up to {largest:.3g} mm", fontsize="medium")


def facets_of(grid: Any) -> Any:
    """[facet, corner, axis] from [axis, across, along]."""
    corners = [grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:], grid[:, 1:, :-1]]
    return np.reshape(corners, (4, 3, -1)).transpose(2, 0, 1)
