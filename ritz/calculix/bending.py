"""Bending of the panel in its own plane, as a stress that varies along an edge bends it.

Two edges turn, and the other two become arcs, as the sections and the fibres of a beam do. The supports act on what is
left of the displacement, so that a "straight" edge is one that follows this arc. Without that freedom the supports
would carry the moment, and the stress would not be the given one.
"""

from ritz.calculix.specimen import Extent, Specimen
from ritz.calculix.ties import Term, Ties, U, V


def end_motion(specimen: Specimen, ties: Ties) -> tuple[list[Term], list[Term]]:
    """The mean shortening, and how much more it is at y = 0, each as a sum of controls.

    An outstand is part of a member that is far stiffer than itself, so its end turns in step with its shortening.
    """
    push, loads = ties.control("PUSH"), specimen.applied
    if not loads.axial_bending:
        return [(push, U, 1.0)], []
    if specimen.sides != "outstand":
        return [(push, U, 1.0)], [(ties.control("BEND"), U, 1.0)]
    largest = abs(loads.axial) + abs(loads.axial_bending)
    return [(push, U, loads.axial / largest)], [(push, U, loads.axial_bending / largest)]


def scaled(terms: list[Term], factor: float) -> list[Term]:
    return [(node, direction, factor * own) for node, direction, own in terms]


def bent(specimen: Specimen, ties: Ties, x: float, y: float, direction: int) -> list[Term]:
    """That bending's displacement of a point, as a sum of controls."""
    along, across = specimen.along, specimen.across
    from_x, from_y = x - _still(along), y - _still(across)
    terms: list[Term] = []
    if specimen.applied.axial_bending:
        moved = {U: -specimen.across_share(y) * from_x, V: -(from_x**2) / across.size}
        terms += scaled(end_motion(specimen, ties)[1], moved.get(direction, 0.0) / along.size)
    if specimen.applied.transverse_bending:
        # Over frames the spans bend opposite ways, and no end is held: each section finds its own arc.
        moved = {V: -specimen.along_share(x) * from_y, U: -(from_y**2) / along.size * specimen.pinned}
        terms.append((ties.control("SPLAY"), U, moved.get(direction, 0.0) / across.size))
    return [term for term in terms if term[2]]


def _still(extent: Extent) -> float:
    """Where the panel does not turn."""
    return extent.end if extent.at_start != extent.at_end == "mirror" else (extent.start + extent.end) / 2
