"""Mode 1: the stiffeners buckle with the plating, and collapse in bending (Jang and Seo 1993, section 4.1)."""

from ritz.collapse.conditions.mechanisms import Roof
from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge
from ritz.collapse.mode import Mode
from ritz.modes.web_stress import web_residual_stress
from ritz.symbolic.members import BeamColumns, Plating, Stiffeners

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    members = Plating(residual="uniform"), Stiffeners()
    return Mode("overall", SHAPE, Roof(32), members=members, over="panel", values=web_residual_stress)


def mode() -> Mode:
    return Mode("overall", SHAPE, StiffenerHinge(plating_buckles=False), members=BeamColumns(), over="panel")
