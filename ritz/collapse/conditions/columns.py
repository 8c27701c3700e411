"""Stiffeners as beam-columns: the engine's equilibrium of them, as moments at one stiffener's mid-span."""

from typing import Any

import numpy as np

from ritz.collapse.conditions.buckled_plating import EDGE_TENSION_SHARE
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import BeamColumns
from ritz.symbolic.system import System

SYSTEM = System(("sin(pi*x/a)*sin(pi*y/b)",), (BeamColumns(),))
WIDE = 1e9  # a wide panel is one stiffener between supports this many lengths apart


class Columns:
    """``bars`` stiffeners between the sides, bent in half-waves of this length.

    Per unit of the axial force's own term, with N the force and e its offset, the engine's equilibrium is

        (Euler load + support) (W - W_0) + membrane (W^2 - W_0^2) W = N W + end_moment N e
    """

    def __init__(self, panels: Panels, length: Array, bars: Array) -> None:
        bays = bars + 1
        width = panels.wide * WIDE * panels.length + bays * panels.spacing
        self._values: dict[str, Any] = {"a": length, "b": width, "t": panels.thickness, "n": bars, "nu": panels.poisson}
        self._values |= {"E": panels.modulus / panels.yield_stress, "W_0": 0.0, "A_c": 1.0, "I_c": 1.0, "eta": 1.0}
        self._values["chi"] = 1.0 * (panels.edges == "unrestrained")
        unit_forces = SYSTEM.kernels["unit forces"].each
        _, support, membrane, load = unit_forces(self._values | {"d": 0.0})
        self.support, self.membrane = -support / load, -membrane / load
        self.end_moment = unit_forces(self._values | {"d": length})[-1] / (load * length) - 1 / length
        # The stiffeners' hinges, weighted by their deflections, over that of one at the crest.
        self.hinges = self.end_moment * np.pi / 4
        self.crest = np.sin(np.pi * (bays // 2) / bays)  # deflection of the middle stiffener

    def edge_strains(self) -> tuple[Array, Array]:
        """Per unit of W^2 - W_0^2: the mean chord strain, and the strain that the deflection costs a side.

        An unrestrained side is strained more at mid-length. A straight one yields sooner, being in tension across.
        """
        edge = self._values | {"x": self._values["a"] / 2, "y": 0.0}
        axial, transverse = SYSTEM.bind("stresses", edge)([1.0], 0.0)[:2]
        chord = -SYSTEM.bind("stresses", edge | {"chi": 0.0})([1.0], 0.0)[0]
        return chord, -axial - chord + EDGE_TENSION_SHARE * transverse / 2
