"""The empirical strength formulas of Paik and Lee (1996), in plate slenderness beta and column slenderness lambda.

Each stands for average welding imperfections and simple supports, and takes no others.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from ritz.model.arrays import Number
from ritz.model.imperfections import IMPERFECTION_INPUTS
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels

__all__ = ["chapman", "lee", "lin", "paik_lee"]

# The span of the specimens in the paper's Tables 2, 4 and 5.
PLATE_RANGE = 0.8, 4.1
COLUMN_LIMIT = 2.05


def paik_lee(beta: Number, column: Number = 0.0) -> Number:
    """Paik and Lee's formula: eq 2 with the constants of eq 5, as published.

    It checks no range. Method ``paik-lee`` does, and also holds the result to yield and to Euler's stress.

    Args:
        beta: Plate slenderness, (b/t) sqrt(yield/E). A number or an array.
        column: Column slenderness, (a / pi r) sqrt(yield/E), of one stiffener with its plating.

    Returns:
        The ultimate stress over the yield stress.

    Example:
        >>> from ritz.formulas.paik_lee import paik_lee
        >>> print(round(paik_lee(2.0, 0.5), 3))
        0.691
    """
    return _eq2(beta, column, (0.995, 0.936, 0.170, 0.188, -0.067))


def lin(beta: Number, column: Number = 0.0) -> Number:
    """Lin's formula: eq 2 with the constants of eq 3. It checks no range.

    Args:
        beta: Plate slenderness, (b/t) sqrt(yield/E). A number or an array.
        column: Column slenderness, (a / pi r) sqrt(yield/E), of one stiffener with its plating.

    Returns:
        The ultimate stress over the yield stress.

    Example:
        >>> from ritz.formulas.paik_lee import lin
        >>> print(round(lin(2.0, 0.5), 3))
        0.698
    """
    return _eq2(beta, column, (0.960, 0.765, 0.176, 0.131, 1.046))


def lee(beta: Number, column: Number = 0.0) -> Number:
    """Lee's formula, eq 4. It checks no range.

    Args:
        beta: Plate slenderness, (b/t) sqrt(yield/E). A number or an array.
        column: Column slenderness, (a / pi r) sqrt(yield/E), of one stiffener with its plating.

    Returns:
        The ultimate stress over the yield stress.

    Example:
        >>> from ritz.formulas.paik_lee import lee
        >>> print(round(lee(2.0, 0.5), 3))
        0.744
    """
    reduction = np.where(column < 1.59, 1 + 0.209 * column**2 + 0.156 * column**4, column**2)
    return 1 / (reduction * np.sqrt(1 + 0.15 * beta**2))


def chapman(beta: Number) -> Number:
    """Chapman's formula for bare plates, eq 1.

    Args:
        beta: Plate slenderness, (b/t) sqrt(yield/E). A number or an array. Under 1, it is taken as 1.

    Returns:
        The ultimate stress over the yield stress.

    Example:
        >>> from ritz.formulas.paik_lee import chapman
        >>> print(round(chapman(2.0), 3))
        0.701
    """
    slenderness = np.maximum(beta, 1)
    return 0.23 + 1.16 / slenderness - 0.48 / slenderness**2 + 0.09 / slenderness**3


def _eq2(beta: Number, column: Number, c: tuple[float, ...]) -> Number:
    squared = c[0] + c[1] * column**2 + c[2] * beta**2 + c[3] * (column * beta) ** 2 + c[4] * column**4
    # Paik and Lee's negative last constant empties the root for very slender columns.
    return 1 / np.sqrt(np.maximum(squared, 1e-12))


def _held_to_euler(beta: Number, column: Number) -> Number:
    return np.minimum(paik_lee(beta, column), 1 / np.maximum(column, 1) ** 2)


def _solve(formula: Callable[[Number, Number], Number], panels: Panels, notes: Notes) -> Outcome:
    # The paper takes both slendernesses at the mean yield stress of one stiffener and its plating.
    plating, bar = panels.spacing * panels.thickness, panels.section.area
    mean_yield = (plating * panels.yield_stress + bar * panels.stiffener_yield_stress) / (plating + bar)
    beta, column = panels.plate_slenderness * np.sqrt(mean_yield / panels.yield_stress), panels.column_slenderness
    notes.warn(
        (beta < PLATE_RANGE[0]) | (beta > PLATE_RANGE[1]) | (column > COLUMN_LIMIT),
        f"outside the tests behind the formula (plate slenderness {PLATE_RANGE[0]} to {PLATE_RANGE[1]}, "
        f"column slenderness up to {COLUMN_LIMIT})",
    )
    notes.warn(panels.length < panels.spacing, "the formula is for plating at least as long as it is wide")
    notes.warn(
        panels.slender_web,
        "the formula does not see web buckling or tripping, and this web is slender: use method hinge-line",
    )
    mode = np.where(panels.stiffened, "overall", "plate")
    return Outcome({"strength_ratio": np.minimum(formula(beta, column), 1.0), "mode": mode})


def _screen(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        panels.pinned & (panels.eccentricity != 0),
        "eccentricity = {value:g} is not covered by an empirical formula: use method hinge-line",
        value=panels.eccentricity,
    )


def _screen_bare(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        panels.stiffened,
        "stiffeners = {count:g} is not covered by method chapman, which is for bare plates: use method paik-lee",
        count=panels.stiffeners,
    )


_UNUSED = (*IMPERFECTION_INPUTS, "sides", "edges", "ends", "load_line")
PAIK_LEE = Method("paik-lee", partial(_solve, _held_to_euler), _screen, ignores=_UNUSED)
LIN = Method("lin", partial(_solve, lin), _screen, ignores=_UNUSED)
LEE = Method("lee", partial(_solve, lee), _screen, ignores=_UNUSED)
CHAPMAN = Method("chapman", partial(_solve, lambda beta, _: chapman(beta)), _screen_bare, ignores=_UNUSED)
