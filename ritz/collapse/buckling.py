"""Elastic buckling of the perfect, stress-free panel: of the plating, of the stiffener in twist, and overall."""

import numpy as np

from ritz.collapse.column import Columns
from ritz.collapse.regions import buckling_half_waves, panel_values
from ritz.collapse.solution import Workspace
from ritz.collapse.stiffener_twist import Twist
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.system import System

_PLATE = System(("sin(pi*x/a)*sin(pi*y/b)",))
# Half-wave lengths at which a buckling stress can be least: a plate's (over its spacing) from hinged
# to clamped edges, and a web's (over its height) from local buckling to the sway of a whole flange.
_PLATE_WAVES = np.array([1.0, 0.8, 0.66])[:, None]
_WEB_WAVES = np.array([0.75, 1.6, 2.5, 4.0, 6.5])[:, None]


def lowest_buckling_stress(panels: Panels) -> Array:
    """In MPa."""
    half_wave = panels.length / buckling_half_waves(panels.length / panels.spacing)
    stiffened = panels.stiffened
    if stiffened.all():
        return stiffened_buckling_stress(Workspace(panels))
    stress = _PLATE.buckling_stress(panel_values(panels) | {"a": half_wave, "b": panels.spacing})
    if stiffened.any():
        stress[stiffened] = stiffened_buckling_stress(Workspace(panels.take(stiffened)))
    return stress


def stiffened_buckling_stress(work: Workspace) -> Array:
    panels = work.panels
    # Between supported sides the stiffeners may buckle in a few half-waves.
    counts = (
        np.array([[1.0]])
        if panels.wide.all()
        else buckling_half_waves(panels.length / panels.width) + np.array([[0], [-1]])
    )
    counts = np.vstack([np.ones_like(counts[:1]), np.maximum(counts, 1), np.maximum(np.round(counts[:1] / 2), 1)])
    overall = Columns(panels, panels.length / counts).buckling_stress().min(axis=0)
    return np.minimum(overall, work.once(twisting_modes)[0].min(axis=0)) * panels.yield_stress


def twisting_modes(work: Workspace) -> tuple[Array, Array]:
    """Buckling stresses over yield, for each half-wave number tried: with the plating, and on a fixed foot."""
    panels = work.panels
    plate = panels.length / panels.spacing / _PLATE_WAVES
    plate[0] = buckling_half_waves(plate[0])
    web = panels.length / panels.section.tip_level / _WEB_WAVES
    counts = np.maximum(np.round(np.vstack([np.ones_like(plate[:1]), plate, web])), 1)
    twist = Twist(panels, panels.length / counts)
    return twist.buckling_stress(), twist.clamped_stress
