"""Find the lightest plating and stiffener that carry a load.

Each size that may change gets bounds, LOW HIGH [STEP], and --profile lists designations to choose among; the
rest stays as in the file. Method hinge-line searches, and method elastoplastic confirms. A table gets one design
to a row. The exit status is 1 when nothing is feasible for some panel.

examples:
  ritz size examples/deck.toml --safety-factor 1.5 --thickness 10 22 --web-height 150 350 --plot size.png
  ritz size examples/yard.csv --thickness 10 22 --profile "HP 220x10" "HP 260x11" "HP 300x12" --out sized.xlsx
"""

import argparse
from typing import Any

from ritz import plots
from ritz.cli import options, output
from ritz.cli.findings import as_record, show
from ritz.errors import InputError

_SIZES = {  # with the default step
    "thickness": "0.5 mm",
    "web_height": "10 mm",
    "web_thickness": "0.5 mm",
    "flange_width": "10 mm",
    "flange_thickness": "1 mm",
    "spacing": "50 mm; for free sides",
    "stiffeners": "1; for supported sides, over the same width",
}


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file_arguments(parser)
    parser.add_argument(
        "--line-load", type=float, help="axial force in N for each mm of width (default: from the file's axial_stress)"
    )
    parser.add_argument("--safety-factor", type=float, default=1.0, help="on the in-plane loads (default: 1)")
    for name, step in _SIZES.items():
        flag = f"--{name.replace('_', '-')}"
        parser.add_argument(flag, nargs="+", type=float, metavar="BOUND", help=f"LOW HIGH [STEP] (step: {step})")
    parser.add_argument(
        "--profile", "--profiles", nargs="+", action="extend", metavar="DESIGNATION", help='such as "HP 260x11"'
    )
    parser.add_argument("--most-trials", type=int, default=30, metavar="N", help="runs of elastoplastic (default: 30)")
    output.add_output_arguments(parser, "draw capacity against weight for every candidate")


def run(arguments: argparse.Namespace) -> int:
    from ritz.studies.sizing import size
    from ritz.tables.account import only_panel

    output.check_outputs(arguments)
    frame = options.read_file(arguments)
    bounds = {name: bound for name in (*_SIZES, "profile") if (bound := getattr(arguments, name))}
    demands = {name: getattr(arguments, name) for name in ("line_load", "safety_factor", "most_trials")}
    if len(frame) == 1:
        return _show_sizing(size(only_panel(frame), **demands, **bounds), arguments)
    if arguments.plot:
        raise InputError(f"--plot is for one panel, and {arguments.file} holds {len(frame)}: leave it out")
    return _show_designs(size(frame, **demands, **bounds), list(bounds), arguments)


def _show_designs(table: Any, sized: list[str], arguments: argparse.Namespace) -> int:
    wanted = ("name", "feasible", *sized, "equivalent_thickness", "load_factor", "mode", "warnings", "error")
    output.emit(table, arguments, [name for name in wanted if name in table and (table[name] != "").any()])
    failed = table.assign(error=table["error"] + table["verdict"].where(~table["feasible"], ""))
    return output.exit_status(failed)


def _show_sizing(sizing: Any, arguments: argparse.Namespace) -> int:
    if arguments.plot:
        output.draw(plots.plot_sizing(sizing), arguments)
    record = as_record(sizing)
    record["trials"] = [_flat(trial) for trial in record["trials"]]
    record["design"] = record["design"] and _flat(record["design"])
    show(record, arguments, rows="trials")
    return 0 if sizing.feasible else 1


def _flat(trial: dict[str, Any]) -> dict[str, Any]:
    return trial["sizes"] | {name: value for name, value in trial.items() if name != "sizes"}
