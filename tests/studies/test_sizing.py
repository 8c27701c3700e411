import json
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import ritz
from ritz.cli.main import main
from ritz.studies import sizing
from ritz.studies.lattice import Lattice

DECK = Path(__file__).parents[2] / "examples" / "deck.toml"
PANEL = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, web_height=180, web_thickness=14)
BOUNDS = {"thickness": (10, 20, 1), "web_height": (100, 240, 20)}


def line_capacity(panel, method):
    return ritz.solve(panel, method=method).ultimate_load / panel.spacing


@pytest.fixture
def harsher(monkeypatch):
    """Replaces the accurate method by a share of the fast one, so that the right answer is known."""

    def install(share):
        def solve(panel, method):
            return SimpleNamespace(load_factor=share * ritz.solve(panel).load_factor, mode="overall", warnings="")

        monkeypatch.setattr(sizing, "solve", solve)

    return install


def lightest_of_all(load):
    table = ritz.solve_table(
        [PANEL.replace(thickness=t, web_height=h) for t, h in product(range(10, 21), range(100, 241, 20))]
    )
    return (table.thickness + table.web_height * 14 / 800)[table.ultimate_load >= 800 * load].min()


def test_the_design_carries_the_load_by_both_methods():
    found = ritz.size(PANEL, line_load=2500, safety_factor=1.4, **BOUNDS)
    assert found.feasible
    assert min(line_capacity(found.panel, method) for method in ("hinge-line", "elastoplastic")) >= 3500
    assert lightest_of_all(3500) - 1e-9 <= found.design.equivalent_thickness <= 1.05 * lightest_of_all(3500)
    assert found.panel.axial_stress * found.design.equivalent_thickness == pytest.approx(2500)


@pytest.mark.parametrize("share", [1.1, 0.9, 0.7])
def test_a_failed_confirmation_moves_on_to_heavier_candidates(harsher, share):
    harsher(share)
    found = ritz.size(PANEL, line_load=3000, **BOUNDS)
    assert found.trials[0].confirmed == (share > 1)
    assert found.design.equivalent_thickness == pytest.approx(lightest_of_all(3000 / min(share, 1)), rel=0.01)


def test_the_trials_find_a_need_that_the_search_cannot_see(monkeypatch):
    def deep_webs_only(panel, method):
        if panel.web_height < 150:
            raise ritz.SolverError("the pressure alone is too much")
        return SimpleNamespace(load_factor=(panel.web_height / 215) ** 2, mode="overall", warnings="")

    monkeypatch.setattr(sizing, "solve", deep_webs_only)
    found = ritz.size(PANEL, line_load=500, **BOUNDS)
    assert found.design.sizes == {"thickness": 10, "web_height": 220}
    assert "pressure alone" in found.trials[0].warnings


def test_nothing_feasible(harsher):
    beyond_the_search = ritz.size(PANEL, line_load=9000, **BOUNDS)
    harsher(0.3)
    never_confirmed, cut_short = (ritz.size(PANEL, line_load=3000, most_trials=n, **BOUNDS) for n in (30, 1))
    for found, words in ((beyond_the_search, "nothing"), (never_confirmed, "nothing"), (cut_short, "most_trials")):
        assert (found.feasible, found.design, found.panel) == (False, None, None)
        assert words in found.verdict


def test_forces_stay_as_the_sizes_change(monkeypatch):
    monkeypatch.setattr(sizing, "solve", lambda panel, method: SimpleNamespace(load_factor=9, mode="", warnings=""))
    loaded = PANEL.replace(axial_stress=100, shear_stress=20, pressure=0.05, sides="supported", stiffeners=2)
    found = ritz.size(loaded, thickness=(8, 13), stiffeners=(1, 5))
    design = found.panel
    assert design.spacing * (design.stiffeners + 1) == pytest.approx(2400)
    assert design.shear_stress * design.thickness == pytest.approx(20 * 14)
    area = 2400 * design.thickness + design.stiffeners * 180 * 14
    assert design.axial_stress * area == pytest.approx(100 * (2400 * 14 + 2 * 180 * 14))
    assert design.pressure == 0.05
    assert "does not see shear_stress, pressure" in found.warnings


def test_a_large_lattice_is_searched_well_without_visiting_it_all():
    def evaluate(sizes):
        p, q, r, s = sizes
        return p + 2 * q + 3 * r + s, np.minimum(p * q * r * s, 400 * q**2)

    axes = [np.linspace(1, 9, 33)] * 4
    weight, capacity = evaluate([grid.ravel() for grid in np.meshgrid(*axes)])
    lattice = Lattice(axes, evaluate)
    for demand in (30, 700, 4000):
        row, _ = lattice.best(demand)
        assert lattice.weight[row] == pytest.approx(weight[capacity >= demand].min(), rel=0.005)
    assert len(lattice.points) < len(weight) / 20


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"line_load": 3000}, "nothing is free"),
        ({"thickness": (10, 20)}, "line_load is missing"),
        ({"line_load": 3000, "thickness": (20, 10)}, "no range"),
        ({"line_load": 3000, "thickness": 12}, "no range"),
        ({"line_load": 3000, "thickness": (10, 20, 1e-4)}, "larger step"),
        ({"line_load": 3000, "thicknes": (10, 20)}, "cannot be sized"),
        ({"line_load": 3000, "stiffeners": (1, 4)}, "bounds for spacing"),
        ({"line_load": 3000, "thickness": (0.01, 0.02)}, "give both in mm"),
        ({"line_load": 3000, "profile": ["HP 200x10", "HP 200"]}, "'HP 200' is not a designation"),
        ({"line_load": 3000, "profile": []}, "lists 0 designations"),
        ({"line_load": 3000, "profile": ["HP 200x10"], "web_height": (100, 200)}, "beside a list of profiles"),
        ({"line_load": -3000, "thickness": (10, 20)}, "compressive"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(ritz.InputError, match=words):
        ritz.size(PANEL, **arguments)


def test_command(capsys, tmp_path):
    command = ["size", str(DECK), "--thickness", "10", "22", "--plot", str(tmp_path / "size.png")]
    assert main([*command, "--safety-factor", "1.5", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["design"]["load_factor"] >= 1.5
    assert (tmp_path / "size.png").stat().st_size > 5000
    assert main([*command, "--line-load", "20000"]) == 1
    assert "nothing within the bounds is feasible" in capsys.readouterr().out


BULBS = ["HP 160x8", "HP 300x12", "hp200x10", "HP 240x11", "FB 250x14", "T 250x9+100x12"]


@pytest.mark.parametrize("share", [1.1, 0.8])
def test_the_lightest_of_a_list_of_designations(harsher, share):
    harsher(share)
    found = ritz.size(PANEL, line_load=3000, thickness=(10, 20, 1), profile=BULBS)
    bare = PANEL.replace(web_height=None, web_thickness=None)
    every = ritz.solve_table([bare.replace(thickness=t, profile=p) for t, p in product(range(10, 21), BULBS)])
    every["weight"] = every.ultimate_load / every.ultimate_stress / 800
    best = every[min(share, 1) * every.ultimate_load >= 800 * 3000].sort_values("weight").iloc[0]
    assert found.design.sizes == {"thickness": best.thickness, "profile": best.profile}
    assert found.design.equivalent_thickness == pytest.approx(best.weight)
    assert (found.panel.profile, found.panel.web_height) == (best.profile, None)


def test_sizes_are_gross_and_strength_is_net(harsher):
    harsher(1.1)
    net = ritz.size(PANEL.replace(axial_stress=200, shear_stress=20), thickness=(8, 20, 1))
    worded = {"web_height": None, "web_thickness": None, "profile": "FB 180x16", "yield_stress": None, "grade": "AH32"}
    start = PANEL.replace(axial_stress=200, shear_stress=20, thickness=16, corrosion=2, **worded)
    gross = ritz.size(start, thickness=(10, 22, 1))
    assert gross.design.sizes["thickness"] == net.design.sizes["thickness"] + 2
    assert gross.design.equivalent_thickness == pytest.approx(gross.panel.thickness + 180 * 16 / 800)
    assert (gross.line_load, gross.panel.shear_stress) == pytest.approx((net.line_load, net.panel.shear_stress))
    assert ritz.size(start, web_height=(100, 300)).panel.web_thickness == 16


def test_a_design_meets_the_allowable_usage(harsher):
    harsher(1.0)
    allowed = ritz.size(PANEL.replace(allowable_usage=0.8), line_load=2500, **BOUNDS)
    assert allowed.design == ritz.size(PANEL, line_load=2500, safety_factor=1.25, **BOUNDS).design


def test_a_table_gets_the_design_of_each_panel(harsher):
    harsher(0.9)
    deck, floor = PANEL.replace(axial_stress=180), ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315)
    rows = [deck, deck.replace(axial_stress=900), floor.replace(axial_stress=120), floor]
    rows = [*(row.to_dict() for row in rows), deck.to_dict() | {"length": "long"}]
    table = ritz.size([row | {"frame": "007"} for row in rows], thickness=(10, 20, 1), profile=BULBS)
    alone = ritz.size(deck, thickness=(10, 20, 1), profile=BULBS)
    assert table["feasible"].tolist() == [True, False, True, False, False]
    assert table.loc[0, ["thickness", "profile"]].to_dict() == alone.design.sizes
    assert ritz.solve_table(table)["load_factor"][0] * 0.9 == pytest.approx(alone.design.load_factor)
    assert table["profile"].isna()[2] and table["frame"].tolist() == ["007"] * 5
    assert [error[:12] for error in table["error"]] == ["", "", "", "line_load is", "length = 'lo"]


def test_command_on_a_table(harsher, capsys):
    harsher(1.0)
    command = ["size", str(DECK.with_name("yard.csv")), "--thickness", "8", "22", "--profile", "HP 200x10, HP 300x12"]
    assert main([*command, "--format", "json"]) == 0
    assert {row["profile"] for row in json.loads(capsys.readouterr().out)} == {"HP 200x10", "HP 300x12"}
    assert main([*command, "--line-load", "20000"]) == 1
    assert "panel Upper deck: nothing within the bounds is feasible" in capsys.readouterr().err
