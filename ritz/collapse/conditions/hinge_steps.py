"""Each step toward a stiffener's hinge, for a batch. ``Workspace.once`` shares it among the modes."""

from typing import Any, NamedTuple

import numpy as np

from ritz.collapse.bay import column, shortening, sides, twist
from ritz.collapse.conditions import edge_yield
from ritz.collapse.conditions.derived import Derived, bays, numbers, sizes
from ritz.collapse.mode import Mode
from ritz.collapse.regions import bow_directions
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.classical import buckling_half_waves
from ritz.symbolic.system import System

STRAIGHTEST = 1e-9  # bow over length that stands for a perfect stiffener
OVERALL_WAVES = np.linspace(0, 1, 6)[:, None]  # powers of the most half-waves, at which overall buckling is tried


class Parts(NamedTuple):
    """The three shapes of a collapsing bay, and its state: ``flat`` plating, ``upright`` stiffeners, or ``tripped``."""

    column: System
    bow: float  # share of the panel's
    plating: Mode
    twist: System
    state: str


class Solved(NamedTuple):
    """The records of one panel's column, in the order in which ``ritz.collapse.bay`` takes them."""

    bay: Any
    curves: Any
    column: Any
    sides: Any


def twist_coefficients(system: System) -> dict[str, Any]:
    return system.derivation.coefficients()  # type: ignore[attr-defined]


def column_coefficients(system: System, wide: bool) -> dict[str, Any]:
    from ritz.symbolic import coefficients

    return coefficients.column(system.derivation, wide)


def side_coefficients(system: System) -> dict[str, Any]:
    from ritz.symbolic import coefficients

    return coefficients.sides(system.derivation)


def twist_values(panel: Any) -> dict[str, Any]:
    web = {"h": panel.web_height, "t_s": panel.web_thickness}
    flange = {"b_f": panel.flange_width, "t_f": panel.flange_thickness, "e_f": panel.flange_offset}
    return sizes(panel) | {"b": panel.spacing} | web | flange


def column_values(panel: Any, length: Any) -> dict[str, Any]:
    return sizes(panel) | {"a": length, "b": panel.width, "n": panel.bars}


def side_values(panel: Any, curved_bays: Any, unrestrained: Any) -> dict[str, Any]:
    curved = {"b": curved_bays * panel.spacing, "p": curved_bays - 1, "chi": unrestrained}
    return column_values(panel, panel.length) | curved


def twists(work: Workspace, system: System) -> Array:
    values = twist_values(work.once(numbers))
    return Derived(twist.Twist, twist_coefficients, system).records(values, (len(work.panels),))


def scratch() -> Array:
    return np.zeros(1, twist.Scratch.dtype())


def twist_buckling(work: Workspace, system: System) -> Array:
    panels, found = work.panels, np.zeros(len(work.panels), twist.Buckling.dtype())
    # Where the half-waves are left open, the plating's whole deflection may lie in one.
    whole = np.where(np.isnan(panels.peak_deflection), panels.plate_deflection, panels.peak_deflection)
    twist.buckle(work.once(bays), work.once(twists, system), scratch(), whole * (panels.half_waves == 0), found)
    return found


def shortened(work: Workspace, plating: Mode, twisting: System) -> Array:
    waves = work.once(edge_yield.waves, plating)
    found = np.zeros((len(waves), len(shortening.CASES)), shortening.Shortened.dtype())
    shortening.shorten(work.once(bays), waves, work.once(twists, twisting), scratch(), found)
    return found


def bay_curves(work: Workspace, plating: Mode, twisting: System, state: str) -> Array:
    found, buckling = np.zeros(len(work.panels), shortening.Curves.dtype()), work.once(twist_buckling, twisting)
    if state == "flat":
        shortening.flat_curves(work.once(bays), buckling, found)
    else:
        shapes = work.once(bays), work.once(edge_yield.waves, plating), work.once(twists, twisting), scratch()
        shortening.lowest_curves(*shapes, work.once(shortened, plating, twisting), buckling, state == "tripped", found)
    return found


def _columns_of_length(work: Workspace, system: System, length: Array, shape: tuple[int, ...]) -> Array:
    wide, values = work.panels.wide, column_values(work.once(numbers), length)
    kinds = [kind for kind in (True, False) if np.count_nonzero(wide == kind)]
    found = [Derived(column.Column, column_coefficients, system, (kind,)).records(values, shape) for kind in kinds]
    if len(found) > 1:
        found[0][~wide] = found[1][~wide]
    return found[0]


def columns(work: Workspace, system: System) -> tuple[Array, Array]:
    """Each panel's ``Column`` and ``Sides``."""
    panels, shape = work.once(numbers), (len(work.panels),)
    beside = np.zeros(shape, sides.Sides.dtype())
    if not work.panels.wide.all():
        curved = np.minimum(np.maximum(panels.length / panels.spacing, 2), panels.bars + 1)
        values = side_values(panels, curved, 1.0 * (work.panels.edges == "unrestrained"))
        beside = Derived(sides.Sides, side_coefficients, system).records(values, shape)
    return _columns_of_length(work, system, panels.length, shape), beside


def overall_buckling(work: Workspace, system: System) -> Array:
    panels, found, tried = work.panels, np.full(len(work.panels), np.inf), work.once(columns, system)[0][:, None]
    if not panels.wide.all():  # light stiffeners buckle in up to as many half-waves as bare plating would
        most = np.where(panels.wide, 1, buckling_half_waves(panels.length / panels.width))
        lengths = panels.length / np.round(most**OVERALL_WAVES)
        tried = _columns_of_length(work, system, lengths, lengths.shape)
    column.buckle_columns(work.once(bays), tried, found)
    return found


def _records(work: Workspace, parts: Parts) -> Solved:
    curves = work.once(bay_curves, parts.plating, parts.twist, parts.state)
    return Solved(work.once(bays), curves, *work.once(columns, parts.column))


def collapse(work: Workspace, parts: Parts) -> Array:
    found = np.zeros(len(work.panels), sides.ColumnCollapse.dtype())
    sides.collapse_columns(*_records(work, parts), work.once(_bows, parts.bow), found)
    return found


def _bows(work: Workspace, share: float) -> Array:
    panels = work.panels
    return (bow_directions(panels) * np.maximum(share * panels.stiffener_bow, STRAIGHTEST * panels.length)).T.copy()


def solved(work: Workspace, parts: Parts) -> tuple[Solved, Any]:
    """For a batch of one: its records, and its collapse."""
    return Solved(*(records[0] for records in _records(work, parts))), work.once(collapse, parts)[0]
