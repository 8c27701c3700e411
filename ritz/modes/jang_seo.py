"""Method ``jang-seo``: the four modes as Jang and Seo (1993) published them, with only the misprints corrected."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.model import welding
from ritz.model.imperfections import with_imperfections
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes import hinge_line, local_overall, local_yield, overall, tripping
from ritz.modes.web_stress import web_tensile_share

# An overall mode was found up to 1.5 times too strong, so one that is within that of governing may be the real one.
OVERRATING = 1.5


@cache
def built_in_modes() -> tuple[Mode, ...]:
    return overall.published(), local_yield.published(), local_overall.published(), tripping.published()


def _screen(panels: Panels, notes: Notes) -> None:
    scope = "is not covered by method jang-seo, whose paper treats flat bars with supported sides"
    notes.refuse(
        panels.stiffened & (panels.profile != "flat"),
        f"profile = {{profile!r}} {scope}: use method hinge-line",
        profile=panels.profile,
    )
    notes.refuse(panels.wide, f"sides = 'free' {scope}: give sides = 'supported', or use method hinge-line")
    notes.refuse(
        web_tensile_share(panels) >= 1,
        "heat_input = {heat:g} J/mm gives a tensile zone deeper than the web: "
        "give residual_stress, or use method hinge-line",
        heat=panels.given["heat_input"],
    )


def _solve(panels: Panels, notes: Notes, modes: Sequence[Mode] = ()) -> Outcome:
    if panels.is_given("heat_input").any():
        panels = with_imperfections(panels, Notes(len(panels)), welding.JANG_SEO_CAMBER)
    notes.warn(
        panels.edges == "unrestrained", "method jang-seo takes the edges as straight, which overrates the strength"
    )
    notes.warn(panels.stiffened & (panels.given["stiffener_tilt"] > 0), "stiffener_tilt is not used by method jang-seo")
    notes.warn(
        panels.stiffened & (panels.given["ends"] == "continuous"),
        "method jang-seo takes continuous ends as pinned, with the load at the centroid",
    )
    modes = with_users_modes(built_in_modes(), modes, panels, notes)
    outcome = solve_modes(hinge_line.workspace(panels, modes), notes, modes)
    columns = outcome.columns
    notes.warn(
        np.fmin(columns["ratio_overall"], columns["ratio_local_overall"]) < OVERRATING * columns["strength_ratio"],
        "method jang-seo overrates the overall modes, by 40% and more in collapse tests, since its hinge ignores the "
        "stiffener's axial force: use method hinge-line for design",
    )
    return outcome


METHOD = Method("jang-seo", _solve, _screen, options={"modes": ()})
