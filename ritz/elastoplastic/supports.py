"""Numbers the unknowns: which terms of the basis the supports hold or tie together, and in what order the rest come."""

import numpy as np

from ritz.elastoplastic.across import Kind, Section
from ritz.elastoplastic.dissection import Fronts, dissect, fronts_of
from ritz.elastoplastic.layout import Layout
from ritz.model.arrays import Array


def number_unknowns(layout: Layout, uniform_strains: int) -> tuple[Array, Array, Fronts]:
    """The equation and the factor of each term [shape, spline], and the fronts in which they are eliminated."""
    leader, factor = _tie_terms(layout)
    free = (leader == np.arange(leader.size).reshape(leader.shape)) & (factor != 0)
    size = int(free.sum())
    equation = np.where(factor != 0, (np.cumsum(free) - 1)[leader], -1)

    strips, splines = layout.section.strips, layout.along.numbers[:, ::2].T
    cells = np.full((len(splines), len(strips), 4 * max(len(strip.parts) for strip in strips)), -1)
    for number, strip in enumerate(strips):
        terms = equation[[part.shape for part in strip.parts]].T[splines].reshape(len(splines), -1)
        cells[:, number, : terms.shape[1]] = terms
    numbers, pivots = dissect(cells, size)
    numbers = np.append(numbers, -1)  # so that a held term stays held

    # The uniform strains act in every cell, and join the last front.
    pivots[-1] += uniform_strains
    cells = numbers[cells].reshape(-1, cells.shape[2])
    cells = np.hstack([cells, np.tile(size + np.arange(uniform_strains), (len(cells), 1))])
    return numbers[equation], factor, fronts_of(cells, pivots)


def _tie_terms(layout: Layout) -> tuple[Array, Array]:
    """For each term, the one that it follows and by what factor; a factor of zero holds it."""
    along, section = layout.along, layout.section
    kinds = np.array(section.kinds)
    leader = np.arange(len(kinds) * along.count).reshape(len(kinds), -1)
    factor = np.ones(leader.shape)
    # Pressure is carried into a support over the web's whole height, not through its foot.
    supported = (kinds == Kind.DEFLECT) | ((kinds == Kind.RISE) & bool(section.case.pressure))
    held = supported | (kinds == Kind.AXIAL)
    if section.case.sniped:
        held &= section.displacements[:, section.lines("wall") == "plating"].any(axis=(0, 1))
    for end in along.pinned:
        factor[held, end] = 0
    for frame in along.frames:
        leader[supported, frame + 1] = leader[supported, frame]
        factor[supported, frame + 1] = -1

    # Mid-span is a mirror. Shear has none, but is the same after half a turn about the middle of a bay.
    shapes, turned = np.arange(len(kinds)), bool(along.centres and section.case.shear_stress)
    image, sign = _half_turn(section) if turned else (shapes, np.where(kinds <= Kind.TURN, -1.0, 1.0))
    for beyond, middle, before in along.centres:
        leader[:, beyond], factor[:, beyond] = leader[image, before], sign * factor[image, before]
        follows = image < shapes
        leader[follows, middle], factor[follows, middle] = leader[image[follows], middle], sign[follows]
        factor[(image == shapes) & (sign < 0), middle] = 0

    # What nothing holds is kept from sliding as a whole.
    first_strip = section.strips[0].parts
    if layout.reach == "two-spans":
        factor[first_strip[0].shape, 0] = 0
    unrestrained = section.edges in ("hinged", "outstand") and not section.case.straight_edges
    if not turned and (section.edges == "periodic" or unrestrained):
        factor[next(part.shape for part in first_strip if kinds[part.shape] == Kind.SPREAD), 1] = 0
    return leader, factor


def _half_turn(section: Section) -> tuple[Array, Array]:
    """The shape that each one becomes, and with what sign, when x and y are reversed about the section's middle."""
    y, z, web = section.lines("y"), section.lines("z"), section.lines("wall") == "web"
    opposite = np.hypot(y[:, None] + y - y.min() - y.max(), z[:, None] - z).argmin(axis=1)
    table = section.displacements
    turned = table[:, opposite] * np.where(web, [[-1], [1], [-1]], [[-1], [-1], [1]])[:, :, None]
    table, turned = (values.reshape(-1, table.shape[2]) for values in (table, turned))
    likeness = (turned / np.linalg.norm(turned, axis=0)).T @ (table / np.linalg.norm(table, axis=0))
    image = np.abs(likeness).argmax(axis=1)
    return image, np.sign(likeness[np.arange(len(image)), image])
