"""The discrete equations: material, tangent, factorisation and symmetry."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.elastoplastic import analysis, layout, material
from ritz.elastoplastic.case import Case, Shape
from ritz.elastoplastic.skyline import TILE, Skyline
from ritz.elastoplastic.structure import Structure
from ritz.model.panel import as_batch

PLATE = {"length": 1500, "spacing": 700, "thickness": 12, "yield_stress": 315}
TEE = PLATE | {"web_height": 150, "web_thickness": 8, "flange_width": 120, "flange_thickness": 8}
SHAPE = Shape(((3, 3.0),), bow=2.0, tilt=2.0)


def case_of(inputs):
    return Case.of(as_batch(ritz.Panel(**inputs)), 0)


def dense(skyline, entries):
    rows, columns = np.tril_indices(skyline.size)
    stored = columns >= TILE * skyline.first[rows // TILE]
    matrix = np.zeros((skyline.size, skyline.size))
    matrix[rows[stored], columns[stored]] = entries[skyline.origin[rows[stored]] + TILE * columns[stored]]
    return matrix + np.tril(matrix, -1).T


@pytest.mark.parametrize(
    "inputs",
    [
        PLATE,
        TEE,
        TEE | {"shear_stress": 30, "axial_stress": 100},
        TEE | {"profile": "angle", "ends": "pinned", "pressure": 0.05},
        PLATE | {"profile": "double-flat", "web_height": 60, "web_thickness": 9, "sides": "supported"},
    ],
    ids=["plate", "tee", "sheared", "angle", "double-flat"],
)
def test_taylor_remainders_of_energy_and_force_are_of_second_order(inputs):
    case = case_of(inputs)
    structure = Structure(layout.lay_out(case, SHAPE, 1, 1), SHAPE)
    (factors, diagonal), plastic = structure.elastic, structure.as_welded()
    state = structure.respond(0.9 * factors.solve(structure.load(*case.stresses)), plastic)
    assert 0.05 < np.mean(state.plastic != plastic) < 0.95, "the state should be partly plastic"

    tangent = dense(structure.skyline, structure.stiffness(state))
    direction = np.random.default_rng(0).normal(size=structure.size) / np.sqrt(diagonal)
    force_errors, energy_errors = [], []
    for step in (4e-3, 2e-3, 1e-3):
        moved = structure.respond(state.unknowns + step * direction, plastic)
        force_errors.append(np.linalg.norm((moved.forces - state.forces - step * tangent @ direction) / diagonal**0.5))
        energy_errors.append(abs(moved.energy - state.energy - step * state.forces @ direction))
    assert -np.diff(np.log2(force_errors)) == pytest.approx([2, 2], abs=0.1)
    assert -np.diff(np.log2(energy_errors)) == pytest.approx([2, 2], abs=0.1)


def respond(strains):
    one = np.ones(1)
    moduli, layers = material.elastic_moduli(206000, 0.3), material.layers(2)
    return material.respond(np.array(strains)[:, None], np.zeros((4, 3, 1)), one, 315 * one, one, moduli, *layers)


@given(st.lists(st.floats(-0.2, 0.2), min_size=3, max_size=3))
def test_the_stress_is_elastic_or_on_the_yield_surface(strains):
    stress = respond([*strains, 0.0, 0.0, 0.0])[0][:3, 0]
    trial = material.von_mises(material.elastic_moduli(206000, 0.3) * strains)
    assert material.von_mises(stress) == pytest.approx(min(trial, 315), rel=1e-6, abs=1e-9)


def test_the_layers_give_the_fully_plastic_twisting_moment():
    assert respond([0, 0, 0, 0, 0, 1.0])[0][5, 0] == pytest.approx(315 / np.sqrt(3) / 4)


@pytest.mark.parametrize("size", [5, 16, 70])
def test_the_factors_solve_an_indefinite_system_and_count_its_negative_eigenvalues(size):
    random = np.random.default_rng(size)
    skyline = Skyline(np.append(np.maximum(np.arange(size - 1) - 20, 0), 0))
    entries = skyline.empty()
    for row in range(size):
        columns = np.arange(TILE * skyline.first[row // TILE], row + 1)
        entries[skyline.origin[row] + TILE * columns] = random.normal(size=len(columns))
    entries[skyline.diagonal[:size]] += random.choice([-15, 15], size)
    matrix, forces = dense(skyline, entries), random.normal(size=size)
    factors = skyline.factorise(entries)
    assert factors.solve(forces) == pytest.approx(np.linalg.solve(matrix, forces))
    assert factors.unstable_modes == np.sum(np.linalg.eigvalsh(matrix) < 0)


@pytest.mark.parametrize(
    ("extra", "whole"),
    [
        ({}, "two-spans"),
        ({"ends": "pinned", "load_line": "plate"}, "span"),
        ({"axial_stress": 100, "transverse_stress": 40, "shear_stress": 10, "pressure": 0.05}, "two-spans"),
        ({"axial_stress": 100, "shear_stress": 50, "ends": "pinned"}, "span"),
    ],
)
def test_symmetry_does_not_change_the_answer(extra, whole, monkeypatch):
    job = analysis.Job(case_of(TEE | {"residual_stress": 0} | extra), SHAPE, 1, 1)
    halved = analysis.Analysis(job)
    monkeypatch.setattr(layout, "_length", lambda case, shape: (case.length, whole))
    full = analysis.Analysis(job)
    assert full.structure.size > 1.7 * halved.structure.size
    assert halved.collapse().load == pytest.approx(full.collapse().load, rel=3e-3)


@pytest.mark.parametrize("shear", [0, 50])
@pytest.mark.parametrize("ends", ["pinned", "continuous"])
@pytest.mark.parametrize("sides", [{}, {"sides": "supported"}, {"sides": "supported", "edges": "unrestrained"}])
@pytest.mark.parametrize("waves", [1, 2])
def test_no_support_leaves_a_free_motion(waves, sides, ends, shear):
    inputs = PLATE | {
        "length": 700,
        "profile": "double-flat",
        "web_height": 60,
        "web_thickness": 9,
        "residual_stress": 0,
    }
    shape = Shape(((waves, 1.0),))
    structure = Structure(
        layout.lay_out(case_of(inputs | sides | {"ends": ends, "shear_stress": shear}), shape, 1, 1), shape
    )
    factors, diagonal = structure.elastic
    assert (factors.pivots[: structure.size] / diagonal).min() > 1e-7
