"""Spreads chunks over processes or a Dask cluster. Each yields (chunk, columns), with None for a lost chunk."""

import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from multiprocessing import connection
from typing import Any, TypeAlias

import cloudpickle  # type: ignore[import-untyped]
from threadpoolctl import threadpool_limits

from ritz.errors import InputError
from ritz.tables.chunks import Chunk, Columns, solve_chunk

Finished: TypeAlias = Generator[tuple[Chunk, Columns | None], None, None]

QUEUED_PER_WORKER = 3  # enough that none waits, and few enough that memory stays bounded
QUEUED_ON_CLUSTER = 256  # at least, since workers may join later


def on_processes(chunks: Iterator[Chunk], jobs: int) -> Finished:
    """A worker that dies takes its pool with it. What was under way is tried again alone, to find the cause."""
    while True:
        suspects: list[Chunk] = []
        yield from _until_broken(chunks, jobs, suspects)
        if not suspects:
            return
        for suspect in suspects:
            lost: list[Chunk] = []
            yield from _until_broken(iter([suspect]), 1, lost)
            if lost:
                yield suspect, None


def on_cluster(chunks: Iterator[Chunk], client: Any) -> Finished:
    """The scheduler itself moves a dead worker's tasks, and gives up on one that has killed several."""
    if not hasattr(client, "nthreads"):
        raise InputError(f"client = {client!r} is not a Dask client: give a distributed.Client")
    from distributed import KilledWorker, as_completed

    running: dict[Any, Chunk] = {}
    finished = as_completed(loop=client.loop)

    def submit(count: int) -> None:
        for chunk in islice(chunks, count):
            future = client.submit(_solve_packed, _packed(chunk), pure=False)
            running[future] = chunk
            finished.add(future)

    try:
        submit(max(QUEUED_ON_CLUSTER, QUEUED_PER_WORKER * sum(client.nthreads().values())))
        for future in finished:
            lost = future.cancelled() or isinstance(future.exception(), KilledWorker)
            yield running.pop(future), None if lost else future.result()
            submit(client.status == "running")
    finally:
        if running and client.status == "running":
            client.cancel(list(running))
    yield from ((chunk, None) for chunk in chunks)


def _until_broken(chunks: Iterator[Chunk], jobs: int, unfinished: list[Chunk]) -> Finished:
    running: dict[Future[Columns], Chunk] = {}
    with _pool(jobs) as pool:
        while True:
            for chunk in islice(chunks, 0 if unfinished else QUEUED_PER_WORKER * jobs - len(running)):
                try:
                    running[pool.submit(_solve_packed, _packed(chunk))] = chunk
                except BrokenProcessPool:
                    unfinished.append(chunk)
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                chunk = running.pop(future)
                if isinstance(future.exception(), BrokenProcessPool):
                    unfinished.append(chunk)
                else:
                    yield chunk, future.result()


@contextmanager
def _pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool whose workers stop at once when the block is left early, or when this process is killed."""
    listen, stop = multiprocessing.Pipe(duplex=False)
    with listen, stop, ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(listen,)) as pool:
        try:
            yield pool
        except BaseException:
            stop.send_bytes(b"")
            raise


def _start_worker(stop: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process; the parent answers it
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        connection.wait([stop, parent.sentinel])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _packed(chunk: Chunk) -> bytes:
    """A user's mode may hold functions from a file or a notebook that no worker can import, so they go by value."""
    try:
        return cloudpickle.dumps(chunk)
    except (pickle.PicklingError, TypeError) as error:
        raise InputError(f"the options cannot be sent to a worker ({error}): use one job") from None


def _solve_packed(chunk: bytes) -> Columns:
    # Workers that each start a thread for every core run slower together than one alone.
    with threadpool_limits(1):
        return solve_chunk(pickle.loads(chunk))
