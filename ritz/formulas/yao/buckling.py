"""Elastic, elastic-plastic and plastic buckling of a plate with welding residual stress (Yao 1980, 3.4.1).

The strips along the welds start at tensile yield and the middle in compression, so under a growing
strain the middle yields first, and the strips at twice the yield strain. The plate buckles at the
first strain at which the derived energy of one sine wave stops being positive.
"""

from dataclasses import dataclass, field

import numpy as np

from ritz.collapse.roots import scipy_root
from ritz.formulas.arguments import BEYOND_AXIAL, admit, settle, warn
from ritz.formulas.yao.kernels import strip_kernels
from ritz.model.arrays import Array, Number
from ritz.model.panel import Panel
from ritz.model.panels import Panels

UNUSED = ("plate_deflection", "peak_deflection", "deflection_series", "stiffener_bow", "stiffener_tilt", "axial_stress")
KINDS = ("elastic", "elastic-plastic", "plastic")
SAME_STRAIN = 1e-14


@dataclass(frozen=True)
class PlateBuckling:
    """The buckling of flat, simply supported plating with straight edges.

    Attributes:
        panel: The panel that was checked.
        kind: "elastic", "elastic-plastic" (the middle has yielded) or "plastic" (all of it has).
        critical_stress: Mean stress at buckling, in MPa.
        critical_strain: Axial strain at buckling.
        half_waves: Number of half-waves along the length.
        buckling_stress: The lowest elastic buckling stress with no residual stress, in MPa.
        residual_stress: The compression in the middle of the plating, in MPa.
        tensile_share: mu, the share of the width that welding leaves at tensile yield.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> buckling: yao.PlateBuckling = yao.plate_buckling(ritz.read_panel("examples/tanker_plate.toml"))
        >>> buckling.kind
        'elastic-plastic'
    """

    panel: Panel = field(repr=False)
    kind: str
    critical_stress: float
    critical_strain: float
    half_waves: int
    buckling_stress: float
    residual_stress: float
    tensile_share: float
    warnings: str


def plate_buckling(panel: Panel) -> PlateBuckling:
    """The buckling of the panel's plating, with its residual stress and with yielding (3.4.1).

    Args:
        panel: A plate or stiffened panel. Its ``half_waves`` is used if given, and else the weakest number.

    Returns:
        A ``PlateBuckling``.

    Raises:
        InputError: The panel is not flat, whole, plainly supported and under uniform axial load alone.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> buckling = yao.plate_buckling(plate)
        >>> round(buckling.buckling_stress), round(buckling.critical_stress)
        (168, 133)
    """
    panels, notes = admit(panel, "the buckling of welded plating", BEYOND_AXIAL, UNUSED)
    waves = wave_numbers(panels)
    strains = critical_strain(panels, waves)
    strain = strains.min()
    weakest = waves[np.argmax(strains < strain + SAME_STRAIN)]  # at a yield several buckle at once: the longest counts
    if strain <= 0:
        warn(notes, "the residual stress alone buckles the plate: a negative critical stress has no other meaning")
    if strain > 0.02:
        warn(notes, "the critical strain is past where steel starts to harden, which is not seen")
    if panels.stiffened[0]:
        warn(notes, "only the plating is checked: the stiffeners are taken as simple supports")
    return PlateBuckling(
        panel=panel,
        kind=KINDS[kind(panels, strain).item()],
        critical_stress=mean_stress(panels, strain).item(),
        critical_strain=float(strain),
        half_waves=int(weakest),
        buckling_stress=float(_strips(panels, waves).stress_free.min()),
        residual_stress=panels.residual_stress.item(),
        tensile_share=panels.tensile_share.item(),
        warnings=settle(notes),
    )


def wave_numbers(panel: Panels) -> Array:
    """Those to try: yielded plating prefers half-waves of about 0.7 of its width."""
    return panel.half_waves if panel.half_waves[0] else np.arange(1, 2 * (panel.length / panel.spacing).item() + 2)


def critical_strain(panels: Panels, waves: Number) -> Array:
    """Eq 3.4.6, 3.4.8 or 3.4.12. The energy only falls with the strain, and jumps at each yield."""
    strips, yield_strain = _strips(panels, waves), panels.yield_stress / panels.modulus
    high = 4 * np.maximum(strips.stress_free / panels.yield_stress, 2)  # in yield strains
    low = np.full(high.shape, -1.0)  # no residual stress lowers it further
    return yield_strain * scipy_root(lambda strain: strips.energy(panels, strain * yield_strain), low, high)


def mean_stress(panels: Panels, strain: Number) -> Array:
    """Eq 3.4.5, 3.4.7 or 3.4.11."""
    middle, edges = (np.minimum(stress, panels.yield_stress) for stress in _elastic_stresses(panels, strain))
    return middle + panels.tensile_share * (edges - middle)


def kind(panels: Panels, strain: Number) -> Array:
    """The place in ``KINDS``. A plate that buckles the moment a strip yields counts as yielded."""
    middle, edges = (stress >= panels.yield_stress * (1 - 1e-9) for stress in _elastic_stresses(panels, strain))
    return middle * (1 + (edges | (panels.tensile_share == 0)))


@dataclass(frozen=True)
class _Strips:
    """Energies of a unit wave in the middle and in the edge strips, on the first axis."""

    elastic: Array  # of bending
    plastic: Array  # of bending, per unit of secant modulus
    work: Array  # of a unit compressive stress

    @property
    def stress_free(self) -> Array:
        return self.elastic.sum(axis=0) / self.work.sum(axis=0)

    def energy(self, panels: Panels, strain: Array) -> Array:
        """The left side of eq 3.4.10 and of eq 3.4.13, up to a positive factor."""
        stress, limit = np.array(_elastic_stresses(panels, strain)), panels.yield_stress
        secant_modulus = panels.modulus * limit / np.maximum(stress, limit)
        bending = np.where(stress > limit, secant_modulus * self.plastic, self.elastic)
        return np.sum(bending - np.minimum(stress, limit) * self.work, axis=0)


def _strips(panels: Panels, waves: Number) -> _Strips:
    values = {"a": panels.length, "b": panels.spacing, "t": panels.thickness, "E": panels.modulus}
    terms = strip_kernels()["strips"](values | {"nu": panels.poisson, "mu": panels.tensile_share, "m": waves})
    return _Strips(terms[0:2], terms[2:4], terms[4:6])


def _elastic_stresses(panels: Panels, strain: Number) -> tuple[Array, Array]:
    """In the middle and in the edge strips, had neither yielded."""
    return panels.modulus * strain + panels.residual_stress, panels.modulus * strain - panels.yield_stress
