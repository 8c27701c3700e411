"""The steps of the class rule's check, for a surveyor to follow."""

import math

from ritz.formulas.iacs.calculation import calculation
from ritz.model.panel import Panel
from ritz.reporting.markup import Markup, section, table, tag
from ritz.reporting.notation import typeset


def rule_sheet(panel: Panel) -> Markup:
    blocks = []
    for part, lines in calculation(panel).groupby("part", sort=False):
        rows = [
            (typeset(line.Index), typeset(line.meaning), _number(line.value), line.unit) for line in lines.itertuples()
        ]
        blocks.append(tag("div", tag("h3", part), table((), rows, numbers=(2,)), class_="together"))
    lead = "In the symbols of UR S35 Sec 5, with net sizes and a partial safety factor S of 1."
    return section("The rule's calculation", tag("p", lead), *blocks)


def _number(value: float) -> str:
    return f"{value:.6g}" if math.isfinite(value) else "infinite"
