"""Between supported sides, the plating goes on taking load near the sides after the stiffeners have hinged.

Going inward from a side, the strain falls by the fibres' chord shortening and by the columns' bending about their
neutral axes. For a trial strain in the columns that gives the deflection, and equilibrium of the softened hinges then
decides the strain.
"""

from math import pi, sin, sqrt
from typing import NamedTuple

from ritz.collapse.bay import compiled
from ritz.collapse.bay.column import Column, column_load, crossing, margin, span, strongest_strain
from ritz.collapse.bay.roots import between, narrowed
from ritz.collapse.bay.section import loaded
from ritz.collapse.bay.shortening import Curves, on_curve
from ritz.collapse.bay.softening import softened
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay

STAGES = 3  # between the hinge and yield of the sides, at which the load is looked at: its peak is flat
SCAN = 4  # steps of strain in which the least deflection is looked for
SMALL = 0.02  # of such a step, which tests whether straight stiffeners are stable


class Sides(Record):
    """What the engine derives from the shape. A panel wider than it is long curves only over its length's worth of
    width, half at each side: its middle stays level, like the ridge of a roof with hips at 45 degrees."""

    curved_bays: float
    support: float  #: N_b [N] support that the curved part gives a stiffener, by bending across
    membrane: float  #: k_m [N/mm^2] and by stretching across
    side_loss: float  #: c_d [MPa/mm^2] stress that a side loses, for each unit of W^2 - W_0^2
    crest_chord: float  #: c_1 [MPa/mm^2] E x strain that the crest sheds, likewise
    mean_chord: float  #: c_2 [MPa/mm^2] the mean of that across the curved part
    weighted_chord: float  #: c_3 [MPa/mm^2] its mean weighted by the deflection squared
    mean_lever: float  #: l_2 [MPa/mm^2] E x mean curvature of the stiffeners, for each mm of deflection
    weighted_lever: float  #: l_3 [MPa/mm^2] the same, weighted by the deflection squared


class Hinged(NamedTuple):
    ratio: float
    deflection: float
    unbalanced: float


@compiled
def _deflection(fall: float, lever: float, chord: float, bow: float) -> float:
    """The added deflection that lowers the strain by ``fall`` = lever x added + chord x (W^2 - W_0^2)."""
    linear = lever + 2 * chord * bow
    return (sqrt(max(linear**2 + 4 * chord * fall, 0.0)) - linear) / (2 * chord)


@compiled
def hinged_panel(
    bay: Bay, curves: Curves, column: Column, sides: Sides, bow: float, side: float, side_strain: float, strain: float
) -> Hinged:
    """With these strains at the sides and in the columns."""
    bays, single, plate_area = bay.bars + 1, bay.bars == 1, bay.spacing * bay.thickness
    curved, crest = sides.curved_bays / bays, sides.crest_chord
    #: r_c [] share of the curved part in the load's work
    weight = curved * sides.mean_chord / (curved * sides.mean_chord + (1 - curved) * crest)
    mean_chord = crest - curved * (crest - sides.mean_chord)  #: c_4 [MPa/mm^2] c_2 across the whole width
    weighted_chord = crest - weight * (crest - sides.weighted_chord)  #: c_5 [MPa/mm^2] c_3 across the whole width
    # A tensile strip delays yield of a bay's edge, but is too narrow to help against the panel's wider gradient.
    #: c_6 [MPa/mm^2] c_d, with the tensile strip's credit gone once the crest has shed a yield strain
    side_loss = sides.side_loss + bay.residual_stress / bay.yield_stress * (crest + sides.side_loss)

    state = loaded(bay, curves, strain)
    bow, end_moment, section = span(bay, curves, column, state, bow, side, True)
    plastic = section.plastic * column.hinges
    first_yield = min(max(section.first_yield, 0.0) / column.crest, plastic)  #: M_1 [N mm] moment at first yield
    at_yield = first_yield / section.euler_load  #: W_1 [mm] added deflection at first yield
    # The columns turn about their elastic axis up to first yield, and about the hinge's from there on.
    fall, chord, lever = side_strain - strain, weighted_chord + side_loss, sides.weighted_lever
    axis, shift = section.plastic_axis, section.elastic_axis - section.plastic_axis
    added = _deflection(fall, lever * section.elastic_axis, chord, bow)  #: W_s [mm] added deflection, if elastic
    if added > at_yield:
        #: W_s [mm] added deflection
        added = max(_deflection(fall - lever * shift * at_yield, lever * axis, chord, bow), at_yield)
    stretch = added * (added + 2 * bow)  #: Q_a [mm^2] their W^2 - W_0^2

    at_side = side_strain - side_loss * stretch
    mean = at_side - mean_chord * stretch  #: e_p [MPa] E x mean strain of the plating
    plating = on_curve(curves.plating, curves.end, mean)  #: sigma_q [MPa] its mean stress
    secant = min(plating / mean, 1.0) if mean else 1.0
    # A tip that has yielded in compression bends sideways as the hinge turns, so its moment rises no further.
    most = first_yield if side < 0 and bay.faces == 1 else plastic
    resisted = softened(section.euler_load * added, first_yield, most)  #: M_h [N mm] moment of the hinges
    #: W_p [mm] added deflection at which the plating's own bending yields its surface
    plate_yield = 2 * (bay.yield_stress - plating) / (bay.modulus * bay.thickness * column.flexure)
    bent = softened(added, plate_yield, 3 * plate_yield / 2)  #: W_b [mm] that which its moments stand for
    #: M_a [N mm] with the support of the plating
    resisted = resisted + weight * (sides.support * bent + secant * sides.membrane * stretch * (bow + added))
    # Local buckling softens a bay's mean strain only. This share of a sine's variation lies within the bays.
    within = 1.0 if single else 1 - (sin(pi / sides.curved_bays) * sides.curved_bays / pi) ** 2
    relief = (weighted_chord - mean_chord) * stretch  #: e_r [MPa] E x strain that the deflected part sheds besides
    unsoftened = within * plate_area * (relief - plating + on_curve(curves.plating, curves.end, mean - relief))
    lone_bar = bay.bar_area * relief if single else 0.0  # it lies on the crest
    #: M_d [N mm] load's moment
    driving = (state.force - unsoftened - lone_bar) * (bow + added) + end_moment * column.hinges

    at_bars = at_side - bays / bay.bars * mean_chord * stretch  #: e_f [MPa] E x strain at the stiffeners' feet
    columns = loaded(bay, curves, at_bars - sides.mean_lever * (axis * added + shift * min(added, at_yield)))
    bars = columns.force - plate_area * on_curve(curves.plating, curves.end, at_bars)
    ratio = min((bays * plate_area * plating + bay.bars * bars) / bay.squash_load, 1.0)
    unbalanced = (driving - resisted) / max(abs(resisted) + abs(driving), 1e-9)  #: U_h [] zero in equilibrium
    return Hinged(ratio, side * (bow + added), unbalanced)


@compiled
def strain_in_columns(
    bay: Bay, curves: Curves, column: Column, sides: Sides, bow: float, side: float, side_strain: float
) -> float:
    """In equilibrium. The search runs down from the sides' strain, so that it finds the least deflection."""
    step = (side_strain + bay.yield_stress) / SCAN
    start = end = side_strain
    at_start = at_end = hinged_panel(bay, curves, column, sides, bow, side, side_strain, start).unbalanced
    if at_end <= 0:  # straight stiffeners are in equilibrium, but are unstable if a small deflection grows
        at_small = hinged_panel(bay, curves, column, sides, bow, side, side_strain, start - SMALL * step).unbalanced
        if at_small > 0:
            end, at_end = start - SMALL * step, at_small
    while at_end > 0 and end > step / 2 - bay.yield_stress:
        start, at_start, end = end, at_end, end - step
        at_end = hinged_panel(bay, curves, column, sides, bow, side, side_strain, end).unbalanced
    search = between(start, at_start, end, at_end)
    while search.open:
        state = hinged_panel(bay, curves, column, sides, bow, side, side_strain, search.root)
        search = narrowed(search, state.unbalanced)
    return search.root


class ColumnCollapse(Record):
    ratio: float
    first_yield: float
    bow: float  # the weaker of the two, positive toward the stiffener
    reserve: float  # share of the load that is taken after the hinge
    effective: float  # the plating's mean stress at the hinge, over its strain
    hinge_strain: float
    side: float  # that is compressed at the strength
    side_strain: float  # at the strength, if that comes after the hinge; else 0


@compiled
def collapse_columns(bays: Array, curves: Array, columns: Array, sides: Array, bows: Array, found: Array) -> None:
    """For each panel, the weaker of its bows."""
    for row in range(len(bays)):
        bay, curve, column, weakest = bays[row], curves[row], columns[row], found[row]
        weakest.ratio = weakest.first_yield = 2.0
        # Over frames the next span bows the other way, so one direction stands for both.
        for bow in bows[row, : 2 if bay.pinned and bows[row, 0] != bows[row, -1] else 1]:
            first_yield = crossing(bay, curve, column, bow, 0.0, False)
            hinge = crossing(bay, curve, column, bow, first_yield, True)
            side = hinge_side = margin(bay, curve, column, bow, hinge, True)[1] if bay.pinned else 1.0
            ratio, at_sides = column_load(bay, loaded(bay, curve, strongest_strain(bay, curve, hinge))), 0.0
            at_hinge = ratio
            for stage in range(0 if bay.wide else STAGES):
                strain = hinge + ((stage + 1) / STAGES) ** 2 * max(bay.yield_stress + bay.residual_stress - hinge, 0.0)
                # The stiffeners keep the way that they hinged, unless nothing is left to drive them toward their tips.
                state = loaded(bay, curve, strain)
                seen = span(bay, curve, column, state, bow, 1.0, True)
                way = hinge_side if state.force * seen.bow + seen.end_moment * column.hinges >= 0 else -1.0
                in_columns = strain_in_columns(bay, curve, column, sides[row], bow, way, strain)
                later = hinged_panel(bay, curve, column, sides[row], bow, way, strain, in_columns).ratio
                if later > ratio:
                    ratio, side, at_sides = later, way, strain
            first_yield = column_load(bay, loaded(bay, curve, strongest_strain(bay, curve, first_yield)))
            weakest.first_yield = min(weakest.first_yield, first_yield, ratio)
            if not ratio >= weakest.ratio * (1 - 1e-6):
                weakest.ratio, weakest.bow, weakest.hinge_strain = ratio, bow, hinge
                weakest.side, weakest.side_strain, weakest.reserve = side, at_sides, 1 - at_hinge / ratio
                weakest.effective = loaded(bay, curve, hinge).plating / hinge if hinge else 1.0
