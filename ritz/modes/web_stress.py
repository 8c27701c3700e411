"""The web's residual stress, which only the published modes take."""

import numpy as np

from ritz.collapse.solution import Workspace
from ritz.model import welding
from ritz.model.arrays import Array
from ritz.model.panels import Panels


def web_residual_stress(work: Workspace) -> dict[str, Array]:
    """g_s of Jang and Seo's eq 25: the compression that balances the web's tensile zone, spread over its height."""
    return {"g_s": welding.tensile_stress(work.panels.stiffener_yield_stress) * web_tensile_share(work.panels)}


def web_tensile_share(panels: Panels) -> Array:
    """Of the web's height. It is known only where the residual stress comes from a heat input."""
    from_weld = panels.stiffened & panels.is_given("heat_input") & ~panels.is_given("residual_stress")
    width = welding.tensile_width(panels.given["heat_input"], panels.thickness, panels.section.web_thickness)
    return np.where(from_weld, welding.web_tensile_depth(width) / np.where(from_weld, panels.section.web_height, 1), 0)
