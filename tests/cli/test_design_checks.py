import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

from ritz.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK = "--length 5000 --width 10000 --yield-stress 275 --thicknesses 20 30 --most-stiffeners 8"
GIRDER = f"deck girder {DECK} --depth 10000 --side-thickness 20 --moment"


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(EXAMPLES)

    def run(command, *more, status=0):
        assert main([*command.split(), *map(str, more)]) == status
        output = capsys.readouterr()
        return output.err if status == 2 else output.out

    return run


@pytest.mark.parametrize(
    ("command", "keys", "expected"),
    [
        ("opening floor.toml", ["load_factor"], 1.07),
        ("buckling tanker_plate.toml", ["residual_stress"], 24),
        ("stiffness stiffened_plate.toml", ["for_buckling", "height_ratio"], 10.63),
        ("deck weld deck.toml --passes 760 3000", ["tensile_width"], 5 + 1872 / 42),
        ("deck survey tanker_plate.toml tanker_survey.csv", ["deflection_series", 0], 3.6),
        (f"deck chart {DECK}", ["designs", -2, "web_height"], 211.3),
        (f"{GIRDER} 9.62e11", ["choices", 1, "stiffeners"], 7),
    ],
)
def test_each_check_prints_and_draws(run, tmp_path, command, keys, expected):
    found = json.loads(run(command, "--format", "json", "--plot", tmp_path / "plot.svg"))
    for key in keys:
        found = found[key]
    assert found == pytest.approx(expected, rel=0.005)
    assert "<svg" in (tmp_path / "plot.svg").read_text()
    assert f"{found:.4g}" in run(command)
    assert str(found).removesuffix(".0") in str(list(csv.DictReader(io.StringIO(run(command, "--format", "csv")))))


def test_corner_displacements(run, tmp_path):
    unloaded = tmp_path / "unloaded.toml"
    unloaded.write_text((EXAMPLES / "floor.toml").read_text().partition("axial_stress")[0])
    corners = "opening --format json --u 33.840 33.833 26.644 26.565 --v -3.334 0.220 0.273 -4.226"
    assert json.loads(run(corners, unloaded))["applied"]["transverse_stress"] == pytest.approx(36.4, abs=0.1)


def test_a_girder_that_nothing_carries_exits_1(run):
    assert "no thickness carries" in run(f"{GIRDER} 1e13", status=1)


def test_readings_with_decimal_commas(run, tmp_path):
    readings = tmp_path / "readings.csv"
    readings.write_text((EXAMPLES / "tanker_survey.csv").read_text().replace(",", ";").replace(".", ","))
    assert run("deck survey tanker_plate.toml", readings) == run("deck survey tanker_plate.toml tanker_survey.csv")


@pytest.mark.parametrize(
    ("text", "words"),
    [("", "column named"), ("position,deflection\n0,x", "line 2"), ("position,deflection\n0,1,5", "line 2")],
)
def test_bad_readings(run, tmp_path, text, words):
    (tmp_path / "readings.csv").write_text(text)
    assert words in run("deck survey tanker_plate.toml", tmp_path / "readings.csv", status=2)


def test_the_readings_are_not_overwritten(run, tmp_path):
    readings = tmp_path / "readings.csv"
    readings.write_text((EXAMPLES / "tanker_survey.csv").read_text())
    assert "overwrite" in run("deck survey tanker_plate.toml", readings, "--out", readings, status=2)


def test_a_warm_run_imports_neither_sympy_nor_matplotlib(run):
    run("stiffness stiffened_plate.toml")
    script = "import sys; from ritz.cli.main import main; main(['stiffness', 'stiffened_plate.toml']);"
    script += "sys.exit(bool({'sympy', 'matplotlib'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
