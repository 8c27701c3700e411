"""The notebooks assert their own results: against the engine, closed forms and check values. These tests run them."""

import re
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


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_meets_its_own_checks_and_plots(name, worker):
    worker.submit(exec, RUN, {"folder": str(FOLDER), "name": name}).result()


def test_readme_lists_every_notebook():
    assert sorted(re.findall(r"\]\((\w+)\.py\) \|", (FOLDER / "README.md").read_text("utf-8"))) == NOTEBOOKS


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_opens_with_its_sketch_checks_itself_and_has_exercises(name):
    cells = jupytext.read(FOLDER / f"{name}.py").cells
    assert (FOLDER / re.search(r"!\[.+\]\((.+)\)", cells[0].source)[1]).is_file()
    assert any(re.search(r"^\s*assert ", cell.source, re.MULTILINE) for cell in cells)
    assert "Exercises" in cells[-1].source
