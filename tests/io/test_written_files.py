"""A workbook or a figure holds what it was given, or says what it could not."""

import io
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.cli.main import main

PLATE = {"length": 800, "spacing": 800, "thickness": 12, "yield_stress": 315}


@pytest.fixture(scope="module")
def through_workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("books") / "book.xlsx"

    def cells(column):
        ritz.write_table(pd.DataFrame({"cell": column, "filler": 1}), path)
        return [row[0] for row in openpyxl.load_workbook(path).active.iter_rows(min_row=2, values_only=True)]

    return cells


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_every_digit_of_a_number_is_kept(through_workbook, numbers):
    assert list(map(float, through_workbook([0.1 + 0.2, *numbers]))) == [0.1 + 0.2, *numbers]


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ([12345678901234567, 7], ["12345678901234567", 7]),
        (pd.array([3, None], "Int64"), [3, None]),
        (pd.array([0.5, None], "Float32"), [0.5, None]),
        (pd.array([True, None], "boolean"), [True, None]),
        (np.array([np.int8(3), Decimal("1.25")], object), [3, 1.25]),
        (pd.to_datetime(["2024-01-02 03:04", None]), [datetime(2024, 1, 2, 3, 4), None]),
        ([date(2024, 1, 2), time(3, 4), timedelta(hours=5)], [datetime(2024, 1, 2), time(3, 4), timedelta(hours=5)]),
        ([pd.Timestamp("2024-01-02", tz="UTC"), date(1858, 1, 31)], ["2024-01-02 00:00:00+00:00", "1858-01-31"]),
    ],
)
def test_a_value_keeps_its_kind_where_a_workbook_has_it(through_workbook, column, expected):
    found = through_workbook(column)
    assert found == expected
    assert list(map(type, found)) == list(map(type, expected))


@pytest.mark.parametrize("character", ["\uffff", "\ufffe", "\ud800", "\0", "\x1b"])
def test_a_forbidden_character_is_replaced_and_reported(through_workbook, character, caplog):
    assert through_workbook(pd.Series(["ok", f"a{character}b"], dtype=object)) == ["ok", "a\ufffdb"]
    assert "replaced by U+FFFD, in cell A3" in caplog.text


@pytest.mark.parametrize("letter", ["x", "\U0001f6a2"])
def test_long_text_is_not_cut_in_silence(through_workbook, letter, caplog):
    whole, cut = through_workbook(["x" * 32_767, letter * 32_768])
    assert len(whole) == 32_767
    assert cut.endswith("[cut]") and len(cut.encode("utf-16-le")) <= 2 * 32_767
    assert "was cut, in cell A3:" in caplog.text


@pytest.mark.parametrize("rows", [1, 2])
def test_a_control_character_in_a_name_leaves_an_svg_valid(tmp_path, rows):
    ritz.write_table(pd.DataFrame([PLATE | {"name": "deck\x01\x0b\uffff"}] * rows), tmp_path / "panels.json")
    assert main(["solve", str(tmp_path / "panels.json"), "--method", "lin", "--plot", str(tmp_path / "a.svg")]) == 0
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")


def test_figures_need_no_latex_whatever_matplotlib_is_told(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    panel, figure = ritz.Panel(**PLATE, name=r"50% \input"), tmp_path / "figure.png"
    with matplotlib.rc_context({"text.usetex": True}):
        assert main(["solve", str(Path(__file__).parents[2] / "examples" / "floor.toml"), "--plot", str(figure)]) == 0
        ritz.report(panel, tmp_path / "sheet.html", "lin", compare=[])
        assert matplotlib.rcParams["text.usetex"]
        ritz.plots.plot_cross_section(panel).figure.savefig(drawn := io.BytesIO())
    assert figure.read_bytes()[:4] == drawn.getvalue()[:4] == b"\x89PNG"
    assert "<pre" not in (tmp_path / "sheet.html").read_text("utf-8")
