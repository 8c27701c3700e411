"""Times method elastoplastic on a ship's panels, beside another checkout of ritz and beside ANYbuckling.

    pip install ".[benchmark]"
    git worktree add /tmp/release ba69067
    python benchmarks/ship_table.py /tmp/release [TABLE]

The default table has 60 random panels of every profile under combined loads, with default imperfections. Its angles and
bulbs are then solved under axial load alone. Each checkout is a process of its own, and they take turns, row by row.
Times are processor time on one core.
"""

import json
import math
import os
import resource
import subprocess
import sys
import time
from pathlib import Path

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"}

import pandas as pd

import ritz

LOADS = ["axial_stress", "transverse_stress", "shear_stress", "pressure"]
KINDS = {"flat": "Flatbar", "tee": "T-bar", "angle": "Angle", "bulb": "Angle"}
TABLE = Path(__file__).with_name("ship_panels.csv")
NOTABLE = 0.015  # a larger change in a panel's answer is listed


def serve() -> None:
    """Solves the panel on each line of input, and prints its answer, its time and the peak memory in MB."""
    for line in sys.stdin:
        start = time.process_time()
        try:
            result = ritz.solve(ritz.Panel(**json.loads(line)), "elastoplastic")
            answer = result.load_factor or result.strength_ratio
        except ritz.SolverError:
            answer = math.nan
        memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        print(answer, time.process_time() - start, memory, flush=True)


def solved_by(checkout: subprocess.Popen, inputs: dict) -> list[float]:
    print(json.dumps(inputs), file=checkout.stdin, flush=True)
    return [float(word) for word in checkout.stdout.readline().split()]


def anybuckling_seconds(inputs: dict) -> float:
    """NaN for a panel that it refuses."""
    from anybuckling.semianalytical import row_to_s3_input, solve_s3_panel

    from ritz.model.panel import as_batch

    section = as_batch(ritz.Panel(**inputs)).section  # which holds a bulb as its equivalent angle
    axial, transverse, shear, pressure = (inputs.get(name, 0.0) for name in LOADS)
    row = {
        **{"Length of panel": inputs["length"], "Stiffener spacing": inputs["spacing"]},
        **{"Plate thick.": inputs["thickness"], "Stiffener type": KINDS[inputs["profile"]]},
        **{"Stiff. Height": section.web_height[0], "Web thick.": section.web_thickness[0]},
        **{"Flange width": section.flange_width[0], "Flange thick.": section.flange_thickness[0]},
        **{"Yield stress plate": inputs["yield_stress"], "Yield stress stiffener": inputs["yield_stress"]},
        **{"Trans. stress 1": transverse, "Trans. stress 2": transverse, "Shear stress": shear},
        **{"Axial stress": axial if axial or transverse or shear else 100.0, "Pressure (fixed)": abs(pressure)},
        **{"Stiffener boundary": "Cont", "In-plane support": "Integrated"},
    }
    start = time.process_time()
    result = solve_s3_panel(row_to_s3_input(row))
    return time.process_time() - start if result.valid else math.nan


def compare(title: str, table: pd.DataFrame, checkouts: list[subprocess.Popen]) -> None:
    panels = [row.dropna().to_dict() for _, row in table.iterrows()]
    for checkout in checkouts:  # which compiles its kernels, or loads them
        solved_by(checkout, panels[0])
    anybuckling_seconds(panels[0])
    found = pd.DataFrame(
        [[*solved_by(checkouts[0], one), *solved_by(checkouts[1], one), anybuckling_seconds(one)] for one in panels],
        columns=["answer there", "there", "memory there", "answer here", "here", "memory here", "ANYbuckling"],
        index=table["name"],
    )
    print(f"\n{title}: {found['there'].sum() / found['here'].sum():.1f} times as fast. Seconds:")
    print(found[["there", "here", "ANYbuckling"]].agg(["count", "sum", "median", "max"]).round(3))
    print(f"peak memory: {found['memory there'].max():.0f} MB there, {found['memory here'].max():.0f} MB here")
    change = found["answer here"] / found["answer there"] - 1
    print(f"answers change by {change.min():+.1%} to {change.max():+.1%}")
    for name, share in change[change.abs() > NOTABLE].items():
        print(f"  {name}: {share:+.1%}")


def main(other: str, path: str | Path = TABLE) -> None:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    checkouts = [
        subprocess.Popen([sys.executable, __file__], env=os.environ | {"PYTHONPATH": str(root)}, **pipes)
        for root in (Path(other).resolve(), Path(__file__).parents[1])
    ]
    table = pd.read_csv(path)
    compare("Combined loads", table, checkouts)
    compare("Axial angles and bulbs", table[table["profile"].isin(["angle", "bulb"])].drop(columns=LOADS), checkouts)
    for checkout in checkouts:
        checkout.communicate()


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else serve()
