"""What a shape moves, and how it is held. Plain data: ``ritz.symbolic.energies`` gives each member its energy."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ritz.errors import InputError


def require_choice(name: str, value: object, *choices: str) -> None:
    if value not in choices:
        raise InputError(f"{name} = {value!r} is not known: use one of {', '.join(choices)}")


@dataclass(frozen=True)
class Supports:
    """How the loaded ends and the long sides of a shape are held out of plane."""

    ends: str = "pinned"
    sides: str = "supported"

    def __post_init__(self) -> None:
        require_choice("ends", self.ends, "pinned", "clamped")
        require_choice("sides", self.sides, "supported", "clamped", "free")


@dataclass(frozen=True)
class Member:
    """A part of the structure that stores energy when the shape grows."""


@dataclass(frozen=True, kw_only=True)
class Plating(Member):
    """The plate itself, in membrane action and bending.

    residual: ``strips`` is the welding pattern, tensile strips along every edge and stiffener, in balance
        on the initial shape. ``uniform`` spreads a compression g over the width, as Jang and Seo do.
    edges: ``straight`` or ``unrestrained`` long edges. ``either`` keeps both, switched by the symbol chi,
        which must be 0 where the plating is curved.
    curved: a cylindrical panel of radius R, with deflection positive toward its axis.
    effective: only strips of total share eta, along the edges and stiffeners, are stiff along the load.
    """

    residual: Literal["strips", "uniform"] = "strips"
    edges: Literal["straight", "unrestrained", "either"] = "straight"
    curved: bool = False
    effective: bool = False

    def __post_init__(self) -> None:
        require_choice("residual", self.residual, "strips", "uniform")
        require_choice("edges", self.edges, "straight", "unrestrained", "either")
        if (self.curved and self.edges == "unrestrained") or (self.effective and self.edges != "straight"):
            raise InputError(f"edges = {self.edges!r} cannot be solved for curved or effective plating: use straight")


@dataclass(frozen=True)
class Stiffeners(Member):
    """n equally spaced bars that bend with the plating about its mid-plane (Jang and Seo 1993, eq 22)."""


@dataclass(frozen=True)
class TwistingWeb(Member):
    """A flat bar on each long edge, shared with the next bay, that turns with the plate (Jang and Seo 1993, eq 44)."""


@dataclass(frozen=True)
class BeamColumns(Member):
    """n stiffeners that each bend with their plating about their own neutral axis, tied across by that plating."""


@dataclass(frozen=True, kw_only=True)
class TwistingStiffener(Member):
    """A stiffener of any profile that twists and distorts, with the plating whose edge turns it.

    web: its sideways shape, as up to four terms in z/h. The first turns with the plating; the others leave the foot
        upright. The flange follows the top of the web as a rigid body.
    upright: the plating's shape times this is its second term, which leaves the foot upright too.
    """

    web: Sequence[str] = ("z/h", "(z/h)^2", "(z/h)^3", "(z/h)^4")
    upright: str = "sin(pi*y/b)"

    def __post_init__(self) -> None:
        if not (isinstance(self.web, list | tuple) and 1 <= len(self.web) <= 4):
            raise InputError(f"web = {self.web!r} must be a list of one to four terms, like ['z/h', '(z/h)^2']")
        object.__setattr__(self, "web", tuple(map(str, self.web)))
        object.__setattr__(self, "upright", str(self.upright))
