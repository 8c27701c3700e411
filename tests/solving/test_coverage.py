"""Supports and stresses beyond the plain panel are covered or refused, never left out."""

import pytest

import ritz

PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, axial_stress=100)
PANEL = PLATE.replace(profile="FB 200x12")


@pytest.mark.parametrize("method", ["hinge-line", "jang-seo", "paik-lee", "yao", "seo"])
@pytest.mark.parametrize(
    ("panel", "change"),
    [
        (PANEL, {"ends": "sniped"}),
        (PLATE, {"sides": "clamped"}),
        (PLATE, {"sides": "outstand"}),
        (PANEL, {"axial_stress_2": 0}),
        (PLATE, {"transverse_stress_2": 30}),
    ],
)
def test_a_method_refuses_what_it_would_leave_out(method, panel, change):
    with pytest.raises(ritz.InputError, match=f"{next(iter(change))} = .* is not covered by method {method}"):
        ritz.solve(panel.replace(**change), method)


def test_equal_edge_stresses_are_uniform():
    equal = ritz.solve(PANEL.replace(axial_stress_2=100, transverse_stress_2=0), "paik-lee")
    assert equal.usage == ritz.solve(PANEL, "paik-lee").usage


def test_sniped_ends_mean_nothing_to_a_bare_plate():
    assert "'sniped' is not used" in ritz.solve(PLATE.replace(ends="sniped"), "chapman").warnings
