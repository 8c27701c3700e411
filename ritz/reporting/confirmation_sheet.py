"""The rows of a table that were solved twice, with both answers."""

import pandas as pd

from ritz.reporting.load_cases import case_label, label_column
from ritz.reporting.markup import Markup, joined, section, table, tag
from ritz.reporting.summary import number_text
from ritz.tables.confirmation import ACCURATE, AGREES, MARK, Confirmation

MOST_ROWS = 500


def confirmation_sheet(found: Confirmation | None) -> Markup:
    if found is None:
        return Markup()
    shown, measure, label = found.rows.head(MOST_ROWS), found.measure, label_column(found.rows)
    rows = [
        (
            tag("span", row["name"], class_="name"),
            case_label(position, row, label),
            *("" if pd.isna(value) else number_text(value) for value in (row[measure], row[f"confirmed_{measure}"])),
            *(tag("span", row[name], class_="word") for name in ("mode", "confirmed_mode", MARK)),
        )
        for position, row in zip(shown.index, shown.loc[:, ~shown.columns.duplicated()].to_dict("records"), strict=True)
    ]
    title = measure.replace("_", " ")
    header = "Panel", "Load case", f"Screened {title}", f"Confirmed {title}", "Screened mode", "Confirmed mode", ""
    differing = [index for index, mark in enumerate(shown[MARK]) if mark != AGREES]
    left_out = f" The first {MOST_ROWS} are listed." * (len(found.rows) > MOST_ROWS)
    return joined(
        [
            *(tag("p", text, class_="verdict alarm") for text in (found.overturned(), found.doubt()) if text),
            section(
                f"Confirmed by {ACCURATE}",
                tag("p", found.findings(), left_out),
                table(header, rows, (2, 3), differing),
            ),
        ]
    )
