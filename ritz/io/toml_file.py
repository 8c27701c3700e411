"""The keys of a TOML panel."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.nesting import lifted, nested_problems
from ritz.io.text import open_text, read_bytes
from ritz.tables import declarations
from ritz.tables.headers import NOT_PANELS, Layout, read_headers

MOST_TOML_BYTES = 10**6

# No-break and ideographic spaces look like any other, but TOML allows them only between quotes.
_ODD_SPACES = re.compile(r"""(?P<quoted>"(?:\\.|[^"\\\n])*"|'[^'\n]*')|[\xa0\u3000]""")


def is_panel_file(path: str | os.PathLike[str]) -> bool:
    """Notepad adds .txt to a name unless it is told not to."""
    return isinstance(path, str | os.PathLike) and Path(path).name.lower().endswith((".toml", ".toml.txt"))


def read_document(path: str | os.PathLike[str], encoding: str | None) -> dict[str, Any]:
    data = read_bytes(path, MOST_TOML_BYTES)
    try:
        text = re.sub(r"\r\n?", "\n", open_text(data, encoding).read()).rstrip("\x1a\0")
        return _parsed(_ODD_SPACES.sub(lambda found: found["quoted"] or " ", text))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def is_section(document: Any) -> bool:
    """Whether it lists a hull girder's strakes. A panel may have a remark of that name."""
    strakes = document.get("strake") if isinstance(document, dict) else None
    if not (strakes and isinstance(strakes, list) and all(isinstance(strake, dict) for strake in strakes)):
        return False
    return "spacing" not in document or "start_y" in strakes[0]


def read_entries(path: str | os.PathLike[str], encoding: str | None, choices: Choices) -> dict[str, Any]:
    return entries_of(read_document(path, encoding), path, choices)


def entries_of(document: dict[str, Any], path: str | os.PathLike[str], choices: Choices) -> dict[str, Any]:
    """Every key with its value as written. A key in the trade's words, or a declared one, gets its input's name."""
    try:
        entries = lifted(document, choices.columns)
        if is_section(entries):
            raise InputError(NOT_PANELS)
        # In a table NaN stands for a blank, but here it was typed.
        entries = {key: str(value) if value != value else value for key, value in entries.items()}
        layout = layout_of_entries(entries, choices.columns, nested_problems([entries], list(entries), choices))
        if layout.has_strakes:
            raise InputError(NOT_PANELS)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    choices.tell(*layout.reading_notices(), *layout.earlier_result_notices())
    values, settled = list(entries.values()), {}
    for column in layout.columns:
        renamed = column.header in layout.read_as
        settled[str(column.name_with_unit if renamed else column.header)] = values[column.position]
    if layout.declared_remarks:
        settled[declarations.REMARKS_COLUMN] = declarations.listed(layout.declared_remarks)
    return settled


def layout_of_entries(
    entries: Mapping[str, Any], columns: declarations.Declared | None = None, problems: list[str] | None = None
) -> Layout:
    values = list(entries.values())
    return read_headers(list(entries), lambda position: [values[position]], columns, problems or ())


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        where = re.search(r"at line (\d+)", str(error))
        line = (text.split("\n")[int(where[1]) - 1] if where else text.rstrip().rpartition("\n")[2]).strip()
        raise InputError(
            f"cannot read {line[:80]!r} ({error}): write each input once, as thickness = 12.5 or "
            'profile = "tee", with a decimal point, no unit, and straight quotes around text'
        ) from None
