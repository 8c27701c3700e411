"""Sizes each panel of a table. The designs come back as a table of panels, which can be solved."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ritz.errors import InputError, RitzError
from ritz.model.fields import FIELDS, SECOND_STRESSES
from ritz.model.panel import Panel, as_batch
from ritz.tables.account import give_account
from ritz.tables.inputs import Inputs, read_inputs
from ritz.tables.progress import reporting

FINDINGS = ("feasible", "equivalent_thickness", "load_factor", "mode", "trials", "verdict", "warnings", "error")


def size_rows(
    frame: pd.DataFrame, size_one: Callable[[Panel, bool], Any], progress: bool | None, **reading: Any
) -> pd.DataFrame:
    """``size_one`` is told whether the panel is a bare plate among stiffened ones, which is to stay bare."""
    if set(FINDINGS) <= set(frame.columns):  # those of an earlier sizing
        frame = frame.drop(columns=list(FINDINGS))
    inputs = read_inputs(frame, **reading)
    account, panels = give_account(frame, inputs), [_panel_or_error(inputs, row) for row in range(len(frame))]
    stiffened = [isinstance(panel, Panel) and bool(as_batch(panel).stiffened[0]) for panel in panels]
    designs: list[Panel | None] = []
    findings = []
    with reporting(len(panels), progress) as advance:
        for panel, has_stiffener in zip(panels, stiffened, strict=True):
            try:
                if isinstance(panel, InputError):
                    raise panel
                sizing = size_one(panel, any(stiffened) and not has_stiffener)
            except RitzError as error:
                designs.append(None)
                findings.append(_findings(False, error=str(error)))
            else:
                designs.append(sizing.panel)
                findings.append(_of_sizing(sizing))
            advance(1)
    table = pd.concat([_with_designs(inputs, designs), pd.DataFrame(findings, columns=FINDINGS)], axis=1)
    table.index, table.attrs = frame.index, account
    return table


def _panel_or_error(inputs: Inputs, row: int) -> Panel | InputError:
    try:
        return inputs.panel(row)
    except InputError as error:
        return error


def _findings(feasible: bool, **known: Any) -> dict[str, Any]:
    return {"feasible": feasible, "mode": "", "trials": 0, "verdict": "", "warnings": "", "error": ""} | known


def _of_sizing(sizing: Any) -> dict[str, Any]:
    found = _findings(sizing.feasible, trials=len(sizing.trials), verdict=sizing.verdict, warnings=sizing.warnings)
    if design := sizing.design:
        found |= {name: getattr(design, name) for name in ("equivalent_thickness", "load_factor", "mode")}
    return found


def _with_designs(inputs: Inputs, designs: list[Panel | None]) -> pd.DataFrame:
    """The table's columns, with each design's inputs. A row without a design stays as it was given."""
    shown = [(name, list(cells)) for name, cells in inputs.shown]
    names = {name for name, _ in shown}
    added = [name for name in FIELDS if name not in names and any(d and name in d.to_dict() for d in designs)]
    shown += [(name, [None] * len(designs)) for name in added]
    remarks = {column.name for column in inputs.layout.columns if not column.role}
    for name, cells in shown:
        uniform = SECOND_STRESSES.get(str(name), name)
        if uniform in FIELDS and name != "name" and name not in remarks:
            cells[:] = [getattr(d, str(uniform)) if d else cell for d, cell in zip(designs, cells, strict=True)]
    table = pd.DataFrame(dict(enumerate(cells for _, cells in shown)))
    table.columns = [f"given_{name}" if name in FINDINGS else name for name, _ in shown]
    return table
