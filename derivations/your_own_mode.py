# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Writing your own mode
#
# ![A plate with clamped long edges](../docs/pictures/clamped-plate.png)
#
# A mode is a shape, the members that it moves, and a rule for collapse. You supply those, and the engine does the
# algebra of the earlier notebooks. Here is one that the papers do not have: plating between stiffeners so stocky that
# its long edges cannot turn.
#
# ## The assumption
#
# The loaded ends are pinned and the sides are clamped. A shape must fit the supports that you declare, and the engine
# refuses one that does not.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from blackboard import each_term, same, show, side_by_side
from IPython.display import display

import ritz
from ritz.symbols import a, b

try:
    ritz.derive("sin(pi*x/a)*sin(pi*y/b)", sides="clamped")
except ritz.InputError as error:
    print(error)

# %% [markdown]
# Squaring the sine removes the slope at the sides. You can also try polynomials, or any sum of such terms.

# %%
SHAPE = "sin(pi*x/a)*sin(pi*y/b)**2"
clamped = ritz.derive(SHAPE, sides="clamped")
display(clamped["Airy function"])
show("U_b", each_term(sympy.factor(clamped["Bending energy"].expression)))

# %% [markdown]
# ## Check it against something known
#
# A guessed shape is a constraint, so its buckling stress is never too low. How much too high it is tells you how good
# the guess was. The classical exact solution for clamped sides has a least coefficient of 6.97.

# %%
k = clamped.buckling_coefficient
show("k", k)
assert same(k, (b / a) ** 2 + sympy.Rational(8, 3) + sympy.Rational(16, 3) * (a / b) ** 2)

(weakest,) = sympy.solve(k.diff(a), a)
least = float(k.subs(a, weakest))
print(f"least k = {least:.2f}, at a / b = {float(weakest / b):.2f}: {least / 6.97 - 1:.1%} too high")
assert 6.97 < least < 1.05 * 6.97

# %% [markdown]
# ## Draw a mechanism
#
# List the corners of each flat facet as $(x, y, \text{deflection})$, with 1 at the crest. Every fold is a hinge line,
# and so is every edge along a clamped support. The simplest mechanism is a pyramid.

# %%
corners, apex = [(0, 0, 0), ("a", 0, 0), ("a", "b", 0), (0, "b", 0)], ("a/2", "b/2", 1)
pyramid = ritz.HingeLines([[corners[i - 1], corners[i], apex] for i in range(4)])
mode = ritz.Mode("clamped-pyramid", SHAPE, pyramid, sides="clamped")
display(*(step for step in mode.steps if step.title in ("Shortening", "Dissipation")))

# %% [markdown]
# The term in $\xi(0)$ is the two clamped sides, and the other is the four folds.
#
# ## Solve with it
#
# Method `custom` uses your modes alone. We add two more with the same shape, [the roof](hinge_lines.py) and first
# yield at the surface. Each mode tries several numbers of half-waves along the plate, and keeps the weakest.

# %%
modes = [
    mode,
    ritz.Mode("clamped-roof", SHAPE, ritz.Roof(32), sides="clamped"),
    ritz.Mode("clamped-yield", SHAPE, ritz.FirstYield(), sides="clamped"),
]
panel = ritz.Panel(length=2400, spacing=800, thickness=10, yield_stress=315, plate_deflection=2, residual_stress=0)
result = ritz.solve(panel, "custom", modes=modes)
display(result)

hinged = ritz.Mode("hinged-roof", "sin(pi*x/a)*sin(pi*y/b)", ritz.Roof(32))
assert result.ratio_clamped_yield < result.ratio_clamped_roof < 1
assert result.ratio_clamped_roof > ritz.solve(panel, "custom", modes=[hinged]).strength_ratio

for ax, name in zip(side_by_side(), ("clamped-roof", "clamped-yield"), strict=True):
    ritz.plots.plot_mode(result, name, ax)
ritz.plots.plot_shape(result, "clamped-roof", plt.figure(figsize=(7.5, 2.4)).add_subplot())
plt.show()

# %% [markdown]
# First yield comes well before the mechanisms: a surface yields in bending long before the plate folds. The
# lowest mode always governs, so keep only those that you believe. `result.details` holds the curves behind each.

# %%
for name, curves in result.details.curves.items():
    print(f"{name:16} {curves.ratio:.3f} at W = {curves.deflection:4.1f} mm, by {curves.limit_name}")
    assert np.isclose(np.interp(curves.deflection, *curves.path), curves.ratio, atol=1e-3)

# %% [markdown]
# To have a mode compete with the four built-in ones, leave out the method: `ritz.solve(panel, modes=[mode])`. To use it
# on a whole table, put it in a file and run `ritz solve panels.csv --mode my_mode.py`. `docs/writing-a-mode.md` has the
# rest: stiffeners, several amplitudes, and stress limits.
#
# ## Exercises
#
# 1. Give the shape a second term with its own amplitude, `"sin(pi*x/a)*sin(2*pi*y/b)**2"`. Find the lowest eigenvalue
#    of `buckling_matrices` at $a/b = 0.66$. How near to 6.97 is it now?
# 2. Clamp the ends as well, with `ends="clamped"`, and choose a shape to suit. Compare the square plate's coefficient
#    with the exact 10.07, and find which new hinge lines appear in the pyramid's dissipation.
