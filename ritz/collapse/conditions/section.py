"""The force-moment curve of one stiffener with its plating.

The state is the strain that the section would have under its axial force alone, and moments are about
the line on which that force then acts. Forces are in mm^2 and moments in mm^3, being over the yield
stress. The first axis of a ``Bending`` is the side that is compressed: the plating, then the tip.
"""

from typing import Any, NamedTuple

import numpy as np

from ritz.model.arrays import Array
from ritz.model.panels import Panels

KNOTS = 5  # equal steps of strain from zero to the plating's collapse
SOFTEST = 1e-3  # modulus of collapsed plating, over E
SHORTEST_CHORD = 0.02  # of strain, over which the plating's modulus is read


class BayCurves(NamedTuple):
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


class Loaded(NamedTuple):
    force: Array
    plating_force: Array
    about_plate: Array  # the force's moment about the plate's mid-plane
    bending: Bending


class ElasticSection:
    """Bent in half-waves of this length."""

    def __init__(self, panels: Panels, length: Array) -> None:
        self.bar, self.plate_area = panels.section, panels.spacing * panels.thickness
        self._own_inertia = self.plate_area * panels.thickness**2 / 12
        modulus = panels.modulus / panels.yield_stress
        self._per_euler = length**2 / (np.pi**2 * modulus)
        shear_area = self.bar.web_thickness * self.bar.tip_level * self.bar.faces
        self._per_shear = 2 * (1 + panels.poisson) / (modulus * shear_area)
        # Reissner's parabola of shear lag, for a half-wave of bending along the span.
        self._lag = np.pi**2 * (1 + panels.poisson) / 6 * (panels.spacing / length) ** 2

    def stiffness(self, plating_modulus: Array | float) -> tuple[Array, Array, Array]:
        """The neutral axis, second moment and Euler load, with shear lag in the plating and shear in the web."""
        bar = self.bar
        axis = bar.first_moment / (bar.area + self.plate_area / (1 / plating_modulus + self._lag))
        inertia = bar.second_moment - bar.first_moment * axis + self._own_inertia * plating_modulus
        return axis, inertia, 1 / (self._per_euler / inertia + self._per_shear)


class ColumnSection(ElasticSection):
    """Strains have ``axes`` axes, of which the last ones broadcast with ``curves.end``."""

    def __init__(self, panels: Panels, curves: BayCurves, axes: int) -> None:
        super().__init__(panels, panels.length)
        bar, half, self.end, self._strength = self.bar, panels.thickness / 2, curves.end, curves.plating[-1]
        self.side = np.array([1.0, -1.0]).reshape(2, *[1] * axes)
        self.squashed_strain = np.maximum(curves.end, curves.stiffener[-1])
        self._tension = panels.stiffener_yield_stress / panels.yield_stress
        self._per_knot, self._offsets = KNOTS / curves.end, np.arange(curves.end.size).reshape(curves.end.shape)
        self._plating = _segments(0 * curves.end, curves.plating)
        self._stiffener = _segments(self._tension + 0 * curves.end, curves.stiffener)

        self._plate_side, double = self.side > 0, bar.faces == 2
        self._near, self._near_bar = np.where(double, bar.tip_level, half)[()], self._plate_side & double
        self._plate_never_first = np.where(self._plate_side & ~double, 0, 1e3)
        self._plate_limit = self.plate_area * np.where(self._plate_side, 1.0, self._strength)
        # From the plate's side upward: (bottom, height, width), where the plating's width includes its stress range.
        self._layers = [(-half, 2 * half, None), (half, bar.web_height, bar.web_thickness)]
        self._plate_range = panels.spacing * (self._strength + 1)
        if np.count_nonzero(double):
            self._layers.insert(0, (-half - double * bar.web_height, double * bar.web_height, bar.web_thickness))
        if np.count_nonzero(bar.flange_width):
            width = np.maximum(bar.flange_width, bar.web_thickness)
            self._layers.append((half + bar.web_height, bar.flange_thickness, width))

    def plating(self, strain: Array) -> Array:
        """The plating's mean stress. In tension it keeps its first stiffness."""
        index, position = self._locate(strain)
        return self._plating[0].take(index) + self._plating[1].take(index) * position

    def stiffener_peak(self) -> Array:
        """The strain at which the stiffener reaches its capacity, which may fall from there on."""
        level, slope = self._stiffener
        knot = np.arange(KNOTS + 1).reshape(-1, *[1] * self.end.ndim)
        meets = level / np.maximum(1 / self._per_knot - slope, 1e-9)
        return (
            np.where((meets <= knot + 1) | (knot == KNOTS), np.maximum(meets, knot), np.inf).min(axis=0)
            / self._per_knot
        )

    def forces(self, strain: Array) -> tuple[Array, Array]:
        """The plating's and the stiffener's."""
        stress, capacity = self._on_curves(strain)
        return self.plate_area * stress, self.bar.area * np.minimum(strain, capacity)

    def loaded(self, strain: Array) -> Loaded:
        bar, (stress, capacity) = self.bar, self._on_curves(strain)
        bar_stress, plating_force = np.minimum(strain, capacity), self.plate_area * stress
        force = plating_force + bar.area * bar_stress

        # The strain that the tip, the opposite face and the plating each have left, as bending takes it up.
        signed, tip_limit = self.side * strain, np.where(self._plate_side, self._tension, capacity)
        far, near = tip_limit + signed, np.where(self._near_bar, capacity, 1) - signed
        middle = np.maximum(self.end - strain, 0) + self._plate_never_first

        def curvature_to_limit(axis: Array) -> Array:
            faces = np.minimum(far / (bar.tip_level - axis), near / (axis + self._near))
            return np.minimum(faces, middle / (axis + 1e-9 * self._near))

        # The plating's modulus is its chord from here to the first of those limits.
        secant = np.minimum((stress + 1e-9) / (strain + 1e-9), 1)
        axis = bar.first_moment / (bar.area + secant * self.plate_area)
        change = self.side * np.maximum(curvature_to_limit(axis) * axis, SHORTEST_CHORD)
        axis, inertia, euler_load = self.stiffness(
            np.maximum((self.plating(strain + change) - stress) / change, SOFTEST)
        )

        plastic, plastic_axis = self._hinge(force, capacity, tip_limit, bar_stress)
        first_yield = np.minimum(inertia * curvature_to_limit(axis), plastic)
        bending = Bending(euler_load, first_yield, plastic, axis, plastic_axis)
        return Loaded(force, plating_force, bar.first_moment * bar_stress, bending)

    def _hinge(self, force: Array, capacity: Array, tip_limit: Array, bar_stress: Array) -> tuple[Array, Array]:
        """The plastic moment under this force, and its neutral axis.

        The whole section starts at the limit that its tip will keep, and is turned to the opposite limit
        from the plate's side upward until it carries the force. The plating's limit is its collapse stress.
        """
        bar_range = capacity + self._tension
        left = np.maximum(self.side * force + self.bar.area * tip_limit + self._plate_limit, 0)
        moment, axis = self.bar.first_moment * (tip_limit + self.side * bar_stress), self._layers[0][0]
        for bottom, height, width in self._layers:
            force_per_depth = self._plate_range if width is None else width * bar_range
            depth = np.minimum(left / force_per_depth, height)
            turned = depth * force_per_depth
            moment, axis, left = moment - turned * (bottom + 0.5 * depth), axis + depth, left - turned
        return np.maximum(moment, 0), axis

    def _on_curves(self, strain: Array) -> list[Any]:
        index, position = self._locate(strain)
        return [level.take(index) + slope.take(index) * position for level, slope in (self._plating, self._stiffener)]

    def _locate(self, strain: Array) -> tuple[Array, Array]:
        position = strain * self._per_knot
        return np.fmin(np.fmax(position, 0), KNOTS).astype(np.intp) * self._offsets.size + self._offsets, position


def _segments(start: Array, knots: Array) -> tuple[Array, Array]:
    """Intercept and slope of each piece, in knots, with a level piece at the end."""
    values = np.concatenate([start[None], knots, knots[-1:]])
    slopes = values[1:] - values[:-1]
    return values[:-1] - slopes * np.arange(KNOTS + 1).reshape(-1, *[1] * start.ndim), slopes
