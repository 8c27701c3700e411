"""The reference data, the statistics, and the command that prints them."""

import io
import json

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.data import reference_cases
from ritz.formulas.paik_lee import lee, lin, paik_lee
from ritz.plots.validation import plot_validation
from ritz.studies.validation import SERIES, TOTALS, compare, summarise
from ritz.tables.inputs import panel_in_row

CASES = reference_cases()


def test_every_case_is_a_sound_panel_in_a_listed_series():
    assert CASES["name"].is_unique
    assert set(CASES["series"]) == set(SERIES) - set(TOTALS)
    assert (CASES["reference"] > 0).all()
    assert [panel_in_row(CASES, row).name for row in range(len(CASES))] == list(CASES["name"])


def test_finite_element_cases_leave_no_imperfection_to_a_default():
    cases = CASES[CASES["series"].str.startswith("calculix")]
    measured = cases["deflection_series"].notna()
    assert cases.loc[~measured, ["half_waves", "plate_deflection"]].notna().all(axis=None)
    assert cases["residual_stress"].notna().all()
    assert cases.loc[cases["stiffeners"] > 0, ["stiffener_bow", "bow_toward", "stiffener_tilt"]].notna().all(axis=None)


@pytest.mark.parametrize(
    ("formula", "series", "mean", "cov"),
    [
        (paik_lee, "horne", 0.951, 0.060),
        (paik_lee, "yao-one-sided", 0.920, 0.062),
        (paik_lee, "paik-lee", 0.884, 0.109),
        (lin, "horne", 0.913, 0.086),
        (lin, "yao-one-sided", 0.776, 0.167),
        (lin, "paik-lee", 0.661, 0.336),
        (lee, "horne", 1.004, 0.071),
        (lee, "yao-one-sided", 0.772, 0.257),
        (lee, "paik-lee", 0.702, 0.401),
    ],
)
def test_table_6_of_paik_and_lee_1996(formula, series, mean, cov):
    tests = CASES[(CASES["series"] == series) & CASES["counted"]]
    ratio = formula(tests["printed_beta"].to_numpy(), tests["printed_lambda"].to_numpy()) / tests["reference"]
    assert (ratio.mean(), np.std(ratio) / ratio.mean()) == pytest.approx((mean, cov), abs=0.005)


def test_statistics_of_known_ratios():
    series = ["horne", "horne", "horne", "paik-lee"]
    compared = pd.DataFrame({"method": "m", "series": series, "name": list("abcd"), "ratio": [0.6, 1.0, np.nan, 1.5]})
    rows = summarise(compared).set_index("series").drop(columns="method")
    assert list(rows.index) == ["horne", "paik-lee", "all-stiffened-tests"]
    assert list(rows.loc["horne"]) == pytest.approx([2, 1, 0.8, 0.25, 0.6, 1.0, 0.6, "a"])
    assert list(rows.loc["all-stiffened-tests", ["count", "worst", "worst_case"]]) == [3, 1.5, "d"]


def test_fractured_welds_are_left_out_and_refusals_are_counted():
    rows = ritz.validate(["paik-lee", "chapman"]).set_index(["method", "series"])
    assert rows.loc[("paik-lee", "paik-lee"), "count"] == 10
    assert rows.loc[("paik-lee", "all-stiffened-tests"), "count"] == 69
    assert list(rows.loc[("chapman", "horne"), ["count", "not_covered"]]) == [0, 32]
    assert rows.loc[("paik-lee", "calculix-combined"), "count"] == 0


@pytest.mark.parametrize("methods", ["paik", [], ["lin", 3], 7])
def test_unusable_methods_are_refused(methods):
    with pytest.raises(ritz.InputError, match="method"):
        ritz.validate(methods)


def test_the_plot_puts_predicted_over_reference():
    compared = compare("chapman", CASES[CASES["series"] == "yao-plates"])
    points = plot_validation(compared, "chapman").collections[-1].get_offsets()
    assert np.allclose(points, compared[["reference", "predicted"]])


def test_the_plot_has_a_point_for_every_case_of_every_series():
    compared = compare("lin").assign(ratio=0.9)
    assert set(compared["series"]) == set(SERIES) - set(TOTALS)
    drawn = plot_validation(compared, "lin").collections[1:]  # after the band
    assert sum(len(points.get_offsets()) for points in drawn) == len(compared)


def test_the_command_in_each_format(tmp_path, capsys):
    expected = ritz.validate("lin")
    assert main(["validate", "--method", "lin", "--format", "csv"]) == 0
    assert np.allclose(pd.read_csv(io.StringIO(capsys.readouterr().out))["cov"], expected["cov"], equal_nan=True)
    assert main(["validate", "--method", "lin", "--cases", "--format", "json"]) == 0
    assert len(json.loads(capsys.readouterr().out)) == CASES["counted"].sum()
    assert main(["validate", "--method", "lin", "--plot", str(tmp_path / "lin.png")]) == 0
    assert f"{expected['mean'][0]:.3f}" in capsys.readouterr().out.splitlines()[1]
    assert (tmp_path / "lin.png").read_bytes().startswith(b"\x89PNG")
    assert main(["validate", "--method", "nonesuch"]) == 2
