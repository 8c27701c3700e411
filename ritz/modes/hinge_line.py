"""Method ``hinge-line``: Jang and Seo's four modes, made mechanically sound. The default."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ritz.collapse.conditions.arrays import keep_freed_memory
from ritz.collapse.conditions.buckling import lowest_buckling_stress
from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.collapse.solution import Workspace
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes import local_overall, local_yield, overall, tripping


@cache
def built_in_modes() -> tuple[Mode, ...]:
    return overall.mended(), local_yield.mended(), local_overall.mended(), tripping.mended()


def _warn_outside_range(panels: Panels, notes: Notes) -> None:
    """The bounds within which it has been found to follow nonlinear analysis: see docs/methods.md."""
    section, stiffened, spacing = panels.section, panels.stiffened, panels.spacing
    strain = np.sqrt(panels.stiffener_yield_stress / panels.modulus)
    stockiest_web = np.where(section.flange_width > 0, 1.9, 1.05) * section.web_thickness
    outstand = section.flange_width / 2 + section.flange_offset
    bounds = {
        "plate slenderness over 4.2": panels.plate_slenderness > 4.2,
        "column slenderness over 1.5": panels.column_slenderness > 1.5,
        "length under 1.8 spacings, or 0.6 for a bare plate": panels.length < np.where(stiffened, 1.8, 0.6) * spacing,
        "a very slender web": section.web_height * strain > stockiest_web,
        "a slender flange": outstand * strain > 0.5 * section.flange_thickness,
        "residual stress over 0.3 of yield": panels.residual_stress > 0.3 * panels.yield_stress,
        "plate deflection over spacing/50": panels.plate_deflection > spacing / 50,
        "bow over length/250": panels.stiffener_bow > panels.length / 250,
        "more than seven stiffeners between supported sides": panels.bars > 7,
        "half-waves under half the spacing": (panels.half_waves > 1)
        & (panels.length < spacing * panels.half_waves / 2),
        "heavy stiffeners loaded far from their centroid": (section.area > spacing * panels.thickness / 2)
        & (np.abs(panels.load_level - panels.centroid) > section.tip_level / 10),
    }
    for bound, outside in bounds.items():
        notes.warn(outside, f"outside the validated range of hinge-line ({bound}): check with method elastoplastic")


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    _warn_outside_range(panels, notes)
    if len(panels) > 1:
        keep_freed_memory()
    work = Workspace(panels)
    outcome = solve_modes(panels, notes, with_users_modes(built_in_modes(), modes, panels, notes), work)
    columns = {"buckling_stress": lowest_buckling_stress(panels, work), "used_stiffener_tilt": panels.stiffener_tilt}
    return Outcome({**outcome.columns, **columns}, outcome.details)


METHOD = Method("hinge-line", _solve, options={"modes": ()})
