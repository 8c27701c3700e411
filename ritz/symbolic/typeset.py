"""Breaks a long expression into lines, between the terms of its sums, as plain text or LaTeX."""

import re
from collections.abc import Callable
from typing import NamedTuple

import sympy

from ritz.symbolic.series import Expr


class Style(NamedTuple):
    write: Callable[[Expr], str]
    width: Callable[[str], float]  # in lines
    times: str


def _latex_width(text: str) -> float:
    """A rough count of the glyphs, with scripts as half of one and a fraction as its wider part."""
    text = re.sub(r"\\(left|right)|\s", "", text)
    text = re.sub(r"\\(sin|cos|tan|cot|min|max|operatorname)", "www", text)
    text = re.sub(r"[_^]\{([^{}]*)\}", lambda script: "s" * len(re.sub(r"\\[a-zA-Z]+", "w", script[1])), text)
    text = re.sub(r"\\[a-zA-Z]+", "w", text.replace(r"\frac", "\0")).replace("+", "+ ").replace("-", "- ")
    while (shorter := re.sub(r"\0\{([^{}]*)\}\{([^{}]*)\}|(?<![\0}])\{([^{}]*)\}", _widest, text)) != text:
        text = shorter
    return (len(text) - 0.3 * text.count("s")) / 68


def _widest(group: re.Match[str]) -> str:
    return max(group.groups(""), key=len)


TEXT = Style(lambda expression: str(expression).replace("**", "^"), lambda text: len(text) / 96, "*")
LATEX = Style(sympy.latex, _latex_width, r"\cdot")


def lines(expression: Expr, style: Style) -> list[str]:
    """A term that is too long by itself is opened at its longest sum. Plain brackets survive a line break."""
    found, used = [""], 0.0
    for piece in _sum(expression, style):
        width = style.width(piece)
        if found[-1] and used + width > 1:
            found.append("")
            used = 0
        found[-1], used = f"{found[-1]} {piece}".lstrip(), used + width
    return found


def _sum(expression: Expr, style: Style) -> list[str]:
    pieces: list[str] = []
    for term in map(_sums_positive, expression.as_ordered_terms()):
        negative = term.as_coeff_Mul()[0].is_negative
        first, *rest = _product(-term if negative else term, style)
        pieces += [("- " if negative else "+ " * bool(pieces)) + first, *rest]
    return pieces


def _product(term: Expr, style: Style) -> list[str]:
    whole = style.write(term)
    if style.width(whole) <= 1:
        return [whole]
    factors = sympy.Mul.make_args(term)
    sums = [factor for factor in factors if factor.is_Add or (factor.is_Pow and factor.base.is_Add)]
    if not sums:
        return [whole]
    longest = max(sums, key=sympy.count_ops)
    base, power = longest.as_base_exp()
    first, *inside = _sum(base, style)
    inside = [f"[{first}", *inside]
    inside[-1] += "]" + ("" if abs(power) == 1 else style.write(sympy.Symbol("X") ** abs(power))[1:])
    rest = sympy.Mul(*(factor for factor in factors if factor is not longest))
    if rest == 1 and power > 0:
        return inside
    before = _sum(rest, style)
    if rest.is_Add:
        before[0] = f"[{before[0]}"
        before[-1] += "]"
    return [*before, f"{style.times if power > 0 else '/'} {inside[0]}", *inside[1:]]


def _sums_positive(term: Expr) -> Expr:
    """The same product with W^2 - W_0^2 for its negative: a sum turns round if it is mostly, or starts, negative."""
    if not term.is_Mul:
        return term
    sign, factors = 1, []
    for factor in term.args:
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer:
            negative = [part.could_extract_minus_sign() for part in base.as_ordered_terms()]
            if (2 * sum(negative), negative[0]) > (len(negative), False):
                sign, factor = sign * (-1) ** (power % 2), (-base) ** power
        factors.append(factor)
    turned = sympy.Mul(sign, *factors)
    return term if turned.is_Add else turned
