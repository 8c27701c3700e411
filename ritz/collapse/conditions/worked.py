"""One panel's calculation in a mode of ``hinge-line``, step by step. Only roots are taken from the solver."""

from functools import cache
from math import isclose
from types import SimpleNamespace
from typing import Any, cast

import numpy as np

from ritz.collapse.bay import column, plating, section, shortening, sides, twist
from ritz.collapse.bay.shortening import CASES, KNOTS
from ritz.collapse.conditions import edge_yield
from ritz.collapse.conditions import hinge_steps as hinge
from ritz.collapse.conditions.derived import Derived, bays
from ritz.collapse.mode import Mode
from ritz.collapse.solution import Workspace
from ritz.model.panels import Panels
from ritz.model.row import Bay
from ritz.model.section import Section
from ritz.symbolic.twisting import DISTORTIONS, Twisting, by_amplitude
from ritz.symbolic.worksheet import Line, Worksheet, in_symbols


def worked(mode: Mode, work: Workspace) -> list[Line]:
    sheet = _Calculation(work)
    ratio = sheet.of_plating(mode) if isinstance(mode.collapse, edge_yield.EdgeYield) else sheet.of_stiffener(mode)
    return sheet.lines(f"R_u [] strength ratio: collapse load of mode {mode.name}, over the squash load", ratio)


class _Calculation(Worksheet):
    def __init__(self, work: Workspace) -> None:
        super().__init__()
        self.work, self.heading = work, "Inputs"
        self._respond = cache(self._respond)  # type: ignore[method-assign]
        self.unrestrained = float(work.panels.edges[0] == "unrestrained" and not work.panels.wide[0])
        row = work.once(bays)[0]
        given = self.record(Bay, row, {}, {})
        bar = Section(given.thickness, *(getattr(given, name) for name in list(Section.__annotations__)[1:]))
        self.heading, notes, self.bay = "The section", self.notes(Bay), given
        for name in ("bar_area", "first_moment", "second_moment", "tip_level"):
            source = name.removeprefix("bar_")
            setattr(given, name, self.step(notes[name], getattr(bar, source)) if given.bars else 0.0)
            bar.__dict__[source] = getattr(given, name)
        whole = SimpleNamespace(**vars(given), section=bar)
        whole.area = Panels.area.func(whole)  # type: ignore[attr-defined, arg-type]
        for name in ("centroid", "squash_load"):
            setattr(given, name, self.step(notes[name], getattr(Panels, name).func(whole)))
        given.load_level = given.centroid if row["load_level"] == row["centroid"] else given.load_level

    def of_plating(self, mode: Mode) -> Any:
        found = self.work.once(edge_yield.collapse, mode)[0]
        wave = self._wave(mode, int(found["case"]))
        if found["peak"] == plating.FIRST_YIELD:
            stress = self._at_first_yield(wave, found["added"], 0.0).stress
        elif found["peak"] == plating.STRIP_YIELD:
            self.heading = "The plating, on its roof's plastic curve, when the tensile strips yield"
            stress = self.step("sigma_p [MPa] mean stress of the plating, found so that U_s is zero", found["stress"])
            self.check(stress, self.run(plating.folded, self.bay, wave, stress).unbalanced)
        else:
            stress = self._deflected(wave, found["added"], 0.0).stress
        self.heading = "Strength, with any stiffeners at yield"
        return self.run(plating.load_ratio, self.bay, stress, np.inf)

    def of_stiffener(self, mode: Mode) -> Any:
        parts, bay = mode.collapse.parts(mode, self.work), self.bay  # type: ignore[attr-defined]
        solved, found = hinge.solved(self.work, parts)
        curves = SimpleNamespace(plating=[0.0] * (KNOTS + 1), stiffener=[bay.stiffener_yield_stress] * (KNOTS + 1))
        curves.stiffer = [1.0] * (KNOTS + 1)
        self.heading, idle = "The flange", solved.curves["idle"]
        note = "gamma [] share of it that sways in place of bending: see the twisting energies of mode tripping"
        curves.idle = self.step(note, idle) if idle else 0.0
        if parts.state == "flat":
            self.heading = "The plating, held flat since it would otherwise lose its stiffness first"
            self.run(shortening.flat_plating, bay, curves)
        else:
            self._buckled(parts, curves)

        supports = ("wide" if bay.wide else "between supported sides") + (", pinned" if bay.pinned else ", continuous")
        self.heading = f"The stiffeners ({supports}), from the shape {parts.column.shape[0]}"
        derived = Derived(column.Column, hinge.column_coefficients, parts.column, (bool(bay.wide),))
        bent = self.record(column.Column, solved.column, derived.formulas(), hinge.column_values(bay, bay.length))
        bow = bay.stiffener_bow * parts.bow * float(np.sign(found["bow"]))
        if bow != found["bow"]:
            bow = self.step("d_0 [mm] a bow that stands for a straight stiffener", found["bow"])
        if found["side_strain"]:
            return self._past_the_hinge(parts, curves, bent, bow)
        self.heading, side = "The stiffener's hinge", float(found["side"])
        note = "e [MPa] E x strain at the hinge: the first at which U_c is zero or less"
        strain = self.step(note, found["hinge_strain"])
        state = self.run(section.loaded, bay, curves, strain)
        seen = self.run(column.span, bay, curves, bent, state, bow, side, True)
        self.check(strain, self.run(column.side_margin, bay, bent, state.force, seen, True))
        self.heading = "Strength"
        strongest = self.run(column.strongest_strain, bay, curves, strain)
        return self.run(column.column_load, bay, self.run(section.loaded, bay, curves, strongest))

    def _past_the_hinge(self, parts: hinge.Parts, curves: Any, bent: Any, bow: Any) -> Any:
        bay, derived = self.bay, Derived(sides.Sides, hinge.side_coefficients, parts.column)
        solved, found = hinge.solved(self.work, parts)
        curved = self.step("n_c [] bays that curve: a/s, but from 2 to n + 1", solved.sides["curved_bays"])
        values = hinge.side_values(bay, curved, self.unrestrained)
        beside = self.record(sides.Sides, solved.sides, derived.formulas(), values)
        beside.curved_bays = curved
        self.heading = "After the stiffeners have hinged, the plating near the sides takes more"
        at_sides = self.step("e_s [MPa] E x strain at the sides, where the load is highest", found["side_strain"])
        strain = sides.strain_in_columns(*solved, found["bow"], float(found["side"]), found["side_strain"])
        strain = self.step("e [MPa] E x strain in the stiffeners, found so that U_h is zero", strain)
        state = self.run(sides.hinged_panel, bay, curves, bent, beside, bow, float(found["side"]), at_sides, strain)
        self.check(strain, state.unbalanced)
        return state.ratio

    def _wave(self, mode: Mode, case: int) -> Any:
        row, bay = self.work.once(edge_yield.waves, mode)[0, case], self.bay
        self.heading = f"The plating, from the shape {mode.shape[0]}"
        count = self.step("m [] half-waves: the weakest number", row["half_waves"])
        initial = bay.plate_deflection
        if row["initial"] != initial:
            initial = self.step("W_0 [mm] initial deflection in these half-waves", row["initial"])
        values = edge_yield.wave_values(bay, count, initial, self.unrestrained)
        values["a"] = self.step("l [mm] length of a half-wave", values["a"])
        values["mu"] = self.step("mu [] share of the width in the tensile strips", values["mu"])
        wave = self.record(plating.Wave, row, edge_yield.derived_wave(mode, self.work).formulas(), values)
        wave.half_waves, wave.initial, wave.length = count, initial, values["a"]
        return wave

    def _at_first_yield(self, wave: Any, added: float, restraint: Any) -> plating.PlateState:
        self.heading = "The plating at first yield, where it carries more than when its edges yield"
        added = self.step("W_a [mm] added deflection, found so that U_y is zero", added)
        state = self.run(plating.elastic, self.bay, wave, added, restraint)
        self.check(added, state.unbalanced)
        return self.run(plating.held, self.bay, state)

    def _deflected(self, wave: Any, added: float, restraint: Any) -> plating.PlateState:
        self.heading = "The plating when its edges yield"
        added = self.step("W_a [mm] added deflection, found so that U_p is zero", added)
        state = self.run(plating.deflected, self.bay, wave, added, 1.0, restraint)
        self.check(added, state.unbalanced)
        return state

    def _buckled(self, parts: hinge.Parts, curves: Any) -> None:
        work, bay = self.work, self.bay
        states = work.once(hinge.shortened, parts.plating, parts.twist)[0]
        counts = work.once(edge_yield.waves, parts.plating)[0]["half_waves"]
        case = CASES[states["stress"][:, -1].argmin()]
        wave = self._wave(parts.plating, case)
        self.heading = f"The stiffener's restraint, from the shape {parts.twist.shape[0]}"
        self.twisting = cast(Twisting, parts.twist.derivation)
        self.twist_row = work.once(hinge.twists, parts.twist)[0]
        self.twist_values = hinge.twist_values(bay)
        twisted = self.record(twist.Twist, self.twist_row, self.twisting.coefficients(), self.twist_values)
        foot = self._respond(wave.length, bay.yield_stress).stiffness
        rise, turn = self.run(twist.restraint, bay, twisted, wave.length, foot)
        strongest = self._at_first_yield if states["early"][case] else self._deflected
        state = strongest(wave, states["added"][case, -1], rise)

        self.heading = "The plating's stress against its strain"
        lowest = (states["stress"] / states["strain"]).min(axis=0)
        again = "by the same steps at {}/" + f"{KNOTS} of the edge's strain"
        secants = [
            self.step(f"eta_{k + 1} [] lowest sigma_p / e_e, {again.format(k + 1)}", lowest[k]) for k in range(KNOTS)
        ]
        if isclose(secant := state.stress / state.edge_strain, lowest[-1]):
            secants[-1] = secant
        self.run(shortening.buckled_plating, state.stress, secants, curves)
        curves.utmost = state.stress
        if states["utmost"].min() > states["stress"][case, -1]:
            note = "sigma_U [MPa] its stress when the tensile strips yield: see mode local-yield"
            curves.utmost = self.step(note, states["utmost"].min())
        stiffer = enumerate(hinge.solved(work, parts)[0].curves["stiffer"])
        curves.stiffer = [self.step(f"f_{k} [] highest eta_{k or 1} over the lowest", ratio) for k, ratio in stiffer]

        if parts.state != "tripped":
            return
        self.heading, lengths = "The stiffener's twist with no load on it", {case: wave.length}
        for other in (other for other in CASES if counts[other] != counts[case]):
            lengths[other] = self.step("l [mm] another half-wave", bay.length / counts[other])
        unloaded = {other: self._respond(length, 0.0) for other, length in lengths.items()}
        for knot in range(KNOTS):
            self.heading = f"The stiffener's capacity at {knot + 1}/{KNOTS} of that strain"
            capacities = []
            for other, length in lengths.items():
                note = f"theta [] c_theta W_a r_theta, {again.format(knot + 1)}"
                theta = self.step(note, states["turn"][other, knot])
                if (other, knot) == (case, KNOTS - 1):
                    theta = self.step("theta [] turn of the stiffener's foot", wave.edge_turn * state.added * turn)
                capacities.append(self._capacity(parts, twisted, length, theta, unloaded[other]))
            curves.stiffener[knot + 1] = min(capacities)

    def _capacity(self, parts: hinge.Parts, twisted: Any, length: Any, turn: Any, unloaded: twist.Response) -> Any:
        bay, buckling = self.bay, self.work.once(hinge.twist_buckling, parts.twist)[0]
        records = self.work.once(bays)[0], self.twist_row, hinge.scratch()[0]
        waves = float(length), float(turn), twist.Response(*map(float, unloaded))
        capacity = shortening.tripped_capacity(*records, buckling, *waves, buckling["tripping"])
        stress = self.step("u [MPa] its mean stress: where U_t is zero, or else at which it buckles", capacity)
        note = "sigma_T [MPa] tripping stress in one half-wave: the lowest root of det(K - sigma G)"
        long, under = SimpleNamespace(tilting=self.step(note, buckling["tilting"])), self._respond(length, stress)
        long.tilt = self.step("v_e [mm] tilt, with what one long wave of the plating adds to it", buckling["tilt"])
        margin = self.run(shortening.tripping_margin, bay, twisted, long, length, turn, unloaded.sway, under, stress)
        self.check(stress, margin)
        return stress

    def _respond(self, length: Any, stress: Any) -> twist.Response:
        """The solver's response, with the engine's formulas for it."""
        room, twisting = hinge.scratch()[0], self.twisting
        found = twist.respond(self.twist_row, room, float(length), float(stress))
        if found.stiffness == -np.inf:
            return found
        values = self.twist_values | {"a": length, "theta": 1.0}
        for term, amplitude in zip(DISTORTIONS, room["amplitudes"][1:], strict=True):
            note = f"{term} [] term of the web at a stress of {stress:.4g} MPa, for the least k_theta"
            values[term.name] = self.step(note, amplitude)
        work = in_symbols(by_amplitude(2 * twisting.stiffener_work), values)
        work = self.step("g_u [mm^2] work of a unit stress, for a unit turn of the foot", found.work, work)
        energy = in_symbols(by_amplitude(2 * twisting.stiffener_energy), values)
        elastic = found.stiffness + float(stress) * found.work
        elastic = self.step("k_0 [N] elastic stiffness of the foot", elastic, energy)
        stiffness = self.step("k_theta [N] its stiffness under that stress", elastic - stress * work)
        sway = in_symbols(abs(twisting.tip), values)
        return twist.Response(stiffness, self.step("v [mm] sway of the tip, for a unit turn", found.sway, sway), work)
