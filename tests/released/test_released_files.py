"""Files that the release at commit ba69067 wrote still open whole.

It made those in the folder ``files`` from panels.csv, with ``ritz solve --out``: the results by its default method, and
accurate.csv and the checkpoint by method elastoplastic.
"""

import shutil
from pathlib import Path

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main

FILES = Path(__file__).with_name("files")


@pytest.mark.parametrize("name", ["results.csv", "results.json", "results.xlsx", "accurate.csv"])
def test_a_result_is_solved_again_as_the_panels_that_it_came_from(name):
    again, fresh = (ritz.solve_table(ritz.read_table(FILES / each), "iacs") for each in (name, "panels.csv"))
    assert list(again["name"]) == ["=deck", "plate", "sheared"] and list(again["frame"]) == ["007", "008", "009"]
    assert list(again["usage"]) == list(fresh["usage"])
    assert set(again.columns) == set(fresh.columns)


@pytest.mark.parametrize("name", ["results.csv", "results.json", "results.xlsx"])
def test_a_result_can_be_reported_as_it_was_saved(name, tmp_path):
    main(["report", str(FILES / name), "--as-saved", "--compare", "iacs", "--out", str(tmp_path / "sheet.html")])
    page, saved = (tmp_path / "sheet.html").read_text("utf-8"), pd.read_csv(FILES / "results.csv")
    assert all(f"{usage:.3f}" in page for usage in saved["usage"].dropna())
    assert "shear_stress = 40" in page  # the row that the release refused


def test_a_panel_file_gives_about_what_it_gave():
    assert ritz.solve(ritz.read_panel(FILES / "deck.toml")).strength_ratio == pytest.approx(0.728, rel=0.02)


def test_a_checkpoint_is_taken_over_and_its_rows_are_solved_again(tmp_path, caplog):
    checkpoint, panels = shutil.copy(FILES / "run.checkpoint", tmp_path), ritz.read_table(FILES / "panels.csv")
    with caplog.at_level("INFO", "ritz"):
        found = ritz.solve_table(panels, "elastoplastic", checkpoint=checkpoint)
    assert "resumed" not in caplog.text
    # The search now finds a weaker shape for the sheared plate.
    assert (found["usage"] / pd.read_csv(FILES / "accurate.csv")["usage"]).between(0.985, 1.05).all()
