"""The units that a header may name, and their size in mm, MPa and J/mm."""

import re
import unicodedata

from ritz.model.fields import HEAT, LENGTH, STRESS

GRAVITY = 9.80665
INCH = 25.4
PSI = 0.45359237 * GRAVITY / INCH**2

FACTORS: dict[str, dict[str, float]] = {
    LENGTH: {"mm": 1, "cm": 10, "m": 1000, "in": INCH, "ft": 12 * INCH},
    STRESS: {
        **{"MPa": 1, "N/mm2": 1, "MN/m2": 1, "GPa": 1e3, "kN/mm2": 1e3, "kN/cm2": 10, "N/cm2": 0.01},
        **{"kPa": 1e-3, "kN/m2": 1e-3, "Pa": 1e-6, "N/m2": 1e-6, "bar": 0.1},
        **{"kgf/mm2": GRAVITY, "kgf/cm2": GRAVITY / 100, "psi": PSI, "ksi": 1000 * PSI},
    },
    HEAT: {
        **{"J/mm": 1, "kJ/mm": 1000, "J/cm": 0.1, "kJ/cm": 100, "kJ/m": 1, "J/in": 1 / INCH, "kJ/in": 1000 / INCH},
        **{"cal/mm": 4.1868, "cal/cm": 0.41868},
    },
    "": {"-": 1},
}
_WORDS = {
    **{"millimetre": "mm", "millimeter": "mm", "centimetre": "cm", "centimeter": "cm", "metre": "m", "meter": "m"},
    **{"inch": "in", "inche": "in", "feet": "ft", "kgmm2": "kgfmm2", "kgcm2": "kgfcm2"},
    **{"no": "", "pc": "", "ea": "", "count": "", "1": ""},
}


def _key(unit: str) -> str:
    """``N/mm²``, ``N/mm^2`` and ``n_per_mm2`` are one unit."""
    key = re.sub(r"[\W_]+|per", "", unicodedata.normalize("NFKC", unit).lower())
    return _WORDS.get(key.removesuffix("s"), key)


_BY_KEY = {base: {_key(unit): factor for unit, factor in units.items()} for base, units in FACTORS.items()}


def factor(unit: str, base: str) -> float | None:
    """How many of ``base`` make one ``unit``, or None if it is not a unit of that kind."""
    return _BY_KEY[base].get(_key(unit))


def are_same(first: str, second: str) -> bool:
    return any(factor(first, base) == (factor(second, base) or 0) for base in FACTORS)


def is_unit(text: str) -> bool:
    return any(factor(text, base) for base in FACTORS)
