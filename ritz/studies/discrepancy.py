"""Predicts how far the accurate method will fall from the fast one, from the sizes at which both were run.

One factor for all sizes would not do: the fast method may flatter thin plating, and it does not see
that pressure asks for a deep web. The constants here choose the next trial, and never a strength.
"""

import numpy as np
from scipy.spatial.distance import cdist

from ritz.model.arrays import Array

REACH = 0.5  # in the logarithm of the sizes: how far a trial's local surprise carries
LEVEL, LOCAL = 0.3, 0.3  # variances of the common and the local part, beside a unit one for each exponent


class Discrepancy:
    """Kriging of the ratio's logarithm: a power law in the sizes, bent to pass through every trial."""

    def __init__(self, middle: Array, sizes: Array, ratios: Array) -> None:
        self._middle = middle
        self._known, logs = np.log(sizes / middle), np.log(ratios)
        self._inverse = np.linalg.inv(_covariance(self._known, self._known) + 1e-9 * np.eye(len(logs)))
        self._weights = self._inverse @ logs
        self._scale = np.sqrt(logs @ self._weights / len(logs))

    def ratio(self, sizes: Array, hope: float) -> Array:
        """Accurate over fast capacity for each row of sizes, ``hope`` standard deviations above the best guess."""
        points = np.log(sizes / self._middle)
        shared = _covariance(points, self._known)
        variance = LEVEL + LOCAL + np.sum(points**2, axis=1) - np.sum(shared @ self._inverse * shared, axis=1)
        return np.exp(shared @ self._weights + hope * self._scale * np.sqrt(np.maximum(variance, 0)))


def _covariance(first: Array, second: Array) -> Array:
    distance = np.sqrt(3) * cdist(first, second) / REACH
    return LEVEL + first @ second.T + LOCAL * (1 + distance) * np.exp(-distance)
