"""Welding stresses that are in balance on the stated shape.

The rectangular pattern of stress is in balance only on a flat plate: put on the deflected one, it would
deflect it further. One linear solve adds the bending that balances it, and the panel then starts at rest.
It is done here, with CalculiX's element, so that the deck needs no earlier run.
"""

from itertools import product

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ritz.calculix.section import welding_stress
from ritz.calculix.solid import BRICK, Solid
from ritz.calculix.ties import Ties
from ritz.model.arrays import Array

COMPONENTS = (0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)
GAUSS = np.array([point[::-1] for point in product((-1, 1), repeat=3)]) / np.sqrt(3)  # x varies fastest


def welding_strains(solid: Solid, ties: Ties) -> Array:
    """The plastic strain tensor that leaves those stresses, by element, integration point and component."""
    elasticity = _elasticity(solid.specimen.modulus, solid.specimen.poisson)
    strains, volumes = _strain_matrices(solid)
    stress = np.zeros((*volumes.shape, 6))
    stress[..., 0] = np.array([welding_stress(solid.specimen, cell) for cell in solid.cells])[:, None]

    dofs = (3 * (np.array(solid.elements)[..., None] - 1) + np.arange(3)).reshape(-1, 60)
    gather = _independent(ties)[dofs.ravel()]
    weighted = (strains * volumes[..., None, None]).reshape(-1, 48, 60).transpose(0, 2, 1)
    blocks = weighted @ (elasticity @ strains).reshape(-1, 48, 60)
    unassembled = sparse.bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1)))
    stiffness = (gather.T @ unassembled.tocsr() @ gather).tocsc()
    # Reduced integration can leave an hourglass mode, which carries no stress but needs a pivot.
    stiffness.setdiag(stiffness.diagonal() * (1 + 1e-13))
    factors = splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    displacement = gather @ factors.solve(-gather.T @ (weighted @ stress.reshape(-1, 48, 1)).ravel())

    elastic = stress @ np.linalg.inv(elasticity) + (strains @ displacement.reshape(-1, 1, 60, 1))[..., 0]
    return -elastic * [1, 1, 1, 0.5, 0.5, 0.5]


def _elasticity(modulus: float, poisson: float) -> Array:
    shear = modulus / (2 * (1 + poisson))
    matrix = np.diag([2 * shear] * 3 + [shear] * 3)
    matrix[:3, :3] += 2 * shear * poisson / (1 - 2 * poisson)
    return matrix


def _shape_gradients() -> Array:
    """By integration point, direction and node. The brick's polynomials have at most one squared coordinate."""
    powers = np.array([power for power in product(range(3), repeat=3) if power.count(2) < 2])
    coefficients = np.linalg.inv(np.prod((BRICK[:, None] - 1.0) ** powers, axis=2))
    monomials = np.prod(GAUSS[:, None] ** powers, axis=2)
    return (monomials[:, None] * powers.T / GAUSS[..., None]) @ coefficients


def _strain_matrices(solid: Solid) -> tuple[Array, Array]:
    """Engineering strain for each nodal displacement, and the volume, at each element's integration points."""
    natural = _shape_gradients()
    jacobians = natural @ solid.coordinates[np.array(solid.elements) - 1][:, None]
    gradients = np.linalg.inv(jacobians) @ natural
    strains = np.zeros((len(solid.elements), 8, 6, 20, 3))
    for component, (i, j) in enumerate(COMPONENTS):
        strains[:, :, component, :, i] = gradients[:, :, j]
        strains[:, :, component, :, j] = gradients[:, :, i]
    return strains.reshape(-1, 8, 6, 60), np.linalg.det(jacobians)


def _independent(ties: Ties) -> sparse.csr_array:
    """The matrix that gives every displacement of the mesh from the independent ones."""
    dependent = ties.solved()
    columns: dict[tuple[int, int], int] = {}
    entries = [
        (factor, row, columns.setdefault(other, len(columns)))
        for row, dof in enumerate(product(range(1, ties.mesh_nodes + 1), (1, 2, 3)))
        for other, factor in dependent.get(dof, {dof: 1.0}).items()
    ]
    factors, *places = zip(*entries, strict=True)
    return sparse.csr_array((factors, places), shape=(3 * ties.mesh_nodes, len(columns)))
