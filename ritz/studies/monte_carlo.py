"""The scatter of a panel's strength, and its chance of failure, when some inputs are uncertain."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.build import build_panels
from ritz.model.fields import FIELDS, IN_PLANE_STRESSES, NUMERIC
from ritz.model.notes import Notes
from ritz.model.panel import Panel, as_batch
from ritz.solving.auto import share_out
from ritz.solving.registry import AUTO, DEFAULT_METHOD, check_method, find_method
from ritz.studies.variation import check_count, mixed_methods_warning, split_keywords, varied_table
from ritz.tables.inputs import read_inputs
from ritz.tables.ranking import PRESSURE_MODE, fails_under_pressure, methods_used, numbers
from ritz.tables.table import solve_table

LEVELS = (0.01, 0.05, 0.5, 0.95, 0.99)
STRENGTHS = ("strength_ratio", "ultimate_stress", "ultimate_load", "load_factor")
CONFIDENCE = 0.95
SAMPLES, SOME_SAMPLES, SLOW_SAMPLES = 10_000, 1_000, 100


@dataclass(frozen=True, eq=False, repr=False)
class MonteCarlo:
    """The samples and statistics of ``ritz.monte_carlo``. The statistics leave out the samples that were refused.

    A sample that collapses under its pressure alone has an ``error``, but is not refused: it is a failure, with no
    strength left.

    Attributes:
        table: Every sample with its result, as from ``solve_table`` (mm, N and MPa).
        varied: The names of the random inputs.
        seed: The seed of the draws.

    Example:
        >>> import ritz
        >>> from scipy.stats import norm
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> study = ritz.monte_carlo(plate, samples=200, thickness=norm(12, 0.4), yield_stress=norm(235, 1))
        >>> study
        MonteCarlo(samples=200, refused=0, failure_probability=None)
        >>> study.influence.index[0]
        'thickness'
    """

    table: pd.DataFrame
    varied: tuple[str, ...]
    seed: int

    @cached_property
    def solved(self) -> pd.DataFrame:
        """The samples without an error."""
        return self.table[self.table["error"] == ""]

    @cached_property
    def counted(self) -> pd.DataFrame:
        """The samples of the statistics. Beside the solved ones, those that their pressure fails have strength 0."""
        collapsed = fails_under_pressure(self.table)
        if not collapsed.any():
            return self.solved
        table = self.table.copy()
        stressed = _any_given(table, *IN_PLANE_STRESSES)
        table.loc[collapsed, [name for name in STRENGTHS if stressed or name != "load_factor"]] = 0.0
        table.loc[collapsed, "mode"] = PRESSURE_MODE
        return table[collapsed | (table["error"] == "")]

    @property
    def refused(self) -> int:
        """How many samples were refused."""
        return len(self.table) - len(self.counted)

    @property
    def methods(self) -> dict[str, int]:
        """How many samples each method solved."""
        return methods_used(self.table)

    @property
    def loaded(self) -> bool:
        """Whether the panel is given stresses or pressure, and so can fail."""
        return self.response == "load_factor" or _any_given(self.counted, "pressure")

    @property
    def failures(self) -> int:
        """How many samples collapse under their loads."""
        return int((self.solved["load_factor"] < 1).sum()) + len(self.counted) - len(self.solved)

    @property
    def failure_probability(self) -> float | None:
        """The share of samples that collapse under their loads. None if no load is given."""
        return self.failures / len(self.counted) if self.loaded else None

    @property
    def failure_interval(self) -> tuple[float, float] | None:
        """The 95% Clopper-Pearson interval, widened so that refused samples may have gone either way."""
        if not self.loaded:
            return None
        low, high = (
            stats.binomtest(count, len(self.table)).proportion_ci(CONFIDENCE)
            for count in (self.failures, self.failures + self.refused)
        )
        return float(low.low), float(high.high)

    def quantiles(self, levels: Sequence[float] = LEVELS) -> pd.DataFrame:
        """One row for each probability of not being exceeded, and one column for each measure of strength."""
        if not all(0 <= level <= 1 for level in levels):
            raise InputError(f"levels = {levels!r} are not probabilities: give each from 0 to 1")
        return self.strengths.quantile(list(levels)).rename_axis("quantile")

    @property
    def strengths(self) -> pd.DataFrame:
        """The counted samples' strength ratio, ultimate stress (MPa), ultimate load (N) and load factor, if any."""
        return self.counted[list(STRENGTHS)].dropna(axis="columns", how="all")

    @property
    def response(self) -> str:
        """The result that ``influence`` explains."""
        return "load_factor" if self.counted["load_factor"].notna().any() else "ultimate_stress"

    @cached_property
    def influence(self) -> pd.DataFrame:
        """The inputs, most influential first.

        ``variance_share`` is the part of the response's variance that the input explains alone (Sobol's
        first-order index). ``rank_correlation`` is Spearman's, whose sign gives the direction.
        """
        solved = self.counted.dropna(subset=self.response)
        response = solved[self.response].to_numpy()
        rows = [_influence(solved[name].to_numpy(dtype=float), response) for name in self.varied]
        ranking = pd.DataFrame(rows, pd.Index(self.varied, name="input"), ["variance_share", "rank_correlation"])
        return ranking.sort_values("variance_share", ascending=False, kind="stable")

    def summary(self) -> pd.DataFrame:
        """Every statistic as a row: ``statistic``, the quantity that it is ``of``, and its ``value``."""
        rows: list[tuple[str, str, Any]] = [("count", "samples", len(self.table)), ("count", "refused", self.refused)]
        for name, values in self.strengths.items():
            rows += [("mean", name, values.mean()), ("deviation", name, values.std())]
            rows += [(f"quantile_{level:g}", name, values.quantile(level)) for level in LEVELS]
        if interval := self.failure_interval:
            estimates = zip(("estimate", "low", "high"), (self.failure_probability, *interval), strict=True)
            rows += [(statistic, "failure_probability", value) for statistic, value in estimates]
        rows += [(measure, name, value) for (name, measure), value in self.influence.stack().items()]
        rows += [("count", f"method {method}", count) for method, count in self.methods.items()]
        return pd.DataFrame(rows, columns=["statistic", "of", "value"])

    @property
    def warning_list(self) -> list[str]:
        """Reasons to doubt the statistics, such as refused samples or too few failures."""
        found = []
        if self.refused:
            first = self.table["error"].drop(self.counted.index).iloc[0]
            found.append(
                f"{self.refused:,} of {len(self.table):,} samples were refused and left out, "
                f"which may bias the statistics; the first: {first}"
            )
        if collapsed := len(self.counted) - len(self.solved):
            found.append(f"{collapsed:,} samples collapse under their pressure alone: each is a failure, of strength 0")
        if mixed := mixed_methods_warning(self.table, "samples"):
            found.append(mixed)
        if self.loaded and self.failures < 10:
            found.append(f"{self.failures} failures are too few to estimate the probability well: go by its interval")
        if len(self.counted) * LEVELS[0] < 5:
            found.append(f"{len(self.counted)} samples are too few to place the outer quantiles well")
        warned = self.solved["warnings"][self.solved["warnings"] != ""]
        if len(warned):
            found.append(f"{len(warned):,} samples have warnings; the commonest: {warned.value_counts().index[0]}")
        return found

    def __repr__(self) -> str:
        counts = f"samples={len(self.table)}, refused={self.refused}"
        return f"MonteCarlo({counts}, failure_probability={self.failure_probability})"


def monte_carlo(
    panel: Panel, method: str = DEFAULT_METHOD, *, samples: int | None = None, seed: int = 0, **keywords: Any
) -> MonteCarlo:
    """Solve the panel for independent random draws of some of its inputs.

    Args:
        panel: Gives the inputs that are not random. The load is its own stresses, which may be random too.
        method: A name from ``ritz.methods()``.
        samples: Number of draws. Default: 10,000, or as few as 100 where they go to "elastoplastic".
        seed: The same seed gives the same draws.
        **keywords: A keyword that names an input gives its ``scipy.stats`` distribution or a fixed value, in that
            input's unit. Any other keyword goes to ``solve_table``.

    Returns:
        A ``MonteCarlo``, with the samples, their quantiles and the probability of failure.

    Raises:
        InputError: No input is random, an argument is wrong, or every sample is refused.

    Example:
        >>> import ritz
        >>> from scipy.stats import norm
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> study = ritz.monte_carlo(panel, samples=500, thickness=norm(16, 0.4), axial_stress=norm(220, 30))
        >>> low, high = study.failure_interval
        >>> 0 < low < study.failure_probability < high
        True
    """
    as_batch(panel)
    check_method(method, {})
    for name, value, least in ("samples", SAMPLES if samples is None else samples, 2), ("seed", seed, 0):
        if isinstance(value, bool) or not isinstance(value, Integral) or value < least:
            raise InputError(f"{name} = {value!r} is not a whole number of {least} or more")
    check_count(samples or SAMPLES)
    inputs, others = split_keywords(keywords)
    random = {name: value for name, value in inputs.items() if hasattr(value, "rvs") or hasattr(value, "icdf")}
    if not random:
        raise InputError("no input is random: give a distribution, as in thickness=scipy.stats.norm(16, 0.4)")
    panel = panel.replace(**{name: value for name, value in inputs.items() if name not in random})

    def drawn(count: int) -> pd.DataFrame:
        return varied_table(panel, {name: _draw(name, source, count, seed) for name, source in random.items()})

    table = drawn(samples or _default_samples(method, drawn))
    study = MonteCarlo(solve_table(table, method, **others), tuple(random), seed)
    if study.counted.empty:
        raise InputError(f"every sample was refused; the first: {study.table['error'].iloc[0]}")
    return study


def _default_samples(method: str, drawn: Callable[[int], pd.DataFrame]) -> int:
    """The most of which no more than about ``SLOW_SAMPLES`` go to a slow method, as a trial draw shows."""
    if method != AUTO:
        return SAMPLES if find_method(method).vectorised else SLOW_SAMPLES
    notes = Notes(SOME_SAMPLES)
    panels = build_panels(read_inputs(drawn(SOME_SAMPLES)).take(slice(None)), notes)
    slow_share = sum(rows.mean() for chosen, rows in share_out(panels, notes) if not chosen.vectorised)
    return next((count for count in (SAMPLES, SOME_SAMPLES) if count * slow_share <= SLOW_SAMPLES), SLOW_SAMPLES)


def _any_given(table: pd.DataFrame, *loads: str) -> bool:
    return any((np.abs(numbers(table, name)) > 0).any() for name in loads)


def _draw(name: str, distribution: Any, samples: int, seed: int) -> Array:
    if name not in NUMERIC:
        raise InputError(f"{name} is not a number and cannot be drawn at random: run one study for each choice")
    if isinstance(distribution, stats.rv_continuous) and not isinstance(distribution, stats.rv_histogram):
        raise InputError(f"{name} has a distribution without parameters: give them, as in scipy.stats.norm(16, 0.4)")
    # Each input has a stream of its own, so that adding another leaves its draws as they were.
    generator = np.random.default_rng([seed, zlib.crc32(name.encode())])
    try:
        if hasattr(distribution, "rvs"):
            values = distribution.rvs(size=samples, random_state=generator)
        else:
            values = distribution.sample(samples, rng=generator)
        values = np.asarray(values, dtype=float)
    except (ValueError, TypeError) as error:
        raise InputError(f"{name} cannot be drawn from its distribution: {error}") from None
    if values.shape != (samples,) or not np.isfinite(values).all():
        raise InputError(f"the distribution of {name} does not give one finite {FIELDS[name].meaning}: check it")
    return values


def _influence(values: Array, response: Array) -> tuple[float, float]:
    if len(values) < 4 or np.ptp(values) == 0 or np.ptp(response) <= 1e-12 * np.abs(response).max():
        return 0.0, 0.0
    # What is left of the variance among samples with nearly the same input is what that input does not explain.
    slices = np.array_split(response[np.argsort(values, kind="stable")], int(np.sqrt(len(values))))
    within = sum(part.var() * len(part) for part in slices) / (len(values) - len(slices))
    return max(1 - within / response.var(ddof=1), 0.0), float(stats.spearmanr(values, response).statistic)
