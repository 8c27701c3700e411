"""The load-shortening curve and the collapsed shape, from method ``elastoplastic``."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LightSource, LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from ritz.errors import InputError
from ritz.model.result import Result
from ritz.plots.canvas import axes, literal, new_figure
from ritz.plots.walls import facets_of

if TYPE_CHECKING:
    from ritz.elastoplastic.details import Details


YIELD_COLOURS = LinearSegmentedColormap.from_list("yield", ["#c9dcec", "#f6c453", "#c0281c"])
DRAWN_DEFLECTION = 0.12  # of the spacing, for the largest


def elastoplastic_figure(result: Result) -> Figure:
    """Both plots, side by side."""
    figure = new_figure(11.5, 4.6)
    grid = figure.add_gridspec(1, 2, width_ratios=(1, 1.35))
    plot_load_shortening(result, figure.add_subplot(grid[0]))
    plot_collapsed_shape(result, figure.add_subplot(grid[1], projection="3d"))
    if result.panel.name:
        figure.suptitle(literal(result.panel.name))
    return figure


def plot_load_shortening(result: Result, ax: Any = None) -> Any:
    """Draw mean stress (MPa) against strain along the path, for each in-plane load that acts.

    Args:
        result: A result of method "elastoplastic".
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The result is from another method.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ax = ritz.plots.plot_load_shortening(ritz.solve(plate, "elastoplastic"))
    """
    details, ax = _details(result), axes(ax)
    columns = details.columns
    for prefix in ("", "transverse_", "shear_", "axial_bending_", "transverse_bending_"):
        stress = columns.get(f"{prefix}stress")
        if stress is not None and stress.any():
            strain = 1000 * columns[f"{prefix}strain"]
            (line,) = ax.plot(strain, stress, label=prefix.replace("_", " ").strip() or "axial")
            ax.plot(strain[details.peak], stress[details.peak], "o", color=line.get_color())
    ax.plot([], [], "o", color="0.3", label=f"collapse ({result.mode})")

    if first_yield := result.first_yield_ratio:
        rising = slice(details.peak + 1)
        at_yield = [
            np.interp(abs(first_yield), np.abs(columns["stress_ratio"][rising]), columns[name][rising])
            for name in ("strain", "stress")
        ]
        ax.plot(1000 * at_yield[0], at_yield[1], "s", color="0.3", markerfacecolor="white", label="first yield")
    buckling = result.buckling_stress
    if result.load_factor:  # the mean axial stress, under all the loads together
        buckling = result.buckling_factor / result.load_factor * result.ultimate_stress if result.buckling_factor else 0
    if 0 < buckling < 1.3 * result.ultimate_stress:
        ax.axhline(buckling, linestyle="--", color="0.5", linewidth=1, label="elastic buckling")
    factor = result.load_factor
    title = f"load factor {factor:.3f}" if factor else f"strength ratio {result.strength_ratio:.3f}"
    ax.set(xlabel="mean strain x 1000 (shortening positive)", ylabel="mean stress [MPa]", title=title)
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def plot_collapsed_shape(result: Result, ax: Any = None) -> Any:
    """Draw the part that was modelled, just past the peak, coloured by how much of the thickness is at yield.

    Args:
        result: A result of method "elastoplastic".
        ax: Matplotlib axes made with ``projection="3d"``. Default: new ones.

    Returns:
        The axes.

    Raises:
        InputError: The result is from another method, or the axes are not 3D.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ax = ritz.plots.plot_collapsed_shape(ritz.solve(plate, "elastoplastic"))
    """
    surfaces, ax = _details(result).surfaces, axes(ax, projection="3d")
    if ax.name != "3d":
        raise InputError("the collapsed shape needs axes made with projection='3d'")
    largest = max(np.abs(surface.deflection).max() for surface in surfaces)
    scale = float(f"{np.clip(DRAWN_DEFLECTION * result.panel.spacing / max(largest, 1e-9), 1, 100):.1g}")
    faces = [facets_of(surface.flat + scale * surface.deflection) for surface in surfaces]
    yielded = np.concatenate([surface.yielded.ravel() for surface in surfaces])
    steel = ~np.isnan(yielded)
    corners, colours = np.concatenate(faces)[steel], YIELD_COLOURS(yielded[steel])
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    light = np.abs(normals @ LightSource(200, 40).direction) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    colours[:, :3] *= 0.55 + 0.45 * light[:, None] ** 0.7
    ax.add_collection3d(Poly3DCollection(corners, facecolors=colours, edgecolors=0.85 * colours[:, :3], linewidths=0.2))

    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    high = np.maximum(high, low + 0.05 * result.panel.spacing)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2]), zticks=[])
    ax.set_box_aspect(high - low, zoom=1.08)
    ax.view_init(elev=32, azim=-50)
    ax.xaxis.set_major_locator(MaxNLocator(4))
    ax.yaxis.set_major_locator(MaxNLocator(2))
    ax.set_xlabel("x [mm]", labelpad=10 + 4 * min((high[0] - low[0]) / (high[1] - low[1]), 7))
    ax.set_ylabel("y [mm]")
    ax.set_title(f"the modelled part past collapse, deflections x {scale:g}")
    key = ScalarMappable(Normalize(0, 1), YIELD_COLOURS)
    ax.figure.colorbar(key, ax=ax, shrink=0.6, pad=0.12, label="share of the thickness at yield")
    return ax


def _details(result: Result) -> "Details":
    if getattr(result, "method", None) != "elastoplastic":
        raise InputError("this plot needs the result of ritz.solve(panel, method='elastoplastic')")
    return result.details
