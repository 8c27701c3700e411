"""The class rule. iacs_check_values.csv is the output of a public calculator of DNV-CG-0128, which follows UR S35."""

import doctest
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.formulas.iacs import calculation, overall, plate
from ritz.formulas.iacs.check import check
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.model.panel import as_batch
from ritz.tables.inputs import read_inputs

CHECKS = pd.read_csv(Path(__file__).with_name("iacs_check_values.csv")).fillna({"note": ""})
PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315)
FLAT = PLATE.replace(profile="FB 200x12")
USAGES = ["usage_plate", "usage_overall", "usage_stiffener", "usage_attached_plate"]


@pytest.mark.parametrize("row", CHECKS.to_dict("records"), ids=CHECKS["name"])
def test_another_programs_values(row):
    names = {"length": "l", "spacing": "s", "thickness": "t", "profile": "profile", "yield_stress": "Rp"}
    names |= {"web_height": "hw", "web_thickness": "tw", "flange_width": "bf", "flange_thickness": "tf"}
    names |= {"stiffener_yield_stress": "Rs", "axial_stress": "sx", "transverse_stress": "sy"}
    panel = ritz.Panel(
        **{ours: row[theirs] for ours, theirs in (names | {"shear_stress": "tau", "pressure": "p"}).items()},
        axial_stress_2=row["sx"] * row["psix"],
        transverse_stress_2=row["sy"] * row["psiy"],
        edges={"SP-A": "straight", "SP-B": "unrestrained"}[row["method"]],
    )
    result, found = ritz.solve(panel, "iacs"), dict(calculation(panel).value)
    found |= {"eta_plate": result.usage_plate, "eta_SI": result.usage_stiffener, "eta_PI": result.usage_attached_plate}
    found |= {"gamma_GEB": 1 / (result.usage_overall or np.nan), "I_mm4": found.get("I")}
    expected = {name: row[name] for name in CHECKS.loc[:, "F_long":"eta_PI"] if not np.isnan(row[name])}
    if "capped" in row["note"]:
        assert found["eta_PI"] < expected.pop("eta_PI") == pytest.approx(found["sigma_a"] / found["sigma_ET"], 1e-4)
    if "stops at n=10" in row["note"]:
        expected |= {"gamma_GEB": 18.2025, "eta_SI": 0.466505, "eta_PI": 0.406514}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-4)


def test_sniped_ends_against_a_separate_coding():
    result = ritz.solve(FLAT.replace(ends="sniped", axial_stress=100), "iacs")
    found = result.usage_plate, result.usage_stiffener, result.usage_attached_plate
    assert found == pytest.approx((0.4062, 0.2252, 0.5152), abs=5e-5)
    assert (result.usage, result.mode) == (result.usage_attached_plate, "attached-plate")


@pytest.fixture(scope="module")
def random_rows():
    draw, count = np.random.default_rng(18), 100_000

    def some(low, high):
        return draw.uniform(low, high, count) * (draw.random(count) < 0.7)

    profile = draw.choice(["none", "flat", "tee", "angle", "bulb", "double-flat"], count)
    bar, flanged = profile != "none", np.isin(profile, ["tee", "angle"])
    sizes = {"length": (400, 6000), "spacing": (400, 1000), "thickness": (5, 40), "yield_stress": (235, 460)}
    return pd.DataFrame({name: draw.uniform(*span, count) for name, span in sizes.items()}).assign(
        profile=profile,
        web_height=bar * draw.uniform(60, 600, count),
        web_thickness=bar * draw.uniform(6, 25, count),
        flange_width=flanged * draw.uniform(50, 250, count),
        flange_thickness=flanged * draw.uniform(8, 30, count),
        ends=draw.choice(["continuous", "pinned", "sniped"], count),
        edges=draw.choice(["straight", "unrestrained"], count),
        axial_stress=some(-300, 300),
        axial_stress_2=np.where(draw.random(count) < 0.5, np.nan, some(-300, 300)),
        transverse_stress=some(-150, 150),
        transverse_stress_2=np.where(draw.random(count) < 0.5, np.nan, some(-150, 150)),
        shear_stress=some(-150, 150),
        pressure=some(-0.3, 0.3),
    )


def test_random_rows_all_get_a_usage(random_rows):
    table = ritz.solve_table(random_rows, "iacs", progress=False)
    assert set(table["error"]) == {""}
    assert np.isfinite(table[["usage", "usage_plate", "strength_ratio", "buckling_stress"]]).all(axis=None)
    assert (table.loc[table["profile"] != "none", USAGES] >= 0).all(axis=None)
    assert (table["usage"] == table[USAGES].max(axis=1)).all()


@pytest.mark.parametrize("fibre", ["SI", "PI"])
def test_the_root_meets_the_limit_state_below_both_buckling_loads(random_rows, fibre):
    rows = random_rows[random_rows["profile"] != "none"].head(20_000)
    panels = build_panels(read_inputs(rows).take(slice(None)), Notes(len(rows)))
    with np.errstate(all="ignore"):
        values = check(panels)
    usage = values[f"eta_{fibre}"]
    checked = (usage > 0) & (usage < 999)
    assert checked.mean() > 0.3 and (usage >= values["eta_overall"] * (1 - 1e-7))[checked].all()
    apart = checked & (usage > 1.001 * np.maximum(values["eta_overall"], values["sigma_a"] / values["sigma_ET"]))
    assert values[f"sum_{fibre}"][apart] == pytest.approx(panels.yield_stress[apart], rel=1e-4)


def test_the_half_waves_across_are_those_that_a_search_finds():
    n_x, n_y, stiffness = np.random.default_rng(1).uniform([0, 0, 0], [1, 1, 9], (500, 3)).T ** [[1], [4], [1]]
    z = (np.arange(1, 200)[:, None] / 2) ** 2
    searched = (9 * (n_x + z * n_y) / (np.pi**2 * (np.exp(stiffness) + 2 * z + z**2))).max(axis=0)
    assert overall.biaxial_usage(n_x, n_y, np.exp(stiffness), 1.0, 3.0, 6.0)[0] == pytest.approx(searched)


def test_a_square_plate_in_bending_has_the_classical_coefficient_either_way():
    psi, one = np.array([-1.0]), np.ones(1)
    with np.errstate(all="ignore"):
        assert [*plate.coefficient_x(psi, one), *plate.coefficient_y(psi, one)] == pytest.approx([23.9] * 2, rel=1e-3)


def test_a_plate_has_one_usage_whichever_way_it_is_turned_or_mirrored():
    along = PLATE.replace(axial_stress=120, axial_stress_2=-30, transverse_stress=40, shear_stress=25)
    across = PLATE.replace(
        length=800, spacing=2400, transverse_stress=-30, transverse_stress_2=120, axial_stress=40, shear_stress=-25
    )
    assert ritz.solve(across, "iacs").usage == pytest.approx(ritz.solve(along, "iacs").usage)


def test_without_stresses_it_gives_the_axial_strength():
    bare, loaded = ritz.solve(FLAT, "iacs"), ritz.solve(FLAT.replace(axial_stress=150), "iacs")
    assert bare.usage is None and bare.usage_plate is None
    assert bare.ultimate_stress == pytest.approx(150 / 0.72176, rel=1e-5) == loaded.ultimate_stress


def test_a_bulb_is_its_equivalent_angle():
    bulb = PLATE.replace(profile="HP 260x11", axial_stress=150)
    names = "web_height", "web_thickness", "flange_width", "flange_thickness"
    angle = bulb.replace(profile="angle", **{name: getattr(as_batch(bulb).section, name)[0] for name in names})
    of_bulb, of_angle = calculation(bulb).value, calculation(angle).value
    assert of_bulb["sigma_ET"] == of_angle["sigma_ET"]
    assert (of_bulb["F_long"] - 1) / (of_angle["F_long"] - 1) == pytest.approx(0.3 / 0.4)


def test_method_b_is_taken_for_a_wide_panel_too():
    a, b = (ritz.solve(FLAT.replace(transverse_stress=40, edges=e), "iacs") for e in ("straight", "unrestrained"))
    assert b.usage_plate > 1.2 * a.usage_plate and not b.warnings


@pytest.mark.parametrize(
    ("panel", "warning"),
    [
        (FLAT.replace(plate_deflection=3, residual_stress=30), "not used by method iacs: plate_deflection, residual"),
        (PLATE.replace(axial_stress=100, pressure=0.1), "pressure is not used"),
        (PLATE.replace(axial_stress=50, axial_stress_2=-300), "a part in tension yields"),
        (FLAT.replace(axial_stress=10, pressure=-0.5), "999 stands for infinity"),
    ],
)
def test_what_the_rule_leaves_out_is_said(panel, warning):
    assert warning in ritz.solve(panel, "iacs").warnings


@pytest.mark.parametrize(
    "panel", [PLATE.replace(sides="clamped"), PLATE.replace(radius=9e3), FLAT.replace(ends="pinned", eccentricity=9)]
)
def test_what_it_does_not_cover_is_refused(panel):
    for function in calculation, lambda panel: ritz.solve(panel, "iacs"):
        with pytest.raises(ritz.InputError, match="not covered by method iacs"):
            function(panel)


def test_the_sheet_has_every_value(tmp_path):
    panel = FLAT.replace(axial_stress=150)
    ritz.report(panel, tmp_path / "sheet.html", "iacs", compare=[])
    page, lines = (tmp_path / "sheet.html").read_text("utf-8"), calculation(panel)
    with np.errstate(all="ignore"):
        assert set(lines.index) == check(as_batch(panel)).keys()
    assert all(f">{value:.6g}<" in page for value in lines.value)
    assert "no class approval" in page and "\u03c3<sub>ET</sub>" in page


def test_the_example_in_the_docstring():
    failed, tried = doctest.testmod(import_module("ritz.formulas.iacs.calculation"))
    assert tried and not failed
