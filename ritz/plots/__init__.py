"""Plots. Each takes an optional Matplotlib ``ax`` and returns the axes, or returns a whole figure."""
