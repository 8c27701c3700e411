"""Screens a ship's 5,000 panels under 50 load cases each by the class rule, and confirms the worst 50.

    python examples/whole_ship.py

It writes ship.csv, with made-up stresses in place of a finite-element model's, and then ship.html. With a table of
your own, the same is one command:

    ritz report ship.csv --method iacs --confirm 50 --out ship.html
"""

import numpy as np
import pandas as pd

import ritz

PANELS, LOAD_CASES, CONFIRMED = 5000, 50, 50

REGIONS = pd.DataFrame(
    [  # level: the share of the deck's hull girder stress; head: the greatest pressure in MPa
        ("Deck", 3800, 820, 17.5, "AH36", "HP 320x13", 1.0, 0.03),
        ("Side", 3800, 800, 16.0, "AH32", "L 350x100x12x17", 0.4, 0.12),
        ("Bulkhead", 3800, 800, 14.0, "AH32", "HP 300x12", 0.3, 0.09),
        ("Girder", 1900, 700, 15.0, "AH32", "FB 180x13", -0.7, 0.0),
        ("Inner bottom", 3800, 820, 17.0, "AH32", "T 420x12+150x18", -0.6, 0.2),
        ("Bottom", 3800, 820, 18.0, "AH32", "T 420x12+150x18", -0.8, 0.2),
    ],
    columns=["name", "length", "spacing", "thickness", "grade", "profile", "level", "head"],
)


def ship_table(panels: int = PANELS, load_cases: int = LOAD_CASES) -> pd.DataFrame:
    """One row for each panel and load case. Rows with the same name are one panel."""
    draw = np.random.default_rng(0)
    ship = REGIONS.iloc[np.arange(panels) % len(REGIONS)].reset_index(drop=True)
    ship["name"] += " " + (ship.index // len(REGIONS) + 1).astype(str)
    ship["thickness"] += draw.choice([-1, -0.5, 0, 0.5, 1, 2], panels)
    ship["level"] *= draw.uniform(0.5, 1, panels)
    cases = pd.DataFrame({"load_case": [f"LC{number + 1}" for number in range(load_cases)]})
    cases["sagging"] = draw.uniform(-1, 1, load_cases)

    rows = ship.merge(cases, how="cross")
    level, head, sagging = (rows.pop(name) for name in ("level", "head", "sagging"))
    return rows.assign(
        corrosion=2.0,
        axial_stress=(200 * level * sagging + draw.normal(0, 8, len(rows))).round(1),
        transverse_stress=draw.normal(5, 12, len(rows)).round(1),
        shear_stress=(draw.normal(0, 25, len(rows)) * (1.2 - level.abs())).round(1),
        pressure=(head * draw.uniform(-0.5, 1, len(rows))).round(4),
    )


if __name__ == "__main__":
    ritz.write_table(ship_table(), "ship.csv")
    results = ritz.report(ritz.read_table("ship.csv"), "ship.html", "iacs", confirm=CONFIRMED, title="Whole ship")
    worst = results.nlargest(5, "confirmed_usage")
    print(worst[["name", "load_case", "usage", "confirmed_usage", "confirmation"]].to_string(index=False))
