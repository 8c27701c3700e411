"""The names of a panel's inputs, shared by Python, panel files and tables."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, get_args

LENGTH, STRESS, HEAT = "mm", "MPa", "J/mm"

Sides = Literal["supported", "free", "clamped", "outstand"]
Edges = Literal["straight", "unrestrained"]
Ends = Literal["pinned", "continuous", "sniped"]
LoadLine = Literal["centroid", "plate"]
BowToward = Literal["stiffener", "plate", "worst"]
Imperfections = Literal["average", "class", "none"]
Neighbours = Literal["perforated", "solid"]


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
        _choice("grade", "steel grade of the plating"),
        _choice("stiffener_grade", "steel grade of the stiffener"),
        Field("corrosion", "thickness taken off the plating for corrosion", LENGTH),
        Field("stiffener_corrosion", "thickness taken off web and flange for corrosion", LENGTH),
        Field("modulus", "Young's modulus", STRESS),
        Field("poisson", "Poisson's ratio"),
        Field("radius", "radius of a cylindrical panel, curved across its width", LENGTH),
        _choice("sides", "support of the long edges, out of plane", *get_args(Sides)),
        _choice("edges", "supported long edges, in plane", *get_args(Edges)),
        _choice("ends", "support at the loaded ends", *get_args(Ends)),
        _choice("load_line", "where the load enters a pinned end", *get_args(LoadLine)),
        Field("eccentricity", "further offset of the load, toward the stiffener", LENGTH),
        Field("half_waves", "half-waves of the local imperfection along the length", kind="count"),
        Field("plate_deflection", "amplitude of the buckling-shaped initial deflection", LENGTH),
        Field("peak_deflection", "largest measured deflection of the plating", LENGTH),
        Field("deflection_series", "amplitudes of 1, 2, 3, ... half-waves in a measured shape", LENGTH, "series"),
        Field("stiffener_bow", "mid-span bow of the stiffener", LENGTH),
        _choice("bow_toward", "direction of the bow", *get_args(BowToward)),
        Field("stiffener_tilt", "sideways offset of the web's top at mid-span", LENGTH),
        Field("residual_stress", "compressive residual stress in the middle of the plating", STRESS),
        Field("heat_input", "net heat input of the hottest weld pass", HEAT),
        Field("leg_length", "leg of the fillet weld", LENGTH),
        _choice("imperfections", "level of the imperfections that are not given", *get_args(Imperfections)),
        Field("axial_stress", "applied axial stress on the whole section, compression positive", STRESS),
        Field("transverse_stress", "applied transverse stress on the plating, compression positive", STRESS),
        Field("axial_stress_2", "axial stress at the opposite long edge, where it varies linearly", STRESS),
        Field("transverse_stress_2", "transverse stress at the opposite end, where it varies linearly", STRESS),
        Field("shear_stress", "applied shear stress on the plating", STRESS),
        Field("pressure", "pressure on the plate's bare face, toward the stiffener", STRESS),
        Field("allowable_usage", "highest usage that passes"),
        Field("opening_length", "length of the opening, along the load", LENGTH),
        Field("opening_width", "width of the opening", LENGTH),
        _choice("neighbours", "the plates beside one with an opening", *get_args(Neighbours)),
    )
}

# What a strake of a hull girder's section has, beside a panel's inputs.
STRAKE_FIELDS: dict[str, Field] = {
    field.name: field
    for field in (
        Field("start_y", "distance across the ship at which the plating's mid-line starts", LENGTH),
        Field("start_z", "height at which the plating's mid-line starts", LENGTH),
        Field("end_y", "distance across the ship at which the plating's mid-line ends", LENGTH),
        Field("end_z", "height at which the plating's mid-line ends", LENGTH),
        _choice("stiffener_side", "side of the stiffeners, going from start to end", "left", "right"),
        _choice("symmetric", "whether the strakes are only the half with y >= 0", "true", "false"),
    )
}
COORDINATES = ("start_y", "start_z", "end_y", "end_z")
ALL_FIELDS = FIELDS | STRAKE_FIELDS

NUMERIC = tuple(name for name, field in FIELDS.items() if field.kind in ("number", "count"))
CHOICES = tuple(name for name, field in FIELDS.items() if field.kind == "choice")
REQUIRED = tuple(name for name, field in FIELDS.items() if field.required)
STIFFENER_SIZES = ("web_height", "web_thickness", "flange_width", "flange_thickness")
GRADES = {"yield_stress": "grade", "stiffener_yield_stress": "stiffener_grade"}  # each may stand in for its stress
SECOND_STRESSES = {"axial_stress_2": "axial_stress", "transverse_stress_2": "transverse_stress"}
IN_PLANE_STRESSES = ("axial_stress", "transverse_stress", "shear_stress", *SECOND_STRESSES)  # which grow together

# What drawings and other programs call a choice, without spaces or hyphens.
_OTHER_WORDS = {
    "profile": {
        "flat": "f fb fl flatbar flats",
        "tee": "t tb tbar teebar tsection teesection tprofile builtupt",
        "angle": "l ia ua lbar anglebar lsection lprofile invertedangle unequalangle",
        "bulb": "hp bp bf bulbflat bulbbar bulbplate bulbprofile hpbulb lbulb hollandprofile",
    },
    "ends": {"continuous": "c cont", "pinned": "ss hinged simplysupported", "sniped": "snipe snipped"},
    "edges": {"straight": "int integrated"},
}
_CHOICE_OF = {
    (name, word): choice
    for name, choices in _OTHER_WORDS.items()
    for choice, words in choices.items()
    for word in words.split()
}


def choice_word(name: str, text: str) -> str:
    """``Double Flat`` and ``double_flat`` both mean ``double-flat``, and ``F.B.`` means ``flat``."""
    word = re.sub(r"[\s_]+", "-", unicodedata.normalize("NFKC", text).strip().lower())
    return _CHOICE_OF.get((name, re.sub(r"[.-]", "", word)), word)


def missing_message(name: str) -> str:
    field, grade = FIELDS[name], f", or the steel's {GRADES[name]}" if name in GRADES else ""
    return f"{name} is missing: give the {field.meaning} in {field.unit}{grade}"


def likely_field(name: str) -> str | None:
    """The input that an unknown name is probably a misspelling of, if any."""
    plain = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
    if plain in FIELDS:
        return plain
    # Too many ordinary words are a letter away from "name" and "grade".
    for match in difflib.get_close_matches(plain, FIELDS.keys() - {"name", "grade"}, n=3, cutoff=0.8):
        # A slip of the keyboard changes a letter or two; a longer change is another word.
        edits = difflib.SequenceMatcher(None, plain, match).get_opcodes()
        slips = sum(max(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in edits if tag != "equal")
        if slips <= (2 if len(match) < 10 else 3) and not _has_another_word(plain, match):
            return match
    return None


def _has_another_word(name: str, field: str) -> bool:
    """As ``stiffener_side`` has beside ``stiffener_grade``: a long word in common makes no near miss."""
    words, others = name.split("_"), field.split("_")
    pairs = zip(words, others, strict=True) if len(words) == len(others) else ()
    return any(difflib.SequenceMatcher(None, word, other).ratio() < 0.65 for word, other in pairs)
