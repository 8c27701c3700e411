"""The four collapse modes, one file each, and the methods that are made of them.

Each file states its mode twice: ``mode()`` for method ``hinge-line``, and ``published()`` as Jang and Seo (1993)
gave it, for method ``jang-seo``. Each is a function, so that a method derives only its own.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ritz.symbolic.members import require_choice

if TYPE_CHECKING:
    from ritz.collapse.mode import Mode


def built_in_modes(method: str = "hinge-line") -> dict[str, "Mode"]:
    """The collapse modes that a method is made of. Change a copy of one with ``Mode.replace``.

    Args:
        method: "hinge-line" or "jang-seo".

    Returns:
        Each ``Mode`` under its name.

    Raises:
        InputError: The method is neither of the two.

    Example:
        >>> import ritz
        >>> list(ritz.built_in_modes())
        ['overall', 'local-yield', 'local-overall', 'tripping']
    """
    require_choice("method", method, "hinge-line", "jang-seo")
    return {mode.name: mode for mode in import_module(f"ritz.modes.{method.replace('-', '_')}").built_in_modes()}
