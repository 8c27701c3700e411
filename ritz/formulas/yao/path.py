"""The path of the two-term plate with elastic plating and yielding stiffeners (Yao 1980, 2.3.4 and 4.2.1).

The unknowns are the overall amplitude A, the local amplitude B and the plating's mean shortening
strain e. The path is driven by the shortening at the load's level, and each step ends at a minimum
of the energy, so that it passes limit loads and never stays on an unstable branch.
"""

from dataclasses import dataclass

import numpy as np

from ritz.errors import SolverError
from ritz.formulas.yao.two_term import TwoTermPlate
from ritz.model.arrays import Array
from ritz.model.classical import von_mises
from ritz.model.fibres import stiffener_fibres

STEPS_TO_YIELD = 60
FINEST_STEP = 1 / 64  # of the usual one, on the approach to a limit load or to first yield
LAYERS = 8  # of two fibres each, over a web
MOST_BAYS = 8  # in which the plating is checked for yield
LONGEST_PATH = 30  # yield strains


@dataclass(frozen=True)
class Path:
    """From no shortening to the first yield of the plating. Usages are stress over yield, at the worst point."""

    stress: Array  # mean, over the whole section
    overall: Array  # A
    local: Array  # B
    stiffener_usage: Array
    plating_usage: Array


def follow(plate: TwoTermPlate, start: Array) -> Path:
    """The path from the initial amplitudes ``start``."""
    panel = plate.panel
    model, plating = _Model(plate, start), _PlatingYield(plate, start)
    yield_strain = (panel.yield_stress / panel.modulus).item()
    usual = yield_strain / STEPS_TO_YIELD
    amplitudes, shortening, step, rising = start, 0.0, 0.0, True
    rows: list[tuple[float, ...]] = []
    while not rows or rows[-1][4] < 1:
        if shortening > LONGEST_PATH * yield_strain:
            raise SolverError("the two-term plate folds without its plating yielding: use method elastoplastic")
        found, state = model.settle(amplitudes, shortening + step)
        row = (state.stress, *found, state.usage, plating.usage(found, state.strain))
        if rows:
            passed = (rising and row[0] < rows[-1][0]) or rows[-1][3] < 1 <= row[3] or row[4] >= 1
            jumped = np.abs(found - amplitudes).max() > 0.1 * panel.thickness.item()
            if (passed and step > FINEST_STEP * usual) or (jumped and step > usual / 4):
                step /= 2
                continue
            rising = row[0] >= rows[-1][0]
        rows.append(row)
        model.plastic_strain = state.plastic_strain
        amplitudes, shortening, step = found, shortening + step, min(2 * step, usual) or usual
    return Path(*np.array(rows).T)


@dataclass(frozen=True)
class _State:
    energy: float
    gradient: Array  # by A and B, at constant shortening
    hessian: Array
    stress: float
    strain: float  # e
    usage: float
    plastic_strain: Array


class _Model:
    """The plating's derived energy, and the stiffeners as fibres that share its strain along their feet."""

    def __init__(self, plate: TwoTermPlate, start: Array) -> None:
        self.plate, self.start = plate, start
        panel, k = plate.panel, plate.overall_waves
        length, modulus, poisson = panel.length.item(), panel.modulus.item(), panel.poisson.item()
        intervals = 2 * k * max(16, -(-2 * plate.local_waves // k))
        lines = np.arange(1, panel.stiffeners.item() + 1) * panel.spacing.item()
        x, y = map(np.ravel, np.meshgrid(np.linspace(0, length, intervals + 1), lines))
        self.lengths = np.where((x == 0) | (x == length), 0.5, 1) * length / intervals
        axial, transverse, _ = plate.stress_terms(x, y)
        self.foot = (axial - poisson * transverse) / modulus  # compressive strain, for each term (eq 2.3.16)
        self.curvature = plate.curvature(x, y)
        levels, areas = stiffener_fibres(panel.section, LAYERS, 1)
        # Fibres of no area, at each bar's foot and tip, mark first yield.
        marks = np.outer([1, -1][: int(panel.section.faces[0])], [panel.thickness / 2, panel.section.tip_level]).ravel()
        self.levels, self.areas = np.r_[levels, marks], np.r_[areas, 0 * marks]
        # Each stiffener takes an equal share of the load, at the load's level (eq 2.3.18).
        self.turning = panel.load_level.item() * np.average(self.curvature, weights=self.lengths)
        self.modulus, self.yield_stress = modulus, panel.stiffener_yield_stress.item()
        self.volume = panel.area.item() * length
        self.plastic_strain = np.zeros((len(x), len(self.levels)))

    def settle(self, amplitudes: Array, shortening: float) -> tuple[Array, _State]:
        """Newton's method downhill, to the nearest minimum of the energy."""
        thickness = self.plate.panel.thickness.item()
        state = self._state(amplitudes, shortening)
        for _ in range(200):
            curvatures, directions = np.linalg.eigh(state.hessian)
            move = -directions @ (directions.T @ state.gradient / np.abs(curvatures))
            if np.abs(move).max() < 1e-7 * thickness:
                if curvatures[0] > 0:
                    return amplitudes, state
                move = 0.01 * thickness * directions[:, 0]
            move *= min(1, 0.25 * thickness / np.abs(move).max())
            while (trial := self._state(amplitudes + move, shortening)).energy > state.energy + 1e-12 * abs(
                state.energy
            ):
                move /= 2
            amplitudes, state = amplitudes + move, trial
        raise SolverError("the two-term plate found no stable equilibrium: use method elastoplastic")

    def _state(self, amplitudes: Array, shortening: float) -> _State:
        added = amplitudes[0] - self.start[0]
        strain = shortening + self.turning * added
        energy, gradient, hessian = self.plate.plating_energy(amplitudes, strain, self.start)

        foot = _terms(amplitudes, self.start, strain) @ self.foot
        trial = self.modulus * (foot[:, None] - np.outer(added * self.curvature, self.levels) - self.plastic_strain)
        stress = np.clip(trial, -self.yield_stress, self.yield_stress)
        energy += self.lengths @ (stress * (2 * trial - stress)) @ self.areas / (2 * self.modulus)
        moments = (self.areas * self.levels ** np.arange(3)[:, None]).T
        force, moment = (stress @ moments[:, :2]).T * self.lengths
        stiffness = self.modulus * ((stress == trial) @ moments).T * self.lengths
        a, b = amplitudes
        stretching = np.array([[0, 2 * a, b, 0], [0, 0, a, 2 * b], [1, 0, 0, 0]]) @ self.foot
        bending = np.outer([-1, 0, 0], self.curvature)
        coupling = (stretching * stiffness[1]) @ bending.T
        gradient = gradient + stretching @ force + bending @ moment
        hessian = hessian + (stretching * stiffness[0]) @ stretching.T + (bending * stiffness[2]) @ bending.T
        hessian += coupling + coupling.T
        _, aa, ab, bb = self.foot @ force
        hessian[:2, :2] += [[2 * aa, ab], [ab, 2 * bb]]

        free = np.array([[1, 0, self.turning], [0, 1, 0]])  # how (A, B, e) follow A and B
        return _State(
            energy,
            free @ gradient,
            free @ hessian @ free.T,
            gradient[2] / self.volume,
            strain,
            np.abs(trial).max() / self.yield_stress,
            self.plastic_strain + (trial - stress) / self.modulus,
        )


class _PlatingYield:
    """Von Mises' stress of the membrane forces, with the residual stress (4.4.3)."""

    def __init__(self, plate: TwoTermPlate, start: Array) -> None:
        panel, self.start = plate.panel, start
        spacing, strip, self.yield_stress = panel.spacing.item(), panel.tensile_width.item(), panel.yield_stress.item()
        bays = np.unique(np.linspace(0, panel.stiffeners.item(), MOST_BAYS).round())
        across = np.r_[np.linspace(strip, spacing - strip, 9), 0, spacing]
        residual = np.r_[np.full(9, panel.residual_stress.item()), np.full(2, -self.yield_stress if strip else 0)]
        along = np.linspace(0, panel.length.item(), 8 * max(plate.local_waves, 2 * plate.overall_waves) + 1)
        x, y = np.meshgrid(along, np.add.outer(bays * spacing, across))
        self.terms = plate.stress_terms(x.ravel(), y.ravel())
        self.residual = np.repeat(np.tile(residual, len(bays)), len(along))

    def usage(self, amplitudes: Array, strain: float) -> float:
        axial, transverse, shear = _terms(amplitudes, self.start, strain) @ self.terms
        axial += self.residual
        # The welds start at tensile yield, which is no collapse: only compressed plating counts.
        return float(np.max(von_mises(axial, transverse, shear) * (axial > 0))) / self.yield_stress


def _terms(amplitudes: Array, start: Array, strain: float) -> Array:
    """What the membrane stresses are linear in: see ``TwoTermPlate.stress_terms``."""
    (a, b), (a0, b0) = amplitudes, start
    return np.array([strain, a * a - a0 * a0, a * b - a0 * b0, b * b - b0 * b0])
