"""How much of the panel is modelled, and how finely: the least that holds every shape that its loads can give it."""

import math
from dataclasses import dataclass

import numpy as np

from ritz.elastoplastic.across import Degrees, Division, Edges, Section, build_section
from ritz.elastoplastic.along import Reach, Splines, splines, splines_between
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.opening import divided
from ritz.model.initial_shape import Shape

# At refinement 1. Each further level adds one to every degree and half as many pieces again.
BARE_PLATE = Degrees(4, 4, 5, 6)
PLATING = Degrees(3, 4, 4, 4)
SLENDER_PLATING = Degrees(4, 4, 5, 5)
EDGE_STRIP = Degrees(1, 2, 3, 2)
SHEARED_STRIP = Degrees(3, 3, 4, 3)
BY_OPENING = Degrees(3, 3, 4, 4)
WEB = Degrees(2, 3, 4, 4)
SLENDER_WEB = Degrees(3, 3, 5, 5)
FEWEST_PIECES, FEW_PIECES, MANY_PIECES = 3, 4, 6  # in a half-wave
PIECES_IN_RADIUS, STRIPS_IN_RADIUS = 3, 2  # of an opening
SLENDER = 2.5  # past this beta a wall buckles well before it yields, and its waves then flatten and split


@dataclass(frozen=True)
class Layout:
    span: float  # between the ends or frames of the model
    reach: Reach
    along: Splines
    section: Section
    layers: int


def lay_out(case: Case, shape: Shape, buckling_waves: int, refinement: int) -> Layout:
    """``buckling_waves`` is the number of half-waves in which the panel would buckle of its own accord."""
    span, reach = _length(case, shape)
    waves = max(buckling_waves, case.length / case.buckle_length, shape.half_waves) * span / case.length
    slender_plating, slender_web = case.short_side_slenderness > SLENDER, _web_slenderness(case) > SLENDER
    fine = not case.stiffeners or (case.mainly_axial and (slender_plating or slender_web))
    # A model several bays wide is there for the long overall buckle: the plating's own is analysed apart.
    per_wave = FEWEST_PIECES if shape.bow_bays else MANY_PIECES if fine else FEW_PIECES
    if per_wave == MANY_PIECES and case.stiffeners and not slender_plating:  # only the web's own waves need so many
        per_wave = np.clip(MANY_PIECES * 1.5 * buckling_waves / waves, FEW_PIECES, MANY_PIECES)
    pieces = max(
        per_wave * max(waves, 2 if case.stiffeners else 1),
        FEWEST_PIECES * max(count for count, _ in shape.waves) * span / case.length,
    )
    in_half = math.ceil(pieces * (refinement + 1) / 4 - 0.25)
    if case.opening_length:
        ends = divided(case, span, case.opening_length, span / 2 / in_half, PIECES_IN_RADIUS * (refinement + 1) / 2)
        along = splines_between(reach, ends / span)
    else:
        along = splines(reach, in_half, _yields_at_supports(case) or case.sniped)
    return Layout(span, reach, along, section_of(case, *width_of(case, shape), refinement), 2 + 2 * (refinement // 2))


def _length(case: Case, shape: Shape) -> tuple[float, Reach]:
    if not case.stiffeners:
        wave = case.length / shape.half_waves
        axial = not (case.transverse_stress or case.transverse_stress_2 or case.shear_stress or case.pressure)
        repeats = (
            axial and len(shape.waves) == 1 and not (case.radius or case.opening_length or case.sides == "outstand")
        )
        # Waves near the buckling length keep their nodal lines, so that half of one stands for the plate.
        if repeats and min(0.5 * case.buckle_length, case.length) <= wave <= 1.25 * case.buckle_length:
            return wave, "half-span"
        return case.length, "span"
    symmetric = all(count % 2 for count, _ in shape.waves) and not case.loads.transverse_bending
    if case.shear_stress:
        symmetric = symmetric and case.wide and not case.flange_offset and shape.waves_across % 2 == 1
    if case.pinned:
        return case.length, "half-span" if symmetric else "span"
    return case.length, "over-frame" if symmetric else "two-spans"


def width_of(case: Case, shape: Shape) -> tuple[Edges, int]:
    """A bay's centre line is a mirror unless shear, a one-sided flange or waves across the bay break the symmetry."""
    if case.sides == "outstand":
        return "outstand", 1
    axial, transverse, _ = case.stresses
    waves_across = transverse > 0 and (case.spacing > case.buckle_width or axial < 0)
    waves_across |= shape.waves_across % 2 == 0 or (case.radius > 0 and not case.wide)
    lopsided = case.shear_stress or case.flange_offset or waves_across or case.loads.axial_bending
    if case.wide:
        lopsided = lopsided or (case.radius and shape.bow_bays == 1)  # a mirror gives neighbours the same bow
        return ("periodic", 2 * max(shape.bow_bays, 1)) if lopsided else ("mirrored", max(shape.bow_bays, 1))
    return "hinged" if case.stiffeners or lopsided else "half", case.stiffeners + 1


def section_of(case: Case, edges: Edges, bays: int, refinement: int, welded: bool = True) -> Section:
    """Strips end where the stress jumps: at the weld's tensile zone, or else by the hinge that pressure forms."""

    def refined(degrees: Degrees) -> Degrees:
        return Degrees(*(degree + refinement - 1 for degree in degrees))

    # A narrower tensile zone is spread over this width, at a lower stress.
    tensile = max(case.tensile_zone, 0.01 * case.spacing) if case.residual_stress and welded else 0.0
    hinged = welded and (_yields_at_supports(case) or case.sniped or case.sides == "clamped")
    edge = tensile or (0.1 * min(case.spacing, case.length) if hinged else 0.0)
    if not case.stiffeners:
        inner = BARE_PLATE
    else:
        inner = SLENDER_PLATING if case.short_side_slenderness > SLENDER and not edge else PLATING
    count = max(math.ceil(case.spacing / min(case.buckle_width, case.buckle_length) - 0.25), 1)
    by_edge = SHEARED_STRIP if (case.much_shear and not case.wide) or not case.plain else EDGE_STRIP
    plating = [(edge, refined(by_edge))] if edge else []
    if case.opening_length:
        plating = [(end, refined(BY_OPENING)) for end in _ends_by_opening(case, tensile, count)]
    else:
        plating += [(float(end), refined(inner)) for end in np.linspace(edge, case.spacing / 2, count + 1)[1:]]

    outstand = (case.flange_width / 2 + case.flange_offset) * math.sqrt(case.stiffener_yield_stress / case.modulus)
    bends = refinement > 1 or outstand > 0.25 * case.flange_thickness
    web = SLENDER_WEB if _web_slenderness(case) > SLENDER or case.sniped else WEB
    return build_section(case, Division(plating, refined(web), refinement + 1, bends), edges, bays, tensile)


def _ends_by_opening(case: Case, tensile: float, count: int) -> list[float]:
    """Of the strips of half a bay. The weld's tensile zone takes the place of an end that is near its own."""
    ends = divided(case, case.spacing, case.opening_width, case.spacing / (2 * count + 2), STRIPS_IN_RADIUS)[1:]
    if tensile:
        ends = np.sort([tensile, *ends[:-1][np.abs(ends[:-1] - tensile) > 0.3 * np.diff(ends)], ends[-1]])
    return ends.tolist()


def _yields_at_supports(case: Case) -> bool:
    """Pressure forms hinges beside stiffeners and frames; shear and twist yield a narrow band along a hinged edge."""
    return bool(case.pressure and case.stiffeners) or case.much_shear


def _web_slenderness(case: Case) -> float:
    """The beta of a plate that buckles at the same stress: a flat bar, with its free edge, counts three times."""
    if not case.stiffeners:
        return 0.0
    beta = case.web_height / case.web_thickness * math.sqrt(case.stiffener_yield_stress / case.modulus)
    return beta if case.flange_width else 3 * beta
