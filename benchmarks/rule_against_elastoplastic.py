"""Where the class rule lies above and below nonlinear analysis: prints the table of docs/class-rule.md.

    python benchmarks/rule_against_elastoplastic.py [--count 300] [--jobs 2]

The panels are a seeded draw under axial load, and those of ship_panels.csv under combined loads.
"""

import argparse
from pathlib import Path

import pandas as pd
from ship_draw import ship_draw
from validation import markdown

import ritz


def capacity_ratios(panels: pd.DataFrame, measure: str, jobs: int) -> pd.DataFrame:
    rule, analysis = (ritz.solve_table(panels, method, jobs=jobs) for method in ("iacs", "elastoplastic"))
    return rule.assign(ratio=rule[measure] / analysis[measure]).dropna(subset="ratio")


def main(count: int, jobs: int) -> None:
    drawn = ship_draw(count, seed=2).query("sides != 'supported' and imperfections != 'none'")
    axial = capacity_ratios(drawn.assign(edges="straight"), "strength_ratio", jobs)
    ships = pd.read_csv(Path(__file__).with_name("ship_panels.csv"))
    combined = capacity_ratios(ships.filter(regex="^(?!released)"), "load_factor", jobs)
    average = axial.query("imperfections == 'average'").eval(
        "beta = spacing / thickness * (yield_stress / 206000)**0.5"
    )
    groups = {
        "Axial, imperfections `class`": axial.query("imperfections == 'class'"),
        "Axial, imperfections `average`": average,
        "... plate slenderness under 1.5": average.query("beta < 1.5"),
        "... 1.5 to 2.5": average.query("1.5 <= beta < 2.5"),
        "... over 2.5": average.query("beta >= 2.5"),
        "... flat bars": average.query("profile == 'flat'"),
        "... tees, angles and bulbs": average.query("profile in ['tee', 'angle', 'bulb']"),
        "Combined, imperfections `average`": combined,
        "... mainly axial": combined.query("axial_stress > 3 * abs(transverse_stress) + abs(shear_stress)"),
        "... much transverse stress": combined.query("3 * transverse_stress > abs(axial_stress)"),
        "... much shear": combined.query("2 * abs(shear_stress) > abs(axial_stress)"),
        "... with pressure": combined.query("pressure != 0"),
    }
    rows = []
    for name, members in groups.items():
        ratio = members["ratio"]
        figures = ratio.mean(), ratio.std(ddof=0) / ratio.mean(), ratio.min(), ratio.max()
        rows.append([name, len(ratio), *(f"{figure:.2f}" for figure in figures)])
    print(markdown(["Panels", "Count", "Mean", "COV", "Lowest", "Highest"], rows))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=1)
    main(**vars(parser.parse_args()))
