"""Workbooks and text files that show one thing and hold another."""

import io
import re
import zipfile

import openpyxl
import pytest

import ritz

HEADER = ["name", "length", "spacing", "thickness", "yield_stress", "residual_stress", "plate_deflection"]
TYPED = ["typed", 2400, 800, 12, 315, 94.5, 8]
FORMULAS = ["formula", 2400, 800, 12, 315, "=0.3*E3", "=C3/100"]


def book(*rows, merge=()):
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append(row)
    for cells in merge:
        made.active.merge_cells(cells)
    return made


@pytest.fixture
def solved(tmp_path):
    def solve(made, edit=lambda xml: xml, calculated=False, **reading):
        """``edit`` changes the sheet's XML. openpyxl asks for a calculation on loading, which Excel does not."""
        made.save(saved := io.BytesIO())
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(tmp_path / "book.xlsx", "w") as target:
            for name in source.namelist():
                xml = source.read(name).decode()
                xml = edit(xml) if name.endswith("sheet1.xml") else xml
                target.writestr(name, xml.replace('fullCalcOnLoad="1"', "") if calculated else xml)
        return ritz.solve_table(ritz.read_table(tmp_path / "book.xlsx", **reading), "chapman")

    return solve


def saving(*values):
    remaining = iter(values)
    return lambda xml: re.sub(r"</f><v ?/>|</f><v></v>", lambda _: f"</f><v>{next(remaining)}</v>", xml)


def without_values(xml):
    return re.sub(r"<v ?/>|<v></v>", "", xml)


NO_VALUE = {
    "empty": lambda xml: xml,
    "absent": without_values,
    "typed as text": lambda xml: re.sub(r'(<c r="[FG]3")', r'\1 t="str"', without_values(xml)),
    "with a prefix": lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", without_values(xml)).replace("xmlns=", "xmlns:x="),
    "with line breaks": lambda xml: xml.replace("</f>", "</f>\n  "),
    "in unnumbered cells": lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml),
}


@pytest.mark.parametrize("calculated", [True, False])
@pytest.mark.parametrize("form", NO_VALUE)
def test_a_formula_without_a_value_refuses_its_row(solved, form, calculated):
    errors = solved(book(HEADER, TYPED, FORMULAS), NO_VALUE[form], calculated)["error"]
    assert errors[0] == ""
    assert errors[1].startswith("residual_stress in cell F3 is a formula without a saved value")


@pytest.mark.parametrize("values", [(0, 0), (70.5, 8), (94.5, 0)], ids=["placeholders", "stale", "one placeholder"])
def test_a_value_that_the_writer_did_not_calculate_refuses_its_row(solved, values):
    assert "is a formula" in solved(book(HEADER, TYPED, FORMULAS), saving(*values))["error"][1]


def test_a_stale_value_is_refused_under_any_header(solved):
    made = book(["a", "b", "t", "fy"], [2400, 800, 12, 315], [2400, "=A3/3", 12, 315])
    assert solved(made, saving(700))["error"].str.startswith("b in cell B3").tolist() == [False, True]


def test_a_value_is_used_if_the_spreadsheet_calculated_it_or_arithmetic_confirms_it(solved):
    looked_up = book(HEADER, TYPED, [*FORMULAS[:5], "=VLOOKUP(E3,Steels!A:B,2)", 8])
    for table in solved(looked_up, saving(94.5), True), solved(book(HEADER, TYPED, FORMULAS), saving(94.5, 8)):
        assert table.loc[1, HEADER[1:]].tolist() == TYPED[1:]
        assert table["error"][1] == ""
    assert "is a formula" in solved(looked_up, saving(94.5))["error"][1]


def test_a_formula_that_gives_empty_text_is_not_given(solved):
    def edit(xml):
        return xml.replace('<c r="F3"', '<c r="F3" t="str"')

    table = solved(book(HEADER, TYPED, [*FORMULAS[:5], '=IF(1,"",2)', 8]), edit, calculated=True)
    assert table["error"][1] == ""
    assert table["residual_stress"].isna().tolist() == [False, True]


def test_a_formula_in_a_remark_costs_no_row(solved):
    table = solved(book([*HEADER, "weight"], [*TYPED, "=WEIGHT(B2)"], [*TYPED, "=WEIGHT(B3)"]), saving(181, ""))
    assert table["error"].tolist() == ["", ""]
    assert table["weight"].tolist() == [181, "formula without a saved value"]


def test_a_merged_cell_holds_for_every_column_and_row_that_it_covers(solved):
    rows = [["a", 900, None, 12, 315, 10], ["b", 2400, 800, 12, 315]]
    table = solved(book(HEADER, *rows, merge=["B2:C2", "F2:H3"]))
    assert table[HEADER[1:]].to_numpy().tolist() == [[900, 900, 12, 315, 10, 10], [2400, 800, 12, 315, 10, 10]]
    assert table["error"].tolist() == ["", ""]


def test_a_header_of_two_tiers(solved):
    upper = ["Name", "Span", "Spacing", "Plate", None, "Web", None, "Flange", None]
    lower = [None, None, None, "thickness", "yield", "height", "thickness", "width", "thickness"]
    units = [None, "m", "mm", "mm", "MPa", "mm", None, None, None]
    merged = ["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:G1", "H1:I1", "F3:I3"]
    table = solved(book(upper, lower, units, ["a", 2.4, 800, 12, 315, 200, 10, 90, 14], merge=merged))
    sizes = ["length", "thickness", "yield_stress", "web_height", "web_thickness", "flange_width", "flange_thickness"]
    assert table[sizes].to_numpy().tolist() == [[2400, 12, 315, 200, 10, 90, 14]]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_when_it_is_named(solved, caplog, state):
    def with_old_sheet(*rows):
        made = book(*rows)
        old = made.create_sheet("old")
        old.sheet_state = state
        old.append(HEADER)
        old.append(["OLD", *TYPED[1:]])
        return made

    made = with_old_sheet(["name", "L", "b", "t", "fy"], ["NEW", 2400, 800, 10, 315])
    assert solved(made)["name"].tolist() == ["NEW"]
    assert "not 'old' (hidden)" in caplog.text
    assert solved(made, sheet="old")["name"].tolist() == ["OLD"]
    with pytest.raises(ritz.InputError, match="only on the hidden sheet 'old'"):
        solved(with_old_sheet(["Länge", "Breite", "Dicke"], [2400, 800, 10]))


def read_text(tmp_path, text, encoding="utf-8"):
    (tmp_path / "panels.csv").write_bytes(text.encode(encoding))
    return ritz.read_table(tmp_path / "panels.csv")


@pytest.mark.parametrize(
    "rows",
    [
        ["A,2400,800,12,315,new,x", 'B,2400,800,8,315,x,"', 'C,2400,800,6,315,x,"', "D,2400,800,14,315,ok,x"],
        ["A,2400,800,12,315,new,x", 'B,2400,800,8,315,",x', "C,2400,800,7,315,y,x", 'D,2400,800,6,315,",x'],
        ["A,2400,800,12,315,new,x", 'B,2400,800,8,315,x,"', 'C,2400,800,6,",y,x'],
        ["A,2400,800,12,315,new,x", 'B,2400,800,8,315,","'],
        ["A,2400,800,12,315,new,x", 'B,2400,800,8,315,x,"big pipe', 'C,2400,800,6,315,x,12"'],
    ],
)
@pytest.mark.parametrize("separator", ",;\t")
def test_no_row_or_cell_vanishes_between_ditto_marks(tmp_path, rows, separator):
    text = "\r\n".join(["name,length,spacing,thickness,yield_stress,remark,by", *rows]).replace(",", separator)
    with pytest.raises(ritz.InputError, match=r"line 3 .*ditto mark"):
        read_text(tmp_path, text)


def test_a_remark_may_run_over_lines(tmp_path):
    remark = "frames 12, 13, 14,\n15, 16 renewed"
    text = f'name,length,spacing,thickness,yield_stress,remark\nA,2400,800,12,315,"{remark}"\nB,2400,800,8,315,","\n'
    assert read_text(tmp_path, text)["remark"].tolist() == [remark, ","]


CHINESE = "甲板 主甲板 外底板 内底 舷侧外板 纵舱壁 横舱壁 舭部 顶边舱 底边舱斜板 平台 肋板 货舱 机舱 左舷 纵骨 艏楼"
KOREAN = "갑판 상갑판 선저외판 내저판 선측외판 종격벽 횡격벽 빌지 호퍼 늑판 화물창 기관실 좌현 보강재 이중저 거더 데크"


@pytest.mark.parametrize(("names", "encoding"), [(CHINESE, "gbk"), (KOREAN, "cp949")])
def test_chinese_and_korean_are_told_apart(tmp_path, names, encoding):
    def read(listed):
        rows = "".join(f"{name},2400,800,12,315\n" for name in listed)
        return read_text(tmp_path, f"name,length,spacing,thickness,yield_stress\n{rows}", encoding)["name"].tolist()

    assert read(names.split()) == names.split()
    asked = 0
    for name in names.split():
        try:
            assert read([name]) == [name]
        except ritz.InputError as error:
            asked += 1
            assert "--encoding" in str(error)
    assert asked <= (4 if encoding == "gbk" else 1)
