"""The methods side by side, each with the accuracy that validation found for it."""

from collections.abc import Sequence

import pandas as pd

from ritz.errors import RitzError
from ritz.model.result import Result
from ritz.reporting.markup import Markup, joined, section, table, tag
from ritz.reporting.summary import number_text
from ritz.solving.registry import methods
from ritz.solving.single import solve
from ritz.studies.validation import AXIAL_CALCULIX, STIFFENED_TESTS, validated_accuracy

PLATE_TESTS, COMBINED_CALCULIX = "yao-plates", "calculix-combined"
SERIES_NAMES = {
    STIFFENED_TESTS: "collapse tests of stiffened panels",
    PLATE_TESTS: "collapse tests of bare plates",
    AXIAL_CALCULIX: "finite elements, axial load",
    COMBINED_CALCULIX: "finite elements, combined loads",
}
READING = (
    "Accuracy is predicted over reference strength, as mean / coefficient of variation (cases). "
    "A mean above 1 is on the unsafe side. The command ritz validate reproduces it."
)


def comparison(result: Result, others: Sequence[str], stiffened: bool) -> Markup:
    """The result beside those of the other methods that cover its panel."""
    panel, results, refusals = result.panel, [result], []
    for method in dict.fromkeys(others):
        if method != result.method:
            try:
                results.append(solve(panel, method))
            except RitzError as error:
                refusals.append(tag("li", f"{method}: {error}"))
    combined = panel.transverse_stress or panel.shear_stress or panel.pressure or (panel.axial_stress or 0) < 0
    series = STIFFENED_TESTS if stiffened else PLATE_TESTS, COMBINED_CALCULIX if combined else AXIAL_CALCULIX
    shipped = validated_accuracy()
    rows = [
        (
            tag("span", found.method, class_="word"),
            *map(number_text, (found.strength_ratio, found.ultimate_stress, found.load_factor)),
            tag("span", found.mode, class_="word"),
            *(_accuracy(shipped, found.method, name) for name in series),
        )
        for found in results
    ]
    header = ("Method", "Strength ratio", "Stress, MPa", "Load factor", "Mode")
    remarks = [tag("li", f"{found.method}: {'; '.join(found.warning_list)}") for found in results[1:] if found.warnings]
    return section(
        "Methods side by side",
        table((*header, *(f"Against {SERIES_NAMES[name]}" for name in series)), rows, (1, 2, 3, 5, 6), marked=[0]),
        tag("p", READING, class_="note"),
        _listed("Warnings of the other methods", remarks),
        _listed("Methods that do not cover this panel", refusals),
        class_="together",
    )


def accuracy(method: str) -> Markup:
    shipped = validated_accuracy()
    rows = [(label.capitalize(), _accuracy(shipped, method, name)) for name, label in SERIES_NAMES.items()]
    return section(
        "Method",
        tag("p", f"{method}: {methods()[method]}."),
        table(("Validated against", "Accuracy"), rows, (1,)),
        tag("p", READING, class_="note"),
        class_="together",
    )


def _accuracy(shipped: pd.DataFrame, method: str, series: str) -> str:
    rows = shipped[(shipped["method"] == method) & (shipped["series"] == series) & (shipped["count"] > 0)]
    return "not compared" if rows.empty else "{mean:.2f} / {cov:.2f} ({count})".format(**rows.iloc[0])


def _listed(title: str, items: list[Markup]) -> Markup:
    return joined([tag("h3", title), tag("ul", *items, class_="note")] if items else [])
