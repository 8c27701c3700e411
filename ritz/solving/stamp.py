"""Tells whether a saved result belongs to these inputs and to this code."""

import hashlib
from functools import cache
from pathlib import Path

import numpy as np

from ritz.model.panels import Panels

STAMP = "used_inputs"  # the result column, which only slow methods write


def stamp_of(panels: Panels, row: int, method: str) -> str:
    """A digest of the row's inputs, to the twelve figures that any spreadsheet keeps, of the method and of the code."""
    digest = hashlib.sha256(f"{code_digest()} {method}".encode())
    for name, cells in sorted(panels.given.items()):
        value = cells[row]
        if isinstance(value, tuple) or (isinstance(value, float) and not np.isnan(value)):
            digest.update(f" {name}={[f'{number + 0.0:.12g}' for number in np.atleast_1d(value)]}".encode())
        elif isinstance(value, str) and value:
            digest.update(f" {name}={str(value)!a}".encode())
    return f"h{digest.hexdigest()[:16]}"  # a letter first, or a spreadsheet might read it as a number


@cache
def code_digest() -> str:
    """Stands for the version of ritz, whose number does not change between two commits of a checkout."""
    package, digest = Path(__file__).parents[1], hashlib.sha256()
    names = (path.relative_to(package).as_posix() for kind in ("py", "csv") for path in package.rglob(f"*.{kind}"))
    for name in sorted(names):
        digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
