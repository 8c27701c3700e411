"""Draws the manual's sketches into this folder: python docs/pictures/draw.py"""

from pathlib import Path

import numpy as np
from numpy import pi, sin
from pencil import (
    HINGE,
    LENGTH,
    LOAD,
    STEEL,
    WEB,
    arrow,
    box,
    dimension,
    draw_panel,
    draw_plan,
    draw_roof,
    pointer,
    seen,
    sheet,
    write,
)


def buckles(x, y, waves=3):
    return 0.11 * sin(waves * pi * x / LENGTH) * sin(pi * y)


def bow(x, y):
    return 0.35 * sin(pi * x / LENGTH) * sin(pi * y / 3)


def panel():
    figure, ax = sheet(width=8, height=3.9)
    draw_panel(ax)
    for y in np.arange(0.25, 3, 0.5):
        arrow(ax, seen(-0.5, y), seen(-0.04, y))
        arrow(ax, seen(LENGTH + 0.5, y), seen(LENGTH + 0.04, y))
    for x in np.arange(0.25, LENGTH, 0.5):
        arrow(ax, seen(x, 3.75), seen(x, 3.08), "#0072b2")
        arrow(ax, seen(x, -0.75), seen(x, -0.08), "#0072b2")
    for tail, tip in ((1.9, 0.15), (1.1, 0.15)), ((1.1, 2.85), (1.9, 2.85)):
        arrow(ax, seen(*tail), seen(*tip), "#007a58")
    for tail, tip in ((0.14, 0.85), (0.14, 0.2)), ((2.86, 0.15), (2.86, 0.8)):
        arrow(ax, seen(*tail), seen(*tip), "#007a58")
    write(ax, seen(1.5, 0.45), "shear_stress", "#007a58")
    write(ax, seen(-0.6, 1.75), "axial_stress", LOAD, ha="right")
    write(ax, seen(1.5, 4.0), "transverse_stress", "#0072b2")
    arrow(ax, seen(3.25, 0, -0.75), seen(3.25, 0, -0.25), "#7b3294")
    write(ax, seen(3.35, 0, -0.55), "pressure: on the bare face,\ntoward the stiffeners", "#7b3294", ha="left")
    dimension(ax, seen(0, -1.1), seen(LENGTH, -1.1), "length", (0, -0.12))
    dimension(ax, seen(LENGTH + 0.7, 1), seen(LENGTH + 0.7, 2), "spacing", (0.12, -0.05), ha="left")
    pointer(ax, seen(0.35, 2, WEB), "stiffener", seen(-0.5, 2.2, 0.6))
    pointer(ax, seen(2.9, 2.9), "plating: thickness", seen(3.6, 3.9))
    origin = np.array([-1.25, -0.5])
    for name, way in ("x", seen(0.4, 0)), ("y", seen(0, 0.6)), ("z", seen(0, 0, 0.4)):
        arrow(ax, origin, origin + way, "black")
        write(ax, origin + 1.25 * way, name, style="italic")
    ax.set_title("Each arrow shows the positive sense: compression is positive", fontsize=10)
    return figure


def profiles():
    figure, *axes = sheet(5, 9.5, 2.9)
    for ax, name in zip(axes, ("flat (FB)", "tee (T)", "angle (L)", "bulb (HP)", "double-flat"), strict=True):
        ax.set(xlim=(-1.15, 1.15), ylim=(-1.25, 1.75))
        ax.set_title(name, fontsize=10)
        box(ax, -0.95, -0.1, 1.9, 0.1)
        if name != "bulb (HP)":
            box(ax, -0.05, 0, 0.1, 1.1)
        dimension(ax, (-0.6, 0), (-0.6, 1.1), "web_height", (-0.14, 0), rotation=90)
    flat, tee, angle, bulb, double = axes
    pointer(flat, (0.05, 0.5), "web_thickness", (0.45, 1.35))
    pointer(flat, (0.4, -0.1), "thickness", (0.4, -0.6))
    for ax, left, width in (tee, -0.4, 0.8), (angle, -0.05, 0.6):
        box(ax, left, 1.1, width, 0.13)
        dimension(ax, (left, 1.38), (left + width, 1.38), "flange_width", (0, 0.17))
    pointer(tee, (0.33, 1.1), "flange_thickness", (0.25, -0.6))
    write(angle, (0, -0.7), "A designation gives\nthe overall height")
    outline = [(-0.05, 0), (-0.05, 1.1), (0.22, 1.1), (0.28, 1.06), (0.27, 1), (0.05, 0.85), (0.05, 0)]
    bulb.fill(*np.transpose(outline), facecolor=STEEL, edgecolor="black", linewidth=0.9)
    write(bulb, (0, -0.7), "Solved as its\nequivalent angle")
    box(double, -0.05, -1.2, 0.1, 1.1)
    return figure


def imperfections():
    figure, waves, bowed, tilted, welded = sheet(2, 8.5, 4.4, rows=2)
    x = np.linspace(0, LENGTH, 100)
    waves.set_title("Plating, along a bay: half_waves = 3", fontsize=10)
    waves.plot(x, 0.25 * sin(pi * x), "k", x, 0 * x, "k:")
    dimension(waves, (0.5, 0), (0.5, 0.25), "plate_deflection", (0.15, 0.28))
    waves.set_ylim(-0.5, 0.7)

    bowed.set_title('Stiffener, from the side: bow_toward = "stiffener"', fontsize=10)
    line = 0.25 * sin(pi * x / LENGTH)
    bowed.fill_between(x, line, line + 0.3, facecolor=STEEL, edgecolor="black", linewidth=0.7)
    bowed.plot(x, line, "k", linewidth=2.5)
    bowed.plot(x, 0 * x, "k:")
    dimension(bowed, (1.5, 0), (1.5, 0.25), "stiffener_bow", (0, -0.28))
    bowed.set_ylim(-0.5, 0.7)

    tilted.set_title("Stiffener, in section at mid-span", fontsize=10)
    tilted.plot([0, 3], [0, 0], "k", [1.5, 1.85], [0, 0.85], "k", [1.6, 2.1], [0.95, 0.75], "k", linewidth=2.5)
    tilted.plot([1.5, 1.5], [0, 1.1], "k:")
    dimension(tilted, (1.5, 1.1), (1.85, 1.1), "stiffener_tilt", (0, 0.16))
    tilted.set_ylim(-0.1, 1.4)

    welded.set_title("Welding stress along x, across a bay", fontsize=10)
    for left, right, stress in (0, 0.22, 1.0), (0.22, 2.78, -0.172), (2.78, 3, 1.0):
        welded.fill_between([left, right], stress, color=LOAD if stress < 0 else "#0072b2", alpha=0.4)
    welded.plot([0, 3], [0, 0], "k", linewidth=2.5)
    pointer(welded, (0.22, 0.7), "tension at yield, beside each weld", (1.6, 0.75))
    pointer(welded, (1.5, -0.17), "compression: residual_stress", (1.5, -0.5))
    return figure


def mode(title, remark, deflection, sway=None):
    """The shape on the left, and on the right an empty plan for its mechanism."""
    figure, shape, plan = sheet(2, 8.5, 2.9)
    figure.get_layout_engine().set(wspace=0)
    draw_panel(shape, deflection, sway=sway)
    for y in 0.5, 1.5, 2.5:
        arrow(shape, seen(-0.45, y), seen(-0.04, y))
        arrow(shape, seen(LENGTH + 0.45, y), seen(LENGTH + 0.04, y))
    shape.set_title(title, fontsize=10)
    draw_plan(plan)
    plan.set_title(f"Mechanism, in plan: {remark}", fontsize=10)
    return figure, plan


def draw_stiffener_hinges(plan):
    draw_roof(plan, 0, LENGTH, 0, 3)
    for place in 1, 2:
        plan.plot(LENGTH / 2, place, "o", color=HINGE, markeredgecolor="black")


def draw_bay_roofs(plan):
    for start, low in np.ndindex(3, 3):
        draw_roof(plan, start, 1, low, 1)


def overall():
    figure, plan = mode("overall: the stiffeners bend with the plating", "the stiffeners hinge", bow)
    draw_stiffener_hinges(plan)
    return figure


def local_yield():
    figure, plan = mode("local-yield: the plating buckles between straight stiffeners", "each buckle folds", buckles)
    draw_bay_roofs(plan)
    return figure


def local_overall():
    title = "local-overall: the plating buckles, then the stiffeners bend"
    figure, plan = mode(title, "white plating is ineffective", lambda x, y: 0.5 * bow(x, y) + buckles(x, y))
    for low in range(3):
        plan.fill_between([0.02, LENGTH - 0.02], low + 0.3, low + 0.7, color="white")
    draw_stiffener_hinges(plan)
    return figure


def tripping():
    def sway(x, place):
        return 0.2 * (-1) ** (place + 1) * sin(pi * x)

    figure, plan = mode("tripping: the stiffeners twist with the plating", "the webs fold sideways", buckles, sway)
    draw_bay_roofs(plan)
    kinks = np.array([0, 0.5, 1.5, 2.5, 3])
    for place in 1, 2:
        plan.plot(kinks, place + sway(kinks, place), "k--", linewidth=1.2)
    return figure


def plate_sketch(title, deflection, length=1.4):
    figure, ax = sheet(width=5.5, height=2.1)
    draw_panel(ax, deflection, bays=1, length=length)
    for y in 0.15, 0.5, 0.85:
        lift = deflection(0.0, y)
        arrow(ax, seen(-0.3, y, lift), seen(-0.03, y, lift))
        arrow(ax, seen(length + 0.3, y, lift), seen(length + 0.03, y, lift))
    write(ax, seen(-0.4, 0.5, deflection(0.0, 0.5)), r"$\sigma$", LOAD)
    dimension(ax, seen(0, -0.2), seen(length, -0.2), "$a$", (0, -0.07))
    dimension(ax, seen(length + 0.42, 0), seen(length + 0.42, 1), "$b$", (0.08, 0))
    ax.set_title(title, fontsize=10)
    return figure


def plate():
    return plate_sketch("One half-wave of a hinged plate", lambda x, y: 0.16 * sin(pi * x / 1.4) * sin(pi * y))


def clamped_plate():
    title = "Clamped long edges stay level"
    return plate_sketch(title, lambda x, y: 0.18 * sin(pi * x / 1.4) * sin(pi * y) ** 2)


def cylindrical_panel():
    title = "Plating that is curved across its width, with a dent"
    return plate_sketch(title, lambda x, y: sin(pi * y) * (0.13 - 0.09 * sin(pi * x / 1.4) * sin(pi * y)))


def two_waves():
    title = "Two half-waves and three, together"
    return plate_sketch(title, lambda x, y: 0.08 * (sin(pi * x) + sin(1.5 * pi * x)) * sin(pi * y), 2.0)


def roof():
    figure, folded, plan = sheet(2, 8, 2.3)
    draw_panel(folded, lambda x, y: 0.15 * np.minimum(1.25 * (1.1 - abs(x - 1.1)), 1 - 2 * abs(y - 0.5)), 1, length=2.2)
    draw_roof(folded, 0, 2.2, 0, 1, lambda x, y, height: seen(x, y, 0.15 * height))
    folded.set_title("Four flat facets", fontsize=10)
    draw_plan(plan, 1, 2.2)
    draw_roof(plan, 0, 2.2, 0, 1)
    pointer(plan, (1.1, 0.5), "ridge", (1.1, 0.8))
    pointer(plan, (0.4, 0.25), "hip, at 32° to the load", (1.2, 0.1))
    for tail, tip in (-0.35, -0.03), (2.55, 2.23):
        arrow(plan, (tail, 0.5), (tip, 0.5))
    plan.set_title("The hinge lines, in plan", fontsize=10)
    return figure


def column():
    figure, ax = sheet(width=6, height=1.9)
    x = np.linspace(0, LENGTH, 100)
    ax.plot(x, 0 * x, "k:", x, 0.15 * sin(pi * x / LENGTH), "k--", linewidth=1)
    ax.plot(x, 0.5 * sin(pi * x / LENGTH), "k", linewidth=2.5)
    for end, tail in (0, -0.5), (LENGTH, LENGTH + 0.5):
        ax.fill(end + np.array([0, -0.08, 0.08]), [0, -0.14, -0.14], facecolor=STEEL, edgecolor="black")
        arrow(ax, (tail, 0), (end, 0))
    dimension(ax, (1.5, 0), (1.5, 0.5), "$W$", (0.1, 0.08))
    pointer(ax, (2.1, 0.12), "initial bow, $W_0$", (3.0, 0.45))
    dimension(ax, (0, -0.25), (LENGTH, -0.25), "$a$", (0, -0.09))
    return figure


MODES = overall, local_yield, local_overall, tripping
PLATES = plate, clamped_plate, cylindrical_panel, two_waves, roof, column

if __name__ == "__main__":
    for sketch in (panel, profiles, imperfections, *MODES, *PLATES):
        path = Path(__file__).with_name(f"{sketch.__name__.replace('_', '-')}.png")
        sketch().savefig(path, dpi=110, bbox_inches="tight")
