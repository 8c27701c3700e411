"""The welded plate and cylindrical panel (Seo 2000, eq 19 to 38), as a mode whose path the engine derives."""

from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np

from ritz.collapse.crossing import Collapse, Crossing, Margin
from ritz.collapse.mode import Mode
from ritz.collapse.path_search import peak_near
from ritz.collapse.paths import OneTermPath
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System, Values

PLATE_LIMIT, SHELL_LIMIT = 0.4, 1.0  # transverse stress over yield at collapse (eq 29, 37)
PEAK_POINTS = 64


@cache
def plate_mode() -> Mode:
    """The mode of method ``seo``: one half-wave of a plate, which is curved where the panel has a ``radius``.

    Returns:
        A ``Mode``, named "plate". Method "custom" solves a copy of it under another name.

    Example:
        >>> import ritz
        >>> square = ritz.Panel(length=800, spacing=800, thickness=12, yield_stress=235)
        >>> mode = ritz.formulas.seo.plate_mode().replace(name="welded")
        >>> ritz.solve(square, "custom", modes=[mode]).mode
        'welded'
    """
    shape, plating = "sin(pi*x/a)*sin(pi*y/b)", Plating(residual="uniform")
    return Mode("plate", shape, TransverseStress(), members=plating, values=_full_residual_stress)


@dataclass(frozen=True)
class TransverseStress(Crossing):
    """Collapse where the membrane stress across the load, at the loaded ends, reaches the paper's limit.

    The limit is 0.4 of the yield stress for a flat plate, and all of it for a curved one (eq 29, 37). As published,
    the stress that curvature adds is left out, and the strength is the load at that deflection even if the path has
    been higher.

    Example:
        >>> import ritz
        >>> from ritz.formulas import seo
        >>> mode = ritz.Mode("welded", "sin(pi*x/a)*sin(pi*y/b)", seo.TransverseStress())
    """

    curve_name: ClassVar[str] = "transverse stress limit"

    def margin(self, system: System, values: Values) -> Margin:
        limit = np.where(np.isfinite(values["R"]), SHELL_LIMIT, PLATE_LIMIT) * values["sigma_Y"]
        field = system.bind("stresses", {**values, "R": np.inf, "x": 0.0, "y": values["b"] / 2})
        return lambda amplitudes, stress: 1 + field(list(amplitudes), stress)[1] / limit

    def first_crossing(self, system: System, values: Values) -> Collapse:
        # The margin is linear in the square of the deflection, so two values fix its root (eq 30, 38).
        margin, thickness = self.margin(system, values), values["t"]
        flat, bent = (margin(trial[None], 0 * thickness) for trial in (0 * thickness, thickness))
        deflection = thickness * np.sqrt(flat / (flat - bent))
        resistance, drive = system.bind("forces", values)([deflection], 0)
        return Collapse(np.clip(resistance / drive, 0, values["sigma_Y"]), deflection[None])


def limit_point(panels: Panels) -> Array:
    """The path's first peak over the squash load, where it has one below yield and before collapse; else NaN."""
    mode = plate_mode()
    system = mode.system_for(panels)
    values = {name: value[0] for name, value in mode.cases(Workspace(panels)).items()}
    path, end = OneTermPath(system, values), np.log(TransverseStress().first_crossing(system, values).amplitudes[0])
    # Points close up toward the end, since a perfect panel spends most of its logarithm at the bifurcation.
    traced = path.at(end + (np.log(values["W_0"]) - end) * np.linspace(1, 0, PEAK_POINTS)[:, None] ** 2)
    falling = np.diff(traced.stress, axis=0) < 0
    ratio = peak_near(path, traced, falling.argmax(axis=0), end).stress / panels.yield_stress
    return np.where(falling.any(axis=0) & (ratio < 1), np.maximum(ratio, 0), np.nan)


def _full_residual_stress(work: Workspace) -> dict[str, Array]:
    """Narrow tensile strips leave the whole residual compression acting (eq 25)."""
    return {"g": work.panels.residual_stress}
