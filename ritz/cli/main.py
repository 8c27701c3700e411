"""Parses the command line and runs a subcommand."""

import argparse
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from ritz.cli import commands
from ritz.errors import RitzError, SolverError

DESCRIPTION = """Collapse loads of welded plates and stiffened panels. Units are mm, N and MPa.

example:
  ritz solve examples/deck.toml --plot deck.png

Exit status 0: every row solved. 1: some rows were refused. 2: the file or the call is unusable."""


def build_parser() -> argparse.ArgumentParser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(prog="ritz", description=DESCRIPTION, formatter_class=layout)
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
    arguments = build_parser().parse_args(argv)
    try:
        return arguments.run(arguments)
    except RitzError as error:
        print(f"ritz: {error}", file=sys.stderr)
        return 1 if isinstance(error, SolverError) else 2
