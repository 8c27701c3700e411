"""A wide panel's stiffeners, which bend with their plating as columns."""

import ritz

mode = ritz.Mode(
    "wide-column",
    shape="sin(pi*x/a)",
    members=[ritz.Plating(), ritz.Web()],  # with no shape of its own, the web follows the plating
    sides="free",
    collapse=ritz.FirstYield(),
)
panel = ritz.Panel(length=4000, spacing=600, thickness=16, yield_stress=315, profile="L 125x75x8")
