"""A stiffener that twists and distorts in waves of length a, and the plating that resists the turn of its foot.

The two share one amplitude, the foot's rotation theta. The web has two more (q_2, q_3), and the
plating one (q_1), that leave the foot upright. Both parts are linear: each gives K - sigma G.
"""

from functools import cached_property

import sympy
from sympy import S, pi

from ritz.symbolic.energies import bending_energy
from ritz.symbolic.polynomials import readable
from ritz.symbolic.series import Expr, Series, Wave
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.symbols import E, a, b, b_f, e_f, h, nu, sigma, t, t_f, t_s, x, z

theta, q_1, q_2, q_3 = sympy.symbols("theta q_1 q_2 q_3", real=True)


class Twisting(Steps):
    """Energies are per unit length. The height h runs to the middle of the flange."""

    def __init__(self) -> None:
        along, across = Series.wave(along=Wave("sin", S.One)), Series.wave(across=Wave("sin", S.One))
        self.plate = along * (across * theta + across * across * q_1) * (b / pi)
        self.profile = theta * z + q_2 * z**2 / h + q_3 * z**3 / h**2
        self.web = along * sum(
            (Series.constant(self.profile.coeff(z, power), power) for power in (1, 2, 3)), start=Series()
        )
        sway, turn = along * self.profile.subs(z, h), along * self.profile.diff(z).subs(z, h)

        flange, polar = b_f * t_f, b_f * t_f * (b_f**2 / 12 + e_f**2)
        # An offset flange stretches as it sways, and is relieved by the web, whose foot the plating holds.
        lateral = polar - (flange * e_f) ** 2 / (flange + h * t_s / 3)
        self.stiffener_energy = (
            h * bending_energy(self.web, t_s, "z", height=h)
            + E * lateral * _square(sway.diff("xx")) / 2
            + E / (2 * (1 + nu)) * b_f * t_f**3 / 3 * _square(turn.diff("x")) / 2
            + E * t_f**2 / (12 * (1 - nu**2)) * polar * _square(turn.diff("xx")) / 2
        )
        web_slope = self.web.diff("x")
        self.stiffener_work = (
            h * t_s * web_slope.mean(web_slope, height=h)
            + flange * _square(sway.diff("x"))
            + polar * _square(turn.diff("x"))
        ) / 2
        self.plate_energy = b * bending_energy(self.plate, t)
        self.plate_work = b * t * _square(self.plate.diff("x")) / 2

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        return (
            Step("Sway of the web", "v", self.profile * Wave("sin", S.One).at(x / a)),
            Step("Plating that restrains it", "w", self.plate.as_expr()),
            Step("Stiffener's resistance to a rigid twist", r"k_\theta", self._rigid(self.stiffener_energy)),
            Step("Load's work on a rigid twist", r"g_\theta", sigma * self._rigid(self.stiffener_work)),
        )

    def for_compiling(self) -> dict[str, list[Expr]]:
        """The upper triangles of K and then G, row by row."""
        return {
            "stiffener": _triangles((self.stiffener_energy, self.stiffener_work), (theta, q_2, q_3)),
            "plating": _triangles((self.plate_energy, self.plate_work), (theta, q_1)),
        }

    @staticmethod
    def _rigid(energy: Expr) -> Expr:
        return sympy.Add(*map(_tidy, sympy.Add.make_args(energy)))


def _tidy(energy: Expr) -> Expr:
    return readable(sympy.factor(energy.diff(theta, 2)))


def _square(field: Series) -> Expr:
    return field.mean(field)


def _triangles(energies: tuple[Expr, Expr], amplitudes: tuple[Expr, ...]) -> list[Expr]:
    return [
        energy.diff(first, second)
        for energy in energies
        for index, first in enumerate(amplitudes)
        for second in amplitudes[index:]
    ]
