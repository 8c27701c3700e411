"""What the sweep and the Monte Carlo study share: one panel, with some of its inputs varied."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.designations import read_designation
from ritz.model.fields import FIELDS, GRADES, STIFFENER_SIZES, likely_field
from ritz.model.panel import Panel, as_batch, spelled_out
from ritz.tables.account import MADE_BY_STUDY
from ritz.tables.ranking import methods_used

MOST_PANELS = 2_000_000


def split_keywords(keywords: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those that name inputs, and those that are for ``solve_table``."""
    inputs = {name: value for name, value in keywords.items() if name in FIELDS}
    others = {name: value for name, value in keywords.items() if name not in FIELDS}
    if "name" in inputs:
        raise InputError("name is a label and cannot be varied: vary a dimension, a material or a load")
    for name in others:
        if likely := likely_field(name):
            raise InputError(f"{name} is not an input of a panel: did you mean {likely}?")
    return inputs, others


def check_count(count: int) -> None:
    if count > MOST_PANELS:
        raise InputError(f"the study has {count:,} panels, over the limit of {MOST_PANELS:,}: ask for fewer")


def mixed_methods_warning(table: pd.DataFrame, rows: str) -> str | None:
    """``rows`` is what the study calls them."""
    used = methods_used(table)
    if len(used) < 2:
        return None
    counts = ", ".join(f"{count:,} by {method}" for method, count in used.items())
    return (
        f"the {rows} were solved by different methods ({counts}), so part of the change between them is the "
        "methods' own difference: name one method that covers them all"
    )


def varied_table(panel: Panel, varied: Mapping[str, Array]) -> pd.DataFrame:
    """The varied columns first, in their order, then the panel's other inputs repeated."""
    as_batch(panel)
    size = len(next(iter(varied.values())))
    inputs = (spelled_out(panel) if varied.keys() & set(STIFFENER_SIZES) else panel).to_dict()
    left_out = {*varied, *_replaced_by(varied), "name"}
    fixed = {name: value for name, value in inputs.items() if name not in left_out}
    table = pd.DataFrame({**varied, **{name: np.repeat(cells([value]), size) for name, value in fixed.items()}})
    table.attrs[MADE_BY_STUDY] = True
    return table


def _replaced_by(varied: Mapping[str, Array]) -> list[str]:
    """The panel's inputs that would outrank or contradict the varied ones."""
    pairs = [*GRADES.items(), *((grade, stress) for stress, grade in GRADES.items())]
    replaced = [other for name, other in pairs if name in varied]
    if "profile" in varied and all(read_designation(str(text)) for text in set(varied["profile"])):
        replaced += STIFFENER_SIZES
    return replaced


def cells(values: list[Any]) -> Array:
    """Floats where the values are all numbers; otherwise objects, each left whole."""
    numeric = all(isinstance(value, int | float) for value in values)
    return np.fromiter(values, float if numeric else object, len(values))
