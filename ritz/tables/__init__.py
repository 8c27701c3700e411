"""Solves a table of panels: its headers and units, and its chunks, workers and checkpoints."""
