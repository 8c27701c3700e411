"""The stresses that a plate with an opening takes."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from ritz.formulas.kim import OpeningCheck
from ritz.formulas.kim.stresses import critical_stresses, elastic_stresses, johnson_ostenfeld_stresses
from ritz.model.panel import as_batch
from ritz.plots.canvas import literal, new_figure


def opening_figure(check: OpeningCheck) -> Figure:
    """Draw each load's elastic and critical stress (MPa) against the thickness, with this plate and its load marked.

    Args:
        check: The result of ``ritz.formulas.kim.check_opening``.

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Example:
        >>> import ritz
        >>> check = ritz.formulas.kim.check_opening(ritz.read_panel("examples/floor.toml"))
        >>> figure = ritz.plots.opening_figure(check)
    """
    panel = as_batch(check.panel)
    thickness = np.linspace(0.4, 2.2, 500) * panel.thickness
    plates = replace(panel.take(np.zeros(len(thickness), dtype=int)), thickness=thickness)
    elastic = elastic_stresses(plates)
    curves = (
        (elastic, "elastic", {"color": "0.55", "linestyle": ":"}),
        (johnson_ostenfeld_stresses(plates, elastic), "Johnson-Ostenfeld", {"color": "C1", "linestyle": "--"}),
        (critical_stresses(plates, elastic), "critical (Kim)", {"color": "C0"}),
    )
    figure, xlabel = new_figure(11, 4), "net thickness (mm)" if check.panel.corrosion else "thickness (mm)"
    for load, (ax, title) in enumerate(zip(figure.subplots(1, 3), ("axial", "transverse", "shear"), strict=True)):
        for stresses, label, style in curves:
            ax.plot(thickness, np.maximum(stresses.as_tuple()[load], 0), label=label, **style)
        applied = check.applied.as_tuple()[load]
        applied = abs(applied) if title == "shear" else max(applied, 0)
        ax.plot(panel.thickness, check.critical.as_tuple()[load], "o", color="C0", label="this plate")
        ax.plot(panel.thickness, applied, "x", color="C3", label="applied", clip_on=False)
        top = 1.1 * max(panel.yield_stress.item(), applied)
        ax.set(xlabel=xlabel, ylabel=f"{title} stress (MPa)", ylim=(0, top))
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=5, frameon=False)
    safety = f": safety factor {check.load_factor:.2f}" if check.load_factor else ""
    figure.suptitle(f"{literal(check.panel.name or 'Plate with an opening')}{safety}")
    return figure
