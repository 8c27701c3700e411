"""Finds where the strakes join, and the bays of plating that run from one support to the next."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ritz.hull.strakes import Strake, refuse

KNUCKLE = math.radians(30.001)  # a sharper one supports the plating (UR S11A Annex 3)


class Piece(NamedTuple):
    """A stretch of a strake, between two distances from its start. It may run backward."""

    strake: Strake
    start: float
    end: float

    @property
    def width(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> complex:
        return self.strake.direction * math.copysign(1, self.end - self.start)

    def reversed(self) -> "Piece":
        return Piece(self.strake, self.end, self.start)


@dataclass(eq=False)
class Node:
    """A stiffener, a hard corner, a free edge, or a mere seam."""

    legs: list[tuple[Piece, "Node"]] = field(default_factory=list)  # each piece that leaves it, and where that ends
    stiffeners: list[tuple[Strake, float]] = field(default_factory=list)  # with their distances along the strake

    @property
    def is_corner(self) -> bool:
        if len(self.legs) != 2:
            return len(self.legs) > 2
        return abs(cmath.phase(-self.legs[0][0].direction / self.legs[1][0].direction)) > KNUCKLE

    @property
    def is_free(self) -> bool:
        return len(self.legs) == 1 and not self.stiffeners

    @property
    def is_seam(self) -> bool:
        return len(self.legs) == 2 and not (self.stiffeners or self.is_corner)


@dataclass(frozen=True, eq=False)
class Bay:
    first: Node
    last: Node
    pieces: list[Piece]

    @property
    def width(self) -> float:
        return sum(piece.width for piece in self.pieces)

    def between(self, start: float, end: float) -> list[Piece]:
        """Its plating between two distances from its first support."""
        found, passed = [], 0.0
        for piece in self.pieces:
            low, high = max(start - passed, 0), min(end - passed, piece.width)
            if high - low > 1e-6:
                way = math.copysign(1, piece.end - piece.start)
                found.append(Piece(piece.strake, piece.start + way * low, piece.start + way * high))
            passed += piece.width
        return found


def bays_of(strakes: list[Strake], warnings: list[str]) -> list[Bay]:
    """Refuses a strake that repeats another, or that joins nothing."""
    nodes, bays, walked = _nodes(strakes, _joints(strakes, warnings)), [], set()
    for first in sorted(nodes, key=lambda node: node.is_seam):  # only a smooth ring has to start at a seam
        for piece, node in first.legs:
            if piece in walked:
                continue
            pieces = [piece]
            while node.is_seam and node is not first:
                piece, node = next(leg for leg in node.legs if leg[0] != piece.reversed())
                pieces.append(piece)
            walked |= {*pieces, *(piece.reversed() for piece in pieces)}
            bays.append(Bay(first, node, pieces))
    for bay in bays:
        _warn_of_seams(bay, warnings)
    return bays


def _joints(strakes: list[Strake], warnings: list[str]) -> list[tuple[int, float, int, float]]:
    """Each pair of strakes that touch, by number, with the distance along each."""
    joints, problems = [], []
    for (i, one), (j, other) in combinations(enumerate(strakes), 2):
        reach = max(one.thickness, other.thickness)  # so that a strake may stop at another's surface
        if _overlap(one, other) > reach or _overlap(other, one) > reach:
            problems.append(f"strake {other.name!r} is a duplicate of {one.name!r}, in whole or in part: remove one")
        elif contact := min(_contacts(one, other, reach), default=None):
            joints.append((i, contact[1], j, contact[2]))
    links = np.array([(i, j) for i, _, j, _ in joints], dtype=int).reshape(-1, 2)
    for number in sorted(set(range(len(strakes))) - set(links.flat)) * (not problems):
        problems.append(f"strake {strakes[number].name!r} joins nothing: let one of its ends lie on another strake")
    refuse([text for text in problems if "(mirrored)" not in text] or problems)

    count, parts = _groups(len(strakes), links)
    if count > 1:
        names = [repr(strakes[list(parts).index(part)].name) for part in range(count)]
        warnings.append(
            f"the section is in {count} separate parts, with {', '.join(names)}: they are taken to bend as one"
        )
    return joints


def _overlap(one: Strake, other: Strake) -> float:
    """The width over which the other lies within the thickness of the one."""
    ends = one.local(other.start), one.local(other.end)
    if max(abs(end.imag) for end in ends) >= (one.thickness + other.thickness) / 2:
        return 0.0
    low, high = sorted(end.real for end in ends)
    return min(high, one.width) - max(low, 0)


def _contacts(one: Strake, other: Strake, reach: float) -> Iterator[tuple[float, float, float]]:
    """The gap, and the distance along each, where an end of one is near the other or where they cross."""
    points = [one.start, one.end, other.start, other.end]
    first, last = one.local(other.start), one.local(other.end)
    if first.imag * last.imag < 0:
        points.append(other.at(other.width * first.imag / (first.imag - last.imag)))
    for point in points:
        here, there = (min(max(strake.local(point).real, 0), strake.width) for strake in (one, other))
        if (gap := abs(one.at(here) - other.at(there))) <= reach:
            yield gap, here, there


def _nodes(strakes: list[Strake], joints: list[tuple[int, float, int, float]]) -> list[Node]:
    stiffeners = [np.linspace(0, strake.width, strake.stiffeners + 2)[1:-1].tolist() for strake in strakes]
    stations = [[0.0, strake.width, *own] for strake, own in zip(strakes, stiffeners, strict=True)]
    numbers = {key: n for n, key in enumerate((i, at) for i, own in enumerate(stations) for at in own)}

    def station(i: int, distance: float, reach: float) -> int:
        nearest = min(stations[i], key=lambda at: abs(at - distance))
        if abs(nearest - distance) > reach:
            stations[i].append(nearest := distance)
        return numbers.setdefault((i, nearest), len(numbers))

    links = []
    for i, here, j, there in joints:
        reach = max(strakes[i].thickness, strakes[j].thickness)
        links.append((station(i, here, reach), station(j, there, reach)))
    count, groups = _groups(len(numbers), np.array(links))
    nodes = [Node() for _ in range(count)]
    for i, strake in enumerate(strakes):
        node_at = {at: nodes[groups[numbers[i, at]]] for at in stations[i]}
        for at in stiffeners[i]:
            node_at[at].stiffeners.append((strake, at))
        for start, end in pairwise(sorted(stations[i])):
            node_at[start].legs.append((Piece(strake, start, end), node_at[end]))
            node_at[end].legs.append((Piece(strake, end, start), node_at[start]))
    return nodes


def _groups(count: int, links: np.ndarray) -> tuple[int, np.ndarray]:
    return connected_components(coo_array((np.ones(len(links)), tuple(links.T)), shape=(count, count)), directed=False)


def _warn_of_seams(bay: Bay, warnings: list[str]) -> None:
    """A user may have meant a stiffener to stand where two strakes meet."""
    names = " and ".join(dict.fromkeys(repr(piece.strake.name) for piece in (bay.pieces[0], bay.pieces[-1])))
    spacings = [piece.strake.net.spacing.item() for piece in bay.pieces if piece.strake.stiffeners]
    turn = sum(abs(cmath.phase(after.direction / before.direction)) for before, after in pairwise(bay.pieces))
    if spacings and bay.width > 1.25 * max(spacings):
        warnings.append(f"no stiffener stands where {names} meet, so the plating there spans {bay.width:.0f} mm")
    elif turn > KNUCKLE:
        warnings.append(f"the curved plating of {names} is taken as flat and {bay.width:.0f} mm wide, which is weaker")
