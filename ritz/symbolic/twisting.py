"""A stiffener that twists and distorts in a half-wave of length a, and the plating that resists the turn of its foot.

The two share one amplitude, the foot's turn theta. The web has more (q_2, q_3, q_4), and the plating one (q_1), that
leave the foot upright. Both parts are linear: each gives K - sigma G.
"""

from functools import cached_property

import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic.energies import bending_energy
from ritz.symbolic.joints import read_walls
from ritz.symbolic.members import Supports, TwistingStiffener
from ritz.symbolic.polynomials import coefficients
from ritz.symbolic.reading import as_series
from ritz.symbolic.series import FLAT, WEB, Combination, Expr, Series, Term, on_line
from ritz.symbolic.shapes import describe, peak, read_shapes, vanishes
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.stiffener import RELIEVED
from ritz.symbolic.symbols import TWISTS, E, a, b, b_f, e_f, h, nu, t, t_f, t_s, z

theta, q_1, *DISTORTIONS = TWISTS


class Twisting(Steps):
    """Energies are per unit length. The web bends over its clear height h, and is rigid within plating and flange."""

    def __init__(self, shape: tuple[str, ...], member: TwistingStiffener, supports: Supports) -> None:
        self.shapes = read_shapes(shape, supports)
        turn = self.shapes[0].diff("y").reduced(across=on_line(S.Zero))
        if not turn.terms:
            raise InputError(
                f"the shape {shape[0]} has no slope at y = 0, so it does not turn the stiffener: change it"
            )
        turning, self.turn = (field * (1 / peak(turn)[0]) for field in (self.shapes[0], turn))
        self.crest = abs(peak(self.shapes[0])[0] / peak(turn)[0])
        upright = turning * as_series(member.upright)
        if upright.diff("y").reduced(across=on_line(S.Zero)).terms or not upright.terms:
            raise InputError(f"upright = {member.upright!r} must be zero on the edges only, like sin(pi*y/b)")
        same_crest = peak(self.shapes[0])[0] / peak(self.shapes[0] * as_series(member.upright))[0]
        self.plate = turning * theta + upright * (same_crest * q_1)
        sways = read_walls(shape, member.web, (), supports).web
        profiles = (_profile(text, sway, turn) for text, sway in zip(member.web, sways, strict=False))
        up_the_web = Combination(zip((theta, *DISTORTIONS), profiles, strict=False)).series
        # The plating turns about its mid-plane, so the foot sways too.
        self.profile, web = up_the_web.as_expr() + theta * t / 2, self.turn * up_the_web + self.turn * (theta * t / 2)
        lean = self.profile.diff(z).subs(z, h)
        self.tip = self.profile.subs(z, h) + lean * t_f / 2  # sway of the flange's middle
        sway, roll = self.turn * self.tip, self.turn * lean

        flange, polar = b_f * t_f, b_f * t_f * (b_f**2 / 12 + e_f**2)
        self.stretching = E * flange * e_f**2  # of an offset flange as it sways, before the web relieves it
        self.stiffener_energy = (
            h * bending_energy(web, t_s)
            + (E * polar - RELIEVED * self.stretching) * _square(sway.diff("xx")) / 2
            + E / (2 * (1 + nu)) * b_f * t_f**3 / 3 * _square(roll.diff("x")) / 2
            + E * t_f**2 / (12 * (1 - nu**2)) * polar * _square(roll.diff("xx")) / 2
        )
        slope = web.diff("x")
        self.stiffener_work = (
            h * t_s * _square(slope) + flange * _square(sway.diff("x")) + polar * _square(roll.diff("x"))
        ) / 2
        self.plate_energy = b * bending_energy(self.plate, t)
        self.plate_work = b * t * _square(self.plate.diff("x")) / 2

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        return (
            Step("Deflection of the plating", "w", self.plate.as_expr()),
            Step("Sway of the web", "v", self.profile * self.turn.as_expr()),
            Step("Plating's energy", "U_p", by_amplitude(self.plate_energy)),
            Step("Work of a unit stress on the plating", "V_p", by_amplitude(self.plate_work)),
            Step("Stiffener's energy", "U_s", by_amplitude(self.stiffener_energy)),
            Step("Work of a unit stress on the stiffener", "V_s", by_amplitude(self.stiffener_work)),
        )

    def for_compiling(self) -> dict[str, list[Expr]]:
        return describe(self.shapes)

    def coefficients(self) -> dict[str, Expr]:
        """K and G of each part, row by row, by their power of the half-wave's length."""
        web, found = (theta, *DISTORTIONS), {}
        for part, amplitudes, energy, work in (
            ("web", web, self.stiffener_energy, self.stiffener_work),
            ("plate", (theta, q_1), self.plate_energy, self.plate_work),
        ):
            for name, source, power in (
                ("across", energy, 0),
                ("twisting", energy, 2),
                ("along", energy, 4),
                ("work", work, 2),
            ):
                own = coefficients(source.xreplace({a: 1 / a}), [a]).get((power,), S.Zero)
                found[f"{part}_{name}"] = [sympy.factor_terms(entry) for entry in sympy.hessian(own, amplitudes)]
        for index, amplitude in enumerate(web):
            if not self.profile.has(amplitude):  # a term that the member lacks is held at zero
                found["web_across"][index * (len(web) + 1)] = S.One
        tip = [self.tip.diff(amplitude) for amplitude in web]
        stretching = self.stretching * _square(self.turn.diff("xx")) * a**4
        found |= {"stretching": stretching, "relief": RELIEVED * stretching, "crest": self.crest}
        return found | {"tip": tip, "curvature": abs(peak(self.turn.diff("xx") * a**2)[0])}


def by_amplitude(energy: Expr) -> Expr:
    """For reading: each stiffness once, times its quadratic in the amplitudes."""
    return sympy.Add(
        *(sympy.factor_terms(term.expand(power_base=False, deep=False)) for term in energy.as_ordered_terms())
    )


def _profile(text: str, sway: Series, turn: Series) -> Series:
    """The web's shape over the plating's wave, scaled to start as z, z^2/h, z^3/h^2 or the like."""
    (wave, size), *_ = turn
    own = Series(((Term(FLAT, term.across), v / size) for term, v in sway if term.along == wave.along), WEB)
    if own.terms and all(term.across.number == 0 for term in own.terms) and vanishes(sway - turn * own, sway):
        lowest = own.terms[min(own.terms, key=lambda term: term.across.power)]
        ratios = own.map(lambda value: sympy.expand(value / lowest))
        if all(ratio.is_number for _, ratio in ratios):
            return ratios * h
    raise InputError(f"Tripping assumes that the web's shape {text} is turn times a polynomial in z/h: change it")


def _square(field: Series) -> Expr:
    return field.mean(field)
