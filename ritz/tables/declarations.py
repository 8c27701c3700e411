"""What the user says that a column is: ``--column THEIRS=OURS``, or ``columns={theirs: ours}``."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ritz.errors import InputError
from ritz.model.fields import FIELDS, likely_field
from ritz.model.notes import SEPARATOR
from ritz.tables.meanings import Meaning, strake_meaning, sure_meaning
from ritz.tables.spelling import spelling

REMARK = "-"
REMARKS_COLUMN = "remark_columns"  # lists the declared remarks, so that a result reads back without the flags

Declared = Mapping[Any, str]


def checked(columns: Declared | None) -> dict[Any, str]:
    if columns is not None and not isinstance(columns, Mapping):
        raise InputError(f"columns = {columns!r} is not a mapping: write columns={{'their header': 'our input'}}")
    for theirs, ours in (columns or {}).items():
        if ours != REMARK and not (isinstance(ours, str) and (meaning := _named(ours)) and meaning.own):
            likely = likely_field(str(ours))
            hint = f"did you mean {likely}?" if likely else f"use {REMARK} for a remark, or one of {', '.join(FIELDS)}"
            raise InputError(f"{theirs!r} cannot be read as {ours!r}, which is not an input: {hint}")
    return dict(columns or {})


def _named(ours: str) -> Meaning | None:
    return strake_meaning(ours) or sure_meaning(ours)


def refuse_for_one_panel(columns: Declared | None, compression: str | None) -> None:
    if columns or compression:
        raise InputError("columns and compression are for a table: give them to ritz.read_panel for one panel")


def positions(theirs: Hashable, headers: Sequence[Hashable]) -> list[int]:
    """Where a declared header stands: as written, or else in any case and with any unit."""
    wanted = spelling(str(theirs))
    exact = [position for position, header in enumerate(headers) if one_line(header) == one_line(theirs)]
    alike = (spelling(str(header))[:2] == wanted[:2] for header in headers)
    return exact or [position for position, same in enumerate(alike) if same and wanted.words]


def declared_meaning(header: Hashable, ours: str) -> Meaning:
    """The unit is the one in ``ours``, as in ``pressure [kPa]``, or else the header's."""
    meaning, written = _named(ours), spelling(str(header))
    assert meaning
    return Meaning(meaning.name, meaning.unit or (written.all_units if written.may_hold_unit else written.unit))


def inputs_named(headers: Sequence[Any], columns: Declared) -> list[Meaning | None]:
    """What each cell of a row would be as a header, so far as it says so alone."""
    found = [_named(cell) if isinstance(cell, str) and not cell[:1].isdigit() else None for cell in headers]
    for theirs, ours in columns.items():
        for position in positions(theirs, headers):
            found[position] = None if ours == REMARK else declared_meaning(headers[position], ours)
    return found


def listed(headers: Iterable[Hashable]) -> str:
    """The text of REMARKS_COLUMN."""
    return SEPARATOR.join(map(one_line, headers))


def is_listed(header: Hashable, texts: Iterable[Any]) -> bool:
    return any(f"{SEPARATOR}{one_line(header)}{SEPARATOR}" in f"{SEPARATOR}{one_line(t)}{SEPARATOR}" for t in texts)


def flag(header: Hashable, ours: str) -> str:
    """As the user would type it."""
    text = "".join(letter if letter.isprintable() else " " for letter in one_line(header))
    return f'--column "{text}={ours}"'


def one_line(header: Hashable) -> str:
    """Also without the apostrophe that keeps text in a CSV file from being a formula."""
    return " ".join(str(header).split()).lstrip("'")
