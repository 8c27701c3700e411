"""The ratio of height to thickness at which a flat bar trips, after Jang and Seo (1993), Fig 11.

The plating is that of one of the test models of the paper's Table 1.
"""

import numpy as np
import pandas as pd
from matplotlib import pyplot as plt

import ritz
from ritz.plots import plot_strength_curves

panel = ritz.Panel(
    length=1080,
    spacing=360,
    thickness=4.38,
    yield_stress=442.3,
    stiffeners=3,
    web_height=65,
    web_thickness=4.38,
    sides="supported",
    ends="pinned",
    plate_deflection=0.5,
    stiffener_bow=0.5,
    residual_stress=37,
)
ratios = np.arange(5, 40.5, 0.5)
table = pd.concat(
    ritz.sweep(panel, method, web_height=ratios * panel.web_thickness).assign(height_to_thickness=ratios)
    for method in ("jang-seo", "hinge-line")
)
# Past the last bar that fails in another way, tripping governs for good.
limits = table[table["mode"] != "tripping"].groupby("method")["height_to_thickness"].max()

figure, axes = plt.subplots(1, 2, figsize=(11, 4.5), sharey=True, layout="constrained")
for ax, (method, rows) in zip(axes, table.groupby("method", sort=False), strict=True):
    print(f"{method}: tripping governs past a height of {limits[method]:g} thicknesses")
    plot_strength_curves(rows, x="height_to_thickness", ax=ax)
    ax.axvline(limits[method], color="grey", linewidth=0.8)
    ax.set(title=method, ylim=(0, 1))
figure.savefig("tripping_limit.png")
