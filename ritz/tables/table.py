"""Solves a table of panels."""

import logging
import os
from collections.abc import Iterable, Mapping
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
from ritz.solving.registry import AUTO, DEFAULT_METHOD, methods
from ritz.tables.account import FILE_NOTICES, NOTICES, give_account
from ritz.tables.chunks import Collector, Columns, Stopped
from ritz.tables.headers import unused_method_warning
from ritz.tables.inputs import Inputs, read_inputs
from ritz.tables.run import Run
from ritz.tables.saved import SavedResults
from ritz.tables.signs import NO_COMPRESSION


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
    **options: Any,
) -> pd.DataFrame:
    """Solve every row: the table's columns, then the results. A refused row has its reason in ``error``.

    Inputs come back under their own names, in mm and MPa; other columns come back untouched. By default each
    row goes to the best method that covers it, which the column ``method`` names. ``jobs`` is a number of
    processes, and ``client`` a Dask client to use in their place. Finished rows are kept in the file
    ``checkpoint``, and a later call with that file solves only the rest. A long run says on standard error how
    long it will take, unless ``progress`` is False; True asks for a bar. ``options`` are the method's own.

    ``columns`` maps a header to the input that it holds, or to "-" for a remark. ``compression="negative"`` turns
    the signs of the normal stresses. How the headers were read, and which columns were not used, is told on the
    logger ``ritz``, and kept in the result's ``attrs["notices"]`` and ``attrs["unused_columns"]``.
    """
    run, frame = Run(method, options, jobs, client, checkpoint, progress), as_frame(frame)
    return run_table(frame, read_inputs(frame, columns, compression), run)


def run_table(frame: pd.DataFrame, inputs: Inputs, run: Run) -> pd.DataFrame:
    account, results = give_account(frame, inputs), Collector(len(frame))
    try:
        run.fill(results, inputs)
    except KeyboardInterrupt:
        results.give_up(run.method, DEFERRED)
        raise Interrupted(_with_results(inputs, results.columns(), frame.index), int(results.done.sum())) from None
    except Stopped as stop:
        if not results.done.any():
            raise InputError(str(stop)) from None
        logging.getLogger("ritz").error(f"the run stopped after {results.done.sum():,} of {len(frame):,} rows: {stop}")
        results.give_up(run.method, f"the run stopped before this row was solved: {stop}")
    columns = results.columns()
    if FILE_NOTICES in frame.attrs and NO_COMPRESSION in account[NOTICES]:  # a result file outlives the messages
        _warn(columns, np.flatnonzero([NO_COMPRESSION not in text for text in columns["warnings"]]), NO_COMPRESSION)
    table = _with_results(inputs, columns, frame.index)
    table.attrs = account
    return table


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
