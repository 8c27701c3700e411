"""From amplitudes to strains, and from stresses back to forces, one direction at a time.

Every term of the basis is a spline along the panel times a shape of the cross-section, so each sum over points splits
into one across and one along. Arrays over points are [..., line, station]: the innermost loops run along the panel.
"""

from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.model.arrays import Array
from ritz.symbolic.walls import GRADIENTS, strain_law

# The gradients of u, v and w start at these places in GRADIENTS, and have these orders along and across.
FIELD_STARTS = np.searchsorted([name[0] for name in GRADIENTS], ["u", "v", "w", "x"])
ALONG = np.array([name[2:].count("x") for name in GRADIENTS])
ACROSS = np.array([name[2:].count("s") for name in GRADIENTS])


class Basis(NamedTuple):
    """A *part* is what one shape of the section does to one field (u, v or w) of one strip."""

    splines: Array  # [derivative, 4, station]: the four that are not zero there
    spline_numbers: Array  # [4, station]
    strip_lines: Array  # the first line of each strip, and one past the last
    strip_parts: Array  # likewise
    part_shape: Array
    part_field: Array
    part_values: Array  # [part, derivative, line within the strip]
    equation: Array  # [shape, spline]: the unknown that the term follows, or -1 where it is held
    factor: Array  # [shape, spline]: its multiple of that unknown
    uniform: Array  # [strain, gradient, line]: the uniform strains, which are the last unknowns
    uniform_along: Array  # [strain, station]: a factor of each


class Terms(NamedTuple):
    """The nonzero derivatives of strain by gradient: each is ``linear + quadratic @ gradients``."""

    strain: Array
    gradient: Array
    linear: Array
    quadratic: Array


def strain_terms() -> Terms:
    law = strain_law()
    strain, gradient = np.array(np.nonzero((law.linear != 0) | law.quadratic.any(axis=2))).copy()
    return Terms(strain, gradient, law.linear[strain, gradient], law.quadratic[strain, gradient])


@compiled
def gradients_of(basis: Basis, unknowns: Array) -> Array:
    """[gradient, point]."""
    splines, numbers, values, uniform = basis.splines, basis.spline_numbers, basis.part_values, basis.uniform
    shapes, stations = len(basis.equation), numbers.shape[1]
    along = np.zeros((shapes, 3, stations))
    for shape in range(shapes):
        equation, factor = basis.equation[shape], basis.factor[shape]
        for i in range(4):
            for x in range(stations):
                amplitude = factor[numbers[i, x]] * unknowns[equation[numbers[i, x]]]
                for order in range(3):
                    along[shape, order, x] += amplitude * splines[order, i, x]
    gradients = np.zeros((len(ALONG), uniform.shape[2], stations))
    for strip in range(len(basis.strip_lines) - 1):
        start, stop = basis.strip_lines[strip], basis.strip_lines[strip + 1]
        for part in range(basis.strip_parts[strip], basis.strip_parts[strip + 1]):
            shape, field = basis.part_shape[part], basis.part_field[part]
            for a in range(FIELD_STARTS[field], FIELD_STARTS[field + 1]):
                for line in range(start, stop):
                    value, order = values[part, ACROSS[a], line - start], ALONG[a]
                    for x in range(stations):
                        gradients[a, line, x] += value * along[shape, order, x]
    for k in range(len(uniform)):
        for a in range(len(ALONG)):
            for line in range(uniform.shape[2]):
                value = uniform[k, a, line] * unknowns[len(unknowns) - len(uniform) + k]
                if value:
                    for x in range(stations):
                        gradients[a, line, x] += value * basis.uniform_along[k, x]
    return gradients.reshape(len(ALONG), -1)


@compiled
def forces_of(basis: Basis, conjugates: Array, size: int) -> Array:
    """The transpose of ``gradients_of``: the forces on the unknowns, of what works on each gradient at each point."""
    splines, numbers, values, uniform = basis.splines, basis.spline_numbers, basis.part_values, basis.uniform
    shapes, stations = len(basis.equation), numbers.shape[1]
    field_of = conjugates.reshape(len(ALONG), -1, stations)
    along, forces = np.zeros((shapes, 3, stations)), np.zeros(size)
    for strip in range(len(basis.strip_lines) - 1):
        start, stop = basis.strip_lines[strip], basis.strip_lines[strip + 1]
        for part in range(basis.strip_parts[strip], basis.strip_parts[strip + 1]):
            shape, field = basis.part_shape[part], basis.part_field[part]
            for a in range(FIELD_STARTS[field], FIELD_STARTS[field + 1]):
                for line in range(start, stop):
                    value, order = values[part, ACROSS[a], line - start], ALONG[a]
                    for x in range(stations):
                        along[shape, order, x] += value * field_of[a, line, x]
    for shape in range(shapes):
        equation, factor = basis.equation[shape], basis.factor[shape]
        for i in range(4):
            for x in range(stations):
                force = 0.0
                for order in range(3):
                    force += along[shape, order, x] * splines[order, i, x]
                forces[equation[numbers[i, x]]] += factor[numbers[i, x]] * force
    for k in range(len(uniform)):
        for a in range(len(ALONG)):
            for line in range(uniform.shape[2]):
                if uniform[k, a, line]:
                    for x in range(stations):
                        forces[size - len(uniform) + k] += (
                            uniform[k, a, line] * basis.uniform_along[k, x] * field_of[a, line, x]
                        )
    return forces


@compiled
def strains_of(terms: Terms, gradients: Array, initial: Array) -> tuple[Array, Array]:
    """Marguerre's strains, measured from the stress-free ``initial`` gradients, and their derivatives [term, point]."""
    count = gradients.shape[1]
    strains, rates = np.zeros((6, count)), np.empty((len(terms.strain), count))
    for term in range(len(terms.strain)):
        strain, own, rate = strains[terms.strain[term]], gradients[terms.gradient[term]], rates[term]
        linear = terms.linear[term]
        for k in range(count):
            rate[k] = linear
            strain[k] += linear * own[k]
        for b in range(len(gradients)):
            factor = terms.quadratic[term, b]
            if factor:
                for k in range(count):
                    rate[k] += factor * (initial[b, k] + gradients[b, k])
                    strain[k] += factor * (initial[b, k] + gradients[b, k] / 2) * own[k]
    return strains, rates


@compiled
def conjugates_of(terms: Terms, rates: Array, resultants: Array) -> Array:
    conjugates = np.zeros((len(ALONG), rates.shape[1]))
    for term in range(len(rates)):
        a, i = terms.gradient[term], terms.strain[term]
        for k in range(rates.shape[1]):
            conjugates[a, k] += rates[term, k] * resultants[i, k]
    return conjugates
