"""Times hinge-line beside another checkout of ritz, such as an earlier release, on the same panels and one core.

    git worktree add /tmp/release ba69067
    python benchmarks/beside_release.py /tmp/release

Each side is a process of its own, and they take turns. Times are CPU time, and the median of the rounds.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

BATCH, SINGLES, ROUNDS = 100_000, 200, 9


def serve() -> None:
    """Does the job that each line of input names, and prints its time for one panel."""
    from tee_panels import tee_panels

    import ritz

    frame = tee_panels(BATCH)
    panels = [ritz.Panel(**row) for row in frame.head(SINGLES).to_dict("records")]
    ritz.solve(panels[0], "hinge-line")
    ritz.solve_table(frame.head(SINGLES), "hinge-line", progress=False)
    for job in sys.stdin:
        start = time.process_time()
        if job == "batch\n":
            count = len(ritz.solve_table(frame, "hinge-line", progress=False))
        else:
            count = len([ritz.solve(panel, "hinge-line") for panel in panels])
        print((time.process_time() - start) / count, flush=True)


def main(other: str) -> None:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    sides = [
        subprocess.Popen([sys.executable, __file__], env=os.environ | {"PYTHONPATH": str(root)}, **pipes)
        for root in (Path(other).resolve(), Path(__file__).parents[1])
    ]

    def timed(side: subprocess.Popen, job: str) -> float:
        print(job, file=side.stdin, flush=True)
        return float(side.stdout.readline())

    for job in "single", "batch":
        pairs = [[timed(side, job) for side in sides] for _ in range(ROUNDS)]
        theirs, ours = map(statistics.median, zip(*pairs, strict=True))
        print(
            f"{job}: {theirs * 1e6:.1f} us a panel there, {ours * 1e6:.1f} us here: {theirs / ours:.2f} times as fast"
        )
    for side in sides:
        side.communicate()


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    main(sys.argv[1]) if len(sys.argv) > 1 else serve()
