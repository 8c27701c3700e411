"""The answer for one section."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.hull.curves import Curve
from ritz.hull.elements import Element
from ritz.hull.smith import Plane
from ritz.hull.strakes import Strake
from ritz.model.arrays import Array
from ritz.model.notes import SEPARATOR

DIRECTIONS = {"sagging": 1, "hogging": -1}  # the sign of the curvature
INTACT, COLLAPSED, YIELDED = "not failed", "collapsed in compression", "yielded in tension"
COLUMNS = (
    *("name", "curves", "sagging_moment", "hogging_moment", "plastic_moment", "first_yield_moment"),
    *("area", "neutral_axis", "inertia", "warnings"),
)


@dataclass(frozen=True, eq=False)
class Working:
    """What lies behind the numbers."""

    strakes: list[Strake]
    elements: dict[str, Element]
    curves: list[Curve]  # of each element
    centroid: complex
    paths: dict[str, tuple[list[Plane], Array]]  # by direction: each equilibrium, and its moment
    notices: list[str]  # how the columns were read

    def strains(self, direction: str) -> Array:
        """At each element's centroid: [step, element]."""
        places = np.array([element.centroid for element in self.elements.values()]) - self.centroid
        return np.array([plane.strain(places.real, places.imag) for plane in self.paths[direction][0]])

    def peak(self, direction: str) -> int:
        return int(self.paths[direction][1].argmax())

    def states(self, direction: str) -> Array:
        """[step, element]."""
        tension, compression = np.array([curve.failure_strains for curve in self.curves]).T
        strains = self.strains(direction)
        return np.select([strains >= compression, strains <= tension], [COLLAPSED, YIELDED], INTACT)


@dataclass(frozen=True, eq=False)
class GirderResult:
    """What ``ritz.girder`` returns. Moments are positive, and the section is net of corrosion.

    Attributes:
        name: The section's name.
        curves: The kind of load-shortening curves that was used.
        sagging_moment: The ultimate moment that compresses the top, in N mm.
        hogging_moment: The ultimate moment that compresses the bottom, in N mm.
        plastic_moment: The moment with the whole section at yield, in N mm.
        first_yield_moment: The moment at which the elastic section first yields, in N mm.
        area: Area of the section, in mm².
        neutral_axis: Height z of the elastic neutral axis, in mm.
        inertia: Second moment of area about that axis, in mm⁴.
        warning_list: The warnings, one by one.

    Example:
        >>> import ritz
        >>> result: ritz.GirderResult = ritz.girder("examples/box_girder.toml", "iacs")
        >>> result.sagging_moment < result.plastic_moment
        True
    """

    name: str
    curves: str
    sagging_moment: float
    hogging_moment: float
    plastic_moment: float
    first_yield_moment: float
    area: float
    neutral_axis: float
    inertia: float
    warning_list: list[str]
    _working: Working = field(repr=False)

    @property
    def warnings(self) -> str:
        return SEPARATOR.join(self.warning_list)

    def to_dict(self) -> dict[str, Any]:
        """The record that ``ritz girder`` writes."""
        return {name: getattr(self, name) for name in COLUMNS}

    def moment_curvature(self) -> pd.DataFrame:
        """A row for each step of each ``direction``, with its ``curvature`` (1/mm) and ``moment``, both positive.

        ``neutral_axis`` is the axis's z over the elastic centroid, and ``neutral_axis_angle`` its rise with y, in
        degrees. At rest they are those of the first step.
        """
        parts = []
        for direction, (planes, moments) in self._working.paths.items():
            axial, curvature, turn = np.array([planes[1], *planes[1:]]).T
            columns = {
                "direction": direction,
                "curvature": [abs(plane.curvature) for plane in planes],
                "moment": moments,
            }
            columns["neutral_axis"] = self.neutral_axis - axial / curvature
            parts.append(pd.DataFrame(columns | {"neutral_axis_angle": np.degrees(np.arctan(-turn / curvature)) + 0.0}))
        return pd.concat(parts, ignore_index=True)

    def elements(self) -> pd.DataFrame:
        """A row for each element: its place, ``area``, ``strength`` in compression (MPa) and ``mode``.

        For each direction, ``*_state`` is its state at the ultimate moment, and ``*_order`` its place in the order of
        failure, which is blank if it never fails.
        """
        working = self._working
        table = pd.DataFrame(
            {"element": name, "strake": element.strake.name, "kind": element.kind}
            | {"y": round(element.centroid.real, 6) + 0.0, "z": round(element.centroid.imag, 6), "area": element.area}
            | {"strength": curve.stresses.max(), "mode": curve.mode}
            for (name, element), curve in zip(working.elements.items(), working.curves, strict=True)
        )
        for direction in DIRECTIONS:
            table[f"{direction}_state"] = working.states(direction)[working.peak(direction)]
            table[f"{direction}_order"] = table["element"].map(self.failures(direction).set_index("element")["order"])
        return table

    def failures(self, direction: str = "sagging") -> pd.DataFrame:
        """The elements in the ``order`` in which they fail, with the ``curvature`` and ``moment`` at which each does.

        Those that fail in one step share a place. ``before_peak`` is true up to the ultimate moment.
        """
        working = self._working
        planes, moments = working.paths[checked_direction(direction)]
        states = working.states(direction)
        steps, rows = (states != INTACT).argmax(axis=0), []
        places = np.unique(steps[steps > 0]).tolist()
        for number, (name, element) in enumerate(working.elements.items()):
            if step := steps[number]:
                state = str(states[step, number])
                mode = working.curves[number].mode if state == COLLAPSED else "yield"
                when = abs(planes[step].curvature), moments[step], step <= working.peak(direction)
                rows.append((places.index(step) + 1, name, element.strake.name, element.kind, state, mode, *when))
        columns = ["order", "element", "strake", "kind", "state", "mode", "curvature", "moment", "before_peak"]
        return pd.DataFrame(rows, columns=columns).sort_values("order", kind="stable", ignore_index=True)

    def load_shortening(self, element: str) -> pd.DataFrame:
        """The ``strain`` and ``stress`` (MPa) of the curve that the element of this name follows."""
        if element not in (names := list(self._working.elements)):
            raise InputError(
                f"element = {element!r} is not in the section: give a name from elements(), as {names[0]!r}"
            )
        curve = self._working.curves[names.index(element)]
        return pd.DataFrame({"strain": curve.strains, "stress": curve.stresses})


def checked_direction(direction: str) -> str:
    if not isinstance(direction, str) or direction not in DIRECTIONS:
        raise InputError(f"direction = {direction!r} is not known: use sagging or hogging")
    return direction
