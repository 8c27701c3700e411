"""Collapse by rigid facets that fold along plastic hinge lines."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ritz.collapse.crossing import Crossing, Margin
from ritz.collapse.mode import Mode
from ritz.collapse.roots import scipy_root
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.panels import Panels
from ritz.symbolic.cache import cached_kernels
from ritz.symbolic.kernels import Kernel
from ritz.symbolic.members import Stiffeners, Supports
from ritz.symbolic.system import System, Values

if TYPE_CHECKING:
    from ritz.symbolic.hinges import WorkEquation
    from ritz.symbolic.steps import Step

_HINGED = Supports()
CREST_POINTS = 12  # in a half-wave, where the crest of several terms is looked for
REVERSED = 0.5  # a trough this deep, over the crest, is a wave of its own
ALMOST_YIELD = 1 - 1e-12  # the hinge moment is 0/0 at yield on a line at 35 degrees


class Fold:
    """A mechanism on plates of a given length and width, under axial stress or under these loads."""

    def __init__(self, kernels: Mapping[str, Kernel], length: Array, width: Array, loads: Values) -> None:
        sides = {**loads, "a": length, "b": width}
        self.pressure_work = kernels["pressure"].each(sides)[0] if loads else 0.0
        self.shortening, self.rotation = kernels["geometry"].each(sides)
        self._kernels, self._sides = kernels, sides
        self._lines = {f"c{index}": value for index, value in enumerate(kernels["lines"].each(sides))}

    @property
    def fits(self) -> Array:
        """Where the facets cover the plate once, with none twisted over itself and nothing above the crest."""
        cover, crest, _, *straddles = self._kernels["checks"](self._sides)
        crossed = (np.maximum(straddles[::2], straddles[1::2]) < -1e-12).any(axis=0)
        return (np.abs(cover - 1) < 1e-9) & (crest < 1 + 1e-9) & ~crossed

    @property
    def reverses(self) -> bool:
        """Whether it deflects both ways."""
        return bool(np.any(self._kernels["checks"].each(self._sides)[2] < 0))

    def dissipation(self, alpha: Array) -> Any:
        """The sum over the hinge lines of xi x rotation x length, at this stress over yield."""
        return self._kernels["dissipation"].each(self._lines | {"alpha": np.minimum(alpha, ALMOST_YIELD)})[0]


@dataclass(frozen=True, init=False)
class HingeLines(Crossing):
    """Collapse where the elastic path meets the plastic curve of a pattern of rigid facets.

    Every fold between two facets is a hinge line, and so is an edge along a clamped support. The work equation is
    derived from these.

    Args:
        facets: Each facet is a list of corners (x, y, deflection), in order around it. A corner is numbers or text
            in a, b and the names that ``where`` defines. The largest deflection is the crest, which follows the
            shape's. The facets must tile the plate, and neighbours must share both corners of an edge.
        where: Names for the corners to use, each with its expression.

    Raises:
        InputError: The corners are not such lists; or, when the mode is made, the facets do not tile the plate or
            do not fold as the shape does.

    Example:
        >>> import ritz
        >>> base, top = [(0, 0, 0), ("a", 0, 0), ("a", "b", 0), (0, "b", 0)], ("a/2", "b/2", 1)
        >>> pyramid = ritz.HingeLines([[base[i - 1], base[i], top] for i in range(4)])
        >>> mode = ritz.Mode("pyramid", "sin(pi*x/a)*sin(pi*y/b)", pyramid)
    """

    facets: tuple[tuple[tuple[str, ...], ...], ...]
    lines: tuple[tuple[tuple[str, ...], ...], ...]
    where: tuple[tuple[str, str], ...]
    curve_name: ClassVar[str] = "plastic mechanism"

    def __init__(self, facets: Sequence[Sequence[Sequence[Any]]], where: Mapping[str, Any] | None = None) -> None:
        try:
            corners = tuple(tuple((str(x), str(y), str(w)) for x, y, w in facet) for facet in facets)
            definitions = tuple((str(name), str(value)) for name, value in (where or {}).items())
        except (TypeError, ValueError, AttributeError):
            raise InputError(
                "give facets or lines as lists of points (x, y, deflection), and where as a dict"
            ) from None
        object.__setattr__(self, "facets", corners)
        object.__setattr__(self, "lines", ())
        object.__setattr__(self, "where", definitions)

    @staticmethod
    def from_lines(lines: Sequence[Sequence[Sequence[Any]]], where: Mapping[str, Any] | None = None) -> "HingeLines":
        """The mechanism from its folds alone, each a pair of ends (x, y, deflection). The facets are found."""
        pattern = HingeLines(lines, where)
        if any(len(line) != 2 for line in pattern.facets):
            raise InputError("give each hinge line as its two ends, [(x, y, deflection), (x, y, deflection)]")
        object.__setattr__(pattern, "lines", pattern.facets)
        object.__setattr__(pattern, "facets", ())
        return pattern

    def work_equation(self, supports: Supports = _HINGED, *, loaded: bool = False) -> "WorkEquation":
        """The derivation: the hinge moment, the facets' shortening, the dissipation and the plastic curve.

        With ``loaded``, it has the terms of transverse stress and pressure too.
        """
        from ritz.symbolic.hinges import WorkEquation

        return WorkEquation(self.facets, self.lines, dict(self.where), self._held(supports), loaded)

    def fold(self, supports: Supports, length: Array, width: Array, loads: Values | None = None) -> Fold:
        key = repr((self.facets, self.lines, self.where, self._held(supports), bool(loads)))
        kernels = cached_kernels(key, lambda: self.work_equation(supports, loaded=bool(loads)).for_compiling())
        return Fold(kernels, length, width, loads or {})

    def uncovered(self, mode: Mode, panels: Panels, load: str) -> str:
        if load == "shear_stress":
            return "whose hinge lines take biaxial stress and pressure only: use FirstYield or StressLimit"
        return super().uncovered(mode, panels, load)

    def check(self, system: System) -> None:
        if system.has_walls:
            raise InputError(
                "hinge lines fold the plating alone: with a Web(), use FirstYield, StressLimit or Tripping"
            )
        if system.kernels["waves"].arguments:
            raise InputError(
                "hinge lines cover a by b once, so they cannot follow m half-waves: use over = 'half-wave'"
            )
        with np.errstate(all="ignore"):
            fold = self.fold(system.supports, np.geomspace(10, 100_000, 81), np.full(81, 1000.0))
        if not np.any(fold.fits & (fold.shortening > 0)):
            raise InputError(
                "the facets must tile the plate from (0, 0) to (a, b) and slope along x: check the corners"
            )
        shapes = system.shapes_at(*system.grid(CREST_POINTS)) / system.crests[:, None]
        waves = shapes.min(axis=1) < -REVERSED
        if not (waves | (len(shapes) > 1) if fold.reverses else ~waves).any():
            raise InputError(
                "the mechanism does not fold as the shape does: one has a single bulge, and the other waves both "
                "ways. Give the shape of one half-wave with over = 'half-wave', or draw every wave"
            )

    def steps(self, system: System) -> tuple["Step", ...]:
        return self.work_equation(system.supports, loaded=bool(system.loads)).steps

    def margin(self, system: System, values: Values) -> Margin:
        """Dissipation less the load's work, for a further unit of deflection (Jang and Seo 1993, eq 30)."""
        loads = {name: values[name] for name in ("axial", "transverse", "p_z") if system.loads}
        fold = self.fold(system.supports, values["a"], values["b"], loads)
        thickness, yield_stress = values["t"], values["sigma_Y"]
        scale = np.where(fold.fits, yield_stress * thickness**2, np.nan)  # no answer where the facets overlap
        bars, lever = 0.0, 0.0
        if Stiffeners() in system.members:  # as published: a bar keeps its full moment, and its force does no work
            bars = values["n"] * values["M_s"] * fold.rotation
            lever = (values["b"] * thickness + values["n"] * values["A_s"]) * values["d"] * fold.rotation
            lever = lever * loads.get("axial", 1)
        crest = _crest(system, fold.reverses)

        def margin(amplitudes: Array, stress: Array) -> Array:
            deflection = crest(amplitudes)
            work = stress * (thickness * fold.shortening * np.abs(deflection) + lever * np.sign(deflection))
            work = work + fold.pressure_work * np.sign(deflection)
            return fold.dissipation(stress / yield_stress) / 4 + (bars - work) / scale

        return margin

    def samples(self, system: System, values: Values) -> int:
        return 1 if len(system.shape) == 1 else len(system.grid(CREST_POINTS)[0])

    def _held(self, supports: Supports) -> dict[str, str]:
        near, far = supports.each_side
        return {"x = 0": supports.ends, "x = a": supports.ends, "y = 0": near, "y = b": far}


def _crest(system: System, reverses: bool) -> Callable[[Array], Array]:
    """The largest deflection as a function of the amplitudes; NaN for waves that the mechanism does not have."""
    if len(system.shape) == 1:
        return lambda amplitudes: amplitudes[0] * system.crests[0]
    shapes = system.shapes_at(*system.grid(CREST_POINTS))

    def crest(amplitudes: Array) -> Array:
        surface = np.moveaxis(amplitudes, 0, -1) @ shapes
        up, down = surface.max(axis=-1), -surface.min(axis=-1)
        follows = reverses | (np.minimum(up, down) <= REVERSED * np.maximum(up, down))
        return np.where(follows, np.where(up >= down, up, -down), np.nan)

    return crest


class Roof(HingeLines):
    """The plating folds into a hipped roof (Jang and Seo 1993, Fig 3, eq 31 and 32).

    Its ridge runs across a short plate and along a long one. Both are one pattern, whose flat top has no length or no
    width.

    Args:
        angle: Angle between the hips and the load, in degrees.

    Raises:
        InputError: The angle is not from 1 to 89.

    Example:
        >>> import ritz
        >>> mode = ritz.Mode("steep-roof", "sin(pi*x/a)*sin(pi*y/b)", ritz.Roof(angle=45))
    """

    def __init__(self, angle: float = 32) -> None:
        if not (isinstance(angle, Real) and 1 <= angle <= 89):
            raise InputError(f"angle = {angle!r} must be 1 to 89 degrees from the load: Jang and Seo use 32")
        base = [(0, 0, 0), ("a", 0, 0), ("a", "b", 0), (0, "b", 0)]
        top = [("p", "q", 1), ("a - p", "q", 1), ("a - p", "b - q", 1), ("p", "b - q", 1)]
        slopes = [[base[i - 1], base[i], top[i], top[i - 1]] for i in range(4)]
        slope = f"tan({angle:g}*pi/180)"
        super().__init__([*slopes, top], {"p": f"Min(a, b/{slope})/2", "q": f"Min(b, a*{slope})/2"})


class FoldedWeb(HingeLines):
    """A web a long and b high whose free edge folds sideways at mid-length (Fig 6, eq 50 and 51)."""

    def __init__(self) -> None:
        start, end, crest = (0, 0, 0), ("a", 0, 0), ("a/2", "b", 1)
        super().__init__([[start, end, crest], [start, crest, (0, "b", 0)], [end, ("a", "b", 0), crest]])

    def _held(self, supports: Supports) -> dict[str, str]:
        return super()._held(supports) | {"y = b": "free"}


class RoofAndWeb(Roof):
    """The plating's roof, whose side facets turn a flat bar into its own mechanism (Jang and Seo 1993, 4.4.2).

    Args:
        angle: Angle between the roof's hips and the load, in degrees.

    Raises:
        InputError: The angle is not from 1 to 89.

    Example:
        >>> import ritz
        >>> members = [ritz.Plating(), ritz.TwistingWeb()]
        >>> mode = ritz.Mode("folded-bar", "sin(pi*x/a)*sin(pi*y/b)", ritz.RoofAndWeb(), members=members)
    """

    _slope: float

    def __init__(self, angle: float = 32) -> None:
        super().__init__(angle)
        object.__setattr__(self, "_slope", np.tan(np.radians(angle)))

    def steps(self, system: System) -> tuple["Step", ...]:
        return (*super().steps(system), *(step.retitled("Web") for step in FoldedWeb().work_equation().steps[1:]))

    def stiffener_stress(self, values: Values, amplitudes: Array) -> Array:
        from_edge = np.minimum(values["b"], values["a"] * self._slope) / 2  # b_2 of eq 53
        sway = np.abs(amplitudes[0]) * values["h"] / from_edge  # eq 52
        fold = FoldedWeb().fold(Supports(), values["a"], values["h"])

        def margin(alpha: Array) -> Array:
            return values["t_s"] * fold.dissipation(alpha) / 4 - alpha * fold.shortening * sway

        unfolded = margin(0 * sway + 1) >= 0
        return np.where(unfolded, 1.0, scipy_root(margin, 0 * sway, 0 * sway + 1))
