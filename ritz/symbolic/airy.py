"""The Airy stress function of a wall whose loaded ends stay straight, parallel and free of shear.

Such ends make it a series of cosines along the load. The series is finite for a shape that is periodic along the load.
For any other it is a Ritz series, which is cut where its error is small. Each cosine is solved exactly across the wall.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy import S

from ritz.errors import InputError
from ritz.symbolic import biharmonic, profiles
from ritz.symbolic.biharmonic import Loose
from ritz.symbolic.functions import Overlap, StressFunction, in_cosines, plain
from ritz.symbolic.polynomials import readable
from ritz.symbolic.series import FLAT, Combination, Expr, Series, Term, Wall, Wave, on_line, over_side
from ritz.symbolic.steps import Step
from ritz.symbolic.symbols import E, a, x
from ritz.symbolic.waves import NOT_WHOLE_ACROSS

STRAIGHT: Loose = (False, False)
MOST_WRITTEN_RELEASE = 12  # harmonics; free edges couple them in pairs, which is slow to write out
RITZ_TOLERANCE = 1e-6  # of the membrane energy
RITZ_ASPECTS = np.array([0.25, 1, 4])  # at which the error is measured
RITZ_REFERENCE = 64  # cosines beyond the source's own waves, in the series that it is measured against
MOST_PRINTED = 24  # terms in the sources of the closed forms that a derivation prints


class Edged(NamedTuple):
    """The part of a stress function that is not in ``Airy.written``, and its energy per unit volume."""

    function: Expr
    energy: Expr


class _Part(NamedTuple):
    weight: Expr
    source: Series  # plain numbers
    repeats: Expr  # a symbolic number of half-waves, of which the source is one; else 1


def saddle(first: Series, second: Series) -> Series:
    """The loss of Gaussian curvature, as a symmetric form: the right side of von Karman's equation, over E."""
    crossed = first.diff("xx") * second.diff("yy") + first.diff("yy") * second.diff("xx")
    return first.diff("xy") * second.diff("xy") - crossed * S.Half


def chord(first: Series, second: Series) -> Series:
    """The shortening of each fibre, per unit length, that comes from its waviness alone."""
    return (first.diff("x") * second.diff("x")).reduced(along=over_side) * S.Half


def gathered(field: Combination) -> Series:
    """As one series with short coefficients."""
    if any(wave.number.free_symbols for term, _ in field.series for wave in term[:2]):
        return field.series.map(lambda value: readable(sympy.factor(value)))
    return field.series.map(lambda value: sympy.factor_terms(sympy.expand(value)))


class Airy:
    """From the growth of the wall's ``saddle`` and ``chord``. Its functions are named after the ``letter``."""

    def __init__(self, saddles: Combination, chords: Combination, wall: Wall, letter: str = "f") -> None:
        self.source, self.wall, self._letter = saddles.map(lambda series: series * E), wall, letter
        self.level = chords.map(_level_function)
        self._waving = self.source.map(lambda series: series.where(lambda term: term.along != FLAT))
        terms = {term for _, series in self._waving.parts for term, _ in series}
        self.periodic = all(term.along.is_whole("cos") for term in terms)
        self._cosines_across = all(term.across.is_whole("cos") for term in terms)
        self._symbolic_across = any(term.across.number.free_symbols for term in terms)
        self._size = len(terms)
        self._functions: dict[tuple[Any, ...], Any] = {}
        self._calls: dict[Expr, None] = {}
        if not self.periodic and any(wave.number.free_symbols for term in terms for wave in term[:2]):
            raise InputError("a shape that is not periodic along x needs a Ritz series: write numbers for its waves")
        if self._symbolic_across and not self._cosines_across:
            raise InputError(
                "a symbolic wave number across y goes only with sines alone, or cosines alone: write a number"
            )

    @cached_property
    def straight(self) -> Combination:
        """The whole function for straight long edges, where it is a finite sum of cosines that meet them alone."""
        if not self._cosines_across:
            raise InputError(NOT_WHOLE_ACROSS)
        source = self._waving if self.periodic else self._waving.map(lambda s: in_cosines(s, self._ritz_series[0]))
        return self.level + source.map(biharmonic.particular)

    def solve(self, *choices: Loose) -> tuple[Combination, list[Edged]]:
        """The part that is a plain series, and the rest of the function for each of these choices of edges."""
        short = choices == (STRAIGHT,) or self._size <= MOST_WRITTEN_RELEASE or self._symbolic_across
        if not (self.periodic and self._cosines_across and short and self._letter == "f"):
            return self.level, [self._in_functions(loose) for loose in choices]
        released = [biharmonic.release(gathered(self.straight), loose) if any(loose) else (0, 0) for loose in choices]
        return self.straight, [Edged(correction, -fall / (2 * E)) for correction, fall in released]

    def steps(self) -> Iterator[Step]:
        """What the functions that ``solve`` has used stand for, and the error of a Ritz series."""
        prefix = "" if self._letter == "f" else f"{self.wall.name.capitalize()}'s "
        if not self.periodic:
            harmonics, error = self._ritz_series
            yield Step(f"{prefix}Ritz series along x: highest cosine kept", "j", S(harmonics[-1]))
            yield Step(
                f"{prefix}Ritz series along x: error in the membrane energy, for a/b from 1/4 to 4",
                r"\epsilon",
                sympy.Float(error, 2),
            )
        solutions = [call for call in self._calls if isinstance(call, StressFunction)]
        size = sum(len(call.source.terms) * (1 if self.periodic else len(self._ritz_series[0])) for call in solutions)
        for call in solutions:
            name, (along, across, aspect) = call.func.__name__, call.args
            source = sympy.Add(*(v * term.along.at(along) * term.across.at(across) for term, v in call.source))
            near, far = ("free of stress" if loose else "straight" for loose in call._imp_.source.loose)
            edges = f"edges are {near}" if near == far else f"edge at 0 is {near}, and the other {far}"
            title = f"Source of {name}, whose long {edges}"
            yield Step(title, rf"\nabla^4 {sympy.latex(sympy.Symbol(name))}", source * aspect**2 / self.wall.width**4)
        for call in solutions if size <= MOST_PRINTED else ():
            name = call.func.__name__
            yield Step(f"Closed form of {name}", sympy.latex(sympy.Symbol(name)), call.doit())

    def _in_functions(self, loose: Loose) -> Edged:
        width, function, energy = self.wall.width, [], []
        solutions = [(part, self._function(part.source, loose)) for part in self._parts]
        for part, solution in solutions:
            call = solution(part.repeats * x / a, self.wall.fraction, part.repeats * width / a)
            self._calls[call] = None
            function.append(part.weight * call / part.repeats**2)
        for (one, first), (two, second) in combinations_with_replacement(solutions, 2):
            if one.repeats == two.repeats and abs((overlap := Overlap.of(first, second))._imp_(0.77)) > _noise(overlap):
                mean = overlap(one.repeats * width / a) / (one.repeats * a * width) ** 2
                energy.append(sympy.Mul(one.weight, two.weight, mean, (1 if one is two else 2) / (2 * E)))
        return Edged(sympy.Add(*function), sympy.Add(*energy))

    def _function(self, source: Series, loose: Loose) -> Any:
        if (key := (*source, loose)) not in self._functions:
            own = tuple(sorted({int(term.along.number) for term, _ in source}))
            name = f"{self._letter}_{len(self._functions) + 1}"
            harmonics = own if self.periodic else self._ritz_series[0]
            self._functions[key] = StressFunction.of(name, source, harmonics, loose)
        return self._functions[key]

    @cached_property
    def _parts(self) -> list[_Part]:
        """The source as weight x plain numbers / (a b)^2, with one part for each symbolic factor."""
        parts = []
        for weight, series in self._waving.parts:
            groups: dict[tuple[Expr, Expr], list[tuple[Term, Expr]]] = defaultdict(list)
            for term, value in series:
                repeats = term.along.number if term.along.number.free_symbols else S.One
                for piece in sympy.Add.make_args(sympy.expand(value * (a * self.wall.width) ** 2)):
                    number, factor = piece.as_independent(*piece.free_symbols, as_Add=False)
                    groups[factor, repeats].append((term if repeats == 1 else term._replace(along=_ONE), number))
            parts += [_Part(weight * factor, Series(terms), repeats) for (factor, repeats), terms in groups.items()]
        return [part for part in parts if part.source.terms]

    @cached_property
    def _ritz_series(self) -> tuple[tuple[int, ...], float]:
        """The cosines that are kept, and the greatest share of any part's energy that the others hold."""
        waves = max(term.along.number for part in self._parts for term, _ in part.source)
        tried = tuple(range(1, int(waves) + RITZ_REFERENCE))
        sources = [plain(part.source, tried, STRAIGHT) for part in self._parts]
        energies = np.array([profiles.Overlap(source, source).by_harmonic(RITZ_ASPECTS) for source in sources])
        shares = energies / energies.sum(axis=1, keepdims=True)
        errors = np.cumsum(shares[:, ::-1], axis=1)[:, ::-1].max(axis=(0, 2))
        count = int(np.argmax(errors < RITZ_TOLERANCE)) or len(tried) - 1
        return tuple(j for j in tried[:count] if shares[:, j - 1].max() > 1e-20), float(errors[count])


_ONE = Wave("cos", S.One)


def _level_function(chords: Series) -> Series:
    """The part that is the same all along the wall. Each fibre is relieved by what its chord has over the mean."""
    slope = ((chords - chords.mean()) * E).integrated()
    return (slope - slope.reduced(across=on_line(S.Zero))).integrated()


def _noise(overlap: Any) -> float:
    """Below this, an overlap is zero by symmetry."""
    first, second = (profiles.Overlap(source, source)(0.77) for source in overlap._imp_)
    return 1e-12 * float(np.sqrt(first * second))
