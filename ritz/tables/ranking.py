"""The order of a result table, worst first, which the printed table, the chart and the report share."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ritz.model.arrays import Array, Mask
from ritz.model.fields import SECOND_STRESSES

PRESSURE_ALONE = "collapses the panel on its own"  # in the error of such a row, whichever release wrote it
PRESSURE_MODE = "pressure alone"  # stands where such a row's mode would


@dataclass(frozen=True)
class Ranking:
    """``rows`` holds the panels that fail under their pressure alone, then the solved ones, then the refused."""

    rows: pd.DataFrame
    measure: str  # the column that leads: usage or strength_ratio
    rule: str  # the order in words
    collapsed: pd.DataFrame
    solved: pd.DataFrame
    refused: pd.DataFrame


def rank(table: pd.DataFrame) -> Ranking:
    collapsed, solved, measure = fails_under_pressure(table), (table["error"] == "").to_numpy(), leading_measure(table)
    usage, ratio = numbers(table, "usage"), numbers(table, "strength_ratio")
    by_usage = solved & (usage > (0 if measure == "usage" else 1))
    group = np.select([collapsed, by_usage, solved], [0, 1, 2], 3)
    rows = table.iloc[np.lexsort((np.select([by_usage, solved], [-usage, ratio], 0), group))]
    if measure == "usage":
        rule = "Ordered by usage, highest first."
        rule += " Panels with no usage follow, by strength ratio." * bool((group == 2).any())
    else:
        rule = f"{'Overloaded panels first, then by' if by_usage.any() else 'Ordered by'} strength ratio, lowest first."
    rule += " A panel that fails under its pressure alone is the worst of all." * bool(collapsed.any())
    first, last = collapsed.sum(), (group < 3).sum()
    return Ranking(rows, measure, rule, rows.iloc[:first], rows.iloc[first:last], rows.iloc[last:])


def leading_measure(table: pd.DataFrame) -> str:
    """The usage under combined loads, where a strength ratio misleads, and wherever every solved row has one."""
    solved, loaded = (table["error"] == "").to_numpy(), ~np.isnan(numbers(table, "usage"))
    every_row = loaded[solved].all() or under_combined_loads(table)
    return "usage" if loaded.any() and every_row else "strength_ratio"


def under_combined_loads(table: pd.DataFrame) -> bool:
    """Whether a row that was checked carries anything but uniform axial compression."""
    checked = (table["error"] == "").to_numpy() | fails_under_pressure(table)
    others = [np.abs(numbers(table, name)) > 0 for name in ("transverse_stress", "shear_stress", "pressure")]
    others += [
        np.abs(numbers(table, second) - np.nan_to_num(numbers(table, first))) > 0
        for second, first in SECOND_STRESSES.items()
    ]
    return bool((checked & np.any([*others, numbers(table, "axial_stress") < 0], axis=0)).any())


def fails_under_pressure(table: pd.DataFrame) -> Mask:
    errors = table["error"].to_numpy(dtype=object)
    found = errors != ""
    found[found] = [PRESSURE_ALONE in str(error) for error in errors[found]]
    return found


def has_verdicts(table: pd.DataFrame) -> bool:
    """Whether ``passes`` is a result, and not a column of the user's."""
    return "passes" in table.columns[list(table.columns).index("method") :]


def fails_allowable(table: pd.DataFrame) -> Mask:
    return numbers(table, "usage") > numbers(table, "allowable_usage")


def methods_used(table: pd.DataFrame) -> dict[str, int]:
    """How many rows each method checked, the commonest first."""
    checked = (table["error"] == "").to_numpy() | fails_under_pressure(table)
    return table["method"][checked].value_counts().to_dict()


def numbers(table: pd.DataFrame, name: str) -> Array:
    """A column as floats, with NaN where it is absent or a cell could not be read."""
    if name not in table:
        return np.full(len(table), np.nan)
    return pd.to_numeric(table[name], errors="coerce").to_numpy(dtype=float, na_value=np.nan)
