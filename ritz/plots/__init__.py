"""Plots that need no screen. A ``plot_*`` takes an optional Matplotlib ``ax``, and a ``*_figure`` returns a figure."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ritz.plots.capacity import plot_capacity
    from ritz.plots.decks import deck_chart_figure, plot_girder_deck, plot_weld_stress, survey_figure
    from ritz.plots.elastoplastic import plot_collapsed_shape, plot_load_shortening
    from ritz.plots.girder import girder_figure, plot_girder_section, plot_moment_curvature
    from ritz.plots.modes import plot_mode, plot_shape, plot_walls
    from ritz.plots.openings import opening_figure
    from ritz.plots.plating import plot_plate_buckling
    from ritz.plots.result import result_figure
    from ritz.plots.section import plot_cross_section
    from ritz.plots.sizing import plot_sizing
    from ritz.plots.stiffeners import plot_minimum_stiffness, plot_stiffened_collapse
    from ritz.plots.studies import plot_influence, plot_mode_map, plot_strength_curves, plot_strength_distribution
    from ritz.plots.validation import validation_figure

# Each is imported when first used: drawing one result must not load every solver.
_HOMES = {
    "capacity": ["plot_capacity"],
    "decks": ["deck_chart_figure", "plot_girder_deck", "plot_weld_stress", "survey_figure"],
    "elastoplastic": ["plot_collapsed_shape", "plot_load_shortening"],
    "girder": ["girder_figure", "plot_girder_section", "plot_moment_curvature"],
    "modes": ["plot_mode", "plot_shape", "plot_walls"],
    "openings": ["opening_figure"],
    "plating": ["plot_plate_buckling"],
    "result": ["result_figure"],
    "section": ["plot_cross_section"],
    "sizing": ["plot_sizing"],
    "stiffeners": ["plot_minimum_stiffness", "plot_stiffened_collapse"],
    "studies": ["plot_influence", "plot_mode_map", "plot_strength_curves", "plot_strength_distribution"],
    "validation": ["validation_figure"],
}

__all__ = [
    "deck_chart_figure",
    "girder_figure",
    "opening_figure",
    "plot_capacity",
    "plot_collapsed_shape",
    "plot_cross_section",
    "plot_girder_deck",
    "plot_girder_section",
    "plot_influence",
    "plot_load_shortening",
    "plot_minimum_stiffness",
    "plot_mode",
    "plot_mode_map",
    "plot_moment_curvature",
    "plot_plate_buckling",
    "plot_shape",
    "plot_sizing",
    "plot_stiffened_collapse",
    "plot_strength_curves",
    "plot_strength_distribution",
    "plot_walls",
    "plot_weld_stress",
    "result_figure",
    "survey_figure",
    "validation_figure",
]


if not TYPE_CHECKING:  # a type checker that sees this accepts any misspelt name

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
