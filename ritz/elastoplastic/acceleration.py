"""Anderson's (1965) acceleration, which lets one factorised tangent serve for many iterations."""

from typing import NamedTuple

import numpy as np

from ritz.model.arrays import Array

MEMORY = 6  # earlier iterations that are drawn on


class Correction(NamedTuple):
    """What a factorised tangent makes of the forces that are out of balance."""

    unknowns: Array  # corrected
    load: float  # corrected
    motion: Array
    residual: Array  # the forces that give this motion
    error: float


def accelerated(corrections: list[Correction]) -> tuple[Array, float]:
    """The unknowns and the load of the blend that leaves the least energy. The corrections are all by one tangent."""
    *earlier, last = corrections[-MEMORY - 1 :]
    if not earlier:
        return last.unknowns, last.load
    motions = np.array([one.motion for one in earlier]) - last.motion
    residuals = np.array([one.residual for one in earlier]) - last.residual
    shares = np.linalg.lstsq(residuals @ motions.T, -residuals @ last.motion, rcond=1e-10)[0]
    shares = np.append(shares, 1 - shares.sum())
    blended = [*earlier, last]
    return shares @ np.array([one.unknowns for one in blended]), float(shares @ [one.load for one in blended])
