"""Turns a written shape into a series, and refuses one that breaks its supports or the engine's limits."""

import numpy as np
import sympy
from sympy import S, pi

from ritz.errors import InputError
from ritz.symbolic.members import Supports
from ritz.symbolic.parsing import parse
from ritz.symbolic.series import Expr, Series, Term, Wave, on_line
from ritz.symbolic.symbols import WAVE_NUMBERS, a, b, x, y

MOST_AMPLITUDES = 5
MOST_HARMONICS = 12  # sine and cosine products in all the terms together, once multiplied out
MOST_SYMBOLIC_HARMONICS = 4
LARGEST_WAVE_NUMBER = 50
MOST_AIRY_HARMONICS = 64  # which decides how long a derivation takes
MOST_SYMBOLIC_AIRY_HARMONICS = 20
FACTORS = 1e-12, 1e6
PEAK_STEPS = 240  # along each side, where a peak is looked for

# Held unevaluated: SymPy would otherwise expand special angles and shifts before they are checked.
_FUNCTIONS = {name: sympy.Function(name, nargs=1) for name in ("sin", "cos")}


def read_shapes(texts: tuple[str, ...], supports: Supports) -> list[Series]:
    """One series for each amplitude."""
    if not 0 < len(texts) <= MOST_AMPLITUDES:
        raise InputError(f"the shape has {len(texts)} terms with their own amplitude: give 1 to {MOST_AMPLITUDES}")
    shapes = [as_series(text) for text in texts]
    for text, shape in zip(texts, shapes, strict=True):
        if not shape.diff("x").terms:
            raise InputError(f"the shape {text} does not vary along x, so axial load cannot buckle the plate into it")
        _check_supports(text, shape, supports)
    terms = list(dict.fromkeys(term for shape in shapes for term, _ in shape))
    symbolic = any(wave.number.free_symbols for term in terms for wave in term[:2])
    limit = MOST_SYMBOLIC_HARMONICS if symbolic else MOST_HARMONICS
    if sum(len(shape.terms) for shape in shapes) > limit:
        _refuse_size(limit)
    harmonics = {term for term, _ in _squared(terms)}
    if len(harmonics) > (limit := MOST_SYMBOLIC_AIRY_HARMONICS if symbolic else MOST_AIRY_HARMONICS):
        raise InputError(
            f"the shape's stress function would have {len(harmonics)} harmonics, and the limit is {limit}: "
            "use fewer terms, or terms that share their wave numbers"
        )
    if sympy.Matrix([[shape.terms.get(term, 0) for term in terms] for shape in shapes]).rank() < len(shapes):
        raise InputError("one term of the shape is a combination of the others: leave it out")
    return shapes


def as_series(text: str) -> Series:
    return _as_series(parse(text, {"x": x, "y": y, "a": a, "b": b, **WAVE_NUMBERS}, _FUNCTIONS)).map(_factor)


def describe(shapes: list[Series]) -> dict[str, list[Expr]]:
    """For compiling. "waves" is the largest number of half-waves along and across, and "harmonics" all those along."""
    terms = [term for shape in shapes for term, _ in shape]
    along, across = {term.along.number for term in terms}, {term.across.number for term in terms}
    return {
        "shapes": [shape.as_expr() for shape in shapes],
        "waves": [sympy.Max(*along), sympy.Max(*across)],
        "harmonics": sorted(along, key=sympy.default_sort_key),
        "cosines": [sum(wave.kind == "cos" for term in terms for wave in term[:2])],
    }


def peak(field: Series, line: Expr | None = None) -> tuple[Expr, Expr, Expr]:
    """The value that is furthest from zero, and where, as fractions of the sides; or that on one line along x."""
    along = [sympy.Rational(step, PEAK_STEPS) for step in range(PEAK_STEPS + 1)]
    across, on_unit_plate = (
        along if line is None else [line],
        sympy.lambdify([x, y], field.as_expr().subs({a: 1, b: 1})),
    )
    grid = np.meshgrid(np.array(along, dtype=float), np.array(across, dtype=float))
    row, column = divmod(int(np.abs(on_unit_plate(*grid) + 0 * grid[0]).round(12).argmax()), len(along))
    return value_at(field.as_expr(), along[column], across[row]), along[column], across[row]


def value_at(field: Expr, along: Expr, across: Expr) -> Expr:
    value = field.xreplace({x: along * a, y: across * b})
    return value.xreplace({wave: wave.evalf() for wave in value.atoms(sympy.sin, sympy.cos) if wave.is_number})


def _squared(terms: list[Term]) -> Series:
    return Series((term, S.One) for first in terms for second in terms for term, _ in _unit(first) * _unit(second))


def _unit(term: Term) -> Series:
    return Series([(term, S.One)])


def _factor(value: Expr) -> Expr:
    """A fraction, exact unless the number holds pi or very many digits, which would slow every step."""
    rounded = value.evalf(12)
    if value != 0 and not FACTORS[0] <= abs(rounded) <= FACTORS[1]:
        raise InputError(f"the shape has a factor {rounded:.3g}: scale it to between {FACTORS[0]:g} and {FACTORS[1]:g}")
    return value if value.is_Rational and value.q < 10**15 else sympy.Rational(str(rounded))


def _as_series(expression: Expr) -> Series:
    if expression.is_number:
        return Series.constant(_factor(expression))
    if expression.func in _FUNCTIONS.values():
        return _wave(expression.func.__name__, expression.args[0])
    if expression.is_Add:
        total = sum((_as_series(part) for part in expression.args), Series())
        _check_size(total)
        return total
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
        if len(product.terms) * len(factor.terms) > MOST_HARMONICS**2:
            _refuse_size()
        product = product * factor
        _check_size(product)
    return product


def _wave(kind: str, angle: Expr) -> Series:
    if sympy.count_ops(angle) < 20 and not any(power.base.is_Add for power in angle.atoms(sympy.Pow)):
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


def _refuse_size(limit: int = MOST_HARMONICS) -> None:
    raise InputError(f"the shape multiplies out to more than {limit} sine and cosine products: use fewer")


def _check_size(series: Series) -> None:
    if len(series.terms) > 2 * MOST_HARMONICS:
        _refuse_size()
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
                        "change the shape" + ", or declare other supports" * (name == "sides" or field is not shape)
                    )
