# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Hinge lines
#
# ![The roof mechanism](../docs/pictures/roof.png)
#
# A crushed plate is no longer a sine wave. It is a few flat facets, joined by sharp folds. The elastic path of
# [the plate](plate.py) describes the start of loading, and a folding mechanism describes the end. Jang and Seo (1993)
# take the load at which the two curves cross as the collapse load.
#
# ## The assumption
#
# The steel is rigid and perfectly plastic, and all of the deformation is in straight hinge lines. The plate carries a
# uniform compression $\alpha \sigma_Y$.
#
# ## The moment of one hinge line
#
# With no axial stress a hinge resists $M_p = \sigma_Y t^2 / 4$ per unit length. Axial stress uses up part of that.
# On a line at angle $\phi$ to the load, it resolves into a stress along the line, a shear, and a stress normal to the
# line. Keep the first two uniform through the thickness. Von Mises's condition then allows the normal stress two
# values, one for each face. The depths of the two blocks must carry the normal force, and their couple is the moment.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from IPython.display import display
from scipy.optimize import brentq
from sympy import cos, cot, pi, sin, tan

import ritz
from ritz.symbols import a, alpha, b, phi, t, xi

s, share = sympy.symbols("s share")
along, shear, normal = alpha * cos(phi) ** 2, alpha * sin(phi) * cos(phi), alpha * sin(phi) ** 2
low, high = sympy.solve(s**2 - s * along + along**2 + 3 * shear**2 - 1, s)
(depth,) = sympy.solve(share * high + (1 - share) * low - normal, share)  # of the upper block, over t
couple = (high - low) * depth * (1 - depth) / 2  # over sigma_Y t^2

moment = 2 * (1 - alpha**2) / sympy.sqrt(4 - 3 * alpha**2 * (cos(phi) ** 4 + sin(2 * phi) ** 2))
show(r"\xi(\phi) = \frac{M}{M_p}", moment)

roof = ritz.Roof(32).work_equation()
grid = {"alpha": np.linspace(0, 0.99, 100)[:, None], "phi": np.radians([0, 32, 45, 90])}
assert np.allclose(evaluate(4 * couple, **grid), evaluate(moment, **grid))
assert np.allclose(evaluate(roof["Hinge moment"].expression, **grid), evaluate(moment, **grid))

ax = new_plot(r"$\alpha = \sigma / \sigma_Y$", r"$\xi = M / M_p$")
ax.plot(grid["alpha"], evaluate(moment, **grid), label=["0°, along the load", "32°", "45°", "90°, across the load"])
ax.legend()
plt.show()

# %% [markdown]
# Across the load this is the beam's familiar $1 - \alpha^2$.
#
# ## The roof
#
# The mechanism is a hipped roof. Its hips run from the corners at $32°$ to the load, the angle that Jang and Seo use,
# and end at $p$ along the plate and $q$ across it. The ridge lies across a short plate, and along a long one.

# %%
p, q = roof.definitions
for ax, length in zip(side_by_side(), (1, 2.4), strict=True):
    sizes = {a: length, b: 1}
    sizes |= {name: value.subs(sizes) for name, value in roof.definitions.items()}
    for facet in roof.facets:
        corners = np.array(sympy.Matrix(facet).subs(sizes), dtype=float)
        ax.fill(corners[:, 0], corners[:, 1], facecolor="aliceblue", edgecolor="tab:red")
    ax.set(aspect="equal", xlabel="x / b, along the load", ylabel="y / b", title=f"a / b = {length}")
plt.show()

# %% [markdown]
# Let the ridge, now at height $W$, rise by $\delta W$. The plate shortens, so the load does the work
# $\sigma t S W \, \delta W$, where $S$ is the integral of the squared slope along $x$ of a roof of unit height. The
# hinges absorb $M_p H \, \delta W$, where $H$ sums $\xi$ times rotation times length. The engine finds both from the
# corners of the facets. Equating the two gives $W / t = H / (4 \alpha S)$.

# %%
display(roof["Shortening"], roof["Dissipation"])

# %% [markdown]
# Put in $p$ and $q$ for each case. These are Jang and Seo's eq 31 and 32, without their stiffeners.

# %%
curve = roof["Plastic curve"].expression / t
curve = curve.subs(xi(sympy.acos(p / sympy.sqrt(p**2 + q**2))), xi(phi))

short = (xi(phi) / (sin(phi) * cos(phi)) + xi(pi / 2) * (b / a - tan(phi))) / (alpha * (4 * b / a - 2 * tan(phi)))
long = (xi(phi) / sin(phi) ** 2 + xi(0) * (a / b - cot(phi)) * cot(phi)) / (2 * alpha)
show(r"\text{short:} \quad \frac{W}{t}", short)
show(r"\text{long:} \quad \frac{W}{t}", long)

assert same(curve.subs({p: a / 2, q: a * tan(phi) / 2}), short)
assert same(curve.subs({p: b * cot(phi) / 2, q: b / 2}), long)
assert same(short.subs(a, b * cot(phi)), long.subs(a, b * cot(phi)))  # they meet where the ridge has no length

# %% [markdown]
# ## The crossing
#
# The mechanism's load falls as it deflects, since the load's lever arm grows. The elastic path rises. Take a square
# plate with $\beta = 2$ and $W_0 = 0.1 t$, find the crossing, and compare it with `ritz.solve`.

# %%
thickness = 800 / 2 * np.sqrt(235 / 206_000)
values = {"a": 800, "b": 800, "t": thickness, "E": 206_000, "nu": 0.3, "W_0": 0.1 * thickness, "g": 0}
elastic = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", ritz.Plating(residual="uniform")).path
plastic = t * short.replace(xi, lambda angle: moment.subs(phi, angle)).subs(phi, np.radians(32))


def gap(stress):
    return evaluate(elastic, W=evaluate(plastic, alpha=stress, **values), **values) / 235 - stress


strength = brentq(gap, 0.3, 0.95)
print(f"collapse at {strength:.4f} of yield, with W / t = {evaluate(plastic / t, alpha=strength, **values):.4f}")

panel = ritz.Panel(length=800, spacing=800, thickness=thickness, yield_stress=235, modulus=206_000)
result = ritz.solve(panel.replace(plate_deflection=0.1 * thickness, residual_stress=0), "jang-seo")
assert abs(strength - 0.8401) < 1e-4 and abs(result.strength_ratio - strength) < 1e-6
ritz.plots.plot_mode(result)
plt.show()

# %% [markdown]
# A real plate starts to yield before the crossing and rounds the corner, so the crossing tends to be high. But the
# mechanism leaves out the stretching that supports a slender plate, and there it can be low.
# [Mode 2](local_yield.py) returns to both.
#
# ## Where the published equations differ
#
# | Jang and Seo | Printed | Derived here |
# |---|---|---|
# | 33 | $\cos^2 \phi - \sin^2 2\phi$ under the root | $\cos^4 \phi + \sin^2 2\phi$ |
# | 31, 32 | They change over at $a/b = 1$ | At $a/b = \cot \phi$, or 1.6, where the ridge has no length |
#
# ## Exercises
#
# 1. Plot the collapse load of this plate against the roof's angle, from $15°$ to $45°$. How much does the choice of
#    $32°$ matter? Does the weakest angle change with $\beta$?
# 2. Put $\xi = 1$ and $\phi = 45°$ for a square plate, and show that $\alpha = t / W$. Cross that curve with the
#    elastic path. What does ignoring the axial stress in the hinges do to the collapse load?
