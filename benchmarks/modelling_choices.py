"""Measures how far each modelling choice of hinge-line moves its strength, and prints the table of docs/methods.md.

    python benchmarks/modelling_choices.py

Each choice is changed in a copy of the source, which is then compiled anew: allow half a minute for each.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from validation import markdown

ROOT = Path(__file__).parents[1]
SOLVE = """
import sys, numpy, ritz
from ship_draw import ship_draw
numpy.savetxt(sys.stdout, ritz.solve_table(ship_draw(2000, 1), "hinge-line", progress=False)["strength_ratio"])
"""
CHOICES = [  # the choice and what it is changed to; the file, with its text before and after
    ("The roof's hips lie at 32°, as in Jang and Seo", "45°",
     "collapse/conditions/edge_yield.py", "float = 32", "float = 45"),
    ("Half-waves go down to 0.6 of the buckle", "2/3",
     "collapse/regions.py", "BAY_WAVE = 0.6", "BAY_WAVE = 2 / 3"),
    ("An edge's tension is its mean over half a half-wave", "Its peak",
     "symbolic/coefficients.py", "x, a / 4", "x, a / 400"),
    ("An edge starts in a mean tension equal to the residual stress", "In none",
     "collapse/bay/plating.py", "limit) + residual)", "limit))"),
    ("The plating's curve has 5 straight pieces", "10",
     "collapse/bay/shortening.py", "KNOTS = 5", "KNOTS = 10"),
    ("Its modulus is read over at least 0.02 of the yield strain", "0.1",
     "collapse/bay/section.py", "CHORD = 0.02", "CHORD = 0.1"),
    ("Its bulge dies away with its modulus", "It stays",
     "collapse/bay/elastic.py", "7 * modulus", "7"),
    ("Tripping waves over 1.5 spacings meet buckled plating", "Over 2.5",
     "collapse/bay/twist.py", "LONG_WAVE = 1.5", "LONG_WAVE = 2.5"),
    ("Sideways bending costs a quarter of its strain, as at yield", "Half",
     "collapse/bay/shortening.py", "/ 2 / 4", "/ 2 / 2"),
    ("Between supported sides, a length's worth of width curves", "All of it",
     "collapse/conditions/hinge_steps.py", "panels.length / panels.spacing, 2", "99, 2"),
    ("A side's tensile strip counts less as the panel deflects", "Fully",
     "collapse/bay/sides.py", "(crest + sides.side_loss)", "0"),
    ("There, a hinge that compresses the tip keeps its moment at first yield", "Its plastic moment",
     "collapse/bay/sides.py", "first_yield, most)", "first_yield, plastic)"),
    ("The load after the hinge is read at 3 stages", "12",
     "collapse/bay/sides.py", "STAGES = 3", "STAGES = 12"),
]  # fmt: skip


def strengths(root: Path) -> np.ndarray:
    paths = {"PYTHONPATH": os.pathsep.join([str(root), str(ROOT / "benchmarks")])}
    return np.loadtxt(io.BytesIO(subprocess.check_output([sys.executable, "-P", "-c", SOLVE], env=os.environ | paths)))


def changed(file: str, before: str, after: str) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        source = shutil.copytree(ROOT / "ritz", Path(folder) / "ritz") / file
        if (text := source.read_text("utf-8")).count(before) != 1:
            raise SystemExit(f"{file} no longer has {before!r} once: correct CHOICES")
        source.write_text(text.replace(before, after), "utf-8")
        return strengths(Path(folder))


if __name__ == "__main__":
    base, rows = strengths(ROOT), []
    for choice, other, *edit in CHOICES:
        change = changed(*edit) / base - 1
        rows.append([choice, other, *(f"{figure:+.1%}" for figure in (change.mean(), change.min(), change.max()))])
    print(markdown(["Choice", "Changed to", "Mean", "Least", "Most"], rows))
