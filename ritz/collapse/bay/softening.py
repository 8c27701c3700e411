"""The stiffness that a section loses between first yield and its plastic hinge."""

from numpy import cbrt

from ritz.collapse.bay import compiled


@compiled
def softened(elastic: float, first_yield: float, plastic: float) -> float:
    """The moment at a curvature that would give ``elastic`` if nothing yielded. The law is exact for a rectangle."""
    if elastic <= first_yield or plastic <= first_yield:
        return min(elastic, first_yield)
    return plastic - (plastic - first_yield) / (1 + (elastic - first_yield) / (plastic - first_yield) / 2) ** 2


@compiled
def reachable(first_yield: float, plastic: float, loading: float) -> float:
    """The moment on a column's elastic path that stands for its peak, under this share of its Euler load.

    The column peaks where the slope of ``softened`` has fallen to ``loading``, which is where the bracket that it
    squares is 1/r. Equilibrium there, written for the elastic path's moment, gives this share of the reserve.
    """
    r = cbrt(min(max(loading, 0.0), 1.0))  #: r [] cube root of the load over the Euler load
    return first_yield + (plastic - first_yield) * (1 - r) * (1 + 2 * r) / (1 + r + r * r)
