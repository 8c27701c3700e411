import numpy as np
import pytest
from pytest import approx

import ritz
from ritz.formulas.paik_lee import chapman, lee

PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315)


def test_the_slendernesses_are_those_that_the_paper_prints():
    # Specimen SP3-4 of Table 5 has beta = 2.766 and lambda = 0.785, from its unrounded sizes.
    sizes = {"length": 500, "spacing": 250, "thickness": 3.5, "web_height": 37, "web_thickness": 3.5}
    result = ritz.solve(ritz.Panel(**sizes, yield_stress=300.47, modulus=205800), "paik-lee")
    assert result.strength_ratio == approx(ritz.formulas.paik_lee.paik_lee(2.766, 0.785), rel=0.02)


@pytest.mark.parametrize("length", [9000, 15000, 40000])
def test_paik_lee_is_held_to_the_euler_load(length):
    panel = PLATE.replace(length=length, web_height=120, web_thickness=12)
    inertia = 800 * 14**3 / 12 + 12 * 120**3 / 12 + 11200 * 1440 / 12640 * 67**2
    result = ritz.solve(panel, "paik-lee")
    assert result.ultimate_load == approx(np.pi**2 * 206000 * inertia / length**2)
    assert "outside the tests" in result.warnings


@pytest.mark.parametrize("method", ["paik-lee", "lin", "lee", "chapman"])
def test_no_formula_passes_yield(method):
    assert 0.95 < ritz.solve(PLATE.replace(thickness=300), method).strength_ratio <= 1


def test_the_branches_meet():
    assert chapman(np.array([0.5, 1, 1.0001])) == approx(1, abs=1e-3)
    assert lee(2, 1.5899) == approx(lee(2, 1.59), rel=2e-3)


def test_chapman_refuses_a_stiffened_panel():
    with pytest.raises(ritz.InputError, match="paik-lee"):
        ritz.solve(PLATE.replace(web_height=150, web_thickness=12), "chapman")
