import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from matplotlib.mathtext import MathTextParser

import ritz
from ritz.cli.main import main

EXAMPLE = str(Path(__file__).parents[2] / "examples" / "clamped_plate.py")
UNIT = np.pi**2 * 206000 / 10.92 / 80**2


def sine(m):
    return f"sin({m}*pi*x/a)*sin(pi*y/b)"


@pytest.fixture
def plate(tmp_path):
    (tmp_path / "plate.toml").write_text("length = 2400\nspacing = 800\nthickness = 10\nyield_stress = 315\n")
    return str(tmp_path / "plate.toml")


@pytest.fixture
def derived(capsys):
    def derived(*arguments):
        assert main(["derive", *arguments, "--format", "json"]) == 0
        return json.loads(capsys.readouterr().out)

    return derived


@pytest.mark.parametrize("shapes", [[sine(3)], [sine(2), sine(3)]], ids=["one term", "the lower of two"])
def test_a_is_the_whole_length_of_a_perfect_plate(shapes, plate, derived):
    found = derived(*(f"--shape={shape}" for shape in shapes), "--panel", plate, "--amplitudes", "0,5,10")
    assert found["buckling_stress"] == pytest.approx(4 * UNIT)
    assert found["stresses"] == pytest.approx(4 * UNIT + np.pi**2 * 206000 * np.array([0, 25, 100]) / (8 * 800**2))


def test_clamped_shapes_and_sums_need_no_declared_supports(plate, derived):
    clamped = derived("--shape", "sin(3*pi*x/a)*(1 - cos(2*pi*y/b))/2", "--panel", plate)
    assert clamped["buckling_stress"] == pytest.approx(9 * UNIT)
    mixed = derived("--shape", f"{sine(3)} + 0.5*{sine(6)}", "--panel", plate)
    assert mixed["buckling_stress"] == pytest.approx((4 + 6.25) / 2 * UNIT)  # weighted by (amplitude x waves)^2


@pytest.mark.parametrize("method", ["hinge-line", "jang-seo"])
@pytest.mark.parametrize("name", ["overall", "local-yield", "local-overall", "tripping"])
def test_every_built_in_mode_is_derived(name, method, derived):
    steps = {step["title"]: step for step in derived(name, "--method", method)["steps"]}
    assert {"Deflection", "Airy function", "Residual", "Tangent", "Elastic path"} <= steps.keys()
    assert ("Column bending energy" in steps) == (method == "hinge-line" and name != "local-yield")


def test_a_mode_file_as_text(capsys):
    assert main(["derive", "--mode", EXAMPLE]) == 0
    assert "k_cr = 16*a^2/(3*b^2) + 8/3 + b^2/a^2" in capsys.readouterr().out


def test_each_line_of_latex_is_whole():
    parser = MathTextParser("path")
    for line in ritz.derive(sine(1), [ritz.Plating(), ritz.Stiffeners()])["Elastic path"].latex_lines():
        assert 0 < parser.parse(f"${line}$").width < 500  # points


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
@pytest.mark.parametrize("what", [["overall", "--method", "jang-seo"], ["--shape", sine("m"), "--shape", sine("n")]])
def test_latex_compiles_and_fits_the_page(what, tmp_path):
    assert main(["derive", *what, "--out", str(tmp_path / "steps.tex")]) == 0
    log = subprocess.check_output(["pdflatex", "-interaction=nonstopmode", "steps.tex"], cwd=tmp_path, text=True)
    assert "Overfull" not in log


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([], "give either"),
        (["overall", "--shape", sine(1)], "give either"),
        (["buckled"], "name one of overall"),
        (["--shape", sine(1), "--amplitudes", "5"], "needs --panel"),
        (["--shape", sine(1), "--sides", "clamped"], "has a slope"),
        (["--shape", "exit()"], "not allowed"),
        (["--shape", sine("m"), "--panel", "PLATE"], "has no value"),
        (["--shape", sine(1), "--panel", "PLATE", "--out", "PLATE"], "would overwrite"),
        (["--shape", sine(1), "--panel", str(Path(EXAMPLE).with_name("deck.toml"))], "bare plate"),
    ],
)
def test_an_unusable_call_exits_2(arguments, reason, plate, capsys):
    assert main(["derive", *(plate if word == "PLATE" else word for word in arguments)]) == 2
    output = capsys.readouterr()
    assert output.out == ""
    assert reason in output.err


def test_each_long_edge_has_its_own_support(plate, derived):
    found = derived("--shape", "y/b*sin(pi*x/a)", "--sides", "supported,free", "--panel", plate)
    assert found["buckling_stress"] == pytest.approx((4.2 / np.pi**2 + 1 / 9) * UNIT)
    assert "buckling_factor" not in found


@pytest.mark.parametrize("shapes", [[sine(3)], [sine(3), sine(4)]], ids=["one term", "two"])
def test_a_panels_stresses_give_a_buckling_factor(shapes, plate, derived):
    Path(plate).write_text(Path(plate).read_text() + "axial_stress = 60\ntransverse_stress = 20\n")
    found = derived(*(f"--shape={shape}" for shape in shapes), "--panel", plate, "--amplitudes", "5")
    assert found["buckling_factor"] == pytest.approx(4 * UNIT / 80)
    assert found["load_factors"] == pytest.approx([(4 * UNIT + np.pi**2 * 206000 * 25 / (8 * 800**2)) / 80])
    assert found["stresses"] == pytest.approx([60 * found["load_factors"][0]])


def test_a_panels_pressure_deflects_it_and_its_shear_must_do_work(plate, derived, capsys):
    Path(plate).write_text(Path(plate).read_text().replace("2400", "800") + "pressure = 0.01\n")
    found = derived("--shape", sine(1), "--panel", plate)["pressure_amplitudes"]
    assert found == pytest.approx([4 / np.pi**6 * 0.01 * 800**4 / (206000 * 1000 / 10.92)])
    Path(plate).write_text(Path(plate).read_text() + "shear_stress = 20\n")
    assert main(["derive", "--shape", sine(1), "--panel", plate]) == 2
    assert "shear_stress does no work" in capsys.readouterr().err
