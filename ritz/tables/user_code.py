"""Looks through a run's options for the user's own code, which a checkpoint must know and a worker must be sent.

The user's code is whatever is not part of Python, of ritz or of an installed package: a mode file, a notebook, and
the modules that they import. It is described as it stands in memory, with the values that it refers to.
"""

import copyreg
import dis
import hashlib
import site
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields, is_dataclass
from functools import cache, cached_property
from importlib import import_module
from importlib.util import find_spec, resolve_name
from pathlib import Path
from types import CodeType, FunctionType, MappingProxyType, ModuleType
from typing import Any
from uuid import uuid4

# What Python keeps in a class or a module for its own use. Some of it differs from run to run.
_BOOKKEEPING = {
    *("__dict__", "__weakref__", "__doc__", "__annotations__", "__firstlineno__", "__slotnames__", "_abc_impl"),
    *("__dataclass_fields__", "__dataclass_params__", "__annotate__", "__annotate_func__", "__annotations_cache__"),
    *("__builtins__", "__cached__", "__file__", "__loader__", "__path__", "__spec__", "__warningregistry__"),
}


class UserCode:
    """``digest`` changes with anything that the options' code could compute from, bar files that it opens when called.

    ``modules`` are the user's modules that the options refer to, and ``late`` those imported inside a function.
    ``unknown`` says what could not be described. The digest is then one that never comes again.
    """

    def __init__(self, options: dict[str, Any]) -> None:
        self.modules: dict[str, ModuleType] = {}
        self.late: dict[str, ModuleType] = {}
        self.unknown = ""
        self._seen: dict[int, tuple[int, Any]] = {}
        try:
            description = self._describe(sorted(options.items()))
        except Exception as error:  # any object of the user's may refuse to be taken apart, in its own way
            self.unknown, description = f"{type(error).__name__}: {error}", uuid4().hex
        self.digest = hashlib.sha256(description.encode()).hexdigest()

    def _describe(self, value: Any) -> str:
        if value is None or value is ... or type(value) in (bool, int, float, complex, str, bytes):
            return ascii(value)
        if type(value) in (tuple, set, frozenset):
            members = value if type(value) is tuple else sorted(value, key=repr)
            return f"{type(value).__name__}({','.join(map(self._describe, members))})"
        if id(value) in self._seen:
            return f"@{self._seen[id(value)][0]}"
        self._seen[id(value)] = len(self._seen), value  # which keeps it alive, so that its id is not used again
        return f"{type(value).__name__}:{self._describe(self._parts(value))}"

    def _parts(self, value: Any) -> tuple[Any, ...]:
        if type(value) is list:
            return tuple(value)
        if type(value) in (dict, MappingProxyType):
            return tuple(value.items())
        if isinstance(value, ModuleType):
            return _members(value) if self._note(value.__name__, value) else _installed(value.__name__)
        if isinstance(value, FunctionType):
            return self._function_parts(value)
        if isinstance(value, type):
            if not self._note(value.__module__):
                return value.__qualname__, *_installed(value.__module__)
            return value.__qualname__, value.__bases__, _members(value)
        if isinstance(value, CodeType):
            return value.co_code, value.co_consts, value.co_names, value.co_varnames, value.co_freevars
        if isinstance(value, property):
            return value.fget, value.fset
        if isinstance(value, cached_property):
            return (value.func,)
        if callable(value) and hasattr(value, "__wrapped__"):  # cached or compiled
            return (value.__wrapped__,)
        if isinstance(value, classmethod):
            return (value.__func__,)
        if is_dataclass(value) and _is_ritz(type(value).__module__):  # without what it has cached
            return type(value), *(getattr(value, field.name) for field in fields(value))
        reducer = copyreg.dispatch_table.get(type(value))
        reduced = reducer(value) if reducer else value.__reduce_ex__(4)
        if isinstance(reduced, str):
            return reduced, getattr(value, "__module__", None)
        return tuple(tuple(part) if isinstance(part, Iterator) else part for part in reduced)

    def _function_parts(self, function: FunctionType) -> tuple[Any, ...]:
        captured = tuple(cell.cell_contents for cell in function.__closure__ or ())
        home = function.__globals__.get("__name__", "")
        if not self._note(home):
            # A function that ritz or a library made for the user holds the user's values or functions.
            held = captured if _is_ritz(home) else tuple(filter(callable, captured))
            return function.__qualname__, *_installed(home), held
        names = sorted(set(_global_names(function.__code__)) & function.__globals__.keys())
        used = tuple((name, function.__globals__[name]) for name in names)
        imported = tuple(map(self._import_late, _imports(function.__code__, function.__globals__.get("__package__"))))
        return function.__code__, function.__defaults__, function.__kwdefaults__, captured, used, imported

    def _import_late(self, name: str) -> Any:
        """Import now what a function would import when called, if it is the user's."""
        with suppress(ImportError, ValueError, AttributeError):
            top = find_spec(name.partition(".")[0])
            place = top and (top.origin or next(iter(top.submodule_search_locations or ()), None))
            if place and top and not _is_ritz(name) and top.name not in sys.stdlib_module_names and _is_users(place):
                with without_bytecode():
                    self.late[name] = import_module(name)
                return self.late[name]
        return name

    def _note(self, name: str, module: ModuleType | None = None) -> bool:
        """Whether this module is the user's. A mode file, which leaves no module behind, always is."""
        module = module or sys.modules.get(name)
        if module is None or name == "__main__":
            return True
        place = getattr(module, "__file__", None) or next(iter(getattr(module, "__path__", ())), None)
        if _is_ritz(name) or not place or not _is_users(place):
            return False
        self.modules[name] = module
        return True


@contextmanager
def without_bytecode() -> Iterator[None]:
    """For importing the user's modules: compiled copies miss an edit within the second that keeps the file's size."""
    before, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        yield
    finally:
        sys.dont_write_bytecode = before


def _members(holder: Any) -> tuple[Any, ...]:
    return tuple((name, vars(holder)[name]) for name in sorted(vars(holder).keys() - _BOOKKEEPING))


def _global_names(code: CodeType) -> Iterator[str]:
    for inner in _with_inner(code):
        yield from inner.co_names


def _imports(code: CodeType, package: str | None) -> Iterator[str]:
    """The modules that the code's import statements may load, each after its packages."""
    for inner in _with_inner(code):
        steps = [step for step in dis.get_instructions(inner) if step.opname != "EXTENDED_ARG"]
        for level, members, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME" and (package or not level.argval):
                words = resolve_name("." * level.argval + step.argval, package).split(".")
                yield from (".".join(words[: count + 1]) for count in range(len(words)))
                yield from (".".join([*words, member]) for member in members.argval or ())


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_inner(constant)


def _is_ritz(module: str) -> bool:
    return module.partition(".")[0] == "ritz"


@cache
def _is_users(place: str) -> bool:
    libraries = [*map(sysconfig.get_path, ("stdlib", "platstdlib")), *site.getsitepackages()]
    path = Path(place).resolve()
    installed = any(path.is_relative_to(Path(folder).resolve()) for folder in libraries)
    return not installed and not {"site-packages", "dist-packages"} & set(path.parts)


@cache
def _installed(module: str) -> tuple[str, ...]:
    """An installed module is known by its name, its package's version and its own file."""
    version = getattr(sys.modules.get(module.partition(".")[0]), "__version__", "")
    file = Path(getattr(sys.modules.get(module), "__file__", None) or "")
    text = file.read_bytes() if file.suffix == ".py" and file.is_file() else b""
    return module, str(version), hashlib.sha256(text).hexdigest()
