"""Stiffeners as beam-columns: the engine's equilibrium of them, as moments at one stiffener's mid-span."""

import numpy as np

from ritz.collapse.buckled_plating import EDGE_TENSION_SHARE
from ritz.collapse.section import KNOTS, BayCurves, ColumnSection
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.members import BeamColumns
from ritz.symbolic.system import System

SYSTEM = System(("sin(pi*x/a)*sin(pi*y/b)",), (BeamColumns(),))
WIDE = 1e6  # a wide panel is one stiffener between supports this many lengths apart


class Columns:
    """Per unit of the axial force's own term, with N the force and e its offset, the engine's equilibrium is

    (Euler load + support) (W - W_0) + membrane (W^2 - W_0^2) W = N W + end_moment N e
    """

    def __init__(self, panels: Panels, length: Array) -> None:
        self.panels, self.length = panels, length
        width = np.where(panels.wide, WIDE * panels.length, panels.width)
        self._values = {"a": length, "b": width, "t": panels.thickness, "n": panels.bars, "nu": panels.poisson}
        self._values |= {"E": panels.modulus / panels.yield_stress, "W_0": 0.0, "A_c": 1.0, "I_c": 1.0, "eta": 1.0}
        self._values["chi"] = 1.0 * ((panels.edges == "unrestrained") & ~panels.wide)
        unit_forces = SYSTEM.kernels["unit forces"].each
        _, support, membrane, load = unit_forces(self._values | {"d": 0.0})
        self.support, self.membrane = -support / load, -membrane / load
        self.end_moment = unit_forces(self._values | {"d": 1.0})[-1] / load - 1
        # The stiffeners' hinges, weighted by their deflections, over that of one at the crest.
        self.hinges = self.end_moment * np.pi / 4
        bays = panels.bars + 1
        self.crest = np.sin(np.pi * (bays // 2) / bays)  # deflection of the middle stiffener

    def edge_strains(self) -> tuple[Array, Array, Array]:
        """Per unit of W^2 - W_0^2: the mean chord strain, an unrestrained edge's extra strain, and the edge's tension."""
        edge = {"x": self.length / 2, "y": 0.0}
        axial, transverse = SYSTEM.bind("stresses", self._values | edge)([1.0], 0.0)[:2]
        chord = -SYSTEM.bind("stresses", self._values | edge | {"chi": 0.0})([1.0], 0.0)[0]
        return chord, -axial - chord, EDGE_TENSION_SHARE * transverse

    def buckling_stress(self) -> Array:
        """Of the perfect panel, over the plating's yield stress."""
        panels, whole = self.panels, np.ones((KNOTS, len(self.panels)))
        section = ColumnSection(panels, BayCurves(whole[0], whole, whole), 1, self.length)
        return (section.stiffness(1.0)[2] + self.support) / (section.plate_area + panels.section.area)
