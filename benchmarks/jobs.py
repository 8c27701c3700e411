"""Wall time of ``ritz solve --method elastoplastic`` with two jobs against one. Needs two idle cores.

    python benchmarks/jobs.py

The whole command is timed, start-up included, and the two result files must be the same.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tee_panels import tee_panels

import ritz


def run(folder: Path, name: str, jobs: int) -> float:
    call = ["solve", folder / f"{name}.csv", "--method", "elastoplastic", "--jobs", str(jobs)]
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "ritz", *call, "--out", folder / f"result{jobs}.csv"], check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rows", type=int, default=120)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ritz.write_table(tee_panels(1), folder / "warm.csv")
        ritz.write_table(tee_panels(rows), folder / "panels.csv")
        run(folder, "warm", 1)
        # One, two, two, one, since a shared machine's speed drifts.
        times = [run(folder, "panels", jobs) for jobs in (1, 2, 2, 1)]
        one, two = (times[0] + times[3]) / 2, (times[1] + times[2]) / 2
        same = (folder / "result1.csv").read_bytes() == (folder / "result2.csv").read_bytes()
    print(f"{rows} panels: one job {one:.1f} s, two jobs {two:.1f} s, {one / two:.2f} times as fast")
    print("the results are identical" if same else "THE RESULTS DIFFER")


if __name__ == "__main__":
    main()
