"""The scatter of a panel's strength, and its chance of failure, when some inputs are uncertain."""

import numbers
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.fields import FIELDS, NUMERIC
from ritz.model.panel import Panel, as_batch
from ritz.solving.registry import DEFAULT_METHOD, find_method
from ritz.studies.variation import check_count, split_keywords, varied_table
from ritz.tables.table import solve_table

LEVELS = (0.01, 0.05, 0.5, 0.95, 0.99)
STRENGTHS = ("strength_ratio", "ultimate_stress", "ultimate_load", "load_factor")
CONFIDENCE = 0.95
SAMPLES, SLOW_SAMPLES = 10_000, 100


@dataclass(frozen=True, eq=False, repr=False)
class MonteCarlo:
    """``table`` has every sample with its result. The statistics are of the samples that were solved."""

    table: pd.DataFrame
    varied: tuple[str, ...]
    seed: int

    @cached_property
    def solved(self) -> pd.DataFrame:
        return self.table[self.table["error"] == ""]

    @property
    def refused(self) -> int:
        return len(self.table) - len(self.solved)

    @property
    def loaded(self) -> bool:
        """Whether the panel is given in-plane stresses, and so can fail."""
        return bool(self.solved["load_factor"].notna().any())

    @property
    def failures(self) -> int:
        return int((self.solved["load_factor"] < 1).sum())

    @property
    def failure_probability(self) -> float | None:
        """The share of samples that collapse under their loads. None if no load is given."""
        return self.failures / len(self.solved) if self.loaded else None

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
        return self.solved[list(STRENGTHS)].dropna(axis="columns", how="all")

    @property
    def response(self) -> str:
        """The result that ``influence`` explains."""
        return "load_factor" if self.loaded else "ultimate_stress"

    @cached_property
    def influence(self) -> pd.DataFrame:
        """The inputs, most influential first.

        ``variance_share`` is the part of the response's variance that the input explains alone (Sobol's
        first-order index). ``rank_correlation`` is Spearman's, whose sign gives the direction.
        """
        solved = self.solved.dropna(subset=self.response)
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
        return pd.DataFrame(rows, columns=["statistic", "of", "value"])

    @property
    def warning_list(self) -> list[str]:
        found = []
        if self.refused:
            first = self.table["error"][self.table["error"] != ""].iloc[0]
            found.append(
                f"{self.refused:,} of {len(self.table):,} samples were refused and left out, "
                f"which may bias the statistics; the first: {first}"
            )
        if self.loaded and self.failures < 10:
            found.append(f"{self.failures} failures are too few to estimate the probability well: go by its interval")
        if len(self.solved) * LEVELS[0] < 5:
            found.append(f"{len(self.solved)} samples are too few to place the outer quantiles well")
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

    A keyword that names an input gives its ``scipy.stats`` distribution, or a fixed value; any other goes
    to ``solve_table``. The load is the panel's own stresses (``axial_stress`` and the rest), which may be
    random too. There are 10,000 ``samples`` by default, or 100 for ``elastoplastic``.
    """
    as_batch(panel)
    if samples is None:
        samples = SAMPLES if find_method(method).vectorised else SLOW_SAMPLES
    for name, value, least in ("samples", samples, 2), ("seed", seed, 0):
        if isinstance(value, bool) or not isinstance(value, numbers.Integral) or value < least:
            raise InputError(f"{name} = {value!r} is not a whole number of {least} or more")
    check_count(samples)
    inputs, others = split_keywords(keywords)
    random = {name: value for name, value in inputs.items() if hasattr(value, "rvs") or hasattr(value, "icdf")}
    if not random:
        raise InputError("no input is random: give a distribution, as in thickness=scipy.stats.norm(16, 0.4)")
    panel = panel.replace(**{name: value for name, value in inputs.items() if name not in random})
    draws = {name: _draw(name, distribution, samples, seed) for name, distribution in random.items()}
    study = MonteCarlo(solve_table(varied_table(panel, draws), method, **others), tuple(draws), seed)
    if study.solved.empty:
        raise InputError(f"every sample was refused; the first: {study.table['error'].iloc[0]}")
    return study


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
