"""Symmetric equations in skyline storage, factorised as L D L^T in tiles.

LAPACK's banded Cholesky stops at the first negative pivot. This goes on, as a falling branch needs, and counts the
negative pivots, which are the unstable modes. A skyline also takes periodic ends and a few full rows in its stride.

Each TILE rows are held transposed, as one [column, row] panel from their first nonzero tile to the diagonal.
"""

from dataclasses import dataclass

import numpy as np

from ritz.compiled import compiled
from ritz.model.arrays import Array

TILE = 16


class Skyline:
    """Where the entries lie: (row, column), with column <= row, is at ``origin[row] + TILE * column``."""

    def __init__(self, first_columns: Array) -> None:
        self.size = len(first_columns)
        padded = np.concatenate([first_columns, np.arange(self.size, -(-self.size // TILE) * TILE)])
        self.first = padded.reshape(-1, TILE).min(axis=1) // TILE
        heights = np.arange(len(self.first)) - self.first + 1
        self.starts = np.concatenate([[0], np.cumsum(heights)]) * TILE**2
        self.origin = ((self.starts[:-1] - self.first * TILE**2)[:, None] + np.arange(TILE)).ravel()
        self.diagonal = self.origin + TILE * np.arange(len(padded))
        reach = np.cumsum(np.bincount(self.first, minlength=len(heights))) - np.arange(len(heights))
        self.work = float(np.sum(reach**2.0))  # of a factorisation, in products of tiles

    def empty(self) -> Array:
        entries = np.zeros(self.starts[-1])
        entries[self.diagonal[self.size :]] = 1
        return entries

    def factorise(self, entries: Array) -> "Factors":
        """Overwrites the entries."""
        pivots = _factorise(entries, self.first, self.starts)
        return Factors(self, entries, pivots, int(np.count_nonzero(~(pivots > 0))))


@dataclass(frozen=True)
class Factors:
    skyline: Skyline
    lower: Array
    pivots: Array
    unstable_modes: int

    def solve(self, forces: Array) -> Array:
        return _solve(self.lower, self.pivots, self.skyline.first, self.skyline.starts, forces)


@compiled
def _factorise(entries: Array, first: Array, starts: Array) -> Array:
    """Leaves L in the panels, with each diagonal tile inverted, and returns D."""
    tiles = len(first)
    pivots, rows = np.empty(tiles * TILE), entries.reshape(-1, TILE)
    scaled, product = np.empty((tiles * TILE, TILE)), np.empty((TILE, TILE))  # scaled: this panel of L, times D
    for i in range(tiles):
        own = starts[i] // TILE - first[i] * TILE
        for j in range(first[i], i + 1):
            other = starts[j] // TILE - first[j] * TILE
            begin, end = max(first[i], first[j]) * TILE, j * TILE
            tile = rows[own + end : own + end + TILE]
            if begin < end:
                np.dot(rows[other + begin : other + end].T, scaled[begin:end], product)
                flat, update = tile.reshape(-1), product.reshape(-1)
                for k in range(len(flat)):
                    flat[k] -= update[k]
            if j == i:
                _invert_tile(tile, pivots[end : end + TILE], product)
                continue
            solved = scaled[end : end + TILE]
            np.dot(rows[other + end : other + end + TILE], tile, solved)
            for column in range(TILE):
                inverse = 1 / pivots[end + column]
                for row in range(tile.shape[1]):
                    tile[column, row] = solved[column, row] * inverse
    return pivots


@compiled
def _invert_tile(tile: Array, pivots: Array, inverse: Array) -> None:
    for i in range(TILE):
        for j in range(TILE):
            inverse[i, j] = i == j
    for i in range(TILE):
        pivots[i] = tile[i, i]
        for j in range(i + 1, TILE):
            factor = tile[i, j] / pivots[i]
            for k in range(j, TILE):
                tile[j, k] -= factor * tile[i, k]
            for k in range(i + 1):
                inverse[j, k] -= factor * inverse[i, k]
    for i in range(TILE):
        for j in range(TILE):
            tile[i, j] = inverse[i, j]


@compiled
def _solve(entries: Array, pivots: Array, first: Array, starts: Array, forces: Array) -> Array:
    rows, values, part = entries.reshape(-1, TILE), np.zeros(len(pivots)), np.empty(TILE)
    for k in range(len(forces)):
        values[k] = forces[k]
    for i in range(len(first)):
        own, begin, end = starts[i] // TILE - first[i] * TILE, first[i] * TILE, i * TILE
        if begin < end:
            np.dot(values[begin:end], rows[own + begin : own + end], part)
        for k in range(TILE):
            part[k] = values[end + k] - (part[k] if begin < end else 0.0)
        np.dot(rows[own + end : own + end + TILE], part, values[end : end + TILE])
    for k in range(len(pivots)):
        values[k] /= pivots[k]
    spread = np.empty(len(pivots))
    for i in range(len(first) - 1, -1, -1):
        own, begin, end = starts[i] // TILE - first[i] * TILE, first[i] * TILE, i * TILE
        np.dot(values[end : end + TILE], rows[own + end : own + end + TILE], part)
        for k in range(TILE):
            values[end + k] = part[k]
        if begin < end:
            np.dot(rows[own + begin : own + end], part, spread[begin:end])
            for k in range(begin, end):
                values[k] -= spread[k]
    return values[: len(forces)]
