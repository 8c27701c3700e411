"""One half-wave of plating, from its initial shape to collapse.

The engine's elastic equilibrium is followed with two losses. The bending resistance softens toward that of the roof's
hinge lines, and fibres that reach yield take no more load. The membrane action of the long edges, which hinge lines
leave out, carries on until those edges yield.
"""

from math import exp, log, sqrt, tanh
from typing import Annotated, NamedTuple

from ritz.collapse.bay import compiled
from ritz.collapse.bay.roots import TOLERANCE, between, narrowed
from ritz.collapse.bay.softening import softened
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay

FIBRES = 3  # Gauss points from the tensile strip to the middle of the plating
FOLDS = 3  # directions of a roof's hinge lines: along the load, across it, and the hips
WATCHED = 3  # points that may yield first: the edge, the crest and a corner
FIRST_YIELD, EDGE_YIELD, STRIP_YIELD = range(3)


class Wave(Record):
    """What the engine derives from the shape, for a crest W. Its elastic equilibrium is

    membrane (W^2 - W_0^2) W + (bending - welding) (W - W_0) = stress W
    """

    half_waves: float
    initial: float
    membrane: float  #: c_m [MPa/mm^2] membrane stiffness
    bending: float  #: sigma_cr [MPa] buckling stress
    welding: float  #: sigma_w [MPa] loss of buckling stress by welding; sinc x is sin(x)/x
    edge_turn: float  #: c_theta [1/mm] slope of the edge, for each mm of W
    edge_excess: float  #: c_e [MPa/mm^2] compression of the edge above the mean, for each unit of W^2 - W_0^2
    edge_tension: float  #: c_t [MPa/mm^2] tension across the edge, likewise
    crest_relief: float  #: c_c [MPa/mm^2] compression of the crest below the mean, likewise
    crest_along: float  #: c_x [MPa/mm] bending stress along the crest, for each mm of W - W_0
    crest_across: float  #: c_y [MPa/mm] bending stress across it, likewise
    fibre_relief: Annotated[Array, FIBRES]  #: c_f [MPa/mm^2] compression of a fibre below the mean
    fibre_share: Annotated[Array, FIBRES]  #: g_f [] a fibre's share of the width
    fibre_work: Annotated[Array, FIBRES]  #: k_f [] a fibre's share of the load's work
    fold_turn: Annotated[Array, FOLDS]  #: H [] rotation x length of the roof's hinge lines in one direction
    fold_angle: Annotated[Array, FOLDS]  #: c_phi [] effect of their angle on the plastic moment
    fold_shortening: float  #: S_r [] the roof's slope along the load, squared and summed over its area
    axial: Annotated[Array, WATCHED]  #: m_x [MPa/mm^2] membrane stress at the edge, the crest or a corner (1, 2, 3)
    transverse: Annotated[Array, WATCHED]  #: m_y [MPa/mm^2] membrane stress across, for each unit of W^2 - W_0^2
    shear: Annotated[Array, WATCHED]  #: m_s [MPa/mm^2] membrane shear, likewise
    axial_bending: Annotated[Array, WATCHED]  #: b_x [MPa/mm] bending stress along, for each mm of W - W_0
    transverse_bending: Annotated[Array, WATCHED]  #: b_y [MPa/mm] bending stress across, likewise
    twisting: Annotated[Array, WATCHED]  #: b_s [MPa/mm] twisting stress, likewise


class PlateState(NamedTuple):
    added: float  # deflection
    stress: float  # mean
    edge_strain: float
    unbalanced: float  # over the yield stress: zero in equilibrium


@compiled
def edge_capacity(tension: float, yield_stress: float) -> float:
    """The axial compression at which von Mises's condition is met under this tension across."""
    return sqrt(yield_stress**2 - 3 * tension**2 / 4) - tension / 2


@compiled
def hinge_resistance(bay: Bay, wave: Wave, stress: float) -> float:
    """Stress x deflection that the roof's hinge lines resist under this stress (Jang and Seo 1993, eq 30 to 33)."""
    squared, dissipation = (stress / bay.yield_stress) ** 2, 0.0
    for fold in range(FOLDS):
        if wave.fold_turn[fold] and squared < 1:
            dissipation += wave.fold_turn[fold] * 2 * (1 - squared) / sqrt(4 + wave.fold_angle[fold] * squared)
    return bay.yield_stress * bay.thickness * dissipation / (4 * wave.fold_shortening)


@compiled
def deflected(bay: Bay, wave: Wave, added: float, share: float, restraint: float) -> PlateState:
    """The effective plating, with its edges at this share of the strain at which they yield.

    The edge is the outer quarter of the width, which starts in a mean tension equal to the residual stress.
    ``restraint`` is the rise in buckling stress that the stiffener gives.
    """
    limit, residual, along, across = bay.yield_stress, bay.residual_stress, wave.crest_along, wave.crest_across
    total = wave.initial + added  #: W [mm] total deflection
    stretch = added * (total + wave.initial)  #: Q [mm^2] W^2 - W_0^2
    tension = min(wave.edge_tension * stretch, limit)  #: sigma_t [MPa] tension across the edge
    edge_strain = share * (edge_capacity(tension, limit) + residual)  #: e_e [MPa] E x strain of the edge
    mean = edge_strain - wave.edge_excess * stretch  #: sigma_m [MPa] mean stress, if no fibre yielded
    crest = min(max(mean + residual - wave.crest_relief * stretch, 0.0), limit)  #: sigma_c [MPa] stress at the crest

    plastic = hinge_resistance(bay, wave, crest)  #: R_p [MPa mm] resistance of the hinge lines
    square = along**2 - along * across + across**2  #: c_v [MPa^2/mm^2] von Mises's bending stress, squared
    cross = crest * (along - across / 2)  #: c_s [MPa^2/mm] its product with the crest's stress
    #: W_y [mm] added deflection at which the crest's surface yields
    to_yield = (sqrt(cross**2 + square * (limit**2 - crest**2)) - cross) / square
    first_yield = min(wave.bending * to_yield, plastic)  #: R_y [MPa mm] bending resistance at first yield
    # The second term is the bending that holds the welding stress in balance on the initial shape.
    unsoftened = wave.bending * added + wave.welding * wave.initial  #: R_e [MPa mm] elastic bending resistance
    resisted = softened(unsoftened, first_yield, plastic)  #: R_b [MPa mm] bending resistance, softened by yield

    lost, lost_work = 0.0, 0.0
    for fibre in range(FIBRES):
        #: sigma_f [MPa] a fibre's excess over yield
        shed = mean + residual - wave.fibre_relief[fibre] * stretch - limit
        if shed > 0:
            lost, lost_work = lost + wave.fibre_share[fibre] * shed, lost_work + wave.fibre_work[fibre] * shed
    stress = mean - lost  #: sigma_p [MPa] mean stress of the plating
    resistance = wave.membrane * stretch - wave.welding + (resisted + restraint * added) / total
    unbalanced = (mean - lost_work - resistance) / limit  #: U_p [] load less resistance: zero in equilibrium
    return PlateState(added, stress, edge_strain, unbalanced)


@compiled
def _elastic_deflection(wave: Wave, load: float, stiffening: float, buckling: float) -> float:
    """Near the root W of load - stiffening (W^2 - W_0^2) = buckling (1 - W_0 / W). Newton's method falls to it."""
    total = sqrt(wave.initial**2 + (load + wave.welding) / stiffening)
    total = min(total, wave.initial * buckling / (buckling - load)) if buckling > load else total
    for _ in range(2):
        spare = buckling - load + stiffening * (total**2 - wave.initial**2)
        total -= (spare * total - buckling * wave.initial) / (spare + 2 * stiffening * total**2)
    return total


@compiled
def balanced(bay: Bay, wave: Wave, share: float, restraint: float) -> PlateState:
    """``deflected``, in equilibrium. The search spreads out from the elastic deflection."""
    stiffening, buckling = wave.edge_excess + wave.membrane, max(wave.bending - wave.welding + restraint, 0.0)
    total = _elastic_deflection(wave, share * (bay.yield_stress + bay.residual_stress), stiffening, buckling)
    state = last = deflected(bay, wave, total - wave.initial, share, restraint)
    # The elastic slope tells about how far off the root is. Yield lowers the slope, so the first step is longer.
    slope = (2 * stiffening * total + buckling * wave.initial / total**2) / bay.yield_stress
    step = 1 + min(max(2 * abs(state.unbalanced) / (slope * state.added), 1e-3), 0.2)
    factor = step if state.unbalanced > 0 else 1 / step
    while state.unbalanced * last.unbalanced > 0 and state.added > 0:
        last, state = state, deflected(bay, wave, state.added * factor, share, restraint)
        factor = min(max(factor**3, 1 / 4), 4.0)
    low, high = (last, state) if factor > 1 else (state, last)
    search = between(low.added, low.unbalanced, high.added, high.unbalanced)
    while True:
        state = deflected(bay, wave, search.root, share, restraint)
        if not search.open or abs(state.unbalanced) < TOLERANCE / 50:  # as near as one more chord would come
            return state
        search = narrowed(search, state.unbalanced)


@compiled
def folded(bay: Bay, wave: Wave, stress: float) -> PlateState:
    """On the roof's plastic curve. It is in balance at the strain at which the tensile strips yield.

    Stocky welded plating is strongest there. The hinges shorten as they turn, by the normality rule.
    """
    resistance, step = hinge_resistance(bay, wave, stress), bay.yield_stress / 10_000
    total = resistance / stress  #: W [mm] deflection of the roof
    squashing = (hinge_resistance(bay, wave, stress - step) - resistance) / step  #: u_h [mm] shortening of its hinges
    shortening = wave.fold_shortening * (total - wave.initial) * ((total + wave.initial) / 2 + squashing)
    area = bay.spacing * bay.length / wave.half_waves
    strain = stress + bay.modulus * shortening / area  #: e_m [MPa] E x mean strain
    beyond = strain / (2 * bay.yield_stress + bay.residual_stress) - 1  #: U_s [] zero where the tensile strips yield
    return PlateState(total - wave.initial, stress, strain, beyond)


@compiled
def when_strips_yield(bay: Bay, wave: Wave, least: float) -> PlateState:
    """``folded``, in balance; or at the stress ``least``, if that is higher."""
    low, high = folded(bay, wave, min(least, bay.yield_stress)), bay.yield_stress
    if low.unbalanced <= 0:
        return low
    search = between(low.stress, tanh(low.unbalanced), high, tanh(folded(bay, wave, high).unbalanced))
    while search.open:
        search = narrowed(search, tanh(folded(bay, wave, search.root).unbalanced))
    return folded(bay, wave, search.root)


@compiled
def elastic(bay: Bay, wave: Wave, added: float, restraint: float) -> PlateState:
    """On the elastic path. It is in balance where a surface first yields. ``restraint`` is as in ``deflected``."""
    total = wave.initial + added  #: W [mm] total deflection
    stretch, highest = added * (total + wave.initial), 1e-18
    #: sigma_p [MPa] mean stress on the elastic path
    stress = max(wave.membrane * stretch + (wave.bending - wave.welding + restraint) * added / total, 0.0)
    for point in range(WATCHED):
        for bent in (added, -added):
            along = wave.axial[point] * stretch + wave.axial_bending[point] * bent - stress - bay.residual_stress
            across = wave.transverse[point] * stretch + wave.transverse_bending[point] * bent
            shear = wave.shear[point] * stretch + wave.twisting[point] * bent
            squared = along**2 - along * across + across**2 + 3 * shear**2  #: V [MPa^2] von Mises on a face, squared
            highest = max(highest, squared)
    spare = log(bay.yield_stress**2 / highest) / 2  #: U_y [] zero where a surface first yields
    return PlateState(added, stress, stress + wave.edge_excess * stretch, spare)


@compiled
def at_first_yield(bay: Bay, wave: Wave, restraint: float) -> PlateState:
    """The unknown is log((W - W_0) / W_0), since a nearly flat plate's deflection grows by decades."""
    limit, squared = bay.yield_stress, wave.initial**2
    # The edge is far from yield at the first of these, and far past it at the second.
    low = limit / 100 / (limit + wave.bending + restraint + (2 * wave.membrane + wave.edge_excess) * squared)
    high = sqrt(1 + 4 * limit / (wave.edge_excess * squared)) - 1
    at_low = elastic(bay, wave, wave.initial * low, restraint).unbalanced
    search = between(log(low), at_low, log(high), elastic(bay, wave, wave.initial * high, restraint).unbalanced)
    while search.open:
        search = narrowed(search, elastic(bay, wave, wave.initial * exp(search.root), restraint).unbalanced)
    return elastic(bay, wave, wave.initial * exp(search.root), restraint)


@compiled
def yields_under(bay: Bay, wave: Wave, restraint: float, stress: float) -> bool:
    """True only if first yield comes under this stress. One look at the elastic path, just short of it, tells."""
    total = _elastic_deflection(wave, stress, wave.membrane, max(wave.bending - wave.welding + restraint, 0.0))
    seen = elastic(bay, wave, 0.9 * (total - wave.initial), restraint)
    return seen.unbalanced < 0 and seen.stress < stress


@compiled
def held(bay: Bay, early: PlateState) -> PlateState:
    """Plating that is strongest at first yield is taken to hold that stress until its edges yield."""
    edge_strain = bay.yield_stress + bay.residual_stress  #: e_e [MPa] E x strain at which the edge yields
    return PlateState(early.added, early.stress, edge_strain, early.unbalanced)


@compiled
def load_ratio(bay: Bay, stress: float, strain: float) -> float:
    """Load over squash load, when straight stiffeners share the plating's strain (Jang and Seo 1993, eq 36)."""
    bars = bay.bars * bay.bar_area * min(strain, bay.stiffener_yield_stress)
    return min((bay.width * bay.thickness * stress + bars) / bay.squash_load, 1.0)


class PlateCollapse(Record):
    case: float  # the weakest of the half-wave numbers
    peak: float  # where the load is highest: at FIRST_YIELD, EDGE_YIELD or STRIP_YIELD
    added: float
    stress: float
    ratio: float
    first_yield: float


@compiled
def collapse_plating(bays: Array, waves: Array, found: Array) -> None:
    """For each panel, with hinged edges: a stiffener that goes on to yield does not restrain them."""
    for row in range(len(bays)):
        bay, weakest = bays[row], found[row]
        weakest.stress = first_yield = 2 * bay.yield_stress
        for case in range(waves.shape[1]):
            wave = waves[row, case]
            if case and wave.half_waves == waves[row, case - 1].half_waves:
                continue
            early, state, peak = at_first_yield(bay, wave, 0.0), balanced(bay, wave, 1.0, 0.0), EDGE_YIELD
            if early.stress > state.stress:  # nearly flat plating that buckles close to yield
                state, peak = early, FIRST_YIELD
            late = when_strips_yield(bay, wave, state.stress)
            if late.stress > state.stress:
                state, peak = late, STRIP_YIELD
            if not state.stress >= weakest.stress:
                weakest.case, weakest.peak, weakest.added, weakest.stress = case, peak, state.added, state.stress
            first_yield = min(first_yield, early.stress)
        weakest.ratio = load_ratio(bay, weakest.stress, bay.stiffener_yield_stress)
        weakest.first_yield = load_ratio(bay, first_yield, first_yield)
