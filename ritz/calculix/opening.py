"""An opening in a mesh of rows and columns.

A block of elements is left out, whose corners lie on the opening's edge. The block's sides are then pushed out to that
edge, and the plating around gives way in proportion. Distances are from the middle of the plate.
"""

import math
from itertools import pairwise

import numpy as np

from ritz.calculix.specimen import Specimen
from ritz.model.arrays import Array

GROWTH = 1.5  # of an element over its neighbour nearer to the opening


def block(specimen: Specimen) -> Array:
    """Half its length and half its width."""
    halves = np.array([specimen.opening_length, specimen.opening_width]) / 2
    return halves - (1 - math.sqrt(0.5)) * halves.min()


def outward(specimen: Specimen, axis: int, end: float, size: float, count: int) -> list[tuple[float, float]]:
    """Elements of up to ``size`` from the middle to ``end``, with ``count`` or more round a quarter of a circle."""
    edge = float(block(specimen)[axis])
    finest = min(size, math.sqrt(0.5) * min(specimen.opening_length, specimen.opening_width) / count)
    sizes = [finest]
    while sum(sizes) < end - edge - sizes[-1] / 2 or len(sizes) < count / 2:
        sizes.append(min(GROWTH * sizes[-1], size))
    inside = np.linspace(0, edge, math.ceil(edge / finest - 0.01) + 1)
    return list(pairwise([*inside.tolist(), *(edge + (end - edge) * np.cumsum(sizes) / sum(sizes)).tolist()]))


def weld_strip(specimen: Specimen) -> float:
    """The width of the weld's tensile strip, or 0 where there is no room to give it an element of its own."""
    room = 0.4 * (specimen.spacing - specimen.opening_width)
    return specimen.tensile_zone if specimen.thickness / 10 < specimen.tensile_zone < room else 0.0


def left_out(specimen: Specimen, x: float, y: float) -> bool:
    """Whether the element with this centre is in the block."""
    return bool((np.abs([x - specimen.length / 2, y - specimen.spacing / 2]) < block(specimen)).all())


def rounded(specimen: Specimen, points: Array) -> Array:
    """Where these points [point, x y z] go as the block becomes the opening: two half circles and straight sides."""
    middle, corner = np.array([specimen.length, specimen.spacing]) / 2, block(specimen)
    halves = np.array([specimen.opening_length, specimen.opening_width]) / 2
    radius, place = halves.min(), points[:, :2] - middle
    on_block = np.clip(place, -corner, corner)
    spoke = on_block - np.clip(on_block, radius - halves, halves - radius)
    push = spoke * (radius / np.linalg.norm(spoke, axis=1, keepdims=True) - 1)
    # The weld's strip keeps its width.
    still = middle - [0, weld_strip(specimen)]
    share = np.maximum(1 - ((np.abs(place) - corner) / (still - corner)).max(axis=1, keepdims=True), 0)
    return np.column_stack([points[:, :2] + share * push, points[:, 2]])
