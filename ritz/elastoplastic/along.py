"""The basis along the panel: cubic splines, with two Gauss stations in each piece."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy.interpolate import BSpline

from ritz.model.arrays import Array

# What is modelled, in spans: one between pinned ends, or its first half; mid-span to mid-span over a frame; or two
# spans that repeat.
Reach = Literal["span", "half-span", "over-frame", "two-spans"]
EXTENT: dict[Reach, tuple[float, float]] = {
    "span": (0, 1),
    "half-span": (0, 0.5),
    "over-frame": (0.5, 1.5),
    "two-spans": (0, 2),
}
GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class Splines:
    """On a unit span. The last three fields name splines, for the supports."""

    curves: BSpline
    count: int
    stations: Array
    weights: Array
    values: Array  # [derivative, 4, station]
    numbers: Array  # [4, station]
    pinned: tuple[int, ...]  # the only spline with a value at each pinned end
    mirrors: tuple[tuple[int, int], ...]  # that at each plane of symmetry, and the only other with a slope there
    frames: tuple[int, ...]  # this spline and the next are the only two with a value, the same, at each frame

    def at(self, stations: Array) -> Array:
        """[station, spline]."""
        unwrapped = self.curves(stations)
        values = unwrapped[:, : self.count]
        values[:, : unwrapped.shape[1] - self.count] += unwrapped[:, self.count :]
        return values


@lru_cache(maxsize=64)
def splines(reach: Reach, pieces: int, graded: bool) -> Splines:
    """With this many pieces in half a span. ``graded`` splits those at the supports, where pressure forms hinges."""
    half = np.linspace(0, 0.5, pieces + 1)
    if graded:
        half = np.insert(half, 1, 0.35 * half[1])
    span = np.concatenate([half, 1 - half[-2::-1]])
    # A knot is doubled at a frame, so that the curvature can jump there.
    if reach == "two-spans":
        knots = np.concatenate([[-span[2], -span[1], 0], span, 1 + span, [2, 2 + span[1], 2 + span[2]]])
    else:
        inner = {"span": span, "half-span": half, "over-frame": np.concatenate([1 - half[::-1], 1 + half])}[reach]
        knots = np.pad(inner, 3, mode="edge")
    total = len(knots) - 4
    count = total - 2 * (reach == "two-spans")
    curves = BSpline(knots, np.eye(total), 3)

    begins = np.array([k for k in range(3, total) if knots[k + 1] > knots[k]])
    widths = knots[begins + 1] - knots[begins]
    stations = (knots[begins, None] + widths[:, None] * GAUSS).ravel()
    numbers = np.repeat(begins, 2) - 3 + np.arange(4)[:, None]
    values = np.array([curves(stations, order)[np.arange(len(stations)), numbers] for order in range(3)])
    first, last = (0, 1), (count - 1, count - 2)
    return Splines(
        curves,
        count,
        stations,
        np.repeat(widths / 2, 2),
        values,
        numbers % count,
        pinned={"span": (0, count - 1), "half-span": (0,)}.get(reach, ()),
        mirrors={"half-span": (last,), "over-frame": (first, last)}.get(reach, ()),
        frames={"over-frame": (count // 2 - 1,), "two-spans": (0, count // 2)}.get(reach, ()),
    )
