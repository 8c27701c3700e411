"""Figures and equations as images held inside the page."""

import base64
import io
import sys
import warnings

from matplotlib import mathtext, rc_context
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from ritz.reporting.markup import Markup, tag

LARGEST_DRAWING = 600_000  # bytes; a shaded surface is smaller as pixels


def picture(figure: Figure, caption: str, names: bool = False) -> Markup:
    """With ``names`` the lettering is left to the browser, which has fonts for any script."""
    with rc_context({"svg.fonttype": "none" if names else "path"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        kind, data = "svg+xml", _saved(figure, "svg")
        if len(data) > LARGEST_DRAWING:
            kind, data = "png", _saved(figure, "png")
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)
    return tag("figure", _image(kind, data, caption), tag("figcaption", caption))


def equation(latex: str) -> Markup:
    """Typeset here, so that the page needs no script. Its LaTeX is the image's alternative text."""
    file = io.BytesIO()
    try:
        with rc_context({"svg.fonttype": "path", "savefig.transparent": True, "savefig.bbox": "tight"}):
            font = FontProperties(size=11, math_fontfamily="cm")
            mathtext.math_to_image(f"${latex}$".replace(r"\frac", r"\dfrac"), file, font, format="svg")
    except ValueError:  # a user's mode may use more of LaTeX than Matplotlib knows
        return tag("pre", latex)
    return _image("svg+xml", file.getvalue(), latex)


def _saved(figure: Figure, format: str) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=format, dpi=170, bbox_inches="tight")
    return file.getvalue()


def _image(kind: str, data: bytes, description: str) -> Markup:
    return tag("img", src=f"data:image/{kind};base64,{base64.b64encode(data).decode()}", alt=description)
