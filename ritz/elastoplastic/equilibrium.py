"""Finds one equilibrium from the last: by Newton's method along the path, or by sliding down the energy."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ritz.elastoplastic.skyline import Factors
from ritz.elastoplastic.structure import SLOPES, Response, Structure
from ritz.errors import SolverError
from ritz.model.arrays import Array

TOLERANCE = 2e-3  # of the out-of-balance forces against the load, both in the norm of the energy
MOST_ITERATIONS = 9
MOST_DESCENTS = 120
# In the length of a step, a mean slope of half the root of the yield strain counts as much as the shortening at yield.
SLOPE_WEIGHT = 4.0


class State(NamedTuple):
    """The part of a ``Response`` that is worth keeping."""

    unknowns: Array
    plastic: Array
    strains: Array
    steepest_slope: float


@dataclass(frozen=True)
class Point:
    """An equilibrium, and the way on from it. Rates are by the length of the path."""

    state: State
    load: float
    travel: float  # the displacement that the load works on, as a multiple of the elastic one at unit load
    direction: Array
    normal: Array  # its product with a motion is how far that goes along the path
    load_rate: float
    unstable_modes: int
    iterations: int

    @property
    def rising(self) -> bool:
        return self.load_rate > 0


class Correction(NamedTuple):
    motion: Array
    load: float
    error: float
    compliance: Array  # the motion for a unit of load


class Loading:
    """A structure under ``fixed`` forces plus a multiple of ``growing`` ones."""

    def __init__(self, structure: Structure, growing: Array, fixed: Array) -> None:
        self.structure, self.growing, self.fixed = structure, growing, fixed
        factors, self.diagonal = structure.elastic
        self.unit_work = float(growing @ factors.solve(growing))
        # What the errors are measured against while the load is still small.
        welding = structure.case.residual_stress**2 / structure.case.modulus * structure.volume.sum()
        self.standing_work = float(fixed @ factors.solve(fixed)) + 0.01 * welding + 1e-12 * self.unit_work
        self.slope_scale = SLOPE_WEIGHT / (structure.volume.sum() * structure.case.yield_strain)

    def travel(self, unknowns: Array) -> float:
        return float(self.growing @ unknowns) / self.unit_work

    def metric(self, motion: Array) -> Array:
        """Path length counts deflection as well as travel, since travel turns back in a snap-back."""
        slopes = self.structure.slope_forces(self.structure.gradients(motion))
        return self.slope_scale * slopes + self.growing * (self.travel(motion) / self.unit_work)

    def distance(self, motion: Array) -> float:
        slopes = self.structure.gradients(motion)[SLOPES]
        return float(np.sqrt(self.slope_scale * (slopes**2 @ self.structure.volume).sum() + self.travel(motion) ** 2))

    def start(self, unknowns: Array, plastic: Array) -> Point:
        """At no load. The first direction is elastic, since yielded steel may well unload.

        Very thin plating buckles under its welding stresses, and is first let do so.
        """
        factors = self.structure.factorise(self.structure.respond(unknowns, plastic, elastic=True))
        point = self._point(
            self.structure.respond(unknowns, plastic), 0.0, factors, factors.solve(self.growing), None, 0
        )
        if not point.unstable_modes:
            return point
        if settled := self.settle(point, unknowns, 0.0, hold_load=True):
            return settled
        raise SolverError("the welding stresses buckle the panel, and no equilibrium was found: lower residual_stress")

    def correct(self, last: Point, unknowns: Array, load: float, hold_load: bool = False) -> Point | None:
        """Newton's method from a guess, in the plane normal to the last direction or at a fixed load."""
        structure, plastic = self.structure, last.state.plastic
        response = structure.respond(unknowns, plastic)
        for iteration in range(1, MOST_ITERATIONS + 1):
            factors = structure.factorise(response)
            step = self._correction(response, load, factors, None if hold_load else last.normal)
            if not np.isfinite(step.error):
                return None
            if step.error < TOLERANCE:
                moved = response.unknowns - last.state.unknowns
                return self._point(response, load + step.load, factors, step.compliance, moved, iteration)
            unbalance = self._unbalance(response, load)
            for share in (1.0, 0.4, 0.15):
                trial = structure.respond(response.unknowns + share * step.motion, plastic)
                if self._unbalance(trial, load + share * step.load) < 1.5 * unbalance:
                    break
            else:
                return None
            response, load = trial, load + share * step.load
        return None

    def settle(self, last: Point, unknowns: Array, load: float, hold_load: bool = False) -> Point | None:
        """The stable equilibrium that the structure falls into, at the travel of ``unknowns`` or at a fixed load.

        Each step lowers the energy. While the structure is unstable, a fictitious tension in the tangent turns
        Newton's step downhill, and a push along the weakest mode leaves a perfect bifurcation.
        """
        structure, plastic = self.structure, last.state.plastic
        response, tension = structure.respond(unknowns, plastic), 0.0
        least = 2e-3 * structure.case.yield_stress * max(abs(load), 0.01)
        for _ in range(MOST_DESCENTS):
            factors, tension = self._steadied(response, tension / 4 if tension > least else 0.0, least, hold_load)
            step = self._correction(response, load, factors, None if hold_load else self.growing)
            load += step.load
            if not np.isfinite(step.error):
                return None
            lower = None
            if step.error > TOLERANCE / 2:
                lower = self._downhill(response, plastic, step.motion, tension > 0)
            elif tension:
                push = self._weakest_mode(response, load, factors, step.compliance)
                lower = self._downhill(response, plastic, push, True)
            if lower is None:
                if step.error > 3 * TOLERANCE:
                    return None
                return self._point(response, load, factors, step.compliance, None, 4)
            response = lower
        return None

    def _correction(self, response: Response, load: float, factors: Factors, normal: Array | None) -> Correction:
        residual = self.fixed + load * self.growing - response.forces
        motion, compliance = factors.solve(residual), factors.solve(self.growing)
        change = 0.0 if normal is None else -(normal @ motion) / (normal @ compliance)
        motion += change * compliance
        residual += change * self.growing
        # The second measure cannot cancel, as the first can where the stiffness is indefinite.
        work = max(
            abs(float(motion @ residual)), float(residual @ (residual / self.diagonal)), change**2 * self.unit_work
        )
        return Correction(
            motion, float(change), np.sqrt(work / (load**2 * self.unit_work + self.standing_work)), compliance
        )

    def _unbalance(self, response: Response, load: float) -> float:
        residual = self.fixed + load * self.growing - response.forces
        return float(np.sqrt(residual @ (residual / self.diagonal)))

    def _point(
        self, response: Response, load: float, factors: Factors, compliance: Array, moved: Array | None, iterations: int
    ) -> Point:
        """The path goes on as it ``moved``, or else toward more travel."""
        normal = self.metric(compliance)
        onward = self.growing @ compliance if moved is None else normal @ moved
        rate = float(np.copysign(1 / np.sqrt(normal @ compliance), onward))
        travel = self.travel(response.unknowns)
        state = State(response.unknowns, response.plastic, response.strains, np.abs(response.gradients[SLOPES]).max())
        return Point(state, load, travel, rate * compliance, rate * normal, rate, factors.unstable_modes, iterations)

    def _steadied(self, response: Response, tension: float, least: float, hold_load: bool) -> tuple[Factors, float]:
        """The tangent with enough fictitious tension to be stable while the travel, or the load, is held."""
        for _ in range(20):
            factors = self.structure.factorise(response, tension)
            modes = factors.unstable_modes
            if modes == 0 or (modes == 1 and not hold_load and self.growing @ factors.solve(self.growing) < 0):
                break
            tension = max(4 * tension, least)
        return factors, tension

    def _weakest_mode(self, response: Response, load: float, factors: Factors, compliance: Array) -> Array:
        """By inverse iteration at fixed travel; short, and in the sense that the out-of-balance forces favour."""
        structure = self.structure
        mode = np.random.default_rng(0).standard_normal(structure.size) / np.sqrt(self.diagonal)
        for _ in range(8):
            mode = factors.solve(structure.slope_forces(structure.gradients(mode)))
            mode -= compliance * (self.travel(mode) / self.travel(compliance))
            mode /= np.abs(mode).max()
        favoured = mode @ (self.fixed + load * self.growing - response.forces)
        return mode * np.copysign(0.02 / self.distance(mode), favoured)

    def _downhill(self, response: Response, plastic: Array, motion: Array, extend: bool) -> Response | None:
        """A state of less energy along this motion, which is shortened if it must be and extended while that pays."""

        def potential(state: Response) -> float:
            return state.energy - float(self.fixed @ state.unknowns)

        for share in 0.4 ** np.arange(8):
            best = self.structure.respond(response.unknowns + share * motion, plastic)
            if potential(best) < potential(response):
                break
        else:
            return None
        for longer in (2, 4, 8, 16) if extend and share == 1 else ():
            trial = self.structure.respond(response.unknowns + longer * motion, plastic)
            if not potential(trial) < potential(best):
                break
            best = trial
        return best
