"""Rows with the same name are one panel's load cases."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from ritz.io.cell_text import cell_text
from ritz.tables.ranking import Ranking

_CASE_HEADER = re.compile(r"(?i)\W*(load(ing)?[\W_]*)?(case|condition|lc)([\W_]*(name|no|number|id))?\W*")


def worst_cases(ranking: Ranking) -> Ranking:
    """Each panel's worst row. A panel with a refused row is listed as refused too, since that case is not checked."""
    checked, refused = ranking.rows.iloc[: len(ranking.rows) - len(ranking.refused)], ranking.refused
    checked, refused = (rows[~names(rows).duplicated()] for rows in (checked, refused))
    collapsed, solved = checked[checked["error"] != ""], checked[checked["error"] == ""]
    return replace(ranking, rows=pd.concat([checked, refused]), collapsed=collapsed, solved=solved, refused=refused)


def names(rows: pd.DataFrame) -> pd.Series:
    return rows["name"].astype(str)


def label_column(rows: pd.DataFrame) -> Any:
    """The user's own column of load cases, if a header says that there is one."""
    return next((header for header in rows.columns if _CASE_HEADER.fullmatch(str(header))), None)


def case_label(position: int, row: Mapping[Any, Any], label: Any) -> str:
    own = cell_text(row[label]) if label is not None else ""
    return own or f"row {position + 1}"
