"""Modes that give the web and the flange shapes of their own."""

import numpy as np
import pytest
import sympy

import ritz
from ritz import FirstYield, Flange, Mode, Plating, Web
from ritz.collapse.walls import wall_values
from ritz.model.panel import as_batch
from ritz.symbols import s, x, y, z

SHAPE, WAVE = "sin(pi*x/a)*sin(pi*y/b)", "sin(pi*x/a)"
TEE = ritz.Panel(length=4000, spacing=600, thickness=20, yield_stress=315, profile="T 400x10+70x12")
COLUMN = Mode("column", WAVE, FirstYield(), members=[Plating(), Web()], sides="free")
BARS = Mode("bars", WAVE, FirstYield(), members=[Plating(), ritz.Stiffeners()], over="panel", sides="free")
PROFILES = {
    "flat": {"web_height": 140, "web_thickness": 12},
    "double-flat": {"profile": "double-flat", "web_height": 80, "web_thickness": 10},
    "tee": {"profile": "T 150x8+80x10"},
    "angle": {"profile": "L 125x75x8"},
    "bulb": {"profile": "HP 140x8"},
}


def slender(profile, **more):
    return ritz.Panel(length=5000, spacing=600, thickness=16, yield_stress=315, **PROFILES[profile], **more)


@pytest.mark.parametrize("mode", [COLUMN, BARS], ids=lambda mode: mode.name)
@pytest.mark.parametrize("profile", PROFILES)
def test_a_wide_column_follows_euler_and_perry(mode, profile):
    panel = slender(profile, stiffener_bow=10, bow_toward="plate", residual_stress=0)
    batch = as_batch(panel)
    inertia, area, tip = batch.section.inertia(600)[0], batch.area[0], (batch.section.tip_level - batch.centroid)[0]
    result = ritz.solve(panel, "custom", modes=[mode])
    euler, stress = result.buckling_stress, result.ultimate_stress
    assert euler == pytest.approx(np.pi**2 * 206000 * inertia / (area * 5000**2), rel=5e-3)
    # A wall's stress is watched at the middle of the flange, plus the flange's own bending.
    assert stress * (1 + 10 / (1 - stress / euler) * area * tip / inertia) == pytest.approx(315, rel=0.01)


def test_a_web_between_clamped_edges_has_the_coefficient_of_such_a_plate():
    mode = Mode("web", "0", FirstYield(), members=[Plating(), Web(f"{WAVE}*z^2*(h - z)^2")])
    result = ritz.solve(TEE.replace(profile="T 600x7+200x20", length=4030), "custom", modes=[mode])
    assert result.buckling_stress == pytest.approx(6.98 * np.pi**2 * 206000 / 10.92 * (7 / 610) ** 2, rel=1e-3)


@pytest.mark.parametrize("profile", PROFILES)
def test_the_built_in_twist_is_the_small_deflection_limit_of_the_same_walls(profile):
    members = [Plating(), Web("turn*z")]
    general = Mode("general", SHAPE, FirstYield(), members=members).derivation
    twist = ritz.built_in_modes()["tripping"].replace(members=members).derivation
    batch = as_batch(slender(profile))
    values = {name: value[0] for name, value in wall_values(batch).items()} | {"q_1": 0, "theta": 1}
    values["e_f"] = batch.section.flange_offset[0]
    values |= {"a": 900, "b": 600, "t": 16, "t_s": batch.section.web_thickness[0], "E": 206000, "nu": 0.3}
    faces = batch.section.faces[0]
    # The walls have no rigid joint within the plating, so their web's foot does not sway. Nor within a flange.
    bar = (faces * part.subs(ritz.symbols.t, 0) for part in (twist.stiffener_energy, twist.stiffener_work))
    energy, work = twist.plate_energy + next(bar), twist.plate_work + next(bar)
    found, expected = (
        e.subs({v: values[v.name] for v in e.free_symbols}) for e in (general.buckling_stress, energy / work)
    )
    assert float(found) == pytest.approx(float(expected), rel=0.01 if values["t_f"] else 1e-6)


@pytest.mark.parametrize("seed", range(2))
def test_a_random_stiffeners_airy_function_and_energies(seed):
    first, second, third = np.random.default_rng(seed).integers(1, 6, 3)
    web = Web(f"turn*z*(1 + {first}*z/h - {second}*sin(pi*z/(2*h))^2)" if seed else f"turn*z*(1 - {first}*(z/h)^2)")
    derivation = ritz.derive(SHAPE, [Plating(), web, Flange(f"turn*s*(1 + {third}*s/b_f)")])
    values = {"a": 900, "b": 600, "t": 12, "h": 300, "t_s": 9, "b_f": 100, "t_f": 14, "s_0": -5, "n_s": 1, "n_2": 0}
    values |= {"E": 206000, "nu": 0.3, "W": 7, "W_0": 2, "sigma": 0}
    nodes, weights = (np.array(np.polynomial.legendre.leggauss(24)) + np.array([[1], [0]])) / 2
    places = {y: 600 * nodes, z: 300 * nodes, s: 100 * nodes - 5}

    def field(expression, across=None, at=None):
        symbols = sorted(expression.free_symbols, key=str)
        known = values | {"x": 900 * nodes[:, None], str(across): places.get(across) if at is None else at}
        return sympy.lambdify(symbols, expression)(*(known[v.name] for v in symbols)) + np.zeros((24, 24))

    def mean(grid):
        return weights @ grid @ weights

    def bending(w, across, thickness):
        along, transverse, twist = (field(w.diff(*by), across) * 5 / 7 for by in ((x, x), (across,) * 2, (x, across)))
        return 206000 * thickness**3 / 21.84 * mean((along + transverse) ** 2 - 1.4 * (along * transverse - twist**2))

    titles = "Deflection", "Web deflection", "Flange deflection", "Web Airy function"
    w, v, lift, F = (derivation[title].expression for title in titles)
    grown, energies = (
        1 - (2 / 7) ** 2,
        {
            title: field(e)[0, 0]
            for title, e in derivation.energies.items()
            if "W" in title or "F" in title or "S" in title
        },
    )
    assert energies["Web bending energy"] == pytest.approx(900 * 300 * bending(v, z, 9))
    assert energies["Flange bending energy"] == pytest.approx(900 * 100 * bending(lift, s, 14))

    # The Airy function has the part of the source that waves along x. The fibres below have the rest.
    source = 206000 * grown * field(v.diff(x, z) ** 2 - v.diff(x, 2) * v.diff(z, 2), z)
    biharmonic = field(F.diff(x, 4) + 2 * F.diff(x, 2, z, 2) + F.diff(z, 4), z)
    assert biharmonic == pytest.approx(source - weights @ source, abs=1e-6 * np.abs(source).max())
    stresses = [field(F.diff(*by), z) for by in ((z, z), (x, x), (x, z))]
    for edge in 0, 300:
        assert np.abs([field(F.diff(x, by), z, edge) for by in (x, z)]).max() < 1e-8 * np.abs(stresses).max()
    density = stresses[0] ** 2 + stresses[1] ** 2 - 0.6 * stresses[0] * stresses[1] + 2.6 * stresses[2] ** 2
    assert energies["Web membrane energy"] == pytest.approx(900 * 2700 * mean(density) / 412000)

    def chord(shape, across, at=None):
        return grown * weights @ field(shape.diff(x) ** 2, across, at) / 2 + np.zeros((24, 24))

    sideways = field(v.diff(x, 2), z, 300) * 5 / 7 * places[s]
    relief = -(sideways @ weights)[:, None] * 1400 / (1400 + 2700 / 3)
    fibres = [  # area, the strain that the next bay repeats, and the strain that it reverses
        (7200, mean(chord(w, y)) + np.zeros((24, 24)), 0),
        (2700, chord(v, z), relief * nodes),
        (1400, chord(lift, s) + chord(v, z, 300), sideways + relief),
        (-63, np.zeros((24, 24)), 0),
    ]
    level = sum(area * mean(strain) for area, strain, _ in fibres) / sum(area for area, *_ in fibres)
    squares = sum(area * mean((strain - level) ** 2 + reversed_**2) for area, strain, reversed_ in fibres)
    assert energies["Section's axial energy"] == pytest.approx(900 * 206000 * squares / 2)


@pytest.mark.parametrize(
    ("shape", "members", "reason"),
    [
        (SHAPE, [Web(f"{WAVE}*(z/h)^2")], "does not join the plating: its slope"),
        (SHAPE, [Web("turn*(z + h)")], "must be zero at z = 0"),
        ("0", [Web("turn*z")], "the plating has no slope"),
        (SHAPE, [Web("turn*z"), Flange(f"{WAVE}*(s/b_f)^2")], "does not join the web"),
        (SHAPE, [Flange("turn*s")], "stands on a web"),
        (SHAPE, [Web("turn*z + turn*z^2")], "units differ"),
        ("0", [Web("z^2*cos(pi*x/a)")], "not zero at x = 0"),
        (f"{WAVE}*y^2*(b - y)", [Web()], "does not join the next bay"),
        (SHAPE, [Web("__import__('os')")], "not allowed"),
    ],
)
def test_walls_that_do_not_join_are_refused(shape, members, reason):
    with pytest.raises(ritz.InputError, match=reason):
        Mode("mine", shape, FirstYield(), members=[Plating(), *members])


@pytest.mark.parametrize(
    ("mode", "panel", "reason"),
    [
        (COLUMN, slender("tee", sides="supported"), "it is for a wide panel"),
        (COLUMN, TEE.replace(profile=None), "the panel has none"),
        (BARS.replace(shape=SHAPE, sides="supported"), TEE, "it holds the sides of a wide panel"),
        (Mode("mine", "y*sin(pi*x/a)", FirstYield(), sides="supported,free"), TEE, "it has a free edge"),
        (Mode("mine", SHAPE, FirstYield()), TEE.replace(profile=None, sides="clamped"), "sides = 'clamped'"),
    ],
)
def test_a_mode_that_does_not_apply_says_why(mode, panel, reason):
    with pytest.raises(ritz.RitzError, match=reason):
        ritz.solve(panel, "custom", modes=[mode])
