"""One half-wave of plating between its initial shape and collapse. Stresses are over the yield stress.

The engine's elastic equilibrium is followed with two losses. The bending resistance softens toward
that of the roof's hinge lines, and fibres that reach yield take no more load. The membrane action of
the long edges, which hinge lines leave out, carries on until those edges yield.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ritz.collapse.conditions import surface_stress
from ritz.collapse.hinge_lines import Roof
from ritz.collapse.roots import falling_root
from ritz.collapse.softening import softened
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System

ROOF = Roof(32)
FLATTEST = 1e-5  # initial deflection over thickness that stands for a perfect plate
# The edge yields over the middle half of the wave, where the transverse tension averages 2/pi of its peak.
EDGE_TENSION_SHARE = 2 / np.pi
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class PlateState(NamedTuple):
    deflection: Array  # added to the initial one, in mm
    stress: Array  # mean
    edge_strain: Array  # over the yield strain


def edge_capacity(transverse: Array) -> Array:
    """The axial compression at which von Mises's condition is met under this transverse tension."""
    tension = np.minimum(transverse, 1)
    return np.sqrt(1 - 0.75 * tension * tension) - tension / 2


@cache
def _system(either_edges: bool) -> System:
    return System(("sin(pi*x/a)*sin(pi*y/b)",), (Plating(edges="either" if either_edges else "straight"),))


class BuckledPlating:
    """Arrays have the shape of ``half_waves``, whose last axis is the panel."""

    def __init__(self, panels: Panels, half_waves: Array) -> None:
        # Beside a stiffener the plating is held straight by the next bay, whatever holds the panel's sides.
        unrestrained = (panels.edges == "unrestrained") & ~panels.stiffened
        system = _system(bool(unrestrained.any()))
        self.length, self.width, self.thickness = panels.length / half_waves, panels.spacing, panels.thickness
        self.modulus = panels.modulus / panels.yield_stress
        self.residual = panels.residual_stress / panels.yield_stress
        self.strips = 2 * panels.tensile_width / panels.spacing
        self.initial = np.maximum(panels.plate_deflection, FLATTEST * panels.thickness)
        values = {"a": self.length, "b": self.width, "t": self.thickness, "E": self.modulus, "nu": panels.poisson}
        values |= {"sigma_r": self.residual, "mu": self.strips, "chi": 1.0 * unrestrained, "W_0": 0.0}

        # Per unit of the load's own term: membrane x (W^2 - W_0^2) W + (bending - welding) (W - W_0) = stress x W.
        membrane, bending, welding, load = system.kernels["unit forces"].each(values)
        self.membrane, self.bending, self.welding = -membrane / load, -bending / load, welding / load
        self._fold = ROOF.fold(system.supports, self.length, self.width)
        self._hinge_scale = self.thickness / (4 * self._fold.shortening)

        # Stresses per unit of W^2 - W_0^2 and of W - W_0: at mid-edge, the crest, a corner, then across the crest.
        column = (-1,) + (1,) * self.length.ndim
        between = self.strips / 2 + (1 + _NODES.reshape(column)) * (1 - self.strips) / 4
        across = np.concatenate([np.array([0, 0.5, 0]).reshape(column) + 0 * between[:1], between])
        along = np.array([0.5, 0.5, 0, 0.5, 0.5, 0.5, 0.5]).reshape(column)
        points = {"x": along * self.length, "y": across * self.width}
        stresses = np.broadcast_arrays(*system.bind("stresses", values | points)([1.0], 0.0))
        self._watched = [stress[:3] for stress in stresses]
        self._edge, self._edge_tension = -stresses[0][0], EDGE_TENSION_SHARE * stresses[1][0]
        self._crest_relief = stresses[0][1]
        along_x, across_y = np.abs(stresses[3][1]), np.abs(stresses[4][1])
        self._crest_square, self._crest_cross = along_x * (along_x - across_y) + across_y**2, along_x - across_y / 2
        weights = _WEIGHTS.reshape(column) * (1 - self.strips) / 2
        self._fibres = list(zip(stresses[0][3:], weights, weights * 2 * np.sin(np.pi * between) ** 2, strict=True))

    def hinge_resistance(self, stress: Array) -> Array:
        """Stress x deflection that the roof's hinge lines resist under this axial stress."""
        return self._hinge_scale * self._fold.dissipation(stress)

    def state(self, share: Array | float, beyond: Array | float = 0.0, restraint: Array | float = 0.0) -> PlateState:
        """Where the edge strain is this share of the edge's capacity, plus ``beyond``.

        ``restraint`` is the rise in buckling stress that an elastic stiffener gives.
        """
        initial, locked_in, welded = self.initial, self.welding * self.initial, self.residual.any()

        def trial(added: Array) -> tuple[Array, PlateState]:
            total = initial + added
            stretch = added * (total + initial)
            edge = self.edge_strain(stretch, share, beyond)
            stress = edge - self._edge * stretch
            middle = stress + self.residual
            crest = np.minimum(np.maximum(middle - self._crest_relief * stretch, 0), 1)
            plastic = self.hinge_resistance(crest)
            first_yield = np.minimum(self.bending * self._added_at_crest_yield(crest), plastic)
            resisted = softened(self.bending * added + locked_in, first_yield, plastic) + restraint * added
            unbalanced = stress + self.welding - self.membrane * stretch - resisted / total
            for relief, weight, leverage in self._fibres if welded else ():
                shed = np.maximum(middle - 1 - relief * stretch, 0)
                stress, unbalanced = stress - weight * shed, unbalanced - leverage * shed
            return unbalanced, PlateState(added, stress, edge)

        # Past this the edge alone would carry the whole load.
        most = np.log(np.sqrt(1 + (share + beyond + self.residual) / (self._edge * initial**2)))
        growth = falling_root(lambda growth: trial(initial * np.expm1(growth))[0], 0 * most, most)
        return trial(initial * np.expm1(growth))[1]

    def edge_strain(self, stretch: Array, share: Array | float, beyond: Array | float) -> Array:
        return share * edge_capacity(self._edge_tension * stretch) + beyond

    def collapse(self) -> PlateState:
        """At edge yield. The outer quarters of the width start in a mean tension equal to the residual stress."""
        return self.state(1.0, self.residual)

    def stress_at_edge_yield(self, added: Array) -> Array:
        """The mean stress, whether in equilibrium or not, at which the edges yield with this deflection."""
        stretch = added * (added + 2 * self.initial)
        stress = self.edge_strain(stretch, 1.0, self.residual) - self._edge * stretch
        middle = stress + self.residual
        return stress - sum(weight * np.maximum(middle - 1 - relief * stretch, 0) for relief, weight, _ in self._fibres)

    def when_strips_yield(self) -> PlateState:
        """Later, at twice the yield strain: the tensile strips are at yield, and the rest is on its mechanism curve.

        Stocky welded plating is strongest here. The hinges shorten as they turn, by the normality rule.
        """
        fold, step = self._fold, 1e-4

        def folded(stress: Array) -> Array:
            return self.hinge_resistance(stress) / stress

        def excess_strain(stress: Array) -> Array:
            total = folded(stress)
            squashing = (fold.dissipation(stress - step) - fold.dissipation(stress)) / step * self.thickness / 4
            shortening = fold.shortening * (total**2 - self.initial**2) / 2 + squashing * (total - self.initial)
            strain = stress + self.modulus * shortening / (self.length * self.width)
            return np.tanh(strain / (2 + self.residual) - 1)

        stress = falling_root(excess_strain, 0 * self.length + 0.01, 0 * self.length + 1)
        return PlateState(folded(stress) - self.initial, self.strips + (1 - self.strips) * stress, 2 + 0 * stress)

    def elastic_stress(self, added: Array) -> Array:
        total = self.initial + added
        return self.membrane * added * (total + self.initial) + (self.bending - self.welding) * added / total

    def first_yield(self) -> Array:
        """The mean stress at which a surface first yields, on the elastic path."""

        def margin(growth: Array) -> Array:
            added = self.initial * np.exp(growth)
            stretch = added * (added + 2 * self.initial)
            axial, transverse, shear = (unit * stretch for unit in self._watched[:3])
            axial -= np.maximum(self.elastic_stress(added), 0) + self.residual
            worst = surface_stress([axial, transverse, shear, *(unit * added for unit in self._watched[3:])])
            return -np.log(worst.max(axis=0))

        least = (
            np.log(0.2 / (1 + self.bending + 2 * self.membrane * self.initial**2 + self._edge * self.initial**2)) - 3
        )
        growth = falling_root(margin, least, np.log(np.sqrt(1 + 4 / (self._edge * self.initial**2)) - 1))
        return np.maximum(self.elastic_stress(self.initial * np.exp(growth)), 0)

    def _added_at_crest_yield(self, crest: Array) -> Array:
        """Von Mises's condition on the crest's inner face is a quadratic in the added deflection."""
        cross = crest * self._crest_cross
        return (np.sqrt(cross * cross + self._crest_square * (1 - crest * crest)) - cross) / self._crest_square
