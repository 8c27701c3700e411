"""Sums the tangent stiffness: across each strip, then along the panel, each as a matrix product.

A *pair* is two parts of one strip. Its *band* holds the stiffness between each spline of the one and the seven nearest
splines of the other.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ritz.compiled import compiled
from ritz.elastoplastic.along import Splines
from ritz.elastoplastic.assembly import ACROSS, ALONG, FIELD_STARTS, Basis, Terms, forces_of
from ritz.elastoplastic.dissection import Fronts, places_of
from ritz.elastoplastic.products import multiply
from ritz.model.arrays import Array

GRADIENTS = len(ALONG)
FIELD = np.searchsorted(FIELD_STARTS, np.arange(GRADIENTS), side="right") - 1  # of each gradient: u, v or w
DEFLECTION = FIELD[-1]
# Splines i and j are row 6 i + j + 3 of a band, so the sixteen that meet in a piece lie within 22 rows.
BAND, PIECE_ROWS = 7, 22
IN_PIECE = (6 * np.arange(4)[:, None] + np.arange(4)).ravel()


class Coupling(NamedTuple):
    """The pairs of one kind: stretching with stretching, bending with stretching, or bending with bending.

    Each kind meets only a few of the gradients, so summing them apart spares three quarters of the arithmetic.
    """

    gradients: Array  # [2, any]: each two (a, b) that it meets, by the orders (p, q) of their derivatives along x
    order_starts: Array  # where each (p, q) starts among them
    strip_pairs: Array  # the first pair of each strip, and one past the last
    first_splines: Array  # of each piece
    across: Array  # each strip's [(a, b), line, pair] in turn: the products of its parts' values
    along: Array  # [piece, station in it x (p, q), band row]: the products of the splines
    places: Array  # in the factors, of each strip's [band row, pair] in turn
    scales: Array  # likewise: the product of the two terms' factors


class Plan(NamedTuple):
    """What stays the same from one tangent to the next."""

    couplings: list[Coupling]
    uniform_places: Array  # [uniform strain, unknown]
    diagonal: Array
    entries: int


def plan_of(basis: Basis, along: Splines, fronts: Fronts) -> Plan:
    origin, owner, column = places_of(fronts)
    firsts, parts = along.first_splines, np.arange(len(basis.part_field))
    strip, bends = np.searchsorted(basis.strip_parts, parts, side="right"), basis.part_field == DEFLECTION
    splines = np.einsum("pix,qjx->xpqij", basis.splines, basis.splines).reshape(len(firsts), 2, 9, 16)
    couplings = []
    for one, two in ((False, False), (True, False), (True, True)):
        gradients, orders, order_starts = _gradients_met(one, two)
        paired = (strip[:, None] == strip) & (bends[:, None] == one) & (bends == two)
        pairs = np.argwhere(np.tril(paired) if one == two else paired)
        strip_pairs = np.searchsorted(pairs[:, 0], basis.strip_parts)
        products = np.zeros((len(firsts), 2 * len(orders), PIECE_ROWS))
        products[:, :, IN_PIECE] = splines[:, :, orders].reshape(len(firsts), -1, 16)
        across = _across_products(basis, gradients, pairs, strip_pairs)
        places, scales = _band_places(basis, pairs, strip_pairs, firsts, origin, owner, column)
        couplings.append(Coupling(gradients, order_starts, strip_pairs, firsts, across, products, places, scales))
    unknowns = np.arange(len(origin))
    uniform = unknowns[-len(basis.uniform) :, None]
    low, high = np.minimum(uniform, unknowns), np.maximum(uniform, unknowns)
    return Plan(
        couplings,
        uniform_places=origin[low] + column[owner[low], high],
        diagonal=origin + column[owner, unknowns],
        entries=int(fronts.starts[-1]),
    )


@cache
def _gradients_met(one_bends: bool, two_bends: bool) -> tuple[Array, Array, Array]:
    """Each (a, b) that such a pair meets, their orders as 3 p + q, and where each order starts."""
    bends = FIELD == DEFLECTION
    a, b = np.nonzero((bends[:, None] == one_bends) & (bends == two_bends))
    orders = 3 * ALONG[a] + ALONG[b]
    distinct, counts = np.unique(orders, return_counts=True)
    return np.array([a, b])[:, np.argsort(orders, kind="stable")].copy(), distinct, np.cumsum([0, *counts])


@compiled
def _across_products(basis: Basis, gradients: Array, all_pairs: Array, strip_pairs: Array) -> Array:
    size = 0
    for strip in range(len(strip_pairs) - 1):
        lines = basis.strip_lines[strip + 1] - basis.strip_lines[strip]
        size += gradients.shape[1] * lines * (strip_pairs[strip + 1] - strip_pairs[strip])
    products, values, start = np.zeros(size), basis.part_values, 0
    for strip in range(len(strip_pairs) - 1):
        lines = basis.strip_lines[strip + 1] - basis.strip_lines[strip]
        pairs = all_pairs[strip_pairs[strip] : strip_pairs[strip + 1]]
        for pair in range(len(pairs)):
            one, two = pairs[pair, 0], pairs[pair, 1]
            for k in range(gradients.shape[1]):
                a, b = gradients[0, k], gradients[1, k]
                if FIELD[a] == basis.part_field[one] and FIELD[b] == basis.part_field[two]:
                    for line in range(lines):
                        place = start + (k * lines + line) * len(pairs) + pair
                        products[place] = values[one, ACROSS[a], line] * values[two, ACROSS[b], line]
        start += gradients.shape[1] * lines * len(pairs)
    return products


@compiled
def _band_places(
    basis: Basis, all_pairs: Array, strip_pairs: Array, first_splines: Array, origin: Array, owner: Array, column: Array
) -> tuple[Array, Array]:
    count, rows = basis.equation.shape[1], BAND * (first_splines[-1] + 4)
    met = np.zeros(rows, np.bool_)
    for first in first_splines:
        for row in IN_PIECE:
            met[BAND * first + 3 + row] = True
    places, scales, entry = np.zeros(rows * len(all_pairs), np.uint32), np.zeros(rows * len(all_pairs), np.int8), 0
    for strip in range(len(strip_pairs) - 1):
        pairs = all_pairs[strip_pairs[strip] : strip_pairs[strip + 1]]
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
def _add_coupling(strip_lines: Array, coupling: Coupling, hessian: Array, entries: Array) -> None:
    """Add the stiffness between the spline terms."""
    gradients, order_starts, strip_pairs, first_splines = coupling[:4]
    stations, rows, orders = 2 * len(first_splines), BAND * (first_splines[-1] + 4), len(order_starts) - 1
    product, entry = 0, 0
    for strip in range(len(strip_lines) - 1):
        start, lines = strip_lines[strip], strip_lines[strip + 1] - strip_lines[strip]
        pairs = strip_pairs[strip + 1] - strip_pairs[strip]
        if not pairs:
            continue
        across = coupling.across[product : product + gradients.shape[1] * lines * pairs].reshape(-1, pairs)
        product += across.size

        own = np.empty((gradients.shape[1], lines * stations))
        for k in range(len(own)):
            a, b = gradients[0, k], gradients[1, k]
            source = hessian[max(a, b), min(a, b), start * stations :]
            for point in range(own.shape[1]):
                own[k, point] = source[point]
        by_line, section = own.reshape(-1, stations), np.empty((stations, orders, pairs))
        for order in range(orders):
            begin, end = order_starts[order] * lines, order_starts[order + 1] * lines
            multiply(1.0, by_line[begin:end, 0:], across[begin:end, 0:], section[:, order], False, False)

        by_piece, band = section.reshape(-1, 2 * orders, pairs), np.zeros((rows, pairs))
        for piece, first in enumerate(first_splines):
            own_rows = band[BAND * first + 3 : BAND * first + 3 + PIECE_ROWS, 0:]
            multiply(1.0, coupling.along[piece, :, 0:], by_piece[piece, :, 0:], own_rows, True, False)

        values, places, scales = band.reshape(-1), coupling.places[entry:], coupling.scales[entry:]
        for k in range(len(values)):
            if scales[k]:
                entries[places[k]] += scales[k] * values[k]
        entry += len(values)


@compiled
def _add_uniform(basis: Basis, places: Array, hessian: Array, entries: Array) -> None:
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
                            conjugates[a, line, x] += value * basis.uniform_along[k, x] * field_of[high, low, line, x]
        forces = forces_of(basis, conjugates.reshape(GRADIENTS, -1), size)
        for unknown in range(size - len(uniform) + k + 1):
            entries[places[k, unknown]] += forces[unknown]


def entries_of(basis: Basis, plan: Plan, hessian: Array) -> Array:
    """The stiffness, laid out as the factors will be."""
    entries = np.zeros(plan.entries)
    for coupling in plan.couplings:
        _add_coupling(basis.strip_lines, coupling, hessian, entries)
    _add_uniform(basis, plan.uniform_places, hessian, entries)
    return entries
