"""The summary of a table, with the weakest panels first."""

import pandas as pd

from ritz.model.notes import SEPARATOR
from ritz.plots.overview import plot_table_strengths
from ritz.reporting.comparison import accuracy
from ritz.reporting.markup import Markup, joined, section, table, tag
from ritz.reporting.pictures import picture
from ritz.reporting.summary import number_text

MOST_ROWS = 500  # about twelve pages
MOST_MESSAGES = 100


def ranked(results: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The solved rows, weakest first, and the rule in words. Overloaded panels always lead."""
    solved = results[results["error"] == ""]
    if solved["load_factor"].notna().all():
        return solved.sort_values("load_factor", kind="stable"), "Ordered by load factor, lowest first."
    overloaded = solved["load_factor"] < 1
    parts = solved[overloaded].sort_values("load_factor"), solved[~overloaded].sort_values("strength_ratio")
    rule = "Overloaded panels first, then by" if overloaded.any() else "Ordered by"
    return pd.concat(parts), f"{rule} strength ratio, lowest first."


def table_sheet(results: pd.DataFrame, method: str) -> Markup:
    solved, rule = ranked(results)
    refused = results[results["error"] != ""]
    numbers = _warning_numbers(solved)
    parts = [_verdict(solved, refused)]
    if len(solved):
        chart = picture(plot_table_strengths(solved).figure, "Strength ratios, by governing mode.", names=True)
        parts += [_ranking(solved, rule, numbers), section("Strengths", chart, class_="together")]
    return joined([*parts, _refusals(refused), _warnings(solved, numbers), accuracy(method)])


def _verdict(solved: pd.DataFrame, refused: pd.DataFrame) -> Markup:
    text = f"{len(solved):,} of {len(solved) + len(refused):,} panels were solved."
    overloaded, loaded = int((solved["load_factor"] < 1).sum()), int(solved["load_factor"].notna().sum())
    if len(solved):
        low, high = solved["strength_ratio"].min(), solved["strength_ratio"].max()
        text += f" Their strength ratios run from {low:.3f} to {high:.3f}."
    if loaded:
        text += f" Overloaded: {overloaded:,} of the {loaded:,} with given stresses (no safety factor is included)."
    if len(refused):
        text += f" Refused, and so not checked: {len(refused):,}."
    return tag("p", text, class_="verdict" + " alarm" * bool(overloaded or len(refused)))


def _ranking(solved: pd.DataFrame, rule: str, numbers: dict[str, int]) -> Markup:
    shown, rows = solved.head(MOST_ROWS), []
    for row in shown.loc[:, ~shown.columns.duplicated()].to_dict("records"):
        values = [row[name] for name in ("strength_ratio", "ultimate_stress", "load_factor")]
        notes = [str(numbers.get(text, "more")) for text in row["warnings"].split(SEPARATOR) if text]
        rows.append(
            (
                tag("span", row["name"], class_="name"),
                _sizes(row, "length", "spacing", "thickness"),
                _stiffener(row),
                *("" if pd.isna(value) else number_text(value) for value in values),
                tag("span", row["mode"], class_="word"),
                ", ".join(notes),
            )
        )
    header = (
        "Panel",
        "Plating, mm",
        "Stiffener, mm",
        "Strength ratio",
        "Stress, MPa",
        "Load factor",
        "Mode",
        "See warning",
    )
    overloaded = [index for index, factor in enumerate(shown["load_factor"]) if factor < 1]
    note = tag("p", rule, _left_out(len(solved), MOST_ROWS), class_="note")
    return section("Weakest panels first", note, table(header, rows, (3, 4, 5), overloaded))


def _refusals(refused: pd.DataFrame) -> Markup:
    if refused.empty:
        return Markup()
    shown = refused.head(MOST_MESSAGES)
    rows = [
        (tag("span", name, class_="name"), error) for name, error in zip(shown["name"], shown["error"], strict=True)
    ]
    note = tag("p", _left_out(len(refused), MOST_MESSAGES), class_="note")
    return section("Refused panels", note, table(("Panel", "Reason"), rows))


def _warning_numbers(solved: pd.DataFrame) -> dict[str, int]:
    """In the order in which they first appear down the ranking."""
    texts = dict.fromkeys(text for cell in solved["warnings"].unique() for text in cell.split(SEPARATOR) if text)
    return {text: number for number, text in enumerate(list(texts)[:MOST_MESSAGES], start=1)}


def _warnings(solved: pd.DataFrame, numbers: dict[str, int]) -> Markup:
    if not numbers:
        return section("Warnings", tag("p", "None."))
    note = f"{int((solved['warnings'] != '').sum()):,} of the solved panels have warnings."
    note += f" The first {MOST_MESSAGES} are listed: ritz solve writes them all." * (len(numbers) == MOST_MESSAGES)
    return section("Warnings", tag("p", note, class_="note"), tag("ol", *(tag("li", text) for text in numbers)))


def _left_out(count: int, most: int) -> str:
    return f" The first {most} of {count:,} are listed: ritz solve writes them all." * (count > most)


def _sizes(row: dict, *names: str) -> str:
    return "\xa0\xd7\xa0".join(f"{float(row[name]):g}" for name in names if pd.notna(row.get(name)) and row[name])


def _stiffener(row: dict) -> str:
    sizes = _sizes(row, "web_height", "web_thickness"), _sizes(row, "flange_width", "flange_thickness")
    profile = row.get("profile") or ("tee" if sizes[1] else "flat")
    return f"{profile}\xa0{' + '.join(filter(None, sizes))}" if sizes[0] else "none"
