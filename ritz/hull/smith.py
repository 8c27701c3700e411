"""Smith's method: plane sections stay plane, and each element follows its own curve.

The strain, compression positive, is  axial + curvature z + turn y,  with y and z from the elastic centroid. So sagging
has a positive curvature. ``axial`` and ``turn`` are whatever leaves no axial force and no moment about the vertical.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ritz.errors import SolverError
from ritz.hull.curves import Curve
from ritz.hull.properties import Fibres, Properties
from ritz.model.arrays import Array

# Curvatures, over that at first yield.
RULE_LIMIT, FURTHEST = 3.0, 30.0  # the bending goes on to the second only until a peak has passed
FULLY_PLASTIC = 300.0
FALLEN = 0.999  # of the peak
WELL_PAST, LONGER = 0.95, 5.0  # below this share of the peak, the steps are so many times as long
FINER = 24  # parts of a step, beside a peak
BALANCED = 1e-7  # the force that is left, over the squash load

Stresses = Callable[[Array], Array]  # of the fibres, from their strains


class Plane(NamedTuple):
    axial: float
    curvature: float
    turn: float

    def strain(self, y: Array, z: Array) -> Array:
        return self.axial + self.curvature * z + self.turn * y


def stresses_by(curves: list[Curve], fibres: Fibres) -> Stresses:
    """``curves`` has one for each element. They are laid end to end in one table, so that one call reads them all."""
    distinct = {curve: number for number, curve in enumerate(dict.fromkeys(curves))}
    reach = 1.01 * max(np.abs(curve.strains).max() for curve in distinct)
    shifts = 3 * reach * np.array([distinct[curve] for curve in curves])[fibres.element]
    strains = np.hstack(
        [np.r_[-reach, curve.strains, reach] + 3 * reach * number for curve, number in distinct.items()]
    )
    stresses = np.hstack([np.pad(curve.stresses, 1, "edge") for curve in distinct])
    return lambda strain: np.interp(strain.clip(-reach, reach) + shifts, strains, stresses)


def bend(section: Properties, fibres: Fibres, stresses: Stresses, sign: int, step: float) -> tuple[list[Plane], Array]:
    """Each equilibrium from rest to past the peak, and its moment. ``sign`` is 1 for sagging and -1 for hogging."""
    path, reached, highest = [(Plane(0.0, 0.0, 0.0), 0.0)], 0.0, 0.0

    def onward(behind: list[tuple[Plane, float]], curvature: float, step: float) -> tuple[Plane, float]:
        last, earlier = np.array(behind[-1][0]), np.array(behind[-2:][0][0])
        rising = len(behind) > 1 and behind[-1][1] > behind[-2][1]  # a snap is no guide to the next step
        axial, _, turn = last + (last - earlier) * ((curvature - last[1]) / (last[1] - earlier[1]) if rising else 0)
        plane, moment = balanced(section, fibres, stresses, Plane(axial, curvature, turn), step)
        return plane, sign * moment

    while reached < RULE_LIMIT or (reached < FURTHEST and path[-1][1] > FALLEN * highest):
        longer = LONGER if path[-1][1] < WELL_PAST * highest else 1.0
        reached += step * max(longer, (reached / RULE_LIMIT) ** 2)
        path.append(onward(path, sign * reached * section.first_yield_curvature, step))
        highest = max(highest, path[-1][1])

    # A snap makes a sharp peak, which may lie anywhere within the steps on either side of a summit.
    for summit in reversed(_summits(np.array([moment for _, moment in path]))):
        finer = [path[summit - 1]]
        for curvature in np.linspace(finer[0][0].curvature, path[summit + 1][0].curvature, 2 * FINER + 1)[1:-1]:
            finer.append(onward(finer, curvature, step / FINER))
        path[summit - 1 : summit + 1] = finer
    return [plane for plane, _ in path], np.array([moment for _, moment in path])


def _summits(moments: Array) -> list[int]:
    """Where the moment turns down, if one more step's rise could make it the highest."""
    rises = np.diff(moments)
    reach = moments[1:-1] + np.maximum(rises[:-1], np.r_[0, rises[:-2]])
    return (1 + np.flatnonzero((rises[:-1] > 0) & (rises[1:] <= 0) & (reach >= moments.max()))).tolist()


def plastic_moment(section: Properties, fibres: Fibres) -> float:
    def yielding(strain: Array) -> Array:
        return np.clip(fibres.modulus * strain, -fibres.yield_stress, fibres.yield_stress)

    return balanced(section, fibres, yielding, Plane(0.0, FULLY_PLASTIC * section.first_yield_curvature, 0.0), 1.0)[1]


def balanced(section: Properties, fibres: Fibres, stresses: Stresses, start: Plane, step: float) -> tuple[Plane, float]:
    """The stable equilibrium that is nearest to ``start``, at its curvature, and the moment that it carries."""
    squash, breadth = fibres.area @ fibres.yield_stress, max(section.breadth, section.depth)
    nudge = 0.1 * step * section.first_yield_curvature * section.depth  # a strain

    @cache
    def with_no_force(turn: float) -> tuple[Plane, Array]:
        bending = start.curvature * fibres.z + turn * fibres.y
        axial = _downhill_root(lambda axial: stresses(bending + axial) @ fibres.area / squash, start.axial, nudge)
        return Plane(axial, start.curvature, turn), stresses(bending + axial) * fibres.area

    def sideways_moment(turn: float) -> float:
        return with_no_force(turn)[1] @ fibres.y / (squash * breadth)

    plane, forces = with_no_force(_downhill_root(sideways_moment, start.turn, nudge / breadth))
    return plane, float(forces @ fibres.z)


def _downhill_root(force: Callable[[float], float], start: float, step: float) -> float:
    """The first root in the direction in which the energy falls. The force rises through it, so it is stable."""
    force = cache(force)
    if abs(force(start)) < BALANCED:
        return start
    step = -np.sign(force(start)) * step
    for _ in range(60):
        if force(start + step) * step >= 0:
            return float(brentq(force, start, start + step, xtol=1e-4 * abs(step)))
        start, step = start + step, 1.6 * step
    raise SolverError("no neutral axis balances the section: check its strakes")
