"""A worked calculation, made by running the solver's own functions on numbers that remember their formulas.

In those functions a comment ``#: symbol [unit] meaning``, after an assignment or on the line above it, makes its value
a step. The meaning is read as an f-string. A branch goes the way that the panel's numbers take it.
"""

import ast
import inspect
import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

import numpy as np
import sympy
from sympy.printing.str import StrPrinter

from ritz.symbolic import typeset
from ritz.symbolic.series import Expr

NOTE = re.compile(r"(\w+) \[(.*?)\] (.+)")
GUARD = 1e-6  # a bound this small only keeps a division finite, and is not printed


class Traced(float):
    expression: Expr
    __array_ufunc__ = None  # or a NumPy number on its left would take it for a plain one

    def __new__(cls, value: float, expression: Expr) -> "Traced":
        number = super().__new__(cls, value)
        number.expression = expression
        return number


def _formula(number: Any) -> Expr:
    if isinstance(number, Traced):
        return number.expression
    fraction = sympy.Rational(float(number)).limit_denominator(12)
    return fraction if float(fraction) == number else sympy.Float(number, 7)


def _apply(numeric: Callable[..., Any], symbolic: Callable[..., Expr], *numbers: Any) -> Any:
    with np.errstate(all="ignore"):
        value = float(numeric(*map(np.float64, numbers)))
    traced = any(isinstance(number, Traced) for number in numbers)
    return Traced(value, symbolic(*map(_formula, numbers))) if traced else value


def _bound(choose: Callable[..., Any], symbolic: Callable[..., Expr], *numbers: Any) -> Any:
    chosen = choose(numbers)
    if not any(isinstance(number, Traced) for number in numbers):
        return chosen
    shown = [n for n in numbers if n is chosen or isinstance(n, Traced) or not (0 < n < GUARD or math.isinf(n))]
    return _apply(lambda *_: chosen, partial(symbolic, evaluate=False), *shown)


for _name in ("add", "sub", "mul", "truediv", "pow", "neg", "abs"):
    _act = getattr(operator, _name)
    setattr(Traced, f"__{_name}__", lambda *numbers, act=_act: _apply(act, act, *numbers))
    setattr(Traced, f"__r{_name}__", lambda *numbers, act=_act: _apply(act, act, *numbers[::-1]))
_FUNCTIONS = {name: partial(_apply, getattr(np, name), getattr(sympy, name)) for name in ("sqrt", "cbrt", "sin", "log")}
_FUNCTIONS |= {"min": partial(_bound, min, sympy.Min), "max": partial(_bound, max, sympy.Max)}


@dataclass(frozen=True)
class Line:
    """One step. Without an expression it is an input, or a number that the solver searched for."""

    heading: str
    meaning: str
    symbol: Expr
    expression: Expr | None
    value: float
    unit: str

    def with_numbers(self, lines: Iterable["Line"]) -> str:
        """The expression with the value of each symbol in its place, to seven digits."""
        written = {line.symbol: f"({line.value:.7g})" if line.value < 0 else f"{line.value:.7g}" for line in lines}
        return _Numbers(written).doprint(self.expression).replace("**", "^")

    def latex(self) -> str:
        formula = [] if self.expression is None else typeset.lines(self.expression, typeset.LATEX)
        number = (
            sympy.latex(sympy.Float(self.value, 7), mul_symbol="times") + rf"\ \mathrm{{{self.unit.replace(' ', '~')}}}"
        )
        rows = r" \\ & ".join(formula) + (r" \\ = {} & " if len(formula) > 1 else " = " * len(formula))
        return rf"\begin{{aligned}} {sympy.latex(self.symbol)} = {{}} & {rows}{number} \end{{aligned}}"

    def as_dict(self) -> dict[str, Any]:
        return vars(self) | {
            "symbol": str(self.symbol),
            "expression": None if self.expression is None else str(self.expression),
        }

    def _repr_markdown_(self) -> str:
        return f"{self.meaning}\n\n$$\n{self.latex()}\n$$"


class _Numbers(StrPrinter):
    def __init__(self, written: Mapping[Expr, str]) -> None:
        super().__init__()
        self._print_Symbol = written.get


class Worksheet:
    def __init__(self) -> None:
        self.heading = ""
        self._lines: dict[Expr, Line] = {}
        self._checks: dict[Expr, Expr] = {}

    def step(self, note: str, number: Any, expression: Expr | None = None) -> Any:
        """The number under the note's symbol. Of a tuple, that is the first."""
        if isinstance(number, tuple):
            return self.step(note, number[0]), *number[1:]
        expression = getattr(number, "expression", None) if expression is None else expression
        if expression is not None and expression.is_Atom:
            return Traced(number, expression)
        name, unit, meaning = NOTE.fullmatch(note).groups()  # type: ignore[union-attr]
        for line in self._lines.values():
            if expression is not None and (line.symbol.name, line.expression) == (name, expression):
                return Traced(number, line.symbol)
        symbol = sympy.Dummy(name, real=True)
        self._lines[symbol] = Line(self.heading, meaning, symbol, expression, float(number), unit)
        return Traced(number, symbol)

    def record(self, kind: type, row: Any, formulas: Mapping[str, Any], symbols: Mapping[str, Any]) -> Any:
        """A record's fields as steps. ``formulas`` are those that have one, in ``symbols`` (numbers, by name)."""
        fields = {name: row[name].tolist() for name in row.dtype.names}
        for name, note in self.notes(kind).items():
            values, steps = np.asarray(row[name]), []
            expressions = formulas.get(name) if values.ndim else [formulas.get(name)]
            for index, expression in zip(np.ndindex(values.shape), expressions, strict=True):  # type: ignore[arg-type]
                formula = None if expression is None else in_symbols(expression, symbols)
                steps.append(
                    self.step(note.replace(" ", "".join(str(i + 1) for i in index) + " ", 1), values[index], formula)
                )
            fields[name] = np.array(steps, dtype=object).reshape(values.shape)[()]
        return SimpleNamespace(**fields)

    @staticmethod
    def notes(kind: type) -> dict[str, str]:
        return dict(re.findall(r"(\w+): .*#: (.*)", inspect.getsource(kind)))

    def run(self, function: Any, *arguments: Any) -> Any:
        """A compiled function's Python source, on traced numbers."""
        names = {
            name: partial(self.run, v) if hasattr(v, "py_func") else v
            for name, v in function.py_func.__globals__.items()
        }
        names |= _FUNCTIONS | {"pi": Traced(math.pi, sympy.pi), "_step": self._noted}
        exec(_with_steps(function.py_func), names)
        return names[function.__name__](*arguments)

    def check(self, found: Traced, residual: Any) -> None:
        """Wherever this searched-for number is shown, show the equation that it satisfies."""
        self._checks[found.expression] = _formula(residual)

    def lines(self, note: str, result: Any) -> list[Line]:
        """The steps that the result rests on, and the result. A symbol that recurs is numbered."""
        name, unit, meaning = NOTE.fullmatch(note).groups()  # type: ignore[union-attr]
        last = Line(self.heading, meaning, sympy.Dummy(name), _formula(result), float(result), unit)
        needed = set(self._needed(last.expression, set()))
        names: dict[Expr, Expr] = {}
        shown = [*(line for symbol, line in self._lines.items() if symbol in needed), last]
        for line in shown:
            first = line.symbol.name
            numbered = (f"{first}{'_' * ('_' not in first)}{count}" if count > 1 else first for count in range(1, 99))
            names[line.symbol] = next(s for s in map(sympy.Symbol, numbered) if s not in names.values())
        with sympy.evaluate(False):
            formulas = [
                line.expression if line.expression is None else line.expression.xreplace(names) for line in shown
            ]
        return [
            Line(s.heading, s.meaning, names[s.symbol], f, s.value, s.unit)
            for s, f in zip(shown, formulas, strict=True)
        ]

    def _noted(self, note: str, number: Any) -> Any:
        return self.step(note, number) if isinstance(number, Traced | tuple) else number

    def _needed(self, expression: Expr | None, seen: set[Expr]) -> Iterator[Expr]:
        for symbol in () if expression is None else expression.free_symbols - seen:
            seen.add(symbol)
            yield from (symbol, *self._needed(self._lines[symbol].expression, seen))
            yield from self._needed(self._checks.get(symbol), seen)


def in_symbols(expression: Expr, numbers: Mapping[str, Any]) -> Expr:
    """The engine's expression, in the sheet's symbols for these numbers."""
    counts = {symbol: _formula(float(numbers[symbol.name])) for symbol in expression.free_symbols}
    expression = expression.xreplace({test: test.xreplace(counts) for test in expression.atoms(sympy.KroneckerDelta)})
    return expression.xreplace({symbol: _formula(numbers[symbol.name]) for symbol in expression.free_symbols})


def law(function: Any, **samples: float) -> Expr:
    """A compiled function as one formula, on the branch that these values of its arguments take."""
    sheet = Worksheet()
    sheet._noted = lambda note, number: number  # type: ignore[method-assign]
    found = sheet.run(function, *(Traced(value, sympy.Symbol(name, real=True)) for name, value in samples.items()))
    at_samples = {sympy.Symbol(name, real=True): value for name, value in samples.items()}
    return found.expression.replace(
        lambda part: isinstance(part, sympy.Min | sympy.Max),
        lambda bound: min(bound.args, key=lambda argument: abs((argument - bound).subs(at_samples))),
    )


@cache
def _with_steps(function: Any) -> Any:
    source = inspect.getsource(function)
    tree, lines = ast.parse(source), source.splitlines()
    tree.body[0].decorator_list = []  # type: ignore[attr-defined]
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign | ast.Return) and node.value:
            above, own = lines[node.lineno - 2].strip(), lines[node.lineno - 1]
            if note := (above if above.startswith("#:") else own).partition("#: ")[2]:
                node.value = ast.Call(
                    ast.Name("_step", ast.Load()), [ast.parse(f'f"{note}"', mode="eval").body, node.value], []
                )
    return compile(ast.fix_missing_locations(tree), inspect.getfile(function), "exec")
