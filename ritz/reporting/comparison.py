"""The methods side by side, each with the accuracy that validation found for it."""

from collections.abc import Mapping, Sequence

import pandas as pd

from ritz.errors import RitzError
from ritz.model.features import AS_BUILT, FEATURES
from ritz.model.panel import as_batch
from ritz.model.result import Result
from ritz.reporting.markup import Markup, joined, section, table, tag
from ritz.reporting.summary import has_combined_loads, number_text
from ritz.solving.registry import AUTO, methods
from ritz.solving.single import solve
from ritz.studies.validation import AXIAL_CALCULIX, STIFFENED_TESTS, validated_accuracy

PLATE_TESTS, COMBINED_CALCULIX, AS_BUILT_CALCULIX = "yao-plates", "calculix-combined", "calculix-as-built"
SERIES_NAMES = {
    STIFFENED_TESTS: "collapse tests of stiffened panels",
    PLATE_TESTS: "collapse tests of bare plates",
    AXIAL_CALCULIX: "finite elements, axial load",
    COMBINED_CALCULIX: "finite elements, combined loads",
    AS_BUILT_CALCULIX: "finite elements, as-built panels",
}
READING = (
    "Accuracy is predicted over reference strength, as mean / coefficient of variation (cases). "
    "A mean above 1 is on the unsafe side. The command ritz validate reproduces it."
)


def comparison(result: Result, others: Sequence[str], stiffened: bool) -> Markup:
    """The result beside those of the other methods that cover its panel."""
    panel, results, refusals = result.panel, [result], []
    for method in dict.fromkeys(others):
        if method not in (result.method, AUTO):
            try:
                results.append(solve(panel, method))
            except RitzError as error:
                refusals.append(tag("li", f"{method}: {error}"))
    combined = has_combined_loads(panel)
    measures = {"strength_ratio": "Strength ratio", "ultimate_stress": "Stress, MPa", "load_factor": "Load factor"}
    if combined and result.usage is not None:
        measures = {"usage": "Usage", "load_factor": "Load factor", "buckling_factor": "Buckling factor"}
    series = STIFFENED_TESTS if stiffened else PLATE_TESTS, COMBINED_CALCULIX if combined else AXIAL_CALCULIX
    batch = as_batch(panel)
    if any(FEATURES[name].present(batch)[0] for name in ("opening", "radius", *AS_BUILT)):
        series = series[0], AS_BUILT_CALCULIX
    shipped = validated_accuracy()
    rows = [
        (
            tag("span", found.method, class_="word"),
            *(number_text(getattr(found, name)) for name in measures),
            tag("span", found.mode, class_="word"),
            *(_accuracy(shipped, found.method, name) for name in series),
        )
        for found in results
    ]
    header = ("Method", *measures.values(), "Mode")
    remarks = [tag("li", f"{found.method}: {'; '.join(found.warning_list)}") for found in results[1:] if found.warnings]
    return section(
        "Methods side by side",
        table((*header, *(f"Against {SERIES_NAMES[name]}" for name in series)), rows, (1, 2, 3, 5, 6), marked=[0]),
        tag("p", READING, class_="note"),
        _listed("Warnings of the other methods", remarks),
        _listed("Methods that do not cover this panel", refusals),
        class_="together",
    )


def accuracy(used: Mapping[str, int]) -> Markup:
    """``used`` has the number of panels that each method solved."""
    if not used:
        return Markup()
    shipped = validated_accuracy()
    rows = [
        (label.capitalize(), *(_accuracy(shipped, method, name) for method in used))
        for name, label in SERIES_NAMES.items()
    ]
    about = [f"{method}, for {count:,} of the panels: {methods().get(method, '')}." for method, count in used.items()]
    return section(
        "Methods" if len(used) > 1 else "Method",
        *(tag("p", text) for text in about),
        table(("Validated against", *used), rows, range(1, len(used) + 1)),
        tag("p", READING, class_="note"),
        class_="together",
    )


def _accuracy(shipped: pd.DataFrame, method: str, series: str) -> str:
    rows = shipped[(shipped["method"] == method) & (shipped["series"] == series) & (shipped["count"] > 0)]
    return "not compared" if rows.empty else "{mean:.2f} / {cov:.2f} ({count})".format(**rows.iloc[0])


def _listed(title: str, items: list[Markup]) -> Markup:
    return joined([tag("h3", title), tag("ul", *items, class_="note")] if items else [])
