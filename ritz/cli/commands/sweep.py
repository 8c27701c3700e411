"""Solve a panel over a grid of inputs.

Values are a list (235,315,355) or START:STOP:STEP, with the stop included. Every combination is one row.
The plot shows the strength, or under combined loads the usage, against the first input and, for two or more,
a map of the governing mode.

examples:
  ritz sweep examples/deck.toml --vary thickness=12:20:2
  ritz sweep examples/deck.toml --vary web_height=100:500:10 --vary thickness=10:24:1 --out grid.csv --plot grid.png
"""

import argparse

from ritz.cli import options, output, variables
from ritz.cli.readable import main_columns


def configure(parser: argparse.ArgumentParser) -> None:
    variables.add_variable_arguments(parser, "NAME=VALUES", "an input and its values")
    options.add_method_arguments(parser)
    output.add_output_arguments(parser, plot="draw the strength curves and the map of modes")
    options.add_run_arguments(parser)
    options.add_file_arguments(parser, tables=False)


def run(arguments: argparse.Namespace) -> int:
    from ritz.studies.sweep import sweep

    output.check_outputs(arguments)
    panel, grid = variables.base_panel(arguments), variables.assignments(arguments.vary, variables.grid_values)
    with options.running(arguments) as keywords:
        table = sweep(panel, **grid, **keywords)
        output.emit(main_columns(table, *grid) if output.output_format(arguments) == "table" else table, arguments)
        if arguments.plot:
            from ritz.plots.studies import sweep_figure

            output.draw(sweep_figure(table), arguments)
    return output.exit_status(table)
