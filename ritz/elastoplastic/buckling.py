"""Elastic buckling of the perfect, stress-free panel. Loads are multiples of ``Case.loads``."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from ritz.elastoplastic.across import Section
from ritz.elastoplastic.assembly import ALONG, FIELD_STARTS
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.layout import lay_out, section_of, width_of
from ritz.elastoplastic.material import elastic_moduli
from ritz.elastoplastic.structure import SLOPES, Structure
from ritz.model.arrays import Array, Number
from ritz.model.classical import rigidity
from ritz.model.initial_shape import Shape
from ritz.model.row import Loads
from ritz.symbolic.walls import strain_law

FLAT = Shape(((1, 0.0),))
MOST_LANCZOS_STEPS = 40
TOLERANCE = 3e-4  # of a buckling load in shear
MOST_BAYS = 4  # in a half-wave of the overall buckle that runs across a wide panel


class Buckle(NamedTuple):
    load: float  # infinite where there is none
    half_waves: int


def axial_buckling(case: Case, refinement: int) -> Buckle:
    """Its load is the axial stress: at the more compressed edge, where a compression varies."""
    highest, bending = case.stresses[0], case.loads.axial_bending
    share = bending / highest if highest > 0 else 0.0
    loads = Loads(axial=1 - abs(share), axial_bending=share)
    case = case.under(loads)
    buckle = _sinusoidal(section_of(case, *width_of(case, FLAT), refinement, welded=False), loads)
    if _couples_waves(case):
        return buckle._replace(load=buckling_load(case, refinement, buckle.half_waves) * case.stresses[0])
    return buckle


def buckling_load(case: Case, refinement: int, half_waves: int = 1) -> float:
    axial, transverse, shear = case.stresses
    if max(axial, transverse) <= 0 and shear**2 <= axial * transverse:  # no direction is in compression
        return math.inf
    case, lowest = replace(case, residual_stress=0.0, pressure=0.0), math.inf
    overall, bays = overall_buckling(case)
    if _couples_waves(case):
        # Much shear may favour a buckle without the half-turn symmetry that an odd shape is modelled with.
        lowest = _coupled(case, Shape(((2, 0.0),)) if case.much_shear or not shear else FLAT, refinement, half_waves)
        if overall < 1.5 * lowest:
            widths = range(max(bays - 1, 1), bays + 2) if case.radius else [bays]
            return min(lowest, *(_coupled(case, replace(FLAT, bow_bays=width), refinement, 1) for width in widths))
        return lowest
    for bays in range(1, MOST_BAYS + 1 if overall < math.inf else 2):
        section = section_of(case, *width_of(case, replace(FLAT, bow_bays=bays)), refinement)
        lowest = min(lowest, _sinusoidal(section, case.loads, only_longest=bays > 1).load)
    return lowest


def _couples_waves(case: Case) -> bool:
    """Whether no single sine along the panel is a buckling mode. A curved panel's buckle moves its straight edges."""
    return bool(case.loads.shear or case.loads.transverse_bending or case.sniped or case.opening_length or case.radius)


def overall_buckling(case: Case) -> tuple[float, int]:
    """An estimate, as an orthotropic plate, for a wide panel whose stiffeners buckle in waves across it.

    Returns the load and the bays in a half-wave. The load is infinite if they would rather all bend one way.
    """
    axial, transverse, shear = case.stresses
    if not case.wide or (transverse <= 0 and not shear and not case.radius):
        return math.inf, 0
    a, t = case.length, case.thickness
    smeared = t + case.bar_area / case.spacing
    along = case.squash_stress / case.column_slenderness**2 * smeared * (a / np.pi) ** 2
    across = rigidity(t, case.modulus, case.poisson)
    stretching = along * shell_stiffening(case)  # the narrower the waves, the less of it is left
    bays = np.arange(1 if case.radius else 2, MOST_BAYS + 1)
    ratio = (a / (bays * case.spacing)) ** 2
    resistance = (np.pi / a) ** 2 * (along + 2 * across * ratio + across * ratio**2 + stretching / (1 + ratio) ** 2)
    normal = (axial * smeared + transverse * t * ratio) / resistance
    # Seydel's long orthotropic plate in shear, combined with the normal stresses by the usual parabola.
    sheared = abs(shear) * t * a**2 / (32.5 * (along**3 * across) ** 0.25)
    usage = normal / 2 + np.sqrt(normal**2 / 4 + sheared**2)
    skewed = np.abs(np.log(bays * case.spacing / (1.1 * a * (across / along) ** 0.25)))
    best = np.argmin(skewed) if sheared > normal.max() else np.argmax(usage)
    as_column = axial * smeared * (a / np.pi) ** 2 / (along + stretching)
    return (float(1 / usage[best]), int(bays[best])) if usage[best] > max(as_column, 0) else (math.inf, 0)


def shell_stiffening(case: Case) -> float:
    """What the stretching of curved plating adds to the stiffeners' buckling load, as a share, if all bow one way."""
    if not (case.radius and case.stiffeners):
        return 0.0
    column = case.squash_stress / case.column_slenderness**2 * (case.thickness + case.bar_area / case.spacing)
    return case.modulus * case.thickness * (case.length / (math.pi * case.radius)) ** 2 / column


def _prestress(plating: Array, axial: Array, transverse: Number, shear: float) -> Array:
    """The stresses [3, place] that work on the mid-surface strains."""
    return np.array([-(axial + transverse * plating) / 2, -(axial - transverse * plating) / 2, shear * plating])


def _sinusoidal(section: Section, loads: Loads, only_longest: bool = False) -> Buckle:
    """Without shear each number of half-waves buckles on its own, with u a cosine and v and w sines."""
    case, law = section.case, strain_law()
    gradients, thickness = section.gradients(), section.lines("thickness")
    areas = section.lines("widths") * thickness
    signs = np.where(np.where(np.arange(len(ALONG)) < FIELD_STARTS[1], ALONG == 1, ALONG == 2), -1, 1)
    moduli = elastic_moduli(case.modulus, case.poisson)[:, None] * areas
    rigidities = np.concatenate([moduli, moduli * thickness**2 / 12]).reshape(-1, 1)
    axial = loads.axial + loads.axial_bending * case.across_share(section.lines("y"))
    prestress = _prestress(section.lines("wall") == "plating", axial, loads.transverse, 0)
    softening = -np.einsum("iaa,il->al", law.quadratic[:3], prestress * areas)
    size = gradients.shape[2]

    @cache
    def load(count: int) -> float:
        scaled = gradients * (signs * (count * np.pi / case.length) ** ALONG)[:, None, None]
        strains, slopes = (law.linear @ scaled.reshape(len(ALONG), -1)).reshape(-1, size), scaled.reshape(-1, size)
        stiffness, geometric = strains.T @ (rigidities * strains), slopes.T @ (softening.reshape(-1, 1) * slopes)
        usage = eigh(geometric, stiffness, eigvals_only=True, subset_by_index=[size - 1] * 2, check_finite=False)[0]
        return float(1 / usage) if usage > 1e-12 / case.yield_stress else math.inf

    if only_longest:
        return Buckle(load(1), 1)
    walls = [
        case.buckle_length,
        *(width for width in (case.web_height, case.flange_width) if width > 8 * case.thickness),
    ]
    most = max((2.5 if case.radius else 2.0) * case.length / min(walls), 2)
    counts = sorted({round(1.3**power) for power in range(math.ceil(math.log(most, 1.3)) + 1)})
    coarse = [math.inf, *map(load, counts), math.inf]
    found = []
    for place, count in enumerate(counts):
        if coarse[place + 1] <= min(coarse[place], coarse[place + 2]):
            for way in (1, -1):
                while 1 <= count + way <= 2 * most and load(count + way) < load(count):
                    count += way
            found.append(Buckle(load(count), count))
    return min(found)


def _membrane_forces(structure: Structure) -> Array:
    """[3, point] at unit load. Round an opening or a sniped end they have to be solved for."""
    case = structure.case
    if case.sniped or case.opening_length:
        motion = structure.elastic[0].solve(structure.load(*case.loads))
        stresses = structure.moduli[:, None] * (strain_law().linear[:3] @ structure.gradients(motion))
    else:
        axial, transverse = structure.nominal_stresses(case.loads)
        at_points = structure.spread(structure.plating), structure.spread(axial), np.tile(transverse, len(axial))
        stresses = _prestress(*at_points, case.loads.shear)
    return stresses * structure.volume


def _coupled(case: Case, shape: Shape, refinement: int, half_waves: int) -> float:
    """Where the half-waves are coupled, this is an eigenvalue of the whole model: K + load x G is singular.

    Lanczos's method approaches it from above, and does so quickly on the factors of K + shift x G for a shift that is
    close below it. The signs of the pivots prove that a shift is below.
    """
    structure = Structure(lay_out(case, shape, half_waves, refinement), shape)
    rest = structure.unstressed
    resultants = np.zeros_like(rest.resultants)
    resultants[:3] = _membrane_forces(structure)
    softening = -np.tensordot(strain_law().quadratic[:3, SLOPES][:, :, SLOPES], resultants[:3], (0, 0))

    def softened(motion: Array) -> Array:
        gradients = structure.gradients(motion)
        conjugates = np.zeros_like(gradients)
        conjugates[SLOPES] = np.einsum("abk,bk->ak", softening, gradients[SLOPES])
        return structure.forces(conjugates)

    below, above, shift, factors = 0.0, math.inf, 0.0, structure.elastic[0]
    while below < 1 / case.yield_strain:
        if factors.unstable_modes:
            above, shift = shift, (below + shift) / 2
        else:
            usage, settled = _largest_eigenvalue(factors.solve, softened, structure.size)
            below, above = shift, min(above, shift + 1 / usage if usage > 0 else math.inf)
            if settled or above < (1 + TOLERANCE) * below:
                return above if above < 1 / case.yield_strain else math.inf
            shift = min(below + 0.8 * (above - below), 30 * max(below, 1))
        factors = structure.factorise(rest._replace(resultants=shift * resultants))
    return math.inf


def _largest_eigenvalue(
    solve: Callable[[Array], Array], soften: Callable[[Array], Array], size: int
) -> tuple[float, bool]:
    """Of solve(soften(motion)), by Lanczos's method in the product of the stiffness; and whether it has settled."""
    forces, earlier = soften(np.random.default_rng(0).standard_normal(size)), np.zeros(size)
    diagonal, beside, estimates = [], [], []
    for _ in range(MOST_LANCZOS_STEPS):
        motion = solve(forces)
        length = math.sqrt(abs(motion @ forces))
        motion, forces = motion / length, forces / length
        softened = soften(motion)
        diagonal.append(motion @ softened)
        beside.append(length)
        forces, earlier = softened - diagonal[-1] * forces - length * earlier, forces
        estimates.append(np.linalg.eigvalsh(np.diag(diagonal) + np.diag(beside[1:], -1))[-1])
        if len(estimates) > 8 and 0 < estimates[-1] < (1 + TOLERANCE) * estimates[-6]:
            return float(estimates[-1]), True
    return float(estimates[-1]), False
