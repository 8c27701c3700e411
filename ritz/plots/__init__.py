"""Plots that need no screen. A ``plot_*`` takes an optional Matplotlib ``ax``, and a ``*_figure`` returns a figure."""

from importlib import import_module
from typing import Any

# Each is imported when first used: drawing one result must not load every solver.
_HOMES = {
    "capacity": ["plot_capacity"],
    "decks": ["deck_chart_figure", "plot_girder_deck", "plot_weld_stress", "survey_figure"],
    "elastoplastic": ["plot_collapsed_shape", "plot_load_shortening"],
    "girder": ["girder_figure", "plot_girder_section", "plot_moment_curvature"],
    "modes": ["plot_mode", "plot_shape"],
    "openings": ["opening_figure"],
    "plating": ["plot_plate_buckling"],
    "result": ["result_figure"],
    "section": ["plot_cross_section"],
    "sizing": ["plot_sizing"],
    "stiffeners": ["plot_minimum_stiffness", "plot_stiffened_collapse"],
    "studies": ["plot_influence", "plot_mode_map", "plot_strength_curves", "plot_strength_distribution"],
    "validation": ["validation_figure"],
}

__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
