"""The stiffness that a section loses between first yield and its plastic hinge.

Both functions follow from one moment-curvature law, the exact one for a rectangle:

    M = M_p - (M_p - M_y) / (1 + x)^2,    x = (M_elastic - M_y) / 2 (M_p - M_y)

It leaves the elastic line smoothly at M_y, and approaches M_p.
"""

import numpy as np

from ritz.model.arrays import Array


def softened(elastic: Array, first_yield: Array, plastic: Array) -> Array:
    """The moment at a curvature that would give ``elastic`` if nothing yielded."""
    reserve = plastic - first_yield
    left = reserve / (reserve + np.maximum(elastic - first_yield, 0) / 2 + 1e-300)
    return np.minimum(elastic, first_yield) + reserve * (1 - left * left)


def reachable_share(load_over_euler: Array) -> Array:
    """How much of M_p - M_y a column may count on its elastic path: all of it when short, none at its Euler load.

    The column peaks where its tangent stiffness, 1 / (1 + x)^3 of the elastic one, has fallen to this load.
    That equilibrium, written in terms of the elastic path's moment, gives (1 - 3 r^2 + 2 r^3) / (1 - r^3),
    where r is the cube root of the load over the Euler load.
    """
    r = np.cbrt(np.minimum(np.maximum(load_over_euler, 0), 1))
    return (1 - r) * (1 + 2 * r) / (1 + r + r * r)
