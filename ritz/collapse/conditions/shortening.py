"""What a bay's plating and stiffener can carry as it shortens."""

from typing import NamedTuple

import numpy as np

from ritz.collapse.conditions.arrays import alike, constants, first_root
from ritz.collapse.conditions.bay import bay, twisting
from ritz.collapse.conditions.buckled_plating import PlateState
from ritz.collapse.conditions.section import KNOTS, BayCurves
from ritz.collapse.conditions.stiffener_twist import SHORT_OF_POLE
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array

VARIANTS = ("unbuckled", "buckled", "tripped")
_SHARES = np.linspace(0, 1, KNOTS + 1)[1:, None, None]


class Shortened(NamedTuple):
    hinged: PlateState  # at collapse, with hinged edges
    restrained: PlateState  # at each knot, with the stiffener's restraint
    turn: Array  # of the stiffener's foot at each knot


def hinged_collapse(work: Workspace) -> PlateState:
    if work.panels.stiffened.all():
        return work.once(_shortened).hinged
    return PlateState(*(values[0] for values in work.once(bay).plating.state(_SHARES[-1:])))


def _shortened(work: Workspace) -> Shortened:
    restraint, turning = work.once(twisting).local.restraint(_SHARES)
    shares, restraint = np.concatenate([_SHARES, _SHARES[-1:]]), np.concatenate([restraint, 0 * restraint[:1]])
    states = work.once(bay).plating.state(shares, restraint)
    restrained = PlateState(*(values[:-1] for values in states))
    turn = np.pi / work.once(constants).spacing * restrained.deflection * turning
    return Shortened(PlateState(*(values[-1] for values in states)), restrained, turn)


def bay_curves(work: Workspace) -> BayCurves:
    """One row for each of ``VARIANTS``. The plating may take any plausible wave, so the lowest curve counts."""
    panels, strips, (_, state, turn) = work.once(constants), work.once(bay).plating.strips, work.once(_shortened)
    strength = state.stress[-1].min(axis=0)
    # The knots of each half-wave number lie at slightly different strains: compare secant stiffnesses.
    secants = np.min(state.stress / state.edge_strain, axis=1)
    end = strength / secants[-1]
    # Plating that welding alone has buckled starts slack. Counted from there, it never falls below its chord.
    stress = np.maximum.accumulate(np.minimum(np.maximum(secants * end, strength) * _SHARES[:, 0], strength))

    flat_end = 1 + 0 * end + panels.residual_stress / panels.yield_stress
    strain = _SHARES[:, 0] * flat_end
    flat = np.minimum(strain, 1 + strips * (strain - 2))  # only the tensile strips go on once the middle yields
    whole = panels.stiffener_yield_stress / panels.yield_stress + 0 * stress
    return BayCurves(
        np.array([flat_end, end, end]),
        np.array([flat, stress, stress]).swapaxes(0, 1),
        np.array([whole, *_stiffener_capacities(work, turn)]).swapaxes(0, 1),
    )


def local_deflection(work: Workspace, strain: float) -> tuple[float, float]:
    """For one panel: the half-waves of its weakest plating, and their amplitude at this strain."""
    (half_waves, plating), state = work.once(bay), work.once(_shortened).restrained
    case = np.argmin(state.stress[-1, :, 0])
    added = np.interp(strain, [0, *state.edge_strain[:, case, 0]], [0, *state.deflection[:, case, 0]])
    return float(half_waves[case, 0]), float(plating.initial[case, 0] + added)


def _stiffener_capacities(work: Workspace, turn: Array) -> tuple[Array, Array]:
    """The stiffener's mean stress when its foot reaches yield, while the buckling plating turns that foot.

    The first counts the sideways bending of following the plating. The second counts what the stiffener's
    own instability adds: growth of that sway and of its tilt, and the load that it sheds by waving.
    """
    panels, (twist, long_wave, tripping, clamped, _) = work.once(constants), work.once(twisting)
    yield_stress = panels.stiffener_yield_stress / panels.yield_stress
    bending, followed, squared = twist.bending_loss() * turn, twist.sway(twist.respond(0.0)), turn * turn
    bent = yield_stress / (1 + bending * followed / yield_stress)

    tilting = long_wave.bending_loss()[0] * panels.stiffener_tilt
    unstable = np.minimum(np.minimum(tripping.min(axis=0), clamped), twist.clamped_stress)
    top = np.minimum(yield_stress, SHORT_OF_POLE * unstable) + 0 * turn[None]
    twist, (squared, bending, followed) = twist.spread(top.shape), alike(top.shape, squared, bending, followed)

    def margin(stress: Array) -> Array:
        response = twist.respond(stress)
        loss = twist.shed_stress(response) * squared + bending * np.maximum(twist.sway(response) - followed, 0)
        loss += tilting * stress / (tripping[0] - stress)
        return 1 - (stress + 2 * loss) / (yield_stress + loss)  # zero where stress + loss is the yield stress

    return bent.min(axis=1), first_root(margin, 0 * top, top, points=2)[0].min(axis=1)
