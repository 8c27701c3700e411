import numpy as np
import pytest

import ritz
from ritz.plots.canvas import axes, save
from ritz.plots.elastoplastic import elastoplastic_figure, plot_collapsed_shape, plot_load_shortening

PLATE = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, half_waves=3, imperfections="class")
TEE = PLATE.replace(name="$5 deck$", web_height=250, web_thickness=10, flange_width=90, flange_thickness=14)


@pytest.fixture(scope="module")
def result():
    return ritz.solve(TEE, "elastoplastic")


def test_the_curve_that_is_drawn_peaks_at_the_result(result):
    assert plot_load_shortening(result).lines[0].get_ydata().max() == pytest.approx(result.ultimate_stress)


def test_each_in_plane_load_has_a_curve():
    ax = plot_load_shortening(ritz.solve(PLATE.replace(transverse_stress=50, shear_stress=5), "elastoplastic"))
    assert {"transverse", "shear", "axial"} & {line.get_label() for line in ax.lines} == {"transverse", "shear"}


def test_the_collapsed_shape_is_joined_supported_and_partly_yielded(result):
    before, web, _, after = result.details.surfaces
    assert before.deflection[:, -1] == pytest.approx(after.deflection[:, 0], abs=1e-6)
    assert web.deflection[2, 0] == pytest.approx(after.deflection[2, 0], abs=1e-6)
    frame = np.isclose(after.flat[0, 0], 2400)
    assert frame.sum() == 1
    assert after.deflection[2][:, frame] == pytest.approx(0, abs=1e-6)
    assert (after.yielded.min(), after.yielded.max()) == (0, 1)


def test_the_figure_is_saved(result, tmp_path):
    save(elastoplastic_figure(result), tmp_path / "deck.svg")
    assert "share of the thickness at yield" in (tmp_path / "deck.svg").read_text()


def test_the_wrong_result_or_axes_are_refused(result):
    with pytest.raises(ritz.InputError, match="elastoplastic"):
        plot_load_shortening(ritz.solve(PLATE, "paik-lee"))
    with pytest.raises(ritz.InputError, match="3d"):
        plot_collapsed_shape(result, axes())
