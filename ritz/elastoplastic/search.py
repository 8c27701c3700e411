"""Chooses the imperfect shapes that the inputs leave open, from the load, and keeps the weakest."""

import math
from dataclasses import replace

import numpy as np

from ritz.elastoplastic.analysis import Analysis, Collapse, Job
from ritz.elastoplastic.buckling import overall_buckling
from ritz.elastoplastic.case import Case, Shape
from ritz.model.welding import effective_share, square_half_waves

SHORTEST_WAVE = 0.6  # of the plating's short side: shorter waves are no longer near a buckling mode
SHEAR_WAVE = 1.25  # the half-wave of a long plate in shear, likewise
CLEARLY = 1.05  # the bow's stronger direction is dropped once it leads by this factor


def weakest(case: Case, buckling_waves: int, refinement: int) -> Collapse:
    def analyse(shape: Shape) -> Collapse:
        return Analysis(Job(case, shape, buckling_waves, refinement)).collapse()

    def by_load(found: Collapse) -> float:
        return found.load

    results, bows = [], _bows(case)
    for shape in _plating_shapes(case, buckling_waves):
        found = [analyse(replace(shape, bow=bow, tilt=case.stiffener_tilt)) for bow in bows]
        if case.mainly_axial:
            bows = [one.job.shape.bow for one in found if one.load < CLEARLY * min(map(by_load, found))]
        results += found
    lowest = min(results, key=by_load)

    overall, bays = overall_buckling(case)
    if overall < 1.5 * lowest.load:
        odd = [one for one in results if one.job.shape.half_waves % 2]  # whose model is half as long
        shape = min(odd or results, key=by_load).job.shape
        return min(lowest, analyse(replace(shape, bow_bays=bays)), key=by_load)
    return lowest


def _bows(case: Case) -> list[float]:
    """A wide panel bows both ways at once over a frame."""
    if case.bow_toward == "worst" and case.stiffener_bow and (case.pinned or not case.wide):
        return [case.stiffener_bow, -case.stiffener_bow]
    return [-case.stiffener_bow if case.bow_toward == "plate" else case.stiffener_bow]


def _plating_shapes(case: Case, buckling_waves: int) -> list[Shape]:
    if case.deflection_series is not None:
        terms = tuple((count, size) for count, size in enumerate(case.deflection_series, 1) if size)
        return [Shape(terms or ((buckling_waves, 0.0),))]
    if case.half_waves:
        return [_wavy(case, case.half_waves, 1)]
    axial, transverse, shear = case.stresses
    if case.length >= case.spacing:
        counts = _counts(case, case.length / case.spacing, axial, transverse, abs(shear))
        shapes = [_wavy(case, count, 1) for count in counts]
    else:
        counts = _counts(case, case.spacing / case.length, transverse, axial, abs(shear))
        shapes = [_wavy(case, 1, count) for count in counts]
    if transverse and max(axial, transverse) > 0 and (own := _wavy(case, *_hinged_mode(case))) not in shapes:
        shapes.append(own)
    # Stiffeners that hold the plating's edges, or a slender web, shorten the waves.
    if case.stiffeners and case.mainly_axial and buckling_waves > max(shape.half_waves for shape in shapes):
        shapes.append(_wavy(case, buckling_waves, 1))
    return shapes


def _hinged_mode(case: Case) -> tuple[int, int]:
    """The half-waves along and across in which a hinged plate buckles under the axial and transverse stresses."""
    axial, transverse, _ = case.stresses
    shortest = min(case.length, case.spacing) / 2
    along = (np.arange(1, int(case.length / shortest) + 1)[:, None] / case.length) ** 2
    across = (np.arange(1, int(case.spacing / shortest) + 1) / case.spacing) ** 2
    usage = (axial * along + transverse * across) / (along + across) ** 2
    row, column = np.unravel_index(usage.argmax(), usage.shape)
    return (int(row) + 1, int(column) + 1) if usage.max() > 0 else (1, 1)


def _counts(case: Case, aspect: float, lengthwise: float, crosswise: float, shear: float) -> list[int]:
    """The plausible numbers of half-waves along the plating's longer side, under these compressions and this shear."""
    square, counts = int(square_half_waves(aspect, 1)), set()
    if lengthwise > 2 * max(crosswise, shear, 0):
        fewest, most = max(round(aspect), 1), max(math.floor(aspect / SHORTEST_WAVE + 1e-9), square)
        counts |= {square, *np.linspace(fewest, most, min(most - fewest + 1, 4)).round().astype(int).tolist()}
    elif lengthwise > 0.5 * max(crosswise, shear, 0):
        counts.add(square | 1 if case.stiffeners and square > 2 else square)  # an odd count has its crest on the bow's
    if crosswise > 0:
        counts.add(1)
    if shear > 0.25 * max(lengthwise, crosswise, 0):
        counts |= {max(math.floor(aspect / SHEAR_WAVE), 1), math.ceil(aspect / SHEAR_WAVE)}
    if case.stiffeners:  # among many half-waves one more is no matter, and an odd count halves the model
        counts = {count | 1 if count > 5 else count for count in counts}
    return sorted(counts) or [1]


def _wavy(case: Case, along: int, across: int) -> Shape:
    amplitude = case.plate_deflection
    if not math.isnan(case.peak_deflection):
        amplitude = case.peak_deflection * float(effective_share(case.short_side_slenderness, along * across))
    # A bare plate has no side of its own, so its deflection goes the way that the pressure pushes.
    return Shape(((along, -amplitude if case.pressure < 0 and not case.stiffeners else amplitude),), across)
