"""Solutions of the compatibility equation as SymPy functions, for those whose closed form is too long to carry along.

They can be differentiated, evaluated and lambdified like any other, and ``doit()`` writes out the closed form.
"""

from functools import cache
from typing import Any, ClassVar

import sympy
from sympy import S

from ritz.symbolic import biharmonic, profiles
from ritz.symbolic.series import Expr, Series, Term, Wave, over_side
from ritz.symbolic.symbols import a, b, x, y
from ritz.symbolic.waves import mean_of_product


class StressFunction(sympy.Function):
    """f(x/a, y/b, b/a), which solves  del^4 f = source / (a b)^2  with its edge conditions; or a derivative of it."""

    nargs = 3
    source: ClassVar[Series]
    _imp_: ClassVar[profiles.Solution]

    @staticmethod
    def of(name: str, source: Series, harmonics: tuple[int, ...], loose: biharmonic.Loose) -> Any:
        return _stress_function(name, Series(source), profiles.Solution(plain(source, harmonics, loose)))

    def fdiff(self, argindex: int = 1) -> Expr:
        if argindex == 3:
            return super().fdiff(argindex)
        numbers = self._imp_
        along, across = numbers.along + (argindex == 1), numbers.across + (argindex == 2)
        name = f"{self.func.__name__.partition('__')[0]}__{'x' * along}{'y' * across}"
        return _stress_function(name, self.source, profiles.Solution(numbers.source, along, across))(*self.args)

    def doit(self, **hints: Any) -> Expr:
        numbers, (along, across, aspect) = self._imp_, self.args
        solution = biharmonic.particular(self.right_side())
        closed = solution.as_expr() + biharmonic.edge_correction(solution, numbers.source.loose)
        closed = closed.diff((x, numbers.along), (y, numbers.across)) * b**numbers.across
        return closed.xreplace({x: along, y: across * aspect, a: S.One, b: aspect})

    @classmethod
    def right_side(cls) -> Series:
        return in_cosines(cls.source, cls._imp_.source.harmonics) * (a * b) ** -2


class Overlap(sympy.Function):
    """C(b/a), the mean of one stress function times the source of another."""

    nargs = 1
    pair: ClassVar[tuple[Any, Any]]
    _imp_: ClassVar[profiles.Overlap]

    @staticmethod
    def of(first: Any, second: Any) -> Any:
        name = "_".join(["C", *(function.__name__.removeprefix("f_") for function in (first, second))])
        numbers = profiles.Overlap(first._imp_.source, second._imp_.source)
        return type(name, (Overlap,), {"pair": (first, second), "_imp_": numbers})

    def doit(self, **hints: Any) -> Expr:
        mean = biharmonic.overlap(*(function.right_side() for function in self.pair), self._imp_.first.loose)  # type: ignore[call-arg]
        return (mean * b**2).xreplace({a: S.One, b: self.args[0]})


def plain(source: Series, harmonics: tuple[int, ...], loose: biharmonic.Loose) -> profiles.Source:
    def wave(wave: Wave) -> profiles.PlainWave:
        return wave.kind, float(wave.number), wave.power

    terms = tuple((float(value), wave(term.along), wave(term.across)) for term, value in source)
    return profiles.Source(terms, harmonics, loose)


def in_cosines(source: Series, harmonics: tuple[int, ...]) -> Series:
    """These terms of its Fourier series along the load."""
    return Series(
        (Term(cosine, term.across), 2 * value * mean_of_product(term.along, cosine, over_side))
        for cosine in (Wave("cos", S(number)) for number in harmonics)
        for term, value in source
    )


@cache
def _stress_function(name: str, source: Series, numbers: profiles.Solution) -> Any:
    return type(name, (StressFunction,), {"source": source, "_imp_": numbers})
