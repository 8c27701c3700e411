import pytest
from matplotlib.figure import Figure
from pytest import approx

import ritz

SIZES = {"length": 2400, "spacing": 800, "thickness": 14, "web_height": 160, "web_thickness": 14}
PANEL = ritz.Panel(**SIZES, yield_stress=315, stiffeners=2, sides="supported", name=r"bay $\oops$")


@pytest.mark.parametrize("method", ["hinge-line", "jang-seo"])
def test_the_figure_has_each_mode_and_the_shape_and_keeps_the_name_as_text(method, tmp_path):
    figure = ritz.plots.result_figure(ritz.solve(PANEL, method))
    figure.savefig(tmp_path / "modes.png")
    titles = [ax.get_title() for ax in figure.axes]
    assert [title.partition(":")[0] for title in titles[:4]] == ["overall", "local-yield", "local-overall", "tripping"]
    assert sum("governs" in title for title in titles) == 1


def test_a_mode_is_drawn_on_the_callers_axes_with_its_crossing_marked():
    result, ax = ritz.solve(PANEL), Figure().add_subplot()
    assert ritz.plots.plot_mode(result, "tripping", ax=ax) is ax
    (marker,) = [line for line in ax.lines if line.get_marker() == "o"]
    assert marker.get_ydata()[0] == approx(result.ratio_tripping)


def test_what_cannot_be_drawn_is_explained():
    with pytest.raises(ritz.InputError, match="formula"):
        ritz.plots.result_figure(ritz.solve(PANEL, "lin"))
    for plot in (ritz.plots.plot_mode, ritz.plots.plot_shape):
        with pytest.raises(ritz.InputError, match="local-overall"):
            plot(ritz.solve(PANEL), "sideways")
