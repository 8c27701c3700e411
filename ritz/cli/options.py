"""Flags that several commands share, each with the function that reads it."""

import argparse
import hashlib
import logging
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ritz.errors import InputError
from ritz.solving.registry import DEFAULT_METHOD, check_method

if TYPE_CHECKING:
    from ritz.model.panel import Panel

# The flags that say where a run is solved and where its results go. They leave its rows as they are.
_NOT_THE_WORK = {
    "out",
    "format",
    "plot",
    "curve",
    "samples_out",
    "title",
    "compare",
    "jobs",
    "scheduler",
    "checkpoint",
    "confirm",
}


def add_file_arguments(parser: argparse.ArgumentParser, tables: bool = True) -> None:
    kinds = ", or a table of panels as CSV, TSV, xlsx or JSON" * tables
    parser.add_argument("file", metavar="FILE", help=f"a TOML panel{kinds}")
    add_reading_arguments(parser, tables)


def add_reading_arguments(parser: argparse.ArgumentParser, tables: bool = False) -> None:
    """--column, --compression and --encoding; for tables, --decimal and --sheet too."""
    group = parser.add_argument_group("reading, where the file leaves a doubt")
    group.add_argument(
        "--column",
        metavar="THEIRS=OURS",
        action="append",
        help='read this column or key as that input, or with "THEIRS=-" as a remark; may be repeated',
    )
    group.add_argument(
        "--compression", choices=("positive", "negative"), help="the sign of compression in the file's stresses"
    )
    group.add_argument("--encoding", metavar="NAME", help="of the text, such as cp949, cp932, gbk or cp1252")
    if tables:
        group.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark")
        group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")


def declared_columns(arguments: argparse.Namespace) -> dict[str, str]:
    columns: dict[str, str] = {}
    for text in arguments.column or ():
        theirs, _, ours = (part.strip() for part in text.rpartition("="))
        if not theirs or not ours:
            raise InputError(f'--column {text!r} cannot be read: write "THEIRS=OURS", or "THEIRS=-" for a remark')
        if columns.setdefault(theirs, ours) != ours:
            raise InputError(f"--column gives {theirs!r} twice, as {columns[theirs]} and {ours}: keep one")
    return columns


def read_file(arguments: argparse.Namespace) -> Any:
    """FILE as a DataFrame, which has one row for a TOML panel."""
    from ritz.io.reading import read_table

    return read_table(arguments.file, decimal=arguments.decimal, sheet=arguments.sheet, **_reading(arguments))


def read_one_panel(arguments: argparse.Namespace, path: str | None = None) -> "Panel":
    """The panel in FILE, or at ``path``."""
    from ritz.io.panel_file import read_panel

    return read_panel(path or arguments.file, **_reading(arguments))


def _reading(arguments: argparse.Namespace) -> dict[str, Any]:
    columns = declared_columns(arguments)
    return {"encoding": arguments.encoding, "columns": columns, "compression": arguments.compression}


def add_method_arguments(parser: argparse.ArgumentParser) -> None:
    """--method, and the methods' own options."""
    group = parser.add_argument_group("method")
    group.add_argument(
        "--method",
        metavar="NAME",
        default=DEFAULT_METHOD,
        help="auto (the default: the best that covers each panel), hinge-line, elastoplastic, jang-seo, "
        "custom (only the modes of --mode), iacs (the class rule), "
        "or a formula: paik-lee, lin, lee, chapman, yao, seo, kim",
    )
    group.add_argument(
        "--mode", metavar="FILE", action="append", default=[], help="a Python file with your own modes; may be repeated"
    )
    group.add_argument("--refinement", metavar="N", type=_number, help="elastoplastic: more terms and points")
    group.add_argument(
        "--estimate-error", action="store_true", help="elastoplastic: solve again more finely, and report the change"
    )


def method_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords for ``ritz.solve``, checked against the method."""
    options: dict[str, Any] = {}
    if arguments.refinement is not None:
        options["refinement"] = arguments.refinement
    if arguments.estimate_error:
        options["estimate_error"] = True
    if arguments.mode:
        from ritz.io.mode_file import load_modes

        options["modes"] = [mode for path in arguments.mode for mode in load_modes(path)]
    check_method(arguments.method, options)
    return options


def add_confirm_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--confirm",
        metavar="N",
        type=positive_integer,
        help="after a fast method, solve the N most critical rows again with elastoplastic",
    )


def add_girder_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("a hull girder's section")
    group.add_argument(
        "--curves", choices=("elastoplastic", "iacs"), help="each element's own analysis (the default), or the rule's"
    )
    group.add_argument("--symmetric", action="store_true", help="the file gives only the half with y >= 0")


def girder_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords for ``ritz.girder`` that were given."""
    return {name: value for name in ("curves", "symmetric") if (value := getattr(arguments, name))}


def add_jobs_argument(parser: Any) -> None:
    parser.add_argument("--jobs", metavar="N", type=positive_integer, default=1, help="processes to solve on")


def add_run_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("long runs")
    add_jobs_argument(group)
    group.add_argument("--scheduler", metavar="ADDRESS", help="solve on the Dask cluster at this address")
    group.add_argument(
        "--checkpoint",
        metavar="FILE",
        help="keep finished rows here, and resume from it; slow rows are kept anyway until they are written",
    )


@contextmanager
def running(arguments: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """The keywords for ``solve_table`` and the studies: the method, its options, and how to run it.

    Write the results inside the block: the command's own checkpoint goes only when the block has ended well.
    """
    from ritz.tables.checkpoint import standing_of
    from ritz.tables.run import OwnCheckpoint
    from ritz.tables.table import Interrupted

    keywords = {"method": arguments.method, "jobs": arguments.jobs, **method_options(arguments)}
    kept = Path(arguments.checkpoint or _own_checkpoint(arguments))
    keywords["checkpoint"] = arguments.checkpoint or OwnCheckpoint(kept)
    log = logging.getLogger("ritz")
    try:
        with ExitStack() as stack:
            if arguments.scheduler:
                keywords["client"] = stack.enter_context(_connect(arguments.scheduler))
            yield keywords
            sys.stdout.flush()
    except BaseException as error:
        if isinstance(error, Interrupted) and error.finished:
            _write_finished_rows(error.table, arguments)
        if not isinstance(error, BrokenPipeError) and standing_of(kept).rows:
            log.info("the finished rows are kept: run the command again to resume, with any --out")
        raise
    if not (standing := standing_of(kept)).complete and standing.rows:
        log.info("the finished rows are kept: run the command again to solve the rest")
    elif not arguments.checkpoint:
        with suppress(OSError):
            kept.unlink()


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _number(text: str) -> float:
    try:
        return int(text) if text.isdecimal() else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def _own_checkpoint(arguments: argparse.Namespace) -> Path:
    """A file in the cache folder for this command and all that decides its rows, so that no other run shares it."""
    work = {name: value for name, value in vars(arguments).items() if name not in _NOT_THE_WORK}
    work["run"] = arguments.run.__module__
    work["file"], *work["mode"] = (str(Path(path).resolve()) for path in (arguments.file, *arguments.mode))
    name = hashlib.sha256(ascii(sorted(work.items())).encode()).hexdigest()[:16]
    return _runs_folder() / f"{name}.checkpoint"


def _runs_folder() -> Path:
    from ritz.symbolic.cache import cache_folder

    return cache_folder() / "runs"


def _write_finished_rows(table: Any, arguments: argparse.Namespace) -> None:
    from ritz.io.writing import FORMATS, write_table

    log, out = logging.getLogger("ritz"), Path(arguments.out or "")
    if out.suffix.lower().removeprefix(".") in FORMATS:
        partial = out.with_suffix(f".partial{out.suffix}")
        if partial.resolve() == Path(arguments.file).resolve():
            partial = partial.with_suffix(f".partial{out.suffix}")
        try:
            write_table(table, partial)
            log.info(f"the finished rows are in {partial}")
        except InputError as error:
            log.error(str(error))


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: run pip install ".[cluster]" in the checkout of ritz') from None
    try:
        return Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address} ({error}): check the address") from None
