"""From the yard's words to the numbers that are solved: designations, steel grades and corrosion additions."""

import numpy as np

from ritz.model import designations, grades
from ritz.model.arrays import Array, Mask
from ritz.model.fields import FIELDS, STIFFENER_SIZES
from ritz.model.notes import Notes
from ritz.model.panels import Panels
from ritz.model.section import equivalent_angle

TAKEN = ("thickness", *STIFFENER_SIZES, "yield_stress", "stiffener_yield_stress")
ROUNDING = 0.051  # mm: a size beside a designation may be rounded to a tenth
BULB_SPREAD = 1.5  # a bulb's own width and depth lie within this factor of its equivalent angle's

Columns = dict[str, Array]


def work_out(given: Columns, present: set[str], notes: Notes) -> tuple[Columns, Mask]:
    """The same panels as plain net numbers, and which rows had to be worked out.

    The designations, grades and corrosion additions are gone from the result, so nothing can apply them twice.
    """
    plain, worked_out = dict(given), np.zeros(len(notes.ok), dtype=bool)
    if "profile" in present:
        worked_out |= _spell_out_designations(plain, notes)
    stiffened = plain["web_height"] > 0
    if "grade" in present:
        worked_out |= _apply_grade(plain, "grade", "yield_stress", plain["thickness"], notes)
    if "stiffener_grade" in present:
        thickest = np.fmax(plain["web_thickness"], plain["flange_thickness"])
        plain["stiffener_grade"] = np.where(stiffened, plain["stiffener_grade"], "")
        worked_out |= _apply_grade(plain, "stiffener_grade", "stiffener_yield_stress", thickest, notes)
    if present & {"corrosion", "stiffener_corrosion"}:
        worked_out |= _take_off_corrosion(plain, stiffened, notes)
    return plain, worked_out


def taken_columns(panels: Panels) -> Columns:
    """The result columns that show what was worked out. A panel that was given in plain numbers needs none."""
    if not panels.worked_out.any():
        return {}
    taken = {name: panels.given[name] for name in TAKEN}  # where a bulb still has its catalogue height
    taken["flange_width"], taken["flange_thickness"] = panels.section.flange_width, panels.section.flange_thickness
    taken["stiffener_yield_stress"] = panels.stiffener_yield_stress * panels.stiffened
    return {f"used_{name}": np.where(panels.worked_out & (value > 0), value, np.nan) for name, value in taken.items()}


def _spell_out_designations(plain: Columns, notes: Notes) -> Mask:
    written, choices = plain["profile"], FIELDS["profile"].choices
    whole = ~(written[:, None] == ["", *choices]).any(axis=1)
    if not whole.any():
        return whole
    texts, rows = np.unique(written, return_inverse=True)
    found = [designations.read_designation(text) for text in texts.tolist()]
    notes.refuse(
        whole & np.array([one is None for one in found])[rows],
        f"profile = {{text!r}} is not known: use one of {', '.join(choices)}, "
        f"or a designation in mm such as {designations.FORMS}",
        text=written,
    )
    plain["profile"] = np.array([one.profile if one else text for one, text in zip(found, texts, strict=True)])[rows]
    stated = {name: np.array([getattr(one, name, np.nan) for one in found])[rows] for name in STIFFENER_SIZES}
    bulb = plain["profile"] == "bulb"
    width, depth = equivalent_angle(stated["web_height"], stated["web_thickness"])
    of_bulb = {"flange_width": width, "flange_thickness": depth}
    for name, size in stated.items():
        beside = plain[name]
        differs = np.abs(beside - size) > ROUNDING
        if name in of_bulb:  # which a designation leaves open
            size = np.where(bulb, of_bulb[name], size)
            differs &= ~bulb | (beside > BULB_SPREAD * size) | (beside < size / BULB_SPREAD)
        notes.refuse(
            differs,
            f"profile = {{text!r}} contradicts {name} = {{beside:g}}, since it means {name} = {{size:.4g}} "
            f"(the {FIELDS[name].meaning}): correct or remove one of them",
            text=written,
            beside=beside,
            size=size,
        )
        plain[name] = np.where(stated[name] > 0, stated[name], beside)
    return whole


def _apply_grade(plain: Columns, name: str, stress_name: str, thickness: Array, notes: Notes) -> Mask:
    grade, stress = plain[name], plain[stress_name]
    texts, rows = np.unique(grade, return_inverse=True)
    nominal = np.array([grades.yield_stress_of(text) for text in texts.tolist()], dtype=float)[rows]
    structural = np.array([grades.is_structural(text) for text in texts.tolist()], dtype=bool)[rows]
    unknown, needed = (grade != "") & np.isnan(nominal), np.isnan(stress)
    notes.refuse(
        unknown & needed,
        f"{name} = {{grade!r}} is not a steel that is known for certain: use a grade such as {grades.EXAMPLES}, "
        f"or give {stress_name} in MPa",
        grade=grade,
    )
    notes.warn(unknown, f"{name} = {{grade!r}} is not known and is not used: {stress_name} is", grade=grade)
    notes.warn(
        np.abs(stress - nominal) > 0.5,
        f"{stress_name} = {{stress:g}} is used, although {name} = {{grade!r}} has {{nominal:g}} MPa",
        stress=stress,
        grade=grade,
        nominal=nominal,
    )
    notes.warn(
        needed & structural & (thickness > grades.NOMINAL_THICKNESS),
        f"{name} = {{grade!r}} is taken as {{nominal:g}} MPa, but it is weaker when over "
        f"{grades.NOMINAL_THICKNESS:g} mm thick: give {stress_name}",
        grade=grade,
        nominal=nominal,
    )
    plain[stress_name], plain[name] = np.where(needed, nominal, stress), np.full(len(grade), "")
    return needed & (grade != "")


def _take_off_corrosion(plain: Columns, stiffened: Mask, notes: Notes) -> Mask:
    """Heights and widths stay. A catalogue bulb becomes the equivalent angle of its net thickness."""
    own, plating = plain["stiffener_corrosion"], np.nan_to_num(plain["corrosion"])
    stiffener = np.where(np.isnan(own), plating, own) * stiffened
    source = np.where(np.isnan(own), "corrosion", "stiffener_corrosion")
    for name, loss, cause in (
        ("thickness", plating, "corrosion"),
        ("web_thickness", stiffener, source),
        ("flange_thickness", stiffener, source),
    ):
        gross = plain[name]
        notes.refuse(
            (gross > 0) & (loss >= gross),
            f"{{cause}} = {{loss:g}} leaves nothing of {name} = {{gross:g}}: give the thickness to take off, in mm",
            cause=cause,
            loss=loss,
            gross=gross,
        )
        plain[name] = np.where((gross > 0) & (loss > 0), np.round(gross - loss, 9), gross)
    plain["corrosion"] = plain["stiffener_corrosion"] = np.full(len(own), np.nan)
    return plating + stiffener > 0
