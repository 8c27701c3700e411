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
from ritz.symbolic.members import BeamColumns, Member, Plating, Stiffeners, Supports, TwistingStiffener, TwistingWeb

if TYPE_CHECKING:
    from ritz.symbolic.derivation import Derivation

Values = Mapping[str, Any]  # a number or an array for each symbol, by name
Polynomials = Callable[[Sequence[Any], Any], list[Any]]  # of the amplitudes and the applied stress


@dataclass(frozen=True)
class System:
    shape: tuple[str, ...]
    members: tuple[Member, ...] = (Plating(),)
    supports: Supports = Supports()  # noqa: RUF009 (it is frozen)

    @classmethod
    def of(cls, shape: Any, members: Any, ends: str, sides: str) -> "System":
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
        if len(members) > 1 and kinds & {BeamColumns, TwistingStiffener}:
            raise InputError("BeamColumns() and TwistingStiffener() include their plating: give one of them alone")
        if {Stiffeners, TwistingWeb} <= kinds:
            raise InputError("Stiffeners() bend with a whole panel and a TwistingWeb() turns with one bay: choose one")
        if (len(members) > 1 or kinds & {Stiffeners, TwistingWeb}) and (
            plating is None or plating.edges != "straight" or plating.curved
        ):
            raise InputError("stiffeners and webs go with flat plating and straight edges: add ritz.Plating()")
        return cls(tuple(map(str, terms)), members, Supports(ends, sides))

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
        """Each term's largest deflection, with its sign; the positive one where the two are equal."""
        return _crests(self)

    def grid(self, per_half_wave: int, m: int = 1) -> tuple[Array, Array]:
        """Points through every crest and node of the shortest waves, as fractions of the sides."""
        counts = [int(waves) for waves in self.kernels["waves"].each({"m": m})]
        sides = [np.linspace(0, 1, max(4, min(per_half_wave, 48 // max(k, 1) * 2)) * k + 1) for k in counts]
        along, across = np.meshgrid(*sides)
        return along.ravel(), across.ravel()

    def shapes_at(self, along: Array, across: Array) -> Array:
        """Each term's deflection at these fractions of the sides, with m = 1."""
        return self.kernels["shapes"]({"a": 1, "b": 1, "m": 1, "x": along, "y": across})

    def __hash__(self) -> int:
        return hash(self.shape)

    def __reduce__(self) -> tuple[Any, ...]:
        """Without what it has worked out, so that equal systems have equal pickles."""
        return System, (self.shape, self.members, self.supports)

    @cached_property
    def amplitudes(self) -> tuple[str, ...]:
        """The names of the total amplitudes."""
        return ("W",) if len(self.shape) == 1 else tuple(f"W_{index + 1}" for index in range(len(self.shape)))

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
        """The lowest of each perfect, stress-free panel; or that of one term alone."""
        count, entries = len(self.shape), self.kernels["buckling"](values)
        if count == 1 or term is not None:
            diagonal = (term or 0) * (count + 1)
            return entries[diagonal] / entries[count**2 + diagonal]
        stiffness, geometric = np.moveaxis(entries.reshape(2, count, count, *entries.shape[1:]), (1, 2), (-2, -1))
        return 1 / np.linalg.eigvals(np.linalg.solve(stiffness, geometric)).real.max(axis=-1)


def derive(shape: Any, members: Any = Plating(), *, ends: str = "pinned", sides: str = "supported") -> "Derivation":  # noqa: B008
    """Derive the equilibrium of a shape, step by step.

    ``shape`` is an expression in x, y, a and b of unit amplitude, or a list with one for each amplitude.
    It is read as mathematics and never run. A shape that breaks the declared supports (``ends``: pinned
    or clamped; ``sides``: supported, clamped or free), or has no exact Airy function, raises ``InputError``.

    >>> derive("sin(pi*x/a)*sin(pi*y/b)").buckling_coefficient
    a**2/b**2 + 2 + b**2/a**2
    """
    return System.of(shape, members, ends, sides).derivation


@lru_cache(maxsize=64)
def _crests(system: System) -> Array:
    up, down = ([_highest(system, term, sign) for term in range(len(system.shape))] for sign in (1, -1))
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
    return Derivation(system.shape, system.members, system.supports)
