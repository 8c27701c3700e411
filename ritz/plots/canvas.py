"""Figures that need no screen."""

import logging
import os
import shutil
import sys
import warnings
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from matplotlib import rc_context, rcParams
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.text import Text

from ritz.errors import InputError
from ritz.io.atomic import replacing
from ritz.io.xml_text import xml_safe


def own_lettering() -> AbstractContextManager[None]:
    """For the figures that ritz writes itself. LaTeX may be missing, and would take a panel's name for commands."""
    return rc_context({"text.usetex": False, "text.parse_math": True})


def new_figure(width: float = 6.4, height: float = 4.4) -> Figure:
    """A figure that pyplot shows if the caller has imported pyplot; otherwise no backend is touched."""
    if rcParams["text.usetex"] and not shutil.which("latex"):
        rcParams["text.usetex"] = False  # no figure could be drawn with it
        logging.getLogger("ritz").warning("Matplotlib's text.usetex is turned off, since LaTeX is not installed")
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        return pyplot.figure(figsize=(width, height), layout="constrained")
    return Figure(figsize=(width, height), layout="constrained")


def axes(ax: Any = None, **options: Any) -> Any:
    """The caller's axes, or new ones."""
    return ax if ax is not None else new_figure().add_subplot(**options)


def literal(text: object) -> str:
    """A user's text, kept from being read as Matplotlib's mathematics, and from spoiling an SVG file."""
    return xml_safe(str(text)).replace("$", r"\$")


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in (".png", ".svg", ".pdf", ".jpg", ".jpeg"):
        raise InputError(f"cannot draw to {path}: name a .png, .svg, .pdf or .jpg file")
    with replacing(path) as draft:
        for text in figure.findobj(Text):
            if not text.get_text().isascii():
                text.set_fontfamily([*text.get_fontfamily(), *_fallback_fonts()])
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # once for each letter that no font has
            figure.savefig(draft, dpi=130)


def _fallback_fonts() -> list[str]:
    """The installed fonts that can spell a Korean, Japanese or Chinese panel name."""
    wanted = ("Noto Sans CJK", "Malgun Gothic", "Yu Gothic", "Apple SD Gothic Neo", "Hiragino Sans", "Microsoft YaHei")
    return sorted({font.name for font in fontManager.ttflist if font.name.startswith(wanted)})
