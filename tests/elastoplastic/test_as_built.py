"""Sniped ends, varying stress, clamped and free edges, curvature and openings."""

import math

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.data import FOLDER
from ritz.model.fields import FIELDS
from ritz.reporting.equations import governing_equations
from ritz.reporting.pictures import equation

PLATE = ritz.Panel(length=800, spacing=800, thickness=12, yield_stress=315, axial_stress=100)
PANEL = PLATE.replace(length=2400, profile="FB 160x12", ends="pinned", half_waves=3, bow_toward="stiffener")
EULER = math.pi**2 * 206000 / (12 * (1 - 0.3**2)) * (12 / 800) ** 2
STOCKY = PLATE.replace(thickness=50, half_waves=1, plate_deflection=0.01, residual_stress=0)


def solve(panel, **changes):
    return ritz.solve(panel.replace(**changes), "elastoplastic")


def hole(length, width=None):
    return {"opening_length": length, "opening_width": width or length}


@pytest.mark.parametrize(
    ("changes", "coefficient"),
    [
        ({"length": 1600 / 3, "axial_stress_2": -100}, 23.9),
        ({"axial_stress_2": 0}, 7.81),
        ({"axial_stress": 0, "axial_stress_2": 100}, 7.81),
        ({"axial_stress": 0, "transverse_stress": 100, "transverse_stress_2": 0}, 7.81),
        ({"axial_stress": 0, "transverse_stress": 100, "transverse_stress_2": -100}, 25.6),
        ({"length": 1600, "sides": "clamped"}, 6.97),
        ({"length": 1600, "sides": "outstand"}, 0.668),
    ],
)
def test_buckling_coefficients_of_timoshenko_and_gere(changes, coefficient):
    result = solve(PLATE, half_waves=1, residual_stress=0, **changes)
    assert 100 * result.buckling_factor / EULER == pytest.approx(coefficient, rel=0.005)


@pytest.mark.parametrize(
    ("panel", "factor"),
    [
        (PLATE.replace(radius=6000), 2.243),
        (PLATE.replace(length=2400, thickness=14, radius=3000), 4.906),
        (PANEL.replace(profile="FB 180x14", thickness=14, radius=4000), 3.662),
        (PLATE.replace(**hole(300)), 1.344),
        (PLATE.replace(length=2400, thickness=14, **hole(600, 400)), 1.807),
        (PLATE.replace(length=1200, thickness=10, axial_stress=0, shear_stress=100, **hole(400)), 0.8967),
        (PANEL.replace(profile="FB 200x14", thickness=14, ends="sniped"), 2.172),
        (PANEL.replace(profile="T 250x10+100x14", ends="sniped"), 1.518),
    ],
)
def test_buckling_against_calculix(panel, factor):
    """The lowest eigenvalue of a *BUCKLE step on the exported model of the perfect panel, over its whole span."""
    assert solve(panel, half_waves=1).buckling_factor == pytest.approx(factor, rel=0.015)


@pytest.mark.parametrize(("kind", "tolerance"), [("N", 0.03), ("V", 0.03), ("E", 0.03), ("R", 0.05), ("H", 0.03)])
def test_collapse_against_calculix(kind, tolerance):
    cases = pd.read_csv(FOLDER / "calculix-as-built.csv").set_index("name", drop=False).filter(regex=f"^{kind}", axis=0)
    found = ritz.solve_table(cases[[name for name in cases if name in FIELDS]], "elastoplastic")
    assert len(cases) >= 5
    assert found["load_factor"].to_dict() == pytest.approx(cases["fe_load_factor"].to_dict(), rel=tolerance)


@pytest.mark.parametrize(
    ("panel", "changes"),
    [
        (PLATE.replace(length=1600), {"radius": 1e7}),
        (PANEL.replace(transverse_stress=30), {"radius": 1e7}),
        (PLATE, hole(8)),
        (PLATE.replace(shear_stress=60, half_waves=1), hole(8)),
        (PLATE.replace(length=1600), {"axial_stress_2": 99.99}),
        (PANEL.replace(sides="supported", stiffeners=2), {"axial_stress_2": 99.99}),
        (PANEL.replace(transverse_stress=30, ends="continuous"), {"transverse_stress_2": 29.99}),
    ],
)
def test_a_vanishing_departure_gives_the_plain_panels_answer(panel, changes):
    plain, nearly = solve(panel), solve(panel, **changes)
    assert nearly.load_factor == pytest.approx(plain.load_factor, rel=0.01)
    assert nearly.buckling_factor == pytest.approx(plain.buckling_factor, rel=0.01)


def test_a_stocky_plate_in_pure_bending_reaches_its_plastic_moment():
    result = solve(STOCKY, axial_stress_2=-100)
    assert result.load_factor == pytest.approx(1.5 * 3.15, rel=0.02)
    assert result.strength_ratio == 0
    elastic = result.details.curve().iloc[1]
    assert elastic["axial_bending_stress"] == pytest.approx(206000 * elastic["axial_bending_strain"], rel=0.002)


def test_a_stocky_plate_with_a_hole_carries_its_net_section():
    """The two strips beside the hole are a lower bound, and a slip line across each is an upper one."""
    assert solve(STOCKY, edges="unrestrained", **hole(400)).strength_ratio == pytest.approx(0.5, rel=0.03)


def test_a_plate_with_a_manhole_is_the_same_turned():
    plate = PLATE.replace(length=1200, half_waves=1, plate_deflection=3, residual_stress=0)
    along = solve(plate, transverse_stress=40, **hole(500, 300))
    across = solve(plate, length=800, spacing=1200, axial_stress=40, transverse_stress=100, **hole(300, 500))
    assert across.load_factor == pytest.approx(along.load_factor, rel=0.015)


def test_a_hole_in_shear_is_followed_to_its_peak():
    """What fills the opening in the model turns far more than the steel does."""
    plate = PLATE.replace(length=1533, spacing=638.6, thickness=16, yield_stress=355, half_waves=3, **hole(319))
    result = ritz.solve(plate.replace(axial_stress=39.2, shear_stress=19.1), "elastoplastic", estimate_error=True)
    assert result.estimated_error < 0.01
    assert not result.warnings


def test_a_stocky_sniped_panel_yields_in_the_plating_at_its_ends():
    """The steel beside that band holds it across, which may add up to 2 / sqrt(3)."""
    stocky = PANEL.replace(length=600, spacing=300, thickness=20, half_waves=1)
    plating = 300 * 20 / (300 * 20 + 160 * 12)
    assert solve(stocky).strength_ratio > 0.95
    assert plating < solve(stocky, ends="sniped").strength_ratio < 2 / math.sqrt(3) * plating


def test_a_curved_plate_is_given_the_weaker_sign():
    curved = PLATE.replace(radius=6000, residual_stress=0)
    inward, outward = (solve(curved, deflection_series=(size,)).strength_ratio for size in (4, -4))
    assert inward < 0.9 * outward
    assert solve(curved, half_waves=1, plate_deflection=4).strength_ratio == pytest.approx(inward, rel=1e-6)
    lifted = solve(curved, half_waves=1, plate_deflection=4, pressure=-0.001)
    assert lifted.strength_ratio == pytest.approx(inward, rel=0.01)


def test_the_bow_of_a_curved_panel_is_tried_in_waves_across_it():
    light = PANEL.replace(length=3000, spacing=600, thickness=14, profile="FB 70x10", radius=6000, residual_stress=0)
    assert solve(light).details.shape.bow_bays == 3
    assert solve(light, sides="supported", stiffeners=5).details.shape.bow_waves == 2


@pytest.mark.parametrize(("first", "second", "worse"), [(40, 100, 100), (-110, 100, 100), (20, -200, -200)])
def test_a_wide_panel_takes_the_worse_of_two_axial_stresses(first, second, worse):
    result = solve(PANEL, axial_stress=first, axial_stress_2=second)
    assert result.load_factor == solve(PANEL, axial_stress=worse).load_factor
    assert result.buckling_factor == solve(PANEL, axial_stress=max(first, second)).buckling_factor
    assert "worse of the two stresses" in result.warnings


def test_an_outstand_that_its_weld_buckles_is_solved():
    welded = solve(PLATE, length=1500, spacing=300, thickness=6, sides="outstand", half_waves=1, residual_stress=45)
    assert welded.buckling_stress < 45
    assert 0.2 < welded.strength_ratio < solve(welded.panel, residual_stress=0).strength_ratio


@pytest.mark.parametrize(
    ("panel", "message"),
    [
        (PLATE.replace(radius=700), "radius = 700 is too deep .* at least"),
        (PANEL.replace(radius=2000, sides="supported", stiffeners=5), "radius = 2000 is too deep"),
        (PLATE.replace(sides="outstand", transverse_stress_2=5), "transverse_stress_2 = 5 cannot act on the free edge"),
        (PLATE.replace(sides="outstand", **hole(100)), "opening_length = 100 is not covered on an outstand"),
        (PLATE.replace(pressure=0.1, **hole(300)), "pressure = 0.1 is not covered on a plate with an opening"),
        (PLATE.replace(**hole(300, 770)), "opening_width = 770 leaves less than"),
        (PANEL.replace(**hole(300)), "opening_length = 300 .* bare plate only"),
    ],
)
def test_what_is_out_of_reach_is_refused(panel, message):
    with pytest.raises(ritz.InputError, match=message):
        solve(panel)


@pytest.mark.parametrize(
    ("panel", "words"),
    [
        (PLATE.replace(radius=4000), "Donnell"),
        (PLATE.replace(**hole(300)), "steel alone"),
        (PLATE.replace(sides="outstand", axial_stress_2=0), "the other is free"),
        (PANEL.replace(ends="sniped"), "enters through the plating"),
    ],
)
def test_auto_solves_each_kind_and_the_sheet_states_it(panel, words):
    result = ritz.solve(panel.replace(half_waves=1))
    assert result.method == "elastoplastic"
    title, latex = next(pair for pair in governing_equations(result) if words in pair[0])
    assert "<img" in equation(latex), title


def test_the_collapsed_shape_has_the_opening_and_the_curvature():
    surfaces = solve(PLATE, half_waves=1, radius=2000, **hole(400)).details.surfaces
    x, y, z = np.concatenate([surface.flat.reshape(3, -1) for surface in surfaces], axis=1)
    assert np.hypot(y - 400, 2000 - z) == pytest.approx(2000)
    from_centre = np.hypot(x - 400, 2000 * np.arcsin((y - 400) / 2000))
    assert from_centre[from_centre > 1].min() == pytest.approx(200)
    assert any(np.isnan(surface.yielded).any() for surface in surfaces)
