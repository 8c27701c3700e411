"""Turns a written shape into a series, and refuses one that breaks its supports or the engine's limits."""

import sympy
from sympy import S, pi

from ritz.errors import InputError
from ritz.symbolic.members import Supports
from ritz.symbolic.parsing import parse
from ritz.symbolic.series import Expr, Series, Wave, on_line
from ritz.symbolic.symbols import WAVE_NUMBERS, a, b, x, y

MOST_AMPLITUDES = 5
MOST_HARMONICS = 12  # sine and cosine products in all the terms together, once multiplied out
MOST_SYMBOLIC_HARMONICS = 4
LARGEST_WAVE_NUMBER = 50

# Held unevaluated: SymPy would otherwise expand special angles and shifts before they are checked.
_FUNCTIONS = {name: sympy.Function(name, nargs=1) for name in ("sin", "cos")}


def read_shapes(texts: tuple[str, ...], supports: Supports) -> list[Series]:
    """One series for each amplitude."""
    if not 0 < len(texts) <= MOST_AMPLITUDES:
        raise InputError(f"the shape has {len(texts)} terms with their own amplitude: give 1 to {MOST_AMPLITUDES}")
    shapes = [_as_series(parse(text, {"x": x, "y": y, "a": a, "b": b, **WAVE_NUMBERS}, _FUNCTIONS)) for text in texts]
    for text, shape in zip(texts, shapes, strict=True):
        if not shape.diff("x").terms:
            raise InputError(f"the shape {text} does not vary along x, so axial load cannot buckle the plate into it")
        _check_supports(text, shape, supports)
    terms = list(dict.fromkeys(term for shape in shapes for term, _ in shape))
    symbolic = any(wave.number.free_symbols for term in terms for wave in term[:2])
    limit = MOST_SYMBOLIC_HARMONICS if symbolic else MOST_HARMONICS
    if sum(len(shape.terms) for shape in shapes) > limit:
        raise InputError(f"the shape multiplies out to more than {limit} sine and cosine products: use fewer")
    if sympy.Matrix([[shape.terms.get(term, 0) for term in terms] for shape in shapes]).rank() < len(shapes):
        raise InputError("one term of the shape is a combination of the others: leave it out")
    return shapes


def _as_series(expression: Expr) -> Series:
    if expression.is_number:
        return Series.constant(expression)
    if expression.func in _FUNCTIONS.values():
        return _wave(expression.func.__name__, expression.args[0])
    if expression.is_Add:
        return sum((_as_series(part) for part in expression.args), Series())
    if expression.is_Mul:
        factors = [_as_series(part) for part in expression.args]
    elif expression.is_Pow and expression.exp.is_positive:
        factors = [_as_series(expression.base)] * int(expression.exp)
    else:
        raise InputError(
            f"the engine cannot solve a shape with {expression} exactly: "
            "use numbers times sums, products and whole powers of sines and cosines"
        )
    product = Series.constant(1)
    for factor in factors:
        product = product * factor
        _check_size(product)
    return product


def _wave(kind: str, angle: Expr) -> Series:
    if sympy.count_ops(angle) < 20:
        for variable, side in ((x, a), (y, b)):
            number = sympy.expand(angle * side / (pi * variable))
            if _is_whole(number):
                wave = Wave("sin" if kind == "sin" else "cos", number)
                series = Series.wave(along=wave) if variable == x else Series.wave(across=wave)
                _check_size(series)
                return series
    raise InputError(
        f"the engine cannot solve {kind}({angle}) exactly: the angle must be a whole number of half-waves, "
        "such as 3*pi*x/a, 2*pi*y/b or m*pi*x/a"
    )


def _is_whole(number: Expr) -> bool:
    parts = number.as_coefficients_dict()
    return all(factor.is_Integer and (part == 1 or part in WAVE_NUMBERS.values()) for part, factor in parts.items())


def _check_size(series: Series) -> None:
    if len(series.terms) > 3 * MOST_HARMONICS:
        raise InputError(f"the shape multiplies out to more than {MOST_HARMONICS} sine and cosine products: use fewer")
    for wave in (wave for term, _ in series for wave in term[:2]):
        if max(map(abs, wave.number.as_coefficients_dict().values())) > LARGEST_WAVE_NUMBER:
            raise InputError(f"the shape has {wave.number} half-waves: the limit is {LARGEST_WAVE_NUMBER}")


def _check_supports(text: str, shape: Series, supports: Supports) -> None:
    for name, support, variable, side in (("ends", supports.ends, "x", "a"), ("sides", supports.sides, "y", "b")):
        if support == "free":
            if shape.diff("y").terms:
                raise InputError(f"the shape {text} varies across the width: with free sides it must be of x alone")
            continue
        for fraction, place in ((S.Zero, "0"), (S.One, side)):
            line = {"along" if variable == "x" else "across": on_line(fraction)}
            for field, fault in ((shape, "is not zero"), (shape.diff(variable), "has a slope")):
                if (field is shape or support == "clamped") and field.reduced(**line).map(sympy.expand).terms:
                    raise InputError(
                        f"the shape {text} {fault} at {variable} = {place}, where its {name} are {support}: "
                        f"change the shape, or declare other {name}"
                    )
