"""A run of rows that is solved in one go, here or in another process."""

from collections.abc import Generator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from ritz.errors import InputError, SolverError
from ritz.model.arrays import Array, blank_column
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS
from ritz.solving.auto import DEFERRED, method_for, solve_by
from ritz.solving.registry import AUTO

Columns: TypeAlias = dict[str, Array]
Finished: TypeAlias = Generator[tuple["Chunk", Columns | None], None, None]  # with None where the worker was lost

TEXT_COLUMNS = ("method", "mode", *TRAILING_COLUMNS)
OUT_OF_MEMORY = "memory ran out while this row was solved: run again, with fewer jobs or other programs closed"


class Stopped(Exception):
    """The workers cannot go on. The text gives the cause and the remedy; the rows that are finished still count."""


@dataclass(frozen=True)
class Chunk:
    start: int  # its first row in the table
    inputs: Columns
    errors: Array  # from reading the cells
    method: str
    options: dict[str, Any]
    defer_slow: bool = False  # leave the rows that auto gives to a slow method, which then get a chunk each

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
        self.deferred = np.zeros(size, dtype=bool)
        self._columns = {
            name: np.full(size, "", dtype=object) if name in TEXT_COLUMNS else np.full(size, np.nan)
            for name in LEADING_COLUMNS + TRAILING_COLUMNS
        }
        self._places: dict[str, tuple[bool, int, int]] = {}  # where each column first appears, whichever finished first

    def add(self, start: int, columns: Columns) -> None:
        rows = slice(start, start + len(columns["error"]))
        for position, (name, values) in enumerate(columns.items()):
            if name not in self._columns:
                self._columns[name] = blank_column(self.size, like=values)
            self._columns[name][rows] = values
            place = bool(self.deferred[start]), start, position
            self._places[name] = min(place, self._places.get(name, place))
        self.deferred[rows] = columns["error"] == DEFERRED
        self.done[rows] = ~self.deferred[rows]

    def give_up(self, method: str, reason: str) -> None:
        """Put this error in every row that is not done."""
        self._columns["method"][~self.done & ~self.deferred] = method
        self._columns["error"][~self.done] = reason

    def columns(self) -> Columns:
        own = sorted(self._columns.keys() - {*LEADING_COLUMNS, *TRAILING_COLUMNS}, key=self._places.__getitem__)
        return {name: self._columns[name] for name in (*LEADING_COLUMNS, *own, *TRAILING_COLUMNS)}


def solve_chunk(chunk: Chunk) -> Columns:
    """The chunk's result columns. If the numerics break down, it is halved until the row at fault stands alone."""
    notes = Notes(len(chunk))
    notes.refuse(chunk.errors != "", "{error}", error=chunk.errors)
    try:
        panels = build_panels(chunk.inputs, notes)
        return dict(solve_by(chunk.method, panels, notes, chunk.options, chunk.defer_slow).columns)
    except InputError:
        raise  # an option is wrong, and so for every row
    except MemoryError:
        if len(chunk) == 1:
            return refusal(chunk, OUT_OF_MEMORY)
    except (SolverError, ArithmeticError, ValueError) as error:
        if len(chunk) == 1:
            return refusal(chunk, f"method {_method_name(chunk)} failed on this panel ({error}): try another method")
    halves = Collector(len(chunk))
    for start, stop in (0, len(chunk) // 2), (len(chunk) // 2, len(chunk)):
        halves.add(start, solve_chunk(chunk.part(start, stop)))
    return halves.columns()


def refusal(chunk: Chunk, message: str) -> Columns:
    return {"method": np.full(len(chunk), _method_name(chunk), object), "error": np.full(len(chunk), message, object)}


def _method_name(chunk: Chunk) -> str:
    """For a chunk that gave no result: the method that ``auto`` chose, where that can be told."""
    if chunk.method == AUTO and len(chunk) == 1:
        with suppress(ArithmeticError, ValueError, MemoryError):
            chosen = method_for(AUTO, build_panels(chunk.inputs, Notes(1)))
            return chosen.name if chosen else AUTO
    return chunk.method
