"""Every column is used, refused or named."""

# ruff: noqa: RUF001 (the Greek letters are meant)

import json
import logging

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ritz
from ritz.tables import vocabulary
from ritz.tables.inputs import read_inputs
from ritz.tables.meanings import doubt_about, sure_meaning

PLATE = {"length": 3000, "spacing": 750, "thickness": 15, "yield_stress": 355}
PANEL = PLATE | {"profile": "angle", "web_height": 350, "web_thickness": 12, "flange_width": 150}
PANEL |= {"flange_thickness": 20, "stiffener_yield_stress": 315, "modulus": 210000, "poisson": 0.28, "corrosion": 1.5}
PANEL |= {"axial_stress": 40, "transverse_stress": 90, "shear_stress": 5, "pressure": 0.25}

# As a designer might write each input. Those after the bar have several meanings, are slips, or are not English.
SPELLINGS = {
    "length": "span, Length of panel, a, L [mm], Stiffener span | Frame spacing, lenght, Länge",
    "spacing": "s, Stiffener spacing, stf_spacing, b | spacng, 간격",
    "thickness": "t, tp, Plate thick., plateThickness, Thickness (gross) [mm] | thikness, 板厚",
    "yield_stress": "fy, ReH, R_eH [N/mm²], Yield stress plate, Yield strength, Yield stress σy | σY, Re_min",
    "profile": "stf type, Stiffener profile | profil, Type, Profilart",
    "web_height": "hw, h_w (mm), Stiff. Height, stf_web_height, Web depth, Web height (hw) | h, web_hieght, H1",
    "web_thickness": "tw, Web thick., stf_web_thk, t_web | web_thicknes, Steg",
    "flange_width": "bf, Flange breadth, flange b, Flange width b | flange_widht, Gurt",
    "flange_thickness": "tf, Flange thick., flange th, t_fl | flange_thickess, t2",
    "stiffener_yield_stress": "Yield stress stiffener, Yield stress (stiffener), fy_stf | sigma_ys, fy2",
    "modulus": "E, Young's modulus, Modulus of elasticity | e, Emodul",
    "poisson": "nu, \u03bd, Poisson's ratio | poison, v",
    "corrosion": "tc, corrosion addition, Corr. margin | wastage, corosion",
    "axial_stress": "sigma_x, σx, Sx, Long. stress, Axial stress 1 | axial, Hull girder stress, S11",
    "transverse_stress": "Trans. stress, Trans. stress 1, σyy, Transverse stress σy | sigma_y, σy, sigma_y1, S22",
    "shear_stress": "tau, τ, τxy, Sxy | shear, Max shear stress, S12",
    "pressure": "Lateral pressure, Pressure (fixed), p [MPa] | p, Sea pressure, Druck",
}
SURE, UNSURE = ({name: text.split(" | ")[part].split(", ") for name, text in SPELLINGS.items()} for part in (0, 1))
REMARKS = ["frame", "ID", "No.", "weight", "x", "y", "Load case", "Shear strength", "Allowable stress", "longitudinal"]
REMARKS += ["puls_usage", "test_ratio", "stiffener_side", "trade", "Corrosion rate", "mod", "n", "height"]


def renamed(row, names):
    return {names.get(name, name): value for name, value in row.items()}


def inputs_of(row, **reading):
    return read_inputs(pd.DataFrame([row]), **reading).panel(0).replace(name=None)


def solved(*rows, **keywords):
    return ritz.solve_table(rows, "lin", **keywords)


@pytest.mark.parametrize("name", SURE)
def test_a_header_with_one_meaning_is_read_and_the_reading_is_told(name):
    for header in SURE[name]:
        row = renamed(PANEL, {name: header})
        assert inputs_of(row) == ritz.Panel(**PANEL), header
        assert f"{header!r} as {name}" in solved(row).attrs["notices"][0]


def test_each_listed_phrase_keeps_its_meaning():
    """Two entries of the vocabulary could otherwise hide each other."""
    for name, text in vocabulary.PHRASES.items():
        assert {sure_meaning(phrase).name for phrase in text.split(", ")} == {name}
    for name, text in vocabulary.SYMBOLS.items():
        assert {sure_meaning(symbol).name for symbol in text.split()} == {name}
    for doubt in vocabulary.DOUBTS:
        assert {(sure_meaning(phrase), doubt_about(phrase)) for phrase in doubt.phrases.split(", ")} == {(None, doubt)}


NEW_NAMES = st.fixed_dictionaries(
    {},
    optional={
        name: st.sampled_from(SURE[name]) | st.sampled_from(SURE[name] + UNSURE[name]) | st.just(name.upper())
        for name in SPELLINGS
    },
)
# Longer than any symbol, so that they are no input's name by chance.
ADDED = st.sampled_from(REMARKS) | st.text("bcdfgjkqvwxz_ .123é板", min_size=5, max_size=9).map("z{}z".format)


@settings(max_examples=200)
@given(NEW_NAMES, st.lists(ADDED, max_size=3, unique=True), st.randoms(use_true_random=False))
def test_each_column_is_used_refused_or_named(names, added, random):
    cells = list((renamed(PANEL, names) | dict.fromkeys(added, 7)).items())
    random.shuffle(cells)
    row, meant = dict(cells), {names.get(name, name): name for name in PANEL}
    understood = {header for header, name in meant.items() if header.lower() == name or header in SURE[name]}
    try:
        table = solved(row)
    except ritz.InputError as error:
        assert understood != set(meant)
        assert [header for header in row if header not in understood and repr(header) not in str(error)] == []
    else:
        for header, value in row.items():
            named = header in table.attrs["unused_columns"]
            assert named == (header not in understood)
            assert not named or repr(header) in table.attrs["notices"][-1]
            assert table[header if named else meant[header]][0] == value
    declared = {header: meant.get(header, "-") for header in row if header not in understood}
    assert inputs_of(row, columns=declared) == ritz.Panel(**PANEL)


def test_every_header_in_doubt_is_refused_at_once_with_its_meanings():
    with pytest.raises(ritz.InputError) as refusal:
        solved(PLATE | {"sigma_y": 90, "p": 0.1, "residul_stress": 30, "hw [yd]": 1, "frame": 4})
    lines = str(refusal.value).splitlines()
    assert lines[0] == "4 things need attention:"
    assert "'yd' is not a unit of web_height" in lines[1]
    assert "'sigma_y' may mean transverse_stress" in lines[2] and "or yield_stress" in lines[2]
    assert '--column "p=pressure"' in lines[3]
    assert "did you mean residual_stress" in lines[4]
    assert "'frame'" in lines[5]


def test_no_hint_points_to_another_word():
    table = solved(renamed(PANEL, {"flange_width": "flange, b", "flange_thickness": "flange, th"}))
    assert table.loc[0, ["flange_width", "flange_thickness"]].tolist() == [150, 20]
    with pytest.raises(ritz.InputError, match=r"is not an input of a panel: the inputs are"):
        ritz.Panel(**PLATE, flange_th=20)


@pytest.mark.parametrize(
    "remarks",
    [
        dict.fromkeys(REMARKS, 3),
        {"span": 3.0, "fy": 355, "t": 14, "Identification": "D-12", "Steel grade": "AH36"},
        {"sigma_y": 90, "transverse_stress": 0},
        {"P": "port", "side": "stbd", "TF": "yes", "type": "deck", "corrosion": "light", "bow": "no"},
        {"remark": "sniped", "note": "HP 260x11"},
    ],
)
def test_remarks_pass_through_and_are_named_once(remarks, caplog):
    table = solved(PLATE | remarks, PLATE | remarks)
    assert table["ultimate_load"][0] == solved(PLATE)["ultimate_load"][0]
    assert table.loc[0, list(remarks)].tolist() == list(remarks.values())
    assert table.attrs["unused_columns"] == [name for name in remarks if name != "transverse_stress"]
    assert caplog.record_tuples == [("ritz", logging.WARNING, *table.attrs["notices"])]


def test_a_table_of_plain_inputs_gets_no_notice(caplog):
    assert solved(PLATE | {"Axial Stress [MPa]": 100}).attrs == {"notices": [], "unused_columns": []}
    assert not caplog.records


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"Längsspant": "HP 260x11"}, "holds profile designations"),
        ({"Size": "200x12"}, "may hold the stiffener's profile"),
        ({"Type": "L", "hw": 200, "tw": 9, "bf": 90, "tf": 12}, "may hold the stiffener's profile"),
        ({"Connection": "Sniped"}, "a support that changes the strength"),
        ({"hw (m) [mm]": 9}, "'m and mm' is not a unit"),
        ({"tw": 9, "Web thk": 9}, "web_thickness is given twice"),
        ({"hw net": 200, "tw net": 9, "tc": 1}, "taken off twice"),
    ],
)
def test_what_the_cells_or_the_other_columns_put_in_doubt(more, message):
    with pytest.raises(ritz.InputError, match=message):
        solved(PLATE | more)


PULS = {"Identification": "P1", "Length of panel": 3000, "Stiffener spacing": 750, "Plate thick.": 15}
PULS |= {"Number of primary stiffeners": 1, "Stiffener type (L,T,F)": "L", "Stiffener boundary": "C"}
PULS |= {"Stiff. Height": 350, "Web thick.": 12, "Flange width": 150, "Flange thick.": 20, "Tilt angle": 0.0}
PULS |= {"Number of sec. stiffeners": 0, "Modulus of elasticity": 210000, "Poisson's ratio": 0.28}
PULS |= {"Yield stress plate": 355, "Yield stress stiffener": 315, "Axial stress": 40, "Trans. stress 1": 90}
PULS |= {"Trans. stress 2": 90, "Shear stress": 5, "Pressure (fixed)": 0.25, "In-plane support": "Int"}


@pytest.fixture(params=["table", "toml"])
def read_row(request, tmp_path):
    def read(row, **reading):
        path = tmp_path / f"panel.{'toml' if request.param == 'toml' else 'csv'}"
        if request.param == "toml":
            path.write_text("".join(f"{json.dumps(key)} = {json.dumps(cell)}\n" for key, cell in row.items()))
        else:
            pd.DataFrame([row]).to_csv(path, index=False)
        return ritz.read_panel(path, **reading)

    return read


def test_a_puls_sheet(read_row, caplog):
    supports = {"name": "P1", "stiffeners": 1, "ends": "continuous", "edges": "straight", "corrosion": None}
    assert read_row(PULS) == ritz.Panel(**PANEL | supports, transverse_stress_2=90)
    assert "not used" not in caplog.text


def test_a_puls_sheet_with_sniped_ends_and_varying_stresses(read_row):
    row = PULS | {"Trans. stress 1": -90, "Trans. stress 2": 45, "sigma_x2": -20, "Stiffener boundary": "Sniped"}
    panel = read_row(row, compression="negative")
    assert (panel.transverse_stress, panel.transverse_stress_2, panel.axial_stress_2) == (90, -45, 20)
    assert panel.ends == "sniped"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Stiffener boundary": "S"}, "ends = 's' is not known"),
        ({"In-plane support": "GL"}, "edges = 'gl' is not known"),
        ({"Tilt angle": 15}, "a web that leans"),
        ({"Number of sec. stiffeners": 2}, "secondary stiffeners"),
        ({"Rotational support": "CL"}, "an edge that cannot turn"),
        ({"Sniped ends": "yes"}, "write sniped in a column named ends"),
    ],
)
def test_what_is_not_modelled_refuses_its_row(read_row, change, message):
    with pytest.raises(ritz.InputError, match=message):
        read_row(PULS | change)
    assert (read_inputs(pd.DataFrame([PULS | change, PULS])).errors != "")[1:].tolist() == [False]


def test_a_declared_column_takes_the_unit_of_its_header_or_of_the_declaration(read_row):
    row = {"Länge [m]": 3, "Breite": 75, "Dicke (neu)": 15, "sigma_y": 355, "thickness": 99, "tc": 2}
    columns = {"länge": "length", "Breite": "spacing [cm]", "Dicke (neu)": "thickness", "sigma_y": "yield_stress"}
    assert read_row(row, columns=columns | {"thickness": "-", "tc": "-"}).replace(name=None) == ritz.Panel(**PLATE)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Druk": "pressure"}, "'Druk' is declared, but no column has that header"),
        ({"Druck (t/m2)": "presure"}, "did you mean pressure"),
        ({"Druck (t/m2)": "pressure"}, "'t/m2' is not a unit of pressure"),
        ({"Druck (t/m2)": "length [mm]"}, "length is given twice"),
        ("Druck=pressure", "not a mapping"),
    ],
)
def test_a_wrong_declaration(columns, message):
    with pytest.raises(ritz.InputError, match=message):
        solved(PLATE | {"Druck (t/m2)": 3}, columns=columns)


def test_an_input_in_the_index_is_used():
    frame = pd.DataFrame([PLATE | {"block": "B1", "residual_stress": 30 * row, "sigma_x": 90} for row in (1, 2)])
    grouped = frame.groupby(["block", "residual_stress", "sigma_x", "thickness"]).max()
    table, expected = ritz.solve_table(grouped), ritz.solve_table(frame)
    assert table["usage"].tolist() == expected["usage"].tolist() == ritz.solve_table(table)["usage"].tolist()
    assert table.index.equals(grouped.index) and table["usage"].nunique() == 2
    with pytest.raises(ritz.InputError, match="'sigma_y' may mean"):
        ritz.solve_table(frame.assign(sigma_y=90).set_index("sigma_y"))


def test_a_cell_may_repeat_the_unit_of_its_header(read_row):
    row = {"Length [mm]": "3000 mm", "Spacing [m]": "0.75m", "t [mm]": 15, "fy [MPa]": "355 N/mm²"}
    assert read_row(row).replace(name=None) == inputs_of(row) == ritz.Panel(**PLATE)
    assert read_row(renamed(PLATE, {"yield_stress": "fy [ksi]"}) | {"fy [ksi]": "AH36"}).yield_stress == 355
    with pytest.raises(ritz.InputError, match="length = '3 m' is not a finite number"):
        read_row(row | {"Length [mm]": "3 m"})
