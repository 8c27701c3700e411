"""The notebooks assert their own results: against the engine, closed forms and check values. These tests run them."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import jupytext
import pytest

FOLDER = Path(__file__).parents[1] / "derivations"
NOTEBOOKS = sorted(path.stem for path in FOLDER.glob("*.py") if path.stem not in ("blackboard", "render"))

RUN = """
import runpy, sys, warnings
import matplotlib
matplotlib.use("agg")
import matplotlib.pyplot as plt
sys.path.insert(0, folder)
warnings.simplefilter("error", RuntimeWarning)
warnings.filterwarnings("ignore", ".*non-interactive")
plt.close("all")
runpy.run_path(f"{folder}/{name}.py")
assert plt.get_fignums(), "nothing was plotted"
"""


@pytest.fixture(scope="module")
def worker():
    """One other process for all of them: they share their imports, and pyplot stays out of the other tests."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield pool


@pytest.fixture(scope="module")
def renderer():
    return runpy.run_path(str(FOLDER / "render.py"))


def render(*arguments, folder=FOLDER, **environment):
    command = [sys.executable, folder / "render.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, check=False)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_meets_its_own_checks_and_plots(name, worker):
    worker.submit(exec, RUN, {"folder": str(FOLDER), "name": name}).result()


def test_readme_lists_every_notebook(renderer):
    assert len(NOTEBOOKS) == 12
    assert sorted(renderer["notebook_names"]()) == NOTEBOOKS


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_prose_is_valid_mathematics_and_its_links_lead_somewhere(name, renderer):
    notebook = jupytext.read(FOLDER / f"{name}.py")
    assert any(re.search(r"^\s*assert ", cell.source, re.MULTILINE) for cell in notebook.cells)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    body = renderer["page"](notebook).partition("<body>")[2]
    assert "<math" in body and "$" not in body and "Exercises" in body
    assert set(re.findall(r'href="(.+?)\.html"', body)) <= {"index", *NOTEBOOKS}


def test_dollar_signs_in_code_stay_as_they_are(renderer):
    converted = renderer["with_mathml"]('<pre>label="$x$"</pre> $a &lt; b$')
    assert converted.startswith('<pre>label="$x$"</pre> <math') and "&amp;" not in converted


def test_command_writes_a_page_that_needs_no_network(tmp_path):
    done = render("column", "--output", tmp_path, MPLBACKEND="agg")
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "column.html").read_text(encoding="utf-8")
    assert page.count('src="data:image/png') == 2 and page.count("<mfrac") > 5
    assert not re.search(r'<script|<link|(src|href)="http|\\frac', page)
    assert 'href="column.html"' in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_failed_cell_fails_the_command_and_keeps_the_last_page(tmp_path):
    for name in ("render.py", "page.css"):
        shutil.copy(FOLDER / name, tmp_path)
    (tmp_path / "README.md").write_text("# Contents\n\n[Wrong](wrong.py)")
    (tmp_path / "wrong.py").write_text("# %%\nassert 1 == 2")
    (tmp_path / "wrong.html").write_text("last good page")
    done = render("--output", tmp_path, folder=tmp_path)
    assert done.returncode == 1 and "wrong was not rendered" in done.stderr
    assert (tmp_path / "wrong.html").read_text() == "last good page"


def test_unknown_notebook_is_refused(renderer, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["render.py", "plait"])
    with pytest.raises(SystemExit):
        renderer["main"]()
    assert "no notebook is named plait: use any of plate" in capsys.readouterr().err


def test_missing_extra_gives_an_install_hint(monkeypatch):
    monkeypatch.setitem(sys.modules, "math_core", None)
    with pytest.raises(SystemExit, match=r'math_core.*pip install "\.\[notebooks\]"'):
        runpy.run_path(str(FOLDER / "render.py"))
