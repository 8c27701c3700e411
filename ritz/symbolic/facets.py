"""Finds the rigid facets that a set of hinge lines cuts a plate into."""

import cmath
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from typing import TypeAlias

from sympy import S

from ritz.errors import InputError
from ritz.symbolic.series import Expr
from ritz.symbolic.symbols import a, b

Corner: TypeAlias = tuple[Expr, Expr, Expr]  # x, y, and deflection over the amplitude
ASPECTS = (1.13, 0.71, 2.3, 0.31, 5.9, 0.11)  # at which a pattern is drawn, until it lies on the plate
CLOSE = 1e-9


def facets_between(lines: Sequence[Sequence[Corner]], definitions: Mapping[Expr, Expr]) -> list[list[Corner]]:
    """The plate's own edges close the outer facets. A line may end on another, but two may not cross."""
    ends = {corner[:2]: corner for line in lines for corner in line}
    if any(ends[corner[:2]] != corner for line in lines for corner in line):
        raise InputError("two hinge lines give the same point different deflections: correct one of them")
    outline = [ends.get(p, (*p, S.Zero)) for p in ((S.Zero, S.Zero), (a, S.Zero), (a, b), (S.Zero, b))]
    edges = [*lines, *pairwise([*outline, outline[0]])]
    for aspect in ASPECTS:
        places = {corner: _place(corner, definitions, aspect) for edge in edges for corner in edge}
        on_plate = all(-CLOSE < p.real < aspect + CLOSE and -CLOSE < p.imag < 1 + CLOSE for p in places.values())
        if on_plate and all(abs(p - q) > CLOSE for p, q in combinations(places.values(), 2)):
            neighbours = _neighbours(edges, places)
            faces = _faces(neighbours)
            areas = [sum((places[p].conjugate() * places[q]).imag for p, q in pairwise([*f, f[0]])) for f in faces]
            # Euler's formula holds only for lines that are all joined up and do not cross.
            plane = len(places) - sum(map(len, neighbours.values())) // 2 + len(faces) == 2
            if plane and sum(area <= 0 for area in areas) == 1:
                return [face for face, area in zip(faces, areas, strict=True) if area > 0]
    raise InputError(
        "the hinge lines do not cut the plate into facets: keep them within (0, 0) to (a, b), join them to its "
        "edges, and end them at every point where two cross"
    )


def _place(corner: Corner, definitions: Mapping[Expr, Expr], aspect: float) -> complex:
    x, y = (complex(value.xreplace(definitions).subs({a: aspect, b: 1})).real for value in corner[:2])
    return complex(x, y)


def _neighbours(edges: Sequence[Sequence[Corner]], places: Mapping[Corner, complex]) -> dict[Corner, list[Corner]]:
    """Each corner's, anticlockwise. An edge is divided at every corner that lies on it."""
    joined: dict[Corner, set[Corner]] = defaultdict(set)
    for start, end in edges:
        if start == end:
            raise InputError(f"the hinge line at {start[:2]} has no length: give two different ends")
        along = {corner: (p - places[start]) / (places[end] - places[start]) for corner, p in places.items()}
        on_edge = {c: s.real for c, s in along.items() if abs(s.imag) < CLOSE and -CLOSE < s.real < 1 + CLOSE}
        for first, second in pairwise(sorted(on_edge, key=on_edge.__getitem__)):
            joined[first].add(second)
            joined[second].add(first)
    return {
        corner: sorted(others, key=lambda other: cmath.phase(places[other] - places[corner]))
        for corner, others in joined.items()
    }


def _faces(neighbours: Mapping[Corner, list[Corner]]) -> list[list[Corner]]:
    """Walks each side of each edge, always taking the sharpest left turn."""
    unwalked, faces = dict.fromkeys((start, end) for start, ends in neighbours.items() for end in ends), []
    while unwalked:
        (start, end), face = next(iter(unwalked)), []
        while (start, end) in unwalked:
            del unwalked[start, end]
            face.append(start)
            start, end = end, neighbours[end][neighbours[end].index(start) - 1]
        faces.append(face)
    return faces
