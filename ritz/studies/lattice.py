"""Finds the lightest point of a lattice of sizes that has a given capacity, without visiting them all."""

import math
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from ritz.model.arrays import Array

WHOLE = 12_000  # a lattice up to this size is evaluated in full
COARSE = 4_000  # points of the first pass over a larger one
SEEDS = 24  # the best points, whose neighbours are tried at each finer step


class Lattice:
    """``evaluate`` takes one array of sizes for each axis, and gives weights and capacities (NaN for no panel)."""

    def __init__(self, axes: Sequence[Array], evaluate: Callable[[list[Array]], tuple[Array, Array]]) -> None:
        self._axes, self._evaluate = axes, evaluate
        self._shape = tuple(map(len, axes))
        self.points, self.weight, self.capacity = np.empty(0, dtype=np.int64), np.empty(0), np.empty(0)
        self._strides = np.ones(len(axes), dtype=int)
        if math.prod(self._shape) > WHOLE:
            while math.prod(counts := [len(steps) for steps in self._coarse_steps()]) > COARSE:
                self._strides[np.argmax(counts)] += 1
        self._visit(np.array(list(product(*self._coarse_steps()))))

    def sizes(self, rows: Array | Sequence[int]) -> Array:
        """One row of sizes for each of these rows of ``points``."""
        steps = np.unravel_index(self.points[rows], self._shape)
        return np.transpose([axis[step] for axis, step in zip(self._axes, steps, strict=True)])

    def best(self, demand: float, expected: Callable[[Array], Array] | None = None) -> tuple[int, float]:
        """The row of the lightest point that meets the demand, or else of the strongest; and its capacity.

        ``expected`` gives other capacities for some rows, with NaN for those that are not to be chosen.
        """
        capacity = np.empty(0)

        def ranked() -> Array:
            nonlocal capacity
            new = np.arange(len(capacity), len(self.points))
            capacity = np.r_[capacity, expected(new) if expected else self.capacity[new]]
            return np.lexsort((-capacity, np.where(capacity >= demand, self.weight, np.inf)))

        strides = self._strides
        moves = np.array(list(product((-1, 0, 1), repeat=len(strides))))
        while (strides > 1).any():
            strides, moving = (strides + 1) // 2, True
            while moving:
                seeds = np.transpose(np.unravel_index(self.points[ranked()[:SEEDS]], self._shape))
                moving = self._visit((seeds[:, None] + moves * strides).reshape(-1, len(strides)))
        row = int(ranked()[0])
        return row, float(capacity[row])

    def _coarse_steps(self) -> list[Array]:
        pairs = zip(self._shape, self._strides, strict=True)
        return [np.union1d(np.arange(0, size, stride), [size - 1]) for size, stride in pairs]

    def _visit(self, steps: Array) -> bool:
        """Evaluate those of these points that are new, and say whether there were any."""
        new = np.setdiff1d(np.ravel_multi_index(tuple(steps.T), self._shape, mode="clip"), self.points)
        if len(new):
            indices = np.unravel_index(new, self._shape)
            weight, capacity = self._evaluate([axis[index] for axis, index in zip(self._axes, indices, strict=True)])
            self.points = np.r_[self.points, new]
            self.weight, self.capacity = np.r_[self.weight, weight], np.r_[self.capacity, capacity]
        return bool(len(new))
