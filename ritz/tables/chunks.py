"""A run of rows that is solved in one go, here or in another process."""

from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from ritz.errors import InputError, SolverError
from ritz.model.arrays import Array
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS
from ritz.solving.batch import solve_batch
from ritz.solving.registry import find_method

Columns: TypeAlias = dict[str, Array]

TEXT_COLUMNS = ("method", "mode", *TRAILING_COLUMNS)


@dataclass(frozen=True)
class Chunk:
    start: int  # its first row in the table
    inputs: Columns
    errors: Array  # from reading the cells
    method: str
    options: dict[str, Any]

    def __len__(self) -> int:
        return len(self.errors)

    def part(self, start: int, stop: int) -> "Chunk":
        inputs = {name: values[start:stop] for name, values in self.inputs.items()}
        return replace(self, start=self.start + start, inputs=inputs, errors=self.errors[start:stop])


class Collector:
    """The result columns of a table, filled in as its chunks finish in any order."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.done = np.zeros(size, dtype=bool)
        self._columns = {name: self._blank(name in TEXT_COLUMNS) for name in LEADING_COLUMNS + TRAILING_COLUMNS}

    def add(self, start: int, columns: Columns) -> None:
        rows = slice(start, start + len(columns["error"]))
        for name, values in columns.items():
            if name not in self._columns:
                self._columns[name] = self._blank(values.dtype.kind not in "fiu")
            self._columns[name][rows] = values
        self.done[rows] = True

    def columns(self) -> Columns:
        return dict(sorted(self._columns.items(), key=lambda item: item[0] in TRAILING_COLUMNS))

    def _blank(self, text: bool) -> Array:
        return np.full(self.size, "", dtype=object) if text else np.full(self.size, np.nan)


def solve_chunk(chunk: Chunk) -> Columns:
    """The chunk's result columns. If the numerics break down, it is halved until the row at fault stands alone."""
    notes = Notes(len(chunk))
    notes.refuse(chunk.errors != "", "{error}", error=chunk.errors)
    method = find_method(chunk.method, chunk.options)
    try:
        return dict(solve_batch(method, build_panels(chunk.inputs, notes), notes, chunk.options).columns)
    except InputError:
        raise  # an option is wrong, and so for every row
    except (SolverError, ArithmeticError, ValueError, MemoryError) as error:
        if len(chunk) == 1:
            return refusal(chunk, f"method {chunk.method} failed on this panel ({error}): try another method")
    halves = Collector(len(chunk))
    for start, stop in (0, len(chunk) // 2), (len(chunk) // 2, len(chunk)):
        halves.add(start, solve_chunk(chunk.part(start, stop)))
    return halves.columns()


def refusal(chunk: Chunk, message: str) -> Columns:
    return {"method": np.full(len(chunk), chunk.method, object), "error": np.full(len(chunk), message, object)}
