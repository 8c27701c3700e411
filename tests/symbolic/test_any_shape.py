"""Polynomials, rational waves and free edges: textbook coefficients, and seeded random shapes against quadrature."""

import random

import numpy as np
import pytest
import sympy
from scipy.linalg import eigvals

import ritz
from ritz.symbolic.system import System
from ritz.symbols import a, b, nu, x, y

pi = sympy.pi
SINE = "sin(pi*x/a)*sin(pi*y/b)"
LOADS = ("transverse_stress", "shear_stress", "pressure")
A, B, T, E, NU = 900.0, 700.0, 9.0, 206000.0, 0.3
RIGIDITY = E * T**3 / (12 * (1 - NU**2))
VALUES = {"a": A, "b": B, "t": T, "E": E, "nu": NU, "sigma_r": 30.0, "mu": 0.12}
VALUES |= {"sigma": 80.0, "sigma_y": 25.0, "tau_xy": 35.0, "p_z": 0.05}
VALUES |= {"W": 11.0, "W_0": 2.0, "W_1": 11.0, "W_01": 2.0, "W_2": -4.0, "W_02": 1.0}
NODES, WEIGHTS = np.polynomial.legendre.leggauss(48)
NODES, WEIGHTS = (NODES + 1) / 2, WEIGHTS / 2


def number(expression, along=None, across=None, **changes):
    """Its value; with positions in mm, on their grid."""
    values = VALUES | changes
    if along is not None:
        values |= {"x": np.reshape(along, (-1, 1)), "y": np.reshape(across, (1, -1))}
    symbols = sorted(expression.free_symbols, key=str)
    found = sympy.lambdify(symbols, expression)(*(values[symbol.name] for symbol in symbols))
    return found if along is None else found + np.zeros((len(along), len(across)))


def coefficient(derivation, **stresses):
    loads = dict.fromkeys(("sigma", "sigma_y", "tau_xy"), 0) | stresses
    stiffness, load = (number(m, a=B, **loads) for m in (derivation.buckling_matrices[0], derivation.load_matrix))
    return 1 / eigvals(load, stiffness).real.max() / (np.pi**2 * RIGIDITY / (B**2 * T))


def sines(*waves):
    return [f"sin({m}*pi*x/a)*sin({n}*pi*y/b)" for m, n in waves]


@pytest.mark.parametrize(
    ("shape", "sides"), [("(y/b)*sin(pi*x/a)", ("supported", "free")), ("(b - y)*sin(pi*x/a)", "free,supported")]
)
def test_an_outstand(shape, sides):
    found = ritz.derive(shape, sides=sides).buckling_coefficient
    assert sympy.expand(found - 6 * (1 - nu) / pi**2 - (b / a) ** 2) == 0


def test_clamped_sides_in_a_quartic():
    found = ritz.derive("y^2*(b - y)^2*sin(pi*x/a)", sides="clamped").buckling_coefficient
    assert found == (b / a) ** 2 + 24 / pi**2 + 504 / pi**4 * (a / b) ** 2
    assert number(found, a=np.linspace(0.5, 0.8, 301) * B).min() == pytest.approx(6.98, abs=0.005)


def test_a_hinged_square_plate_in_parabolas():
    found = ritz.derive("x*(a - x)*y*(b - y)").buckling_coefficient
    assert number(found, a=B) == pytest.approx(4.458, abs=5e-4)


def test_equal_biaxial_stress():
    assert coefficient(ritz.derive(SINE, loads=LOADS[0]), sigma=1, sigma_y=1) == pytest.approx(2)


def test_shear_in_two_terms():
    """The notebook on convergence checks five."""
    derivation = ritz.derive(sines((1, 1), (2, 2)), loads="shear_stress")
    assert coefficient(derivation, tau_xy=1) == pytest.approx(11.10, abs=0.005)


def test_deflection_under_pressure():
    found = ritz.derive(SINE, loads="pressure")["Small amplitude under pressure alone"].expression
    assert number(found, a=B) / (VALUES["p_z"] * B**4 / RIGIDITY) == pytest.approx(0.00416, abs=5e-6)


@pytest.mark.parametrize(
    ("shape", "keywords"),
    [
        (SINE, {"loads": "shear_stress"}),
        (sines((1, 1), (2, 1)), {"loads": "shear_stress"}),
        (sines((2, 1)), {"loads": "pressure"}),
        ("sin(pi*x/a)", {"loads": "transverse_stress", "sides": "free"}),
    ],
)
def test_a_load_that_does_no_work_is_refused(shape, keywords):
    with pytest.raises(ritz.InputError, match=f"{keywords['loads']} does no work"):
        ritz.derive(shape, **keywords)


def random_term(generator, sides, periodic):
    """A shape that meets these supports, out of powers and rational waves."""
    wave = f"{generator.choice(['1/2', '2/3', '1', '3/2', '2'])}*pi"
    powers = [{"free": 0, "supported": 1, "clamped": 2}[side] for side in sides]
    factor = generator.choice([f"(2 + {generator.randint(1, 5)}*y/b)", f"cos({wave}*y/b)", f"sin({wave}*y/b)"])
    along = (
        generator.choice(["sin(pi*x/a)", "sin(2*pi*x/a)", "sin(pi*x/a)^2"])
        if periodic
        else generator.choice(["x/a*(1 - x/a)", "(x/a)^2*(1 - x/a)", "sin(pi*x/(2*a))*(1 - x/a)"])
    )
    return f"{along}*(y/b)^{powers[0]}*(1 - y/b)^{powers[1]}*{factor}"


CASES = [
    (("supported", "supported"), "straight", True),
    (("supported", "free"), "straight", True),
    (("free", "supported"), "straight", False),
    (("free", "free"), "straight", True),
    (("supported", "supported"), "unrestrained", False),
    (("clamped", "free"), "straight", True),
]


@pytest.mark.parametrize("seed", range(len(CASES)))
def test_a_random_shapes_airy_function_and_energies(seed):
    generator, (sides, edges, periodic) = random.Random(seed), CASES[seed % len(CASES)]
    shape = [random_term(generator, sides, periodic), *["sin(2*pi*x/a)*y/b"] * (sides == ("free", "free"))]
    periodic &= not (len(shape) > 1 and shape[0].startswith("sin(pi*x/a)^2"))  # a cosine beside a sine
    derivation = System.of(shape, ritz.Plating(edges=edges), "pinned", sides, LOADS).derivation
    F, w, w_0 = (derivation[title].expression for title in ("Airy function", "Deflection", "Initial deflection"))

    def field(function, variables="", along=A * NODES, across=B * NODES):
        for variable in variables:
            function = function.diff({"x": x, "y": y}[variable])
        return number(function, along, across)

    def integral(values):
        return A * B * WEIGHTS @ values @ WEIGHTS

    slopes = {name: (field(w, name), field(w_0, name)) for name in ("", "x", "y", "xx", "yy", "xy")}

    def growth(first, second):
        return slopes[first][0] * slopes[second][0] - slopes[first][1] * slopes[second][1]

    # A Ritz series meets compatibility in each cosine that it keeps, and an exact solution in all.
    titles = [step.title for step in derivation]
    assert any("Ritz series" in title for title in titles) != periodic
    kept = 20 if periodic else int(derivation["Ritz series along x: highest cosine kept"].expression)
    source = E * (growth("xy", "xy") - growth("xx", "yy"))
    error = field(F, "xxxx") + 2 * field(F, "xxyy") + field(F, "yyyy") - source
    cosines = WEIGHTS * np.cos(np.pi * np.outer(range(kept + 1), NODES))
    assert np.abs(error if periodic else cosines @ error).max() < 1e-6 * np.abs(source).max()

    applied = VALUES["sigma"], VALUES["sigma_y"], VALUES["tau_xy"]
    along, across, shear = field(F, "yy"), field(F, "xx"), -field(F, "xy")
    small = 1e-7 * np.abs(along + applied[0]).max()
    assert -field(F, "xy", along=[0, A]) == pytest.approx(applied[2], abs=small)
    assert along @ WEIGHTS == pytest.approx(-applied[0], abs=small)
    for side, edge in zip(sides, (0, B), strict=True):
        assert -field(F, "xy", across=[edge]) == pytest.approx(applied[2], abs=small)
        if side == "free" or edges == "unrestrained":
            assert field(F, "xx", across=[edge]) == pytest.approx(-applied[1], abs=small)
        else:  # the edge's curvature in plane is F_yyy / E, and its mean along x belongs to the straight ends
            assert np.ptp(field(F, "yyy", across=[edge])) < small / B * 10
    shortening = growth("x", "x") / 2 - (along - NU * across) / E
    assert np.ptp(WEIGHTS @ shortening) < small / E  # the ends stay straight and parallel

    added = {name: total - initial for name, (total, initial) in slopes.items()}
    curvatures = (added["xx"] + added["yy"]) ** 2 - 2 * (1 - NU) * (added["xx"] * added["yy"] - added["xy"] ** 2)
    welds = [edge for edge, side in enumerate(sides) if side != "free"]
    strips = [B * abs(edge - VALUES["mu"] / len(welds) * NODES) for edge in welds]
    contrast = [integral(field(w - w_0, "x", across=strip) ** 2 - added["x"] ** 2) / len(welds) for strip in strips]
    # The applied shear's product with the deflection's would enter energy and work alike, and is in neither.
    shared = T * 2 * (1 + NU) / E * applied[2] * integral(shear - applied[2])
    squares = along**2 + across**2 - 2 * NU * along * across + 2 * (1 + NU) * shear**2
    expected = {
        "Membrane energy": T / (2 * E) * integral(squares) - shared,
        "Bending energy": RIGIDITY / 2 * integral(curvatures),
        "Residual stress energy": T * VALUES["sigma_r"] * sum(contrast) / 2,
    }
    assert {title: number(energy) for title, energy in derivation.energies.items()} == pytest.approx(expected)
    narrowing = growth("y", "y") / 2 - (across - NU * along) / E
    sliding = 2 * (1 + NU) * shear / E - growth("x", "y")
    work = T * (applied[0] * shortening + applied[1] * narrowing + applied[2] * sliding) + VALUES["p_z"] * added[""]
    assert number(derivation.work) == pytest.approx(integral(work) - shared)


def test_a_closed_form_is_the_function_that_is_evaluated():
    derivation = ritz.derive("sin(pi*x/a)*y*(b - y)", ritz.Plating(edges="unrestrained"))
    for expression in (derivation["Airy function"].expression, derivation.energies["Membrane energy"]):
        grid = A * NODES[::8], B * NODES[::8]
        assert number(expression.doit(), *grid, sigma=0) == pytest.approx(number(expression, *grid, sigma=0))


def test_a_ritz_series_agrees_with_the_exact_function_of_a_like_shape():
    """The parabola's own sine series, cut late, is periodic, and so is solved exactly."""
    parabola = ritz.derive("x/a*(1 - x/a)*sin(pi*y/b)")
    series = " + ".join(f"sin({m}*pi*x/a)/{m**3}" for m in range(1, 9, 2))
    exact = ritz.derive(f"8/pi^3*({series})*sin(pi*y/b)")
    found, expected = (number(each.energies["Membrane energy"], sigma=0) for each in (parabola, exact))
    assert found == pytest.approx(expected, rel=2e-3)
    assert parabola["Ritz series along x: error in the membrane energy, for a/b from 1/4 to 4"].expression < 1e-6
