"""What a shape moves, and how it is held. Plain data: ``ritz.symbolic.energies`` gives each member its energy."""

from dataclasses import dataclass
from typing import Any, Literal

from ritz.errors import InputError

LOADS = ("transverse_stress", "shear_stress", "pressure")  # that may act beside the axial stress


def require_choice(name: str, value: object, *choices: str) -> None:
    if value not in choices:
        raise InputError(f"{name} = {value!r} is not known: use one of {', '.join(choices)}")


def checked_loads(loads: Any) -> tuple[str, ...]:
    """In a fixed order, so that the same loads share a derivation."""
    names = loads if isinstance(loads, list | tuple) else [loads]
    for name in names:
        require_choice("loads", name, "axial_stress", *LOADS)
    return tuple(name for name in LOADS if name in names)


@dataclass(frozen=True)
class Supports:
    """How the loaded ends and the long sides of a shape are held out of plane.

    ``sides`` is one word for both, or a pair: y = 0, then y = b. The single word ``free`` means a strip of a wide
    panel, and a pair of them a plate with two free edges.
    """

    ends: str = "pinned"
    sides: Any = "supported"

    def __post_init__(self) -> None:
        require_choice("ends", self.ends, "pinned", "clamped")
        sides = self.sides.split(",") if isinstance(self.sides, str) else self.sides
        if not (isinstance(sides, list | tuple) and len(sides) in (1, 2)):
            raise InputError(
                f"sides = {self.sides!r} must be one support, or one for each long edge, like ('supported', 'free')"
            )
        sides = tuple(side.strip() if isinstance(side, str) else side for side in sides)
        for side in sides:
            require_choice("sides", side, "supported", "clamped", "free")
        alike = len(sides) == 1 or sides[0] == sides[1] != "free"
        object.__setattr__(self, "sides", sides[0] if alike else sides)

    @property
    def each_side(self) -> tuple[str, str]:
        return (self.sides, self.sides) if isinstance(self.sides, str) else self.sides


@dataclass(frozen=True)
class Member:
    """A part of the structure that stores energy when the shape grows."""


@dataclass(frozen=True, kw_only=True)
class Plating(Member):
    """The plate itself, in membrane action and bending. It is the default member of a ``Mode``.

    Args:
        residual: "strips" is the welding pattern: tensile strips along every edge and stiffener, in balance on the
            initial shape. "uniform" spreads a compression g over the width, as Jang and Seo do.
        edges: "straight" or "unrestrained" long edges. "either" keeps both, switched by the symbol chi, which must
            be 0 where the plating is curved.
        curved: A cylindrical panel of radius R, with deflection positive toward its axis.
        effective: Only strips of total share eta, along the edges and stiffeners, are stiff along the load.

    Raises:
        InputError: A choice is unknown, or ``edges`` does not suit curved or effective plating.

    Example:
        >>> import ritz
        >>> ritz.derive("sin(pi*x/a)*sin(pi*y/b)", ritz.Plating(residual="uniform")).buckling_coefficient
        a**2/b**2 + 2 + b**2/a**2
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
    """n equally spaced bars that bend with the plating about its mid-plane (Jang and Seo 1993, eq 22).

    With free sides they are columns, which bend about their own neutral axis.

    Example:
        >>> import ritz
        >>> members = [ritz.Plating(), ritz.Stiffeners()]
        >>> mode = ritz.Mode("bending", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), members=members, over="panel")
    """


@dataclass(frozen=True)
class TwistingWeb(Member):
    """A flat bar on each long edge, shared with the next bay, that turns with the plate (Jang and Seo 1993, eq 44).

    Example:
        >>> import ritz
        >>> members = [ritz.Plating(), ritz.TwistingWeb()]
        >>> mode = ritz.Mode("turning", "sin(pi*x/a)*sin(pi*y/b)", ritz.FirstYield(), members=members)
    """


@dataclass(frozen=True)
class BeamColumns(Member):
    """n stiffeners that each bend with their plating about their own neutral axis, tied across by that plating.

    Example:
        >>> import ritz
        >>> bars = ritz.BeamColumns()
        >>> mode = ritz.Mode("strut", "sin(pi*x/a)", ritz.StiffenerHinge(), members=bars, over="panel", sides="free")
    """


@dataclass(frozen=True, kw_only=True)
class TwistingStiffener(Member):
    """What the condition ``Tripping`` makes of ``Plating()`` and a ``Web``: the two in a small twist."""

    web: tuple[str, ...]
    upright: str


@dataclass(frozen=True)
class _Wall(Member):
    shape: Any = ()

    def __post_init__(self) -> None:
        terms = self.shape if isinstance(self.shape, list | tuple) else [self.shape]
        object.__setattr__(self, "shape", tuple(map(str, terms)))


@dataclass(frozen=True)
class Web(_Wall):
    """The webs of the stiffeners on the long edges of a bay, for any profile. Give it beside ``Plating()``.

    Args:
        shape: The sideways deflection of the web at y = 0, or a list with one for each amplitude, in x, z, a, b
            and h. z runs from the plating up to h, the middle of the flange. The web's slope at z = 0 must equal
            the plating's at y = 0, which the text may call ``turn``. Where the list gives no term, the web turns
            as a rigid body.

    Raises:
        InputError: When the mode is made, if the web does not join the plating.

    Example:
        >>> import ritz
        >>> ritz.Web(["turn*z", "sin(pi*x/a)*(z/h)^2"]).shape  # it turns with the plating, and bends
        ('turn*z', 'sin(pi*x/a)*(z/h)^2')
    """


@dataclass(frozen=True)
class Flange(_Wall):
    """The flange's own bending. Give it beside a ``Web``; without it, a flange follows the web as a rigid body.

    Args:
        shape: Its deflection from the level of the web's top, or a list with one for each amplitude, in x, s, a, b,
            h and its width b_f. s runs across it from the web. Its slope at s = 0 must equal the web's at z = h,
            which the text may call ``turn``. Where the list gives no term, the flange turns as a rigid body.

    Raises:
        InputError: When the mode is made, if the flange does not join the web.

    Example:
        >>> import ritz
        >>> ritz.Flange(["turn*s", "sin(pi*x/a)*(s/b_f)^2"]).shape
        ('turn*s', 'sin(pi*x/a)*(s/b_f)^2')
    """
