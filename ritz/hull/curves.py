"""Each element's mean stress as a single-valued function of its strain. Compression is positive."""

import math
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ritz.errors import InputError, RitzError, SolverError
from ritz.formulas.iacs import shortening
from ritz.formulas.iacs.method import METHOD as RULE
from ritz.hull.elements import Element
from ritz.model.arrays import Array
from ritz.model.panel import Panel, as_batch
from ritz.model.panels import Panels
from ritz.solving.single import solve
from ritz.tables.progress import reporting
from ritz.tables.workers import CANNOT_START, process_pool

KINDS = ("elastoplastic", "iacs")
FURTHEST = 100.0  # yield strains, beyond which a curve stays level
RULE_STRAINS = np.concatenate([np.linspace(0.01, 1, 100), np.geomspace(1, FURTHEST, 200)[1:]])  # over the yield strain
NEAR_PEAK = 0.99  # an element has failed once it carries this share of its strength
SNAP = 1e-4  # the share of the strain over which a snap drops
HINGE_DECAY = 0.5  # a hinge's moment is force x deflection, and the shortening goes as the deflection squared


@dataclass(frozen=True, eq=False)
class Curve:
    """Straight between its points, which run from tension to compression, and level beyond them."""

    strains: Array
    stresses: Array
    mode: str  # of collapse in compression
    solved_to: float = math.inf  # the strain past which it is extended
    warnings: tuple[str, ...] = ()

    @cached_property
    def failure_strains(self) -> tuple[float, float]:
        """In tension, and in compression."""

        def reached(strains: Array, stresses: Array) -> float:
            level = NEAR_PEAK * stresses.max()
            after = int(np.argmax(stresses >= level))
            return float(np.interp(level, stresses[after - 1 : after + 1], strains[after - 1 : after + 1]))

        return reached(self.strains[::-1], -self.stresses[::-1]), reached(self.strains, self.stresses)


def curves_of(elements: list[Element], kind: str, jobs: int, progress: bool | None, warnings: list[str]) -> list[Curve]:
    """A curve for each element. Like elements are solved once, and share theirs."""
    keys = [one.panel or (round(one.mean("yield_stress"), 6), round(one.mean("modulus"), 3)) for one in elements]
    users = {key: element.strake.name for key, element in reversed([*zip(keys, elements, strict=True)])}
    panels = {key: name for key, name in reversed(users.items()) if isinstance(key, Panel)}
    found: dict[object, Curve] = {key: yielding(*key) for key in users if not isinstance(key, Panel)}
    if kind == "iacs":
        found |= {panel: by_rule(panel) for panel in panels}
        if unused := [name for name in (*RULE.ignores, "pressure") if any(getattr(one, name) for one in panels)]:
            warnings.append(f"not used by the rule's curves: {', '.join(unused)}")
    else:
        found |= zip(panels, _analysed(panels, jobs, progress), strict=True)
    said: dict[str, list[str]] = {}
    for panel, name in panels.items():
        for text in found[panel].warnings:
            said.setdefault(text, []).append(name)
    warnings += [f"{', '.join(dict.fromkeys(names))}: {text}" for text, names in said.items()]
    return [found[key] for key in keys]


def yielding(yield_stress: float, modulus: float) -> Curve:
    return Curve(np.array([-1, 0, 1]) * yield_stress / modulus, np.array([-1, 0, 1]) * yield_stress, "yield")


def by_rule(panel: Panel) -> Curve:
    net = as_batch(panel)
    if net.stiffened[0]:
        formulas = {
            "beam-column": shortening.beam_column,
            "torsional": shortening.torsional,
            "web": shortening.web_local,
        }
    else:
        formulas = {"plate": shortening.outstand if net.sides[0] == "outstand" else shortening.plate}
    each = np.array([formula(net, RULE_STRAINS) for formula in formulas.values()])
    stresses, strength = each.min(axis=0), net.squash_stress[0]
    mode = list(formulas)[each[:, stresses.argmax()].argmin()]
    return Curve(np.r_[-1, 0, RULE_STRAINS] * strength / net.modulus[0], np.r_[-strength, 0, stresses], mode)


def by_analysis(panel: Panel) -> Curve:
    try:
        result, net = solve(panel, "elastoplastic"), as_batch(panel)
    except RitzError as error:
        if panel.sides != "outstand":
            raise
        # The strip along a torn edge may have any proportions, and carries too little to cost the whole answer.
        return replace(by_rule(panel), warnings=(f"its free edge follows a formula, for want of an analysis: {error}",))
    path = result.details.curve()
    strains, stresses = single_valued(path["strain"].to_numpy(), path["stress"].to_numpy())
    further = extension(strains, stresses, net.modulus[0], FURTHEST * net.squash_stress[0] / net.modulus[0])
    points = np.hstack([_in_tension(net), [strains, stresses], further])
    return Curve(points[0], points[1], result.mode, strains[-1], tuple(result.warning_list))


def single_valued(strains: Array, stresses: Array) -> tuple[Array, Array]:
    """Where the path runs backward, the stress drops at the strain that was reached, to where the path returns."""
    kept = [(0.0, 0.0)]
    for index in range(1, len(strains)):
        front = kept[-1][0] * (1 + SNAP)
        if strains[index] > front:
            if strains[index - 1] < kept[-1][0]:
                kept.append((front, np.interp(front, strains[index - 1 : index + 1], stresses[index - 1 : index + 1])))
            kept.append((strains[index], stresses[index]))
    if strains[-1] < kept[-1][0] and stresses[-1] < kept[-1][1]:  # it never returned
        kept.append((kept[-1][0] * (1 + SNAP), stresses[-1]))
    return np.array(kept)[:, 0], np.array(kept)[:, 1]


def extension(strains: Array, stresses: Array, modulus: float, furthest: float) -> tuple[Array, Array]:
    """Past the last point, the stress falls as a power of the strain that is not elastic.

    The power is that of the last step in which that strain grew by a fifth, but no steeper than a plastic hinge's.
    """
    inelastic = np.maximum(strains - stresses / modulus, 1e-3 * strains[-1])
    earlier = np.flatnonzero(inelastic < inelastic[-1] / 1.2)
    start = max(earlier[-1] if len(earlier) else 0, int(stresses.argmax()))
    growth = inelastic[-1] / inelastic[start]
    power = np.clip(np.log(stresses[start] / stresses[-1]) / np.log(max(growth, 1.001)), 0, HINGE_DECAY)
    added = np.geomspace(0.02 * strains[-1], furthest, 60)
    return strains[-1] + added, stresses[-1] * (1 + added / inelastic[-1]) ** -power


def _in_tension(net: Panels) -> Array:
    """The strips beside the welds are at yield already, and the plating between them starts in compression."""
    between_welds = 1 - 2 * net.tensile_width[0] / net.spacing[0]
    areas = np.array([between_welds * net.width[0] * net.thickness[0], net.bars[0] * net.section.area[0]])
    reserves = np.array([net.yield_stress[0] + net.residual_stress[0], net.stiffener_yield_stress[0]])
    elastic = np.unique(reserves[areas > 0])[::-1]
    return -np.array([elastic / net.modulus[0], np.minimum(elastic[:, None], reserves) @ areas / net.area[0]])


def _analysed(panels: dict[Panel, str], jobs: int, progress: bool | None) -> list[Curve]:
    """``panels`` has the name of a strake in which each stands."""
    curves: list[Curve] = []
    with ExitStack() as stack:
        workers = max(min(jobs, len(panels)), 1)
        each = stack.enter_context(process_pool(workers)).map if workers > 1 else map
        advance = stack.enter_context(reporting(len(panels), progress, workers=workers))
        try:
            for curve in each(by_analysis, panels):
                curves.append(curve)
                advance(1)
        except BrokenProcessPool:
            raise SolverError(f"a worker was lost. Perhaps {CANNOT_START}") from None
        except RitzError as error:
            name, kind = (
                list(panels.values())[len(curves)],
                InputError if isinstance(error, InputError) else SolverError,
            )
            raise kind(
                f"strake {name!r} has no curve: {error}. The rule's curves, --curves iacs, need no analysis"
            ) from None
    return curves
