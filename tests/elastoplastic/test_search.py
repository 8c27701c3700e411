"""The search over shapes and the test for collapse: no early snap is taken for the end, and no threshold shows."""

import logging
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ritz
from ritz.elastoplastic import running, search
from ritz.elastoplastic.analysis import Job, analysed
from ritz.elastoplastic.buckling import axial_buckling
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.shapes import listed_shapes
from ritz.model.panel import as_batch

LIGHT_BARS = ritz.Panel(length=2143, spacing=728, thickness=9.8, yield_stress=390, web_height=91, web_thickness=5.2)
WIDE_PLATE = ritz.Panel(length=820, spacing=3776, thickness=9.5, yield_stress=235)


def solve(panel, **changes):
    return ritz.solve(panel.replace(**changes), "elastoplastic")


def turned(plate):
    return plate.replace(
        length=plate.spacing,
        spacing=plate.length,
        axial_stress=plate.transverse_stress,
        transverse_stress=plate.axial_stress,
    )


def test_a_plate_wider_than_long_gets_the_deflection_of_its_shorter_side():
    result = solve(ritz.Panel(length=800, spacing=7000, thickness=17, yield_stress=235, axial_stress=72.31))
    assert result.used_plate_deflection == pytest.approx(4.3, abs=0.2)
    assert result.usage == pytest.approx(1.18, rel=0.02)  # CalculiX


@settings(max_examples=20)
@given(
    aspect=st.floats(1, 9),
    thickness=st.floats(8, 25),
    axial=st.integers(-40, 100),
    transverse=st.integers(5, 100),
    shear=st.sampled_from([0, 15, 60]),
    pressure=st.sampled_from([0, 0.02]),
)
def test_any_plate_turned_through_a_right_angle_is_the_same_plate(
    aspect, thickness, axial, transverse, shear, pressure
):
    plate = ritz.Panel(
        **{"length": 800 * aspect, "spacing": 800, "thickness": thickness, "yield_stress": 235},
        **{"axial_stress": axial, "transverse_stress": transverse, "shear_stress": shear, "pressure": pressure},
        imperfections="class",  # which has no residual stress to run one way
    )
    assert solve(turned(plate)).usage == pytest.approx(solve(plate).usage, rel=0.02)


@settings(max_examples=12)
@given(
    stiffened=st.booleans(),
    thickness=st.floats(9, 20),
    transverse=st.sampled_from([-30, 0, 10, 25, 50, 200]),
    shear=st.sampled_from([0, 15, 25, 50]),
    changed=st.sampled_from(["transverse_stress", "shear_stress"]),
)
def test_a_small_change_of_load_makes_a_small_change_of_capacity(stiffened, thickness, transverse, shear, changed):
    """Across the round ratios of load at which the model or the search changes."""
    bars = {"web_height": 180, "web_thickness": 11} if stiffened else {}
    loads = {"axial_stress": 100, "transverse_stress": transverse, "shear_stress": shear}
    panel = ritz.Panel(length=2400, spacing=750, thickness=thickness, yield_stress=315, **bars, **loads)
    steps = (-0.05, 0.05) if loads[changed] else (0, 0.05)
    less, more = (solve(panel, **{changed: loads[changed] + step}).load_factor for step in steps)
    assert more == pytest.approx(less, rel=0.01)


def test_more_load_across_gives_no_more_capacity():
    less, more = (solve(LIGHT_BARS, axial_stress=100, transverse_stress=stress).load_factor for stress in (49.9, 50.1))
    assert more == pytest.approx(less, rel=0.005)


def test_thin_plating_is_followed_past_its_snap_to_other_waves():
    thin = ritz.Panel(
        **{"length": 2400, "spacing": 600, "thickness": 4, "yield_stress": 355, "profile": "tee"},
        **{"web_height": 96, "web_thickness": 4, "flange_width": 100, "flange_thickness": 4},
    )
    result = solve(thin)
    assert result.strength_ratio == pytest.approx(0.41, rel=0.05)  # the snap comes at 0.16
    assert result.strength_ratio == pytest.approx(result.details.curve()["stress_ratio"].max(), rel=3e-3)


@pytest.mark.parametrize(("length", "thickness"), [(2400, 7), (2400, 5), (3300, 6)])
def test_a_plate_that_snaps_deeply_keeps_about_the_strength_of_its_effective_width(length, thickness):
    beta = 800 / thickness * math.sqrt(315 / 206000)
    result = solve(ritz.Panel(length=length, spacing=800, thickness=thickness, yield_stress=315))
    assert result.strength_ratio == pytest.approx(2.25 / beta - 1.25 / beta**2, rel=0.1)  # Frankland (1940)
    assert result.details.curve()["stress_ratio"].max() < 1.003 * result.strength_ratio


def test_a_snap_that_the_welds_drive_is_no_collapse_and_is_warned_of():
    """The load falls from under a hundredth of yield into tension, while the plate is wholly elastic."""
    loaded = WIDE_PLATE.replace(axial_stress=43.08, transverse_stress=13.95, shear_stress=33.49)
    welded, unwelded = solve(loaded), solve(loaded, residual_stress=0)
    assert welded.load_factor == pytest.approx(unwelded.load_factor, rel=0.15)
    assert "buckles the plating by itself" in welded.warnings
    assert not unwelded.warnings


def test_a_second_snap_on_the_way_back_up_is_no_collapse():
    # The tilt changes the order in which the plating's waves snap, but hardly the strength of so stocky a bar.
    panel = ritz.Panel(length=2750, spacing=514, thickness=8.4, yield_stress=390, web_height=333, web_thickness=27.3)
    tilted, upright = (ritz.solve(panel.replace(stiffener_tilt=tilt), "elastoplastic") for tilt in (2.75, 0))
    assert tilted.strength_ratio == pytest.approx(upright.strength_ratio, rel=0.01)


def test_a_snap_under_a_light_pressure_is_no_collapse():
    plate = ritz.Panel(length=1766, spacing=655, thickness=5.4, yield_stress=355, transverse_stress=72, pressure=0.014)
    hinge_line_pressure = 2 * plate.yield_stress * (plate.thickness / plate.spacing) ** 2  # of a hinged strip
    assert plate.pressure < hinge_line_pressure / 3
    assert 0.7 < solve(plate).load_factor / solve(plate, pressure=0).load_factor < 1


@pytest.mark.parametrize("stresses", [(100, 0, 0), (100, 20, 0), (60, 50, 30), (-30, 10, 60)])
def test_the_search_finds_what_a_trial_of_every_listed_shape_finds(stresses):
    names = ("axial_stress", "transverse_stress", "shear_stress")
    panel = LIGHT_BARS.replace(web_height=220, web_thickness=12, **dict(zip(names, stresses, strict=True)))
    case = Case.of(as_batch(panel), 0)
    waves = axial_buckling(case, 1).half_waves
    with running.analysing():
        found = search.weakest(case, waves, 1).peak.load
        shapes = [replace(one, bow=case.stiffener_bow, tilt=case.stiffener_tilt) for one in listed_shapes(case, waves)]
        every = [analysed(Job(case, shape, waves, 1), math.inf).peak.load for shape in shapes]
    assert found < 1.01 * min(every)


def test_a_pinned_column_whose_bow_is_all_but_cancelled_still_goes_its_weaker_way():
    angle = ritz.Panel(
        **{"length": 2700, "spacing": 750, "thickness": 12, "yield_stress": 355, "profile": "L 159x90x9"},
        **{"ends": "pinned", "half_waves": 3, "plate_deflection": 3.75, "bow_toward": "plate", "residual_stress": 0},
    )
    assert solve(angle).strength_ratio == pytest.approx(0.7445, rel=0.025)  # CalculiX


def test_a_long_analysis_says_that_it_is_still_working(monkeypatch, caplog):
    clock = iter(np.arange(0.0, 1e5, 25.0))
    monkeypatch.setattr(running, "time", type("Clock", (), {"monotonic": staticmethod(lambda: next(clock))}))
    monkeypatch.setattr(running, "MANY_TERMS", 0)
    with caplog.at_level(logging.WARNING, "ritz"):
        solve(LIGHT_BARS)
    assert "still solving one panel after 25 s" in caplog.text
