"""Method ``custom`` as users get it."""

from ritz.modes import custom

METHOD = custom.METHOD
