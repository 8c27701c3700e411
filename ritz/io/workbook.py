"""Reads Excel workbooks."""

import io
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

import openpyxl
import pandas as pd
from openpyxl.utils import get_column_letter

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.grid import table_from_rows
from ritz.io.header_rows import HEADER_SEARCH_ROWS, Header, Score, best_row, find_header, score
from ritz.io.sheet_survey import Survey, survey
from ritz.io.text import MOST_BYTES, MOST_COLUMNS
from ritz.tables.columns import Unreadable
from ritz.tables.declarations import Declared, inputs_named
from ritz.tables.meanings import doubt_about

UNCALCULATED = "formula without a saved value"

Rows = Iterator[list[Any]]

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


def read_workbook(data: bytes, sheet: str | None, choices: Choices) -> pd.DataFrame:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > MOST_BYTES:
                raise InputError(f"the workbook unpacks to more than the limit of {MOST_BYTES // 10**6:,} MB: split it")
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which are not read
            chosen = _choose(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True), sheet, choices)
            found = survey(archive, chosen._worksheet_path.lstrip("/"))
            return table_from_rows(_padded(_as_shown(_rows(chosen), found, choices.columns)), choices)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"this is not a readable xlsx workbook ({error}): save it again as xlsx or CSV") from None


def _choose(book: Any, name: str | None, choices: Choices) -> Any:
    """A hidden sheet is read only when it is named: it is usually an old copy."""
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if name is not None:
        if name not in sheets:
            raise InputError(f"sheet = {name!r} is not in the workbook: use one of {', '.join(map(repr, sheets))}")
        return sheets[name]
    scores = {title: _score(sheet, choices.columns) for title, sheet in sheets.items()}
    visible = [title for title, sheet in sheets.items() if sheet.sheet_state == "visible"] or list(sheets)
    tables = [title for title in sheets if scores[title].inputs >= 3]
    shown = [title for title in tables if title in visible]
    complete = [title for title in shown if scores[title].complete]
    if len(complete or shown) > 1:
        raise InputError(f"the sheets {', '.join(map(repr, shown))} each hold panels: choose one with --sheet")
    if tables and not shown:
        raise InputError(f"panels were found only on the hidden sheet {tables[0]!r}: choose a sheet with --sheet")
    title = max(visible, key=scores.__getitem__)
    if others := [repr(other) + " (hidden)" * (other not in visible) for other in tables if other != title]:
        choices.tell(f"sheet {title!r} was read, and not {', '.join(others)}: --sheet chooses another")
    return sheets[title]


def _score(sheet: Any, columns: Declared) -> Score:
    return best_row(list(islice(_rows(sheet), HEADER_SEARCH_ROWS)), columns)[1]


def _rows(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
    for row in sheet.iter_rows(values_only=True):
        yield ["" if value is None else value for value in row[: MOST_COLUMNS + 1]]


def _as_shown(rows: Rows, found: Survey, columns: Declared) -> Rows:
    """The rows with merged cells filled, and with formulas that have no sure value marked."""
    if not (found.merged or found.doubtful):
        return rows
    head = list(islice(rows, HEADER_SEARCH_ROWS))
    above = _filling_merged(iter([list(row) for row in head]), found, Header([], range(len(head))), columns)
    header = find_header(list(above), columns)
    return _filling_merged(_marking_doubtful(chain(head, rows), found, header, columns), found, header, columns)


def _marking_doubtful(rows: Rows, found: Survey, header: Header, columns: Declared) -> Rows:
    """A remark keeps whatever was saved for it."""
    inputs = {at: name for at, name in enumerate(header.names) if doubt_about(name)}  # which may yet be read
    inputs |= {at: meaning.name for at, meaning in enumerate(inputs_named(header.names, columns)) if meaning}
    for number, row in enumerate(rows, start=1):
        for at in range(len(row) if found.doubtful else 0):
            if (number, at + 1) not in found.doubtful:
                continue
            if number > header.rows.stop and inputs.get(at, "name") != "name":
                row[at] = Unreadable(
                    UNCALCULATED,
                    f"{inputs[at]} in cell {get_column_letter(at + 1)}{number} is a {UNCALCULATED} that can be "
                    "trusted: open the workbook in a spreadsheet program, recalculate it and save it",
                )
            elif row[at] == "":
                row[at] = UNCALCULATED
        yield row


def _filling_merged(rows: Rows, found: Survey, header: Header, columns: Declared) -> Rows:
    """A merged cell holds for each row that it spans, and below the header for each named column too.

    A header that is merged with the row of units below it is left as it is.
    """
    starts: dict[int, list[tuple[int, int, int]]] = {}
    for left, top, right, bottom in found.merged:
        starts.setdefault(top, []).append((left - 1, right, bottom))
    spans: dict[int, tuple[int, Any]] = {}
    for number, row in enumerate(rows, start=1):
        spans = {column: span for column, span in spans.items() if span[0] >= number}
        is_body = number > header.rows.stop
        if number in starts and (is_body or score(row, columns).inputs < 3):
            for left, right, bottom in (span for span in starts[number] if span[0] < len(row)):
                across = [at for at, name in enumerate(header.names[:right]) if at > left and name.strip() and is_body]
                spans |= dict.fromkeys([left, *across], (bottom, row[left]))
        for column, (_, value) in spans.items():
            row += [""] * (column + 1 - len(row))
            row[column] = value
        yield row


def _padded(rows: Rows) -> Rows:
    """A sheet leaves out the empty cells at the end of a row."""
    width = 0
    for row in rows:
        width = max(width, len(row))
        yield row + [""] * (width - len(row))
