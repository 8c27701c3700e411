"""A panel's loads as a mode takes them: the in-plane stresses grow together, and the pressure is held.

The stress sigma that drives a path is the von Mises stress of the applied ones. Under axial compression alone it is
that compression.
"""

from dataclasses import replace

import numpy as np

from ritz.model.arrays import Array, Mask
from ritz.model.classical import von_mises
from ritz.model.panels import Panels
from ritz.symbolic.members import LOADS


def acting(panels: Panels) -> dict[str, Mask]:
    """Where each load beside axial compression acts. ``axial_stress`` stands for tension."""
    return {"axial_stress": panels.axial_stress < 0} | {name: getattr(panels, name) != 0 for name in LOADS}


def loads_on(panels: Panels) -> tuple[str, ...]:
    """The names of those that act on any of these panels."""
    return tuple(name for name, rows in acting(panels).items() if rows.any())


def unloaded(panels: Panels) -> Panels:
    """Under axial compression alone, of no given size."""
    return replace(panels, **dict.fromkeys(acting(panels), np.zeros(len(panels))))  # type: ignore[arg-type]


def applied_stress(panels: Panels) -> Array:
    """Sigma at a load factor of 1; NaN where no stress is given."""
    stress = von_mises(panels.axial_stress, panels.transverse_stress, panels.shear_stress)
    return np.where(stress > 0, stress, np.nan)


def load_values(panels: Panels) -> dict[str, Array]:
    """Each in-plane stress as a share of sigma, and the pressure."""
    applied = applied_stress(panels)
    return {
        "axial": np.nan_to_num(panels.axial_stress / applied, nan=1.0),
        "transverse": np.nan_to_num(panels.transverse_stress / applied),
        "shear": np.nan_to_num(panels.shear_stress / applied),
        "p_z": panels.pressure,
    }
