"""A shape with its members: derived once, compiled, and evaluated on arrays of panels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.symbolic.cache import cached_kernels
from ritz.symbolic.kernels import Kernel, compile_kernel
from ritz.symbolic.members import (
    BeamColumns,
    Flange,
    Member,
    Plating,
    Stiffeners,
    Supports,
    TwistingStiffener,
    TwistingWeb,
    Web,
    checked_loads,
)

if TYPE_CHECKING:
    from ritz.symbolic.derivation import Derivation

Values = Mapping[str, Any]  # a number or an array for each symbol, by name
Polynomials = Callable[[Sequence[Any], Any], list[Any]]  # of the amplitudes and the applied stress
REMEDIES = {  # for a load that does no work
    "transverse_stress": "let the plating bend across y",
    "shear_stress": "add a term that skews it, such as sin(2*pi*x/a)*sin(2*pi*y/b) beside sin(pi*x/a)*sin(pi*y/b)",
    "pressure": "add a term that deflects the plating one way, and the same way in every bay",
}


@dataclass(frozen=True)
class System:
    shape: tuple[str, ...]
    members: tuple[Member, ...] = (Plating(),)
    supports: Supports = Supports()  # noqa: RUF009 (it is frozen)
    loads: tuple[str, ...] = ()  # the features of a panel that act beside, or in place of, axial compression

    @classmethod
    def of(cls, shape: Any, members: Any, ends: str, sides: Any, loads: Any = ()) -> "System":
        """From a user's arguments: one shape or several, as text or SymPy expressions."""
        terms = shape if isinstance(shape, list | tuple) else [shape]
        members = tuple(members) if isinstance(members, list | tuple) else (members,)
        for member in members:
            if not isinstance(member, Member):
                raise InputError(f"{member!r} is not a member: use ritz.Plating(), ritz.Stiffeners() or the like")
        if not members or len({type(member) for member in members}) < len(members):
            raise InputError(f"members = {members!r} must name each part that the shape moves, once")
        plating = next((member for member in members if isinstance(member, Plating)), None)
        kinds = {type(member) for member in members}
        if len(members) > 1 and BeamColumns in kinds:
            raise InputError("BeamColumns() include their plating: give them alone")
        if {Stiffeners, TwistingWeb} <= kinds:
            raise InputError("Stiffeners() bend with a whole panel and a TwistingWeb() turns with one bay: choose one")
        if Flange in kinds and Web not in kinds:
            raise InputError("a Flange() stands on a web: add ritz.Web()")
        if Web in kinds and kinds & {Stiffeners, TwistingWeb}:
            raise InputError("a Web() is the stiffener itself: leave out Stiffeners() and TwistingWeb()")
        if (len(members) > 1 or kinds & {Stiffeners, TwistingWeb, Web}) and (
            plating is None or plating.edges != "straight" or plating.curved
        ):
            raise InputError("stiffeners and webs go with flat plating and straight edges: add ritz.Plating()")
        supports, loads = Supports(ends, sides), checked_loads(loads)
        if kinds - {Plating} and supports.sides != "free" and "free" in supports.each_side:
            raise InputError(
                f"sides = {sides!r} gives a free edge, which only Plating() on its own can have: for the stiffeners "
                "of a wide panel, give the single word 'free'"
            )
        if loads and (plating is None or plating.curved):
            raise InputError(f"the work of {loads[0]} is derived for a flat ritz.Plating(): give one")
        return cls(tuple(map(str, terms)), members, supports, loads)

    @cached_property
    def count(self) -> int:
        """Of amplitudes. A wall may have more terms than the plating."""
        walls = (member.shape for member in self.members if isinstance(member, Web | Flange))
        return max(map(len, (self.shape, *walls)))

    @cached_property
    def has_walls(self) -> bool:
        return any(isinstance(member, Web) for member in self.members)

    @cached_property
    def lifts(self) -> list[bool]:
        """Whether each term moves a ``Web`` and its flange toward the stiffener, as a column's does."""
        return [bool(lifts) for lifts in self.kernels["lifts"].each({})] if self.has_walls else [False] * self.count

    @cached_property
    def bays(self) -> list[Array]:
        """The sign of each term in this bay, and in the next one if a ``Web`` passes some of them on reversed."""
        signs = self.kernels["signs"]({}) if self.has_walls else np.ones(self.count)
        return [np.ones(self.count), signs] if (signs < 0).any() else [signs]

    @property
    def derivation(self) -> "Derivation":
        return _derive(self)

    @cached_property
    def kernels(self) -> Mapping[str, Kernel]:
        if all(type(member).__module__ == Member.__module__ for member in self.members):
            return cached_kernels(repr(self), lambda: self.derivation.for_compiling())
        return _compile(self)  # the cache cannot tell when the energy of a user's own member has been edited

    @cached_property
    def crests(self) -> Array:
        """Each term's largest deflection on the plating, with its sign; the positive one where the two are equal."""
        return _crests(self)

    def grid(self, per_half_wave: int, m: int = 1) -> tuple[Array, Array]:
        """Points through every crest and node of the shortest waves, as fractions of the sides."""
        counts = [int(waves) for waves in self.kernels["waves"].each({"m": m})]
        sides = [np.linspace(0, 1, max(4, min(per_half_wave, 48 // max(k, 1) * 2)) * k + 1) for k in counts]
        along, across = np.meshgrid(*sides)
        return along.ravel(), across.ravel()

    def shapes_at(self, along: Array, across: Array, m: float = 1) -> Array:
        """Each term's deflection at these fractions of the sides. Past an edge it goes on mirrored and reversed."""
        (x, sign_x), (y, sign_y) = mirrored(along), mirrored(across)
        shapes = self.kernels["shapes"].each({"a": 1, "b": 1, "m": m, "x": x, "y": y})
        return np.array([shape * sign_x * sign_y for shape in shapes])

    def __hash__(self) -> int:
        return hash(self.shape)

    def __reduce__(self) -> tuple[Any, ...]:
        """Without what it has worked out, so that equal systems have equal pickles."""
        return System, (self.shape, self.members, self.supports, self.loads)

    @cached_property
    def amplitudes(self) -> tuple[str, ...]:
        """The names of the total amplitudes."""
        return ("W",) if self.count == 1 else tuple(f"W_{index + 1}" for index in range(self.count))

    @cached_property
    def initial_amplitudes(self) -> tuple[str, ...]:
        return tuple("W_0" + name[2:] for name in self.amplitudes)

    def bind(self, group: str, values: Values) -> Polynomials:
        """``forces``, ``tangent`` or ``stresses`` of these panels, with all that no amplitude changes worked out."""
        known = self.kernels[f"{group} coefficients"].each(values)
        arguments, polynomials = {f"c{index}": value for index, value in enumerate(known)}, self.kernels[group]
        return lambda amplitudes, stress: polynomials.each(
            arguments | dict(zip(self.amplitudes, amplitudes, strict=True)) | {"sigma": stress}
        )

    def buckling_stress(self, values: Values, term: int | None = None) -> Array:
        """The lowest of each perfect, stress-free panel under axial load alone; or that of one term alone."""
        count, entries = self.count, self.kernels["buckling"](values)
        if count == 1 or term is not None:
            diagonal = (term or 0) * (count + 1)
            return entries[diagonal] / entries[count**2 + diagonal]
        return 1 / _highest_root(self._matrices(entries[: count**2]), self._matrices(entries[count**2 :]))

    def buckling_load(self, values: Values) -> Array:
        """The same under its in-plane loads, as the stress of which they are shares. Infinite if it never buckles."""
        if not self.loads:
            return self.buckling_stress(values)
        stiffness, axial, loading = self.matrices(values)
        root = _highest_root(stiffness, loading)
        buckles = root > 1e-9 * axial[..., 0, 0] / stiffness[..., 0, 0]
        return np.where(buckles, 1 / np.where(buckles, root, 1), np.inf)

    def matrices(self, values: Values) -> list[Array]:
        """K of each perfect panel, G of axial compression, and G of its in-plane loads; the terms on the last axes."""
        entries = self.kernels["buckling"].each(values)
        entries += self.kernels["loading"].each(values) if self.loads else entries[self.count**2 :]
        return [self._matrices(part) for part in np.split(np.array(np.broadcast_arrays(*entries), dtype=float), 3)]

    def takes_work(self, load: str) -> bool:
        """Whether this load, one of its own, does any work on the shape."""
        return bool(self.kernels[f"work of {load}"]({})[0])

    def _matrices(self, entries: Array) -> Array:
        return np.moveaxis(entries.reshape(self.count, self.count, *entries.shape[1:]), (0, 1), (-2, -1))


def derive(
    shape: Any,
    members: Any = Plating(),  # noqa: B008
    *,
    ends: str = "pinned",
    sides: str | Sequence[str] = "supported",
    loads: str | Sequence[str] = (),
) -> "Derivation":
    """Derive the equilibrium of a shape, step by step.

    Args:
        shape: An expression in x, y, a and b of unit amplitude, or a list with one for each amplitude: polynomials,
            sines and cosines. x runs along the length a, and y across the width b. It is read as mathematics and
            never run.
        members: What it moves, such as ``[Plating(), Web(...)]``.
        ends: "pinned" or "clamped".
        sides: "supported", "clamped" or "free"; or a pair of these, for y = 0 and y = b.
        loads: Any of "transverse_stress", "shear_stress" and "pressure", to act beside the axial stress. Their
            symbols are ``sigma_y``, ``tau_xy`` and ``p_z``, in MPa.

    Returns:
        The derivation, in SymPy expressions. Its ``steps`` lead from the shape to the equilibrium, and a notebook
        shows them as equations.

    Raises:
        InputError: The shape cannot be read, breaks its supports or a limit on size, or a load does no work on it.

    Example:
        >>> import ritz
        >>> ritz.derive("sin(pi*x/a)*sin(pi*y/b)").buckling_coefficient
        a**2/b**2 + 2 + b**2/a**2
        >>> ritz.derive("y/b*sin(pi*x/a)", sides=("supported", "free")).buckling_coefficient
        6*(1 - nu)/pi**2 + b**2/a**2
    """
    return worked_on(System.of(shape, members, ends, sides, loads)).derivation


def worked_on(system: System) -> System:
    """The same system, once each of its loads is known to do work on its shape."""
    for load in system.loads:
        if load in REMEDIES and not system.derivation.takes_work(load):
            raise InputError(f"{load} does no work on this shape: {REMEDIES[load]}")
    return system


def mirrored(fraction: Array) -> tuple[Array, Array]:
    """The place within 0 to 1 that a fraction of a side mirrors, and -1 in every other span."""
    place = np.mod(np.asarray(fraction, dtype=float), 2)
    beyond = place > 1 + 1e-12
    return np.where(beyond, 2 - place, place), np.where(beyond, -1.0, 1.0)


def _highest_root(stiffness: Array, geometric: Array) -> Array:
    return np.linalg.eigvals(np.linalg.solve(stiffness, geometric)).real.max(axis=-1)


@lru_cache(maxsize=64)
def _crests(system: System) -> Array:
    up, down = ([_highest(system, term, sign) for term in range(system.count)] for sign in (1, -1))
    return np.where(np.multiply(up, 1 + 1e-6) >= down, up, np.negative(down))


def _highest(system: System, term: int, sign: int) -> float:
    """By ever finer grids around the best point."""
    along, across = system.grid(16)
    steps = [1 / len(np.unique(side)) for side in (along, across)]
    for zoom in (1, 1 / 8, 1 / 64, 1 / 512):
        values = sign * system.shapes_at(along, across)[term]
        best, around = values.argmax(), np.meshgrid(*(np.linspace(-1, 1, 17) * step * zoom for step in steps))
        along, across = np.clip([along[best] + around[0].ravel(), across[best] + around[1].ravel()], 0, 1)
    return float(values[best])


@lru_cache(maxsize=64)
def _compile(system: System) -> Mapping[str, Kernel]:
    return {name: compile_kernel(expressions) for name, expressions in system.derivation.for_compiling().items()}


@lru_cache(maxsize=64)
def _derive(system: System) -> Any:
    from ritz.symbolic.derivation import Derivation
    from ritz.symbolic.twisting import Twisting

    if isinstance(member := system.members[0], TwistingStiffener):
        return Twisting(system.shape, member, system.supports)
    return Derivation(system.shape, system.members, system.supports, system.loads)
