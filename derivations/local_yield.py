# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mode 2: local collapse, then yield
#
# ![The local mode and its mechanism](../docs/pictures/local-yield.png)
#
# With heavy stiffeners the plating fails first, between them. The stiffeners stay straight, and take load until they
# yield. No panel with this plating on hinged edges can do better, so this is the mode that a designer aims for.
#
# ## The assumption
#
# Each stiffener is a simple support. The plating, of width $b$ between two of them, buckles into the fewest
# half-waves that are no longer than $b$. One half-wave, of length $a$, is then [the plate](plate.py) on its elastic
# path and [the roof](hinge_lines.py) as its mechanism.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from IPython.display import display

import ritz
from ritz.symbols import A_s, a, b, g, n, sigma, sigma_Y, t, x, y

plate = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", ritz.Plating(residual="uniform"))
display(plate["Elastic path"])

# %% [markdown]
# ## The panel's strength
#
# Let the crossing give the plating a mean stress $\sigma_c$. Jang and Seo (1993) add the yield load of the $n$
# stiffeners to that of the $n + 1$ bays (their eq 36). With one yield stress:

# %%
sigma_c = sympy.Symbol("sigma_c", positive=True)
ratio = ((n + 1) * b * t * sigma_c + n * A_s * sigma_Y) / (((n + 1) * b * t + n * A_s) * sigma_Y)
show(r"\frac{P_u}{P_Y}", ratio)

# %% [markdown]
# Take a welded deck panel. The heat input of its fillet welds gives it a residual stress and an initial deflection.
# We solve its plating alone, add the bars by the formula, and compare with the method.

# %%
panel = ritz.Panel(
    length=2400, spacing=800, thickness=12, yield_stress=235, modulus=206_000,
    stiffeners=3, profile="flat", web_height=200, web_thickness=19,
    sides="supported", ends="pinned", heat_input=1500, leg_length=6,
)  # fmt: skip
published = ritz.solve(panel, "jang-seo")
welded = {"plate_deflection": published.used_plate_deflection, "residual_stress": published.used_residual_stress}
bare = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235, modulus=206_000, **welded)
plating = ritz.solve(bare, "jang-seo").ultimate_stress
strength = evaluate(ratio, sigma_c=plating, sigma_Y=235, n=3, b=800, t=12, A_s=200 * 19)

print(f"from the weld: W_0 = {bare.plate_deflection:.2f} mm, residual stress {bare.residual_stress:.1f} MPa")
print(f"plating {plating:.1f} MPa; panel {strength:.4f}; method jang-seo {published.ratio_local_yield:.4f}")
assert abs(strength - published.ratio_local_yield) < 1e-6

ritz.plots.plot_shape(published, "local-yield", plt.figure(figsize=(7.5, 2.4)).add_subplot())
plt.show()

# %% [markdown]
# ## What the crossing misses
#
# - **A slender plate is stronger.** Hinge lines only bend. The straight edges of a real plate go on carrying load
#   after its middle has folded.
# - **A stocky welded plate is weaker.** Its middle yields early under the residual stress, which a rigid-plastic
#   curve does not include.
# - **The square half-wave is not the weakest.** A shorter one is more sharply curved at the same deflection, and
#   yields sooner. Yao (1980, 3.4.3) found the least strength near $a/b = 0.7$.
#
# So `hinge-line` follows the elastic equilibrium with two losses: the bending resistance softens toward that of the
# roof, and fibres that reach yield take no more load. It tries several half-wave numbers, and ends the path when the
# **edges** yield. The Airy function gives the stresses at the middle of a long edge:

# %%
F, edge = plate["Airy function"].expression, {x: a / 2, y: 0, g: 0}
compression, tension = -F.diff(y, 2).subs(edge), F.diff(x, 2).subs(edge)
show(r"-\sigma_x", sigma + sympy.factor(compression - sigma))
show(r"\sigma_y", sympy.factor(tension))

# %% [markdown]
# The tension across the edge lowers the compression that it can bear. For a square plate the two rises are equal, so
# von Mises's condition and the elastic path give a collapse load in closed form. For a perfect plate that buckles at
# $\sigma_{cr}$:

# %%
(W,), (W_0,) = plate.amplitudes, plate.initial_amplitudes
square, sigma_cr = {a: b, W_0: 0, g: 0}, sympy.Symbol("sigma_cr", positive=True)
rise = sigma - sigma_cr
assert same((plate.path - plate.buckling_stress).subs(square), tension.subs(square))
assert same((compression - sigma).subs(square), tension.subs(square))

edge_yield = sympy.solve((sigma + rise) ** 2 + (sigma + rise) * rise + rise**2 - sigma_Y**2, sigma)[-1]
show(r"\sigma_u", edge_yield)
assert same(edge_yield.subs(sigma_cr, sigma_Y), sigma_Y)

# %% [markdown]
# As $\sigma_{cr}$ tends to zero this keeps $\sigma_Y / \sqrt{7}$, where the roof alone keeps nothing. The closed form
# has no yielding in bending, so it shows the idea and is not the method. Below are both methods for a long plate with
# $W_0 = b / 200$, and the two pictures of the deck panel's collapse. The published curves include the bars' yield
# load from the start.

# %%
slenderness = np.linspace(1, 4, 16)
plates = [
    bare.replace(thickness=800 / beta * np.sqrt(235 / 206_000), plate_deflection=4, residual_stress=0)
    for beta in slenderness
]
ax = new_plot(r"plate slenderness $\beta$", "collapse stress / yield stress", ylim=(0, 1.05))
for method in ("jang-seo", "hinge-line"):
    ax.plot(slenderness, [ritz.solve(each, method).strength_ratio for each in plates], label=method)
buckling = np.minimum(4 * np.pi**2 / (12 * (1 - 0.3**2) * slenderness**2), 1)
ax.plot(slenderness, evaluate(edge_yield, sigma_cr=buckling, sigma_Y=1), "k:", label="edge yield, perfect plate")
ax.plot(slenderness, buckling, "--", color="grey", label="elastic buckling")
ax.legend()

for ax, result in zip(side_by_side(), (published, ritz.solve(panel, "hinge-line")), strict=True):
    ritz.plots.plot_mode(result, "local-yield", ax)
    ax.set_title(f"{result.method}, {ax.get_title()}", fontsize="medium")
plt.show()

# %% [markdown]
# ## Where the published equations differ
#
# | Jang and Seo | Printed | Used here |
# |---|---|---|
# | 36 | The left side is a stress over a force | The collapse load over the squash load |
# | 3 | The web's tensile zone is $1.13 h$ deep | 1.13 times the plating's zone: a guess at what was meant |
# | 5 | The sum for $W_0$ is in the denominator | A Ritz series that has the printed numerator |
#
# ## Exercises
#
# 1. Solve `bare` by `"hinge-line"` with `half_waves` from 2 to 6. Which is the weakest, and which would buckle first?
# 2. Double the deck panel's `heat_input`. Then give the new residual stress and the new deflection to `bare` one at a
#    time. Which costs more strength? Does the answer hold for 20 mm plating?
