"""The answer for one panel."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from html import escape
from typing import Any

from ritz.model.fields import FIELDS
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel

# Every result has these, in this order; a method adds its own between the two groups.
LEADING_COLUMNS = (
    "method",
    "strength_ratio",
    "ultimate_stress",
    "ultimate_load",
    "mode",
    "buckling_stress",
    "load_factor",
    "usage",
    "buckling_factor",
)
TRAILING_COLUMNS = ("warnings", "error")


class Result:
    """An immutable result. Each column of a result table is an attribute, None where it does not apply."""

    panel: Panel
    method: str
    strength_ratio: float
    ultimate_stress: float
    ultimate_load: float
    mode: str
    buckling_stress: float
    load_factor: float | None
    usage: float | None
    buckling_factor: float | None
    passes: bool | None = None
    warnings: str
    error: str

    def __init__(self, panel: Panel, columns: Mapping[str, Any], details: Callable[[int], Any] | None = None) -> None:
        values = {name: None if isinstance(v, float) and math.isnan(v) else v for name, v in columns.items()}
        self.__dict__.update(values, panel=panel, _columns=values, _details=details)

    @cached_property
    def details(self) -> Any:
        """What lies behind the number: each mode's curves, or the load-shortening path. None for a formula."""
        return self._details(0) if self._details else None

    @property
    def warning_list(self) -> list[str]:
        return self.warnings.split(SEPARATOR) if self.warnings else []

    def to_dict(self) -> dict[str, Any]:
        """The row that a table would hold: the given inputs, then the results."""
        return self.panel.to_dict() | self._columns

    def __getattr__(self, name: str) -> Any:
        if name in FIELDS:
            return getattr(self.panel, name)
        columns = ", ".join(self.__dict__.get("_columns", ()))
        raise AttributeError(f"this result has no {name}: it has {columns}")

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"a result is immutable: {name} cannot be set")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a result is immutable: {name} cannot be deleted")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.panel, self.method))

    def __repr__(self) -> str:
        strength = "None" if self.strength_ratio is None else f"{self.strength_ratio:.4f}"
        return f"Result(method={self.method!r}, strength_ratio={strength}, mode={self.mode!r})"

    def _repr_html_(self) -> str:
        cells = {name: f"{v:.5g}" if isinstance(v, float) else v for name, v in self._columns.items() if v is not None}
        texts = {name: escape(str(value)) for name, value in cells.items() if value != ""}
        rows = "".join(f"<tr><th>{escape(name)}</th><td>{text}</td></tr>" for name, text in texts.items())
        if self.strength_ratio is None:
            return f"<table>{rows}</table>"
        strength = rf"\(P_u / P_Y = {self.strength_ratio:.3f}, \quad \sigma_u = {self.ultimate_stress:.1f}\,"
        return rf'<p>{strength}\mathrm{{MPa}}\)</p><table class="tex2jax_ignore mathjax_ignore">{rows}</table>'
