"""What the conditions that work on a bay share: their assumptions, and the records that the engine fills."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ritz.collapse.conditions.mechanisms import CREST_POINTS, REVERSED
from ritz.collapse.mode import Condition, Mode
from ritz.collapse.solution import Workspace
from ritz.errors import InputError
from ritz.model.arrays import Array
from ritz.model.records import Record
from ritz.model.row import Bay
from ritz.symbolic.cache import cached_kernels
from ritz.symbolic.kernels import Kernel
from ritz.symbolic.members import Member
from ritz.symbolic.system import System, Values

if TYPE_CHECKING:
    from ritz.symbolic.worksheet import Line

_FIELDS = tuple(Bay.__annotations__)


@dataclass(frozen=True)
class BayCondition(Condition):
    """It takes one amplitude, in a shape with one bulge that is symmetric about the middle of its width."""

    member: ClassVar[type[Member]]
    over: ClassVar[str]
    takes_radius: ClassVar[bool] = False

    def check_mode(self, mode: Mode) -> None:
        system = mode.system
        self.assume([type(member) for member in system.members] == [self.member], f"members = {self.member.__name__}()")
        self.assume(mode.over == self.over, f"over = {self.over!r}")
        self.assume(mode.values is None, "the panel's own values")
        self.assume(len(system.shape) == 1, "one amplitude, so further harmonics are added to the first as a sum")
        self.assume(isinstance(mode.sides, str), "the same support on both long edges")
        self.assume(system.kernels["whole waves"].each({})[0], "whole sines alone, or whole cosines alone, each way")
        along, across = system.grid(CREST_POINTS)
        shape, mirrored = (system.shapes_at(along, side)[0] / system.crests[0] for side in (across, 1 - across))
        self.assume(shape.min() > -REVERSED, "a shape with one bulge")
        self.assume(np.allclose(shape, mirrored), "a shape that is symmetric about y = b/2")

    def worked(self, mode: Mode, work: Workspace) -> list["Line"]:
        return import_module("ritz.collapse.conditions.worked").worked(mode, work)  # it needs SymPy

    def assume(self, holds: Any, assumption: str) -> None:
        if not holds:
            raise InputError(f"{type(self).__name__} assumes {assumption}: change the mode, or use another condition")


@dataclass(frozen=True)
class Derived:
    """A record's fields as the engine derives them from a system's shape."""

    kind: type[Record]
    derive: Callable[..., dict[str, Any]]  # of the system and the options
    system: System
    options: tuple[Any, ...] = ()

    def formulas(self) -> dict[str, Any]:
        return _formulas(self)

    def records(self, values: Values, shape: tuple[int, ...]) -> Array:
        return _packed(self.kind, _kernel(self).each(values), shape)


def _packed(kind: type[Record], fields: list[Any], shape: tuple[int, ...]) -> Array:
    if shape == (1,) and np.ndarray not in map(type, fields):  # one panel's scalars need no broadcasting
        return np.array(fields, dtype=float).view(kind.dtype())
    return kind.array(fields, shape)


@cache
def _formulas(derived: Derived) -> dict[str, Any]:
    return derived.derive(derived.system, *derived.options)


@cache
def _kernel(derived: Derived) -> Kernel:
    def in_order() -> dict[str, list[Any]]:
        fields = [derived.formulas()[name] for name in derived.kind.__annotations__]
        return {"fields": [number for field in fields for number in (field if isinstance(field, list) else [field])]}

    return cached_kernels(repr((derived.kind.dtype(), derived.system, derived.options)), in_order)["fields"]


def numbers(work: Workspace) -> Any:
    """The fields of ``Bay`` for the batch. One panel's are scalars, on which NumPy is ten times as quick."""
    panels, columns = work.panels, Bay.reader()(work.panels)
    return SimpleNamespace(**dict(zip(_FIELDS, np.concatenate(columns) if len(panels) == 1 else columns, strict=True)))


def bays(work: Workspace) -> Array:
    if len(work.panels) > 1:
        # Freeing one block of nearly 32 MB stops glibc from giving each batch's records back to the system.
        np.empty(32_000_000, dtype=np.uint8)
    return _packed(Bay, list(vars(work.once(numbers)).values()), (len(work.panels),))


def sizes(panels: Any) -> dict[str, Any]:
    """The engine's symbols that mean the same in every shape, from the fields of ``Bay``."""
    return {"t": panels.thickness, "E": panels.modulus, "nu": panels.poisson}
