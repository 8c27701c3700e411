"""Fields on a wall as finite series of waves: products become sums, and an integral is a look-up."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import sympy
from sympy import S

from ritz.symbolic import waves
from ritz.symbolic.symbols import a, b, b_f, h, s, s_0, x, y, z
from ritz.symbolic.waves import FLAT, Average, Expr, Wave, on_line, over_side, over_stiffeners, over_strips

__all__ = [
    "FLANGE", "FLAT", "PLATING", "WEB", "Average", "Combination", "Expr", "Series", "Term", "Wall", "Wave",
    "on_line", "over_side", "over_stiffeners", "over_strips",
]  # fmt: skip


class Wall(NamedTuple):
    """A rectangle a long. Its ``coordinate`` runs across it, from ``start``."""

    name: str
    coordinate: Expr
    width: Expr
    start: Expr = S.Zero

    @property
    def fraction(self) -> Expr:
        return (self.coordinate - self.start) / self.width


PLATING, WEB, FLANGE = Wall("plating", y, b), Wall("web", z, h), Wall("flange", s, b_f, s_0)


class Term(NamedTuple):
    along: Wave
    across: Wave


class Series:
    """A sum of coefficient x wave along x wave across a wall. Coefficients are SymPy expressions."""

    def __init__(self, terms: Iterable[tuple[Term, Expr]] = (), wall: Wall = PLATING) -> None:
        gathered: dict[Term, list[Expr]] = defaultdict(list)
        for term, coefficient in terms:
            gathered[term].append(coefficient)
        self.terms = {term: total for term, parts in gathered.items() if (total := sympy.Add(*parts)) != 0}
        self.wall = wall
        self._derivatives: dict[str, Series] = {}

    @classmethod
    def constant(cls, value: Expr) -> "Series":
        return cls([(Term(FLAT, FLAT), sympy.sympify(value, strict=True))])

    @classmethod
    def wave(cls, along: Wave = FLAT, across: Wave = FLAT, wall: Wall = PLATING) -> "Series":
        (sign_x, along), (sign_y, across) = waves.normal(along), waves.normal(across)
        return cls([(Term(along, across), S.One * sign_x * sign_y)], wall)

    @classmethod
    def coordinate(cls, wall: Wall) -> "Series":
        return cls.wave(across=Wave("cos", S.Zero, 1), wall=wall) * wall.width + wall.start

    def __iter__(self) -> Iterator[tuple[Term, Expr]]:
        return iter(self.terms.items())

    def __add__(self, other: "Series | Expr") -> "Series":
        other = other if isinstance(other, Series) else Series.constant(other)
        return Series([*self, *other], self._shared_wall(other))

    def __sub__(self, other: "Series | Expr") -> "Series":
        return self + other * -1

    def __mul__(self, other: "Series | Expr") -> "Series":
        if not isinstance(other, Series):
            return self.map(lambda coefficient: coefficient * other)
        numbers: dict[tuple[Term, Expr, Expr], Expr] = defaultdict(int)
        for left, first, first_symbols in self._split:
            for right, second, second_symbols in other._split:
                for weight_x, along in waves.product(left.along, right.along):
                    for weight_y, across in waves.product(left.across, right.across):
                        term = Term(along, across)
                        numbers[term, first_symbols, second_symbols] += weight_x * weight_y * first * second
        terms = ((term, sympy.Mul(number, *symbols)) for (term, *symbols), number in numbers.items())
        return Series(terms, self._shared_wall(other))

    def map(self, function: Callable[[Expr], Expr]) -> "Series":
        return Series(((term, function(coefficient)) for term, coefficient in self), self.wall)

    def where(self, test: Callable[[Term], bool]) -> "Series":
        return Series(((term, coefficient) for term, coefficient in self if test(term)), self.wall)

    def diff(self, variables: str) -> "Series":
        """The partial derivative by each letter in turn: ``w.diff("xxy")``. On any wall, y means across it."""
        if len(variables) != 1:
            return self.diff(variables[0]).diff(variables[1:]) if variables else self
        if variables not in self._derivatives:
            direction, side = ("along", a) if variables == "x" else ("across", self.wall.width)
            self._derivatives[variables] = self._each(direction, waves.derivative, 1 / side)
        return self._derivatives[variables]

    def integrated(self) -> "Series":
        """An antiderivative across the wall."""
        return self._each("across", waves.antiderivative, self.wall.width)

    def reduced(self, along: Average | None = None, across: Average | None = None) -> "Series":
        """The series with one or both directions averaged out, or evaluated on a line."""
        terms = (
            (
                Term(FLAT if along else term.along, FLAT if across else term.across),
                coefficient * (along(term.along) if along else 1) * (across(term.across) if across else 1),
            )
            for term, coefficient in self
        )
        return Series(terms, PLATING if across else self.wall)

    def mean(self, other: "Series | None" = None, across: Average | None = None) -> Expr:
        """The mean of this series times ``other``, over the length and the width.

        ``across`` replaces the plain mean over the width, by a sum over stiffeners for example.
        """
        numbers: dict[tuple[Expr, ...], Expr] = defaultdict(int)  # like terms are added as plain fractions
        for left, first, first_symbols in self._split:
            for right, second, second_symbols in (Series.constant(1) if other is None else other)._split:
                if (along := waves.mean_of_product(left.along, right.along, over_side)) is S.Zero:
                    continue
                weight = waves.mean_of_product(left.across, right.across, across or over_side)
                (one, one_rest), (two, two_rest) = along.as_coeff_Mul(), weight.as_coeff_Mul()
                numbers[first_symbols, second_symbols, one_rest, two_rest] += first * second * one * two
        return sympy.Add(*(sympy.Mul(number, *symbols) for symbols, number in numbers.items()))

    def as_expr(self) -> Expr:
        across = self.wall.fraction
        return sympy.Add(*(value * term.along.at(x / a) * term.across.at(across) for term, value in self))

    @cached_property
    def _split(self) -> list[tuple[Term, Expr, Expr]]:
        """Each term with its coefficient's number, and the rest of it."""
        return [(term, number, rest) for term, value in self for number, rest in [value.as_coeff_Mul()]]

    def _each(self, direction: str, operation: Callable[[Wave], waves.Waves], scale: Expr) -> "Series":
        terms = (
            (term._replace(**{direction: wave}), coefficient * (weight * scale))  # type: ignore[arg-type]
            for term, coefficient in self
            for weight, wave in operation(getattr(term, direction))
        )
        return Series(terms, self.wall)

    def _shared_wall(self, other: "Series") -> Wall:
        """A field of x alone counts as the plating's, and goes with one on any wall."""
        return other.wall if self.wall is PLATING else self.wall


class Combination:
    """A sum of weight x series. The weights hold the amplitudes, so that the series are multiplied without them."""

    def __init__(self, parts: Iterable[tuple[Expr, Series]] = ()) -> None:
        self.parts = [(weight, series) for weight, series in parts if series.terms and weight != 0]

    def __add__(self, other: "Combination") -> "Combination":
        parts = dict(self.parts)
        for weight, series in other.parts:
            parts[weight] = parts[weight] + series if weight in parts else series
        return Combination(parts.items())

    def map(self, function: Callable[[Series], Series]) -> "Combination":
        return Combination((weight, function(series)) for weight, series in self.parts)

    def diff(self, variables: str) -> "Combination":
        return self.map(lambda series: series.diff(variables))

    def mean(self, across: Average | None = None) -> Expr:
        return sympy.Add(*(weight * series.mean(across=across) for weight, series in self.parts))

    def square(self, form: Callable[[Series, Series], Expr] = Series.mean) -> Expr:
        """``form(self, self)``, of a form that is linear in each argument and symmetric. By default the mean square."""
        pairs = combinations_with_replacement(self.parts, 2)
        return sympy.Add(
            *(sympy.Mul(one[0], two[0], form(one[1], two[1]), 1 if one is two else 2) for one, two in pairs)
        )

    @cached_property
    def series(self) -> Series:
        return sum((series * weight for weight, series in self.parts), Series())

    def as_expr(self) -> Expr:
        return sympy.Add(*(weight * series.as_expr() for weight, series in self.parts))
