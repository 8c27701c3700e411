"""Numbers the unknowns: which terms of the basis the supports hold or tie together, and in what order the rest come."""

import numpy as np

from ritz.elastoplastic.across import Kind
from ritz.elastoplastic.layout import Layout
from ritz.elastoplastic.skyline import Skyline
from ritz.model.arrays import Array


def number_unknowns(layout: Layout, uniform_strains: int) -> tuple[Array, Array, Skyline]:
    """The equation and the factor of each term [shape, spline], and the skyline of the equations.

    A long panel is numbered along its length and a broad one across its width, whichever factorises faster.
    """
    leader, factor = _tie_terms(layout)
    terms = np.arange(leader.size).reshape(leader.shape)
    best: tuple[Array, Skyline] | None = None
    for order in (terms.T.ravel(), terms.ravel()):
        free = order[(leader.ravel()[order] == order) & (factor.ravel()[order] != 0)]
        numbers = np.full(leader.size, -1)
        numbers[free] = np.arange(len(free))
        equation = np.where(factor != 0, numbers[leader], -1)
        first = np.concatenate([_first_columns(layout, equation, len(free)), np.zeros(uniform_strains, dtype=int)])
        skyline = Skyline(first)
        if best is None or skyline.work < best[1].work:
            best = equation, skyline
    assert best is not None
    return best[0], factor, best[1]


def _tie_terms(layout: Layout) -> tuple[Array, Array]:
    """For each term, the one that it follows and by what factor; a factor of zero holds it."""
    along, section = layout.along, layout.section
    kinds = np.array(section.kinds)
    leader = np.arange(len(kinds) * along.count).reshape(len(kinds), -1)
    factor = np.ones(leader.shape)
    axial = kinds <= Kind.TURN
    # Pressure is carried into a support over the web's whole height, not through its foot.
    supported = (kinds == Kind.DEFLECT) | ((kinds == Kind.RISE) & bool(section.case.pressure))
    for end in along.pinned:
        factor[supported | (kinds == Kind.AXIAL), end] = 0
    for end, neighbour in along.mirrors:
        factor[axial, end] = 0
        leader[~axial, end] = leader[~axial, neighbour]
    for frame in along.frames:
        leader[supported, frame + 1] = leader[supported, frame]
        factor[supported, frame + 1] = -1

    # What no edge holds is kept from sliding as a whole.
    first_strip = section.strips[0].parts
    if layout.reach == "two-spans":
        factor[first_strip[0].shape, 0] = 0
    if section.edges == "periodic" or (section.edges == "hinged" and not section.case.straight_edges):
        sliding = next(part.shape for part in first_strip if kinds[part.shape] == Kind.SPREAD)
        factor[sliding, leader[sliding] == leader[sliding, 0]] = 0
    return leader, factor


def _first_columns(layout: Layout, equation: Array, size: int) -> Array:
    """The lowest unknown that each one shares a piece of a strip with."""
    pieces = layout.along.numbers[:, ::2]
    ranked = np.where(equation < 0, size, equation)
    lowest_in_piece = ranked[:, pieces].min(axis=1)
    reached = np.full(lowest_in_piece.shape, size)
    for strip in layout.section.strips:
        shapes = [part.shape for part in strip.parts]
        reached[shapes] = np.minimum(reached[shapes], lowest_in_piece[shapes].min(axis=0))
    first = np.arange(size + 1)
    np.minimum.at(first, ranked[:, pieces].ravel(), np.repeat(reached, 4, axis=0).ravel())
    return first[:size]
