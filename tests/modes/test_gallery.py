"""The gallery's modes: each solves its own panel, and those with walls buckle as the many-term solver does."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import ritz
from ritz.elastoplastic.buckling import axial_buckling
from ritz.elastoplastic.case import Case
from ritz.model.panel import as_batch
from ritz.plots import plot_walls, result_figure
from ritz.solving import guard

GALLERY = Path(__file__).parents[2] / "examples" / "gallery"


@pytest.fixture(autouse=True)
def _unguarded(monkeypatch):
    monkeypatch.setattr(guard, "_compare", lambda *arguments: None)


@pytest.mark.parametrize("name", sorted(path.stem for path in GALLERY.glob("*.py") if path.stem != "draw"))
def test_a_mode_of_the_gallery(name):
    example = runpy.run_path(str(GALLERY / f"{name}.py"))
    result = ritz.solve(example["panel"], "custom", modes=[example["mode"]])
    curves = result.details[result.mode]
    assert np.interp(abs(curves.deflection), np.abs(curves.path[0]), curves.path[1]) == pytest.approx(
        curves.ratio, 0.02
    )
    assert f"{name}.png" in (GALLERY / "README.md").read_text("utf-8") and (GALLERY / f"{name}.png").exists()
    if curves.walls:
        solver = axial_buckling(Case.of(as_batch(result.panel), 0), 1)
        assert result.buckling_stress == pytest.approx(solver.load, rel=0.05)


def test_the_drawn_walls_stay_joined():
    example = runpy.run_path(str(GALLERY / "tripping_tee.py"))
    result = ritz.solve(example["panel"], "custom", modes=[example["mode"]])
    assert result.used_stiffener_tilt == 4  # length/1000
    curves, along = result.details[result.mode], np.linspace(0, 4000, 41)
    web, flange, next_web, _ = (place + moved for place, moved in curves.walls(along))
    assert flange[:, len(flange[0]) // 2] == pytest.approx(web[:, -1])
    assert next_web[1] - 600 == pytest.approx(-web[1])
    # The web's foot tips away from the side on which the plating rises.
    assert (curves.shape(along, 10.0) * web[1, 1] <= 1e-12).all()
    assert result_figure(result).axes[-1].name == plot_walls(result).name == "3d"
