"""Energies and stresses are polynomials in the amplitudes, with coefficients that depend on the panel alone."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from math import prod

import sympy

from ritz.symbolic.series import Expr
from ritz.symbolic.symbols import nu

Powers = tuple[int, ...]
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


def tidy(expression: Expr, variables: Sequence[Expr]) -> Expr:
    """The same polynomial for reading: monomials that share a coefficient are grouped and factored."""
    groups: dict[Expr, list[Expr]] = defaultdict(list)
    for powers, coefficient in coefficients(expression, variables).items():
        number, rest = _factored(coefficient).as_coeff_Mul()
        groups[rest].append(number * monomial(variables, powers))
    return sympy.Add(*(readable(rest * _factored(sympy.Add(*monomials))) for rest, monomials in groups.items()))


def readable(product: Expr) -> Expr:
    """A factored product with (p - q)(p + q) put back as p^2 - q^2, and 1 - nu^2 the way round that it is positive."""
    powers = dict(product.as_powers_dict())
    sums = [base for base in powers if base.is_Add and len(base.args) == 2]
    for first, second in combinations(sums, 2):
        merged, common = sympy.expand(first * second), min(powers[first], powers[second], key=abs)
        if len(merged.args) == 2 and powers[first] * powers[second] > 0:
            powers[first] -= common
            powers[second] -= common
            powers[merged] = powers.get(merged, 0) + common
    factors = []
    for base, power in powers.items():
        factors += [(-base) ** power, sympy.S.NegativeOne**power] if base in (nu**2 - 1, nu - 1) else [base**power]
    return sympy.Mul(*factors)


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


def _gathered(items: list[tuple[Powers, Expr]]) -> dict[Powers, Expr]:
    parts: dict[Powers, list[Expr]] = defaultdict(list)
    for powers, value in items:
        parts[powers].append(value)
    return {powers: total for powers, values in parts.items() if (total := sympy.Add(*values)) != 0}


def _factored(coefficient: Expr) -> Expr:
    sums_below = {power.base for power in coefficient.atoms(sympy.Pow) if power.base.is_Add and power.exp.is_negative}
    if len(sums_below) > 1 or sympy.count_ops(coefficient) > WORTH_FACTORING or coefficient.has(sympy.exp):
        return sympy.factor_terms(coefficient)
    return sympy.factor(coefficient)
