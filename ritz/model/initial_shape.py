"""The imperfect shape that a nonlinear analysis starts from."""

from dataclasses import dataclass, replace
from typing import Self


@dataclass(frozen=True)
class Shape:
    """The stress-free deflections, in mm.

    The plating has amplitude x sin(count pi x / a) for each of ``waves``, times sin(waves_across pi y / b). Between
    clamped sides that is times sin(pi y / b) again, and an outstand has y / b in its place. The bow, positive toward
    the stiffener, and the tilt vary as sin(pi x / a). Across a wide panel the bow is the same in every stiffener, or a
    cosine whose half-wave spans ``bow_bays``. Between supported sides it has ``bow_waves`` half-waves across. A curved
    panel has its centre on the positive side.
    """

    waves: tuple[tuple[int, float], ...]
    waves_across: int = 1
    bow: float = 0.0
    bow_bays: int = 0
    tilt: float = 0.0
    bow_waves: int = 1

    def times(self, factor: float) -> Self:
        """With this multiple of the plating's deflection."""
        return replace(self, waves=tuple((count, factor * size) for count, size in self.waves))

    @property
    def amplitude(self) -> float:
        """Of the largest term."""
        return max(abs(size) for _, size in self.waves)

    @property
    def half_waves(self) -> int:
        """Of the largest term."""
        return max(self.waves, key=lambda term: abs(term[1]))[0]
