"""Screen, then confirm: the most critical rows of a fast method's table are solved again by the accurate one."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ritz.model.arrays import Array, Mask
from ritz.model.notes import SEPARATOR
from ritz.tables.chunks import Columns
from ritz.tables.ranking import PRESSURE_ALONE, PRESSURE_MODE, leading_measure, numbers, rank

ACCURATE = "elastoplastic"
TOLERANCE = 0.10
MARK = "confirmation"  # the result column that holds one of the following, and is blank for the other rows
AGREES, WEAKER, STRONGER, NO_ANSWER = "agrees", "DIFFERS: weaker", "DIFFERS: stronger", "no answer"
IN_DOUBT = "this row was not confirmed, and by the disagreement seen it might be the worst: confirm more rows"


def most_critical(table: pd.DataFrame, count: int) -> Array:
    """The positions of the worst rows that were solved, worst first."""
    return rank(table.reset_index(drop=True)).solved.index[:count].to_numpy()


def with_confirmed(results: Columns, rows: Array, found: Columns) -> Columns:
    """The result columns, with what the accurate method ``found`` for these rows before the warnings."""
    size, collapsed = len(results["error"]), np.array([PRESSURE_ALONE in error for error in found["error"]], bool)
    excess = _excess(results["usage"][rows], results["strength_ratio"][rows], found["usage"], found["strength_ratio"])
    weaker, stronger = collapsed | (excess > 1 + TOLERANCE), excess < 1 / (1 + TOLERANCE)
    own = {
        "confirmed_strength_ratio": found["strength_ratio"],
        "confirmed_usage": found["usage"],
        "confirmed_mode": np.where(collapsed, PRESSURE_MODE, found["mode"]),
        MARK: np.select([weaker, stronger, found["error"] != ""], [WEAKER, STRONGER, NO_ANSWER], AGREES),
    }
    added = {}
    for name, values in own.items():
        added[name] = np.full(size, np.nan) if values.dtype == float else np.full(size, "", dtype=object)
        added[name][rows] = values
    warnings = results["warnings"].copy()
    for index, row in enumerate(rows):
        earlier = warnings[row].split(SEPARATOR)
        said = [text for text in found["warnings"][index].split(SEPARATOR) if text not in earlier]
        texts = [f"{ACCURATE}: {text}" for text in (found["error"][index], *said) if text]
        if (weaker | stronger)[index] and not collapsed[index]:
            finding = "weaker" if weaker[index] else "stronger"
            texts.insert(0, f"{ACCURATE} finds this panel {finding}: the two answers differ by over {TOLERANCE:.0%}")
        warnings[row] = SEPARATOR.join(filter(None, earlier + texts))
    others = {name: cells for name, cells in results.items() if name not in ("warnings", "error")}
    return others | added | {"warnings": warnings, "error": results["error"]}


@dataclass(frozen=True)
class Confirmation:
    """What the confirmed rows of a result table show."""

    rows: pd.DataFrame  # worst first, by the accurate method; the index is the position in the table
    measure: str  # usage or strength_ratio
    excess: Array  # of each of them: the fast method's capacity over the accurate one's
    in_doubt: Mask  # over the whole table: not confirmed, and perhaps worse than all that were

    @classmethod
    def of(cls, table: pd.DataFrame) -> "Confirmation | None":
        """None for a table in which nothing was confirmed."""
        if not has_confirmation(table) or not (confirmed := (table[MARK] != "").to_numpy()).any():
            return None
        measure, names = leading_measure(table), ("usage", "strength_ratio")
        fast, accurate = ([numbers(table, prefix + name) for name in names] for prefix in ("", "confirmed_"))
        excess = _excess(*fast, *accurate)
        with np.errstate(divide="ignore"):
            screened, found = (pair[0] if measure == "usage" else 1 / pair[1] for pair in (fast, accurate))
        unsure = (
            np.isnan(found) & ((table["confirmed_mode"] != PRESSURE_MODE) & (table["method"] != ACCURATE)).to_numpy()
        )
        in_doubt = unsure & (screened * _credible(excess) > np.fmax.reduce(found, initial=0.0))
        order = np.flatnonzero(confirmed)
        severity = np.where(table["confirmed_mode"] == PRESSURE_MODE, np.inf, np.nan_to_num(found))
        order = order[np.argsort(-severity[order], kind="stable")]
        return cls(table.iloc[order].set_axis(order), measure, excess[order], in_doubt)

    def count(self, *marks: str) -> int:
        return int(self.rows[MARK].isin(marks).sum())

    def findings(self) -> str:
        sentences = [f"Solved again by {ACCURATE}: the worst {len(self.rows):,}."]
        if collapsed := int((self.rows["confirmed_mode"] == PRESSURE_MODE).sum()):
            sentences.append(f"Of these, failed under the pressure alone: {collapsed:,}.")
        if len(found := self.rows[f"confirmed_{self.measure}"].dropna()):
            extreme = "highest confirmed usage" if self.measure == "usage" else "lowest confirmed strength ratio"
            sentences.append(f"The {extreme} is {found.iloc[0]:.3f}.")
        sentences.append(
            f"The two answers differ by over {TOLERANCE:.0%} in {self.count(WEAKER, STRONGER):,}, "
            f"and in {self.count(WEAKER):,} of those {ACCURATE} finds the panel weaker."
        )
        if unanswered := self.count(NO_ANSWER):
            sentences.append(f"It has no answer for {unanswered:,}.")
        return " ".join(sentences)

    def overturned(self) -> str:
        """Empty unless a row that is within its allowable usage by the fast method is over it by the accurate one."""
        limit = np.nan_to_num(numbers(self.rows, "allowable_usage"), nan=1.0) if "allowable_usage" in self.rows else 1.0
        fails = (numbers(self.rows, "confirmed_usage") > limit) | (self.rows["confirmed_mode"] == PRESSURE_MODE)
        count = int((fails & ~(numbers(self.rows, "usage") > limit)).sum())
        return f"Rows that fail by {ACCURATE}, although they passed the screening: {count:,}." * bool(count)

    def doubt(self) -> str:
        """Empty where the worst row is among those that were confirmed, so far as they can tell."""
        if not self.in_doubt.any():
            return ""
        why = f"by the disagreement seen, the fast method may overrate a panel by {_credible(self.excess) - 1:.0%}"
        return (
            f"A row that was not confirmed might be the worst: {self.in_doubt.sum():,} could pass the worst confirmed "
            f"one ({why}). Confirm {len(self.rows) + self.in_doubt.sum():,} rows to include them."
        )


def has_confirmation(table: pd.DataFrame) -> bool:
    """Whether the columns are results, and not the user's."""
    return {MARK, "confirmed_mode"} <= set(table.columns[list(table.columns).index("method") :])


def _credible(excess: Array) -> float:
    """The most by which a row that was not confirmed may be overrated: the most seen, and half the range beyond it.

    The most seen would never do alone, since the row that showed it was screened as worse than any that is left.
    """
    highest, lowest = np.fmax.reduce(excess, initial=1.0), np.fmin.reduce(excess[excess > 0], initial=1.0)
    return float(highest * np.sqrt(highest / lowest))


def _excess(usage: Array, strength: Array, confirmed_usage: Array, confirmed_strength: Array) -> Array:
    """The fast method's capacity over the accurate one's: by usage where there is one."""
    with np.errstate(all="ignore"):
        return np.where((usage > 0) & (confirmed_usage > 0), confirmed_usage / usage, strength / confirmed_strength)
