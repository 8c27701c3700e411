"""What a thicker flat bar adds by resisting the plating's rotation, after Jang and Seo (1993), Fig 10.

The panel is one of the test models of the paper's Table 1, whose bars are too stiff to bend.
"""

import numpy as np
from matplotlib import pyplot as plt

import ritz

panel = ritz.Panel(
    length=1080,
    spacing=360,
    thickness=4.38,
    yield_stress=442.3,
    stiffeners=3,
    web_height=90,
    web_thickness=4.38,
    sides="supported",
    ends="pinned",
    plate_deflection=0.5,
    stiffener_bow=0,
    residual_stress=37,
)
# The tripping mode's shape and members, with a mechanism in the plating alone.
members = ritz.Plating(residual="uniform"), ritz.TwistingWeb()
restrained = ritz.Mode("restrained", "sin(pi*x/a)*sin(pi*y/b)", ritz.Roof(32), members=members, half_waves="square")
results = ritz.sweep(panel, "jang-seo", web_thickness=np.linspace(2, 10, 17), modes=[restrained])

# Both local modes add the bars at their yield stress: take them off to leave the plating's own strength.
bars_to_plating = 3 * panel.web_height * results["web_thickness"] / (4 * panel.spacing * panel.thickness)
table = results[["web_thickness"]].assign(
    plating_hinged=results["ratio_local_yield"] * (1 + bars_to_plating) - bars_to_plating,
    plating_restrained=results["ratio_restrained"] * (1 + bars_to_plating) - bars_to_plating,
    with_tripped_bars=results["ratio_tripping"],
)
print(table[::2].round(3).to_string(index=False))

ax = table.plot(x="web_thickness", style=["-", ":", "-."])
ax.legend(["plating, hinged at the bars", "plating, restrained by the bars", "plating and bars, once both collapse"])
ax.set(xlabel="thickness of the stiffener [mm]", ylabel="strength ratio", ylim=(0, 1))
plt.savefig("torsional_rigidity.png")
