import numpy as np
import pandas as pd
import pytest


def _random_panels(count, seed):
    generator = np.random.default_rng(seed)

    def spread(low, high):
        return np.exp(generator.uniform(np.log(low), np.log(high), count))

    def one_of(*choices):
        return generator.choice(choices, count)

    spacing, yield_stress = spread(200, 1200), spread(200, 700)
    thickness = spacing * np.sqrt(yield_stress / 206000) / spread(0.4, 8)
    length = spacing * spread(0.5, 14)
    profile = one_of("none", "flat", "flat", "tee", "tee", "angle", "bulb", "double-flat")
    stiffened, flanged = profile != "none", np.isin(profile, ["tee", "angle"])
    height = np.minimum(np.maximum(spacing * spread(0.04, 0.8), 40), 1.9 * length)
    web = np.minimum(thickness * spread(0.35, 2.2), np.minimum(spacing / 8, height / 2))
    sides = np.where(stiffened, one_of("free", "supported"), "supported")
    pinned = stiffened & one_of(True, False)
    return pd.DataFrame(
        {
            "length": length,
            "spacing": spacing,
            "thickness": thickness,
            "yield_stress": yield_stress,
            "profile": profile,
            "stiffeners": np.where(sides == "free", 1, one_of(1, 1, 2, 3, 6, 20)) * stiffened,
            "web_height": height * stiffened,
            "web_thickness": web * stiffened,
            "flange_width": np.minimum(web + height * spread(0.1, 0.6), spacing) * flanged,
            "flange_thickness": web * spread(0.8, 2) * flanged,
            "stiffener_yield_stress": yield_stress * np.where(stiffened, one_of(1, 1, 0.7, 1.4), 1),
            "sides": sides,
            "edges": np.where(sides == "free", "straight", one_of("straight", "unrestrained")),
            "ends": np.where(pinned, "pinned", "continuous"),
            "load_line": np.where(pinned, one_of("centroid", "plate"), "centroid"),
            "eccentricity": pinned * one_of(0, 0, 0, 0.1, -0.1) * height,
            "half_waves": np.where(one_of(0, 0, 1), np.ceil(length / spacing * spread(0.4, 2)), np.nan),
            "plate_deflection": spacing * one_of(0, 1, 1, 1) * spread(1e-4, 0.03),
            "stiffener_bow": stiffened * length * one_of(0, 1, 1, 1) * spread(1e-4, 0.005),
            "bow_toward": one_of("worst", "stiffener", "plate"),
            "stiffener_tilt": stiffened * length * one_of(0, 0.001, 0.003),
            "residual_stress": yield_stress * one_of(0, 0, 0.05, 0.15, 0.3, 0.5),
        }
    )


@pytest.fixture(scope="session")
def random_panels():
    """``random_panels(count, seed)``: every profile and support, from stocky to far more slender than any ship's."""
    return _random_panels
