"""Parses the command line and runs a subcommand."""

import argparse
import io
import logging
import os
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from importlib import import_module

from ritz.cli import commands
from ritz.errors import RitzError, SolverError

DESCRIPTION = """Collapse loads of welded plates and stiffened panels. Units are mm, N and MPa.

example:
  ritz solve examples/deck.toml --plot deck.png

Exit status 0: every row solved. 1: some rows were refused. 2: the file or the call is unusable."""

INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"ritz {version('ritz')}")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(prog="ritz", description=DESCRIPTION, formatter_class=layout)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        text = module.__doc__ or ""
        subparser = subparsers.add_parser(
            found.name.replace("_", "-"), help=text.partition("\n")[0], description=text, formatter_class=layout
        )
        module.configure(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack the letters of a panel's name
    with _messages() as log:
        try:
            arguments = build_parser().parse_args(argv)
            with _lettering(arguments):
                status = arguments.run(arguments)
            sys.stdout.flush()
            return status
        except RitzError as error:
            log.error(str(error))
            return 1 if isinstance(error, SolverError) else 2
        except KeyboardInterrupt as stop:
            log.error(str(stop) or "interrupted")
            return INTERRUPTED
        except BrokenPipeError:
            _drop_unwritten_output()  # the reader has seen enough
            return PIPE_CLOSED
        except OSError as error:
            log.error(f"cannot use {error.filename or 'the output'} ({error.strerror or error})")
            _drop_unwritten_output()
            return 2
        except MemoryError:
            log.error("out of memory: split the table into smaller ones")
            return 2


def _drop_unwritten_output() -> None:
    """Python would try to write it again on exit, and complain."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _lettering(arguments: argparse.Namespace) -> AbstractContextManager[None]:
    if not getattr(arguments, "plot", None):
        return nullcontext()  # which spares the import of Matplotlib
    from ritz.plots.canvas import own_lettering

    return own_lettering()


@contextmanager
def _messages() -> Iterator[logging.Logger]:
    """Sends the package's messages to standard error."""
    log, handler = logging.getLogger("ritz"), logging.StreamHandler(sys.stderr)
    handler.setFormatter(logging.Formatter("ritz: %(message)s"))
    level = log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield log
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
