"""A plate that folds into a roof under pressure and compression both ways."""

import ritz

mode = ritz.Mode(
    "pressed-roof",
    shape="sin(pi*x/a) * sin(pi*y/b)",
    over="bay",
    collapse=ritz.Roof(angle=45),
)
loads = {"axial_stress": 60, "transverse_stress": 40, "pressure": 0.1}
panel = ritz.Panel(length=1000, spacing=800, thickness=14, yield_stress=315, **loads)
