"""A yard's table, from its file through the result file and back."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.cli.main import main

YARD = Path(__file__).parents[2] / "examples" / "yard.csv"
PLATE = {"length": 2400, "spacing": 800, "thickness": 14, "yield_stress": 315}
SIZES = ["thickness", "web_height", "web_thickness", "flange_width", "flange_thickness", "yield_stress"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The command's status, its records and its messages."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments, **files):
        for suffix, text in files.items():
            Path(f"in.{suffix}").write_text(text, encoding="utf-8")
        status, printed = main(list(map(str, arguments))), capsys.readouterr()
        return status, json.loads(printed.out) if "json" in arguments and printed.out else printed.out, printed.err

    return command


def test_the_result_shows_what_was_taken():
    table = ritz.solve_table(ritz.read_table(YARD))
    taken = table[[f"used_{name}" for name in SIZES]].fillna(0).to_numpy()
    bulb = [14, 260, 9, 9 + 260 / 6.7 - 2, 260 / 9.2 - 2, 355]
    expected = [bulb, [15.5, 300, 8.5, 120, 13.5, 315], [13.5, 235, 7.5, 90, 13.5, 355], [8, 150, 11, 0, 0, 235]]
    assert taken == pytest.approx(np.array(expected))
    assert table["thickness"].tolist() == [16, 18, 15, 9]
    plain = table[["length", "spacing", "axial_stress"]].join(pd.DataFrame(taken, columns=SIZES))
    plain["profile"] = ["bulb", "tee", "angle", "flat"]
    assert ritz.solve_table(plain)["usage"].tolist() == pytest.approx(table["usage"].tolist(), rel=1e-12)


def test_every_row_in_the_yard_s_names_is_solved(run):
    rows = ["315,HP 260x11,,,,", "AH36,flat,200,15,,", "315,T,300,11,120,16", "315,FB,200,15,,", "315,HP,260,11,,"]
    text = "length,spacing,thickness,yield_stress,profile,web_height,web_thickness,flange_width,flange_thickness\n"
    text += "".join(f"3200,800,16,{row}\n" for row in rows)
    status, records, _ = run("solve", "in.csv", "--format", "json", csv=text)
    assert status == 0
    assert records[0]["ultimate_load"] == records[4]["ultimate_load"]
    assert [record["yield_stress"] for record in records] == [315, 355, 315, 315, 315]


def test_passes(run):
    usage = ritz.solve(ritz.Panel(**PLATE, axial_stress=150)).usage
    changes = [{"allowable_usage": usage}, {"allowable_usage": 0.99 * usage}, {}, {"allowable_usage": 1, "length": -1}]
    rows = [PLATE | {"axial_stress": 150} | change for change in changes] + [PLATE | {"allowable_usage": 1}]
    table = ritz.solve_table(rows)
    assert table["passes"].tolist() == [True, False, None, False, None]
    assert "allowable_usage is not used" in table["warnings"][4]
    assert [ritz.solve(ritz.Panel(**rows[row])).passes for row in (0, 1, 4)] == [True, False, None]
    assert ritz.solve_table(rows[:2])["passes"].dtype == bool
    assert "passes" not in ritz.solve_table(rows[2:3])

    status, records, _ = run("solve", "in.json", "--format", "json", json=json.dumps(rows[:3]))
    assert (status, [record["passes"] for record in records]) == (0, [True, False, None])
    toml = "".join(f"{name} = {value}\n" for name, value in rows[1].items())
    assert run("solve", "in.toml", "--format", "json", toml=toml)[1][0]["passes"] is False
    assert "FAILS" in run("solve", "in.toml")[1]


NEGATIVE = (
    "name,span [m],s,thickness,t gross,ReH,profile,tc,sigma_x [kPa],Axial stress 2,Shear stress,sigma_y,"
    "residual_stress,allowable_usage\n"
    "A,3.2,800,13,16,AH36,HP 260x11,2,-150000,-150,0,7,-40,0.6\n"
    "B,2.4,700,9,12,235,,1,-100000,,,7,30,0.9\n"
)
FLAGS = ["--compression", "negative", "--column", "sigma_y=-", "--column", "thickness=-"]


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx"])
@pytest.mark.parametrize("again", [[], FLAGS], ids=["plainly", "with the same flags"])
def test_a_result_is_solved_again_to_the_same_answers(run, suffix, again):
    deck = {"length": 3200, "spacing": 800, "thickness": 14, "yield_stress": 355, "profile": "HP 260x9"}
    expected = ritz.solve(ritz.Panel(**deck, axial_stress=150, residual_stress=40)).usage
    _, first, _ = run("solve", "in.csv", *FLAGS, "--format", "json", csv=NEGATIVE)
    assert first[0]["usage"] == pytest.approx(expected, rel=1e-9)
    assert [first[0][name] for name in ("axial_stress", "given_thickness", "sigma_y")] == [150, 13, 7]
    assert run("solve", "in.csv", *FLAGS, "--out", f"once.{suffix}")[0] == 0
    assert run("solve", f"once.{suffix}", *again, "--out", f"twice.{suffix}")[0] == 0
    assert run("solve", f"twice.{suffix}", *again, "--format", "json")[1] == first


def test_a_corrosion_addition_that_was_declared_a_remark_stays_one():
    first = ritz.solve_table([PLATE | {"corrosion": 2}], columns={"corrosion": "-"})
    assert ritz.solve_table(first)["ultimate_load"][0] == ritz.solve(ritz.Panel(**PLATE)).ultimate_load


def test_a_unit_is_not_applied_to_a_result_a_second_time():
    row, columns = PLATE | {"axial_stress": 15}, {"axial_stress": "axial_stress [kN/cm2]"}
    first = ritz.solve_table([row], columns=columns)
    assert first["axial_stress"][0] == 150
    with pytest.raises(ritz.InputError, match="in mm and MPa already"):
        ritz.solve_table(first, columns=columns)


# Written by ba69067, with remarks that share their names with what came later.
OLD_RESULT = """name,length,spacing,thickness,yield_stress,grade,corrosion,passes,span,axial_stress,method,\
strength_ratio,ultimate_stress,ultimate_load,mode,buckling_stress,load_factor,usage,buckling_factor,warnings,error
A,2400,800,14,315,NV-36 special,light,3,2.4,150,lin,\
0.7374544091342411,232.29813887728594,2601739.1554256026,plate,\
228.07643503799437,1.5486542591819061,0.645721918931254,1.5205095669199624,,
"""


def test_a_result_of_the_first_release_gives_its_answers_again(run):
    status, (record,), _ = run("solve", "in.csv", "--method", "lin", "--format", "json", csv=OLD_RESULT)
    saved = pd.read_csv("in.csv").iloc[0].drop(["warnings", "error"]).to_dict()
    assert status == 0
    for name, value in saved.items():
        assert record[name] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-12))


def test_compression_negative(run):
    text = "length,spacing,thickness,yield_stress,axial_stress,transverse_stress,shear_stress\n"
    text += "3776,820,9.5,235,-13.95,-43.08,33.49\n"
    _, (turned,), messages = run("solve", "in.csv", "--compression", "negative", "--format", "json", csv=text)
    assert turned["usage"] == pytest.approx(1.098, rel=0.03)
    assert (turned["shear_stress"], messages) == (33.49, "")
    _, (as_tension,), messages = run("solve", "in.csv", "--format", "json")
    assert as_tension["usage"] < 0.35
    assert messages.count("--compression negative") == as_tension["warnings"].count("--compression negative") == 1


def test_signs_are_turned_once_in_python(tmp_path, caplog):
    frame = pd.DataFrame([PLATE | {"axial_stress": stress} for stress in (-100, "-50", 0, "-", "x")])
    frame.to_csv(tmp_path / "in.csv", index=False)
    for table in frame, ritz.read_table(tmp_path / "in.csv", compression="negative"):
        result = ritz.solve_table(table, "lin", compression="negative")
        assert list(map(str, result["axial_stress"])) == ["100.0", "50.0", "0.0", "None", "x"]
    assert frame["axial_stress"][0] == -100
    ritz.solve_table([PLATE | {"axial_stress": -5}, PLATE | {"axial_stress": 5}], "lin")
    ritz.sweep(ritz.Panel(**PLATE), "lin", axial_stress=[-5, -10])
    assert not caplog.records
    with pytest.raises(ritz.InputError, match="compression = 'minus'"):
        ritz.solve_table(frame, compression="minus")


TOML = "span = 2400\ns = 800\nt = 14\nfy = 315\nhw = 200\ntw = 12\nQuer = -100\nframe = 42\n"
TOML += 'half_waves = 3\nbow_toward = "plate"\n'  # which spare the export its search
COMMANDS = [
    "solve FILE",
    "solve FILE --format csv",
    "report FILE --out sheet.html --method lin --compare lee",
    "sweep FILE --vary thickness=12,14",
    "monte-carlo FILE --vary thickness=normal(14,0.2) --samples 20",
    "size FILE --thickness 4 5 --line-load 90000",
    "export FILE --out deck.inp",
    "buckling FILE",
    "deck weld FILE",
    "derive overall --panel FILE",
]


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("suffix", ["toml", "csv"])
def test_each_command_takes_the_flags_and_gives_its_account_once(run, command, suffix):
    keys, values = zip(*(line.split(" = ") for line in TOML.splitlines()), strict=True)
    files = {"toml": TOML, "csv": f"{','.join(keys)}\n{','.join(values)}\n"}
    flags = "--column", "Quer=axial_stress", "--compression", "negative"
    status, _, messages = run(*command.replace("FILE", f"in.{suffix}").split(), *flags, **files)
    assert status == command.startswith("size"), messages
    assert messages.count("'Quer' as axial_stress") == messages.count("'fy' as") == messages.count("'frame'") == 1
    assert "no row is in compression" not in messages
    if command.startswith("report"):
        page = Path("sheet.html").read_text("utf-8").replace("&#x27;", "'")
        assert page.count("'Quer' as axial_stress") == page.count("not used in the calculation: 'frame'") == 1


@pytest.mark.parametrize(
    ("suffix", "text", "flag"),
    [
        ("toml", "length=2400\nspacing=800\nthickness=14\nyield_stress=315\n[material]\nE=70000", "material.E=modulus"),
        ("json", json.dumps([PLATE | {"material": {"E": 70000}}]), "material.E=modulus"),
        ("json", json.dumps({"E": 70000, "ship": "2041", "panels": [PLATE]}), "E=modulus"),
    ],
)
def test_an_input_under_a_heading_is_refused_until_it_is_declared(run, suffix, text, flag):
    status, _, messages = run("solve", f"in.{suffix}", **{suffix: text})
    assert status == 2 and f'--column "{flag}"' in messages
    assert run("solve", f"in.{suffix}", "--column", flag, "--format", "json")[1][0]["modulus"] == 70000


def test_what_stands_outside_the_table_is_named(run):
    text = "Hull 2041,Corrosion: 2 mm\nE,210000,Pressures in kPa\n"
    text += "length,spacing,thickness,yield_stress,,note\n2400,800,14,315,7,\n"
    messages = run("solve", "in.csv", csv=text)[2]
    assert "above the header, and not used: 'Corrosion: 2 mm', 'E 210000', 'Pressures in kPa'" in messages
    assert "'column 5' (it has no header)" in messages
    assert "'ship.hull'" in run("solve", "in.json", json=json.dumps({"ship": {"hull": 7}, "panels": [PLATE]}))[2]


def test_the_other_columns_of_a_survey_are_named(run):
    readings = YARD.with_name("tanker_survey.csv").read_text().replace("\n", ",gauge\n")
    status, _, messages = run("deck", "survey", YARD.with_name("tanker_plate.toml"), "in.csv", csv=readings)
    assert status == 0 and "of in.csv: 'gauge'" in messages


def test_a_unit_in_the_header_and_below_it(run):
    text = "Length [m],Spacing (mm),t,fy [MPa],p\nm,mm,mm,N/mm2,kPa\n2.4,800,14,315,0\n"
    (record,) = run("solve", "in.csv", "--format", "json", csv=text)[1]
    assert {name: record[name] for name in PLATE} == PLATE
    status, _, messages = run("solve", "in.csv", csv=text.replace("\nm,", "\nmm,"))
    assert status == 2 and "'Length [m]' has the unit 'mm' in the next row" in messages


def test_units_over_the_header(run):
    text = "mm,mm,mm,MPa,kN/cm2\nlength,spacing,thickness,yield_stress,axial_stress\n2400,800,14,315,15\n"
    assert run("solve", "in.csv", "--format", "json", csv=text)[1][0]["axial_stress"] == 150


def test_a_file_in_another_language_is_read_once_its_columns_are_declared(run):
    text = "Spant 42\nLänge;Breite;Dicke;Stahl;Profil\nm;mm;mm;;\n2,4;800;14,5;A;FB 200x12\n"
    status, _, messages = run("solve", "in.csv", csv=text)
    assert status == 2 and "'Länge', 'Breite', 'Dicke', 'Stahl', 'Profil'" in messages
    pairs = "Länge=length", "Breite=spacing", "Dicke=thickness", "Stahl=grade", "Profil=profile"
    (record,) = run("solve", "in.csv", *(f"--column={pair}" for pair in pairs), "--format", "json")[1]
    assert [record[name] for name in ("length", "thickness", "used_yield_stress")] == [2400, 14.5, 235]
