"""The methods by name. Each is imported when first used, so that a run pays only for its own."""

from importlib import import_module
from typing import Any

from ritz.errors import InputError
from ritz.model.method import Method

DEFAULT_METHOD = "hinge-line"

_METHODS = {  # name: (module, attribute, summary)
    "hinge-line": ("ritz.modes.hinge_line", "METHOD", "the four collapse modes, made mechanically sound"),
    "elastoplastic": ("ritz.elastoplastic.method", "METHOD", "many-term elasto-plastic analysis, for any load"),
    "jang-seo": ("ritz.modes.jang_seo", "METHOD", "the four collapse modes as Jang and Seo (1993) published them"),
    "custom": ("ritz.modes.custom", "METHOD", "only the modes that you give it"),
    "paik-lee": ("ritz.formulas.paik_lee", "PAIK_LEE", "Paik and Lee's (1996) fit to collapse tests"),
    "lin": ("ritz.formulas.paik_lee", "LIN", "Lin's (1985) fit to tests and analyses"),
    "lee": ("ritz.formulas.paik_lee", "LEE", "Lee's (1989) fit to Faulkner's tests"),
    "chapman": ("ritz.formulas.paik_lee", "CHAPMAN", "Chapman's (1991) fit for bare plates"),
    "yao": ("ritz.formulas.yao.method", "METHOD", "Yao's (1980) fits to finite-element results for welded plates"),
    "seo": ("ritz.formulas.seo.method", "METHOD", "Seo's (2000) welded plate, cylindrical panel and column"),
    "kim": ("ritz.formulas.kim.method", "METHOD", "Kim and others' (2010) buckling of plates with openings"),
}


def methods() -> dict[str, str]:
    """The name of each method, with a line on what it is."""
    return {name: summary for name, (_, _, summary) in _METHODS.items()}


def find_method(name: str, options: dict[str, Any] | None = None) -> Method:
    """The method of this name, after checking that it takes these options."""
    if not isinstance(name, str) or name not in _METHODS:
        raise InputError(f"method = {name!r} is not known: use one of {', '.join(_METHODS)}")
    module, attribute, _ = _METHODS[name]
    method: Method = getattr(import_module(module), attribute)
    for option in (options or {}).keys() - method.options.keys():
        takes = f"it takes {', '.join(method.options)}" if method.options else "it takes none"
        raise InputError(f"{option} is not an option of method {name}: {takes}")
    return method
