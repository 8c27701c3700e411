"""The ultimate bending moments of a double-hull tanker: intact, corroded, and with its bottom torn open.

    python examples/tanker.py [iacs]

The midship section in tanker_section.csv is made up for this example: 42 m wide and 21 m deep, with frames 4 m apart.
A picture of the damaged section goes to tanker.png. With iacs, the rule's curves take the place of nonlinear analyses.
"""

import sys
from pathlib import Path

import pandas as pd

import ritz

TORN = ["Bottom outboard", "Bottom under hopper", "Bilge", "Hopper girder"]


def sections() -> dict[str, pd.DataFrame]:
    half = ritz.read_table(Path(__file__).with_name("tanker_section.csv"))
    # A grounding on one side leaves no symmetry, so both halves are given.
    starboard = half.drop(columns="symmetric")
    port = starboard[starboard["start_y"] + starboard["end_y"] > 0]
    port = port.assign(name=port["name"] + ", port", start_y=-port["start_y"], end_y=-port["end_y"])
    port["stiffener_side"] = port["stiffener_side"].map({"left": "right", "right": "left"})
    damaged = pd.concat([starboard[~starboard["name"].isin(TORN)], port], ignore_index=True)
    return {"intact": half, "corroded by 2 mm": half.assign(corrosion=2.0), "bottom damaged": damaged}


if __name__ == "__main__":
    print(f"{'MN m':18}{'sagging':>9}{'hogging':>9}{'plastic':>9}")
    for state, section in sections().items():
        result = ritz.girder(section, *sys.argv[1:2], progress=False)
        moments = result.sagging_moment, result.hogging_moment, result.plastic_moment
        print(f"{state:18}" + "".join(f"{moment / 1e9:9,.0f}" for moment in moments))
    ritz.plots.girder_figure(result).savefig("tanker.png")
