"""Seo (2000): values from the corrected equations, and the mechanics' limits."""

import pickle

import numpy as np
import pytest

import ritz
from ritz.formulas import seo

YIELD, MODULUS = 235.0, 206000.0
COLUMN = ritz.Panel(length=4000, spacing=800, thickness=12, yield_stress=YIELD, web_height=150, web_thickness=12)
AREA, CENTROID = 11400, 1800 * 81 / 11400
INERTIA = 12 * 150**3 / 12 + 1800 * 81**2 + 800 * 12**3 / 12 - AREA * CENTROID**2
EULER = np.pi**2 * MODULUS * INERTIA / (4000**2 * AREA * YIELD)


def plate(beta, deflection, rho, curvature=0, **changes):
    thickness = 1000 / beta * np.sqrt(YIELD / MODULUS)
    return ritz.Panel(
        length=1000,
        spacing=1000,
        thickness=thickness,
        yield_stress=YIELD,
        plate_deflection=deflection * thickness,
        residual_stress=rho * YIELD,
        radius=1000**2 / (curvature * thickness) if curvature else None,
    ).replace(**changes)


@pytest.mark.parametrize(
    ("inputs", "deflection", "strength"),
    [
        ((3, 0.1, 0.1), 1.7112, 0.6782),
        ((3, 0.5, 0.1), 1.7799, 0.5889),
        ((3, 0.1, 0.1, 5), 2.7028, 0.8626),
        ((3, 0.1, 0.1, 10), 2.7028, 0.5739),
        ((4, 0.1, 0, 20), 3.6027, 0.3484),
    ],
)
def test_plate_and_cylindrical_panel(inputs, deflection, strength):
    result = pickle.loads(pickle.dumps(ritz.solve(plate(*inputs), "seo")))
    assert result.strength_ratio == pytest.approx(strength, rel=1e-3)
    assert result.details["plate"].deflection / result.thickness == pytest.approx(deflection, rel=1e-3)


def test_a_peak_before_collapse_is_reported_apart():
    result = ritz.solve(plate(4, 0.1, 0, 20), "seo")
    assert result.limit_point_ratio == pytest.approx(0.5303, rel=1e-3)
    assert "has fallen" in result.warnings
    assert "snaps through" in ritz.solve(plate(3, 0.1, 0.1, 10), "seo").warnings
    assert ritz.solve(plate(3, 0.1, 0.1, 5), "seo").limit_point_ratio is None


def test_a_perfect_shell_peaks_at_its_bifurcation():
    result = ritz.solve(plate(4, 0, 0, 20), "seo")
    assert result.limit_point_ratio == pytest.approx((4 * np.pi**2 / 10.92 + 20**2 / (4 * np.pi**2)) / 16, rel=1e-3)
    classical = MODULUS * result.thickness / (result.radius * np.sqrt(3 * 0.91))
    assert classical <= result.buckling_stress < 1.02 * classical


def test_a_long_plate_is_its_half_wave_and_yield_caps_it():
    assert ritz.solve(plate(3, 0.1, 0.1, length=3000), "seo").strength_ratio == pytest.approx(0.6782, rel=1e-3)
    stocky = ritz.solve(plate(2, 0.1, 0.1), "seo")
    assert stocky.strength_ratio == 1
    assert "overrates" in stocky.warnings


def test_a_mixed_table_gives_each_row_its_own_answer():
    panels = [plate(3, 0.1, 0.1), COLUMN, plate(4, 0.1, 0, 20), plate(3, 0.1, 0.1, edges="unrestrained")]
    table = ritz.solve_table([*panels, COLUMN.replace(sides="supported")], "seo", progress=False)
    for row, panel in zip(table.itertuples(), panels, strict=False):
        alone = ritz.solve(panel, "seo")
        assert (row.strength_ratio, row.buckling_stress) == pytest.approx((alone.strength_ratio, alone.buckling_stress))
        assert row.warnings == alone.warnings
    assert "edges as straight" in table["warnings"].iloc[3]
    assert "sides = 'supported'" in table["error"].iloc[4]


def test_column_formula():
    found = seo.column_strength(*np.array([(0.5, 0.1, 0.2), (1, 0.2, 0), (1, 0.2, 0.2), (2, 0.1, 0.1), (0, 0, 0)]).T)
    assert found == pytest.approx([0.7132, 0.6417, 0.5528, 0.2409, 1], rel=1e-3)


@pytest.mark.parametrize(("toward", "reach"), [("stiffener", CENTROID + 6), ("plate", 156 - CENTROID)])
def test_a_wide_panel_first_yields_as_a_column(toward, reach):
    result = ritz.solve(COLUMN.replace(bow_toward=toward, stiffener_bow=4, residual_stress=0.1 * YIELD), "seo")
    ratio = result.strength_ratio
    assert ratio * (1 + 4 * reach * AREA / INERTIA / (1 - ratio / EULER)) + 0.1 == pytest.approx(1)  # eq 17
    assert "leaves out plate buckling" in result.warnings
    assert ("yields in tension" in result.warnings) == (toward == "stiffener")


def test_tangent_modulus_path_is_elastic_at_first_and_peaks_past_first_yield():
    path = seo.column_path(COLUMN.replace(stiffener_bow=4, residual_stress=0))
    elastic = (path.ratio < 0.99 * path.closed_form_ratio) & (np.arange(len(path.ratio)) < path.ratio.argmax())
    assert path.ratio[elastic] == pytest.approx(EULER * (1 - 4 / path.deflection[elastic]))  # eq 16
    assert path.closed_form_ratio < path.peak_ratio < min(1.1 * path.closed_form_ratio, EULER)
    assert path.ratio[-1] < 0.8 * path.peak_ratio


def test_tangent_modulus_path_of_a_straight_column():
    straight = COLUMN.replace(imperfections="none")
    assert seo.column_path(straight).peak_ratio == pytest.approx(EULER, rel=1e-4)
    assert seo.column_path(straight.replace(length=1000)).peak_ratio == pytest.approx(1, abs=2e-3)
    assert seo.column_path(straight.replace(length=2800, residual_stress=60)).peak_ratio < 0.9


def test_welding_formulas():
    assert seo.angular_distortion(1500, 12) == pytest.approx(0.014896, rel=1e-3)
    assert seo.restrained_distortion(1500, 12, 800) == pytest.approx(0.011986, rel=1e-3)
    assert seo.angular_distortion(np.array([10.4999, 10.5001]), 1) == pytest.approx(0.015015, rel=1e-4)
    bare = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=YIELD, heat_input=1500)
    assert ritz.solve(bare, "seo").used_plate_deflection == pytest.approx(3.596, rel=1e-3)
    assert ritz.solve(bare.replace(plate_deflection=1), "seo").used_plate_deflection == 1
    column = ritz.solve(COLUMN.replace(length=2400, heat_input=1500), "seo")
    assert (column.used_residual_stress, column.used_stiffener_bow) == pytest.approx((20.29, 0.4864), rel=1e-3)


@pytest.mark.parametrize(
    ("panel", "reason"),
    [
        (COLUMN.replace(ends="pinned", load_line="plate"), "off the centroid"),
        (COLUMN.replace(radius=9000), "bare plate only"),
    ],
)
def test_refusals(panel, reason):
    with pytest.raises(ritz.InputError, match=reason):
        ritz.solve(panel, "seo")


def test_the_drawn_limit_falls_through_the_collapse_point():
    curves = ritz.solve(ritz.Panel(length=800, spacing=800, thickness=8, yield_stress=YIELD), "seo").details["plate"]
    assert curves.limit.ratio[-2:].tolist() == [1, 0]
    assert curves.limit.deflection[-2] <= curves.deflection <= curves.limit.deflection[-1]
