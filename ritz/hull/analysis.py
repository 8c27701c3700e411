"""From a section to its ultimate moments."""

import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ritz.errors import InputError
from ritz.hull.bays import bays_of
from ritz.hull.curves import KINDS, curves_of
from ritz.hull.elements import divide
from ritz.hull.properties import fibres_of, properties_of
from ritz.hull.result import DIRECTIONS, GirderResult, Working
from ritz.hull.smith import bend, plastic_moment, stresses_by
from ritz.hull.strakes import strakes_of
from ritz.io.reading import read_table
from ritz.io.strake_records import SECTION_NAME
from ritz.tables.account import NOTICES, give_account
from ritz.tables.inputs import read_inputs
from ritz.tables.run import Run
from ritz.tables.table import as_frame

MUCH_EXTENDED = 0.1  # of the area


def girder(
    section: str | os.PathLike[str] | pd.DataFrame | Iterable[Mapping[str, Any]],
    curves: str = "elastoplastic",
    *,
    symmetric: bool = False,
    step: float = 0.01,
    jobs: int = 1,
    progress: bool | None = None,
    columns: Mapping[Any, str] | None = None,
) -> GirderResult:
    """The ultimate bending moments of a hull girder, by Smith's method.

    Args:
        section: A file, a DataFrame or a list of records, with one flat strake in each row, in mm and MPa (see
            docs/hull-girder.md).
        curves: Where the elements' load-shortening curves come from: "elastoplastic", or "iacs" for the rule's
            formulas.
        symmetric: Whether ``section`` holds only the half with y >= 0.
        step: The step in curvature, over the curvature at first yield. From 0.0001 to 0.1.
        jobs, progress, columns: As in ``solve_table``.

    Returns:
        A ``GirderResult``, with moments in N mm.

    Raises:
        InputError: An argument is wrong, or the section cannot exist. The message names each strake at fault.
        SolverError: The analysis of an element fails.

    Example:
        >>> import ritz
        >>> corners = [(0, 0), (1000, 0), (1000, 1000), (0, 1000)]
        >>> steel = dict(length=2000, thickness=25, yield_stress=235)
        >>> walls = zip(corners, corners[1:])
        >>> half = [dict(start_y=a[0], start_z=a[1], end_y=b[0], end_z=b[1], **steel) for a, b in walls]
        >>> print(f"{ritz.girder(half, 'iacs', symmetric=True).plastic_moment:.3g}")
        1.47e+10
    """
    if not isinstance(curves, str) or curves not in KINDS:
        raise InputError(f"curves = {curves!r} is not known: use {' or '.join(KINDS)}")
    if not isinstance(symmetric, bool | np.bool_):
        raise InputError(f"symmetric = {symmetric!r} must be True or False")
    if not isinstance(step, numbers.Real) or not 1e-4 <= float(step) <= 0.1:
        raise InputError(f"step = {step!r} must be from 0.0001 to 0.1 of the curvature at first yield: 0.01 is usual")
    Run(jobs=jobs)  # which checks it
    if isinstance(section, str | os.PathLike):
        frame, columns = read_table(section, columns=columns), None
    else:
        frame = as_frame(section)
    inputs = read_inputs(frame, columns, strakes=True)
    notices, warnings = give_account(frame, inputs)[NOTICES], list[str]()

    strakes = strakes_of(inputs, bool(symmetric), warnings)
    named = divide(strakes, bays_of(strakes, warnings), by_rule=curves == "iacs")
    elements = list(named.values())
    elastic = properties_of(elements)
    fibres = fibres_of(elements, elastic)
    followed = curves_of(elements, curves, jobs, progress, warnings)
    stresses = stresses_by(followed, fibres)
    paths = {direction: bend(elastic, fibres, stresses, sign, step) for direction, sign in DIRECTIONS.items()}

    working = Working(strakes, named, followed, elastic.centroid, paths, notices)
    return GirderResult(
        name=frame.attrs.get(SECTION_NAME, "Hull girder"),
        curves=curves,
        sagging_moment=float(paths["sagging"][1].max()),
        hogging_moment=float(paths["hogging"][1].max()),
        plastic_moment=plastic_moment(elastic, fibres),
        first_yield_moment=float(elastic.first_yield_moment),
        area=float(elastic.area),
        neutral_axis=float(elastic.centroid.imag),
        inertia=float(elastic.inertia),
        warning_list=list(dict.fromkeys([*warnings, *_doubts(working)])),
        _working=working,
    )


def _doubts(working: Working) -> Iterator[str]:
    areas = np.array([element.area for element in working.elements.values()])
    for direction, (planes, _) in working.paths.items():
        if (peak := working.peak(direction)) == len(planes) - 1:
            yield f"the {direction} moment has no peak: it is given where it has all but stopped rising"
        extended = working.strains(direction)[peak] > [curve.solved_to for curve in working.curves]
        if (share := areas @ extended / areas.sum()) > MUCH_EXTENDED:
            yield f"at the {direction} moment, {share:.0%} of the area is strained past the end of its analysed curve"
    if all(min(strake.start.real, strake.end.real) >= 0 for strake in working.strakes):
        on_centre = [strake for strake in working.strakes if strake.start.real == 0 or strake.end.real == 0]
        if on_centre and not any(strake.start.real == strake.end.real for strake in on_centre):
            yield "the section stops at y = 0 with free edges: if it is one half, give symmetric"
