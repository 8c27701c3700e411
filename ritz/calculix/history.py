"""What a run has printed so far, and whether that shows a collapse.

A fall of the load is not enough. Plating that is still elastic may snap to other waves and then carry more, and
CalculiX often gives up within such a snap.
"""

import re
from typing import NamedTuple

import numpy as np

from ritz.calculix.deck import Deck
from ritz.calculix.section import welding_stress
from ritz.model.arrays import Array

DROP, DEEP_DROP = 0.02, 0.2  # of the load: enough to stop at where the steel has yielded widely, and barely
BARELY_YIELDED, WIDELY_YIELDED = 0.02, 0.1  # of the steel, the welds' tensile strips aside


class History(NamedTuple):
    curve: Array  # rows of travel and load, each over its value when the flat panel yields
    yielded: float  # the share of the steel, at the last row

    @property
    def fall(self) -> float:
        """Of the last load, as a share of the highest."""
        highest = self.curve[:, 1].max()
        return float(1 - self.curve[-1, 1] / highest) if highest > 0 else 0.0

    def collapsed(self, furthest: float) -> bool:
        """Whether the highest load is the strength. ``furthest`` is a travel by which any snap would have recovered."""
        if self.fall > DEEP_DROP and self.yielded > BARELY_YIELDED:
            return True
        if not self.fall or self.curve[-1, 1] > self.curve[-2, 1]:
            return False
        return bool(self.yielded > WIDELY_YIELDED or self.curve[-1, 0] > furthest)


def read_lever(text: str) -> Array:
    """Rows of the lever's travel and force, from the text of a .dat file."""
    found = re.findall(r"set JACK and time\s+\S+\s+\d+\s+(\S+)\s.*\s+.*set GROUND and time\s+\S+\s+\d+\s+(\S+)\s", text)
    return np.array(found, dtype=float).reshape(-1, 2)


def read_history(deck: Deck, text: str) -> History:
    """From the text of a .dat file, which CalculiX may still be writing."""
    rows = read_lever(text) / [deck.lever.yield_travel, deck.lever.yield_force]
    curve = np.vstack([[0, 0], rows[np.diff(rows[:, 0], prepend=0) > 1e-6]])
    # Each increment prints its plastic strains first, so those before the last force are complete.
    end = text.rfind("set GROUND") if len(rows) else 0
    return History(curve, _yielded(deck, text[max(text.rfind("set STEEL", 0, end), 0) : end]))


def _yielded(deck: Deck, block: str) -> float:
    solid = deck.solid
    elements = [int(number) - 1 for number, strain in re.findall(r"(?m)^ *(\d+) +\d +(\S+)$", block) if float(strain)]
    corners = solid.perfect[np.array(solid.elements)[:, [0, 6]] - 1]
    volumes = np.prod(corners[:, 1] - corners[:, 0], axis=1)
    counted = volumes * [welding_stress(solid.specimen, cell) <= 0 for cell in solid.cells]
    return float(counted[elements].sum() / 8 / volumes.sum())  # a brick has eight integration points
