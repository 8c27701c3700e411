"""The finite-element model and its deck, checked without running CalculiX."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.calculix.deck import Deck
from ritz.calculix.loading import pressure_forces
from ritz.calculix.residual import welding_strains
from ritz.calculix.section import welding_stress
from ritz.calculix.settle import specimen_of
from ritz.calculix.specimen import Specimen
from ritz.cli.main import main
from ritz.io.calculix import Mesh, deck_text
from ritz.model.panel import as_batch

COARSE = Mesh(1, 1, 1, 2)
PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, half_waves=3, residual_stress=0)
FLAT = PLATE.replace(web_height=200, web_thickness=11, bow_toward="stiffener")
PROFILES = {
    "flat": {},
    "double-flat": {},
    "bulb": {},
    "tee": {"flange_width": 90, "flange_thickness": 15},
    "angle": {"flange_width": 90, "flange_thickness": 15},
}
LAYOUTS = {
    "plate": PLATE,
    "unrestrained plate": PLATE.replace(edges="unrestrained"),
    "continuous": FLAT,
    "continuous, even": FLAT.replace(half_waves=2),
    "pinned angle": FLAT.replace(ends="pinned", profile="angle", **PROFILES["angle"]),
    "supported": FLAT.replace(sides="supported", stiffeners=2, ends="pinned"),
    "supported, continuous": FLAT.replace(sides="supported", edges="unrestrained", profile="double-flat"),
}


def build(panel):
    return Deck(Specimen.as_given(as_batch(panel)), COARSE)


def cards(text):
    return [line for line in text.splitlines() if not line.startswith("**")]


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("sides", [{}, {"sides": "supported", "stiffeners": 3}])
def test_the_mesh_is_the_gross_section(profile, sides):
    panel = FLAT.replace(profile=profile, **PROFILES[profile], **sides)
    solid, batch = build(panel).solid, as_batch(panel)
    repeats = solid.specimen.across.size / batch.width[0]
    assert solid.area == pytest.approx(repeats * batch.area[0])
    centroid = sum(cell.area * sum(cell.z) / 2 for cell in solid.section) / solid.area
    assert centroid == pytest.approx(batch.centroid[0], abs=1e-9)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("stresses", [(100, 0, 0), (-30, 80, 0), (60, 20, -45)])
def test_the_supports_allow_uniform_strain_and_the_lever_measures_its_work(layout, stresses):
    axial, transverse, shear = stresses
    deck = build(LAYOUTS[layout].replace(axial_stress=axial, transverse_stress=transverse, shear_stress=shear))
    solid, along, across = deck.solid, deck.specimen.along, deck.specimen.across
    shortening, narrowing, skew = 3.0, 2.0, 5.0 * bool(shear)
    x, y, _ = solid.perfect.T
    field = np.column_stack(
        [shortening * (along.end - x), narrowing * (across.end - y) + skew * (x - along.start), 0 * x]
    )
    known = {"PUSH": shortening * along.size, "SQUEEZE": narrowing * across.size, "SKEW": skew * along.size}
    controls = {node: known.get(name, 0.0) for name, node in deck.ties.controls.items()}
    rows = deck.ties.solved()

    def value(node, direction, shift):
        return controls[node] if node in controls else field[node - 1, direction - 1] + shift[direction - 1]

    def misfits(shift):
        return np.array(
            [sum(f * value(*d, shift) for d, f in row.items()) - value(*dof, shift) for dof, row in rows.items()]
        )

    # Where the model is anchored is arbitrary, so a rigid shift is allowed.
    rest = misfits(np.zeros(3))
    shift = np.linalg.lstsq(np.column_stack([misfits(unit) - rest for unit in np.eye(3)]), -rest, rcond=1e-9)[0]
    assert np.abs(misfits(shift)).max() < 1e-6
    travel = sum(factor * value(*dof, shift) for dof, factor in deck.lever.travel.items())
    plating = across.size * 14
    work = along.size * (axial * shortening * solid.area + (transverse * narrowing + shear * skew) * plating)
    assert travel * deck.lever.yield_force / deck.lever.yield_factor == pytest.approx(work)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_pressure_covers_the_plan_area_once(layout):
    solid = build(LAYOUTS[layout].replace(pressure=-0.2)).solid
    area = solid.specimen.along.size * solid.specimen.across.size
    assert sum(pressure_forces(solid).values()) == pytest.approx(-0.2 * area)


@pytest.mark.parametrize("stress", [1, 4.5, 47, 200])  # tensile strips from narrower than the web to very wide
def test_welding_stress_has_no_resultant(stress):
    solid = build(FLAT.replace(residual_stress=stress)).solid
    stresses = np.array([welding_stress(solid.specimen, cell) for cell in solid.section])
    assert stresses.min() == pytest.approx(-stress, rel=0.05)
    assert stresses @ [cell.area for cell in solid.section] == pytest.approx(0, abs=1e-6)


def test_balancing_the_welding_stress_bends_the_plate_as_plate_theory_says():
    # The stress acts on the curvature as a load. Its first harmonic deflects a square plate by
    # w0 x (mean of stress x 2 sin^2) / buckling stress.
    panel = PLATE.replace(length=800, half_waves=1, plate_deflection=0.5, residual_stress=40)
    deck = Deck(specimen_of(panel), Mesh(8, 8, 1, 2))
    strip = np.pi * deck.specimen.tensile_zone / 800
    effective = 40 - (315 + 40) * (2 * strip - np.sin(2 * strip)) / np.pi
    deflection = 0.5 * effective / (4 * np.pi**2 * 206000 / (12 * 0.91) * (14 / 800) ** 2)

    strains = welding_strains(deck.solid, deck.ties)[..., 0]
    lower, upper = strains[::2].mean(axis=1), strains[1::2].mean(axis=1)
    x, y, _ = deck.solid.perfect[np.array(deck.solid.elements[::2]) - 1].mean(axis=1).T
    wave = np.sin(np.pi * x / 800) * np.sin(np.pi * y / 800)
    curvature = (lower - upper) @ wave / (wave @ wave) / 7
    assert curvature == pytest.approx(deflection * (np.pi / 800) ** 2, rel=0.05)


@pytest.mark.parametrize(
    "change",
    [
        {"stiffener_yield_stress": 355},
        {"modulus": 200000},
        {"poisson": 0.28},
        {"edges": "unrestrained"},
        {"ends": "continuous"},
        {"load_line": "plate"},
        {"eccentricity": 5},
        {"half_waves": 2},
        {"plate_deflection": 1},
        {"half_waves": None, "deflection_series": [2, 0, 1]},
        {"stiffener_bow": 1},
        {"bow_toward": "plate"},
        {"stiffener_tilt": 1},
        {"residual_stress": 30},
        {"axial_stress": -50},
        {"transverse_stress": 10},
        {"shear_stress": 10},
        {"pressure": 0.1},
    ],
    ids=str,
)
def test_every_input_reaches_the_cards(change):
    panel = LAYOUTS["supported"]
    assert cards(deck_text(panel.replace(**change), COARSE)) != cards(deck_text(panel, COARSE))


@given(
    st.text() | st.sampled_from(["a\n*INCLUDE,INPUT=x", "b\r*STEP", "x" * 95 + " *END STEP" * 300, "갑판\u2028*STEP"])
)
def test_a_name_stays_in_the_comments(name):
    text = deck_text(PLATE.replace(name=name), COARSE)
    assert cards(text) == cards(deck_text(PLATE, COARSE))
    assert text.isascii()
    assert max(map(len, text.splitlines())) < 132


def test_what_the_panel_leaves_open_is_taken_from_the_elastoplastic_solve():
    panel = FLAT.replace(half_waves=None, bow_toward=None, ends="pinned")
    result, specimen = ritz.solve(panel, "elastoplastic"), specimen_of(panel)
    assert dict(specimen.shape.waves) == {result.used_half_waves: pytest.approx(result.used_plate_deflection)}
    assert specimen.shape.bow == pytest.approx(2.4 if result.used_bow_toward == "stiffener" else -2.4)


def test_light_stiffeners_under_transverse_load_are_modelled_over_their_wave():
    panel = FLAT.replace(web_height=45, half_waves=1, ends="pinned", transverse_stress=50)
    specimen = specimen_of(panel)
    assert len(specimen.webs) == ritz.solve(panel, "elastoplastic").details.shape.bow_bays > 1
    x, y, z = np.array([(1200, web, 0) for web in specimen.webs], dtype=float).T
    bows = specimen.imperfect(x, y, z)[:, 2]
    assert bows[0] == pytest.approx(-bows[-1])
    assert bows[0] > 1


def test_a_perfect_plate_is_given_a_seed_to_buckle_from():
    assert 0 < specimen_of(PLATE.replace(imperfections="none")).shape.amplitude < 0.5


@pytest.mark.parametrize(
    ("panel", "name", "mesh", "message"),
    [
        (FLAT.replace(opening_length=300, opening_width=300), "job.inp", None, "opening_length = 300.*stiffened"),
        (PLATE.replace(sides="outstand", shear_stress=50), "job.inp", None, "shear_stress = 50.*free edge"),
        (FLAT.replace(sides="supported", stiffeners=900), "job.inp", None, "coarser mesh"),
        (PLATE, "job.txt", None, r"ends in \.inp"),
        (PLATE, "missing/job.inp", None, "folder exists"),
        (PLATE, "job.inp", (6, 4, 4, 2), "is not a mesh"),
        ({"length": 1}, "job.inp", None, "ritz.Panel"),
    ],
)
def test_what_cannot_be_exported_is_refused(tmp_path, panel, name, mesh, message):
    with pytest.raises(ritz.InputError, match=message):
        ritz.export_calculix(panel, tmp_path / name, mesh)
    assert not list(tmp_path.iterdir())


def test_the_command_writes_to_standard_output_or_a_file(tmp_path, capsys):
    file, job = tmp_path / "plate.toml", tmp_path / "job.inp"
    file.write_text("".join(f"{name} = {value}\n" for name, value in PLATE.to_dict().items()))
    command = ["export", str(file), "--to", "calculix", "--mesh"]
    assert main([*command, "1x1x1x2"]) == 0
    assert capsys.readouterr().out == deck_text(PLATE, COARSE)
    assert main([*command, "1x1x1x2", "--out", str(job)]) == 0
    assert cards(job.read_text()) == cards(deck_text(PLATE, COARSE))
    assert [main([*command, mesh]) for mesh in ("6,4", "6x4x4x3", "0x4x4x2")] == [2, 2, 2]
