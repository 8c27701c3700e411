"""Results as text for a person to read."""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ritz.model.fields import FIELDS
from ritz.model.notes import SEPARATOR
from ritz.model.result import Result
from ritz.reporting.summary import imperfection_rows, mode_rows, number_text, other_rows, strength_rows, table_verdict

WIDTH = 100
WIDEST_PADDING = 40


def printable(text: object) -> str:
    """A user's text with nothing in it that a terminal would act on."""
    return re.sub(r"[\0-\x1f\x7f-\x9f]", " ", str(text))


def result_lines(result: Result) -> Iterator[str]:
    """The short answer for one panel."""
    yield f"{printable(result.panel.name or 'Panel')} (method {result.method})"
    yield from _section("", strength_rows(result) + other_rows(result))
    modes = [
        (mode, number_text(ratio), _mode_remark(first, remark)) for mode, ratio, first, remark in mode_rows(result)
    ]
    yield from _section("Modes", modes)
    yield from _section("Imperfections used", imperfection_rows(result))
    yield from warning_lines(result.warning_list)


def warning_lines(warnings: list[str]) -> Iterator[str]:
    yield from ("", "Warnings") if warnings else ()
    for warning in warnings:
        yield from textwrap.wrap(printable(warning), WIDTH, initial_indent="  - ", subsequent_indent="    ")


def table_lines(table: Any) -> Iterator[str]:
    """A DataFrame in aligned columns. Warnings are numbered and listed once, below it."""
    notes: dict[str, int] = {}
    columns = []
    for name, cells in table.items():
        write: Callable[[Any], str] = number_text if cells.dtype.kind == "f" and name not in FIELDS else _as_given
        if name == "warnings":
            write = partial(_numbered, notes=notes)
        texts = ["" if blank else write(cell) for cell, blank in zip(cells.tolist(), cells.isna(), strict=True)]
        columns.append(_aligned([printable(name), *texts], right=cells.dtype.kind in "fiu"))
    yield from ("  ".join(row).rstrip() for row in zip(*columns, strict=True))
    if notes:
        yield from ("", "Warnings")
        yield from (f"{number:3}  {printable(warning)}" for warning, number in notes.items())


def ranked_lines(table: Any, *labels: str) -> Iterator[str]:
    """A result table. Where the usage leads, or a panel fails under its pressure, the worst panel comes first."""
    from ritz.tables.confirmation import Confirmation
    from ritz.tables.ranking import rank

    ranking = rank(table)
    if ranking.measure != "usage" and ranking.collapsed.empty:
        yield from table_lines(main_columns(table, *labels))
    else:
        yield from table_lines(main_columns(ranking.rows, *labels))
        if len(table) > 1:
            yield from ("", *textwrap.wrap(f"{table_verdict(ranking)} {ranking.rule}", WIDTH))
    if found := Confirmation.of(table):
        yield from (
            "",
            *textwrap.wrap(" ".join(filter(None, [found.findings(), found.overturned(), found.doubt()])), WIDTH),
        )


def main_columns(table: Any, *inputs: str) -> Any:
    """The columns of a result table that fit on a screen and hold something."""
    from ritz.tables.confirmation import MARK, has_confirmation
    from ritz.tables.ranking import (
        PRESSURE_MODE,
        fails_under_pressure,
        has_verdicts,
        leading_measure,
        under_combined_loads,
    )

    usage = ["usage", *["passes"] * has_verdicts(table)]
    strengths, factors = ["strength_ratio", "ultimate_stress"], [*usage, "load_factor"]
    if leading_measure(table) != "usage":
        results = [*strengths, "mode", "load_factor", *usage]
    elif under_combined_loads(table) and table["usage"][table["error"] == ""].notna().all():
        results = [*factors, "mode"]  # the strengths are of the axial load alone, and would mislead
    else:
        results = [*factors, *strengths, "mode"]
    if has_confirmation(table):
        results += [f"confirmed_{leading_measure(table)}", MARK]
    method = ["method"] * bool(table["method"].nunique() > 1 or under_combined_loads(table))
    shown = table[[*inputs, *results, *method, "warnings", "error"]]
    shown = shown.assign(mode=shown["mode"].mask(fails_under_pressure(table), PRESSURE_MODE))
    return shown.loc[:, (shown.notna() & (shown != "")).any()]


def _mode_remark(first_yield: float | None, remark: str) -> str:
    return remark if first_yield is None else f"first yield {number_text(first_yield)}  {remark}"


def _as_given(cell: Any) -> str:
    return f"{cell:g}" if isinstance(cell, float) else printable(cell)


def _numbered(warnings: str, notes: dict[str, int]) -> str:
    return ",".join(str(notes.setdefault(text, len(notes) + 1)) for text in warnings.split(SEPARATOR) if text)


def _section(title: str, rows: list[tuple[str, str, str]]) -> Iterator[str]:
    if rows:
        yield from ("", title) if title else ("",)
        width = max(20, *(len(label) for label, _, _ in rows))
        yield from (printable(f"  {label:<{width}}  {value:<14} {remark}").rstrip() for label, value, remark in rows)


def _aligned(texts: list[str], right: bool) -> list[str]:
    widths = list(map(_width, texts))
    widest = min(max(widths), WIDEST_PADDING)
    gaps = (" " * (widest - width) for width in widths)
    return [gap + text if right else text + gap for text, gap in zip(texts, gaps, strict=True)]


def _width(text: str) -> int:
    """Korean and Japanese characters take two cells of a terminal."""
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
