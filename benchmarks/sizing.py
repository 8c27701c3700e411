"""Compares ritz.size with running method elastoplastic on every lighter candidate that passes hinge-line.

python benchmarks/sizing.py
"""

from contextlib import suppress
from itertools import product
from pathlib import Path

import ritz

DECK = ritz.read_panel(Path(__file__).parents[1] / "examples" / "deck.toml")
THICKNESSES, HEIGHTS = range(10, 23), range(120, 361, 30)
LOADS = {
    "axial": {},
    "with transverse stress": {"axial_stress": 60, "transverse_stress": 70},
    "with pressure": {"axial_stress": 100, "pressure": 0.3},
}
SAFETY_FACTOR = 1.4


def equivalent_thickness(thickness: float, height: float) -> float:
    return thickness + (height * DECK.web_thickness + DECK.flange_width * DECK.flange_thickness) / DECK.spacing


def holds(panel: ritz.Panel, line_load: float, thickness: float, height: float) -> bool:
    axial = line_load / equivalent_thickness(thickness, height)
    sized = DECK.replace(thickness=thickness, web_height=height, axial_stress=axial)
    if ritz.solve(sized).load_factor < SAFETY_FACTOR:
        return False
    transverse = panel.transverse_stress and panel.transverse_stress * panel.thickness / thickness
    with suppress(ritz.SolverError):
        loaded = sized.replace(transverse_stress=transverse, pressure=panel.pressure)
        return ritz.solve(loaded, method="elastoplastic").load_factor >= SAFETY_FACTOR
    return False


if __name__ == "__main__":
    candidates = sorted(product(THICKNESSES, HEIGHTS), key=lambda sizes: equivalent_thickness(*sizes))
    for label, loads in LOADS.items():
        panel = DECK.replace(**loads)
        found = ritz.size(panel, safety_factor=SAFETY_FACTOR, thickness=(10, 22, 1), web_height=(120, 360, 30))
        lightest = next(sizes for sizes in candidates if holds(panel, found.line_load, *sizes))
        excess = found.design.equivalent_thickness / equivalent_thickness(*lightest) - 1
        print(
            f"{label}: {found.design.sizes} in {len(found.trials)} trials, {excess:.1%} above the lightest {lightest}"
        )
