"""Collapse tests and CalculiX results to validate against. README.md in this folder has the credits and assumptions."""

from pathlib import Path

import pandas as pd

__all__ = ["reference_cases"]

FOLDER = Path(__file__).parent
CALCULIX_SERIES = tuple(
    f"calculix-{name}" for name in ("base", "random", "held-out", "variants", "combined", "as-built")
)


def reference_cases() -> pd.DataFrame:
    """The collapse tests and CalculiX results that ritz is validated against.

    Returns:
        A DataFrame with each case as a row of panel inputs (mm and MPa), which ``ritz.solve_table`` takes as it
        is. ``series`` names its source, and ``reference`` is the measured or computed value of the result column
        that ``quantity`` names. ``counted`` is False for a specimen that did not fail by collapse.

    Example:
        >>> from ritz.data import reference_cases
        >>> cases = reference_cases()
        >>> set(cases[cases["series"] == "horne"]["quantity"])
        {'strength_ratio'}
    """
    tests = pd.read_csv(FOLDER / "collapse-tests.csv")
    collapsed = tests["test_mode"] != "weld fracture"
    parts = [tests.assign(quantity="strength_ratio", reference=tests["test_ratio"], counted=collapsed)]
    for series in CALCULIX_SERIES:
        cases = pd.read_csv(FOLDER / f"{series}.csv")
        quantity = "load_factor" if "fe_load_factor" in cases else "strength_ratio"
        parts.append(cases.assign(series=series, quantity=quantity, reference=cases[f"fe_{quantity}"], counted=True))
    return pd.concat(parts, ignore_index=True)
