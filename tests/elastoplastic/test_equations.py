"""The discrete equations: material, tangent, factorisation and symmetry."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.elastoplastic import analysis, layout, material
from ritz.elastoplastic.case import Case
from ritz.elastoplastic.factors import factorise
from ritz.elastoplastic.products import multiply
from ritz.elastoplastic.structure import Structure
from ritz.model.fibres import layers
from ritz.model.initial_shape import Shape
from ritz.model.panel import as_batch

PLATE = {"length": 1500, "spacing": 700, "thickness": 12, "yield_stress": 315}
TEE = PLATE | {"web_height": 150, "web_thickness": 8, "flange_width": 120, "flange_thickness": 8}
SHAPE = Shape(((3, 3.0),), bow=2.0, tilt=2.0)


def case_of(inputs):
    return Case.of(as_batch(ritz.Panel(**inputs)), 0)


def rows_and_columns(fronts):
    """Of each entry in the fronts' panels."""
    panels = [
        np.meshgrid(
            np.arange(*fronts.pivots[n : n + 2]), fronts.rows[slice(*fronts.row_starts[n : n + 2])], indexing="ij"
        )
        for n in range(len(fronts.parent))
    ]
    return np.hstack([np.reshape(panel, (2, -1)) for panel in panels])


def dense(fronts, entries):
    matrix = np.zeros((fronts.pivots[-1],) * 2)
    matrix[*rows_and_columns(fronts)] = entries
    return np.triu(matrix) + np.triu(matrix, 1).T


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

    tangent = dense(structure.fronts, structure.stiffness(state))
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
    moduli = material.elastic_moduli(206000, 0.3)
    return material.respond(
        material.Steel(one, 315 * one, one, moduli, *layers(2)), np.array(strains)[:, None], np.zeros((4, 3, 1))
    )


@given(st.lists(st.floats(-0.2, 0.2), min_size=3, max_size=3))
def test_the_stress_is_elastic_or_on_the_yield_surface(strains):
    stress = respond([*strains, 0.0, 0.0, 0.0])[0][:3, 0]
    trial = material.von_mises(material.elastic_moduli(206000, 0.3) * strains)
    assert material.von_mises(stress) == pytest.approx(min(trial, 315), rel=1e-6, abs=1e-9)


def test_the_layers_give_the_fully_plastic_twisting_moment():
    assert respond([0, 0, 0, 0, 0, 1.0])[0][5, 0] == pytest.approx(315 / np.sqrt(3) / 4)


@given(st.tuples(*[st.integers(2, 40)] * 3), st.booleans())
def test_a_product_is_numpys_and_writes_nothing_beside_its_result(sizes, add):
    inner, rows, columns = sizes
    random = np.random.default_rng(sizes)
    left, right, room = (random.normal(size=shape) for shape in ((inner, rows + 1), (inner, columns + 1), (45, 45)))
    expected = room.copy()
    expected[:rows, :columns] = add * room[:rows, :columns] - 2 * left[:, 1:].T @ right[:, 1:]
    multiply(-2.0, left[:, 1:], right[:, 1:], room[:rows, :columns], add, False)
    assert room == pytest.approx(expected)


@pytest.mark.parametrize("inputs", [PLATE, TEE, TEE | {"profile": "angle", "shear_stress": 30}])
def test_the_factors_solve_an_indefinite_system_and_count_its_negative_eigenvalues(inputs):
    shape = Shape(((1, 1.0),))
    structure = Structure(layout.lay_out(case_of(inputs | {"length": 700, "residual_stress": 0}), shape, 1, 1), shape)
    entries = structure.stiffness(structure.unstressed, tension=-3000.0)
    matrix, forces = dense(structure.fronts, entries), np.random.default_rng(0).normal(size=structure.size)
    scale = structure.elastic[1] ** -0.5
    factors = factorise(structure.fronts, entries)
    assert scale * (matrix @ factors.solve(forces / scale)) == pytest.approx(forces, abs=1e-6)
    assert factors.unstable_modes == np.sum(np.linalg.eigvalsh(scale * matrix * scale[:, None]) < 0) > 0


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
    assert halved.collapses() and full.collapses()
    assert halved.peak.load == pytest.approx(full.peak.load, rel=3e-3)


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
    assert not factors.unstable_modes
    assert (factors.upper[structure.plan.diagonal] ** 2 / diagonal).min() > 1e-7
