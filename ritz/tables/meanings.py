"""What one header says, taken alone: an input, one of several, or nothing."""

import difflib
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ritz.model.fields import ALL_FIELDS, FIELDS, STRAKE_FIELDS, likely_field
from ritz.tables import units, vocabulary
from ritz.tables.spelling import spelling, words_of
from ritz.tables.vocabulary import Doubt

KNOWN = ALL_FIELDS | vocabulary.UNMODELLED

_SPELLED_OUT = {short: word for word, shorts in vocabulary.SAME_WORDS.items() for short in shorts.split()}
_OWN_NAMES = {name.replace("_", ""): name for name in FIELDS}


class Meaning(NamedTuple):
    name: str  # a key of KNOWN
    unit: str  # as written, and perhaps no unit at all
    own: bool = False  # the header is the input's own name, in any case


def spelled_out(words: Iterable[str]) -> list[str]:
    """Without abbreviations or idle words. A number that ends a long word stands alone: ``stress1``."""
    parts = (part for word in words for part in re.split(r"(?<=[a-z]{6})(?=\d)", word))
    full = [word for part in parts if (word := _SPELLED_OUT.get(part, part)) not in vocabulary.IDLE_WORDS]
    # A yield strength is a yield stress, but a shear strength is no shear stress.
    return ["stress" if word == "strength" and "yield" in full else word for word in full]


def _keys(words: Iterable[str]) -> tuple[str, ...]:
    """A phrase in any order, and run together in its own."""
    written = list(words)
    full = spelled_out(written)
    return " ".join(sorted(full)), "".join(full), re.sub("^sig(?!ma)", "sigma", "".join(written))


def _terms() -> dict[str, str | Doubt]:
    phrases: list[tuple[str, str | Doubt]] = [(name, name) for name in KNOWN if name not in ("name", *STRAKE_FIELDS)]
    phrases += [(phrase, name) for name, text in vocabulary.PHRASES.items() for phrase in text.split(", ")]
    phrases += [(symbol, name) for name, text in vocabulary.SYMBOLS.items() for symbol in text.split()]
    phrases += [(phrase, doubt) for doubt in vocabulary.DOUBTS for phrase in doubt.phrases.split(", ")]
    return {key: term for phrase, term in phrases for key in _keys(words_of(phrase))}


_TERMS = _terms()
_LONG_WORDS = sorted({word for key in _TERMS if " " in key for word in key.split() if len(word) > 4})


@lru_cache(maxsize=4096)
def sure_meaning(header: str) -> Meaning | None:
    """The one input that the header names, by its own name or in the trade's words."""
    words, aside, unit = spelling(header)
    own = _OWN_NAMES.get("".join(words))
    if aside and isinstance(whole := _term((*words, *words_of(aside))), str):
        return Meaning(whole, unit)
    term = own or _term(words)
    if isinstance(term, Doubt):
        by_unit = term.settled_by_unit and units.factor(unit, KNOWN[term.inputs[0]].unit)
        is_young = words == ("e",) and header.strip().startswith("E")
        term = term.inputs[0] if by_unit or is_young else None
    return Meaning(term, spelling(header).all_units, bool(own)) if term else None


def strake_meaning(header: str) -> Meaning | None:
    """The same for what only a girder's strake has. In a table of panels such a column is a remark."""
    run_together = "".join(spelling(header).words)
    name = next((name for name in STRAKE_FIELDS if name.replace("_", "") == run_together), None)
    return Meaning(name, spelling(header).all_units, True) if name else None


def doubt_about(header: str) -> Doubt | None:
    """The meanings of a header that has no sure one."""
    words, aside, _ = spelling(header)
    for tried in (*words, *words_of(aside)), words:
        if isinstance(term := _term(tried), Doubt):
            return term
    if len(words) < 2:
        return None
    core = [word for word in spelled_out(words) if word not in vocabulary.QUALIFIERS]
    term = _term(core) if len("".join(core)) > 2 else None  # "max t" and "sea a" are anything
    if isinstance(term, str) and term in FIELDS and FIELDS[term].unit and term != "radius":
        return Doubt(header, (term,), "a part or a bound of it")
    return term if isinstance(term, Doubt) and "stress" in core and len(core) > 1 else None


def near_miss(header: str, inputs: Iterable[str]) -> str | None:
    """The input that the header misspells, or follows with what may be a unit, as ``pressure t/m2`` does."""
    plain, absent = spelling(header).plain, FIELDS.keys() - inputs
    if likely := likely_field(plain):
        return likely
    for name in sorted(absent):
        if FIELDS[name].unit and re.fullmatch(rf"{name}(_\w{{1,3}}){{1,2}}", plain):
            return name
    words = spelled_out(spelling(header).words)
    mended = [(difflib.get_close_matches(word, _LONG_WORDS, 1, 0.82) or [word])[0] for word in words]
    term = _term(mended) if len(words) > 1 and mended != words else None
    return term if isinstance(term, str) and term in absent else None


def _term(words: Iterable[str]) -> str | Doubt | None:
    written = tuple(words)
    if len(written) == 1 and written[0] in vocabulary.NOTHING_ALONE:
        return None
    if found := _listed(written):
        return found
    if len(written) > 2 and written[-1] in ("t", "b", "h") and isinstance(found := _listed(written[:-1]), str):
        return found  # "Flange width b", whatever the letter means alone
    # Words and then their symbol, as in "Yield stress, sigma y": the words settle what the symbol leaves open.
    for cut in range(1, len(written)):
        first, second = _listed(written[:cut]), _listed(written[cut:])
        if first and second and len(common := _inputs_of(first) & _inputs_of(second)) == 1:
            return first if isinstance(first, Doubt) and isinstance(second, Doubt) else common.pop()
    return None


def _listed(words: tuple[str, ...]) -> str | Doubt | None:
    return next((_TERMS[key] for key in _keys(words) if key in _TERMS), None)


def _inputs_of(term: str | Doubt) -> set[str]:
    return {term} if isinstance(term, str) else set(term.inputs)
