"""One nonlinear analysis of one imperfect shape: the pressure first, then the in-plane load, to collapse."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ritz.elastoplastic.across import V, W
from ritz.elastoplastic.case import Case, Shape
from ritz.elastoplastic.equilibrium import Loading, Point, State
from ritz.elastoplastic.layout import lay_out
from ritz.elastoplastic.material import von_mises
from ritz.elastoplastic.path import follow
from ritz.elastoplastic.structure import Structure
from ritz.errors import SolverError
from ritz.model.arrays import Array

FALL = 0.02  # a panel has collapsed once its load has fallen by this share
DEEP_FALL = 0.2  # but by this share from a peak that was all but elastic, which may be only a snap to other waves
BARELY_YIELDED = 0.02  # of the volume
PLATEAU = 1e-3  # or once the load grows by less than this share for each yield strain
LONGEST_TRAVEL = 10.0  # in yield strains
STEEPEST_SLOPE = 0.25  # radians gained under load: the strain relations hold for moderate rotations only
MOST_TERMS, MOST_ENTRIES = 40_000, 15_000_000  # of the basis and of its stiffness: they bound the memory


class PressureError(SolverError):
    """The panel fails under its pressure alone. ``carried`` is the most that it was found to take."""

    def __init__(self, pressure: float, carried: float) -> None:
        super().__init__(
            f"pressure = {pressure:g} collapses the panel on its own, at about {carried:.3g} MPa: "
            "lower it (it is in MPa), or strengthen the panel"
        )
        self.carried = carried


@dataclass(frozen=True)
class Job:
    """All that decides an analysis, which is repeatable."""

    case: Case
    shape: Shape
    buckling_waves: int
    refinement: int


@dataclass(frozen=True)
class Collapse:
    """Loads are multiples of ``Case.stresses``."""

    job: Job
    load: float
    first_yield: float  # NaN if the peak comes first
    mode: str
    still_rising: bool  # stopped by the limits on strain and slope, short of a peak


class Analysis:
    def __init__(self, job: Job) -> None:
        self.job, self.case = job, job.case
        self.structure = structure = _build(job)
        self.fineness = (job.refinement + 1) / 2
        self.welded = structure.as_welded()
        self.beside_weld = structure.spread(structure.section.lines("tensile"))
        unknowns, plastic, fixed = np.zeros(structure.size), self.welded, np.zeros(structure.size)
        if job.case.pressure:
            fixed = structure.pressure_load()
            pressed = self._press(fixed)
            unknowns, plastic = pressed.unknowns, pressed.plastic
        self.loading = Loading(structure, structure.load(*job.case.stresses), fixed)
        self.points = [self.loading.start(unknowns, plastic)]
        self.onward: Iterator[Point] = follow(self.loading, self.points[0], self.fineness)

    def collapse(self) -> Collapse:
        """Follow the path just far enough to be sure of its peak."""
        peak = self.points[0]
        usages = [self.yield_usage(peak.state)]
        for point in self.onward:
            self.points.append(point)
            if usages[-1] < 1:
                usages.append(self.yield_usage(point.state))
            peak = max(peak, point, key=lambda found: found.load)
            if self._fallen(peak) or (usages[-1] >= 1 and self._level()) or self.out_of_range(point):
                break
        else:
            if not self._slope_at_end() < 10 * PLATEAU:
                raise SolverError(
                    f"method elastoplastic lost convergence before the peak, at {peak.load:.3f} of the yield load: "
                    "try another refinement, or a slightly different imperfection"
                )
        rising = self.points[-1] is peak and self._slope_at_end() > 10 * PLATEAU
        return Collapse(self.job, peak.load, self._first_yield(usages, peak), self._mode(peak), rising)

    def out_of_range(self, point: Point) -> bool:
        return point.travel - self.points[0].travel > LONGEST_TRAVEL or point.state.steepest_slope > STEEPEST_SLOPE

    def yield_usage(self, state: State) -> float:
        """The highest elastic surface stress over yield, leaving out the weld's own tension, which starts at yield."""
        structure = self.structure
        middle = state.strains[:3] - self.welded.mean(axis=0)
        bending = structure.thickness * state.strains[3:] - (self.welded[-1] - self.welded[0]) / np.ptp(
            structure.levels
        )
        stress = structure.moduli[:, None, None] * (middle[:, None] + np.array([[-0.5], [0.5]]) * bending[:, None])
        counted = ~(self.beside_weld & (stress[0] + stress[1] > 0))
        return float(np.max(von_mises(stress) / structure.strength * counted))

    def deflections(self, motion: Array) -> tuple[float, float, float]:
        """The largest of the stiffeners out of plane, of the plating between them, and of the webs sideways."""
        structure, section = self.structure, self.structure.section
        moved = section.displacements() @ structure.amplitudes(motion, structure.x)
        plating, y = moved[W, structure.plating], section.lines("y")[structure.plating]
        if not section.feet:
            return 0.0, float(np.abs(plating).max()), 0.0
        web = section.lines("wall") == "web"
        feet = structure.amplitudes(motion, structure.x)[[foot.w for _, foot in section.feet]]
        places = [place for place, _ in section.feet]
        if not self.case.wide:
            places, feet = [0, *places, section.bays * self.case.spacing], np.pad(feet, ((1, 1), (0, 0)))
        carried = np.array([np.interp(y, places, unit) for unit in np.eye(len(places))]).T @ feet
        sideways = moved[W, web] - moved[V, structure.plating].mean(axis=0)
        overall, local, tripping = (float(np.abs(part).max()) for part in (feet, plating - carried, sideways))
        return overall, local, tripping

    def _press(self, forces: Array) -> State:
        structure, case = self.structure, self.case
        # Unit load stores a tenth of the energy of a panel that yields throughout, as a bent one does at first yield.
        energy = 0.1 * structure.volume.sum() * case.yield_stress * case.yield_strain
        target = float(np.sqrt(forces @ structure.elastic[0].solve(forces) / energy))
        loading = Loading(structure, forces / target, 0 * forces)
        highest = 0.0
        for point in follow(loading, loading.start(0 * forces, self.welded), self.fineness / 2, target):
            if point.state.steepest_slope > STEEPEST_SLOPE or (point.load < (1 - 5 * FALL) * highest):
                break
            if point.load >= target:
                return point.state
            highest = max(highest, point.load)
        raise PressureError(case.pressure, case.pressure * highest / target)

    def _fallen(self, peak: Point) -> bool:
        fall = 1 - self.points[-1].load / max(peak.load, 1e-9)
        if not FALL < fall < DEEP_FALL:
            return fall > FALL and peak.load > 0
        flowed = (peak.state.plastic != self.welded).any(axis=1) & ~self.beside_weld
        volume = self.structure.volume
        return bool(self.structure.shares @ flowed @ volume > BARELY_YIELDED * volume.sum())

    def _slope_at_end(self) -> float:
        """The load's relative growth for each yield strain of travel."""
        last = self.points[-1]
        return last.load_rate / max(abs(self.loading.travel(last.direction)) * last.load, 1e-12)

    def _level(self) -> bool:
        """Whether the load has stopped changing, as a stocky panel's does, over the last whole yield strain."""
        last = self.points[-1]
        earlier = [point for point in self.points if point.travel < last.travel - 1]
        loads = [point.load for point in self.points[max(len(earlier) - 1, 0) :]]
        return bool(earlier) and last.load < (1 + PLATEAU) * max(loads[0], 0) and last.load_rate < PLATEAU

    def _first_yield(self, usages: list[float], peak: Point) -> float:
        if usages[0] >= 1:
            return 0.0
        for (before, low), (after, high) in pairwise(zip(self.points, usages, strict=False)):
            if high >= 1 - 1e-6:
                share = min((1 - low) / (high - low), 1)
                step = float(before.normal @ (after.state.unknowns - before.state.unknowns))
                # Up to first yield the path keeps the elastic slope that it had before.
                chord, tangent = after.load - before.load, step * before.load_rate
                return min(before.load + share * (tangent + share * (chord - tangent)), peak.load)
        return np.nan

    def _mode(self, peak: Point) -> str:
        """By what moves most as the panel gives way, and whether the plating had buckled by then."""
        if not self.case.stiffeners:
            return "plate"
        start, last = self.points[0], self.points[-1]
        giving_way = last.state.unknowns - (self.points[-2] if last is peak else peak).state.unknowns
        overall, local, tripping = self.deflections(giving_way)
        if max(overall, local, tripping) < 1e-3 * self.case.thickness:
            return "local-yield"
        if tripping > max(overall, local):
            return "tripping"
        if local > overall:
            return "local-yield"
        buckled = self.deflections(peak.state.unknowns - start.state.unknowns)[1] > 0.2 * self.case.thickness
        return "local-overall" if buckled else "overall"


def _build(job: Job) -> Structure:
    layout = lay_out(job.case, job.shape, job.buckling_waves, job.refinement)
    terms = len(layout.section.kinds) * layout.along.count
    if terms < MOST_TERMS and (structure := Structure(layout, job.shape)).skyline.starts[-1] < MOST_ENTRIES:
        return structure
    raise SolverError(
        f"this panel is too large for method elastoplastic ({terms} terms): give fewer half_waves or an odd number, "
        "fewer stiffeners (sides = 'free' for a wide panel), or a lower refinement"
    )
