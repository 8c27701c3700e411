"""Refuses a row that describes what ritz does not model, since solving it would flatter the panel."""

from typing import Any

from ritz.model.fields import choice_word
from ritz.tables.columns import Column, is_blank


def feature_error(column: Column, cell: Any) -> str:
    """Empty where the cell says that the panel has no such thing."""
    word = choice_word(column.role, str(cell))
    if is_blank(cell) or word in column.field.choices or ("0" in word and not word.strip("0.,")):
        return ""
    if column.role == "sniped":
        return f"{column.header!r} = {cell!r} is not read as sniped ends: write sniped in a column named ends instead"
    return (
        f"{column.header!r} = {cell!r} describes {column.field.meaning}, which ritz does not model: "
        "to solve the panel without that, empty the cell or declare the column a remark with --column"
    )
