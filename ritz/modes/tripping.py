"""Mode 4: the stiffener twists with the plating, and collapses sideways (Jang and Seo 1993, section 4.4)."""

from ritz.collapse.conditions.mechanisms import RoofAndWeb
from ritz.collapse.conditions.stiffener_hinge import Tripping
from ritz.collapse.mode import Mode
from ritz.modes.web_stress import web_residual_stress
from ritz.symbolic.members import Plating, TwistingWeb, Web

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    members = Plating(residual="uniform"), TwistingWeb()
    return Mode("tripping", SHAPE, RoofAndWeb(32), members=members, half_waves="square", values=web_residual_stress)


def mode() -> Mode:
    """The shape is the plating's, whose edge turns the web. The web's is a quartic, and the flange follows it."""
    web = Web(["turn*z", "turn*z^2/h", "turn*z^3/h^2", "turn*z^4/h^3"])
    collapse = Tripping(plating="local-yield", column="local-overall", upright="y*(b - y)/b^2")
    return Mode("tripping", SHAPE, collapse, members=[Plating(), web])
