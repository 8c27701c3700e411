"""The project as a whole: its layers, its public names, and the code in its documents."""

import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import ritz
from ritz.cli.main import build_parser, main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_imports_run_one_way():
    command = "from importlinter.cli import lint_imports_command as run; run(['--no-cache'])"
    found = subprocess.run([sys.executable, "-c", command], cwd=ROOT, capture_output=True, text=True)
    assert found.returncode == 0 and "1 kept" in found.stdout, found.stdout + found.stderr


@pytest.mark.parametrize(
    "module", ["", ".plots", ".symbols", ".formulas.iacs", ".formulas.kim", ".formulas.seo", ".formulas.yao"]
)
def test_every_public_name_exists(module):
    public = import_module(f"ritz{module}")
    assert all(hasattr(public, name) for name in public.__all__)


def test_the_architecture_page_lists_the_public_names():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert [name for name in ritz.__all__ if f"`{name}`" not in page and f"`ritz.{name}`" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_python_in_each_page_runs_and_its_links_lead_somewhere(page, beside_examples, capsys):
    text, namespace = page.read_text("utf-8"), {"__name__": "page"}
    for block in re.findall(r"^```python\n(.*?)^```", text, flags=re.DOTALL | re.MULTILINE):
        exec(compile(block, page.name, "exec"), namespace)
    if page.parent.name == "tutorials":
        printed = capsys.readouterr().out
        assert [shown for shown in re.findall(r"```text\n(.*?)```", text, re.DOTALL) if shown not in printed] == []
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert not re.search(r"pip install ['\"]?ritz", text)


def test_the_commands_in_the_pages_and_the_help_are_ones_that_parse():
    parser = build_parser()
    helps = [command.description for command in parser._subparsers._group_actions[0].choices.values()]
    assert all(re.search(r"^\s+ritz ", text, flags=re.MULTILINE) for text in helps)
    for text in [*helps, *(page.read_text("utf-8") for page in PAGES)]:
        for line in re.findall(r"^ +ritz (.*)$", text.replace("\\\n", " "), flags=re.MULTILINE):
            assert parser.parse_args(shlex.split(line.partition(" > ")[0], comments=True)).run


def test_the_readme_shows_what_its_first_command_prints(beside_examples, capsys):
    shown = re.search(r"```text\n(.*?)```", PAGES[0].read_text("utf-8"), flags=re.DOTALL)[1]
    assert main(["solve", "examples/midship.csv", "--plot", "usage.png"]) == 0
    assert capsys.readouterr().out.startswith(shown)
