"""Measures the design checks against collapse tests and against method elastoplastic, and times the two methods.

python benchmarks/design_checks.py
"""

import time
from itertools import product

import numpy as np
import pandas as pd

import ritz
from ritz.data import reference_cases
from ritz.formulas import yao
from ritz.tables.inputs import panel_in_row


def accurate(panel: ritz.Panel) -> float:
    return ritz.solve(panel, method="elastoplastic").ultimate_stress


def summarise(label: str, ratios: list[float]) -> None:
    print(f"{label}: {len(ratios)} cases, mean {np.mean(ratios):.3f}, from {min(ratios):.3f} to {max(ratios):.3f}")


def against_tests() -> None:
    cases = reference_cases()
    plates = cases[cases["series"] == "yao-plates"]
    summarise("yao / test", list(ritz.solve_table(plates, method="yao")["strength_ratio"] / plates["reference"]))
    stiffened = cases[cases["series"].isin(["yao-one-sided", "yao-two-sided"])]
    for welded, group in stiffened.groupby(stiffened["residual_stress"] > 0):
        found = [yao.stiffened_collapse(panel_in_row(group, row)).strength_ratio for row in range(len(group))]
        summarise(f"two-term plate / test, {'welded' if welded else 'annealed'}", list(found / group["reference"]))


def fits_against_elastoplastic() -> None:
    ratios = []
    for slenderness, eta, residual in product((1.2, 1.8, 2.4, 3.0), (0.05, 0.3), (0, 30, 65)):
        thickness = 800 / slenderness * (275 / 206000) ** 0.5
        imperfections = {"plate_deflection": eta * thickness, "residual_stress": residual}
        plate = ritz.Panel(length=2400, spacing=800, thickness=thickness, yield_stress=275, **imperfections)
        ratios.append(ritz.solve(plate, method="yao").ultimate_stress / accurate(plate))
    summarise("yao / elastoplastic", ratios)


def two_terms_against_elastoplastic() -> None:
    ratios: dict[str, list[float]] = {"with a warning": [], "with no warning": []}
    for stiffeners, thickness, height, residual in product((1, 3), (8, 12, 20), (90, 130, 200), (0, 47)):
        sizes = {"length": 3000, "spacing": 750, "thickness": thickness, "web_height": height, "web_thickness": 12}
        panel = ritz.Panel(
            **sizes, yield_stress=315, stiffeners=stiffeners, sides="supported", ends="pinned", residual_stress=residual
        )
        found = yao.stiffened_collapse(panel)
        ratios["with a warning" if found.warnings else "with no warning"].append(
            found.ultimate_stress / accurate(panel)
        )
    for label, group in ratios.items():
        summarise(f"two-term plate / elastoplastic, {label}", group)


def decks_against_elastoplastic() -> None:
    deck = yao.Deck(length=5000, width=10000, yield_stress=275)
    for thickness, stiffeners in ((30, 7), (40, 3), (50, 2)):
        design = yao.deck_chart(deck, [thickness], stiffeners).designs[-1]
        print(f"deck of {thickness} mm, {stiffeners} stiffeners: chart {design.ultimate_stress:.0f} MPa")
        for height in (design.web_height, design.full_strength_height):
            bowed, straight = (accurate(design.panel.replace(web_height=height, stiffener_bow=bow)) for bow in (5, 0.1))
            print(f"  bars {height:.0f} mm high: elastoplastic {bowed:.0f} MPa bowed 5 mm, {straight:.0f} bowed 0.1 mm")


def speed(rows: int = 100_000) -> None:
    random = np.random.default_rng(0)
    plates = pd.DataFrame(
        {"length": 2400, "spacing": 800, "thickness": random.uniform(10, 20, rows), "yield_stress": 235}
    )
    loads = {name: random.uniform(1, 60, rows) for name in ("axial_stress", "transverse_stress", "shear_stress")}
    for method, table in (("yao", plates), ("kim", plates.assign(opening_length=700, opening_width=500, **loads))):
        ritz.solve_table(table[:10], method=method)
        start = time.process_time()
        ritz.solve_table(table, method=method, progress=False)
        print(f"{method}: {rows:,} rows in {time.process_time() - start:.2f} s of CPU")


if __name__ == "__main__":
    against_tests()
    fits_against_elastoplastic()
    two_terms_against_elastoplastic()
    decks_against_elastoplastic()
    speed()
