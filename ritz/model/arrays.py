"""The arrays that hold one value for each panel of a batch."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[np.bool_]
Number: TypeAlias = Any  # a float, an array or a SymPy expression: closed forms take all three


def blank_column(size: int, like: Array) -> Array:
    return np.full(size, np.nan) if like.dtype.kind in "fiu" else np.full(size, "", dtype=object)


def spread(values: Array, rows: Mask) -> Array:
    """The values of some panels as a column of the whole batch, which is blank on the other rows."""
    column = blank_column(len(rows), like=values)
    column[rows] = values
    return column
