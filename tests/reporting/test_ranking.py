"""Under combined loads the printed table, the chart and the report give one order; and a saved result is used again."""

import re
from pathlib import Path

import pandas as pd
import pytest
from scipy import stats

import ritz
from ritz.cli.main import main
from ritz.plots.ranking import ranking_figure
from ritz.plots.studies import monte_carlo_figure, sweep_figure
from ritz.solving import stamp
from ritz.tables import run as solving
from ritz.tables.ranking import rank

PLATE = {"length": 800, "spacing": 800, "thickness": 12, "yield_stress": 315}
# By strength ratio, "sheared" and "pulled" would come first.
ROWS = {
    "sheared": {"axial_stress": 5, "shear_stress": 30},
    "wrong": {"thickness": -1},
    "axial": {"axial_stress": 100},
    "unloaded": {},
    "crushed": {"axial_stress": 10, "pressure": 5},
    "pulled": {"axial_stress": -20},
    "biaxial": {"axial_stress": 200, "transverse_stress": 150},
}
ORDER = ["crushed", "biaxial", "axial", "sheared", "pulled", "unloaded", "wrong"]
FRAME = pd.DataFrame([{"name": name} | PLATE | loads for name, loads in ROWS.items()])


@pytest.fixture(scope="module")
def results():
    return ritz.solve_table(FRAME)


@pytest.fixture
def slow_rows(monkeypatch, tmp_path):
    """The names of the rows that are solved as tasks of their own."""
    names, solve_chunk = [], solving.solve_chunk

    def counting(chunk):
        names.extend([FRAME["name"][chunk.start]] * (not chunk.defer_slow))
        return solve_chunk(chunk)

    monkeypatch.setattr(solving, "solve_chunk", counting)
    monkeypatch.setattr("ritz.reporting.sheet.panel_sheet", lambda *_: "")  # which takes seconds to typeset
    monkeypatch.chdir(tmp_path)
    return names


def report_of(file, *flags):
    assert main(["report", file, "--out", "sheet.html", "--compare", "lin", *flags]) == 1
    return Path("sheet.html").read_text("utf-8")


def test_the_printed_table_leads_with_the_usage_and_a_file_keeps_its_order(slow_rows, capsys):
    ritz.write_table(FRAME, "panels.csv")
    assert main(["solve", "panels.csv"]) == 1
    out, err = capsys.readouterr()
    header, *lines = out.splitlines()[: len(ROWS) + 1]
    assert header.split()[:2] == ["name", "usage"]
    assert [line.split()[0] for line in lines] == ORDER
    assert "1 of 7 rows failed under the pressure alone" in err and "1 of 7 rows were refused" in err
    main(["solve", "panels.csv", "--out", "results.csv"])
    assert pd.read_csv("results.csv")["name"].tolist() == list(ROWS)


def test_the_chart_has_every_row_in_that_order(results):
    (ax,) = ranking_figure(rank(results)).axes
    assert [label.get_text() for label in ax.get_yticklabels()] == ORDER
    assert ax.get_xlabel() == "usage"
    usage = results.set_index("name")["usage"]
    assert [bar.get_width() for bar in ax.patches[1:]] == usage[ORDER[1:5]].tolist()
    assert ax.patches[0].get_width() > usage.max()
    assert ax.texts[-1].get_text().startswith("refused")


def test_the_chart_of_a_long_table_has_its_worst_rows_and_counts_the_rest(results):
    bars, histogram = ranking_figure(rank(pd.concat([results] * 12))).axes
    names = [label.get_text() for label in bars.get_yticklabels()]
    assert list(dict.fromkeys(names)) == [*ORDER[:3], "wrong"]
    assert sum(bar.get_height() for bar in histogram.patches) == 4 * 12
    assert "12 refused" in histogram.get_title()


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx"])
def test_the_report_has_that_order_and_solves_no_saved_row_again(results, slow_rows, suffix):
    ritz.write_table(results, f"results.{suffix}")
    page = report_of(f"results.{suffix}")
    assert slow_rows == []
    assert list(dict.fromkeys(re.findall(r'class="name">(\w+)<', page))) == ORDER
    assert f"The highest usage is {results['usage'].max():.3f}" in page
    assert "4 of 7 rows are taken from the saved result" in page and "differ" not in page


def test_a_saved_row_is_solved_again_once_its_inputs_or_the_code_have_changed(results, slow_rows, monkeypatch):
    edited = results.copy()
    edited.loc[0, "shear_stress"] = 60
    edited.loc[2, "thickness"] = 11
    again = ritz.report(edited, "sheet.html", compare=[])
    assert slow_rows == ["sheared"]
    assert "2 of 7 rows were solved again and differ" in Path("sheet.html").read_text("utf-8")
    pd.testing.assert_frame_equal(again, ritz.solve_table(edited))
    slow_rows.clear()
    monkeypatch.setattr(stamp, "code_digest", lambda: "another version")
    ritz.report(results, "sheet.html", compare=[])
    assert len(slow_rows) == 4


def test_a_result_with_no_stamp_is_shown_as_saved_only_on_request(results, slow_rows):
    old = results.drop(columns="used_inputs")
    old.loc[0, "usage"] = 7.654
    ritz.write_table(old, "old.csv")
    page = report_of("old.csv", "--as-saved")
    assert slow_rows == []
    assert "nothing checks that they belong" in page and "differs from the saved usage of 7.654" in page
    assert "7.654" not in report_of("old.csv")
    assert len(slow_rows) == 4


def test_a_saved_result_keeps_its_method_unless_another_is_named(slow_rows):
    saved = ritz.solve_table([PLATE, PLATE], "lin")
    assert set(ritz.report(saved, "a.html", compare=[])["method"]) == {"lin"}
    assert set(ritz.report(saved, "a.html", "lee", compare=[])["method"]) == {"lee"}


def test_one_panel_s_answer_leads_with_the_usage(capsys):
    assert main(["solve", str(Path(__file__).parents[2] / "examples" / "floor.toml")]) == 0
    title, _, first = capsys.readouterr().out.splitlines()[:3]
    assert title.endswith("(method elastoplastic)") and first.split()[0] == "usage"


def test_one_panel_s_sheet_leads_with_the_usage(tmp_path):
    result = ritz.solve(ritz.read_panel(Path(__file__).parents[2] / "examples" / "floor.toml"))
    assert ritz.report(result, tmp_path / "floor.html", compare=[]) is result
    assert f'class="verdict">Usage {result.usage:.3f}.' in (tmp_path / "floor.html").read_text("utf-8")


def test_a_table_with_no_solved_row_still_gets_its_report_and_chart(slow_rows):
    ritz.write_table(FRAME.iloc[[1, 4]], "panels.csv")
    assert re.findall(r'class="name">(\w+)<', report_of("panels.csv")) == ["crushed", "crushed", "wrong"]
    assert main(["solve", "panels.csv", "--plot", "chart.png"]) == 1
    assert Path("chart.png").exists()


def test_a_sample_that_its_pressure_collapses_is_a_failure():
    pressure = stats.rv_discrete(values=([0, 5], [0.6, 0.4]))
    study = ritz.monte_carlo(ritz.Panel(**PLATE, axial_stress=20), "elastoplastic", pressure=pressure, samples=10)
    crushed = int((study.table["pressure"] == 5).sum())
    assert 1 < crushed < 9
    assert study.table["error"].str.contains("collapses the panel on its own").sum() == crushed
    assert (study.failures, study.refused, study.failure_probability) == (crushed, 0, crushed / 10)
    assert study.failure_interval == pytest.approx(tuple(stats.binomtest(crushed, 10).proportion_ci()))
    assert study.quantiles()["load_factor"][0.05] == 0
    assert study.influence["rank_correlation"]["pressure"] == pytest.approx(-1)
    assert sum(bar.get_height() for bar in monte_carlo_figure(study).axes[0].patches) == 10


def test_pressure_is_a_load_even_with_no_stress_and_may_fail_every_sample():
    study = ritz.monte_carlo(ritz.Panel(**PLATE), pressure=stats.norm(5, 0.1), samples=2)
    assert (study.failure_probability, study.refused) == (1, 0)
    assert monte_carlo_figure(study).axes


def test_a_sweep_s_plots_tell_a_collapse_under_pressure_from_a_refusal():
    table = ritz.sweep(ritz.Panel(**PLATE, axial_stress=50), pressure=[0.05, 5], thickness=[-1, 12])
    curves, modes = ({text.get_text() for text in ax.get_legend().get_texts()} for ax in sweep_figure(table).axes)
    assert {"fails under pressure alone", "refused"} <= curves
    assert {"pressure alone", "refused", "usage"} <= modes
