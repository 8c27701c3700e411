"""Weld stresses, measured deflections and design charts of decks."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ritz.formulas.yao.deck import DeckChart, GirderDeck, deck_stress
from ritz.formulas.yao.survey import Survey
from ritz.formulas.yao.weld import WeldStress
from ritz.model.panel import as_batch
from ritz.plots.canvas import axes, literal, new_figure

NUMBERED = (1, 2, 3, 5, 7, 10, 20, 40, 100)  # lines of equal number of stiffeners on a chart


def plot_weld_stress(weld: WeldStress, ax: Any = None) -> Any:
    """Draw the residual stress (MPa) from one stiffener to the next.

    Args:
        weld: The result of ``ritz.formulas.yao.weld_stress``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> ax = ritz.plots.plot_weld_stress(yao.weld_stress(ritz.read_panel("examples/deck.toml")))
    """
    ax = axes(ax)
    spacing, tension, edge = weld.panel.spacing, -as_batch(weld.panel).yield_stress.item(), weld.tensile_width
    y = np.array([0, edge, edge, spacing / 2])
    stress = np.array([tension, tension, weld.residual_stress, weld.residual_stress])
    y, stress = np.r_[y, spacing - y[::-1]], np.r_[stress, stress[::-1]]
    ax.fill_between(y, stress, alpha=0.15)
    ax.plot(y, stress, label="balanced blocks")
    taper = np.array([0, weld.yield_width, weld.zero_width, np.nan])
    ax.plot(np.r_[taper, spacing - taper], [tension, tension, 0, 0] * 2, "--", label="tensile zone of the weld")
    ax.axhline(0, color="0.5", linewidth=0.6)
    ax.set(xlabel="distance from the stiffener (mm)", ylabel="residual stress, compression positive (MPa)")
    ax.set_title(f"{literal(weld.panel.name or 'Fillet weld')}: {weld.residual_stress:.1f} MPa between the welds")
    ax.legend(loc="center", frameon=False)
    return ax


def survey_figure(survey: Survey) -> Figure:
    """Draw the readings (mm) with their series, and the terms with those that can grow into the collapse shape.

    Args:
        survey: The result of ``ritz.formulas.yao.fit_survey``.

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.read_panel("examples/tanker_plate.toml")
        >>> survey = yao.fit_survey(plate, range(0, 5001, 500), [0, 2, 3, 2, 3, 2, 3, 2, 3, 2, 0])
        >>> figure = ritz.plots.survey_figure(survey)
    """
    figure = new_figure(11, 4)
    profile, terms = figure.subplots(1, 2, width_ratios=(3, 2))
    series, length = np.array(survey.deflection_series), survey.panel.length
    waves, x = np.arange(1, len(series) + 1), np.linspace(0, length, 600)
    first, last = survey.collapse_half_waves
    grows, sines = (waves >= first) & (waves <= last), np.sin(np.pi * np.outer(x / length, waves))
    profile.plot(survey.positions, survey.deflections, "o", color="0.3", markersize=4, label="measured")
    profile.plot(x, sines @ series, color="C0", label="series")
    profile.plot(x, sines @ (series * grows), color="C3", label=f"{first} to {last} half-waves")
    profile.set(xlabel="position (mm)", ylabel="deflection (mm)", title=literal(survey.panel.name or "Survey"))
    profile.legend(frameon=False)
    terms.bar(waves, series, color=np.where(grows, "C3", "C0"))
    terms.xaxis.get_major_locator().set_params(integer=True)
    terms.set(xlabel="half-waves", ylabel="amplitude (mm)")
    terms.set_title(f"effective: {survey.effective_deflection:.2f} mm, {survey.effective_share:.0%} of the peak")
    for ax in (profile, terms):
        ax.axhline(0, color="0.5", linewidth=0.6)
    return figure


def deck_chart_figure(chart: DeckChart) -> Figure:
    """Draw a deck's strength (MPa) against the stiffness ratio that it needs, and against its area (mm²).

    Args:
        chart: The result of ``ritz.formulas.yao.deck_chart``.

    Returns:
        A Matplotlib figure. Save it with ``savefig``.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> figure = ritz.plots.deck_chart_figure(yao.deck_chart(deck, [20], most_stiffeners=5))
    """
    figure = new_figure(11.5, 4.8)
    left, right = figure.subplots(1, 2, sharey=True)
    _grid(chart, "stiffness_ratio", left)
    _grid(chart, "area", right)
    left.set(xlabel="least stiffness ratio for collapse", xscale="log", ylabel="ultimate stress (MPa)")
    right.set_xlabel("area of the deck (mm²)")
    right.legend(frameon=False)
    figure.suptitle(f"Deck {chart.deck.length:g} by {chart.deck.width:g} mm; the figures count the stiffeners")
    return figure


def plot_girder_deck(girder: GirderDeck, ax: Any = None) -> Any:
    """Draw the chart with the stress that the moment puts on a deck of each area. Designs above that line hold.

    Args:
        girder: The result of ``ritz.formulas.yao.girder_deck``.
        ax: Matplotlib axes to draw on. Default: new ones.

    Returns:
        The axes.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> girder = yao.girder_deck(deck, [20], moment=2e11, depth=8000, side_thickness=15, most_stiffeners=8)
        >>> ax = ritz.plots.plot_girder_deck(girder)
    """
    ax = axes(ax)
    _grid(girder.chart, "area", ax)
    areas = [design.area for design in girder.chart.designs]
    area = np.linspace(0.9 * min(areas), 1.05 * max(areas), 100)
    ax.plot(area, deck_stress(area, girder.moment, girder.depth, girder.side_thickness), "k--", label="acting stress")
    chosen = [(choice.design.area, choice.design.ultimate_stress) for choice in girder.choices if choice.design]
    if chosen:
        ax.plot(*zip(*chosen, strict=True), "ko", fillstyle="none", markersize=10, label="fewest stiffeners")
    ax.set(xlabel="area of the deck (mm²)", ylabel="stress (MPa)")
    ax.set_title(f"Sagging moment {girder.moment:.3g} N mm; the figures count the stiffeners", fontsize="medium")
    ax.legend(frameon=False, fontsize="small")
    return ax


def _grid(chart: DeckChart, quantity: str, ax: Any) -> None:
    for stiffeners in NUMBERED:
        points = [(getattr(d, quantity), d.ultimate_stress) for d in chart.designs if d.stiffeners == stiffeners]
        if points:
            ax.plot(*zip(*points, strict=True), color="0.75", linewidth=0.7)
            ax.annotate(stiffeners, points[0], xytext=(-4, -2), textcoords="offset points", ha="right", fontsize=8)
    for thickness, designs in groupby(chart.designs, lambda design: design.thickness):
        points = [(getattr(design, quantity), design.ultimate_stress) for design in designs]
        ax.plot(*zip(*points, strict=True), ".-", markersize=4, label=f"{thickness:g} mm")
