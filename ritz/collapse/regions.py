"""What a shape's symbols stand for in a real panel, and the cases (half-waves, bows) that must be tried."""

from typing import Any

import numpy as np

from ritz.model.arrays import Array
from ritz.model.panels import Panels

# Measured deflections die away with wave number, so waves much shorter than the buckle do not keep its amplitude. The
# weakest lies near 0.7 of the buckle's length (Yao 1980, 3.4.3), and even clamped edges shorten a buckle only to 2/3.
SHORTEST_HALF_WAVE = 2 / 3
SHORTEST_BAY_WAVE = 0.6  # hinge-line goes a little further, as elastoplastic does
HALF_WAVE_CASES = np.linspace(0, 1, 3)[:, None]  # from the buckling number to the most


def panel_values(panels: Panels) -> dict[str, Any]:
    """The symbols that mean the same over any region. g is the residual stress spread as in Jang and Seo's eq 24."""
    section, share = panels.section, panels.tensile_share
    return {
        "t": panels.thickness,
        "E": panels.modulus,
        "nu": panels.poisson,
        "sigma_Y": panels.yield_stress,
        "R": np.where(panels.radius > 0, panels.radius, np.inf),
        "chi": 1.0 * ((panels.edges == "unrestrained") & ~panels.wide),
        "sigma_r": panels.residual_stress,
        "mu": np.maximum(share, 1e-9),  # a mean over the strips divides by it
        "g": panels.residual_stress * (1 - share),
        "n": panels.stiffeners,
        "h": section.web_height,
        "t_s": section.web_thickness,
        "A_s": section.area,
        "I_s": section.second_moment,
        "c": section.first_moment / np.where(panels.stiffened, section.area, 1),
        "d": -panels.load_level,
    }


def plausible_half_waves(
    panels: Panels, buckling: Array, natural: Array, shortest: float = SHORTEST_HALF_WAVE
) -> Array:
    """Half-wave numbers from the buckling one upward, on a new first axis; the given one where there is one.

    ``natural`` is the half-wave length in which an endless plate would buckle.
    """
    if panels.half_waves.all():
        return panels.half_waves[None]
    most = np.maximum(buckling, np.floor(panels.length / (shortest * natural) + 1e-9))
    spread = np.floor(buckling + HALF_WAVE_CASES * (most - buckling) + 0.5)
    return np.where(panels.half_waves > 0, panels.half_waves, spread)


def bow_directions(panels: Panels) -> Array:
    """+1 toward the stiffener and -1 toward the plate, on a new first axis: both for ``worst``."""
    first = np.where(panels.bow_toward == "plate", -1.0, 1.0)
    worst = panels.bow_toward == "worst"
    return np.array([first, np.where(worst, -1.0, first)]) if np.count_nonzero(worst) else first[None]


def pick(values: Array, case: Array) -> Array:
    """Each panel's entry from an array with one row for each case."""
    return values[np.minimum(case, len(values) - 1), np.arange(values.shape[1])]
