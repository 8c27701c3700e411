"""From a shape and its members to the equations of equilibrium, by stationary potential energy."""

from functools import cached_property
from itertools import combinations_with_replacement

import sympy

from ritz.errors import InputError
from ritz.symbolic import symbols
from ritz.symbolic.energies import Contribution, Deflection, bays_of, contribute
from ritz.symbolic.members import Member, Supports
from ritz.symbolic.polynomials import coefficients, monomial, readable, split, tidy
from ritz.symbolic.series import Expr, Series
from ritz.symbolic.shapes import read_shapes
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.symbols import E, b, g, g_s, nu, sigma, sigma_r, t


class Derivation(Steps):
    """Every step from a shape to its equilibrium, as SymPy expressions in ``ritz.symbols``.

    ``amplitudes`` are the total deflections in mm, ``initial_amplitudes`` the stress-free ones, and
    ``residual`` and ``tangent`` the first and second derivatives of ``potential`` by the amplitudes.
    """

    def __init__(self, shape: tuple[str, ...], members: tuple[Member, ...], supports: Supports) -> None:
        shapes = read_shapes(shape, supports)
        self.amplitudes, self.initial_amplitudes = symbols.amplitudes(len(shapes))
        total, initial = (
            sum((term * amplitude for term, amplitude in zip(shapes, amplitudes, strict=True)), Series())
            for amplitudes in (self.amplitudes, self.initial_amplitudes)
        )
        self._deflection = Deflection(shapes, total, initial, bays_of(members))
        self._parts: list[Contribution] = [contribute(member, self._deflection) for member in members]
        self.shapes = [term.as_expr() for term in shapes]
        self.energies = {title: value for part in self._parts for (title, _), value in part.energies.items()}
        self.work = sympy.Add(*(part.work for part in self._parts))
        self.potential = sympy.Add(*self.energies.values()) - self.work
        self.stresses = {name: value for part in self._parts for name, value in part.stresses.items()}

    @cached_property
    def residual(self) -> sympy.Matrix:
        return sympy.Matrix([sympy.Add(*self._forces(index)) for index in range(len(self.amplitudes))])

    @cached_property
    def tangent(self) -> sympy.Matrix:
        return self.residual.jacobian(self.amplitudes)

    @cached_property
    def path(self) -> Expr:
        """The mean stress in equilibrium with a single amplitude. The residual is linear in it."""
        if len(self.amplitudes) > 1:
            raise InputError("a path in closed form needs a shape with one amplitude: solve the residual instead")
        terms = [coefficients(force, [sigma]) for force in self._forces(0)]
        drive = sympy.Add(*(self._tidy(-term.get((1,), sympy.S.Zero)) for term in terms))
        resistance = sympy.Add(*(self._tidy(term.get((0,), sympy.S.Zero)) for term in terms))
        if drive.is_Add:
            return resistance / drive
        return sympy.Add(*(term / drive for term in sympy.Add.make_args(resistance)))

    @cached_property
    def buckling_matrices(self) -> tuple[sympy.Matrix, sympy.Matrix]:
        """K and G of the perfect, stress-free panel, which buckles where K - sigma G is singular."""
        perfect = dict.fromkeys([*self.amplitudes, *self.initial_amplitudes, g, g_s, sigma_r], sympy.S.Zero)
        tangent = self.tangent.xreplace(perfect)
        return tangent.xreplace({sigma: sympy.S.Zero}), -tangent.diff(sigma)

    @cached_property
    def buckling_stress(self) -> Expr:
        """Of the perfect, stress-free panel. Several amplitudes must buckle independently."""
        stiffness, geometric = (matrix.applyfunc(sympy.factor) for matrix in self.buckling_matrices)
        if not (stiffness.is_diagonal() and geometric.is_diagonal()):
            raise InputError("these terms buckle together: find the lowest eigenvalue of buckling_matrices instead")
        stresses = [
            readable(sympy.factor(k / load)) for k, load in zip(stiffness.diagonal(), geometric.diagonal(), strict=True)
        ]
        return sympy.Min(*stresses, evaluate=False) if len(stresses) > 1 else stresses[0]

    @cached_property
    def buckling_coefficient(self) -> Expr:
        """k in sigma = k pi^2 D / (b^2 t)."""
        unit = sympy.pi**2 * E * t**2 / (12 * (1 - nu**2) * b**2)
        if isinstance(self.buckling_stress, sympy.Min):
            return sympy.Min(*(sympy.cancel(s / unit).expand() for s in self.buckling_stress.args), evaluate=False)
        return sympy.cancel(self.buckling_stress / unit).expand()

    @cached_property
    def assumptions(self) -> list[Expr]:
        """What symbolic wave numbers must satisfy: where two harmonics coincide, derive again with numbers."""
        numbers = set()
        for waves in self._wave_numbers:
            pairs = {first + sign * second for first in waves for second in waves for sign in (1, -1)}
            for first, second in combinations_with_replacement(pairs, 2):
                numbers |= {sympy.expand(first + sign * second).primitive()[1] for sign in (1, -1)}
        doubtful = {-k if k.could_extract_minus_sign() else k for k in numbers if k.free_symbols and k.is_zero is None}
        return [sympy.Ne(number, 0) for number in sorted(doubtful, key=sympy.default_sort_key)]

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        single = len(self.amplitudes) == 1
        steps = [
            Step("Deflection", "w", self._deflection.total.as_expr()),
            Step("Initial deflection", "w_0", self._deflection.initial.as_expr()),
            *(Step(*name, value) for part in self._parts for name, value in part.fields.items()),
            *(Step(*name, self._tidy(value)) for part in self._parts for name, value in part.energies.items()),
            Step("External work", "V", self._tidy(self.work)),
        ]
        forces = [self._forces(index) for index in range(len(self.amplitudes))]
        for i, amplitude in enumerate(self.amplitudes):
            label = "" if single else str(i + 1)
            residual = sympy.Add(*map(self._tidy, forces[i]))
            steps.append(
                Step(f"Residual {label}".strip(), rf"\partial \Pi / \partial {sympy.latex(amplitude)}", residual)
            )
        for i, j in combinations_with_replacement(range(len(self.amplitudes)), 2):
            label = "" if single else f"{i + 1}{j + 1}"
            tangent = sympy.Add(*(self._tidy(force.diff(self.amplitudes[j])) for force in forces[i]))
            steps.append(Step(f"Tangent {label}".strip(), f"K_{{{label or 'T'}}}", tangent))
        if single:
            steps.append(Step("Elastic path", r"\sigma", self.path))
            steps.append(Step("Buckling stress", r"\sigma_{cr}", self.buckling_stress))
        if self.assumptions:
            product = sympy.Mul(*(condition.lhs for condition in self.assumptions))
            steps.append(Step("Valid where this is not zero", r"\Delta", product))
        return tuple(steps)

    def for_compiling(self) -> dict[str, list[Expr]]:
        """The expressions that the solvers evaluate. The residual is resistance - sigma x drive.

        "unit forces" is the residual energy by energy, then the load's part, at unit amplitude and stress.
        """
        parts = [coefficients(entry, [sigma]) for entry in self.residual]
        forces = sympy.Matrix([part.get((0,), 0) for part in parts] + [-part[1,] for part in parts])
        groups = {"forces": list(forces), "tangent": list(self.tangent), "stresses": list(self.stresses.values())}
        compiled = {
            "buckling": [entry for matrix in self.buckling_matrices for entry in matrix],
            "shapes": self.shapes,
            "waves": [sympy.Max(*numbers) for numbers in self._wave_numbers],
        }
        if len(self.amplitudes) == 1:
            unit = {self.amplitudes[0]: sympy.S.One, self.initial_amplitudes[0]: sympy.S.Zero, sigma: sympy.S.One}
            compiled["unit forces"] = [force.xreplace(unit) for force in self._forces(0)]
        for name, expressions in groups.items():
            compiled[f"{name} coefficients"], compiled[name] = split(expressions, [*self.amplitudes, sigma])
        return compiled

    def _forces(self, index: int) -> list[Expr]:
        """The residual for one amplitude, energy by energy."""
        amplitude = self.amplitudes[index]
        forces = [self._collected(energy).diff(amplitude) for energy in (*self.energies.values(), -self.work)]
        return forces + [part.forces[index] for part in self._parts if part.forces]

    @property
    def _wave_numbers(self) -> tuple[set[Expr], set[Expr]]:
        terms = self._deflection.total.terms
        return {term.along.number for term in terms}, {term.across.number for term in terms}

    @property
    def _variables(self) -> list[Expr]:
        return [*self.amplitudes, *self.initial_amplitudes, sigma, g, g_s]

    def _tidy(self, expression: Expr) -> Expr:
        return tidy(expression, self._variables)

    def _collected(self, expression: Expr) -> Expr:
        """With like powers of the amplitudes gathered, which keeps its derivatives short."""
        variables = [*self.amplitudes, sigma]
        return sympy.Add(
            *(value * monomial(variables, powers) for powers, value in coefficients(expression, variables).items())
        )
