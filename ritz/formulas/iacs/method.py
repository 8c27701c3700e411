"""Method ``iacs``."""

import numpy as np

from ritz.formulas.iacs import overall, plate
from ritz.formulas.iacs.check import Values, check, is_stressed
from ritz.formulas.iacs.stiffener import HIGHEST_USAGE
from ritz.model.arrays import Array
from ritz.model.checks import EDGES_UNUSED
from ritz.model.classical import von_mises
from ritz.model.fields import IN_PLANE_STRESSES
from ritz.model.imperfections import IMPERFECTION_INPUTS
from ritz.model.method import Method, Outcome
from ritz.model.notes import Notes
from ritz.model.panels import Panels

CHECKS = {"plate": "eta_plate", "overall": "eta_overall", "stiffener": "eta_SI", "attached-plate": "eta_PI"}


def _solve(panels: Panels, notes: Notes) -> Outcome:
    with np.errstate(all="ignore"):
        values = check(panels)
        buckling = _buckling_stress(panels, values)
    usages = np.array([values[symbol] for symbol in CHECKS.values()])
    usages[1:, ~panels.stiffened] = np.nan
    highest, stressed = np.nanmax(usages, axis=0), is_stressed(panels)
    spent = (usages[2:] == HIGHEST_USAGE).any(axis=0)
    _warn(panels, values, highest, notes)
    notes.warn(
        spent,
        f"the stiffener has no strength left, as when the pressure alone yields it: a usage of {HIGHEST_USAGE:g} "
        "stands for infinity",
    )

    # Stresses that are given as zero use nothing of the panel. Where none is given, there is no usage.
    idle = np.where(np.any([panels.is_given(name) for name in IN_PLANE_STRESSES], axis=0) | spent, 0.0, np.nan)
    given = np.where(stressed | (usages == HIGHEST_USAGE), usages, usages * idle)
    mean_axial = np.where(stressed, (panels.axial_stress + panels.axial_stress_2) / 2, panels.squash_stress)
    axial_alone = (panels.axial_stress > 0) & panels.only_axial
    columns = {
        "strength_ratio": mean_axial / highest / panels.squash_stress,
        "mode": np.array(list(CHECKS), dtype=object)[np.nanargmax(usages, axis=0)],
        "buckling_stress": buckling,
        "load_factor": np.where(stressed, 1 / highest, np.nan),
        "usage": np.fmax.reduce(given),
        "buckling_factor": buckling / np.where(axial_alone, panels.axial_stress, np.nan),
    }
    return Outcome(columns | {f"usage_{name.replace('-', '_')}": row for name, row in zip(CHECKS, given, strict=True)})


def _buckling_stress(panels: Panels, values: Values) -> Array:
    """The lowest of the rule's elastic stresses under a uniform axial load, with all the plating effective."""
    uniform = np.ones(len(panels))
    along, across = plate.coefficient_x(uniform, values["F_long"]), plate.coefficient_y(uniform, values["alpha"])
    local = np.where(panels.length < panels.spacing, across, along) * values["sigma_E"]
    d_11 = panels.modulus * panels.section.inertia(panels.spacing) / panels.spacing
    n_x = panels.thickness + panels.section.area / panels.spacing
    unit_usage, _ = overall.biaxial_usage(n_x, 0 * n_x, d_11, values["D_22"], panels.length, values["L_B2"])
    return np.where(panels.stiffened, np.min([local, 1 / unit_usage, values["sigma_ET"]], axis=0), local)


def _screen(panels: Panels, notes: Notes) -> None:
    notes.withdraw(panels.wide & (panels.edges == "unrestrained"), EDGES_UNUSED)  # they choose method A or B
    notes.refuse(
        panels.stiffened & ~panels.sniped & (panels.load_level != panels.centroid),
        "a load off the centroid (load_line or eccentricity) is not covered by method iacs: give ends = 'sniped' "
        "for a load that enters through the plating, or use method elastoplastic",
    )


def _warn(panels: Panels, values: Values, usage: Array, notes: Notes) -> None:
    notes.warn(
        panels.stiffened & ~panels.wide,
        "sides and stiffeners do not help in method iacs: the rule takes every panel as six spacings wide",
    )
    notes.warn(
        panels.profile == "double-flat",
        "the rule has no bar on each face: its flat bar's formulas are used, with the two bars sharing the plating",
    )
    notes.warn(
        panels.stiffened & (values["t_w,red"] == 0),
        "the rule's reduced thickness leaves nothing of a flat bar this tall: use method elastoplastic",
    )
    notes.warn(
        ~panels.stiffened & (panels.pressure != 0),
        "pressure is not used: the rule's buckling check of a bare plate has no place for it",
    )
    corners = [
        von_mises(axial, transverse, panels.shear_stress) * (np.minimum(axial, transverse) < 0)
        for axial in (panels.axial_stress, panels.axial_stress_2)
        for transverse in (panels.transverse_stress, panels.transverse_stress_2)
    ]
    pulled = -np.minimum(panels.axial_stress, panels.axial_stress_2) / panels.stiffener_yield_stress
    notes.warn(
        np.maximum(np.max(corners, axis=0) / panels.yield_stress, pulled) > 1.001 * usage,
        "a part in tension yields before this usage is reached: the rule's buckling check leaves that out",
    )


METHOD = Method(
    "iacs",
    _solve,
    _screen,
    covers=frozenset(
        {"tension", "transverse_stress", "shear_stress", "pressure", "deflection_series"}
        | {"sniped", "varying_axial_stress", "varying_transverse_stress"}
    ),
    ignores=(*IMPERFECTION_INPUTS, "deflection_series"),
)
