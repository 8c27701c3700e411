"""Compare the methods with collapse tests and with CalculiX.

Solves the reference cases that come with ritz, and prints the statistics of predicted / reference for each
method and series: over 1 is unsafe. "worst" is the ratio furthest from 1, and "not_covered" counts the
cases that a method refuses. Nearly all of the time goes to method elastoplastic.

examples:
  ritz validate --plot validation.png
  ritz validate --method hinge-line --method paik-lee --format csv
  ritz validate --method hinge-line --cases
"""

import argparse

from ritz import plots
from ritz.cli import options, output


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method", metavar="NAME", action="append", help="may be repeated; by default all but kim and custom"
    )
    parser.add_argument("--cases", action="store_true", help="list every case in place of the statistics")
    options.add_jobs_argument(parser)
    output.add_output_arguments(parser, plot="draw predicted against reference")


def run(arguments: argparse.Namespace) -> int:
    from ritz.studies.validation import compare, summarise

    output.check_outputs(arguments)
    compared = compare(arguments.method, jobs=arguments.jobs)
    table = compared if arguments.cases else summarise(compared)
    if output.output_format(arguments) == "table":
        table = table.drop(columns="reference_level", errors="ignore")
        for name in table.select_dtypes(float):  # the same decimals in every row, so that they can be scanned
            table[name] = table[name].map("{:.3f}".format, na_action="ignore")
    output.emit(table, arguments)
    if arguments.plot:
        output.draw(plots.validation_figure(compared), arguments)
    return 0
