"""From a DataFrame's cells to the arrays that panels are built from. Each distinct text is read once."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.cells import read_value
from ritz.model.fields import FIELDS
from ritz.model.panel import Panel
from ritz.tables.headers import Column, is_blank, read_headers

LONGEST_CHOICE = 40  # characters kept of a wrong word, since one long cell would widen a whole array


@dataclass(frozen=True)
class Unreadable:
    """A cell that a file's reader could not make out. Its row is refused, also when written and read again."""

    text: str
    reason: str

    def __str__(self) -> str:
        return f"{self.text} ?"


@dataclass
class Inputs:
    """A table's columns as they will stand in the result, and its inputs as arrays."""

    size: int
    errors: Array  # the first cell of each row that could not be read
    shown: list[tuple[Hashable, Any]] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)
    words: dict[str, Array] = field(default_factory=dict)  # a choice's values are positions in its words

    def take(self, rows: slice) -> dict[str, Array]:
        return {
            name: self.words[name][values[rows]] if name in self.words else values[rows]
            for name, values in self.values.items()
        }


def read_inputs(frame: pd.DataFrame) -> Inputs:
    inputs = Inputs(len(frame), np.full(len(frame), "", dtype=object))
    columns = read_headers(list(frame.columns))
    if not any(column.name == "name" for column in columns):
        inputs.shown.append(("name", _row_numbers(np.arange(len(frame)))))
    for column in columns:
        cells = frame.iloc[:, column.position]
        read = _READERS[FIELDS[str(column.name)].kind] if column.is_input else _passed_through
        inputs.shown.append((column.name, read(column, cells, inputs)))
    return inputs


def panel_in_row(frame: pd.DataFrame, row: int) -> Panel:
    """The panel at this position of a table or of its result."""
    inputs = read_inputs(frame.iloc[[row]])
    if inputs.errors[0]:
        raise InputError(inputs.errors[0])
    given: dict[str, Any] = {name: cells.item(0) for name, cells in inputs.take(slice(1)).items()}
    given["name"] = next(iter(dict(inputs.shown)["name"]))
    return Panel(**{name: value for name, value in given.items() if pd.isna(value) is not True})


def plain_numbers(texts: Sequence[Any] | Array) -> Array | None:
    """The cells as floats if each is a finite number written as Python would read it, else None."""
    with suppress(ValueError, TypeError):
        if "_" not in "".join(texts):
            numbers = np.fromiter(map(float, texts), float, len(texts))
            return numbers if np.isfinite(numbers).all() else None
    return None


def distinct(cells: Array) -> tuple[Array, Array]:
    """Each cell's position among the distinct ones, and those. Missing cells are at -1."""
    if pd.api.types.infer_dtype(cells) not in ("string", "floating", "integer", "mixed-integer-float", "empty"):
        # Lists cannot be hashed, and True would be taken for 1.
        cells = np.fromiter(map(_hashable, cells), object, len(cells))
    return pd.factorize(cells)


def _hashable(cell: Any) -> Any:
    if isinstance(cell, list | np.ndarray) and all(np.isscalar(term) for term in cell):
        return tuple(cell)
    return str(cell) if isinstance(cell, bool | np.bool_) or not isinstance(cell, Hashable) else cell


def _row_numbers(rows: Array) -> Array:
    return np.fromiter(map(str, (rows + 1).tolist()), object, len(rows))


def _passed_through(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    return cells.reset_index(drop=True)


def _names(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    blank = np.flatnonzero(cells.isna() | cells.isin([""]))
    if not len(blank):
        return cells.reset_index(drop=True)
    names = cells.to_numpy(dtype=object, copy=True)
    names[blank] = _row_numbers(blank)
    return names


def _choices(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    name = str(column.name)
    codes, texts = distinct(cells.to_numpy(dtype=object))
    words = ["" if is_blank(text) else read_value(name, text)[:LONGEST_CHOICE] for text in texts]
    inputs.values[name], inputs.words[name] = codes, np.array([*words, ""])
    known = [word if word in ("", *FIELDS[name].choices) else text for word, text in zip(words, texts, strict=True)]
    return np.fromiter([*known, ""], object)[codes]


def _numbers(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    name = str(column.name)
    if cells.dtype.kind in "fiu":
        numbers = cells.to_numpy(dtype=float, na_value=np.nan)
        if not np.isinf(numbers).any():
            inputs.values[name] = numbers if column.factor == 1 else _converted(column, numbers)
            return cells.reset_index(drop=True) if column.factor == 1 else inputs.values[name]
    codes, texts = distinct(cells.to_numpy(dtype=object))
    if (plain := plain_numbers(texts)) is not None:
        inputs.values[name] = np.append(_converted(column, plain), np.nan)[codes]
        return inputs.values[name]
    values, shown = _read_each(column, codes, texts, inputs)
    inputs.values[name] = values.astype(float)[codes]
    return inputs.values[name] if (shown == values).all() else shown[codes]


def _series(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    codes, texts = distinct(cells.to_numpy(dtype=object))
    values, shown = _read_each(column, codes, texts, inputs)
    inputs.values[str(column.name)] = values[codes]
    return shown[codes]


def _converted(column: Column, numbers: Array) -> Array:
    if column.factor == 1:
        return numbers
    codes, found = pd.factorize(numbers, use_na_sentinel=False)
    return np.fromiter(map(column.converted, found.tolist()), float, len(found))[codes]


def _read_each(column: Column, codes: Array, texts: Array, inputs: Inputs) -> tuple[Array, Array]:
    """The distinct cells as values and as shown in the result, each followed by None for the missing ones."""
    values, shown = np.full((2, len(texts) + 1), None)
    errors = np.full(len(texts) + 1, "", dtype=object)
    for index, cell in enumerate(texts):
        try:
            values[index] = shown[index] = _read_cell(column, cell)
        except InputError as error:
            # The result's header has no unit, so a cell that could not be converted keeps its own.
            errors[index], shown[index] = str(error), f"{cell} {column.unit}" if column.factor != 1 else str(cell)
    rows = np.flatnonzero((errors != "")[codes])
    rows = rows[inputs.errors[rows] == ""]
    inputs.errors[rows] = errors[codes[rows]]
    return values, shown


def _read_cell(column: Column, cell: Any) -> Any:
    if isinstance(cell, Unreadable):
        raise InputError(cell.reason)
    return None if is_blank(cell) else column.converted(read_value(str(column.name), cell))


_READERS: dict[str, Callable[[Column, pd.Series, Inputs], Any]] = {
    "text": _names,
    "choice": _choices,
    "number": _numbers,
    "count": _numbers,
    "series": _series,
}
