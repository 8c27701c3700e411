"""Keeps text in a CSV file from running as a formula when a spreadsheet opens it.

An apostrophe goes before anything that would start one, and comes off again when ritz reads the file.
"""

import re

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=@+\-\uff1d\uff20\uff0b\uff0d])")
_HARMLESS = re.compile(r"\s*(?:-+|[+-](?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*")


def guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text
