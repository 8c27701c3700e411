"""The steps of the class rule's check, for a surveyor to follow."""

import math
import re

from ritz.formulas.iacs.calculation import calculation
from ritz.model.panel import Panel
from ritz.reporting.markup import Markup, joined, section, table, tag

GREEK = {
    **{"alpha": "\u03b1", "beta": "β", "gamma": "\u03b3", "epsilon": "ε", "eta": "η", "lambda": "λ", "nu": "\u03bd"},
    **{"pi": "π", "sigma": "\u03c3", "tau": "τ", "Phi": "Φ", "chi": "χ", "psi": "ψ", "omega": "ω", "sqrt": "√"},
}


def rule_sheet(panel: Panel) -> Markup:
    blocks = []
    for part, lines in calculation(panel).groupby("part", sort=False):
        rows = [
            (_typeset(line.Index), _typeset(line.meaning), _number(line.value), line.unit)
            for line in lines.itertuples()
        ]
        blocks.append(tag("div", tag("h3", part), table((), rows, numbers=(2,)), class_="together"))
    lead = "In the symbols of UR S35 Sec 5, with net sizes and a partial safety factor S of 1."
    return section("The rule's calculation", tag("p", lead), *blocks)


def _typeset(text: str) -> Markup:
    """Greek letters for their names, and a subscript after each underscore."""
    text = re.sub(r"[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), text)
    parts = re.split(r"_([^\W²]+(?:,\w+)?)", text)
    return joined(tag("sub", part) if index % 2 else part for index, part in enumerate(parts))


def _number(value: float) -> str:
    return f"{value:.6g}" if math.isfinite(value) else "infinite"
