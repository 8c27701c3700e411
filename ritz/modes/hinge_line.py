"""Method ``hinge-line``: Jang and Seo's four modes, made mechanically sound. The default."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mended.arrays import keep_freed_memory
from ritz.collapse.mended.buckling import lowest_buckling_stress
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
    """The span of the cases in docs/validation.md."""
    section, stiffened = panels.section, panels.stiffened
    strain = np.sqrt(panels.stiffener_yield_stress / panels.modulus)
    web = section.web_height * strain / np.where(stiffened, section.web_thickness, 1)
    flange = section.flange_width * strain / np.where(section.flange_width > 0, section.flange_thickness, 1)
    for outside, what in (
        (panels.plate_slenderness > 4.2, "plate slenderness over 4.2"),
        (panels.length < np.where(stiffened, 1.8, 0.6) * panels.spacing, "length under 1.8 spacings (0.6 if bare)"),
        (panels.column_slenderness > np.where(panels.wide, 1.5, 2.1), "column slenderness over 1.5 (2.1 if supported)"),
        (web > np.where(section.flange_width > 0, 1.9, 1.05), "a web more slender than any tested"),
        (
            flange + 2 * flange * section.flange_offset / np.maximum(section.flange_width, 1e-9) > 1.0,
            "a slender flange",
        ),
        (panels.residual_stress > 0.3 * panels.yield_stress, "residual stress over 0.3 of yield"),
        (panels.plate_deflection > 0.02 * panels.spacing, "plate deflection over spacing/50"),
        (panels.stiffener_bow > 0.004 * panels.length, "bow over length/250"),
        (~panels.wide & (panels.stiffeners > 7), "more than seven stiffeners between supported sides"),
        (
            panels.length < 0.5 * panels.spacing * panels.half_waves * (panels.half_waves > 1),
            "half-waves under half a spacing",
        ),
    ):
        notes.warn(outside, f"outside the validated range of hinge-line ({what}): check with method elastoplastic")


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    _warn_outside_range(panels, notes)
    if len(panels) > 1:
        keep_freed_memory()
    work = Workspace(panels)
    outcome = solve_modes(panels, notes, with_users_modes(built_in_modes(), modes, panels, notes), work)
    columns = {"buckling_stress": lowest_buckling_stress(panels, work), "used_stiffener_tilt": panels.stiffener_tilt}
    return Outcome({**outcome.columns, **columns}, outcome.details)


METHOD = Method("hinge-line", _solve, options={"modes": ()})
