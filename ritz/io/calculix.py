"""A deck that one call of CalculiX runs, with a header that says how to read the strength."""

import os
import textwrap
from collections.abc import Iterator
from pathlib import Path

from ritz.calculix.deck import Deck, Stage
from ritz.calculix.runner import Run, run_calculix
from ritz.calculix.section import Mesh
from ritz.calculix.settle import specimen_of
from ritz.errors import InputError
from ritz.io.atomic import replacing
from ritz.model.notes import SEPARATOR
from ritz.model.panel import Panel, as_batch, input_warnings
from ritz.model.scantlings import taken_columns

__all__ = ["Mesh", "Run", "export_calculix", "run_calculix"]

COMMENT_WIDTH = 100  # CalculiX reads a limited length of a line, so a comment is never left to run on


def export_calculix(panel: Panel, path: str | os.PathLike[str], mesh: Mesh | None = None) -> Path:
    """Write the panel as a CalculiX input file, in mm, N and MPa. ``job.inp`` is run by ``ccx job``.

    Half-waves and a direction of bow that the panel leaves open are those of method ``elastoplastic``.

    Args:
        panel: The plate or stiffened panel, with its loads.
        path: The file to write. Its name must end in ".inp".
        mesh: A ``ritz.io.calculix.Mesh``. Default: one that suits the panel and its loads.

    Returns:
        The path. The comments at the top of the file say how to read the strength.

    Raises:
        InputError: The file cannot be written under this name, or the model does not cover the panel.
        SolverError: Method ``elastoplastic`` cannot choose the initial shape.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> ritz.export_calculix(plate.replace(half_waves=3), "job.inp").name
        'job.inp'
    """
    if not isinstance(path, str | os.PathLike) or Path(path).suffix != ".inp":
        raise InputError(f"cannot export to {path}: CalculiX reads only a file whose name ends in .inp")
    text = deck_text(panel, mesh)
    with replacing(path) as draft:
        draft.write_text(text, encoding="ascii", newline="\n")
    return Path(path)


def deck_text(panel: Panel, mesh: Mesh | None = None) -> str:
    deck = Deck(specimen_of(panel), mesh)
    header = [
        line for paragraph in (*_description(panel, deck), "", *_reading(panel, deck)) for line in _comment(paragraph)
    ]
    return "\n".join([*header, *deck.cards(_stages(panel), shapes=True), ""])


def _stages(panel: Panel) -> list[Stage]:
    """Fine increments wherever the peak may come. A slender column's comes early, and is sharp."""
    scale = 1 / max(1.0, as_batch(panel).column_slenderness.item()) ** 2
    stages = [(0.3 * scale, 0.05 * scale), (1.2 * scale, 0.015 * scale)]
    return stages + [(1.2, 0.03)] * (scale < 0.9) + [(2.0, 0.04), (4.0, 0.1)]


def _comment(text: str) -> list[str]:
    """Comment lines in printable ASCII, so that nothing in a panel's name can start a card."""
    escaped = "".join(letter if " " <= letter <= "~" else ascii(letter)[1:-1] for letter in text)
    return [f"** {line}".rstrip() for line in textwrap.wrap(escaped, COMMENT_WIDTH, break_on_hyphens=False) or [""]]


def _description(panel: Panel, deck: Deck) -> Iterator[str]:
    specimen, solid = deck.specimen, deck.solid
    yield f"Collapse analysis of {panel.name or 'a panel'}, written by ritz. Units are mm, N and MPa."
    yield "Given: " + ", ".join(f"{name}={value}" for name, value in panel.to_dict().items() if name != "name")
    if taken := taken_columns(as_batch(panel)):
        values = (f"{name.removeprefix('used_')}={value.item():.6g}" for name, value in taken.items() if value > 0)
        yield f"Taken, net of corrosion: {', '.join(values)}"
    shape = specimen.shape
    parts = [f"{amplitude:.4g} in {number} half-wave(s)" for number, amplitude in shape.waves]
    parts += [f"bow {shape.bow:.4g} toward the stiffener", f"tilt {shape.tilt:.4g}"] * bool(specimen.stiffeners)
    parts += [f"{shape.waves_across} half-waves across"] * (shape.waves_across > 1)
    parts += [f"bow in {shape.bow_waves} half-waves across"] * (shape.bow_waves > 1)
    parts += [f"bow reversing every {shape.bow_bays} bay(s)"] * bool(shape.bow_bays)
    yield f"Initial state: plate deflection {', '.join(parts)}, residual stress {specimen.residual_stress:.4g}."
    if specimen.wide and as_batch(panel).axial_varies[0]:
        yield f"The panel is wide, so every stiffener has the worse of the axial stresses, {specimen.axial_stress:g}."
    if specimen.radius:
        yield "The panel is curved: y runs round the arc, and a positive deflection is toward its centre."
    yield f"Mesh {solid.mesh}: {len(solid.elements)} layered bricks of elastic-perfectly plastic material."
    for axis, (start, end, at_start, at_end) in (("x (along)", specimen.along), ("y (across)", specimen.across)):
        yield f"{axis} runs from {start:g} ({at_start}) to {end:g} ({at_end})."
    yield from (f"Warning: {warning}" for warning in input_warnings(panel).split(SEPARATOR) if warning)


def _reading(panel: Panel, deck: Deck) -> Iterator[str]:
    specimen, lever = deck.specimen, deck.lever
    unit_force = lever.yield_force / lever.yield_factor
    yield "Save this file as job.inp and run: ccx job"
    yield "job.dat then lists the force fx on set GROUND at each increment. With F the largest of them,"
    if specimen.applied.axial:
        yield f"    strength_ratio = F / {unit_force * specimen.squash_stress / specimen.applied.axial:.7g}"
    if specimen.stress_given:
        yield f"    load_factor = F / {unit_force:.7g}"
    yield "This prints F:"
    yield "    awk '/GROUND/ {getline; getline; if ($2 > F) F = $2} END {print F}' job.dat"
    yield (
        "F is the collapse load only if a smaller force follows it. The run may be stopped once the force has "
        "fallen, and CalculiX often stops there by itself, unable to follow a snap-back. But a panel that has "
        "hardly yielded may only be snapping to other waves, and F is then a lower bound. The shapes and the "
        "plastic strain PEEQ are in job.frd."
    )
    if specimen.pressure:
        yield "The first step applies the pressure. If it does not finish, the panel fails under its pressure alone."
