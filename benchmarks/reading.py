"""CPU time to read a million clean rows, in this checkout and in another, in turns.

    git worktree add ../released ba69067
    python benchmarks/reading.py ../released

Reading is ``ritz.read_table`` on a CSV file, and then all that ``solve_table`` does before a method runs: the
headers, the cells and the checks of every panel. Each run is a fresh process.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS, CHUNK_ROWS = 1_000_000, 4096


def measure(path: str) -> None:
    """Prints the CPU seconds of the file, and of the whole."""
    from ritz.io.reading import read_table
    from ritz.model.build import build_panels
    from ritz.model.notes import Notes

    try:
        from ritz.tables.inputs import read_inputs
    except ModuleNotFoundError:  # where ba69067 has it
        from ritz.solving.inputs import read_inputs

    start = time.process_time()
    frame = read_table(path)
    of_file = time.process_time() - start
    inputs = read_inputs(frame)
    for first in range(0, len(frame), CHUNK_ROWS):
        notes = Notes(min(CHUNK_ROWS, len(frame) - first))
        build_panels(inputs.take(slice(first, first + CHUNK_ROWS)), notes)
        assert notes.ok.all()
    print(of_file, time.process_time() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("other", help="the root of the checkout to compare with")
    parser.add_argument("--turns", type=int, default=5)
    parser.add_argument("--measure", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        return measure(arguments.other)
    from tee_panels import tee_panels

    roots = {"other": Path(arguments.other).resolve(), "this": Path(__file__).resolve().parents[1]}
    seconds = {side: [] for side in roots}
    with tempfile.TemporaryDirectory() as folder:
        tee_panels(ROWS).to_csv(path := f"{folder}/panels.csv", index=False)
        for turn in range(arguments.turns):
            for side in sorted(roots, reverse=bool(turn % 2)):
                environment = os.environ | {"PYTHONPATH": str(roots[side]), "OPENBLAS_NUM_THREADS": "1"}
                printed = subprocess.check_output([sys.executable, __file__, path, "--measure"], env=environment)
                seconds[side].append([float(number) for number in printed.split()])
    for part, title in enumerate(("read_table", "with the checks")):
        other, this = ([run[part] for run in seconds[side]] for side in roots)
        ratios = [new / old for new, old in zip(this, other, strict=True)]
        print(
            f"{title:16} other {statistics.median(other):.2f} s, this {statistics.median(this):.2f} s: "
            f"ratio {statistics.median(ratios):.3f} (turns from {min(ratios):.2f} to {max(ratios):.2f})"
        )


if __name__ == "__main__":
    main()
