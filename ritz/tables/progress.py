"""Says on standard error how far a long run has come, and how long the rest will take."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic

LONG_RUN = 4.0  # s in all, under which a log hears nothing
SLOW_START = 4.0  # s, after which a rough estimate is better than none
FIRST_PAUSE, LONGEST_PAUSE = 15.0, 600.0  # s between the lines of a log; each pause is twice the last


@contextmanager
def reporting(total: int, wanted: bool | None, done: int = 0, workers: int = 1) -> Iterator[Callable[[int], object]]:
    """A function to call with the number of rows that each task has finished, after the ``done`` at the start.

    By default a terminal gets a bar, and a log or a notebook gets a few plain lines. True asks for the bar anywhere.
    """
    if sys.stderr is None or not (wanted or wanted is None):
        yield lambda rows: None
    elif wanted or sys.stderr.isatty():
        from tqdm import tqdm

        with tqdm(total=total, initial=done, unit=" panels", delay=0 if wanted else 1, smoothing=0.05) as bar:
            try:
                yield bar.update
            finally:
                bar.leave = bool(wanted) and bar.n == total
    else:
        yield _Lines(total, done, workers).advance


def duration_text(seconds: float) -> str:
    if seconds < 100:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"


class _Lines:
    def __init__(self, total: int, done: int, workers: int) -> None:
        self.total, self.done, self.workers, self.tasks = total, done, workers, 0
        self.start = monotonic()
        self.warm = self.start, done
        self.quiet_until, self.pause = self.start + 1, FIRST_PAUSE

    def advance(self, rows: int) -> None:
        now, self.done, self.tasks = monotonic(), self.done + rows, self.tasks + 1
        if self.tasks == self.workers:
            self.warm = now, self.done  # each worker's first task also loads the solver, and says little of the pace
        elapsed, (since, done_then) = now - self.start, self.warm
        paced = self.tasks >= 4 * self.workers or (self.tasks >= 2 * self.workers and elapsed > SLOW_START)
        if not paced or now < self.quiet_until or self.done in (done_then, self.total):
            return
        left = (self.total - self.done) * (now - since) / (self.done - done_then)
        if left >= 1 and elapsed + left >= LONG_RUN:
            count = f"{self.done:,} of {self.total:,} rows are done"
            with suppress(OSError):  # a full log must not end the run
                print(f"ritz: {count}; the rest will take about {duration_text(left)}", file=sys.stderr, flush=True)
            self.quiet_until, self.pause = now + self.pause, min(2 * self.pause, LONGEST_PAUSE)
