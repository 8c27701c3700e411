"""What the symbols in a sheet's equations stand for."""

import re
from collections.abc import Iterable

from ritz.reporting.markup import Markup, joined, tag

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
# Those of ritz.symbolic.symbols. Other sources use the same letters for other things.
DERIVED = {
    "a": "length that deflects: the span, or one half-wave in a local mode",
    "b": "width that deflects",
    "W": "total amplitude",
    "W_0": "initial amplitude",
    "sigma": "mean applied stress",
    "alpha": "applied over yield stress",
    "sigma_r": "residual compression between the tensile strips",
    "mu": "share of the width in those strips",
    "g": "residual compression, spread evenly",
    "g_s": "residual compression in the stiffener",
    "eta": "effective share of the width",
    "chi": "1 for unrestrained edges, 0 for straight ones",
    "R": "radius",
    "n": "number of stiffeners",
    "h": "height of the web",
    "t_s": "thickness of the web",
    "b_f": "width of the flange",
    "t_f": "thickness of the flange",
    "e_f": "offset of the flange",
    "I_s": "a stiffener's second moment about the plating",
    "A_c": "area of a stiffener with its plating",
    "I_c": "their second moment",
    "c": "height of the stiffener's centroid",
    "d": "offset of the load",
    "M_e": "moment if the section stayed elastic",
    "M_y": "moment at first yield",
    "M_p": "fully plastic moment",
    "phi": "angle of a hinge line to the load",
}


def notation(equations: Iterable[str], derived: bool) -> Markup:
    """A paragraph on the symbols that occur in this LaTeX."""
    tokens = re.findall(r"(?:\\([a-zA-Z]+)|([a-zA-Z]))(?:_\{?(\w+))?", " ".join(equations))
    used = {(command or letter) + (f"_{index}" if index else "") for command, letter, index in tokens}
    meanings = COMMON | DERIVED if derived else COMMON
    entries = [joined([_symbol(name), f" {meaning}"]) for name, meaning in meanings.items() if name in used]
    return tag("p", Markup("; ".join(entries)), ".", class_="note")


def _symbol(name: str) -> Markup:
    letter, _, index = name.partition("_")
    return tag("var", GREEK.get(letter, letter), tag("sub", index) if index else "")
