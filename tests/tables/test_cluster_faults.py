"""A real Dask cluster on this machine, which fails in each of the ways that one does."""

import logging
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.io.mode_file import load_modes
from ritz.tables import cluster
from ritz.tables import run as solving
from ritz.tables.checkpoint import standing_of
from ritz.tables.parcels import OTHER_VERSION

distributed = pytest.importorskip("distributed")

PLATES = pd.DataFrame({"length": 800, "spacing": 800, "thickness": range(10, 16), "yield_stress": 315})
LOCAL = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.CRITICAL}
HELPER = """
import functools

@functools.cache
def share():
    return {share}

class Softer:
    def __call__(self, work):
        return dict(E=work.panels.modulus * share())
"""
MODE = 'import ritz\n{}\nmode = ritz.Mode("soft", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), values=values)'
AT_THE_TOP = "import softening\nvalues = softening.Softer()"
INSIDE = "def values(work):\n    from softening import Softer\n    return Softer()(work)"


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    monkeypatch.setattr(solving, "CHUNK_ROWS", 1)
    monkeypatch.setattr(cluster, "LOOK_EVERY", 0.1)
    monkeypatch.setattr(sys, "path", list(sys.path))


@contextmanager
def scheduler():
    """A client that knows only the address, as the command's does. The scheduler has no workers."""
    with (
        distributed.LocalCluster(n_workers=0, protocol="tcp", **LOCAL) as local,
        distributed.Client(local.scheduler_address) as client,
    ):
        yield client


@contextmanager
def worker(client, folder):
    """A process that imports from this folder first, as if on another machine."""
    command = [sys.executable, "-m", "distributed.cli.dask_worker", client.scheduler.address, "--nthreads", "1"]
    command += ["--host", "127.0.0.1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    process = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
    try:
        client.wait_for_workers(1, timeout=60)
        yield
    finally:
        process.kill()
        process.wait()


@pytest.fixture(scope="module")
def far(tmp_path_factory):
    """A cluster whose worker has a stale copy of the user's module."""
    folder = tmp_path_factory.mktemp("far")
    (folder / "softening.py").write_text(HELPER.format(share=0.9))
    with scheduler() as client, worker(client, folder):
        yield client


def modes_in(folder, text):
    (folder / "softening.py").write_text(HELPER.format(share=0.4))
    (folder / "soft.py").write_text(MODE.format(text))
    return load_modes(folder / "soft.py")


@pytest.mark.parametrize("text", [AT_THE_TOP, INSIDE])
def test_the_module_beside_a_mode_travels_with_it(far, tmp_path, text):
    modes = modes_in(tmp_path, text)
    shared = ritz.solve_table(PLATES, modes=modes, client=far)
    assert set(shared["mode"]) == {"soft"}
    pd.testing.assert_frame_equal(shared, ritz.solve_table(PLATES, modes=modes))


def test_a_mode_that_fails_on_a_worker_gets_a_message(far, tmp_path):
    modes = modes_in(tmp_path, "values = lambda work: open('not on the worker.txt')")
    with pytest.raises(ritz.InputError, match=r"a worker failed \(FileNotFoundError.*not on the worker"):
        ritz.solve_table(PLATES, modes=modes, client=far)


@pytest.mark.parametrize("older", [False, True])
def test_a_worker_with_another_version_gives_no_result(tmp_path, older):
    copy = shutil.copytree(Path(ritz.__file__).parent, tmp_path / "ritz", ignore=shutil.ignore_patterns("__pycache__"))
    if older:
        shutil.rmtree(copy / "tables")  # which the first release did not have
    else:
        with (copy / "formulas" / "paik_lee.py").open("a") as source:
            source.write("EDITED = True\n")
    with scheduler() as client, worker(client, tmp_path):
        with pytest.raises(ritz.InputError, match=OTHER_VERSION):
            ritz.solve_table(PLATES, "lin", client=client, checkpoint=tmp_path / "run")
        assert client.nthreads()
    assert not standing_of(tmp_path / "run").rows


def test_a_cluster_with_no_workers_says_so_and_ends(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("RITZ_WORKER_WAIT", "0.3")
    ritz.write_table(PLATES, tmp_path / "plates.csv")
    with scheduler() as client:
        assert main(["solve", str(tmp_path / "plates.csv"), "--scheduler", client.scheduler.address]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert "no workers: waiting up to 0.3 s" in err and "no workers: start one" in err


def test_a_lost_scheduler_leaves_the_finished_rows(tmp_path, monkeypatch, capsys):
    def add_and_kill(self, start, columns):
        add(self, start, columns)
        if self.done.sum() == 2:
            process.kill()
            process.wait()

    add, address_file = solving.Collector.add, tmp_path / "scheduler.json"
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", "127.0.0.1", "--port", "0"]
    command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", address_file]
    ritz.write_table(pd.concat([PLATES] * 3), tmp_path / "plates.csv")
    line = f"solve {tmp_path}/plates.csv --method lin --out {tmp_path}/results.csv --checkpoint {tmp_path}/run".split()
    monkeypatch.setattr(cluster, "QUEUED_ON_CLUSTER", 1)
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    try:
        client = distributed.Client(scheduler_file=str(address_file), timeout=60)
        with worker(client, tmp_path), monkeypatch.context() as patch:
            address = client.scheduler.address
            client.close()
            patch.setattr(solving.Collector, "add", add_and_kill)
            assert main([*line, "--scheduler", address]) == 1
    finally:
        process.kill()
        process.wait()
    results = pd.read_csv(tmp_path / "results.csv")
    solved = results["strength_ratio"].notna()
    assert 2 <= solved.sum() < len(results)
    assert results["error"][~solved].str.contains("scheduler was lost").all()
    assert "Traceback" not in capsys.readouterr().err
    assert main(line) == 0
    assert "rows were resumed" in capsys.readouterr().err
