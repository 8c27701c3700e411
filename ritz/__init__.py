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
    "derive": "symbolic.system",
    "Plating": "symbolic.members",
    "Stiffeners": "symbolic.members",
    "TwistingWeb": "symbolic.members",
    "Mode": "collapse.mode",
    "HingeLines": "collapse.hinge_lines",
    "Roof": "collapse.hinge_lines",
    "FirstYield": "collapse.conditions",
    "StressLimit": "collapse.conditions",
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
_MODULES = {"plots": "plots", "symbols": "symbolic.symbols", "formulas": "formulas"}

__all__ = [*_HOMES, *_MODULES]


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f"ritz.{_MODULES[name]}")
    if name not in _HOMES:
        raise AttributeError(f"module 'ritz' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"ritz.{_HOMES[name]}"), name)
    return globals()[name]
