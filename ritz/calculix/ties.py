"""Linear constraints between displacements, kept free of the redundancy that CalculiX refuses."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ritz.model.arrays import Array

U, V, W = 1, 2, 3  # displacement along x, y and z

Dof = tuple[int, int]  # node, direction
Term = tuple[int, int, float]  # node, direction, factor
Row = dict[Dof, float]


class Ties:
    """Nodes numbered past those of the mesh are controls: they carry one displacement and no element.

    Terms are given in each node's own axes, which are turned about x by its angle. Rows are in the deck's axes.
    """

    def __init__(self, angles: Array) -> None:
        self.mesh_nodes, self._angles = len(angles), angles.tolist()
        self.controls: dict[str, int] = {}
        self._dependent: dict[Dof, Row] = {}

    def control(self, name: str) -> int:
        return self.controls.setdefault(name, self.mesh_nodes + len(self.controls) + 1)

    def add(self, *terms: Term) -> None:
        """Require sum(factor * displacement) = 0, unless earlier ties imply it."""
        if row := self.expand(terms):
            sizes = {dof: abs(factor) for dof, factor in row.items() if dof[0] <= self.mesh_nodes}
            dependent = next(dof for dof, size in sizes.items() if size > max(sizes.values()) / 5)
            pivot = row.pop(dependent)
            self._dependent[dependent] = {dof: -factor / pivot for dof, factor in row.items()}

    def expand(self, terms: Iterable[Term]) -> Row:
        """The same sum in independent displacements alone."""
        return self._substituted(self.resolved(terms))

    def resolved(self, terms: Iterable[Term]) -> Iterator[Term]:
        """The same sum, or the same forces, in the deck's axes."""
        for node, direction, factor in terms:
            if direction == U or not (angle := self._angles[node - 1]):
                yield node, direction, factor
            else:
                yield node, direction, factor * math.cos(angle)
                yield (node, W, factor * math.sin(angle)) if direction == V else (node, V, -factor * math.sin(angle))

    def _substituted(self, terms: Iterable[Term]) -> Row:
        row: Row = defaultdict(float)
        pending = [((node, direction), factor) for node, direction, factor in terms]
        for dof, factor in pending:  # which grows as dependent displacements are replaced
            if dof in self._dependent:
                pending += [(other, factor * weight) for other, weight in self._dependent[dof].items()]
            else:
                row[dof] += factor
        noise = 1e-9 * max((abs(factor) for _, factor in pending), default=0)
        return {dof: factor for dof, factor in row.items() if abs(factor) > noise}

    def solved(self) -> dict[Dof, Row]:
        """Each dependent displacement in independent ones; an empty row is held at zero."""
        return {dof: self._substituted([(*dof, 1.0)]) for dof in self._dependent}
