"""The gallery's modes: CPU time to derive each from cold, and buckling of those with walls against elastoplastic.

python benchmarks/gallery.py
"""

import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import ritz
from ritz.elastoplastic.buckling import axial_buckling
from ritz.elastoplastic.case import Case
from ritz.model.panel import as_batch

GALLERY = Path(__file__).parents[1] / "examples" / "gallery"
PANELS = 30
# A new process with an empty cache: imports, the mode, its panel's loads and mechanism, and every step as text.
COLD = """
import runpy, sys, time
from ritz.collapse.solution import Workspace
from ritz.model.panel import as_batch
example = runpy.run_path(sys.argv[1])
mode, panel = example["mode"], as_batch(example["panel"])
mode.collapse.solve(mode, Workspace(panel))
"".join(map(str, mode.steps_for(panel)))
print(time.process_time())
"""


def draw(name: str, random: np.random.Generator) -> ritz.Panel:
    """A panel in which this mode buckles first."""
    between, spacing = random.uniform, random.uniform(500, 750)
    if name == "tripping_tee":
        height, profile = between(250, 450), "tee"
        web, length, thickness = height / between(30, 42), between(3000, 5000), spacing / between(26, 34)
        flange = height * between(0.13, 0.22), web * between(1, 1.6)
    elif name == "web_buckling":
        height, profile = between(400, 800), random.choice(["tee", "angle"])
        web, length, thickness = height / between(70, 100), between(2400, 4000), spacing / between(28, 42)
        flange = height * between(0.25, 0.35), web * between(1.5, 2.6)
    elif name == "flange_buckling":
        height, profile = between(180, 260), "angle"
        web, length, thickness = height / between(20, 28), between(1500, 2500), spacing / between(24, 30)
        flange = (width := between(150, 200)), width / between(26, 32)
    else:
        height, profile = between(100, 180), random.choice(["flat", "double-flat", "tee", "angle", "bulb"])
        web, length, thickness = height / between(12, 16), height * between(30, 40), spacing / between(32, 42)
        flange = (0.45 * height, height / 13) if profile in ("tee", "angle") else (None, None)
    sizes = dict(
        zip(("web_height", "web_thickness", "flange_width", "flange_thickness"), (height, web, *flange), strict=True)
    )
    return ritz.Panel(
        length=length, spacing=spacing, thickness=thickness, yield_stress=315, profile=str(profile), **sizes
    )


if __name__ == "__main__":
    for path in sorted(set(GALLERY.glob("*.py")) - {GALLERY / "draw.py"}):
        with tempfile.TemporaryDirectory() as cache:
            seconds = subprocess.check_output(
                [sys.executable, "-c", COLD, path], env=os.environ | {"RITZ_CACHE": cache}
            )
        line, mode = f"{path.stem:16} {float(seconds):4.1f} s from cold", runpy.run_path(str(path))["mode"]
        if mode.moves(ritz.Web):
            random = np.random.default_rng(0)
            batches = [as_batch(draw(path.stem, random)) for _ in range(PANELS)]
            if not mode.bows:  # where the column is within a fifth of buckling, the two mix and neither governs
                column = runpy.run_path(str(GALLERY / "wide_column.py"))["mode"]
                batches = [one for one in batches if column.buckling_stress(one) > 1.2 * mode.buckling_stress(one)]
            ratios = [mode.buckling_stress(one)[0] / axial_buckling(Case.of(one, 0), 1).load for one in batches]
            line += f"; buckling over elastoplastic's on {len(batches)} panels: {min(ratios):.3f} to {max(ratios):.3f}"
        print(line, flush=True)
