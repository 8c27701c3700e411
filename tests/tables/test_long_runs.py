"""Jobs, a cluster, and runs that are cut short."""

import os
import signal
import sqlite3
from dataclasses import replace

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.io.mode_file import load_modes
from ritz.tables import run as solving
from ritz.tables.chunks import Chunk
from ritz.tables.table import Interrupted

PLATES = pd.DataFrame({"length": 800, "spacing": 800, "thickness": range(10, 16), "yield_stress": 315})


@pytest.fixture(autouse=True)
def one_row_to_a_chunk(monkeypatch):
    monkeypatch.setattr(solving, "CHUNK_ROWS", 1)


@pytest.fixture
def solved_rows(monkeypatch):
    """The rows that this process solves. Ctrl-C comes at the row named in ``solved_rows.stop_at``."""

    class Rows(list):
        stop_at = None

    rows, solve_chunk = Rows(), solving.solve_chunk

    def counting(chunk):
        if chunk.start == rows.stop_at:
            raise KeyboardInterrupt
        rows.append(chunk.start)
        return solve_chunk(chunk)

    monkeypatch.setattr(solving, "solve_chunk", counting)
    return rows


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**settings, silence_logs=50) as cluster, distributed.Client(cluster) as client:
        yield client


class Fatal:
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_two_jobs_give_the_same_table(solved_rows):
    shared = ritz.solve_table(PLATES, "elastoplastic", jobs=2)
    assert not solved_rows
    pd.testing.assert_frame_equal(shared, ritz.solve_table(PLATES, "elastoplastic"))


def test_an_interrupted_run_keeps_its_rows_and_resumes(solved_rows, tmp_path):
    solved_rows.stop_at = 4
    with pytest.raises(Interrupted) as stop:
        ritz.solve_table(PLATES, "elastoplastic", checkpoint=tmp_path / "run")
    assert stop.value.table["strength_ratio"].notna().tolist() == [True] * 4 + [False] * 2
    assert "interrupted" in stop.value.table["error"][5]

    solved_rows.stop_at = None
    resumed = ritz.solve_table(PLATES, "elastoplastic", checkpoint=tmp_path / "run")
    assert solved_rows == list(range(6))
    pd.testing.assert_frame_equal(resumed, ritz.solve_table(PLATES, "elastoplastic"))


def test_a_checkpoint_never_answers_for_another_problem(solved_rows, tmp_path):
    ritz.solve_table(PLATES, "lin", checkpoint=tmp_path / "run")
    edited = PLATES[::-1].assign(thickness=[15, 14, 20, 12, 11, 10])
    solved_rows.clear()
    again = ritz.solve_table(edited, "lin", checkpoint=tmp_path / "run")
    assert solved_rows == [2]
    pd.testing.assert_frame_equal(again, ritz.solve_table(edited, "lin"))
    assert set(ritz.solve_table(PLATES, "lee", checkpoint=tmp_path / "run")["method"]) == {"lee"}


def test_another_file_is_not_taken_for_a_checkpoint(tmp_path):
    (tmp_path / "notes.txt").write_text("keep me")
    database = sqlite3.connect(tmp_path / "ships.db")
    database.execute("CREATE TABLE ships (name)")
    database.close()
    for path in list(tmp_path.iterdir()):
        before = path.read_bytes()
        with pytest.raises(ritz.InputError, match="as a checkpoint"):
            ritz.solve_table(PLATES, "lin", checkpoint=path)
        assert path.read_bytes() == before


def test_a_row_that_kills_its_worker_costs_no_other(solved_rows, tmp_path, monkeypatch):
    def poisoned(start, *rest, **more):
        chunk = Chunk(start, *rest, **more)
        return replace(chunk, options={"fatal": Fatal()}) if start == 2 else chunk

    with monkeypatch.context() as patch:
        patch.setattr(solving, "Chunk", poisoned)
        table = ritz.solve_table(PLATES, "lin", jobs=2, checkpoint=tmp_path / "run")
    assert table["error"].tolist() == ["", "", solving.LOST, "", "", ""]
    assert ritz.solve_table(PLATES, "lin", checkpoint=tmp_path / "run")["strength_ratio"].notna().all()
    assert solved_rows == [2]


def test_progress_goes_to_a_terminal_only(capsys):
    ritz.solve_table(PLATES, "lin")
    assert capsys.readouterr() == ("", "")
    ritz.solve_table(PLATES, "lin", progress=True)
    out, err = capsys.readouterr()
    assert not out
    assert "6/6" in err


def test_a_cluster_gives_the_same_table(client, solved_rows):
    shared = ritz.solve_table(PLATES, "elastoplastic", client=client)
    assert not solved_rows
    pd.testing.assert_frame_equal(shared, ritz.solve_table(PLATES, "elastoplastic"))


def test_a_cluster_confirms_the_worst_rows(client, solved_rows):
    shared = ritz.solve_table(PLATES, "iacs", client=client, confirm=2)
    assert not solved_rows and shared["confirmed_strength_ratio"].count() == 2


def test_a_cluster_that_loses_a_worker_finishes(client, monkeypatch):
    client.wait_for_workers(2)
    victims, add = list(client.run(os.getpid).values())[:1], solving.Collector.add

    def add_and_kill(self, *finished):
        while victims:
            os.kill(victims.pop(), signal.SIGTERM)
        add(self, *finished)

    monkeypatch.setattr(solving.Collector, "add", add_and_kill)
    many = pd.concat([PLATES] * 10)
    shared = ritz.solve_table(many, "lin", client=client)
    assert not victims
    pd.testing.assert_frame_equal(shared, ritz.solve_table(many, "lin"))


MODE_FILE = """
import ritz

softer = lambda work: {"E": work.panels.modulus / 2}
mode = ritz.Mode("soft", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), values=softer)
"""


@pytest.fixture
def modes(tmp_path):
    """A mode with a function of its own, from a file that is gone before any worker could look for it."""
    (tmp_path / "soft.py").write_text(MODE_FILE)
    loaded = load_modes(tmp_path / "soft.py")
    (tmp_path / "soft.py").unlink()
    return loaded


@pytest.mark.parametrize("on_cluster", [False, True])
def test_a_user_s_mode_travels_to_the_workers(modes, on_cluster, request, solved_rows):
    where = {"client": request.getfixturevalue("client")} if on_cluster else {"jobs": 2}
    shared = ritz.solve_table(PLATES, modes=modes, **where)
    assert not solved_rows
    assert set(shared["mode"]) == {"soft"}
    pd.testing.assert_frame_equal(shared, ritz.solve_table(PLATES, modes=modes))


def test_a_checkpoint_knows_an_edited_mode(solved_rows, tmp_path):
    for text, count in (MODE_FILE, 6), (MODE_FILE, 6), (MODE_FILE.replace("/ 2", "/ 3"), 12):
        (tmp_path / "soft.py").write_text(text)
        ritz.solve_table(PLATES, modes=load_modes(tmp_path / "soft.py"), checkpoint=tmp_path / "run")
        assert len(solved_rows) == count


def test_the_command_reaches_a_scheduler(client, solved_rows, tmp_path):
    ritz.write_table(PLATES, tmp_path / "plates.csv")
    files = [str(tmp_path / "plates.csv"), "--out", str(tmp_path / "result.csv")]
    assert main(["solve", *files, "--method", "lin", "--scheduler", client.scheduler.address]) == 0
    assert not solved_rows
    assert pd.read_csv(tmp_path / "result.csv")["strength_ratio"].count() == len(PLATES)
