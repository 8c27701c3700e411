import base64
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.plots.section import plot_cross_section
from ritz.reporting.equations import STATED
from ritz.reporting.pictures import equation
from ritz.studies.validation import STIFFENED_TESTS, validated_accuracy

EXAMPLES = Path(__file__).parents[2] / "examples"
MARKUP = '</title><script>alert(1)</script><img src=x onerror="alert(2)"> & $\\frac$ 갑판'
PLATE = {"length": 800, "spacing": 800, "thickness": 12, "yield_stress": 315}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.rows, self.text, self.in_cell = [], [], "", False
        self.feed(path.read_text(encoding="utf-8"))
        self.images = [attributes for name, attributes in self.tags if name == "img"]

    def handle_starttag(self, name, attributes):
        self.tags.append((name, dict(attributes)))
        if name == "tr":
            self.rows.append([])
        if name in ("td", "th"):
            self.rows[-1].append("")
            self.in_cell = True

    def handle_endtag(self, name):
        self.in_cell &= name not in ("td", "th")

    def handle_data(self, text):
        self.text += text
        if self.in_cell:
            self.rows[-1][-1] += text

    def row(self, label):
        return next(row[1:] for row in self.rows if row[0] == label)


def assert_inert(page):
    assert not {name for name, _ in page.tags} & {"script", "link", "iframe", "a", "pre"}
    assert "url(" not in page.text
    for image in page.images:
        kind, _, data = image["src"].partition(";base64,")
        assert kind in ("data:image/svg+xml", "data:image/png")
        if kind.endswith("xml"):
            assert not [node for node in ElementTree.fromstring(base64.b64decode(data)).iter() if "script" in node.tag]


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "deck.html"
    panel = ritz.read_panel(EXAMPLES / "deck.toml").replace(name=MARKUP, stiffener_tilt=2, neighbours="solid")
    return ritz.report(panel, path), Page(path)


def test_a_name_stays_text_and_nothing_is_fetched(sheet):
    _, page = sheet
    assert page.text.count(MARKUP) == 2
    assert_inert(page)


def test_inputs_imperfections_and_warnings(sheet):
    result, page = sheet
    assert page.row("thickness")[:2] == ["16", "mm"]
    assert page.row("modulus")[2].endswith("(default)")
    assert page.row("residual stress") == [f"{result.used_residual_stress:.1f} MPa", "from the weld's heat input"]
    assert page.row("stiffener tilt")[1] == "given"
    assert page.row("tripping")[0] == f"{result.ratio_tripping:.3f}"
    assert "neighbours is not used" in page.text


def test_the_equations_are_the_derived_ones(sheet):
    result, page = sheet
    derived = {latex for _, latex in result.details.equations()}
    assert derived
    assert derived <= {image["alt"] for image in page.images}
    assert "W0 initial amplitude" in page.text


def test_methods_stand_side_by_side_with_their_accuracy(sheet):
    result, page = sheet
    shipped = validated_accuracy("paik-lee").set_index("series").loc[STIFFENED_TESTS]
    assert page.row("paik-lee")[0] == f"{ritz.solve(result.panel, 'paik-lee').strength_ratio:.3f}"
    assert page.row("paik-lee")[4] == f"{shipped['mean']:.2f} / {shipped['cov']:.2f} ({shipped['count']})"
    assert 0.5 < float(page.row("elastoplastic")[0]) < 1
    assert "chapman: stiffeners = 1 is not covered" in page.text


@pytest.mark.parametrize(
    ("method", "changes"),
    [("seo", {"radius": 3000}), ("kim", {"opening_length": 400, "opening_width": 400}), ("elastoplastic", {})],
)
def test_other_methods_get_a_sheet(tmp_path, method, changes):
    result = ritz.report(ritz.Panel(**PLATE, **changes), tmp_path / "plate.html", method, compare=[])
    page = Page(tmp_path / "plate.html")
    assert page.row("strength ratio")[0] == f"{result.strength_ratio:.3f}"
    assert len(page.images) > 4
    assert_inert(page)


def test_every_stated_equation_is_typeset():
    assert STATED.keys() == ritz.methods().keys() - {"auto", "hinge-line", "jang-seo", "custom"}
    assert all(equation(latex).startswith("<img") for equations in STATED.values() for _, latex in equations)


@pytest.mark.parametrize(
    ("stresses", "order"),
    [([None] * 3, "BCA"), ([200, 50, 100], "ACB"), ([400, None, 100], "ABC"), ([200, None, 100], "BCA")],
)
def test_a_table_lists_the_weakest_first(tmp_path, stresses, order):
    panels = pd.DataFrame([PLATE] * 3).assign(name=list("ABC"), thickness=[20, 10, 15], axial_stress=stresses)
    ritz.report(panels, tmp_path / "table.html", "lin", compare=[])
    page = Page(tmp_path / "table.html")
    assert "".join(row[0] for row in page.rows[1:4]) == order
    assert f"Weakest panel: {order[0]}" in page.text


def test_the_command_reports_refused_rows(tmp_path, capsys):
    rows = [PLATE | {"name": MARKUP, "<b>remark": "<script>"}, PLATE | {"name": "B", "profile": "<script>"}]
    ritz.write_table(pd.DataFrame(rows), tmp_path / "panels.csv")
    call = ["report", str(tmp_path / "panels.csv"), "--method", "lin", "--compare", "lee", "--out"]
    assert main([*call, str(tmp_path / "table.html")]) == 1
    page = Page(tmp_path / "table.html")
    assert page.row("B")[0].startswith("profile = '<script>' is not known")
    assert "<b>remark: <script>" in page.text
    assert page.row(MARKUP)[1] == "none"
    assert_inert(page)
    assert main([*call, str(tmp_path / "table.pdf")]) == 2
    assert not capsys.readouterr().out


@pytest.mark.parametrize(
    "stiffener",
    [
        {"profile": "bulb", "web_height": 240, "web_thickness": 11},
        {"profile": "double-flat", "web_height": 80, "web_thickness": 10, "stiffeners": 3, "sides": "supported"},
        {"profile": "angle", "web_height": 200, "web_thickness": 9, "flange_width": 90, "flange_thickness": 14},
    ],
)
def test_the_drawing_has_the_area_that_carries_the_load(stiffener):
    result = ritz.solve(ritz.Panel(**PLATE, **stiffener), "lin")
    drawn = sum(patch.get_width() * patch.get_height() for patch in plot_cross_section(result.panel).patches)
    assert drawn == pytest.approx(result.ultimate_load / result.ultimate_stress)
