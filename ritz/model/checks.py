"""Refuses panels that cannot exist, and warns of inputs that look wrong or do nothing. Units are never guessed."""

import numpy as np

from ritz.model.arrays import Array
from ritz.model.fields import (
    CHOICES,
    FIELDS,
    GRADES,
    IN_PLANE_STRESSES,
    NUMERIC,
    REQUIRED,
    STIFFENER_SIZES,
    missing_message,
)
from ritz.model.notes import Notes
from ritz.model.panels import Panels

SIGNED = ("eccentricity", *IN_PLANE_STRESSES, "pressure")
POSITIVE = (*REQUIRED, "modulus", "half_waves", "radius", "heat_input", "allowable_usage")
LARGEST = 1e12  # far past any structure, and small enough that no power of it overflows
SMALLEST = 1e-6
MOST = {"stiffeners": 1000, "half_waves": 500}
HIGHEST_ALLOWABLE = 2.0  # usage: more is a percentage
STEEL_MODULUS = 170_000, 230_000  # MPa: stainless steels and measured coupons lie within
EDGES_UNUSED = "edges is not used with sides = 'free'"


def check_values(given: dict[str, Array], present: set[str], notes: Notes) -> None:
    """Each input on its own."""
    for name in REQUIRED:
        graded = given[GRADES[name]] != "" if GRADES.get(name) in present else np.False_
        notes.refuse(np.isnan(given[name]) & ~graded, missing_message(name))
    for name in (name for name in NUMERIC if name in present):
        value, field = given[name], FIELDS[name]
        remedy = f"give the {field.meaning}" + (f" in {field.unit}" if field.unit else "")
        if name in POSITIVE:
            notes.refuse(value < SMALLEST, f"{name} = {{value:g}} must be positive: {remedy}", value=value)
        elif name not in SIGNED:
            remedy += " and its direction in bow_toward" * (name == "stiffener_bow")
            notes.refuse(value < 0, f"{name} = {{value:g}} must not be negative: {remedy}", value=value)
        if name != "modulus":  # which has a message of its own
            notes.refuse(np.abs(value) > LARGEST, f"{name} = {{value:g}} is too large: {remedy}", value=value)
        if field.kind == "count":
            message = f"{name} = {{value:g}} must be a whole number up to {MOST[name]}: {remedy}"
            notes.refuse((value % 1 > 0) | (value > MOST[name]), message, value=value)
    notes.refuse(
        given["allowable_usage"] > HIGHEST_ALLOWABLE,
        "allowable_usage = {value:g} looks like a percentage: give a fraction, such as 0.8",
        value=given["allowable_usage"],
    )
    # A profile may be a whole designation, and a grade has no list: scantlings.py reads those.
    for name in (name for name in CHOICES if name in present and name not in ("profile", *GRADES.values())):
        value, choices = given[name], FIELDS[name].choices
        message = f"{name} = {{value!r}} is not known: use one of {', '.join(choices)}"
        notes.refuse(~(value[:, None] == ["", *choices]).any(axis=1), message, value=value)


def check_panels(panels: Panels, notes: Notes) -> None:
    """The inputs against each other."""
    _check_material(panels, notes)
    _check_plating(panels, notes)
    _check_stiffener(panels, notes)
    _check_imperfections(panels, notes)
    _check_opening(panels, notes)
    _warn_unused(panels, notes)


def _check_material(panels: Panels, notes: Notes) -> None:
    modulus = panels.modulus
    remedy = "give it in MPa (steel is 206000)"
    notes.refuse(modulus < 1e3, f"modulus = {{value:g}} looks like GPa: {remedy}", value=modulus)
    notes.refuse(modulus > 2.5e7, f"modulus = {{value:g}} looks like Pa, kPa or psi: {remedy}", value=modulus)
    notes.warn(
        (modulus < STEEL_MODULUS[0]) | (modulus > STEEL_MODULUS[1]),
        "modulus = {value:g} is not that of steel, but the panel is solved as steel: aluminium's rounded "
        "stress-strain curve and soft weld zones are not modelled, so the strength may be too high",
        value=modulus,
    )
    notes.refuse(panels.poisson >= 0.5, "poisson = {value:g} must be under 0.5: steel is 0.3", value=panels.poisson)
    for name in ("yield_stress", "stiffener_yield_stress"):
        stress = getattr(panels, name)
        strain, own = stress / modulus, panels.is_given(name) & (panels.stiffened | (name == "yield_stress"))
        message = f"{name} = {{stress:g}} is {{verdict}} beside modulus = {{modulus:g}}: give both in MPa"
        values = {"stress": stress, "modulus": modulus}
        notes.refuse(own & ((strain > 0.05) | (strain < 1e-5)), message, verdict="impossible", **values)
        notes.warn(own & ((strain > 0.008) | (strain < 4e-4)), message, verdict="unusual for a metal", **values)


def _check_plating(panels: Panels, notes: Notes) -> None:
    thickness = panels.thickness
    for name in ("spacing", "length"):
        span = getattr(panels, name)
        notes.refuse(
            (span < 2 * thickness) | (span > (3e3 if name == "spacing" else 1e5) * thickness),
            f"{name} = {{span:g}} with thickness = {{thickness:g}} is not a thin plate that could be built: "
            "give both in mm",
            span=span,
            thickness=thickness,
        )
    aspect = panels.length / panels.spacing
    notes.refuse(
        (aspect > 200) | (aspect < 0.01),
        "length = {length:g} is out of all proportion to spacing = {spacing:g}: give both in mm",
        length=panels.length,
        spacing=panels.spacing,
    )
    notes.warn(thickness < 0.5, "thickness = {value:g} is read as mm, like every length", value=thickness)
    notes.refuse(
        (panels.radius > 0) & (panels.radius < panels.spacing / np.pi),
        "radius = {radius:g} bends a spacing of {spacing:g} past half a circle: give both in mm",
        radius=panels.radius,
        spacing=panels.spacing,
    )


def _check_stiffener(panels: Panels, notes: Notes) -> None:
    profile, section, stiffened = panels.profile, panels.section, panels.stiffened
    bare = profile == "none"
    sizes = {name: panels.given[name] for name in STIFFENER_SIZES}
    for name, size in sizes.items():
        notes.refuse(
            (bare | ~stiffened) & (size > 0),
            f"{name} = {{size:g}} is given, but profile = 'none' or stiffeners = 0 makes this a bare plate: "
            "remove one or the other",
            size=size,
        )
    notes.refuse(
        bare & stiffened,
        "stiffeners = {count:g} needs a web: give web_height and web_thickness, or stiffeners = 0",
        count=panels.stiffeners,
    )
    flanged = (profile == "tee") | (profile == "angle") | (sizes["flange_width"] > 0) | (sizes["flange_thickness"] > 0)
    for name, size in sizes.items():
        if name.startswith("flange"):
            notes.refuse(
                (size > 0) & ((profile == "flat") | (profile == "double-flat")),
                f"{name} = {{size:g}} is given, but a {{profile}} bar has no flange: remove it, or use tee or angle",
                size=size,
                profile=profile,
            )
        notes.refuse(
            (~bare if name.startswith("web") else flanged) & ~(size >= SMALLEST),
            f"{name} is missing or zero for profile = {{profile!r}}: give it in mm",
            profile=profile,
        )
    if not stiffened.all():
        notes.refuse(
            ~stiffened & panels.wide,
            "sides = 'free' needs stiffeners: a bare plate has sides = 'supported', or 'outstand' for one free edge",
        )
        notes.refuse(
            ~stiffened & (panels.eccentricity != 0),
            "eccentricity = {value:g} applies to stiffened panels only: remove it for a bare plate",
            value=panels.eccentricity,
        )
    if not stiffened.any():
        return
    notes.refuse(
        stiffened & ~panels.wide & (panels.sides != "supported"),
        "sides = {sides!r} is for a bare plate: with stiffeners, use sides = 'supported' or 'free'",
        sides=panels.sides,
    )
    bulb = profile == "bulb"
    notes.refuse(
        bulb & ((section.flange_thickness <= 0) | (section.web_height <= 0)),
        "web_height = {value:g} is too small for a bulb: give its catalogue height in mm",
        value=sizes["web_height"],
    )
    notes.warn(
        bulb & ~flanged & ((sizes["web_height"] < 60) | (sizes["web_height"] > 430)),
        "bulb flats are rolled 60 to 430 mm high: outside that, give the bulb's flange_width and flange_thickness",
    )
    for name, size, other, limit, wrong in (
        ("web_thickness", section.web_thickness, "spacing", panels.spacing, section.web_thickness > panels.spacing / 2),
        ("flange_width", section.flange_width, "spacing", panels.spacing, section.flange_width > panels.spacing),
        ("web_height", section.web_height, "length", panels.length, section.web_height > 2 * panels.length),
        *(
            (name, size, other, limit, applies & ((size < low * limit) | (size > high * limit)))
            for name, size, other, limit, applies, low, high in (
                ("web_height", section.web_height, "web_thickness", section.web_thickness, stiffened, 0.1, 1000),
                ("web_thickness", section.web_thickness, "thickness", panels.thickness, stiffened, 0.01, 100),
                ("flange_width", section.flange_width, "web_thickness", section.web_thickness, flanged, 1, 1000),
                ("flange_thickness", section.flange_thickness, "thickness", panels.thickness, flanged, 0.01, 100),
            )
        ),
        ("eccentricity", panels.eccentricity, "length", panels.length, np.abs(panels.eccentricity) > panels.length),
    ):
        message = f"{name} = {{size:g}} does not fit {other} = {{limit:g}}: check that both are in mm and not swapped"
        notes.refuse(wrong, message, size=size, limit=limit)


def _check_imperfections(panels: Panels, notes: Notes) -> None:
    given = panels.given
    for name, span in (
        ("plate_deflection", "spacing"),
        ("peak_deflection", "spacing"),
        ("stiffener_bow", "length"),
        ("stiffener_tilt", "length"),
    ):
        message = f"{name} = {{value:g}} is over a fifth of the {span}, far past a shallow imperfection: give it in mm"
        notes.refuse(given[name] > getattr(panels, span) / 5, message, value=given[name])
    notes.refuse(
        given["residual_stress"] >= panels.yield_stress,
        "residual_stress = {value:g} must be under yield_stress = {limit:g}: give the mid-plate compression in MPa",
        value=given["residual_stress"],
        limit=panels.yield_stress,
    )
    notes.warn(
        (given["residual_stress"] > 0) & (given["residual_stress"] < 0.002 * panels.yield_stress),
        "residual_stress = {value:g} is read as MPa, not as a fraction of the yield stress",
        value=given["residual_stress"],
    )
    measured = panels.is_given("deflection_series")
    if measured.any():
        for name in ("plate_deflection", "peak_deflection", "half_waves"):
            message = f"deflection_series and {name} both describe the plating's shape: give one of them"
            notes.refuse(measured & panels.is_given(name), message)


def _check_opening(panels: Panels, notes: Notes) -> None:
    opened = (panels.opening_length > 0) | (panels.opening_width > 0)
    if opened.any():
        for name, span in (("opening_length", "length"), ("opening_width", "spacing")):
            size, limit = getattr(panels, name), getattr(panels, span)
            notes.refuse(opened & (size == 0), f"{name} is missing: an opening needs both (equal for a round hole)")
            message = f"{name} = {{size:g}} must be under the {span} of {{limit:g}}: give both in mm"
            notes.refuse(size >= limit, message, size=size, limit=limit)
    notes.warn(~opened & panels.is_given("neighbours"), "neighbours is not used without an opening")


def _warn_unused(panels: Panels, notes: Notes) -> None:
    given, bare = panels.given, ~panels.stiffened
    continuous = panels.stiffened & ~panels.pinned
    for unused, message in (
        (bare & (given["stiffener_bow"] > 0), "stiffener_bow is not used: the plate has no stiffener"),
        (bare & (given["stiffener_tilt"] > 0), "stiffener_tilt is not used: the plate has no stiffener"),
        (
            bare & (given["stiffener_yield_stress"] > 0) & (given["stiffener_yield_stress"] != panels.yield_stress),
            "stiffener_yield_stress is not used: the plate has no stiffener",
        ),
        (
            panels.wide & (panels.stiffeners > 1),
            "stiffeners is not used with sides = 'free', where one stiffener repeats: for a panel of "
            "that width give sides = 'supported'",
        ),
        (panels.wide & (panels.edges == "unrestrained"), EDGES_UNUSED),
        (
            continuous & (panels.load_line == "plate"),
            "load_line is not used with continuous ends: give ends = 'pinned'",
        ),
        (
            continuous & (panels.eccentricity != 0),
            "eccentricity is not used with continuous ends: give ends = 'pinned'",
        ),
        (bare & (panels.ends == "sniped"), "ends = 'sniped' is not used: the plate has no stiffener"),
        (
            panels.sniped & ((given["load_line"] == "centroid") | (panels.eccentricity != 0)),
            "load_line and eccentricity are not used with sniped ends, where the load enters through the plating",
        ),
        (
            panels.is_given("plate_deflection") & panels.is_given("peak_deflection"),
            "peak_deflection is not used, since plate_deflection is given",
        ),
        (panels.is_given("leg_length") & ~panels.is_given("heat_input"), "leg_length is not used without heat_input"),
    ):
        notes.warn(unused, message)
    welded = panels.is_given("heat_input")
    if welded.any():
        shaped = np.any([panels.is_given(n) for n in ("plate_deflection", "peak_deflection", "deflection_series")], 0)
        notes.warn(
            welded & shaped & panels.is_given("residual_stress") & (bare | panels.is_given("stiffener_bow")),
            "heat_input is not used, since every imperfection that it would set is given",
        )
        notes.warn(welded & shaped & panels.is_given("leg_length"), "leg_length is not used: the deflection is given")
