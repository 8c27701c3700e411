"""The discrete panel: its internal forces, tangent stiffness and loads, for any amplitudes of the basis.

Stresses and strains are positive in tension here. The applied stresses, positive in compression, enter in ``load``.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ritz.elastoplastic import assembly, material, stiffness
from ritz.elastoplastic.across import Kind, W
from ritz.elastoplastic.factors import Factors, factorise
from ritz.elastoplastic.imperfection import initial_gradients, welding_stress
from ritz.elastoplastic.layout import Layout
from ritz.elastoplastic.opening import FILLING_SHARE, FILLING_THICKNESS, steel_shares
from ritz.elastoplastic.supports import number_unknowns
from ritz.model.arrays import Array, Number
from ritz.model.fibres import layers
from ritz.model.initial_shape import Shape
from ritz.model.row import Loads
from ritz.symbolic.walls import GRADIENTS

U_X, U_S, V_X, V_S, W_X, W_S = map(GRADIENTS.index, ("u_x", "u_s", "v_x", "v_s", "w_x", "w_s"))
SLOPES = [V_X, W_X, W_S]


class Response(NamedTuple):
    """The structure at these ``unknowns``, reached in one step from an earlier plastic state."""

    unknowns: Array
    forces: Array
    energy: float
    plastic: Array
    gradients: Array
    strains: Array
    rates: Array
    resultants: Array
    flows: Array


class Structure:
    def __init__(self, layout: Layout, shape: Shape) -> None:
        self.layout, self.shape = layout, shape
        self.section, self.case = section, case = layout.section, layout.section.case
        self.x, self.lengths = layout.span * layout.along.stations, layout.span * layout.along.weights
        self.plating = section.lines("wall") == "plating"
        self.thickness = self.spread(section.lines("thickness"))
        self.strength = self.spread(np.where(self.plating, case.yield_stress, case.stiffener_yield_stress))
        self.areas = section.lines("widths") * section.lines("thickness")
        self.gross_volume = self.volume = np.outer(self.areas, self.lengths).ravel()
        if case.opening_length:
            self._cut_opening()
        self.moduli = material.elastic_moduli(case.modulus, case.poisson)
        self.levels, self.shares = layers(layout.layers)
        self.steel = material.Steel(self.thickness, self.strength, self.volume, self.moduli, self.levels, self.shares)
        self.terms = assembly.strain_terms()
        self.initial = initial_gradients(section, shape, self.x)

        uniform, uniform_along = self._uniform_strains()
        equation, factor, self.fronts = number_unknowns(layout, len(uniform))
        self.size = int(self.fronts.pivots[-1])
        self.basis = self._basis(equation, factor, uniform, uniform_along)
        self.plan = stiffness.plan_of(self.basis, layout.along, self.fronts)

    def spread(self, by_line: Array) -> Array:
        return np.repeat(by_line, len(self.x))

    def gradients(self, unknowns: Array) -> Array:
        return assembly.gradients_of(self.basis, unknowns)

    def amplitudes(self, unknowns: Array, x: Array) -> Array:
        """Of each shape of the section at these places, [shape, station]."""
        return (self.basis.factor * unknowns[self.basis.equation]) @ self.layout.along.at(x / self.layout.span).T

    def forces(self, conjugates: Array) -> Array:
        return assembly.forces_of(self.basis, conjugates, self.size)

    def respond(self, unknowns: Array, plastic: Array, elastic: bool = False) -> Response:
        gradients = self.gradients(unknowns)
        strains, rates = assembly.strains_of(self.terms, gradients, self.initial)
        steel = self.steel._replace(strength=1e9 * self.strength) if elastic else self.steel
        resultants, plastic, flows, energy = material.respond(steel, strains, plastic)
        forces = self.forces(assembly.conjugates_of(self.terms, rates, resultants))
        return Response(unknowns, forces, energy, plastic, gradients, strains, rates, resultants, flows)

    def stiffness(self, response: Response, tension: float = 0.0) -> Array:
        """The tangent's entries, front by front. ``tension`` is a fictitious stress that steadies unstable walls."""
        tangent = material.tangent_of(self.steel, response.strains, response.plastic, response.flows)
        hessian = stiffness.hessian_of(self.terms, response.rates, response.resultants, tangent)
        if tension:
            hessian[SLOPES, SLOPES] += tension * self.volume
        return stiffness.entries_of(self.basis, self.plan, hessian)

    def factorise(self, response: Response, tension: float = 0.0) -> Factors:
        return factorise(self.fronts, self.stiffness(response, tension))

    def slope_forces(self, gradients: Array) -> Array:
        """Those of a unit tension in every wall. On the same motion, their work sums its squared slopes."""
        conjugates = np.zeros_like(gradients)
        conjugates[SLOPES] = gradients[SLOPES] * self.volume
        return self.forces(conjugates)

    def steepest_slope(self, response: Response) -> float:
        """Of the steel, in radians. What fills an opening may turn as it likes."""
        slopes = np.abs(response.gradients[SLOPES])
        return float((slopes[:, self.volume > self.gross_volume / 2] if self.case.opening_length else slopes).max())

    @cached_property
    def unstressed(self) -> Response:
        return self.respond(np.zeros(self.size), np.zeros((len(self.levels), 3, len(self.volume))))

    @cached_property
    def elastic(self) -> tuple[Factors, Array]:
        """The stiffness before any stress, factorised, and its diagonal."""
        entries = self.stiffness(self.unstressed)
        diagonal = entries[self.plan.diagonal]
        return factorise(self.fronts, entries), diagonal

    def as_welded(self) -> Array:
        """Plastic strains that leave the welding stresses, and the bending that balances them on the given shape."""
        if not self.case.residual_stress:
            return self.unstressed.plastic
        stress = self.spread(welding_stress(self.section))
        plastic = np.zeros_like(self.unstressed.plastic)
        plastic[:, :2] = -stress / (2 * self.moduli[:2, None])
        unbalanced = self.respond(self.unstressed.unknowns, plastic, elastic=True)
        relaxing = self.gradients(self.elastic[0].solve(unbalanced.forces))
        strains = np.eye(6)[:, self.terms.strain] @ (unbalanced.rates * relaxing[self.terms.gradient])
        return plastic + strains[:3] + self.levels[:, None, None] * self.thickness * strains[3:]

    def nominal_stresses(self, loads: Loads) -> tuple[Array, Array]:
        """The axial stress on each line, and the transverse stress at each station."""
        return (
            loads.axial + loads.axial_bending * self.case.across_share(self.section.lines("y")),
            loads.transverse + loads.transverse_bending * self.case.along_share(self.x),
        )

    def load(self, *stresses: float) -> Array:
        """The forces of these ``Loads``: axial on the whole section, the others on the plating's edges."""
        case, loads = self.case, Loads(*stresses)
        axial, transverse = self.nominal_stresses(loads)
        conjugates = np.zeros_like(self.initial)
        plating = self.gross_volume * self.spread(self.plating)
        conjugates[V_S] = -np.tile(transverse, len(axial)) * plating
        conjugates[U_S] = conjugates[V_X] = loads.shear * plating
        forces = self.forces(conjugates)
        if case.radius:  # the strain across has a part from the curvature, on which the edges do no work
            forces -= self._normal_load(transverse * case.thickness / case.radius)
        forces[-len(self.basis.uniform) :] -= self.basis.uniform[:, U_X] @ (axial * self.areas) * self.lengths.sum()
        # The ends turn about the plating, so a thrust at another level brings a moment for each stiffener.
        turning = np.flatnonzero(np.array(self.section.kinds) == Kind.TURN)
        feet = np.array([y for y, _ in self.section.feet])
        thrusts = (loads.axial + loads.axial_bending * case.across_share(feet)) * self.areas.sum()
        for end in self.layout.along.pinned if len(turning) else ():
            forces[self.basis.equation[turning, end]] += (-1 if end else 1) * thrusts * case.load_level / len(turning)
        return forces

    def pressure_load(self) -> Array:
        """The forces of the pressure, which keeps its direction as the plating deflects."""
        return self._normal_load(np.full(len(self.x), self.case.pressure))

    def _normal_load(self, pressures: Array) -> Array:
        across = (self.plating * self.section.lines("widths")) @ self.section.displacements[W]
        along = (pressures * self.lengths) @ self.layout.along.at(self.layout.along.stations)
        forces = np.zeros(self.size)
        np.add.at(forces, self.basis.equation, self.basis.factor * np.outer(across, along))
        return forces

    def _cut_opening(self) -> None:
        shares = steel_shares(self.case, self.lengths, self.section.lines("widths")).ravel()
        self.volume = self.gross_volume * np.maximum(shares, FILLING_SHARE)
        self.thickness = self.thickness * np.where(shares, 1, FILLING_THICKNESS)
        self.strength = self.strength / np.where(shares, 1, FILLING_SHARE)

    def _uniform_strains(self) -> tuple[Array, Array]:
        """Those that move the straight edges, which the splines hold still: shear, narrowing and, last, shortening.

        Each is [gradient, line] times [station]. A stress that varies bends the panel in its plane, as a beam: two
        edges turn and the other two become arcs, which is a strain that varies linearly, and no shear.
        """
        section, case, loads = self.section, self.case, self.case.loads
        patterns: list[tuple[int, Array, Number]] = []
        # The splines can shear the plating themselves, unless u and v are both held at the edges or both repeat.
        periodic = section.edges == "periodic"
        if case.shear_stress and ((case.straight_edges and not periodic) if self.layout.along.pinned else periodic):
            patterns.append((U_S, 1.0 * self.plating, 1.0))
        if case.straight_edges and section.edges != "outstand":
            patterns.append((V_S, -1.0 * self.plating, 1.0))
        if loads.transverse_bending:
            patterns.append((V_S, -1.0 * self.plating, case.along_share(self.x)))
        shortening = np.ones(len(self.plating))
        if loads.axial_bending and section.edges == "outstand":
            # It is part of a member that is far stiffer than itself, so its end turns in step with its shortening.
            shortening = self.nominal_stresses(loads)[0] / case.yield_stress
        elif loads.axial_bending:
            patterns.append((U_X, -case.across_share(section.lines("y")), 1.0))
        patterns.append((U_X, -shortening, 1.0))
        across = np.zeros((len(patterns), len(GRADIENTS), len(self.plating)))
        along = np.zeros((len(patterns), len(self.x)))
        for number, (gradient, by_line, by_station) in enumerate(patterns):
            across[number, gradient], along[number] = by_line, by_station
        return across, along

    def _basis(self, equation: Array, factor: Array, uniform: Array, uniform_along: Array) -> assembly.Basis:
        strips, along = self.section.strips, self.layout.along
        parts = [part for strip in strips for part in strip.parts]
        values = np.zeros((len(parts), 3, max(len(strip.y) for strip in strips)))
        for row, part in zip(values, parts, strict=True):
            row[:, : part.values.shape[1]] = part.values
        splines = along.values / self.layout.span ** np.arange(3)[:, None, None]
        return assembly.Basis(
            splines=splines,
            spline_numbers=along.numbers,
            strip_lines=np.cumsum([0] + [len(strip.y) for strip in strips]),
            strip_parts=np.cumsum([0] + [len(strip.parts) for strip in strips]),
            part_shape=np.array([part.shape for part in parts]),
            part_field=np.array([part.field for part in parts]),
            part_values=values,
            equation=equation,
            factor=factor,
            uniform=uniform,
            uniform_along=uniform_along,
        )
