"""The closed-form buckling check of IACS UR S35. See docs/class-rule.md.

It was written from transcriptions of the rule, and has no class approval. The formulas are in the modules ``plate``,
``overall``, ``torsion`` and ``stiffener``, and take numbers or arrays.
"""

from ritz.formulas.iacs.calculation import calculation

__all__ = ["calculation"]
