"""Strength against the stiffener's height, after Jang and Seo (1993), Fig 9.

The panel is Yao's (1980) test specimen: a 500 mm square plate with one flat bar, loaded through the plate.
"""

import numpy as np
from matplotlib import pyplot as plt

import ritz
from ritz.data import reference_cases

THICKNESS, SPACING, YIELD_STRESS = 3.13, 250, 34.68 * 9.80665
TENSILE_WIDTH = 8 * THICKNESS  # on each side of a weld

specimen = ritz.Panel(
    length=500,
    spacing=SPACING,
    thickness=THICKNESS,
    yield_stress=YIELD_STRESS,
    web_height=25,
    web_thickness=THICKNESS,
    sides="supported",
    ends="pinned",
    load_line="plate",
    plate_deflection=0.01 * THICKNESS,
    stiffener_bow=0.01 * THICKNESS,
    residual_stress=YIELD_STRESS * 2 * TENSILE_WIDTH / (SPACING - 2 * TENSILE_WIDTH),
)
heights = np.arange(10, 51)
published = ritz.sweep(specimen, "jang-seo", web_height=heights)
sound = ritz.sweep(specimen.replace(edges="unrestrained"), "hinge-line", web_height=heights)  # as in the test rig

table = published[["web_height"]].assign(
    # The figure neglects the bar's torsional rigidity, and so leaves tripping out.
    jang_seo=published[["ratio_overall", "ratio_local_yield", "ratio_local_overall"]].min(axis=1),
    hinge_line=sound["strength_ratio"],
    mode=sound["mode"],
)
tests = reference_cases().query("series == 'yao-one-sided'")
print(table[::4].round(3).to_string(index=False))

ax = table.plot(x="web_height", y=["jang_seo", "hinge_line"], label=["jang-seo, modes 1 to 3", "hinge-line"])
ax.plot(tests["web_height"], tests["reference"], "ko", label="Yao's tests")
ax.set(xlabel="height of the stiffener [mm]", ylabel="strength ratio", ylim=(0, 0.7))
ax.legend()
plt.savefig("stiffener_height.png")
