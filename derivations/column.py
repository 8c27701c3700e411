# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The welded column
#
# ![A pinned column with a bow](../docs/pictures/column.png)
#
# A wide stiffened panel gets no help from its sides, so each stiffener with its plating is a column. Welding gives it
# a bow and a residual stress. Seo (2000) puts both into one formula.
#
# ## The assumption
#
# The column is pinned, $a$ long, and bends in a sine wave of total amplitude $W$, which starts at $W_0$. For the
# engine, that is a shape with no $y$ in it and free sides.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from IPython.display import display

import ritz
from ritz.formulas import seo
from ritz.symbols import g

strip = ritz.derive("sin(pi*x/a)", ritz.Plating(residual="uniform"), sides="free")
(W,), (W_0,) = strip.amplitudes, strip.initial_amplitudes
display(strip["Compatibility"], strip["Bending energy"], strip["Buckling stress"])

# %% [markdown]
# The right side of the compatibility equation is zero: a sheet can bend in one direction without stretching. So there
# is no term in $W^2$, and no reserve after buckling. A residual stress that balances over the section does no work
# either, so we put $g = 0$. In terms of the Euler stress $\sigma_E$, the path is the same for any section:

# %%
sigma_E = sympy.Symbol("sigma_E", positive=True)
path = sigma_E * sympy.expand(sympy.cancel(strip.path.subs(g, 0) / strip.buckling_stress))
show(r"\sigma", path)
assert same(path, sigma_E * (1 - W_0 / W))

# %% [markdown]
# ## First yield
#
# The worst fibre is at mid-span, a distance $c$ from the neutral axis. It carries the mean stress, the bending stress
# $\sigma W c / r^2$, where $r$ is the radius of gyration, and its residual compression $\rho \sigma_Y$. Take the column
# to fail when these add up to yield. Write $R = \sigma / \sigma_Y$, $\lambda^2 = \sigma_Y / \sigma_E$ and
# $\eta = W_0 c / r^2$.

# %%
R, slenderness, eta, rho = sympy.symbols("R lambda eta rho", positive=True)
(amplified,) = sympy.solve(path.subs(sigma_E, 1 / slenderness**2) - R, W)
first_yield = R + R * eta * amplified / W_0 + rho - 1
show("0", first_yield)

s = sympy.Symbol("s")
mean_root = (1 - rho + (1 + eta) / slenderness**2) / 2
strength = s - sympy.sqrt(s**2 - (1 - rho) / slenderness**2)
show("R", strength)
show("s", mean_root)
quadratic = sympy.cancel(first_yield * (R - 1 / slenderness**2))
assert same(quadratic, R**2 - 2 * mean_root * R + (1 - rho) / slenderness**2)

# %% [markdown]
# The condition is a quadratic in $R$, and its smaller root is Seo's eq 18. With $\rho = 0$ it is the Perry-Robertson
# formula. A bow costs most near $\lambda = 1$, where yield and buckling come together; residual stress costs most in a
# stocky column.

# %%
lambdas = np.linspace(0.05, 2.2, 120)
ax = new_plot(r"column slenderness $\lambda$", r"$\sigma_u / \sigma_Y$", ylim=(0, 1.05))
for bow, locked_in in ((0, 0), (0.2, 0), (0, 0.2), (0.2, 0.2)):
    curve = evaluate(strength.subs(s, mean_root), eta=bow, rho=locked_in, **{"lambda": lambdas})
    assert np.allclose(curve, seo.column_strength(lambdas, bow, locked_in))
    ax.plot(lambdas, curve, label=rf"$\eta$ = {bow}, $\rho$ = {locked_in}")
assert abs(seo.column_strength(1, 0.2, 0.2) - 0.5528) < 1e-4
ax.legend()
plt.show()

# %% [markdown]
# ## Past first yield
#
# Is first yield the end? A yielded fibre has no tangent modulus, so the section softens, but it may still take more
# load. `seo.column_path` keeps the sine wave, cuts the section into fibres, and balances force and moment at mid-span
# for each deflection. Here is a tee on stocky plating, bowed each way.

# %%
panel = ritz.Panel(
    length=5000, spacing=600, thickness=16, yield_stress=315,
    profile="tee", web_height=180, web_thickness=10, flange_width=90, flange_thickness=12,
    sides="free", ends="pinned", stiffener_bow=5,
)  # fmt: skip
for ax, toward in zip(side_by_side(), ("stiffener", "plate"), strict=True):
    for residual, colour in ((0, "tab:blue"), (60, "tab:red")):
        column = seo.column_path(panel.replace(bow_toward=toward, residual_stress=residual))
        ax.plot(column.deflection, column.ratio, color=colour, label=f"residual stress {residual} MPa")
        ax.axhline(column.closed_form_ratio, color=colour, linestyle=":")
        assert column.peak_ratio >= column.closed_form_ratio - 1e-3
    ax.set(xlabel="deflection (mm)", ylabel="load / squash load", xlim=(0, 50), ylim=(0, 1))
    ax.set_title(f"Bowed toward the {toward}")
    ax.legend(loc="lower right")
plt.show()

# %% [markdown]
# The dotted lines are eq 18. The load peaks just after first yield, so the formula loses little by stopping there.
#
# A bow toward the stiffener compresses the plating, where the residual stress is. A bow toward the plate compresses
# the flange, which has none in this fibre model, so the two paths coincide. The formula counts it on either face.
#
# Neither calculation lets the plating buckle. [Mode 3](local_overall.py) does.
#
# ## Where the published equations differ
#
# | Seo | Printed | Derived here |
# |---|---|---|
# | 13 | The deflection is $L / 4$ times the difference of strains | $L^2 / (\pi^2 h)$ times it, for a depth $h$ |
# | 15 | The bending strain is subtracted on both faces | It is added on one |
# | 16 | $d$, which eq 9 defines as the added deflection | The total deflection |
# | 17 | $P / A_E$ | $P / P_E$ |
# | 18 | No sign before the root | A minus sign |
#
# ## Exercises
#
# 1. For $\eta = 0.2$ and $\rho = 0$, find the $\lambda$ at which the bow takes the largest share of the perfect
#    column's strength. Why is it unwise to design a structure so that two kinds of failure come at the same load?
# 2. Thin the plating to 8 mm, and compare `ritz.solve(panel, "seo")` with `"hinge-line"`. Explain the gap.
