"""The least stiffness, and the path to collapse, of the two-term stiffened plate."""

from typing import Any

import numpy as np

from ritz.formulas.yao import bars, stiffness, two_term
from ritz.formulas.yao.collapse import StiffenedCollapse
from ritz.model.panel import as_batch
from ritz.plots.canvas import axes, literal


def plot_minimum_stiffness(minimum: stiffness.MinimumStiffness, ax: Any = None) -> Any:
    """Draw buckling and collapse stresses (MPa) against the web's height. The least stiffeners are where they cross.

    Args:
        minimum: The result of ``ritz.formulas.yao.minimum_stiffness``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/stiffened_plate.toml")
        >>> ax = ritz.plots.plot_minimum_stiffness(yao.minimum_stiffness(panel))
    """
    ax = axes(ax)
    panel = as_batch(minimum.panel) if minimum.effective else stiffness.stress_free(as_batch(minimum.panel))
    limits = minimum.for_buckling, minimum.for_collapse, minimum.for_full_strength
    heights = np.linspace(bars.lowest_height(panel), 1.3 * max(s.web_height for s in (*limits, minimum.given)), 300)
    trials = bars.with_heights(panel, heights)
    overall, local = two_term.overall_buckling(trials)[0], two_term.local_buckling(trials)
    ax.plot(heights, overall, label="overall buckling")
    ax.plot(heights, local, label="local buckling")
    if panel.section.faces[0] == 2:
        secondary = np.where(overall >= local, two_term.overall_after_local(trials)[0], np.nan)
        ax.plot(heights, secondary, "--", color="C0", label="overall after local buckling")
    collapse = bars.local_collapse(trials, stiffness.perfect_plate_ratio(panel))
    ax.plot(heights, collapse, color="C2", label="local collapse of perfect plating")
    names = ("for buckling", "for collapse", "for full strength")
    for limit, marker, name in zip(limits, "os^", names, strict=True):
        if name != names[2] or limit != minimum.for_collapse:
            ax.plot(limit.web_height, limit.stress, marker, color="k", label=f"{name}: {limit.web_height:.4g} mm")
    ax.axvline(minimum.given.web_height, color="0.5", linestyle=":", label="as given")
    ax.set(xlabel="web height (mm)", ylabel="stress (MPa)", xlim=(0, None))
    ax.set(ylim=(0, 1.25 * max(local.max(), collapse.max())), title=literal(minimum.panel.name or "Least stiffness"))
    ax.legend(fontsize="small", framealpha=0.95)
    return ax


def plot_stiffened_collapse(collapse: StiffenedCollapse, ax: Any = None) -> Any:
    """Draw the mean stress (MPa) against the two amplitudes (mm), up to the first yield of the plating.

    Args:
        collapse: The result of ``ritz.formulas.yao.stiffened_collapse``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/stiffened_plate.toml")
        >>> ax = ritz.plots.plot_stiffened_collapse(yao.stiffened_collapse(panel))
    """
    ax, path = axes(ax), collapse.path
    ax.plot(np.abs(path.overall), path.stress, label="overall amplitude")
    ax.plot(np.abs(path.local), path.stress, "--", label="local amplitude")
    for usage, marker, label in ((path.stiffener_usage, "+", "stiffener"), (path.plating_usage, "o", "plating")):
        if (usage >= 1).any():
            step = np.argmax(usage >= 1)
            amplitudes = np.abs([path.overall[step], path.local[step]])
            ax.plot(amplitudes, [path.stress[step]] * 2, marker, color="k", fillstyle="none", label=f"{label} yields")
    ax.axhline(collapse.ultimate_stress, color="0.5", linestyle=":", label=f"collapse, by {collapse.criterion}")
    ax.set(xlabel="deflection (mm)", ylabel="mean stress (MPa)", ylim=(0, None))
    ax.set_title(f"{collapse.kind} collapse at {collapse.ultimate_stress:.1f} MPa")
    ax.legend(frameon=False, fontsize="small", loc="lower right")
    return ax
