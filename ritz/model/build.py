"""From columns of inputs to checked panels: the one way in, for a single panel and for a table."""

from collections.abc import Mapping

import numpy as np

from ritz.model.arrays import Array, Mask
from ritz.model.checks import check_panels, check_values
from ritz.model.fields import CHOICES, NUMERIC, SECOND_STRESSES
from ritz.model.imperfections import with_imperfections
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.model.scantlings import TAKEN, work_out
from ritz.model.section import make_section

ZERO_UNLESS_GIVEN = (
    "radius",
    "eccentricity",
    "half_waves",
    "axial_stress",
    "transverse_stress",
    "shear_stress",
    "pressure",
    "opening_length",
    "opening_width",
)


def build_panels(columns: Mapping[str, Array], notes: Notes) -> Panels:
    """Fill in the defaults and check every row. Rows that ``notes`` refuses hold no usable values.

    Numbers arrive as float arrays with NaN for "not given", choices as ``str`` arrays with "", and
    ``deflection_series`` as an object array of tuples with None. A column may be left out.
    """
    size = len(notes.ok)
    given = dict.fromkeys(NUMERIC, np.full(size, np.nan)) | dict.fromkeys(CHOICES, np.full(size, ""))
    given["deflection_series"] = np.full(size, None)
    given |= {name: column for name, column in columns.items() if name in given}
    with np.errstate(all="ignore"):  # refused rows may divide by zero
        check_values(given, set(columns), notes)
        given, worked_out = work_out(given, set(columns), notes)
        panels = _with_defaults(given, {*columns, *TAKEN}, worked_out)
        check_panels(panels, notes)
        return with_imperfections(panels, notes)


def _with_defaults(given: dict[str, Array], present: set[str], worked_out: Mask) -> Panels:
    zeros = np.zeros(len(given["length"]))

    def number(name: str, default: Array = zeros) -> Array:
        return np.where(np.isnan(given[name]), default, given[name]) if name in present else default

    def choice(name: str, default: Array | str) -> Array:
        return np.where(given[name] == "", default, given[name])

    def at_opposite_edge(name: str) -> Array:
        first = number(SECOND_STRESSES[name])
        if name not in present:
            return first
        second = number(name, first)
        return np.where(np.isclose(second, first, rtol=1e-9, atol=0), first, second)  # a change of unit may round

    web = number("web_height"), number("web_thickness")
    flange = number("flange_width"), number("flange_thickness")
    has_web, has_flange = web[0] + web[1] > 0, flange[0] + flange[1] > 0
    profile = choice("profile", np.where(has_flange, "tee", np.where(has_web, "flat", "none")))
    stiffeners = number("stiffeners", 1.0 * (profile != "none"))
    # A table that mixes plates and panels often repeats one profile down the column.
    profile = np.where((stiffeners == 0) & ~has_web & ~has_flange, "none", profile)
    return Panels(
        given=given,
        worked_out=worked_out,
        length=given["length"],
        spacing=given["spacing"],
        thickness=given["thickness"],
        yield_stress=given["yield_stress"],
        stiffener_yield_stress=np.where(
            stiffeners > 0, number("stiffener_yield_stress", given["yield_stress"]), given["yield_stress"]
        ),
        modulus=number("modulus", zeros + 206000),
        poisson=number("poisson", zeros + 0.3),
        stiffeners=stiffeners,
        profile=profile,
        section=make_section(profile, given["thickness"], web, flange),
        sides=choice("sides", np.where(stiffeners > 0, "free", "supported")),
        edges=choice("edges", "straight"),
        ends=choice("ends", "continuous"),
        load_line=choice("load_line", "centroid"),
        bow_toward=choice("bow_toward", "worst"),
        neighbours=choice("neighbours", "perforated"),
        imperfections=choice("imperfections", "average"),
        deflection_series=given["deflection_series"],
        plate_deflection=zeros,
        peak_deflection=zeros,
        stiffener_bow=zeros,
        stiffener_tilt=zeros,
        residual_stress=zeros,
        **{name: number(name) for name in ZERO_UNLESS_GIVEN},
        **{name: at_opposite_edge(name) for name in SECOND_STRESSES},
    )
