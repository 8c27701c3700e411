"""Where a command's results go, and in what form: --format and --out."""

import argparse
import io
import logging
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ritz.cli.readable import printable, table_lines
from ritz.errors import InputError
from ritz.io.atomic import replacing

SUFFIXES = {".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx", ".txt": "table"}
PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
MOST_LISTED = 10


def add_output_arguments(parser: argparse.ArgumentParser, plot: str | None = None) -> None:
    """--format and --out; and --plot, if there is something to say about it."""
    group = parser.add_argument_group("output")
    group.add_argument(
        "--format", choices=("table", "csv", "tsv", "json"), help="by default a readable table, or as --out's suffix"
    )
    group.add_argument("--out", metavar="FILE", help="write to a .csv, .tsv, .json, .xlsx or .txt file")
    if plot:
        group.add_argument("--plot", metavar="FILE", help=f"{plot} (.png, .svg or .pdf)")


def check_outputs(arguments: argparse.Namespace) -> None:
    """Refuse, before any work is done, an output that cannot be written or that would replace an input."""
    given = vars(arguments)
    taken = {Path(path): "an input" for path in (given.get("file"), *(given.get("mode") or ())) if path}
    for flag in ("out", "plot", "curve", "elements", "samples_out", "checkpoint"):
        if given.get(flag) is None:
            continue
        path, is_table = Path(given[flag]), flag in ("curve", "elements", "samples_out")
        flag = flag.replace("_", "-")
        if is_table and SUFFIXES.get(path.suffix.lower(), "table") == "table":
            raise InputError(f"cannot tell how to write --{flag} {path}: name a .csv, .tsv, .json or .xlsx file")
        for other, what in taken.items():
            if path.resolve() == other.resolve() or (path.exists() and other.exists() and path.samefile(other)):
                raise InputError(f"--{flag} {path} would overwrite {what}: name another file")
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"cannot write --{flag} {path}: name a file in a folder that exists")
        taken[path] = f"--{flag}"
    if given.get("plot") and Path(given["plot"]).suffix.lower() not in PICTURES:
        raise InputError(f"cannot draw to {given['plot']}: name a .png, .svg, .pdf or .jpg file")
    if "format" in given and "out" in given:
        output_format(arguments)


def output_format(arguments: argparse.Namespace) -> str:
    named = SUFFIXES.get(Path(arguments.out).suffix.lower()) if arguments.out else "table"
    if named == "xlsx" and arguments.format:
        raise InputError(f"--format {arguments.format} does not fit the workbook {arguments.out}: leave --format out")
    if not (chosen := arguments.format or named):
        raise InputError(f"cannot tell how to write {arguments.out}: end it in {', '.join(SUFFIXES)}, or give --format")
    return chosen


def emit(table: Any, arguments: argparse.Namespace, columns: Sequence[str] | None = None) -> None:
    """Send a DataFrame where the flags say. The readable form shows only ``columns``, if they are given."""
    from ritz.io.writing import table_text, write_table

    format = output_format(arguments)
    if format == "table":
        emit_lines(table_lines(table if columns is None else table[list(columns)]), arguments)
    elif arguments.out:
        write_table(table, arguments.out, format)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")  # a file, not a console
        sys.stdout.writelines(table_text(table, format))


def emit_lines(lines: Iterable[str], arguments: argparse.Namespace) -> None:
    text = (f"{line}\n" for line in lines)
    if arguments.out:
        with replacing(arguments.out) as draft, draft.open("w", encoding="utf-8", errors="backslashreplace") as file:
            file.writelines(text)
    else:
        sys.stdout.writelines(text)


def draw(drawing: Any, arguments: argparse.Namespace) -> None:
    """Save a figure, or the one that holds these axes, where --plot says."""
    from ritz.plots.canvas import save

    save(drawing.figure, arguments.plot)


def exit_status(table: Any) -> int:
    """0 if every row was solved. Otherwise 1, after saying on standard error which were not."""
    from ritz.tables.ranking import fails_under_pressure

    refused = table[table["error"] != ""]
    if refused.empty:
        return 0
    log = logging.getLogger("ritz")
    for name, error in zip(refused["name"].iloc[:MOST_LISTED], refused["error"], strict=False):
        log.error(printable(f"panel {name}: {error}"))
    if len(table) > 1:
        more = "; the error column has every reason" * (len(refused) > MOST_LISTED)
        collapsed = int(fails_under_pressure(refused).sum())
        if collapsed:
            log.error(f"{collapsed:,} of {len(table):,} rows failed under the pressure alone{more}")
        if len(refused) > collapsed:
            log.error(f"{len(refused) - collapsed:,} of {len(table):,} rows were refused{more}")
    return 1
