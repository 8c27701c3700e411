"""Follows the stable path by arc length: up from no load, over a peak that it brackets, and down again."""

import math
from collections.abc import Iterator

from ritz.elastoplastic.equilibrium import Loading, Point

# Lengths of path, on which a flat panel goes from no load to yield in 1.
LONGEST_STEP = 0.4
SHORT_STEP = 0.04  # the first after a jump; and a path that fails in a shorter one is left by a jump
SHORTEST_STEP = 1e-3
GROWTH = {1: 1.5, 2: 1.1, 3: 0.8}  # of the next step, by the tangents that this one took
PEAK_TOLERANCE = 2e-3  # the share of a peak that may lie hidden between two points
BIFURCATION_TOLERANCE = 4e-3  # the share of the load within which a loss of stability is located
LAST_RISE = 0.03  # a step that gains more than this share and ends unstable is not trusted to have met a peak
MOST_STEPS = 400


def follow(
    loading: Loading, point: Point, fineness: float = 1.0, target: float = math.inf, after_jump: bool = False
) -> Iterator[Point]:
    """Each equilibrium after this one, up to the load ``target``. Ends early only where none can be found.

    A peak that is higher than the loading's ``ceiling`` is not located.
    """
    step, highest = (SHORT_STEP if after_jump else LONGEST_STEP) / fineness, 0.0
    before: Point | None = None
    overshot: list[Point] = []  # past the peak, by steps that were too long to locate it
    for _ in range(MOST_STEPS):
        found = _advance(loading, before, point, step, target)
        if found and found.load > loading.ceiling and found.unstable_modes == (not found.rising):
            yield found
            return
        shortest = SHORTEST_STEP * min(1.0, max(point.load, 0.01))
        shorter = _retry_step(point, found, step, highest, fineness)
        if shorter is not None and step > shortest:
            if found and point.rising and not found.rising and found.unstable_modes == 1:
                overshot.append(found)
            step = shorter
            continue
        before = point
        if found is None or found.rising == bool(found.unstable_modes):
            found, before, overshot = _settle(loading, point, found, max(step, 4 * shortest)), None, []
            if found is None:
                return
            step = max(step, SHORT_STEP * min(1.0, 10 * found.load), 10 * shortest)
        yield found
        if found.load >= target:
            return
        point, highest = found, max(highest, found.load)
        if overshot and not point.rising:
            # The fall has been seen already, and need not be walked again.
            lowest, overshot = min(overshot, key=lambda beyond: beyond.load), []
            ahead = float(point.normal @ (lowest.state.unknowns - point.state.unknowns))
            if lowest.load < point.load and ahead > 0:
                yield lowest
                before, point, step = point, lowest, max(step, ahead)
        growth = 2.0 if found.tangents == 1 and step < 2 * SHORT_STEP else GROWTH.get(found.tangents, 0.7)
        step = min(step * growth, LONGEST_STEP / fineness * max(1.0, abs(point.travel)))


def jump(loading: Loading, point: Point, travel: float) -> Point | None:
    """The stable equilibrium that the panel falls into, when it is pushed on from this point by this much."""
    stretch = loading.structure.elastic[0].solve(loading.growing)
    for push in (travel, 5 * travel):
        if settled := loading.settle(point, point.state.unknowns + push * stretch, point.load):
            return settled
    return None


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
    tolerance = PEAK_TOLERANCE / fineness
    if found is None:
        stuck = step < SHORT_STEP and 0 < step * point.load_rate < tolerance * point.load
        return None if stuck else 0.4 * step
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
    rounded = found.unstable_modes == 1 and found.load_rate < min(chord, 0) and chord < point.load_rate
    crossing = step * (chord - falling) / (point.load_rate - falling) if rounded else step
    harmless = ((1 + tolerance) * max(highest, point.load, found.load) - point.load) / point.load_rate
    if crossing < harmless:
        return None
    if rounded:
        return min(max(crossing, 0.2 * step), 0.8 * step)
    return 0.95 * harmless if step / 10 < harmless < step / 2 else 0.5 * step


def _settle(loading: Loading, point: Point, unstable: Point | None, step: float) -> Point | None:
    """Leave an unstable branch, or jump where the path cannot be followed."""
    ahead = unstable if unstable and unstable.travel > point.travel else None
    if ahead and (settled := loading.settle(point, ahead.state.unknowns, ahead.load)):
        return settled
    # A step's length counts deflection too, so its travel alone may be far less.
    return jump(loading, point, min(step, max(step * abs(loading.travel(point.direction)), 4 * SHORTEST_STEP)))
