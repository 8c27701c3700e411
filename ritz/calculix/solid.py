"""The cross-section swept along the length into 20-node bricks."""

import math
from itertools import pairwise, product

import numpy as np

from ritz.calculix.section import Cell, Mesh, divide, tile, with_hinge
from ritz.calculix.specimen import Specimen
from ritz.errors import InputError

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
            places = zip((first + BRICK[:, 0]).tolist(), outline, strict=True)
            self.elements.append([self.nodes.setdefault(place, len(self.nodes) + 1) for place in places])
            self.cells.append(cell)
        self.perfect = np.array([(self.stations[station], *self.points[point]) for station, point in self.nodes])
        self.coordinates = specimen.imperfect(*self.perfect.T)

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


def _stations(specimen: Specimen, mesh: Mesh) -> list[float]:
    """The x of each plane of corner nodes and of mid-side nodes, with corner nodes on every frame."""
    bounds = [specimen.along.start, *specimen.frames, specimen.along.end]
    banded = specimen.frames if specimen.pressure or specimen.shear_stress else []
    if specimen.shear_stress and specimen.pinned:
        banded = bounds
    stations = [bounds[0]]
    for start, end in pairwise(bounds):
        parts = divide(start, end, max(2, math.ceil(mesh.along * (end - start) / specimen.half_wave - 0.25)))
        if start in banded:
            parts = with_hinge(parts)
        if end in banded:
            parts[-1:] = [(low, high) for high, low in reversed(with_hinge([parts[-1][::-1]]))]
        stations += [x for low, high in parts for x in ((low + high) / 2, high)]
    return stations
