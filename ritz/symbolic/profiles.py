"""The values of the solutions in ``ritz.symbolic.biharmonic``, on arrays and without SymPy.

Their closed forms cannot be evaluated as they are written: on a long plate, the polynomials and the exponentials
cancel to the last digit. So the same differential equation is solved here in Legendre's polynomials, to rounding.
Lengths are fractions of the sides, and ``aspect`` is the width over the length.
"""

from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ritz.model.arrays import Array

PlainWave = tuple[str, float, int]  # kind, number and power, as of a ``Wave``
LEAST_DEGREE = 48  # follows the layer beside an edge to rounding, on plates up to ten times as wide as long
AT_ONCE = 500  # aspect ratios in one array of matrices


class Source(NamedTuple):
    """The right side s of  del^4 f = s / (a b)^2,  the cosines along x that are kept of it, and the edges."""

    terms: tuple[tuple[float, PlainWave, PlainWave], ...]
    harmonics: tuple[int, ...]
    loose: tuple[bool, bool]

    @property
    def degree(self) -> int:
        return LEAST_DEGREE + 2 * int(max(across[1] for _, _, across in self.terms))


class Solution(NamedTuple):
    """f, differentiated so many times along and across."""

    source: Source
    along: int = 0
    across: int = 0

    def __call__(self, along: Any, across: Any, aspect: Any) -> Array:
        along, across, aspect = (np.asarray(value, dtype=float) for value in (along, across, aspect))
        aspects, which = np.unique(aspect, return_inverse=True)
        series = legendre.legder(_solved(self.source, aspects.tobytes()), self.across, scl=2)
        total = 0.0
        for index, number in enumerate(np.pi * np.array(self.source.harmonics)):
            profile = legendre.legval(2 * across - 1, series[:, index, which.reshape(aspect.shape)], tensor=False)
            total = total + profile * number**self.along * np.cos(number * along + self.along * np.pi / 2)
        return total  # type: ignore[return-value]


class Overlap(NamedTuple):
    """The mean of one source's solution times another source."""

    first: Source
    second: Source

    def __call__(self, aspect: Any) -> Array:
        aspects, which = np.unique(np.asarray(aspect, dtype=float), return_inverse=True)
        return self.by_harmonic(aspects).sum(axis=0)[which.reshape(np.shape(aspect))]

    def by_harmonic(self, aspects: Array) -> Array:
        moments = _moments(self.second._replace(harmonics=self.first.harmonics), self.first.degree)
        return np.einsum("nja,nj->ja", _solved(self.first, aspects.tobytes()), moments) / 2


@lru_cache(maxsize=64)
def _solved(source: Source, aspect_bytes: bytes) -> Array:
    """Legendre's coefficients [degree, harmonic, aspect], by Galerkin's method."""
    aspects, (basis, *matrices) = np.frombuffer(aspect_bytes), _basis(source.degree, source.loose)
    loads = basis.T @ _moments(source, source.degree)
    found = np.empty((len(basis), len(source.harmonics), len(aspects)))
    for index, number in enumerate(source.harmonics):
        for start in range(0, len(aspects), AT_ONCE):
            some = aspects[start : start + AT_ONCE]
            squared = (number * np.pi * some[:, None, None]) ** 2
            stiffness = matrices[2] + 2 * squared * matrices[1] + squared**2 * matrices[0]
            found[:, index, start : start + AT_ONCE] = basis @ np.linalg.solve(stiffness, loads[:, index]).T * some**2
    return found


@lru_cache(maxsize=1024)
def _moments(source: Source, degree: int) -> Array:
    """Each harmonic of the source, integrated against each of Legendre's polynomials: [degree, harmonic]."""
    most = max(along[1] for _, along, _ in source.terms) + max(source.harmonics)
    (along, along_weights), (across, weights) = _gauss(LEAST_DEGREE + 2 * int(most)), _gauss(degree + source.degree)
    cosines = 2 * along_weights * np.cos(np.pi * np.outer(source.harmonics, along))
    lengthwise = np.array([factor * _values(wave, along) for factor, wave, _ in source.terms]) @ cosines.T
    crosswise = np.array([_values(wave, across) * weights for _, _, wave in source.terms])
    return (crosswise @ legendre.legvander(2 * across - 1, degree)).T @ lengthwise


@cache
def _basis(degree: int, loose: tuple[bool, bool]) -> tuple[Array, ...]:
    """Polynomials, level at both edges and zero at a loose one; then the products of values, slopes and curvatures."""
    basis = legendre.legint(np.eye(degree - 1)[:, 2:], 2, lbnd=-1)
    one, step = np.array([[1, 0, 0, 0], [0.5, 0.6, 0, -0.1]])  # the second is the cubic that rises from 0 to 1
    held = {(False, False): [one, step], (True, False): [step], (False, True): [one - step]}
    basis = np.column_stack([*(np.pad(shape, (0, degree - 3)) for shape in held.get(loose, [])), basis])
    derivatives = [legendre.legder(basis, order, scl=2) for order in range(3)]
    return basis, *(series.T / (2 * np.arange(len(series)) + 1) @ series for series in derivatives)


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _values(wave: PlainWave, points: Array) -> Array:
    kind, number, power = wave
    return points**power * (np.sin if kind == "sin" else np.cos)(number * np.pi * points)
