"""Solves every reference case by every method, and rewrites all that quotes the result.

    python benchmarks/validation.py [--jobs 2]

That is the marked tables of docs/validation.md, docs/validation.png, and ritz/data/accuracy.csv, which
reports quote. Run it after any change to a method or to the cases: a test fails until you do.
"""

import argparse
import re
import time
from pathlib import Path

import numpy as np
import pandas as pd

from ritz.data import reference_cases
from ritz.formulas.paik_lee import lee, lin, paik_lee
from ritz.io.atomic import replacing
from ritz.studies.validation import (
    AXIAL_CALCULIX,
    LATER_TESTS,
    STIFFENED_TESTS,
    SUMMARY_FILE,
    TOTALS,
    compare,
    summarise,
)

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"
HEADLINES = {
    AXIAL_CALCULIX: "CalculiX, axial",
    "calculix-combined": "CalculiX, combined",
    STIFFENED_TESTS: "Tests, stiffened",
    "yao-plates": "Tests, bare plates",
    LATER_TESTS: "Later tests, stiffened",
    "niho-plates": "Later tests, bare plates",
}
MECHANICAL = ("hinge-line", "elastoplastic", "jang-seo")

# Paik and Lee (1996), Table 6: mean and COV for Horne's tests, Yao's and their own.
TABLE_6_SERIES = ("horne", "yao-one-sided", "paik-lee")
TABLE_6 = {
    paik_lee: ((0.951, 0.060), (0.920, 0.062), (0.884, 0.109)),
    lin: ((0.913, 0.086), (0.776, 0.167), (0.661, 0.336)),
    lee: ((1.004, 0.071), (0.772, 0.257), (0.702, 0.401)),
}


def markdown(header: list[str], rows: list[list[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def overview(summary: pd.DataFrame) -> str:
    rows = []
    for method, own in summary.groupby("method", sort=False):
        found = own.set_index("series").loc[list(HEADLINES)].to_dict("records")
        cells = ["{mean:.3f} / {cov:.3f} / {highest:.2f} ({count})".format(**row) * bool(row["count"]) for row in found]
        rows.append([f"`{method}`", *cells])
    return markdown(["Method", *HEADLINES.values()], rows)


def by_series(summary: pd.DataFrame) -> str:
    rows = [
        [row["series"], row["count"], row["not_covered"] or ""]
        + [f"{row[name]:.3f}" for name in ("mean", "cov", "lowest", "highest")]
        + ["{worst:.3f} ({worst_case})".format(**row)]
        for row in summary.to_dict("records")
        if row["count"]
    ]
    return markdown(["Series", "Count", "Not covered", "Mean", "COV", "Lowest", "Highest", "Worst"], rows)


def by_structure(compared: pd.DataFrame) -> str:
    """The axial CalculiX cases again, by what they are and not by where they came from."""
    solved = compared[compared["series"].isin(TOTALS[AXIAL_CALCULIX])].dropna(subset="ratio")
    cases = solved.merge(reference_cases(), on=["series", "name"])
    wide = cases["sides"] == "free"
    groups = {
        "bare plates": cases["stiffeners"] == 0,
        "wide, pinned": wide & (cases["ends"] == "pinned"),
        "wide, continuous": wide & (cases["ends"] == "continuous"),
        "supported sides": ~wide & (cases["stiffeners"] > 0),
        "with residual stress": cases["residual_stress"] > 0,
    }
    rows = []
    for label, members in groups.items():
        if (ratio := cases.loc[members, "ratio"]).empty:
            continue
        figures = ratio.mean(), ratio.std(ddof=0) / ratio.mean(), ratio.min(), ratio.max()
        rows.append([label, len(ratio), *(f"{figure:.3f}" for figure in figures)])
    return markdown(["CalculiX, axial", "Count", "Mean", "COV", "Lowest", "Highest"], rows)


def table_6() -> str:
    cases, rows = reference_cases().query("counted"), []
    for formula, printed in TABLE_6.items():
        cells = []
        for series, (mean, cov) in zip(TABLE_6_SERIES, printed, strict=True):
            tests = cases[cases["series"] == series]
            ratio = formula(tests["printed_beta"].to_numpy(), tests["printed_lambda"].to_numpy()) / tests["reference"]
            cells.append(f"{ratio.mean():.3f} / {np.std(ratio) / ratio.mean():.3f} [{mean:.3f} / {cov:.3f}]")
        rows.append([f"`{formula.__name__.replace('_', '-')}`", *cells])
    return markdown(["Formula", *TABLE_6_SERIES], rows)


def tables(compared: pd.DataFrame, summary: pd.DataFrame) -> dict[str, str]:
    """By the name in its marker: the overview of the summary, and a table for each method that was compared."""
    found = {"overview": overview(summary), "table-6": table_6()}
    for method, rows in compared.groupby("method"):
        found[method] = by_series(summarise(rows)) + (f"\n\n{by_structure(rows)}" if method in MECHANICAL else "")
    return found


def with_tables(page: str, found: dict[str, str]) -> str:
    for name, table in found.items():
        page, count = re.subn(rf"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", rf"\g<1>\n{table}\n\n\g<2>", page)
        if count != 1:
            raise SystemExit(f"{PAGE} needs one pair of lines <!-- {name} --> and <!-- end -->")
    return page


def main() -> None:
    from ritz.plots.canvas import save
    from ritz.plots.validation import validation_figure

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=1)
    started = time.monotonic()
    compared = compare(jobs=parser.parse_args().jobs)
    print(f"{len(compared)} solves in {time.monotonic() - started:.0f} s")

    with replacing(SUMMARY_FILE) as draft:
        summarise(compared).to_csv(draft, index=False, float_format="%.6f", lineterminator="\n")
    found = tables(compared, pd.read_csv(SUMMARY_FILE))
    with replacing(PAGE) as draft:
        draft.write_text(with_tables(PAGE.read_text(encoding="utf-8"), found), encoding="utf-8")
    save(validation_figure(compared), PAGE.with_suffix(".png"))
    print(found["overview"])


if __name__ == "__main__":
    main()
