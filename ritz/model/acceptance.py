"""Pass or fail against an allowable usage."""

import numpy as np

from ritz.model.arrays import Array, Mask
from ritz.model.result import LEADING_COLUMNS

PASSES = "passes"


def with_passes(results: dict[str, Array], allowable: Array | None) -> dict[str, Array]:
    """The result columns, with ``passes`` after the leading ones if any row has an allowable usage."""
    others = {name: cells for name, cells in results.items() if name != PASSES}  # a saved one may be out of date
    if allowable is None or np.isnan(allowable).all():
        return others
    leading = {name: others.pop(name) for name in LEADING_COLUMNS}
    return leading | {PASSES: _passes(leading["usage"], allowable, others["error"] != "")} | others


def _passes(usage: Array, allowable: Array, refused: Mask) -> Array:
    """A row without an answer does not pass. None stands where there is no limit, or no stress to judge."""
    passes, judged = (usage <= allowable) & ~refused, ~np.isnan(allowable) & (refused | ~np.isnan(usage))
    return passes if judged.all() else np.where(judged, passes, np.full(len(usage), None))
