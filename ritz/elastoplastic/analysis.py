"""One nonlinear analysis of one imperfect shape: the pressure first, then the in-plane load, to collapse."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ritz.elastoplastic.case import Case
from ritz.elastoplastic.deflections import deflections_of
from ritz.elastoplastic.equilibrium import Loading, Point, State
from ritz.elastoplastic.layout import lay_out
from ritz.elastoplastic.path import follow, jump
from ritz.elastoplastic.running import still_working
from ritz.elastoplastic.structure import Structure
from ritz.errors import SolverError
from ritz.model.arrays import Array
from ritz.model.initial_shape import Shape

# A panel has collapsed once its load has fallen by one of these shares: the first if it has yielded widely, the last
# if the fall may be only a snap to other waves.
SLIGHT_FALL, FALL, DEEP_FALL = 0.001, 0.02, 0.2
# Shares of the steel. Past the last, even a change of waves leaves nothing in reserve.
BARELY_YIELDED, WIDELY_YIELDED, SPENT = 0.02, 0.1, 0.25
PLATEAU = 1e-3  # it has collapsed too once the load grows by less than this share for each yield strain
MOST_STRAYS = 6  # points in a row at less shortening than has been reached
JUMP = 0.01  # the further shortening at which a snap lands, as a share of the elastic one
LONGEST_TRAVEL = 10.0  # in yield strains
STEEPEST_SLOPE = 0.25  # radians gained under load: the strain relations hold for moderate rotations only
MOST_TERMS = 40_000  # of the basis: it bounds the memory


class PressureError(SolverError):
    """The panel fails under its pressure alone. ``carried`` is the most that it was found to take."""

    def __init__(self, pressure: float, carried: float) -> None:
        super().__init__(
            f"pressure = {pressure:g} collapses the panel on its own, at about {carried:.3g} MPa: "
            "lower it (it is in MPa), or strengthen the panel"
        )
        self.carried = carried


class _LostPathError(SolverError):
    pass


@dataclass(frozen=True)
class Job:
    """All that decides an analysis, which is repeatable."""

    case: Case
    shape: Shape
    buckling_waves: int
    refinement: int
    careful: bool = False  # in steps half as long


def analysed(job: Job, ceiling: float = math.inf) -> "Analysis | None":
    """Up to collapse, or None if the panel carries the load ``ceiling``. A lost path is taken again, with care."""
    try:
        analysis = Analysis(job, ceiling)
        return analysis if analysis.collapses() else None
    except _LostPathError:
        if job.careful:
            raise
        return analysed(replace(job, careful=True), ceiling)


class Analysis:
    """Loads are multiples of ``Case.loads``."""

    def __init__(self, job: Job, ceiling: float = math.inf) -> None:
        self.job, self.case = job, job.case
        self.structure = structure = _build(job)
        self.fineness = (job.refinement + 1) / 2 * (2 if job.careful else 1)
        self.welded = structure.as_welded()
        self.beside_weld = structure.spread(structure.section.lines("tensile"))
        unknowns, plastic, fixed = np.zeros(structure.size), self.welded, np.zeros(structure.size)
        if job.case.pressure:
            fixed = structure.pressure_load()
            pressed = self._press(fixed)
            unknowns, plastic = pressed.unknowns, pressed.plastic
        self.loading = Loading(structure, structure.load(*job.case.loads), fixed, ceiling)
        self.points = [self.loading.start(unknowns, plastic)]
        self.onward: Iterator[Point] = follow(self.loading, self.points[0], self.fineness)

    @property
    def peak(self) -> Point:
        return max(self.points, key=lambda point: point.load)

    @property
    def still_rising(self) -> bool:
        """Whether it was stopped by the limits on strain and slope, short of a peak."""
        return self.points[-1] is self.peak and self._slope_at_end() > 10 * PLATEAU

    def collapses(self) -> bool:
        """Follow the path just far enough to be sure of its peak, or until it passes the ``ceiling``."""
        while point := self._next_point():
            if point.load > self.loading.ceiling:
                return False
            self.points.append(point)
            if self._fallen() or self._level() or self.out_of_range(point):
                return True
            still_working(self.structure.size)
        if self._slope_at_end() < 10 * PLATEAU:
            return True
        raise _LostPathError(
            f"method elastoplastic lost convergence before the peak, at {self.peak.load:.3f} of the yield load: "
            "try another refinement, or a slightly different imperfection"
        )

    def out_of_range(self, point: Point) -> bool:
        return point.travel - self.points[0].travel > LONGEST_TRAVEL or point.state.steepest_slope > STEEPEST_SLOPE

    def _press(self, forces: Array) -> State:
        structure, case = self.structure, self.case
        # Unit load stores a tenth of the energy of a panel that yields throughout, as a bent one does at first yield.
        energy = 0.1 * structure.volume.sum() * case.yield_stress * case.yield_strain
        target = float(np.sqrt(forces @ structure.elastic[0].solve(forces) / energy))
        loading = Loading(structure, forces / target, 0 * forces)
        start = peak = loading.start(0 * forces, self.welded)
        for point in follow(loading, start, 0.8 * self.fineness, target):
            fallen = point.load < (1 - 5 * FALL) * peak.load and not self._only_a_snap(start, peak, point)
            if fallen or point.state.steepest_slope > STEEPEST_SLOPE:
                break
            if point.load >= target:
                return point.state
            peak = point if point.load > peak.load else peak
        raise PressureError(case.pressure, case.pressure * peak.load / target)

    def _next_point(self) -> Point | None:
        """The next on the path, unless that has strayed among the unstable branches of a snap.

        Those branches may run back to a fraction of the peak, and no real panel follows them. It jumps at the
        shortening that it had reached, and only where it lands tells whether it has collapsed.
        """
        point = next(self.onward, None)
        front = max(self.points, key=lambda found: found.travel)
        if point and point.travel >= front.travel:
            return point
        strayed = not point or self._far_below(point) or len(self.points) - self.points.index(front) > MOST_STRAYS
        if strayed and self.peak.load > 0 and self._may_recover():
            landed = jump(self.loading, front, JUMP * self.peak.load)
            if landed and (not self._far_below(landed) or self._only_a_snap(self.points[0], self.peak, landed)):
                del self.points[max(self.points.index(front), self.points.index(self.peak)) + 1 :]
                self.onward = follow(self.loading, landed, self.fineness, after_jump=True)
                return landed
        return point

    def _fallen(self) -> bool:
        last = self.points[-1]
        fall = 1 - last.load / self.peak.load if self.peak.load > 0 else 0.0
        if fall <= SLIGHT_FALL:
            return False
        if self._far_below(last):
            return not self._only_a_snap(self.points[0], self.peak, last)
        crest = self._crest()[0]
        if last.load > (1 - SLIGHT_FALL) * crest.load:  # it is climbing back from a snap, and has not fallen again
            return False
        clearly = fall > FALL or (not last.rising and self._yielded(crest) > WIDELY_YIELDED)
        return clearly and not self._may_recover()

    def _far_below(self, point: Point) -> bool:
        return point.load < (1 - DEEP_FALL) * self.peak.load

    def _only_a_snap(self, start: Point, peak: Point, point: Point) -> bool:
        """Whether only the plating has moved since the peak, and it is all but elastic or takes more load again.

        That is no collapse however deep the fall. Where welds or pressure drive the snap, it may even end in tension.
        """
        motion = point.state.unknowns - peak.state.unknowns
        overall, local, sideways = deflections_of(self.structure, motion).largest()
        yielded = self._yielded(point)
        in_reserve = yielded - self._yielded(start) < BARELY_YIELDED or (point.rising and yielded < SPENT)
        return local > max(overall, sideways) and in_reserve

    def _crest(self) -> tuple[Point, Point]:
        """The latest summit of the path, which may be lower than its peak, and the point after it."""
        place = self.points.index(self.peak)
        for number, (before, after) in enumerate(pairwise(self.points)):
            if number > place and before.rising and not (after.rising and after.load > before.load):
                place = number + (after.load > before.load)
        return self.points[place], self.points[min(place + 1, len(self.points) - 1)]

    def _may_recover(self) -> bool:
        """Whether the fall from the latest summit may be only a snap, after which the load can rise again.

        A panel that is all but elastic may recover from any fall, unless it falls as a column. One that has yielded
        may if its plating is changing its waves: in a collapse the deepest buckles go on growing.
        """
        crest, after = self._crest()
        yielded = self._yielded(crest)
        if yielded > SPENT:
            return False
        motion = crest.direction if after is crest else after.state.unknowns - crest.state.unknowns
        falling = deflections_of(self.structure, motion)
        overall, local, sideways = falling.largest()
        if yielded < BARELY_YIELDED:
            column = self.case.wide and not self.job.shape.bow_bays
            return not (column and overall > max(local, sideways))
        buckles = deflections_of(self.structure, crest.state.unknowns).local
        growth = (falling.local * buckles).flat[np.abs(falling.local).argmax()]
        return local > max(overall, sideways) and growth < 0.5 * local * np.abs(buckles).max()

    def _yielded(self, point: Point) -> float:
        """The share of the steel that the loads have yielded."""
        flowed = (point.state.plastic != self.welded).any(axis=1) & ~self.beside_weld
        return float(self.structure.shares @ flowed @ self.structure.volume / self.structure.volume.sum())

    def _slope_at_end(self) -> float:
        """The load's relative growth for each yield strain of travel."""
        last = self.points[-1]
        return last.load_rate / max(abs(self.loading.travel(last.direction)) * last.load, 1e-12)

    def _level(self) -> bool:
        """Whether the load has stopped changing, as a stocky panel's does, over the last whole yield strain."""
        last = self.points[-1]
        earlier = [point for point in self.points if point.travel < last.travel - 1]
        level = bool(earlier) and last.load < (1 + PLATEAU) * earlier[-1].load and last.load_rate < PLATEAU
        return level and self._yielded(last) > 0


def _build(job: Job) -> Structure:
    layout = lay_out(job.case, job.shape, job.buckling_waves, job.refinement)
    terms = len(layout.section.kinds) * layout.along.count
    if terms < MOST_TERMS:
        return Structure(layout, job.shape)
    raise SolverError(
        f"this panel is too large for method elastoplastic ({terms} terms): give fewer half_waves or an odd number, "
        "fewer stiffeners (sides = 'free' for a wide panel), or a lower refinement"
    )
