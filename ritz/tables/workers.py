"""Spreads chunks over processes on this machine."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from multiprocessing import connection
from typing import Any

from ritz.solving.stamp import code_digest
from ritz.tables.chunks import Chunk, Columns, Finished, Stopped
from ritz.tables.parcels import packed, solve_packed
from ritz.tables.user_code import UserCode

QUEUED_PER_WORKER = 3  # enough that none waits, and few enough that memory stays bounded
ON_WINDOWS = sys.platform == "win32"
MOST_ON_WINDOWS = 61  # processes in one pool
CANNOT_START = (
    'the worker processes cannot start: a script that passes jobs must keep its work under if __name__ == "__main__":'
    " and be run from a file. Or use one job"
)


def on_processes(chunks: Iterator[Chunk], jobs: int, options: dict[str, Any]) -> Finished:
    """A worker that dies takes its pool with it. What was under way is tried again alone, to find the cause."""
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        sys.exit(1)  # this is a new worker, running a script with no guard again: its parent will say so
    code = UserCode(options)
    while True:
        suspects: list[Chunk] = []
        yield from _until_broken(chunks, jobs, code, suspects)
        if not suspects:
            return
        _check_that_workers_start()
        for suspect in suspects:
            lost: list[Chunk] = []
            yield from _until_broken(iter([suspect]), 1, code, lost)
            if lost:
                yield suspect, None


def _check_that_workers_start() -> None:
    try:
        with process_pool(1) as pool:
            pool.submit(os.getpid).result()
    except BrokenProcessPool:
        raise Stopped(CANNOT_START) from None


def _until_broken(chunks: Iterator[Chunk], jobs: int, code: UserCode, unfinished: list[Chunk]) -> Finished:
    running: dict[Future[Columns], Chunk] = {}
    with process_pool(jobs) as pool:
        while True:
            for chunk in islice(chunks, 0 if unfinished else QUEUED_PER_WORKER * jobs - len(running)):
                try:
                    running[pool.submit(solve_packed, code_digest(), packed(chunk, code))] = chunk
                except BrokenProcessPool:
                    unfinished.append(chunk)
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                chunk = running.pop(future)
                if isinstance(future.exception(), BrokenProcessPool | MemoryError):
                    unfinished.append(chunk)
                else:
                    yield chunk, future.result()


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool whose workers stop at once when the block is left early, or when this process is killed."""
    jobs = min(jobs, MOST_ON_WINDOWS) if ON_WINDOWS else jobs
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
