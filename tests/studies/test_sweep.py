import numpy as np
import pytest

import ritz
from ritz.plots.studies import plot_mode_map, plot_strength_curves, sweep_figure

PANEL = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=315, web_height=200, web_thickness=12)


def test_each_combination_is_one_row_and_agrees_with_a_single_solve():
    table = ritz.sweep(PANEL, thickness=np.array([10, 14]), ends=["pinned", "Continuous"], heat_input=[None, 900])
    assert list(table.columns[:4]) == ["name", "thickness", "ends", "heat_input"]
    grid = [(t, ends, heat) for t in (10, 14) for ends in ("pinned", "continuous") for heat in (None, 900)]
    expected = [ritz.solve(PANEL.replace(thickness=t, ends=ends, heat_input=heat)) for t, ends, heat in grid]
    assert table["strength_ratio"].tolist() == pytest.approx([result.strength_ratio for result in expected], rel=1e-6)


def test_an_impossible_point_costs_no_other():
    table = ritz.sweep(PANEL, "lin", thickness=[-1, 12], modulus=70000)
    assert table["error"].str.contains("thickness = -1").tolist() == [True, False]


def test_measured_shapes_can_be_varied():
    plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=315)
    ratios = ritz.sweep(plate, "yao", deflection_series=[[0, 0, 1], [0, 0, 4]])["strength_ratio"]
    assert ratios[0] > ratios[1]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({}, "needs an input"),
        ({"thikness": [1]}, "did you mean thickness"),
        ({"thickness": []}, "no values"),
        ({"residual_stress": [10, float("nan")]}, "not a finite number"),
        ({"thickness": range(1, 2000), "length": range(1, 2000)}, "over the limit"),
        ({"thickness": [12], "colour": "red"}, "not an option"),
    ],
)
def test_a_wrong_call(keywords, message):
    with pytest.raises(ritz.InputError, match=message):
        ritz.sweep(PANEL, "lin", **keywords)


def test_curves_hold_the_table_s_values():
    table = ritz.sweep(PANEL, "lin", thickness=[14, 10, 12], yield_stress=[235, 355])
    lines = plot_strength_curves(table).lines
    assert [line.get_label() for line in lines] == ["235", "355"]
    expected = table[table["yield_stress"] == 355].sort_values("thickness")
    assert list(lines[1].get_ydata()) == expected["strength_ratio"].tolist()


def test_the_map_puts_each_mode_where_it_governs():
    table = ritz.sweep(PANEL, web_height=[60, 150, 500], thickness=[-1, 10, 25])
    ax = plot_mode_map(table)
    labels = [text.get_text() for text in ax.get_legend().get_texts()]
    drawn = np.ma.filled(ax.collections[0].get_array(), np.nan).reshape(3, 3).T.ravel()
    assert [labels[int(code)] if code == code else "" for code in drawn] == table["mode"].tolist()
    assert len(labels) > 2


def test_a_map_needs_exactly_two_inputs():
    table = ritz.sweep(PANEL, "lin", thickness=[10, 12], ends=["pinned", None], yield_stress=[235, 355])
    with pytest.raises(ritz.InputError, match="varies more than"):
        plot_mode_map(table)
    assert "yield stress [MPa] = 235" in sweep_figure(table).axes[1].get_xlabel()
    with pytest.raises(ritz.InputError, match="two inputs"):
        plot_mode_map(ritz.sweep(PANEL, "lin", thickness=[10, 12]))
