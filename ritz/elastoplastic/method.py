"""Method ``elastoplastic``."""

import math
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Any

import numpy as np

from ritz.elastoplastic.analysis import Analysis, Job, PressureError, analysed
from ritz.elastoplastic.buckling import axial_buckling, buckling_load
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.details import details_of, keep
from ritz.elastoplastic.first_yield import first_yield
from ritz.elastoplastic.naming import mode_name
from ritz.elastoplastic.running import analysing
from ritz.elastoplastic.scope import screen, warn
from ritz.elastoplastic.search import weakest
from ritz.errors import InputError, SolverError
from ritz.model.features import FEATURES
from ritz.model.method import Method, Outcome, used_imperfections
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch
from ritz.model.panels import Panels

HIGHEST_REFINEMENT = 3
NUMBERS = (
    *("strength_ratio", "buckling_stress", "load_factor", "buckling_factor", "first_yield_ratio"),
    *("used_plate_deflection", "used_half_waves"),
)


def collapse_pressure(panel: Panel, sign: float = 1.0) -> float:
    """The pressure of this sign, in MPa, under which the panel fails with no other load."""
    case = Case.of(as_batch(panel), 0).to_analyse()[0]
    try:
        with analysing():
            weakest(replace(case, pressure=math.copysign(case.yield_stress, sign)), 1, 1)
    except PressureError as error:
        return error.carried
    raise SolverError("the plating carries a pressure as high as its yield stress: it is too thick for this method")


def _solve(panels: Panels, notes: Notes, refinement: int = 1, estimate_error: bool = False) -> Outcome:
    _check_options(refinement, estimate_error)
    columns = {name: np.full(len(panels), np.nan) for name in (*NUMBERS, *["estimated_error"] * bool(estimate_error))}
    columns |= {name: np.full(len(panels), "", dtype=object) for name in ("mode", "used_bow_toward")}
    columns |= used_imperfections(panels, "stiffener_bow", "stiffener_tilt", "residual_stress")
    columns["used_stiffener_bow"] = panels.stiffener_bow.copy()  # a bow in waves across the panel may be less
    jobs: list[Job | None] = [None] * len(panels)
    for row in range(len(panels)):
        this = np.arange(len(panels)) == row
        try:
            with analysing():
                cases = Case.of(panels, row).to_analyse()
                collapse, values = _worst([_solve_one(case, int(refinement), estimate_error) for case in cases])
        except SolverError as error:
            notes.refuse(this, "{reason}", reason=str(error))
            continue
        jobs[row] = collapse.job
        for name, value in values.items():
            columns[name][row] = value
        notes.warn(
            this & collapse.still_rising,
            "the load had no peak: it was still rising at the limit of strain or slope, and is given there",
        )
        keep(collapse)
    warn(panels, notes)
    return Outcome(columns, partial(details_of, jobs))


def _worst(solved: list[tuple[Analysis, dict[str, Any]]]) -> tuple[Analysis, dict[str, Any]]:
    """The case that collapses first, with the buckling factor of the one that buckles first."""
    collapse, values = min(solved, key=lambda pair: pair[1]["load_factor"])
    return collapse, values | {"buckling_factor": np.fmin.reduce([other["buckling_factor"] for _, other in solved])}


def _solve_one(case: Case, refinement: int, estimate_error: bool) -> tuple[Analysis, dict[str, Any]]:
    buckle = axial_buckling(case, refinement)
    axial, highest = case.loads.axial, case.stresses[0]
    transverse = case.loads.transverse or case.loads.transverse_bending
    half_waves = buckle.half_waves if highest > 0 else 1
    collapse = weakest(case, half_waves, refinement)
    if transverse or case.shear_stress:
        buckling = buckling_load(case, refinement, 1 if case.plain else half_waves)
    else:
        buckling = buckle.load / highest if highest > 0 else math.inf

    def ratio(load: float) -> float:
        # Equilibrium is met to a tolerance, which must not carry a stocky panel past its squash load.
        found = load * axial / case.squash_stress
        return found if transverse else float(np.clip(found, -1, 1))

    shape, strength = collapse.job.shape, ratio(collapse.peak.load)
    load = strength * case.squash_stress / axial if axial else collapse.peak.load
    values = {
        "strength_ratio": strength,
        "mode": mode_name(collapse),
        "buckling_stress": buckle.load,
        "load_factor": case.load_factor(load),
        "buckling_factor": case.load_factor(buckling) if buckling < math.inf else np.nan,
        "first_yield_ratio": ratio(first_yield(collapse)),
        "used_plate_deflection": shape.amplitude,
        "used_stiffener_bow": abs(shape.bow),
        "used_half_waves": shape.half_waves,
        "used_bow_toward": ("plate" if shape.bow < 0 else "stiffener") if shape.bow else "",
    }
    if estimate_error:
        finer = analysed(replace(collapse.job, refinement=refinement + 1))
        assert finer is not None
        values["estimated_error"] = abs(collapse.peak.load / finer.peak.load - 1)
    return collapse, values


def _check_options(refinement: object, estimate_error: object) -> None:
    if (
        isinstance(refinement, bool)
        or not isinstance(refinement, Integral)
        or not 1 <= int(refinement) <= HIGHEST_REFINEMENT
    ):
        raise InputError(f"refinement = {refinement!r} must be a whole number from 1 to {HIGHEST_REFINEMENT}")
    if not isinstance(estimate_error, bool | np.bool_):
        raise InputError(f"estimate_error = {estimate_error!r} must be True or False")


METHOD = Method(
    "elastoplastic",
    _solve,
    screen,
    covers=frozenset(FEATURES),
    ignores=("neighbours",),
    options={"refinement": 1, "estimate_error": False},
    vectorised=False,
)
