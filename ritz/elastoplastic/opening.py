"""An opening, by the finite cell method (Parvizian, Düster and Rank 2007).

The basis runs on through the opening, and each point of the model counts for as much of its cell as is steel. The
splines and the strips close up toward the opening, whose edge they do not follow.
"""

import numpy as np

from ritz.elastoplastic.case import Case
from ritz.model.arrays import Array

SAMPLES = 8  # each way in a cell, to measure its steel
LEAST_STEEL = 0.05  # a sliver would wrinkle on its own
# What fills the opening only keeps the equations solvable. It is too thick to buckle, and too soft to carry anything.
FILLING_SHARE, FILLING_THICKNESS = 1e-6, 10.0
GROWTH = 1.6  # of a piece or a strip over its neighbour nearer to the opening
SMALLEST = 0.02  # of the plating's short side: a smaller opening gets the division of one this wide


def nearest_edge(case: Case, x: Array, y: Array) -> tuple[Array, Array, Array]:
    """The nearest x and y on the opening's edge, which is two half circles and straight sides; and whether inside."""
    radius = min(case.opening_length, case.opening_width) / 2
    reach_x, reach_y = case.opening_length / 2 - radius, case.opening_width / 2 - radius
    spine_x = case.length / 2 + np.clip(x - case.length / 2, -reach_x, reach_x)
    spine_y = case.spacing / 2 + np.clip(y - case.spacing / 2, -reach_y, reach_y)
    distance = np.hypot(x - spine_x, y - spine_y)
    stretch = radius / np.maximum(distance, 1e-9 * radius)
    return spine_x + stretch * (x - spine_x), spine_y + stretch * (y - spine_y), distance < radius


def steel_shares(case: Case, lengths: Array, widths: Array) -> Array:
    """[line, station], for cells of these sizes laid side by side from the plate's corner."""
    steps = (np.arange(SAMPLES) + 0.5) / SAMPLES
    x, y = ((np.cumsum(sizes)[:, None] - sizes[:, None] * steps).ravel() for sizes in (lengths, widths))
    inside = nearest_edge(case, x, y[:, None])[2].reshape(len(widths), SAMPLES, len(lengths), SAMPLES)
    shares = 1 - inside.mean(axis=(1, 3))
    return np.where(shares < LEAST_STEEL, 0.0, shares)


def divided(case: Case, side: float, opening: float, largest: float, in_radius: float) -> Array:
    """The ends of the parts from an edge of the plate to its middle. One is where the opening begins.

    ``side`` and ``opening`` are the two sizes in this direction, and ``in_radius`` is the number of parts in the
    opening's radius.
    """
    least = SMALLEST * min(case.length, case.spacing)
    radius, opening = max(min(case.opening_length, case.opening_width), least) / 2, max(opening, least)
    finest, beside = min(largest, radius / in_radius), (side - opening) / 2
    along_sides = _growing(opening / 2 - radius, finest, largest) if opening > 2.2 * radius else []
    round_end = opening / 2 - sum(along_sides)
    count = int(np.ceil(round_end / finest - 0.01))
    return np.cumsum([0, *_growing(beside, finest, largest)[::-1], *[round_end / count] * count, *along_sides])


def _growing(distance: float, first: float, largest: float) -> list[float]:
    sizes = [first]
    while sum(sizes) < distance - sizes[-1] / 3:
        sizes.append(min(GROWTH * sizes[-1], largest))
    return [size * distance / sum(sizes) for size in sizes]
