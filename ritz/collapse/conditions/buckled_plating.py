"""One half-wave of plating between its initial shape and collapse.

The engine's elastic equilibrium is followed with two losses. The bending resistance softens toward
that of the roof's hinge lines, and fibres that reach yield take no more load. The membrane action of
the long edges, which hinge lines leave out, carries on until those edges yield.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ritz.collapse.conditions.arrays import alike, first_root
from ritz.collapse.conditions.mechanisms import Roof
from ritz.collapse.conditions.softening import softened
from ritz.collapse.conditions.stress import surface_stress
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System

ROOF = Roof(32)
FLATTEST = 1e-5  # initial deflection over thickness that stands for a perfect plate
# The edge yields over the middle half of the wave, where the transverse tension averages 2/pi of its peak.
EDGE_TENSION_SHARE = 2 / np.pi

# Where stresses are read, as shares of the sides: mid-edge, the crest and a corner. Then three fibres
# that carry the section through the crest, from the tensile strip to the middle.
_NODES, _WEIGHTS = (values.reshape(-1, 1, 1) for values in np.polynomial.legendre.leggauss(3))
_ALONG = np.array([0.5, 0.5, 0, 0.5, 0.5, 0.5]).reshape(-1, 1, 1)
_ACROSS = np.array([0, 0.5, 0]).reshape(-1, 1, 1)


class PlateState(NamedTuple):
    deflection: Array  # added to the initial one, in mm
    stress: Array  # mean
    edge_strain: Array


def edge_capacity(transverse: Array) -> Array:
    """The axial compression at which von Mises's condition is met under this transverse tension."""
    tension = np.minimum(transverse, 1)
    return np.sqrt(1 - 0.75 * tension * tension) - 0.5 * tension


@cache
def _system(either_edges: bool) -> System:
    return System(("sin(pi*x/a)*sin(pi*y/b)",), (Plating(edges="either" if either_edges else "straight"),))


class BuckledPlating:
    """``half_waves`` and ``initial`` (the deflection, in mm) have one row for each case.

    Per unit of the load's own term, the engine's equilibrium is

        membrane (W^2 - W_0^2) W + (bending - welding) (W - W_0) = stress W
    """

    def __init__(self, panels: Panels, half_waves: Array, initial: Array) -> None:
        # The share of the bays' edges that are unrestrained: beside a stiffener the next bay holds them straight.
        unrestrained = ((panels.edges == "unrestrained") & ~panels.wide) / (panels.stiffeners + 1)
        system = _system(bool(np.count_nonzero(unrestrained)))
        self.length, self.width, self.thickness = panels.length / half_waves, panels.spacing, panels.thickness
        self.modulus = panels.modulus / panels.yield_stress
        self.residual = panels.residual_stress / panels.yield_stress
        self.strips = 2 * panels.tensile_width / panels.spacing
        self.initial = np.maximum(initial, FLATTEST * panels.thickness)
        values: dict[str, Any] = {"a": self.length, "b": self.width, "t": self.thickness, "E": self.modulus}
        values |= {"nu": panels.poisson, "sigma_r": self.residual, "mu": self.strips, "chi": unrestrained, "W_0": 0.0}

        membrane, bending, welding, load = system.kernels["unit forces"].each(values)
        self.membrane, self.bending, self.welding = -membrane / load, -bending / load, welding / load
        self._fold = ROOF.fold(system.supports, self.length, self.width)
        self._hinge_scale = self.thickness / (4 * self._fold.shortening)

        # Membrane stresses are per unit of W^2 - W_0^2, and bending stresses per unit of W - W_0.
        fibres = self.strips / 2 + (1 + _NODES) * (1 - self.strips) / 4
        points = {"x": _ALONG * self.length, "y": np.concatenate([_ACROSS + 0 * self.strips, fibres]) * self.width}
        stresses = np.empty((6, len(_ALONG), *self.length.shape))
        for index, stress in enumerate(system.bind("stresses", values | points)([1.0], 0.0)):
            stresses[index] = stress
        self._watched = stresses[:, :3, None]
        self._edge, self._edge_tension = -stresses[0, 0], EDGE_TENSION_SHARE * stresses[1, 0]
        self._crest_relief, along, across = stresses[0, 1], *np.abs(stresses[3:5, 1])
        self._crest_square, self._crest_cross = along * (along - across) + across**2, along - across / 2
        self._fibre_relief, self._fibre_share = stresses[0, 3:], _WEIGHTS * (1 - self.strips) / 2
        self._fibre_leverage = self._fibre_share * 2 * np.sin(np.pi * fibres) ** 2

    def hinge_resistance(self, stress: Array) -> Array:
        """Stress x deflection that the roof's hinge lines resist under this axial stress."""
        return self._hinge_scale * self._fold.dissipation(stress)

    def state(self, share: Array, restraint: Array | float = 0.0) -> PlateState:
        """Where the edge strain is this share of the one at which the plating collapses. Shares lie on a first axis.

        The plating collapses when the outer quarters of its width yield. They start in a mean tension equal
        to the residual stress. ``restraint`` is the rise in buckling stress that an elastic stiffener gives.
        """
        # Past this growth of the deflection the edges alone would carry the whole load.
        most = np.log1p((share + (1 + share) * self.residual) / (self._edge * self.initial**2))[None] / 2
        share, restraint, initial, residual, membrane, bending, welding, *stresses = alike(
            most.shape,
            *(share, restraint, self.initial, self.residual, self.membrane, self.bending, self.welding),
            *(self._edge, self._edge_tension, self._crest_relief, self._crest_cross, self._crest_square),
        )
        edge_excess, edge_tension, crest_relief, crest_cross, crest_square = stresses
        fibres = self._fibres(most.shape)
        locked_in = welding * initial  # the bending that holds the welding stress in balance

        def trial(growth: Array) -> tuple[Array, PlateState]:
            total = initial * np.exp(growth)
            added = total - initial
            stretch = added * (total + initial)
            edge = share * (edge_capacity(edge_tension * stretch) + residual)
            stress = edge - edge_excess * stretch
            middle = stress + residual

            crest = np.minimum(np.maximum(middle - crest_relief * stretch, 0), 1)
            plastic, cross = self.hinge_resistance(crest), crest * crest_cross
            # Von Mises's condition on the crest's inner face is a quadratic in the added deflection.
            to_yield = (np.sqrt(cross * cross + crest_square * (1 - crest * crest)) - cross) / crest_square
            resisted = softened(bending * added + locked_in, np.minimum(bending * to_yield, plastic), plastic)
            unbalanced = stress + welding - membrane * stretch - (resisted + restraint * added) / total
            lost, lost_work = _yielded(fibres, middle, stretch)
            return unbalanced - lost_work, PlateState(added, stress - lost, edge)

        found = trial(first_root(lambda growth: trial(growth)[0], 0 * most, most))[1]
        return PlateState(*(values[0] for values in found))

    def stress_at_edge_yield(self, added: Array) -> Array:
        """The mean stress, whether in equilibrium or not, at which the edges yield with this deflection."""
        stretch = added * (added + 2 * self.initial)
        stress = edge_capacity(self._edge_tension * stretch) + self.residual - self._edge * stretch
        return stress - _yielded(self._fibres(stress.shape), stress + self.residual, stretch)[0]

    def when_strips_yield(self) -> PlateState:
        """On the mechanism curve, at the strain at which the tensile strips yield and welding no longer counts.

        Stocky welded plating is strongest here. The hinges shorten as they turn, by the normality rule.
        """
        fold, step = self._fold, 1e-4

        def excess_strain(stress: Array) -> Array:
            total = self.hinge_resistance(stress) / stress
            squashing = (fold.dissipation(stress - step) - fold.dissipation(stress)) / step * self.thickness / 4
            shortening = fold.shortening * (total**2 - self.initial**2) / 2 + squashing * (total - self.initial)
            strain = stress + self.modulus * shortening / (self.length * self.width)
            return np.tanh(strain / (2 + self.residual) - 1)

        ones = np.ones((1, *self.length.shape))
        stress = first_root(excess_strain, 0.01 * ones, ones)[0]
        added = self.hinge_resistance(stress) / stress - self.initial
        return PlateState(added, stress, 2 * ones[0])

    def elastic_stress(self, added: Array) -> Array:
        total = self.initial + added
        return self.membrane * added * (total + self.initial) + (self.bending - self.welding) * added / total

    def first_yield(self) -> Array:
        """The mean stress at which a surface first yields, on the elastic path."""
        watched = list(self._watched)

        def margin(growth: Array) -> Array:
            added = self.initial * np.exp(growth)
            stretch = added * (added + 2 * self.initial)
            axial = watched[0] * stretch - (np.maximum(self.elastic_stress(added), 0) + self.residual)
            others = [watched[1] * stretch, watched[2] * stretch, *(unit * added for unit in watched[3:])]
            return -np.log(surface_stress([axial, *others]).max(axis=0) + 1e-9)

        squared = self.initial**2
        least = np.log(0.01 / (1 + self.bending + (2 * self.membrane + self._edge) * squared))
        most = np.log(np.sqrt(1 + 4 / (self._edge * squared)) - 1)
        growth = first_root(margin, least[None], most[None])[0]
        return np.maximum(self.elastic_stress(self.initial * np.exp(growth)), 0)

    def _fibres(self, shape: tuple[int, ...]) -> list[list[Array]]:
        """Each fibre's relief, share of the width and leverage. Without residual stress none yields before the edge."""
        fibres = zip(self._fibre_relief, self._fibre_share, self._fibre_leverage, strict=True)
        return [alike(shape, *fibre) for fibre in fibres] if np.count_nonzero(self.residual) else []


def _yielded(fibres: list[list[Array]], middle: Array, stretch: Array) -> tuple[Any, Any]:
    """The mean stress that fibres past yield do not take, and the same weighted by their deflection squared."""
    lost, lost_work, excess = 0.0, 0.0, middle - 1
    for relief, share, leverage in fibres:
        shed = np.maximum(excess - relief * stretch, 0)
        lost, lost_work = lost + share * shed, lost_work + leverage * shed
    return lost, lost_work
