"""An angle's thin, wide flange that buckles: it bends on its own, and turns the web's top."""

import ritz

web = ritz.Web(["0", "sin(pi*x/a) * z^2 * (z - h)"])
flange = ritz.Flange(["sin(pi*x/a) * s^2", "turn * s"])  # s runs across it from the web
mode = ritz.Mode(
    "flange-buckling",
    shape="0",
    members=[ritz.Plating(), web, flange],
    collapse=ritz.FirstYield(),
)
panel = ritz.Panel(length=2000, spacing=600, thickness=22, yield_stress=315, profile="L 200x8+170x6")
