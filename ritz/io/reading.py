"""Reads a table of panels, whatever kind of file holds it."""

import os
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.delimited import read_delimited
from ritz.io.header_rows import HEADER_SEARCH_ROWS
from ritz.io.records import read_records
from ritz.io.strake_records import strake_table
from ritz.io.text import check_size, open_text, read_bytes
from ritz.io.toml_file import entries_of, is_panel_file, is_section, read_document
from ritz.tables import declarations, signs
from ritz.tables.account import FILE_NOTICES
from ritz.tables.inputs import layout_of, with_compression_positive

DECIMAL_MARKS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_table(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    compression: str | None = None,
) -> pd.DataFrame:
    """Read the panels in a CSV, TSV, xlsx, JSON or TOML file; or the strakes of a section, for ``girder``.

    How the headers were read is told on the logger ``ritz``. The result columns of an earlier run are left out.

    Args:
        path: The file. Its values are in mm and MPa, unless a header names another unit.
        encoding: The text encoding, such as "cp949". Needed only where the file leaves it in doubt.
        decimal: The decimal mark, "point" or "comma". Needed only where the file leaves it in doubt.
        sheet: The name of a workbook's sheet. Needed only where the file leaves it in doubt.
        columns: Maps a header to the input that it holds, or to "-" for a remark.
        compression: "negative" if the file has compression negative. The signs of its normal stresses are turned.

    Returns:
        A DataFrame for ``solve_table``. A cell that is not a number is kept, and its row is refused when solved.

    Raises:
        InputError: The file cannot be read, or its headers cannot be understood.

    Example:
        >>> import ritz
        >>> table = ritz.read_table("examples/panels.csv")
        >>> table["name"][0], float(table["thickness"][0])
        ('Main deck', 16.0)
    """
    if decimal not in DECIMAL_MARKS:
        raise InputError(f"decimal = {decimal!r} is not known: use point or comma")
    choices = Choices(declarations.checked(columns), DECIMAL_MARKS[decimal])
    if is_panel_file(path):
        document = read_document(path, encoding)
        frame = (
            strake_table(document, choices)
            if is_section(document)
            else pd.DataFrame([entries_of(document, path, choices)])
        )
    else:
        data = read_bytes(path)
        try:
            frame = _read(data, Path(path).suffix.lower(), encoding, sheet, choices)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    if signs.is_negative(None, compression):
        frame = with_compression_positive(frame, layout_of(frame), compression)
    frame.attrs[FILE_NOTICES] = choices.notices
    return frame


def _read(data: bytes, suffix: str, encoding: str | None, sheet: str | None, choices: Choices) -> pd.DataFrame:
    if not data or data.isspace():
        raise InputError("the file is empty: give a header and one panel to a row")
    if data.startswith(OLD_EXCEL):
        raise InputError("this is an old or password-protected Excel file: save it as xlsx or CSV, with no password")
    if data.startswith(ZIP):
        from ritz.io.workbook import read_workbook

        return read_workbook(data, sheet, choices)
    if sheet is not None:
        raise InputError(f"sheet = {sheet!r} is given, but this is not an xlsx workbook: leave it out")
    text = open_text(data, encoding)
    opening = "".join(text.read(200).split())
    text.seek(0)
    if suffix in (".json", ".jsonl", ".ndjson") or opening.startswith(('[{"', '{"')):
        return read_records(text.read(), choices)
    # Lines are counted before any is parsed, so that too long a file is refused at once.
    check_size((data.count(b"\n") or data.count(b"\r")) - HEADER_SEARCH_ROWS)
    return read_delimited(text, choices)
