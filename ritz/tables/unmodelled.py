"""Refuses a row that describes what ritz does not model, since solving it would flatter the panel."""

from typing import Any

import numpy as np

from ritz.model.arrays import Number
from ritz.model.fields import choice_word
from ritz.tables.columns import Column, is_blank
from ritz.tables.vocabulary import SECOND_STRESSES


def varies(second: Number, first: Number) -> Number:
    """Whether the stress at the opposite edge is given and differs. NaN is "not given"."""
    return ~np.isnan(second) & ~np.isclose(second, np.nan_to_num(first), rtol=1e-9, atol=0)


def varying_stress_error(name: str, second: float, first: float) -> str:
    uniform = SECOND_STRESSES[name]
    return (
        f"{name} = {second:g} differs from {uniform} = {np.nan_to_num(first):g}, and a stress that varies across "
        f"the panel is not modelled: give one uniform {uniform} for both edges, such as the larger"
    )


def feature_error(column: Column, cell: Any) -> str:
    """Empty where the cell says that the panel has no such thing."""
    word = choice_word(column.role, str(cell))
    if is_blank(cell) or word in column.field.choices or ("0" in word and not word.strip("0.,")):
        return ""
    return (
        f"{column.header!r} = {cell!r} describes {column.field.meaning}, which ritz does not model: "
        "to solve the panel without that, empty the cell or declare the column a remark with --column"
    )
