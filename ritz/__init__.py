"""Collapse loads of welded plates and stiffened panels, with every equation derived in the open."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ritz import formulas, plots, symbols
    from ritz.collapse.conditions.edge_yield import EdgeYield
    from ritz.collapse.conditions.mechanisms import HingeLines, Roof, RoofAndWeb
    from ritz.collapse.conditions.stiffener_hinge import StiffenerHinge, Tripping
    from ritz.collapse.conditions.stress import FirstYield, StressLimit
    from ritz.collapse.mode import Mode
    from ritz.errors import InputError, RitzError, SolverError
    from ritz.hull.analysis import girder
    from ritz.hull.result import GirderResult
    from ritz.io.calculix import export_calculix
    from ritz.io.panel_file import read_panel
    from ritz.io.reading import read_table
    from ritz.io.writing import write_table
    from ritz.model.panel import Panel
    from ritz.model.result import Result
    from ritz.modes import built_in_modes
    from ritz.reporting.sheet import report
    from ritz.solving.registry import methods
    from ritz.solving.single import solve
    from ritz.studies.capacity import capacity_curve
    from ritz.studies.monte_carlo import monte_carlo
    from ritz.studies.sizing import size
    from ritz.studies.sweep import sweep
    from ritz.studies.validation import validate
    from ritz.symbolic.members import BeamColumns, Flange, Plating, Stiffeners, TwistingWeb, Web
    from ritz.symbolic.system import derive
    from ritz.tables.table import solve_table

__all__ = [
    "BeamColumns",
    "EdgeYield",
    "FirstYield",
    "Flange",
    "GirderResult",
    "HingeLines",
    "InputError",
    "Mode",
    "Panel",
    "Plating",
    "Result",
    "RitzError",
    "Roof",
    "RoofAndWeb",
    "SolverError",
    "StiffenerHinge",
    "Stiffeners",
    "StressLimit",
    "Tripping",
    "TwistingWeb",
    "Web",
    "built_in_modes",
    "capacity_curve",
    "derive",
    "export_calculix",
    "formulas",
    "girder",
    "methods",
    "monte_carlo",
    "plots",
    "read_panel",
    "read_table",
    "report",
    "size",
    "solve",
    "solve_table",
    "sweep",
    "symbols",
    "validate",
    "write_table",
]

# Each name is imported when first used, so that solving one panel loads neither SymPy nor Matplotlib.
_HOMES = {
    "errors": ["InputError", "RitzError", "SolverError"],
    "model.panel": ["Panel"],
    "model.result": ["Result"],
    "symbolic.system": ["derive"],
    "symbolic.members": ["BeamColumns", "Flange", "Plating", "Stiffeners", "TwistingWeb", "Web"],
    "collapse.mode": ["Mode"],
    "collapse.conditions.mechanisms": ["HingeLines", "Roof", "RoofAndWeb"],
    "collapse.conditions.stress": ["FirstYield", "StressLimit"],
    "collapse.conditions.edge_yield": ["EdgeYield"],
    "collapse.conditions.stiffener_hinge": ["StiffenerHinge", "Tripping"],
    "modes": ["built_in_modes"],
    "solving.registry": ["methods"],
    "solving.single": ["solve"],
    "tables.table": ["solve_table"],
    "hull.analysis": ["girder"],
    "hull.result": ["GirderResult"],
    "io.panel_file": ["read_panel"],
    "io.reading": ["read_table"],
    "io.writing": ["write_table"],
    "io.calculix": ["export_calculix"],
    "reporting.sheet": ["report"],
    "studies.sweep": ["sweep"],
    "studies.monte_carlo": ["monte_carlo"],
    "studies.validation": ["validate"],
    "studies.sizing": ["size"],
    "studies.capacity": ["capacity_curve"],
}


if not TYPE_CHECKING:  # a type checker that sees this accepts any misspelt name

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module 'ritz' has no attribute {name!r}")
        home = next((module for module, names in _HOMES.items() if name in names), None)
        globals()[name] = getattr(import_module(f"ritz.{home}"), name) if home else import_module(f"ritz.{name}")
        return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
