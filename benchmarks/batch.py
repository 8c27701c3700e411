"""Times hinge-line beside ANYbuckling's semi-analytical solver, on the same tee panels and one core.

    pip install ".[benchmark]"
    python benchmarks/batch.py

Times are the process's CPU time, and the mean of three rounds. The two solvers answer different questions
(ANYbuckling stops at first membrane yield), so their strengths are printed only to show that both worked.
"""

# ruff: noqa: E402
import os

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ[variable] = "1"

import argparse
import statistics
import sys
import time
from collections.abc import Callable

from tee_panels import tee_panels

import ritz

BATCH = 100_000
SINGLES = 100
ROUNDS = 3


def cpu_time(work: Callable[..., object], *arguments: object) -> float:
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def anybuckling_strength(panel: dict) -> float:
    from anybuckling.semianalytical import row_to_s3_input, solve_s3_panel

    row = {
        "Length of panel": panel["length"],
        "Stiffener spacing": panel["spacing"],
        "Plate thick.": panel["thickness"],
        "Stiffener type": "T-bar",
        "Stiffener boundary": "Cont",
        "Stiff. Height": panel["web_height"],
        "Web thick.": panel["web_thickness"],
        "Flange width": panel["flange_width"],
        "Flange thick.": panel["flange_thickness"],
        "Yield stress plate": panel["yield_stress"],
        "Yield stress stiffener": panel["yield_stress"],
        "Axial stress": panel["axial_stress"],
        "Trans. stress 1": panel.get("transverse_stress", 0.0),
        "Trans. stress 2": panel.get("transverse_stress", 0.0),
        "Shear stress": panel.get("shear_stress", 0.0),
        "Pressure (fixed)": panel.get("pressure", 0.0),
        "In-plane support": "Integrated",
    }
    result = solve_s3_panel(row_to_s3_input(row))
    return panel["axial_stress"] / result.ultimate_usage_factor / panel["yield_stress"] if result.valid else 0.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--method", default="hinge-line")
    method = parser.parse_args().method
    frame = tee_panels(BATCH)
    records = frame.head(SINGLES).to_dict("records")
    try:
        import numba  # noqa: F401  (ANYbuckling runs without it, but slower, which would flatter the comparison)

        theirs = [anybuckling_strength(panel) for panel in records]  # also warms it up
    except ImportError:
        sys.exit('this benchmark needs ANYbuckling and numba: run pip install ".[benchmark]" in the checkout')
    records = [panel for panel, strength in zip(records, theirs, strict=True) if strength]
    table = ritz.solve_table(frame, method, progress=False)

    def solve_one(panel: dict) -> None:
        ritz.solve(ritz.Panel(**panel), method)

    # The solvers take turns, ten panels at a time, since a shared machine's speed drifts within seconds.
    other = single = batch = 0.0
    for _ in range(ROUNDS):
        for start in range(0, len(records), 10):
            other += sum(cpu_time(anybuckling_strength, panel) for panel in records[start : start + 10])
            single += sum(cpu_time(solve_one, panel) for panel in records[start : start + 10])
        batch += cpu_time(lambda: ritz.solve_table(frame, method, progress=False))
    other, single, batch = other / (ROUNDS * len(records)), single / (ROUNDS * len(records)), batch / (ROUNDS * BATCH)

    ours = statistics.mean(ritz.solve(ritz.Panel(**panel), method).strength_ratio for panel in records)
    print(f"{method} solved {(table['error'] == '').sum():,} of {BATCH:,}; ANYbuckling {len(records)} of {SINGLES}")
    print(f"mean strength ratio of those: {method} {ours:.3f}, ANYbuckling {sum(theirs) / len(records):.3f}")
    print(f"ANYbuckling               {other * 1e3:8.2f} ms a panel")
    print(f"ritz, a single call       {single * 1e3:8.2f} ms a panel  {other / single:7.1f} times faster")
    print(f"ritz, a batch of {BATCH:,}  {batch * 1e6:8.2f} us a panel  {other / batch:7.0f} times faster")


if __name__ == "__main__":
    main()
