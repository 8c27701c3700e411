"""What a bay's plating and stiffener can carry as it shortens."""

from math import inf
from typing import Annotated

from ritz.collapse.bay import compiled
from ritz.collapse.bay.plating import at_first_yield, balanced, held, when_strips_yield, yields_under
from ritz.collapse.bay.roots import between, narrowed
from ritz.collapse.bay.twist import Buckling, Response, Scratch, Twist, foot_stiffness, respond, restraint
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay

KNOTS = 5  # equal steps of strain, up to the plating's collapse
CASES = (0, -1)  # of the half-wave numbers: the longest waves turn a stiffener most, and the shortest are softest


class Shortened(Record):
    """The restrained plating in one number of half-waves, at each knot."""

    added: Annotated[Array, KNOTS]
    stress: Annotated[Array, KNOTS]
    strain: Annotated[Array, KNOTS]
    rise: Annotated[Array, KNOTS]  # in buckling stress, by the stiffener's restraint
    turn: Annotated[Array, KNOTS]  # of the stiffener's foot
    utmost: float  # its stress at the last knot, or when its tensile strips yield
    early: float  # whether it is strongest at first yield, as nearly flat plating that buckles close to yield is


class Curves(Record):
    """Piecewise linear in the strain, from zero, and level past ``end``."""

    end: float  # the strain at which the plating collapses
    utmost: float  # the stress that it can reach in a hinge, where it goes on shortening
    idle: float  # share of the flange that does not follow the column's bending
    plating: Annotated[Array, KNOTS + 1]  # its mean stress
    stiffer: Annotated[Array, KNOTS + 1]  # the plating's secant modulus in its stiffest half-waves, over the lowest
    stiffener: Annotated[Array, KNOTS + 1]  # the mean compression that the stiffener can take


@compiled
def shorten(bays: Array, waves: Array, twists: Array, scratches: Array, found: Array) -> None:
    for row in range(len(bays)):
        for case in CASES:
            bay, wave, twist, states = bays[row], waves[row, case], twists[row], found[row, case]
            if case and wave.half_waves == waves[row, 0].half_waves:
                found[row, case] = found[row, 0]
                continue
            length = bay.length / wave.half_waves
            # Apart from the searches, the processor overlaps these knots. The turn is over a hinged edge's until then.
            for knot in range(KNOTS):
                foot = foot_stiffness(twist, scratches[0], length, (knot + 1) / KNOTS * bay.yield_stress, 1.0)
                states.rise[knot], states.turn[knot] = restraint(bay, twist, length, foot)
            for knot in range(KNOTS):
                rise, turn = states.rise[knot], states.turn[knot]
                state = balanced(bay, wave, (knot + 1) / KNOTS, rise)
                if knot == KNOTS - 1 and not yields_under(bay, wave, rise, state.stress):
                    early = at_first_yield(bay, wave, rise)
                    if early.stress > state.stress:
                        state, states.early = held(bay, early), 1.0
                states.added[knot], states.stress[knot] = state.added, state.stress
                states.strain[knot], states.turn[knot] = state.edge_strain, wave.edge_turn * state.added * turn
            states.utmost = states.stress[KNOTS - 1]
            if bay.pinned:  # its bow can grow to meet the shifted load; over frames, the next span gives way first
                states.utmost = max(when_strips_yield(bay, wave, states.utmost).stress, states.utmost)


@compiled
def on_curve(values: Array, end: float, strain: float) -> float:
    """In tension the first slope goes on."""
    if strain >= end:
        return values[KNOTS]
    position = KNOTS * strain / end
    knot = min(int(max(position, 0.0)), KNOTS - 1)
    return values[knot] + (values[knot + 1] - values[knot]) * (position - knot)


@compiled
def flat_plating(bay: Bay, curves: Curves) -> None:
    """Plating that does not deflect. Once its middle yields, only the tensile strips take more."""
    limit, residual, curves.utmost = bay.yield_stress, bay.residual_stress, bay.yield_stress
    curves.end = limit + residual  #: e_u [MPa] E x strain at which the flat plating is spent
    for knot in range(KNOTS + 1):
        strain = curves.end * knot / KNOTS
        #: p [MPa] its mean stress at {knot}/{KNOTS} of that strain
        curves.plating[knot] = min(strain, limit + residual / (limit + residual) * (strain - 2 * limit))
        curves.stiffener[knot], curves.stiffer[knot] = bay.stiffener_yield_stress, 1.0


@compiled
def buckled_plating(strength: float, secants: Array, curves: Curves) -> None:
    """From the lowest secant modulus at each knot, over E. Slack plating is counted on from its chord."""
    curves.end = strength / secants[KNOTS - 1]  #: e_u [MPa] E x strain at which the plating collapses
    curves.plating[0] = 0.0
    for knot in range(1, KNOTS + 1):
        stress = min(max(secants[knot - 1] * curves.end, strength) * knot / KNOTS, strength)
        #: p [MPa] its mean stress at {knot}/{KNOTS} of that strain
        curves.plating[knot] = max(stress, curves.plating[knot - 1])


@compiled
def _bending_loss(bay: Bay, twist: Twist, length: float) -> float:
    """For each mm of the tip's sway. A moment of elastic stress e takes e/3 from a rectangle's plastic thrust."""
    return bay.modulus * twist.curvature / length**2 * max(bay.flange_width, bay.web_thickness) / 2 / 3


@compiled
def tripping_margin(
    bay: Bay, twist: Twist, long: Buckling, length: float, turn: float, followed: float, under: Response, stress: float
) -> float:
    """Zero where the foot yields. The stiffener sheds load by waving, and the load adds to its sway and its tilt.

    The sway with which it has only ``followed`` the plating costs no strength: yield relieves an imposed bending.
    """
    if under.stiffness == -inf or stress >= long.tilting:
        return -1.0
    waving = bay.modulus * bay.faces * under.work * turn**2 / (2 * bay.bar_area)  #: sigma_v [MPa] stress shed by waving
    #: sigma_b [MPa] stress lost to the growth of the sway
    swaying = _bending_loss(bay, twist, length) * turn * max(under.sway - followed, 0.0)
    #: sigma_i [MPa] stress lost to the growth of the tilt
    tilt = _bending_loss(bay, twist, bay.length) * long.tilt * stress / (long.tilting - stress)
    loss, limit = waving + swaying + tilt, bay.stiffener_yield_stress
    return (limit - stress - loss) / (limit + loss)  #: U_t [] zero where the stiffener's foot yields


@compiled
def tripped_capacity(
    bay: Bay, twist: Twist, scratch: Scratch, long: Buckling, length: float, turn: float, unloaded: Response, top: float
) -> float:
    """Where ``tripping_margin`` is zero, or ``top`` if that is lower."""
    followed = unloaded.sway
    at_rest = tripping_margin(bay, twist, long, length, turn, followed, unloaded, 0.0)
    at_top = tripping_margin(bay, twist, long, length, turn, followed, respond(twist, scratch, length, top), top)
    search = between(0.0, at_rest, top, at_top)
    while search.open:
        under = respond(twist, scratch, length, search.root)
        search = narrowed(search, tripping_margin(bay, twist, long, length, turn, followed, under, search.root))
    return search.root


@compiled
def lowest_curves(
    bays: Array,
    waves: Array,
    twists: Array,
    scratches: Array,
    shortened: Array,
    buckling: Array,
    tripped: bool,
    found: Array,
) -> None:
    """The plating may take any of its half-waves, so the lowest counts. Unless ``tripped``, stiffeners keep yield."""
    for row in range(len(bays)):
        bay, twist, scratch, curves = bays[row], twists[row], scratches[0], found[row]
        strength, secants, curves.utmost = inf, curves.plating[1:], inf
        secants[:], curves.stiffener[:], curves.idle = inf, bay.stiffener_yield_stress, buckling[row].idle
        for case in CASES:
            if case and waves[row, case].half_waves == waves[row, 0].half_waves:
                continue
            states, length = shortened[row, case], bay.length / waves[row, case].half_waves
            strength, unloaded = min(strength, states.stress[KNOTS - 1]), respond(twist, scratch, length, 0.0)
            curves.utmost = min(curves.utmost, states.utmost)
            for knot in range(KNOTS):
                secant = states.stress[knot] / states.strain[knot]
                curves.stiffer[knot + 1] = max(secant / secants[knot], secants[knot] / secant) if case else 1.0
                secants[knot] = min(secants[knot], secant)
                if tripped:
                    turn, top = states.turn[knot], min(curves.stiffener[knot + 1], buckling[row].tripping)
                    capacity = tripped_capacity(bay, twist, scratch, buckling[row], length, turn, unloaded, top)
                    curves.stiffener[knot + 1] = capacity
        buckled_plating(strength, secants, curves)
        curves.stiffer[0] = curves.stiffer[1]


@compiled
def flat_curves(bays: Array, buckling: Array, found: Array) -> None:
    for row in range(len(bays)):
        flat_plating(bays[row], found[row])
        found[row].idle = buckling[row].idle
