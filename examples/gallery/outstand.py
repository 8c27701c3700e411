"""A flange outstand: hinged along one long edge, and free along the other."""

import ritz

mode = ritz.Mode(
    "outstand",
    shape="(y/b) * sin(pi*x/a)",
    sides=("supported", "free"),  # at y = 0, then at y = b
    collapse=ritz.FirstYield("membrane"),
)
panel = ritz.Panel(length=600, spacing=200, thickness=8, yield_stress=315, sides="outstand")
