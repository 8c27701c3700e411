"""The basis across the panel: plating, webs and flanges as strips of wall, joined by the shapes that they share.

A shape of the section moves one or more strips. In each it gives a polynomial to u (along the panel), v (across the
strip) or w (normal to it). A stiffener's own shapes add to the rigid motion of its foot, so joints need no constraints.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ritz.elastoplastic.assembly import ACROSS, FIELD_STARTS
from ritz.elastoplastic.case import Case
from ritz.model.arrays import Array
from ritz.symbolic.walls import bending_shapes, stretching_shapes

U, V, W = range(3)
HELD = -1  # in place of a shape that a support rules out

# The long edges of what is modelled: both supported; one supported, and a free edge or a mirror on the centre line;
# both mirrors, at the centres of bays; or joined to each other, so that the model repeats.
Edges = Literal["hinged", "outstand", "half", "mirrored", "periodic"]
EDGE_SUPPORTS: dict[Edges, tuple[str, str]] = {
    "hinged": ("hinged", "hinged"),
    "outstand": ("hinged", ""),
    "half": ("hinged", "mirrored"),
    "mirrored": ("mirrored", "mirrored"),
    "periodic": ("", ""),
}
Wall = Literal["plating", "web", "flange"]


class Kind(IntEnum):
    """What a shape does, which decides where it is supported."""

    AXIAL = 0
    TURN = 1  # axial too: the stiffener's section turns as a plane, by one radian
    SPREAD = 2  # the plating or a flange moves in its own plane
    RISE = 3  # a web stretches
    DEFLECT = 4


class Degrees(NamedTuple):
    u: int
    v: int
    w: int
    lines: int  # of Gauss points


class Node(NamedTuple):
    """The shapes that move a line of the plating."""

    u: int
    v: int
    w: int
    slope: int


class Part(NamedTuple):
    shape: int
    field: int
    values: Array  # [derivative, line]


@dataclass(frozen=True)
class Strip:
    wall: Wall
    y: Array  # of each line
    z: Array
    widths: Array  # that each line stands for
    thickness: float
    parts: Sequence[Part]
    stiffener: int = -1
    side: int = 1  # -1 for the web on the plating's other face
    tensile: bool = False  # within the weld's tensile strip


@dataclass(frozen=True)
class Division:
    """How finely the section is modelled."""

    plating: Sequence[tuple[float, Degrees]]  # the strips of half a bay: where each ends, from the bay's edge
    web: Degrees
    flange_lines: int
    flange_bends: bool
    drawn: bool = False  # lines evenly from edge to edge of each strip, in place of Gauss points


@dataclass
class Section:
    case: Case
    division: Division
    edges: Edges
    bays: int
    kinds: list[Kind] = field(default_factory=list)
    strips: list[Strip] = field(default_factory=list)
    feet: list[tuple[float, Node]] = field(default_factory=list)  # of the stiffeners
    tensile_width: float = 0.0
    _lines: dict[str, Array] = field(default_factory=dict)

    def new(self, kind: Kind, count: int = 1) -> list[int]:
        self.kinds += [kind] * count
        return list(range(len(self.kinds) - count, len(self.kinds)))

    def by_line(self, values: Sequence[object]) -> Array:
        """One value for each strip, repeated for its lines."""
        return np.repeat(np.array(values), [len(strip.y) for strip in self.strips])

    def lines(self, name: str) -> Array:
        """An attribute of the strips, for every line."""
        if name not in self._lines:
            values = [getattr(strip, name) for strip in self.strips]
            self._lines[name] = np.concatenate(values) if isinstance(values[0], np.ndarray) else self.by_line(values)
        return self._lines[name]

    @cached_property
    def displacements(self) -> Array:
        """[field, line, shape]."""
        table, start = np.zeros((3, sum(len(strip.y) for strip in self.strips), len(self.kinds))), 0
        for strip in self.strips:
            for shape, component, values in strip.parts:
                table[component, start : start + len(strip.y), shape] += values[0]
            start += len(strip.y)
        return table

    def gradients(self) -> Array:
        """[gradient, line, shape], leaving out the factor that comes from along the panel."""
        table, start = np.zeros((len(ACROSS), sum(len(strip.y) for strip in self.strips), len(self.kinds))), 0
        for strip in self.strips:
            for shape, component, values in strip.parts:
                own = slice(*FIELD_STARTS[component : component + 2])
                table[own, start : start + len(strip.y), shape] += values[ACROSS[own]]
            start += len(strip.y)
        return table


def build_section(case: Case, division: Division, edges: Edges, bays: int, tensile_width: float = 0.0) -> Section:
    """y is zero at a supported edge, or at the first stiffener of a wide panel."""
    section = Section(case, division, edges, bays, tensile_width=tensile_width)
    halves = range(-1, 2 * bays - 1) if case.wide else range(1 if edges == "half" else 2 * bays)
    first = node = _node(section, EDGE_SUPPORTS[edges][0])
    bounds = [0.0, *(end for end, _ in division.plating)]
    outward = list(zip(pairwise(bounds), (degrees for _, degrees in division.plating), strict=True))
    for half in halves:
        edge, away = (half + 1) // 2 * case.spacing, half % 2 == 0
        strips = outward if away else outward[::-1]
        for (near, far), degrees in strips:
            inner = section.new(Kind.AXIAL, degrees.u - 1), section.new(Kind.SPREAD, degrees.v - 1)
            bubbles = (*inner, section.new(Kind.DEFLECT, degrees.w - 3))
            if half == halves[-1] and (near, far) == strips[-1][0]:
                following = first if edges == "periodic" else _node(section, EDGE_SUPPORTS[edges][1])
            else:
                following = _node(section, "")
            span = (edge + near, edge + far) if away else (edge - far, edge - near)
            welded = away or edges != "outstand"
            _add_plating(section, span, (node, following), bubbles, degrees, welded and far <= tensile_width)
            node = following
        if not away and half != halves[-1]:
            (turn,) = section.new(Kind.TURN)
            for side in (1, -1)[: case.faces]:
                _add_stiffener(section, edge, node, turn, side)
            section.feet.append((edge, node))
    return section


@cache
def _polynomials(degrees: Degrees, drawn: bool) -> tuple[Array, Array, Array, Array]:
    """Gauss points and weights on 0..1, and both families of shapes there."""
    points, weights = np.polynomial.legendre.leggauss(degrees.lines)
    at = (points + 1) / 2
    if drawn:
        at = np.linspace(0, 1, 2 * degrees.lines + 1)
        weights = np.full(len(at), 2 / len(at))
    return at, weights / 2, stretching_shapes(max(degrees.u, degrees.v), at), bending_shapes(degrees.w, at)


def _per_length(width: float) -> Array:
    return np.array([[1], [1 / width], [1 / width**2]])


def _parts(component: int, shapes: Sequence[int], values: Sequence[Array] | Array) -> list[Part]:
    return [Part(shape, component, value) for shape, value in zip(shapes, values, strict=False) if shape != HELD]


def _node(section: Section, support: str) -> Node:
    straight = support == "mirrored" or (support == "hinged" and section.case.straight_edges)
    (u,) = section.new(Kind.AXIAL)
    (v,) = [HELD] if straight else section.new(Kind.SPREAD)
    (w,) = [HELD] if support == "hinged" else section.new(Kind.DEFLECT)
    clamped = support == "hinged" and section.case.sides == "clamped"
    (slope,) = [HELD] if support == "mirrored" or clamped else section.new(Kind.DEFLECT)
    return Node(u, v, w, slope)


def _add_plating(
    section: Section,
    span: tuple[float, float],
    nodes: tuple[Node, Node],
    bubbles: tuple[list[int], ...],
    degrees: Degrees,
    tensile: bool,
) -> None:
    (left, right), width = nodes, span[1] - span[0]
    at, weights, stretching, bending = _polynomials(degrees, section.division.drawn)
    stretching, bending = stretching * _per_length(width), bending * _per_length(width)
    bending[[1, 3]] *= width
    deflecting = [left.w, left.slope, right.w, right.slope, *bubbles[W]]
    parts = [
        *_parts(U, [left.u, right.u, *bubbles[U]], stretching),
        *_parts(V, [left.v, right.v, *bubbles[V]], stretching),
        *_parts(W, deflecting, bending),
    ]
    if radius := section.case.radius:
        # Donnell's shell: moving toward the centre shortens the arc. The strain across is v_s - w / R, so each
        # deflecting shape gets a part of v that has this slope and no value.
        parts += _parts(V, deflecting, bending[:, :1] * np.array([[0], [-1 / radius], [0]]))
    y = span[0] + width * at
    section.strips.append(Strip("plating", y, 0 * y, width * weights, section.case.thickness, parts, tensile=tensile))


def _line(value: float, slope: float, at: Array) -> Array:
    values = np.zeros((3, len(at)))
    values[0], values[1] = value + slope * at, slope
    return values


def _add_stiffener(section: Section, y: float, foot: Node, turn: int, side: int) -> None:
    """The web's v points away from the plating and its w along y. It is rigid within the plating and the flange."""
    case, degrees = section.case, section.division.web
    height, root = case.web_height, case.thickness / 2
    at, weights, stretching, bending = _polynomials(degrees, section.division.drawn)
    stretching, bending = stretching * _per_length(height), bending * _per_length(height)
    bending[3] *= height
    level, one = root + height * at, _line(1, 0, at)
    # Bars on both faces share one turn. At a sniped end their tips both lag behind the plating, which takes one more.
    warping = stretching[1 if case.sniped and side < 0 else 2 : degrees.u + 1]
    warps = section.new(Kind.AXIAL, len(warping))
    rises, sways = section.new(Kind.RISE, degrees.v), section.new(Kind.DEFLECT, degrees.w - 1)
    parts = [
        *_parts(U, [foot.u, turn, *warps], [one, side * _line(0, 1, level), *warping]),
        *_parts(V, [foot.w, *rises], [side * one, *stretching[1:]]),
        *_parts(W, [foot.v, foot.slope, *sways], [one, -side * _line(0, 1, level), *bending[2:]]),
    ]
    number = len(section.feet)
    web = Strip("web", y + 0 * at, side * level, height * weights, case.web_thickness, parts, number, side)
    section.strips.append(web)
    if case.flange_width:
        _add_flange(section, y, foot, (turn, rises[0], sways[0], sways[1]))


def _add_flange(section: Section, y: float, foot: Node, top: tuple[int, ...]) -> None:
    """Its v is along y and its w along z, as the plating's are."""
    case, division = section.case, section.division
    turn, rise, sway, lean = top
    width, half_thickness = case.flange_width, case.flange_thickness / 2
    level = case.thickness / 2 + case.web_height + half_thickness
    at, weights, _, _ = _polynomials(Degrees(1, 1, 3, division.flange_lines), division.drawn)
    offset = case.flange_offset + width * (np.concatenate([at - 1, at]) / 2)
    one, across = _line(1, 0, offset), _line(0, 1, offset)
    parts = [
        *_parts(U, [foot.u, turn, *section.new(Kind.AXIAL)], [one, level * one, across]),
        *_parts(V, [foot.v, foot.slope, sway, lean], [one, -level * one, one, half_thickness * one]),
        *_parts(V, section.new(Kind.SPREAD), [across]),
        *_parts(W, [foot.w, rise, foot.slope, lean], [one, one, across, -across]),
    ]
    if division.flange_bends:
        curl = np.array([offset**2, 2 * offset, 2 + 0 * offset]) / width**2
        outstands = [offset > 0] if case.flange_offset else [offset > 0, offset < 0]
        parts += _parts(W, section.new(Kind.DEFLECT, len(outstands)), [curl * outstand for outstand in outstands])
    widths = np.tile(weights, 2) * width / 2
    flange = Strip("flange", y + offset, level + 0 * offset, widths, case.flange_thickness, parts, len(section.feet))
    section.strips.append(flange)
