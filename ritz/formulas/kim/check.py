"""The check of one plate with an opening."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field

import numpy as np

from ritz.errors import InputError
from ritz.formulas.arguments import admit, settle
from ritz.formulas.kim import validity
from ritz.formulas.kim.corners import corner_stresses
from ritz.formulas.kim.method import LOADS, UNUSED, solve
from ritz.formulas.kim.stresses import Stresses
from ritz.model.panel import Panel, as_batch


@dataclass(frozen=True)
class OpeningCheck:
    """The stresses that the plate takes under each load alone, and its safety under all three together.

    The factors are None where nothing compresses or shears the plate.
    """

    panel: Panel = field(repr=False)  # with the applied stresses
    applied: Stresses
    elastic: Stresses
    critical: Stresses
    johnson_ostenfeld: Stresses  # the usual correction of the same elastic stresses, for comparison only
    buckling_factor: float | None
    load_factor: float | None
    johnson_ostenfeld_factor: float | None
    warnings: str


def check_opening(panel: Panel, u: Sequence[float] | None = None, v: Sequence[float] | None = None) -> OpeningCheck:
    """Check a plate under its own stresses, or under those of the corner displacements ``u`` and ``v``."""
    if u is not None or v is not None:
        if u is None or v is None:
            raise InputError(f"{'u' if u is None else 'v'} is missing: give both displacements of the four corners")
        applied = corner_stresses(panel, u, v)
        for name in LOADS:
            if as_batch(panel).is_given(name)[0]:
                raise InputError(f"{name} and the corner displacements both give the load: remove one or the other")
        panel = panel.replace(**asdict(applied))
    panels, notes = admit(panel, "the check of an opening", ("pressure", "radius"), (*UNUSED, "deflection_series"))
    with np.errstate(all="ignore"):  # a panel with no opening is about to be refused
        validity.screen(panels, notes)
    settle(notes)
    found = {name: column.item() for name, column in solve(panels, notes).columns.items()}

    def stresses(kind: str) -> Stresses:
        return Stresses(*(found[f"{kind}_{name}"] for name in LOADS))

    def factor(name: str) -> float | None:
        return None if math.isnan(found[name]) else found[name]

    return OpeningCheck(
        panel,
        Stresses(*(getattr(panels, name).item() for name in LOADS)),
        stresses("elastic"),
        stresses("critical"),
        stresses("johnson_ostenfeld"),
        factor("buckling_factor"),
        factor("load_factor"),
        factor("johnson_ostenfeld_factor"),
        settle(notes),
    )
