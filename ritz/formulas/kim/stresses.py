"""Elastic and critical stresses of a perforated plate under each load alone (Kim and others, eq 1 to 10).

The paper's symbols: the plate is a by b, and the opening c by d, with a and c along the axial load.
"""

from dataclasses import dataclass

import numpy as np

from ritz.model.arrays import Array, Mask, Number
from ritz.model.classical import johnson_ostenfeld, reference_stress
from ritz.model.panels import Panels

ASPECT_STEP = 2.0  # a/b at which Tables 1 and 2 change their row
SHEAR_ASPECT_STEP = 1.4  # the same for Table 3
SHEAR_SLENDERNESS_LIMIT = 3.3  # eq 10


@dataclass(frozen=True)
class Stresses:
    """One stress for each in-plane load, with compression positive.

    Attributes:
        axial_stress: Along the length, in MPa.
        transverse_stress: Across the width, in MPa.
        shear_stress: In MPa.

    Example:
        >>> from ritz.formulas.kim import Stresses
        >>> Stresses(100, 20, 50).as_tuple()
        (100, 20, 50)
    """

    axial_stress: Number
    transverse_stress: Number
    shear_stress: Number

    def as_tuple(self) -> tuple[Number, Number, Number]:
        return self.axial_stress, self.transverse_stress, self.shear_stress


@dataclass(frozen=True)
class Perforation:
    """The ratios that the formulas are written in."""

    aspect: Array  # a/b
    length_share: Array  # c/a
    width_share: Array  # d/b
    elongation: Array  # c/d
    solid: Mask  # the paper's stiffened panel: the plates on either side have no opening

    @classmethod
    def of(cls, panels: Panels) -> "Perforation":
        return cls(
            panels.length / panels.spacing,
            panels.opening_length / panels.length,
            panels.opening_width / panels.spacing,
            panels.opening_length / panels.opening_width,
            panels.neighbours == "solid",
        )

    @property
    def round(self) -> Mask:
        return np.abs(self.elongation - 1) < 1e-9

    @property
    def phi(self) -> Array:
        """The share of the opening's effect that is left in axial load and in shear."""
        return np.where(self.solid, 0.33, 1.0)

    @property
    def axial_slenderness_limit(self) -> Array:
        """Eq 4: past this plate slenderness the critical stress is the elastic one."""
        return 2.5 * self.width_share * self.phi + 2.5


def elastic_stresses(panels: Panels) -> Stresses:
    """Eq 2, 3, 5, 6, 8 and 9, with Tables 1 to 3."""
    hole = Perforation.of(panels)
    d, short = hole.width_share, hole.aspect < ASPECT_STEP
    axial = _table(short, d, (0.33, 1.88, -4.40, 2.31), (-0.06, 2.40, -4.00, 1.76))
    transverse = _table(short, d, (0.78, -0.71, 0.09), (0.42, -0.18, -0.03))
    shear = _table(hole.aspect <= SHEAR_ASPECT_STEP, d, (1.33, 0.82, -1.51), (0.92, 0.70, -0.93))
    unit = reference_stress(panels.thickness, panels.spacing, panels.modulus, panels.poisson)
    return Stresses(
        unit * 4 * (1 - hole.phi * axial * d),
        unit * (1 + hole.aspect**-2) ** 2 * (1 - np.where(hole.solid, 0.8, 1.0) * transverse * d),
        unit * (5.34 + 4 / hole.aspect**2) * (1 - hole.phi * shear * np.where(hole.round, d, hole.length_share)),
    )


def critical_stresses(panels: Panels, elastic: Stresses) -> Stresses:
    """The paper's plasticity corrections (eq 4, 7 and 10), none above its elastic stress."""
    return Stresses(
        np.minimum(_axial(panels, elastic.axial_stress), elastic.axial_stress),
        np.minimum(transverse_correction(panels, elastic.transverse_stress), elastic.transverse_stress),
        np.minimum(_shear(panels, elastic.shear_stress), elastic.shear_stress),
    )


def johnson_ostenfeld_stresses(panels: Panels, elastic: Stresses) -> Stresses:
    """Eq 1, the usual plasticity correction, which knows nothing of the section lost to the opening."""
    limits = panels.yield_stress, panels.yield_stress, panels.yield_stress / np.sqrt(3)
    return Stresses(*map(johnson_ostenfeld, elastic.as_tuple(), limits))


def transverse_correction(panels: Panels, elastic: Array) -> Array:
    """Eq 7 as published: between solid neighbours it jumps to above the elastic stress at its branch limit."""
    hole = Perforation.of(panels)
    net_yield = panels.yield_stress * (1 - hole.length_share)
    omega = np.where(hole.solid, 6.5 * hole.width_share + 6, 4)
    return np.where(elastic > net_yield / 2, net_yield * (1 - net_yield / (omega * elastic)), elastic)


def shear_slenderness(panels: Panels) -> Array:
    """beta_1: the plate slenderness at the shear yield stress."""
    return panels.plate_slenderness / 3**0.25


def _axial(panels: Panels, elastic: Array) -> Array:
    hole, yield_stress = Perforation.of(panels), panels.yield_stress
    d = hole.width_share
    omega = np.where(d <= 0.6, 10 * d + 4, 80 * d - 38)
    corrected = yield_stress * (1 - yield_stress / (omega * elastic)) * (1 - hole.phi * d)
    return np.where(panels.plate_slenderness > hole.axial_slenderness_limit, elastic, corrected)


def _shear(panels: Panels, elastic: Array) -> Array:
    hole, shear_yield = Perforation.of(panels), panels.yield_stress / np.sqrt(3)
    eta = hole.width_share + np.where(hole.round, 0, hole.length_share)  # Table 4
    omega = np.where(hole.round, 16, 8) * eta + 11
    # Past a/b = 9 the published xi is negative, and an opening would strengthen the plate.
    xi = np.where(hole.round, 1, np.maximum(0.63 - 0.07 * hole.aspect, 0))
    corrected = shear_yield * (1 - shear_yield / (omega * elastic)) * (1 - hole.phi * xi * eta)
    return np.where(shear_slenderness(panels) > SHEAR_SLENDERNESS_LIMIT, elastic, corrected)


def _table(first_row: Mask, d: Array, first: tuple[float, ...], second: tuple[float, ...]) -> Array:
    """A + B d + C d^2 + ..., from one of a table's two rows."""
    return np.where(first_row, np.polyval(first[::-1], d), np.polyval(second[::-1], d))
