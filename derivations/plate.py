# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The plate
#
# ![One half-wave of a hinged plate](../docs/pictures/plate.png)
#
# A column carries no more load after it buckles. A plate does carry more, and ships are designed to use that
# reserve. This notebook finds where it comes from, by the energy method that all the later ones use.
#
# ## The assumption
#
# The plate is $a$ long, $b$ wide and $t$ thick, under a mean compression $\sigma$ along $x$. Its edges are simply
# supported and stay straight in their plane, because the next plate pulls on them. We guess the shape of the
# deflection and leave one number unknown: its total amplitude $W$, which was $W_0$ before loading.
#
# Welding leaves the middle of a plate in compression. For now that is a uniform stress $g$, which adds to $\sigma$.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from IPython.display import display
from sympy import pi

import ritz
from ritz.symbols import E, a, b, g, nu, sigma_Y, t, x, y

plate = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", ritz.Plating(residual="uniform"))
(W,), (W_0,) = plate.amplitudes, plate.initial_amplitudes
display(plate["Deflection"], plate["Initial deflection"])

# %% [markdown]
# ## Deflection stretches the plate
#
# A sheet cannot take a doubly curved shape without stretching. Write the membrane stresses, positive in tension, with
# Airy's function: $\sigma_x = F_{yy}$, $\sigma_y = F_{xx}$, $\tau = -F_{xy}$. They are then in equilibrium for any $F$,
# and von Kármán's equation picks the one whose strains fit the deflection:
#
# $$\nabla^4 F = E \left[ (w_{xy}^2 - w_{xx} w_{yy}) - (w_{0,xy}^2 - w_{0,xx} w_{0,yy}) \right]$$
#
# The right side is a sum of cosines, so the engine solves it term by term. We check it by differentiating.

# %%
display(plate["Compatibility"], plate["Airy function"])

F, shape = plate["Airy function"].expression, plate.shapes[0]
saddle = shape.diff(x, y) ** 2 - shape.diff(x, 2) * shape.diff(y, 2)
assert same(F.diff(x, 4) + 2 * F.diff(x, 2, y, 2) + F.diff(y, 4), E * (W**2 - W_0**2) * saddle)

# %% [markdown]
# ## Energy gives equilibrium
#
# The plate stores energy by stretching and by bending, and the load does work as the ends approach. It is in
# equilibrium where $\Pi = U_m + U_b - V$ is stationary in $W$.

# %%
display(plate["Membrane energy"], plate["Bending energy"], plate["External work"], plate["Residual"])

# %% [markdown]
# The residual, $\partial \Pi / \partial W$, is linear in $\sigma$.
# So setting it to zero gives the load for any deflection. It is clearest with
# $u = W/t$, the aspect ratio $r = a/b$, $\rho = g/\sigma_Y$ and the plate slenderness $\beta = (b/t)\sqrt{\sigma_Y/E}$.

# %%
u, u_0, r, beta, rho = sympy.symbols("u u_0 r beta rho", positive=True)
scaled = {W: u * t, W_0: u_0 * t, a: r * b, E: sigma_Y * (b / t / beta) ** 2, g: rho * sigma_Y}
path = (plate.path / sigma_Y).subs(scaled)

stretching = pi**2 / (16 * beta**2) * (r**2 + r**-2) * (u**2 - u_0**2)
bending = pi**2 / (12 * beta**2) / (1 - nu**2) * (r + 1 / r) ** 2 * (1 - u_0 / u)
assert same(path, stretching + bending - rho)
path = stretching + bending - rho
show(r"\frac{\sigma}{\sigma_Y}", path)

# %% [markdown]
# This is Seo's (2000) eq 26. The term with $\nu$ is bending. It rises to the buckling stress and stops, as a
# column's does. The term that grows as $u^2$ is stretching, and it is the reserve.
#
# ## Buckling
#
# For a flat plate in $m$ half-waves, write the buckling stress as $k \pi^2 D / (b^2 t)$, with
# $D = E t^3 / [12 (1 - \nu^2)]$. The lowest $k$ is 4, in square half-waves.

# %%
k = ritz.derive("sin(m*pi*x/a)*sin(pi*y/b)").buckling_coefficient
show("k", k)

left, right = side_by_side()
aspects = np.linspace(0.3, 4.5, 200)
for m in (1, 2, 3, 4):
    left.plot(aspects, evaluate(k, a=aspects, b=1, m=m), label=f"m = {m}")
left.set(xlabel="a / b", ylabel="buckling coefficient k", ylim=(0, 9))
left.legend(ncols=2, loc="lower center")

for initial, locked_in in ((0.001, 0), (0.1, 0), (0.5, 0), (0.5, 0.1)):
    total = np.geomspace(initial, 2, 300)
    stress = evaluate(path, u=total, u_0=initial, rho=locked_in, r=1, beta=3, nu=0.3)
    right.plot(total, stress, label=rf"$u_0$ = {initial}, $\rho$ = {locked_in}")
right.set(xlabel="u = W / t", ylabel=r"$\sigma / \sigma_Y$", ylim=(0, 1.1), title=r"Square plate, $\beta$ = 3")
right.legend(loc="upper left", fontsize="small")
plt.show()

# %% [markdown]
# ## Where the load goes
#
# The middle of the plate bows out of the way and sheds its load to the edges. Across the load, the straight edges hold
# the middle of the plate in tension, which resists its deflection.

# %%
axial, transverse = -F.diff(y, 2), F.diff(x, 2)
show(r"-\sigma_x", axial)
show(r"\sigma_y", transverse)

slender = {"a": 900, "b": 900, "t": 10, "E": 206_000, "nu": 0.3, "W_0": 1, "g": 0}
across = np.linspace(0, 900, 100)
ax = new_plot("y (mm)", "axial compression (MPa)", ylim=(0, 220))
for total in (2, 8, 14):
    mean = evaluate(plate.path, W=total, **slender)
    ax.plot(across, evaluate(axial, W=total, sigma=mean, y=across, **slender), label=f"mean {mean:.0f} MPa")
ax.legend()
plt.show()

# %% [markdown]
# ## A first collapse load
#
# An elastic path never ends, so collapse needs a rule. Seo (2000) stops it when the transverse stress reaches
# $0.4 \sigma_Y$. That fixes the deflection $u_c$, and the path gives the load. Method `seo` of `ritz.solve` applies the
# same rule to a real panel.

# %%
peak = sympy.simplify(transverse.subs(x, a / 2).subs(scaled) / sigma_Y)
u_c = sympy.sqrt(sympy.solve(peak - sympy.Rational(2, 5), u**2)[0]).subs(r, 1)
show("u_c", u_c)

strength = evaluate(path.subs(u, u_c), r=1, beta=3, u_0=0.1, rho=0.1, nu=0.3)
print(f"beta = 3, u_0 = 0.1, rho = 0.1: collapse at {strength:.4f} of yield")
assert abs(strength - 0.6782) < 1e-4

thickness = 900 / 3 * np.sqrt(235 / 206_000)
panel = ritz.Panel(length=900, spacing=900, thickness=thickness, yield_stress=235, modulus=206_000)
result = ritz.solve(panel.replace(plate_deflection=0.1 * thickness, residual_stress=23.5), "seo")
assert abs(result.strength_ratio - strength) < 1e-6
display(result)

# %% [markdown]
# The 0.4 is a choice, not a result, and it is unsafe for stocky plates: a perfect square plate with $\beta < 2.45$
# comes out stronger than yield. [Hinge lines](hinge_lines.py) give a rule with mechanics behind it.
#
# ## Where the published equations differ
#
# | Equation | Printed | Derived here |
# |---|---|---|
# | Seo 23; Jang and Seo 18 | Both cosines of $F$ are in $x$ | The second is $\cos(2 \pi y / b)$ |
# | Jang and Seo 18 | $+\sigma y^2 / 2$ | $-\sigma y^2 / 2$, since $\sigma$ is compression |
# | Seo 24, 26 | The initial deflection has no square | $u^2 - u_0^2$ |
# | Seo 28 | $\pi / \beta^2$ | $\pi^2 / \beta^2$ |
#
# ## Exercises
#
# 1. At which $a/b$ does a plate change from $m$ to $m + 1$ half-waves? Solve for it with `k`, and find the highest
#    buckling coefficient that a plate longer than it is wide can have. (It is 4.5.)
# 2. Real residual stress is tension along the welds and compression between them. Derive the plate again with
#    `ritz.Plating(residual="strips")`, and find the new term of the residual. Why must it vanish at $W = W_0$?
