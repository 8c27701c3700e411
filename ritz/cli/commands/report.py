"""Write a calculation sheet as one HTML file, which prints well and needs no network.

A panel's sheet has the inputs and section, the imperfections, results, curves and equations, and the
other methods with their validated accuracy. A table gets a summary with the worst panels first.
A result of ritz solve is used again: its slow rows are solved only if they, or ritz, have changed since.
A file of strakes gets the sheet of a hull girder.

examples:
  ritz report examples/deck.toml --out deck.html
  ritz report examples/panels.csv --out panels.html --title "Midship section" --compare paik-lee
  ritz report examples/box_girder.toml --out girder.html
"""

import argparse
from pathlib import Path
from typing import Any

from ritz.cli import options, output
from ritz.errors import InputError
from ritz.solving.registry import DEFAULT_METHOD


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="FILE", required=True, help="the .html file to write")
    parser.add_argument("--title", metavar="TEXT", help="the heading; by default the panel's name")
    parser.add_argument(
        "--compare", metavar="NAME", action="append", help="a method to set beside; may be repeated; by default all"
    )
    parser.add_argument(
        "--as-saved", action="store_true", help="show a result file as it stands, without checking that it is current"
    )
    options.add_method_arguments(parser)
    options.add_confirm_argument(parser)
    options.add_girder_arguments(parser)
    options.add_run_arguments(parser)
    options.add_file_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    output.check_outputs(arguments)
    if Path(arguments.out).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"cannot write a report to {arguments.out}: name an .html file, and print that for a PDF")
    from ritz.io.saved_results import with_saved_results
    from ritz.reporting.sheet import report
    from ritz.tables.inputs import layout_of

    frame = options.read_file(arguments)
    if layout_of(frame).has_strakes or options.girder_options(arguments):
        return _run_girder(frame, arguments)
    frame = with_saved_results(frame, arguments.file, arguments.encoding, arguments.sheet)
    with options.running(arguments) as keywords:
        keywords |= {name: getattr(arguments, name) for name in ("compare", "title", "as_saved", "confirm")}
        table = report(frame, arguments.out, **keywords)
    return output.exit_status(table)


def _run_girder(frame: Any, arguments: argparse.Namespace) -> int:
    from ritz.hull.analysis import girder
    from ritz.reporting.sheet import report

    of_panels = "compare", "as_saved", "confirm", "mode", "refinement", "estimate_error", "scheduler", "checkpoint"
    given = [name for name in of_panels if getattr(arguments, name)] + ["method"] * (arguments.method != DEFAULT_METHOD)
    if given:
        raise InputError(
            f"--{given[0].replace('_', '-')} is for panels: a girder takes --curves, --symmetric and --jobs"
        )
    report(
        girder(frame, jobs=arguments.jobs, **options.girder_options(arguments)), arguments.out, title=arguments.title
    )
    return 0
