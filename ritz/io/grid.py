"""From the rows of a sheet or a text file to a table: finds the header, and skips what is not a panel."""

import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.io.decimals import PROBABLY_POINT, decimal_mark, read_numbers
from ritz.io.text import check_size
from ritz.model.arrays import Array
from ritz.model.fields import FIELDS, NUMERIC, REQUIRED
from ritz.tables.headers import Column, input_named, is_blank, read_headers
from ritz.tables.inputs import Unreadable
from ritz.tables.units import is_unit

HEADER_SEARCH_ROWS = 100
BLOCK_ROWS = 4096  # rows held as text at one time

PADDING = " -\t\xa0\x1a\0"  # all that an empty row holds; the last two end some old programs' files
TOTALS = re.compile(r"\s*((grand |sub)?totals?|sum|summe?|gesamt|합계|총계|合計)\W*", re.IGNORECASE)

Row = Sequence[Any]


def find_header(rows: Sequence[Row]) -> tuple[int, int]:
    """Position of the first row that names the most inputs, and how many it names."""
    counts = [len({input_named(cell) for cell in row[:2000] if isinstance(cell, str)} - {None}) for row in rows]
    return (counts.index(max(counts)), max(counts)) if counts else (0, 0)


def table_from_rows(rows: Iterable[Row], decimal: str | None, usual: str = PROBABLY_POINT) -> pd.DataFrame:
    """Empty cells arrive as "". ``usual`` is the decimal mark to assume where the numbers show none."""
    remaining = iter(rows)
    head = list(islice(remaining, HEADER_SEARCH_ROWS))
    position, named = find_header(head)
    if not named:
        raise InputError(f"no header was found: give a row that names the columns, with {', '.join(REQUIRED)}")
    header = [str(cell) for cell in head[position]]
    body = filter(_has_content, chain(head[position + 1 :], remaining))
    first = list(islice(body, 1))
    if first and _is_unit_row(header, first[0]):
        header = _with_units(header, first.pop())
    panels = filter(head[position].__ne__, chain(first, body))  # a long sheet may repeat its header
    return table_from_records(header, panels, decimal, usual)


def table_from_records(header: list[str], rows: Iterator[Row], decimal: str | None, usual: str) -> pd.DataFrame:
    while header and not header[-1].strip():
        header = header[:-1]
    check_size(0, len(header))
    columns = read_headers(header)
    parts: list[list[Array]] = [[] for _ in columns]
    count, short = 0, []
    while block := list(islice(rows, BLOCK_ROWS)):
        cells, short_rows = _rectangle(block, len(header), columns)
        short.extend(short_rows + count + 1)
        if decimal is None:
            numbers = cells[:, [column.position for column in columns if column.name in NUMERIC]]
            decimal = decimal_mark((cell for cell in numbers.flat if isinstance(cell, str)), usual)
        for column, part in zip(columns, parts, strict=True):
            own = cells[:, column.position]
            part.append(read_numbers(str(column.name), own, decimal) if column.name in NUMERIC else _shared(own))
        count += len(block)
        check_size(count)
    if not count:
        raise InputError("the table has a header but no panels: give one panel to a row")
    if short:
        logging.getLogger("ritz").warning(
            f"{len(short)} row(s) have fewer cells than the header, first row {short[0]}: "
            "the last columns were taken as not given"
        )
    return _without_total(_frame(header, columns, parts))


def _without_total(frame: pd.DataFrame) -> pd.DataFrame:
    """A last row that adds up the others would pass for a very large panel."""
    if len(frame) > 1 and any(isinstance(cell, str) and TOTALS.fullmatch(cell) for cell in frame.iloc[-1]):
        lengths = pd.to_numeric(frame[next(name for name in frame if input_named(name) == "length")], errors="coerce")
        if np.isclose(lengths.iloc[:-1].sum(), lengths.iloc[-1]):
            logging.getLogger("ritz").warning("the last row holds totals and was left out")
            return frame.iloc[:-1].copy()
    return frame


def _frame(header: list[str], columns: list[Column], parts: list[list[Array]]) -> pd.DataFrame:
    names, arrays = [], []
    for column, part in zip(columns, parts, strict=True):
        cells = np.concatenate(part)
        part.clear()
        if str(column.name).strip() or (cells != "").any():
            # A unit stays in the header, with its numbers as they were: solve_table converts both at once.
            names.append(column.name if column.factor == 1 else header[column.position])
            arrays.append(pd.Series(cells, dtype=cells.dtype, copy=False))
    frame = pd.DataFrame(dict(enumerate(arrays)), copy=False)
    frame.columns = names
    return frame


def _has_content(row: Row) -> bool:
    if row and str(row[0]).strip(PADDING):  # the usual case, at a fraction of the cost
        return True
    return any(str(cell).strip(PADDING) for cell in row)


def _shared(cells: Array) -> Array:
    """Equal texts as one object, which matters when a million rows say "tee"."""
    if pd.api.types.infer_dtype(cells, skipna=False) != "string":
        return cells.copy()
    codes, texts = pd.factorize(cells)
    return texts[codes]


def _is_unit_row(header: list[str], row: Row) -> bool:
    """Units written under the names. One that is not known must stop the file, so one known unit is enough."""
    cells = [str(cell) for name, cell in zip(header, row, strict=False) if input_named(name) in NUMERIC]
    cells = [cell for cell in cells if not is_blank(cell)]
    numbers = any(re.match(r"\W*\d", cell) for cell in cells)
    return not numbers and any(is_unit(cell) and re.search(r"\w", cell) for cell in cells)


def _with_units(header: list[str], row: Row) -> list[str]:
    units = [str(cell).strip().strip("[]()") for cell in row] + [""] * len(header)
    labels = [(name, unit, input_named(name)) for name, unit in zip(header, units, strict=False)]
    return [
        name if is_blank(unit) or (field and FIELDS[field].kind in ("text", "choice")) else f"{name} [{unit}]"
        for name, unit, field in labels
    ]


def _rectangle(block: list[Row], width: int, columns: list[Column]) -> tuple[Array, Array]:
    """The block with every row as wide as the header, and the rows that were short."""
    lengths = np.fromiter(map(len, block), int, len(block))
    for index in np.flatnonzero(lengths != width):
        row = list(block[index])
        block[index] = fitted = row[:width] + [""] * (width - len(row))
        if _has_content(row[width:]):
            position = next(column.position for column in columns if column.name == "length")
            fitted[position] = Unreadable(
                str(fitted[position]),
                f"the row has {len(row)} cells under a header of {width}: give each column a header, "
                "and put quotes around a cell that holds the separator or a decimal comma",
            )
    cells = np.fromiter(chain.from_iterable(block), object, len(block) * width)
    return cells.reshape(len(block), width), np.flatnonzero(lengths < width)
