"""The elastic path of the stiffeners as beam-columns, and its crossing with the hinge that they can reach."""

from typing import NamedTuple

import numpy as np

from ritz.collapse.conditions.arrays import first_root
from ritz.collapse.conditions.columns import Columns
from ritz.collapse.conditions.section import BayCurves, Bending, ColumnSection
from ritz.collapse.conditions.softening import reachable_share
from ritz.model.arrays import Array
from ritz.model.panels import Panels

STRAIGHTEST = 1e-9  # bow over length that stands for a perfect stiffener
# A strain's axes: trial, limit (the hinge, first yield), bow, variant, panel.
AXES = 5
_HINGED = np.array([True, False]).reshape(2, 1, 1, 1)


class Column(NamedTuple):
    """One column at a strain. All but the force are as seen from the side that bending compresses."""

    force: Array
    end_moment: Array
    bow: Array
    bending: Bending


class ColumnPath:
    """``bows`` are +1 toward the stiffener or -1 toward the plate, with axes (bow, variant, panel)."""

    def __init__(self, panels: Panels, curves: BayCurves, bows: Array) -> None:
        self.panels, self.columns = panels, Columns(panels, panels.length, panels.bars)
        self.section = ColumnSection(panels, curves, AXES)
        self.bow = bows * np.maximum(panels.stiffener_bow, STRAIGHTEST * panels.length)
        self.moment_scale = panels.section.inertia(panels.spacing) / panels.section.tip_level
        self._spare_plating = panels.width / panels.spacing / panels.bars - 1  # for each column
        self._bow_seen = np.where(panels.pinned, self.section.side * self.bow, np.abs(self.bow))
        self._all_pinned, self._none_pinned = np.all(panels.pinned), not np.any(panels.pinned)

    def crossings(self) -> Array:
        """The strains at which the path reaches the hinge and first yield."""
        end = self.section.squashed_strain[None, None, None]
        return first_root(lambda strain: self._margins(strain, _HINGED).min(axis=0), 0 * end, end, points=11)

    def load(self, strain: Array) -> Array:
        """Over the squash load."""
        panels, (plating, bar) = self.panels, self.section.forces(strain)
        per_squash = panels.bars * panels.yield_stress / panels.squash_load
        return np.minimum((bar + plating * (1 + self._spare_plating)) * per_squash, 1)

    def highest_load(self, strain: Array) -> Array:
        """Up to this strain: a twisting stiffener may shed load faster than the plating takes it."""
        return np.maximum(self.load(strain), self.load(np.minimum(strain, self.section.stiffener_peak())))

    def toward_stiffener(self, strain: Array) -> Array:
        """Whether the hinge that comes first at this strain has the plating in compression."""
        margins = self._margins(strain, _HINGED[:1])
        return margins[0] <= margins[-1]

    def column(self, strain: Array) -> Column:
        panels, side = self.panels, self.section.side
        force, plating_force, about_plate, bending = self.section.loaded(strain)
        if not self._all_pinned:
            # Neighbouring spans bend opposite ways, and a mechanism needs a hinge in each.
            (e0, e1), first, (p0, p1), (y0, y1), (z0, z1) = bending
            both = 2 * e0 * e1 / (e0 + e1), first.min(axis=0), 0.5 * (p0 + p1), 0.5 * (y0 - y1), 0.5 * (z0 - z1)
            if self._none_pinned:
                return Column(force, 0 * force, self._bow_seen[:1], Bending(*both))
        bending = bending._replace(elastic_axis=side * bending.elastic_axis, plastic_axis=side * bending.plastic_axis)
        if not self._all_pinned:
            bending = Bending(*(np.where(panels.pinned, one, two) for one, two in zip(bending, both, strict=True)))

        # Buckled plating sheds load, which moves the line of force toward the stiffener. A yielded bar moves it back.
        applied = force + self._spare_plating * plating_force
        moment = about_plate - applied * panels.load_level
        # A shift comes late and varies along the span, so it is never counted on to straighten the column.
        with_elastic_bar = (1 + self._spare_plating) * plating_force + panels.section.area * strain
        furthest = panels.section.first_moment * strain / np.where(strain == 0, 1, with_elastic_bar)
        toward_plate = np.minimum(moment, applied * (panels.centroid - panels.load_level))
        moment = np.where(side < 0, toward_plate, np.maximum(moment, applied * (furthest - panels.load_level)))
        return Column(force, moment * side * panels.pinned, self._bow_seen, bending)

    def deflections(self, strain: Array) -> tuple[Array, Array]:
        """For each side, the deflection on the elastic path, and that at which the hinge would be reached."""
        columns, column = self.columns, self.column(strain)
        euler_load, (limit, loading) = column.bending.euler_load, self._limit(column, _HINGED[:1])
        on_path = (column.force * column.bow + columns.end_moment * column.end_moment) / np.maximum(1 - loading, 1e-12)
        at_limit = limit + (columns.end_moment - columns.hinges) * column.end_moment
        return column.bow + on_path / euler_load, column.bow + at_limit / euler_load

    def _limit(self, column: Column, hinged: Array) -> tuple[Array, Array]:
        """First yield or, where ``hinged``, the moment that can be reached; and the load over Euler's."""
        columns, bending = self.columns, column.bending
        loading, first_yield = (
            (column.force - columns.support) / bending.euler_load,
            bending.first_yield / columns.crest,
        )
        elastic = np.maximum(first_yield, 0)
        reachable = elastic + reachable_share(loading) * (bending.plastic * columns.hinges - elastic)
        return np.where(hinged, reachable, first_yield), loading

    def _margins(self, strain: Array, hinged: Array) -> Array:
        """For each side, a margin that is zero where the elastic path reaches the limit.

        On the path, moment x (1 - load/Euler load) = the moment of the bow and the ends. The margin is the
        smaller root of that product less the right side, which stays well scaled for a perfect column.
        """
        columns, column = self.columns, self.column(strain)
        limit, loading = self._limit(column, hinged)
        demand = column.force * column.bow
        if not self._none_pinned:
            demand = demand + column.end_moment * (columns.hinges + loading * (columns.end_moment - columns.hinges))
        strength, stability = limit / self.moment_scale, 1 - loading
        gap = strength - stability
        return strength + stability - np.sqrt(np.maximum(gap * gap + demand * (4 / self.moment_scale), 0))
