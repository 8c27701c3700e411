"""The cards of a CalculiX input file."""

import math
from collections.abc import Iterator

from ritz.calculix.loading import lever, pressure_forces
from ritz.calculix.section import Mesh, default_mesh
from ritz.calculix.solid import Solid
from ritz.calculix.specimen import Specimen
from ritz.calculix.supports import support
from ritz.calculix.ties import U, W
from ritz.errors import InputError

Stage = tuple[float, float]  # final travel and increment, over the travel at which the flat panel yields

GAUGE_STIFFNESS = 1000  # times the panel's own: the spring that reads the lever's force


class Deck:
    """A panel's model, to which any schedule of loading can be added."""

    def __init__(self, specimen: Specimen, mesh: Mesh | None = None) -> None:
        if not isinstance(mesh, Mesh | None):
            raise InputError(f"mesh = {mesh!r} is not a mesh: give ritz.io.calculix.Mesh(along, across, web, layers)")
        self.specimen = specimen
        self.solid = Solid(specimen, mesh or default_mesh(specimen))
        self.ties = support(self.solid)
        self.lever = lever(self.solid, self.ties)
        # GAUGE = the lever's travel - SLACK - JACK, on a spring to GROUND. SLACK takes up what pressure moves.
        self.gauge, self.ground, self.slack, self.jack = map(self.ties.control, ("GAUGE", "GROUND", "SLACK", "JACK"))
        self.model = [*self._mesh(), *self._constraints(), *self._materials(), *self._welding()]

    def cards(self, stages: list[Stage], cutback: float = 100, shapes: bool = False) -> list[str]:
        """An increment may shrink by ``cutback`` before CalculiX gives up; ``shapes`` saves results to view."""
        output = ["*NODE FILE", "U", "*EL FILE", "PEEQ"] if shapes else ["*EL PRINT,ELSET=STEEL", "PEEQ"]
        output += ["*NODE PRINT,NSET=JACK", "U", "*NODE PRINT,NSET=GROUND", "RF", "*END STEP"]
        amplitudes, steps, done = [], [], 0.0
        if self.specimen.pressure:
            steps += ["*STEP,NLGEOM,INC=200", "*STATIC", "0.25,1,0.002,0.5", "*CLOAD"]
            forces = self.ties.resolved((node, W, force) for node, force in pressure_forces(self.solid).items())
            steps += [f"{node},{direction},{force:.10g}" for node, direction, force in forces] + output
        for number, (end, step) in enumerate(stages, 1):
            step = (end - done) / math.ceil((end - done) / step - 0.01)
            # CalculiX counts a standing force twice if a prescribed displacement moves in a step's first
            # increment, and diverges. So under pressure the jack waits for one.
            wait = step if self.specimen.pressure else 0.0
            period = wait + end - done
            times = {0.0: done, wait: done, period: end}
            amplitudes += [f"*AMPLITUDE,NAME=STAGE{number}", *(f"{t:.9f},{travel:.9f}" for t, travel in times.items())]
            steps += ["*STEP,NLGEOM,INC=1000", "*STATIC", f"{step:.9f},{period:.9f},{step / cutback:.9f},{step:.9f}"]
            if self.specimen.pressure and number == 1:
                steps += ["*BOUNDARY,FIXED", "SLACK,1,1"]
            steps += [f"*BOUNDARY,AMPLITUDE=STAGE{number}", f"JACK,1,1,{self.lever.yield_travel:.10g}", *output]
            done = end
        return self.model + amplitudes + steps

    def _mesh(self) -> Iterator[str]:
        solid = self.solid
        yield "*NODE,NSET=BODY"
        yield from (f"{node},{x:.12g},{y:.12g},{z:.12g}" for node, (x, y, z) in enumerate(solid.coordinates, 1))
        for name, node in self.ties.controls.items():
            yield from (f"*NODE,NSET={name}", f"{node},0,0,0")
        for name in self._yield_stresses():
            yield f"*ELEMENT,TYPE=C3D20R,ELSET={name}"
            for number, (nodes, cell) in enumerate(zip(solid.elements, solid.cells, strict=True), 1):
                if (cell.wall == "plating") == (name == "PLATING"):
                    yield from (",".join(map(str, [number, *nodes[:10], ""])), ",".join(map(str, nodes[10:])))
        yield from ("*ELSET,ELSET=STEEL", *self._yield_stresses())
        yield from ("*ELEMENT,TYPE=SPRING2,ELSET=SPRING", f"{len(solid.elements) + 1},{self.gauge},{self.ground}")

    def _constraints(self) -> Iterator[str]:
        rows = self.ties.solved()
        rows[self.gauge, U] = self.lever.travel | {(self.slack, U): -1.0, (self.jack, U): -1.0}
        yield from ("*BOUNDARY", f"{self.ground},1,3", f"{self.gauge},2,3", f"{self.jack},1,1")
        if not self.specimen.pressure:
            yield f"{self.slack},1,1"
        yield from (f"{node},{direction},{direction}" for (node, direction), row in rows.items() if not row)
        yield "*EQUATION"
        for (node, direction), row in rows.items():
            if row:
                yield from (str(len(row) + 1), f"{node},{direction},-1")
                yield from (f"{other},{axis},{factor:.12g}" for (other, axis), factor in row.items())

    def _yield_stresses(self) -> dict[str, float]:
        bars = {"STIFFENERS": self.specimen.stiffener_yield_stress} if self.specimen.stiffeners else {}
        return {"PLATING": self.specimen.yield_stress} | bars

    def _materials(self) -> Iterator[str]:
        for name, stress in self._yield_stresses().items():
            yield from (
                f"*MATERIAL,NAME={name}",
                "*ELASTIC",
                f"{self.specimen.modulus:.10g},{self.specimen.poisson:.10g}",
            )
            yield from ("*PLASTIC", f"{stress:.10g},0", f"{stress:.10g},1")
            yield f"*SOLID SECTION,ELSET={name},MATERIAL={name}"
        stiffness = GAUGE_STIFFNESS * self.lever.yield_force / self.lever.yield_travel
        yield from ("*SPRING,ELSET=SPRING", "1,1", f"{stiffness:.8e}")

    def _welding(self) -> Iterator[str]:
        if not self.specimen.residual_stress:
            return
        from ritz.calculix.residual import welding_strains  # SciPy is slow to import

        yield "*INITIAL CONDITIONS,TYPE=PLASTIC STRAIN"
        for element, points in enumerate(welding_strains(self.solid, self.ties), 1):
            for point, strain in enumerate(points, 1):
                yield f"{element},{point}," + ",".join(f"{component:.8e}" for component in strain)
