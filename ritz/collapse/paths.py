"""Elastic load-deflection paths. Limit points and perfect panels are ordinary.

Values are flat arrays with one entry for each case; amplitudes have one more axis in front.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple, TypeAlias

import numpy as np

from ritz.model.arrays import Array
from ritz.symbolic.system import System, Values

# A perfect panel is given this deflection, over its thickness. Its path then rounds the bifurcation.
SEED = 1e-9
POINTS = 48


class States(NamedTuple):
    position: Array  # along the path
    amplitudes: Array
    stress: Array


class OneTermPath:
    """The residual is linear in the stress, so the stress follows from the deflection directly.

    The load's lever arm vanishes at one deflection (zero, unless the load is eccentric). The real path
    leaves that pole on the side where the stress rises from below; position is log distance from it.
    """

    def __init__(self, system: System, values: Values) -> None:
        self._forces = system.bind("forces", values)
        initial, thickness = values["W_0"], values["t"]
        drive = [self._forces([deflection], 0)[1] for deflection in (0 * thickness, thickness)]
        self._pole = thickness * drive[0] / (drive[0] - drive[1])
        self._direction = np.where(self._forces([self._pole], 0)[0] > 0, -1.0, 1.0)
        self._start = np.maximum(np.abs(initial - self._pole), SEED * thickness)
        self._reach = np.maximum(np.maximum(values["a"], values["b"]), 4 * self._start)

    def trace(self, until: Array | float = np.inf) -> States:
        """The whole path, which costs no more than a part of it."""
        close = np.log(np.array([1e-3, 0.5, 1, 1.03, 1.15, 1.5])[:, None] * self._start)
        return self.at(np.vstack([close, np.linspace(np.log(2 * self._start), np.log(self._reach), POINTS - 6)]))

    def at(self, position: Array, near: Array | None = None) -> States:
        deflection = self._pole + self._direction * np.exp(position)
        resistance, drive = self._forces([deflection], 0)
        return States(position, deflection[None], resistance / drive)


class _SettlingPath(ABC):
    """At each position the amplitudes settle into the nearest stable equilibrium.

    Newton's method is turned downhill wherever the tangent is not positive, so the path changes mode
    where the panel would, and never follows an unstable branch.
    """

    def __init__(self, system: System, values: Values) -> None:
        self._forces, self._tangent = system.bind("forces", values), system.bind("tangent", values)
        self._initial = np.array([values[name] for name in system.initial_amplitudes])
        self._size, self._thickness = np.linalg.norm(self._initial, axis=0), values["t"]

    @abstractmethod
    def at(self, position: Array, near: Array) -> States: ...

    def _follow(self, start: States, positions: Array, until: Array | float = np.inf) -> States:
        """Each state is found from the last, until every case has passed this stress."""
        states, passed = [start], np.zeros(len(self._size), dtype=bool)
        for position in positions:
            states.append(self.at(position, states[-1].amplitudes))
            passed |= states[-1].stress > until
            if passed.all():
                break
        reached, amplitudes, stresses = zip(*states, strict=True)
        return States(np.array(reached), np.stack(amplitudes, axis=1), np.array(stresses))

    def _split(self, amplitudes: Array) -> tuple[Array, Array]:
        """The resistance, and the drive of a unit stress."""
        forces = np.array(np.broadcast_arrays(*self._forces(list(amplitudes), 0), amplitudes[0])[:-1])
        return forces[: len(amplitudes)], forces[len(amplitudes) :]


class ManyTermPath(_SettlingPath):
    """Driven by the end shortening, so that it passes limit points. Position is log of the shortening."""

    def __init__(self, system: System, values: Values) -> None:
        super().__init__(system, values)
        self._reach = np.maximum(np.minimum(values["a"], values["b"]) / 8, 4 * self._size)
        self._initial_drive = self._split(self._initial)[1]

    def trace(self, points: int = 2 * POINTS, until: Array | float = np.inf) -> States:
        """From the initial shape, until every case has passed this stress."""
        unit = self._initial / self._size
        # The contest between the terms is decided near the size of the imperfection, or of the thickness.
        early, middle = 0.1 * self._size, np.clip(0.02 * self._thickness, 0.2 * self._size, self._reach / 2)
        growths = [np.geomspace(1e-3 * self._size, early, 4)[:-1], np.geomspace(early, middle, points // 6)[:-1]]
        growths.append(np.geomspace(middle, self._reach, points))
        positions = np.log([self._shortening(self._initial + unit * growth) for growth in np.vstack(growths)])
        return self._follow(States(positions[0] - 50, self._initial, 0 * positions[0]), positions, until)

    def at(self, position: Array, near: Array) -> States:
        amplitudes, target = near, np.exp(position)
        for _ in range(200):
            amplitudes = self._scaled_to(amplitudes, target)
            step, stress = self._downhill_step(amplitudes)
            size, length = np.linalg.norm(amplitudes, axis=0), np.linalg.norm(step, axis=0)
            if not (length > 1e-11 * size).any():
                break
            amplitudes = amplitudes + step * np.minimum(1, 0.2 * size / np.maximum(length, 1e-300))
        return States(position, amplitudes, np.where(length > 1e-7 * size, np.nan, stress))

    def _shortening(self, amplitudes: Array) -> Array:
        """The drive is its gradient and is linear, so the trapezium rule is exact."""
        return np.sum((self._split(amplitudes)[1] + self._initial_drive) * (amplitudes - self._initial), axis=0) / 2

    def _scaled_to(self, amplitudes: Array, target: Array) -> Array:
        """The same shape, grown to this shortening, which is quadratic in the scale."""
        none, one, two = (self._shortening(scale * amplitudes) for scale in (0, 1, 2))
        square = (two - 2 * one + none) / 2
        linear = one - none - square
        return amplitudes * (np.sqrt(np.maximum(linear**2 + 4 * square * (target - none), 0)) - linear) / (2 * square)

    def _downhill_step(self, amplitudes: Array) -> tuple[Array, Array]:
        resistance, drive = self._split(amplitudes)
        stress = np.sum(resistance * amplitudes, axis=0) / np.sum(drive * amplitudes, axis=0)
        level = np.linalg.svd(drive.T[:, None, :])[2][:, 1:]  # changes of shape that leave the shortening alone
        push = 0.01 * np.linalg.norm(amplitudes, axis=0)
        return _downhill(self._tangent(list(amplitudes), stress), resistance - stress * drive, level, push), stress


class LoadPath(_SettlingPath):
    """Driven by the load, since shear, tension and pressure leave no shortening that always grows.

    Position is the stress. At a limit point the panel snaps, to another equilibrium or out of ``reach``.
    """

    def __init__(self, system: System, values: Values) -> None:
        super().__init__(system, values)
        self._yield_stress = values["sigma_Y"]
        self._reach = np.maximum(np.maximum(values["a"], values["b"]), 4 * self._size)

    def trace(self, points: int = POINTS, until: Array | float | None = None) -> States:
        """From the pressure alone to just past this stress, which is yield by default."""
        last = 1.001 * (self._yield_stress if until is None else until) + 0 * self._thickness
        positions = np.linspace(0, 1, points)[:, None] ** 2 * last
        return self._follow(self.at(positions[0], self._initial), positions[1:])

    def at(self, position: Array, near: Array) -> States:
        amplitudes, position = near, np.nan_to_num(position)
        for _ in range(200):
            step = np.where(self.has_snapped(amplitudes), 0, self._downhill_step(amplitudes, position))
            size, length = np.linalg.norm(amplitudes, axis=0) + self._thickness, np.linalg.norm(step, axis=0)
            amplitudes = amplitudes + step * np.minimum(1, 0.2 * size / np.maximum(length, 1e-300))
            if not (length > 1e-9 * size).any():
                break
        return States(position, amplitudes, np.where(length > 1e-5 * size, np.nan, position))

    def has_snapped(self, amplitudes: Array) -> Array:
        """Where no equilibrium was left to settle into."""
        return np.linalg.norm(amplitudes, axis=0) > self._reach

    def _downhill_step(self, amplitudes: Array, stress: Array) -> Array:
        resistance, drive = self._split(amplitudes)
        residual, free = resistance - stress * drive, np.eye(len(amplitudes))
        return _downhill(self._tangent(list(amplitudes), stress), residual, free, 0.01 * self._thickness)


def _downhill(entries: list[Array], residual: Array, free: Array, push: Array) -> Array:
    """Newton's step on the tangent with these entries, among the changes of shape that are the rows of ``free``.

    It is reversed wherever the tangent is negative. A saddle has no slope to follow, so there it is given a ``push``.
    """
    count, tangent = len(residual), np.array(np.broadcast_arrays(*entries, residual[0])[:-1])
    stiffness, shapes = np.linalg.eigh(free @ tangent.T.reshape(-1, count, count) @ free.mT)
    shapes, noise = shapes.mT @ free, 1e-14 * np.abs(tangent).max(axis=0)[:, None] + 1e-300
    moves = -(shapes @ residual.T[..., None])[..., 0] / (np.abs(stiffness) + noise)
    moves = moves + (stiffness < -1e3 * noise) * np.where(moves < 0, -1, 1) * push[:, None]
    return np.sum(moves[..., None] * shapes, axis=1).T


Path: TypeAlias = OneTermPath | ManyTermPath | LoadPath


def elastic_path(system: System, values: Values) -> Path:
    if system.loads or (system.has_walls and system.count > 1):
        return LoadPath(system, values)
    return OneTermPath(system, values) if system.count == 1 else ManyTermPath(system, values)
