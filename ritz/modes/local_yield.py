"""Mode 2: the plating collapses between the stiffeners, which then yield (Jang and Seo 1993, section 4.2)."""

from ritz.collapse.conditions.edge_yield import EdgeYield
from ritz.collapse.conditions.mechanisms import Roof
from ritz.collapse.mode import Mode
from ritz.symbolic.members import Plating

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    return Mode("local-yield", SHAPE, Roof(32), members=Plating(residual="uniform"), half_waves="square")


def mode() -> Mode:
    return Mode("local-yield", SHAPE, EdgeYield(), members=Plating())
