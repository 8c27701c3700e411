"""What a column's cells say about a header that leaves its meaning open."""

import re
from collections.abc import Sequence
from typing import Any

from ritz.model.designations import read_designation
from ritz.model.fields import FIELDS, choice_word
from ritz.model.grades import yield_stress_of

_FAILED_NUMBER = re.compile(r"(?i)^\W*\d|\d ?[x*\xd7] ?\d|#|\?|\b(nan|inf|infinity|n/?a|null|tb[acd]|formula)\b")
_SURVEYED = re.compile(
    r"\W*(very )?(none|no|yes|nil|light|slight|minor|low|moderate|medium|heavy|severe|high|substantial|general|local"
    r"|pitt\w+|groov\w+|good|fair|poor|ok|coated|uncoated)\b\D*",
    re.IGNORECASE,
)
_SIZES = re.compile(r"\D{0,12}\d+ ?[x*\xd7] ?\d+.{0,20}", re.IGNORECASE)
_SUPPORTS = re.compile(r"\W*(snip+ed?|clamped|outstand)( (ends?|edges?|both ends))?\W*", re.IGNORECASE)

Cells = Sequence[Any]  # the distinct ones that are not blank, from the first rows


def are_words(cells: Cells) -> bool:
    """As ``port`` under ``P`` is: nothing that was meant for a number or a grade."""
    return bool(cells) and all(
        isinstance(cell, str) and not _FAILED_NUMBER.search(cell) and not yield_stress_of(cell) for cell in cells
    )


def are_other_words(cells: Cells, name: str) -> bool:
    """As ``port`` under ``side`` is: words, and none that the input of this name could hold."""
    held = {choice_word(name, str(cell)) for cell in cells} & {*FIELDS[name].choices, "sniped", "clamped", "outstand"}
    return name in ("sides", "edges") and are_words(cells) and not held


def are_survey_findings(cells: Cells) -> bool:
    """As ``light`` and ``pitting`` are, under ``corrosion``."""
    return bool(cells) and all(isinstance(cell, str) and _SURVEYED.fullmatch(cell) for cell in cells)


def hold_designations(cells: Cells) -> bool:
    return any(isinstance(cell, str) and read_designation(cell) for cell in cells)


def hold_sizes(cells: Cells) -> bool:
    """As ``200x12``."""
    return any(isinstance(cell, str) and _SIZES.fullmatch(cell) for cell in cells)


def are_profiles(cells: Cells) -> bool:
    return bool(cells) and all(choice_word("profile", str(cell)) in FIELDS["profile"].choices for cell in cells)


def named_support(cells: Cells) -> str | None:
    return next((cell for cell in cells if isinstance(cell, str) and _SUPPORTS.fullmatch(cell)), None)
