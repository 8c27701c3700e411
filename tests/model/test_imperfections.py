"""Default deflections go by the plating's shorter side."""

import pytest
from pytest import approx

import ritz
from ritz.model.panel import as_batch

WIDE = ritz.Panel(length=800, spacing=7000, thickness=17, yield_stress=235)
SMITH = 0.1 * (800 / 17) ** 2 * 235 / 206000 * 17


@pytest.mark.parametrize("method", ["hinge-line", "elastoplastic", "yao"])
def test_a_plate_wider_than_long_deflects_by_its_length(method):
    assert ritz.solve(WIDE, method).used_plate_deflection == approx(SMITH)
    assert ritz.solve(WIDE.replace(imperfections="class"), method).used_plate_deflection == approx(800 / 200)


@pytest.mark.parametrize("source", [{}, {"heat_input": 1200, "leg_length": 6}])
def test_the_peak_deflection_is_the_same_whichever_way_the_plate_is_turned(source):
    wide, long = WIDE.replace(**source), WIDE.replace(length=7000, spacing=800, **source)
    assert as_batch(wide).peak_deflection == approx(as_batch(long).peak_deflection)
