"""A square plate's strength against its slenderness, after Jang and Seo (1993), Fig 8."""

import numpy as np
import pandas as pd
from matplotlib import pyplot as plt

import ritz

SPACING, YIELD_STRESS, MODULUS = 800, 315, 206000

cases = pd.MultiIndex.from_product(
    [[0, 0.15], [0.01, 0.1, 0.5], np.linspace(1, 4, 31).round(1)], names=["residual_ratio", "deflection_ratio", "beta"]
).to_frame(index=False)
thickness = SPACING / cases["beta"] * np.sqrt(YIELD_STRESS / MODULUS)
plates = cases.assign(
    length=SPACING,
    spacing=SPACING,
    thickness=thickness,
    yield_stress=YIELD_STRESS,
    half_waves=1,
    plate_deflection=cases["deflection_ratio"] * thickness,
    residual_stress=cases["residual_ratio"] * YIELD_STRESS,
)
# The paper sets its curves beside Yao's finite-element results, which method yao holds as fits.
methods = {"jang-seo": "-", "hinge-line": "--", "yao": ":"}
table = cases.assign(**{method: ritz.solve_table(plates, method)["strength_ratio"] for method in methods})
print(table[table["beta"] % 1 == 0].round(3).to_string(index=False))

figure, axes = plt.subplots(1, 2, figsize=(11, 4.5), sharey=True, layout="constrained")
for ax, (residual, rows) in zip(axes, table.groupby("residual_ratio"), strict=True):
    for colour, (deflection, curve) in enumerate(rows.groupby("deflection_ratio")):
        for method, style in methods.items():
            ax.plot(curve["beta"], curve[method], f"C{colour}{style}", label=f"{method}, $w_0 = {deflection:g}\\,t$")
    ax.set(title=f"residual stress {residual:.0%} of yield", xlabel=r"plate slenderness $\beta$", ylim=(0, 1.05))
axes[0].set_ylabel("strength ratio")
axes[0].legend(fontsize="small", ncols=2)
figure.savefig("plate_slenderness.png")
