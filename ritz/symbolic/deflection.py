"""The assumed shape with its amplitudes, and the fields that every member shares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations_with_replacement

from sympy import S

from ritz.symbolic import airy
from ritz.symbolic.members import Supports
from ritz.symbolic.series import Average, Combination, Expr, Series, over_side
from ritz.symbolic.steps import Step


@dataclass(frozen=True)
class Deflection:
    """``shapes`` are the plating's. ``loads`` names the panel's inputs that act beside axial compression."""

    shapes: list[Series]
    amplitudes: Sequence[Expr]
    initial_amplitudes: Sequence[Expr]
    bays: Expr = S.One
    supports: Supports = Supports()  # noqa: RUF009 (it is frozen)
    loads: tuple[str, ...] = ()
    has_walls: bool = False

    @cached_property
    def total(self) -> Series:
        return Combination(zip(self.amplitudes, self.shapes, strict=True)).series

    @cached_property
    def added(self) -> Combination:
        return self.change(self.shapes)

    def change(self, fields: Sequence[Series]) -> Combination:
        """What the load has added to a field that has one of these for each amplitude."""
        sizes = (total - initial for total, initial in zip(self.amplitudes, self.initial_amplitudes, strict=True))
        return Combination(zip(sizes, fields, strict=True))

    def growth(self, form: Callable[[Series, Series], Series], fields: Sequence[Series] | None = None) -> Combination:
        """``form(w, w) - form(w_0, w_0)`` for a symmetric form, of the plating's shapes or of these."""
        terms = list(zip(self.amplitudes, self.initial_amplitudes, fields or self.shapes, strict=True))
        return Combination(
            (one[0] * two[0] - one[1] * two[1], form(one[2], two[2]) * (1 if one is two else 2))
            for one, two in combinations_with_replacement(terms, 2)
        )

    @cached_property
    def chords(self) -> Combination:
        return self.growth(airy.chord)

    @cached_property
    def membrane(self) -> airy.Airy:
        return airy.Airy(self.growth(airy.saddle), self.chords, self.shapes[0].wall)

    @cached_property
    def airy(self) -> Series:
        """The part of the plating's stress function that the deflection causes, for straight long edges."""
        return airy.gathered(self.membrane.straight)

    def chord_strain(self, across: Average = over_side) -> Expr:
        """The shortening, per unit length, that comes from the fibres' waviness alone."""
        return self.chords.mean(across)

    @property
    def free_edges(self) -> tuple[bool, bool]:
        """Which long edges have nothing on them."""
        first, second = (side == "free" and not self.has_walls for side in self.supports.each_side)
        return first, second


@dataclass
class Contribution:
    """One member's part in the potential. Keys are (title, symbol)."""

    fields: dict[tuple[str, str], Expr] = field(default_factory=dict)
    energies: dict[tuple[str, str], Expr] = field(default_factory=dict)
    work: Expr = S.Zero
    forces: list[Expr] | None = None  # on each amplitude, for terms that have no potential
    stresses: dict[str, Expr] = field(default_factory=dict)  # in the plating; those of the members are added up
    wall_stresses: dict[str, list[Expr]] = field(default_factory=dict)  # the same six, for each wall of this name
    notes: Callable[[], Sequence[Step]] = tuple  # steps that are worked out only to be shown
