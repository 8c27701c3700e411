"""The combinations of two loads that collapse a panel."""

from collections.abc import Callable
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError, SolverError
from ritz.model.arrays import Array
from ritz.model.fields import IN_PLANE_STRESSES, SECOND_STRESSES
from ritz.model.panel import Panel, as_batch
from ritz.solving.registry import AUTO
from ritz.studies.variation import split_keywords, varied_table
from ritz.tables.table import solve_table

STRESSES = ("axial_stress", "transverse_stress", "shear_stress")
LOADS = (*STRESSES, "pressure")
MOST_POINTS = 200
HIGHEST_PRESSURE = 0.9  # of that which collapses the panel alone
HOLD_TOLERANCE = 3e-3  # of a held stress

Solve = Callable[[dict[str, Array]], pd.DataFrame]


def capacity_curve(
    panel: Panel,
    x: str = "axial_stress",
    y: str = "transverse_stress",
    points: int = 9,
    tension: bool = False,
    **keywords: Any,
) -> pd.DataFrame:
    """The pairs of two loads at which the panel collapses.

    The panel's other loads are held at their given values, and a stress that varies keeps the ratio of its two edges.

    Args:
        panel: The panel. The curve lies in the quadrant of its own two loads (positive where it has none).
        x, y: The two loads: "axial_stress", "transverse_stress", "shear_stress" or "pressure".
        points: Number of points in a quadrant, from 2 to 200.
        tension: Go through all four quadrants.
        **keywords: Go to ``solve_table``. One ``method`` gives the whole curve. The default, "auto", takes
            "elastoplastic", or "kim" for an opening between stiffeners.

    Returns:
        A DataFrame with one point in each row. It has the loads at collapse in MPa, and the ``mode``.
        ``buckling_factor`` is the multiple of the row's in-plane stresses at which the perfect panel buckles. A row
        with an ``error`` has no collapse stresses.

    Raises:
        InputError: An argument is wrong, or the method does not take these loads.
        SolverError: No collapse is found under one of the two loads alone.

    Example:
        >>> import ritz
        >>> floor = ritz.read_panel("examples/floor.toml").replace(transverse_stress=None)
        >>> curve = ritz.capacity_curve(floor, "axial_stress", "shear_stress", points=3, method="kim")
        >>> curve["shear_stress"].round().tolist()
        [0.0, 76.0, 113.0]
    """
    _check(panel, x, y, points, keywords)
    keywords["method"] = _method(panel, x, y, tension, keywords.get("method", AUTO))
    given = {name: getattr(panel, name) or 0.0 for name in LOADS}
    held = {name: given[name] for name in STRESSES if name not in (x, y) and given[name]}
    edge_ratios = _edge_ratios(panel)

    def solve(loads: dict[str, Array]) -> pd.DataFrame:
        opposite = {
            name: ratio * loads[SECOND_STRESSES[name]]
            for name, ratio in edge_ratios.items()
            if SECOND_STRESSES[name] in loads
        }
        table = varied_table(panel.replace(**dict.fromkeys(IN_PLANE_STRESSES)), loads | opposite)
        return solve_table(table, **keywords)

    if "pressure" in (x, y):
        loads = _pressure_levels(panel, y if x == "pressure" else x, given, points, tension)
    else:
        loads = _rays(solve, x, y, given, points, tension)
    table = _holding(solve, loads, held, as_batch(panel).yield_stress.item()) if held else solve(loads)

    curve = pd.DataFrame({"name": [f"point {number + 1}" for number in range(len(table))]})
    for name in (x, y, *(name for name in LOADS if name not in (x, y) and given[name]), *edge_ratios):
        curve[name] = table[name] * (1 if name == "pressure" else table["load_factor"])
    curve["buckling_factor"] = table["buckling_factor"] / table["load_factor"]
    return curve.join(table[["mode", "warnings", "error", "method"]])


def _check(panel: Panel, x: str, y: str, points: int, keywords: dict[str, Any]) -> None:
    as_batch(panel)
    for axis, name in (("x", x), ("y", y)):
        if not isinstance(name, str) or name not in LOADS:
            raise InputError(f"{axis} = {name!r} is not a load: use one of {', '.join(LOADS)}")
    if x == y:
        raise InputError(f"x and y are both {x}: name two different loads")
    if not isinstance(points, Integral) or not 2 <= points <= MOST_POINTS:
        raise InputError(f"points = {points!r} must be a whole number from 2 to {MOST_POINTS}")
    for name in split_keywords(keywords)[0]:
        raise InputError(f"{name} belongs to the panel: give panel.replace({name}=...)")


def _edge_ratios(panel: Panel) -> dict[str, float]:
    """Each varying stress at the opposite edge, over that at the first. The whole curve keeps them."""
    ratios, batch = {}, as_batch(panel)
    for name, first_name in SECOND_STRESSES.items():
        first, second = getattr(batch, first_name).item(), getattr(batch, name).item()
        if second and not first:
            raise InputError(f"{name} = {second:g} is scaled with {first_name}, which is 0: swap the two edges")
        if second != first:
            ratios[name] = second / first
    return ratios


def _method(panel: Panel, x: str, y: str, tension: bool, asked: str) -> str:
    """Row by row, ``auto`` would give the point on the axial axis to another method, and put a step in the curve."""
    if asked not in (AUTO, "elastoplastic", "kim"):
        raise InputError(f"method = {asked!r} takes no combined loads: leave it out, for elastoplastic")
    if asked == "elastoplastic" or (asked == AUTO and not (panel.opening_length and as_batch(panel).stiffened[0])):
        return "elastoplastic"
    pulled = any((getattr(panel, name) or 0) < 0 for name in (x, y) if name != "shear_stress")
    if tension or pulled or panel.pressure or "pressure" in (x, y):
        raise InputError(
            "this curve comes from method kim, which checks neither tension nor pressure: ask for compression and shear"
        )
    return "kim"


def _rays(solve: Solve, x: str, y: str, given: dict[str, float], points: int, tension: bool) -> dict[str, Array]:
    """Directions that are evenly spread once each axis is scaled by the capacity under that load alone."""
    signs = np.array([1.0 if tension else np.copysign(1, given[name] + 0.0) for name in (x, y)])
    axes = np.concatenate([np.diag(signs), -np.diag(signs)])[: 4 if tension else 2]
    alone = solve({x: axes[:, 0], y: axes[:, 1]})
    for error in filter(None, alone["error"]):
        raise SolverError(error)
    angles = np.linspace(0, 2 * np.pi, 4 * points - 3) if tension else np.linspace(0, np.pi / 2, points)
    directions = np.column_stack([np.cos(angles), np.sin(angles)]).round(12)
    reach = alone["load_factor"].to_numpy().reshape(-1, 2)
    loads = signs * directions * np.where(directions >= 0, reach[0], reach[-1]) + 0.0
    return {x: loads[:, 0], y: loads[:, 1]}


def _pressure_levels(panel: Panel, stress: str, given: dict[str, float], points: int, both: bool) -> dict[str, Array]:
    from ritz.elastoplastic.method import collapse_pressure

    def levels(sign: float) -> Array:
        return np.linspace(0, HIGHEST_PRESSURE * collapse_pressure(panel, sign), points)

    yield_stress = as_batch(panel).yield_stress.item()
    if not both:
        pressures = levels(given["pressure"] + 0.0)
        return {"pressure": pressures, stress: np.full(points, np.copysign(yield_stress, given[stress] + 0.0))}
    pressures = np.concatenate([levels(-1)[:0:-1], levels(1)])
    stresses = np.repeat([yield_stress, -yield_stress], len(pressures))
    return {"pressure": np.concatenate([pressures, pressures[::-1]]), stress: stresses}


def _holding(solve: Solve, loads: dict[str, Array], held: dict[str, float], yield_stress: float) -> pd.DataFrame:
    """The stresses can only grow together, so the others are scaled until collapse comes at a load factor of one."""
    from scipy.optimize.elementwise import find_root

    count = len(next(iter(loads.values())))

    def attempt(scale: Array, rows: Array) -> pd.DataFrame:
        scaled = {name: values[rows] * (scale if name in STRESSES else 1) for name, values in loads.items()}
        return solve(scaled | {name: np.full(len(rows), value) for name, value in held.items()})

    def usage(scale: Array, rows: Array) -> Array:
        return attempt(scale, rows.astype(int))["usage"].to_numpy(dtype=float) - 1

    rows = np.arange(count)
    largest = np.abs([values for name, values in loads.items() if name in STRESSES]).max(axis=0)
    past_yield = 3 * yield_stress / largest
    tolerances = {"fatol": HOLD_TOLERANCE, "xrtol": HOLD_TOLERANCE}
    root = find_root(usage, (np.zeros(count), past_yield), args=(rows,), tolerances=tolerances, maxiter=20)
    table = attempt(np.where(root.success, root.x, 0), rows)
    spent = ~root.success & (table["error"] == "")
    names = " and ".join(f"{name} = {value:g}" for name, value in held.items())
    table.loc[spent, "error"] = f"no collapse was found with {names} held, which may be too much alone: lower it"
    table.loc[spent, ["load_factor", "mode"]] = np.nan, ""
    return table
