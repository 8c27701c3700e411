"""Elastic-perfectly plastic steel in plane stress (von Mises, flow theory), summed through a wall's layers.

Strains are (along + across, along - across, shear). The stresses that work on them are the mean p, half the
difference d, and the shear t. Then p = bulk x strain, (d, t) = rigidity x strain, and yield is p^2 + 3 d^2 + 3 t^2.
"""

from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.model.arrays import Array

# A fully yielded section has no stiffness along its flow. This share of the elastic stiffness is left in the
# tangent, not in the stress, so that Newton's equations can still be solved.
TRACE_OF_STIFFNESS = 1e-7


def elastic_moduli(modulus: float, poisson: float) -> Array:
    rigidity = modulus / (2 * (1 + poisson))
    return np.array([modulus / (2 * (1 - poisson)), rigidity, rigidity])


def von_mises(stress: Array) -> Array:
    return np.sqrt(stress[0] ** 2 + 3 * (stress[1] ** 2 + stress[2] ** 2))


class Steel(NamedTuple):
    """The walls at the points of a model."""

    thickness: Array
    strength: Array
    volume: Array  # that each point stands for
    moduli: Array
    levels: Array
    shares: Array


@compiled
def respond(steel: Steel, strains: Array, plastic: Array) -> tuple[Array, Array, Array, float]:
    """One backward-Euler step at every point, from the plastic strains [layer, 3, point] of the last equilibrium.

    Returns the forces and moments [6, point], weighted for integration; the new plastic strains; the plastic
    multipliers [layer, point]; and the stored plus dissipated energy, of which the forces are the gradient.
    """
    thickness, strength, volume, moduli, levels, shares = steel
    count, bulk, rigidity = strains.shape[1], moduli[0], moduli[1]
    resultants, flowed, flows = np.zeros((6, count)), np.empty_like(plastic), np.zeros((len(levels), count))
    stress, energy = np.empty((3, count)), 0.0
    for layer in range(len(levels)):
        level, share, flow = levels[layer], shares[layer], flows[layer]
        _elastic_stress(steel, strains, plastic, layer, stress)
        _plastic_multiplier(stress, strength, bulk, rigidity, flow)
        for k in range(count):
            keep_mean, keep_shear = 1 / (1 + bulk * flow[k]), 1 / (1 + 3 * rigidity * flow[k])
            p, d, t = stress[0, k] * keep_mean, stress[1, k] * keep_shear, stress[2, k] * keep_shear
            stress[0, k], stress[1, k], stress[2, k] = p, d, t
            stored = (p * p / bulk + (d * d + t * t) / rigidity) / 2
            energy += share * volume[k] * (stored + flow[k] * (p * p + 3 * (d * d + t * t)))
        for i in range(3):
            normal = 3.0 if i else 1.0
            for k in range(count):
                flowed[layer, i, k] = plastic[layer, i, k] + normal * flow[k] * stress[i, k]
            for k in range(count):
                force = share * volume[k] * stress[i, k]
                resultants[i, k] += force
                resultants[i + 3, k] += force * level * thickness[k]
    return resultants, flowed, flows, energy


@compiled
def tangent_of(steel: Steel, strains: Array, flowed: Array, flows: Array) -> Array:
    """The derivative [6, 6, point] of the forces and moments of ``respond``, from what it returned."""
    thickness, _, volume, moduli, levels, shares = steel
    count, bulk, rigidity = strains.shape[1], moduli[0], moduli[1]
    tangent, stress, local = np.zeros((6, 6, count)), np.empty((3, count)), np.empty((3, 3, count))
    for layer in range(len(levels)):
        level, share, flow = levels[layer], shares[layer], flows[layer]
        _elastic_stress(steel, strains, flowed, layer, stress)
        for k in range(count):
            p, d, t = stress[0, k], stress[1, k], stress[2, k]
            soft_bulk, soft_rigidity = bulk / (1 + bulk * flow[k]), rigidity / (1 + 3 * rigidity * flow[k])
            n0, n1, n2 = soft_bulk * p, 3 * soft_rigidity * d, 3 * soft_rigidity * t
            loss = (1 - TRACE_OF_STIFFNESS) / (n0 * p + 3 * (n1 * d + n2 * t)) if flow[k] > 0 else 0.0
            local[0, 0, k] = soft_bulk - loss * n0 * n0
            local[1, 1, k] = soft_rigidity - loss * n1 * n1
            local[2, 2, k] = soft_rigidity - loss * n2 * n2
            local[1, 0, k], local[2, 0, k], local[2, 1, k] = -loss * n0 * n1, -loss * n0 * n2, -loss * n1 * n2
        for i in range(3):
            for j in range(3):
                source = local[max(i, j), min(i, j)]
                stretching, coupling, bending = tangent[i, j], tangent[i + 3, j], tangent[i + 3, j + 3]
                for k in range(count):
                    stiffness, z = share * volume[k] * source[k], level * thickness[k]
                    stretching[k] += stiffness
                    coupling[k] += stiffness * z
                    bending[k] += stiffness * z * z
    for i in range(3):
        for j in range(3):
            for k in range(count):
                tangent[j, i + 3, k] = tangent[i + 3, j, k]
    return tangent


@compiled
def _elastic_stress(steel: Steel, strains: Array, plastic: Array, layer: int, stress: Array) -> None:
    level, thickness = steel.levels[layer], steel.thickness
    for i in range(3):
        modulus = steel.moduli[i]
        for k in range(len(thickness)):
            stress[i, k] = modulus * (strains[i, k] + level * thickness[k] * strains[i + 3, k] - plastic[layer, i, k])


@compiled
def _plastic_multiplier(trial: Array, strength: Array, bulk: float, rigidity: float, flow: Array) -> None:
    """Newton's method on 1 / (von Mises stress), which is so nearly linear that three steps reach rounding error."""
    for k in range(len(flow)):
        mean, shear = trial[0, k] ** 2, 3 * (trial[1, k] ** 2 + trial[2, k] ** 2)
        multiplier = 0.0
        for _ in range(3):
            keep_mean, keep_shear = 1 / (1 + bulk * multiplier), 1 / (1 + 3 * rigidity * multiplier)
            first, second = mean * keep_mean**2, shear * keep_shear**2
            slope = first * bulk * keep_mean + 3 * second * rigidity * keep_shear
            multiplier += (first + second) * (np.sqrt(first + second) / strength[k] - 1) / slope
        flow[k] = multiplier if mean + shear > strength[k] ** 2 else 0.0
