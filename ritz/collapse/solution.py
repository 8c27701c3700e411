"""What one collapse mode gives for a batch, and the curves behind it for one panel."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from ritz.model.arrays import Array, Mask
from ritz.model.panels import Panels

if TYPE_CHECKING:
    from ritz.collapse.mode import Mode

Shared = TypeVar("Shared")


@dataclass(frozen=True)
class ModeSolution:
    """One value for each panel, NaN where the mode does not apply. Loads are over the squash load."""

    ratio: Array
    deflection: Array  # the amplitude at collapse, in mm
    plating_stress: Array  # the plating's mean stress at collapse, over its yield stress
    first_yield: Array | None = None
    half_waves: Array | None = None
    bow: Array | None = None  # +1 toward the stiffener, -1 toward the plate
    stiffener_stress: Array | None = None  # over its yield stress, where a mechanism of its own limits it
    after_hinge: Array | None = None  # share of the load that is taken after the stiffeners have hinged
    nearly: Array | None = None  # 1 where an earlier mode names the same collapse, but only just


class Curve(NamedTuple):
    """Deflection in mm against load over squash load."""

    deflection: Array
    ratio: Array


@dataclass(frozen=True)
class ModeCurves:
    """Why a mode gives its load: the path that the panel follows, and the limit at which it collapses."""

    name: str
    ratio: float
    deflection: float
    first_yield: float | None
    path: Curve
    limit: Curve
    limit_name: str
    shape: Callable[[Array, Array], Array]  # the deflection at collapse, at (x, y) in mm
    extent: tuple[float, float]  # the length and width over which it is defined
    walls: Callable[[Array], list[Array]] | None = None  # a Web's and its flange's, as surfaces through these x


@dataclass
class Workspace:
    """A batch of panels, with the work that several modes share."""

    panels: Panels
    library: tuple["Mode", ...] = ()  # those that a condition may name, to build on
    solutions: dict[str, ModeSolution] = field(default_factory=dict)  # of the modes solved so far
    _done: dict[Any, Any] = field(default_factory=dict)

    def once(self, work: Callable[..., Shared], *arguments: Any) -> Shared:
        """``work(self, *arguments)``, computed on the first call only."""
        if (done := self._done.get((work, arguments))) is None:
            done = self._done[work, arguments] = work(self, *arguments)
        return done

    def part(self, rows: Mask) -> "Workspace":
        """That of these panels. Modes that apply to the same ones share it."""
        if np.count_nonzero(rows) == len(rows):
            return self
        if rows.tobytes() not in self._done:
            self._done[rows.tobytes()] = Workspace(self.panels.take(rows), self.library)
        return self._done[rows.tobytes()]
