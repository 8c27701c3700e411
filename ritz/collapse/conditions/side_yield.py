"""Between supported sides, the plating goes on taking load near the sides after the stiffeners have hinged.

Going inward from a side, the strain falls by the fibres' chord shortening and by the columns' bending
about their neutral axes. For a trial strain in the columns that gives the deflection, and equilibrium
of the softened hinges then decides the strain.
"""

import numpy as np

from ritz.collapse.conditions.arrays import first_root
from ritz.collapse.conditions.column_path import ColumnPath
from ritz.collapse.conditions.columns import Columns
from ritz.collapse.conditions.softening import softened
from ritz.model.arrays import Array


class HingedPanel:
    """A panel wider than it is long curves only over its length's worth of width, half at each side.

    The middle stays level, as the ridge of a roof with hips at 45 degrees does.
    """

    def __init__(self, path: ColumnPath) -> None:
        panels = path.panels
        self._path, self._single, self._bays = path, panels.bars == 1, panels.bars + 1
        curved_bays = np.minimum(np.maximum(panels.length / panels.spacing, 2), self._bays)
        sides, curved = Columns(panels, panels.length, curved_bays - 1), curved_bays / self._bays
        weight = curved / (2 - curved)  # of the curved part, by its deflection squared
        self._support, self._membrane = weight * sides.support, weight * sides.membrane

        # Strains per unit of W^2 - W_0^2, below a side's: on average, and weighted by the deflection squared.
        chord, side_loss = sides.edge_strains()
        # A tensile strip delays yield of a bay's edge, but is too narrow to help against the panel's wider gradient:
        # its credit is gone once the strain falls by a whole yield strain from the side to the crest.
        residual = panels.residual_stress / panels.yield_stress
        self.yield_strain, self._side_loss = 1 + residual, side_loss + residual * (2 * chord + side_loss)
        self._mean_chord, self._weighted_chord = (2 - curved) * chord, (2 - weight / 2) * chord
        # Local buckling softens a bay's mean strain only. This share of the strain's variation lies within bays.
        self._within_bay = np.where(self._single, 1, 1 - np.sinc(1 / curved_bays) ** 2)
        # The mean along the span of a sine's curvature, in yield strains for each mm of deflection and of level.
        self._lever = 2 * np.pi * panels.modulus / (panels.yield_stress * panels.length**2) * path.columns.hinges

    def state(self, side_strain: Array, hinged_at: Array) -> tuple[Array, Array]:
        """The load over the squash load, and the deflection, at this strain of the sides."""
        # The stiffeners keep the way that they hinged, unless nothing is left to drive them toward their tips.
        path, column = self._path, self._path.column(side_strain)
        driven = (column.force * column.bow + column.end_moment * path.columns.hinges)[0] >= 0
        toward_stiffener = driven & path.toward_stiffener(hinged_at) | ~path.panels.pinned

        def unbalanced(strain: Array) -> Array:
            # The search runs down from the sides' strain, so that it finds the least deflection.
            return -self._trial(side_strain - strain, side_strain, toward_stiffener)[0]

        fall = first_root(unbalanced, 0 * side_strain, side_strain + 1)
        _, load, deflection = self._trial(side_strain - fall, side_strain, toward_stiffener)
        return np.minimum(load, 1), np.where(toward_stiffener, deflection, -deflection)

    def _trial(self, strain: Array, side_strain: Array, toward_stiffener: Array) -> tuple[Array, Array, Array]:
        path, panels, section, columns = self._path, self._path.panels, self._path.section, self._path.columns
        force, *seen, bending = path.column(strain)
        moment, bow, euler_load, first_yield, plastic, elastic_axis, plastic_axis = (
            np.where(toward_stiffener, values[0], values[-1]) if values.ndim > strain.ndim else values
            for values in (*seen, *bending)
        )
        plastic = plastic * columns.hinges
        first_yield = np.minimum(np.maximum(first_yield, 0) / columns.crest, plastic)

        at_yield = first_yield / euler_load
        added = self._deflection(side_strain - strain, bow, at_yield, elastic_axis, plastic_axis)
        lift = self._lever * (plastic_axis * added + (elastic_axis - plastic_axis) * np.minimum(added, at_yield))
        stretch = added * (added + 2 * bow)

        at_side = side_strain - self._side_loss * stretch
        mean, relief = at_side - self._mean_chord * stretch, (self._weighted_chord - self._mean_chord) * stretch
        plating = section.plating(mean)
        secant = np.minimum(np.abs(plating) / np.maximum(np.abs(mean), 1e-9), 1)
        resisted = softened(euler_load * added, first_yield, plastic) + self._support * added
        resisted += secant * self._membrane * stretch * (bow + added)
        unsoftened = self._within_bay * section.plate_area * (relief - plating + section.plating(mean - relief))
        lone_bar = self._single * panels.section.area * relief  # it lies on the crest
        driving = (force - unsoftened - lone_bar) * (bow + added) + moment * columns.hinges

        per_bar = self._bays / panels.bars
        at_bars = at_side - per_bar * self._mean_chord * stretch
        bars = sum(section.forces(at_bars - per_bar * lift / 2)) - section.plate_area * section.plating(at_bars)
        load = (
            (self._bays * section.plate_area * plating + panels.bars * bars) * panels.yield_stress / panels.squash_load
        )
        unbalanced = (resisted - driving) / (np.abs(resisted) + np.abs(driving) + 1e-15 * path.moment_scale)
        return unbalanced, load, bow + added

    def _deflection(self, fall: Array, bow: Array, at_yield: Array, elastic_axis: Array, plastic_axis: Array) -> Array:
        """The added deflection at which the columns' strain is this far below the sides'.

        The columns turn about their elastic axis up to first yield, and about the hinge's from there on.
        """
        quadratic, lever = self._weighted_chord + self._side_loss, self._lever * np.where(self._single, 1, 0.75)

        def root(axis: Array, constant: Array) -> Array:
            linear = lever * axis + 2 * quadratic * bow
            return (np.sqrt(np.maximum(linear * linear + 4 * quadratic * constant, 0)) - linear) / (2 * quadratic)

        elastic = root(elastic_axis, fall)
        hinged = root(plastic_axis, fall - lever * (elastic_axis - plastic_axis) * at_yield)
        return np.where(elastic < at_yield, elastic, np.maximum(hinged, at_yield))
