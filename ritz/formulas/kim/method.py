"""Method ``kim``: the critical buckling stresses of a plate with an opening."""

import numpy as np

from ritz.formulas.kim import validity
from ritz.formulas.kim.combined import safety_factor
from ritz.formulas.kim.stresses import Stresses, critical_stresses, elastic_stresses, johnson_ostenfeld_stresses
from ritz.model.imperfections import IMPERFECTION_INPUTS
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels

LOADS = ("axial_stress", "transverse_stress", "shear_stress")
UNUSED = (*IMPERFECTION_INPUTS, "sides", "edges", "ends", "load_line")


def solve(panels: Panels, notes: Notes) -> Outcome:
    elastic = elastic_stresses(panels)
    critical, usual = critical_stresses(panels, elastic), johnson_ostenfeld_stresses(panels, elastic)
    validity.warn(panels, elastic, notes)
    applied, aspect = Stresses(*(getattr(panels, name) for name in LOADS)), panels.length / panels.spacing
    columns = {
        "strength_ratio": np.minimum(critical.axial_stress / panels.squash_stress, 1),
        "mode": np.full(len(panels), "plate"),
        "buckling_stress": elastic.axial_stress,
        "load_factor": safety_factor(applied, critical, aspect),
        "buckling_factor": safety_factor(applied, elastic, aspect),
        "johnson_ostenfeld_factor": safety_factor(applied, usual, aspect),
    }
    for kind, found in (("elastic", elastic), ("critical", critical), ("johnson_ostenfeld", usual)):
        columns |= {f"{kind}_{name}": getattr(found, name) for name in LOADS}
    return Outcome(columns)


METHOD = Method(
    "kim",
    solve,
    validity.screen,
    covers=frozenset({"opening", "transverse_stress", "shear_stress", "tension"}),
    ignores=UNUSED,
)
