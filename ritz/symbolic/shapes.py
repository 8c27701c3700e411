"""The plating's shapes, checked against their supports and the engine's limits."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic.members import Supports
from ritz.symbolic.reading import MOST_HARMONICS, MOST_PRODUCTS, as_series, harmonics, refuse_size
from ritz.symbolic.series import Expr, Series, Term, Wave, on_line
from ritz.symbolic.symbols import a, b, x, y

MOST_AMPLITUDES = 6
MOST_SYMBOLIC_HARMONICS = 4
MOST_AIRY_HARMONICS = 64  # which decides how long a derivation takes
MOST_SYMBOLIC_AIRY_HARMONICS = 20
PEAK_STEPS = 240  # along each side, where a peak is looked for
ROUNDING = 1e-10  # of a shape's largest factor: what is left of a zero after its numbers were rounded


def read_shapes(texts: tuple[str, ...], supports: Supports) -> list[Series]:
    """One series for each amplitude, of plating that deflects on its own."""
    check_count(len(texts))
    shapes = [read_plating(text, supports)[0] for text in texts]
    for text, shape in zip(texts, shapes, strict=True):
        if not shape.diff("x").terms:
            raise InputError(f"the shape {text} does not vary along x, so axial load cannot buckle the plate into it")
        if supports.sides == "free" and shape.diff("y").terms:
            raise InputError(
                f"the shape {text} varies across the width: with free sides it must be of x alone. "
                "For a plate with two free edges, give sides = ('free', 'free')"
            )
    check_terms([[shape] for shape in shapes])
    return shapes


def read_plating(text: str, supports: Supports) -> tuple[Series, Expr]:
    """The shape as a pure number, and the powers of a and b that it was divided by to make it one."""
    written = as_series(text)
    units = {part.as_independent(a, b, as_Add=False)[1] for _, value in written for part in sympy.Add.make_args(value)}
    if len(units) > 1:
        first, second, *_ = sorted(units, key=str)
        raise InputError(
            f"the shape {text} adds terms that scale differently with the plate, as {first} and as {second}: "
            "write each x as x/a and each y as y/b"
        )
    unit = units.pop() if units else S.One
    shape = written.map(lambda value: sympy.expand(value / unit))
    check_ends(f"the shape {text}", shape, supports)
    for side, fraction, place in zip(supports.each_side, (S.Zero, S.One), "0b", strict=True):
        for field, fault in _held(shape, "y", side):
            if not vanishes(field.reduced(across=on_line(fraction)), shape):
                raise InputError(
                    f"the shape {text} {fault} at y = {place}, where its side is {side}: change the shape, "
                    "or declare other supports, such as sides = ('supported', 'free')"
                )
    return shape, unit


def check_count(count: int) -> None:
    if not 0 < count <= MOST_AMPLITUDES:
        raise InputError(f"the shape has {count} terms with their own amplitude: give 1 to {MOST_AMPLITUDES}")


def check_ends(name: str, shape: Series, supports: Supports) -> None:
    for fraction, place in ((S.Zero, "0"), (S.One, "a")):
        for field, fault in _held(shape, "x", supports.ends):
            if shape.diff("x").terms and not vanishes(field.reduced(along=on_line(fraction)), shape):
                raise InputError(
                    f"{name} {fault} at x = {place}, where its ends are {supports.ends}: change the shape"
                    + ", or declare other supports" * (field is not shape)
                )


def check_terms(terms: Sequence[Sequence[Series]]) -> None:
    """Of all amplitudes together, each with its shape on every wall: their size, and that they are independent."""
    for shapes in zip(*terms, strict=True):
        products = [own for shape in shapes for own in harmonics(shape)]
        symbolic = any(wave.number.free_symbols for waves in products for wave in waves)
        if len(products) > (limit := MOST_SYMBOLIC_HARMONICS if symbolic else MOST_HARMONICS):
            refuse_size(limit)
        if sum(len(shape.terms) for shape in shapes) > MOST_PRODUCTS:
            refuse_size(MOST_PRODUCTS, "terms")
        units = [Series([(Term(*waves), S.One)]) for waves in set(products)]
        count = len({waves for first in units for second in units for waves in harmonics(first * second)})
        if count > (limit := MOST_SYMBOLIC_AIRY_HARMONICS if symbolic else MOST_AIRY_HARMONICS):
            raise InputError(
                f"the shape's stress function would have {count} harmonics, and the limit is {limit}: "
                "use fewer terms, or terms that share their wave numbers"
            )
    rows = [{(wall, term): value for wall, shape in enumerate(own) for term, value in shape} for own in terms]
    columns = list({key for row in rows for key in row})
    table = np.array([[_sample(row.get(key, S.Zero)) for key in columns] for row in rows])
    if np.linalg.matrix_rank(table / np.abs(table).max(axis=1, keepdims=True), tol=ROUNDING) < len(terms):
        raise InputError("one term of the shape is a combination of the others: leave it out")


def vanishes(field: Series, beside: Series) -> bool:
    """Whether it is zero for plates of every size, but for the rounding of the numbers in the other."""
    scale = max((size(value) for _, value in beside), default=1)
    return all(size(value) <= ROUNDING * scale for _, value in field)


def size(value: Expr) -> float:
    """How large an expression is, when every length is near 1."""
    return max(abs(_sample(value, trial)) for trial in range(4))


def describe(shapes: list[Series], walls: Sequence[Series] = ()) -> dict[str, list[Expr]]:
    """For compiling. "waves" is the largest number of half-waves along and across, and "harmonics" all those along.

    A power counts as so many half-waves. "cosines" counts the waves that are not whole sines. "whole waves" is 1 for
    a Fourier series of one family in each direction, and "level ends" for a shape with no slope at either end.
    """
    terms = [term for shape in (*shapes, *walls) for term, _ in shape]
    along, across = ({sympy.ceiling(term[side].number) + term[side].power for term in terms} for side in (0, 1))  # type: ignore[union-attr]
    slopes = ((own.diff("x").reduced(along=on_line(end)), own) for own in (*shapes, *walls) for end in (S.Zero, S.One))
    return {
        "shapes": [shape.as_expr() for shape in shapes],
        "waves": [sympy.Max(*along), sympy.Max(*across)],
        "harmonics": sorted(along, key=sympy.default_sort_key),
        "cosines": [sum(not wave.is_whole("sin") for term in terms for wave in (term.along, term.across))],
        "level ends": [int(all(vanishes(slope, shape) for slope, shape in slopes))],
        "whole waves": [int(all(_one_family([term[side] for term in terms]) for side in (0, 1)))],  # type: ignore[misc]
    }


def _one_family(waves: list[Wave]) -> bool:
    return any(all(wave.is_whole(kind) for wave in waves) for kind in ("sin", "cos"))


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


def _held(shape: Series, variable: str, support: str) -> list[tuple[Series, str]]:
    """The fields that this support keeps at zero, each with the words for one that is not."""
    fields = [(shape, "is not zero"), (shape.diff(variable), "has a slope")]
    return fields[: {"free": 0, "clamped": 2}.get(support, 1)]


@cache
def _sample(value: Expr, trial: int = 0) -> float:
    """At sizes that have no special ratio. The trials give a wave number each remainder by 4."""
    sizes = {
        symbol: S(code + trial) if symbol.is_integer else sympy.Float(1 + code % 17 / 19 + trial / (code % 7 + 3))
        for symbol in value.free_symbols
        for code in [sum(map(ord, symbol.name))]
    }
    return float(value.xreplace(sizes))
