"""A plate in shear, which works only on pairs of terms that together skew the buckle."""

import ritz

waves = [(1, 1), (2, 2), (1, 3), (3, 1)]
mode = ritz.Mode(
    "shear",
    shape=[f"sin({m}*pi*x/a) * sin({n}*pi*y/b)" for m, n in waves],
    over="bay",
    collapse=ritz.FirstYield(),
)
panel = ritz.Panel(length=800, spacing=800, thickness=5, yield_stress=315, shear_stress=60, imperfections="class")
