"""Write a calculation sheet as one HTML file, which prints well and needs no network.

A panel's sheet has the inputs and section, the imperfections, results, curves and equations, and the
other methods with their validated accuracy. A table gets a summary with the worst panels first.
A result of ritz solve is used again: its slow rows are solved only if they, or ritz, have changed since.

examples:
  ritz report examples/deck.toml --out deck.html
  ritz report examples/panels.csv --out panels.html --title "Midship section" --compare paik-lee
"""

import argparse
from pathlib import Path

from ritz.cli import options, output
from ritz.errors import InputError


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
    options.add_run_arguments(parser)
    options.add_file_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    output.check_outputs(arguments)
    if Path(arguments.out).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"cannot write a report to {arguments.out}: name an .html file, and print that for a PDF")
    from ritz.io.saved_results import with_saved_results
    from ritz.reporting.sheet import report

    frame = with_saved_results(options.read_file(arguments), arguments.file, arguments.encoding, arguments.sheet)
    with options.running(arguments) as keywords:
        keywords |= {name: getattr(arguments, name) for name in ("compare", "title", "as_saved", "confirm")}
        table = report(frame, arguments.out, **keywords)
    return output.exit_status(table)
