"""Reads JSON records."""

import json
from itertools import chain
from typing import Any

import pandas as pd

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.decimals import PROBABLY_POINT
from ritz.io.grid import table_from_records
from ritz.io.nesting import lifted, nested_problems, problems_beside
from ritz.io.strake_records import strake_table
from ritz.io.text import check_size
from ritz.io.toml_file import is_section
from ritz.tables.declarations import inputs_named

FORM = 'give a list of records, as in [{"length": 2400, "spacing": 800, ...}, ...]'


def read_records(text: str, choices: Choices) -> pd.DataFrame:
    """A list of records, one record, one record to a line, or an object that wraps the list."""
    check_size(text.count("{"))
    if is_section(document := _parsed(text)):
        return strake_table(document, choices)
    records, beside = _unwrapped(document, choices)
    if not isinstance(records, list) or not records or not all(isinstance(record, dict) for record in records):
        raise InputError(f"the JSON holds no list of panels: {FORM}")
    nested = text.count("{") > len(records)
    # A declared key beside the list holds for each panel. Any other is judged as one under a heading is.
    if common := {key: beside.pop(key) for key in choices.columns if key in beside}:
        records = [common | record for record in records]
    if nested and choices.columns:
        records = [lifted(record, choices.columns) for record in records]
    header = list(dict.fromkeys(chain.from_iterable(records)))
    problems = nested_problems(records, header, choices) if nested else []
    problems += problems_beside(beside, header, choices)
    rows = (list(map(record.get, header)) for record in records)
    return table_from_records(header, rows, choices, PROBABLY_POINT, problems)


def _parsed(text: str) -> Any:
    # NaN and Infinity stay text, so that their rows are refused.
    decoder = json.JSONDecoder(parse_constant=str, object_pairs_hook=_record)
    try:
        try:
            return decoder.decode(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [decoder.decode(line) for line in text.split("\n") if line.strip()]
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON ({error}): {FORM}") from None


def _record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        keys = [key for key, _ in pairs]
        raise InputError(f"{max(keys, key=keys.count)} is given twice in one record: remove one")
    return record


def _unwrapped(value: Any, choices: Choices) -> tuple[Any, dict[str, Any]]:
    """The records, and the other keys of the object that wraps them."""
    if not isinstance(value, dict):
        return value, {}
    named = {meaning.name for meaning in inputs_named(list(value), choices.columns) if meaning}
    lists = [key for key, item in value.items() if isinstance(item, list)]
    if named >= {"length", "thickness"} or (named - {"name"} and len(lists) != 1):
        return [value], {}
    if len(lists) != 1:
        return None, {}
    return value[lists[0]], {key: item for key, item in value.items() if key != lists[0]}
