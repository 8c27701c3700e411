"""A measured deflection profile as series terms and an effective imperfection (Yao 1980, 5.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np

from ritz.errors import InputError
from ritz.formulas.arguments import admit, count, settle, several, warn
from ritz.model.arrays import Array
from ritz.model.cells import MOST_SERIES_TERMS
from ritz.model.classical import buckling_half_waves
from ritz.model.panel import Panel
from ritz.model.panels import Panels

USUAL_TERMS = 11  # as in the thesis
SHORTER_WAVES = 4  # collapse takes the buckling number of half-waves, or up to this many more
WORST_CONDITION = 30  # of the fit: past this, the gaps between points magnify the errors of measurement


@dataclass(frozen=True)
class Survey:
    """A measured profile along the middle of a plate, as a sine series.

    Attributes:
        panel: The panel with this ``deflection_series``, ready for methods "elastoplastic" and "yao".
        positions: Where the readings were taken, in mm from one end.
        deflections: The readings, in mm from the chord between the supports.
        deflection_series: Amplitudes of 1, 2, 3, ... half-waves, in mm (eq 5.2.13).
        peak_deflection: The largest reading in size, in mm.
        collapse_half_waves: The first and the last term that can grow into the collapse shape.
        effective_deflection: The sum of the sizes of those terms, in mm.
        effective_share: zeta, that sum over the peak.
        misfit: Root mean square of what the series leaves out, in mm.
        warnings: Warnings, joined by " | ". Empty if there are none.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.read_panel("examples/tanker_plate.toml")
        >>> survey: yao.Survey = yao.fit_survey(plate, range(0, 5001, 500), [0, 2, 3, 2, 3, 2, 3, 2, 3, 2, 0])
        >>> survey.peak_deflection, survey.collapse_half_waves
        (3.0, (5, 9))
    """

    panel: Panel = field(repr=False)
    positions: tuple[float, ...] = field(repr=False)
    deflections: tuple[float, ...] = field(repr=False)
    deflection_series: tuple[float, ...]
    peak_deflection: float
    collapse_half_waves: tuple[int, int]
    effective_deflection: float
    effective_share: float
    misfit: float
    warnings: str


def fit_survey(
    panel: Panel, positions: Sequence[float], deflections: Sequence[float], terms: int | None = None
) -> Survey:
    """Fit a sine series to measured deflections, by least squares.

    Where both ends are measured, the chord between them is taken off.

    Args:
        panel: The plate. The series replaces its own plate deflection.
        positions: Distances from one end of the plate, in mm.
        deflections: The deflection measured at each position, in mm.
        terms: Number of terms. Default: 11, or fewer for few readings, but always up to the last wave that matters.

    Returns:
        A ``Survey``.

    Raises:
        InputError: The readings are out of range, too few or too uneven, or the survey does not cover the panel.

    Example:
        >>> import ritz
        >>> from ritz.formulas import yao
        >>> plate = ritz.read_panel("examples/tanker_plate.toml")
        >>> survey = yao.fit_survey(plate, range(0, 5001, 500), [0, 2, 3, 2, 3, 2, 3, 2, 3, 2, 0])
        >>> round(survey.effective_deflection, 2)
        1.01
    """
    replaced = ("plate_deflection", "peak_deflection", "deflection_series", "half_waves")
    panels, notes = admit(panel, "the survey", ("opening_length", "radius"), replaced)
    x, w = _readings(panel, positions, deflections)
    at_start, at_end = np.isclose(x / panel.length, 0, atol=1e-6), np.isclose(x / panel.length, 1, atol=1e-6)
    if at_start.any() and at_end.any():
        w = w - np.interp(x, [0, panel.length], [w[at_start].mean(), w[at_end].mean()])
    first = int(buckling_half_waves(panel.length / panel.spacing))
    last = first + SHORTER_WAVES
    if terms is None:
        terms = max(last, min(USUAL_TERMS, len(np.unique(x[~at_start & ~at_end]))))
    if last > MOST_SERIES_TERMS:
        raise InputError(f"length = {panel.length:g} needs over {MOST_SERIES_TERMS} terms: survey a shorter plate")
    terms = count("terms", terms, "number of terms, enough for the waves of collapse", last, MOST_SERIES_TERMS)

    sines = np.sin(np.pi * np.outer(x / panel.length, np.arange(1, terms + 1)))
    series, _, rank, singular = np.linalg.lstsq(sines, w, rcond=None)
    if rank < terms or singular[0] > WORST_CONDITION * singular[-1]:
        raise InputError(
            f"positions ({len(x)} from {x.min():g} to {x.max():g}) cannot tell {terms} half-waves apart: give at "
            f"least {terms} points between the ends, spread evenly over length = {panel.length:g} mm"
        )
    peak, misfit = float(np.abs(w).max()), float(np.sqrt(np.mean((sines @ series - w) ** 2)))
    if misfit > 0.1 * peak:
        warn(notes, "the series misses the readings by over a tenth of their peak: check them, or give more terms")
    if not 4 <= (panels.length / panels.spacing).item() <= 6:
        warn(notes, "the effective deflection was proposed for deck plating 4 to 6 times as long as it is wide")
    effective = float(np.abs(series[first - 1 : last]).sum())
    amplitudes = tuple(series.tolist())
    return Survey(
        panel=panel.replace(**dict.fromkeys(replaced) | {"deflection_series": amplitudes}),
        positions=tuple(x.tolist()),
        deflections=tuple(w.tolist()),
        deflection_series=amplitudes,
        peak_deflection=peak,
        collapse_half_waves=(first, last),
        effective_deflection=effective,
        effective_share=effective / peak if peak else 0.0,
        misfit=misfit,
        warnings=settle(notes),
    )


def effective_deflection(panels: Panels) -> Array:
    """``plate_deflection``, or the effective part of ``deflection_series`` where that is given."""
    rows = np.flatnonzero(panels.is_given("deflection_series"))
    series = panels.deflection_series[rows]
    sizes = np.fromiter(map(len, series), int)
    amplitudes, row = np.fromiter(chain.from_iterable(series), float), np.repeat(rows, sizes)
    waves = np.arange(len(row)) - np.repeat(np.cumsum(sizes) - sizes, sizes) + 1
    beyond = waves - buckling_half_waves(panels.length / panels.spacing)[row]
    grows = (beyond >= 0) & (beyond <= SHORTER_WAVES)
    return panels.plate_deflection + np.bincount(row, np.abs(amplitudes) * grows, len(panels))


def _readings(panel: Panel, positions: Sequence[float], deflections: Sequence[float]) -> tuple[Array, Array]:
    x = several("positions", positions, "distances from one end of the plate in mm", 0, panel.length * (1 + 1e-9))
    w = several("deflections", deflections, "measured deflections in mm", -panel.spacing / 5, panel.spacing / 5)
    if len(x) != len(w):
        raise InputError(f"positions has {len(x)} values and deflections has {len(w)}: give one of each for a point")
    return x, w
