"""Energies and stresses are polynomials in the amplitudes, with coefficients that depend on the panel alone."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from math import prod
from typing import TypeVar

import sympy

from ritz.symbolic.series import Expr
from ritz.symbolic.symbols import a, b, b_f, nu

Powers = tuple[int, ...]
Key = TypeVar("Key")
LONGEST_FRACTION = 10**18
WORTH_FACTORING = 400  # operations; past this a coefficient is slow to factor and no easier to read


def coefficients(expression: Expr, variables: Sequence[Expr]) -> dict[Powers, Expr]:
    """The coefficient of each monomial. Unlike ``Poly``, this leaves the coefficients unexpanded, and so is fast."""
    constant = (0,) * len(variables)
    if expression in variables:
        return {tuple(int(variable == expression) for variable in variables): sympy.S.One}
    if not expression.has(*variables):
        return {constant: expression}
    if expression.is_Add:
        return _gathered([item for part in expression.args for item in coefficients(part, variables).items()])
    product = {constant: sympy.S.One}
    for factor in expression.args if expression.is_Mul else [expression.base] * int(expression.exp):
        product = _gathered(
            [
                (tuple(map(sum, zip(left, right, strict=True))), first * second)
                for right, second in coefficients(factor, variables).items()
                for left, first in product.items()
            ]
        )
    return product


def monomial(variables: Sequence[Expr], powers: Powers) -> Expr:
    return prod((variable**power for variable, power in zip(variables, powers, strict=True)), start=sympy.S.One)


class Terms:
    """A polynomial in the ``variables`` as a sum of factored coefficients times small polynomials of their own.

    The products that the mechanics gives, such as W_1 W_2 - W_01 W_02, stay whole. That reads well, and
    makes a derivative cheap, since it leaves the coefficients alone.
    """

    def __init__(self, polynomials: Mapping[Expr, Expr], factored: bool) -> None:
        self.polynomials = {coefficient: value for coefficient, value in polynomials.items() if value != 0}
        self._factored = factored

    @classmethod
    def of(cls, expression: Expr, variables: Sequence[Expr], factored: bool) -> "Terms":
        """``factored`` asks for each polynomial to be factored, which pays only for a single amplitude."""
        groups: dict[Expr, list[Expr]] = defaultdict(list)
        for product, coefficient in _separated(expression, frozenset(variables)).items():
            for part in _over_own_denominators(coefficient):
                number, rest = part.as_coeff_Mul()
                groups[rest].append(number * product)
        return cls({rest: sympy.Add(*products) for rest, products in groups.items()}, factored)

    def map(self, function: Callable[[Expr], Expr]) -> "Terms":
        return Terms({coefficient: function(value) for coefficient, value in self.polynomials.items()}, self._factored)

    def diff(self, variable: Expr) -> "Terms":
        return self.map(lambda value: _derivative(value, variable))

    def at_zero(self, variables: Sequence[Expr]) -> "Terms":
        zeros = dict.fromkeys(variables, sympy.S.Zero)
        return self.map(lambda value: value.xreplace(zeros))

    def as_expr(self) -> Expr:
        parts = self.polynomials.items()
        return sympy.Add(*(readable(_tidied(value, self._factored), coefficient) for coefficient, value in parts))


# The same few polynomials of the amplitudes recur in every energy.
@lru_cache(maxsize=4096)
def _derivative(polynomial: Expr, variable: Expr) -> Expr:
    return polynomial.diff(variable)


@lru_cache(maxsize=4096)
def _tidied(polynomial: Expr, factored: bool) -> Expr:
    return sympy.factor(polynomial) if factored else sympy.factor_terms(polynomial)


def readable(product: Expr, times: Expr = sympy.S.One) -> Expr:
    """A factored product with (p - q)(p + q) put back as p^2 - q^2, and 1 - nu^2 the way round that it is positive.

    It is multiplied by ``times`` in the same step, or SymPy would spread a lone number over a sum.
    """
    number, product = product.as_coeff_Mul()
    powers = dict(product.as_powers_dict())
    sums = [base for base in powers if base.is_Add and len(base.args) == 2]
    for first, second in combinations(sums, 2):
        if not set(first.args) & set(second.args) or powers[first] * powers[second] <= 0:
            continue
        merged, common = sympy.expand(first * second), min(powers[first], powers[second], key=abs)
        if len(merged.args) == 2:
            powers[first] -= common
            powers[second] -= common
            powers[merged] = powers.get(merged, 0) + common
    factors = []
    for base, power in powers.items():
        factors += [(-base) ** power, sympy.S.NegativeOne**power] if base in (nu**2 - 1, nu - 1) else [base**power]
    return sympy.Mul(times, number, *factors)


def has_long_numbers(expression: Expr) -> bool:
    """Such as the fractions that stand for sin(pi/7) and the like."""
    return any(max(abs(number.p), number.q) > LONGEST_FRACTION for number in expression.atoms(sympy.Rational))


def with_decimals(expression: Expr) -> Expr:
    """For reading: each long fraction as a decimal."""
    long = filter(has_long_numbers, expression.atoms(sympy.Rational))
    return expression.xreplace({number: sympy.Float(number, 15) for number in long})


def split(expressions: Sequence[Expr], variables: Sequence[Expr]) -> tuple[list[Expr], list[Expr]]:
    """The coefficients, to be evaluated once for a panel, and the polynomials in their stand-ins c0, c1, ..."""
    stand_ins: dict[Expr, Expr] = {}
    polynomials = []
    for expression in expressions:
        parts = []
        for powers, value in coefficients(sympy.sympify(expression, strict=True), variables).items():
            if not value.is_number:
                value = stand_ins.setdefault(value, sympy.Symbol(f"c{len(stand_ins)}"))
            parts.append(value * monomial(variables, powers))
        polynomials.append(sympy.Add(*parts))
    return list(stand_ins), polynomials


def _gathered(items: list[tuple[Key, Expr]]) -> dict[Key, Expr]:
    parts: dict[Key, list[Expr]] = defaultdict(list)
    for key, value in items:
        parts[key].append(value)
    return {key: total for key, values in parts.items() if (total := sympy.Add(*values)) != 0}


def _separated(expression: Expr, variables: frozenset[Expr]) -> dict[Expr, Expr]:
    """The coefficient of each product of polynomials in the variables alone."""
    symbols = expression.free_symbols
    if not symbols & variables:
        return {sympy.S.One: expression}
    if symbols <= variables and (expression.is_Add or expression.is_Symbol):
        content, primitive = expression.primitive()
        return {-primitive: -content} if primitive.could_extract_minus_sign() else {primitive: content}
    if expression.is_Add:
        return _gathered([item for part in expression.args for item in _separated(part, variables).items()])
    product = {sympy.S.One: sympy.S.One}
    for factor in expression.args if expression.is_Mul else [expression.base] * int(expression.exp):
        parts = _separated(factor, variables).items()
        product = _gathered(
            [(left * right, first * second) for right, second in parts for left, first in product.items()]
        )
    return product


def _over_own_denominators(coefficient: Expr) -> list[Expr]:
    """Each harmonic's terms factored together. A common denominator for them all would be slow and unreadable."""
    keyed = []
    for term in _terms(coefficient):
        plain, decaying = term.as_independent(sympy.exp, as_Add=False)
        below = sympy.Mul(*filter(_is_denominator, sympy.Mul.make_args(plain)))
        keyed.append(((below, decaying), plain / below))
    return [
        readable(_factored(plain, below), below * decaying) for (below, decaying), plain in _gathered(keyed).items()
    ]


def _terms(coefficient: Expr) -> list[Expr]:
    """Multiplied out, as far as its sums hide denominators that are sums."""
    if coefficient.is_Add:
        return [term for part in coefficient.args for term in _terms(part)]
    for factor in sympy.Mul.make_args(coefficient):
        if factor.is_Add and any(map(_is_denominator, factor.atoms(sympy.Pow))):
            rest = sympy.Mul(*(other for other in coefficient.args if other is not factor))
            return [term for part in factor.args for term in _terms(rest * part)]
    return [coefficient]


def _is_denominator(factor: Expr) -> bool:
    """A harmonic's, which holds the sides of the plate."""
    return bool(factor.is_Pow and factor.base.is_Add and factor.exp.is_negative and factor.base.has(a, b))


def _factored(coefficient: Expr, below: Expr) -> Expr:
    if not coefficient.has(sympy.Add):
        return coefficient
    powers = coefficient.atoms(sympy.Pow)
    # The dozen sizes of a flanged section make even a short product of their sums slow to factor.
    of_section = coefficient.has(b_f) and any(power.base.has(b_f) and power.base.is_Add for power in powers)
    if of_section or sympy.count_ops(coefficient) > WORTH_FACTORING:
        return sympy.factor_terms(coefficient)
    # Written as in the denominator, so that the two cancel.
    return sympy.factor(coefficient).xreplace({base.expand(): base for base in below.as_powers_dict() if base.is_Add})
