"""The same panel as a CalculiX model of layered solid elements: an independent check on every method."""
