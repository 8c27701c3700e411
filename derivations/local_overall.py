# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mode 3: local buckling, then overall collapse
#
# ![Buckled plating on bending stiffeners](../docs/pictures/local-overall.png)
#
# The stiffeners are stiff enough to make the plating buckle between them, but not to stay straight afterwards.
# Buckled plating is a poor flange, and the weakened panel fails by bending. This is common in decks and bottoms.
#
# ## The assumption
#
# Buckled plating is replaced by flat strips along the stiffeners, which together make up a share $\eta$ of the width.
# The rest has no stiffness along the load. The panel then bends as in [mode 1](overall_collapse.py).
#
# ## Two effective widths
#
# How wide are the strips? The edges of [the plate](plate.py) stay straight, so the stress there is $E$ times the
# strain of the stiffener. For a perfect square half-wave, past buckling:

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import each_term, evaluate, new_plot, same, show, side_by_side

import ritz
from ritz.symbols import A_s, I_s, a, b, c, eta, g, g_s, n, sigma, t, y

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"
plate = ritz.derive(SHAPE, ritz.Plating(residual="uniform"))
(W,), (W_0,) = plate.amplitudes, plate.initial_amplitudes
square, sigma_cr = {a: b, W_0: 0, g: 0}, sympy.Symbol("sigma_cr", positive=True)

(squared,) = sympy.solve((plate.path - plate.buckling_stress).subs(square) - (sigma - sigma_cr), W**2)
edge = sympy.simplify(-plate["Airy function"].expression.diff(y, 2).subs(y, 0).subs(square).subs(W**2, squared))
secant, tangent = sigma / edge, 1 / edge.diff(sigma)
show(r"\sigma_\text{edge}", edge)
show(r"\eta_\text{secant}", secant)
show(r"\eta_\text{tangent}", tangent)
assert tangent == sympy.Rational(1, 2)

# %% [markdown]
# The **secant** width says how much force the plating carries, and falls slowly from 1. The **tangent** width says how
# it resists a further strain, and so governs bending. It drops to a half at the moment of buckling.
#
# ## As published
#
# Jang and Seo (1993) use one width, the secant one at collapse: $\eta = \sigma_c / \sigma_Y$, where $\sigma_c$ is the
# plating's strength from [mode 2](local_yield.py). Subtract the residual of mode 1 to see what $\eta$ changes.

# %%
full, reduced = (
    ritz.derive(SHAPE, [ritz.Plating(residual="uniform", effective=effective), ritz.Stiffeners()])
    for effective in (False, True)
)
three_bars = {n: 3, g: 0, g_s: 0}
change = (reduced["Residual"].expression - full["Residual"].expression).subs(three_bars)
show(r"\text{change}", (eta - 1) * each_term(change.diff(eta)))
assert same(change, (eta - 1) * change.diff(eta))
assert not sympy.cancel(change).has(A_s, I_s, c)

# %% [markdown]
# Only the plating's own stretching and bending are reduced. No term has $A_s$, $I_s$ or $c$: the stiffeners, which
# supply nearly all of the stiffness, are not weakened by their buckled flange. The mechanism is that of mode 1, too.
# So the published mode 3 is hardly different from mode 1.
#
# ## What a narrower flange really does
#
# Take one stiffener with a width $\eta b$ of plating, where $b$ is the spacing. Its neutral axis stands at $e$ above
# the plating, and $I$ is the second moment about that axis.

# %%
axis = A_s * c / (A_s + eta * b * t)
inertia = I_s - A_s * c * axis
show("e", axis)
show("I", inertia)

bar = {"A_s": 1000, "c": 54, "I_s": 10 * 100**3 / 12 + 1000 * 54**2, "b": 700, "t": 8}
shares = np.linspace(0.3, 1, 50)
left, right = side_by_side()
left.plot(shares, evaluate(inertia / I_s, eta=shares, **bar), label="about the neutral axis")
left.axhline(1, color="black", linestyle="--", label="as published")
left.set(xlabel=r"effective share $\eta$", ylabel="$I / I_s$", ylim=(0, 1.1))
left.legend(loc="lower right")
right.plot(shares, evaluate(axis - axis.subs(eta, 1), eta=shares, **bar))
right.set(xlabel=r"effective share $\eta$", ylabel="rise of the neutral axis (mm)")
plt.show()

# %% [markdown]
# For this 100 by 10 bar on 700 by 8 plating, losing half of the width raises the axis by 6 mm. A pinned panel that was
# loaded through its centroid is now loaded 6 mm off it, which is three times the usual tolerance on the bow of a 2 m
# span. The offset bends the panel so as to compress the plating further.
#
# `hinge-line` takes the plating's curve of stress against strain from mode 2. The secant width sets where the force
# acts, the tangent width sets the bending stiffness, and in the hinge the plating can bear only its collapse stress.
# Over frames, neighbouring spans bow opposite ways, and the shift of the axis does not act as an offset.

# %%
panel = ritz.Panel(
    length=2100, spacing=700, thickness=8, yield_stress=315,
    stiffeners=4, profile="flat", web_height=100, web_thickness=10,
    sides="supported", ends="pinned", imperfections="class",
)  # fmt: skip
heights = np.linspace(70, 200, 14)
ax = new_plot("height of the bars (mm)", "collapse load / squash load", ylim=(0, 1.05))
for method, colour in (("jang-seo", "tab:red"), ("hinge-line", "tab:blue")):
    results = [ritz.solve(panel.replace(web_height=height), method) for height in heights]
    ax.plot(heights, [result.ratio_overall for result in results], ":", color=colour, label=f"{method}, mode 1")
    ax.plot(heights, [result.ratio_local_overall for result in results], color=colour, label=f"{method}, mode 3")
ax.legend(loc="lower right")
plt.show()

# %% [markdown]
# The published modes 1 and 3 lie on top of each other. In `hinge-line`, buckled plating opens a wide gap between them.
#
# ## Where the published equations differ
#
# | Jang and Seo | Printed | Derived here |
# |---|---|---|
# | 37, 38 | Buckling stress $K \pi^2 D (t / b)^2$, which is not a stress | $K \pi^2 D / (b^2 t)$ |
# | 38 | The rigidity has a minus sign, and omits the bars' offset | Buckling from mode 1's own energies |
# | 41 | Three strip integrals, whose limits do not match the strips | The engine integrates over the strips |
#
# ## Exercises
#
# 1. Find the tangent width of a half-wave with $a = 0.7 b$, and of a square one whose long edges are free to pull in
#    (`ritz.Plating(edges="unrestrained")`; take the strain from the end shortening, not from the edge).
# 2. Make the panel wide, with `sides="free"`, and plot its strength against `eccentricity` from -10 to 10 mm. Which
#    part fails on each side of the peak, the plating or the bar's tip? Then try `ends="continuous"`, with no offset.
