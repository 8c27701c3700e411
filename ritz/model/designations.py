"""Stiffeners as a drawing names them: ``FB 200x12``, ``HP 260x11``, ``T 400x12+150x20``, ``L 250x90x9x15``."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ritz.model.fields import STIFFENER_SIZES, choice_word

FORMS = "FB 200x12, HP 260x11, T 400x12+150x20 or L 250x90x9x15"

_LETTERS = {"flat": "FB", "bulb": "HP", "tee": "T", "angle": "L"}
_NUMBER = r"\d{1,4}(?:[.,]\d{1,3})?"
_WRITTEN = re.compile(rf"([a-z .\-]*?)[ .\-]*({_NUMBER}(?: ?[x+/] ?{_NUMBER}){{1,3}})(?: ?mm)?[ (]*([a-z .\-]*)\)?")


class Designation(NamedTuple):
    """The sizes are those of the inputs with the same names. A flange that it does not state is 0."""

    text: str  # in the usual spelling
    profile: str
    web_height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    @property
    def sizes(self) -> dict[str, float]:
        """Those that it states."""
        return {name: size for name in STIFFENER_SIZES if (size := getattr(self, name))}


@lru_cache(maxsize=4096)
def read_designation(text: str) -> Designation | None:
    """None unless the text has one reading. The letters may stand before the numbers or after them.

    >>> read_designation("250*90*9/15 angle")[:4]
    ('L 250x90x9x15', 'angle', 235.0, 9.0)
    """
    plain = " ".join(re.sub("[*\xd7\u0445]", "x", unicodedata.normalize("NFKC", text[:80]).lower()).split())
    found = _WRITTEN.fullmatch(plain.replace("_", " "))
    if not found or (found[1] and found[3]):
        return None
    profile = choice_word("profile", found[1] or found[3])
    numbers = [float(number.replace(",", ".")) for number in re.findall(_NUMBER, found[2])]
    signs = "".join(re.findall("[x+/]", found[2])).replace("/", "+")
    if profile in _LETTERS and signs == ("x" if profile in ("flat", "bulb") else "x+x"):
        sizes = numbers  # the web, then the flange of a built-up section
    elif profile == "angle" and signs in ("xx", "xxx", "xx+"):  # rolled: the overall height comes first
        height, width, web, flange = *numbers[:3], numbers[-1]
        sizes, signs = [round(height - flange, 6), web, width, flange], signs.replace("+", "x")
    else:
        return None
    # A plate that is thicker than wide means that the numbers are in another order.
    if not all(width > thickness > 0 for width, thickness in zip(sizes[::2], sizes[1::2], strict=True)):
        return None
    spelled = "".join(f"{sign}{number:.7g}" for sign, number in zip(f" {signs}", numbers, strict=True))
    return Designation(_LETTERS[profile] + spelled, profile, *sizes)
