"""The buckling stress and post-buckling path of a flat, stress-free plate that is held to a given shape."""

from collections.abc import Sequence

import numpy as np

from ritz.collapse.path_search import first_failure
from ritz.collapse.paths import SEED, ManyTermPath
from ritz.collapse.regions import panel_values
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System, Values


def plating_of(plate: Panels) -> Plating:
    """With the curvature and the edges of one bare plate."""
    return Plating(curved=bool(plate.radius[0]), edges=str(plate.edges[0]))  # type: ignore[arg-type]


def perfect_path(system: System, plate: Panels, amplitudes: Sequence[float]) -> tuple[float, list[float]]:
    """The buckling stress, and the mean stress at each amplitude in mm (of several terms, the largest one's).

    The shape's a is the plate's whole length, and b its spacing.
    """
    if symbolic := system.kernels["waves"].arguments:
        raise InputError(f"the wave number {', '.join(symbolic)} has no value in a panel: write a number")
    values = panel_values(plate) | {"a": plate.length, "b": plate.spacing, "sigma_r": 0.0}
    buckling, sizes = system.buckling_stress(values).item(), np.array(amplitudes, dtype=float)
    stresses, bent = np.full(len(sizes), buckling), np.abs(sizes) > 1e-6 * plate.thickness
    if bent.any():
        stresses[bent] = (_one_term if len(system.shape) == 1 else _many_terms)(system, values, sizes[bent])
    return buckling, stresses.tolist()


def _one_term(system: System, values: Values, amplitudes: Array) -> Array:
    resistance, drive = system.bind("forces", {**values, "W_0": 0.0})([amplitudes], 0)
    return resistance / drive


def _many_terms(system: System, values: Values, amplitudes: Array) -> Array:
    seeds = dict.fromkeys(system.initial_amplitudes, np.full(len(amplitudes), 1e-3 * SEED * values["t"]))
    path = ManyTermPath(system, {**values, **seeds})
    found = first_failure(path, path.trace(), lambda state: 1 - np.abs(state.amplitudes / amplitudes).max(axis=0))
    if np.isnan(found.stress).any():
        lost = amplitudes[np.isnan(found.stress)][0]
        raise InputError(f"the path of these terms ends before an amplitude of {lost:g} mm: give a smaller one")
    return found.stress
