"""The account of a table's columns that a run gives, once: on the logger ``ritz``, and in the result's ``attrs``."""

import logging
from typing import Any

import pandas as pd

from ritz.model.panel import Panel
from ritz.tables import signs
from ritz.tables.inputs import Inputs, read_inputs

FILE_NOTICES = "file_notices"  # what read_table has said already, on its way to the report
MADE_BY_STUDY = "made_by_study"  # so that any tension in it is meant
NOTICES, UNUSED_COLUMNS = "notices", "unused_columns"


def only_panel(frame: pd.DataFrame) -> Panel:
    """The panel in a table of one row, after giving the account of its columns."""
    inputs = read_inputs(frame)
    give_account(frame, inputs)
    return inputs.panel(0)


def give_account(frame: pd.DataFrame, inputs: Inputs) -> dict[str, Any]:
    """Logs what has not been said yet, and returns the whole account for the result's ``attrs``."""
    layout, told = inputs.layout, list(frame.attrs.get(FILE_NOTICES, ()))
    notices = layout.reading_notices() + layout.earlier_result_notices() * (FILE_NOTICES not in frame.attrs)
    notices += layout.unused_notices()
    if not frame.attrs.get(MADE_BY_STUDY) and signs.all_in_tension(inputs.values):
        notices.append(signs.NO_COMPRESSION)
    for notice in notices:
        logging.getLogger("ritz").warning(notice)
    return {NOTICES: told + notices, UNUSED_COLUMNS: list(layout.unused)}
