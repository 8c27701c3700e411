"""The seeded set of ship panels with tee stiffeners that the benchmarks of tables share."""

import numpy as np
import pandas as pd


def tee_panels(count: int, seed: int = 0) -> pd.DataFrame:
    """Sizes to a tenth of a millimetre, so that hardly two rows are alike."""
    generator = np.random.default_rng(seed)

    def between(low: float, high: float) -> np.ndarray:
        return generator.uniform(low, high, count).round(1)

    return pd.DataFrame(
        {
            "length": between(2400, 4200),
            "spacing": between(650, 900),
            "thickness": between(11, 24),
            "yield_stress": generator.choice([235.0, 315.0, 355.0], count),
            "profile": "tee",
            "web_height": between(220, 450),
            "web_thickness": between(10, 14),
            "flange_width": between(90, 180),
            "flange_thickness": between(12, 22),
            "axial_stress": 100.0,
        }
    )


def with_combined_loads(panels: pd.DataFrame, seed: int = 1) -> pd.DataFrame:
    generator = np.random.default_rng(seed)
    ranges = {"axial_stress": (40, 160), "transverse_stress": (0, 40), "shear_stress": (0, 50), "pressure": (0, 0.1)}
    return panels.assign(**{name: generator.uniform(*span, len(panels)).round(3) for name, span in ranges.items()})
