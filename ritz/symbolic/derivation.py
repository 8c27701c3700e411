"""From a shape and its members to the equations of equilibrium, by stationary potential energy."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations_with_replacement, product
from operator import neg

import sympy

from ritz.errors import InputError
from ritz.symbolic import symbols
from ritz.symbolic.energies import Contribution, Deflection, bays_of, contribute
from ritz.symbolic.members import Member, Supports
from ritz.symbolic.polynomials import Terms, readable, split
from ritz.symbolic.series import Expr
from ritz.symbolic.shapes import describe, read_shapes
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.symbols import E, a, b, g, g_s, nu, sigma, sigma_r, t


class Derivation(Steps):
    """Every step from a shape to its equilibrium, as SymPy expressions in ``ritz.symbols``.

    ``amplitudes`` are the total deflections in mm, ``initial_amplitudes`` the stress-free ones, and
    ``residual`` and ``tangent`` the first and second derivatives of ``potential`` by the amplitudes.
    """

    def __init__(self, shape: tuple[str, ...], members: tuple[Member, ...], supports: Supports) -> None:
        shapes = read_shapes(shape, supports)
        self.amplitudes, self.initial_amplitudes = symbols.amplitudes(len(shapes))
        self.deflection = Deflection.of(shapes, self.amplitudes, self.initial_amplitudes, bays_of(members))
        self._parts: list[Contribution] = [contribute(member, self.deflection) for member in members]
        self.shapes = [term.as_expr() for term in shapes]
        self.stresses = {name: value for part in self._parts for name, value in part.stresses.items()}
        self._energies = {name: self._terms(value) for part in self._parts for name, value in part.energies.items()}
        self._work = self._terms(sympy.Add(*(part.work for part in self._parts)))

    @cached_property
    def energies(self) -> dict[str, Expr]:
        return {title: energy.as_expr() for (title, _), energy in self._energies.items()}

    @cached_property
    def work(self) -> Expr:
        return self._work.as_expr()

    @cached_property
    def potential(self) -> Expr:
        return sympy.Add(*self.energies.values()) - self.work

    @cached_property
    def residual(self) -> sympy.Matrix:
        return sympy.Matrix([_total(forces) for forces in self.forces])

    @cached_property
    def tangent(self) -> sympy.Matrix:
        return sympy.Matrix([[_total(f.diff(w) for f in forces) for w in self.amplitudes] for forces in self.forces])

    @cached_property
    def path(self) -> Expr:
        """The mean stress in equilibrium with a single amplitude. The residual is linear in it."""
        if len(self.amplitudes) > 1:
            raise InputError("a path in closed form needs a shape with one amplitude: solve the residual instead")
        resistance, drive = self._resistance_and_drive
        return _quotient(resistance[0], drive[0])

    @cached_property
    def buckling_matrices(self) -> tuple[sympy.Matrix, sympy.Matrix]:
        """K and G of the perfect, stress-free panel, which buckles where K - sigma G is singular."""
        perfect = dict.fromkeys([*self.amplitudes, *self.initial_amplitudes, g, g_s, sigma_r], sympy.S.Zero)
        tangent = self.tangent.xreplace(perfect)
        return tangent.xreplace({sigma: sympy.S.Zero}), -tangent.diff(sigma)

    @cached_property
    def buckling_stress(self) -> Expr:
        """Of the perfect, stress-free panel. Several amplitudes must buckle independently."""
        if not self._buckling_stresses:
            raise InputError("these terms buckle together: find the lowest eigenvalue of buckling_matrices instead")
        return _lowest(self._buckling_stresses)

    @cached_property
    def buckling_coefficient(self) -> Expr:
        """k in sigma = k pi^2 D / (b^2 t)."""
        unit = sympy.pi**2 * E * t**2 / (12 * (1 - nu**2) * b**2)
        stresses = self.buckling_stress.args if isinstance(self.buckling_stress, sympy.Min) else [self.buckling_stress]
        return _lowest([sympy.cancel(stress / unit).expand() for stress in stresses])

    @cached_property
    def assumptions(self) -> list[Expr]:
        """What symbolic wave numbers must satisfy: where two harmonics coincide, derive again with numbers."""
        numbers = set()
        for waves in self._wave_numbers:
            if not any(wave.free_symbols for wave in waves):
                continue
            pairs = {first + sign * second for first in waves for second in waves for sign in (1, -1)}
            for first, second in combinations_with_replacement(pairs, 2):
                numbers |= {sympy.expand(first + sign * second).primitive()[1] for sign in (1, -1)}
        doubtful = {-k if k.could_extract_minus_sign() else k for k in numbers if k.free_symbols and k.is_zero is None}
        return [sympy.Ne(number, 0) for number in sorted(doubtful, key=sympy.default_sort_key)]

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        total, initial = (
            sympy.Add(*(amplitude * shape for amplitude, shape in zip(amplitudes, self.shapes, strict=True)))
            for amplitudes in (self.amplitudes, self.initial_amplitudes)
        )
        steps = [
            Step("Deflection", "w", total),
            Step("Initial deflection", "w_0", initial),
            *(Step(*name, value) for part in self._parts for name, value in part.fields.items()),
            *(Step(title, symbol, self.energies[title]) for title, symbol in self._energies),
            Step("External work", "V", self.work),
            *self._equilibrium_steps(),
            *self._buckling_steps(),
        ]
        if self.assumptions:
            gaps = sympy.Mul(*(condition.lhs for condition in self.assumptions))
            steps.append(Step("Valid where this is not zero", r"\Delta", gaps))
        return tuple(steps)

    def for_compiling(self) -> dict[str, list[Expr]]:
        """The expressions that the solvers evaluate. The residual is resistance - sigma x drive."""
        resistance, drive = self._resistance_and_drive
        groups = {"forces": resistance + drive, "tangent": list(self.tangent), "stresses": list(self.stresses.values())}
        compiled = describe(self.deflection.shapes)
        compiled["buckling"] = [entry for matrix in self.buckling_matrices for entry in matrix]
        for name, expressions in groups.items():
            compiled[f"{name} coefficients"], compiled[name] = split(expressions, [*self.amplitudes, sigma])
        return compiled

    def _equilibrium_steps(self) -> Iterator[Step]:
        if len(self.amplitudes) == 1:
            yield Step("Residual", r"\partial \Pi / \partial W", self.residual[0])
            yield Step("Tangent", "K_T", self.tangent[0])
            yield Step("Elastic path", r"\sigma", self.path)
            return
        for i, amplitude in enumerate(self.amplitudes):
            yield Step(f"Residual {i + 1}", rf"\partial \Pi / \partial {sympy.latex(amplitude)}", self.residual[i])
        symmetric = not any(part.forces for part in self._parts)
        for i, j in product(range(len(self.amplitudes)), repeat=2):
            if i <= j or not symmetric:
                yield Step(f"Tangent {i + 1}{j + 1}", f"K_{{{i + 1}{j + 1}}}", self.tangent[i, j])

    def _buckling_steps(self) -> Iterator[Step]:
        if len(self.amplitudes) > 1:
            for i, stress in enumerate(self._buckling_stresses):
                yield Step(f"Buckling stress {i + 1}", rf"\sigma_{{cr,{i + 1}}}", stress)
            return
        yield Step("Buckling stress", r"\sigma_{cr}", self.buckling_stress)
        if self.buckling_stress.free_symbols <= {a, b, t, E, nu, *symbols.WAVE_NUMBERS.values()}:
            yield Step("Buckling coefficient", "k_{cr}", self.buckling_coefficient)

    @cached_property
    def forces(self) -> list[list[Terms]]:
        """The residual for each amplitude, energy by energy."""
        energies = [*self._energies.values(), self._work.map(neg)]
        return [
            [energy.diff(amplitude) for energy in energies]
            + [self._terms(part.forces[index]) for part in self._parts if part.forces]
            for index, amplitude in enumerate(self.amplitudes)
        ]

    @cached_property
    def _resistance_and_drive(self) -> tuple[list[Expr], list[Expr]]:
        unloaded = {sigma: sympy.S.Zero}
        return (
            [_total(force.map(lambda value: value.xreplace(unloaded)) for force in forces) for forces in self.forces],
            [_total(force.diff(sigma).map(neg) for force in forces) for forces in self.forces],
        )

    @cached_property
    def _buckling_stresses(self) -> list[Expr]:
        """Of each term; none if they buckle together."""
        stiffness, geometric = self.buckling_matrices
        for i, j in product(range(len(self.amplitudes)), repeat=2):
            if i != j and (sympy.factor(stiffness[i, j]), sympy.factor(geometric[i, j])) != (0, 0):
                return []
        return [
            _quotient(k, readable(sympy.factor(load)))
            for k, load in zip(stiffness.diagonal(), geometric.diagonal(), strict=True)
        ]

    @property
    def _wave_numbers(self) -> tuple[set[Expr], set[Expr]]:
        terms = self.deflection.total.terms
        return {term.along.number for term in terms}, {term.across.number for term in terms}

    def _terms(self, expression: Expr) -> Terms:
        variables = [*self.amplitudes, *self.initial_amplitudes, sigma, g, g_s]
        return Terms.of(expression, variables, factored=len(self.amplitudes) == 1)


def _total(parts: Iterable[Terms]) -> Expr:
    return sympy.Add(*(part.as_expr() for part in parts))


def _quotient(above: Expr, below: Expr) -> Expr:
    """Term by term where that cancels something."""
    return above / below if below.is_Add else sympy.Add(*(term / below for term in sympy.Add.make_args(above)))


def _lowest(values: list[Expr]) -> Expr:
    return sympy.Min(*values, evaluate=False) if len(values) > 1 else values[0]
