# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The cylindrical panel
#
# ![A cylindrical panel](../docs/pictures/cylindrical-panel.png)
#
# Bilge plating is curved across its width. Curvature raises the buckling stress, but it can take away the reserve that
# [a flat plate](plate.py) has after buckling.
#
# ## The assumption
#
# The panel is a shallow piece of a cylinder of radius $R$, compressed along its axis. The shape is the plate's, and is
# positive toward the axis. Moving inward by $w$ shortens the arc by a strain $w / R$, so the compatibility equation
# gains Donnell's term $-(E / R) (w - w_0)_{xx}$. It is linear: a shell stretches from its first movement.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, same, show, side_by_side
from IPython.display import display
from sympy import pi

import ritz
from ritz.symbols import E, R, a, b, g, nu, sigma_Y, t

shell = ritz.derive("sin(pi*x/a)*sin(pi*y/b)", ritz.Plating(residual="uniform", curved=True))
(W,), (W_0,) = shell.amplitudes, shell.initial_amplitudes
display(shell["Compatibility"], shell["Airy function"])

# %% [markdown]
# ## The path
#
# The new part of $F$ does not keep the edges straight, so the engine follows Seo (2000) and weights the equation of
# equilibrium by the shape (Galerkin's method). Use the plate's $u = W/t$, $r = a/b$, $\beta$ and $\rho$, and the
# curvature parameter $Z = b^2 / (R t)$. The path, his eq 36, is a quadratic in $Z$:

# %%
u, u_0, r, beta, rho, Z = sympy.symbols("u u_0 r beta rho Z", positive=True)
scaled = {W: u * t, W_0: u_0 * t, a: r * b, E: sigma_Y * (b / t / beta) ** 2, g: rho * sigma_Y, R: b**2 / (Z * t)}
q = (r + 1 / r) ** 2
flat = pi**2 * (u**2 - u_0**2) * (r**2 + r**-2) / 16 + pi**2 * q * (1 - u_0 / u) / (1 - nu**2) / 12
softening = 32 * ((u - u_0) / q) / (3 * pi**2) + 2 * r**2 * (u - u_0**2 / u) / (3 * pi**2)
stiffening = (1 - u_0 / u) / (pi**2 * q)
path = (flat - Z * softening + Z**2 * stiffening) / beta**2 - rho
assert same((shell.path / sigma_Y).subs(scaled), path)

f_0, f_1, f_2 = sympy.symbols("f_0:3")
show(r"\frac{\sigma}{\sigma_Y}", (f_0 - Z * f_1 + Z**2 * f_2) / beta**2 - rho)
for name, part in (("f_0", flat), ("f_1", softening), ("f_2", stiffening)):
    show(name, part)

# %% [markdown]
# $f_0$ is the flat plate. $f_2$ acts like more bending stiffness, and raises the buckling stress. $f_1$ grows with $u$
# and is subtracted: as the panel moves inward it flattens, and loses the curvature that made it stiff.
#
# ## Buckling
#
# For a perfect panel only bending and $f_2$ remain. One grows with $q = (r + 1/r)^2$ and the other falls with it, so
# there is a weakest wave. Its stress does not depend on the width, and is the classical one of a whole cylinder.

# %%
q_ = sympy.Symbol("q", positive=True)
bending, curvature = E * (pi * t / b) ** 2 / (12 * (1 - nu**2)), E * (b / (pi * R)) ** 2
assert same(shell.buckling_stress.subs(a, r * b), bending * q + curvature / q)
show(r"\sigma_{cr}", bending * q_ + curvature / q_)

classical = E * t / (R * sympy.sqrt(3) * sympy.sqrt(1 - nu**2))
assert same(4 * bending * curvature, classical**2)  # the least of A q + B / q is 2 sqrt(A B)
show(r"\min \sigma_{cr}", classical)

# %% [markdown]
# Since $q \geq 4$, a panel reaches that minimum only if $Z$ is over about 12. Flatter ones buckle in square waves.
#
# ## Imperfections matter

# %%
left, right = side_by_side()
square = {"r": 1, "beta": 4, "rho": 0, "nu": 0.3}
for curved in (0, 10, 20):
    total = np.geomspace(0.1, 5, 300)
    left.plot(total, evaluate(path, u=total, u_0=0.1, Z=curved, **square), label=f"Z = {curved}")
for initial in (0.001, 0.1, 0.5):
    total = np.geomspace(initial, 5, 300)
    right.plot(total, evaluate(path, u=total, u_0=initial, Z=20, **square), label=f"$u_0$ = {initial}")
for ax, title in ((left, r"$\beta$ = 4, $u_0$ = 0.1"), (right, r"$\beta$ = 4, Z = 20")):
    ax.set(xlabel="u = W / t", ylabel=r"$\sigma / \sigma_Y$", ylim=(0, 1), title=title)
    ax.legend(loc="lower right")
plt.show()

# %% [markdown]
# At $Z = 20$ the path has a peak and then falls, so under a dead load the panel snaps inward. A dent of a tenth of the
# thickness takes nearly 40% off the perfect panel's buckling stress.
#
# ## Collapse
#
# Seo stops the path when the flat plate's transverse stress reaches $\sigma_Y$, at
# $u_c = \sqrt{8 \beta^2 / \pi^2 + u_0^2}$. That may be well past the peak, so method `seo` reports both.
# In the plot, the dashed limit drops at that deflection, and the dot marks the load there.

# %%
thickness = 800 / 4 * np.sqrt(235 / 206_000)
panel = ritz.Panel(
    length=800, spacing=800, thickness=thickness, yield_stress=235, modulus=206_000,
    radius=800**2 / (20 * thickness), plate_deflection=0.1 * thickness, residual_stress=0,
)  # fmt: skip
result = ritz.solve(panel, "seo")
print(f"at u_c: {result.strength_ratio:.4f}; at the peak: {result.limit_point_ratio:.4f}")

at_collapse = evaluate(path, u=np.sqrt(8 * 4**2 / np.pi**2 + 0.1**2), u_0=0.1, Z=20, **square)
assert abs(at_collapse - 0.3484) < 1e-4 and abs(result.strength_ratio - at_collapse) < 1e-6
assert abs(result.limit_point_ratio - 0.5303) < 1e-4
ritz.plots.plot_mode(result)
plt.show()

# %% [markdown]
# Treat this as a lesson and not as a design rule. One term cannot change its wavelength as a real shell does. And the
# limit is $\sigma_Y$ here but $0.4 \sigma_Y$ for the plate, so the strength does not tend to the plate's as $Z \to 0$.
#
# ## Where the published equations differ
#
# | Seo | Printed | Derived here |
# |---|---|---|
# | 35 | Both cosines have the factor $a^2 / b^2$ | That in $y$ has $b^2 / a^2$ |
# | 35 | $1 + a^2 / b^2$ in the last denominator | Its square |
# | 36 | Two of the initial deflections have no square | $u^2 - u_0^2$ and $u - u_0^2 / u$ |
# | 36 | The fifth term has $2 Z$ and no $\beta$ | $Z^2 / \beta^2$ |
#
# ## Exercises
#
# 1. Plot the path for a small outward dent, with $u_0$ and $u$ negative. Why does a shell prefer to buckle inward?
# 2. For $u_0 = 0.1$, find the smallest $Z$ at which the path has a peak. What is $Z$ for a bilge strake 800 mm wide
#    and 14 mm thick, on a radius of 1.8 m?
