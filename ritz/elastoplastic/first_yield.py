"""Finds the load at which a surface first yields."""

from itertools import pairwise

import numpy as np

from ritz.elastoplastic.analysis import Analysis
from ritz.elastoplastic.equilibrium import Point
from ritz.elastoplastic.material import von_mises

YIELDED = 1 - 1e-6  # of the yield stress, for rounding
CLOSE = 0.015  # of the yield stress: from a point as near as this, the rest is taken as straight
MOST_TRIALS = 4


def first_yield(analysis: Analysis) -> float:
    """0 if the pressure has yielded the panel, and NaN if it gives way first."""
    for before, after in pairwise(analysis.points):
        if _usage(analysis, before) >= 1:
            return 0.0
        if _usage(analysis, after) >= YIELDED:
            return min(_between(analysis, before, after), analysis.peak.load)
    return np.nan


def _between(analysis: Analysis, below: Point, above: Point) -> float:
    """The path's steps are long, so the bracket is narrowed by false position, with an equilibrium at each trial."""
    for trial in range(MOST_TRIALS + 1):
        low, high = _usage(analysis, below), _usage(analysis, above)
        share = min((1 - low) / (high - low), 1)
        chord = above.state.unknowns - below.state.unknowns
        step = float(below.normal @ chord)
        # Up to first yield the path keeps the elastic slope that it had before.
        load = below.load + share * (
            step * below.load_rate + share * (above.load - below.load - step * below.load_rate)
        )
        if trial == MOST_TRIALS or min(1 - low, high - 1) < CLOSE:
            break
        # Stress grows ever faster as the panel deflects, so that false position alone would creep up from below.
        share = max(share, 0.5) if trial > 1 else share
        guess = below.state.unknowns + share * (step * below.direction + share * (chord - step * below.direction))
        found = analysis.loading.correct(below, guess, load)
        if found is None or found.unstable_modes:
            break
        below, above = (found, above) if _usage(analysis, found) < YIELDED else (below, found)
    return load


def _usage(analysis: Analysis, point: Point) -> float:
    """The highest elastic surface stress over yield, leaving out the weld's own tension, which starts at yield."""
    structure, welded, strains = analysis.structure, analysis.welded, point.state.strains
    middle = strains[:3] - welded.mean(axis=0)
    bending = structure.thickness * strains[3:] - (welded[-1] - welded[0]) / np.ptp(structure.levels)
    stress = structure.moduli[:, None, None] * (middle[:, None] + np.array([[-0.5], [0.5]]) * bending[:, None])
    counted = ~(analysis.beside_weld & (stress[0] + stress[1] > 0))
    return float(np.max(von_mises(stress) / structure.strength * counted))
