"""Finds the weakest of the imperfect shapes that the inputs leave open.

Along the list of shapes the strength has up to two dips: at one long half-wave, and at waves near the buckling length.
The search starts in each, and steps along the list while the strength falls. An analysis stops as soon as it carries
the load to beat, so that a strong shape costs only its first few steps.
"""

import math
from dataclasses import replace
from itertools import takewhile

import numpy as np

from ritz.elastoplastic.analysis import Analysis, Job, analysed
from ritz.elastoplastic.buckling import MOST_BAYS, overall_buckling, shell_stiffening
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.shapes import buckling_usage, listed_shapes, shorter_shapes, unlisted_shapes, web_usage
from ritz.model.initial_shape import Shape

WEAKER = 0.998  # of the lowest load so far, which another shape must be under: a peak is not located more closely
# A dip is searched if its first shape is within one of these factors of the lowest load: see ``_Search._margin``.
NARROW, USUAL, WIDE, WIDEST = 1.01, 1.03, 1.06, 1.1
OUT_OF_REACH = 0.6  # the least buckling load along the list, over that of waves in which the plating will not buckle
SLENDER_COLLAPSE, FIRM_STIFFENERS = 0.7, 2.5  # of the yield load; and the overall buckling load over the collapse load
FAR_FROM_BUCKLING = 5.0  # plating that collapses this many times below its buckling load is as strong in any shape
TOO_LONG = 0.9  # the least buckling load along the list, over that of waves too long to be the buckling ones
OVERALL_FADING = (1.5, 1.9)  # overall buckling load over collapse load, from the whole bow to none
CURVATURE_FADING = (0.01, 0.1)  # shell_stiffening, from none of that bow to the whole
CURVED_BAYS = (1, 2, 3, 4, 6)  # in a half-wave of it; the last is tried only if the one before it governs

Start = tuple[list[Shape], int]  # a list of shapes, and the place in it to try first


def weakest(case: Case, buckling_waves: int, refinement: int) -> Analysis:
    def crooked(shapes: list[Shape], bow: float, bays: int = 0) -> list[Shape]:
        return [replace(shape, bow=bow, bow_bays=bays, tilt=case.stiffener_tilt) for shape in shapes]

    search, bows = _Search(Job(case, Shape(()), buckling_waves, refinement)), _bows(case)
    listed = listed_shapes(case, buckling_waves)
    starts = [(listed, place) for place in _dips(case, listed)]
    for group in (starts, _further_starts(case, listed, starts)):
        search.explore([(crooked(shapes, bow), place) for shapes, place in group for bow in bows])

    # Between supported sides it matters which way each crest points, so the strength is not smooth along the list.
    others = listed if case.stiffeners and not case.wide else []
    unlisted = unlisted_shapes(case, listed, buckling_waves)
    others = others + [one for one in unlisted if one.half_waves == buckling_waves or search.near_buckling([one])]
    for bow in bows:
        for shape in crooked(others, bow):
            search.fails_under(shape, WEAKER)

    # A bow in waves across the panel fades in, as the stiffeners come near to buckling that way.
    overall, bays = overall_buckling(case)
    even = search.lowest.job.shape
    if share := float(np.interp(overall / search.load, OVERALL_FADING, [1, 0])):
        odd = [shape for shape in listed if shape.half_waves % 2] or listed  # whose model is half as long
        start = int(np.argmin([abs(shape.half_waves - even.half_waves - 0.5) for shape in odd]))
        search.explore([(crooked(odd, share * even.bow, bays), start)])
    # Curvature stiffens a panel far less against such a bow than against an even one, and so brings it in too.
    if share := float(np.interp(shell_stiffening(case), CURVATURE_FADING, [0, 1])):
        for shape in _wavy_bows(case, replace(even, bow=share * even.bow)):
            if shape.bow_bays <= MOST_BAYS or search.lowest.job.shape.bow_bays == MOST_BAYS:
                search.fails_under(shape, WEAKER)
    return search.lowest


class _Search:
    lowest: Analysis

    def __init__(self, job: Job) -> None:
        self.job, self.load = job, math.inf
        self.tried: set[Shape] = set()

    def fails_under(self, shape: Shape, share: float) -> float | None:
        """The load of this shape, if it has not been tried and collapses under this share of the lowest so far."""
        if shape in self.tried:
            return None
        self.tried.add(shape)
        analysis = analysed(replace(self.job, shape=shape), share * self.load)
        if analysis and analysis.peak.load < self.load:
            self.lowest, self.load = analysis, analysis.peak.load
        return analysis.peak.load if analysis else None

    def explore(self, starts: list[Start]) -> None:
        """Try each list at its starting place, and then go down from the promising ones, the weakest first."""
        promising = []
        for shapes, place in starts:
            margin = self._margin(shapes, place)
            if load := self.fails_under(shapes[place], margin):
                promising.append((load, margin, shapes, place))
        for load, margin, shapes, place in sorted(promising, key=lambda start: start[0]):
            if load < margin * self.load and self.near_buckling(shapes) and not self._settled(shapes, place):
                self._descend(shapes, place)

    def _margin(self, shapes: list[Shape], place: int) -> float:
        """How much weaker its neighbours can be. Among short waves, one more can cost a bare plate nearly a tenth."""
        case = self.job.case
        if len(shapes) == 1:
            return WEAKER
        if place:
            return WIDE if case.stiffeners and case.plain else WIDEST
        usages = [buckling_usage(case, shape) for shape in shapes]
        return NARROW if case.stiffeners and case.plain and usages[0] < OUT_OF_REACH * max(usages) else USUAL

    def _settled(self, shapes: list[Shape], place: int) -> bool:
        """Slender plating between firm stiffeners is weakest in one half-wave, if it plainly buckles in one."""
        case, lowest = self.job.case, self.lowest.job.shape
        if place or lowest != shapes[0] or lowest.bow_bays or not (case.stiffeners and case.plain):
            return False
        usages = [buckling_usage(case, shape) for shape in shapes]
        plainly = usages[0] == max(usages) and usages[-1] < OUT_OF_REACH * usages[0]
        return plainly and self.load < min(SLENDER_COLLAPSE, overall_buckling(case)[0] / FIRM_STIFFENERS)

    def near_buckling(self, shapes: list[Shape]) -> bool:
        case = self.job.case
        usage = max(web_usage(case), *(buckling_usage(case, shape) for shape in shapes))
        return not case.plain or FAR_FROM_BUCKLING * self.load * usage > 1

    def _descend(self, shapes: list[Shape], start: int) -> None:
        passed = self._passed_over(shapes)
        shorter, longer = [shape for shape in shapes[start + 1 :] if shape not in passed], shapes[:start][::-1]
        for onward in (shorter, longer):
            if list(takewhile(lambda shape: self.fails_under(shape, WEAKER), onward)):
                return

    def _passed_over(self, shapes: list[Shape]) -> list[Shape]:
        """Waves longer than the buckling ones are weak only where they add to the bow, as even ones do not."""
        case = self.job.case
        usages = [buckling_usage(case, shape) for shape in shapes]
        long = takewhile(lambda pair: pair[1] < TOO_LONG * max(usages), zip(shapes, usages, strict=True))
        return [shape for shape, _ in long if case.stiffeners and shape.half_waves % 2 == 0]


def _bows(case: Case) -> list[float]:
    """A wide panel bows both ways at once over a frame."""
    if case.bow_toward == "worst" and case.stiffener_bow and (case.pinned or not case.wide):
        return [case.stiffener_bow, -case.stiffener_bow]
    return [-case.stiffener_bow if case.bow_toward == "plate" else case.stiffener_bow]


def _wavy_bows(case: Case, shape: Shape) -> list[Shape]:
    """The strength of a curved panel is too sensitive to the width of the bow's waves for an estimate to choose it."""
    if case.wide:
        return [replace(shape, bow_bays=bays) for bays in CURVED_BAYS]
    counts = {min(round((case.stiffeners + 1) / bays), case.stiffeners) for bays in CURVED_BAYS}
    return [replace(shape, bow_waves=count) for count in sorted(counts) if count > 1 and shape.bow]


def _further_starts(case: Case, listed: list[Shape], dips: list[Start]) -> list[Start]:
    """The estimates of ``_dips`` are for plain plating. Any other is tried at each end of its list, and beyond it.

    A curved panel is weaker one way, unless it is wide and so deflects both ways, or its shape is given with its sign.
    """
    if case.plain:
        return []
    starts = [(listed, 0), (listed, len(listed) - 1), *((shapes, 0) for shapes in shorter_shapes(case, listed))]
    if case.radius and not case.wide and case.deflection_series is None:
        starts += [([shape.times(-1) for shape in shapes], place) for shapes, place in dips + starts]
    return starts


def _dips(case: Case, listed: list[Shape]) -> list[int]:
    """Where in the list to start, the likelier dip first. A dip that is far the harder to buckle is left out."""
    axial, transverse, shear = case.stresses
    lengthwise, crosswise = (axial, transverse) if case.length >= case.spacing else (transverse, axial)
    lengthwise, crosswise = max(lengthwise, 0), max(crosswise, 0)
    # The weakest half-waves in one width of plating: 0.8 in shear, and more in compression, above all if it is stocky.
    compressed = np.interp(case.short_side_slenderness, [1.3, 2.0], [1.7, 1.35])
    share = lengthwise**2 / (lengthwise**2 + crosswise**2 + shear**2 or 1)
    waves = case.aspect * (0.8 + share * (compressed - 0.8))
    short = int(np.argmin([abs(shape.half_waves * shape.waves_across - waves) for shape in listed]))

    long_usage, short_usage = buckling_usage(case, listed[0]), buckling_usage(case, listed[short])
    if short_usage < OUT_OF_REACH * long_usage:
        return [0]
    # One long half-wave may have the larger amplitude, which makes up for some of its distance from buckling.
    if long_usage * listed[0].amplitude < 0.3 * short_usage * listed[short].amplitude:
        return [short]
    return [0, short] if long_usage > 0.8 * short_usage else [short, 0]
