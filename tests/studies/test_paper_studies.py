"""The examples that redo the studies of Jang and Seo (1993) run, and show the trends that the paper states."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from matplotlib import pyplot as plt

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def example(tmp_path, monkeypatch):
    def run(name):
        names = runpy.run_path(str(EXAMPLES / f"{name}.py"))
        assert (tmp_path / f"{name}.png").stat().st_size > 10_000
        return names

    monkeypatch.chdir(tmp_path)
    yield run
    plt.close("all")


def test_plates_weaken_with_slenderness_and_imperfection(example):
    table = example("plate_slenderness")["table"]
    for method in ("jang-seo", "hinge-line"):
        grid = table[method].to_numpy().reshape(2, 3, -1)
        assert all((np.diff(grid, axis=axis) < 1e-9).all() for axis in range(3))
    stress_free = table[table["residual_ratio"] == 0]
    assert (stress_free["jang-seo"] / stress_free["yao"]).between(0.8, 1.1).all()


def test_strength_rises_with_the_bar_s_height_and_then_levels_off(example):
    names = example("stiffener_height")
    table, tests = names["table"].set_index("web_height"), names["tests"]
    for method in ("jang_seo", "hinge_line"):
        strength = table[method]
        assert strength[32] - strength[14] > 4 * abs(strength[50] - strength[38])
        predicted = np.interp(tests["web_height"], table.index, strength)
        assert len(predicted) == 7
        assert np.corrcoef(predicted, tests["reference"])[0, 1] > 0.8


def test_torsional_rigidity_counts_for_more_as_the_bar_thickens(example):
    table = example("torsional_rigidity")["table"]
    assert np.ptp(table["plating_hinged"]) < 1e-6
    gain = table["plating_restrained"] - table["plating_hinged"]
    assert gain.is_monotonic_increasing
    assert abs(gain.iloc[0]) < 0.02 < 0.1 < gain.iloc[-1]
    assert table["with_tripped_bars"].is_monotonic_increasing


def test_tripping_takes_over_from_a_slender_bar_on(example):
    names = example("tripping_limit")
    assert names["limits"].between(10, 25).all()
    for _, rows in names["table"].groupby("method"):
        assert rows["mode"].iloc[0] != "tripping"
        assert rows["strength_ratio"].iloc[-1] < 0.95 * rows["strength_ratio"].max()


def test_a_hotter_weld_weakens_the_panel(example):
    table = example("heat_input")["table"]
    assert table["used_residual_stress"].is_monotonic_increasing
    assert 0 < table["used_peak_deflection"].idxmax() < len(table) - 1
    assert (np.diff(table["strength_ratio"]) < 0).all()
