"""Writes a table as CSV, TSV, xlsx or JSON."""

import json
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.io.atomic import replacing
from ritz.io.cell_text import cell_text
from ritz.io.formula_guard import guarded
from ritz.model.fields import NUMERIC

FORMATS = ("csv", "tsv", "json", "xlsx")
BLOCK_ROWS = 16384

# Both separators are quoted everywhere, so that no spreadsheet's locale can split a formula off a cell.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]|^ ')


def write_table(table: pd.DataFrame, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a table: the whole file or nothing. Numbers keep every digit, and text never becomes a formula.

    Args:
        table: Any DataFrame, such as that of ``solve_table``. Its index is left out.
        path: The file to write. An existing file is replaced.
        format: "csv", "tsv", "json" or "xlsx". Default: the suffix of ``path``.

    Raises:
        InputError: The format is unknown, or the file cannot be written.

    Example:
        >>> import ritz
        >>> results = ritz.solve_table(ritz.read_table("examples/midship.csv"), "iacs")
        >>> ritz.write_table(results, "results.xlsx")
        >>> ritz.read_table("results.xlsx")["name"][0]
        'Keel'
    """
    if not isinstance(table, pd.DataFrame):
        raise InputError(f"expected a DataFrame and then a file's name, not {type(table).__name__}")
    format = format or Path(path).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise InputError(f"cannot tell how to write {path}: name a .csv, .tsv, .json or .xlsx file")
    with replacing(path) as draft:
        if format == "xlsx":
            from ritz.io.workbook_writing import write_workbook

            write_workbook(table, draft)
            return
        # Excel reads UTF-8 only after a byte-order mark, which other programs may trip on: plain ASCII gets none.
        encoding = "utf-8" if format == "json" or _is_ascii(table) else "utf-8-sig"
        with draft.open("w", encoding=encoding, errors="backslashreplace", newline="") as file:
            file.writelines(table_text(table, format))


def table_text(table: pd.DataFrame, format: str) -> Iterator[str]:
    """The table as csv, tsv or json, a block of rows at a time."""
    if format == "json":
        yield from _json(table)
        return
    separator = "\t" if format == "tsv" else ","
    yield separator.join(map(_csv_cell, table.columns)) + "\n"
    for rows in _blocks(table, _csv_cell):
        yield "\n".join(map(separator.join, rows)) + "\n"


def _json(table: pd.DataFrame) -> Iterator[str]:
    keys = [json.dumps(key, ensure_ascii=False).replace("%", "%%") for key in _unique(list(map(str, table.columns)))]
    record = "{" + ", ".join(f"{key}: %s" for key in keys) + "}"
    yield "["
    for number, rows in enumerate(_blocks(table, _json_cell)):
        yield (",\n" if number else "\n") + ",\n".join(map(record.__mod__, rows))
    yield "\n]\n"


def _unique(names: list[str]) -> list[str]:
    repeats = [names[:position].count(name) for position, name in enumerate(names)]
    return [f"{name}.{repeat}" if repeat else name for name, repeat in zip(names, repeats, strict=True)]


def _blocks(table: pd.DataFrame, write: Callable[[Any], str]) -> Iterator[Iterator[tuple[str, ...]]]:
    for start in range(0, len(table), BLOCK_ROWS):
        block = table.iloc[start : start + BLOCK_ROWS]
        yield zip(*(_texts(cells, write, name in NUMERIC) for name, cells in block.items()), strict=True)


def _texts(cells: pd.Series, write: Callable[[Any], str], is_input: bool) -> list[str]:
    """Each distinct value is formatted once, which is most of the work of writing a large table."""
    if cells.dtype == np.float64:
        codes, numbers = pd.factorize(cells.to_numpy())
        texts = np.fromiter(map(repr, numbers.tolist()), object, len(numbers))
        whole = is_input & (numbers == np.round(numbers)) & (np.abs(numbers) < 1e15)
        texts[whole] = list(map(repr, numbers[whole].astype(np.int64).tolist()))
        texts[np.isinf(numbers)] = [write(number) for number in numbers[np.isinf(numbers)].tolist()]
    elif pd.api.types.infer_dtype(cells) in ("string", "integer"):
        codes, found = pd.factorize(cells.to_numpy(dtype=object))
        texts = np.fromiter(map(write, found), object, len(found))
    else:
        return [write(_without_point(cell) if is_input else cell) for cell in cells]
    return np.append(texts, write(None))[codes].tolist()


def _without_point(cell: Any) -> Any:
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def _csv_cell(value: Any) -> str:
    if isinstance(value, str) and value.isalnum():  # most names
        return value
    text = guarded(cell_text(value))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _json_cell(value: Any) -> str:
    if pd.isna(value) is True:
        return "null"
    try:
        plain = value.item() if isinstance(value, np.generic) else value
        return json.dumps(plain, ensure_ascii=False, allow_nan=False, default=str)
    except ValueError:  # JSON has no infinity
        return json.dumps(cell_text(value), ensure_ascii=False)


def _is_ascii(table: pd.DataFrame) -> bool:
    texts = [table.columns, *(cells.to_numpy(dtype=object) for _, cells in table.items() if cells.dtype.kind == "O")]
    return all(all(map(str.isascii, map(str, cells))) for cells in texts)
