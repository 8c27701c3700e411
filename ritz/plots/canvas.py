"""Figures that need no screen."""

import os
import sys
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ritz.errors import InputError
from ritz.io.atomic import replacing


def new_figure(width: float = 6.4, height: float = 4.4) -> Figure:
    """A figure that pyplot shows if the caller has imported pyplot; otherwise no backend is touched."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        return pyplot.figure(figsize=(width, height), layout="constrained")
    return Figure(figsize=(width, height), layout="constrained")


def axes(ax: Any = None, **options: Any) -> Any:
    """The caller's axes, or new ones."""
    return ax if ax is not None else new_figure().add_subplot(**options)


def literal(text: object) -> str:
    """A user's text, kept from being read as Matplotlib's mathematics."""
    return str(text).replace("$", r"\$")


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in (".png", ".svg", ".pdf", ".jpg", ".jpeg"):
        raise InputError(f"cannot draw to {path}: name a .png, .svg, .pdf or .jpg file")
    with replacing(path) as draft:
        figure.savefig(draft, dpi=130)
