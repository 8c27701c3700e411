"""The hull girder: its section, its curves, and Smith's method."""

import cmath
import json
import runpy
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ritz
from ritz.cli.main import main
from ritz.hull.curves import extension, single_valued

ROOT = Path(__file__).parents[2]
BOX, E = ROOT / "examples" / "box_girder.toml", 206_000
STEEL = {"length": 1500, "thickness": 10, "yield_stress": 315}
BARS = {"stiffeners": 3, "profile": "FB 100x10"}
MOMENTS = ["sagging_moment", "hogging_moment", "plastic_moment", "first_yield_moment"]


def traced(*points, **inputs):
    """Strakes through these points, each y + iz."""
    ends = [(complex(start), complex(end)) for start, end in pairwise(points)]
    rows = [{"start_y": a.real, "start_z": a.imag, "end_y": b.real, "end_z": b.imag} for a, b in ends]
    return [STEEL | row | inputs for row in rows]


def box(**inputs):
    names = ["bottom", "right", "deck", "left"]
    strakes = traced(-1000, 1000, 1000 + 1200j, -1000 + 1200j, -1000, **inputs)
    return [strake | {"name": name} for strake, name in zip(strakes, names, strict=True)]


def moments(result):
    return [getattr(result, name) for name in MOMENTS]


@pytest.fixture(scope="module")
def tanker():
    return runpy.run_path(str(ROOT / "examples" / "tanker.py"))["sections"]()


def test_the_properties_of_a_box_by_hand():
    strakes = box()
    strakes[0]["thickness"] = 20
    result = ritz.girder(strakes, "iacs")
    axis = (20_000 * 1200 + 24_000 * 600) / 84_000
    inertia = 40_000 * axis**2 + 20_000 * (1200 - axis) ** 2 + 24_000 * (1200**2 / 12 + (600 - axis) ** 2)
    assert (result.area, result.neutral_axis, result.inertia) == pytest.approx((84_000, axis, inertia), rel=1e-4)
    assert result.first_yield_moment == pytest.approx(315 * inertia / (1200 - axis), rel=1e-4)
    # Half the area lies below z = 100.
    assert result.plastic_moment == pytest.approx(315 * (4e6 + 20_000 * 1100 + 10 * (100**2 + 1100**2)), rel=1e-3)


@pytest.mark.parametrize(("side", "sign"), [("left", -1), ("right", 1)])
def test_the_side_of_the_stiffeners(side, sign):
    strakes = box()
    strakes[2] |= BARS | {"stiffener_side": side, "corrosion": 2}
    first_moment = 16_000 * 1200 + 24_000 * 600 + 2400 * (1200 + sign * 54)
    assert ritz.girder(strakes, "iacs").neutral_axis == pytest.approx(first_moment / 62_400)


def test_the_division_follows_the_rule():
    strakes = box()
    strakes[2] |= BARS
    areas = ritz.girder(strakes, "iacs").elements().groupby(["strake", "kind"])["area"]
    assert list(areas.get_group(("deck", "stiffener"))) == pytest.approx([6000] * 3)
    assert list(areas.get_group(("deck", "hard corner"))) == pytest.approx([2500] * 2)  # half a spacing
    assert list(areas.get_group(("bottom", "hard corner"))) == pytest.approx([2000] * 2)  # 20 thicknesses
    assert areas.get_group(("bottom", "plate")).sum() == pytest.approx(16_000)


@pytest.mark.parametrize(("degrees", "corners"), [(0, 2), (25, 2), (35, 4)])
def test_only_a_sharp_knuckle_is_a_hard_corner(degrees, corners):
    ridge = 1200j + 1000j * np.tan(np.radians(degrees / 2))
    strakes = traced(-1000 + 1200j, -1000, 1000, 1000 + 1200j) + traced(1000 + 1200j, ridge, -1000 + 1200j, name="deck")
    deck = ritz.girder(strakes, "iacs").elements().query("strake.str.startswith('deck')")
    assert (deck["kind"] == "hard corner").sum() == corners


def test_a_stiffener_beside_a_seam_takes_the_mean_spacing_and_it_is_said():
    result = ritz.girder(
        traced(0, 1000, 1000 + 1200j, 1200j, stiffeners=1, profile="FB 100x10"), "iacs", symmetric=True
    )
    assert result.elements().set_index("element")["area"]["1, stiffener 1"] == pytest.approx(750 * 10 + 1000)
    assert "spans 1000 mm" in result.warnings


def test_a_sniped_stiffener_divides_the_plating_and_carries_nothing():
    bare, sniped = (ritz.girder(box(**bars), "iacs") for bars in ({}, BARS | {"ends": "sniped"}))
    assert sniped.area == pytest.approx(bare.area) and sniped.sagging_moment > 1.2 * bare.sagging_moment


def test_strakes_may_cross_or_stop_at_a_surface():
    whole = ritz.girder(box() + traced(0, 1200j) + traced(-1000 + 600j, 1000 + 600j), "iacs")
    parts = ritz.girder(box() + traced(5j, 600j, 1195j) + traced(-995 + 600j, 600j, 995 + 600j), "iacs")
    assert moments(parts) == pytest.approx(moments(whole), rel=3e-3) and not parts.warnings


def test_a_half_gives_the_whole_and_its_centre_line_counts_once():
    bulkhead = traced(0, 1200j)
    half = ritz.girder(traced(0, 1000, 1000 + 1200j, 1200j) + bulkhead, "iacs", symmetric=True)
    assert moments(half) == pytest.approx(moments(ritz.girder(box() + bulkhead, "iacs")), rel=1e-4)
    assert "give symmetric" in ritz.girder(traced(0, 1000, 1000 + 1200j, 1200j), "iacs").warnings


@pytest.mark.parametrize("curves", ["elastoplastic", "iacs"])
@pytest.mark.parametrize("bars", [{}, {"stiffeners": 2, "profile": "FB 150x50"}])
def test_a_stocky_perfect_section_starts_at_ei_and_reaches_its_plastic_moment(curves, bars):
    result = ritz.girder(box(thickness=60, length=300, imperfections="none", **bars), curves)
    first = result.moment_curvature().iloc[1]
    assert first["moment"] / first["curvature"] == pytest.approx(E * result.inertia, rel=2e-3)
    assert moments(result)[:2] == pytest.approx([result.plastic_moment] * 2, rel=0.01)


def test_the_neutral_axis_of_a_z_section_turns_as_beam_theory_says():
    result = ritz.girder(traced(-500, 0, 1000j, 500 + 1000j, thickness=40), "iacs")
    zz, yy, yz = 40e9 / 3, 40 * 1000**3 / 12, 40 * 500 * 250 * 1000
    first = result.moment_curvature().iloc[1]
    assert first["neutral_axis_angle"] == pytest.approx(np.degrees(np.arctan(yz / yy)), abs=0.2)
    assert first["moment"] / first["curvature"] == pytest.approx(E * (zz - yz**2 / yy), rel=0.01)
    # The flanges' forces must balance sideways, so each yields both ways, about a point 500 / sqrt(2) from the web.
    assert result.plastic_moment == pytest.approx(315 * 40 * (500**2 + 500 * 1000 * (2**0.5 - 1)), rel=5e-3)


def test_the_axis_leaves_the_flange_that_fails_first():
    result = ritz.girder(box(**BARS), "iacs")
    axis = result.moment_curvature().groupby("direction")["neutral_axis"].last()
    assert axis["sagging"] < 550 and axis["hogging"] > 650
    for direction, flange in ("sagging", "deck"), ("hogging", "bottom"):
        first = result.failures(direction).query("order == 1")
        assert set(first["strake"]) == {flange} and first["before_peak"].all()


@settings(max_examples=8)
@given(st.lists(st.tuples(st.floats(900, 3000), st.floats(6, 30), st.integers(0, 4)), min_size=4, max_size=6))
def test_any_polygon_turned_upside_down_swaps_sagging_and_hogging(sides):
    points = [cmath.rect(radius, 2 * np.pi * number / len(sides)) for number, (radius, _, _) in enumerate(sides)]
    own = [BARS | {"thickness": thickness, "stiffeners": count} for _, thickness, count in sides]

    def solved(corners, side):
        strakes = traced(*corners, corners[0], stiffener_side=side)
        return ritz.girder([strake | more for strake, more in zip(strakes, own, strict=True)], "iacs", step=0.05)

    upright, turned = solved(points, "left"), solved([point.conjugate() + 700 - 90j for point in points], "right")
    assert moments(turned)[1::-1] == pytest.approx(moments(upright)[:2], rel=1e-3)
    assert max(moments(upright)) <= upright.plastic_moment * 1.001


def test_the_tanker_and_its_step(tanker):
    results = {state: ritz.girder(section, "iacs", step=0.04) for state, section in tanker.items()}
    intact, corroded, damaged = results.values()
    assert moments(ritz.girder(tanker["intact"], "iacs", step=0.02)) == pytest.approx(moments(intact), rel=2e-3)
    assert all(np.less(moments(other), moments(intact)).all() for other in (corroded, damaged))
    assert damaged.moment_curvature()["neutral_axis_angle"].min() > 1 and not intact.warnings


def test_a_snap_back_becomes_a_drop():
    strains, stresses = single_valued(np.array([0, 1, 2, 1.5, 2.5, 3]), np.array([0, 10, 20, 12, 8, 7]))
    assert (np.diff(strains) > 0).all()
    assert np.interp([1.5, 2, 2.001, 3], strains, stresses) == pytest.approx([15, 20, 10, 7], abs=0.01)


def test_the_extension_continues_a_hinge_and_a_plateau():
    def hinge(inelastic):
        return inelastic + 10 / np.sqrt(inelastic) / E, 10 / np.sqrt(inelastic)

    further = extension(*hinge(np.linspace(0.002, 0.005, 9)), E, 0.1)
    assert np.interp(hinge(0.02)[0], *further) == pytest.approx(hinge(0.02)[1], rel=0.02)
    assert set(extension(np.array([0, 315 / E, 0.003]), np.array([0, 315, 315]), E, 0.1)[1]) == {315}


def test_like_elements_are_solved_once_and_follow_their_analysis(monkeypatch):
    from ritz.hull import curves

    solved = []
    monkeypatch.setattr(curves, "solve", lambda panel, method: solved.append(ritz.solve(panel, method)) or solved[-1])
    strakes = traced(0, 5000, 5000 + 5000j, 5000j, 0, stiffeners=9, profile="FB 100x10", half_waves=3)
    result = ritz.girder(strakes)
    assert [found.panel.spacing for found in solved] == [500, 500]  # the stiffeners, and the corners' plating
    wide = next(found for found in solved if found.panel.web_height)
    curve = result.load_shortening("1, stiffener 4")
    assert curve["stress"].max() == pytest.approx(wide.ultimate_stress) and (curve["strain"].diff()[1:] > 0).all()
    assert curve["stress"].min() == pytest.approx(-315)
    pulled = ritz.solve(wide.panel.replace(axial_stress=-1), "elastoplastic").details.curve().iloc[4]
    assert np.interp(pulled["strain"], *curve.to_numpy().T) == pytest.approx(pulled["stress"], rel=0.03)
    monkeypatch.undo()
    assert moments(ritz.girder(strakes, jobs=2)) == moments(result)
    assert moments(ritz.girder(strakes, step=0.005)) == pytest.approx(moments(result), rel=2e-3)


def test_an_open_section_has_free_edges_that_buckle():
    result = ritz.girder(traced(-600, 0, 600, length=3000) + traced(0, 900j) + traced(-600 + 900j, 600 + 900j))
    assert result.elements().query("kind == 'plate' and z == 0")["strength"].max() < 0.5 * 315


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        (traced(0, 0), "'odd': it has no width"),
        (traced(1000, -1000), "'odd' is a duplicate of 'bottom'"),
        (traced(500, 1500), "'odd' is a duplicate of 'bottom'"),
        (traced(300j, 600j), "'odd' joins nothing"),
        (traced(0, 1200j, end_z=None), "'odd': end_z is missing"),
        (traced(0, 1200j, end_z="high"), "'odd': end_z = 'high' is not a finite number"),
        (traced(0, 1200j, thickness=-1), "'odd': thickness = -1"),
        (traced(0, 1.2j), "'odd': spacing = 1.2"),
        (traced(0, 1200j, stiffeners=2), "'odd': stiffeners = 2 needs a web"),
        (traced(0, 1200j, profile="FB 100x10"), "'odd': stiffeners is missing"),
        (traced(0, 1200j, stiffeners=1.5), "'odd': stiffeners = 1.5 must be a whole number"),
        (traced(0, 1200j, stiffener_side="up"), "'odd': stiffener_side = 'up'"),
        (traced(0, 1200j, stifener_side="right"), "did you mean stiffener_side"),
        (traced(0, 1200j, radius=900), "'odd': radius = 900 is not covered"),
        (traced(0, 1200j, spacing=400), "remove spacing"),
        (traced(0, 1200j, symmetric=True), "'bottom': it reaches y = -1000"),
    ],
)
def test_a_wrong_strake_is_refused_by_name(extra, message):
    with pytest.raises(ritz.InputError, match=message):
        ritz.girder([*box(), extra[0] | {"name": "odd"}], "iacs")


@pytest.mark.parametrize(
    "wrong", [{"curves": "smith"}, {"step": 0}, {"step": np.nan}, {"jobs": 0}, {"symmetric": "no"}]
)
def test_a_wrong_option_is_refused(wrong):
    with pytest.raises(ritz.InputError, match=next(iter(wrong))):
        ritz.girder(box(), **wrong)


def test_what_is_not_used_is_said():
    warnings = ritz.girder(box(axial_stress=100, residual_stress=30), "iacs").warnings
    assert "in a girder: axial_stress" in warnings and "rule's curves: residual_stress" in warnings


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json", "tsv"])
def test_any_table_is_read(tmp_path, suffix):
    ritz.write_table(ritz.read_table(BOX), path := tmp_path / f"box.{suffix}")
    assert moments(ritz.girder(path, "iacs", step=0.1)) == moments(ritz.girder(BOX, "iacs", step=0.1))


def test_a_yards_units_commas_and_headers(tmp_path):
    rows = ["Y1 [m];Start z [m];End y [m];End z [m];Span [m];t;Grade", "0;0;1;0", "1;0;1;1,2", "1;1,2;0;1,2"]
    (path := tmp_path / "half.csv").write_text("\n".join([rows[0], *(f"{row};1,5;10;AH32" for row in rows[1:])]))
    result = ritz.girder(path, "iacs", symmetric=True, columns={"Y1": "start_y"})
    assert moments(result) == pytest.approx(moments(ritz.girder(box(), "iacs")), rel=1e-3)


def test_a_strakes_own_steel_and_profile_replace_the_defaults(tmp_path):
    own = 'name = "Deck"\nyield_stress = 235\nweb_height = 90\nweb_thickness = 9'
    (path := tmp_path / "box.toml").write_text(BOX.read_text().replace('name = "Deck"', own))
    result = ritz.girder(path, "iacs")
    assert result.area == pytest.approx(86_600 + 4 * 10) and not result.warnings


def test_panels_and_sections_are_not_taken_for_each_other(caplog):
    assert main(["solve", str(BOX)]) == main(["solve", str(ROOT / "examples" / "tanker_section.csv")]) == 2
    assert caplog.text.count("use ritz girder") == 2
    assert main(["girder", str(ROOT / "examples" / "deck.toml")]) == 2
    assert ritz.solve_table(box(spacing=500), "iacs")["strength_ratio"].count() == 4  # there the ends are remarks


def test_the_command_and_the_sheet(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("box.toml").write_text(BOX.read_text().replace("Box girder", "<b>$x^$").replace("Deck", "=<i>"))
    files = ["--plot", "box.svg", "--curve", "curve.csv", "--elements", "elements.csv"]
    assert main(["girder", "box.toml", "--curves", "iacs", "--format", "json", *files]) == 0
    (record,) = json.loads(capsys.readouterr().out)
    assert record == ritz.girder("box.toml", "iacs").to_dict()
    assert pd.read_csv("curve.csv")["moment"].max() == pytest.approx(record["hogging_moment"])
    assert pd.read_csv("elements.csv")["area"].sum() == pytest.approx(record["area"])
    assert main(["girder", "box.toml", "--curves", "iacs"]) == 0
    assert main(["report", "box.toml", "--curves", "iacs", "--out", "box.html"]) == 0
    page, shown = Path("box.html").read_text("utf-8"), f"{record['sagging_moment'] / 1e6:,.0f} kN m"
    assert shown in capsys.readouterr().out and shown in page
    assert "no class approval" in page and "<b>" not in page and "<i>" not in page


def test_the_picture_shows_the_states_and_the_curves():
    result = ritz.girder(box(**BARS), "iacs")
    drawn = {lines.get_label(): lines.get_segments() for lines in ritz.plots.plot_girder_section(result).collections}
    assert np.min(drawn["collapsed in compression"], axis=(0, 1))[1] > 0.6
    sagging = ritz.plots.plot_moment_curvature(result).lines[0]
    assert sagging.get_ydata().max() == pytest.approx(result.sagging_moment / 1e9)


@pytest.mark.parametrize("name", ["stocky", "medium", "slender"])
def test_box_girders_against_calculix(name):
    stored = pd.read_csv(ROOT / "ritz" / "data" / "calculix-girders.csv", index_col="name").loc[name]
    result = ritz.girder(runpy.run_path(str(ROOT / "benchmarks" / "girders.py"))["strakes_of"](stored))
    assert stored["fe_fall"] > 0 and result.sagging_moment == pytest.approx(stored["fe_moment"], rel=0.05)
    curvatures, reference = (np.array(stored[column].split(), float)[:5] for column in ("fe_curvatures", "fe_moments"))
    own = result.moment_curvature().query("direction == 'sagging'")
    tolerance = 0.04 if name == "slender" else 0.02  # its plating straightens in tension, which the curves leave out
    assert np.interp(curvatures, own["curvature"], own["moment"]) == pytest.approx(reference, rel=tolerance)
