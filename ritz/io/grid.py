"""From the rows of a sheet or a text file to a table: finds the header, and skips what is not a panel."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.decimals import PROBABLY_POINT, decimal_mark, read_numbers
from ritz.io.header_rows import HEADER_SEARCH_ROWS, Row, find_header, is_unit_row, with_units
from ritz.io.text import check_size
from ritz.model.arrays import Array
from ritz.tables import declarations
from ritz.tables.columns import Column, Unreadable, is_blank
from ritz.tables.headers import SAMPLE_ROWS, Layout, read_headers
from ritz.tables.meanings import sure_meaning

BLOCK_ROWS = SAMPLE_ROWS  # rows held as text at one time

PADDING = " -\t\xa0\x1a\0"  # all that an empty row holds; the last two end some old programs' files
TOTALS = re.compile(r"\s*((grand |sub)?totals?|sum|summe?|gesamt|합계|총계|合計)\W*", re.IGNORECASE)
_SETTING = re.compile(r"\W*(\w[^=:]*?)\s*[=:]+\s*[-+]?\w")
_CONVENTION = re.compile(r"(?i)\bunits\b|\bcompression\b.*\bnegative|\bin (m|cm|inches|kPa|Pa|kN/m.|bar|ksi|psi)\b")


def table_from_rows(rows: Iterable[Row], choices: Choices, usual: str = PROBABLY_POINT) -> pd.DataFrame:
    """Empty cells arrive as "". ``usual`` is the decimal mark to assume where the numbers show none."""
    remaining = iter(rows)
    head = list(islice(remaining, HEADER_SEARCH_ROWS))
    header, taken = find_header(head, choices.columns)
    titles = head[: taken.start]
    if len(taken) > 1:
        choices.tell(f"the header has two rows, read as {', '.join(repr(name) for name in header if name)}")
    if titles and is_unit_row(header, titles[-1], choices.columns):
        header = with_units(header, titles.pop(), choices.columns)
    body = filter(_has_content, chain(head[taken.stop :], remaining))
    first = list(islice(body, 1))
    if first and is_unit_row(header, first[0], choices.columns):
        header = with_units(header, first.pop(), choices.columns)
    panels: Iterator[Row] = chain(first, body)
    for position in taken:  # a long sheet may repeat its header
        panels = filter(head[position].__ne__, panels)
    frame = table_from_records(header, panels, choices, usual)
    if settings := [text for row in titles for text in _settings(row)]:
        choices.tell(f"above the header, and not used: {', '.join(map(repr, settings))}")
    return frame


def table_from_records(
    header: list[str], rows: Iterator[Row], choices: Choices, usual: str, problems: Sequence[str] = ()
) -> pd.DataFrame:
    """``problems`` are refused together with those of the header."""
    while header and not header[-1].strip():
        header = header[:-1]
    check_size(0, len(header))
    block = list(islice(rows, BLOCK_ROWS))
    if not block:
        raise InputError("the table has a header but no panels: give one panel to a row")
    layout = read_headers(header, lambda at: [row[at] for row in block if at < len(row)], choices.columns, problems)
    columns, decimal = layout.columns, choices.decimal
    parts: list[list[Array]] = [[] for _ in columns]
    count, short = 0, []
    while block:
        cells, short_rows = _rectangle(block, len(header), columns)
        short.extend(short_rows + count + 1)
        if decimal is None:
            numbers = cells[:, [column.position for column in columns if column.is_numeric]]
            decimal = decimal_mark((cell for cell in numbers.flat if isinstance(cell, str)), usual)
        for column, part in zip(columns, parts, strict=True):
            own = cells[:, column.position]
            part.append(read_numbers(column, own, decimal) if column.is_numeric else _shared(own))
        count += len(block)
        check_size(count)
        block = list(islice(rows, BLOCK_ROWS))
    choices.tell(*layout.reading_notices(), *layout.earlier_result_notices())
    if short:
        choices.tell(
            f"{len(short)} row(s) have fewer cells than the header, first row {short[0]}: "
            "the last columns were taken as not given"
        )
    return _without_total(_frame(layout, parts), choices)


def _settings(row: Row) -> Iterator[str]:
    """What a title row says of inputs or units: ``Corrosion: 2 mm``, or a name and a number side by side."""
    cells = [str(cell).strip() for cell in row[:100] if not is_blank(cell)]
    for cell, after in zip(cells, [*cells[1:], ""], strict=False):
        named = _SETTING.match(cell)
        if (named and sure_meaning(named[1])) or _CONVENTION.search(cell):
            yield cell
        elif re.search(r"\d", after) and sure_meaning(cell):
            yield f"{cell} {after}"


def _without_total(frame: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    """A last row that adds up the others would pass for a very large panel."""
    if len(frame) > 1 and any(isinstance(cell, str) and TOTALS.fullmatch(cell) for cell in frame.iloc[-1]):
        name = next(name for name in frame if (found := sure_meaning(name)) and found.own and found.name == "length")
        lengths = pd.to_numeric(frame[name], errors="coerce")
        if np.isclose(lengths.iloc[:-1].sum(), lengths.iloc[-1]):
            choices.tell("the last row holds totals and was left out")
            return frame.iloc[:-1].copy()
    return frame


def _frame(layout: Layout, parts: list[list[Array]]) -> pd.DataFrame:
    names, arrays = [], []
    for column, part in zip(layout.columns, parts, strict=True):
        cells = np.concatenate(part)
        part.clear()
        if str(column.name).strip() or (cells != "").any():
            # A unit stays in the header, with its numbers as they were: solve_table converts both at once.
            with_unit = column.name_with_unit if column.header in layout.read_as else column.header
            names.append(column.name if column.factor == 1 else with_unit)
            arrays.append(pd.Series(cells, dtype=cells.dtype, copy=False))
    frame = pd.DataFrame(dict(enumerate(arrays)), copy=False)
    frame.columns = names
    if layout.declared_remarks:
        frame[declarations.REMARKS_COLUMN] = declarations.listed(layout.declared_remarks)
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
