"""A collapse mode: a shape, the members that it moves, and the condition at which they collapse."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property, partial, reduce
from numbers import Real
from operator import or_
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ritz.collapse import loading, regions, walls
from ritz.collapse.paths import SEED
from ritz.collapse.solution import ModeCurves, ModeSolution, Workspace
from ritz.collapse.suiting import unsuited
from ritz.errors import InputError
from ritz.model import welding
from ritz.model.arrays import Array, Mask
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.symbolic.members import (
    BeamColumns,
    Member,
    Plating,
    Stiffeners,
    TwistingStiffener,
    require_choice,
)
from ritz.symbolic.system import System, Values

if TYPE_CHECKING:
    from ritz.symbolic.derivation import Derivation
    from ritz.symbolic.steps import Step
    from ritz.symbolic.worksheet import Line


@dataclass(frozen=True)
class Condition(ABC):
    """When a mode has collapsed."""

    may_outlast_yield: ClassVar[bool] = False  # whether the section can reach its squash load with the limit unmet
    takes_radius: ClassVar[bool] = True

    @abstractmethod
    def solve(self, mode: "Mode", work: Workspace) -> ModeSolution:
        """The collapse of each panel in this mode."""

    @abstractmethod
    def curves(self, mode: "Mode", work: Workspace) -> ModeCurves:
        """For a batch of one."""

    def blank(self) -> ModeSolution:
        """The solution of no panels, which says which values this condition gives."""
        return ModeSolution(np.empty(0), np.empty(0), np.empty(0))

    def check(self, system: System) -> None:  # noqa: B027 (most conditions suit any shape)
        """Refuse a shape that this condition cannot be used with."""

    def check_mode(self, mode: "Mode") -> None:
        self.check(mode.system)

    def system_of(self, written: System) -> System:
        """The system that is derived for the one that a mode states."""
        return written

    def uncovered(self, mode: "Mode", panels: Panels, load: str) -> str:
        """Why it cannot take this one of the panels' loads, as a clause about the mode; empty if it can."""
        return f"whose condition {type(self).__name__} takes axial compression alone: use FirstYield or a mechanism"

    def note(self, mode: "Mode", solution: ModeSolution, panels: Panels, notes: Notes) -> None:  # noqa: B027
        """Warn of, or refuse, the panels whose solution is in doubt."""

    @property
    def builds_on(self) -> tuple[str, ...]:
        """The names of the modes whose shapes it uses beside its own."""
        return ()

    def buckling_stress(self, mode: "Mode", work: Workspace) -> Array:
        return mode.buckling_load(loading.unloaded(work.panels))

    def worked(self, mode: "Mode", work: Workspace) -> list["Line"]:
        """For a batch of one, the steps from its inputs to its strength."""
        return []

    def steps(self, system: System) -> tuple["Step", ...]:
        """The condition's own part of the derivation."""
        return ()


@dataclass(frozen=True)
class Mode:
    """A way for a panel to collapse. Give it to ``ritz.solve(panel, modes=[mode])``.

    Args:
        name: Lower-case words joined by hyphens. Its strength is the result column ``ratio_<name>``, with
            underscores for the hyphens.
        shape: An expression in x, y, a and b, or a list with one for each amplitude. x runs along the length a, and
            y across the width b. Its scale does not matter.
        collapse: A condition, such as ``EdgeYield``, ``StiffenerHinge``, ``Tripping``, ``Roof`` or ``FirstYield``.
        members: ``Plating()``, with a ``Web`` and a ``Flange`` that have shapes of their own, or with Jang and
            Seo's ``Stiffeners()`` or ``TwistingWeb()``. ``BeamColumns()`` for a ``StiffenerHinge``.
        over: What a by b covers. "half-wave" is one half-wave of the plating between two stiffeners. "bay" is that
            plating's whole length, and m in the shape is the number of half-waves. "panel" is the whole width,
            between supported sides, with the bow as its imperfection.
        half_waves: Where a panel does not give them, the "weakest" likely number, or the fewest that are no longer
            than "square".
        initial: Each term's crest, as a share of the panel's imperfection. By default the first has all of it.
        ends: "pinned" or "clamped". The shape is checked against them, and against its sides.
        sides: "supported", "clamped" or "free" (a wide panel); or a pair, for the long edges y = 0 and y = b.
        values: A function of the workspace that gives symbols values of the mode's own, in mm, N and MPa.

    Raises:
        InputError: The shape cannot be read or breaks its supports, or the arguments do not suit each other.

    Example:
        >>> import ritz
        >>> mode = ritz.Mode("my-roof", "sin(pi*x/a)*sin(pi*y/b)", ritz.Roof())
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> result = ritz.solve(plate, "custom", modes=[mode])
        >>> result.mode, round(result.buckling_stress)
        ('my-roof', 168)
    """

    name: str
    shape: Any
    collapse: Condition
    _: KW_ONLY
    members: Member | Sequence[Member] = field(default_factory=Plating)
    over: str = "half-wave"
    half_waves: str = "weakest"
    initial: Sequence[float] | None = None
    ends: str = "pinned"
    sides: str | Sequence[str] = "supported"
    values: Callable[[Workspace], Mapping[str, Array]] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", self.name):
            raise InputError(f"name = {self.name!r} must be lower-case words joined by hyphens, like 'clamped-plate'")
        if not isinstance(self.collapse, Condition):
            raise InputError(
                f"collapse = {self.collapse!r} is not a condition: use ritz.Roof(), ritz.FirstYield(), ..."
            )
        require_choice("over", self.over, "half-wave", "bay", "panel")
        require_choice("half_waves", self.half_waves, "weakest", "square")
        written, system = System.of(self.shape, self.members, self.ends, self.sides), self.system
        shares = (1.0,) + (0.0,) * (system.count - 1) if self.initial is None else self.initial
        if not (
            isinstance(shares, list | tuple)
            and len(shares) == system.count
            and all(isinstance(share, Real) and math.isfinite(share) for share in shares)
        ):
            raise InputError(f"initial = {shares!r} must be a list with one number for each term of the shape")
        for name, value in (("shape", written.shape), ("members", written.members), ("initial", tuple(shares))):
            object.__setattr__(self, name, value)
        object.__setattr__(self, "sides", system.supports.sides)
        column = system.has_walls and self.sides == "free"  # a wide panel's whole width is one bay
        if self.moves(Stiffeners, BeamColumns) != (self.over == "panel") and not column:
            raise InputError(f"over = {self.over!r} does not suit these members: bending bars and 'panel' go together")
        self._check_waves()
        self.collapse.check_mode(self)

    def replace(self, **changes: Any) -> "Mode":
        """A copy with these arguments changed, checked as a new mode is."""
        if unknown := changes.keys() - {argument.name for argument in fields(self)}:
            raise InputError(f"a mode has no {', '.join(sorted(unknown))}: see help(ritz.Mode) for its arguments")
        if changes.keys() & {"shape", "members"} and not any(self.initial[1:]) and self.initial[0] == 1:  # type: ignore[index]
            changes.setdefault("initial", None)  # the default, which suits any number of terms
        return replace(self, **changes)

    def __hash__(self) -> int:
        return hash(self.name)  # quicker than of every field, and a solve looks modes up many times

    @cached_property
    def system(self) -> System:
        return self.collapse.system_of(System.of(self.shape, self.members, self.ends, self.sides))

    @property
    def derivation(self) -> "Derivation":
        """The derivation of the shape, as ``ritz.derive`` gives it."""
        return self.system.derivation

    @property
    def steps(self) -> tuple["Step", ...]:
        """The derivation of the elastic path, then that of the collapse condition."""
        return (*self.derivation.steps, *self.collapse.steps(self.system))

    def steps_for(self, panel: Panels) -> tuple["Step", ...]:
        """The same, for this panel's own supports, radius and loads."""
        from ritz.symbolic.symbols import b, chi, n, y

        system, known = self.system_for(panel), {}
        if self.moves(BeamColumns):
            known = {n: int(panel.bars[0]), chi: int(panel.edges[0] == "unrestrained")}
            if panel.wide[0]:
                system = System.of(system.derivation.shapes[0].subs(y, b / 2), system.members, self.ends, "free")
        steps = (*system.derivation.steps, *self.collapse.steps(system))
        own = [replace(step, expression=step.expression.subs(known)) for step in steps]
        return tuple(step for step in own if step.expression != 0)

    def _repr_markdown_(self) -> str:
        return "\n\n".join(step._repr_markdown_() for step in self.steps)

    def moves(self, *kinds: type[Member]) -> bool:
        return any(isinstance(member, kinds) for member in self.system.members)

    def applies(self, panels: Panels) -> Mask:
        if self.sides != "free" and self.moves(BeamColumns, TwistingStiffener):
            return panels.stiffened  # the same, without the cost of the reasons: hinge-line asks many times a call
        return ~reduce(or_, unsuited(self, panels).values())

    @property
    def panel_sides(self) -> str | None:
        """The ``sides`` of a bare plate that is held as this mode is, if a ``Panel`` can have them."""
        if isinstance(self.sides, str):
            return self.sides
        return "outstand" if set(self.sides) == {"supported", "free"} else None

    def system_for(self, panels: Panels) -> System:
        """With the loads of these panels. Plating on its own follows their ``edges`` and ``radius`` too."""
        system = replace(self.system, loads=loads) if (loads := loading.loads_on(panels)) else self.system
        plating, *others = system.members
        if others or not isinstance(plating, Plating):
            return system
        if (panels.radius > 0).any():
            plating = replace(plating, curved=True)
        if plating.edges == "straight" and not plating.effective and (panels.edges == "unrestrained").any():
            plating = replace(plating, edges="either")
        return system if plating in system.members else replace(system, members=(plating,))

    def cases(self, work: Workspace) -> dict[str, Array]:
        """Every symbol's value, with one row for each half-wave number or bow to be tried."""
        panels = work.panels
        values: dict[str, Any] = regions.panel_values(panels) | {"g_s": 0.0, "eta": 1.0}
        values |= {"z_tip": panels.section.tip_level, "sigma_Ys": panels.stiffener_yield_stress}
        values["M_s"] = (
            panels.stiffener_yield_stress
            * panels.section.area
            * np.where(panels.section.faces == 1, values["c"] - panels.thickness / 2, panels.section.web_height / 2)
        )
        values |= loading.load_values(panels) | (walls.wall_values(panels) if self.system.has_walls else {})
        values |= {"a": panels.length, "b": panels.width if self.over == "panel" else panels.spacing}
        if self.bows:
            values |= {"bow": regions.bow_directions(panels), "n": panels.bars}
        if self.counts_half_waves:
            counts = self._half_waves(panels, values)
            if self.bows:  # each number with each bow
                counts, bows = np.atleast_2d(counts), values["bow"]
                counts, values["bow"] = np.repeat(counts, len(bows), axis=0), np.tile(bows, (len(counts), 1))
            values |= {"half_waves": counts} | self._with_half_waves(panels, counts)
        values |= self._imperfections(panels, values)
        values |= self.values(work) if self.values else {}
        return dict(zip(values, np.broadcast_arrays(*map(np.atleast_2d, values.values())), strict=True))

    @property
    def bows(self) -> bool:
        """Whether it bends the stiffeners, and so takes their bow."""
        return self.over == "panel" or any(self.system.lifts)

    @property
    def imperfections(self) -> set[str]:
        """The names of the panel's imperfections that its terms take."""
        return {kind for kind, share in zip(self._imperfection_kinds, self.initial or (), strict=True) if share}

    @property
    def _imperfection_kinds(self) -> list[str]:
        """For each term: the bow if it lifts the stiffeners, else the plating's if it bends that, else the tilt."""
        return [
            "stiffener_bow" if lifts or self.over == "panel" else "plate_deflection" if crest else "stiffener_tilt"
            for lifts, crest in zip(self.system.lifts, self.system.crests, strict=True)
        ]

    @property
    def counts_half_waves(self) -> bool:
        """Whether it is tried in several numbers of half-waves. A column spans the whole length."""
        return (self.over == "half-wave" and not self.bows) or bool(self.system.kernels["waves"].arguments)

    def buckling_load(self, panels: Panels) -> Array:
        """The von Mises stress of the panel's in-plane loads at which it buckles when perfect; infinite if never."""
        free = replace(panels, half_waves=0 * panels.half_waves)
        cases = replace(self, values=None, half_waves="weakest").cases(Workspace(free))
        return self.system_for(panels).buckling_load(cases).min(axis=0)

    def buckling_stress(self, panels: Panels) -> Array:
        """The lowest of the perfect, stress-free panel in this shape, over every number of half-waves."""
        return self.collapse.buckling_stress(self, Workspace(panels))

    def load_ratio(self, panels: Panels, stress: Array, stiffener_stress: Array | None) -> Array:
        """Load over squash load. A bay's stiffener adds this share of its yield load (Jang and Seo 1993, eq 36).

        Under other loads it carries the plating's own stress, and the load is the von Mises stress of them all.
        """
        if loading.loads_on(panels):
            return stress / np.maximum(panels.squash_stress, np.abs(loading.load_values(panels)["axial"]) * stress)
        if self.over == "panel" or self.system.has_walls:
            return np.minimum(stress / panels.squash_stress, 1)
        bars = panels.bars * panels.section.area * panels.stiffener_yield_stress * stiffener_stress
        return np.minimum((panels.width * panels.thickness * stress + bars) / panels.squash_load, 1)

    def surface(self, values: Values, amplitudes: Array) -> tuple[Callable[[Array, Array], Array], tuple[float, float]]:
        """One panel's deflection as a function of (x, y), and its length and width."""
        sizes = {name: float(np.ravel(values[name])[0]) for name in ("a", "b", "m", "half_waves") if name in values}
        length = sizes["a"] * (sizes.get("half_waves", 1) if self.over == "half-wave" else 1)
        return partial(_deflection, self.system, sizes, amplitudes), (length, sizes["b"])

    def _imperfections(self, panels: Panels, values: Values) -> dict[str, Array]:
        """The initial amplitudes, and the crest of each term."""
        system, bow, seed = self.system, values.get("bow", 1.0), SEED * panels.thickness
        crests, toward_pressure, found = walls.crests(system, values), np.where(panels.pressure < 0, -1.0, 1.0), {}
        for term, (kind, share) in enumerate(zip(self._imperfection_kinds, self.initial or (), strict=True)):
            size = (bow if kind == "stiffener_bow" else toward_pressure) * np.maximum(getattr(panels, kind), seed)
            found[system.initial_amplitudes[term]] = size * (share or SEED) / crests[term]
            found[f"crest_{term}"] = crests[term]
        return found

    def _check_waves(self) -> None:
        kernels = self.system.kernels
        if symbolic := set(kernels["waves"].arguments) - ({"m"} if self.over == "bay" else set()):
            raise InputError(
                f"the wave number {', '.join(sorted(symbolic))} has no value in a panel: write a number, "
                "or use m with over = 'bay' for the number of half-waves"
            )
        if kernels["waves"].arguments:
            # Otherwise two harmonics coincide at some m, where the derivation does not hold.
            along, across = kernels["harmonics"]({"m": np.array([1, 2])}), kernels["waves"]({"m": np.array([1, 2])})[1]
            if along.ndim < 2 or (along[:, 1] != 2 * along[:, 0]).any() or across[0] != across[1]:
                raise InputError(
                    "m counts the half-waves along the load: make every wave along x a multiple of m, and write "
                    "numbers across y; or write numbers throughout"
                )

    def _with_half_waves(self, panels: Panels, count: Array) -> dict[str, Array]:
        return {"a": panels.length / count} if self.over == "half-wave" else {"m": count}

    def _half_waves(self, panels: Panels, values: Values) -> Array:
        if self.half_waves == "square":
            square = welding.square_half_waves(panels.length, panels.spacing)
            return np.where(panels.half_waves > 0, panels.half_waves, square)

        # The leading term sets the length: a higher harmonic would buckle as soon in a multiple of it.
        system, leading = self.system_for(panels), int(np.argmax(np.abs(self.initial or ())))
        together = system.has_walls or set(system.loads) - {"pressure"}  # no term buckles alone in shear, or in a web

        def lowest(counts: Array) -> Array:
            own = {**values, **self._with_half_waves(panels, counts)}
            stress = system.buckling_load(own) if together else system.buckling_stress(own, leading)
            return regions.pick(counts, np.argmin(stress, axis=0))

        aspect = panels.length / panels.spacing
        counts = np.vstack([np.ones_like(aspect), aspect * np.geomspace(1 / 4, 4, 49)[:, None]])
        if system.has_walls:  # a web's or a flange's buckles are far shorter than the plating's, and a twist longer
            counts = np.vstack([counts, aspect * np.geomspace(1 / 16, 16, 97)[:, None]])
        buckling = lowest(np.maximum(np.round(counts), 1))
        # Only a half-wave can take any length; m must be whole.
        natural = panels.length / (lowest(counts) if self.over == "half-wave" else buckling)
        counts = regions.plausible_half_waves(panels, buckling, natural)
        if "pressure" in system.loads:  # which bends the plating most in one half-wave
            counts = np.vstack([np.maximum(panels.half_waves, 1), counts])
        return counts


def _deflection(system: System, sizes: Values, amplitudes: Array, x: Array, y: Array) -> Array:
    along, across = np.broadcast_arrays(x / sizes["a"], y / sizes["b"])
    return np.tensordot(amplitudes, system.shapes_at(along, across, sizes.get("m", 1)), axes=1)
