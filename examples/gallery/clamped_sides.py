"""Plating whose long edges cannot turn, in a quartic across its width."""

import ritz

mode = ritz.Mode(
    "clamped-sides",
    shape="y^2 * (b - y)^2 * sin(pi*x/a)",
    sides="clamped",
    collapse=ritz.FirstYield("membrane"),
)
panel = ritz.Panel(length=2400, spacing=800, thickness=9, yield_stress=315, sides="clamped")
