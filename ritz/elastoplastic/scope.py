"""The panels that method ``elastoplastic`` refuses, and those that it warns of."""

import numpy as np

from ritz.model.arrays import Array
from ritz.model.classical import reference_stress
from ritz.model.notes import Notes
from ritz.model.panels import Panels

MOST_STIFFENERS = 20
MOST_SQUARES = 40
THICKEST = 15  # the least ratio of a plate's shorter side to its thickness for which its transverse shear is small
# Radians of arc. Donnell's strains leave out terms of the order of (a buckle's arc / pi)^2.
DEEPEST_BAY, DEEPEST_PANEL = 0.8, 1.6
LEAST_LIGAMENT = 2.0  # thicknesses of steel beside an opening: a narrower strip is a bar, not a plate


def screen(panels: Panels, notes: Notes) -> None:
    notes.refuse(
        ~panels.wide & (panels.stiffeners > MOST_STIFFENERS),
        f"stiffeners = {{count:g}} is over the {MOST_STIFFENERS} that method elastoplastic takes between sides: "
        "give sides = 'free' for a panel this wide",
        count=panels.stiffeners,
    )
    notes.refuse(
        np.where(panels.wide, 2, panels.stiffeners + 1) * panels.spacing > MOST_SQUARES * panels.length,
        f"length = {{length:g}} is too short for method elastoplastic, which models a width of up to {MOST_SQUARES} "
        "lengths: give fewer stiffeners, or use method hinge-line",
        length=panels.length,
    )
    for screen_part, present in (
        (_screen_outstands, panels.sides == "outstand"),
        (_screen_curved, panels.radius > 0),
        (_screen_openings, panels.opening_length > 0),
    ):
        if present.any():
            screen_part(panels, notes)


def _screen_outstands(panels: Panels, notes: Notes) -> None:
    outstand = panels.sides == "outstand"
    for name in ("transverse_stress", "transverse_stress_2", "shear_stress"):
        notes.refuse(
            outstand & (getattr(panels, name) != 0),
            f"{name} = {{value:g}} cannot act on the free edge of an outstand: remove it, or give sides = 'supported'",
            value=getattr(panels, name),
        )
    for name in ("radius", "opening_length"):
        notes.refuse(
            outstand & (getattr(panels, name) > 0),
            f"{name} = {{value:g}} is not covered on an outstand by method elastoplastic: use finite elements",
            value=getattr(panels, name),
        )


def _screen_curved(panels: Panels, notes: Notes) -> None:
    width = np.where(panels.wide, 0, panels.stiffeners + 1) * panels.spacing
    least = np.maximum(panels.spacing / DEEPEST_BAY, width / DEEPEST_PANEL)
    notes.refuse(
        (panels.radius > 0) & (panels.radius < least),
        "radius = {radius:g} is too deep for the shallow-shell theory of method elastoplastic, which needs at least "
        "{least:g} for this panel: give a narrower part between its supports, or use finite elements",
        radius=panels.radius,
        least=least,
    )


def _screen_openings(panels: Panels, notes: Notes) -> None:
    opened = panels.opening_length > 0
    notes.refuse(
        opened & panels.stiffened,
        "opening_length = {value:g} is covered by method elastoplastic in a bare plate only: give the plate between "
        "the stiffeners, or use method kim",
        value=panels.opening_length,
    )
    notes.refuse(
        opened & (panels.pressure != 0),
        "pressure = {value:g} is not covered on a plate with an opening, where it depends on the cover: remove it",
        value=panels.pressure,
    )
    for name, side in (("opening_length", panels.length), ("opening_width", panels.spacing)):
        notes.refuse(
            opened & (side - getattr(panels, name) < 2 * LEAST_LIGAMENT * panels.thickness),
            f"{name} = {{value:g}} leaves less than {LEAST_LIGAMENT:g} thicknesses of steel beside the opening, too "
            "little for the plate theory of method elastoplastic: make it smaller, or use finite elements",
            value=getattr(panels, name),
        )


def warn(panels: Panels, notes: Notes) -> None:
    flat = (panels.plate_deflection == 0) & ~panels.is_given("deflection_series") & (panels.pressure == 0)
    notes.warn(
        flat & (panels.stiffener_bow == 0),
        "the panel is perfect: it is loaded until it loses stability, then pushed into its buckling mode; "
        "a real one is weaker",
    )
    notes.warn(
        panels.residual_stress > _plating_buckling_stress(panels),
        "residual_stress = {stress:.3g} buckles the plating by itself. It can then snap to several shapes, and a "
        "slightly different load may find one that is over a tenth weaker: compare with residual_stress = 0",
        stress=panels.residual_stress,
    )
    bent = (panels.pressure != 0) | (panels.shear_stress != 0)
    continuous = ~panels.stiffened & bent & (panels.given["ends"] == "continuous")
    notes.warn(
        continuous & (panels.sides == "supported"),
        "ends is not used: a bare plate is hinged on all four edges, which errs on the safe side",
    )
    notes.warn(
        continuous & (panels.sides != "supported"),
        "ends is not used: a bare plate's ends are hinged, which errs on the safe side",
    )
    notes.warn(
        (panels.pressure != 0) & (np.minimum(panels.length, panels.spacing) < THICKEST * panels.thickness),
        "the plating is too thick for thin-plate theory under pressure: its transverse shear is left out",
    )
    notes.warn(
        panels.wide & panels.axial_varies,
        "a wide panel has no edges for axial_stress_2 to vary between, so the worse of the two stresses is put on "
        "every stiffener: give sides = 'supported' and the number of stiffeners to let it vary",
    )


def _plating_buckling_stress(panels: Panels) -> Array:
    """Bryan's, along the welds: k pi^2 D / (b^2 t), with k = 4 for a hinged plate that is the longer that way."""
    long = panels.length >= panels.spacing
    coefficient = np.select(
        [long & (panels.sides == "clamped"), long & (panels.sides == "outstand")],
        [6.97, 0.425 + (panels.spacing / panels.length) ** 2],
        (1 + np.minimum(panels.length / panels.spacing, 1) ** 2) ** 2,
    )
    return coefficient * reference_stress(panels.thickness, panels.short_side, panels.modulus, panels.poisson)
