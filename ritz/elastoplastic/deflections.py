"""Splits a motion of the panel into the parts that an engineer would name."""

from typing import NamedTuple

import numpy as np

from ritz.elastoplastic.across import V, W
from ritz.elastoplastic.structure import Structure
from ritz.model.arrays import Array


class Deflections(NamedTuple):
    """In mm, at the points of the model."""

    overall: Array  # of the stiffeners, out of plane
    local: Array  # of the plating between them
    sideways: Array  # of the webs

    def largest(self) -> tuple[float, float, float]:
        overall, local, sideways = (float(np.abs(part).max(initial=0)) for part in self)
        return overall, local, sideways


def deflections_of(structure: Structure, motion: Array) -> Deflections:
    section, amplitudes = structure.section, structure.amplitudes(motion, structure.x)
    moved = section.displacements @ amplitudes
    plating = moved[W, structure.plating]
    if not section.feet:
        return Deflections(np.zeros(0), plating, np.zeros(0))
    feet, places = amplitudes[[foot.w for _, foot in section.feet]], [place for place, _ in section.feet]
    if not structure.case.wide:
        places, feet = [0, *places, section.bays * structure.case.spacing], np.pad(feet, ((1, 1), (0, 0)))
    y = section.lines("y")[structure.plating]
    carried = np.array([np.interp(y, places, unit) for unit in np.eye(len(places))]).T @ feet
    sideways = moved[W, section.lines("wall") == "web"] - moved[V, structure.plating].mean(axis=0)
    return Deflections(feet, plating - carried, sideways)
