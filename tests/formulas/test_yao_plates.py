"""Yao 1980, 3.3 and 3.4. The thesis works in kgf and mm; ratios do not mind, and stresses are converted."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.formulas import yao

KGF = 9.80665
E, YIELD = 21000 * KGF, 28 * KGF


def plate(xi=None, eta=None, mu=0.0, **changes):
    thickness = 1000 / xi * (YIELD / E) ** 0.5 if xi else changes.pop("thickness")
    inputs = {"length": 3000, "spacing": 1000, "thickness": thickness, "yield_stress": YIELD, "modulus": E}
    deflection = None if eta is None else eta * thickness
    return ritz.Panel(**inputs | {"plate_deflection": deflection, "residual_stress": YIELD * mu / (1 - mu)} | changes)


def strength(*arguments, **changes):
    return ritz.solve(plate(*arguments, **changes), method="yao").strength_ratio


@pytest.mark.parametrize(
    ("xi", "eta", "rectangular", "square", "light", "heavy"),
    [
        (1.2, 0.2, 0.9382, 0.9717, 0.8567, 0.8242),
        (1.49999, 0.3, 0.7731, 0.8465, 0.7356, 0.7051),
        (2.0, 0.1, 0.7930, 0.8309, 0.6991, 0.6397),
    ],
)
def test_each_plate_gets_its_own_fit(xi, eta, rectangular, square, light, heavy):
    found = [strength(xi, eta), strength(xi, eta, length=1000), strength(xi, eta, 0.1), strength(xi, eta, 0.2)]
    assert found == pytest.approx([rectangular, square, light, heavy], abs=1e-4)
    assert strength(xi, eta, 0.15) == pytest.approx((light + heavy) / 2, abs=1e-4)


def test_unrestrained_square_plate():
    rig = {"length": 1000, "edges": "unrestrained"}
    assert [strength(1.5, 0.3, **rig), strength(2, 0.1, **rig)] == pytest.approx([0.8362, 0.8145], abs=1e-4)
    assert strength(4, 0, **rig) == pytest.approx(1.901 / 4, rel=0.01)  # von Karman, as 3.3.6 remarks
    assert strength(2, 0.1, 0.2, **rig) == pytest.approx(0.6397, abs=1e-4)


@given(st.floats(0.3, 5), st.floats(0, 1.5), st.floats(0, 0.4))
def test_more_deflection_never_adds_strength(xi, eta, mu):
    assert 0 < strength(xi, eta + 0.1, mu) <= strength(xi, eta, mu) + 0.006 <= 1.006


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"xi": 4}, "slenderness is outside"),
        ({"eta": 0.8}, "half its thickness"),
        ({"mu": 0.3}, "quarter of yield"),
        ({"length": 500}, "shorter than"),
        ({"edges": "unrestrained"}, "smaller of"),
        ({"half_waves": 4}, "half_waves is not used"),
    ],
)
def test_warnings(inputs, words):
    assert ritz.solve(plate(2, 0.1, 0.1), method="yao").warnings == ""
    assert words in ritz.solve(plate(**{"xi": 2, "eta": 0.1, "mu": 0.1} | inputs), method="yao").warnings


def test_a_table_mixes_measured_shapes_and_refusals():
    series = (9, 5, 1, -0.5, 0, 0.25, 0.25, 7)  # only 3 to 7 half-waves count
    panels = [plate(2, plate_deflection=2), plate(2, deflection_series=series), plate(2, 3)]
    panels += [plate(2, web_height=100, web_thickness=10), plate(2, deflection_series=(4,))]
    table = ritz.solve_table(pd.DataFrame([panel.to_dict() for panel in panels]), method="yao")
    assert table.strength_ratio[0] == pytest.approx(table.strength_ratio[1])
    assert table.strength_ratio[4] == pytest.approx(strength(2, 0))
    assert "far past" in table.error[2]
    assert "bare plates" in table.error[3]


@pytest.mark.parametrize(
    ("thickness", "mu", "length", "kind", "stress", "strain"),
    [
        (12, 0.1, 1000, "elastic", 7.872, 7.872 / 21000),
        (12, 0.2, 1000, "elastic", 4.384, 4.384 / 21000),
        (20, 0.1, 700, "elastic-plastic", 24.889, 24.889 / 21000),
        (24, 0.1, 700, "elastic-plastic", 26.267, (24.889 + 1.378 / 0.1) / 21000),
        (24, 0.2, 700, "elastic-plastic", 24.381, 1.805e-3),
        (32, 0.2, 700, "plastic", 28, 3.408e-3),
    ],
)
def test_buckling_against_eq_3_4_5_to_3_4_13(thickness, mu, length, kind, stress, strain):
    found = yao.plate_buckling(plate(mu=mu, thickness=thickness, length=length, half_waves=1))
    assert (found.kind, found.critical_stress / KGF) == (kind, pytest.approx(stress, rel=2e-4))
    assert found.critical_strain == pytest.approx(strain, rel=1e-3)


@given(st.floats(5, 12), st.floats(0, 0.3), st.floats(600, 6000), st.integers(1, 3))
def test_derived_elastic_buckling_is_eq_3_4_5(thickness, mu, length, more):
    m = int(length // 1400 + more) if length > 3000 else 1
    found = yao.plate_buckling(plate(mu=mu, thickness=thickness, length=length, half_waves=m))
    flat = np.pi**2 * E * thickness**2 / (12 * 0.91) * (length / m) ** 2 * ((m / length) ** 2 + 1e-6) ** 2
    expected = flat - YIELD / (1 - mu) * np.sin(mu * np.pi) / np.pi
    assert found.buckling_stress == pytest.approx(flat)
    assert found.critical_stress == pytest.approx(expected) or expected > YIELD * (1 - mu / (1 - mu))


def test_yielded_plating_prefers_shorter_waves():
    elastic, yielded = (yao.plate_buckling(plate(mu=0.2, thickness=t, length=36000)) for t in (12, 24))
    assert (36 / elastic.half_waves, 36 / yielded.half_waves) == pytest.approx((1, 0.72), abs=0.01)


def test_residual_stress_alone_can_buckle_a_thin_plate():
    found = yao.plate_buckling(plate(mu=0.2, thickness=6))
    assert found.critical_stress < 0
    assert "alone buckles" in found.warnings
