"""The API reference: each public name is documented, each example runs, and the types catch a slip."""

import doctest
import inspect
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import ritz
from ritz.model.fields import FIELDS
from ritz.model.result import MethodColumns

ROOT = Path(__file__).parent.parent
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "ritz").rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]
PUBLIC_MODULES = ["ritz", "ritz.plots", "ritz.data", "ritz.io.calculix"]
PUBLIC_MODULES += [f"ritz.formulas.{name}" for name in ritz.formulas.__all__]
PUBLIC = [(module, name) for module in PUBLIC_MODULES for name in import_module(module).__all__]
PUBLIC += [("ritz.studies.monte_carlo", "MonteCarlo"), ("ritz.studies.sizing", "Sizing")]  # public functions' results
PUBLIC = [(module, name) for module, name in PUBLIC if name not in ("formulas", "plots", "symbols")]  # modules


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_the_site_lists_every_name_of_the_top_module():
    page = (ROOT / "docs" / "site" / "reference" / "1-ritz.rst").read_text("utf-8")
    listed = re.findall(r"^\.\. auto\w+:: (\w+)$", page, flags=re.MULTILINE)
    assert sorted(listed) == sorted(name for module, name in PUBLIC if module == "ritz")


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_run(module, beside_examples):
    failed, tried = doctest.testmod(import_module(module), optionflags=doctest.ELLIPSIS, verbose=False)
    assert tried and not failed


def described(docstring):
    """The names that have an entry under Args or Attributes. One entry may serve several: ``x, y: ...``."""
    sections = re.findall(r"^(?:Args|Attributes):\n((?: +.*\n)+)", docstring + "\n", flags=re.MULTILINE)
    entries = re.findall(r"^    (\S[\w*, ]*): \S", "".join(sections), flags=re.MULTILINE)
    return {name.strip("* ") for entry in entries for name in entry.split(",")}


def arguments_or_fields(public):
    if not inspect.isclass(public):
        return set(inspect.signature(public).parameters)
    if issubclass(public, Exception):
        return set()
    if public is ritz.Result:  # which only solve makes
        return set(inspect.get_annotations(public))
    return set(inspect.signature(public.__init__).parameters) - {"self"}


@pytest.mark.parametrize(("module", "name"), PUBLIC)
def test_each_public_name_is_documented(module, name):
    public = getattr(import_module(module), name)
    docstring = inspect.cleandoc(public.__doc__ or "")
    names = {one for one in arguments_or_fields(public) if not one.startswith("_")}
    assert names - described(docstring) == set(), "these have no entry under Args or Attributes"
    assert {one for one in described(docstring) - names if not hasattr(public, one)} == set(), "these do not exist"
    if not inspect.isclass(public) and inspect.signature(public).return_annotation is not None:
        assert "\nReturns:\n" in docstring
    examples = doctest.DocTestParser().get_examples(docstring)
    assert any(name in example.source + example.want for example in examples), "no example uses it"
    assert not all(example.options.get(doctest.SKIP) for example in examples)


def test_each_column_of_a_result_has_a_type():
    typed = {*inspect.get_annotations(ritz.Result), *inspect.get_annotations(MethodColumns), *FIELDS}
    deck, floor = (ritz.read_panel(ROOT / "examples" / f"{name}.toml") for name in ("deck", "floor"))
    results = [ritz.solve(deck.replace(corrosion=1), method) for method in ("hinge-line", "seo", "iacs")]
    results += [ritz.solve(floor, "kim"), ritz.solve(ritz.read_panel(ROOT / "examples" / "tanker_plate.toml"), "yao")]
    assert {name for result in results for name in result.to_dict()} - typed == set()


PROGRAM = """\
import ritz
panel = ritz.Panel(length=2400, spacing=800, thickness=12, grade="AH36", profile="HP 200x10", ends="pinned")
result = ritz.solve(panel)
ratio: float = result.strength_ratio
tripping: float | None = result.ratio_tripping
ritz.plots.plot_mode(result)
ritz.formulas.yao.plate_buckling(panel).critical_stress
result.strenght_ratio  # slip
usage: float = result.usage  # slip
ritz.solv(panel)  # slip
ritz.plots.plot_mod(result)  # slip
ritz.formulas.yoa  # slip
ritz.Panel(length=2400, spacing=800, thicknes=12)  # slip
"""
CHOICES = ("sides", "edges", "ends", "load_line", "bow_toward", "imperfections", "neighbours")


def test_mypy_catches_each_slip_and_nothing_else(tmp_path):
    pytest.importorskip("mypy")
    lines = PROGRAM.splitlines()
    for name in CHOICES:
        start = f"ritz.Panel(length=2400, spacing=800, thickness=12, {name}="
        lines += [*(f"{start}{choice!r})" for choice in FIELDS[name].choices), f"{start}'pined')  # slip"]
    lines += [f"ritz.{name}" for name in ritz.__all__] + [f"ritz.plots.{name}" for name in ritz.plots.__all__]
    (tmp_path / "program.py").write_text("\n".join(lines))
    command = [sys.executable, "-m", "mypy", tmp_path / "program.py"]
    found = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    rejected = {int(number) for number in re.findall(r"program\.py:(\d+): error", found.stdout)}
    slips = {number for number, line in enumerate(lines, 1) if line.endswith("# slip")}
    assert rejected == slips, found.stdout + found.stderr
    assert (ROOT / "ritz" / "py.typed").exists()
