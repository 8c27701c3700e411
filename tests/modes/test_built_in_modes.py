"""A built-in mode is an ordinary mode: its shape drives its answer."""

import doctest
import pickle
from importlib import import_module

import pandas as pd
import pytest
from pytest import approx

import ritz

NAMES = ["overall", "local-yield", "local-overall", "tripping"]
SINE, THIRD = "sin(pi*x/a)*sin(pi*y/b)", "sin(3*pi*x/a)*sin(pi*y/b)"
PLATE = ritz.Panel(length=3200, spacing=800, thickness=12, yield_stress=315)
PANEL = PLATE.replace(web_height=220, web_thickness=9)


def alone(mode, panel=PANEL):
    return ritz.solve(panel, "custom", modes=[mode]).strength_ratio


def column(name):
    return f"ratio_{name.replace('-', '_')}"


@pytest.mark.parametrize("method", ["hinge-line", "jang-seo"])
@pytest.mark.parametrize("name", NAMES)
def test_each_mode_solves_alone(name, method):
    panel = PANEL.replace(sides="supported", stiffeners=2)
    assert alone(ritz.built_in_modes(method)[name], panel) == getattr(ritz.solve(panel, method), column(name))


@pytest.mark.parametrize("name", NAMES)
def test_a_third_harmonic_changes_the_answer(name):
    mode = ritz.built_in_modes()[name]
    changed = mode.replace(shape=f"{mode.shape[0]} + 0.05*{THIRD}")
    assert abs(alone(changed) / alone(mode) - 1) > 1e-3


def test_a_changed_mode_changes_those_that_build_on_it():
    modes = ritz.built_in_modes()
    modes["local-yield"] = modes["local-yield"].replace(shape=f"{SINE} + 0.05*{THIRD}")
    changed = ritz.solve(PANEL, "custom", modes=list(modes.values()))
    assert abs(changed.ratio_local_overall / ritz.solve(PANEL).ratio_local_overall - 1) > 1e-3


def test_the_webs_shape_drives_tripping():
    mode, slender = ritz.built_in_modes()["tripping"], PANEL.replace(web_thickness=8)
    rigid = mode.replace(members=[ritz.Plating(), ritz.Web("turn*z")])
    stresses = [ritz.solve(slender.replace(thickness=30), "custom", modes=[m]).buckling_stress for m in (mode, rigid)]
    assert stresses[1] > 1.5 * stresses[0]  # thick plating holds the foot, so only a web that bends can buckle
    assert alone(rigid, slender) > alone(mode, slender)


@pytest.mark.parametrize("name", ["local-yield", "local-overall"])
def test_a_shapes_scale_and_sign_do_not_matter(name):
    mode, panel = ritz.built_in_modes()[name], PANEL.replace(sides="supported", stiffeners=3, ends="pinned")
    assert alone(mode.replace(shape=f"-2*{SINE}"), panel) == approx(alone(mode, panel), rel=1e-9)


def test_custom_with_the_four_modes_is_hinge_line(random_panels):
    table = random_panels(300, seed=4)
    built_in = ritz.solve_table(table, "hinge-line").drop(columns="method")
    custom = ritz.solve_table(table, "custom", modes=list(ritz.built_in_modes().values()))[built_in.columns]
    pd.testing.assert_frame_equal(custom.drop(columns="warnings"), built_in.drop(columns="warnings"), check_exact=True)


def test_the_sound_conditions_serve_a_users_shape():
    clamped = ritz.Mode("clamped", "sin(pi*x/a)*sin(pi*y/b)^2", ritz.EdgeYield(), sides="clamped")
    result = ritz.solve(PLATE, "custom", modes=[clamped])
    assert result.buckling_stress == approx(7.29 / 4 * ritz.solve(PLATE).buckling_stress, rel=2e-3)
    assert 1.05 < result.strength_ratio / ritz.solve(PLATE).strength_ratio < 1.35
    strut = ritz.Mode(
        "strut", "sin(pi*x/a)", ritz.StiffenerHinge(), members=ritz.BeamColumns(), over="panel", sides="free"
    )
    assert alone(strut) == approx(ritz.solve(PANEL).ratio_local_overall)


@pytest.mark.parametrize(
    ("name", "change", "reason"),
    [
        ("local-yield", {"shape": "sin(pi*x/a)*cos(pi*y/b)"}, "is not zero"),
        ("local-yield", {"members": ritz.Plating(residual="uniform")}, "assumes flat and fully effective"),
        ("local-yield", {"over": "bay"}, "assumes over"),
        ("tripping", {"shape": [SINE, THIRD]}, "assumes one amplitude"),
        ("tripping", {"shape": THIRD}, "one bulge"),
        ("tripping", {"shape": f"{SINE} + 0.2*sin(pi*x/a)*sin(2*pi*y/b)"}, "join the next bay"),
        ("tripping", {"members": [ritz.Plating(), ritz.Web(["turn*z", "turn*h"])]}, "does not join"),
        ("tripping", {"members": ritz.Plating()}, "assumes members"),
        ("overall", {"colour": "red"}, "has no colour"),
    ],
)
def test_a_refusal_names_the_broken_assumption(name, change, reason):
    with pytest.raises(ritz.InputError, match=reason):
        ritz.built_in_modes()[name].replace(**change)


def test_a_mode_that_builds_on_a_missing_one_is_refused():
    with pytest.raises(ritz.InputError, match="builds on 'lost'"):
        alone(ritz.built_in_modes()["overall"].replace(collapse=ritz.StiffenerHinge(plating="lost")))


def test_edge_yield_does_not_pass_over_a_radius():
    with pytest.raises(ritz.RitzError, match="radius"):
        alone(ritz.built_in_modes()["local-yield"], PLATE.replace(radius=3000))


def test_a_result_keeps_its_curves_through_pickling():
    result = ritz.solve(PANEL)
    assert pickle.loads(pickle.dumps(result)).details["tripping"].ratio == result.ratio_tripping


@pytest.mark.parametrize("module", ["modes", "collapse.conditions.edge_yield", "collapse.conditions.stiffener_hinge"])
def test_the_examples_in_docstrings(module):
    failed, tried = doctest.testmod(import_module(f"ritz.{module}"))
    assert tried and not failed
