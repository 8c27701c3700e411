"""No method may leave a given load or opening out: what it does not cover is refused here."""

import numpy as np

from ritz.model.arrays import Mask
from ritz.model.method import Method
from ritz.model.notes import Notes
from ritz.model.panels import Panels


def refusals(method: Method, panels: Panels, among: Mask) -> Notes:
    """Why the method would refuse each of these rows. ``ok`` marks those of them that it covers."""
    notes = Notes(len(panels))
    notes.ok &= among
    with np.errstate(all="ignore"):  # the other rows may hold anything
        method.refuse_uncovered(panels, notes)
    return notes


def screen(method: Method, panels: Panels, notes: Notes) -> None:
    """Refuse the rows that the method does not cover, and report the inputs that it will not use."""
    method.refuse_uncovered(panels, notes)
    if method.ignores:
        # One message for each combination that occurs, rather than one for each input.
        codes = sum(panels.is_given(name).astype(np.int64) << bit for bit, name in enumerate(method.ignores))
        for code in np.unique(codes):
            if names := [name for bit, name in enumerate(method.ignores) if code >> bit & 1]:
                notes.warn(codes == code, f"not used by method {method.name}: {', '.join(names)}")
