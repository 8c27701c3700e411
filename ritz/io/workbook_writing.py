"""Writes a table as an Excel workbook, and says where a cell cannot hold its value."""

import logging
import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ritz.errors import InputError
from ritz.io.cell_text import cell_text
from ritz.io.xml_text import xml_safe

SHEET_ROWS, SHEET_COLUMNS = 1_048_576, 16_384
LONGEST_TEXT = 32_767  # in UTF-16 units
LARGEST_WHOLE = 10**15  # Excel keeps 15 figures, so a longer whole number, such as a serial number, goes as text
FIRST_DATE = date(1900, 3, 1)  # Excel has no dates before 1900, and counts a 29 February in that year
CUT_MARK = " [cut]"
CUT = f"text over the {LONGEST_TEXT:,} characters that a cell holds was cut"
REPLACED = "characters that a workbook cannot hold were replaced by U+FFFD"


def write_workbook(table: pd.DataFrame, path: Path) -> None:
    if len(table) >= SHEET_ROWS:
        raise InputError(f"a sheet holds {SHEET_ROWS - 1:,} rows and the table has {len(table):,}: write CSV instead")
    if table.shape[1] > SHEET_COLUMNS:
        raise InputError(f"a sheet holds {SHEET_COLUMNS:,} columns and the table has more: write CSV instead")
    with path.open("wb") as file:  # opened first, so that a refusal comes before any row is set out
        book = openpyxl.Workbook(write_only=True)
        sheet = _Sheet(book.create_sheet("ritz"), [str(name) or " " for name in table.columns])
        for row in table.itertuples(index=False, name=None):
            sheet.append(row)
        book.save(file)
    for change, cells in sheet.changed.items():
        more = f" and {len(cells) - 1:,} more" * (len(cells) > 1)
        logging.getLogger("ritz").warning(f"{change}, in cell {cells[0]}{more}: CSV and JSON keep such text whole")


class _Sheet:
    def __init__(self, sheet: Any, names: list[str]) -> None:
        self._sheet, self._row = sheet, 1
        self.changed: dict[str, list[str]] = {}  # the cells of each kind of change
        sheet.freeze_panes = "B2"
        header = [self._text(name, column) for column, name in enumerate(names, start=1)]
        for column, cell in enumerate(header, start=1):
            cell.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(len(cell.value) + 2, 12), 255)
        sheet.append(header)

    def append(self, values: tuple[Any, ...]) -> None:
        self._row += 1
        self._sheet.append([self._cell(value, column) for column, value in enumerate(values, start=1)])

    def _cell(self, value: Any, column: int) -> Any:
        value = _plain(value)
        if isinstance(value, float) and math.isfinite(value):
            return self._number(value)
        if (isinstance(value, int) and abs(value) < LARGEST_WHOLE) or _is_excel_time(value):
            return value
        text = cell_text(value)
        return self._text(text, column) if text else None

    def _number(self, value: float) -> Any:
        if float(f"{value:.16g}") == value:  # as openpyxl would write it
            return value
        cell = WriteOnlyCell(self._sheet, repr(value))
        cell.data_type = "n"
        return cell

    def _text(self, text: str, column: int) -> Any:
        safe = xml_safe(text)
        if safe != text:
            self._note(REPLACED, column)
        if len(units := safe.encode("utf-16-le")) > 2 * LONGEST_TEXT:
            safe = units[: 2 * (LONGEST_TEXT - len(CUT_MARK))].decode("utf-16-le", "ignore") + CUT_MARK
            self._note(CUT, column)
        cell = WriteOnlyCell(self._sheet, safe)
        cell.data_type = "s"  # or text that starts with = would be saved as a formula
        if safe[0] in "=+-@":
            cell.quotePrefix = True  # and it stays text when the cell is edited
        return cell

    def _note(self, change: str, column: int) -> None:
        self.changed.setdefault(change, []).append(f"{get_column_letter(column)}{self._row}")


def _plain(value: Any) -> Any:
    """Python's own type for a value of NumPy's or pandas', where that loses nothing."""
    if isinstance(value, np.datetime64 | np.timedelta64):
        return pd.Timestamp(value) if isinstance(value, np.datetime64) else pd.Timedelta(value)
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, Decimal) and value.is_finite() and Decimal(f"{float(value):.15g}") == value:
        return float(value)
    return value


def _is_excel_time(value: Any) -> bool:
    """A workbook knows no time zones, so a time that has one goes as text."""
    if not isinstance(value, date | time | timedelta) or value is pd.NaT or getattr(value, "tzinfo", None):
        return False
    return not isinstance(value, date) or (value.date() if isinstance(value, datetime) else value) >= FIRST_DATE
