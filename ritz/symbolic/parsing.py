"""Reads mathematics from text. The text is parsed into a tree and rebuilt from a short list of nodes: it never runs."""

import ast
import warnings
from collections.abc import Callable, Mapping

import sympy

from ritz.errors import InputError
from ritz.symbolic.series import Expr

LONGEST_TEXT = 500
LARGEST_POWER = 8
LARGEST_NUMBER = 10**6


def parse(text: str, names: Mapping[str, Expr], functions: Mapping[str, Callable[..., Expr]]) -> Expr:
    """Numbers, these names and functions, ``+ - * /``, and ``**`` or ``^`` to a small whole power."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"the expression has {len(text)} characters: the limit is {LONGEST_TEXT}")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(
                " ".join(text.replace("^", "**").replace("\N{GREEK SMALL LETTER PI}", "pi").split()), mode="eval"
            )
        expression = _Reader(names, functions).read(tree.body, 1)
    except (SyntaxError, RecursionError, MemoryError, UnicodeError):
        raise InputError(f"cannot read {text!r} as mathematics: write it like sin(pi*x/a)*sin(2*pi*y/b)") from None
    if expression.has(sympy.zoo, sympy.nan, sympy.oo):
        raise InputError(f"{text!r} divides by zero")
    return expression


class _Reader:
    def __init__(self, names: Mapping[str, Expr], functions: Mapping[str, Callable[..., Expr]]) -> None:
        self.names, self.functions = {"pi": sympy.pi, **names}, functions

    def read(self, node: ast.expr, power: int) -> Expr:
        """``power`` is the product of the exponents that enclose the node, so that nesting cannot pass the limit."""
        match node:
            case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
                if value != 0 and not 1e-12 <= value <= LARGEST_NUMBER:
                    raise InputError(f"the number {ast.unparse(node)[:20]} is out of range: 1e-12 to {LARGEST_NUMBER}")
                return sympy.Rational(repr(value))
            case ast.Name(id=name) if name in self.names:
                return self.names[name]
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                return self.read(operand, power) * (-1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp(left=base, op=ast.Pow(), right=right):
                exponent = self.read(right, power)
                if not exponent.is_Integer or abs(exponent) * power > LARGEST_POWER:
                    raise InputError(f"the power in {ast.unparse(node)} must be a whole number up to {LARGEST_POWER}")
                return self.read(base, power * max(abs(int(exponent)), 1)) ** exponent
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as operator, right=right):
                return self.read(left, power) + self.read(right, power) * (-1 if isinstance(operator, ast.Sub) else 1)
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div() as operator, right=right):
                return self.read(left, power) * self.read(right, power) ** (-1 if isinstance(operator, ast.Div) else 1)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in self.functions:
                values = [self.read(argument, power) for argument in arguments]
                try:
                    return self.functions[name](*values)
                except (TypeError, ValueError):
                    raise InputError(f"{ast.unparse(node)} has the wrong arguments for {name}") from None
        raise InputError(
            f"{ast.unparse(node)!r} is not allowed here: use numbers, + - * / **, "
            f"the names {', '.join(self.names)} and the functions {', '.join(self.functions)}"
        )
