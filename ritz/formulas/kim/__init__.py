"""Buckling of plates with a round hole or a manhole (Kim, Choe, Kwon and Paik).

See docs/published-formulas.md.
"""

from ritz.formulas.kim.check import OpeningCheck, check_opening
from ritz.formulas.kim.corners import corner_stresses
from ritz.formulas.kim.stresses import Stresses

__all__ = ["OpeningCheck", "Stresses", "check_opening", "corner_stresses"]
