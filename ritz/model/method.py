"""The contract between a solution method and the code that runs it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ritz.model.arrays import Array
from ritz.model.features import FEATURES
from ritz.model.notes import Notes
from ritz.model.panels import Panels


@dataclass(frozen=True)
class Outcome:
    """What a method found for a batch.

    ``columns`` become result columns. Each is an array over the batch: floats with NaN for "does not
    apply", or text. ``strength_ratio`` and ``mode`` are required. ``buckling_stress``, and the two
    factors for an axial stress, are filled in for a method that leaves them out.

    ``details`` gives what does not fit a table (paths, shapes) for one row. It is called only when
    a user asks, and must survive pickling.
    """

    columns: Mapping[str, Array]
    details: Callable[[int], Any] | None = None


@dataclass(frozen=True)
class Method:
    """``solve(panels, notes, **options)`` receives only rows that passed every check and ``screen``."""

    name: str
    solve: Callable[..., Outcome]
    screen: Callable[[Panels, Notes], None] | None = None  # refuses what the method does not cover
    covers: frozenset[str] = frozenset()  # keys of ritz.model.features.FEATURES; the others are refused
    ignores: tuple[str, ...] = ()  # inputs that are reported as unused when given
    options: Mapping[str, Any] = field(default_factory=dict)  # keyword arguments of solve, with their defaults
    vectorised: bool = True  # False where each row takes long enough to be worth a task of its own

    def refuse_uncovered(self, panels: Panels, notes: Notes) -> None:
        for name, feature in FEATURES.items():
            if name not in self.covers:
                notes.refuse(
                    feature.present(panels),
                    f"{feature.field} = {{value}} is not covered by method {self.name}: use method {feature.method}",
                    value=panels.given[feature.field],
                )
        if self.screen:
            self.screen(panels, notes)


def used_imperfections(panels: Panels, *names: str) -> dict[str, Array]:
    """The ``used_*`` columns for these imperfections."""
    return {f"used_{name}": getattr(panels, name) for name in names}
