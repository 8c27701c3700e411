"""Turns the text of a shape into a series on its wall, within the engine's limits on size."""

from collections.abc import Mapping

import sympy
from sympy import S, pi

from ritz.errors import InputError
from ritz.symbolic.parsing import parse
from ritz.symbolic.series import FLANGE, FLAT, PLATING, Expr, Series, Wall, Wave
from ritz.symbolic.symbols import WAVE_NUMBERS, a, b, b_f, h, x

MOST_HARMONICS = 12  # sine and cosine products in all the terms together, once multiplied out
MOST_PRODUCTS = 120  # the same, with each power of x and y counted apart
LARGEST_WAVE_NUMBER = 50
HIGHEST_DEGREE = 12
FACTORS = 1e-12, 1e6

# Held unevaluated: SymPy would otherwise expand special angles and shifts before they are checked.
_FUNCTIONS = {name: sympy.Function(name, nargs=1) for name in ("sin", "cos")}


def as_series(text: str, wall: Wall = PLATING, fields: Mapping[str, Series] | None = None) -> Series:
    """``fields`` are further names that the text may use."""
    lengths = (x, wall.coordinate, a, b, *(h,) * (wall != PLATING), *(b_f,) * (wall == FLANGE))
    known = {sympy.Symbol(name): field for name, field in (fields or {}).items()}
    names = {symbol.name: symbol for symbol in (*lengths, *known)} | WAVE_NUMBERS
    known |= {x: Series.wave(Wave("cos", S.Zero, 1)) * a, wall.coordinate: Series.coordinate(wall)}
    series = _as_series(parse(text, names, _FUNCTIONS), wall, known)
    return Series(series, wall).map(lambda value: sympy.Add(*map(_tidied, sympy.Add.make_args(value))))


def harmonics(series: Series) -> set[tuple[Wave, Wave]]:
    """Its sine and cosine products, whatever power goes with them."""
    return {(term.along._replace(power=0), term.across._replace(power=0)) for term, _ in series}


def refuse_size(limit: int = MOST_HARMONICS, what: str = "sine and cosine products") -> None:
    raise InputError(f"the shape multiplies out to more than {limit} {what}: use fewer")


def _as_series(expression: Expr, wall: Wall, known: Mapping[Expr, Series]) -> Series:
    base, power = expression.as_base_exp()
    if expression in known:
        return known[expression]
    if expression.is_number:
        return Series.constant(_factor(expression))
    if base in (a, b, h, b_f):
        return Series.constant(expression)
    if expression.func in _FUNCTIONS.values():
        return _wave(expression.func.__name__, expression.args[0], wall)
    if expression.is_Add:
        return _checked(sum((_as_series(part, wall, known) for part in expression.args), Series()))
    if expression.is_Mul:
        factors = [_as_series(part, wall, known) for part in expression.args]
    elif expression.is_Pow and power.is_positive:
        factors = [_as_series(base, wall, known)] * int(power)
    elif expression.is_Pow:
        raise InputError(f"a shape cannot be divided by {base}: divide only by numbers, and by sides such as a and b")
    else:
        raise InputError(f"the wave number {expression} stands outside a sine or cosine: write a number there")
    product = Series.constant(1)
    for factor in factors:
        product = _checked((product * factor).map(sympy.expand))
    return product


def _wave(kind: str, angle: Expr, wall: Wall) -> Series:
    """An angle may hold x, the coordinate across and a constant together: the sum formulas part them."""
    if sympy.count_ops(angle) < 20 and not any(power.base.is_Add for power in angle.atoms(sympy.Pow)):
        along, across = sympy.symbols("along across", cls=sympy.Dummy)
        turns = sympy.expand(angle.xreplace({x: a * along, wall.coordinate: wall.start + wall.width * across}) / pi)
        numbers = [_wave_number(turns.diff(fraction)) for fraction in (along, across)]
        if None not in numbers and (phase := turns.xreplace({along: S.Zero, across: S.Zero}) * pi).is_number:
            sine, cosine = (Series.constant(_factor(trig(phase))) for trig in (sympy.sin, sympy.cos))
            for direction, number in zip(("along", "across"), numbers, strict=True):
                up, on = (Series.wave(**{direction: Wave(each, number)}, wall=wall) for each in ("sin", "cos"))
                sine, cosine = sine * on + cosine * up, cosine * on - sine * up
            return _checked(sine if kind == "sin" else cosine)
    side = f"{wall.coordinate}/{wall.width}"
    raise InputError(
        f"the engine cannot solve {kind}({angle}): the angle must be a number of half-waves along a side, "
        + ("such as 3*pi*x/a; across a flange, write a polynomial in s" if wall == FLANGE else "")
        + (f"such as 3*pi*x/a, pi*{side}/2 or m*pi*x/a" if wall != FLANGE else "")
    )


def _wave_number(number: Expr) -> Expr | None:
    if number.is_number:
        return number if number.is_Rational else sympy.Rational(str(number.evalf(12)))
    parts = number.as_coefficients_dict()
    sound = all(part == 1 or (factor.is_Integer and part in WAVE_NUMBERS.values()) for part, factor in parts.items())
    return number if sound else None


def _tidied(product: Expr) -> Expr:
    number, lengths = product.as_independent(*product.free_symbols, as_Add=False)
    return _factor(number) * lengths


def _factor(value: Expr) -> Expr:
    """Exact if it is a short fraction, alone or with a power of pi. Any other would slow every step."""
    rounded, (fraction, rest) = value.evalf(12), value.as_coeff_Mul()
    if value != 0 and not FACTORS[0] <= abs(rounded) <= FACTORS[1]:
        raise InputError(f"the shape has a factor {rounded:.3g}: scale it to between {FACTORS[0]:g} and {FACTORS[1]:g}")
    return value if fraction.q < 10**15 and rest.as_base_exp()[0] in (1, pi) else sympy.Rational(str(rounded))


def _checked(series: Series) -> Series:
    if len(harmonics(series)) > 2 * MOST_HARMONICS:
        refuse_size()
    if sum(len(sympy.Add.make_args(value)) for _, value in series) > MOST_PRODUCTS:
        refuse_size(MOST_PRODUCTS, "terms")
    for wave in {wave for term, _ in series for wave in term[:2]} - {FLAT}:
        if max(map(abs, wave.number.as_coefficients_dict().values())) > LARGEST_WAVE_NUMBER:
            raise InputError(f"the shape has {wave.number} half-waves: the limit is {LARGEST_WAVE_NUMBER}")
        if wave.power > HIGHEST_DEGREE:
            raise InputError(f"the shape is a polynomial of degree {wave.power}: the limit is {HIGHEST_DEGREE}")
    return series
