"""Breaks a long expression into lines, between the terms of its sums, as plain text or LaTeX."""

import re
from collections.abc import Callable
from typing import NamedTuple

import sympy
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from ritz.symbolic.series import Expr

_GLYPHS = dict.fromkeys((r"\sin", r"\cos", r"\tan", r"\cot", r"\min", r"\max", r"\sqrt"), 3)
SHORT_SUM = 40  # operations; a longer sum keeps the sign that the mechanics gave it


class Style(NamedTuple):
    write: Callable[[Expr], str]
    width: Callable[[str], float]  # in lines
    times: str


def _latex_width(text: str) -> float:
    """A rough count of the glyphs, with a script as less than one and a fraction as its wider part."""
    text = re.sub(r"\\(left|right|operatorname)", "", text).replace(r"\frac", "\0")
    text = re.sub(r"\\[a-zA-Z]+|\s", lambda word: "w" * _GLYPHS.get(word[0], word[0] != " "), text)
    text = re.sub(r"[_^]\{([^{}]*)\}", lambda script: "s" * len(script[1]), text).replace("+", "++").replace("-", "--")
    while (shorter := re.sub(r"\0\{([^{}]*)\}\{([^{}]*)\}|(?<![\0}])\{([^{}]*)\}", _widest, text)) != text:
        text = shorter
    return (len(text) - 0.3 * text.count("s")) / 68


def _widest(group: re.Match[str]) -> str:
    return max(group.groups(""), key=len)


def _ordered(total: Expr) -> list[Expr]:
    """SymPy's order, but with the initial amplitudes after the total ones, and a positive term first."""
    terms = total.as_ordered_terms()
    if sympy.count_ops(total) <= SHORT_SUM:
        terms.sort(key=_is_initial)
    return sorted(terms, key=lambda term: term.could_extract_minus_sign()) if _starts_negative(terms) else terms


def _is_initial(term: Expr) -> bool:
    return any(symbol.name.startswith("W_0") for symbol in term.free_symbols)


def _starts_negative(terms: list[Expr]) -> bool:
    return terms[0].could_extract_minus_sign()


class _Text(StrPrinter):
    def _as_ordered_terms(self, expr: Expr, order: str | None = None) -> list[Expr]:
        return _ordered(expr)


class _Latex(LatexPrinter):
    def _as_ordered_terms(self, expr: Expr, order: str | None = None) -> list[Expr]:
        return _ordered(expr)


TEXT = Style(lambda expression: _Text().doprint(expression).replace("**", "^"), lambda text: len(text) / 96, "*")
LATEX = Style(_Latex().doprint, _latex_width, r"\cdot")


def lines(expression: Expr, style: Style) -> list[str]:
    """A term that is too long by itself is opened at its longest sum. Plain brackets survive a line break."""
    found, used = [], 1.0
    for pieces in _signed_terms(expression.replace(lambda part: part.is_Mul, _sums_positive), style):
        used += len(pieces) > 1  # an opened term has its lines to itself
        for piece in pieces:
            width = style.width(piece)
            if used + width > 1:
                found.append(piece)
                used = width
            else:
                found[-1], used = f"{found[-1]} {piece}", used + width
        used += len(pieces) > 1
    return found


def _signed_terms(expression: Expr, style: Style) -> list[list[str]]:
    """Each term, as the pieces between which a line may break."""
    terms: list[list[str]] = []
    for term in _ordered(expression):
        negative = term.as_coeff_Mul()[0].is_negative
        first, *rest = _product(-term if negative else term, style)
        terms.append([("- " if negative else "+ " * bool(terms)) + first, *rest])
    return terms


def _product(term: Expr, style: Style) -> list[str]:
    whole, factors = style.write(term), sympy.Mul.make_args(term)
    sums = [factor for factor in factors if factor.as_base_exp()[0].is_Add and factor.as_base_exp()[1].is_Integer]
    if style.width(whole) <= 1 or not sums:
        return [whole]
    long_below = [f for f in sums if f.as_base_exp()[1] < 0 and style.width(style.write(f)) > 0.6]
    longest = max(long_below or sums, key=sympy.count_ops)
    base, power = longest.as_base_exp()
    first, *inside = _bracketed(
        base, style, "" if abs(power) == 1 else style.write(sympy.Symbol("X") ** abs(power))[1:]
    )
    rest = sympy.Mul(*(factor for factor in factors if factor is not longest))
    if rest == 1 and power > 0:
        return [first, *inside]
    before = _bracketed(rest, style) if rest.is_Add else _product(rest, style)
    return [*before, f"{style.times if power > 0 else '/'} {first}", *inside]


def _bracketed(total: Expr, style: Style, power: str = "") -> list[str]:
    pieces = [piece for term in _signed_terms(total, style) for piece in term]
    pieces[0] = f"[{pieces[0]}"
    pieces[-1] += f"]{power}"
    return pieces


def _sums_positive(term: Expr) -> Expr:
    """The same product with W^2 - W_0^2 for its negative, and with no short sum that is mostly negative."""
    sign, factors = 1, []
    for factor in term.args:
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and sympy.count_ops(base) <= SHORT_SUM:
            deciding = [part for part in base.args if not _is_initial(part)] or base.args
            if 2 * sum(part.could_extract_minus_sign() for part in deciding) > len(deciding):
                sign, factor = sign * (-1) ** (power % 2), (-base) ** power
        factors.append(factor)
    turned = sympy.Mul(sign, *factors)
    return term if turned.is_Add else turned
