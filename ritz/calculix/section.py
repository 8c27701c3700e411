"""The cross-section, tiled with rectangles that do not overlap, so that its area and centroid are exact."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise, product
from numbers import Integral
from typing import Literal, NamedTuple

import numpy as np

from ritz.calculix.opening import outward, weld_strip
from ritz.calculix.specimen import Specimen
from ritz.errors import InputError

Interval = tuple[float, float]

# Pressure and shear make narrow bands of yield along the supports. An element samples stress a fifth of its
# width from its edge and would miss them, so the element at a support is split at this fraction.
HINGE_SHARE = 0.25


@dataclass(frozen=True)
class Mesh:
    """The numbers of 20-node bricks in a CalculiX model. Each is from 1 to 64.

    Args:
        along: In a half-wave, or in one spacing if that is shorter.
        across: In half a bay.
        web: Over the web's height.
        layers: Through plating and web: an even number. The flange has half as many.

    Raises:
        InputError: A number is out of range, or ``layers`` is odd.

    Example:
        >>> from ritz.io.calculix import Mesh
        >>> Mesh.parse("8x6x6x2")
        Mesh(along=8, across=6, web=6, layers=2)
    """

    along: int = 6
    across: int = 4
    web: int = 4
    layers: int = 2

    def __post_init__(self) -> None:
        for name, count in vars(self).items():
            if not isinstance(count, Integral) or not 1 <= int(count) <= 64:
                raise InputError(f"mesh {name} = {count!r} is not a number of elements: give a whole number, 1 to 64")
        if self.layers % 2:
            raise InputError(f"mesh layers = {self.layers} leaves no node on the mid-plane: give an even number")

    @classmethod
    def parse(cls, text: str) -> "Mesh":
        """From the four numbers as ``6x4x4x2``."""
        if not re.fullmatch(r"[0-9]{1,4}(x[0-9]{1,4}){3}", text):
            raise InputError(f"mesh = {text!r} is not ALONGxACROSSxWEBxLAYERS: give four numbers, such as 8x6x6x2")
        return cls(*map(int, text.split("x")))

    def __str__(self) -> str:
        return f"{self.along}x{self.across}x{self.web}x{self.layers}"


def default_mesh(specimen: Specimen) -> Mesh:
    """Shear folds the plating sharply, and askew to the elements. A bare plate is cheap enough to refine anyway."""
    loads = specimen.applied
    direct = max(abs(loads.axial) + abs(loads.axial_bending), abs(loads.transverse) + abs(loads.transverse_bending))
    if abs(specimen.shear_stress) > (direct / 2 if specimen.stiffeners else 0):
        return Mesh(12, 6, 4, 2)
    return Mesh() if specimen.stiffeners else Mesh(8, 6, 3, 4)


class Cell(NamedTuple):
    y: Interval
    z: Interval
    wall: Literal["plating", "web", "flange"]

    @property
    def area(self) -> float:
        return (self.y[1] - self.y[0]) * (self.z[1] - self.z[0])


def divide(start: float, end: float, parts: int) -> list[Interval]:
    return list(pairwise(np.linspace(start, end, parts + 1).tolist()))


def with_hinge(parts: list[Interval]) -> list[Interval]:
    """The same division, with a narrow element at its start."""
    start, end = parts[0]
    split = start + HINGE_SHARE * (end - start)
    return [(start, split), (split, end), *parts[1:]]


def tile(specimen: Specimen, mesh: Mesh) -> list[Cell]:
    half_web, half_plate = specimen.web_thickness / 2, specimen.thickness / 2
    strips = _bays(specimen, mesh)
    cells: list[Cell] = []
    for y in specimen.webs:
        web = divide(y - half_web, y + half_web, mesh.layers)
        strips += web
        heights = divide(half_plate, specimen.web_top, mesh.web)
        if specimen.faces == 2:
            heights += divide(-specimen.web_top, -half_plate, mesh.web)
        cells += [Cell(ys, zs, "web") for ys, zs in product(web, heights)]
        if specimen.flange_width:
            cells += _flange(specimen, mesh, y, web)
    return cells + [Cell(ys, zs, "plating") for ys, zs in product(strips, divide(-half_plate, half_plate, mesh.layers))]


def welding_stress(specimen: Specimen, cell: Cell) -> float:
    """Tension at yield beside each weld and compression between, as a mean over the cell."""
    if cell.wall != "plating":
        return 0.0
    weld = 0.0 if specimen.sides == "outstand" else round(sum(cell.y) / 2 / specimen.spacing) * specimen.spacing
    inside = np.diff(np.clip(np.subtract(cell.y, weld), -specimen.tensile_zone, specimen.tensile_zone)).item()
    share = inside / (cell.y[1] - cell.y[0])
    return share * specimen.yield_stress - (1 - share) * specimen.residual_stress


def _bays(specimen: Specimen, mesh: Mesh) -> list[Interval]:
    """The plating between the webs, half a bay at a time, each divided outward from its weld."""
    b, extent = specimen.spacing, specimen.across
    count = math.ceil(
        mesh.across * max(specimen.shape.waves_across, b / specimen.length, b / 6 / specimen.shell_length) - 0.25
    )
    strips: list[Interval] = []
    for low, high in divide(extent.start, extent.end, round(2 * extent.size / b)):
        weld = round((low + high) / 2 / b) * b
        at_web = any(abs(weld - web) < b / 2 for web in specimen.webs)
        start, strip = at_web * specimen.web_thickness / 2, specimen.tensile_zone
        if specimen.opening_length:
            parts = _beside_opening(specimen, mesh, count)
        elif strip > start + specimen.thickness / 10:  # a narrower one would make a sliver
            parts = divide(start, strip, math.ceil(mesh.across / 4)) + divide(strip, b / 2, count)
        else:
            parts = divide(start, b / 2, count)
        if specimen.shear_stress or specimen.sides == "clamped" or (at_web and (specimen.pressure or specimen.sniped)):
            parts = with_hinge(parts)
        strips += [(weld + u, weld + v) if weld < (low + high) / 2 else (weld - v, weld - u) for u, v in parts]
    return strips


def _beside_opening(specimen: Specimen, mesh: Mesh, count: int) -> list[Interval]:
    """Half a bay, from its edge."""
    half, strip = specimen.spacing / 2, weld_strip(specimen)
    parts = outward(specimen, 1, half - strip, half / count, mesh.across)
    return [(0.0, strip)] * bool(strip) + [(half - far, half - near) for near, far in reversed(parts)]


def _flange(specimen: Specimen, mesh: Mesh, y: float, web: list[Interval]) -> list[Cell]:
    centre, half_width = y + specimen.flange_offset, specimen.flange_width / 2
    strips = list(web)
    for start, end in ((centre - half_width, web[0][0]), (web[-1][1], centre + half_width)):
        if end - start > 1e-3 * specimen.web_thickness:  # an angle has one outstand
            strips += divide(start, end, math.ceil(mesh.web / 3))
    levels = divide(specimen.web_top, specimen.web_top + specimen.flange_thickness, mesh.layers // 2)
    return [Cell(ys, zs, "flange") for ys, zs in product(strips, levels)]
