"""Tables as engineers save them: each gives the clean file's result, or a message that names the cause."""

import codecs
import csv
import io
import json
import logging
import zipfile
from datetime import datetime

import openpyxl
import pandas as pd
import pytest

import ritz
from ritz.io import text as limits

HEADER = "name,length,spacing,thickness,yield_stress,web_height,web_thickness"
CLEAN = f"{HEADER}\nDeck,2400,800,12.5,315,200,10\nFloor,3200,750,9,235,,\n"
PANELS = [
    ritz.Panel(length=2400, spacing=800, thickness=12.5, yield_stress=315, web_height=200, web_thickness=10),
    ritz.Panel(length=3200, spacing=750, thickness=9, yield_stress=235),
]
LOADS = pytest.approx([ritz.solve(panel, "lin").ultimate_load for panel in PANELS], rel=1e-9)
RECORDS = [panel.to_dict() for panel in PANELS]
ROWS = [HEADER.split(","), ["Deck", 2400, 800, 12.5, 315, 200, 10], ["Floor", 3200, 750, 9, 235]]


@pytest.fixture
def solved(tmp_path):
    def solve(content, name="panels.csv", **reading):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return ritz.solve_table(ritz.read_table(path, **reading), "lin")

    return solve


def with_header(header, *rows):
    return "\n".join([header, *rows]) if rows else CLEAN.replace(HEADER, header)


def workbook(*sheets, merge=None):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"Hull {number}")
        for row in rows:
            sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    book.save(data)
    return data.getvalue()


FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 as excel saves it": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "semicolons and decimal points": CLEAN.replace(",", ";"),
    "points for thousands": CLEAN.replace(",", ";").replace(".", ",").replace("2400", "2.400"),
    "commas for thousands": CLEAN.replace("2400", '"2,400"'),
    "spaces for thousands": CLEAN.replace("2400", "2\u202f400"),
    "a quoted decimal comma": CLEAN.replace("12.5", '"12,5"'),
    "a separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "a title": 'Hull 2041; midship section, rev. B\nthickness,as built, 12" frames\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,,,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "a repeated header": CLEAN.replace("Floor", f"{HEADER}\nFloor"),
    "a row of totals": CLEAN + "Total,5600,1550,21.5,550,200,10\n",
    "dashes": CLEAN.replace("235,,", "235,-,\u2013"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "a NUL after a name": CLEAN.replace("Deck", "Deck\0"),
    "wide digits": CLEAN.replace("800", "\uff18\uff10\uff10"),
    "headers in any case": with_header(" NAME,Length ,SPACING,Thickness,Yield Stress,web-height,WebThickness"),
    "headers with units": with_header(
        "Name,Length (mm),spacing_mm,Thickness [mm],Yield Stress [N/mm²],web height in mm,web thickness / mm"
    ),
    "a header on two lines": CLEAN.replace("name,length", '"name","length\n[mm]"'),
    "metres and kgf/mm2": with_header(
        "name,length [m],spacing [cm],thickness,yield stress [kgf/mm2],web_height,web_thickness",
        f"Deck,2.4,80,12.5,{315 / 9.80665},200,10",
        f"Floor,3.2,75,9,{235 / 9.80665},,",
    ),
    "a row of units": with_header(
        HEADER, ",m,[mm],(mm),GPa,mm,mm", "Deck,2.4,800,12.5,.315,200,10", "F,3.2,750,9,.235,,"
    ),
    "json": json.dumps(RECORDS),
    "json with nulls and text": json.dumps([RECORDS[0] | {"length": "2400"}, RECORDS[1] | {"web_height": None}]),
    "json in a wrapper": json.dumps({"ship": "2041", "panels": RECORDS}).encode("utf-16"),
    "json lines": "\n".join(map(json.dumps, RECORDS)),
    "xlsx": workbook(ROWS),
    "xlsx with a cover and a title": workbook([["Hull 2041"]], [["Midship"], [], *([None, *row] for row in ROWS)]),
    "xlsx with numbers as text": workbook([ROWS[0], ["Deck", "2400", 800, "12,5", 315, 200, 10], [*ROWS[2], "-"]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(solved, form):
    table = solved(FORMS[form])
    assert table["ultimate_load"].tolist() == LOADS
    assert table["length"].tolist() == [2400, 3200]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8", "상갑판 甲板 Größe"),
        ("cp949", "상갑판"),
        ("cp949", "갑판 A"),
        ("cp932", "上甲板"),
        ("cp932", "デッキ 3"),
        ("cp1252", "Außenhaut Größe"),
        ("cp1252", "Bordé d\u2019étrave"),
        ("cp1252", "Dekk på båt"),
    ],
)
def test_code_pages_keep_names(solved, caplog, encoding, name):
    with caplog.at_level(logging.WARNING):
        table = solved(CLEAN.replace("Deck", name).encode(encoding))
    assert table["name"][0] == name
    assert table["ultimate_load"].tolist() == LOADS
    assert (encoding in caplog.text) == (encoding != "utf-8")


def test_a_code_page_in_doubt_must_be_named(solved):
    content = CLEAN.replace("Floor", "Палуба").encode("cp1251")
    with pytest.raises(ritz.InputError, match=r"line 3 is not UTF-8.*--encoding"):
        solved(content)
    assert solved(content, encoding="cp1251")["name"][1] == "Палуба"


def test_a_number_that_reads_two_ways_costs_only_its_row(solved, tmp_path):
    content = with_header(HEADER.replace(",", ";"), "Deck;2.400;800;12;315;200;10", "Floor;3200;750;9;235;;")
    table = solved(content)
    assert "length = '2.400' is ambiguous" in table["error"][0]
    assert table["error"][1] == ""
    assert solved(content, decimal="comma")["length"][0] == 2400

    ritz.write_table(table, tmp_path / "result.csv")
    assert "not a finite number" in solved((tmp_path / "result.csv").read_bytes())["error"][0]


def test_a_stray_decimal_comma_does_not_change_other_rows(solved):
    rows = ["A,2400,800,12.5,315,,", 'B,2400,800,"12,5",315,,', "C,2400,800,9.525,315,,", 'D,2400,800,"9,525",315,,']
    table = solved(with_header(HEADER, *rows))
    assert table["thickness"][:3].tolist() == [12.5, 12.5, 9.525]
    assert "'9,525' is ambiguous" in table["error"][3]


@pytest.mark.parametrize("cell", ["nan", "NaN", "inf", "-Infinity", "n/a", "#REF!", "1_0", "10 mm", "TRUE", "1e999"])
def test_text_for_a_number_is_an_error_and_not_a_blank(solved, cell):
    table = solved(CLEAN.replace("235,,", f"235,{cell},"))
    assert table["error"][0] == ""
    assert table["error"][1].startswith(f"web_height = {cell!r}")


@pytest.mark.parametrize("value", [float("nan"), float("inf"), True, [1], 10**400])
def test_json_values_that_are_not_numbers(solved, value):
    table = solved(json.dumps([RECORDS[0] | {"pressure": 1}, RECORDS[1] | {"pressure": value}]))
    assert "is not a finite number" in table["error"][1]


def test_an_unquoted_decimal_comma_does_not_shift_the_row(solved):
    table = solved(CLEAN.replace("12.5", "12,5"))
    assert "8 cells under a header of 7" in table["error"][0]
    assert table["error"][1] == ""


def test_a_short_row_is_reported(solved, caplog):
    assert solved(CLEAN.replace("235,,", "235"))["ultimate_load"].tolist() == LOADS
    assert "fewer cells than the header, first row 2" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (HEADER, "no panels"),
        ("1,2,3\n4,5,6", "no header"),
        (CLEAN.replace("thickness,y", "Dicke,y"), "(?s)thickness is missing.*'Dicke'"),
        (CLEAN.replace("web_height", "web_hieght"), "did you mean web_height"),
        (CLEAN.replace("web_height", "Length"), "length is given twice"),
        (CLEAN.replace("length", "length [MPa]"), "not a unit of length"),
        (with_header(HEADER, ",yd,mm,mm,MPa,mm,mm", "Deck,3,800,12,315,200,10"), "'yd' is not a unit"),
        (CLEAN.replace("Deck", '"Deck'), "line 2.*quotation mark"),
        (bytes(range(256)) * 4, "not a text file"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old or password-protected"),
        (workbook(ROWS)[:900], "not a readable xlsx"),
        (workbook(ROWS, ROWS), "choose one with --sheet"),
        (json.dumps(RECORDS)[:-9], "not valid JSON"),
        ('[{"length": 1, "length": 2}]', "given twice"),
        (json.dumps([RECORDS[1] | {"bar": {"web_height": 200}}]), "web_height is nested"),
    ],
    ids=lambda value: value if len(value) < 30 and isinstance(value, str) else "",
)
def test_an_unusable_file_names_the_cause(solved, content, message):
    with pytest.raises(ritz.InputError, match=message):
        solved(content)


def test_a_sheet_can_be_chosen(solved):
    assert solved(workbook(ROWS, [ROWS[0], ROWS[2]]), sheet="Hull 2")["name"].tolist() == ["Floor"]


def test_cells_that_only_look_empty_in_a_workbook(solved):
    merged = solved(workbook([*ROWS[:2], [*ROWS[2], None, 10]], merge="F2:F3"))
    assert merged["web_height"].tolist() == [200, 200]
    odd = solved(workbook([ROWS[0], [*ROWS[2], "=100*2", "=5*2"], [*ROWS[2], datetime(2024, 5, 12), 10]]))
    assert "formula without a saved value" in odd["error"][0]
    assert odd["error"][1].startswith("web_height = datetime")


def test_limits(solved, tmp_path):
    assert limits.MOST_ROWS > 1_000_000
    with pytest.raises(ritz.InputError, match="limit of 2,000,000 rows"):
        solved(HEADER + "\n1" * (limits.MOST_ROWS + 200))
    with pytest.raises(ritz.InputError, match="limit of 1,000 columns"):
        solved(CLEAN.replace(HEADER, HEADER + ",remark" * 1000))
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with pytest.raises(ritz.InputError, match="limit of 2,000 MB"):
        ritz.read_table(tmp_path / "huge.csv")


def test_a_workbook_is_measured_unpacked(solved, monkeypatch):
    content = workbook(ROWS)
    monkeypatch.setattr("ritz.io.workbook.MOST_BYTES", len(content))
    with pytest.raises(ritz.InputError, match="unpacks"):
        solved(content)


def test_other_columns_are_written_as_they_came(solved, tmp_path):
    remarks = [["007", "1.0", "0.80", "NA", " x", "1e3"], ["8", "2", "", "-", 'a "b", c', "12345678901234567890"]]
    lines = io.StringIO()
    clean = [line.split(",") for line in CLEAN.splitlines()]
    csv.writer(lines).writerows(row + more for row, more in zip(clean, [list("uvwxyz"), *remarks], strict=True))
    ritz.write_table(solved(lines.getvalue()), tmp_path / "result.csv")
    written = list(csv.reader((tmp_path / "result.csv").read_text().splitlines()))
    assert [row[7:13] for row in written[1:]] == remarks
    assert [row[:7] for row in written] == clean


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx"])
def test_a_result_file_can_be_solved_again(solved, tmp_path, suffix):
    first = solved(FORMS["metres and kgf/mm2"].replace("Deck", "=상갑판") + "\nBad,two,75,9,24,,")
    ritz.write_table(first, tmp_path / f"result.{suffix}")
    again = ritz.solve_table(ritz.read_table(tmp_path / f"result.{suffix}"), "lin")
    assert list(again.columns) == list(first.columns)
    assert again["name"].tolist() == ["=상갑판", "Floor", "Bad"]
    assert again["ultimate_load"][:2].tolist() == LOADS
    assert again["error"][2].startswith("length = 'two m'")


FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", '=HYPERLINK("x")']


def test_text_never_becomes_a_formula(tmp_path):
    table = pd.DataFrame({"=name": FORMULAS, "offset": -1.5})
    ritz.write_table(table, tmp_path / "table.csv")
    with (tmp_path / "table.csv").open(newline="") as file:
        assert list(csv.reader(file)) == [["'=name", "offset"], *([f"'{text}", "-1.5"] for text in FORMULAS)]

    ritz.write_table(table, tmp_path / "table.xlsx")
    assert b"<f>" not in zipfile.ZipFile(tmp_path / "table.xlsx").read("xl/worksheets/sheet1.xml")
    cells = openpyxl.load_workbook(tmp_path / "table.xlsx").active["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in ["=name", *FORMULAS]]


def test_only_text_beyond_ascii_gets_a_byte_order_mark(tmp_path):
    for name, marked in ("Deck", False), ("갑판", True):
        ritz.write_table(pd.DataFrame({"name": [name]}), tmp_path / "table.csv")
        assert (tmp_path / "table.csv").read_bytes().startswith(codecs.BOM_UTF8) == marked


def test_an_interrupted_write_leaves_the_old_file(tmp_path, monkeypatch):
    def half(*_):
        yield "name\n"
        raise KeyboardInterrupt

    (tmp_path / "table.csv").write_text("old")
    monkeypatch.setattr("ritz.io.writing.table_text", half)
    with pytest.raises(KeyboardInterrupt):
        ritz.write_table(pd.DataFrame({"name": ["Deck"]}), tmp_path / "table.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
