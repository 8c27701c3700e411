"""HTML in which every string is text unless it was built here."""

from collections.abc import Iterable, Sequence
from html import escape

from ritz.io.xml_text import xml_safe

VOID = ("img", "meta")


class Markup(str):
    """HTML that is safe as it stands."""


def joined(parts: Iterable[object]) -> Markup:
    return Markup("".join(part if isinstance(part, Markup) else _text(part) for part in parts))


def tag(element: str, /, *content: object, **attributes: str) -> Markup:
    """``class_`` and ``http_equiv`` stand for ``class`` and ``http-equiv``."""
    pairs = "".join(f' {key.strip("_").replace("_", "-")}="{_text(text)}"' for key, text in attributes.items() if text)
    return Markup(f"<{element}{pairs}>" + ("" if element in VOID else f"{joined(content)}</{element}>"))


def section(title: str, *content: object, class_: str = "") -> Markup:
    return Markup(tag("section", tag("h2", title), *content, class_=class_) + "\n")


def listed(title: str, texts: Sequence[str]) -> Markup:
    """A section with a list, or nothing if that is empty."""
    return section(title, tag("ul", *(tag("li", text) for text in texts))) if texts else Markup()


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], numbers: Sequence[int] = (), marked: Sequence[int] = ()
) -> Markup:
    """``numbers`` are the columns to align right, and ``marked`` the rows to stand out."""

    def line(element: str, cells: Sequence[object], style: str = "") -> Markup:
        built = (tag(element, cell, class_="number" * (column in numbers)) for column, cell in enumerate(cells))
        return Markup(tag("tr", *built, class_=style) + "\n")

    body = (line("td", row, "marked" * (index in marked)) for index, row in enumerate(rows))
    return tag("table", tag("thead", line("th", header)) if header else "", tag("tbody", *body))


def _text(value: object) -> str:
    return escape(xml_safe(str(value)))
