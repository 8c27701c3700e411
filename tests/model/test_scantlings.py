"""A panel in the yard's words is the panel of plain net numbers that they stand for."""

import doctest

import numpy as np
import pytest

import ritz
from ritz.model import designations, grades
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.model.panel import as_batch, input_warnings

PLATE = {"length": 3200, "spacing": 800, "thickness": 16, "yield_stress": 315}
SIZES = ("web_height", "web_thickness", "flange_width", "flange_thickness")


def plain(profile, *sizes, **others):
    return ritz.Panel(**PLATE | others, profile=profile, **dict(zip(SIZES, sizes, strict=False)))


def load(panel):
    return ritz.solve(panel, "paik-lee").ultimate_load


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("FB 200x12", ("flat", 200, 12)),
        ("fb200*12", ("flat", 200, 12)),
        ("200 X 12 F.B.", ("flat", 200, 12)),
        ("Flat bar 200\xd712.5 mm", ("flat", 200, 12.5)),
        ("HP 260x11", ("bulb", 260, 11)),
        ("HP-260x11,5", ("bulb", 260, 11.5)),
        ("T 400x12+150x20", ("tee", 400, 12, 150, 20)),
        ("T400x12/150x20", ("tee", 400, 12, 150, 20)),
        ("400x12 + 150x20 (T)", ("tee", 400, 12, 150, 20)),
        ("L 250x90x9x15", ("angle", 235, 9, 90, 15)),
        ("L 250x90x9/15", ("angle", 235, 9, 90, 15)),
        ("Angle 150x90x9", ("angle", 141, 9, 90, 9)),
        ("L 300x10+100x16", ("angle", 300, 10, 100, 16)),
    ],
)
def test_a_designation_is_its_sizes(text, meant):
    panel = plain(text)
    assert as_batch(panel).profile == meant[0]
    assert load(panel) == load(plain(*meant)) == load(plain(panel.profile)) == load(plain(text, *meant[1:]))


@pytest.mark.parametrize(
    ("word", "profile"),
    [("FB", "flat"), ("Flat bar", "flat"), ("T", "tee"), ("T-bar", "tee"), ("L", "angle"), ("Bulb flat", "bulb")],
)
def test_the_yard_s_name_for_a_profile(word, profile):
    assert plain(word, *[200, 10, 90, 14][: 2 if profile == "flat" else 4]).profile == profile


@pytest.mark.parametrize(
    "text", ["200x12", "FB 12x200", "HP 260", "T 400x150x12x20", "T 400x12", "L 250x9x90x15", "FB 0x0", "HEB 200x9"]
)
def test_a_designation_without_one_sure_reading_is_refused(text):
    with pytest.raises(ritz.InputError, match=r"is not known.*HP 260x11"):
        plain(text)


@pytest.mark.parametrize(
    ("profile", "named"),
    [
        (("HP 260x11", 240, 11), "web_height = 240"),
        (("HP 260x11", None, 0), "web_thickness = 0"),
        (("HP 260x11", None, None, 150, 20), "flange_width = 150"),
        (("FB 200x12", 200, 12, 90, 12), "flange_width = 90"),
        (("T 400x12+150x20", 400, 12, 150, 18), "flange_thickness = 18"),
        (("L 250x90x9x15", 250), "web_height = 250, since it means web_height = 235"),
    ],
)
def test_a_designation_that_contradicts_the_sizes_beside_it_is_refused(profile, named):
    with pytest.raises(ritz.InputError, match=f"contradicts {named}"):
        plain(*profile)


def test_a_bulb_may_have_its_own_shape_or_zeros_beside_its_designation():
    assert load(plain("HP 260x11", None, None, 48, 27)) == load(plain("bulb", 260, 11, 48, 27))
    assert load(plain("HP 260x11", None, None, 0, 0)) == load(plain("bulb", 260, 11))


@pytest.mark.parametrize(
    ("names", "stress"),
    [
        ("A, b, D, E, Grade A, NV-A, mild steel, S235JR", 235),
        ("AH32, DH 32, ah-32, NV A32, HT32", 315),
        ("AH36, DH36, EH36 Z35, FH36, NV-36, LR A36, KA36, S355, S355J2+N, 355", 355),
        ("EH40, VL E40", 390),
        ("EH47, S460ML, NV E460", 460),
    ],
)
def test_a_grade_is_its_yield_stress(names, stress):
    for grade in names.split(", "):
        assert as_batch(plain("FB 200x12", yield_stress=None, grade=grade)).stiffener_yield_stress == stress
        assert plain("FB 200x12", yield_stress=grade).yield_stress == stress
        assert as_batch(plain("FB 200x12", stiffener_grade=grade)).stiffener_yield_stress == stress


@pytest.mark.parametrize("grade", ["A36", "AH", "AH33", "C", "36", "steel", "S356"])
def test_a_grade_in_doubt_is_refused_unless_a_yield_stress_is_given(grade):
    with pytest.raises(ritz.InputError, match=f"grade = '{grade}' is not a steel"):
        plain(None, yield_stress=None, grade=grade)
    assert "is not known and is not used" in input_warnings(plain(None, grade=grade))


def test_a_given_yield_stress_wins_with_a_warning():
    panel = plain(None, grade="AH36")
    assert as_batch(panel).yield_stress == 315
    assert input_warnings(panel) == "yield_stress = 315 is used, although grade = 'AH36' has 355 MPa"
    assert input_warnings(plain(None, grade="AH32")) == ""


def test_thick_structural_steel_is_weaker_than_its_name():
    assert "over 40 mm thick" in input_warnings(plain(None, thickness=50, yield_stress=None, grade="S355"))
    assert input_warnings(plain(None, thickness=50, yield_stress=None, grade="AH36")) == ""


@pytest.mark.parametrize(
    ("profile", "corrosion", "net"),
    [
        ("T 400x12+150x20", {"corrosion": 2}, plain("tee", 400, 10, 150, 18, thickness=14)),
        ("L 250x90x9x15", {"corrosion": 2, "stiffener_corrosion": 1}, plain("angle", 235, 8, 90, 14, thickness=14)),
        ("FB 200x12", {"corrosion": 2, "stiffener_corrosion": 0}, plain("flat", 200, 12, thickness=14)),
        ("HP 260x11", {"stiffener_corrosion": 1.5}, plain("bulb", 260, 9.5)),
        (None, {"corrosion": 3}, plain(None, thickness=13)),
    ],
)
def test_corrosion_leaves_the_net_section(profile, corrosion, net):
    panel = plain(profile, **corrosion)
    assert load(panel) == load(panel.replace(name="copy")) == load(net)
    assert as_batch(panel).peak_deflection == as_batch(net).peak_deflection
    assert np.array_equal(build_panels(as_batch(panel).given, Notes(1)).area, as_batch(net).area)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"corrosion": 16}, "corrosion = 16 leaves nothing of thickness = 16"),
        ({"corrosion": 12}, "corrosion = 12 leaves nothing of web_thickness = 12"),
        ({"stiffener_corrosion": 13}, "stiffener_corrosion = 13 leaves nothing"),
        ({"corrosion": -1}, "corrosion = -1 must not be negative"),
        ({"allowable_usage": 80}, "looks like a percentage"),
        ({"allowable_usage": 0}, "must be positive"),
        ({"sides": "Clamped"}, "'clamped' is for a bare plate"),
    ],
)
def test_bad_values(change, named):
    with pytest.raises(ritz.InputError, match=named):
        plain("FB 200x12", **change)


@pytest.mark.parametrize("module", [designations, grades])
def test_the_examples_in_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed
