"""Method auto: which method each row gets, and what is said about it."""

import logging
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ritz
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.solving.auto import share_out
from ritz.studies import monte_carlo as sampling
from ritz.tables import run
from ritz.tables.inputs import read_inputs

EXAMPLES = Path(__file__).parents[2] / "examples"
PLATE = {"length": 800, "spacing": 800, "thickness": 12, "yield_stress": 315, "axial_stress": 80}
HOLE = {"opening_length": 300, "opening_width": 300, "profile": "FB 150x12"}  # with stiffeners, it is left to kim
KINDS = [
    ({"transverse_stress": 30}, "elastoplastic"),
    ({"radius": 700}, "seo"),
    ({}, "hinge-line"),
    (HOLE | {"shear_stress": 30}, "kim"),
    ({"axial_stress": -80}, "elastoplastic"),
    ({"pressure": 0.02}, "elastoplastic"),
    ({"deflection_series": (1.0, 0.2)}, "elastoplastic"),
]
MIXED = pd.DataFrame([PLATE | changes for changes, _ in KINDS])
SOFT = ritz.Mode("soft", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield())


def test_each_row_gets_the_answer_of_the_method_that_it_names():
    table = ritz.solve_table(MIXED)
    for (changes, method), row in zip(KINDS, table.to_dict("records"), strict=True):
        panel = ritz.Panel(**PLATE | changes)
        named = ritz.solve(panel, method)
        assert ritz.solve(panel) == named
        for name, value in named.to_dict().items():
            assert row[name] == (pytest.approx(value) if isinstance(value, float) else value) or value is None, name


def test_rows_of_hinge_line_keep_their_columns_and_their_order():
    axial = ritz.read_table(EXAMPLES / "panels.csv")
    axial.loc[2, "thickness"] = -1
    named = ritz.solve_table(axial, "hinge-line")
    pd.testing.assert_frame_equal(ritz.solve_table(axial), named)
    results = list(named.columns[list(named.columns).index("method") :])
    assert [name for name in ritz.solve_table(MIXED.iloc[[0, 2]]) if name in results] == results


def test_the_table_is_the_same_however_it_is_cut_or_shared(monkeypatch):
    whole = ritz.solve_table(MIXED)
    pd.testing.assert_frame_equal(ritz.solve_table(MIXED, jobs=2), whole)
    monkeypatch.setattr(run, "CHUNK_ROWS", 2)
    pd.testing.assert_frame_equal(ritz.solve_table(MIXED), whole, check_like=True)


def test_fast_rows_go_together_and_first_and_each_slow_row_alone(monkeypatch, tmp_path):
    tasks, solve_chunk = [], run.solve_chunk

    def recorded(chunk):
        tasks.append((chunk.start, len(chunk)))
        if len(tasks) == 4:
            raise KeyboardInterrupt
        return solve_chunk(chunk)

    monkeypatch.setattr(run, "solve_chunk", recorded)
    with pytest.raises(KeyboardInterrupt) as stop:
        ritz.solve_table(MIXED, checkpoint=tmp_path / "run")
    assert stop.value.table["error"].str.contains("interrupted").tolist() == [False] * 5 + [True] * 2
    assert stop.value.table["method"].tolist() == [method for _, method in KINDS]
    assert (ritz.solve_table(MIXED, checkpoint=tmp_path / "run")["error"] == "").all()
    assert tasks == [(0, 7), (0, 1), (4, 1), (5, 1), (5, 1), (6, 1)]


def test_a_named_method_never_falls_back():
    with pytest.raises(ritz.InputError, match="not covered by method hinge-line"):
        ritz.solve(ritz.Panel(**PLATE, shear_stress=20), "hinge-line")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (HOLE | {"pressure": 0.1}, "no method covers this panel: opening_length = 300 .* bare plate only"),
        ({"radius": 700, "shear_stress": 9}, "no method covers this panel: radius = 700 is too deep"),
        ({"sides": "outstand", "shear_stress": 9}, "no method covers this panel: shear_stress = 9 .* free edge"),
    ],
)
def test_a_row_that_no_method_covers_is_told_why(changes, reason):
    with pytest.raises(ritz.InputError, match=reason) as refusal:
        ritz.solve(ritz.Panel(**PLATE | changes))
    table = ritz.solve_table([PLATE | changes, PLATE])
    assert table["error"].tolist() == [str(refusal.value), ""]
    assert table["method"].tolist() == ["auto", "hinge-line"]


def test_an_option_goes_to_the_method_that_takes_it_and_the_other_rows_say_so():
    table = ritz.solve_table(MIXED.iloc[[2, 0]], modes=[SOFT], estimate_error=True)
    assert table[["ratio_soft", "estimated_error"]].notna().to_numpy().tolist() == [[True, False], [False, True]]
    assert "estimate_error is not used by method hinge-line" in table["warnings"].iloc[0]
    assert "your modes were not tried" in table["warnings"].iloc[1]
    with pytest.raises(ritz.InputError, match="terms is not an option of method auto: it takes modes, refinement"):
        ritz.solve(ritz.Panel(**PLATE), terms=3)


def test_a_sweep_that_changes_method_says_so(caplog):
    with caplog.at_level(logging.WARNING):
        table = ritz.sweep(ritz.Panel(**PLATE), shear_stress=[0, 30, 60])
    assert "2 by elastoplastic, 1 by hinge-line" in caplog.text
    ax = ritz.plots.plot_strength_curves(table)
    assert ax.get_ylabel() == "usage"
    assert "by method hinge-line" in [text.get_text() for text in ax.get_legend().get_texts()]


def test_a_study_that_changes_method_says_so():
    study = ritz.monte_carlo(ritz.Panel(**PLATE), axial_stress=stats.norm(40, 80), samples=8)
    pulled = int((study.table["axial_stress"] < 0).sum())
    assert study.methods == {"hinge-line": 8 - pulled, "elastoplastic": pulled}
    assert any(f"{pulled} by elastoplastic" in warning for warning in study.warning_list)
    assert study.summary().set_index("of")["value"]["method elastoplastic"] == pulled


@pytest.mark.parametrize(
    ("inputs", "samples"),
    [
        ({}, 10_000),
        (HOLE | {"shear_stress": 30}, 10_000),
        ({"axial_stress": stats.norm(100, 30)}, 10_000),
        ({"axial_stress": stats.norm(100, 60)}, 1_000),
        ({"shear_stress": 30}, 100),
        ({"pressure": stats.norm(0.1, 0.01)}, 100),
    ],
)
def test_the_number_of_samples_suits_the_methods_that_they_get(inputs, samples, monkeypatch):
    monkeypatch.setattr(sampling, "solve_table", lambda table, method: table.assign(error=""))
    assert len(ritz.monte_carlo(ritz.Panel(**PLATE), thickness=stats.norm(12, 0.3), **inputs).table) == samples


def test_one_method_gives_a_whole_capacity_curve():
    assert set(ritz.capacity_curve(ritz.Panel(**PLATE), points=2, method="auto")["method"]) == {"elastoplastic"}
    floor = ritz.read_panel(EXAMPLES / "floor.toml")
    assert set(ritz.capacity_curve(floor.replace(half_waves=1), points=2)["method"]) == {"elastoplastic"}
    floor = floor.replace(profile="FB 150x12")
    point = ritz.capacity_curve(floor, points=3).iloc[1]
    loads = point[["axial_stress", "transverse_stress", "shear_stress"]].to_dict()
    assert np.isclose(ritz.solve(floor.replace(**loads), "kim").usage, 1, atol=0.01)
    with pytest.raises(ritz.InputError, match="neither tension nor pressure"):
        ritz.capacity_curve(floor, tension=True)


def test_auto_is_listed_but_has_no_accuracy_of_its_own():
    assert "auto" in ritz.methods()
    with pytest.raises(ritz.InputError, match="stands for several methods"):
        ritz.validate("auto")


def test_the_ship_s_table_is_one_that_auto_covers():
    inputs, notes = read_inputs(ritz.read_table(EXAMPLES / "midship.csv")), Notes(30)
    shares = share_out(build_panels(inputs.take(slice(None)), notes), notes)
    assert notes.ok.all()
    assert {method.name: rows.sum() for method, rows in shares} == {"hinge-line": 2, "elastoplastic": 28}
