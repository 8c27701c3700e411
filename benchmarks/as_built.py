"""The figures of docs/as-built.md, and those of methods seo and kim in docs/published-formulas.md.

python benchmarks/as_built.py agreement   # elastoplastic against the shipped CalculiX cases, by kind
python benchmarks/as_built.py seo kim     # those formulas against the same cases, and against elastoplastic
python benchmarks/as_built.py speed       # plates with openings, beside CalculiX on its default mesh
"""

import argparse
import time
from itertools import product

import pandas as pd

import ritz
from ritz.data import FOLDER
from ritz.io.calculix import run_calculix
from ritz.model.fields import FIELDS
from ritz.tables.inputs import panel_in_row

CASES = pd.read_csv(FOLDER / "calculix-as-built.csv")
INPUTS = CASES[[name for name in CASES if name in FIELDS]]
KINDS = {"N": "sniped", "V": "varying stress", "E": "clamped or outstand", "R": "curved", "H": "opening"}
TIMED = ("H01", "H02", "H03")
MODULUS = 206_000
PLATE = {"spacing": 800, "yield_stress": 315}
LOADS = {
    "axial": {"axial_stress": 100},
    "transverse": {"transverse_stress": 100},
    "shear": {"shear_stress": 100},
    "all three": {"axial_stress": 60, "transverse_stress": 30, "shear_stress": 60},
}


def over_calculix(method: str) -> pd.Series:
    found = ritz.solve_table(INPUTS, method, progress=False)["load_factor"]
    return (found / CASES["fe_load_factor"]).set_axis(CASES["name"]).dropna()


def over_elastoplastic(grid: pd.DataFrame, method: str) -> pd.DataFrame:
    inputs = grid[[name for name in grid if name in FIELDS]]
    formula, solved = (ritz.solve_table(inputs, name, progress=False) for name in (method, "elastoplastic"))
    ratios = {name: formula[name] / solved[name] for name in ("load_factor", "buckling_factor")}
    beta = grid["spacing"] / grid["thickness"] * (grid["yield_stress"] / MODULUS) ** 0.5
    return grid.assign(**ratios, beta=beta.round(1))


def agreement() -> None:
    ratios = over_calculix("elastoplastic")
    print(ratios.groupby(lambda name: KINDS[name[0]]).agg(["count", "mean", "min", "max"]).round(3))


def seo() -> None:
    print(over_calculix("seo").round(2).to_string())
    grid = pd.DataFrame(
        PLATE | {"length": length, "thickness": thickness, "radius": radius, "axial_stress": 100}
        for length, thickness, radius in product((800, 2400), (8, 12, 16, 22), (1600, 3000, 8000, 30000))
    )
    found = over_elastoplastic(grid, "seo")
    print(found.pivot_table("load_factor", "beta", "radius", aggfunc=["min", "max"]).round(2))


def kim() -> None:
    print(over_calculix("kim").round(2).to_string())
    grid = pd.DataFrame(
        PLATE | loads | {"length": 2400, "thickness": thickness, "opening_length": length, "opening_width": width}
        | {"load": name}
        for (name, loads), thickness, (length, width) in product(
            LOADS.items(), (9, 12, 16, 20), ((400, 400), (600, 600), (600, 400), (900, 600))
        )
    )  # fmt: skip
    found = over_elastoplastic(grid, "kim")
    print(found.pivot_table("load_factor", "load", "beta", aggfunc=["min", "max"]).round(2))
    print(found.groupby("load")["buckling_factor"].agg(["min", "max"]).round(2))


def speed() -> None:
    """Processor time: CalculiX's final solve of one shape, and the whole of a warm ``ritz.solve``."""
    for name in TIMED:
        panel = panel_in_row(INPUTS[INPUTS["name"] == name], 0)
        run, seconds = run_calculix(panel), []
        for one in (panel, panel, panel.replace(half_waves=None)):
            started = time.process_time()
            ritz.solve(one, "elastoplastic")
            seconds.append(time.process_time() - started)
        print(f"{name}: CalculiX {run.seconds:.1f} s for {run.load_factor:.4f} on {run.mesh}; ", end="")
        print(f"elastoplastic {seconds[1]:.3f} s, or {seconds[2]:.3f} s to search the shapes too", flush=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (agreement, seo, kim, speed)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="+", choices=parts)
    for chosen in parser.parse_args().parts:
        parts[chosen]()
