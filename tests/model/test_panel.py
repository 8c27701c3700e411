import copy
import dataclasses
import math
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.model.fields import FIELDS, NUMERIC, likely_field
from ritz.model.panel import as_batch

PLATE = {"length": 2400, "spacing": 800, "thickness": 12, "yield_stress": 235}
TEE = PLATE | {"web_height": 200, "web_thickness": 10, "flange_width": 90, "flange_thickness": 14}


def test_the_class_has_exactly_the_listed_inputs():
    assert {field.name for field in dataclasses.fields(ritz.Panel)} == set(FIELDS)


def test_defaults():
    plate, tee = as_batch(ritz.Panel(**PLATE)), as_batch(ritz.Panel(**TEE))
    assert (plate.profile, plate.stiffeners, plate.sides) == ("none", 0, "supported")
    assert (tee.profile, tee.stiffeners, tee.sides, tee.ends) == ("tee", 1, "free", "continuous")
    assert (tee.modulus, tee.poisson, tee.stiffener_yield_stress) == (206000, 0.3, 235)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"thickness": -12}, "thickness = -12"),
        ({"length": 0}, "length = 0"),
        ({"spacing": None}, "spacing is missing"),
        ({"thickness": "thick"}, "thickness = 'thick'"),
        ({"thickness": True}, "thickness = True"),
        ({"yield_stress": math.nan}, "yield_stress = nan"),
        ({"length": math.inf}, "length = inf"),
        ({"modulus": 206}, "modulus = 206 looks like GPa"),
        ({"modulus": 2.06e11}, "modulus = 2.06e.11 looks like Pa"),
        ({"yield_stress": 235e6}, "yield_stress"),
        ({"poisson": 0.5}, "poisson"),
        ({"length": 2.4}, "length = 2.4"),
        ({"thickness": 0.012}, "thickness = 0.012"),
        ({"web_height": 0.2}, "web_height = 0.2"),
        ({"web_thickness": None}, "web_thickness is missing"),
        ({"flange_thickness": None}, "flange_thickness is missing"),
        ({"flange_width": 900}, "flange_width = 900"),
        ({"profile": "flat"}, "flange_width = 90"),
        ({"profile": "zed"}, "profile = 'zed'"),
        ({"stiffeners": 0}, "web_height = 200"),
        ({"stiffeners": 1.5}, "stiffeners = 1.5"),
        ({"stiffener_bow": -2}, "bow_toward"),
        ({"residual_stress": 235}, "residual_stress = 235"),
        ({"heat_input": 30000}, "heat_input = 30000 J/mm gives a tensile zone"),
        ({"heat_input": 8000}, "heat_input = 8000 J/mm is past the range"),
        ({"opening_length": 400}, "opening_width is missing"),
        ({"deflection_series": [1, 2], "half_waves": 2}, "half_waves"),
        ({"residul_stress": 30}, "did you mean residual_stress"),
    ],
)
def test_bad_input_is_refused_by_name(change, named):
    with pytest.raises(ritz.InputError, match=named):
        ritz.Panel(**TEE | change)


def test_a_missing_argument_is_an_input_error_too():
    with pytest.raises(ritz.InputError, match="yield_stress is missing"):
        ritz.Panel(length=2400, spacing=800, thickness=12)


@given(st.sampled_from(NUMERIC), st.floats() | st.integers(-5, 5) | st.text(max_size=4))
def test_any_value_gives_a_strength_or_an_error_of_ours(name, value):
    try:
        ratio = ritz.solve(ritz.Panel(**TEE | {name: value}), "hinge-line").strength_ratio
    except ritz.InputError:
        return
    assert 0 < ratio <= 1


def test_small_lengths_are_never_taken_for_metres():
    result = ritz.solve(ritz.Panel(length=2.4, spacing=0.8, thickness=0.012, yield_stress=235))
    assert "read as mm" in result.warnings
    assert result.ultimate_load < 3


@pytest.mark.parametrize("method", [method for method in ritz.methods() if method != "custom"])
def test_every_method_warns_that_aluminium_is_solved_as_steel(method):
    opening = {"opening_length": 300, "opening_width": 300} if method == "kim" else {}
    panel = ritz.Panel(**PLATE | {"thickness": 20}, **opening, modulus=70000)
    assert "soft weld zones are not modelled" in ritz.solve(panel, method).warnings


@pytest.mark.parametrize("modulus", [193000, 206000, 215000])
def test_the_modulus_of_a_steel_gives_no_warning(modulus):
    assert "steel" not in ritz.solve(ritz.Panel(**PLATE, modulus=modulus), "lin").warnings


@pytest.mark.parametrize("name", ["series", "note", "test_ratio", "weight", "frame", "id", "printed_beta", "location"])
def test_ordinary_columns_are_not_near_misses(name):
    assert likely_field(name) is None


def test_panels_and_results_are_immutable_and_travel():
    panel = ritz.Panel(**TEE, name="deck", profile=" Tee ")
    result = ritz.solve(panel)
    assert pickle.loads(pickle.dumps(panel)) == copy.deepcopy(panel) == panel
    assert pickle.loads(pickle.dumps(result)) == result
    for target in (panel, result):
        with pytest.raises(AttributeError):
            target.strength_ratio = 1


@pytest.mark.parametrize("load", ["transverse_stress", "shear_stress", "pressure"])
@pytest.mark.parametrize("method", ["hinge-line", "jang-seo", "paik-lee", "chapman"])
def test_axial_methods_refuse_other_loads_by_naming_one_that_takes_them(method, load):
    with pytest.raises(ritz.InputError, match=f"{load} = 0.1 .*elastoplastic"):
        ritz.solve(ritz.Panel(**PLATE, **{load: 0.1}), method)
