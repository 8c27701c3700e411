"""Find the lightest plating and stiffener that carry a load.

Each size that may change gets bounds, LOW HIGH [STEP]; the rest stays as in the file. Method hinge-line
searches, and method elastoplastic confirms. The exit status is 1 when nothing is feasible.

example:
  ritz size examples/deck.toml --safety-factor 1.5 --thickness 10 22 --web-height 150 350 --plot size.png
"""

import argparse
from typing import Any

from ritz.cli import options, output
from ritz.cli.findings import as_record, show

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
    options.add_file_arguments(parser, tables=False)
    parser.add_argument(
        "--line-load", type=float, help="axial force in N for each mm of width (default: from the file's axial_stress)"
    )
    parser.add_argument("--safety-factor", type=float, default=1.0, help="on the in-plane loads (default: 1)")
    for name, step in _SIZES.items():
        flag = f"--{name.replace('_', '-')}"
        parser.add_argument(flag, nargs="+", type=float, metavar="BOUND", help=f"LOW HIGH [STEP] (step: {step})")
    parser.add_argument("--most-trials", type=int, default=30, metavar="N", help="runs of elastoplastic (default: 30)")
    output.add_output_arguments(parser, "draw capacity against weight for every candidate")


def run(arguments: argparse.Namespace) -> int:
    from ritz.io.panel_file import read_panel
    from ritz.studies.sizing import size

    output.check_outputs(arguments)
    sizing = size(
        read_panel(arguments.file, encoding=arguments.encoding),
        line_load=arguments.line_load,
        safety_factor=arguments.safety_factor,
        most_trials=arguments.most_trials,
        **{name: bound for name in _SIZES if (bound := getattr(arguments, name))},
    )
    if arguments.plot:
        from ritz.plots.canvas import save
        from ritz.plots.sizing import plot_sizing

        save(plot_sizing(sizing).figure, arguments.plot)
    record = as_record(sizing)
    record["trials"] = [_flat(trial) for trial in record["trials"]]
    record["design"] = record["design"] and _flat(record["design"])
    show(record, arguments, rows="trials")
    return 0 if sizing.feasible else 1


def _flat(trial: dict[str, Any]) -> dict[str, Any]:
    return trial["sizes"] | {name: value for name, value in trial.items() if name != "sizes"}
