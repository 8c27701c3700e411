"""Bracketed roots of a function of whole arrays. Each element's root is independent of its neighbours in the batch."""

from collections.abc import Callable

import numpy as np

from ritz.model.arrays import Array

MOST_STEPS = 100
SMOOTH_STEPS = 5  # a root that takes more is likely a jump, where only the bracket shrinks


def scipy_root(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """SciPy's root in each bracket of two flat arrays, or NaN where it found none."""
    from scipy.optimize import elementwise  # a tenth of a second that the default method need not pay

    trial = low.copy()

    def active_only(points: Array, index: Array) -> Array:
        trial[index] = points
        return function(trial)[index]

    tolerances = {"xatol": 1e-13, "xrtol": 1e-13}
    found = elementwise.find_root(active_only, (low, high), args=(np.arange(low.size),), tolerances=tolerances)
    return np.where(found.success, found.x, np.nan)


def falling_root(
    function: Callable[[Array], Array],
    low: Array,
    high: Array,
    ends: tuple[Array, Array] | None = None,
    tolerance: float = 1e-7,
) -> Array:
    """Where a function of order one falls through zero: ``low`` if it starts below, ``high`` if it ends above.

    Anderson and Bjorck's false position, until the residual or the bracket is within the tolerance; NaN
    if neither is. SciPy's array solver spends 4 ms on bookkeeping in a call, more than a panel takes here.
    The step from the last residual gains about three more digits. ``ends`` are the values at the bracket, if known.
    """
    at_old, at_new = ends or (function(low), function(high))
    old, new = low + 0 * at_old, high + 0 * at_old
    active = (at_old > 0) & (at_new < 0)
    root = np.where(at_old > 0, new, old) + 0 * at_new
    narrow = tolerance * np.abs(new - old)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):  # elements that are done hold anything
        for step in range(MOST_STEPS):
            np.copyto(root, new + (old - new) * at_new / (at_new - at_old), where=active)
            if step:
                active &= np.abs(at_new) > tolerance
            if step > SMOOTH_STEPS:
                active &= np.abs(new - old) > narrow
            if not np.count_nonzero(active):
                return root
            at_root = function(root)
            # The end that stays has its value shrunk, so that the next chord reaches past the root.
            shrink = 1 - at_root / at_new
            crossed = shrink > 1
            at_old = np.where(crossed, at_new, at_old * np.where(shrink > 0.1, shrink, 0.5))
            old, new, at_new = np.where(crossed, new, old), root.copy(), at_root
    return np.where(active, np.nan, root)
