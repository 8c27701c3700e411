"""Where the formulas for openings apply, and where they jump."""

import numpy as np

from ritz.formulas.kim import stresses
from ritz.formulas.kim.combined import LINEAR_ASPECT, LONGEST
from ritz.formulas.kim.stresses import Perforation, Stresses
from ritz.model.arrays import Array, Mask, Number
from ritz.model.notes import Notes
from ritz.model.panels import Panels

NEAR = 0.03  # a jump is reported within this share of the ratio at which it happens
NEARLY_ROUND = 0.15


def screen(panels: Panels, notes: Notes) -> None:
    """Refuse what the formulas do not describe."""
    notes.refuse(
        ~(panels.opening_length > 0),
        "opening_length is missing, and method kim is for plates with an opening: give opening_length and "
        "opening_width, or use method hinge-line",
    )
    notes.refuse(
        panels.length < panels.spacing,
        "length = {length:g} is under spacing = {spacing:g}, where method kim has no coefficients: turn the "
        "plate, by swapping length with spacing, the opening's two sizes and the two direct stresses",
        length=panels.length,
        spacing=panels.spacing,
    )
    notes.refuse(
        panels.pinned & (panels.eccentricity != 0),
        "eccentricity = {value:g} is not covered by method kim, which checks the plating alone: remove it",
        value=panels.eccentricity,
    )
    if notes.ok.any():
        elastic = stresses.elastic_stresses(panels)
        lowest = np.min([*elastic.as_tuple(), *stresses.critical_stresses(panels, elastic).as_tuple()], axis=0)
        notes.refuse(
            ~(lowest > 0),
            "opening_length = {length:g} with opening_width = {width:g} is so far outside the fitted range that "
            "the formulas give no positive stress: make the opening smaller, or use finite elements",
            length=panels.opening_length,
            width=panels.opening_width,
        )


def warn(panels: Panels, elastic: Stresses, notes: Notes) -> None:
    _warn_range(panels, notes)
    _warn_jumps(panels, elastic, notes)
    for name in ("axial_stress", "transverse_stress"):
        message = f"{name} is tensile and is taken as zero: the formulas check buckling, not yield in tension"
        notes.warn(getattr(panels, name) < 0, message)
    notes.warn(panels.stiffened, "only the plating is checked: the stiffeners are taken as rigid supports")


def _warn_range(panels: Panels, notes: Notes) -> None:
    """The span of the 22 ships surveyed in the paper's section 1.2, to the digits that it prints."""
    hole = Perforation.of(panels)
    for name, value, low, high, rounding in (
        ("the plate slenderness", panels.plate_slenderness, 1.55, 3.83, 0.005),
        ("length/spacing", hole.aspect, 1.8, LONGEST, 0.005),
        ("opening_length/opening_width", hole.elongation, 0.67, 2.0, 0.005),
        ("opening_length/length", hole.length_share, 0.161, 0.438, 0.0005),
        ("opening_width/spacing", hole.width_share, 0.45, 0.81, 0.005),
    ):
        outside = (value < low - rounding) | (value > high + rounding)
        notes.warn(outside, f"{name} is outside the surveyed range of {low} to {high}")


def _warn_jumps(panels: Panels, elastic: Stresses, notes: Notes) -> None:
    hole = Perforation.of(panels)
    biaxial = (panels.axial_stress > 0) & (panels.transverse_stress > 0)
    for near, message in (
        (
            _near(hole.elongation, 1, NEARLY_ROUND) & ~hole.round,
            "the opening is nearly round, and the shear formulas jump at a round hole, which can be half as "
            "strong: check it as round too",
        ),
        (
            _near(hole.aspect, stresses.SHEAR_ASPECT_STEP),
            "the elastic shear stress jumps by up to 70% at length/spacing = 1.4: check both sides of it",
        ),
        (
            _near(hole.aspect, LINEAR_ASPECT) & biaxial,
            "the interaction of the two compressions jumps at length/spacing = 1.414: check both sides of it",
        ),
        (
            _near(hole.aspect, stresses.ASPECT_STEP),
            "the elastic axial and transverse stresses jump by up to 8% at length/spacing = 2",
        ),
        (
            _near(panels.plate_slenderness, hole.axial_slenderness_limit),
            "the critical axial stress jumps near this plate slenderness, where its plasticity correction ends",
        ),
        (
            _near(stresses.shear_slenderness(panels), stresses.SHEAR_SLENDERNESS_LIMIT),
            "the critical shear stress jumps near this plate slenderness, where its plasticity correction ends",
        ),
        (
            stresses.transverse_correction(panels, elastic.transverse_stress) > elastic.transverse_stress * (1 + 1e-9),
            "the published critical transverse stress jumps to above the elastic one here: the elastic one is used",
        ),
    ):
        notes.warn(near, message)


def _near(value: Array, jump: Number, share: float = NEAR) -> Mask:
    return np.abs(value / jump - 1) <= share
