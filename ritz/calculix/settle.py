"""A deck needs one definite initial shape. What the panel leaves open is taken from method elastoplastic."""

import math
from contextlib import suppress
from dataclasses import replace

from ritz.calculix.specimen import Specimen
from ritz.errors import InputError, SolverError
from ritz.model.initial_shape import Shape
from ritz.model.panel import Panel, as_batch
from ritz.model.panels import Panels
from ritz.model.row import Row
from ritz.solving.single import solve

# Finite elements would carry a perfect plate or stiffener straight past its buckling load.
SEED_DEFLECTION = 1 / 200  # of the thickness
SEED_BOW = 1 / 50_000  # of the length


def specimen_of(panel: Panel) -> Specimen:
    batch = as_batch(panel)
    _refuse_uncovered(batch)
    if batch.wide[0] and batch.axial_varies[0]:
        return specimen_of(_at_worse_stress(panel))
    specimen = Specimen.as_given(batch)
    shape, loads = specimen.shape, specimen.applied
    if not (specimen.half_waves or specimen.deflection_series) or (shape.bow and specimen.bow_toward == "worst"):
        shape = _weakest_shape(panel)
    elif specimen.radius or (specimen.wide and (loads.transverse or loads.transverse_bending or loads.shear)):
        with suppress(InputError, SolverError):  # the bow may run in waves across, and a shell has a weaker side
            shape = _weakest_shape(panel)
    if not shape.amplitude:
        shape = replace(shape, waves=((shape.half_waves, SEED_DEFLECTION * specimen.thickness),))
    if specimen.stiffeners and not shape.bow:
        shape = replace(shape, bow=SEED_BOW * specimen.length * (-1 if panel.bow_toward == "plate" else 1))
    return replace(specimen, shape=shape)


def _refuse_uncovered(batch: Panels) -> None:
    opened, outstand = batch.opening_length[0], batch.sides[0] == "outstand"
    for name, refused, where in (
        ("opening_length", batch.stiffened[0], "in a stiffened panel: give the plate between the stiffeners"),
        ("pressure", opened, "on a plate with an opening, where it depends on the cover: remove it"),
        ("transverse_stress", outstand, "on the free edge of an outstand: remove it"),
        ("transverse_stress_2", outstand, "on the free edge of an outstand: remove it"),
        ("shear_stress", outstand, "on the free edge of an outstand: remove it"),
    ):
        if refused and (value := getattr(batch, name).item()):
            raise InputError(f"{name} = {value:g} is not covered by the CalculiX export {where}")


def _at_worse_stress(panel: Panel) -> Panel:
    """A wide panel has no edges for its axial stress to vary between."""
    both = [
        panel.replace(axial_stress=stress, axial_stress_2=None) for stress in (panel.axial_stress, panel.axial_stress_2)
    ]
    loaded = [one for one in both if Row.of(as_batch(one), 0).stress_given]
    return min(loaded, key=lambda one: solve(one, "elastoplastic").load_factor or math.inf)


def _weakest_shape(panel: Panel) -> Shape:
    try:
        return solve(panel, "elastoplastic").details.shape
    except (InputError, SolverError) as error:
        raise type(error)(
            f"method elastoplastic could not choose the initial shape ({error}). "
            "To export without it, give half_waves and, for a stiffened panel, bow_toward"
        ) from None
