"""A deep web that buckles between flat plating and a flange that can only turn."""

import ritz

web = ritz.Web(["sin(pi*x/a) * z^2 * (h - z)^2", "sin(pi*x/a) * z^2 * (h - z)"])  # the second turns the flange
mode = ritz.Mode(
    "web-buckling",
    shape="0",
    members=[ritz.Plating(), web],
    collapse=ritz.FirstYield("membrane"),
)
panel = ritz.Panel(length=2400, spacing=600, thickness=22, yield_stress=315, profile="T 600x7+200x16")
