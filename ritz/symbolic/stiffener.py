"""The energy of a stiffener whose web and flange are thin walls, with one bay of plating.

Each wall bends as a plate. Along the load its fibres are strained by the section's bending, in which no wall shears
(Vlasov), and by their own waviness. The web also has an Airy function of its own, for edges that are free of stress.
"""

from typing import NamedTuple

import sympy
from sympy import S

from ritz.symbolic import airy
from ritz.symbolic.deflection import Contribution, Deflection
from ritz.symbolic.energies import bending_energy, wall_stresses
from ritz.symbolic.joints import WallShapes
from ritz.symbolic.series import FLANGE, WEB, Combination, Expr, Series, over_side
from ritz.symbolic.symbols import A_s, E, a, b, b_f, c, d, h, n_2, n_s, s, sigma, t, t_f, t_s, z

WEB_AREA, FLANGE_AREA = h * t_s, b_f * t_f
# An offset flange stretches as it sways. The web, whose foot the plating holds, bends in its own plane and takes off
# this share of the strain: the one that makes A_f (strain - relief)^2 + A_w relief^2 / 3 least.
RELIEVED = FLANGE_AREA / (FLANGE_AREA + WEB_AREA / 3)


class Fibres(NamedTuple):
    """A part of the section, and its strain along the load before the ends have moved."""

    area: Expr
    bending: Combination
    waviness: Combination

    @property
    def strain(self) -> Combination:
        return self.bending + self.waviness


def plate_bending(walls: WallShapes, w: Deflection) -> tuple[Expr, Expr]:
    """The energy per unit length of one web, and of the flange."""
    return h * bending_energy(w.change(walls.web), t_s), b_f * bending_energy(w.change(walls.lifted), t_f)


def fibres(walls: WallShapes, w: Deflection) -> dict[str, Fibres]:
    """Those of one stiffener, without the relief of its flange."""
    height, curvature = Series.coordinate(WEB), w.change(walls.rises).diff("xx")

    def at_level(level: Series | Expr) -> Combination:
        return curvature.map(lambda series: series * level * -1)

    risen = w.growth(airy.chord, walls.rises)
    in_web = w.growth(airy.chord, walls.web) + risen
    sideways = w.change(walls.tips).diff("xx").map(lambda series: series * Series.coordinate(FLANGE))
    in_flange = w.growth(airy.chord, walls.lifted) + w.growth(airy.chord, walls.tips)
    return {
        "web": Fibres(WEB_AREA, at_level(height + t / 2), in_web),
        "second web": Fibres(n_2 * WEB_AREA, at_level((height + t / 2) * -1), in_web),
        "flange": Fibres(FLANGE_AREA, at_level(h + t / 2) + sideways, in_flange),
        # The web runs to the middle of the flange. As a column, the steel that the two share counts once.
        "corner": Fibres(-t_s * t_f / 2, at_level(h + t / 2 - t_f / 4), risen),
    }


def contribution(walls: WallShapes, w: Deflection) -> Contribution:
    """Of the stiffener at y = 0. The next one is the same with the amplitudes times ``walls.signs``."""
    parts = _relieved(fibres(walls, w), walls, w)
    section = [(n_s * part.area, part.strain) for part in parts.values()]
    section.append((b * t, w.chords.map(lambda series: Series.constant(series.mean()))))  # the rest is Plating's
    area = b * t + n_s * A_s
    exact_area = sympy.factor_terms(sympy.Add(*(own for own, _ in section)))
    mean = _section_mean(section, walls, w).map(lambda series: series * (1 / exact_area))
    # The product of a strain that the next bay repeats with one that it reverses cancels between the two.
    squares = (own * part.square() for own, strain in section for part in _by_repetition(strain, walls, w))
    axial = sympy.Add(*squares) - exact_area * mean.square()

    web = airy.Airy(w.growth(airy.saddle, walls.web), Combination(), WEB, "g")
    (waving,) = web.solve((True, True))[1]
    web_bending, flange_bending = plate_bending(walls, w)
    stiffeners, offset = exact_area - b * t, d + n_s * A_s * c / area
    waviness = sympy.Add(*(n_s * part.area * part.waviness.mean() for part in parts.values()))
    end_rotations = -a * w.change(walls.rises).diff("xx").mean()

    def stresses(name: str, function: Expr, shapes: list[Series], thickness: Expr, across: Expr) -> list[Expr]:
        found = wall_stresses(function, w.change(shapes), thickness, across)
        found["axial"] += E * (parts[name].strain.as_expr() - mean.as_expr()) - sigma
        return list(found.values())

    sway, lift = (Combination(zip(w.amplitudes, own, strict=True)).as_expr() for own in (walls.web, walls.flange))
    fields = {("Web deflection", "v"): sway, ("Flange deflection", "w_f"): sympy.factor_terms(sympy.expand(lift))}
    return Contribution(
        fields={name: v for name, v in (fields | {("Web Airy function", "F_s"): waving.function}).items() if v != 0},
        energies={
            ("Web bending energy", "U_w"): a * n_s * (1 + n_2) * web_bending,
            ("Flange bending energy", "U_f"): a * n_s * flange_bending,
            ("Section's axial energy", "U_a"): a * (E * axial + stiffeners * sigma**2 / E) / 2,
            ("Web membrane energy", "U_{ms}"): a * n_s * (1 + n_2) * WEB_AREA * waving.energy,
        },
        work=sigma * (a * (waviness + stiffeners * sigma / E) + area * offset * end_rotations),
        stresses={"axial": E * (section[-1][1].as_expr() - mean.as_expr())},
        wall_stresses={
            "web": stresses("web", waving.function, walls.web, t_s, z),
            "second web": [n_2 * each for each in stresses("second web", waving.function, walls.web, t_s, z)],
            "flange": stresses("flange", S.Zero, walls.lifted, t_f, s),
        },
        notes=lambda: list(web.steps()),
    )


def reversal(walls: WallShapes, w: Deflection) -> dict[Expr, Expr]:
    """The amplitudes of the next bay, where they differ."""
    pairs = zip(w.amplitudes, w.initial_amplitudes, walls.signs, strict=True)
    return {amplitude: -amplitude for *both, sign in pairs for amplitude in both if sign < 0}


def _relieved(parts: dict[str, Fibres], walls: WallShapes, w: Deflection) -> dict[str, Fibres]:
    """Where a term lifts the stiffener, the mode has its own way to bend the web, and no other is added."""
    lifting = {sign for sign, rise in zip(walls.signs, walls.rises, strict=True) if rise.terms}
    held = [Series() if sign in lifting else tip for sign, tip in zip(walls.signs, walls.tips, strict=True)]
    stretch = w.change(held).diff("xx").map(lambda tip: (tip * Series.coordinate(FLANGE)).reduced(across=over_side))
    relief = stretch.map(lambda series: series.map(sympy.expand) * -RELIEVED)
    up_the_web = relief.map(lambda series: series * Series.coordinate(WEB) * (1 / h))
    web, flange = parts["web"], parts["flange"]
    return parts | {
        "web": web._replace(bending=web.bending + up_the_web),
        "flange": flange._replace(bending=flange.bending + relief),
    }


def _by_repetition(strain: Combination, walls: WallShapes, w: Deflection) -> list[Combination]:
    """The part that the next bay repeats, and the part that it reverses."""
    reverse = reversal(walls, w)
    return [
        Combination((weight, own) for weight, own in strain.parts if (weight.xreplace(reverse) == weight) == repeated)
        for repeated in (True, False)
    ]


def _section_mean(section: list[tuple[Expr, Combination]], walls: WallShapes, w: Deflection) -> Combination:
    """Area x strain at each x, which the ends take up, so that the force is the same all along. The next bay counts."""
    total = Combination()
    for area, strain in section:
        repeated = _by_repetition(strain, walls, w)[0]
        total += repeated.map(lambda series, area=area: series.reduced(across=over_side).map(sympy.expand) * area)  # type: ignore[misc]
    return total
