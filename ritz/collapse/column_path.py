"""The path of a stiffened panel as its stiffeners bend, and where it ends.

A wide panel collapses when its stiffeners hinge. Between supported sides the plating goes on taking
load near the sides, until it yields there; the higher of the two loads is the strength.
"""

import numpy as np

from ritz.collapse.column import Columns
from ritz.collapse.roots import falling_root
from ritz.collapse.section import BayCurves, Bending, ColumnSection
from ritz.collapse.softening import reachable_share, softened
from ritz.model.arrays import Array
from ritz.model.panels import Panels

STRAIGHTEST = 1e-9  # bow over length that stands for a perfect stiffener
Points = tuple[Array, Array]  # deflections, and loads over the squash load


class ColumnPath:
    """Strains and forces are over the plating's yield, as in ``ColumnSection``. A strain has ``axes`` axes."""

    def __init__(self, panels: Panels, curves: BayCurves, bows: Array, axes: int) -> None:
        self.panels, self.columns = panels, Columns(panels, panels.length)
        self.section = ColumnSection(panels, curves, axes, panels.length)
        self.bow = bows * np.maximum(panels.stiffener_bow, STRAIGHTEST * panels.length)
        self._axes, self._pinned = axes, panels.pinned
        self._scale = panels.section.inertia(panels.spacing) / panels.section.tip_level
        self._per_squash = panels.yield_stress / panels.squash_load

    def collapse(self) -> tuple[Array, Array, Array]:
        """The collapse load and the first-yield load over the squash load, and the deflection at collapse."""
        hinged = np.array([True, False]).reshape(2, *[1] * (self._axes - 1))
        end = self.section.squashed_strain + 0 * self.bow * hinged
        strain = falling_root(lambda strain: self._crossing(strain, hinged)[0].min(axis=0), 0 * end, end)
        (ratio, first_yield), strain = self._load(strain), strain[:1]
        margins, deflections = self._crossing(strain, hinged[:1])
        toward_stiffener = margins[0] <= margins[1]
        deflection = np.where(toward_stiffener, *deflections)[0]
        if not self.panels.wide.all():
            late, late_deflection = (values[0] for values in self._when_sides_yield(toward_stiffener, 1.0))
            later = ~self.panels.wide & (late > ratio)
            ratio, deflection = np.where(later, late, ratio), np.where(later, late_deflection, deflection)
        return ratio, first_yield, deflection

    def _load(self, strain: Array) -> Array:
        spare_plating = (self.panels.width / self.panels.spacing - self.panels.bars) * self.section.plate_area
        force = self.panels.bars * self.section.force(strain) + spare_plating * self.section.plating(strain)
        return np.minimum(force * self._per_squash, 1)

    def _state(self, strain: Array) -> tuple[Array, Array, Array, Bending]:
        """One column's force, the moment on its ends, its bow, and its bending, each as seen from either side."""
        panels, section, side, pinned = self.panels, self.section, self.section.side, self._pinned
        force, about_plate, bending = section.bending(strain)
        bending = bending._replace(elastic_axis=side * bending.elastic_axis, plastic_axis=side * bending.plastic_axis)
        if not pinned.all():
            # Neighbouring spans bend opposite ways, and a mechanism needs a hinge in each.
            euler, first, *others = bending
            both = (
                2 * euler[0] * euler[1] / (euler[0] + euler[1]),
                np.minimum(*first),
                *((a + b) / 2 for a, b in others),
            )
            if not pinned.any():
                return force, 0 * force, np.abs(self.bow), Bending(*(values[None] for values in both))
            bending = Bending(*(np.where(pinned, one, two) for one, two in zip(bending, both, strict=True)))
        # Buckled plating sheds load, which moves the line of force toward the stiffener.
        applied = self._load(strain) / (self._per_squash * panels.bars)
        moment = about_plate - applied * panels.load_level
        # That shift comes late and varies along the span, so a wide panel may not count on it to straighten a bow.
        unshifted = np.minimum(moment, applied * (panels.centroid - panels.load_level))
        moment = np.where((side < 0) & panels.wide, unshifted, moment) * side * pinned
        return force, moment, np.where(pinned, side * self.bow, np.abs(self.bow)), bending

    def _crossing(self, strain: Array, hinged: Array) -> tuple[Array, Array]:
        """For each side, a margin that is zero where the elastic path reaches the section's limit, and that limit.

        The limit is first yield, or where ``hinged``, as much of the plastic moment as can be reached.
        On the path, moment x (1 - load/Euler load) = the moment of the bow and the ends. The margin is
        the smaller root of that product less the right side, which stays well scaled for a perfect column.
        """
        columns = self.columns
        force, moment, bow, bending = self._state(strain)
        loading = (force - columns.support) / bending.euler_load
        elastic = np.maximum(bending.first_yield, 0) / columns.crest
        reachable = elastic + reachable_share(loading) * (bending.plastic * columns.hinges - elastic)
        limit = np.where(hinged, reachable, bending.first_yield / columns.crest)
        demand = force * bow + moment * (columns.hinges + loading * (columns.end_moment - columns.hinges))
        strength, stability = limit / self._scale - 1e-12, 1 - loading
        spread = np.sqrt(np.maximum((strength - stability) ** 2 + 4 * demand / self._scale, 0))
        # The elastic path bends as much as the limit's moment implies.
        deflection = (
            self.bow + np.where(self._pinned, self.section.side, np.sign(self.bow)) * limit / bending.euler_load
        )
        return (strength + stability - spread) + 0 * deflection, deflection

    def _when_sides_yield(self, toward_stiffener: Array, share: Array | float) -> tuple[Array, Array]:
        """The load and deflection when the plating at the sides is at this share of the strain at which it yields.

        Going inward from a side, the strain falls by the fibres' chord shortening and by the columns'
        bending about their neutral axes. For a trial strain in the columns that gives the deflection,
        and equilibrium of the softened hinges then decides the strain.
        """
        panels, section, columns = self.panels, self.section, self.columns
        chord, unrestrained, tension = columns.edge_strains()
        single, bays = panels.bars == 1, panels.bars + 1
        # The mean along the span of a sine's curvature, in yield strains for each mm of deflection and of level.
        lever = 2 * np.pi * panels.modulus / (panels.yield_stress * panels.length**2) * columns.hinges
        edge = share * (1 + panels.residual_stress / panels.yield_stress)
        # Weighted by its deflection, the plating loses 3/2 of the mean chord strain, and a lone stiffener twice it.
        quadratic, linear = 1.5 * chord + unrestrained + tension / 2, lever * np.where(single, 1, 0.75)

        def on_side(values: Array) -> Array:
            values = values + 0 * section.side
            return np.where(toward_stiffener, values[0], values[1])

        def trial(strain: Array) -> tuple[Array, Array, Array]:
            force, moment, bow, bending = self._state(strain)
            moment, bow, euler, first, plastic, elastic_axis, plastic_axis = map(on_side, (moment, bow, *bending))
            first, plastic = np.maximum(first, 0) / columns.crest, plastic * columns.hinges
            first, gap = np.minimum(first, plastic), np.maximum(edge - strain, 0)
            at_yield, tilt = first / euler, 2 * quadratic * bow
            elastic = _positive_root(quadratic, linear * elastic_axis + tilt, gap)
            jump = linear * (elastic_axis - plastic_axis) * at_yield
            hinged = _positive_root(quadratic, linear * plastic_axis + tilt, gap - jump)
            added = np.where(elastic < at_yield, elastic, hinged)
            lift = plastic_axis * added + (elastic_axis - plastic_axis) * np.minimum(added, at_yield)
            stretch = added * (added + 2 * bow)

            at_side = edge - (unrestrained + tension / 2) * stretch
            mean, at_bars = at_side - chord * stretch, at_side - bays / panels.bars * chord * stretch
            plating = section.plating(mean)
            secant = np.minimum(np.maximum(plating / np.where(np.abs(mean) > 1e-9, mean, 1e-9), 0), 1)
            resisted = softened(euler * added, first, plastic) + columns.support * added
            resisted += secant * columns.membrane * stretch * (bow + added)
            driving = (force - single * panels.section.area * chord * stretch / 2) * (
                bow + added
            ) + moment * columns.hinges
            bars = section.force(
                at_bars - bays / panels.bars * lever * lift / 2
            ) - section.plate_area * section.plating(at_bars)
            load = (bays * section.plate_area * plating + panels.bars * bars) * self._per_squash
            unbalanced = (resisted - driving) / (np.abs(resisted) + np.abs(driving) + 0.1 * self._scale)
            return unbalanced, load, bow + added

        high = edge + np.zeros(toward_stiffener.shape)
        _, load, deflection = trial(falling_root(lambda strain: trial(strain)[0], 0 * high - 1, high))
        direction = np.where(self._pinned, np.where(toward_stiffener, 1, -1), np.sign(self.bow))
        return np.minimum(load, 1), direction * deflection

    def curves(self) -> tuple[Points, Points, str]:
        """For one panel: its path, its limit, and the limit's name."""
        hinged, end = np.array([[True]]), self.section.squashed_strain[None]
        collapse = falling_root(lambda strain: self._crossing(strain, hinged)[0].min(axis=0), 0 * end, end)
        margins = self._crossing(collapse, hinged)[0]
        toward_stiffener, direction = margins[0] <= margins[-1], np.sign(self.bow)
        side = 0 if toward_stiffener.item() else -1
        direction = np.where(self._pinned, 1 + 2 * side, direction)

        strain = collapse * (1 - np.linspace(1, 0, 120) ** 2)[:, None]
        force, moment, bow, bending = self._state(strain)
        moment, bow = ((values + 0 * bending.euler_load)[side] for values in (moment, bow))
        unspent = bending.euler_load[side] + self.columns.support - force
        added = (force * bow + self.columns.end_moment * moment) / np.maximum(unspent, 1e-12 * self._scale)
        path = (direction * (bow + added))[:, 0], self._load(strain)[:, 0]

        strain = np.linspace(0.3 * collapse[0], end[0], 120)
        limit = self._crossing(strain, hinged)[1][side][:, 0], self._load(strain)[:, 0]
        return path, limit, "reachable hinge"


def _positive_root(quadratic: Array, linear: Array, constant: Array) -> Array:
    """Of quadratic u^2 + linear u = constant."""
    return (np.sqrt(np.maximum(linear * linear + 4 * quadratic * constant, 0)) - linear) / (2 * quadratic)
