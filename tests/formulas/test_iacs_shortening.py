"""The rule's load-shortening curves. iacs_load_shortening.csv is from the formulas of a public Smith program."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ritz
from ritz.formulas.iacs import shortening
from ritz.model.panel import as_batch

CHECKS = pd.read_csv(Path(__file__).with_name("iacs_load_shortening.csv"))
NAMES = {"l": "length", "s": "spacing", "t": "thickness", "Rp": "yield_stress", "Rs": "stiffener_yield_stress"}
NAMES |= {"hw": "web_height", "tw": "web_thickness", "bf": "flange_width", "tf": "flange_thickness"}


@pytest.mark.parametrize("name", CHECKS["name"].unique())
def test_another_programs_values(name):
    rows = CHECKS[CHECKS["name"] == name]
    panel = as_batch(ritz.Panel(**rows.iloc[0][[*NAMES, "profile"]].rename(NAMES)))
    tolerance = 1e-4 if panel.yield_stress == panel.stiffener_yield_stress else 0.01
    for curve in ("beam_column", "torsional", "web_local"):
        if rows[curve].notna().all():
            found = getattr(shortening, curve)(panel, rows["rel_strain"].to_numpy())
            assert found == pytest.approx(rows[curve].to_numpy(), rel=tolerance)
    if rows["sigma_ET_2015"].notna().all():
        assert shortening.torsional_buckling_stress(panel) == pytest.approx(rows["sigma_ET_2015"].iloc[0], rel=1e-5)


def test_a_transversely_framed_plate_by_hand():
    """beta = 2 at the yield strain, so the bracket is 0.25 x 0.8125 + 0.1 x 0.75 x 1.5625."""
    panel = as_batch(ritz.Panel(length=800, spacing=3200, thickness=16, yield_stress=329.6))
    assert shortening.plate(panel, np.ones(1)) == pytest.approx(329.6 * 0.3203125)


def test_a_nearly_square_plate_starts_elastic():
    panel = as_batch(ritz.Panel(length=800, spacing=1000, thickness=14, yield_stress=315))
    assert shortening.plate(panel, np.array([0.01])) == pytest.approx(3.15)
