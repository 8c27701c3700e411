"""The half-waves in which a bay is tried, and its stiffener's elastic buckling in them."""

from typing import NamedTuple

import numpy as np

from ritz.collapse.conditions.arrays import constants
from ritz.collapse.conditions.buckled_plating import BuckledPlating
from ritz.collapse.conditions.stiffener_twist import Twist, held_web_stress
from ritz.collapse.regions import buckling_half_waves, plausible_half_waves
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.welding import square_half_waves

# Half-wave lengths at which a buckling stress can be least: a plate's (over its spacing) as its edges
# are clamped, and a web's (over its height) from local buckling to the sway of a whole flange.
_PLATE_WAVES = np.array([[0.8], [0.66]])
_WEB_WAVES = np.array([[0.75], [1.6], [2.8], [5.0]])
# Tripping waves shorter than this many spacings go with the plating's own buckles, and are counted there.
LONG_WAVE = 1.5


class Bay(NamedTuple):
    half_waves: Array
    plating: BuckledPlating


class Twisting(NamedTuple):
    local: Twist  # in the plating's half-waves
    tilting: Twist  # in one half-wave
    tripping: Array  # buckling stress in one half-wave and in two, against buckled plating
    clamped: Array  # the stiffener's lowest on a fixed foot
    lowest: Array  # of stiffener and plating together


def local_waves(work: Workspace) -> tuple[Array, Array]:
    """The plausible half-wave numbers, and the initial deflection in each."""
    panels = work.panels
    half_waves = plausible_half_waves(panels, buckling_half_waves(panels.length / panels.spacing), panels.spacing)
    initial = panels.plate_deflection + 0 * half_waves
    # Plating that is given waves longer than square may snap into shorter ones, in which it starts flat.
    square = square_half_waves(panels.length, panels.spacing)
    snaps = (panels.half_waves > 0) & (panels.half_waves < square)
    if np.count_nonzero(snaps):
        half_waves, initial = (np.vstack([rows, rows]) if len(rows) == 1 else rows for rows in (half_waves, initial))
        half_waves[-1, snaps], initial[-1, snaps] = square[snaps], 0
    return half_waves, initial


def bay(work: Workspace) -> Bay:
    half_waves, initial = work.once(local_waves)
    return Bay(half_waves, BuckledPlating(work.once(constants), half_waves, initial))


def twisting(work: Workspace) -> Twisting:
    """For stiffened panels. All the half-wave numbers are solved in one array."""
    panels, local = work.panels, work.once(local_waves)[0]
    aspect = panels.length / panels.spacing
    one, two = np.ones_like(aspect), np.where(aspect >= 2 * LONG_WAVE, 2, 1)
    others = np.vstack([aspect / _PLATE_WAVES, panels.length / panels.section.tip_level / _WEB_WAVES])
    counts = np.vstack([one, two, buckling_half_waves(aspect), one, np.maximum(np.round(others), 1), local])
    twist = Twist(work.once(constants), panels.length / counts)

    searched = twist.rows(slice(-len(local)))
    # Once the plating has buckled or yielded, the stress in the middle of a bay rises no further.
    plating_limit = np.full(searched.clamped_stress.shape, np.inf)
    plating_limit[:2] = np.minimum(twist.hinged_plate_stress[2], 1)
    stress = searched.buckling_stress(plating_limit)
    clamped = np.minimum(searched.clamped_stress.min(axis=0), held_web_stress(work.once(constants)))
    lowest = np.minimum(stress[2:].min(axis=0), clamped)
    return Twisting(twist.rows(slice(-len(local), None)), twist.rows(slice(1)), stress[:2], clamped, lowest)
