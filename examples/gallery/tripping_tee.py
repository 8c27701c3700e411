"""A tee that trips: it turns with the plating's edge, and its web bends as a cantilever."""

import ritz

web = ritz.Web(["turn * z", "sin(pi*x/a) * z^2 * (3*h - z)"])  # turn is the plating's slope at the web
mode = ritz.Mode(
    "tripping-tee",
    shape="sin(pi*x/a) * sin(pi*y/b)",
    members=[ritz.Plating(), web],
    initial=[0, 1],  # the imperfection is the web's tilt
    collapse=ritz.FirstYield(),
)
panel = ritz.Panel(length=4000, spacing=600, thickness=20, yield_stress=315, profile="T 400x10+70x12")
