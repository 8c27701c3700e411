"""Collapse when a stress somewhere in the plating reaches a limit."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from ritz.collapse.crossing import Crossing, Margin
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.symbolic.members import require_choice
from ritz.symbolic.system import System, Values

POINTS_PER_HALF_WAVE = 8
MOST_POINTS = 96  # along one side


def von_mises(axial: Array, transverse: Array, shear: Array) -> Array:
    return np.sqrt(axial * (axial - transverse) + transverse * transverse + 3 * shear * shear)


def surface_stress(stresses: Sequence[Any]) -> Array:
    """The larger von Mises stress of the two faces, from the three membrane and three bending stresses."""
    pairs = list(zip(stresses[:3], stresses[3:], strict=True))
    return np.maximum(von_mises(*(m + b for m, b in pairs)), von_mises(*(m - b for m, b in pairs)))


@dataclass(frozen=True)
class StressLimit(Crossing):
    """Collapse when a stress anywhere in the plating reaches ``fraction`` of its yield stress.

    ``stress`` is the size of the ``axial``, ``transverse`` or ``shear`` membrane stress, or the von Mises
    stress of the ``membrane`` or the ``surface``. The welding residual stress is included.
    """

    stress: str
    fraction: float = 1.0
    curve_name: ClassVar[str] = "stress limit"

    def __post_init__(self) -> None:
        require_choice("stress", self.stress, "axial", "transverse", "shear", "membrane", "surface")
        if not (isinstance(self.fraction, Real) and 0 < self.fraction < 100):
            raise InputError(f"fraction = {self.fraction!r} must be a positive multiple of the yield stress, like 0.4")

    def samples(self, system: System, values: Values) -> int:
        return 4 * len(_sample_points(system, values)[1])

    def margin(self, system: System, values: Values) -> Margin:
        along, across = _sample_points(system, values)
        at_points = {name: np.asarray(value)[..., None] for name, value in values.items()}
        at_points |= {"x": along * at_points["a"], "y": across * at_points["b"]}
        field = system.bind("stresses", at_points)
        # Uniform residual stress is part of the Airy function. The tensile strips are given no credit.
        residual = 0 if "g" in system.kernels["stresses coefficients"].arguments else at_points["sigma_r"]

        def margin(amplitudes: Array, stress: Array) -> Array:
            stresses = field([amplitude[..., None] for amplitude in amplitudes], stress[..., None])
            stresses[0] = stresses[0] - residual
            worst = self._measure(stresses) + 0 * stresses[0]
            return self.fraction - worst.max(axis=-1) / values["sigma_Y"]

        return margin

    def _measure(self, stresses: list[Any]) -> Array:
        if self.stress == "surface":
            return surface_stress(stresses)
        if self.stress == "membrane":
            return von_mises(*stresses[:3])
        return np.abs(stresses[("axial", "transverse", "shear").index(self.stress)])


@dataclass(frozen=True)
class FirstYield(StressLimit):
    """Collapse at the plating's first yield: on its ``surface`` (a lower estimate), or in the ``membrane``."""

    stress: str = "surface"
    curve_name: ClassVar[str] = "first yield"


def _sample_points(system: System, values: Values) -> tuple[Array, Array]:
    """A grid through every crest and node, as fractions of the sides. A lone wave of any m repeats its first."""
    repeats = bool(system.kernels["waves"].arguments)
    waves = system.kernels["waves"].each({"m": 1})
    along, across = np.meshgrid(*(np.linspace(0, 1, min(POINTS_PER_HALF_WAVE * k, MOST_POINTS) + 1) for k in waves))
    if repeats:
        return along.ravel() / np.asarray(values["m"])[..., None], across.ravel()
    return along.ravel(), across.ravel()
