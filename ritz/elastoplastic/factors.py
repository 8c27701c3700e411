"""Factorises a sparse symmetric matrix as U^T S U, front by front (Duff and Reid 1983). S is a diagonal of signs.

Cholesky's method stops at the first negative pivot. This goes on, as a falling branch needs, and counts the negative
pivots, which are the unstable modes.
"""

from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.elastoplastic.dissection import Fronts
from ritz.elastoplastic.products import multiply
from ritz.model.arrays import Array

BLOCK = 6  # pivots that are eliminated row by row, between matrix products


class Factors(NamedTuple):
    fronts: Fronts
    upper: Array
    signs: Array
    unstable_modes: int

    def solve(self, forces: Array) -> Array:
        return _solve(*self.fronts[:3], self.fronts.starts, self.upper, self.signs, forces)


def factorise(fronts: Fronts, entries: Array) -> Factors:
    """Overwrites the entries, which lie as ``dissection.places_of`` says."""
    signs = _factorise(fronts, entries)
    return Factors(fronts, entries, signs, int(np.count_nonzero(signs < 0)))


@compiled
def _factorise(fronts: Fronts, entries: Array) -> Array:
    signs = np.empty(fronts.pivots[-1])
    remainders = [np.empty((0, 0))] * len(fronts.parent)  # what each front's elimination leaves for its parent
    for front in range(len(fronts.parent)):
        own = signs[fronts.pivots[front] : fronts.pivots[front + 1]]
        panel = entries[fronts.starts[front] : fronts.starts[front + 1]].reshape(len(own), -1)
        count, later = len(own), panel.shape[1] - len(own)
        for child in range(front):
            if fronts.parent[child] == front:
                _pass_up(fronts, child, remainders[child], panel, 0)
        _eliminate(panel, own)
        remainder = np.empty((later, later))
        _subtract(panel[:, count:], own, remainder[:, 0:], False)
        for child in range(front):
            if fronts.parent[child] == front:
                _pass_up(fronts, child, remainders[child], remainder, count)
                remainders[child] = np.empty((0, 0))
        remainders[front] = remainder
    return signs


@compiled
def _pass_up(fronts: Fronts, child: int, remainder: Array, target: Array, offset: int) -> None:
    """Add a child's remainder to the part of its parent that starts at this row and column."""
    end = fronts.row_starts[child + 1]
    places, shift = fronts.in_parent[end - len(remainder) : end], np.uint64(offset)
    for i in range(len(places)):
        row = np.int64(places[i]) - offset
        if 0 <= row < len(target):
            for j in range(np.uint64(i), np.uint64(len(places))):  # unsigned, which spares a check on each index
                target[np.uint64(row), places[j] - shift] += remainder[i, j]


@compiled
def _subtract(upper: Array, signs: Array, out: Array, from_itself: bool) -> None:
    """Take U^T S U from ``out``, or from zero. Negative signs are few, and are put right one by one."""
    multiply(-1.0, upper, upper, out, from_itself, True)
    for pivot in range(len(upper)):
        if signs[pivot] < 0:
            multiply(2.0, upper[pivot : pivot + 1], upper[pivot : pivot + 1], out, True, True)


@compiled
def _eliminate(panel: Array, signs: Array) -> None:
    """Turn the pivots' rows of a front into rows of U."""
    count, width = panel.shape
    for start in range(0, count, BLOCK):
        stop = min(start + BLOCK, count)
        if start:
            _subtract(panel[:start, start:], signs, panel[start:stop, start:], True)
        for pivot in range(start, stop):
            onward = range(np.uint64(pivot), np.uint64(width))
            row = panel[pivot]
            for earlier in range(start, pivot):
                above = panel[earlier]
                factor = signs[earlier] * above[pivot]
                for j in onward:
                    row[j] -= factor * above[j]
            signs[pivot] = 1.0 if row[pivot] > 0 else -1.0
            scale = signs[pivot] / np.sqrt(abs(row[pivot]))
            for j in onward:
                row[j] *= scale


@compiled
def _solve(
    pivots: Array, row_starts: Array, all_rows: Array, starts: Array, upper: Array, signs: Array, forces: Array
) -> Array:
    values, local = forces.copy(), np.empty(len(forces))
    for front in range(len(pivots) - 1):
        rows = all_rows[row_starts[front] : row_starts[front + 1]]
        for j in range(len(rows)):
            local[j] = values[rows[j]]
        for pivot in range(pivots[front + 1] - pivots[front]):
            origin = np.uint64(starts[front] + pivot * len(rows))
            value = local[pivot] / upper[origin + np.uint64(pivot)]
            for j in range(np.uint64(pivot + 1), np.uint64(len(rows))):
                local[j] -= value * upper[origin + j]
            local[pivot] = value * signs[pivots[front] + pivot]
        for j in range(len(rows)):
            values[rows[j]] = local[j]
    for front in range(len(pivots) - 2, -1, -1):
        rows = all_rows[row_starts[front] : row_starts[front + 1]]
        for j in range(len(rows)):
            local[j] = values[rows[j]]
        for pivot in range(pivots[front + 1] - pivots[front] - 1, -1, -1):
            origin, value = np.uint64(starts[front] + pivot * len(rows)), local[pivot]
            for j in range(np.uint64(pivot + 1), np.uint64(len(rows))):
                value -= local[j] * upper[origin + j]
            values[pivots[front] + pivot] = local[pivot] = value / upper[origin + np.uint64(pivot)]
    return values
