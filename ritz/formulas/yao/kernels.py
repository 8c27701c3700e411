"""The compiled forms of ``derivations``, from the cache where they can be."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path

from ritz.symbolic.cache import cached_kernels
from ritz.symbolic.kernels import Kernel


def strip_kernels() -> Mapping[str, Kernel]:
    return _kernels("strips")


def two_term_kernels(overall_waves: int, local_waves: int, stiffeners: int) -> Mapping[str, Kernel]:
    """One derivation serves all wave numbers, but for those at which two harmonics of the Airy function coincide."""
    equal = overall_waves == local_waves
    return _kernels("two_term", equal, 2 if equal and stiffeners == 2 else None)


@cache
def _kernels(name: str, *arguments: object) -> Mapping[str, Kernel]:
    source = Path(__file__).with_name("derivations.py").read_text("utf-8")
    return cached_kernels(
        f"{name}{arguments}{source}", lambda: getattr(import_module("ritz.formulas.yao.derivations"), name)(*arguments)
    )
