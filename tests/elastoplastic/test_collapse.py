"""The method as a user meets it."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ritz
from ritz.elastoplastic import equilibrium

PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, plate_deflection=4, residual_stress=0)
# These three are among the shipped CalculiX cases, which gave 0.7276, 0.4996 and 0.7499.
STRIP = {"modulus": 205800, "ends": "pinned", "residual_stress": 0}
TEE = ritz.Panel(
    **STRIP | {"length": 2550, "spacing": 850, "thickness": 16, "yield_stress": 315},
    **{"web_height": 235, "web_thickness": 10, "flange_width": 90, "flange_thickness": 15},
    **{"half_waves": 3, "plate_deflection": 6.912, "bow_toward": "stiffener"},
)
COLUMN = ritz.Panel(
    **STRIP | {"length": 3600, "spacing": 720, "thickness": 20, "yield_stress": 355},
    **{"web_height": 138, "web_thickness": 9, "flange_width": 90, "flange_thickness": 12},
    **{"half_waves": 5, "plate_deflection": 4.471, "stiffener_bow": 5.4, "stiffener_tilt": 5.4, "bow_toward": "plate"},
)
TALL_BAR = ritz.Panel(
    **STRIP | {"length": 2400, "spacing": 800, "thickness": 15, "yield_stress": 315},
    **{"web_height": 300, "web_thickness": 15, "half_waves": 3, "plate_deflection": 4, "bow_toward": "stiffener"},
)


def solve(panel, **changes):
    return ritz.solve(panel.replace(**changes), "elastoplastic")


@pytest.mark.parametrize(
    ("panel", "calculix", "mode"),
    [(TEE, 0.7276, "local-overall"), (COLUMN, 0.4996, "overall"), (TALL_BAR, 0.7499, "tripping")],
)
def test_strength_and_kind_of_collapse(panel, calculix, mode):
    result = solve(panel)
    assert result.strength_ratio == pytest.approx(calculix, rel=0.01)
    assert result.mode == mode
    assert 0.5 * calculix < result.first_yield_ratio < result.strength_ratio


def test_the_curve_starts_elastic_holds_the_peak_and_snaps_back():
    result = solve(COLUMN)
    curve, peak = pickle.loads(pickle.dumps(result)).details.curve(), result.details.peak
    assert curve.loc[0, ["strain", "stress"]].tolist() == [0, 0]
    assert curve["stress"][1] / curve["strain"][1] == pytest.approx(205800, rel=0.05)
    assert curve["stress_ratio"].max() == curve["stress_ratio"][peak] == pytest.approx(result.strength_ratio)
    assert curve["strain"][peak:].min() < 0.97 * curve["strain"][peak]
    assert curve["stress_ratio"].iloc[-1] < 0.6 * result.strength_ratio
    assert curve["stiffener_deflection"][1:].is_monotonic_increasing


def test_first_yield_of_a_flat_welded_plate_is_at_the_yield_stress_less_the_residual_one():
    result = solve(PLATE, thickness=60, plate_deflection=0, residual_stress=63)
    assert result.first_yield_ratio == pytest.approx(0.8, abs=0.01)


@pytest.mark.parametrize("panel", [PLATE.replace(thickness=9, half_waves=3), COLUMN, TALL_BAR])
def test_a_perfect_panel_is_the_limit_of_imperfect_ones(panel):
    def scaled(size):
        crooked = {"stiffener_bow": size, "stiffener_tilt": size} if panel.web_height else {}
        return solve(panel, plate_deflection=size, **crooked)

    perfect = scaled(0)
    assert "perfect" in perfect.warnings
    assert perfect.used_plate_deflection == 0
    assert perfect.strength_ratio == pytest.approx(scaled(0.002).strength_ratio, rel=0.015)
    assert perfect.strength_ratio < 0.9


def test_what_is_left_open_is_chosen_weakest():
    found = solve(TEE, half_waves=None, bow_toward="worst")
    given = {
        (waves, way): solve(TEE, half_waves=waves, bow_toward=way).strength_ratio
        for waves in (3, 4, 5)
        for way in ("plate", "stiffener")
    }
    assert found.strength_ratio == given[found.used_half_waves, found.used_bow_toward] == min(given.values())


def test_the_imperfection_follows_the_load():
    assert solve(PLATE, transverse_stress=50).used_half_waves == 1
    assert solve(PLATE, axial_stress=50).used_half_waves >= 3


def test_a_series_of_one_term_is_that_many_half_waves():
    series = solve(TEE, half_waves=None, plate_deflection=None, deflection_series=[0, 0, 6.912])
    assert series.strength_ratio == solve(TEE).strength_ratio


def test_a_plate_with_too_few_half_waves_finds_its_own():
    """Left in one long half-wave it would be far stronger, but that path is unstable."""
    hungry = solve(PLATE, thickness=9, half_waves=1, plate_deflection=0.5)
    assert hungry.strength_ratio == pytest.approx(
        solve(PLATE, thickness=9, half_waves=3, plate_deflection=0.5).strength_ratio, 0.06
    )


def test_plating_that_its_welds_have_buckled_is_solved():
    welded = solve(PLATE, thickness=4, half_waves=3, plate_deflection=0.5, residual_stress=47)
    assert welded.buckling_stress < 47
    assert 0.7 < welded.strength_ratio / solve(welded.panel, residual_stress=0).strength_ratio < 1.02


@pytest.mark.parametrize(
    "weaker",
    [
        {"residual_stress": 50},
        {"stiffener_bow": 10},
        {"stiffener_yield_stress": 200},
        {"eccentricity": -10},
        {"load_line": "plate"},
        {"pressure": 0.1},
        {"transverse_stress": 40, "axial_stress": 100},
        {"shear_stress": 40, "axial_stress": 100},
    ],
    ids=lambda weaker: next(iter(weaker)),
)
def test_each_flaw_and_each_further_load_costs_strength(weaker):
    assert solve(TEE, **weaker).ultimate_load < 0.995 * solve(TEE).ultimate_load


def test_unrestrained_edges_cost_strength():
    thin = PLATE.replace(thickness=9, half_waves=3)
    assert solve(thin, edges="unrestrained").strength_ratio < 0.97 * solve(thin).strength_ratio


def test_many_stiffeners_between_supported_sides_approach_the_wide_panel():
    bar = TALL_BAR.replace(length=1600, half_waves=1, web_height=90, plate_deflection=1, bow_toward="plate")
    wide, three, ten = solve(bar), *(solve(bar, sides="supported", stiffeners=count) for count in (3, 10))
    assert abs(ten.strength_ratio - wide.strength_ratio) < abs(three.strength_ratio - wide.strength_ratio)
    assert ten.strength_ratio == pytest.approx(wide.strength_ratio, rel=0.08)


def test_weak_stiffeners_buckle_across_a_wide_panel_under_transverse_load():
    light = PLATE.replace(length=4000, residual_stress=0, web_height=80, web_thickness=8, transverse_stress=1)
    result = solve(light)
    assert result.details.shape.bow_bays > 1
    assert result.buckling_factor < 0.7 * solve(PLATE, length=4000, transverse_stress=1).buckling_factor
    assert result.load_factor < 0.95 * solve(light, web_height=250, web_thickness=20).load_factor


@settings(max_examples=10)
@given(lengths=st.floats(0.2, 5), stresses=st.floats(0.3, 3))
def test_no_unit_is_hidden(lengths, stresses):
    sizes = ("length", "spacing", "thickness", "web_height", "web_thickness", "plate_deflection")
    scaled = {name: lengths * getattr(TALL_BAR, name) for name in sizes}
    scaled |= {name: stresses * getattr(TALL_BAR, name) for name in ("modulus", "yield_stress")}
    assert solve(TALL_BAR, **scaled).strength_ratio == pytest.approx(solve(TALL_BAR).strength_ratio, rel=1e-6)


@settings(max_examples=5)
@given(size=st.floats(1e-3, 1e3))
def test_the_size_of_the_given_stresses_does_not_change_the_collapse_stresses(size):
    base, scaled = (solve(PLATE, axial_stress=90 * k, transverse_stress=60 * k, pressure=0.05) for k in (1, size))
    assert scaled.load_factor * size == pytest.approx(base.load_factor)
    assert scaled.buckling_factor * size == pytest.approx(base.buckling_factor)
    assert scaled.usage == pytest.approx(1 / scaled.load_factor)


@pytest.mark.parametrize(
    "loads", [(100, 0, 0, 0), (0, 100, 0, 0), (100, 30, 0, 0.05), (60, 20, 50, 0), (-50, 40, 0, 0), (100, -60, 0, 0)]
)
def test_a_plate_turned_through_a_right_angle_gives_the_same_answer(loads):
    x, y, shear, pressure = loads
    plate = PLATE.replace(length=1600, shear_stress=shear, pressure=pressure)
    upright = solve(plate, axial_stress=x, transverse_stress=y)
    turned = solve(plate, length=800, spacing=1600, axial_stress=y, transverse_stress=x)
    assert turned.load_factor == pytest.approx(upright.load_factor, rel=5e-3)
    assert turned.buckling_factor == pytest.approx(upright.buckling_factor, rel=2e-3)


def test_a_bare_plate_takes_pressure_alike_from_either_side_and_a_panel_does_not():
    assert solve(PLATE, pressure=-0.1).strength_ratio == pytest.approx(solve(PLATE, pressure=0.1).strength_ratio)
    assert solve(TEE, pressure=-0.15).strength_ratio < 0.9 * solve(TEE, pressure=0.15).strength_ratio


def test_tension_yields_the_whole_section_and_never_buckles():
    result = solve(TEE, axial_stress=-100, residual_stress=40)
    assert -1 <= result.strength_ratio < -0.99
    assert result.buckling_factor is None


def test_a_panel_that_fails_under_its_pressure_says_so_and_costs_no_other_row():
    table = ritz.solve_table([TEE.replace(pressure=2), TEE], "elastoplastic")
    assert "pressure = 2 collapses the panel on its own, at about 0.3" in table["error"][0]
    assert np.isnan(table["strength_ratio"][0])
    assert table["strength_ratio"][1] == solve(TEE).strength_ratio


def test_failure_to_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(equilibrium, "TOLERANCE", 0.0)
    monkeypatch.setattr(equilibrium, "MOST_DESCENTS", 3)
    with pytest.raises(ritz.SolverError, match="lost convergence"):
        solve(PLATE)


def test_the_error_estimate_is_the_change_on_refinement():
    result = ritz.solve(TEE, "elastoplastic", estimate_error=True)
    finer = ritz.solve(TEE, "elastoplastic", refinement=2)
    assert 0 < result.estimated_error == pytest.approx(abs(result.strength_ratio / finer.strength_ratio - 1))
    assert result.estimated_error < 0.01
    assert "estimated_error" not in finer.to_dict()


@pytest.mark.parametrize(
    "options", [{"refinement": 0}, {"refinement": 1.5}, {"refinement": "2"}, {"estimate_error": "no"}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises(ritz.InputError, match=next(iter(options))):
        ritz.solve(PLATE, "elastoplastic", **options)


def test_a_model_too_large_is_refused_with_a_remedy():
    with pytest.raises(ritz.InputError, match="sides = 'free'"):
        solve(TEE, sides="supported", stiffeners=50)
    with pytest.raises(ritz.InputError, match="too short"):
        solve(PLATE, length=19, thickness=1, plate_deflection=0)
    with pytest.raises(ritz.SolverError, match="fewer half_waves"):
        solve(TEE, half_waves=500, profile="angle")


def test_a_warm_solve_imports_nothing_that_it_does_not_need():
    solve(PLATE)
    script = f"import sys, ritz; from ritz import Panel; ritz.solve({PLATE!r}, 'elastoplastic'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert not {"sympy", "matplotlib", "pandas"} & set(loaded.stdout.split())


@pytest.mark.parametrize("panel", [PLATE, TEE.replace(half_waves=None, bow_toward="worst", residual_stress=30)])
def test_the_curve_is_the_same_whether_or_not_another_panel_was_solved_since(panel):
    earlier = solve(panel)
    solve(COLUMN)
    run_again, taken_further = earlier.details.curve(), solve(panel).details.curve()
    assert len(run_again) > 10
    assert run_again.equals(taken_further)
