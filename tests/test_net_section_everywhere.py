"""Whatever takes a panel gives the same for the yard's words as for the net numbers that they stand for."""

import dataclasses
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ritz
from ritz import plots
from ritz.formulas import kim, yao
from ritz.io.calculix import deck_text

SPAN = {"length": 2400, "spacing": 800}
PLATES = ritz.Panel(**SPAN, thickness=16, corrosion=2, grade="AH32"), ritz.Panel(**SPAN, thickness=14, yield_stress=315)
PANELS = (
    PLATES[0].replace(profile="T 150x11+80x13", stiffener_corrosion=1, stiffener_grade="AH36"),
    PLATES[1].replace(
        web_height=150, web_thickness=10, flange_width=80, flange_thickness=12, stiffener_yield_stress=355
    ),
)
HOLED = tuple(plate.replace(opening_length=400, opening_width=300, axial_stress=80) for plate in PLATES)
SUPPORTED = tuple(panel.replace(sides="supported", stiffeners=1, ends="pinned") for panel in PANELS)


def results(table):
    return table[["strength_ratio", "ultimate_load", "buckling_stress"]].to_numpy().tolist()


def drawn(plot):
    """Every line and patch of a figure."""
    axes = plot.figure.axes
    lines = [line.get_xydata().tolist() for ax in axes for line in ax.lines]
    return repr((lines, [patch.get_extents().bounds for ax in axes for patch in ax.patches]))


def cards(panel):
    return [line for line in deck_text(panel).splitlines() if not line.startswith("**")]


def findings(found):
    return repr({field.name: getattr(found, field.name) for field in dataclasses.fields(found) if field.repr})


@pytest.mark.parametrize("method", [method for method in ritz.methods() if method != "custom"])
def test_every_method(method):
    pair = HOLED if method == "kim" else PLATES if method in ("yao", "chapman", "jang-seo") else PANELS
    worded, plain = (ritz.solve(panel, method) for panel in pair)
    assert worded.ultimate_load == plain.ultimate_load
    assert (worded.used_thickness, worded.used_yield_stress) == (14, 315)


USES = {
    "sweep": (PANELS, lambda panel: results(ritz.sweep(panel, web_height=[120, 180], yield_stress=[235, 355]))),
    "sweep of words": (PANELS, lambda panel: results(ritz.sweep(panel, grade=["A", "AH36"], length=[2000, 3000]))),
    "monte carlo": (
        PANELS,
        lambda panel: results(ritz.monte_carlo(panel, samples=9, flange_width=stats.norm(80, 2)).table),
    ),
    "capacity": (
        HOLED,
        lambda panel: (
            ritz.capacity_curve(panel.replace(shear_stress=9), points=3, method="kim").iloc[:, 1:3].to_numpy().tolist()
        ),
    ),
    "export": (PANELS, lambda panel: cards(panel.replace(half_waves=3, bow_toward="plate"))),
    "section plot": (PANELS, lambda panel: drawn(plots.plot_cross_section(panel))),
    "opening": (HOLED, lambda panel: drawn(plots.opening_figure(kim.check_opening(panel)))),
    "plate buckling": (PLATES, lambda panel: drawn(plots.plot_plate_buckling(yao.plate_buckling(panel)))),
    "weld": (PANELS, lambda panel: drawn(plots.plot_weld_stress(yao.weld_stress(panel)))),
    "stiffened buckling": (SUPPORTED, lambda panel: findings(yao.stiffened_buckling(panel))),
    "stiffened collapse": (SUPPORTED, lambda panel: findings(yao.stiffened_collapse(panel))),
    "least stiffness": (SUPPORTED, lambda panel: findings(yao.minimum_stiffness(panel))),
    "two waves": (PLATES, lambda panel: findings(yao.critical_ratio(panel, (2, 3), [0.5]))),
}


@pytest.mark.parametrize("use", USES)
def test_every_study_check_export_and_plot(use):
    (worded, plain), find = USES[use]
    assert find(worded) == find(plain)


def test_a_sweep_over_designations_replaces_the_panel_s_stiffener():
    table = ritz.sweep(PANELS[1], profile=["FB 200x12", "HP 200x10"])
    assert table["used_web_thickness"].tolist() == [12, 10]
    assert np.isfinite(table["strength_ratio"]).all()


def test_the_report_shows_the_net_section_and_the_verdict(tmp_path):
    rows = [PANELS[0].replace(axial_stress=stress, allowable_usage=0.7).to_dict() for stress in (90, 200)]
    table = ritz.report(pd.DataFrame(rows), tmp_path / "sheet.html", compare=["lin"])
    page = Path(tmp_path / "sheet.html").read_text("utf-8").replace("\xa0", " ")
    assert table["passes"].tolist() == [True, False]
    for words in ("tee 150 \xd7 10 + 80 \xd7 12", "800 \xd7 14", "Over the allowable usage: 1 of 2", "net of 2 mm"):
        assert words in page
    assert "The panel FAILS the allowable usage of 0.7" in page
