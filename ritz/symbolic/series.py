"""Fields as finite Fourier series: products become sums, and an integral is a look-up.

SymPy's ``integrate`` takes seconds on one trigonometric product and does not finish with symbolic
wave numbers, so the engine never calls it on one.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

import sympy
from sympy import S, pi

from ritz.errors import InputError
from ritz.symbolic.symbols import a, b, x, y, z

Expr: TypeAlias = Any


class Wave(NamedTuple):
    """The sine or cosine of ``number`` half-waves over a side. The number is a whole one, or a symbol for one."""

    kind: Literal["sin", "cos"]
    number: Expr

    def at(self, fraction: Expr) -> Expr:
        return getattr(sympy, self.kind)(self.number * pi * fraction)


class Term(NamedTuple):
    along: Wave
    across: Wave
    power: int = 0  # of the height z, for a web


Average: TypeAlias = Callable[[Wave], Expr]
FLAT = Wave("cos", S.Zero)


class Series:
    """A sum of coefficient x wave along x wave across x power of z. Coefficients are SymPy expressions."""

    def __init__(self, terms: Iterable[tuple[Term, Expr]] = ()) -> None:
        gathered: dict[Term, list[Expr]] = defaultdict(list)
        for term, coefficient in terms:
            gathered[term].append(coefficient)
        self.terms = {term: total for term, parts in gathered.items() if (total := sympy.Add(*parts)) != 0}

    @classmethod
    def constant(cls, value: Expr, power: int = 0) -> "Series":
        return cls([(Term(FLAT, FLAT, power), sympy.sympify(value, strict=True))])

    @classmethod
    def wave(cls, along: Wave = FLAT, across: Wave = FLAT) -> "Series":
        (sign_x, along), (sign_y, across) = _normal(along), _normal(across)
        return cls([(Term(along, across), S.One * sign_x * sign_y)])

    def __iter__(self) -> Iterator[tuple[Term, Expr]]:
        return iter(self.terms.items())

    def __add__(self, other: "Series | Expr") -> "Series":
        return Series([*self, *(other if isinstance(other, Series) else Series.constant(other))])

    def __sub__(self, other: "Series | Expr") -> "Series":
        return self + other * -1

    def __mul__(self, other: "Series | Expr") -> "Series":
        if not isinstance(other, Series):
            return self.map(lambda coefficient: coefficient * other)
        return Series(
            (Term(along, across, left.power + right.power), weight_x * weight_y * first * second)
            for left, first in self
            for right, second in other
            for weight_x, along in _product(left.along, right.along)
            for weight_y, across in _product(left.across, right.across)
        )

    def map(self, function: Callable[[Expr], Expr]) -> "Series":
        return Series((term, function(coefficient)) for term, coefficient in self)

    def diff(self, variables: str) -> "Series":
        """The partial derivative by each letter in turn: ``w.diff("xxy")``."""
        series = self
        for variable in variables:
            series = Series(_derivative(term, coefficient, variable) for term, coefficient in series)
        return series

    def reduced(self, along: Average | None = None, across: Average | None = None) -> "Series":
        """The series with one or both directions averaged out, or evaluated on a line."""
        return Series(
            (
                Term(FLAT if along else term.along, FLAT if across else term.across, term.power),
                coefficient * (along(term.along) if along else 1) * (across(term.across) if across else 1),
            )
            for term, coefficient in self
        )

    def mean(self, other: "Series | None" = None, across: Average | None = None, height: Expr = 1) -> Expr:
        """The mean of this series times ``other``, over the length, the width and a web's height.

        ``across`` replaces the plain mean over the width, by a sum over stiffeners for example.
        """
        return sympy.Add(
            *(
                weight * first * second * height**power / (power + 1)
                for left, first in self
                for right, second in (Series.constant(1) if other is None else other)
                if (weight := _mean_of_product(left.along, right.along, over_side)) != 0
                and (weight := weight * _mean_of_product(left.across, right.across, across or over_side)) != 0
                for power in [left.power + right.power]
            )
        )

    def as_expr(self) -> Expr:
        return sympy.Add(
            *(value * term.along.at(x / a) * term.across.at(y / b) * z**term.power for term, value in self)
        )


def over_side(wave: Wave) -> Expr:
    """The mean over a whole side. A symbolic wave number is taken to be other than zero."""
    if wave.kind == "cos":
        return S.One if wave.number == 0 else S.Zero
    return (1 - S.NegativeOne**wave.number) / (wave.number * pi)


@cache
def on_line(fraction: Expr) -> Average:
    return lambda wave: wave.at(fraction)


@cache
def over_stiffeners(count: Expr) -> Average:
    """The sum (not the mean) over equally spaced stiffeners, in closed form."""
    bays = count + 1

    def total(wave: Wave) -> Expr:
        odd, in_step = (1 - S.NegativeOne**wave.number) / 2, _in_step(wave.number, bays)
        if wave.kind == "cos":
            return bays * in_step - (1 - odd)
        # A wave in step with the stiffeners is even and adds nothing; the shift keeps its cotangent finite.
        return odd * sympy.cot(wave.number * pi / (2 * bays) + in_step) if odd != 0 else S.Zero

    return total


@cache
def over_strips(share: Expr, bays: Expr) -> Average:
    """The mean over strips along both edges of every bay, which together take this share of the width."""

    def mean(wave: Wave) -> Expr:
        if wave.kind == "sin":
            raise InputError("strips of plating need a shape whose terms are all sines, or all cosines, across it")
        return _in_step(wave.number, bays) * sympy.sinc(wave.number * pi * share / (2 * bays))

    return mean


def _in_step(number: Expr, bays: Expr) -> Expr:
    """1 where a cosine has a crest on every stiffener and edge, else 0."""
    remainder = sympy.Mod(number, 2 * bays)
    if sympy.cancel(number / (2 * bays)).is_integer:
        return S.One
    if number.is_odd:
        return S.Zero
    if number.is_Integer:
        return sympy.Add(*(sympy.KroneckerDelta(bays, divisor) for divisor in sympy.divisors(number // 2)))
    return sympy.KroneckerDelta(remainder, 0)


def _normal(wave: Wave) -> tuple[int, Wave]:
    number = sympy.expand(wave.number)
    if wave.kind == "sin" and number == 0:
        return 0, FLAT
    if number.could_extract_minus_sign():
        return (-1 if wave.kind == "sin" else 1), Wave(wave.kind, -number)
    return 1, Wave(wave.kind, number)


@cache
def _product(first: Wave, second: Wave) -> tuple[tuple[Expr, Wave], ...]:
    if FLAT in (first, second):
        return ((S.One, first if second == FLAT else second),)
    total, difference = first.number + second.number, first.number - second.number
    if first.kind == second.kind:
        parts = [(1, Wave("cos", difference)), (1 if first.kind == "cos" else -1, Wave("cos", total))]
    else:
        parts = [(1, Wave("sin", total)), (1 if first.kind == "sin" else -1, Wave("sin", difference))]
    return tuple((S.Half * weight * sign, wave) for weight, raw in parts for sign, wave in [_normal(raw)] if sign)


@cache
def _mean_of_product(first: Wave, second: Wave, average: Average) -> Expr:
    return sympy.Add(*(weight * average(wave) for weight, wave in _product(first, second)))


def _derivative(term: Term, coefficient: Expr, variable: str) -> tuple[Term, Expr]:
    if variable == "z":
        return term._replace(power=max(term.power - 1, 0)), coefficient * term.power
    wave, side = (term.along, a) if variable == "x" else (term.across, b)
    turned = Wave("cos" if wave.kind == "sin" else "sin", wave.number)
    slope = (1 if wave.kind == "sin" else -1) * wave.number * pi / side
    return (term._replace(along=turned) if variable == "x" else term._replace(across=turned)), coefficient * slope
