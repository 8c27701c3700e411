"""From a DataFrame's cells to the arrays that panels are built from. Each distinct text is read once."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.cells import read_number, read_value
from ritz.model.fields import ALL_FIELDS, GRADES
from ritz.model.panel import Panel
from ritz.tables import declarations, signs, unmodelled
from ritz.tables.columns import Column, Unreadable, is_blank
from ritz.tables.declarations import Declared
from ritz.tables.headers import NOT_PANELS, SAMPLE_ROWS, Layout, read_headers
from ritz.tables.meanings import doubt_about, near_miss, sure_meaning

LONGEST_CHOICE = 40  # characters kept of a wrong word, since one long cell would widen a whole array


@dataclass
class Inputs:
    """A table's columns as they will stand in the result, and its inputs as arrays."""

    size: int
    errors: Array  # the first cell of each row that could not be read
    layout: Layout
    shown: list[tuple[Hashable, Any]] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)
    words: dict[str, Array] = field(default_factory=dict)  # a choice's values are positions in its words

    def take(self, rows: slice) -> dict[str, Array]:
        return {
            name: self.words[name][values[rows]] if name in self.words else values[rows]
            for name, values in self.values.items()
        }

    def of_rows(self, rows: Array) -> "Inputs":
        """The inputs of these rows alone, to be solved again."""
        values = {name: values[rows] for name, values in self.values.items()}
        return Inputs(len(rows), self.errors[rows], self.layout, values=values, words=self.words)

    def panel(self, row: int) -> Panel:
        if self.errors[row]:
            raise InputError(self.errors[row])
        given: dict[str, Any] = {name: cells.item(0) for name, cells in self.take(slice(row, row + 1)).items()}
        given["name"] = np.asarray(next(cells for name, cells in self.shown if name == "name"))[row]
        return Panel(**{name: value for name, value in given.items() if pd.isna(value) is not True})

    def refuse(self, codes: Array, errors: Sequence[str] | Array) -> None:
        """``errors`` are those of the distinct cells, and then of a missing one. A row keeps its first."""
        errors = np.array(errors, dtype=object)
        rows = np.flatnonzero((errors != "")[codes])
        rows = rows[self.errors[rows] == ""]
        self.errors[rows] = errors[codes[rows]]


def read_inputs(
    frame: pd.DataFrame, columns: Declared | None = None, compression: str | None = None, strakes: bool = False
) -> Inputs:
    """``strakes`` says that a hull girder's section is wanted, and not panels."""
    frame = _with_inputs_of_index(frame, declarations.checked(columns))
    layout = layout_of(frame, columns)
    if layout.has_strakes and not strakes:
        raise InputError(NOT_PANELS)
    frame = with_compression_positive(frame, layout, compression)
    inputs = Inputs(len(frame), np.full(len(frame), "", dtype=object), layout)
    if not any(column.role == "name" for column in layout.columns):
        inputs.shown.append(("name", _row_numbers(np.arange(len(frame)))))
    for column in layout.columns:
        inputs.shown.append((column.name, _reader(column)(column, frame.iloc[:, column.position], inputs)))
    if signs.SIGN_COLUMN in frame.columns and all(name != signs.SIGN_COLUMN for name, _ in inputs.shown):
        inputs.shown.append((signs.SIGN_COLUMN, frame[signs.SIGN_COLUMN].reset_index(drop=True)))
    if layout.declared_remarks:
        remarks = np.full(len(frame), declarations.listed(layout.declared_remarks), dtype=object)
        inputs.shown.append((declarations.REMARKS_COLUMN, remarks))
    return inputs


def layout_of(frame: pd.DataFrame, columns: Declared | None = None) -> Layout:
    return read_headers(list(frame.columns), lambda at: frame.iloc[:SAMPLE_ROWS, at].dropna().tolist(), columns)


def with_compression_positive(frame: pd.DataFrame, layout: Layout, compression: str | None) -> pd.DataFrame:
    """The table with the normal stresses turned in each row that has compression negative, and marked as turned."""
    marked = next((column for column in layout.columns if column.name == signs.SIGN_COLUMN), None)
    negative = np.full(len(frame), signs.is_negative(None, compression))
    if marked:
        codes, words = distinct(frame.iloc[:, marked.position].to_numpy(dtype=object))
        negative = np.array([signs.is_negative(word, compression) for word in (*words, None)])[codes]
    if not negative.any():
        return frame
    frame = frame.copy(deep=False)
    for column in layout.columns:
        if column.role in signs.NORMAL_STRESSES:
            frame.isetitem(column.position, _turned(column, frame.iloc[:, column.position], negative))
    frame[signs.SIGN_COLUMN] = signs.POSITIVE
    return frame


def panel_in_row(results: pd.DataFrame, row: int) -> Panel:
    """The panel at this position of a result table. The remarks are left out: one row could not tell them."""
    own = [bool(meaning and meaning.own) for meaning in map(sure_meaning, map(str, results.columns))]
    wanted = own | results.columns.isin([declarations.REMARKS_COLUMN])
    return read_inputs(results.iloc[[row], wanted].reset_index(drop=True)).panel(0)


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


def _with_inputs_of_index(frame: pd.DataFrame, columns: Declared) -> pd.DataFrame:
    """``groupby`` and ``set_index`` move columns into the index. Those that are or may be inputs come back."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    moved = [
        name
        for name, text in zip(levels, map(str, levels), strict=True)
        if name in columns or sure_meaning(text) or doubt_about(text) or near_miss(text, ())
    ]
    if moved:
        frame = frame.copy(deep=False)
        for position, name in enumerate(moved):
            frame.insert(position, name, frame.index.get_level_values(name).to_numpy())
    return frame


def _turned(column: Column, cells: pd.Series, negative: Array) -> Array:
    """In the column's own unit. A cell that is no number stays, for its row's error."""
    if cells.dtype.kind in "fiu":
        numbers = cells.to_numpy(dtype=float, na_value=np.nan)
        return np.where(negative, signs.turned(column.role, numbers), numbers)
    written = cells.to_numpy(dtype=object)
    codes, texts = distinct(written)
    turned = np.fromiter([*texts, None], object)
    for index, text in enumerate(texts):
        with suppress(InputError):
            if not is_blank(text):
                turned[index] = signs.turned(column.role, read_number(column.field, column.without_unit(text)))
    return np.where(negative, turned[codes], written)


def _reader(column: Column) -> Callable[[Column, pd.Series, Inputs], Any]:
    if column.role in ALL_FIELDS:
        return _READERS[column.field.kind]
    return _unmodelled if column.role else _passed_through


def _unmodelled(column: Column, cells: pd.Series, inputs: Inputs) -> Any:
    codes, texts = distinct(cells.to_numpy(dtype=object))
    inputs.refuse(codes, [*(unmodelled.feature_error(column, text) for text in texts), ""])
    return cells.reset_index(drop=True)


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
    inputs.refuse(codes, [*(text.reason if isinstance(text, Unreadable) else "" for text in texts), ""])
    if name in GRADES.values():
        return cells.reset_index(drop=True)
    known = [word if word in ("", *column.field.choices) else text for word, text in zip(words, texts, strict=True)]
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
            values[index] = shown[index] = column.read(cell)
        except InputError as error:
            # The result's header has no unit, so a cell that could not be converted keeps its own.
            errors[index], shown[index] = str(error), f"{cell} {column.unit}" if column.factor != 1 else str(cell)
    inputs.refuse(codes, errors)
    return values, shown


_READERS: dict[str, Callable[[Column, pd.Series, Inputs], Any]] = {
    "text": _names,
    "choice": _choices,
    "number": _numbers,
    "count": _numbers,
    "series": _series,
}
