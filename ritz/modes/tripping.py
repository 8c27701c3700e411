"""Mode 4: the stiffener twists with the plating, and collapses sideways (Jang and Seo 1993, section 4.4)."""

from ritz.collapse.conditions.mechanisms import RoofAndWeb
from ritz.collapse.conditions.stiffener_hinge import Tripping
from ritz.collapse.mode import Mode
from ritz.modes.web_stress import web_residual_stress
from ritz.symbolic.members import Plating, TwistingStiffener, TwistingWeb

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    members = Plating(residual="uniform"), TwistingWeb()
    return Mode("tripping", SHAPE, RoofAndWeb(32), members=members, half_waves="square", values=web_residual_stress)


def mode() -> Mode:
    """The shape is the plating's, whose edge turns the web. The web's own shape is a quartic."""
    stiffener = TwistingStiffener(web=["z/h", "(z/h)^2", "(z/h)^3", "(z/h)^4"], upright="sin(pi*y/b)")
    return Mode("tripping", SHAPE, Tripping(plating="local-yield", column="local-overall"), members=stiffener)
