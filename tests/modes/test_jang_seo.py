"""Method jang-seo against the paper's equations, solved here without the engine, and its Table 1."""

import numpy as np
import pytest
from scipy.optimize import brentq

import ritz

YIELD, MODULUS = 235.0, 206000.0
STIFFENED = ritz.Panel(
    length=1500, spacing=500, thickness=8, yield_stress=YIELD, web_height=50, web_thickness=8, sides="supported"
)


def half_wave(beta, deflection, g, aspect=1.0):
    thickness = 1000 / beta * np.sqrt(YIELD / MODULUS)
    # Eq 24: g is the residual stress times its share of the width, yield / (yield + residual stress).
    return ritz.Panel(
        length=1000 * aspect,
        spacing=1000,
        thickness=thickness,
        yield_stress=YIELD,
        plate_deflection=deflection * thickness,
        residual_stress=YIELD * g / (1 - g),
    )


def roof(alpha, aspect, bars=0.0, offset=0.0):
    """W_1 of eq 31 and 32. ``bars`` is n h^2 t_s / (b t^2), and ``offset`` (1 + n h t_s / b t) d / t."""
    phi = np.radians(32)

    def xi(angle):
        return 2 * (1 - alpha**2) / np.sqrt(4 - 3 * alpha**2 * (np.cos(angle) ** 4 + np.sin(2 * angle) ** 2))

    if aspect > 1 / np.tan(phi):
        hinges = xi(phi) / np.sin(phi) ** 2 + xi(0) * (aspect - 1 / np.tan(phi)) / np.tan(phi)
        return (hinges + 2 * bars) / (2 * alpha) - 2 * offset
    hinges = xi(phi) / (np.cos(phi) * np.sin(phi)) + xi(np.pi / 2) * (1 / aspect - np.tan(phi))
    return ((hinges + 2 * bars / aspect) / alpha - 4 * offset / aspect) / (4 / aspect - 2 * np.tan(phi))


@pytest.mark.parametrize(
    ("inputs", "alpha", "deflection"),
    [
        ((1.5, 0.1, 0, 1), 0.9600, 0.2389),
        ((2.0, 0.1, 0, 1), 0.8401, 0.5664),
        ((2.0, 0.1, 0.15, 1), 0.7807, 0.7128),
        ((2.5, 0.25, 0.1, 0.8), 0.5774, 1.0302),
        ((3.3, 0.5, 0.15, 1), 0.4500, 1.8464),
    ],
)
def test_one_half_wave_of_plating(inputs, alpha, deflection):
    result = ritz.solve(half_wave(*inputs), "jang-seo")
    assert result.mode == "plate"
    assert result.strength_ratio == pytest.approx(alpha, rel=1e-3)
    assert result.details["plate"].deflection / result.thickness == pytest.approx(deflection, rel=1e-3)


@pytest.mark.parametrize(("beta", "g"), [(3.0, 0.0), (5.0, 0.3)], ids=["perfect", "buckled by residual stress"])
def test_a_flat_plate_follows_its_post_buckling_path(beta, g):
    buckling = 4 * np.pi**2 / (12 * 0.91 * beta**2) - g
    assert (buckling < 0) == (g > 0)
    expected = brentq(lambda alpha: buckling + (np.pi * roof(alpha, 1) / beta) ** 2 / 8 - alpha, 0.01, 0.99)
    assert ritz.solve(half_wave(beta, 0, g), "jang-seo").strength_ratio == pytest.approx(expected, rel=1e-6)


def test_a_perfect_panel_that_yields_before_it_buckles_carries_its_squash_load():
    assert ritz.solve(half_wave(1.2, 0, 0), "jang-seo").strength_ratio == pytest.approx(1)
    stocky = STIFFENED.replace(thickness=20, web_height=160, web_thickness=20, imperfections="none")
    assert ritz.solve(stocky, "jang-seo").strength_ratio == pytest.approx(1)


@pytest.mark.parametrize("length", [1000, 3000])
def test_overall_collapse_lies_on_eq_31_or_32(length):
    panel = STIFFENED.replace(length=length, web_height=30, ends="pinned", bow_toward="stiffener", eccentricity=-3)
    curves = ritz.solve(panel, "jang-seo").details["overall"]
    centroid = 240 * 19 / 8240
    expected = roof(curves.ratio, length / 1000, bars=30**2 * 8 / (1000 * 64), offset=1.03 * (3 - centroid) / 8)
    assert curves.deflection / 8 == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "calculated"),
    [
        ((360, 6.15, 234.4, 0.101, 20.6, 110, 9.77, 228.5), 0.997),
        ((360, 5.95, 254.0, 0.119, 34.0, 118.5, 7.98, 225.6), 0.995),
        ((300, 4.38, 442.3, 0.515, 37.3, 65, 4.38, 442.3), 0.550),
        ((300, 4.38, 442.3, 0.503, 25.0, 90, 4.38, 442.3), 0.536),
        ((360, 4.38, 442.3, 0.523, 37.8, 65, 4.38, 442.3), 0.502),
    ],
)
def test_tripping_is_near_table_1(row, calculated):
    """Tanaka and Endo's specimens. The paper prints neither their length nor their number of bars."""
    names = ("spacing", "thickness", "yield_stress", "plate_deflection", "residual_stress")
    inputs = dict(zip((*names, "web_height", "web_thickness", "stiffener_yield_stress"), row, strict=True))
    panel = ritz.Panel(length=1080, stiffeners=3, sides="supported", ends="pinned", modulus=205800, **inputs)
    assert ritz.solve(panel, "jang-seo").ratio_tripping == pytest.approx(calculated, rel=0.1)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"sides": "free"}, "sides = 'free'"),
        ({"flange_width": 40, "flange_thickness": 8}, "profile = 'tee'"),
        ({"profile": "double-flat"}, "profile = 'double-flat'"),
        ({"pressure": 0.1}, "pressure"),
        ({"web_height": 25, "heat_input": 1200}, "deeper than the web"),
    ],
)
def test_what_the_paper_does_not_cover_is_refused(changes, reason):
    with pytest.raises(ritz.InputError, match=reason):
        ritz.solve(STIFFENED.replace(**changes), "jang-seo")


def test_it_warns_where_an_overall_mode_may_govern():
    assert "overrates the overall modes" in ritz.solve(STIFFENED, "jang-seo").warnings
    stiff = STIFFENED.replace(thickness=4, web_height=120, length=1000)
    assert ritz.solve(stiff, "jang-seo").warnings == ""


def test_the_webs_residual_stress_weakens_it():
    welded = STIFFENED.replace(web_height=140, heat_input=600, plate_deflection=1, stiffener_bow=1)
    from_heat = ritz.solve(welded, "jang-seo")
    plating_only = ritz.solve(welded.replace(residual_stress=from_heat.used_residual_stress), "jang-seo")
    assert from_heat.ratio_local_yield == pytest.approx(plating_only.ratio_local_yield)
    assert from_heat.ratio_tripping < plating_only.ratio_tripping
