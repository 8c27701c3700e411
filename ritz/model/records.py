"""Named numbers, as compiled code reads them."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from ritz.model.arrays import Array


class Record:
    """A subclass lists its fields: each a ``float``, or ``Annotated[Array, *shape]``."""

    @classmethod
    @cache
    def dtype(cls) -> np.dtype:
        return np.dtype(
            [(name, float, getattr(kind, "__metadata__", ())) for name, kind in cls.__annotations__.items()]
        )

    @classmethod
    def array(cls, numbers: Sequence[Any], shape: tuple[int, ...]) -> Array:
        """From every number of the fields in turn, each of which broadcasts to ``shape``.

        The panel is that shape's last axis, as suits NumPy, and the records' first, as suits a loop.
        """
        # Rows a power of two long would share cache lines, and turn over four times as slowly.
        table = np.empty((len(numbers), *shape[:-1], shape[-1] + 8))[..., :-8]
        for index, number in enumerate(numbers):
            table[index] = number
        return np.ascontiguousarray(table.T).view(cls.dtype())[..., 0]
