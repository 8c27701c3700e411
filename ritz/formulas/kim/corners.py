"""Applied stresses from the displacements of a global model (Kim and others, eq 11)."""

from collections.abc import Sequence

import numpy as np

from ritz.errors import InputError
from ritz.formulas.arguments import several
from ritz.formulas.kim.stresses import Stresses
from ritz.model.panel import Panel, as_batch


def corner_stresses(panel: Panel, u: Sequence[float], v: Sequence[float]) -> Stresses:
    """The stresses at the centre of a rectangle, from the displacements of its corners (eq 11).

    The corners are (0, 0), (length, 0), (length, width) and (0, width), in this order.

    Args:
        panel: Gives the material and the sizes. The width is three spacings between solid neighbours, and one
            between perforated ones.
        u: The four displacements along the length, in mm.
        v: The four displacements across it, in mm.

    Returns:
        The ``Stresses``, in MPa.

    Raises:
        InputError: ``u`` or ``v`` is not four numbers, or they give a strain over 5%.

    Example:
        >>> import ritz
        >>> floor = ritz.read_panel("examples/floor.toml")
        >>> stresses = ritz.formulas.kim.corner_stresses(floor, u=[0, -1, -1, 0], v=[0, 0, 0, 0])
        >>> round(stresses.axial_stress), round(stresses.transverse_stress)
        (113, 34)
    """
    panels = as_batch(panel)
    length, modulus, poisson = panels.length.item(), panels.modulus.item(), panels.poisson.item()
    width = panels.spacing.item() * (3 if panels.neighbours[0] == "solid" else 1)
    d_dx, d_dy = np.array([-1, 1, 1, -1]) / (2 * length), np.array([-1, -1, 1, 1]) / (2 * width)
    along, across = _four("u", u), _four("v", v)
    strain_x, strain_y, shear_strain = d_dx @ along, d_dy @ across, d_dy @ along + d_dx @ across
    if (strain := max(abs(strain_x), abs(strain_y), abs(shear_strain))) > 0.05:
        raise InputError(
            f"u and v give a strain of {strain:.3g}, far past yield: give them in mm, for the corners "
            "(0, 0), (length, 0), (length, width) and (0, width) in that order"
        )
    stiffness = modulus / (1 - poisson**2)
    return Stresses(
        float(-stiffness * (strain_x + poisson * strain_y)),
        float(-stiffness * (strain_y + poisson * strain_x)),
        float(modulus / (2 * (1 + poisson)) * shear_strain),
    )


def _four(name: str, values: Sequence[float]) -> np.ndarray:
    meaning = "displacements of the four corners in mm"
    displacements = several(name, values, meaning)
    if len(displacements) != 4:
        raise InputError(f"{name} has {len(displacements)} values: give the {meaning}")
    return displacements
