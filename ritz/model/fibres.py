"""A wall's depth, and a stiffener's, as fibres over which a yielding stress is summed."""

import numpy as np

from ritz.model.arrays import Array
from ritz.model.section import Section


def layers(count: int) -> tuple[Array, Array]:
    """Levels and shares of a unit thickness, about its middle: two Gauss points in each layer.

    An even count of layers gives both the elastic and the fully plastic moment exactly.
    """
    centres = (np.arange(count) + 0.5) / count - 0.5
    levels = centres[:, None] + np.array([-1, 1]) / (2 * np.sqrt(3) * count)
    return levels.ravel(), np.full(2 * count, 0.5 / count)


def stiffener_fibres(section: Section, web_layers: int, flange_layers: int) -> tuple[Array, Array]:
    """Levels above the plate's mid-plane, and areas, for a batch of one."""
    (in_web, of_web), (in_flange, of_flange) = layers(web_layers), layers(flange_layers)
    web = section.plate_thickness / 2 + section.web_height * (0.5 + in_web)
    levels = np.r_[web, section.flange_level + section.flange_thickness * in_flange]
    areas = np.r_[section.web_area / section.faces * of_web, section.flange_area * of_flange]
    return (np.r_[levels, -levels], np.r_[areas, areas]) if section.faces[0] == 2 else (levels, areas)
