"""Find how stiff a panel's stiffeners must be, and how it buckles and collapses as it is.

Gives the least stiffness ratio and web height for local buckling and for local collapse, then the
buckling stresses and the collapse of the two-term plate (Yao 1980, chapter 4). The panel needs
sides = "supported".

example:
  ritz stiffness examples/stiffened_plate.toml --plot stiffness.png
"""

import argparse

from ritz import plots
from ritz.cli import options, output
from ritz.cli.findings import show


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file_arguments(parser, tables=False)
    parser.add_argument(
        "--effective", action="store_true", help="find the least stiffness with the panel's imperfections, not without"
    )
    output.add_output_arguments(parser, "draw the stresses against the web's height, and the path to collapse")


def run(arguments: argparse.Namespace) -> int:
    from ritz.formulas import yao

    output.check_outputs(arguments)
    panel = options.read_one_panel(arguments)
    minimum = yao.minimum_stiffness(panel, effective=arguments.effective)
    buckling, collapse = yao.stiffened_buckling(panel), yao.stiffened_collapse(panel)
    if arguments.plot:
        from ritz.plots.canvas import new_figure

        left, right = new_figure(11.5, 4.6).subplots(1, 2)
        plots.plot_minimum_stiffness(minimum, left)
        output.draw(plots.plot_stiffened_collapse(collapse, right), arguments)
    findings = {
        "given": minimum.given,
        "for_buckling": minimum.for_buckling,
        "for_collapse": minimum.for_collapse,
        "for_full_strength": minimum.for_full_strength,
        "buckling": buckling,
        "collapse": collapse,
        "warnings": minimum.warnings,
    }
    show(findings, arguments)
    return 0
