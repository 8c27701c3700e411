"""Closed forms and design checks from the literature, one module or package for each source."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ritz.formulas import iacs, kim, paik_lee, seo, yao

__all__ = ["iacs", "kim", "paik_lee", "seo", "yao"]


if not TYPE_CHECKING:  # a type checker that sees this accepts any misspelt name

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")
