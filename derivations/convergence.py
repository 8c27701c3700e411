# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Rayleigh-Ritz converges from above
#
# ![One half-wave of a hinged plate](../docs/pictures/plate.png)
#
# An assumed shape holds the plate to fewer ways of moving than it really has, so its buckling stress is never too low.
# Each further term frees the plate a little. With amplitudes $W_i$, the engine derives a stiffness matrix $K$ and the
# matrix $G$ of the loads, and the plate buckles at the lowest $\lambda$ that makes $K - \lambda G$ singular.
#
# We measure it by the coefficient $k$ in $\sigma_{cr} = k \pi^2 D / (b^2 t)$. The first $n$ rows and columns of the two
# matrices are those of the first $n$ terms, so one derivation gives the whole sequence.

# %%
import matplotlib.pyplot as plt
import numpy as np
from blackboard import evaluate, new_plot, show
from scipy.linalg import eigh

import ritz


def coefficients(derivation, aspect, **stresses):
    """k with the first term, the first two, and so on."""
    values = {"a": aspect, "b": 1, "t": 1, "E": 12 * (1 - 0.3**2) / np.pi**2, "nu": 0.3, "sigma": 0} | stresses
    K, G = (evaluate(matrix, **values) for matrix in (derivation.buckling_matrices[0], derivation.load_matrix))
    highest = [eigh(G[:n, :n], K[:n, :n], eigvals_only=True)[-1] for n in range(1, len(K) + 1)]
    return np.array([1 / root if root > 1e-9 else np.inf for root in highest])


# %% [markdown]
# ## A hinged square plate in polynomials
#
# The exact shape is a product of sines, with $k = 4$. A product of parabolas meets the supports, but has a bending
# moment on edges that can carry none. It is 11% too stiff. The next terms let that moment die away.

# %%
along, across = "x/a*(1 - x/a)", "y/b*(1 - y/b)"
show("k", ritz.derive(f"{along}*{across}").buckling_coefficient)

terms = [f"({along})^{i}*({across})^{j}" for i, j in [(1, 1), (2, 1), (1, 2)]]
hinged = coefficients(ritz.derive(terms), 1, sigma=1)
print("k with 1, 2 and 3 terms:", hinged.round(4))
assert np.isclose(hinged[0], 44 / np.pi**2) and 4 < hinged[-1] < 4.01

# %% [markdown]
# ## An outstand with a clamped edge
#
# Its least coefficient is 1.28, in half-waves 1.64 times its width. The powers $y^2, y^3, \ldots$ have no slope at
# the clamped edge. They need no condition at the free edge, because the energy method takes care of it.

# %%
terms = [f"(y/b)^{power}*sin(pi*x/a)" for power in (2, 3, 4)]
outstand = coefficients(ritz.derive(terms, sides=("clamped", "free")), 1.64, sigma=1)
print("k with 1, 2 and 3 terms:", outstand.round(4))
assert np.isclose(outstand[-1], 1.28, atol=0.005)

# %% [markdown]
# ## A square plate in shear
#
# Shear does no work on a single product of sines, so one term never buckles. It works on pairs whose wave numbers
# differ by an odd number both ways, which together skew the buckle. The series converges to $k = 9.33$.

# %%
terms = [f"sin({m}*pi*x/a)*sin({n}*pi*y/b)" for m, n in [(1, 1), (2, 2), (1, 3), (3, 1), (3, 3)]]
shear = coefficients(ritz.derive(terms, loads="shear_stress"), 1, tau_xy=1)
print("k with 1 to 5 terms:", shear.round(3))
assert np.allclose(shear[[1, 4]], [11.10, 9.42], atol=0.005)

# %% [markdown]
# ## Together
#
# No sequence ever rises. But a small step does not prove that the end is near: it shows only that the last term was of
# little use.

# %%
ax = new_plot("number of terms", "k over the exact value", xticks=range(1, 6))
sequences = {"hinged, polynomials": hinged / 4, "clamped outstand": outstand / 1.28, "shear": shear / 9.33}
for label, ratios in sequences.items():
    assert (np.diff(ratios[np.isfinite(ratios)]) < 0).all()
    ax.plot(np.arange(1, len(ratios) + 1), ratios, "o-", label=label)
ax.axhline(1, color="grey", linewidth=0.8)
ax.legend()
plt.show()

# %% [markdown]
# ## Exercises
#
# 1. Add the term $\sin(\pi x/a) \sin(2\pi y/b)$ to the plate in shear. Why does nothing change?
# 2. Give the plate in shear $a/b = 3$. The terms whose two wave numbers have an odd sum now matter: find the five
#    terms that give the lowest coefficient.
# 3. Start the outstand with $1 - \cos(\pi y / 2b)$ in place of $y^2$. Is that a better first term?
