"""The elastic path of the stiffeners as beam-columns, and its crossing with the hinge that they can reach."""

from math import sqrt
from typing import NamedTuple

from ritz.collapse.bay import compiled
from ritz.collapse.bay.elastic import stiffness
from ritz.collapse.bay.roots import between, narrowed
from ritz.collapse.bay.section import Bending, Loaded, bending, loaded
from ritz.collapse.bay.shortening import KNOTS, Curves, on_curve
from ritz.collapse.bay.softening import reachable
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay


class Column(Record):
    """What the engine derives from the shape, for a crest W. With a force N at an offset e in each column,

    (Euler load + support) (W - W_0) + membrane (W^2 - W_0^2) W = N W + end_moment N e
    """

    flexure: float  #: k_E [1/mm^2] Euler load over E I
    end_moment: float  #: k_M [] effect of a moment at the ends
    hinges: float  #: k_H [] effect of a hinge in every stiffener
    crest: float  #: k_y [] greatest moment in a stiffener, over Euler load x added deflection
    support: float  #: N_s [N] support that the plating gives a stiffener, by bending across


class Span(NamedTuple):
    """A column as seen from the side that bending compresses."""

    bow: float
    end_moment: float
    bending: Bending


@compiled
def column_load(bay: Bay, state: Loaded) -> float:
    """Over the squash load."""
    force = bay.width * bay.thickness * state.plating + bay.bars * bay.bar_area * state.bar
    return min(force / bay.squash_load, 1.0)


@compiled
def span(bay: Bay, curves: Curves, column: Column, state: Loaded, bow: float, side: float, hinged: bool) -> Span:
    """``bow`` is positive toward the stiffener."""
    own = bending(bay, curves, column.flexure, state, side, hinged)
    if not bay.pinned:  # neighbouring spans bend opposite ways, and a mechanism needs a hinge in each
        other = bending(bay, curves, column.flexure, state, -side, hinged)
        euler_load = 2 / (1 / own.euler_load + 1 / other.euler_load)  #: N_E [N] Euler load of the two spans
        first_yield = min(own.first_yield, other.first_yield)  #: M_y [N mm] their moment at first yield
        # Once the weaker span has hinged, half the Euler load is left: only a stocky column reaches the second hinge.
        loading = min(max((state.force - column.support) / euler_load, 0.0), 0.5)
        reserve = abs(own.plastic - other.plastic) / 2 * (1 - 2 * loading) / (1 - loading)
        plastic = min(own.plastic, other.plastic) + reserve  #: M_p [N mm] the plastic moment that they reach
        axes = (own.elastic_axis - other.elastic_axis) / 2, (own.plastic_axis - other.plastic_axis) / 2
        return Span(abs(bow), 0.0, Bending(euler_load, first_yield, plastic, *axes))

    # Buckled plating sheds load, which moves the line of force toward the stiffener. A yielded bar moves it back.
    # That shift relieves a compressed tip, and only as much of it is counted as the stiffest half-waves would give.
    plating = state.plating if side > 0 else state.plating * on_curve(curves.stiffer, curves.end, state.strain)
    force = bay.width * bay.thickness * plating / bay.bars + bay.bar_area * state.bar
    end_moment = side * (bay.first_moment * state.bar - force * bay.load_level)  #: M_e [N mm] moment at the ends
    axes = side * own.elastic_axis, side * own.plastic_axis
    return Span(side * bow, end_moment, Bending(own.euler_load, own.first_yield, own.plastic, *axes))


@compiled
def limit_moment(column: Column, force: float, section: Bending, hinged: bool) -> tuple[float, float]:
    """First yield or, if ``hinged``, the moment that can be reached; and the load over the Euler load."""
    loading = (force - column.support) / section.euler_load  #: tau [] load over the Euler load
    if not hinged:
        return section.first_yield / column.crest, loading
    first_yield = max(section.first_yield / column.crest, 0.0)
    limit = reachable(first_yield, section.plastic * column.hinges, loading)  #: M_u [N mm] moment that can be reached
    return limit, loading


@compiled
def side_margin(bay: Bay, column: Column, force: float, seen: Span, hinged: bool) -> float:
    """Zero where the elastic path reaches the limit: limit x (1 - load / Euler load) = moment of the bow and the ends.

    It is the smaller root of that product less the right side, which stays well scaled for a perfect column.
    """
    limit, loading = limit_moment(column, force, seen.bending, hinged)
    ends = seen.end_moment * (column.hinges + loading * (column.end_moment - column.hinges))
    demand = force * seen.bow + ends  #: M_0 [N mm] moment of the bow and the ends, which the path amplifies to M_u
    #: M_r [N mm] a moment of the section's size
    scale = bay.yield_stress * (bay.second_moment - bay.first_moment * bay.centroid) / bay.tip_level
    strength, stability = limit / scale, 1 - loading
    #: U_c [] zero where M_u (1 - tau) = M_0
    return strength + stability - sqrt(max((strength - stability) ** 2 + 4 * demand / scale, 0.0))


@compiled
def margin(bay: Bay, curves: Curves, column: Column, bow: float, strain: float, hinged: bool) -> tuple[float, float]:
    """The lower of the two sides', and that side."""
    state = loaded(bay, curves, strain)
    plating = side_margin(bay, column, state.force, span(bay, curves, column, state, bow, 1.0, hinged), hinged)
    if not bay.pinned:
        return plating, 1.0
    tip = side_margin(bay, column, state.force, span(bay, curves, column, state, bow, -1.0, hinged), hinged)
    return (plating, 1.0) if plating <= tip else (tip, -1.0)


@compiled
def crossing(bay: Bay, curves: Curves, column: Column, bow: float, start: float, hinged: bool) -> float:
    """The first strain from ``start`` at which the elastic path reaches the hinge, or else first yield."""
    end, step = max(curves.end, curves.stiffener[KNOTS]), curves.end / KNOTS
    low = high = start or (KNOTS + 1) // 2 * step  # most columns last to the middle knot
    at_low = at_high = margin(bay, curves, column, bow, high, hinged)[0]
    if at_high <= 0 and not start:
        low, at_low = 0.0, margin(bay, curves, column, bow, 0.0, hinged)[0]
    while at_high > 0 and high < end:  # knot by knot, since the margin can recover past one where the plating softens
        low, at_low, high = high, at_high, min((int(high / step + 1e-9) + 1) * step, end)
        at_high = margin(bay, curves, column, bow, high, hinged)[0]
    search = between(low, at_low, high, at_high)
    while search.open:
        search = narrowed(search, margin(bay, curves, column, bow, search.root, hinged)[0])
    return search.root


@compiled
def strongest_strain(bay: Bay, curves: Curves, strain: float) -> float:
    """Up to this one: a twisting stiffener may shed load faster than the plating takes it."""
    step, peak = curves.end / KNOTS, strain
    for knot in range(KNOTS - 1, -1, -1):
        spare, next_spare = curves.stiffener[knot] - step * knot, curves.stiffener[knot + 1] - step * (knot + 1)
        if spare > 0 >= next_spare:
            peak = min(step * (knot + spare / (spare - next_spare)), strain)
    sheds = peak < strain and column_load(bay, loaded(bay, curves, peak)) > column_load(
        bay, loaded(bay, curves, strain)
    )
    return peak if sheds else strain


@compiled
def deflections(
    bay: Bay, curves: Curves, column: Column, bow: float, strain: float, side: float
) -> tuple[float, float]:
    """On the elastic path, and where the hinge would be reached."""
    state = loaded(bay, curves, strain)
    seen = span(bay, curves, column, state, bow, side, True)
    limit, loading = limit_moment(column, state.force, seen.bending, True)
    on_path = (state.force * seen.bow + column.end_moment * seen.end_moment) / max(1 - loading, 1e-12)
    at_limit = limit + (column.end_moment - column.hinges) * seen.end_moment
    return seen.bow + on_path / seen.bending.euler_load, seen.bow + at_limit / seen.bending.euler_load


@compiled
def buckle_columns(bays: Array, columns: Array, found: Array) -> None:
    """The lowest stress of each perfect panel, over its numbers of half-waves."""
    for row in range(len(bays)):
        bay = bays[row]
        for column in columns[row]:
            force = stiffness(bay, column.flexure, 1.0, 0.0)[2] + column.support
            found[row] = min(found[row], force / (bay.spacing * bay.thickness + bay.bar_area))
