"""The safety factor under combined loads (Kim and others, eq 12 and 13).

The paper takes eq 13 from Paik and others (1992, 2003) and prints neither its exponents nor its shear
factors. Those below were not read in these sources, and are checked only against the paper's Table 6.
"""

import numpy as np

from ritz.collapse.roots import scipy_root
from ritz.formulas.kim.stresses import Stresses
from ritz.model.arrays import Array

LINEAR_ASPECT = np.sqrt(2)  # up to here the two compressions interact linearly
LONGEST = 6.55  # the longest plate surveyed; soon after, the cubic for alpha_2 falls through zero


def exponents(aspect: Array) -> tuple[Array, Array, Array, Array]:
    """alpha_1 and alpha_2 on the two compressions, and alpha_3 and alpha_4 on the shear that reduces each."""
    r = np.minimum(aspect, LONGEST)
    return (
        np.where(r <= LINEAR_ASPECT, 1.0, np.polyval([0.0293, -0.3364, 1.5854, -1.0596], r)),
        np.where(r <= LINEAR_ASPECT, 1.0, np.polyval([0.0049, -0.1183, 0.6153, 0.8522], r)),
        np.where(r <= 3.2, np.polyval([-0.160, 1.080, 1.082], r), 2.90),
        np.where(r <= 2, 0.10 * r + 1.90, np.minimum(0.70 * r + 0.70, 4.90)),
    )


def safety_factor(applied: Stresses, capacity: Stresses, aspect: Array) -> Array:
    """The multiple of all three stresses that meets eq 13. Tension counts as zero; NaN where nothing is left."""
    usage = np.array(
        np.broadcast_arrays(
            np.maximum(applied.axial_stress, 0) / capacity.axial_stress,
            np.maximum(applied.transverse_stress, 0) / capacity.transverse_stress,
            np.abs(applied.shear_stress) / capacity.shear_stress,
        )
    )
    largest = usage.max(axis=0)
    factor = 1 / np.where(largest > 1e-100, largest, np.nan)  # exact for one load alone, and an upper bound
    combined = np.count_nonzero(usage * factor > 1e-100, axis=0) > 1
    if combined.any():
        powers = exponents(np.broadcast_to(aspect, factor.shape)[combined])
        scaled, none = usage[:, combined] * factor[combined], np.zeros(combined.sum())
        factor[combined] *= scipy_root(lambda share: _excess(share, *scaled, *powers), none, none + 1 + 1e-12)
    return factor


def _excess(factor: Array, x: Array, y: Array, shear: Array, *alpha: Array) -> Array:
    """Has the sign of eq 13's left side less one, and stays bounded as the shear reaches its own limit."""
    with np.errstate(over="ignore"):
        r_x, r_y = (np.maximum(1 - (factor * shear) ** power, 1e-200) for power in alpha[2:])
        return 0.5 - 1 / (1 + (factor * x / r_x) ** alpha[0] + (factor * y / r_y) ** alpha[1])
