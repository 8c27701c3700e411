"""A power times a sine or cosine along one side: their products, integrals and means, each in closed form.

SymPy's ``integrate`` takes seconds on one trigonometric product and does not finish with symbolic
wave numbers, so the engine never calls it on one.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

import sympy
from sympy import S, pi

from ritz.errors import InputError

Expr: TypeAlias = Any
DIGITS = 25  # of a number such as sin(pi/7), which would slow every later step if it were kept exact
NOT_WHOLE_ACROSS = (
    "these members need a shape whose terms are all sines, or all cosines, of whole half-waves across y: "
    "change the shape, or use Plating() that is flat and fully effective, alone or with a Web()"
)


class Wave(NamedTuple):
    """The fraction of a side to this ``power``, times the sine or cosine of ``number`` half-waves over the side.

    The number is rational. A symbol in it stands for a whole one.
    """

    kind: Literal["sin", "cos"]
    number: Expr
    power: int = 0

    def at(self, fraction: Expr) -> Expr:
        return fraction**self.power * getattr(sympy, self.kind)(self.number * pi * fraction)

    def is_whole(self, kind: str) -> bool:
        """Whether it is a term of the side's Fourier series in sines, or in cosines."""
        return self.kind == kind and self.power == 0 and bool(self.number.is_integer)

    def turned(self, quarters: int) -> tuple[int, "Wave"]:
        """A sign and a wave: this one with its angle advanced by so many quarters of a turn."""
        phase = (quarters + (self.kind == "cos")) % 4
        return (1 if phase < 2 else -1), self._replace(kind="cos" if phase % 2 else "sin")


Average: TypeAlias = Callable[[Wave], Expr]
Waves: TypeAlias = tuple[tuple[Expr, Wave], ...]  # a sum, each with its factor
FLAT = Wave("cos", S.Zero)


def normal(wave: Wave) -> tuple[int, Wave]:
    """A sign, and the same wave with a positive number."""
    number = sympy.expand(wave.number)
    if wave.kind == "sin" and number == 0:
        return 0, FLAT
    if number.could_extract_minus_sign():
        return (-1 if wave.kind == "sin" else 1), wave._replace(number=-number)
    return 1, wave._replace(number=number)


@cache
def product(first: Wave, second: Wave) -> Waves:
    power = first.power + second.power
    if first.number == 0 or second.number == 0:
        return ((S.One, (first if second.number == 0 else second)._replace(power=power)),)
    total, difference = first.number + second.number, first.number - second.number
    if first.kind == second.kind:
        parts = [(1, Wave("cos", difference, power)), (1 if first.kind == "cos" else -1, Wave("cos", total, power))]
    else:
        parts = [(1, Wave("sin", total, power)), (1 if first.kind == "sin" else -1, Wave("sin", difference, power))]
    return tuple((S.Half * weight * sign, wave) for weight, raw in parts for sign, wave in [normal(raw)] if sign)


@cache
def derivative(wave: Wave) -> Waves:
    """By the fraction of the side."""
    sign, turned = wave.turned(1)
    parts = (sign * wave.number * pi, turned), (S(wave.power), wave._replace(power=wave.power - 1))
    return tuple(part for part in parts if part[0] != 0)


@cache
def antiderivative(wave: Wave) -> Waves:
    """By parts. A symbolic wave number is taken to be other than zero."""
    if wave.number == 0:
        return ((S.One / (wave.power + 1), wave._replace(power=wave.power + 1)),)
    sign, turned = wave.turned(-1)
    factor = sign / (wave.number * pi)
    lower = antiderivative(turned._replace(power=wave.power - 1)) if wave.power else ()
    return (factor, turned), *((-wave.power * factor * weight, part) for weight, part in lower)


def rounded(number: Expr) -> Expr:
    """As a fraction, unless it is a polynomial in pi already."""
    if number.free_symbols or _only_pi(number):
        return number
    return sympy.Rational(str(number.evalf(DIGITS, chop=True)))


def _only_pi(number: Expr) -> bool:
    return not number.atoms(sympy.Function) and all(power.exp.is_Integer for power in number.atoms(sympy.Pow))


@cache
def over_side(wave: Wave) -> Expr:
    """The mean over a whole side."""
    return rounded(_integral(wave, S.Zero, S.One))


@cache
def mean_of_product(first: Wave, second: Wave, average: Average) -> Expr:
    return sympy.Add(*(weight * average(wave) for weight, wave in product(first, second)))


@cache
def on_line(fraction: Expr) -> Average:
    return lambda wave: wave.at(fraction)


@cache
def over_stiffeners(count: Expr) -> Average:
    """The sum (not the mean) over equally spaced stiffeners, in closed form."""
    bays = count + 1

    def total(wave: Wave) -> Expr:
        if not wave.is_whole(wave.kind):
            raise InputError(NOT_WHOLE_ACROSS)
        odd, in_step = (1 - S.NegativeOne**wave.number) / 2, _in_step(wave.number, bays)
        if wave.kind == "cos":
            return bays * in_step - (1 - odd)
        # A wave in step with the stiffeners is even and adds nothing; the shift keeps its cotangent finite.
        return odd * sympy.cot(wave.number * pi / (2 * bays) + in_step) if odd != 0 else S.Zero

    return total


@cache
def over_strips(share: Expr, bays: Expr, edges: tuple[int, ...] = (0, 1)) -> Average:
    """The mean over strips along these edges of every bay, which together take this share of the width."""
    width = share / len(edges)

    def mean(wave: Wave) -> Expr:
        if wave.is_whole("cos") and len(edges) == 2:
            return _in_step(wave.number, bays) * sympy.sinc(wave.number * pi * share / (2 * bays))
        if bays != 1:
            raise InputError(NOT_WHOLE_ACROSS)
        return sympy.Add(*(_over_strip(wave, edge * (1 - width), width) for edge in edges)) / len(edges)

    return mean


def _over_strip(wave: Wave, start: Expr, width: Expr) -> Expr:
    if wave.power == 0:
        return wave.at(start + width / 2) * sympy.sinc(wave.number * pi * width / 2)
    mean = _integral(wave, start, start + width) / width
    return sympy.expand(mean) if wave.number == 0 else mean


def _integral(wave: Wave, start: Expr, end: Expr) -> Expr:
    return sympy.Add(*(weight * (part.at(end) - part.at(start)) for weight, part in antiderivative(wave)))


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
