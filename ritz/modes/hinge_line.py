"""Method ``hinge-line``: Jang and Seo's four modes, made mechanically sound."""

from collections.abc import Mapping, Sequence
from functools import cache, reduce

import numpy as np

from ritz.collapse.conditions.derived import numbers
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
        if np.count_nonzero(rows):
            lowest[rows] = np.fmin(lowest[rows], mode.collapse.buckling_stress(mode, work.part(rows)))
    return lowest


def lowest_buckling_stress(panels: Panels) -> Array:
    """Of the perfect, stress-free panel, in MPa: of its plating, of its stiffeners in twist, or overall."""
    return buckling_stress(Workspace(panels), built_in_modes())


def warn_outside_range(work: Workspace, notes: Notes, columns: Mapping[str, Array]) -> None:
    """The bounds within which it has been found to follow nonlinear analysis: see docs/methods.md."""
    panels, bay, ratio = work.panels, work.once(numbers), columns["strength_ratio"]
    hinges = [(s.after_hinge, s.ratio == ratio) for s in work.solutions.values() if s.after_hinge is not None]
    late = reduce(np.maximum, (np.where(governs, share, 0) for share, governs in hinges), 0 * ratio)
    tripped, untripped = (columns.get(name, np.nan) for name in ("ratio_tripping", "ratio_local_overall"))
    straight, perfect = bay.stiffener_bow == 0, bay.plate_deflection + bay.stiffener_bow + bay.residual_stress == 0
    welded, stiffened, spacing = bay.residual_stress / bay.yield_stress, bay.bars > 0, bay.spacing
    plate, column = panels.plate_slenderness, panels.column_slenderness
    buckling = columns["buckling_stress"] / panels.squash_stress
    strain = np.sqrt(bay.stiffener_yield_stress / bay.modulus)
    stockiest_web = np.where(bay.flange_width > 0, 1.9, 1.05) * bay.web_thickness
    outstand = bay.flange_width / 2 + bay.flange_offset
    bounds = {
        "plate slenderness over 4.2": plate > 4.2,
        "column slenderness over 3": column > 3,
        "light stiffeners that hinge well before the panel collapses": (late > 0.07) | (~panels.wide & (column > 1.1)),
        "slender welded plating, whose middle bays shed load before the sides yield": (late > 0.02)
        & (welded > 0.1)
        & (plate > 2.2)
        & (bay.bars > 2),
        "one or two light stiffeners, whose slender plating is held by the sides": ~(panels.wide | panels.pinned)
        & (bay.bars <= 2)
        & (plate > 2.2)
        & (ratio < 0.85 * columns.get("ratio_local_yield", np.nan)),
        "slender stiffeners with no bow, on buckled plating": straight & (column > 0.8) & (ratio > 1.02 * buckling),
        "stiffeners that trip well before they would hinge": tripped < 0.9 * untripped,
        "a slender flat bar, which trips soon after its tip yields": (bay.flange_width == 0)
        & (bay.web_height * strain > 0.74 * bay.web_thickness)  # the class rules' limit, 22 sqrt(235 / yield stress)
        & (ratio > 1.05 * columns.get("first_yield_tripping", np.nan)),
        "stocky welded plating, which gains load until its tensile strips yield": (stiffened & panels.pinned)
        & (welded > 0.1)
        & (plate < 1)
        & (ratio > 0.8),
        "a perfect panel, which carries its buckling load": perfect & (ratio < 0.9 * np.minimum(buckling, 1)),
        "length under 1.8 spacings, or 0.6 for a bare plate": bay.length < np.where(stiffened, 1.8, 0.6) * spacing,
        "a very slender web": bay.web_height * strain > stockiest_web,
        "a slender flange": outstand * strain > 0.7 * bay.flange_thickness,
        "residual stress over 0.3 of yield": bay.residual_stress > 0.3 * bay.yield_stress,
        "plate deflection over spacing/50": bay.plate_deflection > spacing / 50,
        "bow over length/250": bay.stiffener_bow > bay.length / 250,
        "more than seven stiffeners between supported sides": bay.bars > 7,
        "half-waves under half the spacing": panels.half_waves > np.maximum(2 * bay.length / spacing, 1),
        "heavy stiffeners loaded far from their centroid": (bay.bar_area > spacing * bay.thickness / 2)
        & (abs(bay.load_level - bay.centroid) > bay.tip_level / 10),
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
