"""Writes out the result of a design check."""

import argparse
import json
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from ritz.cli import output
from ritz.model.notes import SEPARATOR


def as_record(value: Any) -> Any:
    """A result as plain data, without the fields that its repr leaves out too: panels and curves."""
    if is_dataclass(value):
        return {field.name: as_record(getattr(value, field.name)) for field in fields(value) if field.repr}
    if isinstance(value, Mapping):
        return {name: as_record(item) for name, item in value.items()}
    return [as_record(item) for item in value] if isinstance(value, tuple | list) else value


def show(findings: Any, arguments: argparse.Namespace, rows: str | None = None) -> None:
    """As text or nested JSON; or as a flat table, of one row or of the list under the name ``rows``."""
    record, layout = as_record(findings), output.output_format(arguments)
    if layout in ("table", "json"):
        text = json.dumps(record, indent=2, allow_nan=False) if layout == "json" else _text(record)
        output.emit_lines(text.splitlines(), arguments)
        return
    import pandas as pd

    table = pd.json_normalize((rows and record[rows]) or record, sep="_")
    if rows and record[rows]:
        own = table.get("warnings", [""] * len(table))
        table["warnings"] = [SEPARATOR.join(filter(None, [record["warnings"], text])) for text in own]
    output.emit(table.map(lambda cell: " ".join(map(str, cell)) if isinstance(cell, list) else cell), arguments)


def _text(record: Mapping[str, Any]) -> str:
    """Rows and groups of like values as tables, then the single values, then each warning once."""
    warnings = list(dict.fromkeys(_warnings(record)))
    in_rows: dict[str, int] = {}
    singles, blocks = [], []
    groups: dict[tuple[str, ...], list[dict[str, Any]]] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            groups.setdefault(tuple(value), []).append({"": name} | value)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            blocks.append(_table([_numbered(row, in_rows) for row in value]))
        elif name != "warnings":
            singles.append([name, _cell(value)])
    for rows in groups.values():
        if len(rows) > 1:
            blocks.append(_table(rows))
        else:
            heading = rows[0].pop("")
            lines = [[f"  {name}", _cell(value)] for name, value in rows[0].items() if name != "warnings"]
            blocks.append(f"{heading}\n{_aligned(lines)}")
    notes = [f"note {number}: {text}" for text, number in in_rows.items()] + [f"warning: {text}" for text in warnings]
    blocks += [_aligned(singles), "\n".join(notes)]
    return "\n\n".join(block for block in blocks if block)


def _warnings(record: Mapping[str, Any]) -> list[str]:
    nested = [warning for value in record.values() if isinstance(value, dict) for warning in _warnings(value)]
    return [*filter(None, record.get("warnings", "").split(SEPARATOR)), *nested]


def _numbered(row: dict[str, Any], known: dict[str, int]) -> dict[str, Any]:
    """The row with its own warnings as the numbers of notes."""
    numbers = [known.setdefault(warning, len(known) + 1) for warning in _warnings(row)]
    return row | {"notes": numbers} if "warnings" in row else row


def _table(rows: Sequence[Mapping[str, Any]]) -> str:
    names = [name for name in dict.fromkeys(name for row in rows for name in row) if name != "warnings"]
    return _aligned([names, *([_cell(row.get(name)) for name in names] for row in rows)])


def _aligned(lines: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    if isinstance(value, float):
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e9 else f"{value:.4g}"
    return "-" if value is None else str(value)
