"""Spreads chunks over a Dask cluster."""

import logging
import os
import pickle
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from itertools import islice
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any
from uuid import uuid4

from ritz.errors import InputError
from ritz.solving.stamp import code_digest
from ritz.tables.chunks import Chunk, Columns, Finished, Stopped
from ritz.tables.parcels import OTHER_VERSION, packed, solve_packed
from ritz.tables.user_code import UserCode
from ritz.tables.workers import QUEUED_PER_WORKER

QUEUED_ON_CLUSTER = 256  # at least, since workers may join later
LOOK_EVERY = 1.0  # s without a result, after which the scheduler is asked how it stands
ANSWER_WITHIN = 30.0  # s, after which a silent scheduler counts as lost
WORKER_WAIT = 30.0  # s for which a cluster may have no worker, unless RITZ_WORKER_WAIT says otherwise
NO_SCHEDULER = "the Dask scheduler was lost: start it again, and repeat the run"


class _Task:
    """Solves its chunk when it is unpickled.

    So Dask itself reads no name of ritz. A worker that lacks one then fails the task, where otherwise it would die.
    """

    def __init__(self, parcel: bytes) -> None:
        self.parcel = parcel

    def __reduce__(self) -> tuple[Any, ...]:
        return solve_packed, (code_digest(), self.parcel)


def on_cluster(chunks: Iterator[Chunk], client: Any, options: dict[str, Any]) -> Finished:
    """The scheduler itself moves a dead worker's tasks, and gives up on one that has killed several."""
    running: dict[Any, Chunk] = {}
    finished: SimpleQueue[Any] = SimpleQueue()
    code, watch = UserCode(options), _Watch(client)

    def submit(count: int) -> None:
        for chunk in islice(chunks, count):
            task = pickle.dumps(_Task(packed(chunk, code)))
            try:
                future = client.submit(pickle.loads, task, key=f"ritz-{uuid4().hex}")
            except Exception:  # Dask has several kinds for a closed connection
                watch.threads()
                raise
            running[future] = chunk
            future.add_done_callback(finished.put)

    try:
        submit(max(QUEUED_ON_CLUSTER, QUEUED_PER_WORKER * watch.threads()))
        while running:
            try:
                future = finished.get(timeout=LOOK_EVERY)
            except Empty:
                watch.check()
                continue
            columns = _result(future, watch)
            yield running.pop(future), columns
            submit(1)
    finally:
        if running and not watch.lost:
            with suppress(Exception):  # the cause of the early end is the one to report
                client.cancel(list(running))


def thread_count(client: Any) -> int:
    return _Watch(client).threads()


def _result(future: Any, watch: "_Watch") -> Columns | None:
    from distributed import KilledWorker

    try:
        return future.result(timeout=ANSWER_WITHIN)
    except (InputError, Stopped):
        raise
    except (KilledWorker, MemoryError):
        return None
    except Exception as error:  # the user's code may raise anything on a worker
        watch.threads()
        if isinstance(error, CancelledError | TimeoutError):
            return None
        raise Stopped(_reason(error)) from None


def _reason(error: Exception) -> str:
    if isinstance(error, ImportError | AttributeError) and "module" in str(error) and "'ritz" in str(error):
        return OTHER_VERSION
    return f"a worker failed ({type(error).__name__}: {error}): give it the packages and files that your modes use"


class _Watch:
    """Stops a run that could otherwise wait for ever."""

    def __init__(self, client: Any) -> None:
        self.client, self.lost = client, False
        self._empty_since: float | None = None
        try:
            self._wait = float(os.environ.get("RITZ_WORKER_WAIT") or WORKER_WAIT)
        except ValueError:
            raise InputError(
                f"RITZ_WORKER_WAIT = {os.environ['RITZ_WORKER_WAIT']!r} is no number: give seconds"
            ) from None

    def threads(self) -> int:
        if self.client.status == "running":
            with suppress(OSError, CancelledError, RuntimeError, AttributeError):
                return sum(self.client.nthreads(callback_timeout=ANSWER_WITHIN).values())
        self.lost = True
        raise Stopped(NO_SCHEDULER)

    def check(self) -> None:
        if self.threads():
            self._empty_since = None
            return
        # A cluster that starts its own workers, as through a batch queue, may rightly take long.
        cluster = self.client.cluster
        expected = getattr(cluster, "plan", None) or getattr(cluster, "_adaptive", None)
        if self._empty_since is None:
            self._empty_since = monotonic()
            how_long = "" if expected else f" up to {self._wait:g} s"
            logging.getLogger("ritz").warning(f"the Dask cluster has no workers: waiting{how_long} for one")
        elif not expected and monotonic() - self._empty_since > self._wait:
            raise Stopped("the Dask cluster has no workers: start one, or set RITZ_WORKER_WAIT to wait more seconds")
