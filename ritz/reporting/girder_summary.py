"""A hull girder's result in words, for the screen and the sheet alike."""

import pandas as pd

from ritz.hull.result import GirderResult


def moment_text(moment: float) -> str:
    """From N mm."""
    return f"{moment / 1e6:,.0f}" if moment >= 1e9 else f"{moment / 1e6:#.4g}"


def girder_rows(result: GirderResult) -> list[tuple[str, str, str]]:
    """Name, value and remark."""

    def ultimate(moment: float, part: str) -> tuple[str, str]:
        share = moment / result.plastic_moment
        return f"{moment_text(moment)} kN m", f"ultimate, with the {part} in compression: {share:.3f} of the plastic"

    return [
        ("sagging moment", *ultimate(result.sagging_moment, "top")),
        ("hogging moment", *ultimate(result.hogging_moment, "bottom")),
        ("plastic moment", f"{moment_text(result.plastic_moment)} kN m", "if nothing buckled"),
        ("first-yield moment", f"{moment_text(result.first_yield_moment)} kN m", "of the perfect, stress-free section"),
        ("area", f"{result.area:,.0f} mm²", "net of corrosion"),
        ("neutral axis", f"{round(result.neutral_axis, 1) + 0.0:,.1f} mm", "its z, while the section is elastic"),
        ("inertia", f"{result.inertia:.4e} mm⁴", "about that axis"),
    ]


def failure_groups(result: GirderResult, direction: str) -> pd.DataFrame:
    """The elements of one kind in each strake, in the order in which the first of them fails."""
    failures = result.failures(direction)
    groups = failures.groupby(["strake", "kind", "state"], sort=False).agg(
        mode=("mode", "first"), moment=("moment", "first"), early=("before_peak", "first"), count=("before_peak", "sum")
    )
    groups = groups.reset_index()
    return pd.DataFrame(
        {
            "strake": groups["strake"],
            "elements": groups["kind"],
            "failure": groups["state"].where(groups["mode"] == "yield", groups["state"] + ": " + groups["mode"]),
            "first at, kN m": groups["moment"].map(moment_text),
            "failed by the peak": groups["count"].map(str).where(groups["early"], "after it"),
        }
    )
