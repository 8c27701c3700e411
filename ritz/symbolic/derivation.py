"""From a shape and its members to the equations of equilibrium, by stationary potential energy."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import combinations_with_replacement, product
from operator import neg

import sympy

from ritz.errors import InputError
from ritz.symbolic import stiffener, symbols
from ritz.symbolic.deflection import Contribution, Deflection
from ritz.symbolic.energies import bays_of, contribute
from ritz.symbolic.joints import read_walls
from ritz.symbolic.members import LOADS, Flange, Member, Supports, Web
from ritz.symbolic.polynomials import Terms, has_long_numbers, readable, split, with_decimals
from ritz.symbolic.series import Expr
from ritz.symbolic.shapes import describe, read_shapes, size
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.symbols import SHARES, E, a, b, g, g_s, nu, p_z, sigma, sigma_r, sigma_y, t, tau_xy

IN_PLANE = {"transverse_stress": sigma_y, "shear_stress": tau_xy}


class Derivation(Steps):
    """Every step from a shape to its equilibrium, as SymPy expressions in ``ritz.symbols``.

    ``amplitudes`` are the total deflections in mm, ``initial_amplitudes`` the stress-free ones, and
    ``residual`` and ``tangent`` the first and second derivatives of ``potential`` by the amplitudes.
    """

    def __init__(
        self, shape: tuple[str, ...], members: tuple[Member, ...], supports: Supports, loads: tuple[str, ...] = ()
    ) -> None:
        texts = {type(member): member.shape for member in members if isinstance(member, Web | Flange)}
        self.walls = read_walls(shape, texts[Web], texts.get(Flange, ()), supports) if texts else None
        shapes = self.walls.plating if self.walls else read_shapes(shape, supports)
        self.amplitudes, self.initial_amplitudes = symbols.amplitudes(len(shapes))
        self.deflection = w = Deflection(
            shapes, self.amplitudes, self.initial_amplitudes, bays_of(members), supports, loads, bool(texts)
        )
        self._parts: list[Contribution] = [contribute(member, w) for member in members if type(member) not in texts]
        self._parts += [stiffener.contribution(self.walls, w)] if self.walls else []
        self._next_bay = stiffener.reversal(self.walls, w) if self.walls else {}
        self._stresses_applied = [sigma, *(symbol for name, symbol in IN_PLANE.items() if name in loads)]
        self.shapes = [term.as_expr() for term in shapes]
        self.stresses: dict[str, Expr] = {}
        for name, value in (item for part in self._parts for item in part.stresses.items()):
            self.stresses[name] = self.stresses.get(name, 0) + value
        order = ("axial", "transverse", "shear", "axial_bending", "transverse_bending", "twisting")
        self.stresses = {name: self.stresses[name] for name in order if name in self.stresses}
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
        """The axial stress in equilibrium with a single amplitude and any other loads. The residual is linear in it."""
        if len(self.amplitudes) > 1:
            raise InputError("a path in closed form needs a shape with one amplitude: solve the residual instead")
        return _quotient(self._without([sigma])[0], self._drive(sigma)[0])

    @cached_property
    def buckling_matrices(self) -> tuple[sympy.Matrix, sympy.Matrix]:
        """K and G of the perfect, stress-free panel, which buckles where K - sigma G is singular."""
        return self._at_rest(self._stresses_applied), self._geometric(sigma)

    @cached_property
    def load_matrix(self) -> sympy.Matrix:
        """G of all the in-plane stresses together. The panel buckles where K - factor x G is singular."""
        first, *others = (stress * self._geometric(stress) for stress in self._stresses_applied)
        return sum(others, first)

    @cached_property
    def buckling_factor(self) -> Expr:
        """The multiple of the in-plane stresses at which a shape with one amplitude buckles."""
        if len(self.amplitudes) > 1:
            raise InputError("these terms may buckle together: find the lowest root of K - factor x load_matrix")
        return sympy.factor_terms(self.buckling_matrices[0][0] / self.load_matrix[0])

    @cached_property
    def pressure_forces(self) -> sympy.Matrix:
        """On each amplitude. Under pressure alone, small amplitudes solve K W = these."""
        return sympy.Matrix(self._drive(p_z)) * p_z

    def takes_work(self, load: str) -> bool:
        """Whether ``transverse_stress``, ``shear_stress`` or ``pressure`` is one of its loads, and does work on it."""
        forces = self._geometric(IN_PLANE[load]) if load in IN_PLANE else self._drive(p_z)
        scale = max(map(size, self.buckling_matrices[1])) ** (1 if load in IN_PLANE else 0.5)
        return any(size(force) > 1e-9 * scale for force in forces)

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
        return _lowest([_coefficient(stress / unit) for stress in stresses])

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
        energies = [Step(title, symbol, self.energies[title]) for title, symbol in self._energies]
        steps = [
            Step("Deflection", "w", total),
            Step("Initial deflection", "w_0", initial),
            *(Step(*name, value) for part in self._parts for name, value in part.fields.items()),
            *(step for part in self._parts for step in part.notes()),
            *(step for step in energies if step.expression != 0 or not self.walls),
            Step("External work", "V", self.work),
            *self._equilibrium_steps(),
            *self._buckling_steps(),
            *self._load_steps(),
        ]
        if self.assumptions:
            gaps = sympy.Mul(*(condition.lhs for condition in self.assumptions))
            steps.append(Step("Valid where this is not zero", r"\Delta", gaps))
        return tuple(replace(step, expression=with_decimals(step.expression)) for step in steps)

    def for_compiling(self) -> dict[str, list[Expr]]:
        """The expressions that the solvers evaluate. The residual is resistance - sigma x drive.

        With loads beside axial compression, the in-plane stresses are ``SHARES`` of sigma.
        """
        shares = {stress: SHARES[stress] if self.deflection.loads else 1 for stress in self._stresses_applied}
        growing = {stress: share * sigma for stress, share in shares.items() if share != 1}
        drives = zip(*([share * each for each in self._drive(stress)] for stress, share in shares.items()), strict=True)
        groups = {
            "forces": self._without(self._stresses_applied) + [sympy.Add(*drive) for drive in drives],
            "tangent": list(self.tangent),
            "stresses": list(self.stresses.values()),
            **{f"{wall} stresses": own for part in self._parts for wall, own in part.wall_stresses.items()},
        }
        walls = [*self.walls.web, *self.walls.flange, *self.walls.rises] if self.walls else []
        compiled = describe(self.deflection.shapes, walls)
        compiled["buckling"] = [entry for matrix in self.buckling_matrices for entry in matrix]
        if self.deflection.loads:
            compiled["loading"], compiled["pressure"] = list(self.load_matrix.xreplace(shares)), self._drive(p_z)
            compiled |= {f"work of {load}": [int(self.takes_work(load))] for load in LOADS}
        if self.walls:
            compiled["lifts"] = [int(bool(rise.terms)) for rise in self.walls.rises]
            compiled["wall shapes"], compiled["signs"] = [shape.as_expr() for shape in walls], self.walls.signs
        for name, expressions in groups.items():
            expressions = [sympy.sympify(expression).xreplace(growing) for expression in expressions]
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

    def _load_steps(self) -> Iterator[Step]:
        single, loads = len(self.amplitudes) == 1, self.deflection.loads
        if single and len(self._stresses_applied) > 1:
            yield Step("Buckling factor", r"\lambda_{cr}", self.buckling_factor)
        if single and "pressure" in loads:
            small = sympy.factor(self.pressure_forces[0] / self.buckling_matrices[0][0])
            yield Step("Small amplitude under pressure alone", "W_p", readable(small))

    @cached_property
    def forces(self) -> list[list[Terms]]:
        """The residual for each amplitude, energy by energy."""
        energies = [*self._energies.values(), self._work.map(neg)]
        return [
            [energy.diff(amplitude) for energy in energies]
            + [self._terms(part.forces[index]) for part in self._parts if part.forces]
            for index, amplitude in enumerate(self.amplitudes)
        ]

    def _without(self, stresses: list[Expr]) -> list[Expr]:
        """The residual where these stresses are zero."""
        return [_total(force.at_zero(stresses) for force in forces) for forces in self.forces]

    def _drive(self, load: Expr) -> list[Expr]:
        """The force of a unit load on each amplitude."""
        return [_total(force.diff(load).map(neg) for force in forces) for forces in self.forces]

    def _at_rest(self, zeros: list[Expr], load: Expr | None = None) -> sympy.Matrix:
        """The tangent of the perfect, stress-free panel, or its derivative by a load."""
        perfect = [*self.amplitudes, *self.initial_amplitudes, g, g_s, *zeros]

        def entry(forces: list[Terms], amplitude: Expr) -> Expr:
            slopes = (force.diff(amplitude).diff(load) if load else force.diff(amplitude) for force in forces)
            return _total(slope.at_zero(perfect) for slope in slopes).xreplace({sigma_r: sympy.S.Zero})

        return sympy.Matrix([[entry(forces, amplitude) for amplitude in self.amplitudes] for forces in self.forces])

    def _geometric(self, stress: Expr) -> sympy.Matrix:
        return -self._at_rest(self._stresses_applied, stress)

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
        variables = [*self.amplitudes, *self.initial_amplitudes, *self._stresses_applied, p_z, g, g_s]
        if self._next_bay:  # the mean of two bays, one of which has some terms reversed
            expression = (expression + expression.xreplace(self._next_bay)) / 2
        return Terms.of(expression, variables, factored=len(self.amplitudes) == 1)


def _total(parts: Iterable[Terms]) -> Expr:
    return sympy.Add(*(part.as_expr() for part in parts))


def _quotient(above: Expr, below: Expr) -> Expr:
    """Term by term where that cancels something."""
    return above / below if below.is_Add else sympy.Add(*(term / below for term in sympy.Add.make_args(above)))


def _coefficient(ratio: Expr) -> Expr:
    """By powers of the sides, each with its factor in the usual form, such as 6 (1 - nu) / pi^2."""
    expanded = sympy.cancel(ratio).expand()
    if has_long_numbers(expanded):
        return sympy.Add(*(term for term in sympy.Add.make_args(expanded.evalf(20)) if size(term) > 1e-15)).evalf(12)
    if not expanded.has(nu, sympy.pi):
        return expanded
    groups = sympy.collect(expanded, [a], evaluate=False)
    return sympy.Add(*(readable(sympy.factor(factor), power) for power, factor in groups.items()))


def _lowest(values: list[Expr]) -> Expr:
    return sympy.Min(*values, evaluate=False) if len(values) > 1 else values[0]
