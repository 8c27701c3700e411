"""The chart of a result table: a bar for each panel, worst first."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ritz.plots.canvas import literal, new_figure
from ritz.plots.labels import MODE_COLOURS, axis_label, mode_colours
from ritz.tables.ranking import PRESSURE_MODE, Ranking

MOST_BARS = 64
WORST_SHOWN, REFUSED_SHOWN = 25, 5  # of a longer table, above a histogram of all
LONGEST_LABEL = 30
HIGHEST_USAGE = 3.0  # on the axis: one absurd row must not flatten the rest
BAR_HEIGHT = 0.19  # inches


def ranking_figure(ranking: Ranking) -> Figure:
    """Every panel has its line, also one that was refused. A long table gets its worst ones and a histogram."""
    checked, refused = ranking.rows.iloc[: len(ranking.rows) - len(ranking.refused)], ranking.refused
    colours = mode_colours([*ranking.solved["mode"], *[PRESSURE_MODE] * len(ranking.collapsed)])
    highest = np.nan_to_num(ranking.solved[ranking.measure].max(), nan=1.0)
    end = 1.15 * float(np.clip(highest, 1, HIGHEST_USAGE))
    if len(ranking.rows) <= MOST_BARS:
        figure = new_figure(6.4, 1.5 + BAR_HEIGHT * len(ranking.rows))
        ax = figure.add_subplot()
    else:
        checked, refused = checked.head(WORST_SHOWN), refused.head(REFUSED_SHOWN)
        height = 0.5 + BAR_HEIGHT * (len(checked) + len(refused))
        figure = new_figure(6.4, height + 3.4)
        ax, below = figure.subplots(2, height_ratios=(height, 2))
        _draw_histogram(below, ranking, colours, end)
    _draw_bars(ax, checked, refused, ranking.measure, colours, end)
    keys = [Patch(color=colour, label=literal(mode)) for mode, colour in colours.items()]
    ax.legend(handles=keys, fontsize="small", loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return figure


def _draw_bars(
    ax: Any, checked: pd.DataFrame, refused: pd.DataFrame, measure: str, colours: dict[str, str], end: float
) -> None:
    rows = zip(checked[measure], checked["mode"], checked["error"], checked["strength_ratio"], strict=True)
    for place, (value, mode, error, ratio) in enumerate(rows):
        if error:
            ax.barh(place, end, color=MODE_COLOURS[PRESSURE_MODE])
            _write(ax, place, 0, "fails under its pressure alone", color="white", fontweight="bold")
        elif np.isnan(value):
            _write(ax, place, 0, f"no usage; strength ratio {ratio:.3f}", color="0.3")
        else:
            length = min(value, end / 1.15)
            ax.barh(place, length, color=colours.get(mode, "grey"))
            _write(ax, place, max(length, 0), f"{value:.3f}", bbox={"color": "white", "pad": 0.3})
    for place in range(len(checked), len(checked) + len(refused)):
        _write(ax, place, 0, "refused: not checked", color=MODE_COLOURS[PRESSURE_MODE])
    names = [_shortened(name) for name in (*checked["name"], *refused["name"])]
    ax.set_yticks(range(len(names)), names, fontsize="small")
    ax.set(xlim=(0, end), ylim=(len(names) - 0.4, -0.6), xlabel=axis_label(measure))
    _mark_collapse(ax, measure)


def _draw_histogram(ax: Any, ranking: Ranking, colours: dict[str, str], end: float) -> None:
    solved = ranking.solved.dropna(subset=ranking.measure)
    values = solved[ranking.measure].clip(0, end)
    if modes := [mode for mode in colours if mode != PRESSURE_MODE]:
        by_mode = [values[solved["mode"] == mode] for mode in modes]
        ax.hist(by_mode, np.linspace(0, end, 51), stacked=True, color=[colours[mode] for mode in modes])
    left_out = {
        "fail under pressure alone": len(ranking.collapsed),
        "have no usage": len(ranking.solved) - len(solved),
        "refused": len(ranking.refused),
    }
    others = ", ".join(f"{count:,} {what}" for what, count in left_out.items() if count)
    ax.set_title(f"all {len(ranking.rows):,} panels" + f", but for: {others}" * bool(others), fontsize="small")
    ax.set(xlim=(0, end), xlabel=axis_label(ranking.measure), ylabel="panels")
    _mark_collapse(ax, ranking.measure)


def _mark_collapse(ax: Any, measure: str) -> None:
    if measure == "usage":
        ax.axvline(1, color="black", linewidth=0.8, linestyle="--")


def _write(ax: Any, place: int, start: float, text: str, **style: Any) -> None:
    ax.annotate(text, (start, place), (3, 0), textcoords="offset points", va="center", fontsize="small", **style)


def _shortened(name: object) -> str:
    text = "".join(character if character.isprintable() else " " for character in str(name))
    return literal(text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 3] + "...")
