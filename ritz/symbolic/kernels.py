"""SymPy expressions compiled for NumPy arrays."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

import numpy as np

from ritz.model.arrays import Array
from ritz.symbolic import profiles


@dataclass(frozen=True)
class Kernel:
    """Several expressions as one function. It holds only text, so it can be cached and sent to workers."""

    arguments: tuple[str, ...]
    source: str

    def __call__(self, values: Mapping[str, Any]) -> Array:
        """The expressions, stacked on a new first axis, at the values of their symbols (by name)."""
        results = self.each(values)
        stacked = np.empty((len(results), *np.broadcast_shapes(*{getattr(r, "shape", ()) for r in results})))
        for index, result in enumerate(results):
            stacked[index] = result  # a constant comes back as a scalar
        return stacked

    def each(self, values: Mapping[str, Any]) -> list[Any]:
        """The expressions one by one, each no larger than its own symbols make it."""
        return _function(self.source)(*[values[name] for name in self.arguments])


def compile_kernel(expressions: Sequence[Any]) -> Kernel:
    """Lambdify with common subexpressions. The symbols' names must be Python identifiers."""
    import sympy

    expressions = [sympy.sympify(expression, strict=True) for expression in expressions]
    # SymPy would print a Kronecker delta as a test on one number, which fails on an array.
    step = sympy.Function("heaviside")
    expressions = [e.replace(sympy.KroneckerDelta, lambda i, j: step(-abs(i - j), 1)) for e in expressions]
    symbols = sorted(set().union(*(expression.free_symbols for expression in expressions)), key=str)
    function = sympy.lambdify(symbols, expressions, modules="numpy", cse=True, docstring_limit=0)
    return Kernel(tuple(map(str, symbols)), _definitions(expressions) + inspect.getsource(function))


def _definitions(expressions: Sequence[Any]) -> str:
    """Source text for the functions of ``ritz.symbolic.functions`` that occur, each source written once."""
    import sympy

    used = {call.func for e in expressions for call in e.atoms(sympy.Function) if hasattr(call, "_imp_")}
    sources: dict[profiles.Source, str] = {}
    lines = []
    for function in sorted(used, key=str):
        parts = [
            sources.setdefault(part, f"source_{len(sources)}") if isinstance(part, profiles.Source) else repr(part)
            for part in function._imp_
        ]
        lines.append(f"{function.__name__} = {type(function._imp_).__name__}({', '.join(parts)})\n")
    return "".join([*(f"{name} = {source!r}\n" for source, name in sources.items()), *lines])


@cache
def _function(source: str) -> Callable[..., list[Any]]:
    namespace: dict[str, Any] = {**vars(np), **vars(profiles), "reduce": reduce}
    exec(source, namespace)
    return namespace["_lambdifygenerated"]
