"""Reads and writes Excel workbooks."""

import io
import math
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl
import pandas as pd
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter, range_boundaries

from ritz.errors import InputError
from ritz.io.cell_text import cell_text
from ritz.io.grid import HEADER_SEARCH_ROWS, find_header, table_from_rows
from ritz.io.text import MOST_BYTES, MOST_COLUMNS

SHEET_ROWS = 1_048_576
UNCALCULATED = "formula without a saved value"

# openpyxl has no error of its own: a damaged file raises whatever the step that it reached does.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    LookupError,
    ValueError,
    TypeError,
    SyntaxError,
    OSError,
    EOFError,
    RuntimeError,
)

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_NO_VALUE = re.compile(rb"(?:</f>|<f\b[^>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")


def read_workbook(data: bytes, sheet: str | None, decimal: str | None) -> pd.DataFrame:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > MOST_BYTES:
                raise InputError(f"the workbook unpacks to more than the limit of {MOST_BYTES // 10**6:,} MB: split it")
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which are not read
            chosen = _choose(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True), sheet)
            merged, uncalculated = _survey(archive, chosen._worksheet_path.lstrip("/"))
            rows = _rows(chosen)
            if uncalculated:
                formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[chosen.title]
                rows = _marking_uncalculated(chosen, formulas)
            return table_from_rows(_padded(_filling_merged(rows, merged)), decimal)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"this is not a readable xlsx workbook ({error}): save it again as xlsx or CSV") from None


def write_workbook(table: pd.DataFrame, path: Path) -> None:
    if len(table) >= SHEET_ROWS:
        raise InputError(f"a sheet holds {SHEET_ROWS - 1:,} rows and the table has {len(table):,}: write CSV instead")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("ritz")
    sheet.freeze_panes = "B2"
    header = [_cell(sheet, str(name) or " ") for name in table.columns]
    for position, cell in enumerate(header, start=1):
        cell.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(position)].width = max(len(cell.value) + 2, 12)
    sheet.append(header)
    for row in table.itertuples(index=False, name=None):
        sheet.append([_cell(sheet, value) for value in row])
    book.save(path)


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, int | float) and math.isfinite(value):
        return value
    if not (text := cell_text(value)):
        return None
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", text))
    cell.data_type = "s"  # or text that starts with = would be saved as a formula
    if text[0] in "=+-@":
        cell.quotePrefix = True  # and it stays text when the cell is edited
    return cell


def _choose(book: Any, name: str | None) -> Any:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if name is not None:
        if name not in sheets:
            raise InputError(f"sheet = {name!r} is not in the workbook: use one of {', '.join(map(repr, sheets))}")
        return sheets[name]
    named = {title: find_header(list(islice(_rows(sheet), HEADER_SEARCH_ROWS)))[1] for title, sheet in sheets.items()}
    tables = [title for title, count in named.items() if count >= 3]
    if len(tables) > 1:
        raise InputError(f"the sheets {', '.join(map(repr, tables))} each hold panels: choose one with --sheet")
    return sheets[max(named, key=named.__getitem__)]


def _survey(archive: zipfile.ZipFile, member: str) -> tuple[set[tuple[int, ...]], bool]:
    """The merged ranges, and whether a formula lacks its value. Streaming would show both as empty cells."""
    merged, uncalculated, tail = set(), False, b""
    with archive.open(member) as xml:
        while block := xml.read(1 << 22):
            merged |= {range_boundaries(found.decode()) for found in _MERGED.findall(tail + block)}
            uncalculated = uncalculated or bool(_NO_VALUE.search(tail + block))
            tail = block[-200:]
    return merged, uncalculated


def _rows(sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
    for row in sheet.iter_rows(values_only=True):
        yield ["" if value is None else value for value in row[: MOST_COLUMNS + 1]]


def _marking_uncalculated(sheet: Any, formulas: Any) -> Iterator[list[Any]]:
    formulas.reset_dimensions()
    sheet.reset_dimensions()
    for saved, written in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True):
        # A formula whose result is empty text is saved with the type of a string.
        yield [
            cell.value if cell.value is not None else UNCALCULATED * (source.data_type == "f" and cell.data_type == "n")
            for cell, source in zip(saved, written, strict=True)
        ]


def _filling_merged(rows: Iterator[list[Any]], merged: set[tuple[int, ...]]) -> Iterator[list[Any]]:
    """A cell merged down a column holds for each row that it spans, unless it is a header over a row of units."""
    starts: dict[int, list[tuple[int, int]]] = {}
    for left, top, _, bottom in merged:
        starts.setdefault(top, []).append((left - 1, bottom))
    spans: dict[int, tuple[int, Any]] = {}
    for number, row in enumerate(rows, start=1):
        spans = {column: span for column, span in spans.items() if span[0] >= number}
        for column, (_, value) in spans.items():
            row += [""] * (column + 1 - len(row))
            row[column] = value
        if number in starts and find_header([row])[1] < 3:
            spans |= {column: (bottom, row[column]) for column, bottom in starts[number] if column < len(row)}
        yield row


def _padded(rows: Iterator[list[Any]]) -> Iterator[list[Any]]:
    """A sheet leaves out the empty cells at the end of a row."""
    width = 0
    for row in rows:
        width = max(width, len(row))
        yield row + [""] * (width - len(row))
