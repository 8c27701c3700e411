"""Keeps finished chunks on disk, so that a run can resume.

A chunk is found by a digest of its inputs, the method, its options and the code of ritz. So a
checkpoint never answers for a panel that has been edited, and rows may be added or moved between runs.
"""

import hashlib
import json
import logging
import os
import sqlite3
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from typing import Any

import cloudpickle  # type: ignore[import-untyped]
import numpy as np

from ritz.errors import InputError
from ritz.tables.chunks import Chunk, Columns

APPLICATION_ID = int.from_bytes(b"ritz")


class Checkpoint:
    """An SQLite file, which stays whole wherever a write is cut short."""

    def __init__(self, path: str | os.PathLike[str], method: str, options: dict[str, Any]) -> None:
        self.path = Path(path)
        self._run = hashlib.sha256(cloudpickle.dumps((_source_digest(), method, sorted(options.items())))).digest()
        self._writable = True
        try:
            self._database = sqlite3.connect(self.path, isolation_level=None, timeout=30)
            self._prepare()
        except sqlite3.Error as error:
            raise InputError(f"cannot use {path} as a checkpoint ({error}): name a new file") from None

    def load(self, chunk: Chunk) -> Columns | None:
        try:
            row = self._database.execute("SELECT texts, numbers FROM chunks WHERE key = ?", [self._key(chunk)])
            texts, numbers = row.fetchone()
            floats = iter(np.frombuffer(numbers, "<f8").reshape(-1, len(chunk)))
            return {
                name: next(floats) if cells is None else np.array(cells, object)
                for name, cells in json.loads(texts).items()
            }
        except (sqlite3.Error, TypeError, ValueError, StopIteration):
            return None  # not there, or damaged: either way it is solved again

    def save(self, chunk: Chunk, columns: Columns) -> None:
        texts = {name: None if cells.dtype.kind in "fiu" else cells.tolist() for name, cells in columns.items()}
        numbers = np.array([columns[name] for name, cells in texts.items() if cells is None], "<f8").tobytes()
        try:
            self._database.execute(
                "REPLACE INTO chunks VALUES (?, ?, ?)", [self._key(chunk), json.dumps(texts), numbers]
            )
        except sqlite3.Error as error:
            if self._writable:
                logging.getLogger("ritz").warning(f"cannot add to {self.path} ({error}): the run goes on without it")
            self._writable = False

    def mark_complete(self, complete: bool) -> None:
        """Record whether the run left nothing to resume."""
        with suppress(sqlite3.Error):
            self._database.execute(f"PRAGMA user_version = {int(complete)}")

    def close(self) -> None:
        self._database.close()

    def _prepare(self) -> None:
        (owner,) = self._database.execute("PRAGMA application_id").fetchone()
        if owner != APPLICATION_ID and self.path.stat().st_size:
            raise sqlite3.DatabaseError("it is another program's file")
        self._database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        self._database.execute("CREATE TABLE IF NOT EXISTS chunks (key BLOB PRIMARY KEY, texts TEXT, numbers BLOB)")

    def _key(self, chunk: Chunk) -> bytes:
        digest = hashlib.sha256(self._run)
        for name, cells in sorted({**chunk.inputs, "error": chunk.errors}.items()):
            digest.update(name.encode())
            digest.update(cells.tobytes() if cells.dtype.kind == "f" else ascii(cells.tolist()).encode())
        return digest.digest()


def is_complete(path: Path) -> bool:
    with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as database:
        return database.execute("PRAGMA user_version").fetchone() == (1,)
    return False


@cache
def _source_digest() -> bytes:
    """Stands for the version, which does not change between two commits of a checkout."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).digest()
