"""Residual stress, distortion and strength against the weld's heat input (Jang and Seo 1993, section 2)."""

from pathlib import Path

import numpy as np
from matplotlib import pyplot as plt

import ritz
from ritz.plots import plot_strength_curves

deck = ritz.read_panel(Path(__file__).with_name("deck.toml"))
table = ritz.sweep(deck, heat_input=np.arange(500, 8001, 250))
columns = ["heat_input", "used_residual_stress", "used_peak_deflection", "used_stiffener_bow", "strength_ratio", "mode"]
print(table[columns][::3].round(3).to_string(index=False))

figure, (stress, distortion, strength) = plt.subplots(1, 3, figsize=(13, 4), layout="constrained")
stress.plot(table["heat_input"], table["used_residual_stress"])
stress.set(xlabel="heat input [J/mm]", ylabel="residual stress [MPa]", ylim=(0, None))
# The plating's distortion peaks and then falls, as the heat reaches through its thickness.
distortion.plot(table["heat_input"], table["used_peak_deflection"], label="plating")
distortion.plot(table["heat_input"], table["used_stiffener_bow"], label="stiffener")
distortion.set(xlabel="heat input [J/mm]", ylabel="initial deflection [mm]", ylim=(0, None))
distortion.legend()
plot_strength_curves(table, ax=strength)
figure.savefig("heat_input.png")
