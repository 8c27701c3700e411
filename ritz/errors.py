"""The errors that ritz raises on purpose. Each message names the cause and the remedy."""


class RitzError(Exception):
    """The base of every error that ritz raises on purpose."""


class InputError(RitzError, ValueError):
    """A panel, file, shape or argument that cannot be used as given."""


class SolverError(RitzError, RuntimeError):
    """The input is sound, but the method found no answer that it can stand behind."""
