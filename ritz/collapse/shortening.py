"""What a stiffened bay's plating and stiffener can carry as it shortens. Stresses and strains are over the plating's yield."""

import numpy as np

from ritz.collapse.buckling import twisting_modes
from ritz.collapse.edge_yield import bay
from ritz.collapse.roots import falling_root
from ritz.collapse.section import KNOTS, BayCurves
from ritz.collapse.solution import Workspace
from ritz.collapse.stiffener_twist import SHORT_OF_POLE, Twist
from ritz.model.arrays import Array

VARIANTS = ("unbuckled", "buckled", "tripped")
_SHARES = np.linspace(0, 1, KNOTS + 1)[1:, None, None]
# Waves longer than this many spacings meet plating that is far from buckling in them.
LONG_WAVE = 1.5


def bay_curves(work: Workspace) -> BayCurves:
    """One row for each of ``VARIANTS``. The plating may take any plausible wave, so the lowest curve counts."""
    panels, (_, plating) = work.panels, work.once(bay)
    twist = Twist(panels, plating.length)
    restraint, turning = twist.restraint(_SHARES)
    state = plating.state(_SHARES, restraint=restraint)
    weakest = np.argmin(state.stress[-1], axis=0)
    end = np.take_along_axis(state.edge_strain[-1], weakest[None], axis=0)[0]
    # The knots of each half-wave number lie at slightly different strains: compare secant stiffnesses.
    stress = np.min(state.stress / state.edge_strain, axis=1) * end * _SHARES[:, 0]
    stress = np.maximum.accumulate(np.minimum(stress, state.stress[-1].min(axis=0)))

    strain = _SHARES[:, 0] + 0 * end
    flat = np.minimum(strain, (1 - plating.strips) + plating.strips * (strain - 1))
    turn = np.pi * state.deflection * turning / panels.spacing
    bent, tripped = _stiffener_capacities(work, twist, turn, stress[-1])
    whole = panels.stiffener_yield_stress / panels.yield_stress + 0 * stress
    return BayCurves(
        np.stack([1 + 0 * end, end, end]), np.stack([flat, stress, stress], 1), np.stack([whole, bent, tripped], 1)
    )


def _stiffener_capacities(work: Workspace, twist: Twist, turn: Array, plating_stress: Array) -> tuple[Array, Array]:
    """The stiffener's mean stress when its foot reaches yield, while the buckling plating turns that foot.

    The first counts the sideways bending of following the plating. The second counts what the stiffener's
    own instability adds: growth of that sway and of its tilt, and the load that it sheds by waving.
    """
    panels = work.panels
    yield_stress = panels.stiffener_yield_stress / panels.yield_stress
    bending, followed = twist.bending_loss() * turn, twist.sway(twist.respond(0.0))
    bent = yield_stress / (1 + bending * followed / yield_stress)

    second = np.where(panels.length >= 2 * LONG_WAVE * panels.spacing, 2, 1)
    long_waves = Twist(panels, panels.length / np.stack([np.ones_like(second), second]))
    tripping = long_waves.buckling_stress(np.minimum(plating_stress, long_waves.hinged_plate_stress))
    tilting = long_waves.bending_loss()[0] * panels.stiffener_tilt
    unstable = np.minimum(tripping.min(axis=0), work.once(twisting_modes)[1].min(axis=0))
    top = np.minimum(yield_stress, SHORT_OF_POLE * np.minimum(unstable, twist.clamped_stress)) + 0 * turn
    squared = turn * turn

    def margin(stress: Array) -> Array:
        response = twist.respond(stress)
        loss = twist.shed_stress(response) * squared + bending * np.maximum(twist.sway(response) - followed, 0)
        loss += tilting * stress / (tripping[0] - stress)
        return (yield_stress - stress - loss) / (yield_stress + loss)

    return bent.min(axis=1), falling_root(margin, 0 * top, top).min(axis=1)
