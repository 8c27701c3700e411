"""The loads. One lever carries all the in-plane stresses, so that they keep their proportions past the peak.

The lever's travel is the work that the stresses do, over a fixed force. Prescribing it is therefore force
control in proportion, and yet it goes on growing while the load falls.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ritz.calculix.bending import end_motion, scaled
from ritz.calculix.solid import BRICK, Solid
from ritz.calculix.supports import turn_name
from ritz.calculix.ties import Row, Ties, U, V


class Lever(NamedTuple):
    travel: Row  # in mm, as a sum of displacements
    yield_factor: float  # the multiple of the given stresses at which the flat panel yields
    yield_force: float  # on the lever at that multiple; the squash load of the model under axial load
    yield_travel: float  # of the flat, elastic panel at that multiple


def lever(solid: Solid, ties: Ties) -> Lever:
    specimen, along = solid.specimen, solid.specimen.along
    factor = specimen.squash_stress / specimen.applied.von_mises()
    axial, transverse, shear, axial_bending, transverse_bending = (factor * stress for stress in specimen.applied)
    plating, poisson = specimen.across.size * specimen.thickness, specimen.poisson
    others = transverse**2 - 2 * poisson * axial * transverse + 2 * (1 + poisson) * shear**2
    others += transverse_bending**2 / 3
    force = ((axial**2 + axial_bending**2 / 3) * solid.area + others * plating) / specimen.squash_stress

    push, bend = end_motion(specimen, ties)
    first, second = (_moment(solid, power) for power in (1, 2))
    work = scaled(push, axial * solid.area + axial_bending * first) + scaled(
        bend, axial * first + axial_bending * second
    )
    # The force enters a pinned end at the load line: the stiffeners share its moment about the plating.
    for web, (end, sign) in product(range(len(specimen.webs)), ((along.at_start, 1), (along.at_end, -1))):
        if end == "hinged" and not specimen.sniped:
            stress = axial + axial_bending * specimen.across_share(specimen.webs[web])
            moment = sign * stress * solid.area * specimen.load_level / len(specimen.webs)
            work.append((ties.control(turn_name(web, at_start=sign > 0)), U, moment / specimen.web_top))
    for node, area in _edge_areas(solid, axis=1):
        stress = transverse + transverse_bending * specimen.along_share(solid.perfect[node - 1, 0])
        work += [(node, V, -stress * area), (node, U, shear * area)]
    work += [(node, V, shear * area) for node, area in _edge_areas(solid, axis=0)]
    travel = ties.expand((node, direction, load / force) for node, direction, load in work if load)
    return Lever(travel, factor, force, along.size * specimen.squash_stress / specimen.modulus)


def _moment(solid: Solid, power: int) -> float:
    """The integral over the section of this power of ``across_share``, by Simpson's rule."""
    share = solid.specimen.across_share
    return sum(
        cell.area * (share(cell.y[0]) ** power + 4 * share(sum(cell.y) / 2) ** power + share(cell.y[1]) ** power) / 6
        for cell in solid.section
    )


def pressure_forces(solid: Solid) -> dict[int, float]:
    """The force along z on each node of the panel's bare side."""
    lowest: dict[tuple[float, float], float] = {}
    for cell in solid.section:
        if cell.wall != "flange":
            lowest[cell.y] = min(cell.z[0], lowest.get(cell.y, math.inf))
    forces: dict[int, float] = defaultdict(float)
    for element, cell in zip(solid.elements, solid.cells, strict=True):
        if cell.z[0] == lowest.get(cell.y):
            for node, area in _face_areas(solid, element, axis=2, step=0):
                forces[node] += solid.specimen.pressure * area
    return forces


def _edge_areas(solid: Solid, axis: int) -> Iterator[tuple[int, float]]:
    """Each node's share of the plating's two edges normal to an axis, signed by the outward normal."""
    extent = solid.specimen.across if axis else solid.specimen.along
    for element, cell in zip(solid.elements, solid.cells, strict=True):
        for step, corner, edge in ((0, element[0], extent.start), (2, element[6], extent.end)):
            if cell.wall == "plating" and abs(solid.perfect[corner - 1, axis] - edge) < 1e-9 * extent.size:
                yield from ((node, (step - 1) * area) for node, area in _face_areas(solid, element, axis, step))


def _face_areas(solid: Solid, element: list[int], axis: int, step: int) -> Iterator[tuple[int, float]]:
    """A uniform traction on a brick's face gives -1/12 of its force to each corner and 1/3 to each mid-side node."""
    sizes = solid.perfect[element[6] - 1] - solid.perfect[element[0] - 1]
    area = float(sizes.prod() / sizes[axis])
    for index, node in enumerate(element):
        if BRICK[index, axis] == step:
            yield node, area * (-1 / 12 if index < 8 else 1 / 3)
