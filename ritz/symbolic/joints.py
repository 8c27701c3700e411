"""The shapes of plating, web and flange, checked to join each other and the next bay.

The plating deflects toward the stiffener. A web's sway is positive the way that a positive slope dw/dy tips it, which
is toward -y. The flange's s runs toward +y. So each wall's slope at its joint equals that of the wall that carries it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic.members import Supports
from ritz.symbolic.reading import as_series
from ritz.symbolic.series import FLANGE, WEB, Expr, Series, Wall, on_line
from ritz.symbolic.shapes import check_count, check_ends, check_terms, read_plating, vanishes
from ritz.symbolic.symbols import a, b, b_f, h, s_0

LENGTHS = (a, b, h, b_f, s_0)


@dataclass(frozen=True)
class WallShapes:
    """Each has one entry for each amplitude. The web and the flange are those of the stiffener at y = 0."""

    plating: list[Series]
    web: list[Series]
    flange: list[Series]  # from the level of the web's top

    @cached_property
    def rises(self) -> list[Series]:
        """Of the whole stiffener, with the plating's edge."""
        return [_at(shape, S.Zero) for shape in self.plating]

    @cached_property
    def lifted(self) -> list[Series]:
        """The flange's whole deflection: its own, and the rise."""
        return [rise + own for rise, own in zip(self.rises, self.flange, strict=True)]

    @cached_property
    def tips(self) -> list[Series]:
        """The sway of the web's top, which the flange shares."""
        return [_at(shape, S.One) for shape in self.web]

    @cached_property
    def signs(self) -> list[int]:
        """+1 for a term that the next bay and stiffener repeat, and -1 for one that they reverse.

        A term that neither turns nor lifts the stiffeners goes with the first that turns them.
        """
        possible = [_repeats(shape) for shape in self.plating]
        turning = [own[0] for own, shape in zip(possible, self.plating, strict=True) if _turn(shape).terms]
        return [
            own[0] if len(own) == 1 else turning[0] if turning else 1 if shape.terms else -1
            for own, shape in zip(possible, self.plating, strict=True)
        ]


def read_walls(plating: Sequence[str], web: Sequence[str], flange: Sequence[str], supports: Supports) -> WallShapes:
    """Past the end of its list the plating is flat, and a web or flange turns as a rigid body."""
    check_count(count := max(len(plating), len(web), len(flange)))
    read = [read_plating(text, supports) for text in plating] + [(Series(), S.One)] * (count - len(plating))
    plates, units = [shape for shape, _ in read], [unit if shape.terms else None for shape, unit in read]
    for text, shape in zip(plating, plates, strict=False):
        if not _repeats(shape):
            raise InputError(
                f"the shape {text} does not join the next bay: its deflection and slope at y = b must be those at "
                "y = 0, or both their opposites. Give each pattern an amplitude of its own"
            )
    webs = _joined(WEB, web, [_turn(shape) for shape in plates], units, supports)
    flanges = _joined(FLANGE, flange, [_at(shape.diff("y"), S.One) for shape in webs], units, supports)
    for index, shapes in enumerate(terms := list(zip(plates, webs, flanges, strict=True))):
        if not any(shape.diff("x").terms for shape in shapes) or any(s.terms and not s.diff("x").terms for s in shapes):
            raise InputError(f"term {index + 1} of the shape does not vary along x, so axial load cannot buckle it")
    check_terms(terms)
    return WallShapes(plates, webs, flanges)


def _joined(
    wall: Wall, texts: Sequence[str], turns: list[Series], units: list[Expr | None], supports: Supports
) -> list[Series]:
    """The wall's shapes as pure numbers. ``units`` are what each term has been divided by so far, and are filled in."""
    carrier, joint = ("plating", S.Zero) if wall == WEB else ("web", -wall.start / wall.width)
    shapes = []
    for index, turn in enumerate(turns):
        if index >= len(texts):
            shapes.append(turn * Series.coordinate(wall))
            continue
        text, name = texts[index], f"the {wall.name}'s shape {texts[index]}"
        named = next((own for own in (turn, *turns) if own.terms), Series())
        if "turn" in text and not named.terms:
            raise InputError(f"{name} uses turn, but the {carrier} has no slope at the joint: write it out in x")
        shape = as_series(text, wall, {"turn": named})
        if units[index] is None and shape.terms:
            units[index] = unit = wall.width ** min(_degrees(shape))
            shape *= 1 / unit
        elif shape.terms and "turn" not in text:
            shape *= 1 / units[index]  # type: ignore[operator]
        shape = shape.map(sympy.expand)
        if _degrees(shape) - {0}:
            raise InputError(
                f"{name} has terms whose units differ from each other's, or from the {carrier}'s: "
                f"write each length over a side, as in x/a and {wall.coordinate}/{wall.width}"
            )
        check_ends(name, shape, supports)
        place, slope = f"at {wall.coordinate} = 0", _at(shape.diff("y"), joint)
        if not vanishes(_at(shape, joint), shape):
            raise InputError(f"{name} does not join the {carrier}: it must be zero {place}")
        if not vanishes(slope - turn, shape + turn):
            remedy = f"start it with turn*{wall.coordinate}" if turn.terms else f"start it as {wall.coordinate}^2"
            raise InputError(
                f"{name} does not join the {carrier}: its slope {place} is {slope.as_expr()}, "
                f"and the {carrier} turns by {turn.as_expr()}: {remedy}"
            )
        shapes.append(shape)
    return shapes


def _degrees(shape: Series) -> set[int]:
    """The powers of length that its terms have."""
    products = (product for _, value in shape for product in sympy.Add.make_args(value))
    return {sum(product.as_powers_dict()[length] for length in LENGTHS) for product in products}


def _repeats(shape: Series) -> list[int]:
    """The signs with which a copy of it, in the next bay, would continue it."""
    ends = [[field.reduced(across=on_line(edge)) for edge in (S.Zero, S.One)] for field in (shape, shape.diff("y"))]
    return [sign for sign in (1, -1) if all(vanishes(far - near * sign, shape) for near, far in ends)]


def _turn(plating: Series) -> Series:
    return _at(plating.diff("y"), S.Zero)


def _at(field: Series, fraction: Expr) -> Series:
    line = field.reduced(across=on_line(fraction)).map(sympy.expand)
    return Series() if vanishes(line, field) else line
