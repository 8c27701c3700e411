"""What a sizing may change, and the panel, weight and load of each candidate."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.formulas.arguments import number, several
from ritz.model.arrays import Array
from ritz.model.build import build_panels
from ritz.model.designations import FORMS, Designation, read_designation
from ritz.model.fields import IN_PLANE_STRESSES, STIFFENER_SIZES
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch, spelled_out
from ritz.model.section import make_section
from ritz.tables.inputs import read_inputs
from ritz.tables.table import solve_table

SEARCH = "hinge-line"
STEPS = {  # what may be sized, and its step unless one is given
    "thickness": 0.5,
    "web_height": 10.0,
    "web_thickness": 0.5,
    "flange_width": 10.0,
    "flange_thickness": 1.0,
    "spacing": 50.0,
    "stiffeners": 1.0,
}
MOST_STEPS = 1000
OTHER_LOADS = ("transverse_stress", "shear_stress", "pressure")

Sizes = Mapping[str, Any]


@dataclass(frozen=True)
class Space:
    """The values to choose among. Those of ``profile`` are positions in ``profiles``, which grow in area."""

    axes: dict[str, Array]
    profiles: tuple[Designation, ...] = ()

    @classmethod
    def of(cls, bounds: Mapping[str, Any]) -> "Space":
        free = f"bounds (low, high) for any of {', '.join(STEPS)}, or a list of designations for profile"
        if not bounds:
            raise InputError(f"nothing is free to size: give {free}")
        for name in bounds:
            if name not in (*STEPS, "profile"):
                raise InputError(f"{name} cannot be sized: give {free}")
            if name in STIFFENER_SIZES and "profile" in bounds:
                raise InputError(f"{name} cannot be sized beside a list of profiles, which sets it: give one of them")
        axes = {name: _axis(name, bounds[name]) for name in STEPS if name in bounds}
        if "profile" not in bounds:
            return cls(axes)
        profiles = _profiles(bounds["profile"])
        return cls(axes | {"profile": np.arange(len(profiles), dtype=float)}, profiles)

    def named(self, columns: Iterable[Any]) -> dict[str, Any]:
        """One value, or one array of them, for each axis, with designations in place of their positions."""
        sizes = dict(zip(self.axes, columns, strict=True))
        if self.profiles:
            texts = np.array([profile.text for profile in self.profiles], dtype=object)
            sizes["profile"] = texts[np.asarray(sizes["profile"], dtype=int)]
        return sizes

    def measures(self, points: Array) -> Array:
        """Positive numbers that say how alike two candidates are. A profile counts by its height and its area."""
        if not self.profiles:
            return points
        of_profiles = np.array([(profile.web_height, _area(profile)) for profile in self.profiles])
        return np.c_[points[:, :-1], of_profiles[points[:, -1].astype(int)]]

    def middle(self) -> Array:
        ends = self.measures(np.transpose([axis[[0, -1]] for axis in self.axes.values()]))
        return np.sqrt(ends[0] * ends[1])


class Problem:
    """Sizes and weight are gross, as they are built. Strength and stress are those of the net section."""

    def __init__(self, panel: Panel, line_load: float | None, space: Space) -> None:
        self.line_load, self.space = _line_load(panel, line_load), space
        self.refusal = ""  # why a candidate was no panel
        if space.profiles:
            panel = panel.replace(**dict.fromkeys(STIFFENER_SIZES), profile=space.profiles[0].text)
        elif space.axes.keys() & set(STIFFENER_SIZES):
            panel = spelled_out(panel)
        self.panel, batch = panel, as_batch(panel)
        for name in space.axes:
            if name != "thickness" and not batch.stiffened[0]:
                raise InputError(f"{name} cannot be sized for a bare plate: give the panel a stiffener to start from")
            if name == ("stiffeners" if batch.wide[0] else "spacing"):
                other = "spacing" if batch.wide[0] else "stiffeners, which share the panel's width"
                raise InputError(f"{name} cannot be sized with sides = {batch.sides.item()!r}: give bounds for {other}")

    def inputs(self, sizes: Sizes) -> dict[str, Any]:
        """The unloaded panel with these sizes. More stiffeners share the same width."""
        inputs = {name: v for name, v in self.panel.to_dict().items() if name not in (*IN_PLANE_STRESSES, "pressure")}
        if "stiffeners" in sizes:
            inputs["spacing"] = as_batch(self.panel).width.item() / (sizes["stiffeners"] + 1)
        return inputs | dict(sizes)

    def evaluate(self, columns: list[Array]) -> tuple[Array, Array]:
        """Equivalent thickness, and the fast method's capacity over the load."""
        inputs = self.inputs(self.space.named(columns))
        inputs.pop("deflection_series", None)  # only the accurate method takes a measured shape
        frame = pd.DataFrame(inputs)
        table = solve_table(frame, method=SEARCH, progress=False)
        self.refusal = self.refusal or max(table["error"])
        as_built = read_inputs(frame.drop(columns=["corrosion", "stiffener_corrosion"], errors="ignore"))
        gross = build_panels(as_built.take(slice(None)), Notes(len(frame)))
        return gross.area / gross.width, table["ultimate_load"].to_numpy(float) / gross.width / self.line_load

    def loaded(self, sizes: Sizes) -> Panel:
        """The panel with these sizes, under the same forces."""
        sized = Panel(**self.inputs(sizes))
        batch = as_batch(sized)
        thinning = (as_batch(self.panel).thickness / batch.thickness).item()
        in_plane = {name: v * thinning for name in OTHER_LOADS[:2] if (v := getattr(self.panel, name))}
        axial = self.line_load * (batch.width / batch.area).item()
        return sized.replace(axial_stress=axial, pressure=self.panel.pressure, **in_plane)


def checked_line_load(line_load: Any) -> float:
    return number("line_load", line_load, "compressive force in N for each mm of width", 1e-6)


def _line_load(panel: Panel, line_load: float | None) -> float:
    if line_load is not None:
        return line_load
    if not (panel.axial_stress or 0) > 0:
        raise InputError(
            "line_load is missing: give the compressive force in N for each mm of width, "
            "or a compressive axial_stress in the panel"
        )
    batch = as_batch(panel)
    return (batch.axial_stress * batch.area / batch.width).item()


def _axis(name: str, bound: Any) -> Array:
    values = several(name, bound, "bounds as low, high and an optional step, all positive", 1e-6, 1e6)
    if len(values) not in (2, 3) or values[0] > values[1]:
        raise InputError(f"{name} = {bound!r} is no range: give low, high and an optional step, in that order")
    low, high, step = (*values, STEPS[name])[:3]
    if (high - low) / step > MOST_STEPS:
        raise InputError(f"{name} = {bound!r} has over {MOST_STEPS} steps: give a larger step")
    if name == "stiffeners" and (values % 1).any():
        raise InputError(f"stiffeners = {bound!r} must be whole numbers")
    return np.unique(np.round(np.r_[np.arange(low, high, step), high], 9))


def _profiles(listed: Any) -> tuple[Designation, ...]:
    """One text may hold several, with commas between. A comma before a digit is a decimal comma."""
    texts = [listed] if isinstance(listed, str) or not isinstance(listed, Iterable) else listed
    found = {text: read_designation(text) for cell in texts for text in re.split(r"[,;](?!\d)", str(cell))}
    if unknown := [text.strip() for text, designation in found.items() if designation is None]:
        raise InputError(f"profile = {', '.join(map(repr, unknown))} is not a designation: write each as {FORMS}")
    if not 0 < len(found) <= MOST_STEPS:
        raise InputError(f"profile lists {len(found)} designations: give 1 to {MOST_STEPS}, such as {FORMS}")
    return tuple(sorted({one for one in found.values() if one}, key=lambda one: (_area(one), one.text)))


def _area(profile: Designation) -> float:
    height, web, width, flange = (np.array([getattr(profile, name)]) for name in STIFFENER_SIZES)
    return make_section(np.array([profile.profile]), np.zeros(1), (height, web), (width, flange)).area.item()
