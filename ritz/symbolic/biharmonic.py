"""The compatibility equation in closed form.

For one cosine along the load, F = f(y) cos(k x), it is the ordinary differential equation

    f'''' - 2 k^2 f'' + k^4 f = source(y)

A straight edge that is free of shear has f' = f''' = 0, and an edge that is free of stress has f = f' = 0.
"""

from collections.abc import Iterator
from functools import cache
from math import comb

import sympy
from sympy import S, pi

from ritz.symbolic.series import FLAT, Expr, Series, Term, Wave, on_line
from ritz.symbolic.symbols import a, b, x, y

Loose = tuple[bool, bool]  # whether the edge y = 0, and the edge y = b, is free of stress
_EDGE_SYMBOLS = sympy.symbols("s gamma decay")
_NUMBER = sympy.Dummy("number")


def particular(source: Series) -> Series:
    """A solution that ignores the long edges, for a source of whole cosines along the load."""
    level = source.where(lambda term: term.along == FLAT)
    rest = (part for term, value in source if term.along != FLAT for part in _response(term, value, source.wall.width))
    return Series(rest, source.wall) + level.integrated().integrated().integrated().integrated()


def _response(term: Term, value: Expr, width: Expr) -> Iterator[tuple[Term, Expr]]:
    """A wave across is divided by the operator's symbol. Each power of y brings a derivative of that by its number."""
    across = term.across
    for order in range(across.power + 1):
        sign, wave = across._replace(power=across.power - order).turned(-order)
        factor = _inverse(term.along.number, across.number, width, order)
        yield term._replace(across=wave), sign * comb(across.power, order) * value * factor / pi**order


@cache
def _inverse(along: Expr, across: Expr, width: Expr, order: int) -> Expr:
    return sympy.factor_terms(_inverse_of_any(along, width, order).xreplace({_NUMBER: across}))


@cache
def _inverse_of_any(along: Expr, width: Expr, order: int) -> Expr:
    """One over the operator's symbol, differentiated so many times by the wave number across."""
    if order:
        return _inverse_of_any(along, width, order - 1).diff(_NUMBER)
    return (a * width) ** 4 / (pi**4 * ((along * width) ** 2 + (_NUMBER * a) ** 2) ** 2)


def edge_correction(solution: Series, loose: Loose) -> Expr:
    """The homogeneous solution that makes a particular one meet the conditions on the long edges."""
    total = S.Zero
    for along, k, profile in _harmonics(solution):
        slope, third = (_on_edges(profile.diff("y" * order)) for order in (1, 3))
        values, correction = _on_edges(profile), S.Zero
        for parity in (1, -1):  # first both edges are made straight
            for index, (edges, order) in enumerate(((slope, 1), (third, 3))):
                size = -(edges[1] - parity * edges[0]) / (2 * k**order)
                unit, on_edge = _edge_profile(parity, (1, 3), index, k * (y - b / 2), k * b / 2)
                correction += size * unit
                values = [values[0] + parity * size * on_edge, values[1] + size * on_edge]
        total += (correction + _release(k, values, loose)[0]) * along.at(x / a)
    return total


def release(straight: Series, loose: Loose) -> tuple[Expr, Expr]:
    """For a solution with straight edges: what frees these edges of stress, and the fall in the mean of F x source.

    The freed field is orthogonal in energy to this correction, so the fall is the correction's own
    energy, which Green's theorem turns into a value on the edges.
    """
    correction, fall = S.Zero, S.Zero
    for along, k, profile in _harmonics(straight):
        own, energy = _release(k, _on_edges(profile), loose)
        correction, fall = correction + own * along.at(x / a), fall + energy
    return correction, fall


def overlap(first: Series, second: Series, loose: Loose) -> Expr:
    """The mean of the first source's solution times the second source. Green's theorem spares every integral."""
    one, two = particular(first), particular(second)
    total = one.mean(second)
    for along, k, profile in _harmonics(two):
        own = edge_correction(one.where(lambda term, along=along: term.along == along), loose).subs(x, 0)  # type: ignore[misc]
        f, g = ([field.diff(y, order) for order in range(4)] for field in (own, profile.as_expr()))
        flux = f[0] * g[3] - f[1] * g[2] + f[2] * g[1] - f[3] * g[0] - 2 * k**2 * (f[0] * g[1] - f[1] * g[0])
        total += (flux.xreplace({y: b}) - flux.xreplace({y: S.Zero})) / (2 * b)
    return total


def _harmonics(field: Series) -> Iterator[tuple[Wave, Expr, Series]]:
    """Each cosine along the load, its wave number k, and its profile across."""
    for along in dict.fromkeys(term.along for term, _ in field if term.along != FLAT):
        yield along, along.number * pi / a, Series((Term(FLAT, t.across), v) for t, v in field if t.along == along)


def _on_edges(profile: Series) -> list[Expr]:
    return [profile.mean(across=on_line(edge)) for edge in (S.Zero, S.One)]


def _release(k: Expr, values: list[Expr], loose: Loose) -> tuple[Expr, Expr]:
    """A straight edge is a mirror: with one, the plate is half of one twice as wide that has two free edges."""
    if all(loose):
        parts = [(parity, (values[1] + parity * values[0]) / 2, y - b / 2, b / 2) for parity in (1, -1)]
    else:
        parts = [(1, values[edge], y if edge else b - y, b) for edge in (0, 1) if loose[edge]]
    correction, fall = S.Zero, S.Zero
    for parity, size, from_middle, half_width in parts:
        if size != 0:
            unit, third = _edge_profile(parity, (0, 1), 0, k * from_middle, k * half_width)
            correction, fall = correction - size * unit, fall - k**3 * size**2 * third / (2 * half_width)
    return correction, fall


def _edge_profile(parity: int, orders: tuple[int, int], index: int, position: Expr, edge: Expr) -> tuple[Expr, Expr]:
    values = dict(zip(_EDGE_SYMBOLS, (position, edge, sympy.exp(-2 * edge)), strict=True))
    profile, on_edge = _unit_edge_profile(parity, orders, index)
    return profile.xreplace(values), on_edge.xreplace(values)


@cache
def _unit_edge_profile(parity: int, orders: tuple[int, int], index: int) -> tuple[Expr, Expr]:
    """The even or odd homogeneous solution whose derivative ``orders[index]`` is 1 on the edge, and the other 0.

    With it comes the one of its value, slope and third derivative on the edge that is not given.
    """
    s, gamma, decay = _EDGE_SYMBOLS
    # Exponentials that die away from each edge, since cosh overflows on a wide plate.
    near, far = sympy.exp(s - gamma), sympy.exp(-s - gamma)
    basis = sympy.Matrix([[near + parity * far, s * (near - parity * far)]])
    on_edge = {order: basis.diff(s, order).subs(s, gamma).subs(sympy.exp(-2 * gamma), decay) for order in (0, 1, 3)}
    given = sympy.Matrix.vstack(*map(on_edge.pop, orders))
    weights = (given.adjugate()[:, index] / given.det()).expand().applyfunc(sympy.factor)
    return (basis * weights)[0], sympy.factor((on_edge.popitem()[1] * weights)[0])
