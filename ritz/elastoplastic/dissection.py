"""The order in which the unknowns are eliminated: nested dissection (George 1973).

The model is a grid of cells, each one piece of the length by one strip of the section. A cut through the grid leaves
two parts that meet only through the unknowns on the cut. Each part is cut again, and a cut comes after its parts.
"""

from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.model.arrays import Array

SMALLEST_PART = 32  # unknowns: a smaller one is not worth cutting


class Fronts(NamedTuple):
    """A *front* is a dense matrix: the unknowns of one cut or smallest part, then the later ones that they meet."""

    pivots: Array  # the first unknown of each front, and one past the last
    row_starts: Array  # likewise, into ``rows``
    rows: Array  # the unknowns of each front, ascending
    in_parent: Array  # beside ``rows``: a later unknown's place in the parent
    parent: Array  # the front that takes over what is left, or -1
    starts: Array  # of each front's [pivot, row] panel in the factors


@compiled
def dissect(cells: Array, size: int) -> tuple[Array, Array]:
    """The new number of each unknown, and where each front starts.

    ``cells`` is [piece, strip, any], the unknowns that act in each cell, padded with -1.
    """
    first, last = np.full((2, size), max(cells.shape[:2])), np.zeros((2, size), np.int64)
    for piece in range(cells.shape[0]):
        for strip in range(cells.shape[1]):
            for unknown in cells[piece, strip]:
                if unknown >= 0:
                    for axis, place in enumerate((piece, strip)):
                        first[axis, unknown] = min(first[axis, unknown], place)
                        last[axis, unknown] = max(last[axis, unknown], place)

    # Numbers are handed out from the last, so that a cut comes after both of its parts.
    numbers, starts, parts = np.empty(size, np.int64), [size], [np.arange(size)]
    while parts:
        part = parts.pop()
        axis, cut = _best_cut(first, last, part, max(cells.shape[:2]))
        on_cut = part
        if cut:
            before, after = last[axis][part] < cut, first[axis][part] >= cut
            on_cut = part[~(before | after)]
            parts.append(part[before])
            parts.append(part[after])
        if len(on_cut):
            starts.append(starts[-1] - len(on_cut))
            for place, unknown in enumerate(on_cut):
                numbers[unknown] = starts[-1] + place
    return numbers, np.array(starts[::-1])


@compiled
def _best_cut(first: Array, last: Array, part: Array, extent: int) -> tuple[int, int]:
    """The axis and the place with few unknowns on the cut and many on each side; place 0 for no cut."""
    best, lowest = (0, 0), np.inf
    for axis in range(2 if len(part) > SMALLEST_PART else 0):
        begun, ended = np.zeros(extent, np.int64), np.zeros(extent, np.int64)
        for unknown in part:
            begun[first[axis, unknown]] += 1
            ended[last[axis, unknown]] += 1
        before, after = 0, len(part)
        for cut in range(1, extent):
            before, after = before + ended[cut - 1], after - begun[cut - 1]
            on_cut = len(part) - before - after
            if before and after and on_cut < len(part) / 2 and on_cut / (before * after) < lowest:
                best, lowest = (axis, cut), on_cut / (before * after)
    return best


@compiled
def fronts_of(cells: Array, pivots: Array) -> Fronts:
    """``cells`` is [cell, any], in the new numbers. A front meets what its cells and its children meet."""
    count, size = len(pivots) - 1, pivots[-1]
    owner = owners(pivots)
    meets = np.zeros((count, size), np.bool_)
    for cell in cells:
        lowest = size - 1
        for unknown in cell:
            if unknown >= 0:
                lowest = min(lowest, unknown)
        for unknown in cell:
            if unknown >= 0:
                meets[owner[lowest], unknown] = True

    parent, row_starts, starts = np.full(count, -1), np.zeros(count + 1, np.int64), np.zeros(count + 1, np.int64)
    rows = []
    for front in range(count):
        for unknown in range(pivots[front], size):
            if unknown < pivots[front + 1]:
                rows.append(unknown)
            elif meets[front, unknown]:
                rows.append(unknown)
                if parent[front] < 0:
                    parent[front] = owner[unknown]
                meets[parent[front], unknown] = True
        row_starts[front + 1] = len(rows)
        starts[front + 1] = starts[front] + (pivots[front + 1] - pivots[front]) * (len(rows) - row_starts[front])

    in_parent = np.zeros(len(rows), np.uint32)
    for front in range(count):
        if parent[front] >= 0:
            begin = place = row_starts[parent[front]]
            for row in range(row_starts[front] + pivots[front + 1] - pivots[front], row_starts[front + 1]):
                while rows[place] != rows[row]:
                    place += 1
                in_parent[row] = place - begin
    return Fronts(pivots, row_starts, np.array(rows).astype(np.uint32), in_parent, parent, starts)


@compiled
def owners(pivots: Array) -> Array:
    """The front that eliminates each unknown."""
    owner = np.empty(pivots[-1], np.int64)
    for front in range(len(pivots) - 1):
        for unknown in range(pivots[front], pivots[front + 1]):
            owner[unknown] = front
    return owner


@compiled
def places_of(fronts: Fronts) -> tuple[Array, Array, Array]:
    """Entry (i, j), with i <= j, lies at ``origin[i] + column[owner[i], j]`` of the factors."""
    owner = owners(fronts.pivots)
    origin, column = np.empty(len(owner), np.int64), np.zeros((len(fronts.parent), len(owner)), np.uint16)
    for front in range(len(fronts.parent)):
        rows = fronts.rows[fronts.row_starts[front] : fronts.row_starts[front + 1]]
        for place, unknown in enumerate(rows):
            column[front, unknown] = place
            if unknown < fronts.pivots[front + 1]:
                origin[unknown] = fronts.starts[front] + place * len(rows)
    return origin, owner, column
