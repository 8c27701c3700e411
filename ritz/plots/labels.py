"""Axis labels and the colours of the modes, the same in every plot of a table."""

from collections.abc import Iterable
from itertools import cycle

from ritz.model.fields import FIELDS
from ritz.plots.canvas import literal
from ritz.tables.ranking import PRESSURE_MODE

# Okabe and Ito's palette, which colour-blind readers can tell apart.
MODE_COLOURS = {
    "overall": "#0072b2",
    "local-yield": "#009e73",
    "local-overall": "#e69f00",
    "tripping": "#cc79a7",
    "plate": "#56b4e9",
    PRESSURE_MODE: "#b3261e",
}
OTHER_COLOURS = ("#d55e00", "#f0e442", "#555555", "#8c564b")
UNITS = {"ultimate_stress": "MPa", "buckling_stress": "MPa", "ultimate_load": "N"}


def axis_label(column: str) -> str:
    unit = FIELDS[column].unit if column in FIELDS else UNITS.get(column)
    return literal(column.replace("_", " ")) + (f" [{unit}]" if unit else "")


def mode_colours(modes: Iterable[str]) -> dict[str, str]:
    """A colour for each mode that occurs, with users' own modes last."""
    found = set(modes) - {""}
    known = {mode: colour for mode, colour in MODE_COLOURS.items() if mode in found}
    return known | dict(zip(sorted(found - known.keys()), cycle(OTHER_COLOURS)))
