"""The names of a panel's inputs, shared by Python, panel files and tables."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

LENGTH, STRESS, HEAT = "mm", "MPa", "J/mm"


@dataclass(frozen=True)
class Field:
    name: str
    meaning: str
    unit: str = ""
    kind: Literal["number", "count", "choice", "text", "series"] = "number"
    choices: tuple[str, ...] = ()
    required: bool = False


def _choice(name: str, meaning: str, *choices: str) -> Field:
    return Field(name, meaning, kind="choice", choices=choices)


FIELDS: dict[str, Field] = {
    field.name: field
    for field in (
        Field("name", "label", kind="text"),
        Field("length", "span between transverse supports, along the load", LENGTH, required=True),
        Field("spacing", "distance between stiffeners, or a bare plate's width", LENGTH, required=True),
        Field("thickness", "thickness of the plating", LENGTH, required=True),
        Field("yield_stress", "yield stress of the plating", STRESS, required=True),
        Field("stiffeners", "number of stiffeners", kind="count"),
        _choice("profile", "stiffener profile", "flat", "tee", "angle", "bulb", "double-flat", "none"),
        Field("web_height", "clear height of the web", LENGTH),
        Field("web_thickness", "thickness of the web", LENGTH),
        Field("flange_width", "width of the flange", LENGTH),
        Field("flange_thickness", "thickness of the flange", LENGTH),
        Field("stiffener_yield_stress", "yield stress of the stiffener", STRESS),
        Field("modulus", "Young's modulus", STRESS),
        Field("poisson", "Poisson's ratio"),
        Field("radius", "radius of a cylindrical panel, curved across its width", LENGTH),
        _choice("sides", "support of the long edges, out of plane", "supported", "free"),
        _choice("edges", "supported long edges, in plane", "straight", "unrestrained"),
        _choice("ends", "support at the loaded ends", "pinned", "continuous"),
        _choice("load_line", "where the load enters a pinned end", "centroid", "plate"),
        Field("eccentricity", "further offset of the load, toward the stiffener", LENGTH),
        Field("half_waves", "half-waves of the local imperfection along the length", kind="count"),
        Field("plate_deflection", "amplitude of the buckling-shaped initial deflection", LENGTH),
        Field("peak_deflection", "largest measured deflection of the plating", LENGTH),
        Field("deflection_series", "amplitudes of 1, 2, 3, ... half-waves in a measured shape", LENGTH, "series"),
        Field("stiffener_bow", "mid-span bow of the stiffener", LENGTH),
        _choice("bow_toward", "direction of the bow", "stiffener", "plate", "worst"),
        Field("stiffener_tilt", "sideways offset of the web's top at mid-span", LENGTH),
        Field("residual_stress", "compressive residual stress in the middle of the plating", STRESS),
        Field("heat_input", "net heat input of the hottest weld pass", HEAT),
        Field("leg_length", "leg of the fillet weld", LENGTH),
        _choice("imperfections", "level of the imperfections that are not given", "average", "class", "none"),
        Field("axial_stress", "applied axial stress on the whole section, compression positive", STRESS),
        Field("transverse_stress", "applied transverse stress on the plating, compression positive", STRESS),
        Field("shear_stress", "applied shear stress on the plating", STRESS),
        Field("pressure", "pressure on the plate's bare face, toward the stiffener", STRESS),
        Field("opening_length", "length of the opening, along the load", LENGTH),
        Field("opening_width", "width of the opening", LENGTH),
        _choice("neighbours", "the plates beside one with an opening", "perforated", "solid"),
    )
}

NUMERIC = tuple(name for name, field in FIELDS.items() if field.kind in ("number", "count"))
CHOICES = tuple(name for name, field in FIELDS.items() if field.kind == "choice")
REQUIRED = tuple(name for name, field in FIELDS.items() if field.required)


def spelled_as_choice(text: str) -> str:
    """``Double Flat`` and ``double_flat`` both mean ``double-flat``."""
    return re.sub(r"[\s_]+", "-", unicodedata.normalize("NFKC", text).strip().lower())


def likely_field(name: str) -> str | None:
    """The input that an unknown name is probably a misspelling of, if any."""
    plain = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
    if plain in FIELDS:
        return plain
    for match in difflib.get_close_matches(plain, FIELDS.keys() - {"name"}, n=3, cutoff=0.8):
        # A slip of the keyboard changes a letter or two; a longer change is another word.
        edits = difflib.SequenceMatcher(None, plain, match).get_opcodes()
        slips = sum(max(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in edits if tag != "equal")
        if slips <= (2 if len(match) < 10 else 3):
            return match
    return None
