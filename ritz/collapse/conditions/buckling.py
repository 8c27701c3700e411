"""Elastic buckling of the perfect, stress-free panel: of the plating, of the stiffener in twist, and overall."""

import numpy as np

from ritz.collapse.conditions.arrays import constants
from ritz.collapse.conditions.bay import twisting
from ritz.collapse.conditions.columns import Columns
from ritz.collapse.conditions.section import ElasticSection
from ritz.collapse.regions import buckling_half_waves, panel_values
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.system import System

_PLATE = System(("sin(pi*x/a)*sin(pi*y/b)",))


def lowest_buckling_stress(panels: Panels, work: Workspace | None = None) -> Array:
    """In MPa. ``work`` is the panels' workspace, if their modes have been solved."""
    work, stiffened = work or Workspace(panels), panels.stiffened
    if stiffened.all():
        return np.minimum(_overall(work), work.once(twisting).lowest) * panels.yield_stress
    half_wave = panels.length / buckling_half_waves(panels.length / panels.spacing)
    stress = _PLATE.buckling_stress(panel_values(panels) | {"a": half_wave, "b": panels.spacing})
    if stiffened.any():
        stress[stiffened] = lowest_buckling_stress(panels.take(stiffened))
    return stress


def _overall(work: Workspace) -> Array:
    panels = work.once(constants)

    def stress(length: Array, support: Array | float) -> Array:
        section = ElasticSection(panels, length)
        return (section.stiffness(1.0)[2] + support) / (section.plate_area + panels.section.area)

    if work.panels.wide.all():
        return stress(panels.length, 0.0)
    # Between supported sides, light stiffeners buckle in up to as many half-waves as bare plating would.
    most = np.where(panels.wide, 1, buckling_half_waves(work.panels.length / panels.width))
    lengths = panels.length / np.round(most ** np.linspace(0, 1, 6)[:, None])
    return stress(lengths, Columns(panels, lengths, panels.bars).support).min(axis=0)
