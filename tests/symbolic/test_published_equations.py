"""The engine against the papers' equations, which are typed here and nowhere else."""

import numpy as np
import pytest
import sympy
from sympy import Rational, cos, pi, sin, tan

import ritz
from ritz.collapse.conditions.mechanisms import FoldedWeb
from ritz.symbolic.hinges import hinge_moment, phi, xi
from ritz.symbolic.symbols import (
    WAVE_NUMBERS,
    A_s,
    E,
    I_s,
    R,
    a,
    alpha,
    amplitudes,
    b,
    c,
    d,
    g,
    g_s,
    h,
    mu,
    n,
    nu,
    sigma,
    sigma_r,
    t,
    t_s,
    x,
    y,
    z,
)

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"
UNIFORM = ritz.Plating(residual="uniform")
(W,), (W_0,) = amplitudes(1)
W1, W01 = W / t, W_0 / t
STRETCH = W1**2 - W01**2
# Jang and Seo's equations are the residual over this.
SCALE = pi**4 * E * t**4 / (4 * a * b)
LOAD = b**2 / (E * t**2)
PLATE = (
    STRETCH * W1 / 16 * (b**2 / a**2 + a**2 / b**2)
    + (W1 - W01) / (12 * (1 - nu**2)) * (b / a + a / b) ** 2
    - W1 / pi**2 * LOAD * (sigma + g)
)


def same(first, second):
    return sympy.expand(sympy.numer(sympy.together(first - second))) == 0


def test_airy_function_is_eq_18():
    waves = a**2 / b**2 * cos(2 * pi * x / a) + b**2 / a**2 * cos(2 * pi * y / b)
    assert same(ritz.derive(SHAPE)["Airy function"].expression, -sigma * y**2 / 2 + E / 32 * (W**2 - W_0**2) * waves)


@pytest.mark.parametrize("count", [1, 2, 3, 5])
def test_stiffened_panel_is_eq_29(count):
    def total(function):
        return sum(function(pi * Rational(i, count + 1)) for i in range(1, count + 1))

    bar, aspect = h * t_s / (b * t), b**2 / a**2
    printed = (
        PLATE
        + STRETCH * W1 / 8 * bar * aspect * total(lambda s: cos(2 * s) ** 2)
        - (3 * W1**2 - 2 * W1 * W01 - W01**2) / pi * c / t * bar * aspect * total(lambda s: sin(s) * cos(2 * s))
        + (W1 - W01) * bar * (h**2 / 6 + 2 * c**2) / t**2 * aspect * total(lambda s: sin(s) ** 2)
        + W1 / pi**2 * (sigma + g_s) * LOAD * bar * (total(lambda s: cos(2 * s)) - count)
        - 8 / pi**3 * (sigma + g_s) * LOAD * bar * c / t * total(sin)
        - 16 / pi**4 * sigma * LOAD * d / t * (1 + count * bar)
    )
    section = {A_s: h * t_s, I_s: h * t_s * (h**2 / 12 + c**2), n: count}
    residual = ritz.derive(SHAPE, [UNIFORM, ritz.Stiffeners()]).residual[0].subs(section)
    assert same(residual / SCALE, printed)


def test_web_airy_function_is_eq_46_and_compatible():
    derivation = ritz.derive(SHAPE, [UNIFORM, ritz.TwistingWeb()])
    function, sway = derivation["Web Airy function"].expression, derivation["Web deflection"].expression
    fields = a**2 / (32 * b**2) * cos(2 * pi * x / a) + pi**4 * z**4 / (48 * a**2 * b**2) - pi**2 * z**2 / (16 * a**2)
    assert same(function, E * (W**2 - W_0**2) * fields - (sigma + g_s) * z**2 / 2)
    biharmonic = function.diff(x, 4) + 2 * function.diff(x, 2, z, 2) + function.diff(z, 4)
    assert sympy.simplify(biharmonic - E * (sway.diff(x, z) ** 2 - sway.subs(W, W_0).diff(x, z) ** 2)) == 0


def test_twisting_web_is_eq_49():
    high, thick, aspect = h / b, t_s / t, b**2 / a**2
    cubic = high / (16 * aspect) + (pi**4 / 10 * high**5 - pi**2 / 6 * high**3 + high / 8) * aspect
    corrected = (
        PLATE
        + cubic * thick * STRETCH * W1
        + (pi**2 / (18 * (1 - nu**2)) * high**3 * aspect + high / (3 * (1 + nu))) * thick**3 * (W1 - W01)
        - Rational(2, 3) * (sigma + g_s) * LOAD * high**3 * thick * W1
    )
    assert same(ritz.derive(SHAPE, [UNIFORM, ritz.TwistingWeb()]).residual[0] / SCALE, corrected)


def test_hinge_moment_is_eq_33():
    corrected = 2 * (1 - alpha**2) / sympy.sqrt(4 - 3 * alpha**2 * (cos(phi) ** 4 + sin(2 * phi) ** 2))
    assert sympy.simplify(sympy.expand_trig(1 / corrected**2 - 1 / hinge_moment() ** 2)) == 0
    values = [float(hinge_moment().subs({alpha: 0.6, phi: np.radians(angle)})) for angle in (0, 32, 45, 90)]
    assert values == pytest.approx([0.7491, 0.7986, 0.7863, 0.6400], abs=5e-5)


def test_roof_is_eq_31_and_32():
    roof, slope = ritz.Roof(32).work_equation(), sympy.Symbol("slope", positive=True)
    p, q = roof.definitions
    hip, curve = sympy.Symbol("hip"), roof["Plastic curve"].expression / t
    (angle,) = {moment.args[0] for moment in curve.atoms(xi)} - {0, pi / 2}
    assert sympy.simplify(cos(angle).subs(q, p * slope) ** 2 - 1 / (1 + slope**2)) == 0
    curve = curve.subs(xi(angle), hip)
    short = (hip * (1 + slope**2) / slope + xi(pi / 2) * (b / a - slope)) / (alpha * (4 * b / a - 2 * slope))
    long = (hip * (1 + slope**2) / slope**2 + xi(0) * (a / b - 1 / slope) / slope) / (2 * alpha)
    assert same(curve.subs({p: a / 2, q: a * slope / 2}), short)
    assert same(curve.subs({p: b / slope / 2, q: b / 2}), long)
    for aspect, ridge in ((1.59, (1.59 / 2, 0.795 * tan(32 * pi / 180))), (1.61, (0.5 / tan(32 * pi / 180), 0.5))):
        found = [float(length.subs({a: aspect, b: 1})) for length in roof.definitions.values()]
        assert found == pytest.approx([float(length) for length in ridge])  # they meet at a/b = cot(phi)


def test_folded_web_is_eq_50():
    curve, slope = FoldedWeb().work_equation()["Plastic curve"].expression / t, 2 * b / a
    (moment,) = curve.atoms(xi)
    assert sympy.simplify(tan(moment.args[0]) - slope) == 0
    assert same(curve, moment * (1 + slope**2) / slope / (2 * alpha * (4 * b / a - slope)))


def test_cylindrical_panel_is_seos_eq_36():
    q, Z = (a / b + b / a) ** 2, b**2 / (R * t)
    corrected = (
        pi**2 / 16 * STRETCH * (a**2 / b**2 + b**2 / a**2)
        + (pi**2 * q / (12 * (1 - nu**2)) + Z**2 / (pi**2 * q)) * (1 - W01 / W1)
        - 32 * Z * (W1 - W01) / (3 * pi**2 * q)
        - 2 * Z * a**2 / b**2 * (W1 - W01**2 / W1) / (3 * pi**2)
    )
    assert same(ritz.derive(SHAPE, ritz.Plating(residual="uniform", curved=True)).path, corrected / LOAD - g)


def test_residual_stress_strips_are_seos_eq_25():
    perfect = ritz.derive(SHAPE).path.subs(W_0, 0)
    assert same(perfect.diff(sigma_r), -sympy.sinc(pi * mu))


def two_waves(first, second):
    """The derived residual for the first amplitude, less Yao's eq 3.4.16."""
    (A, B), (A_0, B_0) = amplitudes(2)
    m, k = sympy.sympify(first), sympy.sympify(second)
    mixed = sum((m - s * k) ** 4 / ((m + s * k) ** 2 * b**2 + 4 * a**2) ** 2 for s in (1, -1))
    printed = (
        a**2 / (16 * m**2) * ((m**4 / a**4 + 1 / b**4) * (A**2 - A_0**2) + m**2 * k**2 / a**4 * (B**2 - B_0**2)) * A
        + 4 * a**2 / m**2 * (1 / (16 * b**4) + mixed / 64) * (A * B - A_0 * B_0) * B
        + a**2 * t**2 / (12 * m**2 * (1 - nu**2)) * (m**2 / a**2 + 1 / b**2) ** 2 * (A - A_0)
        - sigma * A / (E * pi**2)
    )
    derivation = ritz.derive([f"sin({wave}*pi*x/a)*sin(pi*y/b)" for wave in (first, second)])
    return derivation, derivation.residual[0].subs(sigma_r, 0) * 4 * a / (pi**4 * E * b * t * m**2) - printed


def test_two_waves_are_yaos_eq_3_4_16_unless_harmonics_coincide():
    m = WAVE_NUMBERS["m"]
    derivation, difference = two_waves(m, n)
    assert difference.subs({m: 2, n: 5, a: 7, b: 3, nu: Rational(3, 10)}).expand() == 0
    for coinciding in (1, 3), (3, 1), (2, 2):
        assert not all(rule.subs({m: coinciding[0], n: coinciding[1]}) for rule in derivation.assumptions)
    assert all(rule.subs({m: 2, n: 5}) for rule in derivation.assumptions)

    (A, B), (A_0, B_0) = amplitudes(2)
    extra = -(a**2) * (2 * A * (A * B - A_0 * B_0) + B * (A**2 - A_0**2)) / (16 * b**4)
    assert (two_waves(1, 3)[1] - extra).subs({a: 7, b: 3, nu: Rational(3, 10)}).expand() == 0


def test_clamped_sides_give_the_one_term_coefficient():
    coefficient = ritz.derive("sin(pi*x/a)*sin(pi*y/b)**2", sides="clamped").buckling_coefficient
    assert coefficient == b**2 / a**2 + Rational(8, 3) + Rational(16, 3) * a**2 / b**2
