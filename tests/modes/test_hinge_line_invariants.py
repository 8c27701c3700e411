"""Properties that must hold for any panel. Each guards against a fault that strength tools have had."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import ritz
from ritz.model.fields import FIELDS, LENGTH, STRESS
from ritz.model.panel import as_batch

MODES = ["overall", "local_yield", "local_overall", "tripping"]


@st.composite
def ship_panels(draw, profiles=("none", "flat", "tee", "angle", "double-flat"), sides=("free", "supported")):
    spacing, thickness = draw(st.floats(500, 950)), draw(st.floats(9, 28))
    inputs = {"length": spacing * draw(st.floats(2, 6)), "spacing": spacing, "thickness": thickness}
    inputs |= {"yield_stress": draw(st.floats(235, 390)), "modulus": 206000.0, "imperfections": "class"}
    inputs["residual_stress"] = draw(st.sampled_from([0.0, 20.0, 45.0]))
    profile = draw(st.sampled_from(profiles))
    if profile != "none":
        height = draw(st.floats(80, 320))
        inputs |= {"profile": profile, "web_height": height, "web_thickness": max(height / draw(st.floats(9, 20)), 7)}
        inputs |= {"sides": draw(st.sampled_from(sides)), "ends": draw(st.sampled_from(["pinned", "continuous"]))}
        inputs["stiffeners"] = 1 if inputs["sides"] == "free" else draw(st.integers(1, 5))
    if profile in ("tee", "angle"):
        inputs |= {"flange_width": draw(st.floats(50, 160)), "flange_thickness": draw(st.floats(10, 22))}
    return ritz.Panel(**inputs)


def scaled(panel, unit, factor):
    return panel.replace(**{name: v * factor for name, v in panel.to_dict().items() if FIELDS[name].unit == unit})


@pytest.fixture(scope="module")
def ten_thousand(random_panels):
    return ritz.solve_table(random_panels(10_000, seed=1))


def test_ten_thousand_random_panels_all_get_a_sound_answer(ten_thousand):
    results = ten_thousand
    ratios = results[[f"ratio_{mode}" for mode in MODES]]
    assert set(results["error"]) == {""}
    assert results["strength_ratio"].between(0, 1, inclusive="right").all()
    assert (results["buckling_stress"] > 0).all()
    assert ratios[results["stiffeners"] > 0].notna().all(axis=None)
    assert (ratios.min(axis=1) == results["strength_ratio"]).all()
    for mode in MODES:
        assert not (results[f"first_yield_{mode}"] > results[f"ratio_{mode}"] + 1e-12).any()


def test_no_wide_panel_passes_its_euler_load(ten_thousand):
    wide = ten_thousand.query("sides == 'free'").head(600)
    panels = [as_batch(ritz.Panel(**row.dropna())) for _, row in wide[[c for c in wide if c in FIELDS]].iterrows()]
    inertias = [p.section.inertia(p.spacing) + p.spacing * p.thickness**3 / 12 * (1 / 0.91 - 1) for p in panels]
    euler = np.array([np.pi**2 * 206000 * (own / p.length**2).item() for own, p in zip(inertias, panels, strict=True)])
    assert (wide["ultimate_load"] <= euler).all()
    assert (wide["ultimate_load"] > 0.95 * euler).any()  # so the bound is really met


def test_a_table_agrees_with_single_calls(random_panels):
    table = random_panels(60, seed=2)
    singles = pd.DataFrame(ritz.solve(ritz.Panel(**row.dropna())).to_dict() for _, row in table.iterrows())
    together = ritz.solve_table(table)
    for column in ["strength_ratio", "buckling_stress", "first_yield_ratio", *(f"ratio_{mode}" for mode in MODES)]:
        assert singles[column].to_numpy(float) == approx(together[column].to_numpy(float), rel=1e-7, nan_ok=True)
    assert list(singles["mode"]) == list(together["mode"])


@given(ship_panels(), st.sampled_from([LENGTH, STRESS]), st.floats(0.1, 10))
def test_the_ratio_has_no_unit(panel, unit, factor):
    assert ritz.solve(scaled(panel, unit, factor)).strength_ratio == approx(ritz.solve(panel).strength_ratio, rel=1e-6)


@given(ship_panels(), st.sampled_from(["yield_stress", "modulus", "thickness"]), st.floats(0.7, 0.97))
def test_a_weaker_material_or_thinner_plate_never_carries_more(panel, name, factor):
    weaker = panel.replace(**{name: getattr(panel, name) * factor})
    assert ritz.solve(weaker).ultimate_load <= ritz.solve(panel).ultimate_load * (1 + 1e-3)


@given(ship_panels(), st.sampled_from(["plate_deflection", "stiffener_bow", "stiffener_tilt", "residual_stress"]))
def test_a_larger_imperfection_never_strengthens(panel, name):
    size = 25 if name == "residual_stress" else 3
    small, large = (ritz.solve(panel.replace(**{name: size * factor})).strength_ratio for factor in (1, 2))
    assert large <= small * (1 + 2e-3)


@given(ship_panels(), st.floats(1e-3, 1e4))
def test_the_answer_does_not_depend_on_the_size_of_the_given_load(panel, stress):
    loaded, unloaded = ritz.solve(panel.replace(axial_stress=stress)), ritz.solve(panel)
    assert loaded.load_factor * stress == approx(unloaded.ultimate_stress)
    assert loaded.buckling_factor * stress == approx(unloaded.buckling_stress)


@given(ship_panels())
def test_the_half_wave_search_misses_no_weaker_number(panel):
    aspect = panel.length / panel.spacing
    plausible = range(int(np.ceil(aspect)), int(1.5 * aspect) + 1)
    weakest = min(ritz.solve(panel.replace(half_waves=count)).strength_ratio for count in plausible)
    assert ritz.solve(panel).strength_ratio <= weakest * 1.005


def test_a_long_given_wave_does_not_hide_the_buckle():
    plate = ritz.Panel(length=4000, spacing=800, thickness=11, yield_stress=315, plate_deflection=4, residual_stress=0)
    flat = ritz.solve(plate.replace(plate_deflection=0, half_waves=5)).strength_ratio
    assert ritz.solve(plate.replace(half_waves=1)).strength_ratio == approx(flat)


@given(ship_panels(profiles=("flat", "tee")))
def test_the_worst_bow_is_the_worse_of_the_two(panel):
    each = [ritz.solve(panel.replace(bow_toward=way)).strength_ratio for way in ("stiffener", "plate")]
    assert ritz.solve(panel).strength_ratio == approx(min(each), rel=1e-5)


@pytest.mark.parametrize("method", ["hinge-line", "paik-lee"])
@pytest.mark.parametrize(
    "change",
    [
        {"length": 3100},
        {"spacing": 820},
        {"thickness": 13},
        {"stiffeners": 2},
        {"profile": "bulb"},
        {"web_height": 170},
        {"web_thickness": 10},
        {"flange_width": 70},
        {"flange_thickness": 13},
        {"stiffener_yield_stress": 235},
        {"modulus": 200000},
        {"sides": "supported"},
        {"edges": "unrestrained"},
        {"ends": "continuous"},
        {"load_line": "plate"},
        {"half_waves": 7},
        {"plate_deflection": 6},
        {"peak_deflection": 2},
        {"stiffener_bow": 6},
        {"stiffener_tilt": 9},
        {"residual_stress": 10},
        {"heat_input": 1200},
        {"leg_length": 5},
        {"imperfections": "class"},
        {"neighbours": "solid"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_every_input_changes_the_answer_or_is_reported_as_unused(method, change):
    sizes = {"length": 3000, "spacing": 800, "thickness": 12, "web_height": 160, "web_thickness": 9}
    panel = ritz.Panel(**sizes, flange_width=60, flange_thickness=12, yield_stress=315, ends="pinned")
    before, after = (ritz.solve(p, method).to_dict() for p in (panel, panel.replace(**change)))
    numbers = [name for name in before if name.startswith(("strength_", "ratio_"))]
    reported = next(iter(change)) in after["warnings"] and "not used" in after["warnings"]
    assert reported or any(after[name] != before[name] for name in numbers)


def test_it_warns_outside_its_validated_range():
    panel = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, web_height=200, web_thickness=12)
    assert ritz.solve(panel).warnings == ""
    for change in ({"thickness": 6}, {"length": 12000}, {"web_thickness": 5}, {"residual_stress": 150}):
        assert "outside the validated range" in ritz.solve(panel.replace(**change)).warnings


def test_each_mode_has_curves_that_meet_at_its_load(random_panels):
    for _, row in random_panels(25, seed=3).iterrows():
        result = ritz.solve(ritz.Panel(**row.dropna()))
        curves = result.details[result.mode]
        assert np.isfinite(curves.path).all() and np.isfinite(curves.limit).all()
        assert curves.ratio == approx(result.strength_ratio, rel=1e-6)  # modes this close are a tie
        assert curves.ratio == approx(curves.path.ratio.max(), rel=0.01)
