"""The stress-free shape and the welding stresses, at the points of a model."""

import numpy as np

from ritz.elastoplastic.across import Section
from ritz.elastoplastic.case import Case
from ritz.model.arrays import Array
from ritz.model.initial_shape import Shape
from ritz.symbolic.walls import GRADIENTS


def initial_deflections(section: Section, shape: Shape, x: Array) -> dict[str, Array]:
    """v, w and their slopes, each [line, station], in each wall's own directions."""
    case = section.case
    y, z, wall, side, number = (section.lines(name) for name in ("y", "z", "wall", "side", "stiffener"))
    plating, web, flange = wall == "plating", wall == "web", wall == "flange"

    size = shape.bow
    if not case.wide:
        rate, phase = shape.bow_waves * np.pi / (section.bays * case.spacing), 0.0
    elif shape.bow_bays == 1:
        rate, phase = np.pi / case.spacing, np.pi / 2
    elif shape.bow_bays:
        rate = np.pi / (shape.bow_bays * case.spacing)
        phase = np.pi / 2 + rate * case.spacing / 2
        size /= np.sin(phase)
    else:
        rate, phase = 0.0, np.pi / 2
    bow, bow_slope = size * np.sin(rate * y + phase), size * rate * np.cos(rate * y + phase)
    # A wide panel's stiffeners lean alternately, as its plating turns them.
    lean = shape.tilt / (case.web_height or 1) * side * np.where(case.wide & (number % 2 == 1), -1, 1)
    tilt = lean * (np.abs(z) - case.thickness / 2)
    arched = {"v": web * side * bow + flange * tilt, "w": np.where(web, tilt, bow)}
    arch, arch_slope = _sine(((1, 1.0),), case.length, x)

    across, across_slope = (plating * values for values in _across_bay(case, shape, y))
    wave, wave_slope = _sine(shape.waves, case.length, x)
    return {
        "v": np.outer(arched["v"], arch),
        "v_x": np.outer(arched["v"], arch_slope),
        "w": np.outer(arched["w"], arch) + np.outer(across, wave),
        "w_x": np.outer(arched["w"], arch_slope) + np.outer(across, wave_slope),
        "w_s": np.outer(np.where(web, lean, bow_slope), arch) + np.outer(across_slope, wave),
    }


def initial_gradients(section: Section, shape: Shape, x: Array) -> Array:
    """[gradient, point]."""
    found = initial_deflections(section, shape, x)
    return np.array([found.get(name, 0 * found["w"]).ravel() for name in GRADIENTS])


def welding_stress(section: Section) -> Array:
    """Along each line, tension positive: uniform compression in the plating, balanced by strips beside the welds."""
    case = section.case
    if not section.tensile_width:
        return np.zeros(len(section.lines("y")))
    welds = 1 if section.edges == "outstand" else 2
    tension = case.residual_stress * (case.spacing / (welds * section.tensile_width) - 1)
    return np.where(section.lines("tensile"), tension, -case.residual_stress * (section.lines("wall") == "plating"))


def _across_bay(case: Case, shape: Shape, y: Array) -> tuple[Array, Array]:
    """The plating's shape and its slope, which meet the supports."""
    if case.sides == "outstand":
        return y / case.spacing, np.full(len(y), 1 / case.spacing)
    wave, slope = _sine(((shape.waves_across, 1.0),), case.spacing, y)
    if case.sides == "clamped":
        arch, arch_slope = _sine(((1, 1.0),), case.spacing, y)
        return wave * arch, slope * arch + wave * arch_slope
    return wave, slope


def _sine(waves: tuple[tuple[int, float], ...], length: float, x: Array) -> tuple[Array, Array]:
    counts, amplitudes = np.array(waves).T
    rates = counts * np.pi / length
    return amplitudes @ np.sin(np.outer(rates, x)), amplitudes * rates @ np.cos(np.outer(rates, x))
