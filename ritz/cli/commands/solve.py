"""Find the collapse load of a panel, or of every row of a table.

Each panel goes to the best method that covers it, unless you name one. A TOML panel gets a short readable
answer, and a table with loads is printed worst first. The other formats hold every input and every result
column, in the order of the input, and such a file can be solved again.
A refused row has its reason in the column "error".

examples:
  ritz solve examples/deck.toml --plot deck.png
  ritz solve examples/midship.csv --out results.xlsx --plot usage.png
  ritz solve examples/yard.csv --column "Frame=-"
  ritz solve examples/panels.csv --method elastoplastic --jobs 2 --format csv
  ritz solve examples/midship.csv --method iacs --confirm 5
"""

import argparse
import logging
from typing import Any

from ritz.cli import options, output
from ritz.cli.readable import ranked_lines, result_lines
from ritz.errors import InputError, RitzError, SolverError
from ritz.io.choices import Choices
from ritz.io.panel_file import give_account_of_keys, panel_from
from ritz.io.toml_file import is_panel_file, read_entries
from ritz.model.fields import FIELDS
from ritz.model.result import Result
from ritz.solving.registry import AUTO, methods
from ritz.solving.single import solve
from ritz.tables.headers import unused_method_warning
from ritz.tables.signs import NEGATIVE, SIGN_COLUMN

NO_CURVE = "--curve needs a load-shortening curve: add --method elastoplastic"


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_method_arguments(parser)
    options.add_confirm_argument(parser)
    output.add_output_arguments(parser, plot="draw one panel's curves and shape, or a table's panels, worst first")
    parser.add_argument("--curve", metavar="FILE", help="elastoplastic: write one panel's load-shortening curve")
    options.add_run_arguments(parser)
    options.add_file_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    output.check_outputs(arguments)
    if arguments.curve and arguments.method not in (AUTO, "elastoplastic"):
        raise InputError(NO_CURVE)
    return _run_panel(arguments) if is_panel_file(arguments.file) and not arguments.confirm else _run_table(arguments)


def _run_panel(arguments: argparse.Namespace) -> int:
    """Kept apart from tables, since the readable answer needs no pandas and starts sooner without it."""
    choices = Choices(options.declared_columns(arguments), quiet=True)
    entries, keywords = read_entries(arguments.file, arguments.encoding, choices), options.method_options(arguments)
    if arguments.compression == NEGATIVE:
        entries.setdefault(SIGN_COLUMN, NEGATIVE)
    readable = output.output_format(arguments) == "table"
    try:
        panel = panel_from(entries)
        result = solve(panel, arguments.method, **keywords)
    except RitzError as error:
        if readable and isinstance(error, SolverError):
            give_account_of_keys(entries, panel, choices.notices)
            raise
        return _run_table(arguments)  # which tells a refused panel from a wrong option, and writes its row
    give_account_of_keys(entries, panel, choices.notices)
    if arguments.curve and result.method != "elastoplastic":
        raise InputError(NO_CURVE)
    if str(entries.get("method")) in methods().keys() - {result.method, AUTO}:
        logging.getLogger("ritz").warning(unused_method_warning(result.method))
    if readable:
        output.emit_lines(result_lines(result), arguments)
    else:
        from ritz.tables.table import result_row

        output.emit(result_row(entries, result), arguments)
    _write_details(result, arguments)
    return 0


def _run_table(arguments: argparse.Namespace) -> int:
    from ritz.tables.table import solve_table

    frame = options.read_file(arguments)
    if arguments.curve and len(frame) > 1:
        raise InputError(f"--curve is for one panel, and {arguments.file} holds {len(frame)}: give a TOML file")
    with options.running(arguments) as keywords:
        table = solve_table(frame, confirm=arguments.confirm, **keywords)
        solved = table["error"] == ""
        if arguments.curve and solved.iloc[0] and table["method"].iloc[0] != "elastoplastic":
            raise InputError(NO_CURVE)
        if output.output_format(arguments) != "table":
            output.emit(table, arguments)
        elif len(table) > 1 or solved.iloc[0]:
            output.emit_lines(ranked_lines(table, "name", *_label_column(frame, table)), arguments)
        status = output.exit_status(table)
        if (arguments.plot or arguments.curve) and (len(table) > 1 or solved.iloc[0]):
            _draw_table(table, arguments)
    return status


def _label_column(frame: Any, table: Any) -> list[str]:
    """A table without names usually has its own labels in the first column, which a reader needs to see."""
    first = frame.columns[0]
    numbered = table["name"].astype(str).str.isdigit().all()
    return [first] if numbered and first in table and first not in FIELDS else []


def _draw_table(table: Any, arguments: argparse.Namespace) -> None:
    from ritz.tables.inputs import panel_in_row

    if len(table) == 1:
        _write_details(solve(panel_in_row(table, 0), arguments.method, **options.method_options(arguments)), arguments)
        return
    from ritz.plots.ranking import ranking_figure
    from ritz.tables.ranking import rank

    output.draw(ranking_figure(rank(table)), arguments)


def _write_details(result: Result, arguments: argparse.Namespace) -> None:
    if arguments.curve:
        from ritz.io.writing import write_table

        write_table(result.details.curve(), arguments.curve)
    if arguments.plot:
        from ritz.plots.overview import panel_figure

        output.draw(panel_figure(result), arguments)
