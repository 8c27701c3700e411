"""Cost for each panel, and peak memory, at 100,000 rows and at a million. Needs Linux or macOS.

    python benchmarks/million_rows.py

Each case runs in a fresh process: ``solve_table`` on a DataFrame, then ``ritz solve`` from CSV to CSV.
"""

import argparse
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tee_panels import tee_panels

import ritz
from ritz.cli.main import main as command

SIZES = 100_000, 1_000_000


def measure(route: str, rows: int, method: str, folder: Path) -> None:
    """Prints CPU seconds and peak bytes, leaving the imports and the cache out of the time."""
    if route == "prepare":
        return ritz.write_table(tee_panels(rows), f"{folder}/{rows}.csv")
    ritz.solve_table(tee_panels(10), method)
    frame = tee_panels(rows) if route == "solve_table" else None
    start = time.process_time()
    if frame is not None:
        assert (ritz.solve_table(frame, method, progress=False)["error"] == "").all()
    else:
        assert not command(["solve", f"{folder}/{rows}.csv", "--method", method, "--out", f"{folder}/result.csv"])
    seconds = time.process_time() - start
    print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--method", default="hinge-line")
    parser.add_argument("--case", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.case:
        route, rows, folder = arguments.case
        return measure(route, int(rows), arguments.method, Path(folder))
    with tempfile.TemporaryDirectory() as folder:
        case = [sys.executable, __file__, "--method", arguments.method, "--case"]
        for rows in SIZES:  # not in this process, whose peak memory its children would inherit
            subprocess.check_call([*case, "prepare", str(rows), folder])
        for route in ("solve_table", "CSV to CSV"):
            costs, peaks = {rows: [] for rows in SIZES}, {}
            # The small case runs before and after the large one, since a shared machine's speed drifts.
            for rows in [SIZES[0]] * 4 + [SIZES[1]] + [SIZES[0]] * 4:
                seconds, peaks[rows] = map(float, subprocess.check_output([*case, route, str(rows), folder]).split())
                costs[rows].append(seconds / rows)
            small, large = (statistics.mean(costs[rows]) for rows in SIZES)
            for rows, cost in zip(SIZES, (small, large), strict=True):
                print(f"{route:12} {rows:9,} rows {cost * 1e6:6.1f} us a panel {peaks[rows] / 1e6:6.0f} MB")
            print(f"{route:12} a panel in a million costs {large / small:.2f} times one in 100,000", flush=True)


if __name__ == "__main__":
    main()
