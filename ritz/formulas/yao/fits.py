"""Yao's (1980) fits to finite-element strengths of simply supported plates, over the yield stress.

The thesis's symbols: xi is the plate slenderness, eta the initial deflection over the thickness, and
mu the share of the width that welding leaves at tensile yield.
"""

import numpy as np

from ritz.model.arrays import Array, Mask, Number
from ritz.model.notes import Notes

SLENDERNESS_RANGE = 0.8, 3.1  # the thesis's decks (5.3.2), up to its thinnest long plate (3.4.3)
UNRESTRAINED_RANGE = 1.5, 5.0  # stated with eq 3.3.2
LARGEST_DEFLECTION = 0.5
LARGEST_TENSILE_SHARE = 0.2


def unrestrained_square(xi: Number, eta: Number) -> Number:
    """Eq 3.3.2: a square plate whose long edges are free to pull in."""
    return _rational(xi, eta, (1.338, 4.380, 2.647), (6.130, 0.72), (-0.271, -0.088))


def straight_square(xi: Number, eta: Number) -> Number:
    """Eq 3.4.22, and eq 4.3.9 when eta is zero: a square plate whose edges stay straight."""
    return _rational(xi, eta, (7.532, 7.482, 1.435), (11.02, -0.0105), (-0.8124, 0.1816))


def rectangular(xi: Number, eta: Number) -> Number:
    """Eq 3.4.20, and eq 4.4.12 when eta is zero: the lowest strength over all half-wave lengths."""
    return _rational(xi, eta, (1.081, 3.612, 1.356), (7.379, -0.1965), (-0.3064, 0.1437))


def lightly_welded(xi: Number, eta: Number) -> Number:
    """Eq 3.4.23, with eq 3.4.24 for stocky plates: as ``rectangular``, with mu = 0.1."""
    slender = _rational(xi, eta, (0.6874, 0.6482, 1.067), (2.571, -0.2532), (-0.1802, 0.1489))
    stocky = _quadratic(xi, eta, (0.2553, -0.1916), (-0.1182, -0.2554, 0.2368), (0.9725, -1.205, 1.044))
    return np.where(xi <= 1.6, np.minimum(slender, stocky), slender)


def heavily_welded(xi: Number, eta: Number) -> Number:
    """Eq 3.4.25, with eq 3.4.26 for stocky plates: mu = 0.2. The 0.07218 is printed as 0.7218."""
    slender = _rational(xi, eta, (0.7473, 1.502, 1.006), (3.065, -0.0688), (-0.2989, 0.1496))
    stocky = _quadratic(xi, eta, (0.2348, -0.1758), (-0.7821, 0.3651, 0.07218), (1.771, -1.864, 1.175))
    return np.where(xi <= 1.5, np.minimum(slender, stocky), slender)


def welded(xi: Number, eta: Number, mu: Number) -> Number:
    """Linear in mu between the three rectangular fits, as the thesis reads its Fig. 3.4.17; held past 0.2.

    Soon after eta = 0.5 the welded fits turn upward, so from there they fall in proportion to eq 3.4.20.
    """
    fitted = np.minimum(eta, LARGEST_DEFLECTION)
    none, light, heavy = rectangular(xi, fitted), lightly_welded(xi, fitted), heavily_welded(xi, fitted)
    between = none + np.clip(mu / 0.1, 0, 1) * (light - none) + np.clip(mu / 0.1 - 1, 0, 1) * (heavy - light)
    return between * (rectangular(xi, eta) / none)


def warn_outside(xi: Array, eta: Array, mu: Array, notes: Notes, where: Mask | bool = True) -> None:
    """Report the rows that lie outside the analyses behind the straight-edged fits."""
    low, high = SLENDERNESS_RANGE
    for outside, message in (
        ((xi < low) | (xi > high), f"the plate slenderness is outside the fitted range of {low} to {high}"),
        (eta > LARGEST_DEFLECTION, "the plate's deflection is past the fitted range of half its thickness"),
        (
            mu > LARGEST_TENSILE_SHARE + 1e-3,
            "the residual stress is past the fitted range of a quarter of yield, and is taken as that",
        ),
    ):
        notes.warn(outside & where, message)


def _rational(
    xi: Number, eta: Number, numerator: tuple[float, ...], shift: tuple[float, ...], offset: tuple[float, ...]
) -> Number:
    # For a very stocky plate the denominator passes through zero, long after the fit has reached yield.
    denominator = np.maximum(xi + np.polyval(shift, eta), 1e-9)
    return np.minimum(np.polyval(numerator, eta) / denominator + np.polyval(offset, eta), 1.0)


def _quadratic(xi: Number, eta: Number, *in_eta: tuple[float, ...]) -> Number:
    second, first, constant = (np.polyval(coefficients, eta) for coefficients in in_eta)
    return second * xi**2 + first * xi + constant
