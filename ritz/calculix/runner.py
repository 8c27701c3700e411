"""Runs CalculiX on a panel: a coarse mesh finds the peak, and the real one crosses it in small steps."""

import math
import os
import re
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ritz.calculix.deck import Deck, Stage
from ritz.calculix.section import Mesh
from ritz.calculix.settle import specimen_of
from ritz.errors import InputError, SolverError
from ritz.model.arrays import Array
from ritz.model.panel import Panel

DROP = 0.02  # a run is stopped once the load has fallen by this fraction
SHARP = 0.004  # and is repeated if its increments could hide this much of the peak
STEP = 0.015  # increment near the peak, over the travel at the peak
FURTHEST = 3.5  # travel, over that at yield, at which a run ends unless its peak is expected later
SCOUT_MESH = Mesh(2, 2, 2, 2)
SCOUT_STAGES = [(0.3, 0.1), (1.6, 0.05), (3.0, 0.1), (6.0, 0.25)]


@dataclass(frozen=True, eq=False)
class Run:
    """What CalculiX found."""

    strength_ratio: float
    load_factor: float | None  # None where no in-plane stress was given
    strain_ratio: float  # the lever's travel at the peak, over that at which the flat panel yields
    peaked: bool  # False if the load never fell: the strength is then a lower bound
    seconds: float  # processor time of the final solve, on one core
    mesh: str
    note: str
    curve: Array  # rows of travel and load, each over its value when the flat panel yields


def run_calculix(panel: Panel, mesh: Mesh | None = None, time_limit: float = 900) -> Run:
    """The collapse load by CalculiX, which must be on the path as ``ccx``. ``time_limit`` is seconds for one solve."""
    if not shutil.which("ccx"):
        raise InputError("CalculiX is not on the path as ccx: install it (on Debian, apt install calculix-ccx)")
    specimen = specimen_of(panel)
    deck, scout = Deck(specimen, mesh), Deck(specimen, SCOUT_MESH)
    try:
        curve, _ = _solve(scout, scout.cards(SCOUT_STAGES, cutback=10), time_limit)
    except SolverError:  # too coarse to carry a pressure that the real mesh may
        curve, _ = _solve(deck, deck.cards(SCOUT_STAGES, cutback=10), time_limit)
    near = curve[_peak(curve), 0]
    curve, seconds = _solve(deck, deck.cards(_schedule(0.92 * near, 1.1 * near, STEP * near, near)), time_limit)
    top = _peak(curve)
    if top > 1 and _hidden(curve) > SHARP and curve[top, 0] < 0.99 * FURTHEST:
        travels = curve[:, 0]  # CalculiX may have given up at a sharp peak, after some tiny increments
        start, end = travels[top - 1], travels[top + 1] if top + 1 < len(curve) else 1.01 * travels[top]
        start = min(start, (1 - STEP) * travels[top])
        curve, seconds = _solve(deck, deck.cards(_schedule(start, end, (end - start) / 10, near)), time_limit)

    travel, load = curve[_peak(curve)].tolist()
    factor = load * deck.lever.yield_factor
    return Run(
        strength_ratio=factor * specimen.axial_stress / specimen.squash_stress,
        load_factor=factor if panel.axial_stress or panel.transverse_stress or panel.shear_stress else None,
        strain_ratio=travel,
        peaked=bool(curve[-1, 1] < load),
        seconds=seconds,
        mesh=f"C3D20R {deck.solid.mesh} ({len(deck.solid.elements)} elements)",
        note=_describe(curve),
        curve=curve,
    )


def read_lever(text: str) -> Array:
    """Rows of the lever's travel and force, from the text of a .dat file."""
    found = re.findall(r"set JACK and time\s+\S+\s+\d+\s+(\S+)\s.*\s+.*set GROUND and time\s+\S+\s+\d+\s+(\S+)\s", text)
    return np.array(found, dtype=float).reshape(-1, 2)


def _solve(deck: Deck, cards: list[str], time_limit: float) -> tuple[Array, float]:
    """The curve until the load has fallen, and the processor time that it took."""
    environment = os.environ | {"OMP_NUM_THREADS": "1", "GFORTRAN_UNBUFFERED_ALL": "1"}
    with tempfile.TemporaryDirectory(prefix="ritz-ccx-") as scratch, Path(scratch, "job.log").open("w") as log:
        Path(scratch, "job.inp").write_text("\n".join(cards) + "\n", encoding="ascii")
        spent, started = sum(os.times()[2:4]), time.monotonic()
        process = subprocess.Popen(["ccx", "job"], cwd=scratch, env=environment, stdout=log, stderr=log)
        try:
            while True:
                finished = process.poll() is not None or time.monotonic() - started > time_limit
                curve = _curve(deck, Path(scratch, "job.dat"))
                if finished or curve[-1, 1] < (1 - DROP) * curve[:, 1].max():
                    break
                time.sleep(0.1)
        finally:
            process.kill()
            process.wait()
        if len(curve) < 2:
            cause = "; the panel may fail under its pressure alone" if deck.specimen.pressure else ""
            ending = " ".join(Path(log.name).read_text(errors="replace").split()[-40:])
            raise SolverError(f"CalculiX carried no in-plane load{cause}. Its log ends: {ending}")
    # Windows does not count a child's processor time.
    return curve, sum(os.times()[2:4]) - spent or time.monotonic() - started


def _curve(deck: Deck, printed: Path) -> Array:
    try:
        rows = read_lever(printed.read_text())
    except FileNotFoundError:  # CalculiX deletes the file and makes it anew as it starts
        rows = read_lever("")
    rows = rows / [deck.lever.yield_travel, deck.lever.yield_force]
    return np.vstack([[0, 0], rows[np.diff(rows[:, 0], prepend=0) > 1e-6]])


def _schedule(start: float, end: float, fine: float, near: float) -> list[Stage]:
    """Fine increments between two travels, and coarser ones elsewhere."""
    coarse = 3 * STEP * near
    return [(0.8 * start, 2 * coarse), (start, coarse), (end, fine), (max(FURTHEST, 1.5 * end), coarse)]


def _peak(curve: Array) -> int:
    return int(np.argmax(curve[:, 1]))


def _hidden(curve: Array) -> float:
    """How far a concave curve could rise between the points beside its peak, as a fraction."""
    top = _peak(curve)
    if not 2 <= top < len(curve) - 1:
        return math.inf
    gaps, rises = np.diff(curve[top - 2 : top + 2], axis=0).T
    slopes = rises / np.maximum(gaps, 1e-9)
    return max(slopes[1] * gaps[2], min(slopes[0] - slopes[1], -slopes[2]) * gaps[1]) / curve[top, 1]


def _describe(curve: Array) -> str:
    (travel, load), strength = curve[-1], curve[:, 1].max()
    if load < strength:
        fall = f"load fell {1 - load / strength:.2%} by strain ratio {travel:.3f}"
        return f"{fall}; peak resolved to {_hidden(curve):.2%}"
    rise = 1 - np.interp(0.9 * travel, *curve.T) / load
    return f"no peak, a lower bound: load rose {rise:.2%} over the last tenth of strain ratio {travel:.3f}"
