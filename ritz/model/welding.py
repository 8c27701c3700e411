"""Residual stress and distortion from a fillet weld's heat input (Jang and Seo 1993, section 2).

These are empirical and carry units: lengths in mm, stresses in MPa, net heat input in J/mm.
"""

import numpy as np

from ritz.model.arrays import Number
from ritz.model.section import Section

JANG_SEO_CAMBER = 0.366e-3  # Jang and Seo 1993, eq 8
SEO_CAMBER = 0.749e-3  # Seo 2000, eq 7: the default, being close to what eq 1's tensile zone gives at yield
HEAT_LIMIT = 73.32  # J/mm^3, where eq 7's angular distortion falls to zero


def tensile_width(heat_input: Number, thickness: Number, web_thickness: Number) -> Number:
    """Width b_w of the tensile zone on each side of the weld line (eq 1)."""
    return web_thickness / 2 + 0.619 * heat_input / (web_thickness + 2 * thickness)


def web_tensile_depth(width: Number) -> Number:
    """Depth b_s of the tensile zone in the web (eq 3, whose printed 1.13 h would exceed the web)."""
    return 1.13 * width


def tensile_stress(yield_stress: Number) -> Number:
    """Stress in the tensile zone (eq 2), interpolated between the nominal yields of SM53, SM58 and HT80."""
    return np.minimum(yield_stress, np.interp(yield_stress, [365, 460, 685], [365, 0.8 * 460, 0.55 * 685]))


def residual_stress(width: Number, spacing: Number, yield_stress: Number) -> Number:
    """The compression that balances two tensile strips of this width (Seo 2000, eq 2)."""
    return 2 * tensile_stress(yield_stress) * width / (spacing - 2 * width)


def heat_intensity(heat_input: Number, thickness: Number, web_thickness: Number) -> Number:
    """Q_eq / t^2: the plating's share of the heat of both fillets, over its thickness squared."""
    return 4 * heat_input / (thickness * (2 * thickness + web_thickness))


def angular_distortion(intensity: Number) -> Number:
    """Free angular distortion delta_f in radians (eq 7)."""
    return np.where(intensity <= 20.95, 1.42e-3 * intensity, np.maximum(0.042 - 5.728e-4 * intensity, 0))


def edge_slope(distortion: Number, span: Number, web_thickness: Number, leg_length: Number) -> Number:
    """The distortion less the part of the span that the web and its fillets hold flat (eq 6)."""
    return (1 - (web_thickness + 2 * leg_length) / span) * distortion


def panel_deflection(length: Number, spacing: Number, slope_x: Number, slope_y: Number) -> Number:
    """Central deflection W_0 of a panel whose edges have been turned by the welds (eq 5).

    The Ritz series for sin(m pi x/a) times a parabola across the width, over odd m.
    """
    m = np.arange(1, 200, 2)
    ratio, slope_x, slope_y = (np.asarray(value)[..., None] for value in (spacing / length, slope_x, slope_y))
    moments = 2 * slope_x / (np.pi * m) + 2 * np.pi * ratio**3 * slope_y / 15 * m
    wave = (np.pi * m * ratio) ** 2
    return spacing * np.sum((-1) ** (m // 2) * moments / (wave**2 / 60 + wave / 3 + 2), axis=-1)


def square_half_waves(length: Number, spacing: Number) -> Number:
    """Jang and Seo's K: the fewest half-waves that are no longer than the spacing."""
    return np.maximum(np.ceil(length / spacing * (1 - 1e-9)), 1)


def effective_share(slenderness: Number, half_waves: Number) -> Number:
    """The part zeta of the peak deflection that has the buckling shape (eq 5)."""
    return 1 - 2 / 3 * (1 - 1 / half_waves) * (np.clip(slenderness, 1, 2.5) - 1)


def camber(heat_input: Number, length: Number, section: Section, constant: float = SEO_CAMBER) -> Number:
    """Mid-span bow of a stiffener with 60 thicknesses of plating (eq 8, 9). Welds on both faces cancel."""
    breadth = 60 * section.plate_thickness
    arm = np.abs(section.centroid(breadth) - section.plate_thickness / 2) * (section.faces == 1)
    return constant * heat_input * arm / section.inertia(breadth) * length**2 / 8
