"""The site's builder, on a checkout of a few lines. The real site is built by .ci/run."""

import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NOTEBOOK = r"""# %% [markdown]
# # A strut
#
# It buckles at $\pi^2 E I / a^2$.

# %%
import matplotlib.pyplot as plt
from IPython.display import Math, display

display(Math(r"\frac{1}{2}"))
plt.plot([0, 1], label="$x$")
plt.show()
"""


@pytest.fixture
def checkout(tmp_path):
    shutil.copytree(ROOT / "docs" / "site", tmp_path / "docs" / "site", ignore=shutil.ignore_patterns("reference"))
    (tmp_path / "derivations").mkdir()
    shutil.copy(ROOT / "derivations" / "render.py", tmp_path / "derivations")
    pages = {
        "README.md": "# Top\n",
        "docs/README.md": "# Manual\n\n## Theory\n\n| Page |\n|---|\n| [Notebooks](../derivations/README.md) |\n",
        "derivations/README.md": "# Notebooks\n\n| Page |\n|---|\n| [Strut](strut.py) |\n",
        "derivations/strut.py": NOTEBOOK,
    }
    for name, text in pages.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def render(checkout):
    command = [sys.executable, checkout / "derivations" / "render.py", "strut", "--output", checkout / "out"]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_notebook_becomes_a_page_that_needs_no_network(checkout):
    done = render(checkout)
    assert done.returncode == 0, done.stderr
    page = (checkout / "out" / "derivations" / "strut.html").read_text("utf-8")
    assert page.count("<math") == 2 and "<mfrac" in page and "Show the code" in page
    assert re.search(r'<img [^>]*src="../_images/', page)
    assert not re.search(r'src="http|<link [^>]*href="http', page)
    assert "derivations/strut.html" in (checkout / "out" / "strut.html").read_text()
    assert "strut" in (checkout / "out" / "searchindex.js").read_text()


def test_each_fault_is_named_and_leaves_the_last_site(checkout):
    (checkout / "README.md").write_text("# Top\n\n[Gone](docs/gone.md), [astray](docs/README.md#nowhere), $\\frac{1$\n")
    (checkout / "derivations" / "strut.py").write_text(NOTEBOOK + "assert 1 == 2\n")
    (checkout / "out").mkdir()
    (checkout / "out" / "index.html").write_text("last good page")
    done = render(checkout)
    assert done.returncode == 1
    assert all(fault in done.stderr for fault in ("docs/gone", "nowhere", "cannot draw", "strut was not rendered"))
    assert (checkout / "out" / "index.html").read_text() == "last good page"


def test_an_unknown_notebook_is_refused(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["build.py", "plait"])
    with pytest.raises(SystemExit):
        runpy.run_path(str(ROOT / "docs" / "site" / "build.py"))["main"]()
    assert "no notebook is named plait: use any of column" in capsys.readouterr().err


def test_a_missing_extra_gives_an_install_hint(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["build.py"])
    monkeypatch.setitem(sys.modules, "math_core", None)
    with pytest.raises(SystemExit, match=r'math_core.*pip install "\.\[notebooks\]"'):
        runpy.run_path(str(ROOT / "docs" / "site" / "build.py"), run_name="__main__")
