"""Runs a method on a batch and completes its columns. A single panel is a batch of one."""

from typing import Any

import numpy as np

from ritz.model.arrays import Array, spread
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.model.result import LEADING_COLUMNS
from ritz.model.scantlings import taken_columns
from ritz.modes.hinge_line import lowest_buckling_stress
from ritz.solving.coverage import screen
from ritz.solving.stamp import STAMP, stamp_of


def solve_batch(method: Method, panels: Panels, notes: Notes, options: dict[str, Any]) -> Outcome:
    """Every result column for every row. A refused row has its error and no numbers."""
    with np.errstate(all="ignore"):  # rows that were refused on entry hold anything
        screen(method, panels, notes)
    rows = np.flatnonzero(notes.ok)
    found: dict[str, Array] = {}
    details = None
    if len(rows):
        accepted, own_notes = panels if len(rows) == len(panels) else panels.take(rows), Notes(len(rows))
        outcome = method.solve(accepted, own_notes, **options)
        found, details = _completed(outcome, accepted), outcome.details
        own_notes.refuse(
            ~np.isfinite(found["strength_ratio"]), f"method {method.name} found no collapse load: try another method"
        )
        unjudged = accepted.is_given("allowable_usage") & np.isnan(found["usage"])
        own_notes.warn(unjudged, "allowable_usage is not used: give the stresses that the panel carries")
        notes.absorb(own_notes, rows)

    columns: dict[str, Array] = {name: np.full(len(panels), np.nan) for name in LEADING_COLUMNS}
    columns["method"] = np.full(len(panels), method.name, dtype=object)
    columns["mode"] = np.full(len(panels), "", dtype=object)
    columns |= found if notes.ok.all() else {name: spread(v[notes.ok[rows]], notes.ok) for name, v in found.items()}
    if not method.vectorised:
        columns[STAMP] = np.full(len(panels), "", dtype=object)
        columns[STAMP][rows] = [stamp_of(panels, row, method.name) for row in rows.tolist()]
    return Outcome(columns | {"warnings": notes.warnings, "error": notes.errors}, details)


def _completed(outcome: Outcome, panels: Panels) -> dict[str, Array]:
    columns = dict(outcome.columns)
    columns["ultimate_load"] = columns["strength_ratio"] * panels.squash_load
    columns["ultimate_stress"] = columns["ultimate_load"] / panels.area
    if "buckling_stress" not in columns:
        columns["buckling_stress"] = lowest_buckling_stress(panels)
    applied = np.where(panels.axial_stress > 0, panels.axial_stress, np.nan)
    columns.setdefault("load_factor", columns["ultimate_stress"] / applied)
    columns.setdefault("buckling_factor", columns["buckling_stress"] / applied)
    columns.setdefault("usage", 1 / np.where(columns["load_factor"] > 0, columns["load_factor"], np.nan))
    return columns | taken_columns(panels)
