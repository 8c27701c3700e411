"""Yao 1980, chapter 5."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.formulas import yao

KGF = 9.80665
DECK = yao.Deck(length=5000, width=10000, yield_stress=28 * KGF, modulus=21000 * KGF)
GIRDER = {"depth": 10000, "side_thickness": 20}
TONNE_METRE = 1e6 * KGF
PLATE = ritz.Panel(length=5000, spacing=940, thickness=24, yield_stress=275)
WELDED = ritz.Panel(length=5000, spacing=1000, thickness=20, yield_stress=275, web_height=250, web_thickness=25)


@pytest.fixture(scope="module")
def girder():
    # The thesis prints 28,100 tf m, which gives none of its results; this is one digit away.
    return yao.girder_deck(DECK, [20, 30, 40, 50], moment=98100 * TONNE_METRE, **GIRDER)


def test_stiffeners_of_the_box_girder(girder):
    assert [choice.design and choice.design.stiffeners for choice in girder.choices] == [None, 7, 3, 2]
    assert [choice.axial_stress / KGF for choice in girder.choices[1:]] == pytest.approx(
        [23.24, 19.57, 16.45], rel=1e-3
    )
    assert girder.lightest.thickness == 30


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ((20, 40), (0.9561, 142.4, 0.3424, 21.46)),
        ((30, 6), (0.8249, 213.0, 0.3479, 22.91)),
        ((30, 7), (0.9008, 211.3, 0.3555, 24.66)),
        ((40, 2), (0.5797, 232.8, 0.4233, 16.59)),
        ((40, 3), (0.7079, 230.0, 0.4345, 20.04)),
        ((50, 1), (0.5162, 240.2, 0.5150, 14.70)),
        ((50, 2), (0.6876, 238.5, 0.5298, 19.46)),
    ],
)
def test_points_of_the_chart(girder, key, expected):
    (design,) = (design for design in girder.chart.designs if (design.thickness, design.stiffeners) == key)
    found = design.plate_ratio, design.web_height, design.area / 1e6, design.ultimate_stress / KGF
    assert found == pytest.approx(expected, rel=1e-3)
    assert yao.stiffened_buckling(design.panel).overall_stress == pytest.approx(design.ultimate_stress)


def test_a_perfect_deck_is_stronger_and_needs_stiffer_bars():
    perfect = yao.Deck(**vars(DECK) | {"heat_input": 0, "plate_deflection": 0})
    flat, welded = (yao.deck_chart(deck, [20], 8).designs[-1] for deck in (perfect, DECK))
    assert flat.ultimate_stress > welded.ultimate_stress
    assert flat.stiffness_ratio > welded.stiffness_ratio
    assert flat.web_height == pytest.approx(yao.minimum_stiffness(flat.panel).for_collapse.web_height)


def test_a_girder_says_when_nothing_holds_and_when_the_moment_looks_wrong():
    overloaded = yao.girder_deck(DECK, [20], moment=1e13, most_stiffeners=3, **GIRDER)
    assert overloaded.lightest is None
    assert "no thickness" in overloaded.warnings
    assert "read as N mm" in yao.girder_deck(DECK, [20], moment=98100, most_stiffeners=3, **GIRDER).warnings


def test_the_hottest_pass_sets_the_residual_stress():
    weld = yao.weld_stress(WELDED, [760, 3000, 1500])
    assert (weld.yield_width, weld.zero_width) == pytest.approx((12.5 + 864 / 65, 12.5 + 2880 / 65))  # eq 5.2.10
    assert weld.tensile_width == pytest.approx(41.3)
    assert weld.residual_stress * (1000 - 2 * 41.3) == pytest.approx(275 * 2 * 41.3)
    assert weld.panel.residual_stress == yao.weld_stress(WELDED.replace(heat_input=3000)).residual_stress
    assert "taken as 3000" in yao.weld_stress(WELDED).warnings


@given(st.lists(st.floats(-3, 3), min_size=11, max_size=11), st.floats(-5, 5))
def test_a_survey_recovers_its_series_from_a_tilted_datum(series, tilt):
    x = np.linspace(0, 5000, 26)
    w = np.sin(np.pi * np.outer(x / 5000, np.arange(1, 12))) @ series
    survey = yao.fit_survey(PLATE.replace(peak_deflection=6), x, w + 2 + tilt * x / 5000)
    assert survey.panel.deflection_series == pytest.approx(series, abs=1e-9)
    assert survey.collapse_half_waves == (5, 9)  # as for the thesis's tanker
    assert survey.effective_deflection == pytest.approx(np.abs(series[4:9]).sum(), abs=1e-9)
    assert survey.peak_deflection == pytest.approx(np.abs(w).max(), abs=1e-9)


def test_other_methods_take_the_surveyed_panel():
    plate = PLATE.replace(length=1880, thickness=16, residual_stress=0)
    x = np.linspace(0, 1880, 9)
    survey = yao.fit_survey(plate, x, 2 * np.sin(2 * np.pi * x / 1880))
    assert ritz.solve(survey.panel, method="yao").used_plate_deflection == pytest.approx(2)
    measured = ritz.solve(survey.panel, method="elastoplastic")
    stated = ritz.solve(plate.replace(plate_deflection=2, half_waves=2), method="elastoplastic")
    assert measured.strength_ratio == pytest.approx(stated.strength_ratio, rel=0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: yao.weld_stress(WELDED, [30000]), "not J/cm"),
        (lambda: yao.weld_stress(WELDED, []), "passes is empty"),
        (lambda: yao.weld_stress(PLATE), "web_thickness"),
        (lambda: yao.fit_survey(PLATE, [0, 2500, 5000], [0, 1, 0]), "cannot tell"),
        (lambda: yao.fit_survey(PLATE, np.linspace(0, 5, 30), np.ones(30)), "cannot tell"),
        (lambda: yao.fit_survey(PLATE, [0, 6000], [0, 1]), "at most 5000"),
        (lambda: yao.fit_survey(PLATE, [0, 1], [0, np.nan]), "finite"),
        (lambda: yao.fit_survey(PLATE, [0, 1], [0]), "one of each"),
        (lambda: yao.Deck(length=5, width=10, yield_stress=275), "length = 5"),
        (lambda: yao.deck_chart(DECK, [0.02]), "thicknesses"),
        (lambda: yao.deck_chart(DECK, [3], 2), "too slender"),
        (lambda: yao.deck_chart(PLATE, [20]), "expected a Deck"),
        (lambda: yao.girder_deck(DECK, [20], moment=-1, **GIRDER), "moment"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ritz.InputError, match=words):
        call()
