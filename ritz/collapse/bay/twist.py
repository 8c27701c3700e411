"""A stiffener's twist against its plating. The two share one amplitude, the turn of the stiffener's foot."""

from math import inf, pi, sqrt
from typing import Annotated, NamedTuple

from ritz.collapse.bay import compiled, elastic
from ritz.collapse.bay.roots import between, narrowed
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay

WEB_TERMS = 4
SHORTEST_WAVE = 0.6  # of the narrowest wall: a wall that is clamped on both edges buckles in 0.66 of its width
WAVE_STEP = 1.2  # between the half-wave numbers that are tried: a minimum is then missed by under 1%
LONG_WAVE = 1.5  # spacings. Shorter waves go with the plating's own buckles, and are counted there
# A bay beside a supported side stays hinged there, so its buckling coefficient rises from 4 to 5.41 at most, not to
# 6.97. That acts like a spring of this flexibility, in series with the stiffeners.
EDGE_BAY = 4 / (5.41 - 4) - 4 / (6.97 - 4)


class Twist(Record):
    """What the engine derives from the shapes. In half-waves of length l, under an axial stress, the stiffness of

    the stiffener, or the plating, is  across + (twisting - stress x work) / l^2 + along / l^4
    """

    web_across: Annotated[Array, WEB_TERMS, WEB_TERMS]
    web_twisting: Annotated[Array, WEB_TERMS, WEB_TERMS]
    web_along: Annotated[Array, WEB_TERMS, WEB_TERMS]
    web_work: Annotated[Array, WEB_TERMS, WEB_TERMS]
    plate_across: Annotated[Array, 2, 2]  #: K_a [N] the plating's bending across (term 1 turns, 2 does not)
    plate_twisting: Annotated[Array, 2, 2]  #: K_t [N mm^2] the plating's twisting
    plate_along: Annotated[Array, 2, 2]  #: K_l [N mm^4] the plating's bending along the load
    plate_work: Annotated[Array, 2, 2]  #: G_w [mm^4] the load's work on the plating
    tip: Annotated[Array, WEB_TERMS]  # sway of the flange in each term
    stretching: float  # the part of ``web_along`` that comes from an offset flange's stretching, for a unit sway
    relief: float  # what the web's bending in its own plane has taken off that
    crest: float  # deflection of the plating, for a unit turn of the foot
    curvature: float  #: c_k [] greatest curvature of a half-wave of unit length and height


class Scratch(Record):
    """Room for ``respond`` to work in. It leaves the web's amplitudes for a unit turn of the foot."""

    matrix: Annotated[Array, WEB_TERMS, WEB_TERMS]
    amplitudes: Annotated[Array, WEB_TERMS]


class Response(NamedTuple):
    """Of the stiffener, to a unit turn of its foot."""

    stiffness: float
    sway: float  # of the tip
    work: float  # of a unit axial stress


@compiled
def foot_stiffness(twist: Twist, scratch: Scratch, length: float, stress: float, amplified: float) -> float:
    """The stiffener's, by eliminating the web's other terms; -inf once it buckles with its foot held.

    An offset flange is relieved by the stiffener's bending as a column, which the load has ``amplified`` this much.
    """
    matrix, per_square = scratch.matrix, 1 / length**2
    for i in range(WEB_TERMS):
        for j in range(i + 1):
            twisting = twist.web_twisting[i, j] - stress * twist.web_work[i, j]
            along = twist.web_along[i, j] - (amplified - 1) * twist.relief * twist.tip[i] * twist.tip[j]
            matrix[i, j] = twist.web_across[i, j] + (twisting + along * per_square) * per_square
    for last in range(WEB_TERMS - 1, 0, -1):
        if matrix[last, last] <= 0:
            return -inf
        for i in range(last):
            matrix[i, last] = matrix[last, i] / matrix[last, last]
            for j in range(i + 1):
                matrix[i, j] -= matrix[i, last] * matrix[last, j]
    return matrix[0, 0]


@compiled
def respond(twist: Twist, scratch: Scratch, length: float, stress: float) -> Response:
    stiffness, amplitudes = foot_stiffness(twist, scratch, length, stress, 1.0), scratch.amplitudes
    sway, work = 0.0, 0.0
    for i in range(WEB_TERMS):
        amplitudes[i] = i == 0
        for j in range(i):
            amplitudes[i] -= scratch.matrix[j, i] * amplitudes[j]
        for j in range(i + 1):
            work += (1 if i == j else 2) * twist.web_work[i, j] * amplitudes[i] * amplitudes[j]
        sway += twist.tip[i] * amplitudes[i]
    return Response(stiffness, abs(sway), work / length**2)


@compiled
def _plate_entry(twist: Twist, length: float, i: int, j: int) -> tuple[float, float]:
    #: K [N] stiffness of the plating in these half-waves, between terms {i + 1} and {j + 1}
    stiffness = twist.plate_across[i, j] + twist.plate_twisting[i, j] / length**2 + twist.plate_along[i, j] / length**4
    work = twist.plate_work[i, j] / length**2  #: G [mm^2] the load's work on it
    return stiffness, work


@compiled
def _per_bay(bay: Bay) -> float:
    """Webs for each bay of plating."""
    return bay.faces * bay.bars * bay.spacing / bay.width


@compiled
def restraint(bay: Bay, twist: Twist, length: float, foot: float) -> tuple[float, float]:
    """What a foot of this stiffness adds to the plating's buckling stress, and its turn over a hinged edge's."""
    hinged, turning_work = _plate_entry(twist, length, 0, 0)
    coupled, coupled_work = _plate_entry(twist, length, 0, 1)
    upright, upright_work = _plate_entry(twist, length, 1, 1)
    turning = hinged + max(foot, 0.0) * bay.faces  #: K_s [N] the turning term's stiffness, with the stiffener
    # The lower root of det(K - stress G) = 0.
    square = turning_work * upright_work - coupled_work**2  #: D_2 [mm^4] determinant of the load's work
    #: D_1 [N mm^2] mixed determinant
    linear = (turning * upright_work + upright * turning_work) / 2 - coupled * coupled_work
    constant = turning * upright - coupled**2  #: D_0 [N^2] determinant of the stiffness
    #: sigma_k [MPa] buckling stress of the restrained plating
    buckling = constant / (linear + sqrt(max(linear**2 - constant * square, 0.0)))
    #: sigma_R [MPa] rise in buckling stress that the stiffeners give, as a mean over the edges of every bay
    rise = (buckling - hinged / turning_work) * bay.bars * bay.spacing / bay.width
    held = upright - buckling * upright_work
    turn = held / (held - coupled + buckling * coupled_work)  #: r_theta [] turn of the foot, over a hinged edge's
    return rise, turn


@compiled
def _joint_stiffness(
    bay: Bay, twist: Twist, scratch: Scratch, length: float, stress: float, limit: float, amplified: float
) -> float:
    """Of stiffener and plating together. The plating's stress follows the stiffener's up to this limit."""
    turning, turning_work = _plate_entry(twist, length, 0, 0)
    coupled, coupled_work = _plate_entry(twist, length, 0, 1)
    (upright, upright_work), plating = _plate_entry(twist, length, 1, 1), min(stress, limit)
    if upright <= plating * upright_work:
        return -inf
    relief = (coupled - plating * coupled_work) ** 2 / (upright - plating * upright_work)
    stiffener = foot_stiffness(twist, scratch, length, stress, amplified) * _per_bay(bay)
    return stiffener + turning - plating * turning_work - relief


@compiled
def _euler_stress(bay: Bay, twist: Twist, length: float) -> float:
    """Of the stiffeners as columns in these half-waves. Between supported sides the plating bends across too."""
    flexure, across = twist.curvature / length**2, 0.0 if bay.wide else (pi / bay.width) ** 2
    rigidity = bay.modulus * bay.thickness**3 / (12 * (1 - bay.poisson**2))
    force = elastic.stiffness(bay, flexure, 1.0, 0.0)[2] + rigidity * bay.spacing * across * (2 + across / flexure)
    return force / (bay.spacing * bay.thickness + bay.bar_area)


@compiled
def idle_share(bay: Bay, twist: Twist, scratch: Scratch, stress: float, limit: float) -> float:
    """When the column bends, an offset flange sways sideways, and this share of it escapes the bending."""
    joint = _joint_stiffness(bay, twist, scratch, bay.length, stress, limit, 0.0) / _per_bay(bay)
    matrix, force, sway = scratch.matrix, scratch.amplitudes, 0.0
    for last in range(WEB_TERMS - 1, -1, -1):  # the flange's sway under a unit force, by the same elimination
        force[last] = twist.tip[last]
        for eliminated in range(last + 1, WEB_TERMS):
            force[last] -= matrix[last, eliminated] * force[eliminated]
        sway += force[last] ** 2 / (matrix[last, last] if last else joint)
    return min(twist.stretching / bay.length**4 * sway, 1.0) if joint > 0 else 1.0


@compiled
def buckling_stress(bay: Bay, twist: Twist, scratch: Scratch, length: float, limit: float, top: float) -> float:
    """In half-waves of this length; ``top`` if that is lower.

    With no ``limit`` on the plating's stress, the buckle of an angle or bulb includes its bending as a column.
    Otherwise that is left to the column's own calculation.
    """
    bends = bay.flange_offset > 0 and limit == inf and length >= LONG_WAVE * bay.spacing
    euler = _euler_stress(bay, twist, length) if bends else inf
    top = min(top, euler)
    stress, search, unloaded = top, between(0.0, 0.0, 0.0, 0.0), 0.0
    while True:
        stiffness = _joint_stiffness(bay, twist, scratch, length, stress, limit, 1 / max(1 - stress / euler, 1e-6))
        if not unloaded:
            if stiffness >= 0:
                return top
            unloaded = _joint_stiffness(bay, twist, scratch, length, 0.0, limit, 1.0)
        bounded = stiffness / unloaded if stiffness > 0 else 1 / (1 - stiffness / unloaded) - 1  # -1 at a pole
        search = narrowed(search, bounded) if search.open else between(0.0, 1.0, top, bounded)
        if not search.open:
            return search.root
        stress = search.root


class Buckling(Record):
    elastic: float  # the lowest stress, of the perfect and stress-free panel
    tilting: float  # in one half-wave, against buckled plating
    tilt: float  # the stiffener's own, with that which the plating's deflection in one half-wave is worth
    idle: float  # see ``idle_share``
    tripping: float  # the lowest against buckled plating, or the stiffener's yield stress


@compiled
def buckle(bays: Array, twists: Array, scratches: Array, long_waves: Array, found: Array) -> None:
    """For each panel, over all numbers of half-waves. ``long_waves`` has the initial deflection in one half-wave."""
    for row in range(len(bays)):
        bay, twist, scratch, stresses = bays[row], twists[row], scratches[0], found[row]
        square = bay.length / max(round(bay.length / bay.spacing), 1)
        stiffness, work = _plate_entry(twist, square, 1, 1)
        stresses.elastic = buckling_stress(bay, twist, scratch, square, inf, stiffness / work)
        # Once the plating has buckled or yielded, the stress in the middle of a bay rises no further.
        stiffness, work = _plate_entry(twist, square, 0, 0)
        limit = min(stiffness / work, bay.yield_stress)
        stiffness, work = _plate_entry(twist, bay.length, 0, 0)
        rigid = respond(twist, scratch, bay.length, 0.0)
        top = (rigid.stiffness + stiffness / _per_bay(bay)) / rigid.work
        stresses.tilting = buckling_stress(bay, twist, scratch, bay.length, limit, top)
        # The load on that deflection turns the foot, as the load on a tilt does. The two are equal at equal work.
        stresses.tilt, buckled = bay.stiffener_tilt, respond(twist, scratch, bay.length, stresses.tilting)
        if buckled.stiffness > -inf:  # else the web buckles on a foot that does not turn
            driving = limit * work / (bay.yield_stress * bay.faces * buckled.work)
            stresses.tilt += driving * long_waves[row] / twist.crest * buckled.sway
        stresses.tripping = min(stresses.tilting, bay.stiffener_yield_stress)
        count = 1.0
        while count == 1 or bay.length / (count - 1) > SHORTEST_WAVE * min(bay.spacing, bay.web_height):
            length = bay.length / count
            stresses.elastic = buckling_stress(bay, twist, scratch, length, inf, stresses.elastic)
            if stresses.elastic < stresses.tripping:
                loaded = limit if length >= LONG_WAVE * bay.spacing else 0.0
                stresses.tripping = buckling_stress(bay, twist, scratch, length, loaded, stresses.tripping)
            count = max(count + 1, count * WAVE_STEP // 1)
        if bay.flange_offset:
            stress = min(stresses.tripping, _euler_stress(bay, twist, bay.length))
            stresses.idle = idle_share(bay, twist, scratch, stress, limit)
        stiffness, work = _plate_entry(twist, square, 0, 0)
        rise = stresses.elastic * work / stiffness - 1
        if not bay.wide and rise > 0:
            stresses.elastic = stiffness / work * (1 + 1 / (1 / rise + EDGE_BAY))
