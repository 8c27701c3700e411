"""The methods by name. Each is imported when first used, so that a run pays only for its own."""

from importlib import import_module
from typing import Any

from ritz.errors import InputError
from ritz.model.method import Method

AUTO = DEFAULT_METHOD = "auto"
AUTO_ORDER = ("hinge-line", "elastoplastic", "kim", "seo")

_METHODS = {  # name: (module, attribute, summary)
    "hinge-line": ("ritz.modes.hinge_line", "METHOD", "the four collapse modes, made mechanically sound"),
    "elastoplastic": ("ritz.elastoplastic.method", "METHOD", "many-term elasto-plastic analysis, for any load"),
    "jang-seo": ("ritz.modes.jang_seo", "METHOD", "the four collapse modes as Jang and Seo (1993) published them"),
    "custom": ("ritz.solving.guard", "METHOD", "only the modes that you give it"),
    "paik-lee": ("ritz.formulas.paik_lee", "PAIK_LEE", "Paik and Lee's (1996) fit to collapse tests"),
    "lin": ("ritz.formulas.paik_lee", "LIN", "Lin's (1985) fit to tests and analyses"),
    "lee": ("ritz.formulas.paik_lee", "LEE", "Lee's (1989) fit to Faulkner's tests"),
    "chapman": ("ritz.formulas.paik_lee", "CHAPMAN", "Chapman's (1991) fit for bare plates"),
    "yao": ("ritz.formulas.yao.method", "METHOD", "Yao's (1980) fits to finite-element results for welded plates"),
    "seo": ("ritz.formulas.seo.method", "METHOD", "Seo's (2000) welded plate, cylindrical panel and column"),
    "kim": ("ritz.formulas.kim.method", "METHOD", "Kim and others' (2010) buckling of plates with openings"),
    "iacs": ("ritz.formulas.iacs.method", "METHOD", "the closed-form buckling check of the class rule IACS UR S35"),
}


def methods() -> dict[str, str]:
    """The methods that ``solve`` and ``solve_table`` take.

    Returns:
        The name of each method, with a line on what it is.

    Example:
        >>> import ritz
        >>> list(ritz.methods())[:3]
        ['auto', 'hinge-line', 'elastoplastic']
    """
    auto = f"the default: for each panel, the first of {', '.join(AUTO_ORDER)} that covers it"
    return {AUTO: auto} | {name: summary for name, (_, _, summary) in _METHODS.items()}


def find_method(name: str) -> Method:
    """The method of this name. ``auto`` is a choice among them, which ``ritz.solving.auto`` makes."""
    if not isinstance(name, str) or name not in (AUTO, *_METHODS):
        raise InputError(f"method = {name!r} is not known: use one of {', '.join(methods())}")
    if name == AUTO:
        raise InputError(f"method = {name!r} stands for several methods: name one of {', '.join(_METHODS)}")
    module, attribute, _ = _METHODS[name]
    return getattr(import_module(module), attribute)


def check_method(name: str, options: dict[str, Any]) -> None:
    """Refuse an unknown method, or an option that it does not take. ``auto`` takes those of all its methods."""
    taken: list[str] = []
    for candidate in AUTO_ORDER if isinstance(name, str) and name == AUTO else (name,):
        taken += find_method(candidate).options
        if options.keys() <= set(taken):
            return
    takes = f"it takes {', '.join(taken)}" if taken else "it takes none"
    raise InputError(f"{min(options.keys() - set(taken))} is not an option of method {name}: {takes}")
