"""What lies behind the collapse load: the whole load-shortening curve, and the collapsed shape."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ritz.elastoplastic.across import V, W, build_section
from ritz.elastoplastic.along import EXTENT
from ritz.elastoplastic.analysis import Analysis, Job
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.deflections import deflections_of
from ritz.elastoplastic.equilibrium import Point
from ritz.elastoplastic.imperfection import initial_deflections
from ritz.elastoplastic.material import von_mises
from ritz.elastoplastic.opening import nearest_edge
from ritz.elastoplastic.running import analysing
from ritz.model.arrays import Array
from ritz.model.initial_shape import Shape
from ritz.model.row import Loads

if TYPE_CHECKING:
    import pandas as pd


# The curve goes on until the load is down to this share of the peak, or the travel is this many yield strains.
LOWEST_LOAD, LONGEST_TRAVEL = 0.5, 4.0
MOST_POINTS = 150
SPACING = 0.05  # of the points that are filled in, on the plot of load against travel, as a share of the peak

_latest: dict[Job, Analysis] = {}


@dataclass(frozen=True, eq=False)
class Surface:
    """A strip of wall. Coordinates are [x y z, line, station] in mm; the faces lie between them."""

    flat: Array  # the perfect panel's, curved if it has a radius
    deflection: Array  # the initial one included
    yielded: Array  # the share of each face's thickness that is at yield; NaN within an opening


@dataclass(frozen=True, eq=False)
class Details:
    """The analysis that governed."""

    shape: Shape
    unknowns: int
    columns: dict[str, Array]
    peak: int  # the curve's row at collapse
    surfaces: tuple[Surface, ...]  # of the part that was modelled, just past the peak

    def curve(self) -> "pd.DataFrame":
        """One row for each equilibrium, in order along the path. Compression is positive.

        ``strain`` is the mean shortening at the load line, from where the pressure left it, and ``stress`` the mean
        axial stress; their ratios are to the squash stress and its strain. The deflections, in mm, are the largest
        gained under load. A transverse or shear stress adds its own stress and strain, and given stresses add
        ``load_factor``. So does a stress that varies: ``axial_bending_stress`` is how much more than the mean it is at
        y = 0, and ``transverse_bending_stress`` at x = 0. In a snap-back the strain runs backward.
        """
        import pandas as pd

        return pd.DataFrame(self.columns)


def keep(analysis: Analysis) -> None:
    """Only the latest is kept, since each takes megabytes. The details of any other panel run its job again."""
    _latest.clear()
    _latest[analysis.job] = analysis


def details_of(jobs: list[Job | None], row: int) -> Details | None:
    """Takes the analysis further, since a solve stops at the peak."""
    job = jobs[row]
    if job is None:
        return None
    with analysing():
        if not (analysis := _latest.pop(job, None)):
            analysis = Analysis(job)
            analysis.collapses()
        # So that the curve is the same whether the analysis was kept or run again.
        analysis.loading.ceiling, analysis.loading.reusable = np.inf, False
        peak = analysis.peak.load
        surfaces = _surfaces(analysis)
        points = _filled_in(analysis, peak)
        farthest = max(LONGEST_TRAVEL, 1.5 * (points[-1].travel - points[0].travel)) + points[0].travel
        while not analysis.out_of_range(last := points[-1]) and len(points) < MOST_POINTS:
            if last.load < LOWEST_LOAD * peak or last.travel > farthest or not (point := next(analysis.onward, None)):
                break
            points.append(point)
        row_of_peak = next(number for number, point in enumerate(points) if point.load == peak)
        return Details(job.shape, analysis.structure.size, _columns(analysis, points), row_of_peak, surfaces)


def _filled_in(analysis: Analysis, peak: float) -> list[Point]:
    """With up to four more equilibria within each step, since a solve takes long ones."""
    points, loading = analysis.points[:1], analysis.loading
    for before, after in pairwise(analysis.points):
        gap = np.hypot(after.travel - before.travel, after.load - before.load)
        if count := int((gap > SPACING * peak * np.arange(1, 5)).sum()):
            least = min(before.load, after.load)
            points += [found for found in loading.within(before, after, count) if least <= found.load < peak]
        points.append(after)
    return points


def _columns(analysis: Analysis, points: list[Point]) -> dict[str, Array]:
    case, structure = analysis.case, analysis.structure
    loads = np.array([point.load for point in points])
    motions = np.array([point.state.unknowns for point in points])
    gained = motions - motions[0]
    axial = case.loads.axial
    strain = gained @ structure.load(1) / structure.gross_volume.sum()
    columns = {
        "strain": strain,
        "stress": axial * loads,
        "strain_ratio": strain * case.modulus / case.squash_stress,
        "stress_ratio": axial * loads / case.squash_stress,
    }
    plating = structure.areas[structure.plating].sum() * structure.lengths.sum()
    # A strain is the work of a unit stress over the volume that carries it, weighted by the stress squared.
    bent = structure.areas @ case.across_share(structure.section.lines("y")) ** 2 * structure.lengths.sum()
    volumes = {"transverse": plating, "shear": plating, "axial_bending": bent, "transverse_bending": plating / 3}
    for name, volume in volumes.items():
        if stress := getattr(case.loads, name):
            strain = gained @ structure.load(*Loads(**{name: 1})) / volume
            columns |= {f"{name}_strain": strain, f"{name}_stress": stress * loads}
    if case.stress_given:
        columns["load_factor"] = case.load_factor(loads)
    overall, local, sideways = np.array([deflections_of(structure, motion).largest() for motion in motions]).T
    columns["plating_deflection"] = local
    return columns | ({"stiffener_deflection": overall, "sideways_deflection": sideways} if case.stiffeners else {})


def _surfaces(analysis: Analysis) -> tuple[Surface, ...]:
    structure, state = analysis.structure, analysis.points[-1].state
    section = structure.section
    drawn = build_section(section.case, replace(section.division, drawn=True), section.edges, section.bays)
    x = structure.layout.span * EXTENT[structure.layout.reach][0] + np.cumsum([0, *structure.lengths])
    moved = drawn.displacements @ structure.amplitudes(state.unknowns, x)
    initial = initial_deflections(drawn, structure.shape, x)
    v, w = moved[V] + initial["v"], moved[W] + initial["w"]

    strains = state.strains[:3] + structure.levels[:, None, None] * structure.thickness * state.strains[3:]
    stress = (structure.moduli[:, None] * (strains - state.plastic)).swapaxes(0, 1)
    yielded = (structure.shares @ (von_mises(stress) > 0.995 * structure.strength)).reshape(-1, len(structure.x))

    def by_strip(values: Array, strips: list[Any]) -> list[Array]:
        return np.split(values, np.cumsum([len(strip.y) for strip in strips])[:-1])

    surfaces = []
    parts = by_strip(v, drawn.strips), by_strip(w, drawn.strips), by_strip(yielded, section.strips)
    for strip, solved, across, normal, shares in zip(drawn.strips, section.strips, *parts, strict=True):
        flat = np.array(np.broadcast_arrays(x, strip.y[:, None], strip.z[:, None]))
        sideways, upward = (normal, strip.side * across) if strip.wall == "web" else (across, normal)
        place = strip.y + strip.z
        nearest = np.abs((place[1:] + place[:-1])[:, None] / 2 - (solved.y + solved.z)).argmin(axis=1)
        surface = Surface(flat, np.array([0 * upward, sideways, upward]), shares[nearest])
        surface = _opened(section.case, surface) if section.case.opening_length else surface
        surfaces.append(_rolled(section.case, surface) if section.case.radius else surface)
    return tuple(surfaces)


def _opened(case: Case, surface: Surface) -> Surface:
    """Corners within the opening move out to its edge, and the faces that lay wholly within it are left blank."""
    x, y, z = surface.flat
    edge_x, edge_y, inside = nearest_edge(case, x, y)
    gone = inside[:-1, :-1] & inside[:-1, 1:] & inside[1:, :-1] & inside[1:, 1:]
    flat = np.array([np.where(inside, edge_x, x), np.where(inside, edge_y, y), z])
    return Surface(flat, surface.deflection, np.where(gone, np.nan, surface.yielded))


def _rolled(case: Case, surface: Surface) -> Surface:
    (x, y, z), (u, v, w) = surface.flat, surface.deflection
    crown = 0.0 if case.wide else case.width / 2
    sine, cosine = np.sin((y - crown) / case.radius), np.cos((y - crown) / case.radius)
    flat = np.array([x, crown + (case.radius - z) * sine, case.radius - (case.radius - z) * cosine])
    return Surface(flat, np.array([u, v * cosine - w * sine, v * sine + w * cosine]), surface.yielded)
