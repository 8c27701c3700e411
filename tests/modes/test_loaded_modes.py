"""Modes under transverse stress, shear and pressure, and the guard on a strength from users' modes alone."""

import numpy as np
import pytest
from scipy.optimize import brentq

import ritz
from ritz import FirstYield, Mode, Roof, StressLimit
from ritz.solving import guard

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"
SKEWED = [SHAPE, "sin(2*pi*x/a)*sin(2*pi*y/b)"]
PLATE = ritz.Panel(length=800, spacing=800, thickness=10, yield_stress=315, plate_deflection=3, residual_stress=0)
UNIT = np.pi**2 * 206000 / 10.92 / 80**2


@pytest.fixture
def unguarded(monkeypatch):
    monkeypatch.setattr(guard, "_compare", lambda *arguments: None)


def solve(panel, shape=SHAPE, condition=FirstYield("membrane"), **keywords):  # noqa: B008
    return ritz.solve(panel, "custom", modes=[Mode("mine", shape, condition, **keywords)])


def stretch(W):
    return np.pi**2 * 206000 * (W**2 - 9) / (8 * 800**2)


def total_stress(W, pressure):
    """Axial plus transverse, on Marguerre's one-term path of a square plate."""
    return 4 * UNIT * (1 - 3 / W) + stretch(W) - 16 * abs(pressure) * 800**2 / (np.pi**4 * 10 * W)


@pytest.mark.parametrize(("transverse", "pressure"), [(60, 0), (-20, 0), (0, 0.05), (30, -0.05)])
def test_a_stress_limit_on_the_path_of_a_square_plate(transverse, pressure, unguarded):
    share = 100 / (100 + transverse)
    W = brentq(lambda W: share * total_stress(W, pressure) + stretch(W) - 0.8 * 315, 3, 99)
    loads = {"axial_stress": 100, "transverse_stress": transverse, "pressure": pressure}
    result = solve(PLATE.replace(**loads), condition=StressLimit("axial", 0.8), over="bay")
    assert result.load_factor == pytest.approx(share * total_stress(W, pressure) / 100)
    assert result.ultimate_stress == pytest.approx(100 * result.load_factor)
    assert result.buckling_factor == pytest.approx(4 * UNIT / (100 + transverse))
    assert result.buckling_stress == pytest.approx(4 * UNIT)
    assert result.details["mine"].deflection == pytest.approx(-W if pressure < 0 else W)


@pytest.mark.parametrize("pressure", [0, 0.06])
def test_a_pyramid_under_equal_stresses_and_pressure(pressure, unguarded):
    def unbalanced(W):
        alpha = total_stress(W, pressure) / 2 / 315
        moment = 315 * 10**2 / 4 * 2 * (1 - alpha**2) / np.sqrt(4 - 3 * alpha**2)
        return 8 * moment - 4 * alpha * 315 * 10 * W - pressure * 800**2 / 3

    expected = total_stress(brentq(unbalanced, 5, 25), pressure) / 2
    result = solve(PLATE.replace(axial_stress=1, transverse_stress=1, pressure=pressure), condition=Roof(45))
    assert result.load_factor == pytest.approx(expected)
    assert "Volume" in dict(result.details.equations())


def test_a_pyramid_fails_under_the_yield_line_pressure(unguarded):
    limit = 6 * 315 * 10**2 / 800**2
    assert solve(PLATE.replace(pressure=0.99 * limit), condition=Roof(45)).strength_ratio > 0
    with pytest.raises(ritz.SolverError, match="collapses the panel on its own"):
        solve(PLATE.replace(pressure=1.01 * limit), condition=Roof(45))


@pytest.mark.parametrize("condition", [FirstYield("membrane"), Roof()])
def test_a_plate_turned_is_the_same_plate(condition, unguarded):
    turned = Roof(58) if isinstance(condition, Roof) else condition
    one = solve(PLATE.replace(length=1000, axial_stress=70, transverse_stress=20), SHAPE, condition, over="bay")
    two = solve(PLATE.replace(spacing=1000, axial_stress=20, transverse_stress=70), SHAPE, turned, over="bay")
    assert one.load_factor == pytest.approx(two.load_factor)


def test_shear_of_either_sign_buckles_a_perfect_plate_and_yields_a_stocky_one(unguarded):
    perfect = PLATE.replace(plate_deflection=0, thickness=5)
    one, two = (solve(perfect.replace(shear_stress=shear), SKEWED, over="bay") for shear in (50, -50))
    assert one.buckling_factor * 50 == pytest.approx(11.10 * UNIT / 4, rel=1e-3)
    assert one.buckling_factor < one.load_factor == pytest.approx(two.load_factor)
    stocky = solve(perfect.replace(thickness=20, shear_stress=50), SKEWED, over="bay")
    assert stocky.load_factor * 50 == pytest.approx(315 / np.sqrt(3))
    assert stocky.strength_ratio == 0


def test_residual_compression_is_no_help_against_tension(unguarded):
    pulled = PLATE.replace(axial_stress=-80, transverse_stress=10)
    assert solve(pulled.replace(residual_stress=60)).load_factor < 1.01 * solve(pulled).load_factor
    assert solve(pulled).buckling_factor is None or solve(pulled).buckling_factor > 10


@pytest.mark.parametrize("condition", [FirstYield(), Roof()])
def test_a_vanishing_load_changes_nothing_and_each_row_has_its_own_answer(condition, unguarded):
    plain = PLATE.replace(axial_stress=100)
    panels = [plain, plain.replace(transverse_stress=1e-6), plain.replace(shear_stress=9), plain.replace(pressure=0.02)]
    table = ritz.solve_table(panels, "custom", modes=[Mode("mine", SHAPE, condition)], progress=False)
    assert table["load_factor"].iloc[1] == pytest.approx(table["load_factor"].iloc[0])
    assert "shear_stress = 9 cannot be taken" in table["error"].iloc[2]
    assert table["load_factor"].iloc[3] == pytest.approx(solve(panels[3], condition=condition).load_factor)
    assert table["load_factor"].iloc[3] < table["load_factor"].iloc[0]


@pytest.mark.parametrize(
    ("loads", "arguments", "reason"),
    [
        ({"shear_stress": 9}, {}, "does no work: add a term that skews"),
        ({"pressure": 0.01}, {"shape": "sin(2*pi*x/a)*sin(pi*y/b)", "over": "bay"}, "does no work"),
        ({"pressure": 0.01, "half_waves": 2}, {}, "does no work on the 2 half-waves"),
        ({"shear_stress": 9}, {"condition": Roof()}, "biaxial stress and pressure only"),
        ({"transverse_stress": 9}, {"condition": ritz.EdgeYield()}, "axial compression alone"),
        ({"transverse_stress": 9, "radius": 9000}, {}, "flat plating only"),
    ],
)
def test_a_load_is_never_left_out(loads, arguments, reason):
    with pytest.raises(ritz.RitzError, match=reason):
        solve(PLATE.replace(**loads), **arguments)


def test_the_guard_warns_only_over_five_percent():
    built_in = ritz.solve(PLATE).strength_ratio
    for fraction in 0.9, 0.93, 1.0:
        result = solve(PLATE, condition=StressLimit("axial", fraction))
        assert ("more strength than method hinge-line" in result.warnings) == (result.strength_ratio > 1.05 * built_in)
        assert bool(result.warnings) == (fraction == 1)


def test_the_guard_catches_one_wave_over_a_long_plate():
    result = solve(PLATE.replace(length=3200), over="bay")
    assert f"against {ritz.solve(result.panel).strength_ratio:.3f}" in result.warnings


def test_the_guard_compares_load_factors_on_as_many_rows_as_it_says(monkeypatch):
    monkeypatch.setattr(guard, "MOST_SLOW_ROWS", 1)
    mode, panel = Mode("mine", SKEWED, FirstYield("membrane"), over="bay"), PLATE.replace(thickness=4, shear_stress=50)
    first, second = ritz.solve_table([panel] * 2, "custom", modes=[mode], progress=False)["warnings"]
    assert "than method elastoplastic does for the same supports (load_factor" in first
    assert "rests on your modes alone" in second


@pytest.mark.parametrize("ends", ["clamped", "pinned"])
def test_supports_that_repeat_at_every_half_wave_are_warned_of(ends):
    shape, long = "sin(pi*x/a)^2*sin(pi*y/b)", PLATE.replace(length=3200)
    repeated, whole = (solve(long, shape, ends=ends, over=over).warnings for over in ("half-wave", "bay"))
    assert "repeats its clamped end supports" in repeated and "repeats" not in whole
    assert ("no built-in method has the supports" in whole) == (ends == "clamped")
