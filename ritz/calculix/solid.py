"""The cross-section swept along the length into 20-node bricks."""

import math
from itertools import pairwise, product

import numpy as np

from ritz.calculix.opening import left_out, outward, rounded
from ritz.calculix.section import Cell, Mesh, divide, tile, with_hinge
from ritz.calculix.specimen import Specimen
from ritz.errors import InputError
from ritz.model.arrays import Array

# CalculiX's order of a brick's nodes, in half-steps along x, y and z.
_ORDER = "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021"
BRICK = np.array([list(code) for code in _ORDER.split()], dtype=int)
MOST_ELEMENTS = 50_000  # CalculiX needs some tens of GB for this many


class Solid:
    """Nodes are numbered from 1. A node is a point of the cross-section at a station along the length."""

    def __init__(self, specimen: Specimen, mesh: Mesh) -> None:
        self.specimen, self.mesh = specimen, mesh
        self.section = tile(specimen, mesh)
        self.area = sum(cell.area for cell in self.section)
        self.stations = _stations(specimen, mesh)
        count = len(self.section) * (len(self.stations) // 2)
        if count > MOST_ELEMENTS:
            raise InputError(
                f"mesh {mesh} makes {count:,} elements of this panel, past the {MOST_ELEMENTS:,} that can be exported: "
                "give a coarser mesh, or fewer stiffeners or half_waves"
            )
        self.points: list[tuple[float, float]] = []
        self._index: dict[tuple[int, int], int] = {}
        self.nodes: dict[tuple[int, int], int] = {}  # by station and point
        self.elements: list[list[int]] = []
        self.cells: list[Cell] = []  # of each element
        outlines = [[self._add_point(cell, j, k) for _, j, k in BRICK.tolist()] for cell in self.section]
        for first, (cell, outline) in product(
            range(0, len(self.stations) - 1, 2), zip(self.section, outlines, strict=True)
        ):
            if specimen.opening_length and left_out(specimen, self.stations[first + 1], sum(cell.y) / 2):
                continue
            places = zip((first + BRICK[:, 0]).tolist(), outline, strict=True)
            self.elements.append([self.nodes.setdefault(place, len(self.nodes) + 1) for place in places])
            self.cells.append(cell)
        self.perfect = np.array([(self.stations[station], *self.points[point]) for station, point in self.nodes])
        flat = rounded(specimen, self.perfect) if specimen.opening_length else self.perfect
        self.coordinates = specimen.imperfect(*flat.T)
        self.angles = np.zeros(len(self.nodes))  # by which the curvature turns each node's y and z about x
        if specimen.radius:
            self.angles, self.coordinates = _rolled(specimen, flat, self.coordinates)

    def node(self, station: int, y: float, z: float) -> int:
        return self.nodes[station, self._index[self._key(y, z)]]

    def station(self, x: float) -> int:
        return int(np.argmin(np.abs(np.subtract(self.stations, x))))

    def _add_point(self, cell: Cell, j: int, k: int) -> int:
        y, z = (low + (high - low) * step / 2 for (low, high), step in ((cell.y, j), (cell.z, k)))
        index = self._index.setdefault(self._key(y, z), len(self.points))
        if index == len(self.points):
            self.points.append((y, z))
        return index

    def _key(self, y: float, z: float) -> tuple[int, int]:
        # The offset keeps round dimensions away from the ties of rounding.
        scale = 1e5 / self.specimen.thickness
        return round(y * scale + 1 / math.pi), round(z * scale + 1 / math.pi)


def _rolled(specimen: Specimen, perfect: Array, points: Array) -> tuple[Array, Array]:
    """The angles and the places of these points on the cylinder. Each stiffener keeps its section, along a radius."""
    foot = perfect[:, 1]
    if specimen.webs:
        webs = np.array(specimen.webs)
        web = webs[np.abs(foot[:, None] - specimen.flange_offset - webs).argmin(axis=1)]
        in_plating = np.abs(perfect[:, 2]) < 0.500001 * specimen.thickness
        foot = np.where(in_plating & (np.abs(foot - web) > 0.500001 * specimen.web_thickness), foot, web)
    crown = 0.0 if specimen.wide else specimen.width / 2
    angles, (x, y, z) = (foot - crown) / specimen.radius, points.T
    sine, cosine, sag = np.sin(angles), np.cos(angles), 2 * specimen.radius * np.sin(angles / 2) ** 2
    across = crown + (specimen.radius - z) * sine + (y - foot) * cosine
    return angles, np.column_stack([x, across, sag + z * cosine + (y - foot) * sine])


def _stations(specimen: Specimen, mesh: Mesh) -> list[float]:
    """The x of each plane of corner nodes and of mid-side nodes, with corner nodes on every frame."""
    bounds = [specimen.along.start, *specimen.frames, specimen.along.end]
    banded = specimen.frames if specimen.pressure or specimen.shear_stress else []
    if specimen.shear_stress and specimen.pinned:
        banded = bounds
    elif specimen.sniped:
        banded = [0, specimen.length]
    stations = [bounds[0]]
    for start, end in pairwise(bounds):
        parts = divide(start, end, max(2, math.ceil(mesh.along * (end - start) / specimen.half_wave - 0.25)))
        if specimen.opening_length:
            middle = specimen.length / 2
            half = outward(specimen, 0, middle, specimen.half_wave / mesh.along, mesh.across)
            parts = [(middle - far, middle - near) for near, far in reversed(half)]
            parts += [(middle + near, middle + far) for near, far in half if end > middle]
        if start in banded:
            parts = with_hinge(parts)
        if end in banded:
            parts[-1:] = [(low, high) for high, low in reversed(with_hinge([parts[-1][::-1]]))]
        stations += [x for low, high in parts for x in ((low + high) / 2, high)]
    return stations
