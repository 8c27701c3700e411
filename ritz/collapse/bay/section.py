"""The force-moment curve of one stiffener with its plating.

The state is the strain that the section would have under its axial force alone, and moments are about the line on
which that force then acts. ``side`` is the one that bending compresses: +1 the plating, -1 the stiffener's tip.
"""

from typing import NamedTuple

from ritz.collapse.bay import compiled
from ritz.collapse.bay.elastic import stiffness
from ritz.collapse.bay.shortening import Curves, on_curve
from ritz.model.row import Bay

SIDES = {1: "with the plating compressed", -1: "with the tip compressed"}
SOFTEST = 1e-3  # modulus of collapsed plating, over E
SHORTEST_CHORD = 0.02  # of the yield strain, over which the plating's modulus is read


class Loaded(NamedTuple):
    strain: float
    plating: float  # mean stresses
    bar: float
    capacity: float  # the most that the bar can take
    force: float


class Bending(NamedTuple):
    euler_load: float
    first_yield: float  # negative once the axial force alone is past it
    plastic: float
    elastic_axis: float  # levels of the two neutral axes
    plastic_axis: float


@compiled
def loaded(bay: Bay, curves: Curves, strain: float) -> Loaded:
    plating = on_curve(curves.plating, curves.end, strain)  #: sigma_a [MPa] mean stress of the plating at this strain
    capacity = on_curve(curves.stiffener, curves.end, strain)  #: sigma_u [MPa] capacity of the stiffener there
    bar = min(strain, capacity)  #: sigma_s [MPa] mean stress of the stiffener
    force = bay.spacing * bay.thickness * plating + bay.bar_area * bar  #: N [N] force in a stiffener with its plating
    return Loaded(strain, plating, bar, capacity, force)


@compiled
def plastic_hinge(bay: Bay, curves: Curves, state: Loaded, side: float) -> tuple[float, float]:
    """The plastic moment under the section's force, and its neutral axis.

    The whole section starts at the limit that its tip will keep, and is turned to the opposite limit from the
    plate's side upward until it carries the force. The plating's limit in compression is its utmost stress.
    """
    half, strength, tension = bay.thickness / 2, curves.utmost, bay.stiffener_yield_stress
    tip_limit, plate_limit = (tension, bay.yield_stress) if side > 0 else (state.capacity, strength)
    # The flange's idle share keeps the stress that it has.
    kept = curves.idle * bay.flange_width * bay.flange_thickness * (tip_limit + side * state.bar)
    #: F [N] force to be turned, {SIDES[side]}
    left = max(side * state.force + bay.bar_area * tip_limit + bay.spacing * bay.thickness * plate_limit - kept, 0.0)
    below, bar_range = (bay.faces - 1) * bay.web_height, state.capacity + tension
    moment = bay.first_moment * (tip_limit + side * state.bar) - kept * (bay.tip_level - bay.flange_thickness / 2)
    axis = -half - below
    for height, per_depth in (
        (below, bay.web_thickness * bar_range),
        (bay.thickness, bay.spacing * (strength + bay.yield_stress)),
        (bay.web_height, bay.web_thickness * bar_range),
        (bay.flange_thickness, (1 - curves.idle) * bay.flange_width * bar_range),
    ):
        if height > 0 and left > 0:
            depth = min(left / per_depth, height)  #: d [mm] depth that is turned in the next wall
            #: M_t [N mm] moment with the walls turned so far
            moment, axis = moment - depth * per_depth * (axis + depth / 2), axis + depth
            left = left - height * per_depth
    if bay.pinned and side < 0 and abs(axis) < half:
        # With no next span to hold it, the column fails soon after its tip yields, and before its plating has hinged.
        own = bay.spacing * (strength + bay.yield_stress) * (half**2 - axis**2) / 2  #: M_o [N mm] the plating's part
        moment = moment - own * max(1 - 3 * bay.thickness / bay.tip_level, 0.0)
    return max(moment, 0.0), axis


@compiled
def _curvature_to_yield(bay: Bay, curves: Curves, state: Loaded, side: float, axis: float) -> float:
    """E x curvature at which the tip or the opposite face yields, or the plating collapses."""
    tip = (bay.stiffener_yield_stress if side > 0 else state.capacity) + side * state.strain
    face, reach = bay.yield_stress, bay.thickness / 2
    if bay.faces == 2:
        face, reach = state.capacity if side > 0 else face, bay.tip_level
    curvature = min(tip / (bay.tip_level - axis), (face - side * state.strain) / (axis + reach))
    if side > 0 and bay.faces == 1:
        return min(curvature, max(curves.end - state.strain, 0.0) / axis)
    return curvature


@compiled
def bending(bay: Bay, curves: Curves, flexure: float, state: Loaded, side: float, hinged: bool) -> Bending:
    """The plating's modulus is its chord from here to the first yield that bending causes."""
    #: eta [] the plating's secant modulus over E
    secant = min(state.plating / state.strain, 1.0) if state.strain else 1.0
    axis = bay.first_moment / (bay.bar_area + secant * bay.spacing * bay.thickness)  #: z_s [mm] the axis that it gives
    #: e_b [MPa] E x strain that bending adds to the plating, {SIDES[side]}
    change = side * max(_curvature_to_yield(bay, curves, state, side, axis) * axis, SHORTEST_CHORD * bay.yield_stress)
    #: eta_b [] the plating's modulus over that strain, over E
    modulus = max((on_curve(curves.plating, curves.end, state.strain + change) - state.plating) / change, SOFTEST)
    axis, inertia, euler_load = stiffness(bay, flexure, modulus, curves.idle)
    first_yield = inertia * _curvature_to_yield(bay, curves, state, side, axis)
    if not hinged:
        return Bending(euler_load, first_yield, first_yield, axis, axis)
    plastic, plastic_axis = plastic_hinge(bay, curves, state, side)  #: M_p [N mm] plastic moment, {SIDES[side]}
    first_yield = min(first_yield, plastic)  #: M_y [N mm] moment at first yield, {SIDES[side]}
    return Bending(euler_load, first_yield, plastic, axis, plastic_axis)
