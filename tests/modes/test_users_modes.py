"""Modes that a user writes: their answers against closed forms, their refusals, and their way through the program."""

import pickle
import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

import ritz
from ritz import FirstYield, HingeLines, Mode, Plating, Roof, StressLimit
from ritz.cli.main import main
from ritz.io.mode_file import load_modes

EXAMPLE = Path(__file__).parents[2] / "examples" / "clamped_plate.py"
SHAPE = "sin(pi*x/a)*sin(pi*y/b)"
YIELD, MODULUS = 315.0, 206000.0
LONG = ritz.Panel(length=2400, spacing=800, thickness=10, yield_stress=YIELD)
SQUARE = LONG.replace(length=800, plate_deflection=3, residual_stress=0)
PERFECT = SQUARE.replace(plate_deflection=0)
BUCKLING = 4 * np.pi**2 * MODULUS / 10.92 / 80**2
BARS = {"web_height": 100, "web_thickness": 10, "stiffeners": 2, "sides": "supported"}
CORNERS = [(0, 0, 0), ("a", 0, 0), ("a", "b", 0), (0, "b", 0)]
PYRAMID = [[corner, ("a/2", "b/2", 1)] for corner in CORNERS]


def sines(*waves):
    return [f"sin({m}*pi*x/a)*sin(pi*y/b)" for m in waves]


def solve(panel, *arguments, **keywords):
    return ritz.solve(panel, "custom", modes=[Mode("mine", *arguments, **keywords)])


def stretch(deflection, initial):
    return np.pi**2 * MODULUS * (deflection**2 - initial**2) / (8 * 800**2)


def path(deflection, initial):
    return BUCKLING * (1 - initial / deflection) + stretch(deflection, initial)


@pytest.mark.parametrize("initial", [0, 3, 40])
@pytest.mark.parametrize(
    ("condition", "measure"),
    [
        (StressLimit("axial"), lambda mean, extra: mean + extra),
        (StressLimit("transverse", 0.4), lambda mean, extra: extra / 0.4),
        (FirstYield("membrane"), lambda mean, extra: np.sqrt((mean + extra) * (mean + 2 * extra) + extra**2)),
    ],
)
def test_membrane_limits_of_a_square_plate(condition, measure, initial):
    deflection = brentq(lambda W: measure(path(W, initial), stretch(W, initial)) - YIELD, initial + 1e-6, 100)
    result = solve(SQUARE.replace(plate_deflection=initial), SHAPE, condition)
    assert result.ultimate_stress == pytest.approx(path(deflection, initial), rel=1e-6)


def test_first_yield_at_the_crest_of_a_stocky_plate():
    def usage(W):
        extra, mean = stretch(W, 3), 4 * BUCKLING * (1 - 3 / W) + stretch(W, 3)
        bending = MODULUS * 20 / 1.4 * (np.pi / 800) ** 2 * (W - 3)
        along, across = mean - extra + bending, bending - extra
        return np.sqrt(along**2 - along * across + across**2), mean

    expected = usage(brentq(lambda W: usage(W)[0] - YIELD, 3, 9))[1]
    assert solve(SQUARE.replace(thickness=20), SHAPE, FirstYield()).ultimate_stress == pytest.approx(expected)


def test_a_stiffeners_tip_is_part_of_the_surface():
    mode = {"members": [Plating(), ritz.Stiffeners()], "over": "panel"}
    panel = LONG.replace(**BARS, stiffener_bow=12, bow_toward="plate", residual_stress=0)
    weak, strong = (solve(panel.replace(stiffener_yield_stress=s), SHAPE, FirstYield(), **mode) for s in (235, 355))
    assert weak.ultimate_stress < 0.9 * strong.ultimate_stress


@pytest.mark.parametrize("condition", [FirstYield(), Roof()])
def test_the_scale_and_sign_of_a_shape_do_not_matter(condition):
    for panel in SQUARE, SQUARE.replace(radius=8000):
        plain, scaled = (solve(panel, shape, condition) for shape in (SHAPE, f"-3*{SHAPE}"))
        assert scaled.strength_ratio == pytest.approx(plain.strength_ratio)
        assert scaled.details["mine"].deflection == pytest.approx(plain.details["mine"].deflection)


def test_a_whole_bay_in_m_half_waves_is_one_of_them():
    panel = LONG.replace(half_waves=4)
    whole = solve(panel, sines("m"), FirstYield(), over="bay")
    assert whole.strength_ratio == pytest.approx(solve(panel, SHAPE, FirstYield()).strength_ratio)


def test_a_long_strip_buckles_in_one_half_wave_and_folds_like_a_beam():
    fold = HingeLines.from_lines([[("a/2", 0, 1), ("a/2", "b", 1)]])
    result = solve(PERFECT.replace(length=8000, thickness=100, plate_deflection=20), "sin(pi*x/a)", fold, sides="free")
    assert result.buckling_stress == pytest.approx(np.pi**2 * MODULUS / 10.92 / 80**2)
    alpha, deflection = result.strength_ratio, 20 / (1 - result.ultimate_stress / result.buckling_stress)
    assert alpha * deflection == pytest.approx(100 / 4 * (1 - alpha**2))


def test_lines_facets_and_roof_agree():
    facets = [[CORNERS[i - 1], CORNERS[i], ("a/2", "b/2", 5)] for i in range(4)]
    mechanisms = Roof(45), HingeLines(facets), HingeLines.from_lines(PYRAMID)
    ratios = [solve(SQUARE, SHAPE, mechanism).strength_ratio for mechanism in mechanisms]
    assert ratios == pytest.approx([ratios[0]] * 3)


def test_a_mechanism_that_does_not_fit_a_panel_refuses_it():
    left, right = ("p", "b/2", 1), ("a - p", "b/2", 1)
    lines = [[CORNERS[0], left], [CORNERS[3], left], [left, right], [CORNERS[1], right], [CORNERS[2], right]]
    mode = Mode("mine", SHAPE, HingeLines.from_lines(lines, {"p": "b/2"}), over="bay")
    table = ritz.solve_table([SQUARE.replace(length=a) for a in (1000, 600)], "custom", modes=[mode], progress=False)
    expected = solve(SQUARE.replace(length=1000), SHAPE, Roof(45), over="bay").strength_ratio
    assert table["strength_ratio"].iloc[0] == pytest.approx(expected)
    assert "suits these proportions" in table["error"].iloc[1]


@pytest.mark.parametrize("panel", [LONG, LONG.replace(imperfections="none")], ids=["welded", "perfect"])
def test_a_higher_harmonic_refines_the_answer(panel):
    one, two = (solve(panel, shape, FirstYield("membrane")) for shape in (SHAPE, sines(1, 3)))
    assert two.used_half_waves == one.used_half_waves
    assert two.strength_ratio == pytest.approx(one.strength_ratio, rel=0.05)
    assert two.strength_ratio != pytest.approx(one.strength_ratio, rel=1e-4)


def test_a_path_leaves_the_imperfections_wave_for_a_stable_one():
    panel = SQUARE.replace(length=2400, plate_deflection=0.1)
    both = solve(panel, sines(1, 3), StressLimit("axial"), over="bay")
    assert both.strength_ratio == pytest.approx(solve(PERFECT, SHAPE, StressLimit("axial")).strength_ratio, rel=0.01)
    with pytest.raises(ritz.SolverError, match="shape that the plating takes"):
        solve(panel, sines(1, 3), Roof(), over="bay")


@pytest.mark.parametrize("shape", [SHAPE, [SHAPE, "sin(2*pi*x/a)*sin(3*pi*y/b)"]], ids=["one term", "two"])
def test_a_limit_point_before_the_limit_is_the_strength(shape):
    thickness = 200 * np.sqrt(YIELD / MODULUS)  # beta = 4 and Z = 20: Seo's eq 36 peaks at 0.5303
    shell = SQUARE.replace(thickness=thickness, plate_deflection=thickness / 10, radius=800**2 / (20 * thickness))
    result = solve(shell.replace(half_waves=1), shape, StressLimit("axial", 1.2))
    assert result.strength_ratio == pytest.approx(0.5303, rel=2e-3)


def test_a_limit_that_is_never_met_is_reported():
    assert "did not reach its limit" in solve(SQUARE, SHAPE, StressLimit("transverse", 5)).warnings
    stocky = solve(PERFECT.replace(thickness=30), SHAPE, FirstYield())
    assert (stocky.strength_ratio, stocky.warnings) == (pytest.approx(1), "")
    with pytest.raises(ritz.SolverError, match="residual_stress alone"):
        solve(SQUARE.replace(residual_stress=90), SHAPE, StressLimit("axial", 0.2))


def test_unused_inputs_are_reported():
    assert "half_waves is not used" in solve(LONG.replace(half_waves=3), sines(3), FirstYield(), over="bay").warnings


def test_mixed_rows_and_jobs_give_each_row_its_own_answer():
    modes = [
        Mode("plain", SHAPE, FirstYield("membrane"), values=lambda work: {"E": 0.9 * work.panels.modulus}),
        Mode("whole", SHAPE, Roof(), members=[Plating(), ritz.Stiffeners()], over="panel"),
        *load_modes(EXAMPLE),
    ]
    panels = [LONG, LONG.replace(radius=6000), LONG.replace(edges="unrestrained"), LONG.replace(**BARS)]
    table = ritz.solve_table(panels, "custom", modes=modes, jobs=2, progress=False)
    alone = [ritz.solve(panel, "custom", modes=modes) for panel in panels]
    assert table["ratio_plain"].tolist() == pytest.approx([result.ratio_plain for result in alone])
    assert table["ratio_plain"].round(6).nunique() == 4
    assert table["ratio_whole"].notna().tolist() == [False, False, False, True]
    assert table["ratio_clamped_plate"].notna().tolist() == [True, False, True, True]
    assert "clamped-plate is left out" in table["warnings"].iloc[1]


@pytest.mark.parametrize("method", ["hinge-line", "jang-seo"])
def test_a_mode_governs_beside_the_built_in_ones(method):
    mode = Mode("service", SHAPE, StressLimit("axial", 0.5))
    before = pickle.dumps(mode)
    result = pickle.loads(pickle.dumps(ritz.solve(LONG.replace(**BARS | {"web_height": 160}), method, modes=[mode])))
    assert (result.mode, result.strength_ratio) == ("service", result.ratio_service)
    assert result.details["service"].ratio == result.strength_ratio
    assert pickle.dumps(mode) == before


def test_the_example_as_a_script_and_as_a_mode_file(tmp_path, capsys):
    result = runpy.run_path(str(EXAMPLE), run_name="__main__")["result"]
    assert "16*a**2/(3*b**2) + 8/3 + b**2/a**2" in capsys.readouterr().out
    coefficient = min((m / 3) ** 2 + 8 / 3 + 16 / 3 * (3 / m) ** 2 for m in range(1, 9))
    assert result.buckling_stress == pytest.approx(coefficient * np.pi**2 * MODULUS / 10.92 / 100**2)
    assert solve(result.panel, SHAPE, Roof(45)).strength_ratio < result.strength_ratio < 1

    panel, plot, sheet = (tmp_path / name for name in ("plate.toml", "plate.png", "sheet.html"))
    panel.write_text("length = 2400\nspacing = 800\nthickness = 8\nyield_stress = 315\n")
    common = [str(panel), "--method", "custom", "--mode", str(EXAMPLE)]
    assert main(["solve", *common, "--plot", str(plot)]) == 0
    assert f"{result.strength_ratio:.3f}" in capsys.readouterr().out
    assert plot.stat().st_size > 10_000
    assert main(["report", *common, "--out", str(sheet)]) == 0
    assert "clamped-plate" in sheet.read_text("utf-8")
    assert "Dissipation" in sheet.read_text("utf-8")


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: Mode("My Mode", SHAPE, Roof()), "lower-case"),
        (lambda: Mode("mine", SHAPE, Roof), "not a condition"),
        (lambda: Mode("mine", SHAPE, Roof(), sides="clamped"), "has a slope"),
        (lambda: Mode("mine", SHAPE, Roof(), over="panel"), "go together"),
        (lambda: Mode("mine", SHAPE, Roof(), members=ritz.TwistingWeb()), "add ritz.Plating"),
        (lambda: Mode("mine", SHAPE, Roof(), initial=[1, 2]), "one number for each"),
        (lambda: Mode("mine", sines("m"), FirstYield()), "has no value"),
        (lambda: Mode("mine", " + ".join(sines("m", 3)), FirstYield(), over="bay"), "multiple of m"),
        (lambda: Mode("mine", "sin(pi*x/a)*sin(m*pi*y/b)", FirstYield(), over="bay"), "multiple of m"),
        (lambda: Mode("mine", sines(3), Roof(), over="bay"), "does not fold as the shape does"),
        (lambda: Mode("mine", "sin(pi*x/a)", Roof(), sides="free"), "which is free"),
        (lambda: Mode("mine", SHAPE, StressLimit("shear")), "causes no shear"),
        (lambda: Mode("mine", SHAPE, HingeLines([[*CORNERS[:2], ("a/2", "b/2", 1)]] * 2)), "tile the plate"),
        (lambda: Mode("mine", SHAPE, HingeLines.from_lines(PYRAMID[:3])), "one flat facet"),
        (lambda: Mode("mine", SHAPE, HingeLines.from_lines([CORNERS[::2], CORNERS[1::2]])), "where two cross"),
        (lambda: ritz.solve(LONG, modes=[Mode("overall", SHAPE, Roof())]), "another name"),
        (lambda: ritz.solve(LONG, "custom"), "no modes of its own"),
    ],
)
def test_a_wrong_mode_is_refused_with_the_reason(make, reason):
    with pytest.raises(ritz.InputError, match=reason):
        make()


@pytest.mark.parametrize(
    ("text", "reason"), [("x = 1", "defines no mode"), ("x = 1\n1 / 0", "line 2: ZeroDivisionError"), ("def", "Syntax")]
)
def test_a_wrong_mode_file_is_refused(text, reason, tmp_path):
    (tmp_path / "mode.py").write_text(text)
    with pytest.raises(ritz.InputError, match=reason):
        load_modes(tmp_path / "mode.py")
