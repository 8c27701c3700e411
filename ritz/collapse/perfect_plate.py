"""The buckling stress and post-buckling path of a flat, stress-free plate that is held to a given shape."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ritz.collapse.loading import applied_stress, load_values
from ritz.collapse.path_search import first_failure
from ritz.collapse.paths import POINTS, SEED, LoadPath, ManyTermPath
from ritz.collapse.regions import panel_values
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System, Values

FURTHEST = 0.05  # the strain up to which a path under several loads is followed


def plating_of(plate: Panels) -> Plating:
    """With the curvature and the edges of one bare plate."""
    return Plating(curved=bool(plate.radius[0]), edges=str(plate.edges[0]))  # type: ignore[arg-type]


def perfect_path(system: System, plate: Panels, amplitudes: Sequence[float]) -> dict[str, Any]:
    """The buckling stress, and the mean axial stress at each amplitude in mm (of several terms, the largest one's).

    The shape's a is the plate's whole length, and b its spacing. The plate's in-plane stresses add their multiples at
    buckling and at each amplitude. Its pressure adds the amplitudes that it gives alone, by small-deflection theory.
    """
    if symbolic := system.kernels["waves"].arguments:
        raise InputError(f"the wave number {', '.join(symbolic)} has no value in a panel: write a number")
    values = panel_values(plate) | {"a": plate.length, "b": plate.spacing, "sigma_r": 0.0}
    values |= load_values(plate)
    buckling, sizes = system.buckling_load(values).item(), np.array(amplitudes, dtype=float)
    stresses, bent = np.full(len(sizes), buckling), np.abs(sizes) > 1e-6 * plate.thickness
    if bent.any():
        stresses[bent] = (_one_term if system.count == 1 else _many_terms)(system, values, sizes[bent])
    if len(sizes) and (buckling == np.inf or (plate.pressure[0] and not bent.all())):
        raise InputError("no multiple of these stresses gives the plate such amplitudes: leave them out")
    found = {"buckling_stress": system.buckling_stress(values).item(), "amplitudes": list(amplitudes)}
    found["stresses"] = (stresses * values["axial"]).tolist()
    if np.isfinite(applied := applied_stress(plate).item()):
        found["buckling_factor"] = buckling / applied if buckling < np.inf else None
        found["load_factors"] = (stresses / applied).tolist()
    if plate.pressure[0]:
        forces = plate.pressure[0] * np.hstack(system.kernels["pressure"].each(values))
        found["pressure_amplitudes"] = np.linalg.solve(system.matrices(values)[0][0], forces).tolist()
    return found


def _one_term(system: System, values: Values, amplitudes: Array) -> Array:
    resistance, drive = system.bind("forces", {**values, "W_0": 0.0})([amplitudes], 0)
    return resistance / drive


def _many_terms(system: System, values: Values, amplitudes: Array) -> Array:
    seeds = dict.fromkeys(system.initial_amplitudes, np.full(len(amplitudes), 1e-3 * SEED * values["t"]))
    values = dict(zip([*values, *seeds], np.broadcast_arrays(*values.values(), *seeds.values()), strict=True))
    path = LoadPath(system, values) if system.loads else ManyTermPath(system, values)
    traced = path.trace(4 * POINTS, FURTHEST * values["E"]) if system.loads else path.trace()
    found = first_failure(path, traced, lambda state: 1 - np.abs(state.amplitudes / amplitudes).max(axis=0))
    if (found.stress == 0).any():
        passed = amplitudes[found.stress == 0][0]
        raise InputError(f"the pressure alone deflects the plate by more than {passed:g} mm: give a larger amplitude")
    if np.isnan(found.stress).any():
        lost = amplitudes[np.isnan(found.stress)][0]
        raise InputError(f"the path of these terms ends before an amplitude of {lost:g} mm: give a smaller one")
    return found.stress
