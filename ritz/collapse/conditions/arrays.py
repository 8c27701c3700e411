"""One panel's time goes on NumPy's cost for each call, which is least on scalars and on arrays of one shape."""

import math
from typing import Any

import numpy as np

from ritz.collapse.roots import falling_root
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.panels import Panels

FEW = 256


def constants(work: Workspace) -> Panels:
    """The batch, with scalars in place of arrays if it is one panel. Both broadcast alike."""
    return work.panels.as_scalars() if len(work.panels) == 1 else work.panels


def keep_freed_memory() -> None:
    """Stop glibc from handing each large temporary back to the system, which takes a third of a batch's time.

    Freeing one block of just under 32 MB raises its thresholds for good. Other allocators take no notice.
    """
    np.empty(32_000_000, dtype=np.uint8)


def alike(shape: tuple[int, ...], *values: Any) -> list[Any]:
    """The values copied out to one shape if that is small, else as they are."""
    if math.prod(shape) > FEW:
        return list(values)
    copies = np.empty((len(values), *shape))
    for index, value in enumerate(values):
        copies[index] = value
    return list(copies)


def first_root(function: Any, low: Array, high: Array, points: int = 5) -> Array:
    """The first fall through zero, located on a few points in one call and then refined.

    The brackets have a leading axis of length one, along which the points are laid.
    """
    grid = low + (high - low) * (np.arange(points) / (points - 1)).reshape(-1, *[1] * (high.ndim - 1))
    values = function(grid)
    fallen = values <= 0
    fallen[-1] = True
    size = values[0].size
    after = (np.maximum(fallen.argmax(axis=0), 1) * size + np.arange(size).reshape(values.shape[1:]))[None]
    if grid.shape != values.shape:
        grid = np.broadcast_to(grid, values.shape)
    ends = values.take(after - size), values.take(after)
    return falling_root(function, grid.take(after - size), grid.take(after), ends, tolerance=1e-4)
