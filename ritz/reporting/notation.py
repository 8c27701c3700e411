"""What the symbols in a sheet's equations stand for."""

import re
from collections.abc import Iterable
from typing import Any

from sympy import mathml

from ritz.reporting.markup import Markup, joined, tag
from ritz.symbolic.symbols import MEANINGS

GREEK = {
    **{"alpha": "\u03b1", "beta": "β", "gamma": "\u03b3", "epsilon": "ε", "eta": "η", "lambda": "λ", "nu": "\u03bd"},
    **{"pi": "π", "sigma": "\u03c3", "tau": "τ", "Phi": "Φ", "chi": "χ", "psi": "ψ", "omega": "ω", "sqrt": "√"},
    **{"mu": "μ", "phi": "φ", "theta": "θ"},
}
LONGEST_FORMULA = 45  # operations; a longer one may not fit the page, and is given as text

COMMON = {
    "a": "length",
    "b": "width",
    "t": "thickness of the plating",
    "E": "modulus",
    "nu": "Poisson's ratio",
    "sigma_Y": "yield stress",
    "A_p": "area of the plating",
    "A_s": "area of a stiffener",
}
# The symbolic engine's. Other sources use the same letters for other things.
DERIVED = {str(symbol): meaning for symbol, meaning in MEANINGS.items()}


def notation(equations: Iterable[str], derived: bool) -> Markup:
    """A paragraph on the symbols that occur in this LaTeX."""
    tokens = re.findall(r"(?:\\([a-zA-Z]+)|([a-zA-Z]))(?:_\{?(\w+))?", " ".join(equations))
    used = {(command or letter) + (f"_{index}" if index else "") for command, letter, index in tokens}
    meanings = DERIVED | {name: COMMON[name] for name in COMMON if name not in DERIVED} if derived else COMMON
    entries = [joined([tag("var", typeset(name)), f" {meaning}"]) for name, meaning in meanings.items() if name in used]
    return tag("p", Markup("; ".join(entries)), ".", class_="note")


def mathematics(symbol: Any, expression: Any) -> Markup:
    """An equation as MathML, which a browser sets with no script. Each term is apart, so that a long sum can wrap."""
    if expression is not None and expression.count_ops() > LONGEST_FORMULA:
        return tag("code", f"{symbol} = {expression}".replace("**", "^"))
    terms = [] if expression is None else expression.as_ordered_terms()
    signs = ["-" if term.could_extract_minus_sign() else "+" for term in terms]
    parts = [mathml(symbol, printer="presentation")]
    for index, (sign, term) in enumerate(zip(signs, terms, strict=True)):
        before = f"<mo>{sign}</mo>" if index else "<mo>=</mo>" + "<mo>-</mo>" * (sign == "-")
        parts.append(before + mathml(-term if sign == "-" else term, printer="presentation"))
    return Markup(" ".join(f'<math displaystyle="true">{part}</math>' for part in parts))


def typeset(text: str) -> Markup:
    """Greek letters for their names, and a subscript after each underscore."""
    text = re.sub(r"[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), text)
    parts = re.split(r"_([^\W²]+(?:,\w+)?)", text)
    return joined(tag("sub", part) if index % 2 else part for index, part in enumerate(parts))
