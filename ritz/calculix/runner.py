"""Runs CalculiX on a panel: a coarse mesh finds the peak, and the real one crosses it in small steps."""

import math
import os
import shutil
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ritz.calculix.deck import Deck, Stage
from ritz.calculix.history import DROP, History, read_history
from ritz.calculix.history import read_lever as read_lever
from ritz.calculix.section import Mesh
from ritz.calculix.settle import specimen_of
from ritz.errors import InputError, SolverError
from ritz.model.arrays import Array
from ritz.model.panel import Panel

SHARP = 0.004  # a run is repeated if its increments could hide this much of the peak
STEP = 0.015  # increment near the peak, over the travel at the peak
FURTHEST = 3.5  # travel, over that at yield, at which a run ends unless its peak is expected later
SCOUT_MESH = Mesh(2, 2, 2, 2)
SCOUT_STAGES = [(0.3, 0.1), (1.6, 0.05), (3.0, 0.1), (6.0, 0.25)]


@dataclass(frozen=True, eq=False)
class Run:
    """What CalculiX found.

    Attributes:
        strength_ratio: Axial force at collapse over the squash load.
        load_factor: Multiple of the applied stresses at collapse. None if no in-plane stress was given.
        strain_ratio: Travel of the load at the peak, over the travel at which the flat panel yields.
        peaked: False if the load never fell, or fell in what may be only a snap. The strength is then a lower bound.
        seconds: Processor time of the final solve, on one core, in seconds.
        mesh: The elements and their number, in words.
        note: How the run ended, in words.
        curve: Rows of travel and load, each over its value when the flat panel yields.

    Example:
        >>> import ritz
        >>> from ritz.io.calculix import Run, run_calculix
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> run: Run = run_calculix(plate)  # doctest: +SKIP
        >>> travel, load = run.curve.T  # doctest: +SKIP
    """

    strength_ratio: float
    load_factor: float | None
    strain_ratio: float
    peaked: bool
    seconds: float
    mesh: str
    note: str
    curve: Array


def run_calculix(panel: Panel, mesh: Mesh | None = None, time_limit: float = 900) -> Run:
    """Find the collapse load with CalculiX, which must be on the path as ``ccx``. This can take minutes.

    Args:
        panel: The plate or stiffened panel, with its loads.
        mesh: A ``Mesh``. Default: one that suits the panel and its loads.
        time_limit: Seconds after which a solve is stopped. One call makes several solves.

    Returns:
        A ``Run``. Check its ``peaked``.

    Raises:
        InputError: CalculiX is not installed, or the model does not cover the panel.
        SolverError: CalculiX carries no load, or no initial shape can be chosen.

    Example:
        >>> import ritz
        >>> from ritz.io.calculix import Mesh, run_calculix
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> run_calculix(plate, Mesh(4, 4, 2, 2)).peaked  # doctest: +SKIP
        True
    """
    if not shutil.which("ccx"):
        raise InputError("CalculiX is not on the path as ccx: install it (on Debian, apt install calculix-ccx)")
    specimen = specimen_of(panel)
    deck, scout = Deck(specimen, mesh), Deck(specimen, SCOUT_MESH)
    try:
        history, _ = _solve(scout, scout.cards(SCOUT_STAGES, cutback=10), time_limit)
    except SolverError:  # too coarse to carry a pressure that the real mesh may
        history, _ = _solve(deck, deck.cards(SCOUT_STAGES, cutback=10), time_limit)
    near = history.curve[_peak(history.curve), 0]
    history, seconds = _solve(deck, deck.cards(_schedule(0.92 * near, 1.1 * near, STEP * near, near)), time_limit)
    top, travels = _peak(history.curve), history.curve[:, 0]
    if top > 1 and _hidden(history.curve) > SHARP and travels[top] < 0.99 * FURTHEST:
        # CalculiX may have given up at a sharp peak, after some tiny increments.
        start, end = travels[top - 1], travels[top + 1] if top + 1 < len(travels) else 1.01 * travels[top]
        start = min(start, (1 - STEP) * travels[top])
        history, seconds = _solve(deck, deck.cards(_schedule(start, end, (end - start) / 10, near)), time_limit)

    curve, peaked = history.curve, history.collapsed(0.99 * FURTHEST)
    travel, load = curve[_peak(curve)].tolist()
    factor = load * deck.lever.yield_factor
    return Run(
        strength_ratio=factor * specimen.applied.axial / specimen.squash_stress,
        load_factor=factor if specimen.stress_given else None,
        strain_ratio=travel,
        peaked=peaked,
        seconds=seconds,
        mesh=f"C3D20R {deck.solid.mesh} ({len(deck.solid.elements)} elements)",
        note=_describe(history, peaked),
        curve=curve,
    )


def _solve(deck: Deck, cards: list[str], time_limit: float) -> tuple[History, float]:
    """The run until the panel has collapsed, and the processor time that it took."""
    environment = os.environ | {"OMP_NUM_THREADS": "1", "GFORTRAN_UNBUFFERED_ALL": "1"}
    with tempfile.TemporaryDirectory(prefix="ritz-ccx-") as scratch, Path(scratch, "job.log").open("w") as log:
        Path(scratch, "job.inp").write_text("\n".join(cards) + "\n", encoding="ascii")
        spent, started = sum(os.times()[2:4]), time.monotonic()
        process = subprocess.Popen(["ccx", "job"], cwd=scratch, env=environment, stdout=log, stderr=log)
        printed, size, history = Path(scratch, "job.dat"), 0, read_history(deck, "")
        try:
            while True:
                finished = process.poll() is not None or time.monotonic() - started > time_limit
                with suppress(FileNotFoundError):  # CalculiX deletes the file and makes it anew as it starts
                    if size != (size := printed.stat().st_size):
                        history = read_history(deck, printed.read_text())
                if finished or (history.fall > DROP and history.collapsed(FURTHEST)):
                    break
                time.sleep(0.2)
        finally:
            process.kill()
            process.wait()
        if len(history.curve) < 2:
            cause = "; the panel may fail under its pressure alone" if deck.specimen.pressure else ""
            ending = " ".join(Path(log.name).read_text(errors="replace").split()[-40:])
            raise SolverError(f"CalculiX carried no in-plane load{cause}. Its log ends: {ending}")
    # Windows does not count a child's processor time.
    return history, sum(os.times()[2:4]) - spent or time.monotonic() - started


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


def _describe(history: History, peaked: bool) -> str:
    curve, (travel, load) = history.curve, history.curve[-1]
    fall = f"load fell {history.fall:.2%} by strain ratio {travel:.3f}"
    if peaked:
        return f"{fall}; peak resolved to {_hidden(curve):.2%}"
    if history.fall:
        return f"perhaps only a snap, a lower bound: {fall}, with {history.yielded:.0%} of the steel yielded"
    rise = 1 - np.interp(0.9 * travel, *curve.T) / load
    return f"no peak, a lower bound: load rose {rise:.2%} over the last tenth of strain ratio {travel:.3f}"
