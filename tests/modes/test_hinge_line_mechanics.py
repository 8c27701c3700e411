"""The mechanics of hinge-line against closed forms and brute force."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sympy
from pytest import approx

import ritz
from ritz.collapse.bay import plating, roots, section, twist
from ritz.collapse.bay.shortening import KNOTS, Curves
from ritz.collapse.bay.softening import reachable, softened
from ritz.collapse.conditions import edge_yield, hinge_steps
from ritz.collapse.conditions.derived import bays
from ritz.collapse.solution import Workspace
from ritz.model.panel import as_batch

E, YIELD = 206000, 315
PLATE = {"length": 2400, "spacing": 800, "thickness": 14, "yield_stress": YIELD}
TEE = PLATE | {"web_height": 200, "web_thickness": 10, "flange_width": 90, "flange_thickness": 14}
HEAVY = {"web_height": 250, "web_thickness": 40, "flange_width": 100, "flange_thickness": 40}


def plate_stress(thickness, width):
    return np.pi**2 * E / (12 * (1 - 0.3**2)) * (thickness / width) ** 2


def bay_of(**inputs):
    work = Workspace(as_batch(ritz.Panel(**inputs)))
    return work, bays(work)[0]


def twist_of(**inputs):
    work, bay = bay_of(**inputs)
    return bay, hinge_steps.twists(work, ritz.built_in_modes()["tripping"].system)[0], hinge_steps.scratch()[0]


def straight_curves(plating, capacity):
    """The plating's stress grows evenly up to this share of yield."""
    curves = np.zeros(1, Curves.dtype())[0]
    curves["end"], curves["stiffener"], curves["utmost"] = YIELD, capacity * YIELD, plating * YIELD
    curves["plating"] = np.linspace(0, plating * YIELD, KNOTS + 1)
    return curves


def test_the_softening_law_is_that_of_a_rectangle():
    fibres = np.linspace(-1, 1, 4001)
    for curvature in (0.5, 1, 1.7, 6):
        moment = 1.5 * np.trapezoid(np.clip(curvature * fibres, -1, 1) * fibres, fibres)
        assert softened(float(curvature), 1.0, 1.5) == approx(moment, rel=1e-5)


@pytest.mark.parametrize("bow", [0.01, 0.3, 3])
def test_the_reachable_hinge_gives_the_peak_of_the_softening_column(bow):
    added = np.geomspace(1e-3, 100, 20_001)  # in units where the Euler load and the first-yield moment are 1
    peak = max(softened(value, 1.0, 1.5) / (bow + value) for value in added)
    assert peak * bow / (1 - peak) == approx(reachable(1.0, 1.5, peak), rel=1e-4)


@pytest.mark.parametrize("profile", ["tee", "double-flat"])
@pytest.mark.parametrize("strain", [0.22, 0.45, 0.8])
def test_the_force_moment_curve_agrees_with_a_fibre_sum(profile, strain):
    flange = {} if profile == "tee" else {"flange_width": None, "flange_thickness": None}
    bay, curves = bay_of(**TEE | flange, profile=profile)[1], straight_curves(0.7, 0.9)
    state = section.loaded(bay, curves, strain * YIELD)

    z = np.arange(-207, 221, 0.002) + 0.001
    width = np.select([z < -7, z < 7, z < 207], [10.0 * (profile != "tee"), 800, 10], 90.0 * (profile == "tee"))
    compression = np.where(np.abs(z) < 7, 0.7, 0.9)
    for side, order in (1.0, slice(None)), (-1.0, slice(None, None, -1)):
        turned = np.cumsum((0.002 * width * (compression + 1))[order]) <= state.force / YIELD + np.sum(0.002 * width)
        stress = np.where(turned, compression[order], -1)
        moment = YIELD * np.sum(0.002 * width[order] * stress * z[order]) - bay["first_moment"] * state.bar
        assert section.plastic_hinge(bay, curves, state, side)[0] == approx(abs(moment), rel=2e-3)


def test_a_squashed_section_has_no_moment_left():
    bay, curves = bay_of(**TEE)[1], straight_curves(1, 1)
    state = section.loaded(bay, curves, float(YIELD))
    assert [section.plastic_hinge(bay, curves, state, side)[0] for side in (1.0, -1.0)] == approx([0, 0], abs=1e-3)


@pytest.mark.parametrize("harmonic", ["", " + 0.05*sin(3*pi*x/a)*sin(pi*y/b)"])
def test_the_plating_follows_its_own_shapes_path_until_it_yields(harmonic):
    mode = ritz.built_in_modes()["local-yield"].replace(shape="sin(pi*x/a)*sin(pi*y/b)" + harmonic)
    work, bay = bay_of(**PLATE | {"thickness": 8}, plate_deflection=2, residual_stress=0, half_waves=3)
    state = plating.balanced(bay, edge_yield.waves(work, mode)[0, 0], 0.2, 0.0)
    derivation, s, crest = mode.derivation, ritz.symbols, mode.system.crests[0]
    values = {s.a: 800, s.b: 800, s.t: 8, s.E: E, s.nu: sympy.Rational(3, 10), s.sigma_r: 0}
    values |= {derivation.initial_amplitudes[0]: 2 / crest, derivation.amplitudes[0]: (2 + state.added) / crest}
    assert state.stress == approx(float(derivation.path.subs(values)), rel=1e-5)


def test_the_roof_resists_as_its_derived_plastic_curve():
    work, bay = bay_of(**PLATE, half_waves=4)
    wave = edge_yield.waves(work, ritz.built_in_modes()["local-yield"])[0, 0]
    fold = ritz.Roof(32).fold(ritz.built_in_modes()["local-yield"].system.supports, np.array(600.0), np.array(800.0))
    expected = YIELD * 14 * fold.dissipation(np.array(0.6)) / (4 * fold.shortening)
    assert plating.hinge_resistance(bay, wave, 0.6 * YIELD) == approx(expected)


def test_a_flat_bar_on_a_fixed_foot_has_the_classical_buckling_coefficient():
    stress = twist.buckling_stress(
        *twist_of(**PLATE | {"thickness": 50}, web_height=300, web_thickness=4), 490.0, 0.0, 99.0
    )
    assert stress / plate_stress(4, 300) == approx(1.28, rel=0.005)


def test_a_thin_web_between_heavy_plating_and_flange_buckles_as_a_clamped_plate():
    sizes = {"thickness": 60, "web_height": 400, "web_thickness": 5, "flange_width": 300, "flange_thickness": 60}
    assert ritz.solve(ritz.Panel(**PLATE | sizes)).buckling_stress / plate_stress(5, 400) == approx(6.97, rel=0.01)


def test_a_flat_bar_on_plating_without_stiffness_trips_at_the_hinged_outstands_stress():
    records = twist_of(**PLATE | {"thickness": 0.8}, web_height=300, web_thickness=12)
    stress = twist.buckling_stress(*records, 2400.0, 0.0, 500.0)
    assert stress == approx((0.4255 + (300 / 2400) ** 2) * plate_stress(12, 300), rel=0.01)


def test_a_stiffener_raises_the_platings_buckling_stress_toward_the_clamped_value():
    def coefficient(web_thickness):
        panel = ritz.Panel(**PLATE | {"length": 4800, "thickness": 8}, web_height=400, web_thickness=web_thickness)
        return ritz.solve(panel).buckling_stress / plate_stress(8, 800)

    assert 4 < coefficient(16) < coefficient(30) < coefficient(150) == approx(6.97, rel=0.02)


def test_a_deep_flat_bar_on_thick_plating_turns_about_the_platings_middle():
    panel = ritz.Panel(length=3656, spacing=661, thickness=29.7, yield_stress=355, web_height=400, web_thickness=33.7)
    assert ritz.solve(panel).buckling_stress == approx(1005, rel=0.015)  # elastoplastic's


@pytest.mark.parametrize("aspect", [0.5, 1, 1.41, 1.42, 2.5, 7.3])
def test_a_bare_plate_buckles_in_its_weakest_number_of_half_waves(aspect):
    lowest = min((m / aspect + aspect / m) ** 2 for m in range(1, 20))
    result = ritz.solve(ritz.Panel(**PLATE | {"length": 800 * aspect}, half_waves=1))
    assert result.buckling_stress == approx(lowest * plate_stress(14, 800))


@pytest.mark.parametrize("ends", ["pinned", "continuous"])
def test_a_perfect_slender_column_collapses_at_its_euler_load(ends):
    panel = ritz.Panel(length=9000, spacing=400, thickness=20, yield_stress=YIELD, web_height=150, web_thickness=15)
    area, arm = 8000 + 2250, 85
    inertia = 400 * 20**3 / 12 + 15 * 150**3 / 12 + 8000 * 2250 / area * arm**2
    result = ritz.solve(panel.replace(imperfections="none", ends=ends))
    assert result.ultimate_load == approx(np.pi**2 * E * inertia / 9000**2, rel=0.01)
    assert (result.mode, result.ultimate_stress) == ("overall", approx(result.buckling_stress, rel=1e-3))


def test_plating_with_next_to_no_stiffener_buckles_as_a_wide_strut():
    panel = ritz.Panel(**PLATE | {"length": 9000, "spacing": 1000, "thickness": 50}, web_height=12, web_thickness=12)
    assert ritz.solve(panel).buckling_stress == approx(plate_stress(50, 9000), rel=0.02)


def test_stocky_welded_plating_gains_load_between_stiffeners_as_it_does_alone():
    plate = ritz.Panel(length=1883, spacing=800, thickness=40, yield_stress=235)
    result = ritz.solve(plate.replace(web_height=250, web_thickness=24, ends="pinned"))
    assert result.ratio_local_yield == approx((32000 * ritz.solve(plate).strength_ratio + 6000) / 38000)
    assert result.strength_ratio > 0.87  # which is all that the plating holds when its middle yields


def test_first_yield_of_a_bowed_column_is_perry_and_robertsons():
    panel = ritz.Panel(length=5000, spacing=300, thickness=25, yield_stress=YIELD, web_height=150, web_thickness=20)
    result = ritz.solve(panel.replace(imperfections="none", ends="pinned", stiffener_bow=8, bow_toward="plate"))
    area, centroid = 10500, 3000 * 87.5 / 10500
    inertia = 300 * 25**3 / 12 + 20 * 150**3 / 12 + 7500 * 3000 / area * 87.5**2
    euler, eta = np.pi**2 * E * inertia / (area * 5000**2), 8 * (162.5 - centroid) * area / inertia
    mean = (YIELD + (1 + eta) * euler) / 2
    assert result.first_yield_ratio * YIELD == approx(mean - np.sqrt(mean**2 - YIELD * euler), rel=0.01)
    assert result.first_yield_ratio < result.strength_ratio < euler / YIELD


@pytest.mark.parametrize("bars", [{}, {"web_height": 250, "web_thickness": 40}])
def test_a_perfect_panel_that_yields_before_it_buckles_reaches_its_squash_load(bars):
    result = ritz.solve(ritz.Panel(**PLATE | {"thickness": 40}, **bars, imperfections="none"))
    assert result.strength_ratio == approx(1, abs=1e-3)


def test_plating_that_welding_alone_buckles_keeps_its_post_buckling_strength():
    panel = ritz.Panel(**PLATE | {"thickness": 7.5}, plate_deflection=0, residual_stress=80)
    result = ritz.solve(panel)
    assert result.buckling_stress < 80
    assert 0.3 < result.strength_ratio < ritz.solve(panel.replace(residual_stress=0)).strength_ratio


@pytest.mark.parametrize(
    ("change", "mode"),
    [
        ({"length": 6000, "thickness": 25}, "overall"),
        ({"length": 3200, "thickness": 11}, "local-overall"),
        (HEAVY, "local-yield"),
        ({"web_height": 380, "web_thickness": 11, "flange_width": None, "flange_thickness": None}, "tripping"),
    ],
)
def test_each_mode_governs_where_an_engineer_would_expect(change, mode):
    assert ritz.solve(ritz.Panel(**TEE | change)).mode == mode


def test_a_light_angle_on_thick_plating_is_near_calculix():
    sizes = {"length": 2589, "spacing": 680, "thickness": 29.9, "yield_stress": 390, "profile": "angle"}
    angle = {"web_height": 185, "web_thickness": 6, "flange_width": 90, "flange_thickness": 8.9}
    flaws = {
        "half_waves": 3,
        "plate_deflection": 3.4,
        "stiffener_bow": 2.6,
        "stiffener_tilt": 2.6,
        "residual_stress": 0,
    }
    assert ritz.solve(ritz.Panel(**sizes, **angle, **flaws)).strength_ratio == approx(0.662, rel=0.06)


def test_a_narrow_tee_buckles_in_a_few_long_waves():
    sizes = {"length": 4000, "spacing": 500, "thickness": 20, "yield_stress": 355, "ends": "pinned"}
    tee = ritz.Panel(**sizes, web_height=300, web_thickness=8, flange_width=60, flange_thickness=10)
    assert 370 < ritz.solve(tee).buckling_stress <= 400


def test_a_bay_beside_a_supported_side_is_clamped_on_one_edge_at_most():
    panel = ritz.Panel(**PLATE | {"length": 4800, "thickness": 8}, web_height=400, web_thickness=150)
    stress = ritz.solve(panel.replace(sides="supported", stiffeners=3)).buckling_stress
    assert stress / plate_stress(8, 800) == approx(5.41, rel=0.02)


def test_a_perfect_plate_carries_its_buckling_load():
    plate = ritz.Panel(**PLATE | {"thickness": 16.2}, imperfections="none", edges="unrestrained")
    result = ritz.solve(plate)
    assert 0.99 * result.buckling_stress < result.ultimate_stress < YIELD


def test_a_perfect_panel_whose_plating_buckles_just_past_yield_reaches_its_squash_load():
    sizes = {"length": 2339, "spacing": 880, "thickness": 17.9, "yield_stress": 315, "ends": "pinned"}
    angle = {"profile": "angle", "web_height": 214, "web_thickness": 10.1, "flange_width": 103}
    result = ritz.solve(ritz.Panel(**sizes, **angle, flange_thickness=14.4, imperfections="none"))
    assert 315 < result.buckling_stress < 1.1 * 315
    assert result.strength_ratio == approx(1, abs=0.02)


def test_light_bars_that_hinge_at_their_tips_between_supported_sides_are_not_overrated():
    sizes = {"length": 1945, "spacing": 872, "thickness": 18.2, "yield_stress": 315, "imperfections": "class"}
    panel = ritz.Panel(**sizes, web_height=95, web_thickness=9.8, ends="pinned", sides="supported", stiffeners=3)
    result = ritz.solve(panel, "hinge-line")
    assert 0.9 < result.strength_ratio / 0.326 < 1.02  # elastoplastic's


@pytest.mark.parametrize("bow_toward", ["stiffener", "plate"])
def test_perfect_light_bars_between_supported_sides_do_not_stay_straight_past_buckling(bow_toward):
    sizes = {"length": 1998, "spacing": 656, "thickness": 22.2, "yield_stress": 390, "imperfections": "none"}
    bars = {"web_height": 106, "web_thickness": 6.6, "ends": "pinned", "sides": "supported", "stiffeners": 3}
    result = ritz.solve(ritz.Panel(**sizes, **bars, bow_toward=bow_toward), "hinge-line")
    assert 0.99 * result.buckling_stress < result.ultimate_stress < 1.3 * result.buckling_stress


@pytest.mark.parametrize(
    ("inputs", "sizes", "reason"),
    [
        ({"length": 4133, "spacing": 731, "thickness": 8.4, "imperfections": "class"}, (456, 14, 142, 16.8), "trip"),
        ({"length": 1883, "spacing": 828, "thickness": 45, "ends": "pinned"}, (216, 21, 80, 21), "stocky welded"),
    ],
)
def test_a_family_that_comes_out_low_is_warned_of(inputs, sizes, reason):
    tee = dict(zip(("web_height", "web_thickness", "flange_width", "flange_thickness"), sizes, strict=True))
    panel = ritz.Panel(**inputs, **tee, yield_stress=YIELD)
    assert reason in ritz.solve(panel, "hinge-line").warnings
    assert ritz.solve(panel.replace(thickness=18), "hinge-line").warnings == ""


@pytest.mark.parametrize(
    ("change", "mode"),
    [
        ({"length": 5600, "thickness": 25}, "overall"),
        ({"length": 4000, "thickness": 11}, "local-overall"),
        (HEAVY, "local-yield"),
        ({"web_height": 380, "web_thickness": 11, "flange_width": None, "flange_thickness": None}, "tripping"),
    ],
)
def test_elastoplastic_gives_a_clear_collapse_the_same_name(change, mode):
    panel = ritz.Panel(**TEE | change, half_waves=3 if "length" not in change else 5)
    assert [ritz.solve(panel, method).mode for method in ("hinge-line", "elastoplastic")] == [mode, mode]


@pytest.mark.parametrize(
    ("plating", "bar", "inputs", "nonlinear"),
    [
        ((1361, 591, 7.7, 355), (75, 6, 35, 7.8), {"profile": "angle", "imperfections": "class"}, 0.531),
        ((2562, 521, 7.7, 355), (282, 11.9, 123, 13.3), {}, 0.703),
        ((2208, 755, 25.1, 235), (117, 6.4, 39, 8.7), {"ends": "pinned"}, 0.492),
        ((2070, 910, 27.1, 235), (94, 6.9), {"sides": "supported", "stiffeners": 2}, 0.512),
        (
            (4316, 905, 37.5, 355),
            (264, 8.8, 107, 14.4),
            {"profile": "angle", "ends": "pinned", "sides": "supported", "stiffeners": 3},
            0.728,
        ),
    ],
    ids=["imposed sway", "one long wave", "plating's own hinge", "yielded support", "first of three crossings"],
)
def test_a_panel_that_rests_on_one_effect_is_near_elastoplastic(plating, bar, inputs, nonlinear):
    sizes = dict(zip(TEE, plating + bar, strict=False))
    assert ritz.solve(ritz.Panel(**sizes, **inputs), "hinge-line").strength_ratio == approx(nonlinear, rel=0.05)


@pytest.mark.parametrize(
    ("sizes", "inputs", "reason", "remedy"),
    [
        (
            (2207, 634, 8.8, 315, 98, 6.8),
            {"stiffeners": 1},
            "light stiffeners",
            {"web_height": 160, "web_thickness": 12},
        ),
        ((1748, 568, 7.8, 355, 162, 11.8), {"stiffeners": 4}, "middle bays", {"stiffeners": 2}),
        ((2524, 503, 6.5, 390, 128, 9.2), {"imperfections": "none"}, "no bow", {"imperfections": "class"}),
        (
            (1927, 891, 11, 235, 120, 6.7),
            {"stiffeners": 1},
            "held by the sides",
            {"web_height": 160, "web_thickness": 12},
        ),
        ((1076, 507, 21.7, 390, 131, 7.5), {"stiffeners": 3, "imperfections": "class"}, "trips", {"web_thickness": 9}),
    ],
)
def test_a_family_that_scatters_is_warned_of(sizes, inputs, reason, remedy):
    sides = "supported" if "stiffeners" in inputs else "free"
    panel = ritz.Panel(**dict(zip(TEE, sizes, strict=False)), **inputs, sides=sides)
    assert reason in ritz.solve(panel, "hinge-line").warnings
    assert ritz.solve(panel.replace(**remedy), "hinge-line").warnings == ""


def test_ship_panels_follow_elastoplastic_or_are_warned_of():
    """The file has 250 random panels, with the answers that ``elastoplastic`` gave at commit ba69067."""
    panels = pd.read_csv(Path(__file__).with_name("axial_panels.csv"))
    panels = panels[panels["name"] != "A169"]  # it took a snap at 0.65 for collapse, and the curve goes on to 0.70
    results = ritz.solve_table(panels.iloc[:, :-2], "hinge-line")
    ratio, warned = results["strength_ratio"] / panels["elastoplastic_ratio"], results["warnings"] != ""
    assert ratio[~warned].between(0.88, 1.06).all()
    assert warned.mean() <= 0.1
    assert ratio.std() / ratio.mean() <= 0.03
    assert (results["buckling_stress"] / panels["elastoplastic_buckling"]).between(0.88, 1.06).all()


def test_modes_that_lie_close_are_listed():
    heavy = ritz.solve(ritz.Panel(**TEE | HEAVY))
    assert 1 < heavy.ratio_local_overall / heavy.strength_ratio < 1.02
    assert heavy.close_modes == "local-overall, tripping"
    twisted = ritz.solve(ritz.Panel(**TEE | {"length": 3200, "thickness": 11}))  # its twist costs it 4%
    assert (twisted.mode, twisted.close_modes) == ("local-overall", "tripping")
    assert ritz.solve(ritz.Panel(**TEE | {"thickness": 25})).close_modes == ""
    assert ritz.solve(ritz.Panel(**PLATE)).close_modes == ""


@pytest.mark.parametrize(("target", "root"), [(-1, 0), (0.001, 0.001), (0.5, 0.5), (0.999, 0.999), (2, 1)])
def test_a_root_is_found_and_a_missing_one_is_an_end_of_the_bracket(target, root):
    def falling(x):
        return float(np.cbrt(target) - np.cbrt(x))

    search = roots.between(0.0, falling(0), 1.0, falling(1))
    while search.open:
        search = roots.narrowed(search, falling(search.root))
    assert search.root == approx(root, rel=1e-4)
