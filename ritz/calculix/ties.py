"""Linear constraints between displacements, kept free of the redundancy that CalculiX refuses."""

from collections import defaultdict
from collections.abc import Iterable

U, V, W = 1, 2, 3  # displacement along x, y and z

Dof = tuple[int, int]  # node, direction
Term = tuple[int, int, float]  # node, direction, factor
Row = dict[Dof, float]


class Ties:
    """Nodes numbered past those of the mesh are controls: they carry one displacement and no element."""

    def __init__(self, mesh_nodes: int) -> None:
        self.mesh_nodes = mesh_nodes
        self.controls: dict[str, int] = {}
        self._dependent: dict[Dof, Row] = {}

    def control(self, name: str) -> int:
        return self.controls.setdefault(name, self.mesh_nodes + len(self.controls) + 1)

    def add(self, *terms: Term) -> None:
        """Require sum(factor * displacement) = 0, unless earlier ties imply it."""
        if row := self.expand(terms):
            dependent = next(dof for dof in row if dof[0] <= self.mesh_nodes)
            pivot = row.pop(dependent)
            self._dependent[dependent] = {dof: -factor / pivot for dof, factor in row.items()}

    def expand(self, terms: Iterable[Term]) -> Row:
        """The same sum in independent displacements alone."""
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
        return {dof: self.expand([(*dof, 1.0)]) for dof in self._dependent}
