"""Imperfections that are not given come from the weld where there is one, else from the level."""

from dataclasses import replace

import numpy as np

from ritz.model import welding
from ritz.model.arrays import Array
from ritz.model.notes import Notes
from ritz.model.panels import Panels

IMPERFECTIONS = ("plate_deflection", "peak_deflection", "stiffener_bow", "stiffener_tilt", "residual_stress")
# With the inputs that only choose or shape them: all that a method with imperfections of its own leaves unused.
IMPERFECTION_INPUTS = (*IMPERFECTIONS, "half_waves", "bow_toward", "heat_input", "leg_length", "imperfections")


def with_imperfections(panels: Panels, notes: Notes, camber_constant: float = welding.SEO_CAMBER) -> Panels:
    """The panels with all five imperfections filled in."""
    values = _from_level(panels)
    welded = panels.is_given("heat_input")
    if welded.any():
        for name, value in _from_weld(panels, notes, camber_constant).items():
            values[name] = np.where(welded, value, values[name])
    for name in ("peak_deflection", "stiffener_bow", "stiffener_tilt", "residual_stress"):
        values[name] = np.where(panels.is_given(name), panels.given[name], values[name])

    waves = np.where(panels.half_waves > 0, panels.half_waves, welding.square_half_waves(panels.length, panels.spacing))
    from_peak = values["peak_deflection"] * welding.effective_share(panels.short_side_slenderness, waves)
    deflection = np.where(np.isnan(from_peak), values["plate_deflection"], from_peak)
    direct, measured = panels.is_given("plate_deflection"), panels.is_given("deflection_series")
    return replace(
        panels,
        plate_deflection=np.where(direct, panels.given["plate_deflection"], deflection * ~measured),
        peak_deflection=np.where(direct | measured, np.nan, values["peak_deflection"]),
        stiffener_bow=values["stiffener_bow"] * panels.stiffened,
        stiffener_tilt=values["stiffener_tilt"] * panels.stiffened,
        residual_stress=values["residual_stress"],
    )


def origin(panel: Panels, name: str) -> str:
    """Where one of the imperfections of a single panel came from, in words."""
    if panel.is_given(name)[0]:
        return "given"
    if name == "plate_deflection" and panel.is_given("deflection_series")[0]:
        return "replaced by deflection_series"
    if name == "plate_deflection" and not np.isnan(panel.peak_deflection[0]):
        return "buckling-shaped share of peak_deflection"
    if name != "stiffener_tilt" and panel.is_given("heat_input")[0]:
        return "from the weld's heat input"
    return f"level '{panel.imperfections[0]}'"


def _from_level(panels: Panels) -> dict[str, Array]:
    """``average`` is Smith's survey, as Paik and Lee (1996) quote it; ``class`` is the usual tolerances."""
    average, tolerances = panels.imperfections == "average", panels.imperfections == "class"
    crookedness = (average | tolerances) * panels.length / 1000
    return {
        "plate_deflection": tolerances * panels.short_side / 200,
        "peak_deflection": np.where(average, 0.1 * panels.short_side_slenderness**2 * panels.thickness, np.nan),
        "stiffener_bow": crookedness,
        "stiffener_tilt": crookedness,
        "residual_stress": average * 0.15 * panels.yield_stress,
    }


def _from_weld(panels: Panels, notes: Notes, camber_constant: float) -> dict[str, Array]:
    heat, leg = panels.given["heat_input"], np.nan_to_num(panels.given["leg_length"])
    thickness, web = panels.thickness, panels.section.web_thickness
    width = welding.tensile_width(heat, thickness, web)
    stress = welding.residual_stress(width, panels.spacing, panels.yield_stress)
    notes.refuse(
        (2 * width >= panels.spacing) | (stress >= panels.yield_stress),
        "heat_input = {heat:g} J/mm gives a tensile zone {zone:.0f} mm wide, more than plating of spacing "
        "{spacing:g} mm can balance: give the net heat of one pass in J/mm (not J/cm)",
        heat=heat,
        zone=2 * width,
        spacing=panels.spacing,
    )
    intensity = welding.heat_intensity(heat, thickness, web)
    notes.refuse(
        intensity > welding.HEAT_LIMIT,
        "heat_input = {heat:g} J/mm is past the range of the distortion formula for this thickness (at most "
        "{limit:.0f} J/mm): give the net heat of one pass in J/mm, or measured imperfections in its place",
        heat=heat,
        limit=heat * welding.HEAT_LIMIT / intensity,
    )
    notes.refuse(
        web + 2 * leg >= panels.short_side,
        "leg_length = {leg:g} mm leaves no plating between the welds: give the fillet's leg in mm",
        leg=leg,
    )
    distortion = welding.angular_distortion(intensity)
    short, long = panels.short_side, np.maximum(panels.length, panels.spacing)
    slopes = [welding.edge_slope(distortion, span, web, leg) for span in (short, long)]
    notes.warn(
        (heat > 0) & (long < 2 * short) & ~(panels.is_given("plate_deflection") | panels.is_given("peak_deflection")),
        "the weld formula underestimates the deflection of plating shorter than twice its width: "
        "give peak_deflection if it is known",
    )
    return {
        "peak_deflection": np.abs(welding.panel_deflection(long, short, *slopes)),
        "stiffener_bow": welding.camber(heat, panels.length, panels.section, camber_constant),
        "residual_stress": stress,
    }
