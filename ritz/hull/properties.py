"""The section's elastic properties, and the fibres over which its stresses are summed."""

import math
from typing import NamedTuple

import numpy as np

from ritz.errors import InputError
from ritz.hull.elements import Element, Wall
from ritz.model.arrays import Array

FIBRES = 60  # over the section's depth, and over its breadth


class Properties(NamedTuple):
    """Steels of different moduli count in proportion to them, beside the mean ``modulus``."""

    area: float
    modulus: float
    centroid: complex
    inertia: float  # about the horizontal axis
    first_yield_moment: float
    first_yield_curvature: float
    depth: float
    breadth: float


class Fibres(NamedTuple):
    y: Array  # from the centroid
    z: Array
    area: Array
    yield_stress: Array
    modulus: Array
    element: Array  # the position of each one's element


def properties_of(elements: list[Element]) -> Properties:
    walls = [wall for element in elements for wall in element.walls]
    start, end, thickness, strength, moduli = (np.array(values) for values in zip(*walls, strict=True))
    areas, span, middle = np.array([wall.area for wall in walls]), end - start, (start + end) / 2
    modulus = areas @ moduli / areas.sum()
    weights = areas * moduli / modulus
    centroid = weights @ middle / weights.sum()
    # A rectangle's own second moments are those of its two sides, each over the root of 12.
    arms = np.array([middle - centroid, span / math.sqrt(12), 1j * span / abs(span) * thickness / math.sqrt(12)])
    zz, yy, yz = (
        (a * b).sum(axis=0) @ weights for a, b in ((arms.imag,) * 2, (arms.real,) * 2, (arms.real, arms.imag))
    )
    ends = np.array([start, end]) - centroid
    if np.ptp(ends.imag) < 2 * thickness.max() or yz**2 > 0.999 * yy * zz:
        raise InputError("the section is one flat plate, and no girder: give its sides, with z upward, in mm")

    # With no moment about the vertical axis, the neutral axis slopes by yz / yy.
    curvature = 1 / (np.abs(ends.imag - yz / yy * ends.real) * moduli / strength).max()
    moment = modulus * (zz - yz**2 / yy) * curvature
    return Properties(areas.sum(), modulus, centroid, zz, moment, curvature, np.ptp(ends.imag), np.ptp(ends.real))


def fibres_of(elements: list[Element], section: Properties) -> Fibres:
    def cut(wall: Wall, number: int) -> Array:
        span = wall.end - wall.start
        share = max(abs(span.imag) / section.depth, abs(span.real) / max(section.breadth, section.depth))
        count = max(math.ceil(FIBRES * share - 1e-6), 1)
        places = wall.start + span * (np.arange(count) + 0.5) / count - section.centroid
        alike = wall.area / count, wall.yield_stress, wall.modulus, number
        return np.array(np.broadcast_arrays(places.real, places.imag, *alike))

    y, z, area, strength, modulus, element = np.hstack(
        [cut(wall, number) for number, element in enumerate(elements) for wall in element.walls]
    )
    return Fibres(y, z, area, strength, modulus, element.astype(int))
