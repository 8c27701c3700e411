"""Plots. Each ``plot_*`` takes an optional Matplotlib ``ax`` and returns the axes. None needs a screen."""

from ritz.plots.modes import plot_mode, plot_shape
from ritz.plots.result import result_figure

__all__ = ["plot_mode", "plot_shape", "result_figure"]
