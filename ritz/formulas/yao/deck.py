"""The design chart of a flat-bar deck, and the stiffeners that a box girder needs (Yao 1980, 5.4)."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ritz.errors import InputError
from ritz.formulas.arguments import count, number, settle, several, warn
from ritz.formulas.yao import bars, fits
from ritz.formulas.yao.stiffness import FULL_STRENGTH_FACTOR, height_for_ratio, height_for_strength
from ritz.formulas.yao.weld import HOTTEST_PASS, zone_widths
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel, with_notes

MOST_STIFFENERS = 200
MOST_SLENDER = 8.0  # plate slenderness; far past their range, the fits run on to negative strengths
UNSAFE = (
    "the chart takes the stiffeners as straight and elastic, and a real deck with the least bars may carry only "
    "60% of its stress: use full_strength_height, and confirm the design with method elastoplastic"
)


@dataclass(frozen=True, kw_only=True)
class Deck:
    """The deck between two girders and two beams, before its plating and stiffeners are chosen.

    The defaults are the thesis's. With ``heat_input`` and ``plate_deflection`` at 0 the deck is perfect.

    Args:
        length: Distance between the beams, in mm.
        width: Distance between the girders, in mm.
        yield_stress: In MPa.
        modulus: Young's modulus, in MPa.
        web_ratio: Thickness of the flat bars over that of the plating.
        heat_input: Net heat input of the hottest weld pass, in J/mm.
        plate_deflection: Effective initial deflection of the plating, in mm. The default is half a 6 mm tolerance.

    Raises:
        InputError: A value is not a number, or is out of range.

    Example:
        >>> from ritz.formulas import yao
        >>> yao.Deck(length=5000, width=10000, yield_stress=275).heat_input
        3000.0
    """

    length: float
    width: float
    yield_stress: float
    modulus: float = 206000.0
    web_ratio: float = 1.25
    heat_input: float = HOTTEST_PASS
    plate_deflection: float = 3.0

    def __post_init__(self) -> None:
        for name, meaning, low, high in (
            ("length", "distance between beams in mm", 100, 1e6),
            ("width", "distance between girders in mm", 100, 1e6),
            ("yield_stress", "yield stress in MPa", 1, 1e4),
            ("modulus", "Young's modulus in MPa", 1e3, 1e6),
            ("web_ratio", "thickness of the bars over that of the plating", 0.2, 5),
            ("heat_input", "net heat input of the hottest pass in J/mm, or 0 for no weld", 0, 1e4),
            ("plate_deflection", "effective initial deflection of the plating in mm", 0, 1e3),
        ):
            object.__setattr__(self, name, number(name, getattr(self, name), meaning, low, high))


@dataclass(frozen=True)
class DeckDesign:
    """One point of the chart: bars just stiff enough for the plating to collapse before they buckle.

    Attributes:
        panel: The design as a ``Panel``, for any other method to check.
        thickness: Thickness of the plating, in mm.
        stiffeners: Number of bars.
        web_height: Height of each bar, in mm.
        stiffness_ratio: gamma = E I / b D of one bar, with b the whole width.
        area: Area of the deck's section, in mm².
        plate_ratio: The plating's own strength over the yield stress.
        ultimate_stress: Mean stress at collapse, in MPa.
        full_strength_height: Height of the stiffer bar that the thesis advises for reaching that stress, in mm.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> design: yao.DeckDesign = yao.deck_chart(deck, [20], most_stiffeners=5).designs[-1]
        >>> round(design.web_height), round(design.full_strength_height)
        (199, 276)
    """

    panel: Panel = field(repr=False)
    thickness: float
    stiffeners: int
    web_height: float
    stiffness_ratio: float
    area: float
    plate_ratio: float
    ultimate_stress: float
    full_strength_height: float
    warnings: str


@dataclass(frozen=True)
class DeckChart:
    """The designs of a deck, from ``deck_chart``.

    Attributes:
        deck: The deck.
        designs: Each ``DeckDesign``, by rising thickness and then by rising number of stiffeners.
        warnings: Why the chart alone is not a safe design.

    Example:
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> chart: yao.DeckChart = yao.deck_chart(deck, [20], most_stiffeners=5)
        >>> [design.stiffeners for design in chart.designs]
        [2, 3, 4, 5]
    """

    deck: Deck
    designs: tuple[DeckDesign, ...]
    warnings: str


@dataclass(frozen=True)
class GirderChoice:
    """The fewest stiffeners that carry the moment with this plating; None where no number does."""

    thickness: float
    design: DeckDesign | None
    axial_stress: float | None  # what the moment puts on that design


@dataclass(frozen=True)
class GirderDeck:
    """The decks that carry a box girder's moment, from ``girder_deck``.

    Attributes:
        chart: The ``DeckChart`` that was chosen from.
        moment: The sagging moment, in N mm.
        depth: Depth of the girder, in mm.
        side_thickness: Thickness of each side, in mm.
        choices: For each ``thickness``, the ``design`` with the fewest stiffeners and the ``axial_stress`` on it
            in MPa. Both are None where no number of stiffeners is enough.
        lightest: The chosen design with the least area, or None.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> girder: yao.GirderDeck = yao.girder_deck(
        ...     deck, [20], moment=2e11, depth=8000, side_thickness=15, most_stiffeners=8
        ... )
        >>> round(girder.choices[0].axial_stress), round(girder.lightest.ultimate_stress)
        (100, 104)
    """

    chart: DeckChart = field(repr=False)
    moment: float
    depth: float
    side_thickness: float
    choices: tuple[GirderChoice, ...]
    lightest: DeckDesign | None
    warnings: str


def deck_chart(deck: Deck, thicknesses: Sequence[float], most_stiffeners: int = 40) -> DeckChart:
    """The designs for each thickness with 1, 2, ... stiffeners (Fig. 5.4.2 to 5.4.4).

    Designs are left out where the plate slenderness is over 8, or the welds or bars crowd the plating out.

    Args:
        deck: The ``Deck``.
        thicknesses: Thicknesses of the plating to try, in mm.
        most_stiffeners: The largest number of stiffeners to try, up to 200.

    Returns:
        A ``DeckChart``.

    Raises:
        InputError: An argument is out of range, or a thickness has no design.
        SolverError: No bar is stiff enough for one of the designs.

    Example:
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> [round(design.ultimate_stress) for design in yao.deck_chart(deck, [20], most_stiffeners=5).designs]
        [104, 123, 140, 154]
    """
    if not isinstance(deck, Deck):
        raise InputError(f"expected a Deck, not {type(deck).__name__}: use ritz.formulas.yao.Deck(length=..., ...)")
    most = count("most_stiffeners", most_stiffeners, "largest number of stiffeners to try", 1, MOST_STIFFENERS)
    designs = []
    for thickness in _thicknesses(deck, thicknesses):
        counts = [n for n in range(1, most + 1) if _is_chartable(deck, thickness, n)]
        if not counts:
            raise InputError(
                f"thickness = {thickness:g} does not suit width = {deck.width:g} with 1 to {most} stiffeners, which "
                "leave the plating too slender or too crowded: check that both are in mm, or raise most_stiffeners"
            )
        designs += [_design(deck, thickness, n) for n in counts]
    return DeckChart(deck, tuple(designs), UNSAFE)


def girder_deck(
    deck: Deck,
    thicknesses: Sequence[float],
    *,
    moment: float,
    depth: float,
    side_thickness: float,
    most_stiffeners: int = 40,
) -> GirderDeck:
    """The fewest stiffeners, for each thickness, with which a box girder's deck carries a sagging moment.

    The girder is as wide as the deck, and its bottom is built like its deck (5.4.3).

    Args:
        deck, thicknesses, most_stiffeners: As in ``deck_chart``, with thicknesses in mm.
        moment: The sagging moment, in N mm.
        depth: Depth of the girder, in mm.
        side_thickness: Thickness of each side, in mm.

    Returns:
        A ``GirderDeck``.

    Raises:
        InputError: An argument is out of range, or a thickness has no design.
        SolverError: No bar is stiff enough for one of the designs.

    Example:
        >>> from ritz.formulas import yao
        >>> deck = yao.Deck(length=5000, width=10000, yield_stress=275)
        >>> girder = yao.girder_deck(deck, [20], moment=2e11, depth=8000, side_thickness=15, most_stiffeners=8)
        >>> girder.lightest.stiffeners
        2
    """
    moment = number("moment", moment, "sagging moment in N mm", 1)
    depth = number("depth", depth, "depth of the girder in mm", 100, 1e6)
    side_thickness = number("side_thickness", side_thickness, "thickness of each side in mm", 0, depth / 10)
    chart = deck_chart(deck, thicknesses, most_stiffeners)
    stresses = deck_stress(np.array([design.area for design in chart.designs]), moment, depth, side_thickness)
    choices = {design.thickness: GirderChoice(design.thickness, None, None) for design in chart.designs}
    for design, stress in zip(chart.designs[::-1], stresses[::-1].tolist(), strict=True):
        if design.ultimate_stress >= stress:
            choices[design.thickness] = GirderChoice(design.thickness, design, stress)
    holding = [choice.design for choice in choices.values() if choice.design]
    warnings = [chart.warnings]
    if stresses.max() < 0.01 * deck.yield_stress:
        warnings.append(f"moment = {moment:g} hardly loads the deck: it is read as N mm (1 kN m is 1e6 N mm)")
    if not holding:
        warnings.append(f"no thickness carries the moment with up to {most_stiffeners} stiffeners: try thicker plating")
    lightest = min(holding, key=lambda design: design.area, default=None)
    return GirderDeck(chart, moment, depth, side_thickness, tuple(choices.values()), lightest, SEPARATOR.join(warnings))


def deck_stress(area: np.ndarray, moment: float, depth: float, side_thickness: float) -> np.ndarray:
    """Eq 5.4.2."""
    return depth * moment / (4 * side_thickness * depth**3 / 12 + depth**2 * area)


def _thicknesses(deck: Deck, thicknesses: Sequence[float]) -> list[float]:
    meaning = "thicknesses of the plating in mm, no less than plate_deflection"
    # Past half the thickness the fits are extrapolated, and past the whole they are of no use for a chart.
    return np.unique(several("thicknesses", thicknesses, meaning, max(deck.plate_deflection, 0.5))).tolist()


def _tensile_share(deck: Deck, thickness: float, stiffeners: int) -> float:
    zone = sum(zone_widths(deck.heat_input, thickness, deck.web_ratio * thickness)) if deck.heat_input else 0
    return zone * (stiffeners + 1) / deck.width


def _is_chartable(deck: Deck, thickness: float, stiffeners: int) -> bool:
    clear = deck.width / (stiffeners + 1) >= 5 * max(thickness * max(deck.web_ratio, 1), deck.plate_deflection)
    slenderness = deck.width / (stiffeners + 1) / thickness * np.sqrt(deck.yield_stress / deck.modulus)
    return clear and slenderness <= MOST_SLENDER and _tensile_share(deck, thickness, stiffeners) < 0.5


def _design(deck: Deck, thickness: float, stiffeners: int) -> DeckDesign:
    mu = _tensile_share(deck, thickness, stiffeners)
    panel = Panel(
        length=deck.length,
        spacing=deck.width / (stiffeners + 1),
        thickness=thickness,
        yield_stress=deck.yield_stress,
        modulus=deck.modulus,
        stiffeners=stiffeners,
        web_height=thickness,
        web_thickness=deck.web_ratio * thickness,
        sides="supported",
        ends="pinned",
        plate_deflection=deck.plate_deflection,
        residual_stress=deck.yield_stress * mu / (1 - mu),
    )
    trial, notes = with_notes(panel)
    xi, eta = trial.plate_slenderness, trial.plate_deflection / thickness
    plate_ratio = fits.welded(xi, eta, mu).item()
    height = height_for_strength(trial, plate_ratio)
    sized = bars.with_heights(trial, height)
    ratio = bars.stiffness_ratio(sized).item()
    fits.warn_outside(xi, eta, np.array([mu]), notes)
    notes.warn(sized.slender_web, "the bars are slender enough to trip, which the chart does not see")
    notes.warn(trial.length < trial.spacing, "the plating is shorter than it is wide, and the fits are for long plates")
    if height == bars.lowest_height(trial):
        warn(notes, "the plating alone is stiff enough: it needs no stiffeners")
    return DeckDesign(
        panel=panel.replace(web_height=height),
        thickness=thickness,
        stiffeners=stiffeners,
        web_height=height,
        stiffness_ratio=ratio,
        area=sized.area.item(),
        plate_ratio=plate_ratio,
        ultimate_stress=bars.local_collapse(sized, plate_ratio).item(),
        full_strength_height=height_for_ratio(trial, FULL_STRENGTH_FACTOR * ratio),
        warnings=settle(notes),
    )
