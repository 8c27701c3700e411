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
    first_splines: Array  # of each piece, before periodic ones wrap round
    pinned: tuple[int, ...]  # the only spline with a value at each pinned end
    centres: tuple[
        tuple[int, int, int], ...
    ]  # at each mid-span end: the spline centred beyond it, on it, and before it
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
    return splines_between(reach, half)


def splines_between(reach: Reach, half: Array) -> Splines:
    """With pieces that end at these places, from 0 to 0.5, and at their mirror images."""
    span = np.concatenate([half, 1 - half[-2::-1]])
    # A knot is doubled at a frame, so that the curvature can jump there. Past mid-span the knots go on as they would.
    spans, middle = np.concatenate([span - 1, span, span + 1, span + 2]), len(half) - 1
    knots = {
        "span": np.pad(span, 3, mode="edge"),
        "half-span": np.pad(spans[len(span) : len(span) + middle + 4], (3, 0), mode="edge"),
        "over-frame": spans[len(span) + middle - 3 : 2 * len(span) + middle + 4],
        "two-spans": spans[len(span) - 3 : 3 * len(span) + 3],
    }[reach]
    total = len(knots) - 4
    count = total - 2 * (reach == "two-spans")
    curves = BSpline(knots, np.eye(total), 3)

    begins = np.array([k for k in range(3, total) if knots[k + 1] > knots[k]])
    widths = knots[begins + 1] - knots[begins]
    stations = (knots[begins, None] + widths[:, None] * GAUSS).ravel()
    numbers = np.repeat(begins, 2) - 3 + np.arange(4)[:, None]
    values = np.array([curves(stations, order)[np.arange(len(stations)), numbers] for order in range(3)])
    last = count - 1, count - 2, count - 3
    return Splines(
        curves,
        count,
        stations,
        np.repeat(widths / 2, 2),
        values,
        numbers % count,
        begins - 3,
        pinned={"span": (0, count - 1), "half-span": (0,)}.get(reach, ()),
        centres={"half-span": (last,), "over-frame": ((0, 1, 2), last)}.get(reach, ()),
        frames={"over-frame": (count // 2 - 1,), "two-spans": (0, count // 2)}.get(reach, ()),
    )
