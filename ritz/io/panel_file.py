"""One panel from a TOML file."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ritz.errors import InputError
from ritz.io.text import open_text, read_bytes
from ritz.model.cells import read_value
from ritz.model.fields import likely_field
from ritz.model.panel import Panel
from ritz.tables.headers import input_named, is_blank, read_headers

MOST_TOML_BYTES = 10**6

# No-break and ideographic spaces look like any other, but TOML allows them only between quotes.
_ODD_SPACES = re.compile(r"""(?P<quoted>"(?:\\.|[^"\\\n])*"|'[^'\n]*')|[\xa0\u3000]""")


def read_panel(path: str | os.PathLike[str], *, encoding: str | None = None) -> Panel:
    """The panel in a TOML file, or in a table of one row. Keys follow the rules for a table's headers."""
    if is_panel_file(path):
        return panel_from(read_entries(path, encoding))
    from ritz.io.reading import read_table
    from ritz.tables.inputs import panel_in_row

    table = read_table(path, encoding=encoding)
    if len(table) != 1:
        raise InputError(f"{path} holds {len(table)} panels where one is needed: give a TOML file or a single row")
    return panel_in_row(table, 0)


def is_panel_file(path: str | os.PathLike[str]) -> bool:
    """Notepad adds .txt to a name unless it is told not to."""
    return isinstance(path, str | os.PathLike) and Path(path).name.lower().endswith((".toml", ".toml.txt"))


def read_entries(path: str | os.PathLike[str], encoding: str | None = None) -> dict[str, Any]:
    """Every key of a TOML panel with its value, as written."""
    data = read_bytes(path, MOST_TOML_BYTES)
    try:
        text = re.sub(r"\r\n?", "\n", open_text(data, encoding).read()).rstrip("\x1a\0")
        entries = _parsed(_ODD_SPACES.sub(lambda found: found["quoted"] or " ", text))
        refuse_nested_inputs(entries)
        read_headers(list(entries))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    # In a table NaN stands for a blank, but here it was typed.
    return {key: str(value) if value != value else value for key, value in entries.items()}


def panel_from(entries: Mapping[str, Any]) -> Panel:
    values, inputs = list(entries.values()), {}
    for column in read_headers(list(entries)):
        name, cell = str(column.name), values[column.position]
        if column.is_input and (name == "name" or not is_blank(cell)):
            inputs[name] = column.converted(read_value(name, cell))
    return Panel(**inputs)


def refuse_nested_inputs(entries: Mapping[str, Any]) -> None:
    """An input under a heading would be carried along as a remark, and its default used in silence."""
    for heading, value in entries.items():
        for group in value if isinstance(value, list) else [value]:
            if isinstance(group, dict):
                for key in group:
                    if (input_named(key) or likely_field(key)) not in (None, "name"):
                        raise InputError(f"{key} is nested under {heading!r}: give every input at the top level")
                refuse_nested_inputs(group)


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
