"""Times method iacs beside ANYbuckling's semi-analytical solver, on tee panels under combined loads and one core.

    pip install ".[benchmark]"
    python benchmarks/class_rule.py

Times are the process's CPU time, over three rounds in which the two take turns. That of ritz is the whole of
``solve_table``, with the reading and checking of each row. ANYbuckling is timed on the first rows that it solves.
"""

import sys

from batch import BATCH, ROUNDS, SINGLES, anybuckling_strength, cpu_time  # first, since it sets one thread
from tee_panels import tee_panels, with_combined_loads

import ritz


def main() -> None:
    frame = with_combined_loads(tee_panels(BATCH))
    try:
        import numba  # noqa: F401  (ANYbuckling runs without it, but slower, which would flatter the comparison)

        records = [panel for panel in frame.head(SINGLES).to_dict("records") if anybuckling_strength(panel)]
    except ImportError:
        sys.exit('this benchmark needs ANYbuckling and numba: run pip install ".[benchmark]" in the checkout')
    table = ritz.solve_table(frame, "iacs", progress=False)
    theirs = ours = 0.0
    for _ in range(ROUNDS):
        theirs += sum(cpu_time(anybuckling_strength, panel) for panel in records) / len(records) / ROUNDS
        ours += cpu_time(lambda: ritz.solve_table(frame, "iacs", progress=False)) / BATCH / ROUNDS
    print(f"iacs gave a usage for {table['usage'].count():,} of {BATCH:,}; ANYbuckling {len(records)} of {SINGLES}")
    print(f"ANYbuckling               {theirs * 1e3:8.2f} ms a panel")
    print(f"iacs, a batch of {BATCH:,}  {ours * 1e6:8.2f} us a panel  {theirs / ours:7.0f} times faster")


if __name__ == "__main__":
    main()
