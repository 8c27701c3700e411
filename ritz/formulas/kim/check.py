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
    """The stresses that a plate with an opening takes under each load alone, and its safety under all three together.

    The factors are None where nothing compresses or shears the plate.

    Attributes:
        panel: The plate, with the applied stresses.
        applied: The applied stresses, in MPa.
        elastic: The elastic buckling stresses, in MPa.
        critical: The same after the paper's correction for plasticity, in MPa.
        johnson_ostenfeld: The same after the usual correction, in MPa. For comparison only.
        buckling_factor: Multiple of the applied stresses at elastic buckling.
        load_factor: The safety factor: the multiple at the ``critical`` stresses.
        johnson_ostenfeld_factor: The multiple at the ``johnson_ostenfeld`` stresses.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import kim
        >>> check: kim.OpeningCheck = kim.check_opening(ritz.read_panel("examples/floor.toml"))
        >>> round(check.elastic.shear_stress), round(check.critical.shear_stress)
        (276, 113)
    """

    panel: Panel = field(repr=False)
    applied: Stresses
    elastic: Stresses
    critical: Stresses
    johnson_ostenfeld: Stresses
    buckling_factor: float | None
    load_factor: float | None
    johnson_ostenfeld_factor: float | None
    warnings: str


def check_opening(panel: Panel, u: Sequence[float] | None = None, v: Sequence[float] | None = None) -> OpeningCheck:
    """Check a plate with an opening, under its own stresses or under those of its corners' displacements.

    Args:
        panel: A plate with ``opening_length`` and ``opening_width``, at least as long as it is wide.
        u, v: Displacements of the four corners in mm, as for ``corner_stresses``. Give both or neither.

    Returns:
        An ``OpeningCheck``.

    Raises:
        InputError: The formulas do not cover the plate, or both stresses and displacements give the load.

    Example:
        >>> import ritz
        >>> floor = ritz.read_panel("examples/floor.toml")
        >>> round(ritz.formulas.kim.check_opening(floor).load_factor, 2)
        1.07
    """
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
