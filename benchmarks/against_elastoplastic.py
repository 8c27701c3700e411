"""Compares hinge-line with elastoplastic on a seeded draw of ship panels, and prints the tables of docs/validation.md.

    python benchmarks/against_elastoplastic.py [--count 2000] [--seed 70529] [--jobs 2] [--keep oracle.csv]

``--keep`` stores elastoplastic's answers in that file, and reads them from it the next time.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from ship_draw import ship_draw
from validation import markdown

import ritz


def oracle(panels: pd.DataFrame, jobs: int, keep: Path | None) -> pd.DataFrame:
    if keep and keep.exists():
        return pd.read_csv(keep)
    found = ritz.solve_table(panels, "elastoplastic", jobs=jobs)
    if keep:
        found.to_csv(keep, index=False)
    return found


def report(panels: pd.DataFrame, reference: pd.DataFrame) -> None:
    if not np.array_equal(panels[["length", "spacing"]], reference[["length", "spacing"]]):
        raise SystemExit("the kept answers are for another draw: give another file")
    found = ritz.solve_table(panels, "hinge-line")
    ratio, buckling = (found[name] / reference[name] for name in ("strength_ratio", "buckling_stress"))
    solved, warned, stiffened = ratio.notna(), found["warnings"] != "", panels["profile"] != "none"
    wide = stiffened & (panels["sides"] != "supported")
    groups = {"All": solved, "With no warning": ~warned, "With a warning": warned, "Bare plates": ~stiffened}
    groups |= {f"Wide, {ends}": wide & (panels["ends"] == ends) for ends in ("continuous", "pinned")}
    groups |= {"Supported sides": stiffened & ~wide, "Angles and bulbs": panels["profile"].isin(["angle", "bulb"])}
    groups |= {f"Level `{level}`": panels["imperfections"] == level for level in ("average", "class", "none")}
    rows = []
    for name, members in groups.items():
        own = ratio[members & solved]
        figures = own.mean(), own.std(ddof=0) / own.mean(), own.min(), own.max(), buckling[members].max()
        rows.append([name, len(own), *(f"{figure:.3f}" for figure in figures)])
    print(markdown(["Panels", "Count", "Mean", "COV", "Lowest", "Highest", "Highest `buckling_stress`"], rows))
    print(f"\nelastoplastic refused {(~solved).sum()}; lowest buckling_stress {buckling.min():.3f}")
    print(f"with no warning: {(ratio[~warned] > 1.06).sum()} over 1.06, {(ratio[~warned] < 0.88).sum()} under 0.88")

    same = found["mode"] == reference["mode"]
    pairs = zip(reference["mode"], found["close_modes"], strict=True)
    close = np.array([str(mode) in listed.split(", ") for mode, listed in pairs])
    print(f"the same mode: {same[solved].mean():.1%}; the same or a close one: {(same | close)[solved].mean():.1%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    for flag, default in ("--count", 2000), ("--seed", 70529), ("--jobs", 1):
        parser.add_argument(flag, type=int, default=default)
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    drawn = ship_draw(arguments.count, arguments.seed)
    report(drawn, oracle(drawn, arguments.jobs, arguments.keep))
