"""Plastic hinge lines: their moment under axial stress, and the work equation of a pattern of rigid facets."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from itertools import combinations, pairwise
from typing import TypeAlias

import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic.facets import Corner, facets_between
from ritz.symbolic.parsing import parse
from ritz.symbolic.series import Expr
from ritz.symbolic.steps import Step, Steps
from ritz.symbolic.symbols import SHARES, a, alpha, alpha_x, alpha_y, b, p_z, phi, sigma, sigma_Y, sigma_y, t

Written: TypeAlias = tuple[tuple[tuple[str, ...], ...], ...]  # facets or lines, as their corners' text
MOST_FACETS = 24
xi = sympy.Function("xi")

_FUNCTIONS = {name: getattr(sympy, name) for name in ("sin", "cos", "tan", "cot", "sqrt", "Min", "Max")}


@cache
def hinge_moment() -> Expr:
    """xi = M / M_p of a line at angle phi to the load, under axial stress alpha (Jang and Seo 1993, eq 33).

    The stress along the line and the shear on it stay uniform through the thickness. The stress normal
    to it takes its two von Mises values in two blocks, whose depths carry the applied normal force.
    """
    normal = sympy.Symbol("s")
    along, shear = alpha * sympy.cos(phi) ** 2, alpha * sympy.sin(phi) * sympy.cos(phi)
    von_mises = sympy.Poly(normal**2 - normal * along + along**2 + 3 * shear**2 - 1, normal)
    # Blocks at the roots s1 > s2 with mean s give M = t^2 (s1 - s)(s - s2) / 2(s1 - s2), and M_p = t^2/4.
    product = -von_mises.eval(alpha * sympy.sin(phi) ** 2)
    cosine = {sympy.sin(phi) ** 2: 1 - sympy.cos(phi) ** 2}
    return 2 * product.expand().subs(cosine).expand() / sympy.sqrt(von_mises.discriminant().subs(cosine).expand())


def biaxial_hinge_moment() -> Expr:
    """The same blocks under the stresses alpha_x along the load and alpha_y across it, each over yield."""
    return 2 * (1 - alpha_x**2 + alpha_x * alpha_y - alpha_y**2) / sympy.sqrt(4 + _biaxial_term(sympy.cos(phi)))


def _biaxial_term(cosine: Expr) -> Expr:
    along = alpha_x * cosine**2 + alpha_y * (1 - cosine**2)
    return -3 * along**2 - 12 * (alpha_x - alpha_y) ** 2 * cosine**2 * (1 - cosine**2)


def angle_term(cosine: Expr) -> Expr:
    """c in xi = 2 (1 - alpha^2) / sqrt(4 + c alpha^2), for a line whose angle to the load has this cosine."""
    return (sympy.fraction(hinge_moment())[1] ** 2).coeff(alpha, 2).subs(sympy.cos(phi), cosine)


class WorkEquation(Steps):
    """Rigid facets that fold by a further unit of amplitude, at amplitude W and mean stress sigma:

        sigma t W shortening = (sigma_Y t^2 / 4) dissipation

    With ``loaded``, the transverse stress works on the narrowing, and the pressure on the volume swept:

        t W (sigma shortening + sigma_y narrowing) + p_z volume = (sigma_Y t^2 / 4) dissipation

    Either ``facets`` or the hinge ``lines`` between them is given. ``where`` defines the names
    that the corners use beside a and b.
    """

    def __init__(
        self, facets: Written, lines: Written, where: Mapping[str, str], held: Mapping[str, str], loaded: bool = False
    ) -> None:
        self.loaded = loaded
        if not 2 <= len(facets) + 2 * len(lines) <= MOST_FACETS + 2 * MOST_FACETS * bool(lines):
            raise InputError(f"a mechanism needs 2 to {MOST_FACETS} facets, or 1 to {3 * MOST_FACETS // 2} hinge lines")
        for name in where:
            if not name.isidentifier() or name in ("a", "b", "t", "pi", "alpha", "phi", "sigma_Y", *_FUNCTIONS):
                raise InputError(f"{name!r} cannot name a length, or already has a meaning: choose another in where")
        names = {name: sympy.Symbol(name, positive=True) for name in where}
        self.definitions = {names[name]: parse(text, {"a": a, "b": b}, _FUNCTIONS) for name, text in where.items()}
        known = {"a": a, "b": b, **names}
        drawn = [[tuple(parse(text, known, _FUNCTIONS) for text in corner) for corner in f] for f in facets or lines]
        self.facets = _with_unit_crest(facets_between(drawn, self.definitions) if lines else drawn)
        self.slopes = [_slopes(facet) for facet in self.facets]
        self.areas = [abs(_signed_area(facet)) for facet in self.facets]
        self.hinges = self._find_hinges(held)
        for place, side in (("y = 0", 0), ("y = b", b)):
            if held[place] == "free" and not any(y == side and w != 0 for f in self.facets for _, y, w in f):
                raise InputError(f"the mechanism holds the side at {place}, which is free: let it deflect there")

    @cached_property
    def shortening(self) -> Expr:
        """The integral of the square of the slope along the load."""
        return sympy.Add(*(area * slope**2 for area, (slope, _) in zip(self.areas, self.slopes, strict=True)))

    @cached_property
    def narrowing(self) -> Expr:
        """That of the slope across it."""
        return sympy.Add(*(area * slope**2 for area, (_, slope) in zip(self.areas, self.slopes, strict=True)))

    @cached_property
    def volume(self) -> Expr:
        return sympy.Add(*(area * _mean_level(facet) for area, facet in zip(self.areas, self.facets, strict=True)))

    @cached_property
    def dissipation(self) -> Expr:
        """The sum over the hinge lines of xi x rotation x length."""
        return sympy.Add(*(turn * xi(sympy.acos(cosine)) for cosine, turn in self.hinges.items()))

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        shortening, dissipation = (e.replace(sympy.Abs, self._size) for e in (self.shortening, self.dissipation))
        moment, curve, of_loads = hinge_moment(), t * dissipation / (4 * alpha * shortening), []
        if self.loaded:
            narrowing, volume = (e.replace(sympy.Abs, self._size) for e in (self.narrowing, self.volume))
            resisted = t * dissipation / 4 - p_z * volume / (sigma_Y * t)
            moment, curve = biaxial_hinge_moment(), resisted / (alpha_x * shortening + alpha_y * narrowing)
            of_loads = [Step("Narrowing", "S_y", narrowing), Step("Volume", "V_p", volume)]
        return (
            *(Step(f"Length {name}", sympy.latex(name), value) for name, value in self.definitions.items()),
            Step("Hinge moment", r"\xi(\phi)", moment),
            Step("Shortening", "S", shortening),
            *of_loads,
            Step("Dissipation", "H", dissipation),
            Step("Plastic curve", "W", curve),
        )

    def for_compiling(self) -> dict[str, list[Expr]]:
        along = [slope for slope, _ in self.slopes]
        fold = sympy.Max(*along) - sympy.Min(*along)  # what a stiffener through the crest turns by
        levels = [w for facet in self.facets for _, _, w in facet]
        checks = [sympy.Add(*self.areas) / (a * b), sympy.Max(*levels), sympy.Min(*levels)]
        checks += [value for facet in self.facets for value in _straddles(facet)]
        # Each line's share is split into what its angle fixes, worked out once, and what the stress changes.
        lines = [sympy.symbols(f"c{2 * index} c{2 * index + 1}") for index in range(len(self.hinges))]
        top = sympy.fraction(hinge_moment())[0]
        dissipation = top * sympy.Add(*(turn / sympy.sqrt(4 + alpha**2 * angle) for turn, angle in lines))
        groups = {
            "dissipation": [dissipation],
            "geometry": [self.shortening, fold],
            "checks": checks,
            "lines": [v for cosine, turn in self.hinges.items() for v in (turn, angle_term(cosine))],
        }
        if self.loaded:  # alpha is then the von Mises stress, of which the two stresses are shares
            shares = {alpha_x: SHARES[sigma], alpha_y: SHARES[sigma_y]}
            groups["geometry"][0] = SHARES[sigma] * self.shortening + SHARES[sigma_y] * self.narrowing
            groups["lines"][1::2] = [_biaxial_term(cosine).xreplace(shares) for cosine in self.hinges]
            groups["pressure"] = [p_z * self.volume]
        return {name: [S(value).xreplace(self.definitions) for value in values] for name, values in groups.items()}

    def _size(self, length: Expr) -> Expr:
        """For reading: without the bars, if the length has one sign on plates of every proportion."""
        values = [length.xreplace(self.definitions).subs({a: 2.0**power, b: 1}).evalf() for power in range(-6, 7)]
        return next((sign * length for sign in (1, -1) if all(sign * v > -1e-9 for v in values)), abs(length))

    def _find_hinges(self, held: Mapping[str, str]) -> dict[Expr, Expr]:
        """Rotation x length of the hinge lines, summed by the cosine of their angle to the load."""
        beside: dict[frozenset[Corner], list[tuple[Expr, Expr]]] = defaultdict(list)
        for facet, plane in zip(self.facets, self.slopes, strict=True):
            for corners in zip(facet, facet[1:] + facet[:1], strict=True):
                beside[frozenset(corners)].append(plane)
        hinges: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
        for edge, slopes in beside.items():
            start, end = sorted(edge, key=sympy.default_sort_key)
            if len(slopes) == 1 and _support(start, end, held) == "clamped":
                slopes = [*slopes, (S.Zero, S.Zero)]
            if len(slopes) > 2:
                raise InputError(f"more than two facets meet on the edge from {start[:2]} to {end[:2]}")
            if len(slopes) == 2:
                jump_x, jump_y = (sympy.factor(first - second) for first, second in zip(*slopes, strict=True))
                if (jump_x, jump_y) != (0, 0):
                    # The jump in slope is normal to the line, which gives its angle even at zero length.
                    cosine = sympy.sqrt(sympy.factor(jump_y**2 / (jump_x**2 + jump_y**2)))
                    hinges[cosine] += abs(sympy.factor(jump_x * (end[1] - start[1]) - jump_y * (end[0] - start[0])))
        return dict(hinges)


def _with_unit_crest(facets: list[list[Corner]]) -> list[list[Corner]]:
    levels = [w for facet in facets for _, _, w in facet if w.is_number]
    crest = max(levels, key=lambda w: (abs(w), w), default=0)
    if crest == 0:
        raise InputError("the mechanism has no crest: give a corner the deflection 1")
    return [[(x, y, w / crest) for x, y, w in facet] for facet in facets]


def _support(start: Corner, end: Corner, held: Mapping[str, str]) -> str:
    """How the boundary that this edge lies on is held."""
    for place, axis, position in (("x = 0", 0, 0), ("x = a", 0, a), ("y = 0", 1, 0), ("y = b", 1, b)):
        if start[axis] == end[axis] == position:
            if held[place] != "free" and (start[2], end[2]) != (0, 0):
                raise InputError(f"the mechanism deflects at {place}, where it is {held[place]}: give those corners 0")
            return held[place]
    raise InputError(
        f"the edge from {start} to {end} belongs to one facet only and is not on the boundary: "
        "neighbouring facets must share both corners of an edge, written the same way"
    )


def _signed_area(facet: list[Corner]) -> Expr:
    pairs = zip(facet, facet[1:] + facet[:1], strict=True)
    return sympy.factor(sympy.Add(*(first[0] * second[1] - second[0] * first[1] for first, second in pairs)) / 2)


def _mean_level(facet: list[Corner]) -> Expr:
    triangles = [[facet[0], *pair] for pair in pairwise(facet[1:])]
    volume = sympy.Add(*(_signed_area(triangle) * sum(w for _, _, w in triangle) / 3 for triangle in triangles))
    return sympy.factor(volume / _signed_area(facet))


def _straddles(facet: list[Corner]) -> Iterator[Expr]:
    """Two numbers for each pair of edges that share no corner. Both are negative where the edges cross."""

    def side(edge: tuple[Corner, Corner], point: Corner) -> Expr:
        (x0, y0, _), (x1, y1, _) = edge
        return ((x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)) / (a * b)

    for first, second in combinations(zip(facet, facet[1:] + facet[:1], strict=True), 2):
        if not set(first) & set(second):
            yield side(first, second[0]) * side(first, second[1])
            yield side(second, first[0]) * side(second, first[1])


def _slopes(facet: list[Corner]) -> tuple[Expr, Expr]:
    if len(set(facet)) < max(len(facet), 3) or any(len(corner) != 3 for corner in facet):
        raise InputError(f"the facet {facet} needs three or more different corners, each (x, y, deflection)")
    along, across, level = sympy.symbols("along across level", cls=sympy.Dummy)
    planes = sympy.linsolve([along * x + across * y + level - w for x, y, w in facet], [along, across, level])
    if not planes or next(iter(planes)).has(along, across):
        raise InputError(f"the corners {facet} do not make one flat facet: split it, or correct a corner")
    slopes = next(iter(planes))
    return sympy.factor(slopes[0]), sympy.factor(slopes[1])
