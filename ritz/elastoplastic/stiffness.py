"""Sums the tangent stiffness: across each strip, then along the panel, each as a matrix product.

A *pair* is two parts of one strip. Its *band* holds the stiffness between each spline of the one and the seven nearest
splines of the other.
"""

from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.elastoplastic.along import Splines
from ritz.elastoplastic.assembly import ACROSS, ALONG, FIELD_STARTS, Basis, Terms, forces_of
from ritz.elastoplastic.dissection import Fronts, places_of
from ritz.elastoplastic.products import multiply
from ritz.model.arrays import Array

GRADIENTS = len(ALONG)
# Each two gradients (a, b), grouped by the orders (p, q) of their derivatives along the panel.
_ORDERS = (3 * ALONG[:, None] + ALONG).ravel()
FIRST, SECOND = np.array(np.divmod(np.argsort(_ORDERS, kind="stable"), GRADIENTS))
GROUP_STARTS = np.searchsorted(np.sort(_ORDERS), np.arange(10))
# Splines i and j are row 6 i + j + 3 of a band, so the sixteen that meet in a piece lie within 22 rows.
BAND, PIECE_ROWS = 7, 22
IN_PIECE = (6 * np.arange(4)[:, None] + np.arange(4)).ravel()


class Plan(NamedTuple):
    """What stays the same from one tangent to the next."""

    across: Array  # each strip's [(a, b), line, pair] in turn: the products of its parts' values
    along: Array  # [piece, station in it x (p, q), band row]: the products of the splines
    first_splines: Array  # of each piece
    places: Array  # in the factors, of each strip's [band row, pair] in turn
    scales: Array  # likewise: the product of the two terms' factors
    uniform_places: Array  # [uniform strain, unknown]
    diagonal: Array
    entries: int


def plan_of(basis: Basis, along: Splines, fronts: Fronts) -> Plan:
    pieces = len(along.first_splines)
    products = np.zeros((pieces, 18, PIECE_ROWS))
    products[:, :, IN_PIECE] = np.einsum("pix,qjx->xpqij", basis.splines, basis.splines).reshape(pieces, 18, 16)
    origin, owner, column = places_of(fronts)
    unknowns = np.arange(len(origin))
    uniform = unknowns[-len(basis.uniform) :, None]
    low, high = np.minimum(uniform, unknowns), np.maximum(uniform, unknowns)
    places, scales = _band_places(basis, along.first_splines, origin, owner, column)
    return Plan(
        _across_products(basis),
        products,
        along.first_splines,
        places,
        scales,
        uniform_places=origin[low] + column[owner[low], high],
        diagonal=origin + column[owner, unknowns],
        entries=int(fronts.starts[-1]),
    )


@compiled
def _pairs(basis: Basis, strip: int) -> Array:
    start, stop = basis.strip_parts[strip], basis.strip_parts[strip + 1]
    pairs, count = np.empty(((stop - start) * (stop - start + 1) // 2, 2), np.int64), 0
    for one in range(start, stop):
        for two in range(start, one + 1):
            pairs[count, 0], pairs[count, 1] = one, two
            count += 1
    return pairs


@compiled
def _across_products(basis: Basis) -> Array:
    strips, size = len(basis.strip_lines) - 1, 0
    for strip in range(strips):
        size += GRADIENTS**2 * (basis.strip_lines[strip + 1] - basis.strip_lines[strip]) * len(_pairs(basis, strip))
    products, values, start = np.zeros(size), basis.part_values, 0
    for strip in range(strips):
        lines, pairs = basis.strip_lines[strip + 1] - basis.strip_lines[strip], _pairs(basis, strip)
        for pair in range(len(pairs)):
            one, two = pairs[pair, 0], pairs[pair, 1]
            field, other = basis.part_field[one], basis.part_field[two]
            for k in range(GRADIENTS**2):
                a, b = FIRST[k], SECOND[k]
                if (
                    FIELD_STARTS[field] <= a < FIELD_STARTS[field + 1]
                    and FIELD_STARTS[other] <= b < FIELD_STARTS[other + 1]
                ):
                    for line in range(lines):
                        place = start + (k * lines + line) * len(pairs) + pair
                        products[place] = values[one, ACROSS[a], line] * values[two, ACROSS[b], line]
        start += GRADIENTS**2 * lines * len(pairs)
    return products


@compiled
def _band_places(basis: Basis, first_splines: Array, origin: Array, owner: Array, column: Array) -> tuple[Array, Array]:
    strips, count, rows = len(basis.strip_lines) - 1, basis.equation.shape[1], BAND * (first_splines[-1] + 4)
    met = np.zeros(rows, np.bool_)
    for first in first_splines:
        for row in IN_PIECE:
            met[BAND * first + 3 + row] = True
    size = 0
    for strip in range(strips):
        size += rows * len(_pairs(basis, strip))
    places, scales, entry = np.zeros(size, np.uint32), np.zeros(size, np.int8), 0
    for strip in range(strips):
        pairs = _pairs(basis, strip)
        for row in range(rows):
            i, j = (row // BAND) % count, (row // BAND + row % BAND - 3) % count  # periodic splines wrap round
            for pair in range(len(pairs) if met[row] else 0):
                one, two = pairs[pair, 0], pairs[pair, 1]
                shape, partner = basis.part_shape[one], basis.part_shape[two]
                first, second = basis.equation[shape, i], basis.equation[partner, j]
                low, high = min(first, second), max(first, second)
                # Each entry stands for its mirror image too, unless a part with itself lists both.
                if low >= 0 and (one != two or first <= second):
                    both = 2 if one != two and first == second else 1
                    places[entry + pair] = origin[low] + column[owner[low], high]
                    scales[entry + pair] = both * basis.factor[shape, i] * basis.factor[partner, j]
            entry += len(pairs)
    return places, scales


@compiled
def hessian_of(terms: Terms, rates: Array, resultants: Array, tangent: Array) -> Array:
    """Second derivatives of the energy by the gradients, [a, b, point] for b <= a: material, then geometric."""
    count = rates.shape[1]
    hessian, column = np.zeros((GRADIENTS, GRADIENTS, count)), np.empty((6, count))
    for b in range(GRADIENTS):
        column[:] = 0
        for term in range(len(rates)):
            if terms.gradient[term] == b:
                j = terms.strain[term]
                for i in range(6):
                    for k in range(count):
                        column[i, k] += tangent[i, j, k] * rates[term, k]
        for term in range(len(rates)):
            a, i, factor = terms.gradient[term], terms.strain[term], terms.quadratic[term, b]
            if a >= b:
                for k in range(count):
                    hessian[a, b, k] += rates[term, k] * column[i, k] + factor * resultants[i, k]
    return hessian


@compiled
def add_stiffness(basis: Basis, plan: Plan, hessian: Array, entries: Array) -> None:
    """Add the stiffness between the spline terms."""
    stations, rows = basis.spline_numbers.shape[1], BAND * (plan.first_splines[-1] + 4)
    product, entry = 0, 0
    for strip in range(len(basis.strip_lines) - 1):
        start, lines = basis.strip_lines[strip], basis.strip_lines[strip + 1] - basis.strip_lines[strip]
        parts = basis.strip_parts[strip + 1] - basis.strip_parts[strip]
        pairs = parts * (parts + 1) // 2
        across = plan.across[product : product + GRADIENTS**2 * lines * pairs].reshape(-1, pairs)
        product += across.size

        own = np.empty((GRADIENTS**2, lines * stations))
        for k in range(len(own)):
            source = hessian[max(FIRST[k], SECOND[k]), min(FIRST[k], SECOND[k]), start * stations :]
            for point in range(own.shape[1]):
                own[k, point] = source[point]
        by_line, section = own.reshape(-1, stations), np.empty((stations, 9, pairs))
        for orders in range(9):
            begin, end = GROUP_STARTS[orders] * lines, GROUP_STARTS[orders + 1] * lines
            multiply(1.0, by_line[begin:end, 0:], across[begin:end, 0:], section[:, orders], False, False)

        by_piece, band = section.reshape(-1, 18, pairs), np.zeros((rows, pairs))
        for piece, first in enumerate(plan.first_splines):
            own_rows = band[BAND * first + 3 : BAND * first + 3 + PIECE_ROWS, 0:]
            multiply(1.0, plan.along[piece, :, 0:], by_piece[piece, :, 0:], own_rows, True, False)

        values, places, scales = band.reshape(-1), plan.places[entry:], plan.scales[entry:]
        for k in range(len(values)):
            if scales[k]:
                entries[places[k]] += scales[k] * values[k]
        entry += len(values)


@compiled
def add_uniform_stiffness(basis: Basis, places: Array, hessian: Array, entries: Array) -> None:
    """Add the rows of the uniform strains, which meet every other unknown."""
    uniform, stations, size = basis.uniform, basis.spline_numbers.shape[1], places.shape[1]
    field_of = hessian.reshape(GRADIENTS, GRADIENTS, -1, stations)
    for k in range(len(uniform)):
        conjugates = np.zeros(field_of.shape[1:])
        for b in range(GRADIENTS):
            for line in range(uniform.shape[2]):
                value = uniform[k, b, line]
                if value:
                    for a in range(GRADIENTS):
                        high, low = max(a, b), min(a, b)
                        for x in range(stations):
                            conjugates[a, line, x] += value * field_of[high, low, line, x]
        forces = forces_of(basis, conjugates.reshape(GRADIENTS, -1), size)
        for unknown in range(size - len(uniform) + k + 1):
            entries[places[k, unknown]] += forces[unknown]
