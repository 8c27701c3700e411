"""The strain energy of each member, and the work of the load on it. Stresses here are positive in tension."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, singledispatch
from operator import mul

import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic import airy
from ritz.symbolic.members import BeamColumns, Member, Plating, Stiffeners, TwistingWeb
from ritz.symbolic.series import Average, Expr, Series, on_line, over_side, over_stiffeners, over_strips
from ritz.symbolic.symbols import (
    A_c,
    A_s,
    E,
    I_c,
    I_s,
    R,
    a,
    b,
    c,
    chi,
    d,
    eta,
    g,
    g_s,
    h,
    mu,
    n,
    nu,
    sigma,
    sigma_r,
    t,
    t_s,
    x,
    y,
)

MOST_RELEASED_HARMONICS = 32  # unrestrained edges couple them in pairs, which is slow to derive


@dataclass(frozen=True)
class Deflection:
    """The assumed shape with its amplitudes, and the fields that every member shares."""

    shapes: list[Series]
    total: Series
    initial: Series
    bays: Expr

    @classmethod
    def of(cls, shapes: list[Series], amplitudes: Sequence[Expr], initial: Sequence[Expr], bays: Expr) -> "Deflection":
        """From each shape's total and initial amplitude."""
        total, start = (sum(map(mul, shapes, sizes), Series()) for sizes in (amplitudes, initial))
        return cls(shapes, total, start, bays)

    @cached_property
    def added(self) -> Series:
        return self.total - self.initial

    @cached_property
    def stretching(self) -> Series:
        source = airy.stretching(self.total, self.initial)
        airy.require_straight_edges(source)
        return source

    @cached_property
    def airy(self) -> Series:
        """The part of the plating's stress function that the deflection causes."""
        return airy.solve_biharmonic(self.stretching)

    def chord_strain(self, across: Average = over_side) -> Expr:
        """The shortening, per unit length, that comes from the fibres' waviness alone."""
        slope, initial = self.total.diff("x"), self.initial.diff("x")
        return (slope.mean(slope, across) - initial.mean(initial, across)) / 2


@dataclass
class Contribution:
    """One member's part in the potential. Keys are (title, symbol)."""

    fields: dict[tuple[str, str], Expr] = field(default_factory=dict)
    energies: dict[tuple[str, str], Expr] = field(default_factory=dict)
    work: Expr = S.Zero
    forces: list[Expr] | None = None  # on each amplitude, for terms that have no potential
    stresses: dict[str, Expr] = field(default_factory=dict)


@singledispatch
def contribute(member: Member, w: Deflection) -> Contribution:
    raise InputError(f"{member!r} is not a member: use ritz.Plating(), ritz.Stiffeners() or ritz.TwistingWeb()")


def membrane_energy(along: Series, across: Series, shear: Series, **mean: Expr) -> Expr:
    """Per unit volume (Jang and Seo 1993, eq 19)."""
    squares = along.mean(along, **mean) + across.mean(across, **mean) - 2 * nu * along.mean(across, **mean)
    return (squares + 2 * (1 + nu) * shear.mean(shear, **mean)) / (2 * E)


def bending_energy(w: Series, thickness: Expr, direction: str = "y", **mean: Expr) -> Expr:
    """Per unit area (eq 20). ``direction`` names the coordinate across the wall."""
    along, across, twist = w.diff("xx"), w.diff(direction * 2), w.diff("x" + direction)
    squares = along.mean(along, **mean) + across.mean(across, **mean) + 2 * nu * along.mean(across, **mean)
    return E * thickness**3 / (24 * (1 - nu**2)) * (squares + 2 * (1 - nu) * twist.mean(twist, **mean))


@contribute.register
def _plating(member: Plating, w: Deflection) -> Contribution:
    if member.edges == "unrestrained" and len(w.airy.terms) > MOST_RELEASED_HARMONICS:
        raise InputError(
            f"the shape's stress function has {len(w.airy.terms)} harmonics, and the limit with unrestrained edges "
            f"is {MOST_RELEASED_HARMONICS}: use fewer terms"
        )
    compression = sigma + g if member.residual == "uniform" else sigma
    function = w.airy.as_expr() - compression * y**2 / 2
    along, across, shear = w.airy.diff("yy") - compression, w.airy.diff("xx"), w.airy.diff("xy") * -1
    membrane = a * b * t * membrane_energy(along, across, shear)
    bending = a * b * bending_energy(w.added, t)
    shortening = a * (w.chord_strain() - (along - across * nu).mean() / E)  # eq 21
    part = Contribution(work=compression * b * t * shortening)

    if member.effective:  # eq 41: plating between the strips still stretches across the width
        strips = over_strips(eta, w.bays)
        membrane += a * b * t * (eta * along.mean(along, strips) - along.mean(along)) / (2 * E)
        bending = a * b * eta * bending_energy(w.added, t, across=strips)
    if member.edges != "straight":
        correction, released = airy.release_long_edges(w.airy)
        switch = chi if member.edges == "either" else 1
        function, membrane = function + switch * correction, membrane - switch * released
    source = w.stretching
    if member.curved:
        if any(wave.kind == "cos" for term, _ in w.total for wave in term[:2]):
            raise InputError("the engine solves curved plating only in products of sines: change the shape")
        hoop = w.added.diff("xx") * (-E / R)
        source, function = source + hoop, function + airy.solve_biharmonic(hoop).as_expr()
        part.forces = _curvature_forces(w, airy.solve_biharmonic(hoop))

    part.fields = {("Compatibility", r"\nabla^4 F"): source.as_expr(), ("Airy function", "F"): function}
    part.energies = {("Membrane energy", "U_m"): membrane, ("Bending energy", "U_b"): bending}
    if member.residual == "strips":
        # In balance on the initial shape, the stress works only on the square of the added slope.
        slope = w.added.diff("x")
        contrast = slope.mean(slope, over_strips(mu, w.bays)) - slope.mean(slope)
        part.energies["Residual stress energy", "U_r"] = a * b * t * sigma_r * contrast / 2
    part.stresses = _plate_stresses(function, w.added)
    return part


def _curvature_forces(w: Deflection, hoop_airy: Series) -> list[Expr]:
    """Donnell's curvature terms, weighted by each shape (Seo 2000, eq 32 and 36).

    The hoop part of the Airy function does not keep the edges straight, so these terms have no potential.
    """
    pull = (
        hoop_airy.diff("yy") * w.total.diff("xx")
        - hoop_airy.diff("xy") * w.total.diff("xy") * 2
        + hoop_airy.diff("xx") * w.total.diff("yy")
        + (w.airy + hoop_airy).diff("xx") * (1 / R)
    )
    return [-a * b * t * pull.mean(shape) for shape in w.shapes]


def _plate_stresses(function: Expr, added: Series) -> dict[str, Expr]:
    along, across, twist = (added.diff(variables).as_expr() for variables in ("xx", "yy", "xy"))
    surface = -E * t / (2 * (1 - nu**2))  # on the stiffener's face
    return {
        "axial": function.diff(y, 2),
        "transverse": function.diff(x, 2),
        "shear": -function.diff(x, y),
        "axial_bending": surface * (along + nu * across),
        "transverse_bending": surface * (across + nu * along),
        "twisting": surface * (1 - nu) * twist,
    }


@contribute.register
def _stiffeners(member: Stiffeners, w: Deflection) -> Contribution:
    """The bar's stress equals the plating's at their junction, and varies linearly above it (eq 22, 23, 26)."""
    junction, curvature, bars = w.airy.diff("yy") - (sigma + g_s), w.added.diff("xx"), over_stiffeners(n)
    energy = a * (
        A_s * junction.mean(junction, bars) / (2 * E)
        - A_s * c * junction.mean(curvature, bars)
        + E * I_s * curvature.mean(curvature, bars) / 2
    )
    end_rotations = -a * curvature.mean()
    work = (sigma + g_s) * n * A_s * a * w.chord_strain() + sigma * (b * t + n * A_s) * d * end_rotations
    return Contribution(energies={("Stiffener energy", "U_s"): energy}, work=work)


@contribute.register
def _twisting_web(member: TwistingWeb, w: Deflection) -> Contribution:
    """The web is a plate of its own, whose foot carries the plating's edge stress (eq 44 to 47)."""
    part, membrane, bending = Contribution(), S.Zero, S.Zero
    for edge in (on_line(S.One), on_line(S.Zero)):  # half a web belongs to this bay at each
        total, initial, added = (
            f.diff("y").reduced(across=edge) * Series.constant(-1, 1) for f in (w.total, w.initial, w.added)
        )
        foot = w.airy.diff("yy").mean(across=edge) - (sigma + g_s)
        function = airy.solve_biharmonic(airy.stretching(total, initial, "z")) + Series.constant(foot / 2, 2)
        stresses = function.diff("zz"), function.diff("xx"), function.diff("xz") * -1
        membrane += a * h * t_s * membrane_energy(*stresses, height=h) / 2
        bending += a * h * bending_energy(added, t_s, "z", height=h) / 2
        part.fields = {("Web deflection", "v"): total.as_expr(), ("Web Airy function", "F_s"): function.as_expr()}
    part.energies = {("Web membrane energy", "U_{ms}"): membrane, ("Web twisting energy", "U_{ts}"): bending}
    part.work = (sigma + g_s) * h * t_s * a * w.chord_strain()
    return part


@contribute.register
def _beam_columns(member: BeamColumns, w: Deflection) -> Contribution:
    """Here d is the load's offset from the columns' line of force, and eta the plating's share of stiffness left."""
    bars, curvature, across = over_stiffeners(n), w.added.diff("xx"), w.airy.diff("xx")
    # The plating's own bending along the load is part of I_c.
    lengthwise = E * t**3 / (24 * (1 - nu**2)) * curvature.mean(curvature)
    correction, released = airy.release_long_edges(w.airy)
    function = w.airy.as_expr() + chi * correction - sigma * y**2 / 2
    return Contribution(
        fields={("Airy function", "F"): w.airy.as_expr() - sigma * y**2 / 2},
        energies={
            ("Column bending energy", "U_c"): a * E * I_c * curvature.mean(curvature, bars) / 2,
            ("Cross-bending energy", "U_b"): a * b * (bending_energy(w.added, t) - lengthwise),
            ("Transverse membrane energy", "U_m"): eta * (a * b * t * across.mean(across) / (2 * E) - chi * released),
        },
        work=sigma * A_c * a * (w.chord_strain(bars) - d * curvature.mean(across=bars)),
        stresses=_plate_stresses(function, w.added),
    )


def bays_of(members: tuple[Member, ...]) -> Expr:
    return n + 1 if any(isinstance(member, Stiffeners) for member in members) else sympy.S.One
