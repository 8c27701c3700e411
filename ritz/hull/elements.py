"""Divides the bays into stiffener elements, plate elements and hard corners (UR S11A Annex 3)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ritz.errors import InputError
from ritz.hull.bays import Bay, Node, Piece
from ritz.hull.strakes import OF_STIFFENER, Strake
from ritz.model.fields import FIELDS
from ritz.model.panel import Panel

STIFFENER, PLATE, CORNER = "stiffener", "plate", "hard corner"
CORNER_REACH = 20  # thicknesses, into plating without stiffeners
PLATE_ELEMENTS = 12  # over the section's size: wide plating is cut up, to show which part of it has failed
FEW_STIFFENERS = 8  # between two hard corners: more than this gain little from them, and take long to solve whole
STOCKY = 10  # thicknesses: plating that is narrower between two supports cannot buckle


class Wall(NamedTuple):
    """A rectangle of steel, by the ends of its mid-line as y + iz."""

    start: complex
    end: complex
    thickness: float
    yield_stress: float
    modulus: float

    @property
    def area(self) -> float:
        return abs(self.end - self.start) * self.thickness


@dataclass(frozen=True, eq=False)
class Element:
    """Each leg of a hard corner is an element of its own."""

    kind: str
    strake: Strake
    walls: list[Wall]
    panel: Panel | None  # whose load-shortening curve it follows; None if it cannot buckle

    @cached_property
    def area(self) -> float:
        return sum(wall.area for wall in self.walls)

    @cached_property
    def centroid(self) -> complex:
        return sum(wall.area * (wall.start + wall.end) / 2 for wall in self.walls) / self.area

    def mean(self, name: str) -> float:
        """Of ``yield_stress`` or ``modulus``, over its area."""
        return sum(wall.area * getattr(wall, name) for wall in self.walls) / self.area


def divide(strakes: list[Strake], bays: list[Bay], by_rule: bool) -> dict[str, Element]:
    """The elements by name, in the order of the strakes and along each.

    ``by_rule``, a hard corner cannot buckle. Otherwise it follows the plating whose edge it is, since the analysis
    of that gives the mean stress over its whole width, and the stronger edges must not be counted twice.
    """
    ends = np.array([end for strake in strakes for end in (strake.start, strake.end)])
    widest = max(np.ptp(ends.real), np.ptp(ends.imag)) / PLATE_ELEMENTS
    whole = {} if by_rule else _narrow_panels(bays)
    attached: dict[Node, list[Piece]] = defaultdict(list)
    elements = []
    for bay in bays:
        near, far = _reach(bay, bay.first, bay.pieces[0]), bay.width - _reach(bay, bay.last, bay.pieces[-1])
        panel = whole.get(bay) or _plate_panel(bay)
        for node, pieces in (bay.first, bay.between(0, near)), (bay.last, bay.between(far, bay.width)):
            if _carries(node):
                attached[node] += pieces
            elif pieces:
                elements.append(_of_plating(CORNER, pieces, None if by_rule else panel))
        cuts = np.linspace(near, far, math.ceil((far - near) / widest - 1e-6) + 1)
        elements += [_of_plating(PLATE, found, panel) for cut in pairwise(cuts) if (found := bay.between(*cut))]

    whole_at = {node: whole.get(bay) for bay in bays for node in (bay.first, bay.last)}
    for node, narrow in whole_at.items():
        for strake, distance in node.stiffeners:
            if strake.net.sniped[0]:
                continue
            walls = list(_stiffener_walls(strake, distance))
            if pieces := attached.pop(node, []):
                panel = narrow or _panel(strake, pieces, stiffened=True)
                elements.append(Element(STIFFENER, strake, [*map(_wall, pieces), *walls], panel))
            else:  # it stands at a junction
                elements.append(Element(CORNER, strake, walls, None))

    elements.sort(key=lambda element: (strakes.index(element.strake), element.strake.local(element.centroid).real))
    counts: Counter[str] = Counter()
    named = {}
    for element in elements:
        counts[label := f"{element.strake.name}, {element.kind}"] += 1
        named[f"{label} {counts[label]}"] = element
    return named


def _narrow_panels(bays: list[Bay]) -> dict[Bay, Panel]:
    """The panel of each bay that is one of a few like ones between two hard corners, which hold their stiffeners up."""
    found: dict[Bay, Panel] = {}
    for run, bars in _between_corners(bays):
        widths, pieces = [bay.width for bay in run], [piece for bay in run for piece in bay.pieces]
        one_plate = len({(piece.strake.thickness, piece.strake.net.yield_stress[0]) for piece in pieces}) == 1
        if 0 < len(bars) <= FEW_STIFFENERS and one_plate and max(widths) < 1.02 * min(widths):
            alike = {_panel(bar, pieces, True, len(run), stiffeners=len(bars), sides="supported") for bar in set(bars)}
            if len(alike) == 1:
                found |= dict.fromkeys(run, alike.pop())
    return found


def _between_corners(bays: list[Bay]) -> Iterator[tuple[list[Bay], list[Strake]]]:
    """From each hard corner to the next: the bays, and the strake of each stiffener between them."""
    beside = defaultdict(list)
    for bay in bays:
        beside[bay.first].append((bay, bay.last))
        beside[bay.last].append((bay, bay.first))
    for first, node in [pair for corner, pairs in beside.items() if corner.is_corner for pair in pairs]:
        run, bars = [first], []
        while _carries(node) and len(beside[node]) == 2:
            bars.append(node.stiffeners[0][0])
            bay, node = next(pair for pair in beside[node] if pair[0] is not run[-1])
            run.append(bay)
        if node.is_corner:
            yield run, bars


def _carries(node: Node) -> bool:
    """Whether it is a stiffener element. A sniped stiffener divides the plating, but carries no force."""
    return bool(node.stiffeners) and not node.is_corner and not node.stiffeners[0][0].net.sniped[0]


def _reach(bay: Bay, node: Node, beside: Piece) -> float:
    """How much of the bay goes with the support at one of its ends."""
    if not node.is_corner:
        return bay.width / 2 * _carries(node)
    if bay.first.stiffeners or bay.last.stiffeners:
        return bay.width / 2
    return min(CORNER_REACH * beside.strake.thickness, bay.width / 2)


def _of_plating(kind: str, pieces: list[Piece], panel: Panel | None) -> Element:
    return Element(kind, _main_strake(pieces), [*map(_wall, pieces)], panel)


def _main_strake(pieces: list[Piece]) -> Strake:
    return max(pieces, key=lambda piece: round(piece.width, 3)).strake


def _plate_panel(bay: Bay) -> Panel | None:
    strake, free = _main_strake(bay.pieces), bay.first.is_free or bay.last.is_free
    if bay.width < STOCKY * strake.thickness / (3 if free else 1):  # a free edge buckles as if three times as wide
        return None
    return _panel(strake, bay.pieces, stiffened=False, sides="outstand" if free else None)


def _panel(strake: Strake, pieces: list[Piece], stiffened: bool, bays: int = 1, **more: Any) -> Panel:
    """With the mean thickness and yield stress of this plating, rounded so that like elements are equal."""
    net, walls = strake.net, [*map(_wall, pieces)]
    inputs = {name: net.given[name].item() for name in FIELDS if name in net.given and net.is_given(name)[0]}
    inputs["stiffener_yield_stress"] = net.stiffener_yield_stress.item()
    width, area = sum(piece.width for piece in pieces), sum(wall.area for wall in walls)
    inputs |= {
        "length": max(piece.strake.panel.length for piece in pieces),
        "spacing": float(f"{width / bays:.4g}"),
        "thickness": float(f"{area / width:.4g}"),
        "yield_stress": float(f"{sum(wall.area * wall.yield_stress for wall in walls) / area:.5g}"),
    }
    try:
        return Panel(**{name: value for name, value in inputs.items() if stiffened or name not in OF_STIFFENER}, **more)
    except InputError as error:
        raise InputError(f"strake {strake.name!r}, where its plating is {width:.0f} mm wide: {error}") from None


def _wall(piece: Piece) -> Wall:
    strake, net = piece.strake, piece.strake.net
    return Wall(strake.at(piece.start), strake.at(piece.end), strake.thickness, net.yield_stress[0], net.modulus[0])


def _stiffener_walls(strake: Strake, distance: float) -> Iterator[Wall]:
    """An angle's flange is centred on its web, since the inputs do not say which way it points."""
    section, steel = strake.net.section, (strake.net.stiffener_yield_stress[0], strake.net.modulus[0])
    foot, outward, skin = strake.at(distance), 1j * strake.side * strake.direction, strake.thickness / 2
    for way in [outward, -outward][: int(section.faces[0])]:
        yield Wall(foot + skin * way, foot + (skin + section.web_height[0]) * way, section.web_thickness[0], *steel)
    if section.flange_area[0]:
        middle, half = foot + section.flange_level[0] * outward, section.flange_width[0] / 2 * strake.direction
        yield Wall(middle - half, middle + half, section.flange_thickness[0], *steel)
