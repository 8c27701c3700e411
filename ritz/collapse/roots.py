"""Bracketed roots of a function of whole arrays. Each element's root is independent of its neighbours in the batch."""

from collections.abc import Callable

import numpy as np

from ritz.model.arrays import Array


def scipy_root(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """SciPy's root in each bracket, or NaN where it found none. A jump through zero counts as one."""
    from scipy.optimize import elementwise  # a tenth of a second that the default method need not pay

    trial = low.copy()

    def active_only(points: Array, index: Array) -> Array:
        trial.flat[index] = points
        return function(trial).flat[index]

    tolerances, places = {"xatol": 1e-13, "xrtol": 1e-13}, np.arange(low.size).reshape(low.shape)
    found = elementwise.find_root(active_only, (low, high), args=(places,), tolerances=tolerances)
    return np.where(found.success, found.x, np.nan)
