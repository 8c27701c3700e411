"""Classical results for a plate that several methods start from (Timoshenko and Gere 1961, chapters 8 and 9)."""

import numpy as np

from ritz.model.arrays import Number


def rigidity(thickness: Number, modulus: Number, poisson: Number) -> Number:
    """D, the bending stiffness of a unit width."""
    return modulus * thickness**3 / (12 * (1 - poisson**2))


def reference_stress(thickness: Number, width: Number, modulus: Number, poisson: Number) -> Number:
    """sigma_E: a plate buckles at k times this."""
    return np.pi**2 * rigidity(thickness, modulus, poisson) / (width**2 * thickness)


def buckling_half_waves(aspect: Number) -> Number:
    """Of a simply supported plate: m gives way to m + 1 at a/b = sqrt(m (m + 1))."""
    return np.maximum(np.ceil((np.sqrt(1 + 4 * aspect**2) - 1) / 2 - 1e-9), 1)


def johnson_ostenfeld(elastic: Number, yield_stress: Number) -> Number:
    """The critical stress: the elastic one up to half of yield, and then a parabola toward yield."""
    return np.where(elastic > yield_stress / 2, yield_stress * (1 - yield_stress / (4 * elastic)), elastic)


def von_mises(axial: Number, transverse: Number, shear: Number) -> Number:
    return np.sqrt(axial * (axial - transverse) + transverse * transverse + 3 * shear * shear)
