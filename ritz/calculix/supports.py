"""Supports, mirrors and periodic boundaries.

A support acts on the mean of two nodes mirrored about a wall's mid-surface, so that the wall is hinged
about its own mid-line. The start of each extent moves inward (controls PUSH and SQUEEZE) and its end
stays. Shear strain is a sideways drift that grows along the length (control SKEW).
"""

import math
from typing import NamedTuple

from ritz.calculix.bending import bent, end_motion, scaled
from ritz.calculix.solid import Solid
from ritz.calculix.ties import Term, Ties, U, V, W


class Place(NamedTuple):
    """A node, with the walls that it lies in and its mirror images through them."""

    node: int
    station: int
    y: float
    z: float
    web: float  # y of the nearest stiffener
    in_plating: bool
    in_web: bool
    in_flange: bool
    level: float  # z of the mid-surface of the plating or flange
    over: int  # mirrored through the plating or flange
    beside: int  # mirrored through the web


def turn_name(web: int, at_start: bool) -> str:
    """The control that is the displacement of the web's top at a pinned end, relative to the plating."""
    return f"TURN{web + 1}{'A' if at_start else 'B'}"


def support(solid: Solid) -> Ties:
    return _Supports(solid).ties


class _Supports:
    def __init__(self, solid: Solid) -> None:
        self.solid, self.specimen = solid, solid.specimen
        self.ties = Ties(solid.angles)
        self.last = len(solid.stations) - 1
        along, across = self.specimen.along, self.specimen.across
        ends = {0: along.at_start, self.last: along.at_end}
        frames = [solid.station(x) for x in self.specimen.frames]
        self.tolerance = 1e-6 * self.specimen.thickness
        for (station, point), node in solid.nodes.items():
            place = self._place(node, station, *solid.points[point])
            if ends.get(station) == "hinged" and self.specimen.sniped:
                if not place.in_plating:
                    continue
                place = place._replace(in_web=False)
            if ends.get(station) == "hinged":
                self._pinned_end(place)
            elif ends.get(station) == "mirror":
                self._tie((node, U, 2), *self._push(place))
            elif ends.get(station) == "periodic" and station == self.last:
                self._periodic_end(place)
            if ends.get(station) == "hinged" or station in frames:
                self._frame(place)
            for y, boundary in ((across.start, across.at_start), (across.end, across.at_end)):
                if abs(place.y - y) < self.tolerance and place.in_plating:
                    self._side(place, boundary, at_start=y == across.start)
        self._anchor(frames + [station for station, end in ends.items() if end == "hinged"])

    def _tie(self, *terms: Term) -> None:
        """A tie on what is left of the displacements, once the bending in the panel's plane is taken out."""
        bending: list[Term] = []
        for node, direction, factor in terms:
            if node <= self.ties.mesh_nodes and (
                self.specimen.applied.axial_bending or self.specimen.applied.transverse_bending
            ):
                x, y, _ = self.solid.perfect[node - 1].tolist()
                bending += scaled(bent(self.specimen, self.ties, x, y, direction), -factor)
        self.ties.add(*terms, *bending)

    def _place(self, node: int, station: int, y: float, z: float) -> Place:
        specimen = self.specimen
        web = min(specimen.webs, key=lambda web: abs(y - specimen.flange_offset - web), default=math.inf)
        in_plating = abs(z) < specimen.thickness / 2 + self.tolerance
        in_flange = specimen.flange_width > 0 and z > specimen.web_top - self.tolerance
        in_web = abs(y - web) < specimen.web_thickness / 2 + self.tolerance
        level = 0.0 if in_plating else specimen.web_top + specimen.flange_thickness / 2 if in_flange else z
        over = self.solid.node(station, y, 2 * level - z)
        beside = self.solid.node(station, 2 * web - y, z) if in_web else node
        return Place(node, station, y, z, web, in_plating, in_web, in_flange, level, over, beside)

    def _push(self, place: Place) -> list[Term]:
        return scaled(end_motion(self.specimen, self.ties)[0], -2) if place.station == 0 else []

    def _skew(self, place: Place, weight: float) -> list[Term]:
        share = (self.solid.stations[place.station] - self.specimen.along.start) / self.specimen.along.size
        return [(self.ties.control("SKEW"), U, -weight * share)] if self.specimen.shear_stress else []

    def _turn(self, place: Place) -> list[Term]:
        """Each stiffener's end turns about the plating's mid-plane, which stays straight."""
        if not self.specimen.stiffeners or self.specimen.sniped:
            return []
        control = self.ties.control(turn_name(self.specimen.webs.index(place.web), at_start=not place.station))
        return [(control, U, -2 * (place.z if place.in_web else place.level) / self.specimen.web_top)]

    def _pinned_end(self, place: Place) -> None:
        """The walls' mid-surfaces stay in one plane, and each wall is hinged about its own."""
        node, tie = place.node, self._tie
        at_junction = place.in_web and (place.in_plating or place.in_flange)
        twin = node if at_junction else place.beside if place.in_web else place.over
        tie((node, U, 1), (twin, U, 1), *self._push(place), *self._turn(place))
        if place.in_web:
            tie((node, W, 1), (place.beside, W, -1))
            return
        tie((node, V, 1), (place.over, V, -1))
        if place.in_flange:
            top = self.solid.node(place.station, place.web, self.specimen.web_top)
            tie((node, W, 1), (place.over, W, 1), (top, W, -2))

    def _frame(self, place: Place) -> None:
        """Holds the plating level and the web upright."""
        if place.in_plating:
            self._tie((place.node, W, 1), (place.over, W, 1))
        if place.in_web:
            foot = self.solid.node(place.station, place.web, -self.specimen.thickness / 2)
            self._tie((place.node, V, 1), (place.beside, V, 1), (foot, V, -2))
            if self.specimen.pressure and not place.in_plating:  # the whole reaction would crush the web's foot
                self._tie((place.node, W, 1), (place.beside, W, 1))

    def _periodic_end(self, place: Place) -> None:
        first = self.solid.node(0, place.y, place.z)
        self._tie((place.node, U, 1), (first, U, -1), (self.ties.control("PUSH"), U, 1))
        self._tie((place.node, V, 1), (first, V, -1), *self._skew(place, 1))
        self._tie((place.node, W, 1), (first, W, -1))

    def _side(self, place: Place, boundary: str, at_start: bool) -> None:
        node, tie = place.node, self._tie
        if boundary == "free":
            return
        if boundary == "periodic":
            if at_start:
                far = self.solid.node(place.station, self.specimen.across.end, place.z)
                tie((far, U, 1), (node, U, -1))
                tie((far, V, 1), (node, V, -1), (self.ties.control("SQUEEZE"), U, 1))
                tie((far, W, 1), (node, W, -1))
            return
        if self.specimen.straight_edges or boundary == "mirror":
            squeeze = [(self.ties.control("SQUEEZE"), U, -2)] if at_start and self.specimen.sides != "outstand" else []
            tie((node, V, 1), (node if boundary == "mirror" else place.over, V, 1), *squeeze, *self._skew(place, 2))
        if boundary == "clamped":
            tie((node, V, 1), (place.over, V, -1))
        if boundary != "mirror":
            tie((node, W, 1), (place.over, W, 1))
            tie((node, U, 1), (place.over, U, -1))

    def _anchor(self, supports: list[int]) -> None:
        """Stops what rigid motion is left, and the sideways sway of a panel with unrestrained edges."""
        specimen = self.specimen
        middle = 0.0 if specimen.wide else specimen.width / 2
        nodes = [self.solid.node(station, middle, 0.0) for station in supports]
        if specimen.along.at_start == "periodic":
            self._tie((nodes[0], U, 1))
        if specimen.across.at_end == "periodic" or (specimen.across.at_end != "mirror" and not specimen.straight_edges):
            for node in nodes[:1] if specimen.shear_stress else nodes:
                self._tie((node, V, 1))
