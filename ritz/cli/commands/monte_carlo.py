"""Find the scatter of a panel's strength, and its probability of failure.

A distribution is normal(MEAN, SD), lognormal(MEAN, SD), gumbel(MEAN, SD), between(LOW, HIGH), or any of
scipy.stats with its own parameters. Inputs are drawn independently. The load is the panel's axial_stress
and other stresses: from the file, from --set, or at random from --vary.

example:
  ritz monte-carlo examples/deck.toml --vary "yield_stress=lognormal(350,25)" --vary "axial_stress=gumbel(180,25)"
"""

import argparse
import logging
from collections.abc import Iterator
from typing import Any

from ritz.cli import options, output, variables
from ritz.cli.readable import table_lines


def configure(parser: argparse.ArgumentParser) -> None:
    variables.add_variable_arguments(parser, "NAME=DISTRIBUTION", "an input and its distribution")
    parser.add_argument(
        "--samples", metavar="N", type=options.positive_integer, help="by default 10000, or 100 with elastoplastic"
    )
    parser.add_argument("--seed", metavar="N", type=int, default=0, help="the same seed gives the same samples")
    parser.add_argument("--samples-out", metavar="FILE", help="write every sample with its result to this table")
    options.add_method_arguments(parser)
    output.add_output_arguments(parser, plot="draw the histogram and the ranking of the inputs")
    options.add_run_arguments(parser)
    options.add_file_arguments(parser, tables=False)


def run(arguments: argparse.Namespace) -> int:
    from ritz.studies.monte_carlo import monte_carlo

    output.check_outputs(arguments)
    panel, random = variables.base_panel(arguments), variables.assignments(arguments.vary, variables.distribution)
    with options.running(arguments) as keywords:
        study = monte_carlo(panel, samples=arguments.samples, seed=arguments.seed, **random, **keywords)
        _write(study, arguments)
    return 1 if study.refused else 0


def _write(study: Any, arguments: argparse.Namespace) -> None:
    from ritz.io.writing import write_table

    if output.output_format(arguments) == "table":
        output.emit_lines(_lines(study), arguments)
    else:
        output.emit(study.summary(), arguments)
    for warning in study.warning_list:
        logging.getLogger("ritz").warning(warning)
    if arguments.samples_out:
        write_table(study.table, arguments.samples_out)
    if arguments.plot:
        from ritz.plots.studies import monte_carlo_figure

        output.draw(monte_carlo_figure(study), arguments)


def _lines(study: Any) -> Iterator[str]:
    method = " and ".join(study.methods)
    count = len(study.table)
    yield f"{count - study.refused:,} of {count:,} samples solved (method {method}, seed {study.seed})"
    yield ""
    moments = study.strengths.agg(["mean", "std"]).rename({"std": "deviation"})
    quantiles = study.quantiles().rename(lambda level: f"{level:.0%} quantile")
    yield from table_lines(moments.T.join(quantiles.T).T.rename_axis("").reset_index())
    yield ""
    if study.loaded:
        low, high = study.failure_interval
        yield f"Probability of failure {study.failure_probability:.3g} (95% interval {low:.3g} to {high:.3g})"
    else:
        yield "No load is given: add --set axial_stress=... for the probability of failure"
    yield from ("", f"Influence on {study.response}")
    drawn = study.table[list(study.varied)].agg(["mean", "std"]).rename({"std": "deviation"})
    yield from table_lines(study.influence.round(3).join(drawn.T).reset_index())
