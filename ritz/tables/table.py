"""Solves a table of panels."""

import logging
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.acceptance import with_passes
from ritz.model.arrays import Array
from ritz.model.fields import FIELDS
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel
from ritz.model.result import Result
from ritz.solving.auto import DEFERRED
from ritz.solving.registry import AUTO, DEFAULT_METHOD, find_method, methods
from ritz.tables import confirmation
from ritz.tables.account import FILE_NOTICES, NOTICES, give_account
from ritz.tables.chunks import Collector, Columns, Stopped
from ritz.tables.headers import unused_method_warning
from ritz.tables.inputs import Inputs, read_inputs
from ritz.tables.run import Run
from ritz.tables.saved import SavedResults
from ritz.tables.signs import NO_COMPRESSION

TableOf = Callable[[Columns], pd.DataFrame]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a table. ``table`` has the finished rows, and an error in each of the others."""

    def __init__(self, table: pd.DataFrame, finished: int) -> None:
        super().__init__(f"interrupted after {finished} of {len(table)} rows")
        self.table = table
        self.finished = finished


def solve_table(
    frame: pd.DataFrame | Iterable[Panel | Mapping[str, Any]],
    method: str = DEFAULT_METHOD,
    *,
    jobs: int = 1,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
    columns: Mapping[Any, str] | None = None,
    compression: str | None = None,
    confirm: int | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Solve every row of a table. A row that is refused has its reason in ``error``, and costs no other row.

    Args:
        frame: A DataFrame with one panel in each row, or a list of panels or of dictionaries. The inputs are those
            of ``Panel``, in mm and MPa unless a header names another unit.
        method: A name from ``ritz.methods()``. By default each row goes to the best method that covers it.
        jobs: Number of processes.
        client: A Dask client, to use in place of those processes.
        checkpoint: A file that keeps the finished rows. A later call with this file solves only the rest.
        progress: True shows a bar, and False shows nothing. By default a long run says on standard error how long
            it will take.
        columns: Maps a header to the input that it holds, or to "-" for a remark.
        compression: "negative" if the table has compression negative. The signs of its normal stresses are turned.
        confirm: After a fast method, "elastoplastic" solves this many of the most critical rows again. That adds
            ``confirmed_strength_ratio``, ``confirmed_usage``, ``confirmed_mode`` and ``confirmation``, which are
            blank in the other rows.
        **options: The method's own options, as for ``solve``.

    Returns:
        A DataFrame with the table's columns, then those of ``Result``. Inputs come back under their own names, in
        mm and MPa; other columns come back untouched. How the headers were read, and which columns were not used,
        is told on the logger ``ritz``, and kept in ``attrs["notices"]`` and ``attrs["unused_columns"]``.

    Raises:
        InputError: An argument is wrong, or the table as a whole cannot be used.
        KeyboardInterrupt: After Ctrl-C. Its attribute ``table`` has the finished rows.

    Example:
        >>> import ritz
        >>> plate = {"length": 2400, "spacing": 800, "yield_stress": 235}
        >>> table = ritz.solve_table([plate | {"thickness": 12}, plate | {"thickness": -12}])
        >>> table["strength_ratio"].notna().tolist()
        [True, False]
        >>> print(table["error"][1])
        thickness = -12 must be positive: give the thickness of the plating in mm
    """
    run, frame = Run(method, options, jobs, client, checkpoint, progress, confirm=confirm), as_frame(frame)
    return run_table(frame, read_inputs(frame, columns, compression), run)


def run_table(frame: pd.DataFrame, inputs: Inputs, run: Run) -> pd.DataFrame:
    def table_of(columns: Columns) -> pd.DataFrame:
        return _with_results(inputs, columns | {"warnings": columns["warnings"].copy()}, frame.index)

    account = give_account(frame, inputs)
    columns = _solved(inputs, run, table_of)
    if FILE_NOTICES in frame.attrs and NO_COMPRESSION in account[NOTICES]:  # a result file outlives the messages
        _warn(columns, np.flatnonzero([NO_COMPRESSION not in text for text in columns["warnings"]]), NO_COMPRESSION)
    table = table_of(_confirmed(columns, inputs, run, table_of) if run.confirm else columns)
    table.attrs = account
    return table


def _solved(inputs: Inputs, run: Run, table_of: TableOf, may_be_empty: bool = False) -> Columns:
    """The result columns. ``table_of`` makes the table that an interruption hands over."""
    results = Collector(inputs.size)
    try:
        run.fill(results, inputs)
    except KeyboardInterrupt:
        results.give_up(run.method, DEFERRED)
        table = table_of(results.columns())
        raise Interrupted(table, len(table) - int((~results.done).sum())) from None
    except Stopped as stop:
        if not results.done.any() and not may_be_empty:
            raise InputError(str(stop)) from None
        logging.getLogger("ritz").error(f"the run stopped after {results.done.sum():,} of {inputs.size:,} rows: {stop}")
        results.give_up(run.method, f"the run stopped before this row was solved: {stop}")
    return results.columns()


def _confirmed(columns: Columns, inputs: Inputs, run: Run, table_of: TableOf) -> Columns:
    """With the accurate method's answers for the most critical rows. One that ``auto`` gave to it is not repeated."""
    rows = confirmation.most_critical(table_of(columns), run.confirm or 0)
    again = columns["method"][rows] != confirmation.ACCURATE

    def with_answers(answers: Columns) -> Columns:
        found = {name: columns[name][rows] for name in ("strength_ratio", "usage", "mode", "warnings", "error")}
        for name, cells in found.items():
            cells[again] = answers[name]
        return confirmation.with_confirmed(columns, rows, found)

    options = {name: run.options[name] for name in find_method(confirmation.ACCURATE).options if name in run.options}
    accurate = replace(run, method=confirmation.ACCURATE, options=options, saved=None, confirm=None)
    answers = _solved(inputs.of_rows(rows[again]), accurate, lambda some: table_of(with_answers(some)), True)
    confirmed = with_answers(answers)
    if found := confirmation.Confirmation.of(table_of(confirmed)):
        _warn(confirmed, np.flatnonzero(found.in_doubt), confirmation.IN_DOUBT)
        for text in filter(None, [found.overturned(), found.doubt()]):
            logging.getLogger("ritz").warning(text)
    return confirmed


def as_saved_table(frame: pd.DataFrame, inputs: Inputs, saved: SavedResults) -> pd.DataFrame:
    """The result table with the results that it came with."""
    table = _with_results(inputs, saved.columns, frame.index)
    table.attrs = give_account(frame, inputs)
    return table


def as_frame(table: Any) -> pd.DataFrame:
    """A DataFrame from one, from panels or records, or from a mapping of columns."""
    if isinstance(table, pd.DataFrame):
        return table
    if isinstance(table, Iterable) and not isinstance(table, str | bytes):
        try:
            if isinstance(table, Mapping):
                return pd.DataFrame(table)
            return pd.DataFrame([row.to_dict() if isinstance(row, Panel) else dict(row) for row in table])
        except (TypeError, ValueError):
            pass
    remedy = "give a DataFrame or a list of panels; ritz.read_table reads a file, and ritz.solve takes one panel"
    raise InputError(f"this {type(table).__name__} is not a table: {remedy}")


def result_row(entries: Mapping[str, Any], result: Result) -> pd.DataFrame:
    """The table that ``solve_table`` would give for the one panel of these entries, from its result."""
    frame = pd.DataFrame([entries])
    columns = {
        name: np.array([value], object if isinstance(value, str) else float)
        for name, value in result.to_dict().items()
        if name not in FIELDS
    }
    return _with_results(read_inputs(frame), columns, frame.index)


def _with_results(inputs: Inputs, results: Columns, index: pd.Index) -> pd.DataFrame:
    """The result table. A column of the user's that has a result's name is kept as ``given_<name>``."""
    names, results = [], with_passes(results, inputs.values.get("allowable_usage"))
    for name, cells in inputs.shown:
        if name == "method":
            _warn_of_other_method(cells, results)
        names.append(f"given_{name}" if name in results else name)
    cells = [cells for _, cells in inputs.shown] + list(results.values())
    table = pd.DataFrame(dict(enumerate(cells)), copy=False)
    table.columns, table.index = [*names, *results], index
    return table


def _warn_of_other_method(given: pd.Series, results: Columns) -> None:
    for used in pd.unique(results["method"]):
        rows = np.flatnonzero(given.isin(methods().keys() - {used, AUTO}) & (results["method"] == used))
        _warn(results, rows, unused_method_warning(used))


def _warn(results: Columns, rows: Array, warning: str) -> None:
    earlier = results["warnings"][rows]
    results["warnings"][rows] = np.where(earlier == "", earlier, earlier + SEPARATOR) + warning
