"""Two waves of initial deflection that compete as a plate is loaded (Yao 1980, 3.4.2).

w = (A_m sin(m pi x/a) + A_n sin(n pi x/a)) sin(pi y/b). The engine derives eq 3.4.16 and 3.4.17 from this
shape, with the terms that they lack where one wave number is three times the other. All is elastic.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ritz.collapse.path_search import first_failure
from ritz.collapse.paths import SEED, ManyTermPath, States
from ritz.collapse.regions import panel_values
from ritz.errors import InputError, SolverError
from ritz.formulas.arguments import BEYOND_AXIAL, admit, count, number, settle, several, warn
from ritz.model.arrays import Array
from ritz.model.panel import Panel
from ritz.symbolic.members import Plating
from ritz.symbolic.system import System

UNCOVERED = (*BEYOND_AXIAL, "deflection_series")
UNUSED = ("half_waves", "plate_deflection", "peak_deflection", "web_height", "axial_stress")
POINTS = 150
RATIOS = 1e-3, 1e3  # the range in which a critical ratio is looked for
TRIALS, ROUNDS = 25, 4  # each round narrows that range to one interval between the trials


@dataclass(frozen=True)
class WaveInteraction:
    """The elastic path of two competing waves, from no load to the final one.

    Attributes:
        half_waves: The number of half-waves of each wave.
        stress: Mean stress at each point of the path, in MPa.
        amplitudes: Total amplitudes at those points, in mm, with one row for each wave.
        winner: The half-wave number with the larger amplitude at the end.
        buckling_stress: The lower of the two waves' buckling stresses, perfect and stress-free, in MPa.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2000, spacing=800, thickness=6, yield_stress=315, residual_stress=0)
        >>> path: yao.WaveInteraction = yao.wave_interaction(plate, (2, 3), (0.1, 1.0))
        >>> print(round(path.stress[-1] / path.buckling_stress, 2))
        2.0
    """

    half_waves: tuple[int, int]
    stress: Array
    amplitudes: Array
    winner: int
    buckling_stress: float
    warnings: str


@dataclass(frozen=True)
class CriticalRatio:
    """For each initial amplitude of the first wave, the ratio above which the second wave wins (Fig 3.4.5).

    Attributes:
        half_waves: The numbers of half-waves, m and n.
        deflections: The first wave's initial amplitudes A_0m, in mm.
        ratios: A_0n / A_0m for each. NaN where one wave wins at every ratio from 0.001 to 1000.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2000, spacing=800, thickness=6, yield_stress=315, residual_stress=0)
        >>> found: yao.CriticalRatio = yao.critical_ratio(plate, (2, 3), 0.6)
        >>> found.deflections.tolist()
        [0.6]
    """

    half_waves: tuple[int, int]
    deflections: Array
    ratios: Array
    warnings: str


def wave_interaction(
    panel: Panel, half_waves: Sequence[int], deflections: Sequence[float], load: float = 2.0
) -> WaveInteraction:
    """Load plating that has two waves of initial deflection, to see which of them grows (3.4.2).

    Args:
        panel: Gives the plating, its edges and its residual stress.
        half_waves: Two different numbers of half-waves along the length.
        deflections: The initial amplitude of each wave, in mm.
        load: The final stress, as a multiple of the buckling stress.

    Returns:
        A ``WaveInteraction``.

    Raises:
        InputError: An argument is out of range, or the two-wave plate does not cover the panel.
        SolverError: The plate deflects by an eighth of its side before this load.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2000, spacing=800, thickness=6, yield_stress=315, residual_stress=0)
        >>> yao.wave_interaction(plate, (2, 3), (0.1, 1.0)).winner
        3
    """
    plate = _Plate(panel, half_waves, load)
    initial = several("deflections", deflections, "two initial amplitudes in mm", -plate.largest, plate.largest)
    if len(initial) != 2:
        raise InputError(f"deflections = {deflections!r} must be two initial amplitudes in mm, one for each wave")
    traced, end = plate.follow(initial[:, None])
    before = traced.position[:, 0] < end.position
    amplitudes = np.column_stack([traced.amplitudes[:, before, 0], end.amplitudes])
    winner = plate.half_waves[np.abs(amplitudes[:, -1]).argmax()]
    stress = np.r_[traced.stress[before, 0], end.stress]
    return WaveInteraction(plate.half_waves, stress, amplitudes, winner, plate.buckling_stress, plate.warnings)


def critical_ratio(panel: Panel, half_waves: Sequence[int], deflections: Any, load: float = 2.0) -> CriticalRatio:
    """The ratio of two waves' initial amplitudes that decides which of them is the larger at the final load.

    Args:
        panel: Gives the plating, its edges and its residual stress.
        half_waves: Two different numbers of half-waves along the length.
        deflections: The first wave's initial amplitude in mm, or several of them.
        load: The final stress, as a multiple of the buckling stress.

    Returns:
        A ``CriticalRatio``.

    Raises:
        InputError: An argument is out of range, or the two-wave plate does not cover the panel.
        SolverError: The plate deflects by an eighth of its side before this load.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2000, spacing=800, thickness=6, yield_stress=315, residual_stress=0)
        >>> yao.critical_ratio(plate, (2, 3), 0.6).ratios.round(1).tolist()
        [0.5]
    """
    plate = _Plate(panel, half_waves, load)
    first = several(
        "deflections", deflections, "first wave's initial amplitude in mm", 1e-4 * plate.thickness, plate.largest
    )
    low, high = np.full(len(first), RATIOS[0]), np.minimum(RATIOS[1], 2 * plate.largest / first)
    cases, found = np.arange(len(first)), np.ones(len(first), dtype=bool)
    for index in range(ROUNDS):
        trials = np.geomspace(low, high, TRIALS)
        _, end = plate.follow(np.array([np.tile(first, TRIALS), (trials * first).ravel()]))
        second_wins = (np.abs(end.amplitudes[1]) > np.abs(end.amplitudes[0])).reshape(trials.shape)
        if index == 0:
            found = second_wins[-1] & ~second_wins[0]
        second_wins[0], second_wins[-1] = False, True
        above = second_wins.argmax(axis=0)
        low, high = trials[above - 1, cases], trials[above, cases]
    return CriticalRatio(plate.half_waves, first, np.where(found, np.sqrt(low * high), np.nan), plate.warnings)


class _Plate:
    """The plating between two stiffeners, simply supported, with the panel's residual stress and edges."""

    def __init__(self, panel: Panel, half_waves: Sequence[int], load: float) -> None:
        panels, notes = admit(panel, "the two-wave plate", UNCOVERED, UNUSED)
        waves = [
            count("half_waves", wave, "two half-wave numbers", 1, 50)
            for wave in several("half_waves", half_waves, "two half-wave numbers")
        ]
        if len(waves) != 2 or waves[0] == waves[1]:
            raise InputError(f"half_waves = {half_waves!r} must be two different numbers, such as (2, 3)")
        self.half_waves = waves[0], waves[1]
        self.thickness, self.largest = panels.thickness.item(), panel.spacing / 20
        self._values = panel_values(panels) | {"a": panels.length, "b": panels.spacing}
        plating = Plating(edges="unrestrained" if self._values["chi"][0] else "straight")
        self._system = System(tuple(f"sin({wave}*pi*x/a)*sin(pi*y/b)" for wave in waves), (plating,))
        self.buckling_stress = self._system.buckling_stress(self._values).item()
        self._stress = number("load", load, "multiple of the buckling stress", 0.01, 20) * self.buckling_stress
        if self._stress + panels.residual_stress[0] > panels.yield_stress[0]:
            warn(notes, "the plating yields before this load, which the elastic path does not see")
        self.warnings = settle(notes)

    def follow(self, initial: Array) -> tuple[States, States]:
        """The traced path of each column of initial amplitudes, and its state at the final load."""
        initial = np.where(initial.any(axis=0), initial, SEED * self.thickness)
        path = ManyTermPath(self._system, self._values | {"W_01": initial[0], "W_02": initial[1]})
        traced = path.trace(POINTS, until=self._stress)
        end = first_failure(path, traced, lambda states: 1 - states.stress / self._stress)
        if np.isnan(end.stress).any():
            raise SolverError("the plate deflects by an eighth of its side before this load: give a lower load")
        return traced, end
