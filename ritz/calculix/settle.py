"""A deck needs one definite initial shape. What the panel leaves open is taken from method elastoplastic."""

from contextlib import suppress
from dataclasses import replace

from ritz.calculix.specimen import Specimen
from ritz.errors import InputError, SolverError
from ritz.model.features import AS_BUILT, FEATURES
from ritz.model.panel import Panel, as_batch
from ritz.solving.single import solve

# Finite elements would carry a perfect plate or stiffener straight past its buckling load.
SEED_DEFLECTION = 1 / 200  # of the thickness
SEED_BOW = 1 / 50_000  # of the length


def specimen_of(panel: Panel) -> Specimen:
    batch = as_batch(panel)
    for feature in FEATURES["opening"], FEATURES["radius"], *AS_BUILT.values():
        if feature.present(batch)[0]:
            raise InputError(
                f"{feature.field} = {getattr(panel, feature.field)} is not covered by the CalculiX export, "
                f"which models plain, flat, uniformly stressed panels without openings: use method {feature.method}"
            )
    specimen = Specimen.of(batch)
    waves_open = not (batch.half_waves[0] or batch.deflection_series[0])
    if waves_open or (specimen.bow and batch.bow_toward[0] == "worst"):
        specimen = _with_weakest_shape(specimen, panel)
    elif specimen.wide and (specimen.transverse_stress or specimen.shear_stress):
        with suppress(InputError, SolverError):  # light stiffeners may buckle in waves across the panel
            specimen = _with_weakest_shape(specimen, panel)
    if not any(specimen.waves.values()):
        specimen = replace(specimen, waves={max(specimen.waves): SEED_DEFLECTION * specimen.thickness})
    if specimen.stiffeners and not specimen.bow:
        specimen = replace(specimen, bow=SEED_BOW * specimen.length * (-1 if panel.bow_toward == "plate" else 1))
    return specimen


def _with_weakest_shape(specimen: Specimen, panel: Panel) -> Specimen:
    try:
        shape = solve(panel, "elastoplastic").details.shape
    except (InputError, SolverError) as error:
        raise type(error)(
            f"method elastoplastic could not choose the initial shape ({error}). "
            "To export without it, give half_waves and, for a stiffened panel, bow_toward"
        ) from None
    return replace(
        specimen, waves=dict(shape.waves), bow=shape.bow, waves_across=shape.waves_across, bow_bays=shape.bow_bays
    )
