"""Where the mechanics has a closed form, the solver must find it."""

from collections import defaultdict
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq, minimize

import ritz

E, NU, YIELD = 206000, 0.3, 315


def solve(**inputs):
    panel = {"length": 800, "spacing": 800, "thickness": 10, "yield_stress": YIELD, "imperfections": "class"} | inputs
    return ritz.solve(ritz.Panel(**panel), "elastoplastic")


def euler_stress(thickness=10, width=800):
    return np.pi**2 * E / (12 * (1 - NU**2)) * (thickness / width) ** 2


@pytest.mark.parametrize(
    ("inputs", "coefficient"),
    [
        ({"axial_stress": 1}, 4),
        ({"axial_stress": 1, "length": 2400}, 4),
        ({"axial_stress": 1, "length": 1120}, (1 / 1.4 + 1.4) ** 2),
        ({"axial_stress": 1, "transverse_stress": 1}, 2),
        ({"transverse_stress": 1, "length": 2400}, (1 + 1 / 9) ** 2),
        ({"transverse_stress": 1, "length": 400}, 16),
        ({"axial_stress": 1, "transverse_stress": -1}, 25 / 3),
        ({"axial_stress": -1, "transverse_stress": 1}, 25 / 3),
        ({"shear_stress": 1}, 9.33),
        ({"shear_stress": -1, "length": 1600}, 6.55),
    ],
)
def test_classical_buckling_coefficients(inputs, coefficient):
    assert solve(**inputs).buckling_factor == pytest.approx(coefficient * euler_stress(), rel=3e-3)


def test_buckling_stress_is_the_lowest_whatever_the_imperfection_and_load():
    assert solve(length=2400, half_waves=5, transverse_stress=9).buckling_stress == pytest.approx(
        4 * euler_stress(), 1e-3
    )


def test_a_slender_column_collapses_just_under_its_euler_load():
    result = solve(
        length=6000, spacing=300, web_height=80, web_thickness=12, half_waves=21, stiffener_bow=0.05, plate_deflection=0
    )
    centroid = 960 * 45 / 3960
    inertia = 300 * 10**3 / 12 + 12 * 80**3 / 12 + 960 * 45**2 - 3960 * centroid**2
    euler = np.pi**2 * E * inertia / 3960 / 6000**2
    assert result.buckling_stress == pytest.approx(euler, rel=0.02)
    assert 0.98 * euler < result.ultimate_stress < 1.005 * result.buckling_stress
    assert result.mode == "overall"


def bowing_strain(curve, stress):
    """The shortening that comes from deflection alone, from the first of the curve's rows at or past this stress."""
    row = curve[curve["stress"] >= stress].iloc[0]
    return row["stress"], row["strain"] - row["stress"] / E


def test_the_elastic_path_matches_the_one_term_closed_form():
    initial = 0.5
    curve = solve(thickness=5, yield_stress=900, plate_deflection=initial).details.curve()
    stress, bowing = bowing_strain(curve, 0.9 * 4 * euler_stress(5))

    def one_term(w):
        return 4 * euler_stress(5) * (1 - initial / w) + E * np.pi**2 * (w**2 - initial**2) / (8 * 800**2) - stress

    deflection = brentq(one_term, initial, 20)
    assert deflection > 4 * initial
    assert bowing == pytest.approx(np.pi**2 * (deflection**2 - initial**2) / (8 * 800**2), rel=0.01)


@pytest.mark.parametrize("terms", [{1: 1.0, 3: 0.5}, {1: 0, 2: 0.6, 3: 0.5, 4: 0}], ids=["two terms", "odd with even"])
def test_the_elastic_path_matches_the_closed_form_of_a_few_terms(terms):
    a, b, t, counts, initial = 2000, 800, 5, np.array(list(terms)), np.array(list(terms.values()))
    result = solve(length=a, thickness=t, yield_stress=900, deflection_series=[terms.get(m, 0) for m in (1, 2, 3)])
    stress, bowing = bowing_strain(result.details.curve(), 0.6 * result.buckling_stress)

    def shortening(w):
        return (counts * np.pi / a) ** 2 @ (w**2 - initial**2) / 8

    def potential(w):
        """For unit volume, with Airy's function solved harmonic by harmonic."""
        source = defaultdict(float)
        for (i, m), (j, n) in product(enumerate(counts), repeat=2):
            size = (w[i] * w[j] - initial[i] * initial[j]) * np.pi**4 / (2 * a * b) ** 2
            for harmonic, sign in ((abs(m - n), 1), (m + n, -1)):
                source[harmonic, 0] += size * (m * n - sign * m * m)
                source[harmonic, 2] += size * (m * n + sign * m * m)
        membrane = sum(
            (size / ((p * np.pi / a) ** 2 + (q * np.pi / b) ** 2)) ** 2 / (4 if p and q else 2)
            for (p, q), size in source.items()
            if p or q
        )
        curvatures = ((counts * np.pi / a) ** 2 + (np.pi / b) ** 2) * (w - initial)
        return 1e4 * (
            E * membrane / 2 + E * t**2 / (96 * (1 - NU**2)) * curvatures @ curvatures - stress * shortening(w)
        )

    amplitudes = minimize(potential, 3 * initial, options={"gtol": 1e-8}).x
    assert amplitudes.max() > 1.25 * initial.max()
    assert bowing == pytest.approx(shortening(amplitudes), rel=0.005)


@pytest.mark.parametrize("loads", [(1, 0, 0), (-1, 0, 0), (0, 0, 1), (2, 1, 0), (1, -1, 0), (-2, -1, 1), (2, 1, 1)])
def test_a_stocky_plate_reaches_the_von_mises_limit(loads):
    x, y, shear = loads
    result = solve(thickness=70, plate_deflection=0.1, axial_stress=x, transverse_stress=y, shear_stress=shear)
    assert result.load_factor == pytest.approx(YIELD / np.sqrt(x**2 - x * y + y**2 + 3 * shear**2), rel=5e-3)
    assert result.strength_ratio == pytest.approx(result.load_factor * x / YIELD)


@pytest.mark.parametrize(("ends", "hinges"), [("pinned", 8), ("continuous", 16)])
def test_the_pressure_that_a_panel_carries_is_that_of_a_plastic_beam(ends, hinges):
    from ritz.elastoplastic.method import collapse_pressure

    panel = ritz.Panel(length=5000, spacing=400, thickness=14, yield_stress=YIELD, web_height=150, web_thickness=16)
    depth = 150 * 16 / 400 + (14 - 150 * 16 / 400) / 2  # of the plastic neutral axis, from the bare face
    moment = YIELD * (400 * (depth**2 + (14 - depth) ** 2) / 2 + 150 * 16 * (14 - depth + 75))
    carried = collapse_pressure(panel.replace(ends=ends, imperfections="none", half_waves=1))
    assert carried == pytest.approx(hinges * moment / (400 * 5000**2), rel=0.08)
