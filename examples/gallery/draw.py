"""Solves each mode on its own panel, and draws its picture: python examples/gallery/draw.py [NAME ...]"""

import runpy
import sys
from pathlib import Path

import ritz
from ritz.plots import plot_walls

FOLDER = Path(__file__).parent

if __name__ == "__main__":
    for name in sys.argv[1:] or sorted(path.stem for path in FOLDER.glob("*.py") if path.stem != "draw"):
        example = runpy.run_path(str(FOLDER / f"{name}.py"))
        result = ritz.solve(example["panel"], "custom", modes=[example["mode"]])
        print(result)
        plot_walls(result).figure.savefig(FOLDER / f"{name}.png", dpi=70, bbox_inches="tight", pad_inches=0.45)
