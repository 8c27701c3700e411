"""No method may leave a given load or opening out: what it does not cover is refused here."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ritz.model.arrays import Mask
from ritz.model.method import Method
from ritz.model.notes import Notes
from ritz.model.panels import Panels


class Feature(NamedTuple):
    field: str
    present: Callable[[Panels], Mask]
    method: str  # one that covers it


FEATURES = {
    "opening": Feature("opening_length", lambda panels: panels.opening_length > 0, "kim"),
    "radius": Feature("radius", lambda panels: panels.radius > 0, "seo"),
    "tension": Feature("axial_stress", lambda panels: panels.axial_stress < 0, "elastoplastic"),
    "transverse_stress": Feature("transverse_stress", lambda panels: panels.transverse_stress != 0, "elastoplastic"),
    "shear_stress": Feature("shear_stress", lambda panels: panels.shear_stress != 0, "elastoplastic"),
    "pressure": Feature("pressure", lambda panels: panels.pressure != 0, "elastoplastic"),
    "deflection_series": Feature(
        "deflection_series", lambda panels: panels.is_given("deflection_series"), "elastoplastic"
    ),
}


def refusals(method: Method, panels: Panels, among: Mask) -> Notes:
    """Why the method would refuse each of these rows. ``ok`` marks those of them that it covers."""
    notes = Notes(len(panels))
    notes.ok &= among
    with np.errstate(all="ignore"):  # the other rows may hold anything
        _refuse_uncovered(method, panels, notes)
    return notes


def screen(method: Method, panels: Panels, notes: Notes) -> None:
    """Refuse the rows that the method does not cover, and report the inputs that it will not use."""
    _refuse_uncovered(method, panels, notes)
    if method.ignores:
        # One message for each combination that occurs, rather than one for each input.
        codes = sum(panels.is_given(name).astype(np.int64) << bit for bit, name in enumerate(method.ignores))
        for code in np.unique(codes):
            if names := [name for bit, name in enumerate(method.ignores) if code >> bit & 1]:
                notes.warn(codes == code, f"not used by method {method.name}: {', '.join(names)}")


def _refuse_uncovered(method: Method, panels: Panels, notes: Notes) -> None:
    for name, feature in FEATURES.items():
        if name not in method.covers:
            notes.refuse(
                feature.present(panels),
                f"{feature.field} = {{value}} is not covered by method {method.name}: use method {feature.method}",
                value=panels.given[feature.field],
            )
    if method.screen:
        method.screen(panels, notes)
