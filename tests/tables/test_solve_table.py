from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.model.fields import FIELDS
from ritz.solving.registry import find_method
from ritz.tables import chunks

EXAMPLES = Path(__file__).parents[2] / "examples"
PLATE = {"length": 2400, "spacing": 800, "thickness": 12, "yield_stress": 235}
METHODS = [method for method in ritz.methods() if method not in ("auto", "custom")]
FAST_METHODS = [method for method in METHODS if method != "elastoplastic"]


def mixed_panels(count):
    """Every profile, support and source of imperfections, with some rows that no method covers."""
    random, rows = np.random.default_rng(1), []
    for number in range(count):
        row = {"length": random.uniform(1600, 4000), "spacing": random.uniform(500, 900)}
        row |= {"thickness": random.uniform(8, 24), "yield_stress": random.choice([235, 355])}
        profile = ("none", "flat", "tee", "angle", "bulb", "double-flat", "flat")[number % 7]
        if profile != "none":
            row |= {"profile": profile, "web_height": random.uniform(100, 300), "web_thickness": random.uniform(9, 14)}
            row |= {"ends": random.choice(["pinned", "continuous"])}
            row |= {"sides": "supported", "stiffeners": random.integers(1, 5)} if random.random() < 0.5 else {}
        row |= {"flange_width": 90, "flange_thickness": 14} if profile in ("tee", "angle") else {}
        extras = [{}, {"heat_input": 900}, {"imperfections": "none"}, {"axial_stress": 90}, {"half_waves": 3}]
        extras += [{"opening_length": 300, "opening_width": 200, "axial_stress": 60}, {"residual_stress": -1}]
        rows.append(row | extras[number // 7 % 7])
    return rows


@pytest.mark.parametrize("method", FAST_METHODS)
def test_agrees_with_single_panels_row_for_row(method, monkeypatch):
    monkeypatch.setattr("ritz.tables.run.CHUNK_ROWS", 20)
    rows = mixed_panels(49)
    table = ritz.solve_table(pd.DataFrame(rows), method)
    assert 0 < (table["error"] == "").sum() < len(rows)
    for row, found in zip(rows, table.to_dict("records"), strict=True):
        try:
            expected = ritz.solve(ritz.Panel(**row), method).to_dict()
        except ritz.RitzError as error:
            assert found["error"] == str(error)
            assert np.isnan(found["strength_ratio"])
        else:
            expected = {name: np.nan if value is None else value for name, value in expected.items()}
            for name, value in expected.items():
                assert found[name] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-6, nan_ok=True))


@pytest.mark.parametrize("method", METHODS)
def test_every_column_of_a_result_is_replaced_when_it_is_solved_again(method):
    slow = not find_method(method).vectorised
    frame = pd.DataFrame([PLATE | {"axial_stress": 50}] if slow else mixed_panels(49)).assign(ratio_test=0.7)
    first = ritz.solve_table(frame, method, **({"estimate_error": True} if slow else {})).assign(remark="added")
    expected = ritz.solve_table(frame.assign(remark="added"), "lin")
    pd.testing.assert_frame_equal(ritz.solve_table(first, "lin"), expected)


def test_other_columns_and_the_index_are_untouched():
    frame = pd.DataFrame([PLATE, PLATE], index=["x", "x"])
    frame = frame.assign(block=["007", None], built=pd.to_datetime(["2024-01-02", None]), tags=[[1], [2]])
    frame[7] = pd.Categorical(["a", "b"])
    before = frame.copy()
    table = ritz.solve_table(frame, "lin")
    pd.testing.assert_frame_equal(table[list(frame.columns)], before, check_column_type=False)
    pd.testing.assert_frame_equal(frame, before)
    assert table["name"].tolist() == ["1", "2"]
    assert list(table.columns[-2:]) == ["warnings", "error"]


def test_editing_the_result_leaves_the_input_alone():
    frame = pd.DataFrame([PLATE], dtype=float).assign(remark=1.0)
    table = ritz.solve_table(frame, "lin")
    table.loc[0, ["thickness", "remark", "strength_ratio"]] = 99.0
    assert frame.loc[0, ["thickness", "remark"]].tolist() == [12, 1]


def test_a_column_with_a_result_s_name_is_kept():
    table = ritz.solve_table([PLATE | {"mode": "ballast", "method": "elastoplastic"}], "lin")
    assert table.loc[0, ["given_mode", "mode", "method"]].tolist() == ["ballast", "plate", "lin"]
    assert "method is not an input" in table["warnings"][0]


@pytest.mark.parametrize(
    ("header", "value", "name", "expected"),
    [
        ("Length [m]", 2.4, "length", 2400),
        ("THICKNESS (in)", 0.5, "thickness", 12.7),
        ("thickness_m", 0.0157, "thickness", 15.7),
        ("Yield Stress [kgf/mm²]", 24, "yield_stress", 235.3596),
        ("yield stress (ksi)", 36, "yield_stress", 248.2113),
        ("Modulus, GPa", 210, "modulus", 210000),
        ("pressure kN/m2", 150, "pressure", 0.15),
        ("heat input [kJ/cm]", 9, "heat_input", 900),
        ("Poisson [-]", 0.28, "poisson", 0.28),
        ("deflection_series [cm]", "0.1 -0.2", "deflection_series", (1, -2)),
    ],
)
def test_units_in_a_header(header, value, name, expected):
    row = {key: cell for key, cell in PLATE.items() if key != name} | {header: value}
    assert ritz.solve_table([row], "lin")[name][0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("residul_stress", "did you mean residual_stress"),
        ("Residul Stress [MPa]", "did you mean residual_stress"),
        ("Young's modullus", "did you mean modulus"),
        ("pressure t/m2", "did you mean pressure"),
        ("pressure [m]", "not a unit of pressure"),
        ("pressure_m", "not a unit of pressure"),
        ("Thickness", "given twice"),
    ],
)
def test_a_header_that_would_be_ignored_is_refused(header, message):
    with pytest.raises(ritz.InputError, match=message):
        ritz.solve_table([PLATE | {header: 1}], "lin")


@given(
    st.sampled_from([name for name in FIELDS if name != "name"]),
    st.one_of(st.text(max_size=8), st.floats(), st.integers(), st.booleans(), st.lists(st.floats(), max_size=2)),
)
def test_one_bad_cell_costs_no_other_row(name, cell):
    table = ritz.solve_table(pd.DataFrame([PLATE | {name: cell}, PLATE], dtype=object), "lin")
    assert table["strength_ratio"][1] == ritz.solve(ritz.Panel(**PLATE), "lin").strength_ratio
    assert np.isnan(table["strength_ratio"][0]) == bool(table["error"][0])


def test_true_is_not_one_and_infinity_is_not_a_number():
    table = ritz.solve_table([PLATE | {"half_waves": cell} for cell in (1, True, np.inf, "-", pd.NA)], "lin")
    assert table["error"].str.contains("not a finite number").tolist() == [False, True, True, False, False]


def test_a_breakdown_in_one_row_costs_no_other(monkeypatch):
    solve_by = chunks.solve_by

    def fragile(method, panels, *rest):
        if (panels.thickness == 13).any():
            raise np.linalg.LinAlgError("singular matrix")
        return solve_by(method, panels, *rest)

    monkeypatch.setattr(chunks, "solve_by", fragile)
    table = ritz.solve_table([PLATE | {"thickness": thickness} for thickness in range(10, 17)], "lin")
    assert table["strength_ratio"].isna().tolist() == [thickness == 13 for thickness in range(10, 17)]
    assert "singular matrix" in table["error"][3]


def test_an_empty_table_has_the_result_columns():
    assert "strength_ratio" in ritz.solve_table(pd.DataFrame(columns=list(PLATE)), "lin")


@pytest.mark.parametrize(
    ("table", "keywords", "message"),
    [
        (str(EXAMPLES / "panels.csv"), {}, "read_table"),
        (ritz.Panel(**PLATE), {}, "not a table"),
        ([PLATE], {"jobs": 0}, "jobs = 0"),
        ([PLATE], {"client": "tcp"}, "not a Dask client"),
        ([PLATE], {"refinement": 2}, "not an option"),
    ],
)
def test_a_wrong_call(table, keywords, message):
    with pytest.raises(ritz.InputError, match=message):
        ritz.solve_table(table, "lin", **keywords)
