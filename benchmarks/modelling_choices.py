"""Measures how far each modelling choice of hinge-line moves its strength, and prints the table of docs/hinge-line.md.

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
    ("The sloping hinge lines (hips) lie at 32°, as in Jang and Seo", "45°",
     "collapse/conditions/edge_yield.py", "float = 32", "float = 45"),
    ("The shortest half-wave is 0.6 of the buckling half-wave", "2/3",
     "collapse/regions.py", "BAY_WAVE = 0.6", "BAY_WAVE = 2 / 3"),
    ("The edge's transverse tension is its mean over half of a half-wave", "Its peak",
     "symbolic/coefficients.py", "x, a / 4", "x, a / 400"),
    ("The edge starts with a mean tension equal to the residual stress", "No tension",
     "collapse/bay/plating.py", "limit) + residual)", "limit))"),
    ("The plating's load-shortening curve has 5 straight pieces", "10",
     "collapse/bay/shortening.py", "KNOTS = 5", "KNOTS = 10"),
    ("Its tangent modulus is taken over at least 0.02 of the yield strain", "0.1",
     "collapse/bay/section.py", "CHORD = 0.02", "CHORD = 0.1"),
    ("The plating's sag between stiffeners falls with that modulus", "It stays",
     "collapse/bay/elastic.py", "7 * modulus", "7"),
    ("A hinge uses the stress at yield of the tensile strips with pinned ends only", "With all ends",
     "collapse/bay/shortening.py", "if bay.pinned:", "if True:"),
    ("With pinned ends and a compressed tip, 3t/h of the plating's own plastic moment counts", "All of it",
     "collapse/bay/section.py", "1 - 3 * bay.thickness", "1 - 999 * bay.thickness"),
    ("In tripping half-waves over 1.5 spacings, the plating counts as buckled", "Over 2.5",
     "collapse/bay/twist.py", "LONG_WAVE = 1.5", "LONG_WAVE = 2.5"),
    ("A stiffener loses 1/3 of the sideways bending stress that the load adds", "1/4",
     "collapse/bay/shortening.py", "/ 2 / 3", "/ 2 / 4"),
    ("Between supported sides, the panel curves across a width equal to its length", "Its whole width",
     "collapse/conditions/hinge_steps.py", "panels.length / panels.spacing, 2", "99, 2"),
    ("There, the tensile strip at a side counts less as the panel deflects", "Fully",
     "collapse/bay/sides.py", "(crest + sides.side_loss)", "0"),
    ("There, a hinge with a compressed tip keeps its moment at first yield", "Its plastic moment",
     "collapse/bay/sides.py", "first_yield, most)", "first_yield, plastic)"),
    ("There, the load after the hinge is calculated at 3 strains", "12",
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
