# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mode 1: overall collapse
#
# ![The overall mode and its mechanism](../docs/pictures/overall.png)
#
# Jang and Seo (1993) let a stiffened panel collapse in four ways, and take the lowest load. In the first, the
# stiffeners are too light to hold the plating, and the whole panel bends as one.
#
# ## The assumption
#
# The panel is supported on four sides, and $b$ is now its whole width. It deflects in one half-wave each way, positive
# toward the stiffeners. Each of the $n$ flat bars has the plating's stress at its foot, and bends about the plating's
# mid-plane. A bar has area $A_s$, centroid at height $c$, and second moment $I_s$ about that plane. The load acts at
# $d$ from the same plane, positive away from the bars. $g$ and $g_s$ are the residual compression of plating and bar.
#
# ## The elastic path
#
# The plating's energies are those of [the plate](plate.py). The engine sums the bars for any $n$; here are three,
# without residual stress.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from scipy.optimize import brentq

import ritz
from ritz.symbols import a, alpha, b, c, d, g, g_s, h, n, phi, sigma, t, t_s, xi

whole = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", [ritz.Plating(residual="uniform"), ritz.Stiffeners()])
(W,), (W_0,) = whole.amplitudes, whole.initial_amplitudes
three_bars = {n: 3, g: 0, g_s: 0}


def for_three_bars(title):
    terms = (term.as_independent(*term.free_symbols) for term in whole[title].expression.subs(three_bars).args)
    return sympy.Add(*(sympy.simplify(number) * rest for number, rest in terms))


residual = for_three_bars("Residual")
show("U_s", for_three_bars("Stiffener energy"), terms_per_line=3)
show(r"\partial \Pi / \partial W", residual, terms_per_line=3)

# %% [markdown]
# Two things are new. The terms in $c$ and $d$ do not change sign with the deflection, so a panel stiffened on one face
# behaves differently in its two directions. And they include a load term with no $W$ in it, so even a perfect panel
# can start to bend at once. The term that couples the plating's stretching with the bars' offset is:

# %%
coupling = sympy.factor(c * residual.diff(c).subs(sigma, 0))
show(r"\text{coupling}", coupling)
assert not sympy.cancel(coupling / ((3 * W + W_0) * (W - W_0))).has(W, W_0)

# %% [markdown]
# ## The mechanism
#
# The plating folds into [the roof](hinge_lines.py), and each bar gets a hinge at the ridge. That hinge turns by $2/p$
# for a unit rise, and the paper gives it the moment $\sigma_Y t_s h^2 / 2$: the whole bar at yield, about its foot. The
# load's offset works through the same rotation. For a short panel, $p = a/2$, and the work equation gives eq 31.

# %%
roof = ritz.Roof(32).work_equation()
p, q = roof.definitions
S, H = sympy.symbols("S H", positive=True)  # the roof's shortening and dissipation
absorbed = t**2 / 4 * H + n * t_s * h**2 / 2 * (2 / p)
supplied = alpha * (t * S * W + (b * t + n * h * t_s) * d * (2 / p))
(plastic,) = sympy.solve(absorbed - supplied, W)
show(r"\frac{W}{t}", sympy.expand(plastic.subs(p, a / 2) / t))

moment = roof["Hinge moment"].expression
plastic = plastic.subs({S: roof.shortening, H: roof.dissipation}).replace(xi, lambda angle: moment.subs(phi, angle))
plastic = plastic.xreplace(roof.definitions)

# %% [markdown]
# Cross the two curves for a panel with three 90 by 8 bars, loaded through its plating and bowed toward the bars.

# %%
panel = ritz.Panel(
    length=2000, spacing=500, thickness=10, yield_stress=235, modulus=206_000,
    stiffeners=3, profile="flat", web_height=90, web_thickness=8,
    sides="supported", ends="pinned", load_line="plate",
    stiffener_bow=2, bow_toward="stiffener", plate_deflection=1, residual_stress=0,
)  # fmt: skip
values = {"a": 2000, "b": 2000, "t": 10, "E": 206_000, "nu": 0.3, "W_0": 2, "d": 0, "n": 3, "h": 90, "t_s": 8}
values |= {"A_s": 720, "c": 50, "I_s": 8 * 90**3 / 12 + 720 * 50**2}


def unbalanced(stress):
    return evaluate(residual, W=evaluate(plastic, alpha=stress, **values), sigma=235 * stress, **values)


strength = brentq(unbalanced, 0.2, 0.99)
published = ritz.solve(panel, "jang-seo")
print(f"the crossing: {strength:.4f}; method jang-seo: {published.ratio_overall:.4f}")
assert abs(strength - published.ratio_overall) < 1e-6

left, right = side_by_side()
ritz.plots.plot_mode(published, "overall", left)
heights = np.linspace(50, 130, 17)
for method in ("jang-seo", "hinge-line"):
    right.plot(heights, [ritz.solve(panel.replace(web_height=h), method).ratio_overall for h in heights], label=method)
right.set(xlabel="height of the bars (mm)", ylabel="mode 1 load / squash load", ylim=(0, 1.05))
right.legend()
plt.show()

# %% [markdown]
# ## Why the published mode is unsafe
#
# The right-hand plot adds `hinge-line`. With very light bars the paper is the more cautious, since
# its roof leaves out the load that the plating near the supported sides goes on taking. But the more that the panel
# relies on its bars, the more the paper overrates it:
#
# - **The bar keeps its full moment at any load.** A bar that is already squashed has none left.
# - **The bars' axial force does no work** in the mechanism: only the plating's does.
# - **The bars bend about the plating's mid-plane,** as if the plating could not stretch. The real neutral axis is
#   higher, and the real stiffness lower.
#
# `hinge-line` treats each stiffener with its plating as a beam-column about their own neutral axis, tied across by the
# plating. Its hinge is the plastic moment of that section under the force that it carries. It also tries both
# directions of bow, takes free sides, and allows for the stiffness lost between first yield and the hinge.
#
# Here is the first point, for one bar and a thin plate of area $A_p$. The plastic neutral axis lies in the plating,
# until the axial force pushes it a distance $z$ up the web. Moments are about the centroid, with the tip in tension.

# %%
A_p, z = sympy.symbols("A_p z", positive=True)
area = A_p + h * t_s
force = A_p + t_s * z - t_s * (h - z)  # compression below z and tension above it, over the yield stress
about_foot = t_s * (h**2 - z**2) / 2 - t_s * z**2 / 2
hinge = about_foot + force * t_s * h**2 / (2 * area)
show(r"N / \sigma_Y", sympy.expand(force))
show(r"M / \sigma_Y", t_s * (h - z) * sympy.cancel(hinge / (t_s * (h - z))))
assert same(hinge.subs(z, h), 0)  # nothing is left at the squash load

section = {"A_p": 5000, "h": 90, "t_s": 8, "z": np.linspace(0, 90, 50)}
loads, moments = evaluate(force / area, **section), evaluate(hinge / (t_s * h**2 / 2), **section)
ax = new_plot("axial force / squash load", "hinge moment / published moment", ylim=(0, 2))
ax.axhline(1, color="black", linestyle="--", label="as published")
ax.plot([0, *loads], [1, *moments], label="tip in tension")
# Bent the other way, the whole bar is in compression, and the plating balances the rest of the force.
ax.plot([0, 1], [1, 0], label="tip in compression")
ax.legend(loc="upper left")
plt.show()

# %% [markdown]
# With the tip in tension, the moment grows until the web starts to fill with compression, and then falls to nothing.
# With the tip in compression it falls from the start: at 60% of the squash load, a constant moment is two and a half
# times the real one.
#
# ## Where the published equations differ
#
# | Jang and Seo | Printed | Derived here |
# |---|---|---|
# | 22 | $A^2$, for the added amplitude $A$ | $A^2 + 2 A W_0$, which is $W^2 - W_0^2$ |
# | 26 | The end moment works at one end | At both, as eq 29 has it |
# | 29 | $3 (W^2 - W_0^2)$ in the coupling term | $(3 W + W_0)(W - W_0)$. They agree for a perfect panel |
# | 32 | $t / t$ in the last term | $t_s / t$ |
#
# ## Exercises
#
# 1. From `whole.buckling_stress`, find the bar height at which overall buckling of this panel equals local buckling of
#    its plating ($k = 4$ on the spacing). Repeat with $I_s$ taken about the neutral axis of a bar with its plating.
# 2. Solve the panel with `bow_toward="plate"` and with `load_line="centroid"`, by both methods and by
#    `"elastoplastic"`, which assumes no mode. Which case is the weakest, and which method comes nearer?
