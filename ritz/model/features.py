"""What a panel may have that not every method or check covers."""

from collections.abc import Callable
from typing import NamedTuple

from ritz.model.arrays import Mask
from ritz.model.panels import Panels


class Feature(NamedTuple):
    field: str
    present: Callable[[Panels], Mask]
    method: str  # one that covers it


# Each departs from the plain panel, which is supported all round and uniformly stressed.
AS_BUILT = {
    "sniped": Feature("ends", lambda panels: panels.sniped, "elastoplastic"),
    "clamped": Feature("sides", lambda panels: panels.sides == "clamped", "elastoplastic"),
    "outstand": Feature("sides", lambda panels: panels.sides == "outstand", "elastoplastic"),
    "varying_axial_stress": Feature("axial_stress_2", lambda panels: panels.axial_varies, "elastoplastic"),
    "varying_transverse_stress": Feature(
        "transverse_stress_2", lambda panels: panels.transverse_varies, "elastoplastic"
    ),
}

FEATURES = {
    "opening": Feature("opening_length", lambda panels: panels.opening_length > 0, "elastoplastic"),
    "radius": Feature("radius", lambda panels: panels.radius > 0, "elastoplastic"),
    "tension": Feature("axial_stress", lambda panels: panels.axial_stress < 0, "elastoplastic"),
    "transverse_stress": Feature("transverse_stress", lambda panels: panels.transverse_stress != 0, "elastoplastic"),
    "shear_stress": Feature("shear_stress", lambda panels: panels.shear_stress != 0, "elastoplastic"),
    "pressure": Feature("pressure", lambda panels: panels.pressure != 0, "elastoplastic"),
    "deflection_series": Feature(
        "deflection_series", lambda panels: panels.is_given("deflection_series"), "elastoplastic"
    ),
    **AS_BUILT,
}
