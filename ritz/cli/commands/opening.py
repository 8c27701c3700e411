"""Check a plate with a round hole or a manhole for buckling.

Gives the elastic and critical stresses under each load alone, Johnson-Ostenfeld's beside them, and the
safety factors under the panel's own stresses, or under those that a global model's displacements imply.
For a table of plates use: ritz solve FILE --method kim

examples:
  ritz opening examples/floor.toml --plot floor.png
  ritz opening unloaded.toml --u 33.840 33.833 26.644 26.565 --v -3.334 0.220 0.273 -4.226
"""

import argparse

from ritz import plots
from ritz.cli import options, output
from ritz.cli.findings import show


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file_arguments(parser, tables=False)
    corners = "at the corners (0, 0), (length, 0), (length, width) and (0, width), in mm"
    width = "the width is 3 spacings between solid neighbours, else 1"
    parser.add_argument("--u", nargs=4, type=float, help=f"displacements along the length {corners}")
    parser.add_argument("--v", nargs=4, type=float, help=f"the same across the width; {width}")
    output.add_output_arguments(parser, "draw each stress against the thickness")


def run(arguments: argparse.Namespace) -> int:
    from ritz.formulas.kim import check_opening

    output.check_outputs(arguments)
    check = check_opening(options.read_one_panel(arguments), arguments.u, arguments.v)
    if arguments.plot:
        output.draw(plots.opening_figure(check), arguments)
    show(check, arguments)
    return 0
