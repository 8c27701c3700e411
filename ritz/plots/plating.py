"""The buckling stress and the strength of welded plating."""

from dataclasses import replace
from typing import Any

import numpy as np

from ritz.formulas.yao import buckling, fits
from ritz.formulas.yao.survey import effective_deflection
from ritz.model.panel import as_batch
from ritz.plots.canvas import axes, literal


def plot_plate_buckling(result: buckling.PlateBuckling, ax: Any = None) -> Any:
    """Draw the three kinds of buckling against the plate slenderness, beside the fitted strength of a long plate.

    Args:
        result: The result of ``ritz.formulas.yao.plate_buckling``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ax = ritz.plots.plot_plate_buckling(yao.plate_buckling(plate))
    """
    ax, panel = axes(ax), as_batch(result.panel)
    own, yield_stress = panel.plate_slenderness.item(), panel.yield_stress.item()
    slenderness = np.linspace(min(0.5, own), max(4, 1.2 * own), 400)
    plates = replace(panel.take(np.zeros(len(slenderness), dtype=int)), thickness=panel.thickness * own / slenderness)

    def weakest(plates: Any) -> Any:
        return buckling.critical_strain(plates, buckling.wave_numbers(panel)[:, None]).min(axis=0)

    flat = replace(plates, residual_stress=0 * slenderness)
    ax.plot(slenderness, buckling.mean_stress(flat, weakest(flat)), color="0.7", label="buckling, no residual stress")
    strain = weakest(plates)
    stress, kinds = buckling.mean_stress(plates, strain), buckling.kind(plates, strain)
    for index, name in enumerate(buckling.KINDS):
        ax.plot(slenderness, np.where(kinds == index, stress, np.nan), linewidth=2, label=f"{name} buckling")
    eta = (effective_deflection(panel) / panel.thickness).item()
    fitted = np.linspace(*fits.SLENDERNESS_RANGE, 200)
    strength = yield_stress * fits.welded(fitted, eta, panel.tensile_share.item())
    ax.plot(fitted, strength, "k--", linewidth=1, label=f"strength of a long plate, deflected {eta:.2f} t")
    ax.plot(own, result.critical_stress, "ko", label="this plate")
    ax.set(xlabel="plate slenderness", ylabel="mean stress (MPa)", ylim=(min(0, stress.min()), 1.05 * yield_stress))
    ax.set_title(f"{literal(result.panel.name or 'Plating')}: residual stress {result.residual_stress:.1f} MPa")
    ax.legend(frameon=False, fontsize="small", loc="lower left")
    return ax
