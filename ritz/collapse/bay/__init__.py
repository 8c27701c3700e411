"""The mechanics of one stiffener with its plating, as plain arithmetic that Numba compiles: docs/hinge-line.md.

    plating, twist  ->  shortening  ->  section  ->  column  ->  sides

No shape is known here: the engine derives its coefficients, which arrive in records. Units are mm, N and MPa, and a
strain is given as E times the strain. A comment ``#: symbol [unit] meaning`` makes its line a step of the worked
calculation, which runs these same functions on symbols.
"""

from collections.abc import Callable
from typing import Any

import ritz.compiled


def compiled(function: Callable[..., Any]) -> Any:
    """These functions are small and make no arrays: inlined, with no counting of references, they are much quicker."""
    dispatcher: Any = ritz.compiled.compiled(function)
    dispatcher.targetoptions.update(forceinline=True, _nrt=False, no_cfunc_wrapper=True)
    return dispatcher
