"""Reads the result columns of a file that ritz wrote, which ``read_table`` leaves out."""

import json
import logging
import os
import warnings
from pathlib import Path

import pandas as pd

from ritz.io.cell_text import cell_text
from ritz.io.formula_guard import unguarded
from ritz.io.toml_file import is_panel_file
from ritz.tables.chunks import TEXT_COLUMNS
from ritz.tables.saved import result_names


def with_saved_results(
    frame: pd.DataFrame, path: str | os.PathLike[str], encoding: str | None = None, sheet: str | None = None
) -> pd.DataFrame:
    """``frame``, which was read from this file, followed by the file's result columns if it has them."""
    if is_panel_file(path) or not Path(path).is_file():
        return frame
    try:
        cells = _cells(Path(path), encoding, sheet)
    except (ValueError, OSError, LookupError, TypeError):
        return frame  # it is not in a form that ritz writes, and so it is solved
    names = [name for name in result_names(list(cells.columns)) if name not in frame]
    if names and _labels(cells) != _labels(frame):
        logging.getLogger("ritz").warning(
            f"the saved results in {path} do not line up with its panels, and are not used"
        )
        return frame
    return frame.assign(**{name: cells[name].to_numpy() for name in names})


def _labels(table: pd.DataFrame) -> list[str]:
    return [cell_text(name).strip() for name in table["name"]] if "name" in table else [""] * len(table)


def _cells(path: Path, encoding: str | None, sheet: str | None) -> pd.DataFrame:
    """The names and the results, or more. Only the header is read of a large table that holds no results."""
    with path.open("rb") as file:
        opening = file.readline(1 << 16)
    if opening.startswith(b"PK"):
        with warnings.catch_warnings(), pd.ExcelFile(path, engine="openpyxl") as book:
            warnings.simplefilter("ignore", UserWarning)  # about styles, which are not read
            header = pd.read_excel(book, sheet or 0, nrows=0)
            if not result_names(list(header.columns)):
                return header
            return pd.read_excel(book, sheet or 0, dtype=object, na_filter=False)
    if opening.lstrip(b"\xef\xbb\xbf ").startswith(b"["):
        text = path.read_text(encoding or "utf-8-sig")
        return pd.DataFrame(json.loads(text) if '"strength_ratio"' in text else [], dtype=object)
    if b"strength_ratio" not in opening:
        return pd.DataFrame()
    how = {"sep": "\t" if b"\tstrength_ratio" in opening else ",", "encoding": encoding or "utf-8-sig"}
    wanted = {"name", *result_names(list(pd.read_csv(path, nrows=0, **how).columns))}
    texts = dict.fromkeys(("name", *TEXT_COLUMNS), str)
    exact = {"keep_default_na": False, "na_values": [""], "low_memory": False}
    cells = pd.read_csv(path, usecols=wanted.__contains__, dtype=texts, **exact, **how)
    return cells.assign(**{name: cells[name].map(unguarded, na_action="ignore") for name in texts if name in cells})
