"""One self-contained HTML calculation sheet, for a panel or for a table."""

import os
from collections.abc import Sequence
from datetime import date
from importlib.metadata import version
from importlib.resources import files
from typing import Any

import pandas as pd

from ritz.errors import InputError
from ritz.io.atomic import replacing
from ritz.io.cell_text import cell_text
from ritz.model.fields import FIELDS
from ritz.model.panel import Panel
from ritz.model.result import Result
from ritz.reporting.markup import Markup, joined, table, tag
from ritz.reporting.panel_sheet import panel_sheet
from ritz.reporting.table_sheet import ranked, table_sheet
from ritz.solving.registry import DEFAULT_METHOD, find_method, methods
from ritz.solving.single import solve
from ritz.tables.inputs import panel_in_row
from ritz.tables.table import as_frame, solve_table

RUN_KEYWORDS = ("jobs", "client", "checkpoint", "progress")
NOTHING_FROM_OUTSIDE = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def report(
    panels: Panel | pd.DataFrame,
    path: str | os.PathLike[str],
    method: str = DEFAULT_METHOD,
    *,
    compare: Sequence[str] | None = None,
    title: str | None = None,
    **keywords: Any,
) -> Result | pd.DataFrame:
    """Solve a panel or a table, write its calculation sheet to ``path``, and return the result.

    ``compare`` names the methods to set beside ``method``: by default all. A table gets a summary, and
    then the sheet of its weakest panel. Other keywords are those of ``solve_table``.
    """
    if compare is None:
        compare = [name for name in methods() if name != "custom"]  # which has no modes of its own
    compare = [compare] if isinstance(compare, str) else list(compare)
    for name in compare:
        find_method(name)
    if isinstance(panels, Result):
        raise InputError("a report solves its panel itself: give result.panel and result.method")
    options = {name: value for name, value in keywords.items() if name not in RUN_KEYWORDS}
    found: Result | pd.DataFrame
    if isinstance(panels, Panel):
        found = solve(panels, method, **options)
        heading, body = panels.name or "Panel", panel_sheet(found, compare, {})
    else:
        found = solve_table(as_frame(panels), method, **keywords)
        heading, body = _of_table(found, method, compare, options)
    with replacing(path) as draft:
        draft.write_text(_page(title or heading, _basis(method, options), body), encoding="utf-8")
    return found


def _of_table(results: pd.DataFrame, method: str, compare: list[str], options: dict[str, Any]) -> tuple[str, Markup]:
    weakest = ranked(results)[0].head(1)
    if weakest.empty:
        return "Table of panels", table_sheet(results, method)
    result = solve(panel_in_row(weakest, 0), method, **options)
    cells = weakest.iloc[0, : list(weakest.columns).index("method")]
    remarks = {str(name): text for name, cell in cells.items() if name not in FIELDS and (text := cell_text(cell))}
    sheet = panel_sheet(result, compare, remarks)
    if len(results) == 1:
        return result.panel.name or "Panel", sheet
    heading = tag("h1", f"Weakest panel: {result.panel.name}", class_="new-page")
    return "Table of panels", joined([table_sheet(results, method), heading, sheet])


def _basis(method: str, options: dict[str, Any]) -> str:
    shown = dict(options)
    if modes := options.get("modes"):
        shown["modes"] = ", ".join(mode.name for mode in (modes if isinstance(modes, Sequence) else [modes]))
    chosen = "".join(f", {name} = {value}" for name, value in shown.items())
    return (
        f"Collapse load by ritz {version('ritz')}, method {method}{chosen}, {date.today()}. "
        "Units are mm, N and MPa; compression is positive."
    )


def _page(title: str, basis: str, body: Markup) -> str:
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=NOTHING_FROM_OUTSIDE),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{title}: calculation sheet"),
        tag("style", Markup(files(__package__).joinpath("style.css").read_text(encoding="utf-8"))),
    )
    footer = tag("footer", table((), [("Prepared by", "Checked by", "Date")]))
    content = tag("body", tag("h1", title), tag("p", basis, class_="note"), body, footer)
    return f"<!DOCTYPE html>\n{tag('html', head, content, lang='en')}\n"
