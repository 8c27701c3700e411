"""The printed steps are the calculation: recomputed with a calculator's functions, they give the solver's answer."""

import ast
import math
import re
from pathlib import Path

import pytest
import sympy
from pytest import approx

import ritz
from ritz.cli.main import main
from ritz.collapse import bay

DECK = str(Path(__file__).parents[2] / "examples" / "deck.toml")
CALCULATOR = {name: getattr(math, name) for name in ("sqrt", "log", "sin", "cos", "tan", "exp", "floor", "pi")}
CALCULATOR |= {"Min": min, "Max": max, "Abs": abs, "cot": lambda x: 1 / math.tan(x)}
CALCULATOR["sinc"] = lambda x: math.sin(x) / x if x else 1
PLATE = {"length": 2400, "spacing": 800, "thickness": 14, "yield_stress": 315}
FLAT = PLATE | {"web_height": 200, "web_thickness": 11}


def test_the_commands_text_gives_the_strength_from_the_inputs(capsys):
    assert main(["derive", "local-overall", "--panel", DECK]) == 0
    text, known = capsys.readouterr().out.replace("\n" + " " * 8, " ").replace("^", "**"), {}
    step = r"^(\w+) = (\S+?)[ :].*$|^(\w+): .*\n    = (.*)\n    = (.*)\n    = (\S+)"
    for given, number, symbol, formula, with_numbers, printed in re.findall(step, text, re.MULTILINE):
        known[given or symbol] = float(number) if given else eval(formula, CALCULATOR | known)
        if symbol:
            assert known[symbol] == approx(float(printed), rel=1e-4, abs=1e-4), symbol
            assert eval(with_numbers, CALCULATOR) == approx(float(printed), rel=1e-4, abs=1e-4), symbol
    assert len(known) > 80
    assert known["R_u"] == approx(ritz.solve(ritz.read_panel(DECK)).ratio_local_overall, rel=1e-6)
    assert (known["U_p"], known["U_c"]) == approx((0, 0), abs=1e-4)


@pytest.mark.parametrize(
    ("inputs", "name", "shown", "absent"),
    [
        (PLATE | {"thickness": 9, "edges": "unrestrained"}, "local-yield", "exp(", "Euler"),
        (PLATE | {"thickness": 9}, "local-yield", "edges yield", "exp("),
        (PLATE | {"thickness": 40}, "local-yield", "tensile strips yield", "Euler"),
        (PLATE | {"thickness": 16.2, "imperfections": "none"}, "local-yield", "at first yield", "Euler"),
        (FLAT | {"profile": "bulb"}, "local-overall", "sways in place of", "supported"),
        (FLAT | {"thickness": 16.2, "imperfections": "none"}, "local-overall", "plating at first yield", "supported"),
        (FLAT, "overall", "held flat", "softened"),
        (FLAT | {"ends": "pinned", "profile": "double-flat"}, "local-overall", "moment at the ends", "two spans"),
        (FLAT | {"web_height": 260}, "tripping", "shed by waving", "moment at the ends"),
        (FLAT | {"sides": "supported", "stiffeners": 2, "web_height": 70}, "local-overall", "near the sides", "wide"),
        (FLAT | {"imperfections": "none"}, "local-overall", "straight stiffener", "supported"),
    ],
)
def test_each_panel_gets_the_steps_of_its_own_supports(inputs, name, shown, absent):
    result, known = ritz.solve(ritz.Panel(**inputs)), {}
    lines = result.details.worked(name)
    for line in lines:  # a symbol that no earlier line defines would raise here
        known[line.symbol.name] = (
            line.value if line.expression is None else eval(str(line.expression), CALCULATOR | known)
        )
        assert known[line.symbol.name] == approx(line.value, rel=1e-6, abs=1e-6), line
        assert line.meaning
        if line.symbol.name.startswith("U_"):
            assert line.value == approx(0, abs=5e-4)
    assert known["R_u"] == approx(result.details[name].ratio, rel=1e-6)
    text = " ".join(f"{line.heading} {line.meaning} {line.expression}" for line in lines)
    assert shown in text and absent not in text
    # A value of the solver's that slipped in as a bare number could not be checked.
    assert len(set().union(*(line.expression.atoms(sympy.Float) for line in lines if line.expression is not None))) <= 4


@pytest.mark.parametrize("path", sorted(Path(bay.__file__).parent.glob("*.py")), ids=lambda path: path.stem)
def test_every_note_in_the_mechanics_stands_where_the_worksheet_finds_it(path):
    """A formatter that wraps a statement moves its note to the last line, and the step would vanish in silence."""
    source = path.read_text("utf-8")
    kinds = ast.Assign | ast.AnnAssign | ast.Return
    starts = {node.lineno for node in ast.walk(ast.parse(source)) if isinstance(node, kinds)}
    for number, line in enumerate(source.splitlines(), start=1):
        if re.search(r"(^|\s)#: ", line):
            assert number + line.lstrip().startswith("#:") in starts, line


def test_a_mode_that_the_panel_lacks_is_refused(capsys):
    assert main(["derive", "tripping", "--panel", DECK.replace("deck", "tanker_plate")]) == 2
    assert "does not apply" in capsys.readouterr().err
