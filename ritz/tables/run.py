"""Takes a table through its method: the fast rows in large chunks, and then each slow row as a task of its own."""

import logging
import numbers
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ritz.errors import InputError
from ritz.solving.registry import AUTO, DEFAULT_METHOD, check_method, find_method
from ritz.tables.chunks import OUT_OF_MEMORY, Chunk, Collector, Columns, Finished, refusal, solve_chunk
from ritz.tables.confirmation import ACCURATE
from ritz.tables.inputs import Inputs
from ritz.tables.progress import reporting
from ritz.tables.saved import SavedResults

if TYPE_CHECKING:
    from ritz.tables.checkpoint import Checkpoint

CHUNK_ROWS = 4096  # large enough to hide NumPy's cost for each call, small enough to stay in the cache
LOST = "the worker that was solving this row was lost: run again, with fewer jobs if memory is short"


@dataclass(frozen=True)
class OwnCheckpoint:
    """A checkpoint that the user did not ask for. It holds only slow rows, and is never a reason to refuse a run."""

    path: Path

    def __fspath__(self) -> str:
        return str(self.path)


@dataclass(frozen=True)
class Run:
    """How a table is to be solved. The fields are the arguments of ``solve_table``."""

    method: str = DEFAULT_METHOD
    options: dict[str, Any] = field(default_factory=dict)
    jobs: int = 1
    client: Any = None
    checkpoint: str | os.PathLike[str] | None = None
    progress: bool | None = None
    saved: SavedResults | None = None
    confirm: int | None = None

    def __post_init__(self) -> None:
        check_method(self.method, self.options)
        if isinstance(self.jobs, bool) or not isinstance(self.jobs, numbers.Integral) or self.jobs < 1:
            raise InputError(f"jobs = {self.jobs!r} is not a number of processes: give 1 or more")
        if self.client is not None and not hasattr(self.client, "nthreads"):
            raise InputError(f"client = {self.client!r} is not a Dask client: give a distributed.Client")
        if self.confirm is not None:
            if isinstance(self.confirm, bool) or not isinstance(self.confirm, numbers.Integral) or self.confirm < 0:
                raise InputError(f"confirm = {self.confirm!r} is not a number of rows: give a whole number, such as 50")
            if self.confirm and self.method == ACCURATE:
                raise InputError(f"confirm is for a fast method, and {ACCURATE} solves every row: use method iacs")

    def fill(self, results: Collector, inputs: Inputs) -> None:
        with ExitStack() as stack:
            own = isinstance(self.checkpoint, OwnCheckpoint)
            store = None if own else self._open(stack)
            slow_rows: Sequence[int] = range(results.size)
            if self.method == AUTO or find_method(self.method).vectorised:
                self._solve(range(0, results.size, CHUNK_ROWS), inputs, results, store, fast=True)
                slow_rows = np.flatnonzero(results.deferred).tolist()
            if slow_rows:
                store = self._open(stack) if own else store
                self._solve(slow_rows, inputs, results, store, fast=False)
            if store:
                store.finish()

    def _open(self, stack: ExitStack) -> "Checkpoint | None":
        if self.checkpoint is None:
            return None
        from ritz.tables.checkpoint import Checkpoint, open_own

        opener = open_own if isinstance(self.checkpoint, OwnCheckpoint) else Checkpoint
        store = opener(self.checkpoint, self.method, self.options)
        return store and stack.enter_context(closing(store))

    def _solve(
        self, starts: Sequence[int], inputs: Inputs, results: Collector, store: "Checkpoint | None", fast: bool
    ) -> None:
        def chunk_at(start: int) -> Chunk:
            rows = slice(start, start + (CHUNK_ROWS if fast else 1))
            return Chunk(start, inputs.take(rows), inputs.errors[rows], self.method, self.options, defer_slow=fast)

        if self.saved and not fast:
            starts = _left_after(self.saved.load, map(chunk_at, starts), results)
        if store:
            done_before = results.done.sum()
            starts = _left_after(store.load, map(chunk_at, starts), results)
            if resumed := results.done.sum() - done_before:
                logging.getLogger("ritz").info(f"{resumed} of {results.size} rows were resumed from {store.path}")
        if not starts:
            return

        jobs = min(self.jobs, len(starts))
        workers = max(min(self._workers(), len(starts) // 4), 1)
        with (
            reporting(results.size, self.progress, int(results.done.sum()), workers) as advance,
            closing(self._solved(map(chunk_at, starts), jobs)) as finished,
        ):
            for chunk, found in finished:
                columns = found or refusal(chunk, LOST)
                if store and (found is None or (found["error"] == OUT_OF_MEMORY).any()):
                    store.complete = False  # the fault may pass, so the rows are left for the next run
                elif store:
                    store.save(chunk, columns)
                results.add(chunk.start, columns)
                advance(int(results.done[chunk.start : chunk.start + len(chunk)].sum()))

    def _workers(self) -> int:
        if self.client is None:
            return self.jobs
        from ritz.tables.cluster import thread_count

        return thread_count(self.client)

    def _solved(self, chunks: Iterator[Chunk], jobs: int) -> Finished:
        if self.client is not None:
            from ritz.tables.cluster import on_cluster

            return on_cluster(chunks, self.client, self.options)
        if jobs > 1:
            from ritz.tables.workers import on_processes

            return on_processes(chunks, jobs, self.options)
        return ((chunk, solve_chunk(chunk)) for chunk in chunks)


def _left_after(load: Callable[[Chunk], Columns | None], chunks: Iterator[Chunk], results: Collector) -> list[int]:
    """Collect the chunks that ``load`` has an answer for, and give the starts of the others."""
    left = []
    for chunk in chunks:
        if kept := load(chunk):
            results.add(chunk.start, kept)
        else:
            left.append(chunk.start)
    return left
