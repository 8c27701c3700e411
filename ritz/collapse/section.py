"""The force-moment curve of one stiffener with its plating. Stresses and strains are over the plating's yield.

The state is the strain that the section would have under its axial force alone, and moments are about
the line on which that force then acts. The first axis of a result is the side that bending compresses:
the plating, then the stiffener's tip.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ritz.model.arrays import Array
from ritz.model.panels import Panels

KNOTS = 5  # equal steps of strain from zero to the plating's collapse
SOFTEST = 1e-3  # modulus of collapsed plating, over E


@dataclass(frozen=True)
class BayCurves:
    """Piecewise linear in the strain, and constant past ``end``. The first axis of the curves is the knot."""

    end: Array  # the strain at which the plating collapses
    plating: Array  # its mean stress
    stiffener: Array  # the stiffener's compressive capacity


class Bending(NamedTuple):
    euler_load: Array
    first_yield: Array  # negative once the axial force alone is past it
    plastic: Array
    elastic_axis: Array  # levels of the two neutral axes
    plastic_axis: Array


class ColumnSection:
    """Forces are in mm^2, and moments in mm^3, being over the yield stress. Strains broadcast with ``curves.end``."""

    def __init__(self, panels: Panels, curves: BayCurves, axes: int, length: Array) -> None:
        self.panels, self.end = panels, curves.end
        self.side = np.array([1.0, -1.0]).reshape(2, *[1] * axes)
        self.plate_area = panels.spacing * panels.thickness
        self.tension = panels.stiffener_yield_stress / panels.yield_stress
        self._per_knot, self._offsets = KNOTS / curves.end, np.arange(curves.end.size).reshape(curves.end.shape)
        self._plating = _segments(0 * curves.end, curves.plating)
        self._stiffener = _segments(self.tension + 0 * curves.end, curves.stiffener)
        self._strength = curves.plating[-1]
        self.squashed_strain = np.maximum(curves.end, curves.stiffener[-1])

        section, thickness = panels.section, panels.thickness
        self._double = section.faces == 2
        self._near = np.where(self._double, section.tip_level, thickness / 2)
        self._own_inertia = self.plate_area * thickness**2 / 12
        modulus = panels.modulus / panels.yield_stress
        self._euler = np.pi**2 * modulus / length**2
        self._shear = modulus / (2 * (1 + panels.poisson)) * section.web_thickness * section.tip_level * section.faces
        # Reissner's parabola of shear lag, for a half-wave of bending along the span.
        self._lag = np.pi**2 * (1 + panels.poisson) / 6 * (panels.spacing / length) ** 2

    def plating(self, strain: Array) -> Array:
        """The plating's mean stress. In tension it keeps its first stiffness."""
        return self._on_curve(self._plating, strain)

    def capacity(self, strain: Array) -> Array:
        return self._on_curve(self._stiffener, np.maximum(strain, 0))

    def force(self, strain: Array) -> Array:
        return self.plate_area * self.plating(strain) + self.panels.section.area * self.stiffener(strain)

    def stiffener(self, strain: Array) -> Array:
        return np.minimum(strain, self.capacity(strain))

    def stiffness(self, plating_modulus: Array | float) -> tuple[Array, Array, Array]:
        """The neutral axis, second moment and Euler load, with shear lag in the plating and shear in the web."""
        section = self.panels.section
        effective = plating_modulus / (1 + self._lag * plating_modulus)
        axis = section.first_moment / (section.area + effective * self.plate_area)
        inertia = section.second_moment - section.first_moment * axis + self._own_inertia * plating_modulus
        return axis, inertia, 1 / (1 / (self._euler * inertia) + 1 / self._shear)

    def bending(self, strain: Array) -> tuple[Array, Array, Bending]:
        """The axial force, the stiffener's part of its moment about the plate, and the section's bending on each side."""
        section, stress, capacity = self.panels.section, self.plating(strain), self.capacity(strain)
        bar_stress = np.minimum(strain, capacity)
        force = self.plate_area * stress + section.area * bar_stress

        # What each fibre has left. The plating's tangent modulus is its chord to the first of these limits.
        plate_side = self.side > 0
        room_far = np.where(plate_side, self.tension + strain, capacity - strain)
        room_near = np.where(plate_side, np.where(self._double, capacity, 1) - strain, 1 + strain)
        room_plate = np.maximum(self.end - strain, 0) + np.where(plate_side & ~self._double, 0, 1e3)

        def curvature_to_limit(axis: Array) -> Array:
            faces = np.minimum(room_far / (section.tip_level - axis), room_near / (axis + self._near))
            return np.minimum(faces, room_plate / (axis + 1e-9 * self._near))

        secant = np.minimum(np.maximum(stress / np.maximum(strain, 1e-9), self._strength), 1)
        axis = section.first_moment / (section.area + secant * self.plate_area)
        change = self.side * np.maximum(curvature_to_limit(axis) * axis, 0.02)
        modulus = np.maximum((self.plating(strain + change) - stress) / change, SOFTEST)
        axis, inertia, euler_load = self.stiffness(modulus)

        plastic, plastic_axis = self._hinge(force, capacity, bar_stress)
        first_yield = np.minimum(inertia * curvature_to_limit(axis), plastic)
        return force, section.first_moment * bar_stress, Bending(euler_load, first_yield, plastic, axis, plastic_axis)

    def _hinge(self, force: Array, capacity: Array, bar_stress: Array) -> tuple[Array, Array]:
        """The plastic moment under this force, and its neutral axis.

        The whole section starts at the limit that its tip will keep, and is turned to the opposite limit
        from the plate's side upward until it carries the force. The plating's limit is its collapse stress.
        """
        panels, section = self.panels, self.panels.section
        plate_side, bar_range, half = self.side > 0, capacity + self.tension, panels.thickness / 2
        tip_limit = np.where(plate_side, self.tension, capacity)
        plate_limit = np.where(plate_side, 1.0, self._strength)
        left = np.maximum(self.side * force + section.area * tip_limit + self.plate_area * plate_limit, 0)
        layers = [
            (-half, panels.thickness, panels.spacing * (self._strength + 1)),
            (half, section.web_height, section.web_thickness * bar_range),
        ]
        if self._double.any():
            below = self._double * section.web_height
            layers.insert(0, (-half - below, below, section.web_thickness * bar_range))
        if section.flange_width.any():
            flange = np.maximum(section.flange_width, section.web_thickness) * bar_range
            layers.append((half + section.web_height, section.flange_thickness, flange))
        moment, axis = section.first_moment * (tip_limit + self.side * bar_stress), layers[0][0]
        for bottom, height, force_per_depth in layers:
            depth = np.minimum(left / force_per_depth, height)
            turned = depth * force_per_depth
            moment, axis, left = moment - turned * (bottom + depth / 2), axis + depth, left - turned
        return np.maximum(moment, 0), axis

    def _on_curve(self, segments: tuple[Array, Array], strain: Array) -> Array:
        position = strain * self._per_knot
        index = np.fmin(np.fmax(position, 0), KNOTS).astype(np.intp) * self._offsets.size + self._offsets
        return segments[0].take(index) + segments[1].take(index) * position


def _segments(start: Array, knots: Array) -> tuple[Array, Array]:
    """Intercept and slope of each piece, in knots, with a level piece at the end."""
    values = np.concatenate([start[None], knots, knots[-1:]])
    slopes = np.diff(values, axis=0)
    return values[:-1] - slopes * np.arange(KNOTS + 1).reshape(-1, *[1] * start.ndim), slopes
