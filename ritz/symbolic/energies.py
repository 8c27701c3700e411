"""The strain energy of each member, and the work of the loads on it. Stresses here are positive in tension."""

from functools import singledispatch

import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic import airy, biharmonic
from ritz.symbolic.deflection import Contribution, Deflection
from ritz.symbolic.members import BeamColumns, Member, Plating, Stiffeners, TwistingWeb
from ritz.symbolic.series import WEB, Average, Combination, Expr, Series, on_line, over_stiffeners, over_strips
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
    p_z,
    sigma,
    sigma_r,
    sigma_y,
    t,
    t_s,
    tau_xy,
    x,
    y,
)  # fmt: skip


@singledispatch
def contribute(member: Member, w: Deflection) -> Contribution:
    raise InputError(f"{member!r} is not a member: use ritz.Plating(), ritz.Stiffeners(), ritz.Web() or the like")


def membrane_energy(function: Series, other: Series | None = None) -> Expr:
    """Per unit volume, of a stress function (Jang and Seo 1993, eq 19). With ``other``, the form between the two."""
    return _plate_form(function, other or function, -nu) / (2 * E)


def bending_energy(w: Series | Combination, thickness: Expr, **mean: Average) -> Expr:
    """Per unit area (eq 20)."""

    def form(first: Series, second: Series) -> Expr:
        return _plate_form(first, second, nu, **mean)

    return E * thickness**3 / (24 * (1 - nu**2)) * (w.square(form) if isinstance(w, Combination) else form(w, w))


def _plate_form(first: Series, second: Series, poisson: Expr, **mean: Average) -> Expr:
    def product(one: str, two: str) -> Expr:
        return first.diff(one).mean(second.diff(two), **mean)

    squares = product("xx", "xx") + product("yy", "yy") + poisson * (product("xx", "yy") + product("yy", "xx"))
    return squares + 2 * (1 - poisson) * product("xy", "xy")


def wall_stresses(function: Expr, added: Combination, thickness: Expr = t, across: Expr = y) -> dict[str, Expr]:
    """Those of the membrane, then those of bending on the face toward which the wall deflects."""
    along, transverse, twist = (added.diff(variables).as_expr() for variables in ("xx", "yy", "xy"))
    surface = -E * thickness / (2 * (1 - nu**2))
    return {
        "axial": function.diff(across, 2),
        "transverse": function.diff(x, 2),
        "shear": -function.diff(x, across),
        "axial_bending": surface * (along + nu * transverse),
        "transverse_bending": surface * (transverse + nu * along),
        "twisting": surface * (1 - nu) * twist,
    }


@contribute.register
def _plating(member: Plating, w: Deflection) -> Contribution:
    compression = sigma + g if member.residual == "uniform" else sigma
    function, membrane = _membrane(member, w)
    uniform, uniform_energy, work = _applied_loads(compression, w)
    membrane, bending = a * b * t * (membrane + uniform_energy), a * b * bending_energy(w.added, t)
    part = Contribution(work=work, notes=lambda: list(w.membrane.steps()))

    if member.effective:  # eq 41: plating between the strips still stretches across the width
        strips, along = over_strips(eta, w.bays), w.airy.diff("yy") - compression
        membrane += a * b * t * (eta * along.mean(along, strips) - along.mean(along)) / (2 * E)
        bending = a * b * eta * bending_energy(w.added, t, across=strips)
    source, function = w.membrane.source.as_expr(), function + uniform
    if member.curved:
        if not all(wave.is_whole("sin") for term, _ in w.total for wave in term[:2]):
            raise InputError("the engine solves curved plating only in products of whole sines: change the shape")
        hoop = w.added.series.diff("xx") * (-E / R)
        source, function = source + hoop.as_expr(), function + biharmonic.particular(hoop).as_expr()
        part.forces = _curvature_forces(w, biharmonic.particular(hoop))

    part.fields = {("Compatibility", r"\nabla^4 F"): source, ("Airy function", "F"): function}
    part.energies = {("Membrane energy", "U_m"): membrane, ("Bending energy", "U_b"): bending}
    if member.residual == "strips":
        part.energies["Residual stress energy", "U_r"] = _welding_energy(w)
    part.stresses = wall_stresses(function, w.added)
    return part


def _membrane(member: Plating, w: Deflection) -> tuple[Expr, Expr]:
    """The stress function that the deflection causes, and its energy per unit volume."""
    held, loose = w.free_edges, (True, True)
    choices = {"straight": [held], "unrestrained": [loose], "either": [held, loose]}[member.edges]
    series, solutions = w.membrane.solve(*choices)
    function, energy = solutions[0]
    if member.edges == "either":
        function, energy = (one + chi * (other - one) for one, other in zip(*solutions, strict=True))
    return series.as_expr() + function, series.square(membrane_energy) + energy


def _applied_loads(compression: Expr, w: Deflection) -> tuple[Expr, Expr, Expr]:
    """The uniform stresses' own stress function and energy per unit volume, and the work of all loads (eq 21).

    Their product with the deflection's stresses would enter the energy and the work alike, and is left out of both.
    """
    transverse, shear, pressure = (
        symbol if name in w.loads else S.Zero
        for name, symbol in (("transverse_stress", sigma_y), ("shear_stress", tau_xy), ("pressure", p_z))
    )
    energy = (compression**2 + transverse**2 - 2 * nu * compression * transverse + 2 * (1 + nu) * shear**2) / (2 * E)
    work = 2 * energy + compression * w.chord_strain() + pressure * w.added.mean() / t
    if transverse:
        work += transverse * w.growth(lambda one, two: _slopes(one, two, "y", "y")).mean() / 2
    if shear:
        work -= shear * w.growth(lambda one, two: _slopes(one, two, "x", "y")).mean()
    return -compression * y**2 / 2 - transverse * x**2 / 2 - shear * x * y, energy, a * b * t * work


def _slopes(one: Series, two: Series, first: str, second: str) -> Series:
    return Series.constant((one.diff(first).mean(two.diff(second)) + two.diff(first).mean(one.diff(second))) / 2)


def _welding_energy(w: Deflection) -> Expr:
    """In balance on the initial shape, the stress works only on the added slope squared. A free edge has no weld."""
    welded = tuple(edge for edge in (0, 1) if not w.free_edges[edge])
    if not welded:
        return S.Zero
    strips = over_strips(mu, w.bays, welded)
    contrast = w.added.diff("x").square(lambda one, two: one.mean(two, strips) - one.mean(two))
    return a * b * t * sigma_r * contrast / 2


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


@contribute.register
def _stiffeners(member: Stiffeners, w: Deflection) -> Contribution:
    """The bar's stress equals the plating's at their junction, and varies linearly above it (eq 22, 23, 26)."""
    junction, curvature, bars = w.airy.diff("yy") - (sigma + g_s), w.added.series.diff("xx"), over_stiffeners(n)
    energy = a * (
        A_s * junction.mean(junction, bars) / (2 * E)
        - A_s * c * junction.mean(curvature, bars)
        + E * I_s * curvature.mean(curvature, bars) / 2
    )
    end_rotations = -a * curvature.mean()
    work = (sigma + g_s) * n * A_s * a * w.chord_strain() + sigma * (b * t + n * A_s) * d * end_rotations
    part = Contribution(energies={("Stiffener energy", "U_s"): energy}, work=work)
    if w.supports.sides == "free":  # no side holds the plating's length, so the section bends about its centroid
        centroid = n * A_s * c / (b * t + n * A_s)
        saved = a * E * n * A_s * c * centroid * curvature.mean(curvature) / 2
        part.energies["Shift of the neutral axis", "U_n"] = -saved
        part.stresses = {"axial": E * centroid * curvature.as_expr()}
    return part


@contribute.register
def _twisting_web(member: TwistingWeb, w: Deflection) -> Contribution:
    """The web is a plate of its own, whose foot carries the plating's edge stress (eq 44 to 47)."""
    part, membrane, bending, height = Contribution(), S.Zero, S.Zero, Series.coordinate(WEB)
    for edge in (on_line(S.One), on_line(S.Zero)):  # half a web belongs to this bay at each
        sways = [shape.diff("y").reduced(across=edge) * height * -1 for shape in w.shapes]
        source = airy.gathered(w.growth(airy.saddle, sways)) * E
        if not all(term.along.is_whole("cos") for term, _ in source):
            raise InputError("TwistingWeb() needs whole sines alone along x: change the shape, or use Web()")
        foot = w.airy.diff("yy").mean(across=edge) - (sigma + g_s)
        function = biharmonic.particular(source) + height * height * (foot / 2)
        membrane += a * h * t_s * membrane_energy(function) / 2
        bending += a * h * bending_energy(w.change(sways), t_s) / 2
        total = Combination(zip(w.amplitudes, sways, strict=True))
        part.fields = {("Web deflection", "v"): total.as_expr(), ("Web Airy function", "F_s"): function.as_expr()}
    part.energies = {("Web membrane energy", "U_{ms}"): membrane, ("Web twisting energy", "U_{ts}"): bending}
    part.work = (sigma + g_s) * h * t_s * a * w.chord_strain()
    return part


@contribute.register
def _beam_columns(member: BeamColumns, w: Deflection) -> Contribution:
    """Here d is the load's offset from the columns' line of force, and eta the plating's share of stiffness left."""
    bars, curvature, across = over_stiffeners(n), w.added.series.diff("xx"), w.airy.diff("xx")
    # The plating's own bending along the load is part of I_c.
    lengthwise = E * t**3 / (24 * (1 - nu**2)) * curvature.mean(curvature)
    correction, fall = biharmonic.release(w.airy, (True, True))
    function = w.airy.as_expr() + chi * correction - sigma * y**2 / 2
    return Contribution(
        fields={("Airy function", "F"): w.airy.as_expr() - sigma * y**2 / 2},
        energies={
            ("Column bending energy", "U_c"): a * E * I_c * curvature.mean(curvature, bars) / 2,
            ("Cross-bending energy", "U_b"): a * b * (bending_energy(w.added, t) - lengthwise),
            ("Transverse membrane energy", "U_m"): eta * a * b * t * (across.mean(across) - chi * fall) / (2 * E),
        },
        work=sigma * A_c * a * (w.chord_strain(bars) - d * curvature.mean(across=bars)),
        stresses=wall_stresses(function, w.added),
        notes=lambda: list(w.membrane.steps()),
    )


def bays_of(members: tuple[Member, ...]) -> Expr:
    return n + 1 if any(isinstance(member, Stiffeners) for member in members) else sympy.S.One
