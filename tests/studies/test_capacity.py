import io

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.cli.main import main
from ritz.plots.capacity import plot_capacity

PLATE = ritz.Panel(length=800, spacing=800, thickness=13, yield_stress=315, imperfections="class")
STOCKY = PLATE.replace(thickness=70, plate_deflection=0.1)


def test_a_stocky_plate_traces_the_von_mises_ellipse():
    curve = ritz.capacity_curve(STOCKY, points=3, tension=True)
    x, y = curve["axial_stress"], curve["transverse_stress"]
    assert np.sqrt(x**2 - x * y + y**2).to_numpy() == pytest.approx(315, rel=5e-3)
    assert set(zip(np.sign(x), np.sign(y), strict=True)) >= {(1, 1), (-1, 1), (-1, -1), (1, -1)}


def test_a_third_stress_is_held():
    curve = ritz.capacity_curve(STOCKY.replace(transverse_stress=-150), y="shear_stress", points=2)
    assert curve["transverse_stress"].to_numpy() == pytest.approx(-150, rel=5e-3)
    assert curve["shear_stress"][1] == pytest.approx(np.sqrt((315**2 - 150**2) / 3), rel=0.01)


def test_a_held_stress_that_is_too_much_gives_errors_and_no_numbers():
    curve = ritz.capacity_curve(STOCKY.replace(transverse_stress=400), y="shear_stress", points=2)
    assert curve["error"].str.contains("transverse_stress = 400").all()
    assert curve["axial_stress"].isna().all()


def test_each_point_against_pressure_is_a_collapse():
    curve = ritz.capacity_curve(PLATE.replace(pressure=-0.1), "pressure", "transverse_stress", points=3)
    assert curve["pressure"][0] == 0 > curve["pressure"][1]
    assert curve["transverse_stress"].is_monotonic_decreasing
    point = PLATE.replace(**curve.loc[1, ["pressure", "transverse_stress"]])
    assert ritz.solve(point, "elastoplastic").load_factor == pytest.approx(1)


@pytest.mark.parametrize(
    "bad", [{"x": "thickness"}, {"y": "axial_stress"}, {"points": 1}, {"method": "paik-lee"}, {"thickness": 9}]
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(ritz.InputError, match=next(iter(bad))):
        ritz.capacity_curve(PLATE, **bad)


def test_the_plot_shows_the_curve_and_the_given_loads():
    panel = PLATE.replace(axial_stress=80, transverse_stress=40)
    curve = ritz.capacity_curve(panel, points=3)
    lines = {line.get_label(): line.get_xydata() for line in plot_capacity(curve, panel).lines}
    assert lines["collapse"] == pytest.approx(curve[["axial_stress", "transverse_stress"]].to_numpy())
    assert lines["given loads"].tolist() == [[80, 40]]
    assert lines["elastic buckling"].sum(axis=1) == pytest.approx(4 * 186184 * (13 / 800) ** 2, rel=2e-3)


def test_the_command_writes_the_table_and_the_plot(tmp_path, capsys):
    file, picture = tmp_path / "plate.toml", tmp_path / "capacity.png"
    file.write_text("length = 800\nspacing = 800\nthickness = 13\nyield_stress = 315\nimperfections = 'class'\n")
    assert main(["capacity", str(file), "--points", "3", "--format", "csv", "--plot", str(picture)]) == 0
    curve = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert curve["axial_stress"][0] == pytest.approx(curve["transverse_stress"][2], rel=5e-3)
    assert picture.read_bytes().startswith(b"\x89PNG")
    assert main(["capacity", str(file), "--x", "length"]) == 2
