"""The collapse conditions. Those of method ``hinge-line`` carry a shape's coefficients to ``ritz.collapse.bay``."""
