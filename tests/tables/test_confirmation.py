"""Screen, then confirm."""

import logging
import re
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.tables import run
from ritz.tables.table import Interrupted

PLATE = {"length": 800, "spacing": 800, "thickness": 9, "yield_stress": 315}


def plates(*stresses, **more):
    return pd.DataFrame(PLATE | {"axial_stress": stresses} | more)


def test_the_worst_rows_get_the_accurate_answer_and_the_others_stay_blank(caplog):
    frame = plates(20, 150, "x", 140, 30).set_axis(list("aabbc"))
    table = ritz.solve_table(frame, "iacs", confirm=2)
    accurate = ritz.solve_table(frame.iloc[[1, 3]], "elastoplastic")
    assert table["confirmed_usage"].notna().tolist() == [False, True, False, True, False]
    for name in "usage", "strength_ratio":
        assert table[f"confirmed_{name}"].dropna().tolist() == accurate[name].tolist()
    assert table["usage"].equals(ritz.solve_table(frame, "iacs")["usage"])
    assert "might be the worst" not in caplog.text + "".join(table["warnings"])


def test_a_disagreement_is_marked_and_puts_the_next_rows_in_doubt(caplog):
    """Edges that pull in weaken a plate under axial load, which the rule does not see."""
    table = ritz.solve_table(plates(150, 20, 149, edges="unrestrained"), "iacs", confirm=1)
    assert table["confirmed_usage"][0] > 1.1 * table["usage"][0]
    assert table["confirmation"].tolist() == ["DIFFERS: weaker", "", ""]
    assert table["warnings"].str.contains("might be the worst").tolist() == [False, False, True]
    assert "Confirm 2 rows" in caplog.text


def test_an_overload_that_only_the_confirmation_finds_raises_the_alarm(tmp_path):
    table = ritz.report(plates(150, 20, edges="unrestrained"), tmp_path / "a.html", "iacs", compare=[], confirm=1)
    assert table["usage"][0] < 1 < table["confirmed_usage"][0]
    assert re.search('alarm">[^<]*passed the screening: 1', (tmp_path / "a.html").read_text("utf-8"))


def test_two_jobs_confirm_as_one_does():
    one, two = (ritz.solve_table(plates(20, 150, 140), "iacs", confirm=2, jobs=jobs) for jobs in (1, 2))
    pd.testing.assert_frame_equal(one, two)


def test_without_stresses_the_lowest_strength_is_confirmed():
    table = ritz.solve_table(pd.DataFrame(PLATE | {"thickness": [20, 9, 14]}), "chapman", confirm=1)
    assert table["confirmed_strength_ratio"].notna().tolist() == [False, True, False]


def test_a_panel_that_fails_under_its_pressure_is_marked_weaker():
    row = ritz.solve_table(plates(10, pressure=30), "iacs", confirm=5).iloc[0]
    assert (row["confirmed_mode"], row["confirmation"]) == ("pressure alone", "DIFFERS: weaker")


def test_an_interrupted_confirmation_keeps_its_rows_and_resumes(tmp_path, monkeypatch, caplog):
    solve, keywords = run.solve_chunk, {"confirm": 2, "checkpoint": tmp_path / "run"}

    def interrupted(chunk):
        if chunk.method == "elastoplastic" and chunk.start:
            raise KeyboardInterrupt
        return solve(chunk)

    with monkeypatch.context() as patch, pytest.raises(Interrupted) as stop:
        patch.setattr(run, "solve_chunk", interrupted)
        ritz.solve_table(plates(20, 150, 140), "iacs", **keywords)
    assert stop.value.table[["usage", "confirmed_usage"]].count().tolist() == [3, 1]
    with caplog.at_level(logging.INFO, "ritz"):
        assert ritz.solve_table(plates(20, 150, 140), "iacs", **keywords)["confirmed_usage"].count() == 2
    assert "1 of 2 rows were resumed" in caplog.text


@pytest.mark.parametrize(("method", "count"), [("iacs", -1), ("iacs", 1.5), ("iacs", True), ("elastoplastic", 1)])
def test_a_wrong_request_is_refused(method, count):
    with pytest.raises(ritz.InputError, match="confirm"):
        ritz.solve_table(plates(100), method, confirm=count)


def test_a_saved_result_is_reported_with_each_panels_worst_case(tmp_path, monkeypatch, caplog):
    monkeypatch.chdir(tmp_path)
    plates(20, 150, 90, 30, name=["P", "P", "Q", "Q"], load_case=["sag", "hog"] * 2).to_csv("in.csv", index=False)
    assert main(["solve", "in.csv", "--method", "iacs", "--confirm", "1", "--out", "out.csv"]) == 0
    assert main(["report", "out.csv", "--out", "out.html", "--compare", "iacs"]) == 0
    page = Path("out.html").read_text("utf-8")
    assert re.findall(r">(\w)</span></td><td>(\w+), of 2<", page) == [("P", "hog"), ("Q", "sag")]
    assert f"highest confirmed usage is {pd.read_csv('out.csv')['confirmed_usage'].max():.3f}" in page
    assert "given_" not in caplog.text and "'usage_plate'" not in caplog.text


def test_the_example_ship_is_solved_whole():
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "whole_ship.py"))
    table = ritz.solve_table(example["ship_table"](60, 10), "iacs")
    assert table["name"].nunique() == 60 and np.isfinite(table["usage"]).all()
