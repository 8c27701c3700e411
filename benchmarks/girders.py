"""Sets ritz.girder beside CalculiX on three box girders, and times the example tanker with each kind of curve.

    python benchmarks/girders.py

CalculiX's moments and times are those that calculix_girders.py stored, so run that first on another machine. Times are
processor time; ritz's is the least of three warm calls, each of which solves every curve anew and bends both ways.
"""

import time
from itertools import pairwise
from pathlib import Path

import pandas as pd

import ritz
from ritz.data import FOLDER

SHARED = ["length", "thickness", "yield_stress", "web_height", "web_thickness", "flange_width", "flange_thickness"]
SHARED += ["plate_deflection", "half_waves", "stiffener_bow"]
TANKER = Path(__file__).parents[1] / "examples" / "tanker_section.csv"


def strakes_of(box: dict) -> list[dict]:
    width, depth = box["bays_across"] * box["spacing"], box["bays_up"] * box["spacing"]
    walls = pairwise([(0, 0), (width, 0), (width, depth), (0, depth), (0, 0)])
    inputs = {name: box[name] for name in SHARED} | {"residual_stress": 0, "stiffener_tilt": 0}
    return [
        {"start_y": start[0], "start_z": start[1], "end_y": end[0], "end_z": end[1], "stiffeners": bays - 1} | inputs
        for (start, end), bays in zip(walls, [box["bays_across"], box["bays_up"]] * 2, strict=True)
    ]


def timed(section: object, curves: str) -> tuple[float, ritz.GirderResult]:
    started, result = time.process_time(), ritz.girder(section, curves, progress=False)
    return time.process_time() - started, result


def main() -> None:
    print("girder    FE / plastic  elastoplastic / FE  iacs / FE  CalculiX, s  ritz, s  times faster")
    for box in pd.read_csv(FOLDER / "calculix-girders.csv").to_dict("records"):
        times, results = zip(*(timed(strakes_of(box), "elastoplastic") for _ in range(3)), strict=True)
        own, rule, reference = results[0], timed(strakes_of(box), "iacs")[1], box["fe_moment"]
        print(
            f"{box['name']:10}{reference / own.plastic_moment:12.3f}{own.sagging_moment / reference:20.3f}"
            f"{rule.sagging_moment / reference:11.3f}{box['fe_seconds']:13}{min(times):9.2f}"
            f"{box['fe_seconds'] / min(times):14.0f}"
        )
    for curves in "iacs", "elastoplastic":
        seconds, result = timed(TANKER, curves)
        moments = f"sagging {result.sagging_moment / 1e9:,.0f}, hogging {result.hogging_moment / 1e9:,.0f} MN m"
        print(f"tanker, {len(result.elements())} elements, curves {curves}: {seconds:.1f} s, {moments}")


if __name__ == "__main__":
    main()
