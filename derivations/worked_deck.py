# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A deck panel, worked by hand
#
# ![A stiffened panel and its loads](../docs/pictures/panel.png)
#
# The earlier notebooks stay with symbols. This one takes the panel of `examples/deck.toml` from its sizes to its
# strength by method `hinge-line`, with the numbers at each step. `ritz derive local-overall --panel examples/deck.toml`
# prints the same steps.
#
# ## The panel and its four modes

# %%
from itertools import groupby

import matplotlib.pyplot as plt
import numpy as np
from blackboard import side_by_side
from IPython.display import Markdown, display

import ritz

panel = ritz.Panel(
    length=2550, spacing=850, thickness=16, yield_stress=315,
    profile="tee", web_height=235, web_thickness=10, flange_width=90, flange_thickness=15,
    heat_input=1500, leg_length=6, stiffener_bow=4,
)  # fmt: skip
result = ritz.solve(panel, "hinge-line")
for name, curves in result.details.curves.items():
    print(f"{name:14} {curves.ratio:.3f}")

for ax, name in zip(side_by_side(), ("local-yield", "local-overall"), strict=True):
    ritz.plots.plot_mode(result, name, ax)
plt.show()

# %% [markdown]
# The plating alone (left) would carry load until its edges yield. Before that, the stiffener and its weakened plating
# form a hinge (right). That needs three shapes: the plating's half-wave, the stiffener's twist, and its bow.
#
# ## Every step
#
# These lines come from running the solver's own functions on symbols, so they show exactly what it calculates.
# A strain is given as $E$ times the strain, in MPa, so that it can be compared with a yield stress.

# %%
lines = result.details.worked("local-overall")
for heading, steps in groupby(lines, lambda line: line.heading):
    display(Markdown(f"### {heading.replace('*', ' ')}"), *steps)

# %% [markdown]
# ## Check it
#
# Start from the inputs and from the numbers that were found by a search, and put them through the printed formulas.
# Each search is checked too: the equation that it solved must come out as zero.

# %%
known = {}
for line in lines:
    known[line.symbol] = line.value if line.expression is None else float(line.expression.xreplace(known))
by_name = {symbol.name: value for symbol, value in known.items()}
print(f"by the steps {by_name['R_u']:.6f}; by the solver {result.ratio_local_overall:.6f}")
assert np.isclose(by_name["R_u"], result.ratio_local_overall)
assert abs(by_name["U_p"]) < 1e-4 and abs(by_name["U_c"]) < 1e-4

# %% [markdown]
# ## Change a shape
#
# A built-in mode is an ordinary mode. Give the plating's half-wave a third harmonic, and every mode that builds on it
# changes. The guess is a poorer one, and a poorer guess is stiffer: its buckling stress is higher.

# %%
modes = ritz.built_in_modes()
plating = modes["local-yield"]
modes["local-yield"] = plating.replace(shape=f"{plating.shape[0]} + 0.05*sin(3*pi*x/a)*sin(pi*y/b)")
changed = ritz.solve(panel, "custom", modes=list(modes.values()))
print(f"local-overall: {result.ratio_local_overall:.4f} before, and {changed.ratio_local_overall:.4f} now")
assert abs(changed.ratio_local_overall - result.ratio_local_overall) > 1e-4

# %% [markdown]
# ## Exercises
#
# 1. Work the steps for `ends="pinned"`. Which lines are new, and which are gone? How far has the line of force moved?
# 2. Double the bow. Which of the steps change, and which do not?
