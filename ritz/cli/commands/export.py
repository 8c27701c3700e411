"""Write a panel as a finite-element deck, to check an answer independently.

The deck models the same panel as method elastoplastic, and needs no other file. Its header says how to
read the strength from CalculiX's output.

example:
  ritz export examples/deck.toml --to calculix --out job.inp
  ccx job
"""

import argparse
import logging
import sys

from ritz.cli import options, output


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", choices=("calculix",), default="calculix", help="the program that is to run the deck")
    parser.add_argument("--out", metavar="FILE", help="a .inp file; by default the deck goes to standard output")
    parser.add_argument(
        "--mesh",
        metavar="AxBxWxL",
        help="elements along a half-wave, across half a bay, up the web and through a wall; 6x4x4x2 for a panel",
    )
    options.add_file_arguments(parser, tables=False)


def run(arguments: argparse.Namespace) -> int:
    from ritz.io.calculix import Mesh, deck_text, export_calculix
    from ritz.model.panel import input_warnings

    output.check_outputs(arguments)
    mesh = None if arguments.mesh is None else Mesh.parse(arguments.mesh)
    panel, log = options.read_one_panel(arguments), logging.getLogger("ritz")
    if warnings := input_warnings(panel):
        log.warning(warnings)
    if arguments.out is None:
        sys.stdout.write(deck_text(panel, mesh))
    else:
        job = export_calculix(panel, arguments.out, mesh)
        log.info(f"wrote {job}: run it with ccx {job.with_suffix('')}, and read the result as its header says")
    return 0
