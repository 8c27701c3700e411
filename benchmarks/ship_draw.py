"""A seeded draw of ship panels under axial load: every profile, support and level of imperfection."""

import numpy as np
import pandas as pd

BULBS = {  # height: the thinnest and thickest that are rolled
    **{100: (6, 8), 120: (6, 8), 140: (7, 10), 160: (7, 11), 180: (8, 11), 200: (9, 12), 220: (9, 12), 240: (10, 12)},
    **{260: (10, 13), 280: (11, 13), 300: (11, 14), 320: (12, 15), 340: (12, 15), 370: (13, 16), 430: (14, 20)},
}


def ship_draw(count: int, seed: int) -> pd.DataFrame:
    """The stiffener is drawn apart from the plating, so thick plating meets light webs, and thin plating heavy ones."""
    return pd.DataFrame(_panel(np.random.default_rng([seed, row])) for row in range(count))


def _panel(draw: np.random.Generator) -> dict:
    def one_of(chances: dict) -> object:
        return list(chances)[draw.choice(len(chances), p=list(chances.values()))]

    spacing, yield_stress = round(draw.uniform(500, 950)), draw.choice([235, 315, 355, 390])
    length, slenderness = round(spacing * draw.uniform(2, 6)), draw.uniform(0.9, 3.4)
    profile = one_of({"none": 0.05, "flat": 0.24, "tee": 0.24, "angle": 0.22, "bulb": 0.22, "double-flat": 0.03})
    panel = {"length": length, "spacing": spacing, "yield_stress": yield_stress, "profile": profile}
    panel["thickness"] = round(spacing / slenderness * np.sqrt(yield_stress / 206000), 1)
    panel["imperfections"] = one_of({"average": 0.55, "class": 0.35, "none": 0.1})
    edges = one_of({"straight": 0.75, "unrestrained": 0.25})
    if profile == "none":
        return panel | {"edges": edges}

    height = round(length * draw.uniform(1 / 28, 1 / 8))
    if profile == "bulb":
        height = min(BULBS, key=lambda rolled: abs(rolled - height))
        web = draw.integers(BULBS[height][0], BULBS[height][1] + 1)
    elif profile in ("tee", "angle"):
        web = max(height / draw.uniform(18, 45), 6)
        panel["flange_width"] = round(height * draw.uniform(0.25, 0.5))
        panel["flange_thickness"] = round(web * draw.uniform(1, 1.8), 1)
    else:
        height = min(height, 400) // (2 if profile == "double-flat" else 1)
        web = height / draw.uniform(8, 19)
    panel |= {"web_height": height, "web_thickness": round(web, 1), "ends": one_of({"continuous": 0.6, "pinned": 0.4})}
    if draw.random() < 0.2:
        panel |= {"sides": "supported", "stiffeners": draw.choice([1, 1, 2, 2, 3, 3, 4, 5]), "edges": edges}
    return panel
