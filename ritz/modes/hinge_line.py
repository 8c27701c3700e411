"""Method ``hinge-line``: Jang and Seo's four modes, made mechanically sound."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from ritz.collapse.conditions.edge_yield import EdgeYield
from ritz.collapse.conditions.stiffener_hinge import Tripping
from ritz.collapse.governing import solve_modes, with_users_modes
from ritz.collapse.mode import Mode
from ritz.collapse.solution import Workspace
from ritz.model.arrays import Array
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes import local_overall, local_yield, overall, tripping


@cache
def built_in_modes() -> tuple[Mode, ...]:
    return overall.mode(), local_yield.mode(), local_overall.mode(), tripping.mode()


def workspace(panels: Panels, modes: Sequence[Mode]) -> Workspace:
    """A mode builds on the given mode of the name that it asks for, or else on the built-in one."""
    builds = any(mode.collapse.builds_on for mode in modes)
    return Workspace(panels, (*built_in_modes(), *modes) if builds else ())


def buckling_stress(work: Workspace, modes: Sequence[Mode]) -> Array:
    """The lowest of any mode. Where the stiffeners' twist is solved, it replaces the plating's on hinged edges."""
    panels, lowest = work.panels, np.full(len(work.panels), np.nan)
    restrained = panels.stiffened & any(isinstance(mode.collapse, Tripping) for mode in modes)
    for mode in modes:
        rows = mode.applies(panels) & ~(restrained & isinstance(mode.collapse, EdgeYield))
        if rows.any():
            lowest[rows] = np.fmin(lowest[rows], mode.collapse.buckling_stress(mode, work.part(rows)))
    return lowest


def lowest_buckling_stress(panels: Panels) -> Array:
    """Of the perfect, stress-free panel, in MPa: of its plating, of its stiffeners in twist, or overall."""
    return buckling_stress(Workspace(panels), built_in_modes())


def warn_outside_range(work: Workspace, notes: Notes, columns: Mapping[str, Array]) -> None:
    """The bounds within which it has been found to follow nonlinear analysis: see docs/methods.md."""
    panels, ratio = work.panels, columns["strength_ratio"]
    late = [(s.after_hinge > 0.07) & (s.ratio == ratio) for s in work.solutions.values() if s.after_hinge is not None]
    perfect = (panels.plate_deflection == 0) & (panels.stiffener_bow == 0) & (panels.residual_stress == 0)
    section, stiffened, spacing = panels.section, panels.stiffened, panels.spacing
    strain = np.sqrt(panels.stiffener_yield_stress / panels.modulus)
    stockiest_web = np.where(section.flange_width > 0, 1.9, 1.05) * section.web_thickness
    outstand = section.flange_width / 2 + section.flange_offset
    tripped, untripped = (columns.get(name, ratio * np.nan) for name in ("ratio_tripping", "ratio_local_overall"))
    welded = panels.residual_stress > 0.1 * panels.yield_stress
    bounds = {
        "plate slenderness over 4.2": panels.plate_slenderness > 4.2,
        "column slenderness over 2": panels.column_slenderness > 2,
        "light stiffeners that hinge well before the panel collapses": np.any(late, axis=0),
        "stiffeners that trip well before they would hinge": tripped < 0.95 * untripped,
        "stocky welded plating, which gains load until its tensile strips yield": stiffened
        & welded
        & (panels.plate_slenderness < 1)
        & (ratio > 0.8),
        "a perfect panel, which carries its buckling load": perfect
        & (ratio < 0.9 * np.minimum(columns["buckling_stress"] / panels.squash_stress, 1)),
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
    modes = with_users_modes(built_in_modes(), modes, panels, notes)
    work = workspace(panels, modes)
    outcome = solve_modes(work, notes, modes)
    columns = {"buckling_stress": buckling_stress(work, built_in_modes()), "used_stiffener_tilt": panels.stiffener_tilt}
    columns = {**outcome.columns, **columns}
    warn_outside_range(work, notes, columns)
    return Outcome(columns, outcome.details)


METHOD = Method("hinge-line", _solve, options={"modes": ()})
