"""The results that a table brings with it from an earlier run."""

from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd

from ritz.model.arrays import Array
from ritz.model.build import build_panels
from ritz.model.notes import Notes
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS
from ritz.solving.auto import method_for
from ritz.solving.registry import AUTO, AUTO_ORDER, methods
from ritz.solving.stamp import STAMP, stamp_of
from ritz.tables.chunks import TEXT_COLUMNS, Chunk, Columns
from ritz.tables.confirmation import MARK
from ritz.tables.headers import Layout

OWN_WORDS = (STAMP, MARK, "confirmed_mode")  # columns of text that may be all blank
SAME = 1e-6  # of a result, which a spreadsheet may have rounded


def result_names(headers: Sequence[Hashable]) -> list[str]:
    """The columns from ``method`` to ``error`` if these are the headers of a whole result, and otherwise none."""
    names = [str(header) for header in headers]
    if any(names.count(name) != 1 for name in LEADING_COLUMNS + TRAILING_COLUMNS):
        return []
    block = names[names.index("method") : names.index("error") + 1]
    return block if set(block) >= {*LEADING_COLUMNS, *TRAILING_COLUMNS} and len(set(block)) == len(block) else []


class SavedResults:
    """Answers for a slow row whose stamp shows the same inputs and the same code. ``reused`` counts those rows."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.reused = 0

    @classmethod
    def of(cls, frame: pd.DataFrame, layout: Layout) -> "SavedResults | None":
        """None for a table that holds no results, or results whose numbers cannot be read."""
        if not (names := result_names(list(frame.columns))):
            return None
        users = {column.name for column in layout.columns}
        columns = {
            name: _column(frame[name], name in (*TEXT_COLUMNS, *OWN_WORDS)) for name in names if name not in users
        }
        if any(name not in columns for name in LEADING_COLUMNS):
            return None
        readable = all(columns[name].dtype == float for name in LEADING_COLUMNS if name not in TEXT_COLUMNS)
        return cls(columns) if readable else None

    @property
    def method(self) -> str:
        """The method to go on with: the one that every row names, unless ``auto`` would do at least as well."""
        names = set(self.columns["method"])
        return names.pop() if len(names) == 1 and names <= methods().keys() - {AUTO_ORDER[0], "custom"} else AUTO

    @property
    def confirmed(self) -> int:
        """How many rows were confirmed."""
        return int(np.count_nonzero(self.columns.get(MARK, ())))

    def load(self, chunk: Chunk) -> Columns | None:
        if STAMP not in self.columns or chunk.errors[0] or chunk.options:
            return None
        notes, row = Notes(1), slice(chunk.start, chunk.start + 1)
        panel = build_panels(chunk.inputs, notes)
        method = method_for(chunk.method, panel) if notes.ok[0] else None
        if method is None or self.columns[STAMP][chunk.start] != stamp_of(panel, 0, method.name):
            return None
        self.reused += 1
        found = {name: cells[row] for name, cells in self.columns.items() if not name.startswith("confirm")}
        return {name: cells for name, cells in found.items() if not pd.isna(cells[0])}

    def count_changed(self, results: pd.DataFrame) -> int:
        """How many rows of the new result differ from the saved ones."""
        same = [
            np.isclose(results[name].to_numpy(dtype=float), self.columns[name], rtol=SAME, atol=0, equal_nan=True)
            for name in ("strength_ratio", "usage")
        ]
        return int((~np.all(same, axis=0)).sum())


def _column(cells: pd.Series, is_text: bool) -> Array:
    blank = (cells.isna() | cells.isin([""])).to_numpy()
    values = cells.to_numpy(dtype=object)
    if not is_text:
        try:
            return np.where(blank, np.nan, values).astype(float)
        except (TypeError, ValueError):
            pass  # a method's own column of words
    return np.fromiter(map(str, np.where(blank, "", values)), object, len(values))
