"""Yao 1980, 3.4.2: two waves of initial deflection."""

import numpy as np
import pytest
from scipy.optimize import fsolve

import ritz
from ritz.formulas import yao

PLATE = ritz.Panel(length=2000, spacing=1000, thickness=10, yield_stress=355, imperfections="none")


def loaded_gradually(initial):
    """Eq 3.4.16 and 3.4.17 for a = 2 b and waves 2 and 3, in thicknesses, solved in small steps of load."""
    waves = np.array([2.0, 3.0])
    mixed = 1 / (25 + 16) ** 2 + 625 / (1 + 16) ** 2

    def residual(A, load):
        own, shared = A**2 - initial**2, A.prod() - initial.prod()
        membrane = ((waves**4 / 16 + 1) * own + 36 / 16 * own[::-1]) * A / 4 + (1 + mixed / 4) * shared * A[::-1]
        return (membrane + 4 * (waves**2 / 4 + 1) ** 2 * (A - initial) / 10.92) / waves**2 - load * 4 / 10.92 * A

    amplitudes = initial
    for load in np.linspace(0, 2, 1001)[1:]:
        amplitudes = fsolve(residual, amplitudes, args=(load,), full_output=True)[0]
    return amplitudes


@pytest.mark.parametrize(("initial", "final", "winner"), [((2, 1), (1.8059, 0.1076), 2), ((2, 2), (0.1245, 1.4765), 3)])
def test_the_thesis_example(initial, final, winner):
    path = yao.wave_interaction(PLATE, (2, 3), initial)
    assert path.amplitudes[:, -1] / 10 == pytest.approx(final, rel=1e-3)
    assert path.stress[[0, -1]] == pytest.approx([0, 2 * 4 * np.pi**2 * 206000 / 10.92 / 100**2])
    assert path.winner == winner


def test_a_flat_plate_takes_its_buckling_wave():
    assert yao.wave_interaction(PLATE, (3, 2), (0, 0)).winner == 2


def test_the_critical_ratio_divides_the_printed_equations_outcomes():
    found = yao.critical_ratio(PLATE, (2, 3), [1, 2])
    for first, ratio in zip(found.deflections / 10, found.ratios, strict=True):
        winners = [loaded_gradually(first * np.array([1, ratio * factor])).argmax() for factor in (0.995, 1.005)]
        assert winners == [0, 1]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [(((2, 2), (1, 1)), "two different"), (((2, 3), (1,)), "two initial"), (((2, 3), (1, 1), -1), "load")],
)
def test_bad_arguments(arguments, reason):
    with pytest.raises(ritz.InputError, match=reason):
        yao.wave_interaction(PLATE, *arguments)
