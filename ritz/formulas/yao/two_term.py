"""The two-term stiffened plate (Yao 1980, 4.2), on the compiled derivation, and its elastic buckling.

w = A sin(k pi x/a) sin(pi y/b) + B sin(m pi x/a) sin(n pi y/b), where b is the whole width and the
n - 1 stiffeners stand on the nodes of the second term. Buckling stresses are the plating's mean stress.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ritz.errors import InputError
from ritz.formulas.arguments import BEYOND_AXIAL, admit, settle, warn
from ritz.formulas.yao import bars
from ritz.formulas.yao.kernels import two_term_kernels
from ritz.model.arrays import Array
from ritz.model.classical import buckling_half_waves
from ritz.model.notes import Notes
from ritz.model.panel import Panel
from ritz.model.panels import Panels
from ritz.symbolic.kernels import Kernel

MOST_STIFFENERS = 100
UNCOVERED = (*BEYOND_AXIAL, "deflection_series")


class Balance(NamedTuple):
    """A perfect plate's equilibrium in one amplitude X, beside the other Y, under the plating's mean stress:

    X (stiffness - softening * stress + own * X^2 + other * Y^2) = 0. The thesis's a_3, a_4, a_1 and a_2
    for the overall amplitude, and b_3, b_4, b_1 and b_2 for the local one (eq 4.2.19).
    """

    stiffness: Array
    softening: Array
    own: Array
    other: Array

    @property
    def buckling_stress(self) -> Array:
        return self.stiffness / self.softening

    def after(self, first: "Balance") -> Array:
        """Secondary buckling, once the other term has buckled (eq 4.2.17, 4.2.18); infinite if it never comes."""
        share = self.other / first.own
        softening = self.softening - share * first.softening
        stress = (self.stiffness - share * first.stiffness) / np.where(softening > 0, softening, np.nan)
        return np.where(softening > 0, stress, np.inf)


@dataclass(frozen=True)
class TwoTermPlate:
    """``panel`` is one panel, or for ``balances`` one panel with several webs."""

    panel: Panels
    overall_waves: int
    local_waves: int

    def balances(self) -> tuple[Balance, Balance]:
        """Of the overall and the local term."""
        bar = {"delta": bars.area_ratio(self.panel), "gamma": bars.stiffness_ratio(self.panel)}
        terms = self._kernels["balances"](self._values | bar)
        return Balance(*terms[:4]), Balance(*terms[4:])

    def plating_energy(self, amplitudes: Array, strain: float, start: Array) -> tuple[float, Array, Array]:
        """The plating's strain energy, and its gradient and Hessian by A, B and the mean shortening strain e."""
        state = {"A": amplitudes[0], "B": amplitudes[1], "e": strain, "A_0": start[0], "B_0": start[1]}
        terms = self._kernels["energy"](self._values | state)
        return terms[0], terms[1:4], terms[4:].reshape(3, 3)

    def stress_terms(self, x: Array, y: Array) -> Array:
        """Axial, transverse and shear membrane stress at points, compression positive, without the residual stress.

        The second axis is per unit of e, A^2 - A_0^2, A B - A_0 B_0 and B^2 - B_0^2.
        """
        return self._kernels["stresses"](self._values | {"x": x, "y": y}).reshape(3, 4, -1)

    def curvature(self, x: Array, y: Array) -> Array:
        """-w_xx per unit of A: on a stiffener, B has none."""
        return self._kernels["curvature"](self._values | {"x": x, "y": y})[0]

    @cached_property
    def _kernels(self) -> Mapping[str, Kernel]:
        return two_term_kernels(self.overall_waves, self.local_waves, int(self.panel.stiffeners[0]))

    @cached_property
    def _values(self) -> dict[str, Any]:
        panel = self.panel
        columns = {"a": panel.length, "b": panel.width, "t": panel.thickness, "E": panel.modulus, "nu": panel.poisson}
        columns |= {"n": panel.stiffeners, "sigma_r": panel.residual_stress, "mu": panel.tensile_share}
        waves = {"k": float(self.overall_waves), "m": float(self.local_waves)}
        return {name: float(column[0]) for name, column in columns.items()} | waves


@dataclass(frozen=True)
class StiffenedBuckling:
    """Elastic buckling of the flat panel with its residual stress. Each stress is the plating's mean stress.

    Attributes:
        panel: The panel that was checked.
        stiffness_ratio: gamma = E I / b D of one stiffener, with b the whole width.
        area_ratio: delta, the area of one stiffener over that of the whole plating.
        overall_stress: Buckling of plating and stiffeners together, in MPa (eq 4.2.9).
        overall_half_waves: Its number of half-waves along the length.
        local_stress: Buckling of the plating between the stiffeners, in MPa (eq 4.2.10).
        local_half_waves: Its number of half-waves along the length.
        secondary_stress: Buckling in the other mode after the first, in MPa. None if it never comes, as with bars
            on one face.
        secondary_mode: That other mode: "overall", "local" or None.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> panel = ritz.read_panel("examples/stiffened_plate.toml")
        >>> buckling: yao.StiffenedBuckling = yao.stiffened_buckling(panel)
        >>> buckling.overall_half_waves, buckling.local_half_waves
        (1, 2)
    """

    panel: Panel = field(repr=False)
    stiffness_ratio: float
    area_ratio: float
    overall_stress: float
    overall_half_waves: int
    local_stress: float
    local_half_waves: int
    secondary_stress: float | None
    secondary_mode: str | None
    warnings: str


def stiffened_buckling(panel: Panel) -> StiffenedBuckling:
    """Overall, local and secondary buckling of a stiffened panel on four supports.

    Args:
        panel: A stiffened panel with ``sides="supported"``, under axial load.

    Returns:
        A ``StiffenedBuckling``.

    Raises:
        InputError: The two-term plate does not cover the panel.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> buckling = yao.stiffened_buckling(ritz.read_panel("examples/stiffened_plate.toml"))
        >>> round(buckling.local_stress), round(buckling.overall_stress)
        (122, 146)
    """
    panels, notes = admit_stiffened(panel)
    (overall, waves), local, local_waves = overall_buckling(panels), local_buckling(panels), _buckling_waves(panels)
    secondary, mode = np.inf, "overall" if overall >= local else "local"
    # A bar on one face bends as soon as either mode moves the neutral axis, so it has no second bifurcation.
    if panels.section.faces[0] == 2:
        first, second = TwoTermPlate(panels, int(waves[0]), local_waves).balances()
        secondary = (overall_after_local(panels)[0] if mode == "overall" else second.after(first)).item()
    if local <= 0:
        warn(notes, "the residual stress alone buckles the plating")
    if min(overall, local) + panels.residual_stress > panels.yield_stress:
        warn(notes, "the plating yields before the first of these elastic buckling stresses")
    comes = bool(np.isfinite(secondary))
    return StiffenedBuckling(
        panel=panel,
        stiffness_ratio=bars.stiffness_ratio(panels).item(),
        area_ratio=bars.area_ratio(panels).item(),
        overall_stress=overall.item(),
        overall_half_waves=int(waves[0]),
        local_stress=local.item(),
        local_half_waves=local_waves,
        secondary_stress=secondary if comes else None,
        secondary_mode=mode if comes else None,
        warnings=settle(notes),
    )


def admit_stiffened(panel: Panel) -> tuple[Panels, Notes]:
    """Refuse what the two-term plate does not describe, and report what it takes differently."""
    panels, notes = admit(panel, "the two-term plate", UNCOVERED, ("stiffener_tilt", "axial_stress"))
    if not panels.stiffened[0]:
        raise InputError("web_height is missing: the two-term plate needs a stiffener, so give its sizes")
    if panels.wide[0]:
        raise InputError(
            "sides = 'free', the default with stiffeners, is not covered by the two-term plate: "
            "give sides = 'supported' and the number of stiffeners"
        )
    if panels.stiffeners[0] > MOST_STIFFENERS:
        raise InputError(f"stiffeners = {panel.stiffeners} is too many: the two-term plate takes {MOST_STIFFENERS}")
    if not panels.pinned[0]:
        warn(notes, "the two-term plate is a single span: its ends are taken as pinned, not continuous")
    if panels.edges[0] == "unrestrained":
        warn(notes, "the two-term plate keeps its edges straight, and is stronger than one with unrestrained edges")
    return panels, notes


def overall_buckling(panels: Panels) -> tuple[Array, Array]:
    """The lowest stress over the number of half-waves, and that number."""
    stresses = np.array([plate.balances()[0].buckling_stress for plate in _plates(panels)])
    return stresses.min(axis=0), stresses.argmin(axis=0) + 1


def local_buckling(panels: Panels) -> Array:
    return _plates(panels)[0].balances()[1].buckling_stress


def overall_after_local(panels: Panels) -> tuple[Array, Array]:
    """As ``overall_buckling``, for stiffeners that have outlasted the local buckling of the plating."""
    stresses = np.array([Balance.after(*plate.balances()) for plate in _plates(panels)])
    return stresses.min(axis=0), stresses.argmin(axis=0) + 1


def local_half_waves(panel: Panels) -> int:
    """Of the imperfection."""
    return int(panel.half_waves[0]) or _buckling_waves(panel)


def _buckling_waves(panels: Panels) -> int:
    return int(buckling_half_waves(panels.length[0] / panels.spacing[0]))


def _plates(panels: Panels) -> list[TwoTermPlate]:
    """Stiffeners only lengthen the overall wave, so the bare plate's number of half-waves bounds the search."""
    most = int(np.ceil(panels.length[0] / panels.width[0] * (1 - 1e-9)))
    return [TwoTermPlate(panels, waves, _buckling_waves(panels)) for waves in range(1, most + 1)]
