"""Collapse loads of welded plates and stiffened panels, with every equation derived in the open."""

from importlib import import_module
from typing import Any

# Each name is imported when first used, so that solving one panel loads neither SymPy nor Matplotlib.
_HOMES = {
    "InputError": "errors",
    "RitzError": "errors",
    "SolverError": "errors",
    "Panel": "model.panel",
    "Result": "model.result",
    "methods": "solving.registry",
    "solve": "solving.single",
    "solve_table": "solving.table",
    "read_panel": "io.panel_file",
    "read_table": "io.reading",
    "write_table": "io.writing",
    "export_calculix": "io.calculix.export",
    "report": "reporting.sheet",
    "sweep": "studies.sweep",
    "monte_carlo": "studies.monte_carlo",
    "validate": "studies.validation",
    "size": "studies.sizing",
    "capacity_curve": "studies.capacity",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name == "plots":
        return import_module("ritz.plots")
    if name not in _HOMES:
        raise AttributeError(f"module 'ritz' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"ritz.{_HOMES[name]}"), name)
    return globals()[name]
