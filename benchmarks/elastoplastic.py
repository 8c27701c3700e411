"""Times method elastoplastic beside CalculiX, one core each, and shows how its cost grows.

    python benchmarks/elastoplastic.py [--each 3] [--no-calculix]

CalculiX is timed on its final solve alone, on its default mesh; ritz on the whole of a warm ``ritz.solve``.
Both are processor time. The cases are the shipped CalculiX cases, spread evenly through each family.
"""

import argparse
import resource
import statistics
import sys
import time

import numpy as np

import ritz
from ritz.data import reference_cases
from ritz.io.calculix import run_calculix
from ritz.tables.inputs import panel_in_row

FAMILIES = {"P": "bare plate", "W": "wide, pinned", "C": "wide, continuous", "S": "supported sides"}
DECK = ritz.Panel(
    **{"length": 2400, "spacing": 800, "thickness": 15, "yield_stress": 315, "imperfections": "class", "half_waves": 3},
    **{"web_height": 250, "web_thickness": 10, "flange_width": 90, "flange_thickness": 15, "bow_toward": "stiffener"},
)


def timed(panel: ritz.Panel, repeats: int = 3) -> tuple[ritz.Result, float]:
    seconds = []
    for _ in range(repeats):
        started = time.process_time()
        result = ritz.solve(panel, "elastoplastic")
        seconds.append(time.process_time() - started)
    return result, statistics.median(seconds)


def beside_calculix(each: int) -> None:
    cases = reference_cases().query("series == 'calculix-base'")
    print(f"{'case':<6}{'ritz ms':>9}{'CalculiX s':>12}{'times':>8}{'difference':>12}")
    speeds: dict[str, list[float]] = {}
    for letter, family in FAMILIES.items():
        rows = np.flatnonzero(cases["name"].str.startswith(letter))
        for row in np.unique(rows[np.linspace(0, len(rows) - 1, each).round().astype(int)]):
            panel = panel_in_row(cases, int(row))
            (result, seconds), run = timed(panel), run_calculix(panel)
            speeds.setdefault(family, []).append(run.seconds / seconds)
            difference = result.strength_ratio / run.strength_ratio - 1
            line = (
                f"{panel.name:<6}{1e3 * seconds:9.1f}{run.seconds:12.1f}{run.seconds / seconds:8.0f}{difference:+12.1%}"
            )
            print(line, flush=True)
    for family, found in speeds.items():
        print(f"{family}: median {statistics.median(found):.0f} times CalculiX's speed")
    print(f"all: median {statistics.median(speed for found in speeds.values() for speed in found):.0f} times")


def growth() -> None:
    def show(label: str, panel: ritz.Panel) -> None:
        print(f"{label:<52}{1e3 * timed(panel)[1]:8.0f} ms", flush=True)

    print("\nA continuous tee panel, lengthened to hold more half-waves")
    for waves in (1, 2, 3, 4, 5, 9, 15):
        show(f"  half_waves = {waves}", DECK.replace(half_waves=waves, length=800 * waves))
    print("The same with pinned ends, between supported sides")
    for count in (1, 2, 3, 5, 10):
        show(f"  stiffeners = {count}", DECK.replace(ends="pinned", sides="supported", stiffeners=count))
    print("Other work")
    loads = {"axial_stress": 60, "transverse_stress": 60, "shear_stress": 5, "pressure": 0.15}
    show("  average imperfections, half_waves left open", DECK.replace(half_waves=None, imperfections=None))
    show("  an angle", DECK.replace(profile="angle"))
    show("  all four loads, half_waves left open", DECK.replace(half_waves=None, **loads))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--each", type=int, default=3, help="cases from each family")
    parser.add_argument("--no-calculix", action="store_true", help="show the growth of cost only")
    arguments = parser.parse_args()
    ritz.solve(DECK, "elastoplastic")  # compiles the kernels, or loads them
    if not arguments.no_calculix:
        beside_calculix(arguments.each)
    growth()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"\npeak memory of this process: {peak:.0f} MB")


if __name__ == "__main__":
    main()
