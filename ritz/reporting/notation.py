"""What the symbols in a sheet's equations stand for."""

import re
from collections.abc import Iterable

from ritz.reporting.markup import Markup, joined, tag
from ritz.symbolic.symbols import MEANINGS

GREEK = {"alpha": "\u03b1", "chi": "χ", "eta": "η", "mu": "μ", "nu": "\u03bd", "phi": "φ", "sigma": "\u03c3"}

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
DERIVED = {str(symbol): meaning for symbol, meaning in MEANINGS.items()} | {
    "M_e": "moment if the section stayed elastic",
    "M_y": "moment at first yield",
    "M_p": "fully plastic moment",
    "phi": "angle of a hinge line to the load",
}


def notation(equations: Iterable[str], derived: bool) -> Markup:
    """A paragraph on the symbols that occur in this LaTeX."""
    tokens = re.findall(r"(?:\\([a-zA-Z]+)|([a-zA-Z]))(?:_\{?(\w+))?", " ".join(equations))
    used = {(command or letter) + (f"_{index}" if index else "") for command, letter, index in tokens}
    meanings = DERIVED | {name: COMMON[name] for name in COMMON if name not in DERIVED} if derived else COMMON
    entries = [joined([_symbol(name), f" {meaning}"]) for name, meaning in meanings.items() if name in used]
    return tag("p", Markup("; ".join(entries)), ".", class_="note")


def _symbol(name: str) -> Markup:
    letter, _, index = name.partition("_")
    return tag("var", GREEK.get(letter, letter), tag("sub", index) if index else "")
