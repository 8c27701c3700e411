"""Errors and warnings for each row of a batch, so that one bad row costs no other."""

from typing import Any

import numpy as np

from ritz.model.arrays import Array, Mask

SEPARATOR = " | "


class Notes:
    """Collects messages by mask. A row keeps its first error and all of its warnings.

    A message is a format string whose values are arrays over the batch (or constants). Only the
    flagged rows are formatted, so a check that nothing trips costs one comparison.
    """

    def __init__(self, size: int) -> None:
        self.ok: Mask = np.ones(size, dtype=bool)
        self.errors: Array = np.full(size, "", dtype=object)
        self.warnings: Array = np.full(size, "", dtype=object)

    def refuse(self, where: Mask, message: str, **values: Any) -> None:
        if np.count_nonzero(where):
            rows = np.flatnonzero(where & self.ok)
            self.errors[rows] = _formatted(message, values, rows)
            self.ok[rows] = False

    def warn(self, where: Mask, message: str, **values: Any) -> None:
        if np.count_nonzero(where):
            rows = np.flatnonzero(where & self.ok)
            self._append(rows, _formatted(message, values, rows))

    def withdraw(self, where: Mask, message: str) -> None:
        """Take back a warning that does not hold for these rows after all."""
        for row in np.flatnonzero(where):
            self.warnings[row] = SEPARATOR.join(text for text in self.warnings[row].split(SEPARATOR) if text != message)

    def absorb(self, other: "Notes", rows: Array) -> None:
        """Take over the notes of a batch made from these rows."""
        self.errors[rows] = other.errors
        self.ok[rows] = other.ok
        warned = other.warnings != ""
        self._append(rows[warned], other.warnings[warned])

    def _append(self, rows: Array, texts: Array) -> None:
        earlier = self.warnings[rows]
        earlier[earlier != ""] += SEPARATOR
        self.warnings[rows] = earlier + texts


def _formatted(message: str, values: dict[str, Any], rows: Array) -> Array:
    texts = np.empty(len(rows), dtype=object)
    if values:
        columns = [value[rows].tolist() if np.ndim(value) else [value] * len(rows) for value in values.values()]
        texts[:] = [message.format(**dict(zip(values, row, strict=True))) for row in zip(*columns, strict=True)]
    else:
        texts[:] = message
    return texts
