"""Method ``seo``: a bare plate or a cylindrical panel by its transverse stress, and a wide panel as a column."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ritz.collapse.governing import ModeDetails
from ritz.collapse.solution import Workspace
from ritz.formulas.seo.column import first_yield, screen_column, yields_in_tension
from ritz.formulas.seo.plate import limit_point, plate_mode
from ritz.formulas.seo.weld import screen_weld, with_weld
from ritz.formulas.yao import fits
from ritz.model.arrays import Array, Mask
from ritz.model.classical import buckling_half_waves
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.modes.hinge_line import lowest_buckling_stress

OVERRATED = 1.05  # times Yao's fit to finite elements
SHALLOW = 10  # b^2/(R t), below which the panel's looser criterion outweighs its curvature


def _screen(panels: Panels, notes: Notes) -> None:
    screen_column(panels, notes)
    screen_weld(panels, notes)


def _solve(panels: Panels, notes: Notes) -> Outcome:
    buckle = buckling_half_waves(panels.length / panels.spacing)  # also the weakest, for a flat plate
    unrestrained = panels.edges == "unrestrained"
    notes.warn(unrestrained & ~panels.stiffened, "method seo takes the edges as straight, which overrates the strength")
    panels = replace(
        with_weld(panels),
        half_waves=np.where(panels.half_waves > 0, panels.half_waves, buckle),
        edges=np.full(len(panels), "straight"),
    )
    bare, curved = ~panels.stiffened, panels.radius > 0
    column_ratio, bow = _on_rows(panels, panels.stiffened, first_yield, 2)
    ratio = np.where(bare, _on_rows(panels, bare, _plate_strength)[0], column_ratio)
    peak = _on_rows(panels, curved, limit_point)[0]
    notes.refuse(
        ratio <= 0, "Seo's formula leaves this panel no strength beside its residual stress: check that stress"
    )
    _warn_of_plates(panels, notes, ratio, peak)
    _warn_of_columns(panels, notes, ratio, bow)
    columns = {
        "strength_ratio": ratio,
        "mode": np.where(bare, "plate", "overall"),
        "limit_point_ratio": peak,
        "used_plate_deflection": np.where(bare, panels.plate_deflection, np.nan),
        "used_peak_deflection": np.where(bare, panels.peak_deflection, np.nan),
        "used_stiffener_bow": np.where(bare, np.nan, panels.stiffener_bow),
        "used_residual_stress": panels.residual_stress,
        "used_half_waves": np.where(bare, panels.half_waves, np.nan),
        "used_bow_toward": np.where(bow > 0, "stiffener", np.where(bow < 0, "plate", "")),
    }
    if curved.any():
        flat = _on_rows(panels, ~curved, lowest_buckling_stress)[0]
        columns["buckling_stress"] = np.where(curved, _on_rows(panels, curved, plate_mode().buckling_stress)[0], flat)
    return Outcome(columns, partial(_details, panels))


def _on_rows(panels: Panels, rows: Mask, function: Callable[[Panels], Any], results: int = 1) -> Array:
    """The function's results on a new first axis, and NaN on the other rows."""
    found = np.full((results, len(panels)), np.nan)
    if rows.any():
        found[:, rows] = function(panels if rows.all() else panels.take(rows))
    return found


def _plate_strength(panels: Panels) -> Array:
    mode = plate_mode()
    return mode.collapse.solve(mode, Workspace(panels)).ratio


def _warn_of_plates(panels: Panels, notes: Notes, ratio: Array, peak: Array) -> None:
    curved = panels.radius > 0
    deflection, strips = panels.plate_deflection / panels.thickness, panels.tensile_share
    fitted = fits.welded(panels.plate_slenderness, np.minimum(deflection, 0.5), strips)
    notes.warn(
        ~panels.stiffened & ~curved & (ratio > OVERRATED * fitted),
        "method seo overrates this plate, being over 5% above Yao's fit to finite elements: "
        "use method hinge-line for design",
    )
    notes.warn(
        curved, "method seo overrates most curved panels, some by over half: use method elastoplastic for design"
    )
    notes.warn(
        curved & (panels.spacing**2 < SHALLOW * panels.radius * panels.thickness),
        "method seo overrates a shallow panel, whose criterion allows 2.5 times the flat plate's transverse stress: "
        "check it without the radius",
    )
    notes.warn(
        curved & (ratio >= 1), "Seo's criterion is not met before yield, so the squash load is only an upper bound"
    )
    notes.warn(peak > ratio, "the load peaks at limit_point_ratio, and has fallen by the paper's collapse deflection")
    notes.warn(peak <= ratio, "the panel snaps through at limit_point_ratio, before it reaches the paper's strength")
    notes.warn(
        curved & (panels.spacing > panels.radius / 2), "the paper's shallow-shell theory is for spacing under radius/2"
    )


def _warn_of_columns(panels: Panels, notes: Notes, ratio: Array, bow: Array) -> None:
    stiffened = panels.stiffened
    notes.warn(
        stiffened,
        "method seo takes a wide panel as a column, and leaves out plate buckling and tripping: "
        "use method hinge-line for design",
    )
    notes.warn(
        yields_in_tension(panels, ratio, bow),
        "the stiffener's tip yields in tension below this load, which Seo's formula does not see",
    )
    notes.warn(stiffened & (panels.given["ends"] == "continuous"), "method seo takes continuous ends as pinned")
    for name in ("half_waves", "plate_deflection", "peak_deflection"):
        notes.warn(stiffened & panels.is_given(name), f"{name} is not used by Seo's column")


def _details(panels: Panels, row: int) -> ModeDetails | None:
    if panels.stiffened[row]:
        return None
    return ModeDetails(panels.take(slice(row, row + 1)), (plate_mode(),), plate_mode())


METHOD = Method("seo", _solve, _screen, covers=frozenset({"radius"}), ignores=("stiffener_tilt", "leg_length"))
