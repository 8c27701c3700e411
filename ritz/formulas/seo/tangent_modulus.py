"""The welded column followed past first yield (Seo 2000, eq 9 to 13).

The column stays a sine wave, and is in equilibrium at mid-span. A fibre that has yielded has no tangent
modulus, and none unloads, so summing the fibres' stresses integrates eq 12 and 13.
"""

from dataclasses import dataclass

import numpy as np

from ritz.collapse.paths import SEED
from ritz.collapse.regions import bow_directions
from ritz.collapse.roots import scipy_root
from ritz.errors import InputError
from ritz.formulas.arguments import admit, settle, warn
from ritz.formulas.seo.column import first_yield, screen_column
from ritz.formulas.seo.weld import screen_weld, with_weld
from ritz.model.arrays import Array, Number
from ritz.model.fibres import layers, stiffener_fibres
from ritz.model.panel import Panel
from ritz.model.panels import Panels

UNCOVERED = ("opening_length", "transverse_stress", "shear_stress", "pressure", "deflection_series")
UNUSED = ("half_waves", "plate_deflection", "peak_deflection", "stiffener_tilt", "leg_length", "axial_stress")
POINTS = 300
TRIAL_STRAINS = 40
PLATE_LAYERS, WEB_LAYERS = 6, 40


@dataclass(frozen=True)
class ColumnPath:
    """The path of one stiffener with its full plating, between pinned ends.

    Attributes:
        deflection: Total deflection at mid-span at each point of the path, in mm.
        ratio: Load over squash load at each point.
        peak_ratio: The highest ``ratio``.
        closed_form_ratio: The ratio at first yield (eq 18), for the panel's own ``bow_toward``.
        bow_toward: The bow that was followed: toward the "stiffener" or the "plate".
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import seo
        >>> path: seo.ColumnPath = seo.column_path(ritz.read_panel("examples/deck.toml"))
        >>> print(path.deflection[0], path.ratio[0])  # the initial bow, at no load
        4.0 0.0
    """

    deflection: Array
    ratio: Array
    peak_ratio: float
    closed_form_ratio: float
    bow_toward: str
    warnings: str


def column_path(panel: Panel) -> ColumnPath:
    """Follow a wide stiffened panel as a column, past first yield. The plating and the web do not buckle.

    Args:
        panel: A stiffened panel with free sides. With ``bow_toward="worst"`` the weaker bow is followed.

    Returns:
        A ``ColumnPath``.

    Raises:
        InputError: The panel is not such a column, loaded only along its centroid.

    Example:
        >>> import ritz
        >>> path = ritz.formulas.seo.column_path(ritz.read_panel("examples/deck.toml"))
        >>> round(path.closed_form_ratio, 2), round(path.peak_ratio, 2)
        (0.8, 0.87)
    """
    panels, notes = admit(panel, "Seo's column", UNCOVERED, UNUSED)
    if not panels.stiffened[0]:
        raise InputError("web_height is missing: Seo's column needs a stiffener, so give its sizes")
    screen_column(panels, notes)
    screen_weld(panels, notes)
    warn(notes, "the column leaves out the buckling of its plating and web")
    warnings, panels = settle(notes), with_weld(panels)
    paths = {bow: _follow(panels, bow) for bow in bow_directions(panels)[:, 0]}
    bow = min(paths, key=lambda bow: paths[bow][1].max())
    deflection, ratio = paths[bow]
    closed_form = first_yield(panels)[0].item()
    return ColumnPath(deflection, ratio, ratio.max().item(), closed_form, "stiffener" if bow > 0 else "plate", warnings)


def _follow(panel: Panels, bow: float) -> tuple[Array, Array]:
    levels, areas, yields, residual = _fibres(panel)
    arms = -bow * (levels - panel.centroid)  # toward the compressed side
    initial, modulus = max(panel.stiffener_bow.item(), SEED * panel.thickness.item()), panel.modulus.item()
    per_deflection = (np.pi / panel.length.item()) ** 2  # curvature (eq 11)
    at_yield = yields.max() / (modulus * per_deflection * np.abs(arms).max())
    smallest = min(1e-3 * at_yield, 1e-2 * initial * min(1, at_yield / np.ptp(arms)))
    added = np.unique(np.r_[np.geomspace(smallest, 12 * at_yield, POINTS), np.linspace(0, 3 * at_yield, POINTS)[1:]])

    def stresses(strain: Array) -> Array:
        elastic = residual + modulus * (strain[:, None] + per_deflection * np.outer(added, arms))
        return np.clip(elastic, -yields, yields)

    def spare_moment(strain: Array) -> Array:
        """The section's moment less the load's, without the round-off of the residual stress's own."""
        change = stresses(strain) - residual
        return (change @ (areas * arms) - change @ areas * (initial + added)) / (initial + added)

    # The path is the first balance met as the axial strain grows from tension.
    reach = 2 * yields.max() / modulus + per_deflection * added * np.abs(arms).max()
    trials = np.linspace(-0.5, 1, TRIAL_STRAINS)[:, None] * reach
    spare = np.array([spare_moment(strain) for strain in trials])
    falls = (spare[:-1] > 0) & (spare[1:] <= 0)
    first, states = falls.argmax(axis=0), np.arange(len(added))
    strain = scipy_root(spare_moment, trials[first, states], trials[first + 1, states])
    ratio, found = stresses(strain) @ areas / panel.squash_load, falls.any(axis=0) & np.isfinite(strain)
    return np.r_[0, added[found]] + panel.stiffener_bow, np.r_[0, ratio[found]]


def _fibres(panel: Panels) -> Array:
    """Level, area, yield stress and residual compression of each. The plating balances its own weld (Fig 1)."""
    through, shares = layers(PLATE_LAYERS)
    levels, areas = through * panel.thickness, shares * panel.spacing * panel.thickness
    parts: list[tuple[Number, ...]] = [
        (levels, (1 - panel.tensile_share) * areas, panel.yield_stress, panel.residual_stress),
        (levels, panel.tensile_share * areas, panel.yield_stress, -panel.yield_stress),
        (*stiffener_fibres(panel.section, WEB_LAYERS, PLATE_LAYERS), panel.stiffener_yield_stress, 0.0),
    ]
    fibres = np.hstack([np.broadcast_arrays(*part) for part in parts])
    return fibres[:, fibres[1] > 0]
