"""The answer for one panel."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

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


class MethodColumns:
    """The types of the columns that only some methods or panels give, for editors and type checkers."""

    ratio_overall: float | None
    ratio_local_yield: float | None
    ratio_local_overall: float | None
    ratio_tripping: float | None
    close_modes: str
    first_yield_ratio: float | None
    first_yield_overall: float | None
    first_yield_local_yield: float | None
    first_yield_local_overall: float | None
    first_yield_tripping: float | None
    estimated_error: float | None
    limit_point_ratio: float | None
    equation: str
    usage_plate: float | None
    usage_overall: float | None
    usage_stiffener: float | None
    usage_attached_plate: float | None
    johnson_ostenfeld_factor: float | None
    elastic_axial_stress: float | None
    elastic_transverse_stress: float | None
    elastic_shear_stress: float | None
    critical_axial_stress: float | None
    critical_transverse_stress: float | None
    critical_shear_stress: float | None
    johnson_ostenfeld_axial_stress: float | None
    johnson_ostenfeld_transverse_stress: float | None
    johnson_ostenfeld_shear_stress: float | None
    used_plate_deflection: float | None
    used_peak_deflection: float | None
    used_half_waves: float | None
    used_stiffener_bow: float | None
    used_bow_toward: str
    used_stiffener_tilt: float | None
    used_residual_stress: float | None
    used_thickness: float | None
    used_web_height: float | None
    used_web_thickness: float | None
    used_flange_width: float | None
    used_flange_thickness: float | None
    used_yield_stress: float | None
    used_stiffener_yield_stress: float | None
    used_inputs: str


class Result(MethodColumns):
    """The answer for one panel, from ``ritz.solve``. It cannot be changed.

    Each column of a result table is an attribute, and is None where it does not apply. Some methods add columns of
    their own, such as ``ratio_tripping``, ``first_yield_ratio`` and ``used_residual_stress``: ``to_dict()`` has
    them all. A type checker does not know the columns of your own modes, nor the inputs: read those from
    ``to_dict()`` and from ``panel``.

    Attributes:
        panel: The panel that was solved.
        method: The method that solved it.
        strength_ratio: Axial force at collapse over the squash load (the whole section at yield).
        ultimate_stress: Mean axial stress at collapse, in MPa.
        ultimate_load: Axial force at collapse, in N. With free sides, that of one stiffener with its plating.
        mode: How it collapses: "overall", "local-yield", "local-overall", "tripping", "plate", or your own mode.
        buckling_stress: Lowest elastic buckling stress of the perfect, stress-free panel, in MPa.
        load_factor: Multiple of the applied stresses at collapse. None if no stress is given.
        usage: 1 / ``load_factor``. Over 1, the panel collapses.
        buckling_factor: Multiple of the applied stresses at elastic buckling.
        passes: Whether ``usage`` is at most the panel's ``allowable_usage``. None if either is missing.
        warnings: Warnings, joined by " | ". Empty if there are none.
        error: Always empty, since ``solve`` raises its errors. A table has them in this column.

    Raises:
        AttributeError: You ask for a column that this result does not have.

    Example:
        >>> import ritz
        >>> result: ritz.Result = ritz.solve(ritz.read_panel("examples/deck.toml"))
        >>> result.method, result.usage < 1
        ('hinge-line', True)
        >>> round(result.ultimate_stress / result.load_factor)  # the applied stress
        150
    """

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
    _columns: dict[str, Any]
    _details: Callable[[int], Any] | None

    def __init__(self, panel: Panel, columns: Mapping[str, Any], details: Callable[[int], Any] | None = None) -> None:
        values = {name: None if isinstance(v, float) and math.isnan(v) else v for name, v in columns.items()}
        self.__dict__.update(values, panel=panel, _columns=values, _details=details)

    @cached_property
    def details(self) -> Any:
        """Each mode's curves, or the load-shortening path, that lie behind the number. None for a formula."""
        return self._details(0) if self._details else None

    @property
    def warning_list(self) -> list[str]:
        """The warnings, one by one."""
        return self.warnings.split(SEPARATOR) if self.warnings else []

    def to_dict(self) -> dict[str, Any]:
        """The row that a table would hold: the given inputs, then the results."""
        return self.panel.to_dict() | self._columns

    if not TYPE_CHECKING:  # a type checker that sees this accepts any misspelt name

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
