# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mode 4: tripping
#
# ![The tripping mode and its mechanism](../docs/pictures/tripping.png)
#
# A stiffener is welded to the plating, so when the plating buckles it turns the stiffener's foot. A stocky stiffener
# resists, and strengthens the plating. A tall thin one is itself close to buckling, and falls over sideways: it trips.
#
# ## The assumption
#
# One half-wave of plating, $a$ by $b$, has a flat bar on each long edge, shared with the next bay. The web, $h$ high
# and $t_s$ thick, stays straight up its height $z$ and square to the plating. Its sway $v$ therefore needs no new
# unknown. The web is a plate of its own, with its own Airy function, and has the plating's edge stress at its foot.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import each_term, evaluate, new_plot, same, show, side_by_side
from IPython.display import display
from sympy import cos, pi, sin, tan

import ritz
from ritz.symbols import E, a, alpha, b, h, nu, phi, t, t_s, xi

bay = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", [ritz.Plating(residual="uniform"), ritz.TwistingWeb()])
(W,), (W_0,) = bay.amplitudes, bay.initial_amplitudes
display(bay["Web deflection"], bay["Web Airy function"])

# %% [markdown]
# ## Does the web help the plating?
#
# The web's twisting stores an energy $U_{ts}$, but the load on the web also does work as it sways. So the buckling
# stress of the two together is a weighted mean of the plating's own and the web's own. To find the web's own, set the
# plating's thickness to zero.

# %%
twisting = bay["Web twisting energy"].expression
show("U_{ts}", each_term(sympy.factor(twisting)))

web_alone = sympy.factor(bay.buckling_stress.subs(t, 0))
long_web = sympy.limit(web_alone, a, sympy.oo)
show(r"\sigma_\text{web}", each_term(long_web + sympy.factor(web_alone - long_web)))
assert same(long_web, E / (2 * (1 + nu)) * (t_s / h) ** 2)  # G J / I_p, the torsional buckling of a thin bar

values = {"a": 800, "b": 800, "t": 12, "t_s": 10, "E": 206_000, "nu": 0.3}
heights = np.linspace(1, 400, 200)
ax = new_plot("web height h (mm)", "buckling stress (MPa)", ylim=(0, 300), title="Plating 800 by 12, web 10 thick")
ax.plot(heights, evaluate(bay.buckling_stress, h=heights, **values), label="together")
ax.plot(heights, evaluate(web_alone, h=heights, **values), "--", label="web alone")
ax.axhline(evaluate(bay.buckling_stress, h=0, **values), color="black", linestyle=":", label="plating alone")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# Up to the height at which all three curves meet, the web supports the plating. Past it, the plating supports the web.
#
# After buckling, the web also stretches. Its cubic terms, scaled as in Jang and Seo's (1993) eq 49, are
# $C \, (t_s / t) \, u (u^2 - u_0^2)$ with $u = W/t$:

# %%
cubic = bay["Web membrane energy"].expression.diff(W).expand().coeff(W, 3)
C = sympy.expand(cubic * 4 * a * b / (pi**4 * E * t_s))
show("C", C)

printed = h / b * (a / b) ** 2 / 16 + (pi**4 / 10 * (h / b) ** 5 - pi**2 / 12 * (h / b) ** 3) * (b / a) ** 2
show(r"C - C_\text{printed}", sympy.expand(C - printed))
assert same(C - printed, (h / b / 8 - pi**2 / 12 * (h / b) ** 3) * (b / a) ** 2)

# %% [markdown]
# ## The web's mechanism
#
# The plating collapses where this path crosses [the roof](hinge_lines.py). The roof's side facets then tilt the web,
# which folds along two lines from the ends of its foot to the middle of its free edge. With its mirror image
# in that edge, it is a pyramid on a plate $2h$ wide.

# %%
corners, apex = [(0, 0, 0), ("a", 0, 0), ("a", "b", 0), (0, "b", 0)], ("a/2", "b/2", 1)
pyramid = ritz.HingeLines([[corners[i - 1], corners[i], apex] for i in range(4)])
curve = pyramid.work_equation()["Plastic curve"].expression
curve = (curve / t).replace(xi, lambda angle: xi(phi)).subs(b, 2 * h)
show(r"\frac{v_\text{tip}}{t_s}", sympy.factor(curve))

equation_50 = xi(phi) / (2 * alpha * (4 * h / a - tan(phi)) * sin(phi) * cos(phi))
assert same(curve, equation_50.subs({f(phi): f(sympy.atan(2 * h / a)) for f in (sin, cos, tan)}))

# %% [markdown]
# This is their eq 50, with $\tan \phi = 2h/a$. The sway is known from the plating's collapse, so it gives the stress
# $\alpha \sigma_Y$ that the web still bears. That takes the place of the yield stress in the sum of
# [mode 2](local_yield.py).
#
# ## What the published mode leaves out
#
# It covers flat bars only, keeps the web straight, and lets it trip only in the plating's wavelength. And the tripped
# stiffener is still assumed to hold the panel straight.
#
# `hinge-line` lets the web bend over its height, gives it a flange, and tries long waves as well as the plating's.
# The stiffener's initial tilt and the sway that the plating forces on it both grow with the load. They lower the
# stress that it can bear, and that weakened stiffener goes into the beam-column of [mode 3](local_overall.py).
#
# Below, a bar of fixed area is made taller and thinner. It gains bending stiffness, and loses it again to tripping.

# %%
panel = ritz.Panel(
    length=3200, spacing=800, thickness=14, yield_stress=315,
    stiffeners=4, profile="flat", web_height=200, web_thickness=12,
    sides="supported", ends="pinned", imperfections="class",
)  # fmt: skip
proportions = np.linspace(6, 36, 16)
bars = [panel.replace(web_height=np.sqrt(2400 * r), web_thickness=np.sqrt(2400 / r)) for r in proportions]
for ax, method in zip(side_by_side(), ("jang-seo", "hinge-line"), strict=True):
    results = [ritz.solve(each, method) for each in bars]
    ax.plot(proportions, [result.ratio_overall for result in results], "-.", label="1: overall")
    ax.plot(proportions, [result.ratio_local_yield for result in results], ":", label="2: local-yield")
    ax.plot(proportions, [result.ratio_local_overall for result in results], "--", label="3: local-overall")
    ax.plot(proportions, [result.ratio_tripping for result in results], label="4: tripping")
    ax.set(xlabel="$h / t_s$", ylabel="collapse load / squash load", ylim=(0.3, 1.02), title=method)
    ax.legend(loc="lower center", fontsize="small")
plt.show()

# %% [markdown]
# In `hinge-line`, mode 4 is the same beam-column with a weaker stiffener. It follows mode 3, and falls below it
# where tripping starts to matter. Look in `result.warnings` before you trust the tallest of these bars.
#
# ## Where the published equations differ
#
# | Jang and Seo | Printed | Derived here |
# |---|---|---|
# | 46 | $A^2 + 2 A^2 A_0^2$ | $A^2 + 2 A A_0$, which is $W^2 - W_0^2$ |
# | 46 | An equals sign before the last term | A minus sign |
# | 49 | $-\pi^2 / 12$ in the third term | $-\pi^2 / 6$, and a further term $hb / (8a^2)$ in $C$ |
# | 51 | $\tan \phi = a / (2h)$, which makes eq 50 negative for $a > 2.83 h$ | $\tan \phi = 2h / a$ |
# | 53 | The width of the roof's side facet uses the web's angle | The plating's angle |
#
# ## Exercises
#
# 1. Find the $h / t_s$ at which a long flat bar on a hinged foot buckles at its yield stress, for 235 and 355 MPa.
#    Compare with the limit for flat bars in the class rules that you use.
# 2. Move a third of the bar's area into a flange (`profile="tee"`), and repeat the last plot by `hinge-line`. What
#    does the flange do for mode 3, and for mode 4?
