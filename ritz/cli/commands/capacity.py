"""Find the combinations of two loads that collapse a panel.

Each load is axial_stress, transverse_stress, shear_stress or pressure. The panel's other loads are held at their
given values. One method gives the whole curve: elastoplastic, or kim for a plate with an opening.

examples:
  ritz capacity examples/deck.toml --plot capacity.png
  ritz capacity examples/deck.toml --x axial_stress --y pressure --points 6 --out capacity.csv
"""

import argparse

from ritz import plots
from ritz.cli import options, output


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--x", metavar="LOAD", default="axial_stress", help="the first load (axial_stress)")
    parser.add_argument("--y", metavar="LOAD", default="transverse_stress", help="the second (transverse_stress)")
    parser.add_argument("--points", metavar="N", type=options.positive_integer, default=9, help="in a quadrant (9)")
    parser.add_argument("--tension", action="store_true", help="go through all four quadrants")
    parser.add_argument("--refinement", metavar="N", type=options.positive_integer, help="more terms")
    parser.add_argument(
        "--method", choices=("auto", "elastoplastic", "kim"), default="auto", help="by default the one that suits"
    )
    options.add_jobs_argument(parser)
    output.add_output_arguments(parser, plot="draw the curve")
    options.add_file_arguments(parser, tables=False)


def run(arguments: argparse.Namespace) -> int:
    from ritz.studies.capacity import capacity_curve

    output.check_outputs(arguments)
    panel = options.read_one_panel(arguments)
    flags = ("x", "y", "points", "tension", "method", "refinement", "jobs")
    keywords = {name: value for name in flags if (value := getattr(arguments, name)) is not None}
    curve = capacity_curve(panel, **keywords)
    output.emit(curve, arguments)
    if arguments.plot:
        output.draw(plots.plot_capacity(curve, panel), arguments)
    return output.exit_status(curve)
