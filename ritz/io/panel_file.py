"""One panel from a file."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from ritz.errors import InputError
from ritz.io.choices import Choices
from ritz.io.toml_file import is_panel_file, layout_of_entries, read_entries
from ritz.model.panel import Panel
from ritz.tables import declarations, signs, unmodelled


def read_panel(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    compression: str | None = None,
) -> Panel:
    """Read one panel from a TOML file, or from a table of one row.

    Keys follow the rules for a table's headers. Those that are not used are named on the logger ``ritz``.

    Args:
        path: The file. Its values are in mm and MPa, unless a key or header names another unit.
        encoding: The text encoding, such as "cp949". Needed only where the file leaves it in doubt.
        columns: Maps a key or header to the input that it holds, or to "-" for a remark.
        compression: "negative" if the file has compression negative. The signs of its normal stresses are turned.

    Returns:
        The ``Panel``.

    Raises:
        InputError: The file cannot be read, does not hold exactly one panel, or holds one that cannot exist.

    Example:
        >>> import ritz
        >>> panel = ritz.read_panel("examples/deck.toml")
        >>> panel.name, panel.thickness
        ('Main deck, frame 42', 16.0)
    """
    if is_panel_file(path):
        entries = read_entries(path, encoding, Choices(declarations.checked(columns)))
        panel = panel_from(entries, compression)
        give_account_of_keys(entries, panel)
        return panel
    from ritz.io.reading import read_table  # pandas, which a TOML panel does without
    from ritz.tables.account import only_panel

    table = read_table(path, encoding=encoding, columns=columns, compression=compression)
    if len(table) != 1:
        raise InputError(f"{path} holds {len(table)} panels where one is needed: give a TOML file or a single row")
    return only_panel(table)


def give_account_of_keys(entries: Mapping[str, Any], panel: Panel, untold: Sequence[str] = ()) -> None:
    in_tension = [signs.NO_COMPRESSION] * signs.all_in_tension(panel.to_dict())
    Choices().tell(*untold, *layout_of_entries(entries).unused_notices(), *in_tension)


def panel_from(entries: Mapping[str, Any], compression: str | None = None) -> Panel:
    values, inputs = list(entries.values()), {}
    negative = signs.is_negative(entries.get(signs.SIGN_COLUMN), compression)
    for column in layout_of_entries(entries).columns:
        cell = values[column.position]
        if column.role == "name":
            inputs["name"] = cell
        elif column.role and column.name != column.role:
            if error := unmodelled.feature_error(column, cell):
                raise InputError(error)
        elif column.role and (value := column.read(cell)) is not None:
            turn = negative and column.role in signs.NORMAL_STRESSES
            inputs[column.role] = signs.turned(column.role, value) if turn else value
    return Panel(**inputs)
