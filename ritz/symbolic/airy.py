"""The Airy stress function: the compatibility equation, solved term by term."""

from functools import cache

import sympy
from sympy import pi

from ritz.errors import InputError
from ritz.symbolic.polynomials import readable
from ritz.symbolic.series import FLAT, Expr, Series, Term
from ritz.symbolic.symbols import E, a, b, t, x, y

_EDGE_SYMBOLS = sympy.symbols("s gamma decay")


def stretching(total: Series, initial: Series, across: str = "y") -> Series:
    """The right side of von Karman's compatibility equation: E times the loss of Gaussian curvature."""

    def saddle(w: Series) -> Series:
        return w.diff("x" + across) * w.diff("x" + across) - w.diff("xx") * w.diff(across * 2)

    symbolic = any(wave.number.free_symbols for term, _ in total for wave in term[:2])
    gather = (lambda value: readable(sympy.factor(value))) if symbolic else sympy.factor_terms  # enough for numbers
    return (saddle(total) - saddle(initial)).map(lambda value: gather(sympy.expand(E * value)))


def solve_biharmonic(source: Series) -> Series:
    """The particular solution. On a web the source is constant in z, and its mean along x gives a quartic."""
    terms = []
    for term, value in source:
        if term == Term(FLAT, FLAT):
            terms.append((Term(FLAT, FLAT, 4), value / 24))
        else:
            waves = sympy.factor_terms((term.along.number * b) ** 2 + (term.across.number * a) ** 2) / (a * b) ** 2
            terms.append((term, value / (pi**4 * waves**2)))
    return Series(terms)


def require_straight_edges(source: Series) -> None:
    """Only an all-cosine solution leaves the edges straight and free of shear."""
    for term, _ in source:
        for wave, direction in ((term.along, "along x"), (term.across, "across y")):
            if wave.kind == "sin":
                raise InputError(
                    f"the engine cannot solve this shape exactly: it mixes sines with cosines (or even powers of "
                    f"sines) {direction}, so its Airy function would leave shear on the edges. "
                    "Use one family in each direction"
                )


def release_long_edges(airy: Series) -> tuple[Expr, Expr]:
    """The homogeneous solution that frees the long edges of stress, and the membrane energy that it releases.

    The freed field is orthogonal in energy to this correction, so the release is the correction's own
    energy, which Green's theorem turns into a value on the edges.
    """
    correction, released = sympy.S.Zero, sympy.S.Zero
    for along in dict.fromkeys(term.along for term, _ in airy if term.along != FLAT):
        wave_number = along.number * pi / a
        for parity in (1, -1):
            at_edge = sympy.Add(
                *(
                    value * (parity + sympy.S.NegativeOne**term.across.number) / 2
                    for term, value in airy
                    if term.along == along
                )
            )
            if at_edge != 0:
                profile, shear = _edge_profile(parity, wave_number * (y - b / 2), wave_number * b / 2)
                correction -= at_edge * profile * along.at(x / a)
                released -= t * a / (2 * E) * wave_number**3 * at_edge**2 * shear
    return correction, released


def _edge_profile(parity: int, position: Expr, edge: Expr) -> tuple[Expr, Expr]:
    """The even or odd biharmonic profile that is 1 and level at the edge y = b, and its third derivative there."""
    values = dict(zip(_EDGE_SYMBOLS, (position, edge, sympy.exp(-2 * edge)), strict=True))
    profile, third_derivative = _unit_edge_profile(parity)
    return profile.xreplace(values), third_derivative.xreplace(values)


@cache
def _unit_edge_profile(parity: int) -> tuple[Expr, Expr]:
    s, gamma, decay = _EDGE_SYMBOLS
    # Exponentials that die away from each edge, since cosh overflows on a wide plate.
    near, far = sympy.exp(s - gamma), sympy.exp(-s - gamma)
    basis = sympy.Matrix([[near + parity * far, s * (near - parity * far)]])
    on_edge = [basis.diff(s, order).subs(s, gamma).subs(sympy.exp(-2 * gamma), decay) for order in (0, 1, 3)]
    weights = (sympy.Matrix.vstack(*on_edge[:2]).adjugate()[:, 0] / sympy.Matrix.vstack(*on_edge[:2]).det()).expand()
    weights = weights.applyfunc(sympy.factor)
    return (basis * weights)[0], sympy.factor((on_edge[2] * weights)[0])
