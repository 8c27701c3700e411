"""The accuracy that each method is held to, and that what is published about it is current."""

import runpy
from pathlib import Path

import pandas as pd
import pytest

import ritz
from ritz.data import reference_cases
from ritz.studies.validation import NOT_BY_DEFAULT, compare, summarise, validated_accuracy

ROOT = Path(__file__).parents[2]
STALE = "stale: run python benchmarks/validation.py"


@pytest.fixture(scope="module")
def fast():
    return compare([method for method in ritz.methods() if method not in ("elastoplastic", *NOT_BY_DEFAULT)])


@pytest.fixture(scope="module")
def elastoplastic():
    """The CalculiX cases. The collapse tests leave their shapes open, and take ten times as long."""
    cases = reference_cases()
    return compare("elastoplastic", cases[cases["series"].str.startswith("calculix")])


def statistics(summary, method, series):
    return summary.set_index(["method", "series"]).loc[method, series]


def test_hinge_line_against_calculix(fast):
    found = statistics(summarise(fast), "hinge-line", "all-axial-calculix")
    assert found["not_covered"] == reference_cases()["deflection_series"].count()
    assert 0.94 <= found["mean"] <= 1.02
    assert found["cov"] <= 0.07
    assert found["highest"] <= 1.10


def test_hinge_line_against_the_stiffened_specimens(fast):
    found = statistics(summarise(fast), "hinge-line", "all-stiffened-tests")
    assert found["not_covered"] == 0
    assert 0.90 <= found["mean"] <= 1.05
    assert found["cov"] <= 0.12


@pytest.mark.parametrize(("series", "fewest"), [("all-axial-calculix", 70), ("calculix-combined", 16)])
def test_elastoplastic_against_calculix(elastoplastic, series, fewest):
    found = statistics(summarise(elastoplastic), "elastoplastic", series)
    assert found["count"] >= fewest
    assert found["not_covered"] == 0
    assert found["mean"] == pytest.approx(1, abs=0.02)
    assert found["worst"] == pytest.approx(1, abs=0.05), found["worst_case"]


def test_the_shipped_accuracy_of_the_fast_methods_is_current(fast):
    for method, rows in fast.groupby("method"):
        pd.testing.assert_frame_equal(validated_accuracy(method), summarise(rows), atol=1e-4, obj=f"{method}, {STALE},")


@pytest.mark.parametrize("series", ["all-axial-calculix", "calculix-combined"])
def test_the_shipped_accuracy_of_elastoplastic_is_current(elastoplastic, series):
    columns = ["count", "mean", "cov", "lowest", "highest"]
    found = statistics(summarise(elastoplastic), "elastoplastic", series)[columns]
    shipped = statistics(validated_accuracy(), "elastoplastic", series)[columns]
    assert list(shipped) == pytest.approx(list(found), abs=0.003), STALE


def test_the_tables_in_the_docs_are_current(fast):
    script = runpy.run_path(str(ROOT / "benchmarks" / "validation.py"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert script["with_tables"](page, script["tables"](fast, validated_accuracy())) == page, STALE
