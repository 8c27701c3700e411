"""The engine's integrals, sums and derivatives against ones done by brute force."""

import numpy as np
import pytest
import sympy

import ritz
from ritz.symbolic.series import Wave, over_stiffeners
from ritz.symbolic.symbols import WAVE_NUMBERS, n, x, y
from ritz.symbolic.system import System

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"
PAIR = [SHAPE, "sin(2*pi*x/a)*sin(3*pi*y/b)"]
VALUES = {"a": 900.0, "b": 700.0, "t": 9.0, "E": 206000.0, "nu": 0.3, "sigma": 80.0, "sigma_r": 30.0, "mu": 0.12}
VALUES |= {"W": 11.0, "W_0": 2.0, "W_1": 11.0, "W_01": 2.0, "W_2": -4.0, "W_02": 1.0, "m": 3, "R": 9000.0}
VALUES |= {"n": 3, "A_s": 800.0, "I_s": 2.1e6, "c": 44.0, "d": -9.0, "g": 20.0, "g_s": 10.0, "h": 80.0, "t_s": 10.0}
A, B, T, E, NU = (VALUES[name] for name in ("a", "b", "t", "E", "nu"))
NODES, WEIGHTS = np.polynomial.legendre.leggauss(60)
NODES, WEIGHTS = (NODES + 1) / 2, WEIGHTS / 2


def filled(expression, **changes):
    values = VALUES | changes
    return expression.subs({s: values[s.name] for s in expression.free_symbols - {x, y}})


def on_grid(expression, across=B * NODES):
    return sympy.lambdify((x, y), expression)(A * NODES[:, None], across) + np.zeros((len(NODES), len(across)))


def integral(values):
    return A * B * WEIGHTS @ values @ WEIGHTS


def fields(derivation):
    return (filled(derivation[title].expression) for title in ("Airy function", "Deflection", "Initial deflection"))


@pytest.mark.parametrize(
    ("shape", "edges"),
    [
        (SHAPE, "straight"),
        ("sin(pi*x/a)**2*sin(pi*y/b)**2", "straight"),
        ("sin(m*pi*x/a)*(sin(pi*y/b) + 0.2*sin(3*pi*y/b))", "straight"),
        (PAIR, "straight"),
        ([SHAPE, "sin(pi*x/a)*sin(2*pi*y/b)"], "unrestrained"),
    ],
)
def test_energies_match_quadrature(shape, edges):
    derivation = ritz.derive(shape, ritz.Plating(edges=edges))
    F, w, w_0 = fields(derivation)

    def saddle(f):
        return on_grid(f.diff(x, y) ** 2 - f.diff(x, 2) * f.diff(y, 2))

    source = E * (saddle(w) - saddle(w_0))
    biharmonic = on_grid(F.diff(x, 4) + 2 * F.diff(x, 2, y, 2) + F.diff(y, 4))
    assert biharmonic == pytest.approx(source, abs=1e-9 * np.abs(source).max())
    edge = np.array([0, B])
    assert on_grid(F.diff(x, y), edge) == pytest.approx(0, abs=1e-9)
    assert (np.abs(on_grid(F.diff(x, 2), edge)).max() < 1e-9) == (edges == "unrestrained")

    def density(f, sign):
        along, across, mixed = on_grid(f.diff(x, 2)), on_grid(f.diff(y, 2)), on_grid(f.diff(x, y))
        return along**2 + across**2 + 2 * sign * NU * along * across + 2 * (1 - sign * NU) * mixed**2

    strain = on_grid((F.diff(y, 2) - NU * F.diff(x, 2)) / E - (w.diff(x) ** 2 - w_0.diff(x) ** 2) / 2)
    slope, strip = (w - w_0).diff(x) ** 2, VALUES["mu"] * B / 2
    in_strips = A * strip * sum(WEIGHTS @ on_grid(slope, side) @ WEIGHTS for side in (strip * NODES, B - strip * NODES))
    expected = {
        "Membrane energy": T / (2 * E) * integral(density(F, -1)),
        "Bending energy": E * T**3 / (24 * (1 - NU**2)) * integral(density(w - w_0, 1)),
        "Residual stress energy": T * VALUES["sigma_r"] * (in_strips / VALUES["mu"] - integral(on_grid(slope))) / 2,
    }
    assert {title: float(filled(value)) for title, value in derivation.energies.items()} == pytest.approx(expected)
    assert float(filled(derivation.work)) == pytest.approx(-VALUES["sigma"] * T * integral(strain))


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_stiffener_energy_matches_a_sum_over_the_bars(count):
    derivation = ritz.derive(PAIR, [ritz.Plating(), ritz.Stiffeners()])
    F, w, w_0 = fields(derivation)
    lines = B * np.arange(1, count + 1) / (count + 1)
    junction, bending = on_grid(F.diff(y, 2) - VALUES["g_s"], lines), -E * on_grid((w - w_0).diff(x, 2), lines)
    squares = VALUES["A_s"] * junction * (junction + 2 * VALUES["c"] * bending) + VALUES["I_s"] * bending**2
    found = float(filled(derivation.energies["Stiffener energy"], n=count))
    assert found == pytest.approx(A * (WEIGHTS @ squares).sum() / (2 * E))


@pytest.mark.parametrize("kind", ["sin", "cos"])
def test_closed_sums_over_stiffeners_match_explicit_ones(kind):
    m = WAVE_NUMBERS["m"]
    general = over_stiffeners(n)(Wave(kind, m))
    for number in range(1, 13):
        closed = over_stiffeners(n)(Wave(kind, sympy.Integer(number)))
        for count in range(1, 7):
            explicit = getattr(np, kind)(number * np.pi * np.arange(1, count + 1) / (count + 1)).sum()
            assert float(closed.subs(n, count)) == pytest.approx(explicit, abs=1e-12)
            assert float(general.subs({n: count, m: number})) == pytest.approx(explicit, abs=1e-12)


@pytest.mark.parametrize(
    "members", [ritz.Plating(), ritz.Plating(curved=True), [ritz.Plating(), ritz.Stiffeners()]], ids=str
)
def test_compiled_tangent_is_the_slope_of_the_compiled_residual(members):
    system = System.of(PAIR, members, "pinned", "supported")
    forces, state, stress = system.bind("forces", VALUES), np.array([11.0, -4.0]), VALUES["sigma"]

    def residual(amplitudes):
        resistance, drive = np.reshape(forces(list(amplitudes), 0), (2, 2))
        return resistance - stress * drive

    slopes = np.column_stack([(residual(state + step) - residual(state - step)) / 2e-4 for step in 1e-4 * np.eye(2)])
    assert np.reshape(system.bind("tangent", VALUES)(list(state), stress), (2, 2)) == pytest.approx(slopes, rel=1e-6)
    assert residual(state) == pytest.approx([float(filled(entry)) for entry in system.derivation.residual])


def test_residual_is_the_gradient_of_the_potential():
    derivation = ritz.derive(PAIR)
    gradient = [float(filled(derivation.potential.diff(amplitude))) for amplitude in derivation.amplitudes]
    assert [float(filled(entry)) for entry in derivation.residual] == pytest.approx(gradient)


@pytest.mark.parametrize(("edges", "stiffness"), [("straight", 0.5), ("unrestrained", 0.408)])
def test_post_buckling_stiffness_of_a_square_plate(edges, stiffness):
    path = ritz.derive(SHAPE, ritz.Plating(edges=edges)).path
    low, high = (float(filled(path, a=B, W=W, W_0=0, sigma_r=0)) for W in (1, 9))
    shortening = (high - low) / E + np.pi**2 * (9**2 - 1) / (8 * B**2)
    assert (high - low) / (E * shortening) == pytest.approx(stiffness, abs=5e-4)
