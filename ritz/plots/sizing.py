"""The candidates of a sizing."""

from typing import Any

from ritz.plots.canvas import axes
from ritz.studies.sizing import CONFIRM, SEARCH, Sizing


def plot_sizing(sizing: Sizing, ax: Any = None) -> Any:
    """Draw capacity against weight: every candidate by the fast method, and the trials by the accurate one.

    Args:
        sizing: The result of ``ritz.size`` for one panel.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ax = ritz.plots.plot_sizing(ritz.size(plate, line_load=2000, thickness=(10, 20, 5)))
    """
    ax = axes(ax)
    ax.plot(*sizing.searched, ".", color="0.75", markersize=2, rasterized=True, label=f"searched ({SEARCH})")
    ax.axhline(sizing.safety_factor, color="k", linestyle="--", linewidth=1, label="required")
    for confirmed, style, outcome in ((False, "xC3", "failed"), (True, "oC2", "confirmed")):
        points = [(t.equivalent_thickness, t.load_factor or 0) for t in sizing.trials if t.confirmed == confirmed]
        if points:
            ax.plot(*zip(*points, strict=True), style, label=f"{outcome} ({CONFIRM})")
    title = "No feasible design"
    if design := sizing.design:
        ax.plot(
            design.equivalent_thickness, design.load_factor, "ko", fillstyle="none", markersize=13, label="lightest"
        )
        sizes = design.sizes.items()
        title = ", ".join(value if isinstance(value, str) else f"{name} {value:g}" for name, value in sizes)
    ax.set(xlabel="equivalent thickness: area over width (mm)", ylabel="capacity over load")
    ax.set_title(title, fontsize="medium", wrap=True)
    ax.legend(frameon=False, loc="upper left")
    return ax
