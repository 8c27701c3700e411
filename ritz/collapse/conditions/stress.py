"""Collapse when a stress somewhere in the plating, or in a wall that has a shape, reaches a limit."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from ritz.collapse.crossing import Crossing, Margin
from ritz.collapse.walls import on_walls
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.classical import von_mises
from ritz.symbolic.members import Plating, Stiffeners, require_choice
from ritz.symbolic.system import Polynomials, System, Values

POINTS_PER_HALF_WAVE = 8
WALLS = ("web", "second web", "flange")
Usage = Callable[[list[Array], Array], Array]  # of the amplitudes and the stress: a stress over yield, at each point


def surface_stress(stresses: Sequence[Any]) -> Array:
    """The larger von Mises stress of the two faces, from the three membrane and three bending stresses."""
    pairs = list(zip(stresses[:3], stresses[3:], strict=True))
    return np.maximum(von_mises(*(m + b for m, b in pairs)), von_mises(*(m - b for m, b in pairs)))


@dataclass(frozen=True)
class StressLimit(Crossing):
    """Collapse when a stress anywhere in the plating reaches ``fraction`` of its yield stress.

    The welding residual stress is included. With ``Stiffeners()``, the surface includes their tips. With a ``Web``,
    the limit holds in web and flange too.

    Args:
        stress: The size of the "axial", "transverse" or "shear" membrane stress, or the von Mises stress of the
            "membrane" or the "surface".
        fraction: The limit, over the yield stress.

    Raises:
        InputError: The stress is unknown, or the fraction is not between 0 and 100.

    Example:
        >>> import ritz
        >>> mode = ritz.Mode("pulled-edge", "sin(pi*x/a)*sin(pi*y/b)", ritz.StressLimit("transverse", 0.4))
    """

    stress: str
    fraction: float = 1.0
    curve_name: ClassVar[str] = "stress limit"
    may_outlast_yield: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_choice("stress", self.stress, "axial", "transverse", "shear", "membrane", "surface")
        if not (isinstance(self.fraction, Real) and 0 < self.fraction < 100):
            raise InputError(f"fraction = {self.fraction!r} must be a positive multiple of the yield stress, like 0.4")

    def check(self, system: System) -> None:
        plain = _plating(system) in ([Plating()], [Plating(residual="uniform")]) and not system.has_walls
        if self.stress in ("transverse", "shear") and plain:
            along, across = system.grid(POINTS_PER_HALF_WAVE)
            values = defaultdict(lambda: 1.0, {"x": along, "y": across, "nu": 0.3})
            bent = [2.0 + index for index in range(system.count)]
            if not np.any(self._measure(system.bind("stresses", values)(bent, 0.0))):
                raise InputError(f"this shape causes no {self.stress} membrane stress: limit another stress")

    def samples(self, system: System, values: Values) -> int:
        return (16 if system.has_walls else 4) * _sample_points(system, values)[1].size

    def margin(self, system: System, values: Values) -> Margin:
        along, across = _sample_points(system, values)
        at_points = {name: np.asarray(value)[..., None] for name, value in values.items()}
        at_points |= {"x": along * at_points["a"], "y": across * at_points["b"]}
        usages = list(self._usages(system, at_points | (on_walls(at_points, across) if system.has_walls else {})))

        def margin(amplitudes: Array, stress: Array) -> Array:
            state = [amplitude[..., None] for amplitude in amplitudes], stress[..., None]
            return self.fraction - reduce(np.maximum, (usage(*state).max(axis=-1) for usage in usages))

        return margin

    def _usages(self, system: System, at_points: Values) -> Iterator[Usage]:
        def usage(
            field: Polynomials, signs: Array, residual: Any, limit: Array, amplitudes: list[Array], stress: Array
        ) -> Array:
            stresses = field([sign * amplitude for sign, amplitude in zip(signs, amplitudes, strict=True)], stress)
            stresses[0] = stresses[0] - residual
            return (self._measure(stresses) + 0 * stresses[0]) / limit

        # Uniform residual stress is part of the Airy function. The tensile strips are given no credit.
        residual = at_points["sigma_r"] * any(plating.residual == "strips" for plating in _plating(system))
        for signs in system.bays:
            initial = {
                name: sign * at_points[name] for name, sign in zip(system.initial_amplitudes, signs, strict=True)
            }
            bay = {**at_points, **initial}
            plating = system.bind("stresses", bay)
            yield partial(usage, plating, signs, residual, bay["sigma_Y"])
            if system.loads:  # beside tension or transverse stress, a compression along the load can be a relief
                yield partial(usage, plating, signs, 0.0, bay["sigma_Y"])
            for wall in WALLS if system.has_walls else ():
                if wall != "second web" or np.any(bay["n_2"]):
                    yield partial(usage, system.bind(f"{wall} stresses", bay), signs, 0.0, bay["sigma_Ys"])
        if self.stress == "surface" and Stiffeners() in system.members:
            yield _tip_usage(system, at_points)

    def _measure(self, stresses: list[Any]) -> Array:
        if self.stress == "surface":
            return surface_stress(stresses)
        if self.stress == "membrane":
            return von_mises(*stresses[:3])
        return np.abs(stresses[("axial", "transverse", "shear").index(self.stress)])


@dataclass(frozen=True)
class FirstYield(StressLimit):
    """Collapse at first yield, by the von Mises stress.

    Args:
        stress: "surface", which gives a lower estimate, or "membrane". It takes the others of ``StressLimit`` too.
        fraction: The limit, over the yield stress.

    Raises:
        InputError: The stress is unknown, or the fraction is not between 0 and 100.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> surface = ritz.Mode("surface", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield())
        >>> membrane = surface.replace(name="membrane", collapse=ritz.FirstYield("membrane"))
        >>> ritz.solve(plate, "custom", modes=[surface, membrane]).mode
        'surface'
    """

    stress: str = "surface"
    curve_name: ClassVar[str] = "first yield"


def _plating(system: System) -> list[Plating]:
    return [member for member in system.members if isinstance(member, Plating)]


def _tip_usage(system: System, at_points: Values) -> Usage:
    """Stress over yield at the tip of the stiffener nearest each point: the plating's, plus that of bending."""
    bays = at_points["n"] + 1
    line = np.clip(np.round(at_points["y"] / at_points["b"] * bays), 1, bays - 1)
    field = system.bind("stresses", {**at_points, "y": line * at_points["b"] / bays})

    def usage(amplitudes: list[Array], stress: Array) -> Array:
        axial, _, _, along, across, _ = field(amplitudes, stress)
        bending = (along - at_points["nu"] * across) * 2 * at_points["z_tip"] / at_points["t"]
        either_face = np.where(at_points["c"] == 0, np.abs(axial - bending), 0)
        return np.maximum(np.abs(axial + bending), either_face) / at_points["sigma_Ys"]

    return usage


def _sample_points(system: System, values: Values) -> tuple[Array, Array]:
    """As fractions of the sides. A shape in m repeats after two half-waves."""
    if not system.kernels["waves"].arguments:
        return system.grid(POINTS_PER_HALF_WAVE)
    along, across = system.grid(POINTS_PER_HALF_WAVE, m=2)
    return along * np.minimum(2 / np.asarray(values["m"])[..., None], 1), across
