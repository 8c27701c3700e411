"""Strength over a grid of inputs."""

import logging
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.cells import read_value
from ritz.model.fields import FIELDS
from ritz.model.panel import Panel
from ritz.solving.registry import DEFAULT_METHOD
from ritz.studies.variation import cells, check_count, mixed_methods_warning, split_keywords, varied_table
from ritz.tables.table import solve_table


def sweep(panel: Panel, method: str = DEFAULT_METHOD, **keywords: Any) -> pd.DataFrame:
    """Solve the panel for every combination of the given values.

    Args:
        panel: Gives the inputs that do not vary.
        method: A name from ``ritz.methods()``.
        **keywords: A keyword that names an input lists its values, in that input's unit. Any other keyword goes
            to ``solve_table``.

    Returns:
        The table of ``solve_table``, with one combination in each row. The last input changes fastest.

    Raises:
        InputError: No input is varied, a keyword or value is not understood, or there are over 2,000,000 rows.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> table = ritz.sweep(plate, thickness=[10, 12, 14], yield_stress=[235, 355])
        >>> table["thickness"].tolist()
        [10.0, 10.0, 12.0, 12.0, 14.0, 14.0]
    """
    inputs, others = split_keywords(keywords)
    if not inputs:
        raise InputError("a sweep needs an input to vary: give its values, as in thickness=[10, 12, 14]")
    axes = {name: _axis(name, values) for name, values in inputs.items()}
    shape = tuple(len(axis) for axis in axes.values())
    check_count(math.prod(shape))
    positions = np.unravel_index(np.arange(math.prod(shape)), shape)
    grid = {name: axis[position] for (name, axis), position in zip(axes.items(), positions, strict=True)}
    table = solve_table(varied_table(panel, grid), method, **others)
    if warning := mixed_methods_warning(table, "rows"):
        logging.getLogger("ritz").warning(warning)
    return table


def _axis(name: str, values: Any) -> Array:
    if isinstance(values, np.ndarray):
        values = values.tolist()
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    if isinstance(values, range):
        check_count(len(values))
    if not (read := [read_value(name, value) for value in values]):
        raise InputError(f"{name} has no values: give at least one {FIELDS[name].meaning}")
    return cells(read)
