"""Finds a state on a traced elastic path: the first at which a margin runs out, or a peak of the load."""

from collections.abc import Callable

import numpy as np

from ritz.collapse.paths import Path, States
from ritz.collapse.roots import scipy_root
from ritz.model.arrays import Array

GOLDEN_STEPS = 40


def first_failure(path: Path, traced: States, margin: Callable[[States], Array], at_once: int = 1000) -> States:
    """Where the margin first falls to zero; NaN if it never does, or has no value before it does.

    The margin is given ``at_once`` traced states at a time.
    """
    margins, cases = np.ones(traced.stress.shape), np.arange(traced.stress.shape[1])
    for start in range(0, len(margins), at_once):
        rows = slice(start, start + at_once)
        margins[rows] = margin(States(traced.position[rows], traced.amplitudes[:, rows], traced.stress[rows]))
        if not (margins > 0).all(axis=0).any():
            break
    after = (margins > 0).argmin(axis=0)
    before = np.maximum(after - 1, 0)
    near, low, high = traced.amplitudes[:, before, cases], *traced.position[[before, after], cases]
    position = np.where(after > 0, scipy_root(lambda position: margin(path.at(position, near)), low, high), high)
    found = (margins[after, cases] <= 0) & np.isfinite(position)
    return States(*(np.where(found, value, np.nan) for value in path.at(np.where(found, position, high), near)))


def highest_up_to(path: Path, traced: States, end: States) -> States:
    """The end itself, or a limit point before it that carries more."""
    reached = np.where(traced.position < end.position, traced.stress, -np.inf)
    top, cases = reached.argmax(axis=0), np.arange(reached.shape[1])
    following = np.minimum(traced.stress[np.minimum(top + 1, len(reached) - 1), cases], end.stress)
    if not (following < reached[top, cases]).any():
        return end
    peak = peak_near(path, traced, top, end.position)
    return States(*(np.where(peak.stress > end.stress, *pair) for pair in zip(peak, end, strict=True)))


def peak_near(path: Path, traced: States, top: Array, furthest: Array) -> States:
    """The highest state between the neighbours of each case's traced state ``top``."""
    cases, before = np.arange(len(top)), np.maximum(top - 1, 0)
    near, low = traced.amplitudes[:, before, cases], traced.position[before, cases]
    high = np.fmin(traced.position[np.minimum(top + 1, len(traced.stress) - 1), cases], furthest)
    for _ in range(GOLDEN_STEPS):  # golden section, which a jump in the path does not upset
        left, right = low + 0.382 * (high - low), low + 0.618 * (high - low)
        rising = path.at(left, near).stress < path.at(right, near).stress
        low, high = np.where(rising, left, low), np.where(rising, high, right)
    return path.at(low, near)
