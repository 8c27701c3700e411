"""What the edge-yield and hinge conditions need of a one-term shape, as expressions in the panel's sizes.

Amplitudes are scaled to the shape's crest. Each function returns the fields of a record in ``ritz.collapse.bay``.
"""

import sympy
from sympy import S

from ritz.symbolic.derivation import Derivation
from ritz.symbolic.hinges import WorkEquation, angle_term
from ritz.symbolic.series import Expr, on_line, over_side, over_stiffeners
from ritz.symbolic.shapes import peak, value_at
from ritz.symbolic.symbols import WAVE_NUMBERS, A_c, E, I_c, a, b, d, eta, mu, n, sigma, x

m, p = WAVE_NUMBERS["m"], WAVE_NUMBERS["p"]
GAUSS = [(-sympy.sqrt(S(3) / 5), S(5) / 9), (S.Zero, S(8) / 9), (sympy.sqrt(S(3) / 5), S(5) / 9)]  # place, weight


class _UnitCrest:
    def __init__(self, derivation: Derivation, line: Expr | None = None) -> None:
        """With ``line``, a fraction of the width, the crest is the highest point on it."""
        self.derivation, shape = derivation, derivation.deflection.shapes[0]
        self.height, self.x, self.y = peak(shape, line)
        self.shape = shape * (1 / self.height)
        self.slope, self.curvature = self.shape.diff("x"), self.shape.diff("xx") * -1
        self._unit = {derivation.amplitudes[0]: 1 / self.height, derivation.initial_amplitudes[0]: S.Zero}

    def resistances(self) -> list[Expr]:
        """Each energy's term of the residual, over that of a unit stress with no offset; then the offset's."""
        *energies, load = (force.as_expr().xreplace(self._unit | {sigma: S.One}) for force in self.derivation.forces[0])
        axial = load.xreplace({d: S.Zero})
        return [sympy.factor_terms(sympy.expand_mul(term / axial)) for term in (*(-e for e in energies), load.diff(d))]

    def stress(self, name: str, along: Expr, across: Expr) -> Expr:
        """At these fractions of the sides, tension positive."""
        return value_at(self.derivation.stresses[name].xreplace(self._unit | {sigma: S.Zero}), along, across)

    def edge_tension(self) -> Expr:
        """The edge yields over the half of its length that lies beside the crest: this is the mean there."""
        stress = self.derivation.stresses["transverse"].xreplace(self._unit)
        waves = [(wave, wave.args[0].subs(x, a / 4)) for wave in stress.atoms(sympy.cos) if wave.has(x)]
        return value_at(stress.xreplace({wave: wave * sympy.sin(half) / half for wave, half in waves}), self.x, 0)


def plating(derivation: Derivation, roof: WorkEquation) -> dict[str, Expr]:
    unit = _UnitCrest(derivation)
    membrane, bending, welding, _ = unit.resistances()
    fibres = [(mu / 2 + (1 + place) * (1 - mu) / 4, weight * (1 - mu) / 2) for place, weight in GAUSS]
    folds = [*roof.hinges.items(), *[(S.Zero, S.Zero)] * 3][:3]
    watched = (unit.x, 0), (unit.x, unit.y), (0, 0)
    return {
        **{"half_waves": m, "initial": derivation.initial_amplitudes[0]},
        **{"membrane": membrane, "bending": bending, "welding": -welding},
        "edge_turn": abs(peak(unit.shape.diff("y") * b, S.Zero)[0]) / b,
        "edge_excess": -unit.stress("axial", unit.x, 0),
        "edge_tension": unit.edge_tension(),
        "crest_relief": unit.stress("axial", unit.x, unit.y),
        "crest_along": unit.stress("axial_bending", unit.x, unit.y),
        "crest_across": unit.stress("transverse_bending", unit.x, unit.y),
        "fibre_relief": [unit.stress("axial", unit.x, place) for place, _ in fibres],
        "fibre_share": [share for _, share in fibres],
        "fibre_work": [
            sympy.factor_terms(share * unit.slope.mean(unit.slope, on_line(place)) / unit.slope.mean(unit.slope))
            for place, share in fibres
        ],
        "fold_turn": [turn.xreplace(roof.definitions) for _, turn in folds],
        "fold_angle": [angle_term(cosine.xreplace(roof.definitions).subs({a: 1, b: 1})).evalf() for cosine, _ in folds],
        "fold_shortening": roof.shortening.xreplace(roof.definitions),
        **{name: [unit.stress(name, *point) for point in watched] for name in derivation.stresses},
    }


def column(derivation: Derivation, wide: bool) -> dict[str, Expr]:
    """A wide panel's stiffener has the shape of the middle line, and no support from the plating."""
    unit, bars = _UnitCrest(derivation, S.Half if wide else None), over_stiffeners(n)
    flexure, support, _, end_moment = unit.resistances()
    flexure, hinge_line = flexure * A_c / (E * I_c), unit.shape.reduced(along=on_line(unit.x))
    highest_bar = sympy.Max(sympy.floor(unit.y * (n + 1) + S.Half), 1) / (n + 1)
    curvature = value_at(unit.curvature.as_expr(), peak(unit.curvature * a**2, unit.y)[1], highest_bar)
    found = {
        "flexure": flexure,
        "end_moment": end_moment,
        "hinges": hinge_line.mean(across=bars) / hinge_line.mean(hinge_line, bars),
        "crest": curvature / flexure,
        "support": support * A_c,
    }
    return {name: value.subs(n, 1) for name, value in found.items()} | {"support": S.Zero} if wide else found


def sides(derivation: Derivation) -> dict[str, Expr]:
    """The curved part is b wide and has p stiffeners, of the panel's n."""
    unit, bars = _UnitCrest(derivation), over_stiffeners(n)
    _, support, membrane, _ = (value.xreplace({A_c: S.One, eta: S.One, n: p}) for value in unit.resistances())
    along, squared = on_line(unit.x), unit.shape * unit.shape
    chord, weight = (unit.slope * unit.slope * (E / 2)).reduced(along=over_side), squared.reduced(along=along)
    lever = (unit.curvature * E).reduced(along=over_side)
    return {
        **{"curved_bays": p + 1, "support": support, "membrane": membrane},
        # An unrestrained side is strained more at mid-length. A straight one yields sooner, being in tension across.
        "side_loss": unit.edge_tension() / 2 - unit.stress("axial", unit.x, 0) - chord.mean(),
        "crest_chord": chord.mean(across=on_line(unit.y)),
        "mean_chord": chord.mean(),
        "weighted_chord": chord.mean(weight) / weight.mean(),
        "mean_lever": lever.mean(across=bars) / n,
        # The strain of bending is taken to vary across the panel as the chord's does, with the deflection squared.
        "weighted_lever": lever.mean(across=bars) * weight.mean(weight, bars) / weight.mean(across=bars) ** 2,
    }
