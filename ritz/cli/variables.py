"""Reads NAME=VALUES from the command line: fixed values, lists, ranges and distributions."""

import argparse
import ast
import math
from collections.abc import Callable
from decimal import Decimal, DecimalException
from typing import Any

from ritz.cli.options import read_one_panel
from ritz.errors import InputError
from ritz.model.fields import FIELDS, likely_field
from ritz.model.panel import Panel
from ritz.tables.columns import is_blank

EULER_GAMMA = 0.5772156649015329


def add_variable_arguments(parser: argparse.ArgumentParser, metavar: str, help: str) -> None:
    parser.add_argument("--vary", metavar=metavar, action="append", required=True, help=f"{help}; may be repeated")
    parser.add_argument(
        "--set", metavar="NAME=VALUE", action="append", default=[], help="change an input of the panel; may be repeated"
    )


def base_panel(arguments: argparse.Namespace) -> Panel:
    """FILE, with the changes of --set."""
    changes = assignments(arguments.set, lambda _, text: None if is_blank(text) else text)
    return read_one_panel(arguments).replace(**changes)


def assignments(texts: list[str], read: Callable[[str, str], Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for text in texts:
        name, equals, value = (part.strip() for part in text.partition("="))
        name = name.lower().replace("-", "_")
        if not equals:
            raise InputError(f"{text!r} has no value: write it as NAME=VALUE")
        if name not in FIELDS:
            hint = f"did you mean {likely}?" if (likely := likely_field(name)) else f"use one of {', '.join(FIELDS)}"
            raise InputError(f"{name} is not an input of a panel: {hint}")
        if name in found:
            raise InputError(f"{name} is given twice: give it once")
        found[name] = read(name, value)
    return found


def grid_values(name: str, text: str) -> list[Any]:
    """``10,12,15`` or ``10:20:2``, or a list of both kinds. A dash stands for "not given"."""
    values: list[Any] = []
    for item in text.split(","):
        if not item.strip():
            raise InputError(f"{name} = {text!r} has an empty value: write 10,12,15 or START:STOP:STEP")
        values += _range(name, item) if ":" in item else [None if is_blank(item) else item]
    return values


def distribution(name: str, text: str) -> Any:
    """A call such as ``normal(16, 0.4)`` or ``weibull_min(c=8, scale=350)``. It is parsed, never run."""
    from scipy import stats

    try:
        call = ast.parse(text, mode="eval").body
        if not isinstance(call, ast.Call) or not isinstance(call.func, ast.Name):
            raise ValueError("it is not a distribution")
        given = [float(ast.literal_eval(value)) for value in call.args]
        named = {str(keyword.arg): float(ast.literal_eval(keyword.value)) for keyword in call.keywords}
        if call.func.id in BY_MOMENTS:
            family, parameters = BY_MOMENTS[call.func.id](*given, **named)
            return getattr(stats, family)(**parameters)
        if call.func.id == "uniform" and given:
            raise ValueError("SciPy's uniform takes a start and a width, which is easily misread")
        if not isinstance(getattr(stats, call.func.id, None), stats.rv_continuous | stats.rv_discrete):
            raise ValueError(f"{call.func.id} is not in scipy.stats")
        return getattr(stats, call.func.id)(*given, **named)
    except (SyntaxError, ValueError, TypeError, ArithmeticError) as error:
        raise InputError(
            f"cannot read {name} = {text!r} ({error}): write normal(MEAN, SD), lognormal(MEAN, SD), gumbel(MEAN, SD), "
            "between(LOW, HIGH), or a distribution of scipy.stats with its parameters"
        ) from None


def _range(name: str, text: str) -> list[float]:
    from ritz.studies.variation import check_count

    try:
        start, stop, step = map(Decimal, text.split(":"))  # exact, so that 0:0.3:0.1 reaches 0.3
        count = math.floor((stop - start) / step) + 1
    except (ValueError, OverflowError, DecimalException):
        count = 0
    if count < 1:
        raise InputError(f"{name} = {text!r} is not a range: write START:STOP:STEP, with a step toward the stop")
    check_count(count)
    return [float(start + index * step) for index in range(count)]


def _normal(mean: float, sd: float) -> tuple[str, dict[str, float]]:
    return "norm", {"loc": mean, "scale": sd}


def _lognormal(mean: float, sd: float) -> tuple[str, dict[str, float]]:
    spread = 1 + (sd / mean) ** 2
    return "lognorm", {"s": math.copysign(math.sqrt(math.log(spread)), sd), "scale": mean / math.sqrt(spread)}


def _gumbel(mean: float, sd: float) -> tuple[str, dict[str, float]]:
    scale = sd * math.sqrt(6) / math.pi
    return "gumbel_r", {"loc": mean - EULER_GAMMA * scale, "scale": scale}


def _between(low: float, high: float) -> tuple[str, dict[str, float]]:
    return "uniform", {"loc": low, "scale": high - low}


# Engineers know a quantity's mean and deviation, not SciPy's shape and scale.
BY_MOMENTS: dict[str, Callable[..., tuple[str, dict[str, float]]]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "between": _between,
}
