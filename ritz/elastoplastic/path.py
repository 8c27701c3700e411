"""Follows the stable path by arc length: up from no load, over a peak that it brackets, and down again."""

import math
from collections.abc import Iterator

from ritz.elastoplastic.equilibrium import Loading, Point

LONGEST_STEP = 0.25
SHORTEST_STEP = 1e-3
PEAK_TOLERANCE = 2e-3  # the share of a peak that may lie hidden between two points
BIFURCATION_TOLERANCE = 4e-3  # the share of the load within which a loss of stability is located
LAST_RISE = 0.03  # a step that gains more than this share and ends unstable is not trusted to have met a peak
MOST_STEPS = 400


def follow(loading: Loading, point: Point, fineness: float = 1.0, target: float = math.inf) -> Iterator[Point]:
    """Each equilibrium after this one, up to the load ``target``. Ends early only where none can be found."""
    step, before, highest = LONGEST_STEP / fineness, None, 0.0
    for _ in range(MOST_STEPS):
        found = _advance(loading, before, point, step, target)
        shortest = SHORTEST_STEP * min(1.0, max(point.load, 0.01))
        shorter = _retry_step(point, found, step, highest, fineness)
        if shorter is not None and step > shortest:
            step = shorter
            continue
        before = point
        if found is None or found.rising == bool(found.unstable_modes):
            found, before = _settle(loading, point, found, max(step, 4 * shortest)), None
            if found is None:
                return
            step = max(step, 10 * shortest)
        yield found
        if found.load >= target:
            return
        point, highest = found, max(highest, found.load)
        growth = {1: 2.0, 2: 2.0, 3: 1.5, 4: 1.2, 5: 1.0}.get(found.iterations, 0.7)
        step = min(step * growth, LONGEST_STEP / fineness * max(1.0, abs(point.travel)))


def _advance(loading: Loading, before: Point | None, point: Point, step: float, target: float) -> Point | None:
    unknowns, load = point.state.unknowns + step * point.direction, point.load + step * point.load_rate
    if before is not None:
        # A parabola through the point before: a straight guess would stretch the walls as it deflects them.
        back = before.state.unknowns - point.state.unknowns
        behind = -float(point.normal @ back)
        if behind > step / 3:
            bend = (step / behind) ** 2
            unknowns = unknowns + bend * (back + behind * point.direction)
            load += bend * (before.load - point.load + behind * point.load_rate)
    found = None
    if load < target:
        found = loading.correct(point, unknowns, load)
        if found is None or loading.distance(found.state.unknowns - point.state.unknowns) > 1.6 * step:
            return None
        if found.load < target:
            return found
        unknowns, load = found.state.unknowns, found.load
    share = (target - point.load) / (load - point.load)
    return loading.correct(point, share * unknowns + (1 - share) * point.state.unknowns, target, hold_load=True)


def _retry_step(point: Point, found: Point | None, step: float, highest: float, fineness: float) -> float | None:
    """A shorter step, if this one failed or may have passed over a peak or a bifurcation."""
    if found is None:
        return 0.4 * step
    if not point.rising:
        return 0.4 * step if not found.rising and not found.unstable_modes else None
    # A peak accounts for one unstable mode. Any other means a bifurcation somewhere within the step.
    gain = (found.load - point.load) / max(found.load, point.load, 1e-9)
    if found.unstable_modes > (not found.rising and gain < LAST_RISE) and gain > BIFURCATION_TOLERANCE:
        return 0.5 * step
    if found.rising and gain > 0:
        return None
    # A rounded peak lies under both tangents. Beyond a sharp one the fall may have been steeper than it is here.
    chord, falling = (found.load - point.load) / step, 2 * found.load_rate
    rounded = found.unstable_modes == 1 and found.load_rate < min(chord, 0)
    crossing = step * (chord - falling) / (point.load_rate - falling) if rounded and chord < point.load_rate else step
    bound = point.load + point.load_rate * crossing
    if bound < (1 + PEAK_TOLERANCE / fineness) * max(highest, point.load, found.load):
        return None
    return 0.5 * step if crossing == step else min(max(crossing, 0.2 * step), 0.8 * step)


def _settle(loading: Loading, point: Point, unstable: Point | None, step: float) -> Point | None:
    """Leave an unstable branch, or jump where the path cannot be followed."""
    ahead = unstable if unstable and unstable.travel > point.travel else None
    if ahead and (settled := loading.settle(point, ahead.state.unknowns, ahead.load)):
        return settled
    stretch = loading.structure.elastic[0].solve(loading.growing)
    for push in (step, 5 * step):
        if settled := loading.settle(point, point.state.unknowns + push * stretch, point.load):
            return settled
    return None
