"""Dimensions, displacements and safety factors are those of Tables 5 and 6 of Kim, Choe, Kwon and Paik."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.formulas import kim
from ritz.formulas.kim.combined import exponents

# length, spacing, thickness; u; v
TABLE_5 = [
    ((2000, 840, 14), (33.840, 33.833, 26.644, 26.565), (-3.334, 0.220, 0.273, -4.226)),
    ((2000, 840, 14), (43.924, 43.968, 38.908, 38.821), (-13.890, -11.842, -11.760, -14.797)),
    ((1700, 720, 10), (167.280, 167.240, 160.350, 160.360), (-1.603, 1.683, 2.215, -2.174)),
    ((1700, 720, 12), (157.750, 157.810, 149.090, 149.220), (-2.293, 2.302, 2.200, -2.362)),
    ((1700, 720, 12), (-104.990, -105.430, -97.944, -97.979), (1.446, -2.060, -2.607, 1.814)),
    ((1800, 840, 13), (36.918, 36.863, 29.183, 29.211), (-2.079, 1.174, 1.610, -3.072)),
    ((1800, 780, 11), (43.283, 43.218, 40.258, 40.365), (-0.348, 0.208, 0.935, -1.502)),
]
# applied stresses; elastic and critical safety factors of the stiffened panel
TABLE_6 = [
    ((7.5, 36.4, 68.0), 1.52, 1.07),
    ((3.7, 34.8, 59.0), 1.60, 1.18),
    ((4.0, 3.1, 74.5), 2.31, 1.38),
    ((7.4, 10.4, 103.0), 2.13, 0.97),
    ((30.4, 17.6, 81.0), 1.95, 1.07),
    ((12.7, 26.6, 67.3), 1.62, 1.12),
    ((17.0, 23.9, 33.6), 1.63, 1.46),
]
# A separate evaluation of the equations: applied, elastic and critical stresses, then the two factors.
EVALUATED = [
    (7.23, 36.46, 67.87, 193.8, 61.3, 276.3, 165.8, 61.3, 113.0, 1.494, 1.067),
    (3.70, 34.83, 59.04, 193.8, 61.3, 276.3, 165.8, 61.3, 113.0, 1.606, 1.184),
    (3.94, 3.04, 74.43, 134.9, 42.2, 189.2, 134.9, 42.2, 108.6, 2.311, 1.381),
    (7.35, 10.36, 102.99, 194.2, 60.7, 272.5, 168.7, 60.7, 109.8, 2.134, 0.978),
    (29.78, 17.47, 81.16, 194.2, 60.7, 272.5, 168.7, 60.7, 109.8, 1.960, 1.085),
    (12.72, 26.58, 67.25, 167.1, 56.6, 241.2, 162.2, 56.6, 111.1, 1.626, 1.125),
    (17.01, 23.90, 33.64, 138.8, 44.4, 197.0, 138.8, 44.4, 110.0, 1.600, 1.438),
]


def floor(model=0, **changes):
    length, spacing, thickness = TABLE_5[model][0]
    opening = {"opening_length": 700, "opening_width": 500, "neighbours": "solid"}
    return ritz.Panel(length=length, spacing=spacing, thickness=thickness, yield_stress=235, **opening).replace(
        **changes
    )


def loaded(panel, stresses):
    return panel.replace(**dict(zip(("axial_stress", "transverse_stress", "shear_stress"), stresses, strict=True)))


@pytest.mark.parametrize("model", range(7))
def test_safety_factors_of_table_6(model):
    stresses, elastic, critical = TABLE_6[model]
    result = ritz.solve(loaded(floor(model), stresses), method="kim")
    assert (result.buckling_factor, result.load_factor) == pytest.approx((elastic, critical), abs=0.03)
    assert (result.buckling_factor, result.load_factor) == pytest.approx(EVALUATED[model][9:], rel=0.001)


@pytest.mark.parametrize("model", range(7))
def test_stresses_from_the_corners_of_table_5(model):
    check = kim.check_opening(floor(model), *TABLE_5[model][1:])
    found = [*np.abs(check.applied.as_tuple()), *check.elastic.as_tuple(), *check.critical.as_tuple()]
    assert found == pytest.approx(EVALUATED[model][:9], rel=0.002)
    assert found[:3] == pytest.approx(TABLE_6[model][0], abs=0.7)


def test_single_plate_is_weaker_and_johnson_ostenfeld_flatters_it():
    check = kim.check_opening(floor(neighbours="perforated"))
    assert check.elastic.as_tuple() == pytest.approx((167.2, 58.7, 202.4), rel=0.001)
    assert check.critical.as_tuple() == pytest.approx((81.7, 58.7, 73.5), rel=0.001)
    usual = 235 * (1 - 235 / (4 * 167.2)), 58.7, 135.68 * (1 - 135.68 / (4 * 202.4))
    assert check.johnson_ostenfeld.as_tuple() == pytest.approx(usual, rel=0.001)
    assert check.load_factor is None


def test_exponents():
    assert np.ravel(exponents(np.array(2000 / 840))) == pytest.approx([1.2036, 1.7127, 2.7464, 2.3667], abs=1e-4)


def test_a_barely_oval_hole_jumps_and_says_so():
    plate = floor(length=2400, spacing=800, thickness=400 * (235 / 206000) ** 0.5, neighbours=None, opening_width=480)
    circle, oval = (kim.check_opening(plate.replace(opening_length=length)) for length in (480, 480.01))
    assert (circle.elastic.shear_stress, circle.critical.shear_stress) == pytest.approx((121.9, 51.3), rel=0.002)
    assert (oval.elastic.shear_stress, oval.critical.shear_stress) == pytest.approx((245.4, 87.2), rel=0.002)
    assert circle.warnings == ""
    assert "nearly round" in oval.warnings


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": 1680}, "length/spacing = 2"),
        ({"length": 1176}, "length/spacing = 1.4:"),
        ({"length": 1190, "axial_stress": 9, "transverse_stress": 9}, "1.414"),
        ({"thickness": 9.5}, "critical axial stress jumps"),
        ({"thickness": 6.5}, "critical shear stress jumps"),
        ({"thickness": 16}, "elastic one is used"),
        ({"opening_width": 300}, "opening_width/spacing is outside"),
        ({"length": 7000}, "length/spacing is outside"),
        ({"web_height": 150, "web_thickness": 12}, "only the plating"),
        ({"residual_stress": 30}, "not used"),
    ],
)
def test_warnings(changes, words):
    assert ritz.solve(floor(), method="kim").warnings == ""
    assert words in ritz.solve(floor(**changes), method="kim").warnings
    assert words in kim.check_opening(floor(**changes)).warnings


def test_tension_counts_as_zero():
    pulled = ritz.solve(loaded(floor(), (-80, 30, 40)), method="kim")
    assert pulled.load_factor == ritz.solve(loaded(floor(), (0, 30, 40)), method="kim").load_factor
    assert "tensile" in pulled.warnings
    assert ritz.solve(floor(axial_stress=-80), method="kim").load_factor is None


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"opening_length": None, "opening_width": None}, "opening_length is missing"),
        ({"length": 800}, "turn the plate"),
        ({"pressure": 0.1}, "pressure"),
        ({"length": 900, "opening_length": 850, "neighbours": None}, "no positive stress"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(ritz.InputError, match=words):
        ritz.solve(floor(**changes), method="kim")
    with pytest.raises(ritz.InputError, match=words):
        kim.check_opening(floor(**changes))


def test_bad_corners_are_refused():
    for u, v, words in (([0] * 3, [0] * 4, "3 values"), ([0] * 4, None, "v is"), ([0, 900, 900, 0], [0] * 4, "strain")):
        with pytest.raises(ritz.InputError, match=words):
            kim.check_opening(floor(), u, v)
    with pytest.raises(ritz.InputError, match="both give the load"):
        kim.check_opening(floor(shear_stress=5), [0] * 4, [0] * 4)


def test_rigid_motion_gives_no_stress_and_uniform_shortening_gives_hookes():
    plate = floor(neighbours="perforated")
    x, y = np.array([0, 2000, 2000, 0]), np.array([0, 0, 840, 840])
    stresses = kim.corner_stresses(plate, 5 - 1e-3 * y - 1e-4 * x, 2 + 1e-3 * x + 0.3e-4 * y)
    assert stresses.as_tuple() == pytest.approx((20.6, 0, 0), abs=1e-9)


@given(st.tuples(*[st.floats(0, 200)] * 2, st.floats(1, 200)), st.floats(900, 20000), st.floats(6, 40))
def test_safety_factor_scales_with_the_load_and_falls_with_more(stresses, length, thickness):
    def factor(*applied):
        return kim.check_opening(loaded(floor(length=length, thickness=thickness), applied)).load_factor

    x, y, shear = stresses
    check = kim.check_opening(loaded(floor(length=length, thickness=thickness), stresses))
    assert 0 < check.load_factor <= check.buckling_factor * (1 + 1e-9)
    assert factor(2 * x, 2 * y, -2 * shear) == pytest.approx(check.load_factor / 2)
    assert max(factor(x + 9, y, shear), factor(x, y + 9, shear)) <= check.load_factor * (1 + 1e-9)
    assert factor(0, 0, shear) == pytest.approx(check.critical.shear_stress / shear)
