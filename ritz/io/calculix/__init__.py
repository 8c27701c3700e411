"""The same panel as a CalculiX model of layered solid elements: an independent check on every method."""

from ritz.io.calculix.export import export_calculix
from ritz.io.calculix.runner import Run, run_calculix
from ritz.io.calculix.section import Mesh

__all__ = ["Mesh", "Run", "export_calculix", "run_calculix"]
