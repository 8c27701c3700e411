"""The specified minimum yield stress of hull and structural steels, in MPa, from the name of the grade."""

import re
import unicodedata
from functools import lru_cache

EXAMPLES = "A, AH32, DH36, EH40 or S355"
NOMINAL_THICKNESS = 40.0  # mm: a structural steel's yield stress is lower in thicker plate (EN 1993-1-1, table 3.1)

# Hull steels (IACS UR W11, W16 and W31). The letter is the toughness; the number is the strength, once in kgf/mm2.
_MILD = 235.0
_HIGHER = {"27": 265.0, "32": 315.0, "36": 355.0, "40": 390.0, "47": 460.0}
_QUENCHED = {"43": 420.0, "47": 460.0, "51": 500.0, "56": 550.0, "63": 620.0, "70": 690.0}
_LEVELS = "235|265|275|315|345|355|390|420|460|500|550|620|690"

_SOCIETY = r"(?:DNV|NV|VL|GL|LR|ABS|AB|BV|KR|NK|CCS|RINA)"
_DELIVERY = r"(?:TM|TMCP|N|Z25|Z35)*"
_MILD_STEEL = re.compile(rf"(?:{_SOCIETY}|[KR])?[ABDE]{_DELIVERY}|{_SOCIETY}?(?:MS|NS)|MILD(?:STEEL)?")
_HIGHER_STEEL = re.compile(rf"(?:(?:{_SOCIETY}|[KR])?(?:[ADEF]H?|HT)|{_SOCIETY})(27|32|36|40|47)S?{_DELIVERY}")
_QUENCHED_STEEL = re.compile(rf"{_SOCIETY}?[ADEF]Q(43|47|51|56|63|70){_DELIVERY}")
_NAMED_IN_MPA = re.compile(rf"{_SOCIETY}?(?:[ADEF]H?)?({_LEVELS}){_DELIVERY}|[SQ]({_LEVELS})(?:[A-Z][A-Z0-9]*)?")


@lru_cache(maxsize=1024)
def yield_stress_of(grade: str) -> float | None:
    """None for a name that is not known, and for A36: 355 MPa as a hull steel, but 250 MPa by ASTM.

    >>> [yield_stress_of(grade) for grade in ("A", "AH32", "NV D36", "S355J2+N", "A36")]
    [235.0, 315.0, 355.0, 355.0, None]
    """
    name = _plain(grade)
    if _MILD_STEEL.fullmatch(name):
        return _MILD
    if name != "A36" and (found := _HIGHER_STEEL.fullmatch(name)):
        return _HIGHER[found[1]]
    if found := _QUENCHED_STEEL.fullmatch(name):
        return _QUENCHED[found[1]]
    found = _NAMED_IN_MPA.fullmatch(name)
    return float(found[1] or found[2]) if found else None


def is_structural(grade: str) -> bool:
    """Whether the yield stress falls with the thickness, as that of a hull steel does not."""
    return bool(re.match(r"[SQ]\d", _plain(grade)))


def _plain(grade: str) -> str:
    text = unicodedata.normalize("NFKC", grade).upper().strip().removesuffix(".0")
    return re.sub(r"GRADE|GR\.|(?<=.)[\s_+/-]+", "", text).strip()
