"""Find where welded plating buckles: elastically, partly yielded or wholly yielded.

The plating of the panel is taken as simply supported, with its residual stress (Yao 1980, 3.4.1).

example:
  ritz buckling examples/deck.toml --plot buckling.png
"""

import argparse

from ritz import plots
from ritz.cli import options, output
from ritz.cli.findings import show


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file_arguments(parser, tables=False)
    output.add_output_arguments(
        parser, "draw the buckling stress, and the strength of method yao, against the slenderness"
    )


def run(arguments: argparse.Namespace) -> int:
    from ritz.formulas.yao import plate_buckling

    output.check_outputs(arguments)
    buckling = plate_buckling(options.read_one_panel(arguments))
    if arguments.plot:
        output.draw(plots.plot_plate_buckling(buckling), arguments)
    show(buckling, arguments)
    return 0
