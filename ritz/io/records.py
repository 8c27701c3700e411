"""Reads JSON records."""

import json
from itertools import chain
from typing import Any

import pandas as pd

from ritz.errors import InputError
from ritz.io.decimals import PROBABLY_POINT
from ritz.io.grid import table_from_records
from ritz.io.panel_file import refuse_nested_inputs
from ritz.io.text import check_size
from ritz.tables.headers import input_named

FORM = 'give a list of records, as in [{"length": 2400, "spacing": 800, ...}, ...]'


def read_records(text: str, decimal: str | None) -> pd.DataFrame:
    """A list of records, one record, one record to a line, or an object that wraps the list."""
    check_size(text.count("{"))
    records = _unwrapped(_parsed(text))
    if not isinstance(records, list) or not records or not all(isinstance(record, dict) for record in records):
        raise InputError(f"the JSON holds no list of panels: {FORM}")
    header = list(dict.fromkeys(chain.from_iterable(records)))
    if text.count("{") > len(records) + 1 or len(records) == 1:
        for record in records:
            refuse_nested_inputs(record)
    return table_from_records(header, (list(map(record.get, header)) for record in records), decimal, PROBABLY_POINT)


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


def _unwrapped(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if any(input_named(key) not in (None, "name") for key in value):
        return [value]
    lists = [item for item in value.values() if isinstance(item, list)]
    return lists[0] if len(lists) == 1 else None
