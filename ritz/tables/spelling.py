"""Takes a header apart into its words and its unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ritz.tables import units

_GREEK = str.maketrans({"\u03c3": " sigma ", "\u03c4": " tau ", "\u03bd": " nu ", "\u03b7": " eta "})
_BRACKETS = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_UNKNOWN_UNIT = re.compile(r".*/.*|%|yd|dm|[u\u03bc]m|mil|k?n|mn|t|tf|kgf?|tons?|atm|psf|mbar|hpa|deg", re.IGNORECASE)


class Spelling(NamedTuple):
    """``Yield stress (plate) [MPa]`` has the words yield and stress, the aside plate, and the unit MPa."""

    words: tuple[str, ...]
    aside: str  # in brackets, and no unit that is known
    unit: str

    @property
    def plain(self) -> str:
        return "_".join(self.words)

    @property
    def all_units(self) -> str:
        """With the aside taken for a unit too, so that it is refused unless it is the only one."""
        return " and ".join(filter(None, (self.aside, self.unit)))

    @property
    def may_hold_unit(self) -> bool:
        """Whether the aside looks like a unit that ritz does not know, or is a second one."""
        return bool(_UNKNOWN_UNIT.fullmatch(self.aside) or (self.aside and self.unit and units.is_unit(self.aside)))


@lru_cache(maxsize=4096)
def spelling(header: str) -> Spelling:
    """The unit may stand in brackets or end the header: ``Yield stress, MPa``, ``yield_stress_mpa``."""
    text = " ".join(unicodedata.normalize("NFKC", header[:200]).split())
    bracketed = [found.strip().removeprefix("in ") for found in _BRACKETS.findall(text)]
    unit = next((found for found in reversed(bracketed) if units.is_unit(found) and found not in ("", "1")), "")
    words, aside = words_of(_BRACKETS.sub(" ", text)), " ".join(found for found in bracketed if found != unit)
    for cut in range(1, 0 if unit else len(words)):
        last = words[cut + (words[cut] == "in" and cut + 1 < len(words)) :]
        if any(units.factor("".join(last), base) for base in units.FACTORS if base):
            return Spelling(words[:cut], aside, "/".join(last))
    return Spelling(words, aside, unit)


def words_of(text: str) -> tuple[str, ...]:
    """In lower case. ``webHeight`` has two words, while ``ReH`` and ``kPa`` have one."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).lower().translate(_GREEK)
    return tuple(re.findall(r"[^\W_]+", spaced))
