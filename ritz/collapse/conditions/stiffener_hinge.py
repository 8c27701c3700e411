"""Collapse of a stiffener: a hinge of stiffener and plating, under the force that they carry."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ritz.collapse.bay import column, sides
from ritz.collapse.bay.section import loaded
from ritz.collapse.bay.shortening import CASES
from ritz.collapse.bay.softening import reachable, softened
from ritz.collapse.conditions import edge_yield
from ritz.collapse.conditions.derived import BayCondition, bays
from ritz.collapse.conditions.hinge_steps import Parts, collapse, overall_buckling, shortened, solved, twist_buckling
from ritz.collapse.mode import Mode
from ritz.collapse.naming import CLOSE, EFFECTIVE, UPRIGHT
from ritz.collapse.solution import Curve, ModeCurves, ModeSolution, Workspace
from ritz.errors import InputError
from ritz.model.arrays import Array, Mask
from ritz.symbolic.members import BeamColumns, Member, Plating, TwistingStiffener, Web
from ritz.symbolic.system import System

if TYPE_CHECKING:
    from ritz.symbolic.steps import Step


@dataclass(frozen=True)
class _Hinge(BayCondition):
    def parts(self, mode: Mode, work: Workspace) -> Parts:
        """For a batch of one, those that its strength comes from."""
        raise NotImplementedError

    def blank(self) -> ModeSolution:
        return ModeSolution(*[np.empty(0)] * 4)

    def curves(self, mode: Mode, work: Workspace) -> ModeCurves:
        parts, bay = self.parts(mode, work), work.once(bays)[0]
        found, path, limit = work.once(collapse, parts)[0], *_trace(work, parts)
        wave = work.once(edge_yield.waves, parts.plating)[0]
        states = work.once(shortened, parts.plating, parts.twist)[0]
        case = CASES[states["stress"][:, -1].argmin()]
        added = np.interp(found["hinge_strain"], [0, *states["strain"][case]], [0, *states["added"][case]])
        buckle = (wave["initial"][case] + added) * (parts.state != "flat")
        return ModeCurves(
            *(mode.name, float(found["ratio"]), float(path.deflection[-1]), float(found["first_yield"])),
            *(path, limit, "stiffener's hinge"),
            partial(_surface, parts, bay.copy(), path.deflection[-1], wave["half_waves"][case], buckle),
            (float(bay["length"]), float(bay["width"])),
        )

    def steps(self, system: System) -> tuple["Step", ...]:
        from ritz.symbolic.steps import Step
        from ritz.symbolic.worksheet import law

        return (
            Step("Moment past first yield", "M", law(softened, M_e=2, M_y=1, M_p=1.5)),
            Step("Moment that the elastic path can reach", "M_u", law(reachable, M_y=1, M_p=1.5, tau=0.5)),
        )

    def _solution(self, found: Array, nearly: Mask | None = None) -> ModeSolution:
        unknown = np.full(len(found), np.nan)
        bow, late = np.sign(found["bow"]), found["reserve"]
        return ModeSolution(
            found["ratio"], unknown, unknown, found["first_yield"], bow=bow, after_hinge=late, nearly=nearly
        )


@dataclass(frozen=True)
class StiffenerHinge(_Hinge):
    """The stiffeners bend in the mode's shape until they hinge, under the axial force that they carry.

    The load that they lose by twisting is counted while it is under 5%. Past that the panel trips, and this condition
    gives what upright stiffeners would carry. It assumes ``BeamColumns()`` over a ``panel``, with pinned ends.

    Args:
        plating: The name of the mode in whose shape the plating deflects.
        twist: The name of the mode in whose shape the plating turns the stiffeners.
        plating_buckles: If False, the plating is held flat wherever it would lose a tenth of its stress before
            the hinge.

    Raises:
        InputError: When the mode is made, if it breaks an assumption.

    Example:
        >>> import ritz
        >>> hinge = ritz.StiffenerHinge()
        >>> strut = ritz.Mode("strut", "sin(pi*x/a)", hinge, members=ritz.BeamColumns(), over="panel", sides="free")
        >>> hinge.builds_on
        ('local-yield', 'tripping')
    """

    plating: str = "local-yield"
    twist: str = "tripping"
    plating_buckles: bool = True
    member: ClassVar[type[Member]] = BeamColumns
    over: ClassVar[str] = "panel"

    def check_mode(self, mode: Mode) -> None:
        super().check_mode(mode)
        self.assume(mode.ends == "pinned" and mode.sides != "clamped", "pinned ends, and supported or free sides")

    @property
    def builds_on(self) -> tuple[str, ...]:
        return self.plating, self.twist

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        real, others = self._cases(mode, work)
        found = work.once(collapse, real)
        for parts, rows in others:
            found = found.copy()
            found[rows] = work.once(collapse, parts)[rows]
        return self._solution(found)

    def parts(self, mode: Mode, work: Workspace) -> Parts:
        real, others = self._cases(mode, work)
        return others[-1][0] if others else real

    def buckling_stress(self, mode: Mode, work: Workspace) -> Array:
        return work.once(overall_buckling, mode.system)

    def _cases(self, mode: Mode, work: Workspace) -> tuple[Parts, list[tuple[Parts, Mask]]]:
        """The real collapse; and what stands in for it in the rows where that trips, or has lost its plating."""
        twisting = _named(work, self.twist, Tripping).system
        real = Parts(mode.system, abs(mode.initial[0]), _plating(work, self.plating), twisting, "tripped")  # type: ignore[index]
        cases = {"upright": work.once(_kept, real) < UPRIGHT}
        if not self.plating_buckles:
            cases["flat"] = work.once(collapse, real)["effective"] < EFFECTIVE
        return real, [(real._replace(state=state), rows) for state, rows in cases.items() if np.count_nonzero(rows)]


@dataclass(frozen=True)
class Tripping(_Hinge):
    """The stiffener twists in the mode's shape. The load that it loses by that brings on the column's hinge.

    It assumes ``Plating()`` and a ``Web`` of up to four polynomials in z, over one ``half-wave``, with pinned ends
    and supported sides.

    Args:
        plating: The name of the mode in whose shape the plating deflects, and so turns the stiffener.
        column: The name of the mode whose hinge ends the collapse.
        upright: An expression. The plating's shape times this is a further term for the plating, which leaves the
            web's foot upright.

    Raises:
        InputError: When the mode is made, if it breaks an assumption.

    Example:
        >>> import ritz
        >>> members = [ritz.Plating(), ritz.Web("turn*z")]
        >>> rigid = ritz.Mode("rigid-web", "sin(pi*x/a)*sin(pi*y/b)", ritz.Tripping(), members=members)
        >>> rigid.collapse.builds_on
        ('local-yield', 'local-overall')
    """

    plating: str = "local-yield"
    column: str = "local-overall"
    upright: str = "y*(b - y)/b^2"
    member: ClassVar[type[Member]] = TwistingStiffener
    over: ClassVar[str] = "half-wave"

    def system_of(self, written: System) -> System:
        """The twist is small, so only its stiffness is derived: far less work than the walls' whole path."""
        web = next((member for member in written.members if isinstance(member, Web)), None)
        self.assume(set(written.members) == {Plating(), web}, "members = [Plating(), Web(...)]")
        self.assume(len(written.shape) == 1, "one amplitude, so further harmonics are added to the first as a sum")
        terms = web.shape or ("turn*z",)  # type: ignore[union-attr]
        self.assume(len(terms) <= 4, "up to four terms in the web")
        return System(written.shape, (TwistingStiffener(web=terms, upright=str(self.upright)),), written.supports)

    def check_mode(self, mode: Mode) -> None:
        super().check_mode(mode)
        self.assume((mode.ends, mode.sides) == ("pinned", "supported"), "pinned ends and supported sides")
        self.assume(
            (mode.initial, mode.half_waves) == ((1,), "weakest"), "the plating's half-waves and the panel's tilt"
        )

    @property
    def builds_on(self) -> tuple[str, ...]:
        return self.plating, self.column

    def solve(self, mode: Mode, work: Workspace) -> ModeSolution:
        parts = self.parts(mode, work)
        kept = work.once(_kept, parts)
        return self._solution(work.once(collapse, parts), nearly=(kept >= UPRIGHT) & (kept < UPRIGHT * CLOSE))

    def parts(self, mode: Mode, work: Workspace) -> Parts:
        bending = _named(work, self.column, StiffenerHinge)
        if not bending.applies(work.panels).all():
            raise InputError(f"mode {mode.name} builds on {self.column}, which takes free sides only: name another")
        return Parts(bending.system, abs(bending.initial[0]), _plating(work, self.plating), mode.system, "tripped")  # type: ignore[index]

    def buckling_stress(self, mode: Mode, work: Workspace) -> Array:
        return work.once(twist_buckling, mode.system)["elastic"]


def _named(work: Workspace, name: str, kind: type[BayCondition]) -> Mode:
    for mode in reversed(work.library):
        if mode.name == name and isinstance(mode.collapse, kind):
            return mode
    raise InputError(f"a mode builds on {name!r}, but none of that name has the condition {kind.__name__}: give one")


def _plating(work: Workspace, name: str) -> Mode:
    if (mode := _named(work, name, edge_yield.EdgeYield)).sides != "supported":
        raise InputError(f"mode {name} has clamped sides, but a stiffener's hinge builds on plating that turns it")
    return mode


def _kept(work: Workspace, tripped: Parts) -> Array:
    """The share of the strength that is left by the stiffeners' twist."""
    return work.once(collapse, tripped)["ratio"] / work.once(collapse, tripped._replace(state="upright"))["ratio"]


def _trace(work: Workspace, parts: Parts) -> tuple[Curve, Curve]:
    """The path up to the strength, and the hinge's curve."""
    (bay, curves, bent, beside), found = solved(work, parts)
    bow, hinge, side = found["bow"], found["hinge_strain"], found["side"]
    way, steps = side if bay["pinned"] else np.sign(bow), np.linspace(0, 1, 120)

    def point(strain: float, at_hinge: bool) -> tuple[float, float]:
        deflection = column.deflections(bay, curves, bent, bow, strain, side)[at_hinge]
        return way * deflection, column.column_load(bay, loaded(bay, curves, strain))

    # A perfect column leaves its axis only at the hinge.
    peak = hinge if found["side_strain"] else column.strongest_strain(bay, curves, hinge)
    path = [point(peak * (1 - (1 - step) ** 2), bool(step == 1 and peak == hinge)) for step in steps]
    for strain in np.linspace(hinge, found["side_strain"], 11)[1:] if found["side_strain"] else ():
        state = bay, curves, bent, beside, bow, side, strain
        later = sides.hinged_panel(*state, sides.strain_in_columns(*state))
        if strain == found["side_strain"] or (
            abs(later.deflection) > abs(path[-1][0]) and later.ratio < found["ratio"]
        ):
            path.append((later.deflection * way * side, later.ratio))
    limit = [point(strain, True) for strain in 0.3 * hinge + steps * (max(curves["end"], hinge) - 0.3 * hinge)]
    return Curve(*np.transpose(path)), Curve(*np.transpose(limit))


def _surface(parts: Parts, bay: Any, bow: float, half_waves: float, buckle: float, x: Array, y: Array) -> Array:
    """The stiffeners' bow, with the plating's buckles on it."""
    along, local = x / bay["length"], parts.plating.system
    bowed = parts.column.shapes_at(along, 0.5 + 0 * y if bay["wide"] else y / bay["width"])[0] / parts.column.crests[0]
    return bow * bowed + buckle * local.shapes_at(along * half_waves, y / bay["spacing"])[0] / local.crests[0]
