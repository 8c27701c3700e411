# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mode interaction
#
# ![A plate with two kinds of wave](../docs/pictures/two-waves.png)
#
# A welded plate is not deflected in one pure wave. If it starts with a mixture of two waves, which one grows? It need
# not be the one with the lower buckling stress. This is the problem of Yao (1980, 3.4.2).
#
# ## The assumption
#
# The plate is twice as long as it is wide, so it would buckle in two half-waves. Give it two and three, with total
# amplitudes $W_1$ and $W_2$ that start at $W_{01}$ and $W_{02}$. Everything is elastic.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import evaluate, new_plot, same, show, side_by_side
from IPython.display import display
from sympy import pi

import ritz
from ritz.formulas import yao
from ritz.symbols import E, a, b, m, n, nu, sigma, sigma_r, t

plate = ritz.derive(["sin(2*pi*x/a)*sin(pi*y/b)", "sin(3*pi*x/a)*sin(pi*y/b)"])
display(plate["Deflection"])

# %% [markdown]
# ## Two equations
#
# The energy must now be stationary in each amplitude. Write $u_i = W_i / t$, and the load as a buckling coefficient,
# $\sigma = k \pi^2 D / (b^2 t)$. For a perfect plate with $\nu = 0.3$, each equation has its own amplitude as a factor.

# %%
u_1, u_2, u_01, u_02, k = sympy.symbols("u_1 u_2 u_01 u_02 k", real=True)
unit = pi**2 * E * t**2 / (12 * (1 - nu**2) * b**2)
amplitudes = zip(plate.amplitudes + plate.initial_amplitudes, (u_1, u_2, u_01, u_02), strict=True)
scaled = {W: u * t for W, u in amplitudes} | {a: 2 * b, sigma: k * unit, sigma_r: 0}

equations = []
for residual, u in zip(plate.residual, (u_1, u_2), strict=True):
    residual = residual.subs(scaled).subs(nu, sympy.Rational(3, 10))
    equations.append(sympy.cancel(-u * residual / residual.diff(k)).expand())
two, three = (sympy.expand(each.subs({u_01: 0, u_02: 0}) / u) for each, u in zip(equations, (u_1, u_2), strict=True))
show("0", u_1 * two.evalf(4))
show("0", u_2 * three.evalf(4))

# %% [markdown]
# The constants are the two buckling coefficients, 4 and 4.69. The waves are coupled only by stretching, not by bending,
# and there the cross terms are positive: each wave makes the plate stiffer against the other.
#
# So let one wave grow alone, and ask whether the other's bracket, which is its stiffness, stays positive. $K_3$ is that
# of three half-waves in a plate buckled in two, and $K_2$ the reverse.

# %%
against_three = three.subs(u_2, 0).subs(u_1**2, sympy.solve(two.subs(u_2, 0), u_1**2)[0])
against_two = two.subs(u_1, 0).subs(u_2**2, sympy.solve(three.subs(u_1, 0), u_2**2)[0])
show("K_3", against_three.evalf(4))
show("K_2", against_two.evalf(4))

(both_stable,) = sympy.solve(against_two, k)
print(f"three half-waves are stable above k = {float(both_stable):.2f}")
assert against_three.subs(k, 4) > 0 and against_three.diff(k) > 0 and 4.69 < both_stable < 8

# %% [markdown]
# Two half-waves are stable from buckling onward. Above this second load, three are stable as well. The plate then has
# two shapes that it could keep, and its history decides between them.
#
# ## Two histories
#
# `yao.wave_interaction` follows the imperfect plate to twice its buckling stress. We check that it ends on our
# equations.

# %%
panel = ritz.Panel(length=2000, spacing=1000, thickness=10, yield_stress=315, poisson=0.3, imperfections="none")
cases = {(0.2, 0.1): (1.8059, 0.1076), (0.2, 0.2): (0.1245, 1.4765)}
for ax, (start, expected) in zip(side_by_side(), cases.items(), strict=True):
    path = yao.wave_interaction(panel, half_waves=(2, 3), deflections=[10 * u for u in start], load=2)
    ax.plot(path.amplitudes.T / 10, path.stress / path.buckling_stress, label=["2 half-waves", "3 half-waves"])
    ax.set(xlabel="amplitude / t", ylabel="stress / buckling stress", xlim=(0, 2))
    ax.set_title(f"From {start}: {path.winner} half-waves win", fontsize="medium")
    ax.legend(loc="lower right")

    end = path.amplitudes[:, -1] / 10
    state = {"u_1": end[0], "u_2": end[1], "u_01": start[0], "u_02": start[1], "k": 8}
    assert all(abs(evaluate(each, **state)) < 1e-5 for each in equations)
    assert np.allclose(end, expected, rtol=1e-3)
plt.show()

# %% [markdown]
# Both waves grow at first. Then the larger one stiffens the plate against the other, which shrinks again.
#
# ## The critical ratio
#
# Between those two starts lies a ratio $W_{02} / W_{01}$ at which the winner changes.

# %%
critical = yao.critical_ratio(panel, (2, 3), deflections=[0.1, 0.25, 0.5, 1, 2, 3.5, 5], load=2)
first, second = critical.deflections / 10, critical.ratios * critical.deflections / 10
assert 0.1 < np.interp(0.2, first, second) < 0.2

ax = new_plot("initial amplitude of 2 half-waves / t", "initial amplitude of 3 half-waves / t")
ax.fill_between(first, second, 0.5, color="tab:orange", alpha=0.25, label="3 half-waves win")
ax.fill_between(first, 0, second, color="tab:blue", alpha=0.25, label="2 half-waves win")
ax.plot(*np.transpose(list(cases)), "ko", label="the two histories")
ax.legend(loc="upper left")
ax.margins(0)
plt.show()

# %% [markdown]
# Except in a nearly flat plate, the shorter wave wins from a smaller start than the buckling wave's. It is also more
# sharply curved, and yields sooner. That is why `hinge-line` tries half-wave numbers above the buckling one.
#
# ## Where the published equations differ
#
# Yao's eq 3.4.16 and 3.4.17 are written for any two wave numbers $m$ and $n$. They are right unless one is three times
# the other. Two harmonics of the Airy function then coincide, and give terms that the general form lacks. Here they
# are for one and three half-waves in a perfect plate, in the first equation:

# %%
general = ritz.derive(["sin(m*pi*x/a)*sin(pi*y/b)", "sin(n*pi*x/a)*sin(pi*y/b)"])
special = ritz.derive(["sin(pi*x/a)*sin(pi*y/b)", "sin(3*pi*x/a)*sin(pi*y/b)"])
perfect = dict.fromkeys(plate.initial_amplitudes, 0)

missing = sympy.factor((special.residual[0] - general.residual[0].subs({m: 1, n: 3})).subs(perfect))
show(r"\text{missing}", missing)
W_1, W_2 = plate.amplitudes
assert same(missing, -3 * pi**4 * E * a * t * W_1**2 * W_2 / (64 * b**3))
assert same(plate.residual[0].subs(perfect), general.residual[0].subs({m: 2, n: 3}).subs(perfect))

# %% [markdown]
# ## Exercises
#
# 1. Repeat the stability check for $a/b = \sqrt{6}$, where the two buckling stresses are equal. Is a mixture of the
#    two waves ever stable?
# 2. Welding leaves a plate sagging between its stiffeners, mostly in one half-wave. For $a/b = 3$, follow
#    `half_waves=(1, 3)` from `deflections=(5, 0.5)` and from `(0, 0.5)`. Does the sag bring on the buckle, or delay it?
