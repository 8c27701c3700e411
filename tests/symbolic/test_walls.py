import numpy as np
import pytest

from ritz.symbolic.walls import GRADIENTS, bending_shapes, strain_law, stretching_shapes


def test_the_strains_are_von_karmans():
    values = np.random.default_rng(1).normal(size=len(GRADIENTS))
    g, law = dict(zip(GRADIENTS, values, strict=True)), strain_law()
    along, across = g["u_x"] + (g["v_x"] ** 2 + g["w_x"] ** 2) / 2, g["v_s"] + g["w_s"] ** 2 / 2
    expected = [along + across, along - across, g["u_s"] + g["v_x"] + g["w_x"] * g["w_s"]]
    expected += [-g["w_xx"] - g["w_ss"], g["w_ss"] - g["w_xx"], -2 * g["w_xs"]]
    assert law.linear @ values + law.quadratic @ values @ values / 2 == pytest.approx(expected)


@pytest.mark.parametrize(("family", "orders"), [(stretching_shapes, 1), (bending_shapes, 2)])
def test_each_end_value_belongs_to_one_shape(family, orders):
    at_ends = family(7, np.array([0.0, 1.0]))[:, :orders].transpose(0, 2, 1).reshape(8, -1)
    assert at_ends == pytest.approx(np.eye(8, 2 * orders), abs=1e-10)


@pytest.mark.parametrize("family", [stretching_shapes, bending_shapes])
def test_the_derivatives_are_those_of_the_shapes(family):
    at, step = np.linspace(0.1, 0.9, 5), 1e-5
    slopes = (family(7, at + step) - family(7, at - step))[:, :2] / (2 * step)
    assert slopes == pytest.approx(family(7, at)[:, 1:], abs=1e-6)
