"""A hinged plate in parabolas both ways. It is not periodic, so its Airy function is a Ritz series."""

import ritz

mode = ritz.Mode(
    "parabolas",
    shape="x*(a - x) * y*(b - y)",
    over="bay",  # a is the plate's whole length
    collapse=ritz.FirstYield("membrane"),
)
panel = ritz.Panel(length=800, spacing=800, thickness=10, yield_stress=315)
