"""Names the way in which a panel collapsed, by the definitions that ``hinge-line`` uses: see docs/methods.md."""

import numpy as np

from ritz.collapse.naming import EFFECTIVE, YIELDED
from ritz.elastoplastic.analysis import Analysis
from ritz.elastoplastic.deflections import deflections_of
from ritz.model.arrays import Array

STILL, BUCKLED = 1e-3, 0.2  # deflections over the thickness: one that is only round-off, and one that softens plating


def mode_name(analysis: Analysis) -> str:
    """By whether the plating is still effective at the peak, and by how the stiffeners give way after it."""
    case, structure, points, peak = analysis.case, analysis.structure, analysis.points, analysis.peak
    if not case.stiffeners:
        return "plate"
    giving_way = points[-1].state.unknowns - (points[-2] if points[-1] is peak else peak).state.unknowns
    bowing, buckling, swaying = deflections_of(structure, giving_way).largest()
    if case.mainly_axial:
        plating, stiffeners, strain = _axial_state(analysis)
        effective, straight = plating >= EFFECTIVE * strain, stiffeners >= YIELDED * case.stiffener_yield_stress
    else:  # the axial stresses tell nothing, so the deflections must
        _, buckles, _ = deflections_of(structure, peak.state.unknowns - points[0].state.unknowns).largest()
        straight = max(bowing, swaying) < max(buckling, STILL * case.thickness)
        effective = not straight and buckles < BUCKLED * case.thickness
    if straight and not effective:
        return "local-yield"
    if swaying > max(bowing, STILL * case.thickness):
        return "tripping"
    return "overall" if effective else "local-overall"


def _axial_state(analysis: Analysis) -> tuple[float, float, float]:
    """At the peak: the mean compression of the plating and of the stiffeners, and E x the strain where they meet."""
    structure, state = analysis.structure, analysis.peak.state
    plating, y = structure.plating, structure.section.lines("y")

    def along(values: Array) -> Array:
        """The mean of each line, from the material's sum and difference of the values along and across."""
        return -(values[0] + values[1]).reshape(len(y), -1).sum(axis=1) / structure.lengths.sum()

    forces = along(structure.respond(state.unknowns, state.plastic).resultants)
    strains = along(state.strains * np.tile(structure.lengths, len(y))) / 2
    feet = [np.where(plating, np.abs(y - place), np.inf).argmin() for place, _ in structure.section.feet]
    in_plating, in_stiffeners = (forces[walls].sum() / structure.areas[walls].sum() for walls in (plating, ~plating))
    return in_plating, in_stiffeners, analysis.case.modulus * strains[feet].mean()
