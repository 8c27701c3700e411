"""Each method against collapse tests and finite elements, as the ratio predicted / reference."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from ritz.data import FOLDER, reference_cases
from ritz.errors import InputError
from ritz.model.classical import von_mises
from ritz.solving import registry
from ritz.tables.inputs import layout_of
from ritz.tables.table import solve_table

STIFFENED_TESTS, AXIAL_CALCULIX = "all-stiffened-tests", "all-axial-calculix"
LATER_TESTS = "all-later-stiffened-tests"  # counted apart: docs/validation.md says how far they are independent
TOTALS = {
    LATER_TESTS: ("faulkner", "niho"),
    STIFFENED_TESTS: ("horne", "yao-one-sided", "yao-two-sided", "paik-lee", "tanaka-endo"),
    AXIAL_CALCULIX: ("calculix-base", "calculix-random", "calculix-held-out", "calculix-variants"),
}
SERIES = (
    *(*TOTALS[STIFFENED_TESTS], STIFFENED_TESTS, "yao-plates"),
    *(*TOTALS[LATER_TESTS], LATER_TESTS, "niho-plates"),
    *(*TOTALS[AXIAL_CALCULIX], AXIAL_CALCULIX, "calculix-combined", "calculix-as-built"),
)
SUMMARY_COLUMNS = (
    "method",
    "series",
    "count",
    "not_covered",
    "mean",
    "cov",
    "lowest",
    "highest",
    "worst",
    "worst_case",
)
SUMMARY_FILE = FOLDER / "accuracy.csv"
NOT_BY_DEFAULT = ("auto", "kim", "custom")  # a choice among the others; one needs an opening, one a user's mode


def validate(
    methods: str | Iterable[str] | None = None, *, jobs: int = 1, progress: bool | None = None
) -> pd.DataFrame:
    """Compare methods with the collapse tests and finite-element results that come with ritz.

    Args:
        methods: One name or several. Default: all that the cases can test, which takes minutes.
        jobs, progress: As in ``solve_table``.

    Returns:
        A DataFrame with statistics of predicted / reference for each ``method`` and ``series``. Over 1 is unsafe.
        ``count`` cases were solved and ``not_covered`` were refused. ``cov`` is the population's standard deviation
        over its ``mean``, and ``worst`` is the ratio furthest from 1.

    Raises:
        InputError: A method is unknown, or the list is empty.

    Example:
        >>> import ritz
        >>> statistics = ritz.validate("paik-lee").set_index("series")
        >>> print(round(statistics["mean"]["paik-lee"], 1))
        0.8
    """
    return summarise(compare(methods, jobs=jobs, progress=progress))


def compare(
    methods: str | Iterable[str] | None = None,
    cases: pd.DataFrame | None = None,
    *,
    jobs: int = 1,
    progress: bool | None = None,
) -> pd.DataFrame:
    """One row for each method and case. ``cases`` are rows of ``ritz.data.reference_cases()``, by default all.

    ``reference_level`` puts all references on one scale: under combined loads it is the von Mises stress
    of the applied stresses at collapse over the yield stress, and otherwise the strength ratio.
    """
    names = _method_names(methods)
    cases = reference_cases() if cases is None else cases
    cases = cases[cases["counted"]]
    inputs, parts = cases[[column.header for column in layout_of(cases).columns if column.role]], []
    for method in names:
        results = solve_table(inputs, method, jobs=jobs, progress=progress)
        predicted = results["load_factor"].where(cases["quantity"] == "load_factor", results["strength_ratio"])
        found = {"predicted": predicted, "ratio": predicted / cases["reference"]}
        part = cases[["series", "name", "quantity", "reference"]].assign(**found, reference_level=_level(cases))
        parts.append(pd.concat([results["method"], part, results[["mode", "error"]]], axis=1))
    return pd.concat(parts, ignore_index=True)


def summarise(compared: pd.DataFrame) -> pd.DataFrame:
    """The table of ``validate`` from that of ``compare``."""
    return pd.DataFrame(_summary_rows(compared), columns=SUMMARY_COLUMNS)


def validated_accuracy(method: str | None = None) -> pd.DataFrame:
    """The table of ``validate`` as shipped with this version, at no cost. It is empty for a method not in it."""
    shipped = pd.read_csv(SUMMARY_FILE).fillna({"worst_case": ""})
    return shipped if method is None else shipped[shipped["method"] == _method_names(method)[0]].reset_index(drop=True)


def _level(cases: pd.DataFrame) -> pd.Series:
    """Where the stresses vary, it is that of the worst corner."""

    def at_edges(name: str) -> tuple[pd.Series, pd.Series]:
        first = cases[name].fillna(0)
        return first, cases[f"{name}_2"].fillna(first) if f"{name}_2" in cases else first

    shear = cases["shear_stress"].fillna(0)
    corners = [von_mises(x, y, shear) for x in at_edges("axial_stress") for y in at_edges("transverse_stress")]
    applied = np.max(corners, axis=0) / cases["yield_stress"]
    return cases["reference"] * applied.where(cases["quantity"] == "load_factor", 1)


def _summary_rows(compared: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    for method, rows in compared.groupby("method", sort=False):
        for series in SERIES:
            members = rows[rows["series"].isin(TOTALS.get(series, (series,)))]
            if len(members):
                ratios = members.set_index("name")["ratio"].dropna()
                yield method, series, len(ratios), len(members) - len(ratios), *_statistics(ratios)


def _statistics(ratios: pd.Series) -> tuple[Any, ...]:
    if ratios.empty:
        return (np.nan,) * 5 + ("",)
    worst = (ratios - 1).abs().argmax()
    scatter = ratios.std(ddof=0) / ratios.mean()
    return ratios.mean(), scatter, ratios.min(), ratios.max(), ratios.iloc[worst], ratios.index[worst]


def _method_names(methods: str | Iterable[str] | None) -> list[str]:
    if methods is None:
        return [name for name in registry.methods() if name not in NOT_BY_DEFAULT]
    names = list(methods) if isinstance(methods, Iterable) and not isinstance(methods, str) else [methods]
    if not names:
        raise InputError("methods is empty: name at least one, or leave it out for all")
    return list(dict.fromkeys(registry.find_method(name).name for name in names))
