"""The errors that ritz raises on purpose. Each message names the cause and the remedy."""


class RitzError(Exception):
    """The base of every error that ritz raises on purpose. Catch it to catch them all.

    Example:
        >>> import ritz
        >>> try:
        ...     ritz.read_panel("missing.toml")
        ... except ritz.RitzError as error:
        ...     print(type(error).__name__)
        InputError
    """


class InputError(RitzError, ValueError):
    """A panel, file, shape or argument that cannot be used as given. It is also a ``ValueError``.

    Example:
        >>> import ritz
        >>> try:
        ...     ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235, modulus=206)
        ... except ritz.InputError as error:
        ...     print(error)
        modulus = 206 looks like GPa: give it in MPa (steel is 206000)
    """


class SolverError(RitzError, RuntimeError):
    """The input is sound, but the method found no answer that it can stand behind. It is also a ``RuntimeError``.

    Example:
        >>> import ritz
        >>> plate = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235)
        >>> try:
        ...     ritz.solve(plate.replace(pressure=50))
        ... except ritz.SolverError as error:
        ...     print("pressure" in str(error))
        True
    """
