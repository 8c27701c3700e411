"""Print each step from a shape to its equilibrium, for a built-in mode, a mode file or a shape of your own.

A shape is read as mathematics and never run: polynomials in x and y, sin and cos of any number of half-waves
in x/a and y/b, and the symbolic wave numbers k l m n p q. It must be zero on its supports.

limits:
  500 characters a shape, 6 shapes, powers up to 8, degree 12, 50 half-waves; 12 sine and cosine products in all,
  with 64 harmonics in the stress function (4 and 20 with symbolic wave numbers)

examples:
  ritz derive local-overall --panel examples/deck.toml
  ritz derive tripping --method jang-seo
  ritz derive --shape "sin(pi*x/a)*sin(pi*y/b)^2" --format latex --out clamped.tex
  ritz derive --shape "y/b*sin(pi*x/a)" --sides supported,free
  ritz derive --shape "x*(a - x)*y*(b - y)" --load transverse_stress --load pressure
  ritz derive --shape "sin(m*pi*x/a)*sin(pi*y/b)" --shape "sin(n*pi*x/a)*sin(pi*y/b)"
  ritz derive --shape "sin(5*pi*x/a)*sin(pi*y/b)" --panel examples/tanker_plate.toml --amplitudes 5,10
  ritz derive --mode examples/clamped_plate.py
"""

import argparse
import json
import logging
import math
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ritz.cli import options, output
from ritz.errors import InputError

if TYPE_CHECKING:
    from ritz.collapse.mode import Mode
    from ritz.model.panels import Panels
    from ritz.symbolic.steps import Steps

SUFFIXES = {".tex": "latex", ".json": "json"}
SIDES = {"supported": "supported", "clamped": "clamped", "outstand": "supported,free"}  # a panel's, as a shape's
MOST_AMPLITUDES, LARGEST_AMPLITUDE = 1000, 1e6
PLAIN = str.maketrans({"_": r"\_", "^": r"\^{}"})
PREAMBLE = r"""\documentclass{article}
\usepackage{amsmath}
\usepackage[margin=15mm]{geometry}
\allowdisplaybreaks
\begin{document}"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name", metavar="NAME", nargs="?", help="overall, local-yield, local-overall, tripping, or a mode of --mode"
    )
    parser.add_argument(
        "--method", choices=("hinge-line", "jang-seo"), help="whose mode NAME is; hinge-line by default"
    )
    parser.add_argument("--mode", metavar="FILE", help="a Python file with your own modes")
    parser.add_argument(
        "--panel", metavar="FILE", help="work a mode's calculation for it; with --shape, a bare plate a long and b wide"
    )
    options.add_reading_arguments(parser)
    group = parser.add_argument_group("a shape")
    group.add_argument("--shape", metavar="EXPR", action="append", help="of unit amplitude; repeat for more amplitudes")
    group.add_argument("--ends", choices=("pinned", "clamped"), help="supports to check it against; pinned by default")
    group.add_argument(
        "--sides", help="supported (the default), clamped or free; or one for each long edge, like supported,free"
    )
    group.add_argument(
        "--load",
        choices=("transverse_stress", "shear_stress", "pressure"),
        action="append",
        default=[],
        help="derive its work too; may be repeated. With --panel, the loads are the panel's",
    )
    group.add_argument(
        "--amplitudes",
        metavar="5,10",
        type=_amplitudes,
        default=[],
        help="in mm: give the perfect plate's mean stress at each (of several shapes, the largest amplitude)",
    )
    group = parser.add_argument_group("output")
    group.add_argument("--format", choices=("text", "latex", "json"), help="by default text, or as --out's suffix")
    group.add_argument("--out", metavar="FILE", help="write to a .txt, .tex or .json file")


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    head, steps, numbers = _of_shape(arguments) if arguments.shape else _of_mode(arguments)
    format = arguments.format or SUFFIXES.get(Path(arguments.out or "").suffix.lower(), "text")
    output.emit_lines({"text": _text, "latex": _latex, "json": _json}[format](head, steps, numbers), arguments)
    return 0


def _amplitudes(text: str) -> list[float]:
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        values = [math.nan]
    if len(values) > MOST_AMPLITUDES or not all(abs(value) <= LARGEST_AMPLITUDE for value in values):
        raise argparse.ArgumentTypeError(f"{text[:40]!r} is not a list of up to 1000 deflections in mm, such as 5,10")
    return values


def _check(arguments: argparse.Namespace) -> None:
    if bool(arguments.shape) == bool(arguments.name or arguments.mode):
        raise InputError("give either a mode (its NAME, or --mode FILE) or --shape EXPR")
    for flag, needs in (
        *((flag, "panel") for flag in ("amplitudes", "encoding", "column", "compression")),
        *((flag, "shape") for flag in ("ends", "sides", "load", "amplitudes")),
        ("method", "name"),
    ):
        if getattr(arguments, flag) and not getattr(arguments, needs):
            raise InputError(f"--{flag} needs {'a mode NAME' if needs == 'name' else '--' + needs}: add it")
    if arguments.load and arguments.panel:
        raise InputError("--load and --panel both give the loads: give one of them")
    if arguments.method and arguments.mode:
        raise InputError("--method picks a built-in mode, and --mode one of your own: give one of them")
    modes = [arguments.mode] if arguments.mode else []
    output.check_outputs(argparse.Namespace(file=arguments.panel, mode=modes, out=arguments.out))


def _of_shape(arguments: argparse.Namespace) -> tuple[dict[str, Any], "Steps", dict[str, Any]]:
    from ritz.collapse.loading import loads_on
    from ritz.collapse.perfect_plate import perfect_path, plating_of
    from ritz.symbolic.members import Plating, Supports
    from ritz.symbolic.system import System, worked_on

    plate = _bare_plate(arguments) if arguments.panel else None
    ends, head = arguments.ends or "pinned", {"shape": arguments.shape}
    if plate is None:
        system = System.of(arguments.shape, Plating(), ends, arguments.sides or "supported", arguments.load)
        return head, worked_on(system).derivation, {}
    held = SIDES[plate.sides[0]]
    loads = loads_on(plate)
    system = System.of(arguments.shape, plating_of(plate), ends, arguments.sides or held, loads)
    if held != "supported" and sorted(system.supports.each_side) != sorted(Supports(ends, held).each_side):
        raise InputError(f"--sides {arguments.sides} contradicts the panel's sides = '{plate.sides[0]}': leave it out")
    if loads and plate.radius[0]:
        raise InputError(f"{loads[0]} is derived for flat plating only: remove it, or the radius")
    system = worked_on(replace(system, loads=loads))  # with tension, which changes no step of the derivation
    return head, system.derivation, perfect_path(system, plate, arguments.amplitudes)


def _bare_plate(arguments: argparse.Namespace) -> "Panels":
    from ritz.formulas.arguments import admit, settle
    from ritz.model.features import FEATURES
    from ritz.model.imperfections import IMPERFECTIONS

    unused = (*IMPERFECTIONS, "half_waves", "deflection_series", "heat_input")
    plate, notes = admit(options.read_one_panel(arguments, arguments.panel), "a perfect plate", (), unused)
    for name in ("opening", "varying_axial_stress", "varying_transverse_stress"):
        if (feature := FEATURES[name]).present(plate)[0]:
            raise InputError(
                f"{feature.field} = {plate.given[feature.field][0]:g} is not covered by a perfect plate: "
                f"solve the panel with method {feature.method}"
            )
    if plate.stiffened[0]:
        raise InputError(f"--panel {arguments.panel} has stiffeners: give a bare plate, with no web")
    if warnings := settle(notes):
        logging.getLogger("ritz").warning(warnings)
    return plate


def _of_mode(arguments: argparse.Namespace) -> tuple[dict[str, Any], "Steps", dict[str, Any]]:
    from ritz.io.mode_file import load_modes
    from ritz.modes import built_in_modes
    from ritz.symbolic.steps import Steps

    method = None if arguments.mode else arguments.method or "hinge-line"
    modes = built_in_modes(method) if method else {mode.name: mode for mode in load_modes(arguments.mode)}
    name = arguments.name or (next(iter(modes)) if len(modes) == 1 else None)
    name = "local-yield" if method and name == "plate" else name
    if name not in modes:
        fault = f"there is no mode {name!r}" if name else f"{arguments.mode} has several modes"
        raise InputError(f"{fault}: name one of {', '.join(modes)}")
    mode, head = modes[name], {"mode": name, "method": method or "custom", "shape": list(modes[name].shape)}
    if arguments.panel:
        steps, numbers = _worked(mode, list(modes.values()), arguments)
        return head, Steps(steps), numbers
    # Tripping ends in the hinge of another mode's column, whose derivation follows its own.
    column = (built_in_modes() | modes).get(mode.collapse.column) if hasattr(mode.collapse, "column") else None
    return head, Steps([*mode.steps, *(column.derivation.steps if column else ())]), {}


def _worked(mode: "Mode", modes: list["Mode"], arguments: argparse.Namespace) -> tuple[Any, dict[str, Any]]:
    from ritz.solving.single import solve

    panel, method = options.read_one_panel(arguments, arguments.panel), arguments.method or "hinge-line"
    result = solve(panel, "custom", modes=modes) if arguments.mode else solve(panel, method)
    if not mode.applies(result.details.panel)[0]:
        raise InputError(f"mode {mode.name} does not apply to {arguments.panel}: its strength is that of {result.mode}")
    if result.warnings:
        logging.getLogger("ritz").warning(result.warnings)
    ratio = getattr(result, f"ratio_{mode.name.replace('-', '_')}")
    numbers = {"strength_ratio": ratio, "governing_mode": result.mode, "worked": result.details.worked(mode.name)}
    numbers |= {name: getattr(result, name) for name in ("load_factor", "buckling_factor") if getattr(result, name)}
    return () if numbers["worked"] else mode.steps_for(result.details.panel), numbers


def _title(head: dict[str, Any]) -> str:
    return f"Mode {head['mode']} of method {head['method']}" if "mode" in head else "Derivation of a shape"


def _number_lines(numbers: dict[str, Any]) -> Iterator[str]:
    if "strength_ratio" in numbers:
        yield f"Strength ratio in this mode: {numbers['strength_ratio']:.6g}. Mode {numbers['governing_mode']} governs."
        for name in ("load_factor", "buckling_factor"):
            yield from [f"The panel's {name.replace('_', ' ')}: {numbers[name]:.6g}"] if numbers.get(name) else []
    elif numbers:
        yield f"Buckling stress of the perfect plate: {numbers['buckling_stress']:.6g} MPa"
        if "buckling_factor" in numbers:
            factor = numbers["buckling_factor"]
            yield f"Buckling factor on its stresses: {factor:.6g}" if factor else "Its stresses never buckle it"
        if "pressure_amplitudes" in numbers:
            listed = ", ".join(f"{amplitude:.6g}" for amplitude in numbers["pressure_amplitudes"])
            yield f"Amplitudes under the pressure alone, by small-deflection theory: {listed} mm"
        for index, (amplitude, stress) in enumerate(zip(numbers["amplitudes"], numbers["stresses"], strict=True)):
            factor = f", at a load factor of {numbers['load_factors'][index]:.6g}" if "load_factors" in numbers else ""
            yield f"Mean stress at an amplitude of {amplitude:g} mm: {stress:.6g} MPa{factor}"


def _text(head: dict[str, Any], steps: "Steps", numbers: dict[str, Any]) -> Iterator[str]:
    yield from (_title(head), "", *_legend(steps), "", str(steps)) if steps.steps else [_title(head)]
    for heading, lines in groupby(worked := numbers.get("worked", ()), lambda line: line.heading):
        yield from ("", heading, "-" * len(heading))
        for line in lines:
            sides = [f"{line.value:.7g} {line.unit}".strip()]
            if line.expression is None:
                yield f"{line.symbol} = {sides[0]}: {line.meaning}"
                continue
            sides[:0] = str(line.expression).replace("**", "^"), line.with_numbers(worked)
            yield f"{line.symbol}: {line.meaning}"
            for side in sides:
                yield textwrap.fill(
                    side, 110, initial_indent="    = ", subsequent_indent=" " * 8, break_long_words=False
                )
    if numbers:
        yield from ("", *_number_lines(numbers))


def _legend(steps: "Steps") -> list[str]:
    return textwrap.wrap("; ".join(f"{symbol}: {meaning}" for symbol, meaning in steps.legend().items()), 100)


def _latex(head: dict[str, Any], steps: "Steps", numbers: dict[str, Any]) -> Iterator[str]:
    from sympy import latex

    yield from (PREAMBLE, rf"\section*{{{_title(head)}}}")
    if steps.steps:
        yield ";\n".join(f"${latex(symbol)}$: {meaning}" for symbol, meaning in steps.legend().items()) + ".\n"
        yield steps.latex()
    for heading, lines in groupby(numbers.get("worked", ()), lambda line: line.heading):
        yield rf"\subsection*{{{heading.translate(PLAIN)}}}"
        yield from (f"\\noindent {line.meaning.translate(PLAIN)}\n\\[{line.latex()}\\]" for line in lines)
    yield from (f"\n\\noindent {line}" for line in _number_lines(numbers))
    yield r"\end{document}"


def _json(head: dict[str, Any], steps: "Steps", numbers: dict[str, Any]) -> Iterator[str]:
    listed = [
        {"title": step.title, "symbol": step.plain_symbol, "expression": str(step.expression), "latex": step.latex()}
        for step in steps
    ]
    legend = {str(symbol): meaning for symbol, meaning in steps.legend().items()}
    if worked := numbers.get("worked"):
        legend = {str(line.symbol): line.meaning for line in worked}
        numbers = numbers | {"worked": [line.as_dict() for line in worked]}
    yield json.dumps({**head, **numbers, "symbols": legend, "steps": listed}, indent=2)
