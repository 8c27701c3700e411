"""Mode 3: the plating buckles locally, then the stiffeners collapse in bending (Jang and Seo 1993, section 4.3)."""

import numpy as np

from ritz.collapse.conditions.mechanisms import Roof
from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge
from ritz.collapse.mode import Mode
from ritz.collapse.regions import panel_values
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.modes import local_yield, overall
from ritz.modes.web_stress import web_residual_stress
from ritz.symbolic.members import BeamColumns, Plating, Stiffeners

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def published() -> Mode:
    members = Plating(residual="uniform", effective=True), Stiffeners()
    return Mode("local-overall", SHAPE, Roof(32), members=members, over="panel", values=_effective_plating)


def mode() -> Mode:
    """The shape is the stiffeners'. The plating's buckles on it have the shape of ``local-yield``."""
    collapse = StiffenerHinge(plating="local-yield", twist="tripping")
    return Mode("local-overall", SHAPE, collapse, members=BeamColumns(), over="panel")


def _effective_plating(work: Workspace) -> dict[str, Array]:
    """The effective share at local collapse (eq 39, 40). Plating that buckles overall first loses nothing (Fig 7)."""
    panels, bay = work.panels, local_yield.published()
    plating = work.solutions.get("local-yield") or bay.collapse.solve(bay, work)
    values = panel_values(panels)
    whole = overall.published().system.buckling_stress(values | {"a": panels.length, "b": panels.width})
    half_wave = {"a": panels.length / plating.half_waves, "b": panels.spacing}
    local = bay.system.buckling_stress(values | half_wave)
    return {"eta": np.where(local < whole, np.maximum(plating.plating_stress, 1e-6), 1.0), **web_residual_stress(work)}
