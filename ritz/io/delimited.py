"""Reads CSV and TSV files."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.decimals import PROBABLY_POINT, UNKNOWN
from ritz.io.formula_guard import unguarded
from ritz.io.grid import table_from_rows
from ritz.io.header_rows import HEADER_SEARCH_ROWS, best_row
from ritz.tables.inputs import distinct
from ritz.tables.meanings import sure_meaning

SEPARATORS = ",;\t|"
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(\.\d+)?", re.ASCII)


def read_delimited(text: io.TextIOWrapper, choices: Choices) -> pd.DataFrame:
    head = list(islice(text, HEADER_SEARCH_ROWS))
    split = {mark: [_split(line, mark) for line in head] for mark in SEPARATORS}
    found = {mark: best_row(rows, choices.columns) for mark, rows in split.items()}
    separator = max(SEPARATORS, key=lambda mark: (found[mark][1], max(map(len, split[mark]), default=0)))
    start = found[separator][0]
    # A header cell may be broken over lines, as in "Length\n[mm]": then its row began on an earlier one.
    while start and sum(line.count('"') for line in head[:start]) % 2 and '"' in head[start]:
        start -= 1
    padded = any(f"{separator} " in line for line in head[start : start + 1])
    rows = chain(split[separator][:start], _rows(chain(head[start:], text), separator, padded, start))
    # Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    frame = table_from_rows(rows, choices, usual=UNKNOWN if separator == ";" else PROBABLY_POINT)
    for position, name in enumerate(frame.columns):
        if frame.dtypes.iloc[position].kind == "O":
            is_input = (meaning := sure_meaning(name)) and meaning.own
            frame.isetitem(position, _restored(frame.iloc[:, position], numbers=not is_input))
    return frame.rename(columns=unguarded)


def _split(line: str, separator: str) -> list[str]:
    """One line alone, in which a quotation mark need not be closed."""
    line = line[:100_000].rstrip("\r\n").replace("\0", "")
    if line.count('"') % 2:
        return line.replace('"', "").split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _rows(lines: Iterator[str], separator: str, padded: bool, skipped: int) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=padded, strict=True)
    finished = width = 0
    try:
        for row in reader:
            finished += 1
            if reader.line_num != finished or len(row) != width:
                width = width or len(row)
                if any(_is_swallowed(cell, separator, width, len(row)) for cell in row):
                    finished -= 1
                    raise csv.Error("a quoted cell swallows other cells, as a ditto mark or an inch mark makes it do")
                finished = reader.line_num
            yield row
    except csv.Error as error:
        raise InputError(
            f"the row at line {skipped + finished + 1} cannot be read ({error}): close its quotation mark, "
            "double any that is part of the text, and write a value in place of a ditto mark"
        ) from None


def _is_swallowed(cell: str, separator: str, width: int, length: int) -> bool:
    """Whether this is all that lay between two quotation marks that were meant as text."""
    if separator not in cell:
        return False
    parts = re.split(rf"[{re.escape(separator)}\r\n]", cell)
    numbers = sum(bool(re.fullmatch(r"\s*-?\d[\d.,]*\s*", part)) for part in parts)
    holds_row = re.search(r"[\r\n]", cell) and numbers >= 3 and cell.count(separator) + length >= 2 * width - 1
    return bool(holds_row) or (length < width and not parts[0].strip() and not parts[-1].strip())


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
