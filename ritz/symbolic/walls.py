"""The strains of a thin wall, and the polynomials across one, derived for the many-term solver.

A wall has x along the panel, s across itself, and displacements u along x, v along s and w normal to both.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ritz.model.arrays import Array
from ritz.symbolic.cache import cached_kernels

# All that the strains depend on. The letters after the field's name are its derivatives.
GRADIENTS = ("u_x", "u_s", "v_x", "v_s", "w_x", "w_s", "w_xx", "w_ss", "w_xs")
HIGHEST_DEGREE = 8


@dataclass(frozen=True)
class StrainLaw:
    """strain[i] = linear[i, a] g[a] + quadratic[i, a, b] g[a] g[b] / 2, for the gradients g."""

    linear: Array
    quadratic: Array


def wall_strains() -> list[Any]:
    """Three mid-surface strains, then three curvatures (Yao 1980, chapter 2), in the symbols of ``GRADIENTS``.

    Each three are (along + across, along - across, shear), in which an isotropic material is diagonal.
    The term in v_x, which a lone plate can do without, lets a web or a flange buckle in its own plane.
    """
    import sympy

    x, s, z = sympy.symbols("x s z")
    u, v, w = (sympy.Function(name)(x, s) for name in "uvw")
    fibre_u, fibre_v = u - z * w.diff(x), v - z * w.diff(s)  # Kirchhoff: normals stay normal
    along = fibre_u.diff(x) + (v.diff(x) ** 2 + w.diff(x) ** 2) / 2
    across = fibre_v.diff(s) + w.diff(s) ** 2 / 2
    shear = fibre_u.diff(s) + fibre_v.diff(x) + w.diff(x) * w.diff(s)

    fields = {"u": u, "v": v, "w": w}
    named = {fields[name[0]].diff(*map(sympy.Symbol, name[2:])): sympy.Symbol(name) for name in GRADIENTS}
    fibre = [strain.xreplace(named).expand() for strain in (along + across, along - across, shear)]
    return [strain.coeff(z, power) for power in (0, 1) for strain in fibre]


@cache
def strain_law() -> StrainLaw:
    size = len(GRADIENTS)
    return StrainLaw(_table("linear").reshape(6, size), _table("quadratic").reshape(6, size, size))


def stretching_shapes(degree: int, at: Array) -> Array:
    """[shape, derivative 0 to 2, point] on 0..1: unit value at each end, then shapes that vanish at both."""
    return _evaluated("stretching", degree, at)


def bending_shapes(degree: int, at: Array) -> Array:
    """As ``stretching_shapes``: unit value and unit slope at 0, the same at 1, then shapes clamped at both."""
    return _evaluated("bending", degree, at)


def _evaluated(family: str, degree: int, at: Array) -> Array:
    coefficients = _table(family).reshape(HIGHEST_DEGREE + 1, 3, HIGHEST_DEGREE + 1)
    return coefficients[: degree + 1] @ at ** np.arange(HIGHEST_DEGREE + 1)[:, None]


@cache
def _table(name: str) -> Array:
    return cached_kernels("walls", _derive)[name]({})


def _derive() -> dict[str, list[Any]]:
    import sympy

    gradients, strains = sympy.symbols(GRADIENTS), wall_strains()
    at_rest = dict.fromkeys(gradients, 0)
    s = sympy.Symbol("s")

    def family(order: int) -> list[Any]:
        """Hermite's end shapes, then Legendre's polynomials integrated until ``order`` end values vanish."""
        powers = sympy.Matrix([s**power for power in range(2 * order)])
        ends = sympy.Matrix.hstack(*(powers.diff(s, k).subs(s, end) for end in (0, 1) for k in range(order)))
        shapes = list(ends.inv() * powers)
        for degree in range(order, HIGHEST_DEGREE + 1 - order):
            shape = sympy.Poly(sympy.legendre(degree, 2 * s - 1), s)
            shapes.append(shape.integrate((s, order)).as_expr())
        derivatives = [sympy.Poly(sympy.diff(shape, s, k), s) for shape in shapes for k in range(3)]
        return [derivative.nth(power) for derivative in derivatives for power in range(HIGHEST_DEGREE + 1)]

    return {
        "linear": [strain.diff(a).subs(at_rest) for strain in strains for a in gradients],
        "quadratic": [strain.diff(a, b) for strain in strains for a in gradients for b in gradients],
        "stretching": family(1),
        "bending": family(2),
    }
