"""Finds one equilibrium from the last: by Newton's method along the path, or by sliding down the energy."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ritz.elastoplastic.acceleration import Correction, accelerated
from ritz.elastoplastic.factors import Factors
from ritz.elastoplastic.structure import SLOPES, Response, Structure
from ritz.errors import SolverError
from ritz.model.arrays import Array

# Errors: the out-of-balance forces against the load, both in the norm of the energy.
TOLERANCE = 3e-3  # the load's own error is of the order of its square
NEAR = 0.01  # from here on, a tangent is as good as that of the equilibrium itself
STRICTER = 4  # both are so many times smaller for a pinned column
HOPELESS = 0.4  # a shorter step is then quicker
MOST_TANGENTS = 5  # in one step
MOST_ITERATIONS = 12  # on one tangent
MOST_DESCENTS = 120
# In the length of a step, a mean slope of half the root of the yield strain counts as much as the shortening at yield.
SLOPE_WEIGHT = 4.0


class State(NamedTuple):
    """The part of a ``Response`` that is worth keeping."""

    unknowns: Array
    plastic: Array
    strains: Array
    steepest_slope: float


@dataclass(frozen=True, eq=False)
class Point:
    """An equilibrium, and the way on from it. Rates are by the length of the path."""

    state: State
    load: float
    travel: float  # the displacement that the load works on, as a multiple of the elastic one at unit load
    direction: Array
    normal: Array  # its product with a motion is how far that goes along the path
    load_rate: float
    unstable_modes: int
    tangents: int  # that it took to find

    @property
    def rising(self) -> bool:
        return self.load_rate > 0


class Loading:
    """A structure under ``fixed`` forces plus a multiple of ``growing`` ones."""

    def __init__(self, structure: Structure, growing: Array, fixed: Array, ceiling: float = np.inf) -> None:
        self.structure, self.growing, self.fixed = structure, growing, fixed
        self.ceiling = ceiling  # the load above which the path is of no interest
        factors, self.diagonal = structure.elastic
        self._renew(factors)
        self.reusable = True  # whether the tangent at hand is that of an equilibrium
        # At pinned ends the plating's shed load can all but cancel the bow. What is left decides which way the column
        # goes, and must not be lost among the errors.
        strictness = STRICTER if structure.case.pinned and structure.case.stiffeners else 1
        self.tolerance, self.near = TOLERANCE / strictness, NEAR / strictness
        self.unit_work = float(growing @ self.compliance)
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
        structure, case = self.structure, self.structure.case
        # A hinged plate buckles at 3.6 / beta^2 of its yield stress. Well below, the unstressed tangent will do.
        slenderness = case.short_side_slenderness * (3 if case.sides == "outstand" else 1)
        if unknowns.any() or case.residual_stress * slenderness**2 > 2.5 * case.yield_stress:
            self._renew(structure.factorise(structure.respond(unknowns, plastic, elastic=True)))
        point = self._point(structure.respond(unknowns, plastic), 0.0, None, 0)
        if not point.unstable_modes:
            return point
        if settled := self.settle(point, unknowns, 0.0, hold_load=True):
            return settled
        raise SolverError("the welding stresses buckle the panel, and no equilibrium was found: lower residual_stress")

    def correct(self, last: Point, unknowns: Array, load: float, hold_load: bool = False) -> Point | None:
        """Newton's method from a guess, in the plane normal to the last direction or at a fixed load.

        A tangent costs as much as ten iterations. So the one at hand serves for as long as they make headway, and a
        new one is needed only near the equilibrium, where it tells the stability and the way on.
        """
        structure, plastic, normal = self.structure, last.state.plastic, None if hold_load else last.normal
        response, earlier = structure.respond(unknowns, plastic), np.inf
        if self.reusable and last.tangents <= 2:
            step = self._correction(response, load, normal)
            if step.error < HOPELESS:
                response, load, _ = self._iterate(response, load, step, plastic, normal, fresh=False)
        self.reusable = False
        for tangents in range(1, MOST_TANGENTS + 1):
            self._renew(structure.factorise(response))
            step = self._correction(response, load, normal)
            if not step.error < max(2 * earlier, 2 * self.near) or (
                step.error > HOPELESS and not hold_load and last.load > 0
            ):
                return None
            earlier = step.error
            response, load, step = self._iterate(response, load, step, plastic, normal, fresh=True)
            if np.isnan(step.error):
                return None
            if step.error < self.tolerance and earlier < 2 * self.near:
                self.reusable = True
                response = response._replace(unknowns=step.unknowns)  # the last correction is too small to check
                return self._point(response, step.load, response.unknowns - last.state.unknowns, tangents)
        return None

    def within(self, before: Point, after: Point, count: int) -> Iterator[Point]:
        """This many equilibria, evenly within a step. They need no test of stability, so one tangent serves for all."""
        structure, plastic, self.reusable = self.structure, before.state.plastic, False
        chord, rise = after.state.unknowns - before.state.unknowns, after.load - before.load
        self._renew(structure.factorise(structure.respond(before.state.unknowns + chord / 2, plastic)))
        for share in np.linspace(0, 1, count + 2)[1:-1]:
            guess = before.state.unknowns + share * chord, before.load + share * rise
            steps: list[Correction] = []
            while len(steps) < MOST_ITERATIONS and (not steps or TOLERANCE / 30 < steps[-1].error < HOPELESS):
                unknowns, load = accelerated(steps) if steps else guess
                response = structure.respond(unknowns, plastic)
                steps.append(self._correction(response, load, before.normal))
            if steps[-1].error < TOLERANCE / 30:  # as close as a fresh tangent comes
                yield self._point(response._replace(unknowns=steps[-1].unknowns), steps[-1].load, chord, 1)
            elif found := self.correct(before, *guess):
                yield found

    def _iterate(
        self, response: Response, load: float, step: Correction, plastic: Array, normal: Array | None, fresh: bool
    ) -> tuple[Response, float, Correction]:
        """On the tangent at hand, until the equilibrium or a new tangent is due. The error is NaN at a dead end."""
        goal = self.tolerance if fresh and step.error < 2 * self.near else self.near
        steps, best = [step], (response, load, step)
        while step.error > self.tolerance:
            if fresh and len(steps) == 1:
                if not (damped := self._damped(response, load, step, plastic)):
                    return response, load, step._replace(error=np.nan)
                response, load = damped
            else:
                unknowns, aim = accelerated(steps)
                response, load = self.structure.respond(unknowns, plastic), load if normal is None else aim
            errors = [one.error for one in steps]
            if errors[-1] < goal and goal > self.tolerance:
                return response, load, step
            if len(errors) >= MOST_ITERATIONS or (len(errors) > 2 and errors[-1] > 0.7 * errors[-3]):
                return response, load, step
            step = self._correction(response, load, normal)
            if not step.error < 1.5 * errors[-1]:
                # The tangent no longer fits. Newton's own step is kept, since the same tangent would only repeat it.
                return (response, load, step) if fresh and best[2] is steps[0] else best
            best = (response, load, step) if step.error <= min(errors) else best
            steps.append(step)
        return response, load, step

    def _damped(
        self, response: Response, load: float, step: Correction, plastic: Array
    ) -> tuple[Response, float] | None:
        """As much of Newton's step as leaves the forces not much further out of balance."""
        allowed = 1.5 * self._unbalance(response, load)
        for share in (1.0, 0.4, 0.15):
            trial = self.structure.respond(response.unknowns + share * step.motion, plastic)
            aim = load + share * (step.load - load)
            if self._unbalance(trial, aim) < allowed:
                return trial, aim
        return None

    def settle(self, last: Point, unknowns: Array, load: float, hold_load: bool = False) -> Point | None:
        """The stable equilibrium that the structure falls into, at the travel of ``unknowns`` or at a fixed load.

        Each step lowers the energy. While the structure is unstable, a fictitious tension in the tangent turns
        Newton's step downhill, and a push along the weakest mode leaves a perfect bifurcation.
        """
        structure, plastic = self.structure, last.state.plastic
        response, tension = structure.respond(unknowns, plastic), 0.0
        least = 2e-3 * structure.case.yield_stress * max(abs(load), 0.01)
        self.reusable = False
        for _ in range(MOST_DESCENTS):
            tension = self._steady(response, tension / 4 if tension > least else 0.0, least, hold_load)
            step = self._correction(response, load, None if hold_load else self.growing)
            load = step.load
            if not np.isfinite(step.error):
                return None
            lower = None
            if step.error > TOLERANCE / 2:
                lower = self._downhill(response, plastic, step.motion, tension > 0)
            elif tension:
                lower = self._downhill(response, plastic, self._weakest_mode(response, load), True)
            if lower is None:
                return None if step.error > 3 * TOLERANCE else self._point(response, load, None, 2)
            response = lower
        return None

    def _renew(self, factors: Factors) -> None:
        self.factors = factors
        self.compliance = factors.solve(self.growing)  # the motion for a unit of load

    def _correction(self, response: Response, load: float, normal: Array | None) -> Correction:
        residual = self.fixed + load * self.growing - response.forces
        motion = self.factors.solve(residual)
        change = 0.0 if normal is None else -float((normal @ motion) / (normal @ self.compliance))
        motion += change * self.compliance
        residual += change * self.growing
        # The second measure cannot cancel, as the first can where the stiffness is indefinite.
        work = max(
            abs(float(motion @ residual)), float(residual @ (residual / self.diagonal)), change**2 * self.unit_work
        )
        error = np.sqrt(work / (load**2 * self.unit_work + self.standing_work))
        return Correction(response.unknowns + motion, load + change, motion, residual, error)

    def _unbalance(self, response: Response, load: float) -> float:
        residual = self.fixed + load * self.growing - response.forces
        return float(np.sqrt(residual @ (residual / self.diagonal)))

    def _point(self, response: Response, load: float, moved: Array | None, tangents: int) -> Point:
        """The path goes on as it ``moved``, or else toward more travel."""
        compliance, normal = self.compliance, self.metric(self.compliance)
        onward = self.growing @ compliance if moved is None else normal @ moved
        rate = float(np.copysign(1 / np.sqrt(normal @ compliance), onward))
        travel = self.travel(response.unknowns)
        state = State(response.unknowns, response.plastic, response.strains, self.structure.steepest_slope(response))
        return Point(state, load, travel, rate * compliance, rate * normal, rate, self.factors.unstable_modes, tangents)

    def _steady(self, response: Response, tension: float, least: float, hold_load: bool) -> float:
        """Renew the tangent, with enough fictitious tension to be stable while the travel, or the load, is held."""
        for _ in range(20):
            self._renew(self.structure.factorise(response, tension))
            modes = self.factors.unstable_modes
            if modes == 0 or (modes == 1 and not hold_load and self.growing @ self.compliance < 0):
                break
            tension = max(4 * tension, least)
        return tension

    def _weakest_mode(self, response: Response, load: float) -> Array:
        """By inverse iteration at fixed travel; short, and in the sense that the out-of-balance forces favour."""
        structure, factors, compliance = self.structure, self.factors, self.compliance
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
