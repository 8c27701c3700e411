"""Solves a table of panels."""

import logging
import numbers
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.model.fields import FIELDS
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel
from ritz.model.result import Result
from ritz.solving.registry import DEFAULT_METHOD, find_method, methods
from ritz.tables.chunks import Chunk, Collector, Columns, refusal, solve_chunk
from ritz.tables.headers import unused_method_warning
from ritz.tables.inputs import Inputs, read_inputs

if TYPE_CHECKING:
    from ritz.tables.checkpoint import Checkpoint


CHUNK_ROWS = 2048  # large enough to hide NumPy's cost for each call, small enough to stay in the cache
LOST = "the worker that was solving this row was lost: run again, with fewer jobs if memory is short"
UNFINISHED = "the run was interrupted before this row was solved"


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
    **options: Any,
) -> pd.DataFrame:
    """Solve every row: the table's columns, then the results. A refused row has its reason in ``error``.

    Inputs come back under their own names, in mm and MPa; other columns come back untouched.
    ``jobs`` is a number of processes, and ``client`` a Dask client to use in their place. Finished rows
    are kept in the file ``checkpoint``, and a later call with that file solves only the rest. A progress
    bar is shown on a terminal unless ``progress`` says otherwise. ``options`` are the method's own.
    """
    vectorised = find_method(method, options).vectorised
    if isinstance(jobs, bool) or not isinstance(jobs, numbers.Integral) or jobs < 1:
        raise InputError(f"jobs = {jobs!r} is not a number of processes: give 1 or more")
    frame = as_frame(frame)
    inputs, results = read_inputs(frame), Collector(len(frame))
    step = CHUNK_ROWS if vectorised else 1
    starts = range(0, len(frame), step)
    chunks = (_chunk(inputs, slice(start, start + step), method, options) for start in starts)
    try:
        with ExitStack() as stack:
            store = None
            if checkpoint is not None:
                from ritz.tables.checkpoint import Checkpoint

                store = stack.enter_context(closing(Checkpoint(checkpoint, method, options)))
            advance = stack.enter_context(_progress_bar(len(frame), progress))
            _run(chunks, min(jobs, len(starts)), client, store, results, advance)
    except KeyboardInterrupt:
        columns = results.columns()
        columns["method"][:], columns["error"][~results.done] = method, UNFINISHED
        raise Interrupted(_with_results(inputs, columns, frame.index), int(results.done.sum())) from None
    return _with_results(inputs, results.columns(), frame.index)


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
    names = []
    for name, cells in inputs.shown:
        if name == "method":
            _warn_of_other_method(cells, results)
        names.append(f"given_{name}" if name in results else name)
    cells = [cells for _, cells in inputs.shown] + list(results.values())
    table = pd.DataFrame(dict(enumerate(cells)), copy=False)
    table.columns, table.index = [*names, *results], index
    return table


def _warn_of_other_method(given: pd.Series, results: Columns) -> None:
    for used in results["method"][:1]:
        rows = np.flatnonzero(given.isin(methods().keys() - {used}))
        earlier = results["warnings"][rows]
        results["warnings"][rows] = np.where(earlier == "", earlier, earlier + SEPARATOR) + unused_method_warning(used)


def _chunk(inputs: Inputs, rows: slice, method: str, options: dict[str, Any]) -> Chunk:
    return Chunk(rows.start, inputs.take(rows), inputs.errors[rows], method, options)


def _run(
    chunks: Iterator[Chunk],
    jobs: int,
    client: Any,
    store: "Checkpoint | None",
    results: Collector,
    advance: Callable[[int], object],
) -> None:
    resumed = lost = 0

    def unsolved() -> Iterator[Chunk]:
        nonlocal resumed
        for chunk in chunks:
            if store and (kept := store.load(chunk)):
                results.add(chunk.start, kept)
                advance(len(chunk))
                resumed += len(chunk)
            else:
                yield chunk

    with closing(_solved(unsolved(), jobs, client)) as finished:
        for chunk, columns in finished:
            if store and columns:
                store.save(chunk, columns)
            results.add(chunk.start, columns or refusal(chunk, LOST))
            advance(len(chunk))
            lost += columns is None
    if store:
        store.mark_complete(not lost)
    if store and resumed:
        logging.getLogger("ritz").info(f"{resumed} of {results.size} rows were resumed from {store.path}")


def _solved(chunks: Iterator[Chunk], jobs: int, client: Any) -> Any:
    if client is None and jobs <= 1:
        return ((chunk, solve_chunk(chunk)) for chunk in chunks)
    from ritz.tables import workers

    return workers.on_processes(chunks, jobs) if client is None else workers.on_cluster(chunks, client)


@contextmanager
def _progress_bar(rows: int, wanted: bool | None) -> Iterator[Callable[[int], object]]:
    if not (wanted or (wanted is None and sys.stderr is not None and sys.stderr.isatty())):
        yield lambda rows: None
        return
    from tqdm import tqdm

    with tqdm(total=rows, unit=" panels", delay=0 if wanted else 1, leave=bool(wanted)) as bar:
        yield bar.update
