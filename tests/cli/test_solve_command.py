"""The solve, sweep and monte-carlo commands: streams, exit statuses and files."""

import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.cli.variables import distribution, grid_values
from ritz.tables import run as solving

EXAMPLES = Path(__file__).parents[2] / "examples"
PLATES = "name,length,spacing,thickness,yield_stress\nA,800,800,10,315\nB,800,800,12,315\nC,800,800,14,315\n"
COMMAND = [sys.executable, "-m", "ritz"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    for name in ("deck.toml", "panels.csv"):
        shutil.copy(EXAMPLES / name, tmp_path)
    (tmp_path / "plates.csv").write_text(PLATES)
    (tmp_path / "plate.toml").write_text("length = 800\nspacing = 800\nthickness = 12\nyield_stress = 315")
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_the_readable_answer(run):
    status, out, err = run("solve deck.toml")
    result = ritz.solve(ritz.read_panel("deck.toml"))
    assert (status, err) == (0, "")
    lines = [" ".join(line.split()) for line in out.splitlines()]
    for start in (
        f"strength ratio {result.strength_ratio:.3f}",
        f"governing mode {result.mode}",
        f"tripping {result.ratio_tripping:.3f}",
        f"residual stress {result.used_residual_stress:.1f} MPa from the weld's heat input",
    ):
        assert any(line.startswith(start) for line in lines), start


def test_a_panel_file_gives_the_same_row_as_a_table(run):
    Path("deck.toml").write_text(Path("deck.toml").read_text() + 'ship = "007"\n')
    (record,) = json.loads(run("solve deck.toml --format json")[1])
    assert record["ship"] == "007"
    Path("deck.json").write_text(json.dumps([record]))
    assert json.loads(run("solve deck.json --format json")[1]) == [record]


def test_a_refused_row_exits_1_and_the_others_are_written(run):
    Path("plates.csv").write_text(PLATES.replace("12", "-12"))
    status, out, err = run("solve plates.csv --format csv")
    assert status == 1
    assert pd.read_csv(io.StringIO(out))["strength_ratio"].notna().tolist() == [True, False, True]
    assert "panel B: thickness = -12" in err


def test_a_refused_panel_file(run):
    status, out, err = run("solve deck.toml --method chapman")
    assert (status, out) == (1, "")
    assert "use method paik-lee" in err
    status, out, _ = run("solve deck.toml --method chapman --format json")
    assert (status, json.loads(out)[0]["strength_ratio"]) == (1, None)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve absent.csv", "cannot read absent.csv"),
        ("solve plates.csv --method guess", "is not known"),
        ("solve plates.csv --out ./plates.csv", "would overwrite an input"),
        ("solve plates.csv --out a.csv --checkpoint a.csv", "would overwrite --out"),
        ("solve plates.csv --out nowhere/a.csv", "folder that exists"),
        ("solve plates.csv --out a.doc", "cannot tell how to write"),
        ("solve plates.csv --plot a.doc", "cannot draw"),
        ("solve plates.csv --encoding klingon", "is not known"),
        ("solve plate.toml --curve a.csv", "add --method elastoplastic"),
        ("solve plate.toml --method hinge-line --refinement 2", "not an option"),
        ("solve plate.toml --method elastoplastic --refinement 9", "refinement = 9"),
        ("solve plates.csv --method elastoplastic --refinement 9", "refinement = 9"),
        ("sweep deck.toml --vary thikness=1,2", "did you mean thickness"),
        ("sweep deck.toml --vary thickness=20:10:1", "not a range"),
        ("sweep deck.toml --vary thickness=10:20:1e-9", "over the limit"),
        ("sweep panels.csv --vary thickness=10,12", "holds 7 panels"),
        ("monte-carlo deck.toml --vary thickness=print(1)", "not in scipy.stats"),
        ("monte-carlo deck.toml --vary thickness=uniform(15,17)", "between(LOW, HIGH)"),
    ],
)
def test_an_unusable_call_exits_2(run, line, message):
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert message in err
    assert Path("plates.csv").read_text() == PLATES


@pytest.mark.parametrize("line", ["deck.toml", "deck.toml --method lin", "panels.csv"])
def test_plots(run, line):
    notice = "ritz: not used in the calculation: 'location'\n" * line.startswith("panels.csv")
    assert run(f"solve {line} --plot figure.png --out answer.txt") == (0, "", notice)
    assert Path("figure.png").read_bytes().startswith(b"\x89PNG")
    assert "Main deck" in Path("answer.txt").read_text()


def test_the_curve_peaks_at_the_strength(run):
    _, out, _ = run("solve plate.toml --method elastoplastic --curve curve.csv --format json")
    assert pd.read_csv("curve.csv")["stress"].max() == pytest.approx(json.loads(out)[0]["ultimate_stress"], rel=1e-3)


def test_ctrl_c_keeps_the_finished_rows_and_the_same_command_resumes(run, monkeypatch):
    started, solve_chunk = [], solving.solve_chunk

    def interrupted_once(chunk):
        started.append(chunk.start)
        if started == [0, 1, 2]:
            raise KeyboardInterrupt
        return solve_chunk(chunk)

    monkeypatch.setattr(solving, "solve_chunk", interrupted_once)
    line = "solve plates.csv --method elastoplastic --out result.csv"
    status, _, err = run(line)
    assert status == 130
    assert "interrupted after 2 of 3 rows" in err
    assert pd.read_csv("result.partial.csv")["strength_ratio"].count() == 2
    assert not Path("result.csv").exists()

    status, _, err = run(line)
    assert (status, started) == (0, [0, 1, 2, 2])
    assert not Path(err.split("resumed from ")[1].strip()).exists()
    assert pd.read_csv("result.csv")["strength_ratio"].is_monotonic_increasing


def test_a_closed_pipe_is_quiet(run):
    Path("many.csv").write_text(PLATES + "D,800,800,12,315\n" * 20_000)
    call = [*COMMAND, "solve", "many.csv", "--method", "lin", "--format", "csv"]
    with subprocess.Popen(call, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"name,")
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_console_without_the_name_s_letters(run):
    Path("plates.csv").write_text(PLATES.replace("A", "갑판\x1b[2J"), encoding="utf-8")
    call, ascii_only = [*COMMAND, "solve", "plates.csv", "--method", "lin"], os.environ | {"PYTHONIOENCODING": "ascii"}
    assert rb"\uac11\ud310 [2J" in subprocess.check_output(call, env=ascii_only)
    assert "갑판" in subprocess.check_output([*call, "--format", "csv"], env=ascii_only).decode()


def test_a_warm_solve_loads_nothing_heavy(run):
    run("solve deck.toml")
    script = "import sys; from ritz.cli.main import main; main(['solve', 'deck.toml']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "ritz.solving.single" in loaded
    assert not loaded & {"sympy", "matplotlib", "pandas", "openpyxl", "scipy.stats", "distributed"}


def test_sweep(run):
    line = "sweep deck.toml --vary thickness=12:16:2 --vary web-height=200,300 --set heat_input=- --set leg_length=-"
    status, out, _ = run(f"{line} --format csv --plot grid.png")
    panel = ritz.read_panel("deck.toml").replace(heat_input=None, leg_length=None)
    expected = ritz.sweep(panel, thickness=[12, 14, 16], web_height=[200, 300])
    assert status == 0
    assert pd.read_csv(io.StringIO(out))["ultimate_load"].tolist() == pytest.approx(expected["ultimate_load"].tolist())
    assert Path("grid.png").stat().st_size > 10_000


def test_a_range_reaches_its_stop():
    assert grid_values("poisson", "0:0.3:0.1,-") == [0, 0.1, 0.2, 0.3, None]


@pytest.mark.parametrize("text", ["normal(350, 25)", "lognormal(350, 25)", "gumbel(mean=350, sd=25)", "norm(350, 25)"])
def test_distributions_have_the_stated_moments(text):
    found = distribution("yield_stress", text)
    assert (found.mean(), found.std()) == pytest.approx((350, 25))


def test_monte_carlo(run):
    line = "monte-carlo plate.toml --method lin --vary thickness=between(11,13) --set axial_stress=220 --samples 500"
    status, out, _ = run(f"{line} --format json --samples-out samples.csv --plot scatter.png")
    summary = {(row["statistic"], row["of"]): row["value"] for row in json.loads(out)}
    samples = pd.read_csv("samples.csv")
    assert status == 0
    assert samples["thickness"].between(11, 13).all()
    assert 0 < summary["estimate", "failure_probability"] == (samples["ultimate_stress"] < 220).mean() < 1
    assert f"Probability of failure {summary['estimate', 'failure_probability']:.3g}" in run(line)[1]
    assert Path("scatter.png").stat().st_size > 10_000


def test_a_table_without_names_shows_its_own_labels(run):
    Path("own.csv").write_text("Panel,length,spacing,thickness,yield_stress\nD1,2400,800,14,315\nD2,2400,800,12,315\n")
    status, out, _ = run("solve own.csv")
    assert status == 0
    assert [line.split()[1] for line in out.splitlines()] == ["Panel", "D1", "D2"]
