"""The welded column, which collapses at first yield (Seo 2000, eq 17 and 18)."""

import numpy as np

from ritz.collapse.regions import bow_directions, pick
from ritz.model.arrays import Array, Mask, Number
from ritz.model.notes import Notes
from ritz.model.panels import Panels


def column_strength(slenderness: Number, eta: Number = 0.0, rho: Number = 0.0) -> Number:
    """A column's strength at first yield (eq 18): Perry and Robertson's formula with a residual stress.

    Args:
        slenderness: sqrt(yield stress / Euler's stress). Each argument is a number or an array.
        eta: Bow x distance to the compressed fibre / radius of gyration squared.
        rho: That fibre's residual compression over the yield stress.

    Returns:
        The mean stress over the yield stress.

    Example:
        >>> from ritz.formulas import seo
        >>> round(float(seo.column_strength(1, 0.2, 0.2)), 4)
        0.5528
    """
    # The smaller root, written so that it holds at zero slenderness and loses no digits near it.
    stocky = (1 - rho) * slenderness**2
    return 2 * (1 - rho) / (stocky + 1 + eta + np.sqrt((stocky - 1) ** 2 + eta * (2 * stocky + 2 + eta)))


def first_yield(panels: Panels) -> tuple[Array, Array]:
    """Load over squash load of one stiffener with its plating, and the bow (+1 toward the stiffener) that gives it."""
    section, bows = panels.section, bow_directions(panels)
    # A bow toward the stiffener compresses the plating's side.
    plate_side = (bows > 0) & (section.faces == 1)
    reach = np.where(plate_side, panels.centroid + panels.thickness / 2, section.tip_level - panels.centroid)
    fibre_yield = np.where(plate_side, panels.yield_stress, panels.stiffener_yield_stress)
    slenderness, rho = np.sqrt(fibre_yield / _euler_stress(panels)), panels.residual_stress / fibre_yield
    # Of two steels, the weaker may yield sooner at the ends, where nothing bends.
    at_ends = np.minimum(panels.yield_stress, panels.stiffener_yield_stress) - panels.residual_stress
    stress = np.minimum(fibre_yield * column_strength(slenderness, _eta(panels, reach), np.minimum(rho, 1)), at_ends)
    weakest = stress.argmin(axis=0)
    return pick(stress, weakest) / panels.squash_stress, pick(bows, weakest)


def yields_in_tension(panels: Panels, ratio: Array, bow: Array) -> Mask:
    """Where the stiffener's tip, which eq 18 does not look at, is past tensile yield at this load."""
    stress, eta = ratio * panels.squash_stress, _eta(panels, panels.section.tip_level - panels.centroid)
    spare = 1 - stress / _euler_stress(panels)
    return (bow > 0) & (eta > 0) & (stress * eta > (panels.stiffener_yield_stress + stress) * spare)


def _euler_stress(panels: Panels) -> Array:
    return panels.modulus * (np.pi / panels.length) ** 2 * panels.section.inertia(panels.spacing) / panels.area


def _eta(panels: Panels, reach: Array) -> Array:
    return panels.stiffener_bow * reach * panels.area / panels.section.inertia(panels.spacing)


def screen_column(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        panels.stiffened & ~panels.wide,
        "sides = 'supported' is not covered by Seo's column: give sides = 'free', or use method hinge-line",
    )
    notes.refuse(
        panels.stiffened & (np.abs(panels.load_level - panels.centroid) > 1e-9 * panels.thickness),
        "load_line and eccentricity put the load {offset:.3g} mm off the centroid, which Seo's column does not "
        "cover: use method hinge-line",
        offset=np.abs(panels.load_level - panels.centroid),
    )
    notes.refuse(
        panels.stiffened & (panels.radius > 0),
        "radius = {radius:g} is covered for a bare plate only: remove the stiffener, or the radius",
        radius=panels.radius,
    )
