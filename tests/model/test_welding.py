"""A flat bar 150 x 12 on 2400 x 800 x 12 plating, welded at 1500 J/mm, worked from Jang and Seo (1993)."""

import pytest
from pytest import approx

import ritz
from ritz.model import welding
from ritz.model.imperfections import origin
from ritz.model.panel import as_batch

PLATE = {"length": 2400, "spacing": 800, "thickness": 12, "yield_stress": 235}
WELDED = PLATE | {"web_height": 150, "web_thickness": 12, "heat_input": 1500, "leg_length": 6, "sides": "supported"}


def test_each_step_of_the_worked_example():
    width = welding.tensile_width(1500, 12, 12)
    distortion = welding.angular_distortion(welding.heat_intensity(1500, 12, 12))
    slopes = [welding.edge_slope(distortion, span, 12, 6) for span in (800, 2400)]
    assert (width, welding.web_tensile_depth(width)) == approx((31.79, 35.92), rel=1e-3)
    assert (distortion, *slopes) == approx((0.019722, 0.019131, 0.019525), rel=1e-3)
    assert welding.effective_share(2.2517, 3) == approx(0.4437, rel=1e-3)


@pytest.mark.parametrize(("method", "camber"), [("hinge-line", 0.486), ("jang-seo", 0.238)])
def test_the_weld_sets_the_imperfections_with_each_methods_camber_constant(method, camber):
    result = ritz.solve(ritz.Panel(**WELDED), method)
    used = result.used_residual_stress, result.used_peak_deflection, result.used_plate_deflection
    assert used == approx((20.29, 3.712, 1.647), rel=1e-3)
    assert result.used_stiffener_bow == approx(camber, abs=5e-4)


@pytest.mark.parametrize(("aspect", "expected"), [(1, 0.1452), (2, 0.2181), (3, 0.2425), (5, 0.2497), (40, 0.25)])
def test_panel_deflection_tends_to_that_of_a_circular_arc(aspect, expected):
    assert welding.panel_deflection(aspect, 1, 1, 1) == approx(expected, rel=4e-3)


def test_the_two_branches_of_the_distortion_meet():
    assert welding.angular_distortion(20.95) == approx(welding.angular_distortion(20.951), rel=0.01)


def test_high_tensile_steel_does_not_reach_yield_beside_the_weld():
    assert [welding.tensile_stress(s) / s for s in (235, 355, 460, 685)] == approx([1, 1, 0.8, 0.55])


def test_welds_on_both_faces_cause_no_camber():
    assert as_batch(ritz.Panel(**WELDED, profile="double-flat")).stiffener_bow == 0


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        ("average", (0.1 * 2.2517**2 * 12 * 0.4437, 2.4, 2.4, 35.25)),
        ("class", (4, 2.4, 2.4, 0)),
        ("none", (0, 0, 0, 0)),
    ],
)
def test_levels(level, expected):
    panel = as_batch(ritz.Panel(**PLATE, web_height=150, web_thickness=12, imperfections=level))
    found = panel.plate_deflection, panel.stiffener_bow, panel.stiffener_tilt, panel.residual_stress
    assert [value.item() for value in found] == approx(expected, rel=1e-3)


def test_a_measurement_beats_the_weld_which_beats_the_level():
    panel = as_batch(ritz.Panel(**WELDED, residual_stress=50))
    names = "residual_stress", "stiffener_bow", "stiffener_tilt"
    assert panel.residual_stress == 50
    assert [origin(panel, name) for name in names] == ["given", "from the weld's heat input", "level 'average'"]
