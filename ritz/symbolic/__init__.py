"""Shape -> Airy function -> energies -> residual -> compiled function. Knows no particular mode.

Importing this package, ``kernels`` or ``cache`` does not import SymPy: a warm run never needs it.
"""
