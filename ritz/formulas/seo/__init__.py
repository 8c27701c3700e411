"""Seo's (2000) welded column, plate and cylindrical panel. See docs/published-formulas.md."""

from ritz.formulas.seo.column import column_strength
from ritz.formulas.seo.plate import TransverseStress, plate_mode
from ritz.formulas.seo.tangent_modulus import ColumnPath, column_path
from ritz.formulas.seo.weld import angular_distortion, plate_deflection, restrained_distortion

__all__ = [
    "ColumnPath",
    "TransverseStress",
    "angular_distortion",
    "column_path",
    "column_strength",
    "plate_deflection",
    "plate_mode",
    "restrained_distortion",
]
