"""The summary of a table, with the worst panels first."""

import numpy as np
import pandas as pd

from ritz.model.designations import read_designation
from ritz.model.notes import SEPARATOR
from ritz.plots.ranking import ranking_figure
from ritz.reporting.comparison import accuracy
from ritz.reporting.load_cases import case_label, label_column, names, worst_cases
from ritz.reporting.markup import Markup, joined, section, table, tag
from ritz.reporting.pictures import picture
from ritz.reporting.summary import PASS_WORDS, number_text, table_verdict
from ritz.tables.ranking import (
    PRESSURE_MODE,
    Ranking,
    fails_allowable,
    has_verdicts,
    methods_used,
    under_combined_loads,
)

MOST_ROWS = 500  # about twelve pages
MOST_MESSAGES = 100
TITLES = {
    "usage": "Usage",
    "load_factor": "Load factor",
    "strength_ratio": "Strength ratio",
    "ultimate_stress": "Stress, MPa",
}


def table_sheet(ranking: Ranking, reading: Markup) -> Markup:
    """``reading`` says how the columns were read, which must be seen before any number."""
    solved, numbers = ranking.solved, _warning_numbers(ranking.solved)
    alarm = len(solved) < len(ranking.rows) or bool(((solved["usage"] > 1) | fails_allowable(solved)).any())
    cases = names(ranking.rows).value_counts()
    panels = worst_cases(ranking) if len(cases) < len(ranking.rows) else ranking
    parts = [tag("p", table_verdict(ranking), class_="verdict" + " alarm" * alarm), reading]
    if len(ranking.refused) < len(ranking.rows):
        caption = f"{TITLES[ranking.measure]} of the panels, by governing mode."
        chart = picture(ranking_figure(panels), caption, names=True)
        parts += [_ranking(panels, numbers, cases), section("Chart", chart, class_="together tall")]
    return joined(
        [
            *parts,
            _reasons("Failed under the pressure alone", ranking.collapsed),
            _reasons("Refused panels", ranking.refused),
            _warnings(solved, numbers),
            accuracy(methods_used(ranking.rows)),
        ]
    )


def _ranking(ranking: Ranking, numbers: dict[str, int], cases: pd.Series) -> Markup:
    """``cases`` has the number of rows under each name."""
    checked = ranking.rows.iloc[: len(ranking.collapsed) + len(ranking.solved)]
    shown, measures, rows = checked.head(MOST_ROWS), _measures(ranking), []
    words = ["mode", "method"] if len(methods_used(checked)) > 1 else ["mode"]
    judged, grouped, label = has_verdicts(checked), bool(cases.max() > 1), label_column(checked)
    for position, row in zip(shown.index, shown.loc[:, ~shown.columns.duplicated()].to_dict("records"), strict=True):
        values = ["" if pd.isna(row[name]) else number_text(row[name]) for name in measures]
        values += [PASS_WORDS.get(row["passes"], "")] if judged else []
        if row["error"]:
            values[0], row["mode"] = "fails", PRESSURE_MODE
        notes = [str(numbers.get(text, "more")) for text in row["warnings"].split(SEPARATOR) if text]
        rows.append(
            (
                tag("span", row["name"], class_="name"),
                *[f"{case_label(position, row, label)}, of {cases[str(row['name'])]:,}"] * grouped,
                _sizes(row, "length", "spacing", "thickness"),
                _stiffener(row),
                *values,
                *(tag("span", row[name], class_="word") for name in words),
                ", ".join(notes * (not row["error"])),
            )
        )
    titles = *(TITLES[name] for name in measures), *["Allowable usage"] * judged, *map(str.capitalize, words)
    header = "Panel", *["Worst load case"] * grouped, "Plating, mm", "Stiffener, mm", *titles, "See warning"
    failing = np.flatnonzero((shown["usage"] > 1) | (shown["error"] != "") | fails_allowable(shown)).tolist()
    net = " Thicknesses are net of corrosion." * any(name in checked for name in ("corrosion", "stiffener_corrosion"))
    note = tag(
        "p",
        ranking.rule,
        " Each panel has its worst load case." * grouped,
        net,
        _left_out(len(checked), MOST_ROWS),
        class_="note",
    )
    return section(
        "Weakest panels first", note, table(header, rows, range(3 + grouped, 3 + grouped + len(measures)), failing)
    )


def _measures(ranking: Ranking) -> list[str]:
    if ranking.measure != "usage":
        return ["strength_ratio", "ultimate_stress", "load_factor"]
    if not under_combined_loads(ranking.rows):
        return ["usage", "load_factor", "strength_ratio", "ultimate_stress"]
    return ["usage", "load_factor", *["strength_ratio"] * bool(ranking.solved["usage"].isna().any())]


def _reasons(title: str, refused: pd.DataFrame) -> Markup:
    if refused.empty:
        return Markup()
    shown = refused.head(MOST_MESSAGES)
    rows = [
        (tag("span", name, class_="name"), error) for name, error in zip(shown["name"], shown["error"], strict=True)
    ]
    note = tag("p", _left_out(len(refused), MOST_MESSAGES), class_="note")
    return section(title, note, table(("Panel", "Reason"), rows))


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
    """As they were taken, where that differs from what was given."""
    sizes = (row[f"used_{name}"] if pd.notna(row.get(f"used_{name}")) else row.get(name) for name in names)
    return "\xa0\xd7\xa0".join(f"{float(size):.6g}" for size in sizes if pd.notna(size) and size)


def _stiffener(row: dict) -> str:
    sizes = [_sizes(row, "web_height", "web_thickness"), _sizes(row, "flange_width", "flange_thickness")]
    given = row.get("profile")
    profile = given if isinstance(given, str) and given else ("tee" if sizes[1] else "flat")
    if designation := read_designation(profile):
        if not sizes[0]:  # the row has no result
            return profile
        profile = designation.profile
    if profile == "bulb" and not (pd.notna(row.get("flange_width")) and row["flange_width"]):
        sizes.pop()  # which is of the equivalent angle
    return f"{profile}\xa0{' + '.join(filter(None, sizes))}" if sizes[0] else "none"
