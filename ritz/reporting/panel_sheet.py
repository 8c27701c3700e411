"""The calculation sheet of one panel."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from ritz.model.fields import FIELDS
from ritz.model.panel import as_batch
from ritz.model.panels import Panels
from ritz.model.result import Result
from ritz.plots.canvas import new_figure
from ritz.plots.overview import panel_figure, plot_thickness_curve
from ritz.plots.section import plot_cross_section
from ritz.reporting.comparison import comparison
from ritz.reporting.equations import governing_equations, is_derived
from ritz.reporting.markup import Markup, joined, listed, section, table, tag
from ritz.reporting.notation import mathematics, notation
from ritz.reporting.pictures import equation, picture
from ritz.reporting.rule_sheet import rule_sheet
from ritz.reporting.summary import imperfection_rows, mode_rows, number_text, other_rows, strength_rows, verdict
from ritz.solving.registry import find_method, methods

DEFAULTS_SHOWN = ("modulus", "poisson", "sides", "imperfections")
DEFAULTS_SHOWN_IF_STIFFENED = ("profile", "stiffener_yield_stress", "ends")


def panel_sheet(result: Result, compare: Sequence[str], remarks: Mapping[str, str]) -> Markup:
    """``remarks`` are the user's other columns."""
    batch = as_batch(result.panel)
    return joined(
        [
            _verdict(result),
            listed("Warnings", result.warning_list) or section("Warnings", tag("p", "None.")),
            _inputs(result, batch, remarks),
            _imperfections(result),
            _results(result),
            comparison(result, compare, bool(batch.stiffened[0])),
            _curves(result),
            _equations(result),
            rule_sheet(result.panel) if result.method == "iacs" else _worked(result),
        ]
    )


def _verdict(result: Result) -> Markup:
    return tag("p", verdict(result), class_="verdict" + " alarm" * ((result.usage or 0) > 1))


def _inputs(result: Result, batch: Panels, remarks: Mapping[str, str]) -> Markup:
    given, rows = result.panel.to_dict(), []
    defaults = set(DEFAULTS_SHOWN + DEFAULTS_SHOWN_IF_STIFFENED * bool(batch.stiffened[0]))
    defaults |= {"stiffeners", "edges"} if not batch.wide[0] else set()
    defaults |= {"edges"} if result.method == "iacs" else set()  # which choose its method A or B
    defaults |= {"load_line"} if batch.ends[0] == "pinned" and batch.stiffened[0] else set()
    defaults |= {"neighbours"} if batch.opening_length[0] else set()
    defaults -= set(find_method(result.method).ignores)
    for name, field in FIELDS.items():
        if name != "name" and (name in given or name in defaults):
            value = given[name] if name in given else getattr(batch, name).item(0)
            rows.append((name, _exact(value), field.unit, field.meaning + " (default)" * (name not in given)))
    others = [tag("p", f"{name}: {text}", class_="note") for name, text in remarks.items()]
    drawing = plot_cross_section(result.panel, new_figure(5.6, 2.0).add_subplot()).figure
    return section(
        "Inputs",
        picture(drawing, f"Cross-section to scale, in mm. The span along the load is {result.panel.length:g}."),
        table(("Input", "Value", "Unit", "Meaning"), rows, numbers=(1,)),
        *others,
    )


def _imperfections(result: Result) -> Markup:
    rows = imperfection_rows(result)
    content = table(("Imperfection", "Value", "Where it came from"), rows, (1,))
    none = tag("p", f"Method {result.method} takes no imperfections as inputs: those of its source are built in.")
    return section("Imperfections", content if rows else none, class_="together")


def _results(result: Result) -> Markup:
    modes = mode_rows(result)
    rows = [(mode, number_text(ratio), number_text(first), remark) for mode, ratio, first, remark in modes]
    governing = [index for index, row in enumerate(rows) if row[-1]]
    return section(
        "Results",
        tag("p", f"Method {result.method}: {methods()[result.method]}."),
        table((), strength_rows(result) + other_rows(result), (1,)),
        table(("Mode", "Strength ratio", "First yield" * any(row[2] for row in rows), ""), rows, (1, 2), governing)
        if rows
        else "",
        class_="together",
    )


def _curves(result: Result) -> Markup:
    if result.details is None:
        figure, caption = plot_thickness_curve(result).figure, "Strength against the plating's thickness."
    else:
        figure = panel_figure(result)
        figure.suptitle("")
        caption = "Each mode's load path and collapse limit, and the governing shape."
        caption = caption if is_derived(result) else "The path to collapse, and the panel just past its peak load."
    return section("Curves", picture(figure, caption), class_="together")


def _equations(result: Result) -> Markup:
    equations = governing_equations(result)
    blocks = [
        tag("div", tag("h3", title) if title else "", equation(latex), class_="together") for title, latex in equations
    ]
    derived = is_derived(result)
    lead = tag("p", f"Derived from the shape of the governing mode, {result.mode}.") if derived else ""
    return section("Governing equations", lead, notation((latex for _, latex in equations), derived), *blocks)


def _worked(result: Result) -> Markup:
    lines = result.details.worked() if is_derived(result) else []
    blocks = []
    for heading, group in groupby(lines, lambda line: line.heading):
        rows = [
            (line.meaning, mathematics(line.symbol, line.expression), f"{line.value:.7g}", line.unit) for line in group
        ]
        blocks += [tag("h3", heading), tag("div", table((), rows, numbers=(2,)), class_="worked")]
    lead = tag("p", f"The solver's own steps for mode {result.mode}. Each can be checked from those above it.")
    return section("Worked calculation", lead, *blocks) if lines else Markup()


def _exact(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_exact, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)
