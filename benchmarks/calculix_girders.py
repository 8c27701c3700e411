"""Bends three stiffened box girders to collapse in CalculiX, and writes ritz/data/calculix-girders.csv.

    python benchmarks/calculix_girders.py [NAME ...]

Each takes some minutes. The model shares no code with ritz.hull. It is the box from mid-span to mid-span over a frame,
on one side of its centre line, in 20-node bricks, two through each wall. Both ends stay plane, and one is turned while
it is free to slide, so the box is in pure sagging. The frame keeps each wall straight and each web upright.
"""

import argparse
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pandas as pd

from ritz.calculix.solid import BRICK
from ritz.io.atomic import replacing

DATA = Path(__file__).parents[1] / "ritz" / "data" / "calculix-girders.csv"
MODULUS, POISSON = 206_000, 0.3
ALONG, UP_WEB = 14, 3  # elements
ACROSS_COMPRESSED, ACROSS_STRETCHED = 3, 1  # elements in half a bay
COARSE, MEDIUM, FINE, FURTHEST = 0.15, 0.05, 0.0125, 2.0  # curvatures, over that at first yield
DROP = 0.01  # a run is stopped once the moment has fallen by this share


@dataclass(frozen=True)
class Box:
    """Its four walls have the same plating and stiffeners, which stand inside. The steel has no residual stress."""

    name: str
    thickness: float
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    plate_deflection: float
    fine_from: float  # a curvature just short of the peak, which is sharp and needs fine increments
    stiffener_bow: float = 1.5
    half_waves: int = 3
    length: float = 1500
    spacing: float = 500
    yield_stress: float = 315
    bays_across: int = 5  # odd, so that the centre line is a mirror of the buckles
    bays_up: int = 3


BOXES = (
    Box("stocky", 14, 120, 12, 0, 0, plate_deflection=2.5, fine_from=0.85),
    Box("medium", 9, 80, 6, 40, 8, plate_deflection=2.5, fine_from=0.75),
    Box("slender", 6, 70, 7, 0, 0, plate_deflection=3, fine_from=0.5),
)


class Model:
    """x runs from mid-span, y from the centre line and z from mid-depth. A wall's s runs along it, and n inward."""

    def __init__(self, box: Box) -> None:
        self.box, self.half_width, self.half_depth = (
            box,
            box.bays_across * box.spacing / 2,
            box.bays_up * box.spacing / 2,
        )
        self.yield_rotation = box.yield_stress / MODULUS / self.half_depth * box.length
        self.numbers: dict[tuple[float, ...], int] = {}
        self.nodes: list[tuple[str, float, float, float]] = []  # wall, x, s, n
        stations = list(pairwise(np.linspace(0, box.length, ALONG + 1)))
        self.elements = [
            self._brick(wall, along, *cell)
            for wall in ("deck", "side", "bottom")
            for cell in self._cells(wall)
            for along in stations
        ]

    def place(self, wall: str, s: float, n: float) -> tuple[float, float]:
        """y and z. The deck and the bottom have s = y, and the side s = z."""
        if wall == "side":
            return self.half_width - n, s
        return s, (self.half_depth - n) * (1 if wall == "deck" else -1)

    def reach(self, wall: str) -> float:
        return self.half_depth if wall == "side" else self.half_width

    def webs(self, wall: str) -> np.ndarray:
        start = -self.half_depth if wall == "side" else -self.box.spacing / 2
        return np.arange(start + self.box.spacing, self.reach(wall) - 1, self.box.spacing)

    def _cells(self, wall: str) -> Iterator[tuple[tuple[float, float], tuple[float, float]]]:
        box, reach = self.box, self.reach(wall)
        skin, web, top = box.thickness / 2, box.web_thickness / 2, box.thickness / 2 + box.web_height
        feet = [edge for s in self.webs(wall) for edge in (s - web, s + web)]
        edges = [skin - reach if wall == "side" else 0, *feet, reach - skin]
        strips = [] if wall == "side" else [(reach - skin, reach), (reach, reach + skin)]  # the corner
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            count = ACROSS_COMPRESSED if self.place(wall, end, 0)[1] > 0 else ACROSS_STRETCHED
            strips += pairwise(np.linspace(start, end, round(2 * (end - start) / box.spacing) * count + 1))
        for s in self.webs(wall):
            halves = [(s - web, s), (s, s + web)]
            strips += halves
            count = UP_WEB if self.place(wall, s, 0)[1] > 0 else 1
            yield from product(halves, pairwise(np.linspace(skin, top, count + 1)))
            if box.flange_width:
                outstands = [(s - box.flange_width / 2, s - web), (s + web, s + box.flange_width / 2)]
                yield from product(halves + outstands, [(top, top + box.flange_thickness)])
        yield from product(strips, [(-skin, 0), (0, skin)])

    def _brick(self, wall: str, along: tuple, across: tuple, through: tuple) -> list[int]:
        if wall == "deck":  # whose x, s and n are left-handed
            through = through[::-1]
        numbers = []
        for steps in BRICK:
            x, s, n = (np.interp(i, [0, 2], ends) for i, ends in zip(steps, (along, across, through), strict=True))
            key = tuple(np.round([x, *self.place(wall, s, n)], 4) + 0.0)
            if key not in self.numbers:
                self.nodes.append((wall, x, s, n))
                self.numbers[key] = len(self.nodes)
            numbers.append(self.numbers[key])
        return numbers

    def imperfect(self, wall: str, x: float, s: float, n: float) -> tuple[float, float, float]:
        """The buckles alternate round the box. The bow alternates from span to span, and is half a sine across."""
        box, reach = self.box, self.reach(wall)
        foot = s if n <= box.thickness / 2 else min(self.webs(wall), key=lambda web: abs(web - s))
        corner = {"deck": 0, "side": 0, "bottom": 2 * self.half_depth}[wall]
        girth = corner + (reach - foot) * (-1 if wall == "deck" else 1)  # from the deck's edge
        phase = np.pi * (x / box.length - 0.5)
        buckle = box.plate_deflection * np.sin(box.half_waves * phase) * np.sin(np.pi * girth / box.spacing)
        bow = box.stiffener_bow * np.sin(phase) * np.cos(np.pi / 2 * foot / reach)
        return x, *self.place(wall, s, n + buckle + bow)

    def cards(self) -> Iterator[str]:
        box, count = self.box, len(self.nodes)
        turn, jack, slide = count + 1, count + 2, count + 3
        yield "*NODE"
        for number, node in enumerate(self.nodes, 1):
            yield "{},{:.10g},{:.10g},{:.10g}".format(number, *self.imperfect(*node))
        yield from (f"{slide},0,0,0", "*NODE,NSET=TURN", f"{turn},0,0,0", "*NODE,NSET=JACK", f"{jack},0,0,0")
        yield "*ELEMENT,TYPE=C3D20R,ELSET=STEEL"
        for number, nodes in enumerate(self.elements, 1):
            yield from (",".join(map(str, [number, *nodes[:10], ""])), ",".join(map(str, nodes[10:])))
        yield from ("*ELEMENT,TYPE=SPRING2,ELSET=GAUGE", f"{len(self.elements) + 1},{turn},{jack}")
        yield from ("*BOUNDARY", f"{turn},2,3", f"{jack},2,3", f"{slide},2,3")
        yield from (f"{node},1,1" for (x, _, _), node in self.numbers.items() if x == 0)
        yield from (f"{node},2,2" for (_, y, _), node in self.numbers.items() if y == 0)
        yield f"{self._at_frame('deck', self.half_width, 0)},3,3"
        yield "*EQUATION"
        for terms in (*self._turned_end(turn, slide), *self._frame()):
            yield str(len(terms))
            yield from (f"{node},{direction},{factor:.12g}" for node, direction, factor in terms)
        yield from ("*MATERIAL,NAME=STEEL", "*ELASTIC", f"{MODULUS},{POISSON}")
        yield from ("*PLASTIC", f"{box.yield_stress},0", f"{box.yield_stress},1")
        yield "*SOLID SECTION,ELSET=STEEL,MATERIAL=STEEL"
        stiffness = 1000 * MODULUS * 2 * self.half_width * box.thickness / box.length
        yield from ("*SPRING,ELSET=GAUGE", "1,1", f"{stiffness:.8e}")
        stages = (0, 0), (box.fine_from - 3 * MEDIUM, COARSE), (box.fine_from, MEDIUM), (FURTHEST, FINE)
        for (done, _), (end, step) in pairwise(stages):
            yield from ("*STEP,NLGEOM,INC=400", "*STATIC", f"{step},{end - done:.6f},{step / 50:.6f},{step}")
            yield from ("*BOUNDARY", f"{jack},1,1,{end * self.yield_rotation * self.half_depth:.10g}")
            yield from ("*NODE PRINT,NSET=TURN", "U", "*NODE PRINT,NSET=JACK", "RF", "*END STEP")

    def _turned_end(self, turn: int, slide: int) -> Iterator[list[tuple[int, int, float]]]:
        """``turn`` moves by the rotation times the half depth. The forces are normal to the end at first yield."""
        for (x, _, z), node in self.numbers.items():
            if x == self.box.length:
                lever = [(turn, 1, z / self.half_depth)] if z else []
                yield [(node, 1, 1), (node, 3, self.yield_rotation), (slide, 1, -1), *lever]

    def _at_frame(self, wall: str, s: float, n: float) -> int:
        return self.numbers[tuple(np.round([self.box.length / 2, *self.place(wall, s, n)], 4) + 0.0)]

    def _frame(self) -> Iterator[list[tuple[int, int, float]]]:
        top, low = (self._at_frame(wall, self.half_width, 0) for wall in ("deck", "bottom"))
        for node, (wall, x, s, n) in enumerate(self.nodes, 1):
            if not np.isclose(x, self.box.length / 2) or node in (top, low):
                continue
            if n == 0 and wall == "side":
                share = (s / self.half_depth + 1) / 2
                yield [(node, 2, 1), (top, 2, -share), (low, 2, share - 1)]
            elif n == 0 and s < self.half_width:
                yield [(node, 3, 1), (top if wall == "deck" else low, 3, -1)]
            elif n > self.box.thickness / 2 and np.isclose(self.webs(wall), s).any():
                sideways = 3 if wall == "side" else 2
                yield [(node, sideways, 1), (self._at_frame(wall, s, 0), sideways, -1)]

    def curve(self, printed: Path) -> np.ndarray:
        """Rows of curvature, and of the moment on both halves."""
        pattern = r"set TURN and time\s+\S+\s+\d+\s+(\S+)\s.*\s+.*set JACK and time\s+\S+\s+\d+\s+(\S+)\s"
        rows = np.array([(0, 0), *re.findall(pattern, printed.read_text() if printed.exists() else "")], dtype=float)
        return rows * [1 / (self.half_depth * self.box.length), 2 * self.half_depth]


def bent(box: Box) -> dict:
    model, environment = Model(box), os.environ | {"OMP_NUM_THREADS": "1", "GFORTRAN_UNBUFFERED_ALL": "1"}
    with tempfile.TemporaryDirectory(prefix="ritz-girder-") as folder, Path(folder, "job.log").open("w") as log:
        Path(folder, "job.inp").write_text("\n".join(model.cards()) + "\n")
        before = sum(os.times()[2:4])
        process = subprocess.Popen(["ccx", "job"], cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            while True:
                time.sleep(1)
                finished = process.poll() is not None
                curvature, moment = model.curve(Path(folder, "job.dat")).T
                if finished or moment[-1] < (1 - DROP) * moment.max():
                    break
        finally:
            process.kill()
            process.wait()
        if len(moment) < 2:
            raise SystemExit(f"CalculiX carried no moment. Its log ends: {Path(log.name).read_text()[-1000:]}")
    return asdict(box) | {
        "fe_moment": f"{moment.max():.5e}",
        "fe_fall": round(1 - moment[-1] / moment.max(), 4),
        "fe_elements": len(model.elements),
        "fe_seconds": round(sum(os.times()[2:4]) - before),
        "fe_curvatures": " ".join(f"{value:.4e}" for value in curvature),
        "fe_moments": " ".join(f"{value:.4e}" for value in moment),
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=[box.name for box in BOXES])
    for name in parser.parse_args().names:
        row = bent(next(box for box in BOXES if box.name == name))
        kept = pd.read_csv(DATA, dtype=str).query("name != @name").to_dict("records") if DATA.exists() else []
        with replacing(DATA) as draft:
            pd.DataFrame([*kept, row]).to_csv(draft, index=False, lineterminator="\n")
        print(name, row["fe_moment"], "N mm in", row["fe_seconds"], "s", flush=True)
