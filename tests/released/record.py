"""Lists every public name, argument and flag. ``api.json`` is this list for the release at commit ba69067.

python tests/released/record.py > api.json    # with the release on the path
"""

import argparse
import inspect
import json
from importlib import import_module
from unittest import mock

MODULES = [
    *("ritz", "ritz.plots", "ritz.symbols", "ritz.data", "ritz.io.calculix", "ritz.formulas"),
    *(f"ritz.formulas.{source}" for source in ("kim", "paik_lee", "seo", "yao")),
]


def arguments(function):
    """[name, kind, whether it has a default] for each, in order."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[p.name, p.kind.name, p.default is not p.empty] for p in parameters]


def names():
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{module.__name__}.{name}"] = (
                arguments(value) if inspect.isroutine(value) or inspect.isclass(value) else []
            )
            if inspect.isclass(value) and not issubclass(value, Exception):
                for attribute in {*dir(value), *getattr(value, "__annotations__", ())}:
                    if not attribute.startswith("_"):
                        member = getattr(value, attribute, None)
                        found[f"{module.__name__}.{name}.{attribute}"] = (
                            arguments(member) if inspect.isroutine(member) else []
                        )
    return dict(sorted(found.items()))


class _Parsed(Exception):
    pass


def flags(commands):
    """For each command, its flags and positional arguments, each with its choices."""
    from ritz.cli.main import main

    def stop(parser, *_, **__):
        raise _Parsed(parser)

    found = {}
    for command in commands:
        with mock.patch.object(argparse.ArgumentParser, "parse_known_args", stop):
            try:
                main([command])
            except _Parsed as parsed:
                (parser,) = parsed.args
        choices = [action.choices for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
        actions = (choices[0][command] if choices else parser)._actions
        found[command] = {
            flag: sorted(map(str, a.choices or ())) for a in actions for flag in a.option_strings or [a.dest]
        }
    return found


def columns():
    """The result columns of each method."""
    import ritz

    plate = ritz.Panel(length=2400, spacing=800, thickness=14, yield_stress=315, axial_stress=100, half_waves=3)
    special = {"kim": plate.replace(opening_length=600, opening_width=400)}
    options = {"custom": {"modes": [ritz.Mode("own", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield())]}}
    return {m: list(ritz.solve(special.get(m, plate), m, **options.get(m, {})).to_dict()) for m in ritz.methods()}


if __name__ == "__main__":
    commands = "buckling capacity deck derive export monte-carlo opening report size solve stiffness sweep validate"
    parts = {"names": names(), "flags": flags(commands.split()), "columns": columns()}
    rows = (
        ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in part.items()) for part in parts.values()
    )
    print("{" + ",\n".join(f'"{name}": {{\n{body}\n}}' for name, body in zip(parts, rows, strict=True)) + "}")
