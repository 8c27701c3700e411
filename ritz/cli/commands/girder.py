"""Find a hull girder's ultimate bending moments, by Smith's method.

FILE has one flat strake to a row, or to a [[strake]] entry in TOML: start_y, start_z, end_y and end_z, the number of
stiffeners, and a panel's other inputs. The readable output gives moments in kN m, and every other format in N mm.

examples:
  ritz girder examples/box_girder.toml --plot girder.png
  ritz girder examples/tanker_section.csv --curves iacs --format json
  ritz girder examples/tanker_section.csv --jobs 2 --curve moments.csv --elements elements.csv
"""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ritz import plots
from ritz.cli import options, output
from ritz.cli.readable import printable, table_lines, warning_lines

if TYPE_CHECKING:
    from ritz.hull.result import GirderResult

MOST_LISTED = 8  # of the groups of elements that fail


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the section, as TOML, CSV, TSV, xlsx or JSON")
    options.add_girder_arguments(parser)
    parser.add_argument("--step", metavar="SHARE", type=float, default=0.01, help="of the first-yield curvature (0.01)")
    options.add_jobs_argument(parser)
    output.add_output_arguments(parser, plot="draw the section at collapse, and the moment-curvature curves")
    parser.add_argument("--curve", metavar="FILE", help="write the moment-curvature curves")
    parser.add_argument("--elements", metavar="FILE", help="write each element's strength, state and order of failure")
    options.add_reading_arguments(parser, tables=True)


def run(arguments: argparse.Namespace) -> int:
    import pandas as pd

    from ritz.hull.analysis import girder
    from ritz.io.writing import write_table

    output.check_outputs(arguments)
    keywords = options.girder_options(arguments) | {"step": arguments.step, "jobs": arguments.jobs}
    result = girder(options.read_file(arguments), **keywords)
    if output.output_format(arguments) == "table":
        output.emit_lines(_lines(result), arguments)
    else:
        output.emit(pd.DataFrame([result.to_dict()]), arguments)
    if arguments.curve:
        write_table(result.moment_curvature(), arguments.curve)
    if arguments.elements:
        write_table(result.elements(), arguments.elements)
    if arguments.plot:
        output.draw(plots.girder_figure(result), arguments)
    return 0


def _lines(result: "GirderResult") -> Iterator[str]:
    from ritz.hull.result import DIRECTIONS
    from ritz.reporting.girder_summary import failure_groups, girder_rows

    yield from (f"{printable(result.name)} (curves {result.curves})", "")
    yield from (f"  {name:20}{value:>18}  {remark}".rstrip() for name, value, remark in girder_rows(result))
    for direction in DIRECTIONS:
        yield from ("", f"First to fail in {direction}")
        yield from (f"  {line}" for line in table_lines(failure_groups(result, direction).head(MOST_LISTED)))
    yield from warning_lines(result.warning_list)
