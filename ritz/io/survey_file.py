"""Reads a measured deflection profile."""

import csv
import logging
import os

from ritz.errors import InputError
from ritz.io.text import open_text, read_bytes

COLUMNS = ("position", "deflection")
MOST_BYTES = 10**7


def read_readings(path: str | os.PathLike[str], encoding: str | None = None) -> tuple[list[float], list[float]]:
    """The columns ``position`` and ``deflection`` of a CSV or TSV file."""
    lines = open_text(read_bytes(path, MOST_BYTES), encoding).read().splitlines() or [""]
    separator = max(",;\t", key=lines[0].count)
    try:
        header, *rows = csv.reader(lines, delimiter=separator)
    except csv.Error as error:
        raise InputError(f"{path} is not a CSV or TSV file ({error}): save it as one") from None
    header = [name.strip().lower() for name in header]
    if any(header.count(name) != 1 for name in COLUMNS):
        raise InputError(f"{path} needs one column named position and one named deflection, in mm, in its first line")
    if unused := [repr(name) for name in header if name and name not in COLUMNS]:
        logging.getLogger("ritz").warning(f"not used in the calculation, of {path}: {', '.join(unused)}")
    positions, deflections = [], []
    for line, row in enumerate(rows, start=2):
        if not "".join(row).strip():
            continue
        try:
            cells = dict(zip(header, row, strict=True))
            position, deflection = (
                float(cells[name].replace(",", "." if separator != "," else ",")) for name in COLUMNS
            )
        except ValueError:
            raise InputError(f"{path}, line {line}: {row!r} is not a reading: give two numbers in mm") from None
        positions.append(position)
        deflections.append(deflection)
    return positions, deflections
