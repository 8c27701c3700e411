"""Mode 4: the stiffener twists with the plating, and collapses sideways (Jang and Seo 1993, section 4.4)."""

from ritz.collapse.conditions.mechanisms import RoofAndWeb
from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge
from ritz.collapse.mode import Mode
from ritz.modes.web_stress import web_residual_stress
from ritz.symbolic.members import BeamColumns, Plating, TwistingWeb

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    members = Plating(residual="uniform"), TwistingWeb()
    return Mode("tripping", SHAPE, RoofAndWeb(32), members=members, half_waves="square", values=web_residual_stress)


def mended() -> Mode:
    return Mode("tripping", SHAPE, StiffenerHinge("tripped"), members=BeamColumns(), over="panel")
