"""Reads CSV and TSV files."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.io.decimals import PROBABLY_POINT, UNKNOWN
from ritz.io.formula_guard import unguarded
from ritz.io.grid import HEADER_SEARCH_ROWS, find_header, table_from_rows
from ritz.tables.headers import input_named
from ritz.tables.inputs import distinct

SEPARATORS = ",;\t|"
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(\.\d+)?", re.ASCII)


def read_delimited(text: io.TextIOWrapper, decimal: str | None) -> pd.DataFrame:
    head = list(islice(text, HEADER_SEARCH_ROWS))
    separator = max(SEPARATORS, key=lambda candidate: _header_line(head, candidate)[1])
    start = _header_line(head, separator)[0]
    # A header cell may be broken over lines, as in "Length\n[mm]": then its row began on an earlier one.
    while start and sum(line.count('"') for line in head[:start]) % 2 and '"' in head[start]:
        start -= 1
    padded = any(f"{separator} " in line for line in head[start : start + 1])
    rows = _rows(chain(head[start:], text), separator, padded, start)
    # Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    frame = table_from_rows(rows, decimal, usual=UNKNOWN if separator == ";" else PROBABLY_POINT)
    for position, name in enumerate(frame.columns):
        if frame.dtypes.iloc[position].kind == "O":
            frame.isetitem(position, _restored(frame.iloc[:, position], numbers=not input_named(name)))
    return frame.rename(columns=unguarded)


def _header_line(lines: list[str], separator: str) -> tuple[int, int]:
    return find_header([line[:100_000].replace('"', "").split(separator) for line in lines])


def _rows(lines: Iterator[str], separator: str, padded: bool, skipped: int) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=padded, strict=True)
    finished = 0
    try:
        for row in reader:
            finished = reader.line_num
            yield row
    except csv.Error as error:
        raise InputError(
            f"the row at line {skipped + finished + 1} cannot be read ({error}): close its quotation mark, "
            "and double any that is part of the text"
        ) from None


def _restored(column: pd.Series, numbers: bool) -> pd.Series:
    """Text without its formula guard; or numbers, if they will be written back letter for letter (007 will not)."""
    codes, cells = distinct(column.to_numpy())
    values = [unguarded(cell) if isinstance(cell, str) else cell for cell in cells]
    if numbers and any(values) and all(not text or _as_number(text) is not None for text in values):
        values = [_as_number(text) if text else np.nan for text in values]
        if len(kinds := set(map(type, values))) == 1:
            return pd.Series(np.array(values, kinds.pop())[codes])
    return pd.Series(np.fromiter([*values, np.nan], object)[codes], dtype=object)


def _as_number(text: str) -> int | float | None:
    if plain := _PLAIN_NUMBER.fullmatch(text):
        number = float(text) if plain[1] else int(text)
        return number if repr(number) == text else None
    return None
