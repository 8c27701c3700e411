"""One self-contained HTML calculation sheet, for a panel or for a table."""

import logging
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd

from ritz.errors import InputError, RitzError
from ritz.formulas.iacs.calculation import NO_APPROVAL
from ritz.hull.result import GirderResult
from ritz.io.atomic import replacing
from ritz.io.cell_text import cell_text
from ritz.model.fields import FIELDS
from ritz.model.panel import Panel
from ritz.model.result import Result
from ritz.plots.canvas import own_lettering
from ritz.reporting.confirmation_sheet import confirmation_sheet
from ritz.reporting.girder_sheet import girder_basis, girder_sheet
from ritz.reporting.markup import Markup, joined, listed, table, tag
from ritz.reporting.panel_sheet import panel_sheet
from ritz.reporting.summary import number_text
from ritz.reporting.table_sheet import table_sheet
from ritz.solving.registry import AUTO, DEFAULT_METHOD, check_method, find_method, methods
from ritz.solving.single import solve
from ritz.tables.account import NOTICES
from ritz.tables.confirmation import Confirmation
from ritz.tables.declarations import refuse_for_one_panel
from ritz.tables.inputs import Inputs, panel_in_row, read_inputs
from ritz.tables.ranking import methods_used, rank
from ritz.tables.run import Run
from ritz.tables.saved import SavedResults
from ritz.tables.table import as_frame, as_saved_table, run_table

RUN_KEYWORDS = ("jobs", "client", "checkpoint", "progress", "confirm")
NOTHING_FROM_OUTSIDE = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
NOTICEABLE = 5e-4  # the change in a result that shows in its three decimals


def report(
    panels: Panel | Result | GirderResult | pd.DataFrame,
    path: str | os.PathLike[str],
    method: str = DEFAULT_METHOD,
    *,
    compare: Sequence[str] | None = None,
    title: str | None = None,
    as_saved: bool = False,
    columns: Mapping[Any, str] | None = None,
    compression: str | None = None,
    **keywords: Any,
) -> Result | GirderResult | pd.DataFrame:
    """Solve a panel or a table, and write its calculation sheet as one HTML file.

    A table gets a summary, and then the sheet of its weakest panel. Rows with the same name are one panel's load
    cases, of which the summary gives the worst.

    Args:
        panels: A ``Panel`` or a table to solve, or a result of ``solve`` or ``girder`` to show as it is. Of a result
            table, a slow row is solved again only if its inputs or ritz have changed since.
        path: The file to write.
        method: A name from ``ritz.methods()``.
        compare: The methods to show beside ``method``. Default: all.
        title: The heading. Default: the panel's name, or "Table of panels".
        as_saved: Show a result table as it stands, without solving or checking it.
        columns, compression: For a table, as in ``solve_table``.
        **keywords: Other keywords of ``solve_table``, and the method's own options.

    Returns:
        The result of the one panel or the girder, or the result table.

    Raises:
        InputError: An argument is wrong, the file cannot be written, or the method does not cover a single panel.
        SolverError: The method finds no answer for a single panel.

    Example:
        >>> import ritz
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> ritz.report(panel, "deck.html", "iacs", compare=["hinge-line"]).method
        'iacs'
    """
    if isinstance(panels, GirderResult):
        if method != AUTO or compare or as_saved or columns or compression or keywords:
            raise InputError("a girder's result is shown as it stands: give only its path and a title")
        with own_lettering(), replacing(path) as draft:
            draft.write_text(_page(title or panels.name, girder_basis(panels), girder_sheet(panels)), encoding="utf-8")
        return panels
    if compare is None:
        compare = [name for name in methods() if name != "custom"]  # which has no modes of its own
    compare = [compare] if isinstance(compare, str) else list(compare)
    for name in compare:
        check_method(name, {})
    options = {name: value for name, value in keywords.items() if name not in RUN_KEYWORDS}
    if (as_saved or isinstance(panels, Result)) and (method != AUTO or options or keywords.get("confirm")):
        raise InputError("a result that is shown as it stands takes no method and no options: leave them out")
    if isinstance(panels, Panel | Result):
        refuse_for_one_panel(columns, compression)
        if keywords.get("confirm"):
            raise InputError("confirm is for a table: one panel's sheet has elastoplastic's answer beside the others")
    if Path(path).is_dir() or not Path(path).parent.is_dir():  # before the work, which would be lost
        raise InputError(f"cannot write {path}: name a file in a folder that exists")
    found: Result | pd.DataFrame
    with own_lettering():
        if isinstance(panels, Panel | Result):
            found = panels if isinstance(panels, Result) else solve(panels, method, **options)
            heading, body = found.panel.name or "Panel", panel_sheet(found, compare, {})
            used, origin = [found.method], ""
        else:
            how = {name: keywords[name] for name in RUN_KEYWORDS if name in keywords}
            run, frame = Run(method, options, **how), as_frame(panels)
            found, origin = _results(frame, read_inputs(frame, columns, compression), run, as_saved)
            heading, body = _of_table(found, compare, options)
            used = list(methods_used(found)) or [method]
    with replacing(path) as draft:
        draft.write_text(_page(title or heading, _basis(used, options) + origin, body), encoding="utf-8")
    return found


def _results(frame: pd.DataFrame, inputs: Inputs, run: Run, as_saved: bool) -> tuple[pd.DataFrame, str]:
    """The result table, and what to say of the results that the table came with."""
    saved, log = SavedResults.of(frame, inputs.layout), logging.getLogger("ritz")
    if saved is None:
        if as_saved:
            raise InputError("the table holds no saved results that can be read: give a result as ritz wrote it")
        return run_table(frame, inputs, run), ""
    if as_saved:
        unchecked = " The results are shown as they were saved: nothing checks that they belong to these inputs."
        return as_saved_table(frame, inputs, saved), unchecked
    keeps_method = run.method == AUTO and not run.options
    resumed = replace(run, method=saved.method if keeps_method else run.method, saved=saved)
    if keeps_method and run.confirm is None:
        resumed = replace(resumed, confirm=saved.confirmed)
    results = run_table(frame, inputs, resumed)
    origin = ""
    if saved.reused:
        origin = f"{saved.reused:,} of {len(results):,} rows are taken from the saved result"
        log.info(origin)
        origin = f" {origin}."
    if keeps_method and (changed := saved.count_changed(results)):
        warning = (
            f"{changed:,} of {len(results):,} rows were solved again and differ from the saved result: their inputs "
            "were edited, or they were solved with modes or options that are not given now, or by another version"
        )
        log.warning(f"{warning}. --as-saved shows the saved numbers")
        origin += f" {warning}."
    return results, origin


def _of_table(results: pd.DataFrame, compare: list[str], options: dict[str, Any]) -> tuple[str, Markup]:
    confirmed = confirmation_sheet(Confirmation.of(results))
    ranking = rank(results.reset_index(drop=True))
    reading = joined([listed("How the columns were read", results.attrs[NOTICES]), confirmed])
    if ranking.solved.empty:
        return "Table of panels", table_sheet(ranking, reading)
    name, sheet = _sheet_of_row(ranking.solved.head(1), compare, options)
    if len(results) == 1:
        return name or "Panel", joined([reading, sheet])
    which = "Weakest panel" if ranking.collapsed.empty else "Weakest panel that carries its pressure"
    heading = tag("h1", f"{which}: {name}", class_="new-page")
    return "Table of panels", joined([table_sheet(ranking, reading), heading, sheet])


def _sheet_of_row(row: pd.DataFrame, compare: list[str], options: dict[str, Any]) -> tuple[str, Markup]:
    """A table holds no curves, so this one panel is solved again."""
    cells, name = row.iloc[0], str(row["name"].iloc[0])
    try:
        taken = find_method(cells["method"]).options
        result = solve(panel_in_row(row, 0), cells["method"], **{key: options[key] for key in options if key in taken})
    except RitzError as error:  # as for a saved result of modes that are not given now
        return name, tag("p", f"This panel could not be solved again for its sheet: {error}", class_="verdict alarm")
    given = cells.iloc[: list(row.columns).index("method")]
    remarks = {str(key): text for key, cell in given.items() if key not in FIELDS and (text := cell_text(cell))}
    sheet = panel_sheet(result, compare, remarks)
    measure = "strength_ratio" if result.usage is None else "usage"
    if not math.isclose(getattr(result, measure), cells[measure], rel_tol=NOTICEABLE):
        saved = f"{measure.replace('_', ' ')} of {number_text(float(cells[measure]))}"
        note = f"This sheet is from a new solution, which differs from the saved {saved}."
        sheet = joined([tag("p", note, class_="verdict alarm"), sheet])
    return name, sheet


def _basis(used: list[str], options: dict[str, Any]) -> str:
    shown = dict(options)
    if modes := options.get("modes"):
        shown["modes"] = ", ".join(mode.name for mode in (modes if isinstance(modes, Sequence) else [modes]))
    chosen = "".join(f", {name} = {value}" for name, value in shown.items())
    return (
        f"Collapse load by ritz {version('ritz')}, method {' and '.join(used)}{chosen}, {date.today()}. "
        "Units are mm, N and MPa; compression is positive." + f" {NO_APPROVAL}" * ("iacs" in used)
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
