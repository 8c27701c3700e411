"""Finished rows are kept until the results are written, and are used again only for the same inputs and code."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.io.mode_file import load_modes
from ritz.tables import checkpoint, chunks, workers
from ritz.tables import run as solving
from ritz.tables.user_code import UserCode

PLATES = pd.DataFrame({"length": 800, "spacing": 800, "thickness": [10, 12, 14], "yield_stress": 315})
LOADED = "length = 800\nspacing = 800\nthickness = 12\nyield_stress = 315\naxial_stress = 50\ntransverse_stress = 20"
VARIED = "--vary thickness=normal(12,0.2) --samples 3"


class Tasks(list):
    """The slow rows that this process solves. Ctrl-C comes once, at the row ``stop_at``."""

    stop_at = None


@pytest.fixture
def tasks(monkeypatch, tmp_path):
    rows, solve_chunk = Tasks(), solving.solve_chunk

    def counting(chunk):
        if not chunk.defer_slow:
            if chunk.start == rows.stop_at:
                rows.stop_at = None
                raise KeyboardInterrupt
            rows.append(chunk.start)
        return solve_chunk(chunk)

    monkeypatch.setattr(solving, "solve_chunk", counting)
    monkeypatch.setattr("ritz.cli.options._runs_folder", lambda: tmp_path / "runs")
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.chdir(tmp_path)
    ritz.write_table(PLATES.assign(axial_stress=50, transverse_stress=20), "plates.csv")
    Path("plate.toml").write_text(LOADED)
    return rows


def kept():
    return list(Path("runs").glob("*"))


@pytest.mark.parametrize(
    "line",
    [
        "solve plates.csv --out {}.xlsx",
        "solve plates.csv --method elastoplastic --out {}.txt",
        "report plates.csv --compare lin --out {}.html",
        "sweep plate.toml --vary thickness=10,12,14 --out {}.csv",
        f"monte-carlo plate.toml {VARIED} --samples-out {{}}.csv",
    ],
)
def test_a_file_that_is_open_elsewhere_costs_no_row(tasks, line, monkeypatch, capsys):
    def refusing(draft, target):
        if target.stem == "open":
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    replace = Path.replace
    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr("ritz.reporting.sheet.panel_sheet", lambda *_: "")  # which takes seconds to typeset
    assert main(line.format("open").split()) == 2
    assert "the finished rows are kept" in capsys.readouterr().err
    assert main(line.format("other").split()) == 0
    assert tasks == [0, 1, 2]
    assert not kept()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_costs_no_row(tasks, monkeypatch):
    assert main(["solve", "plates.csv", "--format", "csv", "--out", "/dev/full"]) == 2
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        assert main(["solve", "plates.csv"]) == 2
    assert main(["solve", "plates.csv", "--out", "results.csv"]) == 0
    assert tasks == [0, 1, 2]


@pytest.mark.parametrize(
    "other",
    ["sweep plate.toml --vary thickness=11", f"monte-carlo plate.toml {VARIED} --seed 1"],
)
def test_another_run_on_the_same_panel_leaves_a_checkpoint_alone(tasks, other):
    line = f"monte-carlo plate.toml {VARIED}".split()
    tasks.stop_at = 2
    assert main(line) == 130
    assert main(other.split()) == 0
    tasks.clear()
    assert main(line) == 0
    assert tasks == [2]


def test_fast_rows_need_no_checkpoint_and_a_damaged_one_is_begun_again(tasks):
    ritz.write_table(PLATES, "axial.csv")
    assert main(["solve", "axial.csv"]) == 0
    assert not Path("runs").exists()
    tasks.stop_at = 1
    assert main(["solve", "plates.csv"]) == 130
    kept()[0].write_bytes(b"cut short by a power failure")
    assert main(["solve", "plates.csv"]) == 0
    assert tasks == [0, 0, 1, 2]


def test_a_passing_lack_of_memory_is_not_kept(tasks, monkeypatch):
    def short_of_memory(method, panels, notes, options, defer_slow):
        if not defer_slow and panels.thickness[0] == 12:
            raise MemoryError
        return solve_by(method, panels, notes, options, defer_slow)

    solve_by, line = chunks.solve_by, ["solve", "plates.csv", "--out", "results.csv"]
    with monkeypatch.context() as patch:
        patch.setattr(chunks, "solve_by", short_of_memory)
        assert main(line) == 1
    assert pd.read_csv("results.csv").loc[1, ["method", "error"]].tolist() == ["elastoplastic", chunks.OUT_OF_MEMORY]
    assert main(line) == 0
    assert tasks == [0, 1, 2, 1]


def test_another_version_s_rows_are_not_used(tasks, monkeypatch):
    ritz.solve_table(PLATES[:1], "elastoplastic", checkpoint="run")
    monkeypatch.setattr(checkpoint, "code_digest", lambda: "another version")
    ritz.solve_table(PLATES[:1], "elastoplastic", checkpoint="run")
    assert tasks == [0, 0]


def test_a_checkpoint_of_the_first_release_is_solved_again_and_then_serves(tasks):
    """The file is what release 0.1.0 wrote for PLATES by method elastoplastic."""
    shutil.copy(Path(__file__).with_name("first_release.checkpoint"), "run")
    with closing(sqlite3.connect("run")) as database:
        assert database.execute("SELECT count(*) FROM chunks").fetchone() == (3,)
    for _ in range(2):
        table = ritz.solve_table(PLATES, "elastoplastic", checkpoint="run")
        assert tasks == [0, 1, 2]
    pd.testing.assert_frame_equal(table, ritz.solve_table(PLATES, "elastoplastic"))


HELPER = """
import functools
from deeper import SHARE

def plain(work):
    return {"E": work.panels.modulus * SHARE}

@functools.cache
def share():
    return SHARE
"""
MODE = 'mode = ritz.Mode("soft", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), values=values)'
WAYS = {
    "function": "from helper import plain as values",
    "module": "import helper\nvalues = lambda work: helper.plain(work)",
    "late": "def values(work):\n    import helper\n    return helper.plain(work)",
    "cached": "from helper import share\nvalues = lambda work: {'E': work.panels.modulus * share()}",
    "class": """
import dataclasses, enum, functools, numpy as np, deeper
Kind = enum.Enum("Kind", "soft hard")
@dataclasses.dataclass
class Softer:
    share: float = deeper.SHARE
    words = {"a", "set", "of", "words"}
    @property
    def factor(self):
        return np.sqrt(self.share**2) if Kind.soft else 1
    def __call__(self, work):
        return {"E": work.panels.modulus * self.factor}
values = functools.partial(Softer())
""",
}


def write_mode(folder, way, share):
    folder.mkdir(exist_ok=True)
    (folder / "deeper.py").write_text(f"SHARE = {share}")
    (folder / "helper.py").write_text(HELPER)
    (folder / "soft.py").write_text(f"import ritz\n{WAYS[way]}\n{MODE}")
    return folder / "soft.py"


@pytest.mark.parametrize("way", WAYS)
def test_a_mode_resumes_until_a_module_that_it_imports_is_edited(way, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(sys, "path", list(sys.path))
    ratios, resumed = [], []
    for share in 0.5, 0.5, 0.3:
        caplog.clear()
        modes = load_modes(write_mode(tmp_path, way, share))
        with caplog.at_level("INFO", "ritz"):
            ratios.append(ritz.solve_table(PLATES, modes=modes, checkpoint=tmp_path / "run")["ratio_soft"][0])
        resumed.append("3 of 3 rows were resumed" in caplog.text)
    assert resumed == [False, True, False]
    assert ratios[0] == ratios[1] > ratios[2]


def test_a_mode_with_a_class_is_the_same_in_another_process(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    file = write_mode(tmp_path, "class", 0.5)
    here = UserCode({"modes": load_modes(file)})
    script = (
        "import sys; from ritz.io.mode_file import load_modes; from ritz.tables.user_code import UserCode;"
        "print(UserCode({'modes': load_modes(sys.argv[1])}).digest)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, file], text=True).strip() == here.digest


def test_a_mode_that_cannot_be_described_is_never_resumed_and_says_so(tmp_path, caplog):
    shares = (0.5 for _ in range(1000))
    mode = ritz.Mode("soft", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), values=lambda _: {"E": 2e5 * next(shares)})
    with caplog.at_level("INFO", "ritz"):
        for _ in range(2):
            ritz.solve_table(PLATES, modes=[mode], checkpoint=tmp_path / "run")
    assert "cannot be resumed" in caplog.text and "were resumed" not in caplog.text


UNGUARDED = """
import multiprocessing, ritz
multiprocessing.set_start_method("spawn", force=True)  # as on Windows and macOS
ritz.solve_table([dict(length=800, spacing=800, thickness=12, yield_stress=315)] * 2, "elastoplastic", jobs=2)
"""


def test_a_script_with_no_main_guard_is_told_so(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED)
    said = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True).stderr
    assert f"InputError: {workers.CANNOT_START}" in said
    assert "memory" not in said and "RuntimeError" not in said


def test_windows_gets_no_more_processes_than_it_allows(monkeypatch):
    class Asked(Exception):
        pass

    def pool(size, **_):
        raise Asked(size)

    monkeypatch.setattr(workers, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(workers, "ON_WINDOWS", True)
    with pytest.raises(Asked, match=r"^61$"):
        ritz.solve_table(pd.concat([PLATES] * 30), "elastoplastic", jobs=64)
