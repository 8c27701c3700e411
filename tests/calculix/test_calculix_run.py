"""Decks through the real CalculiX, on meshes coarse enough to take a few seconds."""

import re
import shutil
import subprocess

import numpy as np
import pytest

import ritz
from ritz.calculix.history import History
from ritz.calculix.runner import read_lever
from ritz.io.calculix import Mesh, run_calculix

needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed: apt install calculix-ccx")
SQUARE = ritz.Panel(length=800, spacing=800, thickness=15.65, yield_stress=315, half_waves=1, plate_deflection=1.565)


@needs_ccx
def test_one_call_runs_an_exported_deck_and_its_header_gives_the_strength(tmp_path):
    panel = SQUARE.replace(name="welded\n*END STEP", residual_stress=47.25)
    job = ritz.export_calculix(panel, tmp_path / "job.inp", Mesh(4, 2, 1, 2))
    subprocess.run(["ccx", "job"], cwd=tmp_path, capture_output=True, timeout=300, check=False)
    forces = read_lever((tmp_path / "job.dat").read_text())[:, 1]
    divisor = float(re.search(r"strength_ratio = F / (\S+)", job.read_text())[1])
    assert forces[-1] < forces.max()
    assert forces.max() / divisor == pytest.approx(0.6932, rel=0.02)  # case P11, on a fine mesh
    assert forces.max() / divisor == pytest.approx(ritz.solve(panel, "elastoplastic").strength_ratio, rel=0.03)


@needs_ccx
def test_a_stocky_plate_under_every_load_reaches_the_von_mises_limit():
    loads = {"axial_stress": 100, "transverse_stress": -40, "shear_stress": 50, "pressure": 0.01}
    run = run_calculix(SQUARE.replace(thickness=50, plate_deflection=0.1, residual_stress=0, **loads), Mesh(2, 1, 1, 2))
    assert run.load_factor == pytest.approx(315 / (100**2 + 100 * 40 + 40**2 + 3 * 50**2) ** 0.5, rel=0.01)
    assert run.strength_ratio == pytest.approx(run.load_factor * 100 / 315)


@needs_ccx
def test_an_elastic_snap_is_not_taken_for_collapse():
    """Thin plating snaps from one long half-wave to two, and CalculiX gives up just after the load has turned."""
    plate = ritz.Panel(length=1600, spacing=800, thickness=6, yield_stress=315, residual_stress=0)
    run = run_calculix(plate.replace(deflection_series=(6, 0.1)), Mesh(3, 2, 1, 2))
    assert run.curve[-1, 1] < run.curve[:, 1].max()
    assert not run.peaked
    assert "only a snap" in run.note


@pytest.mark.parametrize(
    ("loads", "yielded", "collapsed"),
    [
        ([0.5, 0.56, 0.559], 0.0, False),  # CalculiX gave up within an elastic snap
        ([0.5, 0.56, 0.52], 0.03, False),  # it jumped one
        ([0.56, 0.5, 0.53], 0.3, False),  # and the load is recovering
        ([0.5, 0.56, 0.559], 0.3, True),
        ([0.5, 0.56, 0.4], 0.03, True),
        ([0.5, 0.56, 0.4], 0.0, False),
        ([0.5, 0.55, 0.56], 0.9, False),
    ],
)
def test_which_falls_are_a_collapse(loads, yielded, collapsed):
    curve = np.column_stack([[0, 0.5, 0.6, 0.7], [0, *loads]])
    assert History(curve, yielded).collapsed(furthest=3.5) is collapsed


def test_a_missing_calculix_is_named_with_its_remedy(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ritz.InputError, match="calculix-ccx"):
        run_calculix(SQUARE)


@needs_ccx
@pytest.mark.parametrize(
    "changes",
    [
        {"radius": 4000, "axial_stress_2": 0},
        {"opening_length": 300, "opening_width": 300, "sides": "clamped"},
        {"spacing": 250, "sides": "outstand"},
    ],
)
def test_the_export_of_an_as_built_plate_agrees_with_elastoplastic(changes):
    panel = SQUARE.replace(axial_stress=100, residual_stress=0, **changes)
    run = run_calculix(panel, Mesh(3, 2, 1, 2))
    assert run.load_factor == pytest.approx(ritz.solve(panel, "elastoplastic").load_factor, rel=0.04)
