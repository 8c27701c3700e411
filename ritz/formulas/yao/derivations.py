"""The energies behind Yao's (1980) buckling and stiffened-plate equations, from their shapes.

Only a run that finds nothing in the cache imports this, and SymPy with it.
"""

import sympy
from sympy import S

from ritz.symbolic.deflection import Deflection
from ritz.symbolic.energies import bending_energy, contribute
from ritz.symbolic.members import Plating
from ritz.symbolic.polynomials import coefficients, monomial
from ritz.symbolic.series import Average, Expr, Series, Wave, over_side, over_stiffeners, over_strips
from ritz.symbolic.symbols import WAVE_NUMBERS, E, a, b, mu, n, nu, sigma, t

A, B, A_0, B_0 = sympy.symbols("A B A_0 B_0", real=True)  # overall and local amplitudes, total and initial
e = sympy.Symbol("e", real=True)  # the plating's mean shortening strain
delta, gamma = sympy.symbols("delta gamma", positive=True)  # a stiffener's area and stiffness ratios
k, m = WAVE_NUMBERS["k"], WAVE_NUMBERS["m"]
PERFECT = {A_0: S.Zero, B_0: S.Zero}


def strips() -> dict[str, list[Expr]]:
    """Bending energies and work of the wave of eq 3.4.3, in the middle of a plate and in its edge strips."""
    w = _sines(m, S.One)
    slope, curvature = w.diff("x"), w.diff("xx")

    def elastic(across: Average) -> Expr:
        return bending_energy(w, t, across=across)

    def plastic(across: Average) -> Expr:
        # Deformation theory with no hardening (eq 2.2.12, 2.2.13), per unit of secant modulus: the
        # steel keeps its volume, and the fibres along the load have lost their stiffness.
        incompressible = elastic(across).xreplace({E: S.One, nu: S.Half})
        return incompressible - t**3 / 24 * curvature.mean(curvature, across)

    def work(across: Average) -> Expr:
        return t * slope.mean(slope, across) / 2

    terms = []
    for energy in (elastic, plastic, work):
        edges = mu * energy(over_strips(mu, S.One))
        terms += [energy(over_side) - edges, edges]
    return {"strips": terms}


def two_term(equal_waves: bool, stiffeners: int | None) -> dict[str, list[Expr]]:
    """The plate of eq 4.2.1 and 4.2.2, for ``TwoTermPlate``. Without ``stiffeners`` their number is a symbol."""
    count = n if stiffeners is None else sympy.Integer(stiffeners)
    overall, local = _sines(k, S.One), _sines(k if equal_waves else m, count + 1)
    w = Deflection([overall, local], [A, B], [A_0, B_0], count + 1)
    mean_stress = E * (e - w.chord_strain())  # the long edges are straight, and carry no net force
    plating = sympy.Add(*contribute(Plating(), w).energies.values()).xreplace({sigma: mean_stress})
    plating = _collected(plating, [A, B, e])
    gradient = [plating.diff(unknown) for unknown in (A, B, e)]

    stresses = [w.airy.diff("yy") * -1 + mean_stress, w.airy.diff("xx") * -1, w.airy.diff("xy")]
    perfect = [stress.map(lambda value: value.xreplace(PERFECT)) for stress in stresses]
    by_term = [coefficients(stress.as_expr(), [A, B, e]) for stress in perfect]
    panel = plating.xreplace(PERFECT) + _stiffener_energy(perfect, overall * A, count)
    return {
        "energy": [plating, *gradient, *(force.diff(unknown) for force in gradient for unknown in (A, B, e))],
        "stresses": [
            stress.get(powers, S.Zero) for stress in by_term for powers in ((0, 0, 1), (2, 0, 0), (1, 1, 0), (0, 2, 0))
        ],
        "curvature": [-overall.diff("xx").as_expr()],
        "balances": _balances(_collected(panel, [A, B, e]), w.chord_strain().xreplace(PERFECT)),
    }


def _stiffener_energy(stresses: list[Series], deflection: Series, count: Expr) -> Expr:
    """Elastic bars that share the plating's strain and deflection along their lines (eq 2.3.16)."""
    strain, curvature = (stresses[0] - stresses[1] * nu) * (1 / E), deflection.diff("xx")
    area, bending_stiffness = delta * b * t, gamma * b * E * t**3 / (12 * (1 - nu**2))
    lines = over_stiffeners(count)
    return a * (E * area * strain.mean(strain, lines) + bending_stiffness * curvature.mean(curvature, lines)) / 2


def _balances(energy: Expr, chord_strain: Expr) -> list[Expr]:
    """The coefficients of ``Balance``, for the overall and then the local amplitude."""
    terms = []
    for own, other in ((A, B), (B, A)):
        force = coefficients(energy.diff(own).xreplace({e: sigma / E + chord_strain}), [own, other, sigma])
        terms += [force[1, 0, 0], -force[1, 0, 1], force[3, 0, 0], force[1, 2, 0]]
    return terms


def _sines(along: Expr, across: Expr) -> Series:
    return Series.wave(Wave("sin", along), Wave("sin", across))


def _collected(polynomial: Expr, unknowns: list[Expr]) -> Expr:
    """With like powers gathered, which keeps the derivatives short."""
    return sympy.Add(
        *(value * monomial(unknowns, powers) for powers, value in coefficients(polynomial, unknowns).items())
    )
