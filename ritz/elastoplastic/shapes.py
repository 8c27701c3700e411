"""The shapes of plating that are plausible where the inputs leave the shape open.

The list goes by the panel's dimensions, never by its loads. A shape that came in at some threshold of load would make
the capacity jump there.
"""

import math

import numpy as np

from ritz.elastoplastic.case import Case
from ritz.model.classical import reference_stress
from ritz.model.initial_shape import Shape
from ritz.model.welding import effective_share, square_half_waves

SHORTEST_WAVE = 0.6  # of the plating's short side: shorter waves are no longer near a buckling mode
SHEAR_WAVE = 1.25  # the half-wave of a long plate in shear, likewise
FEW_WAVES = 5  # among more half-waves than this, one more is no matter
APART = 1.1  # the least ratio between two such numbers that are both tried
FADING = 0.85  # of the listed shapes' buckling load, over that of one outside the list: see ``unlisted_shapes``


def listed_shapes(case: Case, buckling_waves: int) -> list[Shape]:
    """From the longest waves to the shortest. A shape that the inputs fix is the only one."""
    if case.deflection_series is not None:
        terms = tuple((count, size) for count, size in enumerate(case.deflection_series, 1) if size)
        return [Shape(terms or ((buckling_waves, 0.0),))]
    if case.half_waves:
        return [wavy(case, case.half_waves, 1)]
    if case.sides == "outstand":  # it buckles in one half-wave however long it is, and folds in a short one
        return [wavy(case, count, 1) for count in sorted({1, max(round(case.length / case.buckle_length), 1)})]
    if case.length >= case.spacing:
        return [wavy(case, count, 1) for count in _counts(case, case.aspect)]
    return [wavy(case, 1, count) for count in _counts(case, case.aspect)]


def shorter_shapes(case: Case, listed: list[Shape]) -> list[list[Shape]]:
    """Lists of the waves that clamping, in-plane bending or curvature make shorter than the listed ones."""
    if case.half_waves or case.deflection_series is not None or case.sides == "outstand":
        return []
    last, lists = listed[-1], []
    if case.buckle_length < case.spacing:
        counts = _counts(case, case.length / case.buckle_length)
        lists.append([wavy(case, count, 1) for count in counts if count > last.half_waves])
    if case.buckle_width < case.length:
        counts = _counts(case, case.spacing / case.buckle_width)
        lists.append([wavy(case, 1, count) for count in counts if count > last.waves_across])
    if (squares := round(case.spacing / case.shell_wave)) > 1:
        lists.append([wavy(case, max(round(case.length / case.shell_wave), 1), squares)])
    return [[_uncreased(case, shape) for shape in shapes] for shapes in lists if shapes]


def _uncreased(case: Case, shape: Shape) -> Shape:
    """The whole deflection would be a crease in waves shorter than the listed ones, so it shrinks with their length."""
    wave = min(case.length / shape.half_waves, case.spacing / shape.waves_across)
    return shape.times(min(wave / (SHORTEST_WAVE * min(case.length, case.spacing)), 1))


def _counts(case: Case, buckles: float) -> list[int]:
    """Numbers of half-waves, in a side that has room for this many buckles."""
    counts: list[int] = []
    most = max(math.floor(buckles / SHORTEST_WAVE + 1e-9), int(square_half_waves(buckles, 1)))
    for count in range(most, 0, -1):
        if case.stiffeners and count > FEW_WAVES:
            count |= 1  # an odd number halves the model, and has its crest on the bow's
        if not counts or counts[0] >= APART * count:
            counts.insert(0, count)
    return counts


def unlisted_shapes(case: Case, listed: list[Shape], buckling_waves: int) -> list[Shape]:
    """Buckling modes whose waves are shorter than those of the list.

    A slender web, or stiffeners that hold the plating's edges, shorten the waves. So does tension across them: that
    shape fades in as it comes near to buckling first.
    """
    if case.half_waves or case.deflection_series is not None or case.sides == "outstand":
        return []
    along, across = listed[-1].half_waves, listed[-1].waves_across
    shapes = [wavy(case, buckling_waves, 1)] if case.stiffeners and buckling_waves > along else []
    usage = hinged_usage(case)
    highest, usage[:along, :across] = usage[:along, :across].max(), 0
    if usage.max() > FADING * max(highest, 0):
        row, column = np.unravel_index(usage.argmax(), usage.shape)
        share = min((usage.max() / highest - FADING) / (1 - FADING), 1) if highest > 0 else 1.0
        shape = wavy(case, int(row) + 1, int(column) + 1)
        if shape not in shapes:
            shapes.append(shape.times(float(share)))
    return shapes


def hinged_usage(case: Case) -> np.ndarray:
    """In proportion to the inverse buckling load of a hinged plate, [half-waves along, across], without the shear."""
    axial, transverse, _ = case.stresses
    shortest = min(case.length, case.spacing) / 2
    along = (np.arange(1, int(case.length / shortest) + 1)[:, None] / case.length) ** 2
    across = (np.arange(1, int(case.spacing / shortest) + 1) / case.spacing) ** 2
    return (axial * along + transverse * across) / (along + across) ** 2


def buckling_usage(case: Case, shape: Shape) -> float:
    """An estimate of the inverse load at which hinged plating buckles in this shape; 0 if it never does."""
    axial, transverse, shear = case.stresses
    short = min(case.length, case.spacing)
    along, across = (shape.half_waves * short / case.length) ** 2, (shape.waves_across * short / case.spacing) ** 2
    normal = (axial * along + transverse * across) / (along + across) ** 2
    # In shear k is 5.34 for a long plate. It is taken to rise away from the critical waves as it does in compression.
    waves = along * across * SHEAR_WAVE**2
    sheared = shear / 5.34 * 4 * waves / (1 + waves) ** 2
    euler = reference_stress(case.thickness, short, case.modulus, case.poisson)
    return (normal / 2 + math.hypot(normal / 2, sheared)) / euler


def web_usage(case: Case) -> float:
    """Likewise for the web, hinged along the plating and the flange: k is 4, or 0.425 for a flat bar."""
    if not case.stiffeners:
        return 0.0
    euler = reference_stress(case.web_thickness, case.web_height, case.modulus, case.poisson)
    return case.stresses[0] / (euler * (4 if case.flange_width else 0.425))


def wavy(case: Case, along: int, across: int) -> Shape:
    amplitude = case.plate_deflection
    if not math.isnan(case.peak_deflection):
        amplitude = case.peak_deflection * float(effective_share(case.short_side_slenderness, along * across))
    return Shape(((along, case.signed(amplitude)),), across)
