"""Design a welded deck: its residual stress, its measured deflection, and its stiffeners.

These are the checks of Yao 1980, chapter 5. Each has its own --help.

examples:
  ritz deck weld examples/deck.toml --passes 2191 760
  ritz deck survey examples/tanker_plate.toml examples/tanker_survey.csv
  ritz deck chart --length 5000 --width 10000 --yield-stress 275 --thicknesses 20 30 --plot chart.png
  ritz deck girder --length 5000 --width 10000 --yield-stress 275 --thicknesses 20 30 40 50 \\
      --moment 9.62e11 --depth 10000 --side-thickness 20
"""

import argparse
from typing import Any

from ritz import plots
from ritz.cli import options, output
from ritz.cli.findings import as_record, show

_CHART = "--length 5000 --width 10000 --yield-stress 275 --thicknesses 20 30 40 50"
_DECK = {  # the fields of Deck; those with a default may be left out
    "length": "between beams, mm",
    "width": "between girders, mm",
    "yield_stress": "MPa",
    "modulus": "MPa (default: 206000)",
    "web_ratio": "thickness of the flat bars over that of the plating (default: 1.25)",
    "heat_input": "of the hottest pass, J/mm; 0 for no residual stress (default: 3000)",
    "plate_deflection": "effective initial deflection, mm (default: 3)",
}


def configure(parser: argparse.ArgumentParser) -> None:
    checks = parser.add_subparsers(title="checks", metavar="CHECK", required=True)

    def add(name: str, action: Any, summary: str, example: str, drawing: str) -> argparse.ArgumentParser:
        text = f"{summary}\n\nexample:\n  ritz deck {name} {example}"
        check = checks.add_parser(name, help=summary, description=text, formatter_class=parser.formatter_class)
        check.set_defaults(check=action)
        output.add_output_arguments(check, f"draw {drawing}")
        return check

    summary = "The residual stress of a multi-pass fillet weld."
    weld = add("weld", _weld, summary, "examples/deck.toml --passes 2191 760", "the stress across a bay")
    options.add_file_arguments(weld, tables=False)
    weld.add_argument("--passes", nargs="+", type=float, metavar="HEAT", help="net J/mm of each pass")

    summary = "A measured deflection as series terms and an effective imperfection."
    example = "examples/tanker_plate.toml examples/tanker_survey.csv"
    survey = add("survey", _survey, summary, example, "the readings and the terms")
    options.add_file_arguments(survey, tables=False)
    survey.add_argument(
        "readings", metavar="READINGS", help="a CSV or TSV file with the columns position and deflection, in mm"
    )
    survey.add_argument("--terms", type=int, help="of the series (default: 11, or as many as collapse involves)")

    summary = "The bar height, area and strength for each thickness and number of stiffeners."
    _add_deck(add("chart", _chart, summary, _CHART, "the design chart"))

    summary = "The fewest stiffeners with which a box girder's deck carries a bending moment."
    example = f"{_CHART} --moment 9.62e11 --depth 10000 --side-thickness 20"
    girder = add("girder", _girder, summary, example, "the design chart with the deck's stress")
    _add_deck(girder)
    girder.add_argument("--moment", type=float, required=True, help="sagging moment, N mm")
    girder.add_argument("--depth", type=float, required=True, help="of the girder, mm")
    girder.add_argument("--side-thickness", type=float, required=True, help="of each side, mm")


def run(arguments: argparse.Namespace) -> int:
    output.check_outputs(arguments)
    return arguments.check(arguments)


def _add_deck(parser: argparse.ArgumentParser) -> None:
    for name, text in _DECK.items():
        parser.add_argument(f"--{name.replace('_', '-')}", type=float, required="default" not in text, help=text)
    parser.add_argument("--thicknesses", nargs="+", type=float, required=True, metavar="MM", help="of the plating")
    parser.add_argument("--most-stiffeners", type=int, default=40, metavar="N", help="to try (default: 40)")


def _deck(arguments: argparse.Namespace) -> Any:
    from ritz.formulas.yao import Deck

    return Deck(**{name: value for name in _DECK if (value := getattr(arguments, name)) is not None})


def _weld(arguments: argparse.Namespace) -> int:
    from ritz.formulas.yao import weld_stress

    weld = weld_stress(options.read_one_panel(arguments), arguments.passes)
    if arguments.plot:
        output.draw(plots.plot_weld_stress(weld), arguments)
    show(weld, arguments)
    return 0


def _survey(arguments: argparse.Namespace) -> int:
    from ritz.formulas.yao import fit_survey
    from ritz.io.survey_file import read_readings

    output.check_outputs(argparse.Namespace(**vars(arguments) | {"file": arguments.readings}))
    positions, deflections = read_readings(arguments.readings, arguments.encoding)
    survey = fit_survey(options.read_one_panel(arguments), positions, deflections, arguments.terms)
    if arguments.plot:
        output.draw(plots.survey_figure(survey), arguments)
    show(survey, arguments)
    return 0


def _chart(arguments: argparse.Namespace) -> int:
    from ritz.formulas.yao import deck_chart

    chart = deck_chart(_deck(arguments), arguments.thicknesses, arguments.most_stiffeners)
    if arguments.plot:
        output.draw(plots.deck_chart_figure(chart), arguments)
    show(chart, arguments, rows="designs")
    return 0


def _girder(arguments: argparse.Namespace) -> int:
    from ritz.formulas.yao import girder_deck

    girder = girder_deck(
        _deck(arguments),
        arguments.thicknesses,
        moment=arguments.moment,
        depth=arguments.depth,
        side_thickness=arguments.side_thickness,
        most_stiffeners=arguments.most_stiffeners,
    )
    if arguments.plot:
        output.draw(plots.plot_girder_deck(girder), arguments)
    record = as_record(girder)
    record["choices"] = [
        {"thickness": choice["thickness"], "stiffeners": None, "warnings": ""}
        | (choice["design"] or {})
        | {"axial_stress": choice["axial_stress"]}
        for choice in record["choices"]
    ]
    show(record, arguments, rows="choices")
    return 0 if girder.lightest else 1
