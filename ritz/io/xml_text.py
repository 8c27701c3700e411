"""Text for the formats that are XML or like it: workbooks, SVG and HTML."""

import re

_FORBIDDEN = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """With U+FFFD in place of each control character or half surrogate, of which one would spoil the whole file."""
    return _FORBIDDEN.sub("\ufffd", text)
