"""One cell as text."""

import json
from typing import Any

import pandas as pd


def cell_text(value: Any) -> str:
    """Empty for a missing value. A series of amplitudes is written as it is read: ``1.2 0.0 -0.4``."""
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return "" if pd.isna(value) is True else str(value)
