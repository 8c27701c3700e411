"""What the symbols of a ``Web`` and a ``Flange`` stand for in a real panel."""

from typing import Any

import numpy as np

from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.system import System, Values, mirrored

CREST_POINTS = 8  # in a half-wave
DRAWN_POINTS = 13  # across a wall


def wall_values(panels: Panels) -> dict[str, Any]:
    section = panels.section
    return {
        "h": section.web_height + section.flange_thickness / 2,
        "b_f": section.flange_width,
        "t_f": section.flange_thickness,
        "s_0": section.flange_offset - section.flange_width / 2,
        "n_s": panels.bars * panels.spacing / panels.width,
        "n_2": section.faces - 1,
    }


def on_walls(at_points: Values, across: Array) -> dict[str, Array]:
    """The coordinates z and s, at these fractions of the web's height and of the flange's width."""
    return {"z": across * at_points["h"], "s": at_points["s_0"] + across * at_points["b_f"]}


def wall_shapes(system: System, values: Values, along: Array, across: Array) -> Array:
    """[wall, term, ..., point]: the web's sway, the flange's own deflection, and the rise of the whole stiffener."""
    at_points = {name: np.asarray(value)[..., None] for name, value in values.items()}
    at_points |= {"x": along * at_points["a"]} | on_walls(at_points, across)
    shapes = np.broadcast_arrays(*system.kernels["wall shapes"].each(at_points), at_points["x"], at_points["z"])[:-2]
    return np.reshape(shapes, (3, system.count, *shapes[0].shape))


def crests(system: System, values: Values) -> list[Any]:
    """Each term's largest deflection, on the first of plating, web and flange that it moves."""
    if system.crests.all():
        return list(system.crests)
    along, across = system.grid(CREST_POINTS, m=2)
    along = along * np.minimum(2 / np.asarray(values.get("m", 2))[..., None], 1)
    web, flange, _ = np.abs(wall_shapes(system, values, along, across)).max(axis=-1)
    return [own or np.where(web[term] > 0, web[term], flange[term]) for term, own in enumerate(system.crests)]


def stiffener_surfaces(system: System, values: Values, amplitudes: Array, x: Array) -> list[Array]:
    """For one panel, each wall of the stiffeners at y = 0 and y = b: [place or displacement, axis, across, along]."""
    sizes = {name: float(np.ravel(value)[0]) for name, value in values.items()}
    along, across = np.meshgrid(x / sizes["a"], np.linspace(0, 1, DRAWN_POINTS))
    (place, reversal), at, zero = mirrored(along), on_walls(sizes, across), 0 * along
    shapes = wall_shapes(system, sizes, place.ravel(), across.ravel()).reshape(3, system.count, *along.shape)
    surfaces = []
    for y, signs in ((0, system.bays[0]), (sizes["b"], system.bays[-1])):
        sway, lift, rise = np.tensordot(signs * amplitudes, shapes, axes=(0, 1)) * reversal
        for face in (1, -1)[: 1 + int(sizes["n_2"])]:
            surfaces.append([[x + zero, y + zero, face * at["z"]], [zero, -face * sway, rise]])
        if sizes["b_f"]:
            surfaces.append([[x + zero, y + at["s"], sizes["h"] + zero], [zero, zero - sway[-1], rise + lift]])
    return [np.array(surface) for surface in surfaces]
