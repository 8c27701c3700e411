"""A hull girder's section in TOML or JSON: a list under ``strake``, and defaults beside it."""

from typing import Any

import pandas as pd

from ritz.io.choices import Choices
from ritz.io.decimals import PROBABLY_POINT
from ritz.io.grid import table_from_records
from ritz.io.nesting import lifted, nested_problems
from ritz.model.designations import read_designation
from ritz.model.fields import GRADES, STIFFENER_SIZES

SECTION_NAME = "section_name"  # in the table's attrs

# Ways to give one thing. A strake that gives it in any of them takes none from the defaults.
ALTERNATIVES = (*GRADES.items(), ("plate_deflection", "peak_deflection", "deflection_series"))


def strake_table(document: dict[str, Any], choices: Choices) -> pd.DataFrame:
    defaults = lifted({key: value for key, value in document.items() if key not in ("strake", "name")}, choices.columns)
    records = [_with_defaults(lifted(strake, choices.columns), defaults) for strake in document["strake"]]
    header = list(dict.fromkeys(key for record in records for key in record))
    # In a table NaN stands for a blank, but here it was typed.
    rows = ([str(cell) if cell != cell else cell for cell in map(record.get, header)] for record in records)
    frame = table_from_records(header, rows, choices, PROBABLY_POINT, nested_problems(records, header, choices))
    if "name" in document:
        frame.attrs[SECTION_NAME] = str(document["name"])
    return frame


def _with_defaults(strake: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    replaced = {name for group in ALTERNATIVES if strake.keys() & set(group) for name in group}
    profile = str(strake.get("profile", ""))
    if read_designation(profile):
        replaced |= set(STIFFENER_SIZES)
    elif strake.keys() & set(STIFFENER_SIZES) and read_designation(str(defaults.get("profile", ""))):
        replaced.add("profile")
    return {key: value for key, value in defaults.items() if key not in replaced} | strake
